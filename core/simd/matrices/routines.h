/* The routines of simd_set that work on small matrices. A column of the smallest has four doubles,
 * so this folder is compiled with at most four lanes, also for AVX-512. */
#ifndef GA_ROUTINES_H
#define GA_ROUTINES_H

#include "simd/vector.h"

#define ROUTINE(name) __typeof__(*(simd_set){0}.name) routine_##name PER_SET(routine_##name)
ROUTINE(survey);
ROUTINE(has_terms_outside);
ROUTINE(has_largest_twice);
ROUTINE(gather);
ROUTINE(combine);
ROUTINE(hadamard);
ROUTINE(slots_to_matrices);
ROUTINE(gather_to_matrices);
ROUTINE(matrices_to_slots);
ROUTINE(multiply);
ROUTINE(invert);
ROUTINE(hessenberg);
ROUTINE(mirror_quaternions);
ROUTINE(hessenberg_polynomial);

/* from[places[i]] in lane i. One load brings four places, and each value is blended in. */
GA_INLINE vec gathered(const double *from, const uint16_t *places) {
#if LANES == 4
  uint64_t packed;
  memcpy(&packed, places, sizeof packed);
#define VALUE(lane) _mm256_broadcast_sd(from + (uint16_t)(packed >> 16 * (lane)))
  const __m256d four = _mm256_blend_pd(_mm256_blend_pd(VALUE(0), VALUE(1), 2),
                                       _mm256_blend_pd(VALUE(2), VALUE(3), 8), 12);
#undef VALUE
  return four;
#else
#define PICK_PLACE(lane, unused) from[places[lane]]
  return (vec){EACH_LANE(PICK_PLACE, 0)};
#endif
}

#endif
