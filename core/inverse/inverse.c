/* The default inverse and the condition number. */
#include "inverse/inverse.h"

#include "algebra/model.h"

#include <math.h>

void fail_singular(work *w, const char *what) {
  work_fail(w, GA_SINGULAR, "%s is singular to working precision: it has no inverse", what);
}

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

/* Returns whether there is a closed form; `exists` then says whether the inverse does. */
static bool closed_inverse(work *w, ga_mv a, ga_mv *x, bool *exists) {
  if (mv_term_count(a) > LIMIT_TERMS >> 12)
    return false;
  const scaled unit = scaled_of(w, a);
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

static bool invert(work *w, ga_mv a, bool allow_closed_form, ga_mv *x) {
  if (flatten_all(w, &a, 1)) {
    const bool exists = invert(w, a, allow_closed_form, x);
    *x = exists ? mv_unflatten(w, *x) : *x;
    return exists;
  }
  const int stretch = null_vectors_used(a) > 1 ? mv_null_balance(w, a) : 0;
  if (stretch < -DBL_MAX_EXP / 4) { /* products of such null terms could overflow and yet cancel */
    const bool exists = invert(w, mv_stretch_null(w, a, stretch), allow_closed_form, x);
    *x = exists ? mv_stretch_null(w, *x, -stretch) : *x;
    return exists;
  }
  const ga_mv body = mv_body(w, a);
  const span s = span_of(body);
  const bool is_vector = mv_is_vector(a);
  bool exists;
  if (!allow_closed_form || s.rank <= SMALL_SPAN || has_many_terms(body, s.rank) ||
      !closed_inverse(w, body, x, &exists))
    exists = matrix_inverse(w, body, &s, x);
  if (exists && is_vector) { /* the inverse is a multiple of it, to the last digit */
    const int exponent = mv_exponent(w, body);
    a = mv_ldexp(w, a, -exponent);
    *x = mv_ldexp(w, mv_divide(w, a, reverse_square(w, a, &(bool){0})), -exponent);
  }
  if (!exists || is_vector || !a.algebra.null)
    return exists;
  /* Newton's iteration from the body's inverse. The residual is nilpotent and each step squares it.
   */
  mv_require_fits(w, *x);
  ga_mv residual = mv_mul(w, *x, mv_sub(w, body, a));
  for (unsigned degree = 1; degree <= null_vectors_used(a); degree *= 2) {
    *x = mv_add(w, *x, mv_mul(w, residual, *x));
    if (2 * degree <= null_vectors_used(a))
      residual = mv_mul(w, residual, residual);
  }
  if (null_vectors_used(a) > 1 && mv_length(body) * mv_length(mv_body(w, *x)) > CANCELLATION_MOST)
    *x = corrected(w, a, *x);
  return true;
}

bool try_inverse(work *w, ga_mv a, ga_mv *x) {
  return invert(w, a, true, x);
}

/* A dense multivector's terms also cancel by chance, and then it is well conditioned. */
static bool loses_digits(ga_mv a, ga_mv inverse_of_a) {
  return !(mv_length(a) * mv_length(inverse_of_a) < CANCELLATION_MOST);
}

bool find_regular_centre(work *w, ga_mv a, frame *f) {
  ga_mv x, flat = a;
  return is_off_centre(w, a) && !flatten_all(w, &flat, 1) &&
         try_inverse(w, scaled_of(w, a).value, &x) && loses_digits(scaled_of(w, a).value, x) &&
         find_centre(w, a, f);
}

bool try_accurate_inverse(work *w, ga_mv a, ga_mv *x) {
  frame f;
  ga_mv centred;
  if (!try_inverse(w, a, x))
    return false;
  if (!algebra_is_conformal(a.algebra) || !loses_digits(a, *x) || !find_regular_centre(w, a, &f) ||
      !try_inverse(w, f.centred, &centred))
    return true;
  *x = centred;
  /* A versor's inverse has its grades. */
  const ga_mv kept = mv_keep_grades_of(w, *x, a);
  *x = from_centre(
      w, &f, mv_length(mv_sub(w, *x, kept)) <= SCALAR_TOLERANCE * mv_length(kept) ? kept : *x);
  return true;
}

ga_mv accurate_spectral_model(work *w, ga_mv a) {
  frame f;
  return spectral_model(w, find_regular_centre(w, a, &f) ? f.centred : a);
}

ga_mv inverse(work *w, ga_mv a) {
  ga_mv x;
  if (!try_accurate_inverse(w, a, &x))
    fail_singular(w, "A");
  return x;
}

ga_mv inverse_by_matrix(work *w, ga_mv a) {
  ga_mv x;
  if (!invert(w, a, false, &x))
    fail_singular(w, "A");
  return x;
}

double reciprocal_condition(work *w, ga_mv a) {
  flatten_all(w, &a, 1);
  a = scaled_of(w, mv_body(w, a)).value;
  binomial gram; /* its eigenvalues are the squares of a's singular values */
  ga_mv x;
  bool exists;
  if (span_of(a).rank > 2 * SMALL_SPAN && closed_inverse(w, a, &x, &exists) &&
      as_binomial(w, mv_mul(w, mv_hermitian(w, a), a), &gram))
    return exists ? fmin(1, mv_length(a) / mv_length(x) / (gram.scalar + gram.radius)) : 0;
  const matrices m = to_matrices(w, representation_of(w, a), a, 0);
  double least = INFINITY, most = 0;
  for (size_t b = 0; b < m.blocks; b++) {
    const work_mark mark = work_here(w);
    const double *values = cm_svd(w, cm_from_block(w, block_of(m, b)), false).values;
    most = fmax(most, values[0]);
    least = fmin(least, values[m.size - 1]);
    work_release(w, mark);
  }
  return most > 0 ? least / most : 0;
}
