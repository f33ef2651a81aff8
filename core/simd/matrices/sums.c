/* Passes over the coefficients or the entries of one multivector. */
#define LANES_MOST 4
#include "simd/matrices/routines.h"

GA_INLINE double sum_of_lanes(vec v) {
  v += xor_lanes(v, 1);
  return LANES == 2 ? v[0] : v[0] + v[LANES / 2];
}

GA_INLINE int64_t sum_of_counts(bits v) {
  v += (bits)xor_lanes((vec)v, 1);
  return LANES == 2 ? v[0] : v[0] + v[LANES / 2];
}

survey routine_survey(const double *values, size_t count) {
  vec sums[4] = {{0}};
  bits zeros = {0};
  size_t i = 0;
  for (; i + 4 * LANES <= count; i += 4 * LANES) {
    UNROLL
    for (size_t j = 0; j < 4; j++) {
      const vec next = load(values + i + j * LANES);
      sums[j] = fused(next, next, sums[j]);
      zeros += next == 0;
    }
  }
  for (; i < count; i += LANES) {
    sums[0] = fused(load(values + i), load(values + i), sums[0]);
    zeros += load(values + i) == 0;
  }
  return (survey){count + (size_t)sum_of_counts(zeros),
                  sum_of_lanes((sums[0] + sums[1]) + (sums[2] + sums[3]))};
}

bool routine_has_terms_outside(const double *values, const double *mask, size_t count) {
  bits found = {0};
  for (size_t i = 0; i < count; i += LANES)
    found |= (bits)keep(load(mask + i) == 0, load(values + i));
  return has_bits(found & INT64_MAX);
}

bool routine_has_largest_twice(const double *values, size_t count) {
  vec first = splat(0), second = splat(0);
  bits equal = {0};
  for (size_t i = 0; i < count; i += 2 * LANES) {
    first = larger(magnitude(load(values + i)), first);
    second = larger(magnitude(load(values + (i + LANES < count ? i + LANES : i))), second);
  }
  first = larger(first, second);
  first = larger(first, xor_lanes(first, 1));
  first = larger(first, xor_lanes(first, 2));
  for (size_t i = 0; i < count; i += LANES)
    equal += magnitude(load(values + i)) == first;
  return sum_of_counts(equal) < -1;
}

/* Adding zero turns a negative zero into a positive one. */
void routine_gather(double *to, const double *from, const uint16_t *places, const double *factors,
                    size_t count) {
  _Pragma("GCC unroll 4") for (size_t i = 0; i < count; i += LANES) {
    store(to + i, fused(gathered(from, places + i), load(factors + i), splat(0)));
  }
}

GA_INLINE double combine_terms(double *x, const double *factors, const double *const *given,
                               size_t term_count, size_t count) {
  vec scales[4], sums[4] = {{0}};
  const double *terms[4];
  UNROLL
  for (size_t k = 0; k < term_count; k++) {
    scales[k] = splat(factors[k]);
    terms[k] = given[k];
  }
  for (size_t i = 0; i < count;) {
    UNROLL
    for (size_t j = 0; j < 4; j++) {
      if (i == count)
        break;
      vec sum = scales[0] * load(terms[0] + i);
      UNROLL
      for (size_t k = 1; k < term_count; k++)
        sum = fused(scales[k], load(terms[k] + i), sum);
      store(x + i, sum);
      sums[j] = fused(sum, sum, sums[j]);
      i += LANES;
    }
  }
  return sum_of_lanes((sums[0] + sums[1]) + (sums[2] + sums[3]));
}

double routine_combine(double *x, const double *factors, const double *const *terms,
                       size_t term_count, size_t count) {
  return term_count == 1   ? combine_terms(x, factors, terms, 1, count)
         : term_count == 2 ? combine_terms(x, factors, terms, 2, count)
         : term_count == 3 ? combine_terms(x, factors, terms, 3, count)
                           : combine_terms(x, factors, terms, 4, count);
}
