/* The circular and hyperbolic functions, by a series and the double-angle formulas. */
#include "analytic/analytic.h"

#include <math.h>

/* A pair that has grown or shrunk by this factor is scaled again. */
#define TANGENT_PAIR_MOST 8.0

/* A hyperbolic tangent this close to 1 or -1 is computed again, as a difference from it. */
#define SATURATED_MOST 0x1p-10

typedef enum trigonometric { SINE, COSINE, TANGENT } trigonometric;
enum { COS, SIN }; /* the members of a pair; `sign` is 1 for the hyperbolic ones and -1 otherwise */

/* Leaves cos - 1, so that a small angle keeps its digits. */
static void series_pair(work *w, ga_mv a, double sign, ga_mv pair[2]) {
  enum { TERMS = 7 }; /* enough within SERIES_RADIUS */
  const ga_mv square = mv_scale(w, mv_mul(w, a, a), sign);
  const unsigned terms = TERMS + null_vectors_used(a);
  double *coefs = NEW(w, double, terms);
  for (unsigned member = COS; member <= SIN; member++) {
    double factorial = 1;
    for (unsigned i = 0, k = 2 + member; i < terms; i++, k += 2)
      coefs[i] = 1 / (factorial *= k * (k - 1.0));
    const ga_mv sum = power_series(w, square, coefs, terms);
    pair[member] = member == COS ? sum : mv_add(w, a, mv_mul(w, a, sum));
  }
}

/* Only the ratio matters to the tangent. Dividing both by a mixture of them keeps eigenvalues that
 * grow at different rates in range, and one of the mixtures avoids the poles. */
static void tame_pair(work *w, ga_mv pair[2]) {
  static const double mixtures[] = {0, 0.37, -0.53};
  ga_mv best = mv_term(w, pair->algebra, 0, 1), x;
  double least = INFINITY;
  for (size_t i = 0; i < COUNT_OF(mixtures); i++) {
    if (try_inverse(w, mv_combine(w, 1, pair[COS], mixtures[i], pair[SIN]), &x) &&
        mv_length(mv_body(w, x)) < least) {
      least = mv_length(mv_body(w, x));
      best = x;
    }
  }
  pair[COS] = mv_mul(w, pair[COS], best);
  pair[SIN] = mv_mul(w, pair[SIN], best);
}

/* Far from the line of its poles a tangent has reached its limit, where cos^2 = sign * sin^2. More
 * doublings then change nothing, however large the argument is. */
static bool has_settled(work *w, ga_mv c, ga_mv s, double sign) {
  const ga_mv gap = mv_combine(w, 1, mv_mul(w, c, c), -sign, mv_mul(w, s, s));
  return mv_length(gap) <= ROTOR_TOLERANCE * pow(mv_length(mv_body(w, s)), 2);
}

static void doubled_pair(work *w, ga_mv a, double sign, bool ratio_only, ga_mv pair[2]) {
  double bound;
  const int halvings = series_halvings(w, a, &bound);
  const work_mark mark = work_here(w);
  series_pair(w, mv_ldexp(w, a, -halvings), sign, pair);
  int step = 0;
  for (; step < halvings && mv_length(mv_body(w, pair[SIN])) < 0.5; step++) {
    const ga_mv s = pair[SIN];
    pair[SIN] = mv_combine(w, 2, s, 2, mv_mul(w, s, pair[COS]));
    pair[COS] = mv_scale(w, mv_mul(w, s, s), 2 * sign);
    mv_keep_all(w, mark, pair, 2);
  }
  pair[COS] = mv_plus(w, pair[COS], 1);
  for (; step < halvings; step++) {
    const ga_mv c = pair[COS], s = pair[SIN];
    pair[SIN] = mv_scale(w, mv_mul(w, s, c), 2);
    pair[COS] = mv_combine(w, 1, mv_mul(w, c, c), sign, mv_mul(w, s, s));
    mv_require_fits(w, pair[COS]);
    const double size = mv_length(mv_body(w, pair[COS])) + mv_length(mv_body(w, pair[SIN]));
    if (ratio_only && (size > TANGENT_PAIR_MOST || size * TANGENT_PAIR_MOST < 1))
      tame_pair(w, pair);
    if (ratio_only && bound > CANCELLATION_MOST && ldexp(SERIES_RADIUS, step) < ANGLE_MOST &&
        has_settled(w, c, s, sign))
      return;
    mv_keep_all(w, mark, pair, 2);
  }
  require_angle_within(w, bound);
}

/* With `ratio_only`, both may be scaled alike. */
static void real_pair(double x, double sign, bool ratio_only, double pair[2]) {
  pair[COS] = sign < 0 ? cos(x) : ratio_only ? 1 : cosh(x);
  pair[SIN] = sign < 0 ? sin(x) : ratio_only ? tanh(x) : sinh(x);
}

static void add_angle(work *w, double angle, double sign, bool ratio_only, ga_mv pair[2]) {
  double other[2];
  real_pair(angle, sign, ratio_only, other);
  const ga_mv c = pair[COS], s = pair[SIN];
  pair[COS] = mv_combine(w, other[COS], c, sign * other[SIN], s);
  pair[SIN] = mv_combine(w, other[SIN], c, other[COS], s);
}

static ga_mv value_in_place(work *w, ga_mv a, trigonometric which, bool hyperbolic) {
  static engine_function *const on_matrices[][2] = {[SINE] = {engine_sin, engine_sinh},
                                                    [COSINE] = {engine_cos, engine_cosh},
                                                    [TANGENT] = {engine_tan, engine_tanh}};
  const double sign = hyperbolic ? 1 : -1;
  const bool ratio_only = which == TANGENT;
  ga_mv pair[2], reciprocal;
  binomial form;
  const bool is_binomial = as_binomial(w, a, &form);
  if (!is_binomial && is_filled(w, a) && by_engine(w, on_matrices[which][hyperbolic], a, pair))
    return *pair;
  if (is_binomial && ratio_only && hyperbolic && form.sign > 0 && form.radius > 1) {
    const double up = tanh(form.scalar + form.radius), down = tanh(form.scalar - form.radius);
    return binomial_value(w, form, (up + down) / 2, (up - down) / 2 / form.radius);
  }
  if (is_binomial && ratio_only && form.sign < 0) {
    const cplx value = (hyperbolic ? ctanh : ctan)(complex_of(form.scalar, form.radius));
    return mv_plus(w, mv_scale(w, mv_divide(w, form.rest, form.radius), cimag(value)),
                   creal(value));
  }
  if (is_binomial && ratio_only && !form.sign) { /* the value and the slope at the scalar */
    const double s = form.scalar;
    return binomial_value(w, form, hyperbolic ? tanh(s) : tan(s),
                          pow(hyperbolic ? cosh(s) : cos(s), -2));
  }
  if (is_binomial) {
    double values[2];
    real_pair(form.radius, sign * form.sign, ratio_only, values);
    pair[COS] = mv_term(w, a.algebra, 0, values[COS]);
    pair[SIN] = binomial_value(w, form, 0, form.sign ? values[SIN] / form.radius : 1);
    add_angle(w, form.scalar, sign, ratio_only, pair);
  } else if (hyperbolic) { /* adding a real angle afterwards could cancel */
    doubled_pair(w, a, sign, ratio_only, pair);
  } else {
    doubled_pair(w, mv_without_scalar(w, a), sign, ratio_only, pair);
    add_angle(w, mv_scalar(a), sign, ratio_only, pair);
  }
  if (!ratio_only)
    return pair[which == SINE ? SIN : COS];
  if (!try_inverse(w, pair[COS], &reciprocal))
    fail_singular(w, hyperbolic ? "cosh(A)" : "cos(A)");
  return mv_mul(w, pair[SIN], reciprocal);
}

/* tanh(a) = 1 - 2 e / (1 + e) for e = exp(-2 a). Where e is small, this keeps the digits that an
 * ill-conditioned cosh(a) loses. */
static ga_mv polish_saturated(work *w, ga_mv a, ga_mv x) {
  const double limit = copysign(1, mv_scalar(x));
  if (!(mv_length(mv_plus(w, x, -limit)) < SATURATED_MOST) || mv_term_count(a) == 1 ||
      !(mv_length(a) < ANGLE_MOST / 2))
    return x;
  const ga_mv e = exponential(w, mv_scale(w, a, -2 * limit));
  return mv_plus(w, mv_scale(w, mv_mul(w, e, inverse(w, mv_plus(w, e, 1))), -2 * limit), limit);
}

static ga_mv trigonometric_value(work *w, ga_mv a, trigonometric which, bool hyperbolic) {
  const reduction r = reduce(w, TRIANGULAR | NOT_BELOW_ONE | FLAT | NULL_PARTS, &a, 1);
  const ga_mv x = value_in_place(w, a, which, hyperbolic);
  return restore(w, &r, which == TANGENT && hyperbolic ? polish_saturated(w, a, x) : x);
}

ga_mv sine(work *w, ga_mv a) {
  return trigonometric_value(w, a, SINE, false);
}

ga_mv cosine(work *w, ga_mv a) {
  return trigonometric_value(w, a, COSINE, false);
}

ga_mv tangent(work *w, ga_mv a) {
  return trigonometric_value(w, a, TANGENT, false);
}

ga_mv hyperbolic_sine(work *w, ga_mv a) {
  return trigonometric_value(w, a, SINE, true);
}

ga_mv hyperbolic_cosine(work *w, ga_mv a) {
  return trigonometric_value(w, a, COSINE, true);
}

ga_mv hyperbolic_tangent(work *w, ga_mv a) {
  return trigonometric_value(w, a, TANGENT, true);
}
