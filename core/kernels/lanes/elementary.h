/* Sines, exponentials, logarithms and arctangents of vectors, to a few units in the last place.
 * Each reduces its argument and sums a Taylor series. They call no library, so that every CPU gives
 * the same bits. */
#ifndef GA_ELEMENTARY_H
#define GA_ELEMENTARY_H

#include "kernels/lanes/row.h"

/* Up to here, the reduction of an angle by multiples of pi/2 keeps every digit. */
#define KERNEL_ANGLE_MOST 0x1p20
/* The exponential of this leaves room for that of the rest. */
#define KERNEL_EXP_SCALAR_MOST 400.0

#define PI 3.14159265358979323846
#define ROUNDER 0x1.8p52 /* adding it leaves a whole number in the low bits */
#define LN2_HIGH 0x1.62e42fefa2p-1
#define LN2_LOW 0x1.9ef35793c7673p-41

/* 1/1!, 1/3!, ... and 1/2!, 1/4!, ... */
static const double inverse_odd_factorials[9] = {1,
                                                 1. / 6,
                                                 1. / 120,
                                                 1. / 5040,
                                                 1. / 362880,
                                                 1. / 39916800,
                                                 1. / 6227020800,
                                                 1. / 1307674368000,
                                                 1. / 355687428096000};
static const double inverse_even_factorials[9] = {1. / 2,
                                                  1. / 24,
                                                  1. / 720,
                                                  1. / 40320,
                                                  1. / 3628800,
                                                  1. / 479001600,
                                                  1. / 87178291200,
                                                  1. / 20922789888000,
                                                  1. / 6402373705728000};
/* 1/1, 1/3, ... */
static const double odd_reciprocals[12] = {1,       1. / 3,  1. / 5,  1. / 7,  1. / 9,  1. / 11,
                                           1. / 13, 1. / 15, 1. / 17, 1. / 19, 1. / 21, 1. / 23};

/* c[0] + c[1] x + ..., as two chains that run side by side. */
GA_INLINE vec polynomial_at(vec x, const double *c, int count) {
  const vec square = x * x;
  vec sums[2];
  UNROLL
  for (int i = count - 1; i >= 0; i--)
    sums[i % 2] = i >= count - 2 ? splat(c[i]) : fused(sums[i % 2], square, splat(c[i]));
  return fused(sums[1], x, sums[0]);
}

GA_INLINE vec nearest_whole(vec x) {
  return (x + ROUNDER) - ROUNDER;
}

/* For |x| <= KERNEL_ANGLE_MOST. Pi / 2 is held in three parts, whose multiples are exact. */
GA_INLINE void sine_and_cosine(vec x, vec *sine, vec *cosine) {
  const vec shifted = fused(x, splat(2 / PI), splat(ROUNDER)), turns = shifted - ROUNDER;
  vec rest = fused(turns, splat(-0x1.921fb544p+0), x);
  rest = fused(turns, splat(-0x1.0b4611a6p-34), rest);
  rest = fused(turns, splat(-0x1.3198a2e037073p-69), rest);
  const vec square = -rest * rest;
  const vec odd = fused(rest * square, polynomial_at(square, inverse_odd_factorials + 1, 8), rest),
            even = fused(square, polynomial_at(square, inverse_even_factorials, 8), splat(1));
  const bits quadrant = (bits)shifted, swapped = (quadrant & 1) != 0;
  *sine = negated_where((bits)((unsigned_bits)quadrant << 62), pick(swapped, even, odd));
  *cosine = negated_where((bits)((unsigned_bits)(quadrant + 1) << 62), pick(swapped, odd, even));
}

/* exp(x) = scale * (1 + the result), for |x| < 700. */
GA_INLINE vec reduced_expm1(vec x, vec *scale) {
  const vec shifted = fused(x, splat(1 / (LN2_HIGH + LN2_LOW)), splat(ROUNDER)),
            twos = shifted - ROUNDER;
  const vec rest = fused(twos, splat(-LN2_LOW), fused(twos, splat(-LN2_HIGH), x)),
            square = rest * rest;
  *scale = (vec)(((unsigned_bits)shifted + 1023) << 52);
  return fused(square,
               fused(rest, polynomial_at(square, inverse_odd_factorials + 1, 6),
                     polynomial_at(square, inverse_even_factorials, 7)),
               rest);
}

GA_INLINE vec exponential_of(vec x) {
  vec scale;
  const vec rest = reduced_expm1(x, &scale);
  return fused(scale, rest, scale);
}

GA_INLINE void hyperbolic_pair(vec x, vec *sine, vec *cosine) {
  vec scale;
  const vec rest = reduced_expm1(magnitude(x), &scale);
  const vec less_one = fused(scale, rest, scale - 1), reciprocal = 1 / (less_one + 1);
  const vec size = 0.5 * fused(less_one, reciprocal, less_one);
  *sine = negated_where((bits)x, size);
  *cosine = 0.5 * (less_one + 1 + reciprocal);
}

/* For a positive normal x. `less_one` is x - 1, to as many digits as the caller has. */
GA_INLINE vec logarithm_of(vec x, vec less_one) {
  const vec scale = power_below(x * 1.4142135623730951);
  const vec twos =
      (vec)((unsigned_bits)scale >> 52 | (unsigned_bits)splat(0x1p52)) - (0x1p52 + 1023);
  const vec above = pick(twos == 0, less_one, x - scale), z = above / fused(splat(2), scale, above);
  const vec rest = fused(2 * z * z * z, polynomial_at(z * z, odd_reciprocals + 1, 10), 2 * z);
  return fused(twos, splat(LN2_HIGH), fused(twos, splat(LN2_LOW), rest));
}

/* atan2(y, x) for y >= 0, where they are not both zero. */
GA_INLINE vec angle_of(vec y, vec x) {
  const bits steep = y > magnitude(x);
  const vec low = pick(steep, magnitude(x), y), high = pick(steep, y, magnitude(x));
  const bits second = low > 0.19891236737965800 * high, third = low > 0.66817863791929892 * high;
  const vec tangent = pick(third, splat(1), keep(second, splat(0x1.a827999fcef32p-2))),
            start = pick(third, splat(PI / 4), keep(second, splat(PI / 8)));
  const vec z = fused(-tangent, high, low) / fused(tangent, low, high), square = -z * z;
  const vec small = start + fused(z * square, polynomial_at(square, odd_reciprocals + 1, 10), z);
  const vec acute = pick(steep, PI / 2 - small, small);
  return pick(x < 0, PI - acute, acute);
}

#endif
