/* Characteristic polynomials of tiny matrices, one in each lane. */
#ifndef GA_BLOCK_POLYNOMIALS_H
#define GA_BLOCK_POLYNOMIALS_H

#include "kernels/lanes/blocks.h"

/* The sums of the principal minors of a 4 x 4 matrix over R or C, from its 2 x 2 minors. */
GA_INLINE void minor_sums_4(vec *sums, const vec *a, int d) {
  static const int first[6] = {0, 0, 0, 1, 1, 2}, second[6] = {1, 2, 3, 2, 3, 3};
#define AT(i, j) (a + ((j)*4 + (i)) * d)
  vec top[6][2], bottom[6][2];
  clear(sums, 4 * d);
  UNROLL
  for (int p = 0; p < 6; p++) {
    const int i = first[p], j = second[p];
    entry_minor(top[p], AT(0, i), AT(1, j), AT(0, j), AT(1, i), d);
    entry_minor(bottom[p], AT(2, i), AT(3, j), AT(2, j), AT(3, i), d);
    entry_add_product(sums + d, 1, AT(i, i), AT(j, j), d);
    entry_add_product(sums + d, -1, AT(i, j), AT(j, i), d);
  }
  UNROLL
  for (int t = 0; t < 4 * d; t++)
    sums[t % d] += AT(t / d, t / d)[t % d];
  UNROLL
  for (int p = 0; p < 6; p++)
    entry_add_product(sums + 3 * d, p % 3 == 1 ? -1 : 1, top[p], bottom[5 - p], d);
  UNROLL
  for (int k = 0; k < 2; k++) { /* rows 0, 1, 2 + k, and rows k, 2, 3 */
    entry_add_product(sums + 2 * d, 1, AT(2 + k, 0), top[3 + k], d);
    entry_add_product(sums + 2 * d, -1, AT(2 + k, 1), top[1 + k], d);
    entry_add_product(sums + 2 * d, 1, AT(2 + k, 2 + k), top[0], d);
    entry_add_product(sums + 2 * d, 1, AT(k, k), bottom[5], d);
    entry_add_product(sums + 2 * d, -1, AT(k, 2), bottom[2 + 2 * k], d);
    entry_add_product(sums + 2 * d, 1, AT(k, 3), bottom[1 + 2 * k], d);
  }
#undef AT
}

/* By elimination, which keeps the digits of a small determinant where the minors cancel. */
static __attribute__((noinline, unused)) vec pivoted_determinant_4(const vec *given) {
  vec a[16], product = splat(1);
  copy(a, given, 16);
  UNROLL
  for (int k = 0; k < 4; k++) {
    UNROLL
    for (int i = k + 1; i < 4; i++) {
      const bits swapped = magnitude(a[4 * k + i]) > magnitude(a[5 * k]);
      product = negated_where(swapped, product);
      UNROLL
      for (int j = k; j < 4; j++)
        swap_where(swapped, a + 4 * j + k, a + 4 * j + i);
    }
    product *= a[5 * k];
    const vec reciprocal = 1 / a[5 * k];
    UNROLL
    for (int t = 0; t < 16; t++)
      if (t / 4 > k && t % 4 > k)
        a[t] = fused_less(a[4 * k + t % 4] * reciprocal, a[t / 4 * 4 + k], a[t]);
  }
  return product;
}

/* The polynomial of [p q; r s] over H is |x - p|^2 |x - s|^2 + |q|^2 |r|^2 - 2 Re((x - p)* q (x -
 * s)* r). */
GA_INLINE void quaternion_polynomial_2(vec *c, const vec *a) {
  const vec *p = a, *r = a + 4, *q = a + 8, *s = a + 12;
  const vec pp = squares(p, 4), ss = squares(s, 4), p_star[4] = {p[0], -p[1], -p[2], -p[3]};
  vec qr[4], rq[4], pq[4], rpq[4], linear = splat(0), constant = splat(0);
  entry_product(qr, q, r, 4);
  entry_product(rq, r, q, 4);
  entry_product(pq, p_star, q, 4);
  entry_product(rpq, r, pq, 4);
  UNROLL
  for (int i = 0; i < 4; i++) {
    linear = fused(p[i], qr[i], fused(s[i], rq[i], linear));
    constant = fused(s[i], rpq[i], constant);
  }
  c[1] = -2 * (p[0] + s[0]);
  c[2] = pp + ss + 4 * p[0] * s[0] - 2 * qr[0];
  c[3] = 2 * (linear - p[0] * ss - s[0] * pp);
  c[4] = pp * ss + squares(q, 4) * squares(r, 4) - 2 * constant;
}

/* Over R or C: 1, then the sums of the principal minors of each size. */
GA_INLINE void minor_sums(vec sums[10], const vec *a, int m, int d) {
  clear(sums, 10);
  sums[0] = splat(1);
  if (m == 4) {
    minor_sums_4(sums + d, a, d);
  } else if (m == 2) {
    sums[d] = a[0] + a[3 * d];
    sums[2 * d - 1] = a[d - 1] + a[4 * d - 1];
    entry_minor(sums + 2 * d, a, a + 3 * d, a + d, a + 2 * d, d);
  } else {
    copy(sums + d, a, d);
  }
}

/* The real polynomial of a block, of degree m over R and 2m otherwise. It uses no division, so it
 * is exact on small whole numbers. */
GA_INLINE void block_polynomial(vec *c, const vec *a, int m, int d) {
  c[0] = splat(1);
  if (d == 4 && m == 2) {
    quaternion_polynomial_2(c, a);
    return;
  }
  if (d == 4) {
    c[1] = -2 * a[0];
    c[2] = squares(a, 4);
    return;
  }
  vec sums[10];
  minor_sums(sums, a, m, d);
  UNROLL
  for (int k = 1; k <= m * d; k++) {
    vec sum = d == 1 ? sums[k] : splat(0);
    UNROLL
    for (int i = 0; i <= m; i++) /* over C, times the conjugate polynomial */
      if (d == 2 && k - i >= 0 && k - i <= m)
        sum = fused(sums[2 * i], sums[2 * (k - i)],
                    fused(sums[2 * i + 1], sums[2 * (k - i) + 1], sum));
    c[k] = k % 2 ? -sum : sum;
  }
}

#endif
