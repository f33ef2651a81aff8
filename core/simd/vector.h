/* The vector type, and all that differs between instruction sets. */
#ifndef GA_VECTOR_H
#define GA_VECTOR_H

#include "simd/simd.h"

#include <math.h>
#include <string.h>

/* The build says how many doubles the instruction set's vectors hold. A file may ask for fewer. */
#if defined LANES_MOST && LANES_MOST < WIDEST_LANES
#define LANES LANES_MOST
#else
#define LANES WIDEST_LANES
#endif

#if LANES > 2
#include <immintrin.h>
#elif defined __aarch64__
#include <arm_neon.h>
#endif

/* After a declaration: gives each instruction set's copy of the function its own symbol. */
#define QUOTED(text) #text
#define EXPANDED(macro) QUOTED(macro)
#define KERNEL_NAME EXPANDED(SET_SUFFIX)
#define JOINED(name, suffix) name##_##suffix
#define JOINED_EXPANDED(name, suffix) JOINED(name, suffix)
#define SET_SYMBOL(name) JOINED_EXPANDED(name, SET_SUFFIX)
#define PER_SET(name) __asm__(EXPANDED(__USER_LABEL_PREFIX__) #name "_" KERNEL_NAME)

typedef double vec __attribute__((vector_size(8 * LANES)));
typedef int64_t bits __attribute__((vector_size(8 * LANES))); /* all ones where true */
typedef uint64_t unsigned_bits __attribute__((vector_size(8 * LANES)));

/* A build for debugging or for a sanitizer would take minutes if unrolled, and gain nothing. */
#if defined(GA_SANITIZE) || !defined(__OPTIMIZE__)
#define UNROLL
#undef GA_INLINE
#define GA_INLINE static inline
#else
#define UNROLL _Pragma("GCC unroll 32")
#endif

#ifndef UNROLL_IF_KNOWN /* for a loop whose length is a constant in most files */
#define UNROLL_IF_KNOWN UNROLL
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
#define PICK_BIT(i, s) (1 << (i))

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

/* GCC 12 fails on some selections that it folds together for SSE2, so it must not see the mask. */
GA_INLINE bits opaque(bits where) {
#if LANES == 2 && defined __x86_64__
  __asm__("" : "+x"(where));
#endif
  return where;
}

GA_INLINE vec pick(bits where, vec yes, vec no) {
  where = opaque(where);
  return (vec)((where & (bits)yes) | (~where & (bits)no));
}

GA_INLINE vec keep(bits where, vec v) {
  return (vec)(opaque(where) & (bits)v);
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
  where = opaque(where);
  return (unsigned)((where[0] & 1) | (where[1] & 2));
#endif
}

GA_INLINE bool has_bits(bits any) {
#if LANES == 8
  return _mm512_test_epi64_mask((__m512i)any, (__m512i)any) != 0;
#elif LANES == 4
  return !_mm256_testz_si256((__m256i)any, (__m256i)any);
#else
  return (any[0] | any[1]) != 0;
#endif
}

/* Lane i is true if bit i is. */
GA_INLINE bits where_of(unsigned lanes) {
  return ((bits){EACH_LANE(PICK_BIT, 0)} & (int64_t)lanes) != 0;
}

/* a * b + c, rounded once. A library call where the CPU lacks it. */
GA_INLINE vec exactly_fused(vec a, vec b, vec c) {
#if LANES == 8
  return _mm512_fmadd_pd(a, b, c);
#elif LANES == 4
  return _mm256_fmadd_pd(a, b, c);
#elif defined __aarch64__
  return (vec)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b);
#else
  return (vec){fma(a[0], b[0], c[0]), fma(a[1], b[1], c[1])};
#endif
}

/* a * b + c. The compiler fuses nothing itself, so all CPUs that have the instruction round alike.
 */
GA_INLINE vec fused(vec a, vec b, vec c) {
#if defined __FMA__ || defined __aarch64__ || defined __FP_FAST_FMA
  return exactly_fused(a, b, c);
#else
  return a * b + c;
#endif
}

/* c - a * b. Given a negated factor, GCC would keep a copy of it in a register. */
GA_INLINE vec fused_less(vec a, vec b, vec c) {
#if LANES == 8
  return _mm512_fnmadd_pd(a, b, c);
#elif LANES == 4
  return _mm256_fnmadd_pd(a, b, c);
#else
  return fused(-a, b, c);
#endif
}

/* The coefficient of e1 e2 in a ^ b. Both terms are rounded alike, so v ^ v is exactly zero. */
GA_INLINE vec plane_part(vec a1, vec a2, vec b1, vec b2) {
  return a1 * b2 - a2 * b1;
}

/* Adds a * b to high + low, in twice the precision (Ogita, Rump and Oishi, Accurate sum and dot
 * product). */
GA_INLINE void add_exactly(vec *high, vec *low, vec a, vec b) {
  const vec product = a * b, sum = *high + product, taken = sum - *high;
  *low += exactly_fused(a, b, -product) + ((*high - (sum - taken)) + (product - taken));
  *high = sum;
}

GA_INLINE vec negated_where(bits where, vec v) {
  return (vec)((bits)v ^ (opaque(where) & INT64_MIN));
}

/* Where `a` is NaN, this is b. */
GA_INLINE vec larger(vec a, vec b) {
#if LANES == 4
  return _mm256_max_pd(a, b);
#else
  return pick(a > b, a, b);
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

enum { HALF = LANES / 2 };

/* `width` doubles, at most HALF, from each of two places. */
GA_INLINE vec load_halves(const double *low, const double *high, int width) {
#if LANES == 8
  const __mmask8 mask = (__mmask8)((1 << width) - 1);
  return _mm512_insertf64x4(
      _mm512_castpd256_pd512(width == HALF ? _mm256_loadu_pd(low)
                                           : _mm256_maskz_loadu_pd(mask, low)),
      width == HALF ? _mm256_loadu_pd(high) : _mm256_maskz_loadu_pd(mask, high), 1);
#elif LANES == 4
  return width == HALF ? (vec)_mm256_loadu2_m128d(high, low) : (vec){*low, 0, *high, 0};
#else
  (void)width;
  return (vec){*low, *high};
#endif
}

GA_INLINE void store_halves(double *low, double *high, vec v, int width) {
#if LANES == 8
  const __mmask8 mask = (__mmask8)((1 << width) - 1);
  if (width == HALF) {
    _mm256_storeu_pd(low, _mm512_castpd512_pd256(v));
    _mm256_storeu_pd(high, _mm512_extractf64x4_pd(v, 1));
  } else {
    _mm256_mask_storeu_pd(low, mask, _mm512_castpd512_pd256(v));
    _mm256_mask_storeu_pd(high, mask, _mm512_extractf64x4_pd(v, 1));
  }
#else
#if LANES == 4
  if (width == HALF) {
    _mm256_storeu2_m128d(high, low, v);
    return;
  }
#endif
  (void)width;
  *low = v[0];
  *high = v[HALF];
#endif
}

#define TRANSPOSE_STAGE(rows, s)                                                                   \
  UNROLL                                                                                           \
  for (int i = 0; i < HALF; i++)                                                                   \
    if ((s) < HALF && !(i & (s))) {                                                                \
      const vec a = (rows)[i], b = (rows)[(i + (s)) % HALF];                                       \
      (rows)[i] = SHUFFLE(a, b, PICK_LOW, s);                                                      \
      (rows)[(i + (s)) % HALF] = SHUFFLE(a, b, PICK_HIGH, s);                                      \
    }

/* Transposes the square in the low halves, and that in the high halves. */
GA_INLINE void transpose_halves(vec rows[HALF]) {
  TRANSPOSE_STAGE(rows, 1);
  TRANSPOSE_STAGE(rows, 2);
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
