/* The inverse of an even multivector of four or five vectors that are not null, such as a Lorentz
 * rotor. With reverse(a) a = s + q, where q has grade 4 and a scalar square, it is
 * (s - q) reverse(a) / (s^2 - q^2). */
#ifndef GA_EVEN_INVERSE_H
#define GA_EVEN_INVERSE_H

#include "kernels/lanes/row.h"

/* The sums s and q may cancel by this much, squared, before twice the precision is needed. */
#define EVEN_CANCELLATION2_MOST 0x1p10

/* The even blades in the order of their masks. Blades i and j multiply to blade i XOR j. */
GA_INLINE int even_blade(int i) {
  return 2 * i + __builtin_parity((unsigned)i);
}

/* `a` and `x` point at one vector of a tile's first row. Returns the lanes that it has done. */
GA_INLINE bits even_inverse_of(const plan *p, const vec *a, vec *x, int n) {
  const int count = 1 << (n - 1), fours = n == 4 ? 1 : 5;
  vec reverse[16], q[5], s = splat(0), length2 = splat(0);
  UNROLL
  for (int i = 0; i < count; i++) {
    const vec own = a[ROW_VECTORS * even_blade(i)];
    reverse[i] = __builtin_popcount((unsigned)even_blade(i)) == 2 ? -own : own;
    length2 = fused(own, own, length2);
    s = fused(reverse[i], own * p->even_squares[i], s);
  }
  vec denominator = s * s;
  UNROLL
  for (int k = 0; k < fours; k++) {
    const int four = EVEN_FOUR(k);
    vec half = splat(0); /* the terms come in equal pairs */
    UNROLL
    for (int i = 0; i < count; i++)
      if (i < (i ^ four))
        half = fused(reverse[i ^ four],
                     a[ROW_VECTORS * even_blade(i)] * (p->even_turns[k][i] * p->even_squares[i]),
                     half);
    q[k] =
        keep(magnitude(half) > SCALAR_TOLERANCE / 2 * length2, half * (2 * p->even_squares[four]));
    denominator = fused(q[k] * -p->even_squares[four], q[k], denominator);
  }
  const vec reciprocal = 1 / denominator;
  UNROLL
  for (int i = 0; i < count; i++) {
    vec sum = s * reverse[i];
    UNROLL
    for (int k = 0; k < fours; k++)
      sum = fused_less(q[k], reverse[i ^ EVEN_FOUR(k)] * p->even_turns[k][i], sum);
    x[ROW_VECTORS * even_blade(i)] = sum * reciprocal;
  }
  return in_range(length2) & (length2 * length2 < EVEN_CANCELLATION2_MOST * magnitude(denominator));
}

#endif
