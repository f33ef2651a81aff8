/* Multivectors as vectors: sums, multiples and sizes. */
#include "algebra/mv.h"

#include "simd/simd.h"

#include <math.h>

ga_mv mv_combine(work *w, double alpha, ga_mv a, double beta, ga_mv b) {
  if ((a.count && !a.blades) || (b.count && !b.blades)) {
    a = mv_dense(w, a);
    b = mv_dense(w, b);
    const ga_mv x = mv_like(w, a);
    for (size_t i = 0; i < x.count; i++)
      x.coefs[i] = alpha * a.coefs[i] + beta * b.coefs[i];
    return x;
  }
  ga_mv x = mv_reserve(w, a.algebra, a.count + b.count);
  for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
    if (i < a.count && j < b.count && a.blades[i] == b.blades[j]) {
      mv_push(&x, a.blades[i], alpha * a.coefs[i] + beta * b.coefs[j]);
      i++;
      j++;
    } else if (j == b.count || (i < a.count && blade_before(a.blades[i], b.blades[j]))) {
      mv_push(&x, a.blades[i], alpha * a.coefs[i]);
      i++;
    } else {
      mv_push(&x, b.blades[j], beta * b.coefs[j]);
      j++;
    }
  }
  work_require_within(w, (double)x.count, LIMIT_TERMS, "the number of terms");
  return x;
}

ga_mv mv_add(work *w, ga_mv a, ga_mv b) {
  return mv_combine(w, 1, a, 1, b);
}

ga_mv mv_sub(work *w, ga_mv a, ga_mv b) {
  return mv_combine(w, 1, a, -1, b);
}

ga_mv mv_plus(work *w, ga_mv a, double scalar) {
  return mv_add(w, a, mv_term(w, a.algebra, 0, scalar));
}

ga_mv mv_scale(work *w, ga_mv a, double factor) {
  const ga_mv x = mv_like(w, a);
  for (size_t i = 0; i < a.count; i++)
    x.coefs[i] = factor * a.coefs[i];
  return x;
}

ga_mv mv_divide(work *w, ga_mv a, double divisor) {
  const ga_mv x = mv_like(w, a);
  for (size_t i = 0; i < a.count; i++)
    x.coefs[i] = a.coefs[i] / divisor;
  return x;
}

ga_mv mv_ldexp(work *w, ga_mv a, double exponent) {
  if (exponent == 0)
    return a;
  if (fabs(exponent) < DBL_MAX_EXP - 2)
    return mv_scale(w, a, ldexp(1, (int)exponent));
  const ga_mv x = mv_like(w, a);
  for (size_t i = 0; i < a.count; i++)
    x.coefs[i] = ldexp(a.coefs[i], (int)fmax(-4 * DBL_MAX_EXP, fmin(exponent, 4 * DBL_MAX_EXP)));
  return x;
}

double values_largest(const double *values, size_t count) {
  return simd()->largest(values, count);
}

double values_length(const double *values, size_t count) {
  const double squares = simd()->sum_of_squares(values, count, 1);
  if (squares > DBL_MIN / DBL_EPSILON && squares < DBL_MAX)
    return sqrt(squares);
  const double scale = squares < 1 ? 0x1p600 : 0x1p-600;
  return sqrt(simd()->sum_of_squares(values, count, scale)) / scale;
}

double mv_largest(ga_mv a) {
  return values_largest(a.coefs, a.count);
}

double mv_length(ga_mv a) {
  return values_length(a.coefs, a.count);
}

double mv_bound(ga_mv a) {
  double sum = 0;
  for (size_t i = 0; i < a.count; i++)
    sum += fabs(a.coefs[i]);
  return sum;
}

double mv_dot(work *w, ga_mv a, ga_mv b) {
  if ((a.count && !a.blades) || (b.count && !b.blades)) {
    a = mv_dense(w, a);
    b = mv_dense(w, b);
  }
  double sum = 0;
  for (size_t i = 0, j = 0; i < a.count && j < b.count;) {
    if (!a.blades || a.blades[i] == b.blades[j])
      sum += a.coefs[i++] * b.coefs[j++];
    else if (blade_before(a.blades[i], b.blades[j]))
      i++;
    else
      j++;
  }
  return sum;
}

void fail_overflow(work *w) {
  work_fail(w, GA_OVERFLOW, "overflow: the result does not fit a double");
}

void mv_require_fits(work *w, ga_mv a) {
  if (!isfinite(mv_largest(a)))
    fail_overflow(w);
}

int mv_exponent(work *w, ga_mv a) {
  const double largest = mv_largest(a);
  if (!isfinite(largest))
    fail_overflow(w);
  const int exponent = largest == 0 ? 0 : ilogb(largest) & ~1;
  return exponent < DBL_MIN_EXP ? DBL_MIN_EXP - 1 : exponent; /* 2^-e must be a double */
}
