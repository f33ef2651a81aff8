/* ga_exp, by scaling and squaring (Higham, Functions of Matrices, section 10.3). */
#include "analytic/analytic.h"

#include <math.h>

/* The first term that is left out is below this. */
#define SERIES_TOLERANCE (DBL_EPSILON / 8)

int series_halvings(work *w, ga_mv a, double *bound) {
  const span body_span = span_of(mv_body(w, a));
  span_require_within(w, &body_span);
  *bound = spectral_bound(w, a);
  if (!isfinite(*bound / SERIES_RADIUS))
    fail_overflow(w);
  return *bound > SERIES_RADIUS ? ilogb(*bound / SERIES_RADIUS) + 1 : 0;
}

void require_angle_within(work *w, double bound) {
  if (!(bound < ANGLE_MOST))
    work_fail(w, GA_NOCONVERGENCE,
              "the argument is so large that rounding leaves no correct digit");
}

/* exp(s) * 2^exponent * a, where either factor alone may be out of range. */
static ga_mv times_exp(work *w, ga_mv a, double s, double exponent) {
  static const double ln2_high = 0x1.62e42fefa39efp-1, ln2_low = 0x1.abc9e3b39803fp-56;
  const double twos = fabs(s) < 512 ? 0 : round(s / ln2_high);
  const double rest = fabs(s) < ANGLE_MOST ? fma(-twos, ln2_low, fma(-twos, ln2_high, s)) : 0;
  return mv_ldexp(w, mv_scale(w, a, exp(rest)), twos + exponent);
}

static ga_mv binomial_exp(work *w, binomial form) {
  const double r = form.radius;
  if (form.sign > 0) /* cosh and sinh, less their common growth */
    return times_exp(w, binomial_value(w, form, (1 + exp(-2 * r)) / 2, -expm1(-2 * r) / 2 / r),
                     form.scalar + r, 0);
  return times_exp(w, binomial_value(w, form, cos(r), form.sign ? sin(r) / r : 1), form.scalar, 0);
}

/* exp(a) - 1, for a body within `radius`. */
static ga_mv taylor_expm1(work *w, ga_mv a, double radius) {
  unsigned terms = 1;
  double size = 1;
  while (size > SERIES_TOLERANCE)
    size *= radius / ++terms;
  terms += null_vectors_used(a);
  double *coefs = NEW(w, double, terms), factorial = 1;
  for (unsigned k = 0; k < terms; k++)
    coefs[k] = 1 / (factorial *= k + 1);
  return power_series(w, a, coefs, terms);
}

/* It carries the exponent of the result apart, so that only the result can overflow. */
static ga_mv exp_by_squaring(work *w, ga_mv a) {
  const ga_mv rest = mv_without_scalar(w, a);
  double bound;
  const int halvings = series_halvings(w, rest, &bound);
  const work_mark mark = work_here(w);
  ga_mv x = taylor_expm1(w, mv_ldexp(w, rest, -halvings), ldexp(bound, -halvings));
  int step = 0;
  for (; step < halvings && mv_length(mv_body(w, x)) < 0.5; step++) /* while adding 1 would round */
    x = mv_keep(w, mark, mv_combine(w, 2, x, 1, mv_mul(w, x, x)));
  x = mv_plus(w, x, 1);
  double exponent = 0;
  for (; step < halvings && fabs(exponent) < ANGLE_MOST; step++) {
    const int size = mv_exponent(w, mv_body(w, x));
    x = mv_ldexp(w, x, -size);
    x = mv_keep(w, mark, mv_mul(w, x, x));
    exponent = 2 * (exponent + size);
  }
  x = times_exp(w, x, mv_scalar(a), exponent);
  mv_require_fits(w, x);
  require_angle_within(w, bound);
  return x;
}

static ga_mv exp_in_place(work *w, ga_mv a) {
  binomial form;
  ga_mv x;
  if (as_binomial(w, a, &form))
    return binomial_exp(w, form);
  if (screw_exponential(w, mv_without_scalar(w, a), &x))
    return times_exp(w, x, mv_scalar(a), 0);
  if (is_filled(w, a) && by_engine(w, engine_exp, a, &x))
    return x;
  return exp_by_squaring(w, a);
}

ga_mv exponential(work *w, ga_mv a) {
  const reduction r = reduce(w, TRIANGULAR | NOT_BELOW_ONE | FLAT, &a, 1);
  return restore(w, &r, exp_in_place(w, a));
}
