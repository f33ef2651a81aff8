/* The inverse of an even multivector of four vectors that are not null, such as a Lorentz rotor.
 * With reverse(a) a = s + q I, it is (s - q I) reverse(a) / (s^2 - q^2 I^2). */
#ifndef GA_EVEN_INVERSE_H
#define GA_EVEN_INVERSE_H

#include "kernels/lanes/row.h"

/* The sums s and q may cancel by this much, squared, before twice the precision is needed. */
#define EVEN_CANCELLATION2_MOST 0x1p10

enum { PSEUDOSCALAR_OF_4 = 15, EVEN_BLADES_OF_4 = 0x9669 };

/* `a` and `x` point at one vector of a tile's first row. Returns the lanes that it has done. */
GA_INLINE bits even_inverse_4(const plan *p, const vec *a, vec *x) {
  static const uint8_t blades[8] = {0, 3, 5, 6, 9, 10, 12, PSEUDOSCALAR_OF_4};
  vec reverse[8], turned[8], s = splat(0), q = splat(0), length2 = splat(0);
  UNROLL
  for (int i = 0; i < 8; i++)
    reverse[i] = i % 7 ? -a[ROW_VECTORS * blades[i]] : a[ROW_VECTORS * blades[i]];
  UNROLL
  for (int i = 0; i < 8; i++) {
    const vec own = a[ROW_VECTORS * blades[i]], signed_own = own * p->even_squares[i];
    turned[i] = reverse[7 - i] * p->even_turns[i]; /* I reverse(a) */
    length2 = fused(own, own, length2);
    s = fused(reverse[i], signed_own, s);
    q = fused(turned[i], signed_own, q);
  }
  const double square = p->even_squares[7];
  q = keep(magnitude(q) > SCALAR_TOLERANCE * length2, q * square);
  const vec denominator = fused(q * -square, q, s * s), own = s / denominator,
            other = q / denominator;
  UNROLL
  for (int i = 0; i < 8; i++)
    x[ROW_VECTORS * blades[i]] = fused_less(other, turned[i], own * reverse[i]);
  return in_range(length2) & (length2 * length2 < EVEN_CANCELLATION2_MOST * magnitude(denominator));
}

#endif
