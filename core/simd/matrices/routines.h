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
ROUTINE(matrices_to_slots);
ROUTINE(multiply);
ROUTINE(invert);
ROUTINE(hessenberg);
ROUTINE(mirror_quaternions);
ROUTINE(hessenberg_polynomial);

#endif
