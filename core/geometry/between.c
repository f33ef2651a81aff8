/* The rotor between two objects, and the path between two rotors. */
#include "geometry/shapes.h"

#include <math.h>

/* With a smaller scalar part, the sum of two unit objects has cancelled. */
#define NEARLY_OPPOSITE 0x1p-4

static double square_of(work *w, ga_mv a) {
  return reverse_square(w, a, &(bool){0});
}

/* With a square of 1 or -1. */
static ga_mv unit_object(work *w, ga_mv a, const char *name) {
  const model space = model_of(a.algebra);
  const unsigned grade = blade_grade(mv_largest_term(w, a, 0).mask);
  const bool is_flat =
      space.kind == PROJECTIVE_MODEL && grade && grade <= space.d && grade + 1 >= space.d;
  a = mv_ldexp(w, a, -mv_exponent(w, mv_body(w, a)));
  const ga_mv object = mv_grade(w, a, grade);
  if (mv_largest(a) > 0 && ((grade != 1 && !is_flat) ||
                            mv_length(mv_sub(w, a, object)) > VERSOR_TOLERANCE * mv_length(a)))
    work_fail(w, GA_TYPE,
              "%s is neither a vector, nor a shape of the projective or the conformal model", name);
  const double square = fabs(square_of(w, object));
  if (!(pow(mv_length(spectral_part(w, object)), 2) < SINGULAR_CONDITION * square))
    work_fail(w, GA_SINGULAR, "%s is null or at infinity, so it has no unit length", name);
  return grade == 1 ? mv_divide(w, object, sqrt(square))
                    : as_versor(w, mv_divide(w, object, sqrt(square)), name);
}

/* A half turn that reverses a vector, or the direction of a line. */
static ga_mv half_turn(work *w, ga_mv a) {
  const ga_algebra algebra = a.algebra;
  if (blade_grade(mv_largest_term(w, a, 0).mask) > 1)
    a = mv_product(w, GEOMETRIC, mv_body(w, a),
                   mv_term(w, algebra, blade_all(algebra.n) & ~algebra.null, 1));
  const blade alike = square_of(w, a) < 0
                          ? algebra.negative
                          : blade_all(algebra.n) & ~algebra.negative & ~algebra.null;
  const term largest = mv_largest_term(w, a, ~alike);
  const blade other = blade_lowest(alike & ~largest.mask);
  if (!other)
    work_fail(
        w, GA_NOROOT,
        "no rotor moves A to B: they point opposite ways, and no plane turns one into the other");
  const ga_mv across = mv_sub(w, mv_term(w, algebra, other, largest.coef),
                              mv_term(w, algebra, largest.mask, mv_coef(a, other)));
  return mv_leading_positive(w, mv_divide(w, mv_product(w, OUTER, a, across), mv_length(across)));
}

/* 1 + b / a, which is a multiple of the root of b / a. */
static ga_mv halfway(work *w, ga_mv a, ga_mv b) {
  return mv_scale(w, compensated_product(w, mv_add(w, a, b), mv_reverse(w, a)),
                  square_of(w, a) < 0 ? -1 : 1);
}

static ga_mv rotor_between(work *w, ga_mv a, ga_mv b) {
  const ga_mv sum = halfway(w, a, b);
  if (mv_scalar(sum) > NEARLY_OPPOSITE)
    return nearest_versor(w, sum);
  /* Nearly opposite, so that rotor is rough, and a second one mends it. Nearly parallel planes meet
   * so far away that a half turn is the better start. */
  const double least = a.algebra.null ? TIE_TOLERANCE : CLUSTER_TOLERANCE,
               square = square_of(w, sum);
  const bool has_plane =
      square > least * least && square > TIE_TOLERANCE * pow(mv_length(spectral_part(w, sum)), 2);
  const ga_mv first = has_plane ? nearest_versor(w, sum) : half_turn(w, a);
  return geometric_product(w, nearest_versor(w, halfway(w, moved_by(w, first, a), b)), first);
}

static ga_mv between_objects(work *w, ga_mv from, ga_mv to) {
  const ga_mv a = unit_object(w, from, "A"), b = unit_object(w, to, "B");
  const term first = mv_largest_term(w, a, a.algebra.null),
             second = mv_largest_term(w, b, a.algebra.null);
  if (blade_grade(first.mask) != blade_grade(second.mask))
    work_fail(w, GA_TYPE, "A has grade %u and B grade %u; a rotor keeps grades",
              blade_grade(first.mask), blade_grade(second.mask));
  if (square_of(w, a) * square_of(w, b) < 0)
    work_fail(w, GA_NOROOT, "no rotor moves A to B: their squares have opposite signs");
  /* No motor changes the sign of a point's weight, and both signs are the same point. */
  const bool is_point =
      model_of(a.algebra).kind == PROJECTIVE_MODEL && first.mask == blade_all(a.algebra.n) - 1;
  return rotor_between(w, a, is_point && first.coef * second.coef < 0 ? mv_scale(w, b, -1) : b);
}

/* The same terms along the axes of another model. */
static ga_mv in_model(work *w, ga_mv a, ga_algebra algebra) {
  a = mv_sparse(w, a);
  ga_mv x = mv_reserve(w, algebra, a.count);
  for (size_t i = 0; i < a.count; i++)
    mv_push(&x, a.blades[i] >> a.algebra.null << algebra.null, a.coefs[i]);
  return x;
}

/* Two flats have the motor that they have in the projective model. */
static ga_mv between_flats(work *w, figure *f) {
  const ga_algebra conformal = f->carrier.algebra, projective = {conformal.n - 1, 1, 0};
  ga_mv blades[2];
  for (int i = 0; i < 2; i++)
    blades[i] = blade_of_figure(w, (figure){false, in_model(w, f[i].position, projective),
                                            in_model(w, f[i].carrier, projective), 0});
  const motion m = require_motion(w, between_objects(w, blades[0], blades[1]));
  return versor_of_motion(w, (motion){in_model(w, m.turn, conformal), m.shift});
}

/* To the origin, then a dilation and a turn, and out to the other centre. */
static ga_mv between_rounds(work *w, figure *f) {
  const ga_algebra conformal = f->carrier.algebra, vectors = {conformal.n - 2, 0, 0};
  const ga_mv one = mv_term(w, conformal, 0, 1), from = in_model(w, f[0].carrier, vectors),
              to = in_model(w, f[1].carrier, vectors);
  const unsigned dimension = dimension_of(*f);
  if (f[0].radius == 0 || f[1].radius == 0)
    work_fail(w, GA_SINGULAR, "A or B has the radius 0, so it has no unit length");
  const ga_mv turn = in_model(w,
                              dimension == 1 ? between_objects(w, from, to)
                                             : between_objects(w, mv_dual(w, from), mv_dual(w, to)),
                              conformal);
  const double half = log(f[1].radius / f[0].radius) / 2;
  const ga_mv dilation =
      mv_plus(w, mv_term(w, conformal, conformal.negative / 2 * 3, -sinh(half)), cosh(half));
  const ga_mv inward =
      versor_of_motion(w, (motion){one, components_of(w, mv_scale(w, f[0].position, -1))});
  return geometric_product(w, versor_of_motion(w, (motion){turn, components_of(w, f[1].position)}),
                           geometric_product(w, dilation, inward));
}

static ga_mv between_conformal(work *w, ga_mv a, ga_mv b, unsigned grade) {
  const ga_mv volume = mv_term(w, a.algebra, blade_all(a.algebra.n), 1);
  figure f[2] = {figure_of(w, a, "A"), figure_of(w, b, "B")};
  if (grade == a.algebra.n - 1 && (f[0].is_round || f[1].is_round)) /* their duals are vectors */
    return between_objects(w, mv_product(w, GEOMETRIC, a, volume),
                           mv_product(w, GEOMETRIC, b, volume));
  if (f[0].is_round != f[1].is_round || dimension_of(f[0]) != dimension_of(f[1]))
    work_fail(w, GA_TYPE, "A and B are shapes of different kinds");
  return f->is_round ? between_rounds(w, f) : between_flats(w, f);
}

void run_between(work *w, call *c) {
  const ga_mv a = c->in[0].mv, b = c->in[1].mv;
  const model space = model_of(c->algebra);
  const unsigned grade = blade_grade(mv_largest_term(w, a, 0).mask);
  const bool are_shapes = space.kind == CONFORMAL_MODEL && (space.d == 2 || space.d == 3) &&
                          grade > 1 && grade == blade_grade(mv_largest_term(w, b, 0).mask);
  c->out->mv = are_shapes ? between_conformal(w, a, b, grade) : between_objects(w, a, b);
}

/* 1 if `a` is even and -1 if it is odd, as nearly as a versor must be. Otherwise 0. */
static int parity_of(work *w, ga_mv a) {
  const ga_mv odd = mv_combine(w, 0.5, a, -0.5, mv_involute(w, a));
  const double odd_length = mv_length(odd), even_length = mv_length(mv_sub(w, a, odd));
  return odd_length < VERSOR_TOLERANCE * even_length   ? 1
         : even_length < VERSOR_TOLERANCE * odd_length ? -1
                                                       : 0;
}

static ga_mv interpolated(work *w, ga_mv a, ga_mv b, double t) {
  const int parities = parity_of(w, a) * parity_of(w, b);
  if (parities < 0)
    work_fail(w, GA_NOTVERSOR,
              "one of A and B reflects and the other does not, so no path joins them");
  ga_mv step = left_quotient(w, a, b);
  if ((mv_is_even(a) && mv_is_even(b)) ||
      (mv_is_odd(w, a) && mv_is_odd(w, b))) /* the odd grades of the quotient are rounding error */
    step = mv_combine(w, 0.5, step, 0.5, mv_involute(w, step));
  const ga_mv solid = spectral_part(w, step);
  if (mv_scalar(step) != 0 ? mv_scalar(step) < 0
                           : mv_dot(w, solid, mv_leading_positive(w, solid)) < 0)
    step = mv_scale(w, step, -1);
  const ga_mv generator =
      is_rotor(w, step) ? rotor_bivector(w, step) : logarithm(w, step, GA_ANY_BRANCH);
  return geometric_product(w, a, exponential(w, mv_scale(w, generator, t)));
}

void run_interpolate(work *w, call *c) {
  ga_mv pair[2] = {c->in[0].mv, c->in[1].mv};
  const reduction r = reduce(w, DILATION, pair, 2);
  c->out->mv = restore(w, &r, interpolated(w, pair[0], pair[1], c->in[2].number));
}
