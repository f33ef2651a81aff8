/* ga_log, by inverse scaling and squaring (Higham, Functions of Matrices, section 11.5).
 * Where there is no principal logarithm, it is twice that of ga_sqrt's root. */
#include "algebra/model.h"
#include "analytic/analytic.h"
#include "roots/parts.h"

#include <math.h>
#include <stdlib.h>

/* What the way back from the centre adds to a bivector. */
#define BIVECTOR_TOLERANCE 1e-12
/* The residual of the logarithm of a motor just off -1; see docs/promises.md. */
#define MOTOR_LOG_TOLERANCE 2e-7

/* log(1 + e) = 2 atanh(e / (2 + e)) */
ga_mv series_log1p(work *w, ga_mv e) {
  enum { TERMS = 9 };

  const ga_mv z = mv_mul(w, e, inverse(w, mv_plus(w, e, 2))), square = mv_mul(w, z, z);
  const unsigned terms = TERMS + null_vectors_used(e);
  double *coefs = NEW(w, double, terms);
  for (unsigned k = 0; k < terms; k++)
    coefs[k] = 2 / (2.0 * k + 3);
  return mv_combine(w, 2, z, 1, mv_mul(w, z, power_series(w, square, coefs, terms)));
}

static bool binomial_log(work *w, binomial form, ga_mv *x) {
  const double s = form.scalar, r = form.radius;
  if (form.sign < 0 && (s > 0 || r > CLUSTER_TOLERANCE * -s || !null_vectors_used(form.rest))) {
    *x = mv_plus(w, mv_scale(w, mv_divide(w, form.rest, r), atan2(r, s)),
                 creal(clog(complex_of(s, r))));
    return true;
  }
  if (form.sign < 0 || !((s - r) * SINGULAR_CONDITION > s && s > 0))
    return false;
  const double half_gap = r < s / 2 ? atanh(r / s) : (log(s + r) - log(s - r)) / 2;
  const double middle =
      r < s / 2 ? log(s) + log1p(-(r / s) * (r / s)) / 2 : (log(s + r) + log(s - r)) / 2;
  *x = mv_plus(w, mv_divide(w, form.rest, r > 0 ? r / half_gap : s), middle);
  return true;
}

static bool is_near_scalar(work *w, ga_mv a) {
  return spectral_bound(w, mv_without_scalar(w, a)) < SERIES_RADIUS * mv_scalar(a);
}

static bool principal_log(work *w, ga_mv a, ga_mv *x) {
  binomial form;
  if (as_rounded_binomial(w, a, &form))
    return binomial_log(w, form, x);
  int roots = 0;
  if (!null_vectors_used(a) && !is_near_scalar(w, a) && !is_near_negative_scalar(w, a)) {
    if (!principal_root_near_one(w, a, x, &roots))
      return false;
    *x = mv_ldexp(w, series_log1p(w, *x), roots);
    return true;
  }
  for (; !is_near_scalar(w, a); roots++)
    if (roots == LOG_ROOTS_MOST || !principal_root(w, a, &a))
      return false;
  const ga_mv rest = series_log1p(w, mv_divide(w, mv_without_scalar(w, a), mv_scalar(a)));
  *x = mv_ldexp(w, mv_plus(w, rest, log(mv_scalar(a))), roots);
  return true;
}

static bool log_is_valid(work *w, ga_mv x, ga_mv a) {
  if (!isfinite(mv_largest(x)) ||
      !(spectral_bound(w, x) < ANGLE_MOST || as_binomial(w, x, &(binomial){0})))
    return false;
  /* Unless a closed form serves it, the exponential of a long x is itself uncertain. */
  const bool is_uncertain = mv_length(mv_body(w, x)) > CANCELLATION_MOST &&
                            mv_term_count(mv_grade(w, x, 2)) < mv_term_count(x);
  /* Just off -1, the logarithm of a motor has every digit, and still no rounding of it does better.
   */
  const bool is_long_motor =
      a.algebra.n <= 4 && null_vectors_used(a) && mv_is_even(a) && mv_is_even(x) &&
      mv_length(x) * DBL_EPSILON * LOG_CHECK_MARGIN > EQUATION_TOLERANCE * mv_length(a);
  if (is_long_motor && mv_length(x) > MOTOR_LOG_GROWTH_MOST * mv_length(a))
    return false;
  const double tolerance = is_uncertain    ? EQUATION_TOLERANCE / LOG_CHECK_MARGIN
                           : is_long_motor ? MOTOR_LOG_TOLERANCE
                                           : EQUATION_TOLERANCE;
  /* The closed form of the exponential takes this square for a scalar. */
  binomial form;
  if (is_uncertain && as_binomial(w, x, &form) &&
      mv_length(mv_without_scalar(w, compensated_product(w, form.rest, form.rest))) > tolerance)
    return false;
  return mv_length(mv_sub(w, exponential(w, x), a)) <= tolerance * mv_length(a);
}

static void take_root(work *w, void *a) {
  *(ga_mv *)a = square_root(w, *(ga_mv *)a, GA_ANY_BRANCH);
}

/* The root's eigenvalues are off the negative axis, unless null vectors forced other signs. */
static bool log_by_roots(work *w, ga_mv a, bool is_given, ga_mv *x) {
  for (int roots = 1; roots <= 2; roots++) {
    const ga_status status = work_try(w, take_root, &a);
    if (status == GA_NOROOT && !is_given)
      return false;
    if (status == GA_NOROOT)
      work_fail(w, GA_NOLOG, "no real logarithm, as there is %s", w->error.message);
    if (status)
      work_rethrow(w, NULL);
    if (principal_log(w, a, x)) {
      *x = mv_ldexp(w, *x, roots);
      return true;
    }
  }
  return false;
}

static ga_mv unscaled_log(work *w, ga_mv a, ga_branch branch, bool rotor) {
  ga_mv x, unused;
  binomial form;
  if (rotor && rotor_logarithm(w, a, &x) && log_is_valid(w, x, a))
    return x;
  const bool is_binomial = as_rounded_binomial(w, a, &form);
  if (!rotor && !is_binomial && by_engine(w, engine_log, a, &x))
    return x;
  if (!(is_binomial && form.sign <= 0 && (form.scalar != 0 || form.sign)) &&
      !try_inverse(w, mv_body(w, a), &unused))
    work_fail(w, GA_NOLOG, "no logarithm: A is singular to working precision");
  if (branch == GA_PRINCIPAL && !w->imaginary && !principal_log(w, a, &x))
    work_fail(w, GA_NOLOG, "there is no principal logarithm: an eigenvalue is negative");
  if (!rotor && principal_log(w, a, &x) && log_is_valid(w, x, a))
    return x;
  if (log_by_roots(w, a, true, &x) && log_is_valid(w, x, a))
    return x;
  ga_mv near;
  if (branch != GA_PRINCIPAL && may_be_rotor(w, a) && without_negligible_turn(w, a, &near) &&
      log_by_roots(w, near, false, &x) && log_is_valid(w, x, a))
    return x;
  work_fail(w, GA_NOCONVERGENCE,
            "the logarithm is too ill-conditioned to compute in double precision");
}

static ga_mv log_in_place(work *w, ga_mv a, ga_branch branch) {
  const bool is_positive_number = mv_scalar(a) > 0 && mv_term_count(a) == 1;
  const bool rotor = a.algebra.n <= VERSOR_VECTORS_MOST && !is_positive_number && is_rotor(w, a);
  scaled unit = scaled_unmagnified(w, a);
  if (rotor || abs(unit.exponent) <= 2) { /* near 1, adding log(2^e) back would cancel */
    unit.value = mv_ldexp(w, unit.value, unit.exponent);
    unit.exponent = 0;
  }
  ga_mv x = unscaled_log(w, unit.value, branch, rotor);
  if (rotor && mv_term_count(mv_grade(w, x, 2)) < mv_term_count(x) &&
      log_is_valid(w, mv_grade(w, x, 2), unit.value))
    x = mv_grade(w, x, 2);
  return mv_plus(w, scaled_back(w, unit, x, 0), unit.exponent * log(2));
}

ga_mv logarithm(work *w, ga_mv a, ga_branch branch) {
  ga_mv x;
  if (mv_paravector_apply(w, PARAVECTOR_LOG, a, branch, &x) == FOUND)
    return x;
  x = with_reductions(w, log_in_place, a, branch);
  if (!algebra_is_conformal(a.algebra) || a.algebra.n > VERSOR_VECTORS_MOST || !is_rotor(w, a))
    return x;
  /* At its centre, a rotor's rounding errors can look too large for a rotor. */
  const ga_mv bivector = mv_grade(w, x, 2);
  return mv_length(mv_sub(w, x, bivector)) <= BIVECTOR_TOLERANCE * mv_length(x) ? bivector : x;
}

void run_log(work *w, call *c) {
  c->out->mv = logarithm(w, c->in->mv, option_at(c, 1));
}
