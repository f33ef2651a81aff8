/* Between coordinates and points. */
#include "geometry/geometry.h"

#include <math.h>

ga_mv axis_vector(work *w, ga_algebra algebra, const double *x) {
  const model space = model_of(algebra);
  ga_mv v = mv_reserve(w, algebra, algebra.n);
  for (unsigned k = 0; k < space.d; k++)
    mv_push(&v, model_axis(space, k), x[k]);
  return v;
}

ga_mv point_at(work *w, ga_algebra algebra, const double *x) {
  const model space = require_model(w, algebra);
  ga_mv v = axis_vector(w, algebra, x);
  if (space.kind == PROJECTIVE_MODEL)
    return mv_dual(w, mv_add(w, mv_term(w, algebra, 1, 1), v));
  if (space.kind == CONFORMAL_MODEL) {
    const double distance2 = mv_dot(w, v, v), minus = 0.5 * distance2 + 0.5;
    if (!(distance2 < CONFORMAL_DISTANCE2_MOST))
      work_fail(w, GA_OVERFLOW,
                "a conformal point more than %.1e from the origin loses its weight to rounding; "
                "use the projective model",
                sqrt(CONFORMAL_DISTANCE2_MOST));
    mv_push(&v, algebra.negative / 2, minus - 1);
    mv_push(&v, algebra.negative, minus);
  }
  return v;
}

typedef struct point_terms {
  double weight, largest, largest_stray; /* a stray term is one that no point has */
} point_terms;

/* Writes the coordinates to `x`, which starts as zeros. */
static point_terms read_point(ga_mv a, model space, double *x) {
  const blade all = blade_all(a.algebra.n), minus = a.algebra.negative;
  point_terms found = {space.kind == VECTOR_MODEL, 0, 0};
  blade b = 0;
  for (size_t i = 0; i < a.count; i++) {
    b = blade_of_term(&a, i, b);
    if (a.coefs[i] == 0)
      continue;
    const blade vector = a.algebra.null ? b ^ all : b;
    const bool is_stray = !vector || vector & (vector - 1);
    double *largest = is_stray ? &found.largest_stray : &found.largest;
    *largest = fabs(a.coefs[i]) > *largest ? fabs(a.coefs[i]) : *largest;
    if (is_stray)
      continue;
    const unsigned place = (unsigned)__builtin_ctzll(vector);
    const double value =
        vector == minus / 2 || (a.algebra.null && place % 2) ? -a.coefs[i] : a.coefs[i];
    if (vector & (a.algebra.null | minus / 2 * 3))
      found.weight += value;
    else
      x[place - (unsigned)a.algebra.null] = value;
  }
  for (unsigned k = 0; k < space.d; k++)
    x[k] = x[k] / found.weight + 0.0;
  return found;
}

double *coordinates_of(work *w, ga_mv point) {
  const model space = require_model(w, point.algebra);
  double *x = ZEROS(w, double, space.d);
  const point_terms found = read_point(point, space, x);
  if (found.largest_stray > VERSOR_TOLERANCE * found.largest)
    work_fail(w, GA_TYPE, "not a point: a point of %s has only grade %u",
              algebra_name_of(point.algebra).text, space.kind == PROJECTIVE_MODEL ? space.d : 1);
  if (found.weight == 0)
    work_fail(w, GA_SINGULAR, "the point is at infinity: its weight is zero");
  return x;
}

double *position_of(work *w, ga_mv a) {
  const model space = require_model(w, a.algebra);
  double *x = ZEROS(w, double, space.d);
  const point_terms found = read_point(a, space, x);
  if (found.largest_stray == 0 && found.weight != 0)
    return x;
  /* A point of the projective plane is also the half turn about itself. It counts as a point. */
  const bool is_planar_point = space.kind == PROJECTIVE_MODEL && space.d % 2 == 0 &&
                               fabs(mv_scalar(a)) <= VERSOR_TOLERANCE * mv_largest(mv_body(w, a));
  return space.kind != VECTOR_MODEL && mv_is_even(a) && !is_planar_point && mv_largest(a) > 0
             ? require_motion(w, a).shift
             : coordinates_of(w, a);
}

void run_point(work *w, call *c) {
  c->out->mv = point_at(w, c->algebra, c->in->array.values);
}

void run_coordinates(work *w, call *c) {
  c->out->array = (ga_array){model_of(c->algebra).d, 1, false, coordinates_of(w, c->in->mv)};
}

/* A rigid motion makes no point, which far out would have lost digits. */
void run_move(work *w, call *c) {
  const model space = model_of(c->algebra);
  const double *given = c->in[1].array.values;
  const ga_mv v = as_versor(w, c->in->mv, "V");
  c->out->array = (ga_array){space.d, 1, false, NULL};
  motion m;
  if (!as_motion(w, v, &m)) {
    c->out->array.values = coordinates_of(w, moved_by(w, v, point_at(w, c->algebra, given)));
    return;
  }
  const ga_mv turned = moved_by(w, m.turn, axis_vector(w, c->algebra, given));
  for (unsigned k = 0; k < space.d; k++)
    m.shift[k] += mv_coef(turned, model_axis(space, k));
  c->out->array.values = m.shift;
}
