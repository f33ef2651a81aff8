/* The determinant, its logarithm and the adjugate, for the default polynomial. */
#include "polynomial/polynomial.h"

#include <math.h>

static wide wide_square(wide a) {
  return wide_times((wide){a.mantissa, 2 * a.exponent}, a.mantissa);
}

/* The determinant of `model`'s matrices, raised to the default degree of `a`. */
static wide full_determinant(work *w, ga_mv a, ga_mv model, ga_mv *inverse_of_model) {
  const representation *rep = representation_of(w, model);
  const int exponent = mv_exponent(w, model);
  const matrices m = to_matrices(w, rep, model, -exponent);
  wide det = matrices_determinant(w, m, inverse_of_model != NULL);
  det.exponent += (double)exponent * (double)(m.blocks * m.size);
  for (size_t degree = m.blocks * m.size; degree < blade_bit(degree_exponent(a, GA_DEGREE_DEFAULT));
       degree *= 2)
    det = wide_square(det);
  if (inverse_of_model)
    *inverse_of_model = from_matrices(w, rep, model.algebra, m, -exponent);
  return det;
}

double determinant(work *w, ga_mv a) {
  const ga_mv model = accurate_spectral_model(w, a);
  const wide det = full_determinant(w, a, model, NULL);
  const double value = mv_scalar(mv_ldexp(w, mv_term(w, a.algebra, 0, det.mantissa), det.exponent));
  if (!isfinite(value))
    work_fail(w, GA_OVERFLOW, "overflow: the determinant does not fit a double; use ga_logdet");
  if (value == 0 && det.mantissa != 0)
    require_no_underflow(w, model);
  return value + 0.0;
}

double log_determinant(work *w, ga_mv a, double *sign) {
  const wide det = full_determinant(w, a, accurate_spectral_model(w, a), NULL);
  *sign = (det.mantissa > 0) - (det.mantissa < 0);
  return det.mantissa == 0 ? -INFINITY : log(2 * fabs(det.mantissa)) + (det.exponent - 1) * log(2);
}

static ga_mv times_wide(work *w, ga_mv a, wide factor) {
  return mv_ldexp(w, mv_scale(w, a, factor.mantissa), factor.exponent);
}

/* Whether the matrix of degree 2^exponent holds each real eigenvalue's Jordan blocks twice. */
static bool repeats_eigenvalues(const representation *rep, unsigned exponent) {
  return rep->parts > 1 || representation_degree(rep) < blade_bit(exponent);
}

ga_mv adjugate(work *w, ga_mv a) {
  ga_mv flat = a;
  balance triangle;
  if (find_balance(w, &a, 1, &triangle))
    return unbalanced(w, triangle, adjugate(w, balanced(w, triangle, a)));
  frame f;
  if (find_regular_centre(w, a, &f))
    return from_centre(w, &f, adjugate(w, f.centred));
  const unsigned exponent = degree_exponent(a, GA_DEGREE_DEFAULT);
  const bool is_flat = flatten_all(w, &flat, 1);
  const scaled unit = scaled_of(w, is_flat ? flat : a);
  const double growth = (ldexp(1, (int)exponent) - 1) * unit.exponent;
  const ga_mv model = spectral_model(w, unit.value);
  ga_mv x;
  wide det = {1, 0};
  if (!exponent)
    return mv_term(w, a.algebra, 0, 1);
  const bool is_regular = try_inverse(w, unit.value, &x);
  if (null_vectors_used(unit.value) && !is_regular) {
    const size_t degree = degree_within_limit(w, exponent);
    x = mv_scale(w, faddeev_recursion(w, unit.value, degree, NEW(w, double, degree + 1), NULL), -1);
  } else if (!is_regular &&
             (mv_largest(a) == 0 || repeats_eigenvalues(representation_of(w, model), exponent))) {
    return mv_reserve(w, a.algebra, 0); /* the rank is short by two or more */
  } else {
    /* With both from one factorisation, their errors cancel, even for a singular matrix (Stewart,
     * On the adjugate matrix). */
    const bool together =
        !is_flat && !null_vectors_used(a) && algebra_equal(model.algebra, a.algebra);
    det = full_determinant(w, a, model, together ? &x : NULL);
  }
  det.exponent += growth;
  x = mv_stretch_null(w, times_wide(w, x, det), -unit.stretch);
  if (is_regular && mv_largest(x) == 0)
    work_fail(w, GA_OVERFLOW, "underflow: the adjugate is not zero, but too small for a double");
  return is_flat ? mv_unflatten(w, x) : x;
}
