/* Passes over one long array, and the table of this instruction set. */
#include "simd/matrices/routines.h"

GA_INLINE bits larger_bits(bits a, bits b) {
  return (bits)pick(a > b, (vec)a, (vec)b);
}

static double array_largest(const double *values, size_t count) {
  /* As integers, magnitudes keep their order and NaN comes last. */
  bits most[4] = {{0}};
  size_t i = 0;
  for (; i + 4 * LANES <= count; i += 4 * LANES) {
    UNROLL
    for (size_t j = 0; j < 4; j++)
      most[j] = larger_bits(most[j], (bits)magnitude(load(values + i + j * LANES)));
  }
  for (; i + LANES <= count; i += LANES)
    most[0] = larger_bits(most[0], (bits)magnitude(load(values + i)));
  union {
    int64_t order;
    double value;
  } best = {0}, next;
  const bits all = larger_bits(larger_bits(most[0], most[1]), larger_bits(most[2], most[3]));
  for (size_t j = 0; j < LANES; j++)
    best.order = all[j] > best.order ? all[j] : best.order;
  for (; i < count; i++) {
    next.value = fabs(values[i]);
    best.order = next.order > best.order ? next.order : best.order;
  }
  return best.value;
}

static census array_census(const double *values, size_t count) {
  uint64_t terms = 0;
  bits finite = ~(bits){0}, zeros = {0};
  size_t i = 0;
  for (; i + LANES <= count; i += LANES) {
    const vec next = load(values + i);
    const bits is_term = ((bits)next & INT64_MAX) != 0;
    terms |= (uint64_t)lanes_of(is_term) << i;
    finite &= magnitude(next) < INFINITY;
    zeros |= (bits)next & ~is_term;
  }
  census found = {terms, !lanes_of(~finite), has_bits(zeros)};
  for (; i < count; i++) {
    found.terms |= (uint64_t)(values[i] != 0) << i;
    found.is_finite &= fabs(values[i]) < INFINITY;
    found.has_negative_zero |= values[i] == 0 && signbit(values[i]);
  }
  return found;
}

static double array_sum_of_squares(const double *values, size_t count, double scale) {
  vec sums[4] = {{0}};
  size_t i = 0;
  for (; i + 4 * LANES <= count; i += 4 * LANES) {
    UNROLL
    for (size_t j = 0; j < 4; j++) {
      const vec next = load(values + i + j * LANES) * scale;
      sums[j] = fused(next, next, sums[j]);
    }
  }
  const vec all = sums[0] + sums[1] + sums[2] + sums[3];
  double sum = 0;
  for (size_t j = 0; j < LANES; j++)
    sum += all[j];
  for (; i < count; i++)
    sum += (values[i] * scale) * (values[i] * scale);
  return sum;
}

const simd_set SET_SYMBOL(simd) = {
    .name = KERNEL_NAME,
    .index = SET_INDEX,
    .largest = array_largest,
    .census = array_census,
    .sum_of_squares = array_sum_of_squares,
    .survey = routine_survey,
    .has_terms_outside = routine_has_terms_outside,
    .has_largest_twice = routine_has_largest_twice,
    .gather = routine_gather,
    .combine = routine_combine,
    .hadamard = routine_hadamard,
    .slots_to_matrices = routine_slots_to_matrices,
    .gather_to_matrices = routine_gather_to_matrices,
    .matrices_to_slots = routine_matrices_to_slots,
    .multiply = routine_multiply,
    .invert = routine_invert,
    .hessenberg = routine_hessenberg,
    .mirror_quaternions = routine_mirror_quaternions,
    .hessenberg_polynomial = routine_hessenberg_polynomial,
};
