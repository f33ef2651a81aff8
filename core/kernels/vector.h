/* The vector type, and all that differs between instruction sets. */
#ifndef GA_VECTOR_H
#define GA_VECTOR_H

#include "kernels/kernels.h"

#include <math.h>
#include <string.h>

#ifndef LANES
#define LANES 2
#endif
#if LANES > 2
#include <immintrin.h>
#endif

typedef double vec __attribute__((vector_size(8 * LANES)));
typedef int64_t bits __attribute__((vector_size(8 * LANES))); /* all ones where true */

#ifdef GA_SANITIZE /* instrumented and unrolled, this code takes minutes to compile */
#define UNROLL
#undef GA_INLINE
#define GA_INLINE static inline
#else
#define UNROLL _Pragma("GCC unroll 32")
#endif

#if LANES == 8
#define EACH_LANE(f, s) f(0, s), f(1, s), f(2, s), f(3, s), f(4, s), f(5, s), f(6, s), f(7, s)
#elif LANES == 4
#define EACH_LANE(f, s) f(0, s), f(1, s), f(2, s), f(3, s)
#else
#define EACH_LANE(f, s) f(0, s), f(1, s)
#endif
#ifdef __clang__
#define SHUFFLE(a, b, f, s) __builtin_shufflevector(a, b, EACH_LANE(f, (s) % LANES))
#else
#define SHUFFLE(a, b, f, s) __builtin_shuffle(a, b, (bits){EACH_LANE(f, (s) % LANES)})
#endif
#define PICK_LOW(i, s) ((i) & (s) ? LANES + (i) - (s) : (i))
#define PICK_HIGH(i, s) ((i) & (s) ? LANES + (i) : (i) + (s))
#define PICK_ACROSS(i, s) ((i) ^ (s))
#define PICK_SAME(i, s) (s)

GA_INLINE vec splat(double x) {
  return (vec){EACH_LANE(PICK_SAME, x)};
}

GA_INLINE vec load(const double *from) {
  vec v;
  memcpy(&v, from, sizeof v);
  return v;
}

GA_INLINE void store(double *to, vec v) {
  memcpy(to, &v, sizeof v);
}

GA_INLINE vec pick(bits where, vec yes, vec no) {
  return (vec)((where & (bits)yes) | (~where & (bits)no));
}

GA_INLINE vec keep(bits where, vec v) {
  return (vec)(where & (bits)v);
}

GA_INLINE vec magnitude(vec v) {
  return (vec)((bits)v & INT64_MAX);
}

/* Bit i says whether lane i is true. */
GA_INLINE unsigned lanes_of(bits where) {
#if LANES == 8
  return _mm512_movepi64_mask((__m512i)where);
#elif LANES == 4
  return (unsigned)_mm256_movemask_pd((__m256d)where);
#else
  return (unsigned)((where[0] & 1) | (where[1] & 2));
#endif
}

/* a * b + c. With AVX-512, two pieces of code must round alike, so the compiler gets no choice. */
GA_INLINE vec fused(vec a, vec b, vec c) {
#if LANES == 8
  return _mm512_fmadd_pd(a, b, c);
#else
  return a * b + c;
#endif
}

GA_INLINE vec root(vec v) {
#if LANES == 8
  return _mm512_sqrt_pd(v);
#elif LANES == 4
  return _mm256_sqrt_pd(v);
#else
  return (vec){sqrt(v[0]), sqrt(v[1])};
#endif
}

/* The power of two at or below v. */
GA_INLINE vec power_below(vec v) {
  return (vec)((bits)v & 0x7FF0000000000000);
}

#define TRANSPOSE_STAGE(rows, s)                                                                   \
  UNROLL                                                                                           \
  for (int i = 0; i < LANES; i++)                                                                  \
    if ((s) < LANES && !(i & (s))) {                                                               \
      const vec a = (rows)[i], b = (rows)[(i + (s)) % LANES];                                      \
      (rows)[i] = SHUFFLE(a, b, PICK_LOW, s);                                                      \
      (rows)[(i + (s)) % LANES] = SHUFFLE(a, b, PICK_HIGH, s);                                     \
    }

GA_INLINE void transpose(vec rows[LANES]) {
  TRANSPOSE_STAGE(rows, 1);
  TRANSPOSE_STAGE(rows, 2);
  TRANSPOSE_STAGE(rows, 4);
}

/* Lane i takes lane i XOR `by`. */
GA_INLINE vec xor_lanes(vec v, size_t by) {
  if (by & 1)
    v = SHUFFLE(v, v, PICK_ACROSS, 1);
  if (by & 2)
    v = SHUFFLE(v, v, PICK_ACROSS, 2);
  if (by & 4)
    v = SHUFFLE(v, v, PICK_ACROSS, 4);
  return v;
}

#endif
