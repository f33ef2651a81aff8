/* Tiny matrices over R, C or H, one in each lane. Entry (i, j) of an m x m matrix with d parts
 * starts at (j * m + i) * d. With m and d constant, each function unrolls into straight code. */
#ifndef GA_BLOCKS_H
#define GA_BLOCKS_H

#include "kernels/lanes/row.h"

/* Within this ratio, cofactors keep the promised 100 kappa epsilon. */
#define KERNEL_COFACTOR_RATIO2 0x1p11
/* Past this, the determinant has too few digits to judge the condition. */
#define KERNEL_COFACTOR_CONDITION2 0x1p60

GA_INLINE vec squares(const vec *a, int count) {
  vec sums[2] = {a[0] * a[0], splat(0)};
  UNROLL
  for (int i = 1; i < count; i++)
    sums[i % 2] = fused(a[i], a[i], sums[i % 2]);
  return count == 1 ? sums[0] : sums[0] + sums[1];
}

/* sum += sign * a * b, or with `is_first`, sum = that. Parts i and j multiply to part i XOR j. */
GA_INLINE void entry_accumulate(vec *sum, int sign, const vec *a, const vec *b, int d,
                                bool is_first) {
  static const int unit_sign[4][4] = {{1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}};
  UNROLL
  for (int t = 0; t < d * d; t++) {
    const int i = t / d, j = t % d;
    const bool adds = sign * unit_sign[i][j] > 0;
    if (is_first && !i)
      sum[j] = adds ? a[0] * b[j] : fused_less(a[0], b[j], splat(-0.0));
    else
      sum[i ^ j] = adds ? fused(a[i], b[j], sum[i ^ j]) : fused_less(a[i], b[j], sum[i ^ j]);
  }
}

GA_INLINE void entry_add_product(vec *sum, int sign, const vec *a, const vec *b, int d) {
  entry_accumulate(sum, sign, a, b, d, false);
}

GA_INLINE void copy(vec *to, const vec *from, int count) {
  UNROLL
  for (int i = 0; i < count; i++)
    to[i] = from[i];
}

/* Negative zero, so that the compiler may drop the first addition. */
GA_INLINE void clear(vec *to, int count) {
  UNROLL
  for (int i = 0; i < count; i++)
    to[i] = splat(-0.0);
}

GA_INLINE void entry_product(vec *x, const vec *a, const vec *b, int d) {
  vec sum[4];
  entry_accumulate(sum, 1, a, b, d, true);
  copy(x, sum, d);
}

GA_INLINE void entry_inverse(vec *x, const vec *a, int d) {
  const vec reciprocal = 1 / (d == 1 ? a[0] : squares(a, d));
  x[0] = d == 1 ? reciprocal : a[0] * reciprocal;
  UNROLL
  for (int i = 1; i < d; i++)
    x[i] = -a[i] * reciprocal;
}

/* x = a * b - c * e */
GA_INLINE void entry_minor(vec *x, const vec *a, const vec *b, const vec *c, const vec *e, int d) {
  entry_product(x, a, b, d);
  entry_add_product(x, -1, c, e, d);
}

GA_INLINE void swap_where(bits where, vec *a, vec *b) {
  const vec first = pick(where, *b, *a);
  *b = pick(where, *a, *b);
  *a = first;
}

GA_INLINE void block_product(vec *restrict x, const vec *a, const vec *b, int m, int d) {
  for (int j = 0; j < m; j++) {
    vec column[8];

    UNROLL
    for (int t = 0; t < m * m; t++)
      entry_accumulate(column + t % m * d, 1, a + t * d, b + (j * m + t / m) * d, d, t < m);
    copy(x + j * m * d, column, m * d);
  }
}

/* One step of Gauss-Jordan elimination, in place. */
GA_INLINE void block_eliminate(vec *a, int k, int m, int d) {
  vec pivot[4];
  entry_inverse(pivot, a + (k * m + k) * d, d);
  UNROLL
  for (int j = 0; j < m; j++) {
    if (j == k)
      continue;
    entry_product(a + (j * m + k) * d, pivot, a + (j * m + k) * d, d);
    UNROLL
    for (int i = 0; i < m; i++)
      if (i != k)
        entry_add_product(a + (j * m + i) * d, -1, a + (k * m + i) * d, a + (j * m + k) * d, d);
  }
  UNROLL
  for (int i = 0; i < m; i++) {
    vec sum[4];
    entry_accumulate(sum, -1, a + (k * m + i) * d, pivot, d, true);
    copy(a + (k * m + i) * d, i == k ? pivot : sum, d);
  }
}

/* Cramer's rule, which is forward stable at size 2; above that, pivoting by blends. */
GA_INLINE void block_inverse(vec *a, int m, int d) {
  if (m == 2 && d < 4) {
    vec det[2], scale[2], negated[2], first[2];
    entry_minor(det, a, a + 3 * d, a + d, a + 2 * d, d);
    entry_inverse(scale, det, d);
    negated[0] = -scale[0];
    negated[d - 1] = -scale[d - 1];
    entry_product(first, a + 3 * d, scale, d);
    entry_product(a + 3 * d, a, scale, d);
    entry_product(a + d, a + d, negated, d);
    entry_product(a + 2 * d, a + 2 * d, negated, d);
    copy(a, first, d);
    return;
  }
  bits swapped[16];
  UNROLL
  for (int k = 0; k < m; k++) {
    UNROLL
    for (int i = k + 1; i < m; i++) {
      swapped[k * m + i] = squares(a + (k * m + i) * d, d) > squares(a + (k * m + k) * d, d);
      UNROLL
      for (int t = 0; t < m * d; t++)
        swap_where(swapped[k * m + i], a + (t / d * m + k) * d + t % d,
                   a + (t / d * m + i) * d + t % d);
    }
    block_eliminate(a, k, m, d);
  }
  UNROLL
  for (int s = m * m - 1; s > 0; s--) {
    UNROLL
    for (int t = 0; t < m * d; t++)
      if (s % m > s / m)
        swap_where(swapped[s], a + s / m * m * d + t, a + s % m * m * d + t);
  }
}

/* The adjugate of a 4 x 4 matrix over R or C, over its determinant: it needs no pivots.
 * Its error is about epsilon * kappa * |a|^3 / |adj a|, so it returns the lanes where that
 * last ratio is small. */
GA_INLINE bits cofactor_inverse_4(vec *x, const vec *a, int d) {
  static const int pair[4][4] = {{-1, 0, 1, 2}, {0, -1, 3, 4}, {1, 3, -1, 5}, {2, 4, 5, -1}};
  vec minors[6][2], det[2], scale[2];
  UNROLL
  for (int half = 0; half < 2;
       half++) { /* the cofactors of two rows, from the minors of the others */
    const vec *upper = a + (2 - 2 * half) * d, *lower = upper + d;
    UNROLL
    for (int t = 0; t < 16; t++)
      if (t / 4 < t % 4)
        entry_minor(minors[pair[t / 4][t % 4]], upper + t / 4 * 4 * d, lower + t % 4 * 4 * d,
                    upper + t % 4 * 4 * d, lower + t / 4 * 4 * d, d);
    UNROLL
    for (int t = 8 * half; t < 8 * half + 8; t++) {
      const int row = t / 4, column = t % 4;

      UNROLL
      for (int place = 0; place < 3; place++) {
        const int j = place + (place >= column);
        entry_accumulate(x + t * d, (row + column + place) % 2 ? -1 : 1,
                         a + (j * 4 + (row ^ 1)) * d, minors[5 - pair[j][column]], d, !place);
      }
    }
  }

  UNROLL
  for (int j = 0; j < 4; j++)
    entry_accumulate(det, 1, a + j * 4 * d, x + j * d, d, !j);
  entry_inverse(scale, det, d);
  const vec a2 = squares(a, 16 * d), adjugate2 = squares(x, 16 * d), det2 = squares(det, d);
  UNROLL
  for (int t = 0; t < 16; t++)
    entry_product(x + t * d, x + t * d, scale, d);
  return (a2 * a2 * a2 < KERNEL_COFACTOR_RATIO2 * adjugate2) &
         (adjugate2 * a2 < KERNEL_COFACTOR_CONDITION2 * det2);
}

#endif
