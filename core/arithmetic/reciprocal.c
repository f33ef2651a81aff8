/* The inverse of a multivector as it stands: that of its body, extended to its null vectors. */
#include "arithmetic/arithmetic.h"

#include <math.h>

/* Pivot growth that exceeds the condition number by this factor earns a Newton step. */
#define GROWTH_REFINE 4.0

/* Within a factor sqrt(size) of the condition number, for the cost of two sums. */
static double condition_estimate(ga_mv a, int exponent, matrices inverse_of_scaled) {
  const matrices m = inverse_of_scaled;
  double length = mv_length(a);
  length = isfinite(length) ? ldexp(length, -exponent) : sqrt((double)a.count);
  return length * values_length(m.data, m.blocks * block_doubles(m));
}

static void newton_step(work *w, matrices a, matrices x) {
  const matrices residual = matrices_like(w, x);
  matrices_multiply(w, residual, a, x);
  matrices_add_scalar(residual, -1);
  matrices_multiply(w, a, x, residual);
  for (size_t i = 0; i < x.blocks * block_doubles(x); i++)
    x.data[i] -= a.data[i];
}

static bool matrix_inverse(work *w, ga_mv a, const span *s, ga_mv *x) {
  const representation *rep = representation_get(w, a.algebra, s);
  const int exponent = mv_exponent(w, a);
  const matrices m = to_matrices(w, rep, a, -exponent);
  double growth = 0;
  if (!matrices_invert(w, m, &growth))
    return false;
  const double condition = condition_estimate(a, exponent, m);
  if (!(condition < SINGULAR_CONDITION))
    return false;
  /* A large, nearly orthogonal matrix loses more to pivot growth than its condition allows. */
  if (growth > GROWTH_REFINE * condition / sqrt((double)(m.blocks * m.size)))
    newton_step(w, to_matrices(w, rep, a, -exponent), m);
  *x = from_matrices(w, rep, a.algebra, m, -exponent);
  return true;
}

bool closed_inverse(work *w, ga_mv a, ga_mv *x, bool *exists) {
  if (mv_term_count(a) > LIMIT_TERMS >> 12)
    return false;
  const scaled unit = scaled_of(w, a);
  if (unit.is_lost)
    return false;
  double scalar;
  ga_mv partner =
      mv_plus(w, mv_scale(w, mv_without_scalar(w, unit.value), -1), mv_scalar(unit.value));
  if (!product_is_scalar(w, unit.value, partner, &scalar)) {
    partner = mv_reverse(w, unit.value);
    if (!product_is_scalar(w, unit.value, partner, &scalar))
      return false;
  }
  *exists = 2 * pow(mv_length(partner), 2) < SINGULAR_CONDITION * fabs(scalar);
  *x = scaled_back(w, unit, mv_divide(w, partner, scalar), -unit.exponent);
  return true;
}

static bool has_many_terms(ga_mv a, unsigned rank) {
  size_t count = 0;
  const size_t many = blade_bit(rank / 2 + 1);
  for (size_t i = 0; i < a.count && count <= many; i++)
    count += a.coefs[i] != 0;
  return count > many;
}

/* The terms with two null vectors magnify the error of an ill-conditioned body's inverse twice.
 * Newton's iteration in twice the precision takes it out again. */
static ga_mv corrected(work *w, ga_mv a, ga_mv x) {
  const ga_mv one = mv_term(w, a.algebra, 0, 1);
  for (int step = 0; step < FAR_CORRECTIONS && isfinite(mv_largest(x)); step++)
    x = mv_add(w, x, compensated_product(w, x, compensated_residual(w, one, a, x)));
  return x;
}

static bool body_inverse(work *w, ga_mv body, bool allows_closed_form, ga_mv *x) {
  const span s = span_of(body);
  bool exists;
  if (allows_closed_form && s.rank > SMALL_SPAN && !has_many_terms(body, s.rank) &&
      closed_inverse(w, body, x, &exists))
    return exists;
  return matrix_inverse(w, body, &s, x);
}

/* A multiple of the vector, to the last digit. */
static ga_mv vector_inverse(work *w, ga_mv a) {
  const int exponent = mv_exponent(w, mv_body(w, a));
  a = mv_ldexp(w, a, -exponent);
  return mv_ldexp(w, mv_divide(w, a, reverse_square(w, a, &(bool){0})), -exponent);
}

/* Newton's iteration from the body's inverse x. The residual is nilpotent and each step squares it.
 */
static ga_mv with_null_parts(work *w, ga_mv a, ga_mv x) {
  const ga_mv body = mv_body(w, a);
  const unsigned nulls = null_vectors_used(a);
  mv_require_fits(w, x);
  ga_mv residual = mv_mul(w, x, mv_sub(w, body, a));
  for (unsigned degree = 1; degree <= nulls; degree *= 2) {
    x = mv_add(w, x, mv_mul(w, residual, x));
    if (2 * degree <= nulls)
      residual = mv_mul(w, residual, residual);
  }
  return nulls > 1 && mv_length(body) * mv_length(mv_body(w, x)) > CANCELLATION_MOST
             ? corrected(w, a, x)
             : x;
}

static bool invert(work *w, ga_mv a, bool allows_closed_form, ga_mv *x) {
  /* Products of huge null terms could overflow and yet cancel. */
  int stretch = null_vectors_used(a) > 1 ? mv_null_balance(w, a) : 0;
  if (stretch >= -DBL_MAX_EXP / 4 || mv_stretch_loses(w, a, stretch, 0))
    stretch = 0;
  a = mv_stretch_null(w, a, stretch);
  if (!body_inverse(w, mv_body(w, a), allows_closed_form, x))
    return false;
  *x = mv_is_vector(a) ? vector_inverse(w, a) : a.algebra.null ? with_null_parts(w, a, *x) : *x;
  *x = mv_stretch_null(w, *x, -stretch);
  return true;
}

bool reciprocal_of(work *w, ga_mv a, ga_mv *x) {
  return invert(w, a, true, x);
}

bool reciprocal_by_matrix(work *w, ga_mv a, ga_mv *x) {
  return invert(w, a, false, x);
}
