/* Makes shapes and reads them back. With p the position and D the carrier, a projective flat is the
 * dual of (e0 + p) ^ D. A conformal flat is (eo + p) ^ D ^ einf, and a round is D ^ (eo + r^2 einf
 * / 2) moved to p (Dorst, Fontijne and Mann, Geometric Algebra for Computer Science, chapter 14).
 */
#include "geometry/shapes.h"

#include <math.h>

/* A part this small beside the blade is what rounding leaves of one that should be zero. */
#define NEGLIGIBLE_PART (64 * DBL_EPSILON)
/* The weight of the farthest conformal point is still this share of that. */
#define FAR_POINT_SHARE 0x1p-8

model require_shape_model(work *w, ga_algebra algebra) {
  const model space = model_of(algebra);
  if (space.kind < PROJECTIVE_MODEL || space.d < 2 || space.d > 3)
    work_fail(w, GA_ALGEBRA, "shapes need pga2, pga3, cga2 or cga3, and %s is none of those",
              algebra_name_of(algebra).text);
  return space;
}

double *components_of(work *w, ga_mv vector) {
  const model space = model_of(vector.algebra);
  double *x = NEW(w, double, space.d);
  for (unsigned k = 0; k < space.d; k++)
    x[k] = mv_coef(vector, model_axis(space, k)) + 0.0;
  return x;
}

static ga_mv times(work *w, ga_mv a, ga_mv b) {
  return mv_product(w, GEOMETRIC, a, b);
}

static ga_mv unit_volume(work *w, ga_algebra algebra) {
  const model space = model_of(algebra);
  return mv_term(w, algebra, blade_all(space.d) * model_axis(space, 0), 1);
}

static null_parts parts_of_figure(work *w, figure f) {
  const ga_mv none = mv_reserve(w, f.carrier.algebra, 0), p = f.position;
  if (f.carrier.algebra.null)
    return (null_parts){mv_product(w, OUTER, p, f.carrier), f.carrier, none, none};
  const ga_mv d = mv_involute(w, f.carrier), moment = mv_product(w, OUTER, p, d);
  if (!f.is_round)
    return (null_parts){none, none, mv_scale(w, moment, -1), d};
  const ga_mv along = mv_product(w, LEFT_CONTRACTION, p, d);
  const double height = (mv_dot(w, p, p) + f.radius * fabs(f.radius)) / 2;
  return (null_parts){moment, d, mv_combine(w, height, d, -1, mv_product(w, OUTER, p, along)),
                      along};
}

ga_mv blade_of_figure(work *w, figure f) {
  const ga_mv x = from_null_parts(w, parts_of_figure(w, f));
  return x.algebra.null                ? mv_dual(w, x)
         : f.is_round && f.radius != 0 ? mv_divide(w, x, fabs(f.radius))
                                       : x;
}

/* As a round if f->is_round. False unless the part that gives the carrier is longer than `least`.
 */
static bool read_parts(work *w, null_parts parts, double least, figure *f) {
  const bool is_conformal = !parts.plain.algebra.null;
  const ga_mv lead = f->is_round || !is_conformal ? parts.origin : parts.both;
  const double weight = mv_length(lead);
  if (!(weight > least))
    return false;
  const ga_mv unit = mv_divide(w, lead, weight),
              reciprocal = mv_divide(w, mv_reverse(w, unit), weight);
  f->carrier = mv_sparse(w, is_conformal ? mv_involute(w, unit) : unit);
  const ga_mv moment = !is_conformal ? parts.plain
                       : f->is_round ? mv_add(w, parts.plain, parts.both)
                                     : mv_scale(w, parts.infinity, -1);
  const ga_mv p = f->position = mv_grade(w, times(w, moment, reciprocal), 1);
  const double distance2 = mv_dot(w, p, p);
  const double square =
      !f->is_round
          ? 0
          : 2 * mv_scalar(times(w, mv_add(w, parts.infinity, mv_product(w, OUTER, p, parts.both)),
                                reciprocal)) -
                distance2;
  f->radius =
      fabs(square) <= NEGLIGIBLE_PART * (1 + distance2) ? 0 : copysign(sqrt(fabs(square)), square);
  return isfinite(distance2) || !f->is_round;
}

/* The blade is a multiple of the direct form. Rounding can give a flat a tiny part along eo, and it
 * then looks like a huge round. A true round with so tiny a part is far away beside its radius. */
static bool read_direct(work *w, ga_mv x, figure *f) {
  const null_parts parts = null_parts_of(w, x);
  const double negligible = x.algebra.null ? 0 : NEGLIGIBLE_PART * mv_length(x);
  f->is_round = !x.algebra.null;
  if (f->is_round && read_parts(w, parts, negligible * FAR_POINT_SHARE, f) &&
      (mv_length(parts.origin) > negligible || f->radius == 0))
    return true;
  f->is_round = false;
  return read_parts(w, parts, negligible, f);
}

/* Of the two readings of a conformal round, a vector is a dual sphere, and otherwise the real one
 * counts. */
figure figure_of(work *w, ga_mv a, const char *name) {
  const ga_algebra algebra = a.algebra;
  require_shape_model(w, algebra);
  const unsigned grade = blade_grade(mv_largest_term(w, a, 0).mask);
  a = mv_ldexp(w, a, -mv_exponent(w, a));
  ga_mv x = algebra.null ? mv_undual(w, a) : a;
  const ga_mv undone = times(w, a, mv_term(w, algebra, blade_all(algebra.n), 1)); /* ga_polarity */
  if (!grade || grade == algebra.n ||
      mv_length(mv_sub(w, a, mv_grade(w, a, grade))) > VERSOR_TOLERANCE * mv_length(a))
    work_fail(w, GA_TYPE, "%s is no shape: a shape has one grade, from 1 to %u", name,
              algebra.n - 1);
  figure f = {0};
  x = mv_grade(w, x, algebra.null ? algebra.n - grade : grade);
  bool is_read = (algebra.null || grade > 1) && read_direct(w, x, &f);
  if (!algebra.null && grade < algebra.n - 1 && (!is_read || f.radius < 0))
    is_read = read_direct(w, x = mv_grade(w, undone, algebra.n - grade), &f);
  if (!is_read)
    work_fail(w, GA_SINGULAR, "%s is at infinity, so it has no position", name);
  const ga_mv again = from_null_parts(w, parts_of_figure(w, f));
  if (mv_length(mv_combine(w, 1 / mv_length(x), x, -1 / mv_length(again), again)) >
      VERSOR_TOLERANCE)
    work_fail(w, GA_TYPE, "%s is not a blade, so it is no point, line, plane, circle or sphere",
              name);
  return f;
}

void run_shape(work *w, call *c) {
  const figure f = figure_of(w, c->in->mv, "A");
  const unsigned d = model_of(c->algebra).d, dimension = dimension_of(f);
  const bool is_point = !dimension || (f.is_round && dimension == d && f.radius == 0);
  const ga_shape_kind kind =
      is_point ? GA_POINT : (ga_shape_kind)((f.is_round ? GA_PAIR : GA_LINE) + dimension - 1);
  const ga_mv direction =
      !dimension || dimension == d ? mv_reserve(w, c->algebra, 0)
      : dimension == 1             ? mv_scale(w, f.carrier,
                                  f.is_round ? -1 : 1) /* from a pair's first point to its second */
                                   : times(w, mv_reverse(w, unit_volume(w, c->algebra)), f.carrier);
  double *numbers = NEW(w, double, SHAPE_POSITION + 2 * d);
  numbers[SHAPE_KIND] = kind;
  numbers[SHAPE_RADIUS] = f.radius;
  for (unsigned k = 0; k < 2 * d; k++)
    numbers[SHAPE_POSITION + k] =
        mv_coef(k < d ? f.position : direction, model_axis(model_of(c->algebra), k % d)) + 0.0;
  c->out->array = (ga_array){SHAPE_POSITION + 2 * d, 1, false, numbers};
}

ga_shape_description shape_description(ga_array numbers) {
  const size_t d = (numbers.rows - SHAPE_POSITION) / 2;
  ga_shape_description s = {.kind = (ga_shape_kind)numbers.values[SHAPE_KIND],
                            .dimensions = (unsigned)d};
  s.radius = s.kind == GA_LINE || s.kind == GA_PLANE ? INFINITY : numbers.values[SHAPE_RADIUS];
  for (size_t k = 0; k < d; k++) {
    s.position[k] = numbers.values[SHAPE_POSITION + k];
    s.direction[k] = numbers.values[SHAPE_POSITION + d + k];
    s.has_direction |= s.direction[k] != 0;
  }
  return s;
}

const char *shape_name(ga_shape_kind kind) {
  static const char *const names[] = {"point", "line", "plane", "pair", "circle", "sphere"};
  return names[kind];
}

static ga_mv unit_argument(work *w, const call *c, unsigned index, const char *name) {
  const ga_mv given = axis_vector(w, c->algebra, c->in[index].array.values),
              v = mv_ldexp(w, given, -mv_exponent(w, given));
  if (mv_largest(v) == 0)
    work_fail(w, GA_SINGULAR, "the %s is zero", name);
  return mv_divide(w, v, mv_length(v));
}

static ga_mv across(work *w, const call *c, unsigned index) {
  return times(w, unit_volume(w, c->algebra), unit_argument(w, c, index, "normal"));
}

static void make_flat(work *w, call *c, ga_mv carrier) {
  c->out->mv = blade_of_figure(
      w, (figure){false, axis_vector(w, c->algebra, c->in->array.values), carrier, 0});
}

void run_line(work *w, call *c) {
  require_shape_model(w, c->algebra);
  make_flat(w, c, unit_argument(w, c, 1, "direction"));
}

void run_plane(work *w, call *c) {
  require_shape_model(w, c->algebra);
  make_flat(w, c, across(w, c, 1));
}

static void make_round(work *w, call *c, bool has_normal) {
  if (require_shape_model(w, c->algebra).kind != CONFORMAL_MODEL)
    work_fail(w, GA_ALGEBRA, "only the conformal model has circles and spheres; use cga2 or cga3");
  const figure f = {true, axis_vector(w, c->algebra, c->in->array.values),
                    has_normal ? across(w, c, 2) : unit_volume(w, c->algebra), c->in[1].number};
  if (!((mv_dot(w, f.position, f.position) + f.radius * f.radius) * NEGLIGIBLE_PART < 1))
    work_fail(w, GA_OVERFLOW,
              "a circle or sphere that reaches %.1e from the origin is lost to rounding",
              sqrt(1 / NEGLIGIBLE_PART));
  c->out->mv = blade_of_figure(w, f);
}

void run_sphere(work *w, call *c) {
  make_round(w, c, false);
}

void run_circle(work *w, call *c) {
  const bool is_in_space = model_of(c->algebra).d == 3;
  if (is_in_space && c->count < 3)
    work_fail(w, GA_TYPE, "a circle in 3 dimensions needs its normal");
  make_round(w, c, is_in_space);
}
