/* Tiny matrices over R, C or H, one in each lane. Entry (i, j) of an m x m matrix with d parts
 * starts at (j * m + i) * d. With m and d constant, each function unrolls into straight code. */
#ifndef GA_BLOCKS_H
#define GA_BLOCKS_H

#include "kernels/vector.h"

GA_INLINE vec squares(const vec *a, int count) {
  vec sums[2] = {a[0] * a[0], splat(0)};
  UNROLL
  for (int i = 1; i < count; i++)
    sums[i % 2] = fused(a[i], a[i], sums[i % 2]);
  return sums[0] + sums[1];
}

/* sum += sign * a * b. Parts i and j multiply to part i XOR j. */
GA_INLINE void entry_add_product(vec *sum, int sign, const vec *a, const vec *b, int d) {
  static const int unit_sign[4][4] = {{1, 1, 1, 1}, {1, -1, 1, -1}, {1, -1, -1, 1}, {1, 1, -1, -1}};
  UNROLL
  for (int t = 0; t < d * d; t++) {
    const int i = t / d, j = t % d;
    sum[i ^ j] = fused(sign * unit_sign[i][j] > 0 ? a[i] : -a[i], b[j], sum[i ^ j]);
  }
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
  clear(sum, d);
  entry_add_product(sum, 1, a, b, d);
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
    clear(column, m * d);
    UNROLL
    for (int t = 0; t < m * m; t++)
      entry_add_product(column + t % m * d, 1, a + t * d, b + (j * m + t / m) * d, d);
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
    clear(sum, d);
    entry_add_product(sum, -1, a + (k * m + i) * d, pivot, d);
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
      clear(x + t * d, d);
      UNROLL
      for (int place = 0; place < 3; place++) {
        const int j = place + (place >= column);
        entry_add_product(x + t * d, (row + column + place) % 2 ? -1 : 1,
                          a + (j * 4 + (row ^ 1)) * d, minors[5 - pair[j][column]], d);
      }
    }
  }
  clear(det, d);
  UNROLL
  for (int j = 0; j < 4; j++)
    entry_add_product(det, 1, a + j * 4 * d, x + j * d, d);
  entry_inverse(scale, det, d);
  const vec a2 = squares(a, 16 * d), adjugate2 = squares(x, 16 * d), det2 = squares(det, d);
  UNROLL
  for (int t = 0; t < 16; t++)
    entry_product(x + t * d, x + t * d, scale, d);
  return (a2 * a2 * a2 < KERNEL_COFACTOR_RATIO2 * adjugate2) &
         (adjugate2 * a2 < KERNEL_COFACTOR_CONDITION2 * det2);
}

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
    linear += p[i] * qr[i] + s[i] * rq[i];
    constant += s[i] * rpq[i];
  }
  c[1] = -2 * (p[0] + s[0]);
  c[2] = pp + ss + 4 * p[0] * s[0] - 2 * qr[0];
  c[3] = 2 * (linear - p[0] * ss - s[0] * pp);
  c[4] = pp * ss + squares(q, 4) * squares(r, 4) - 2 * constant;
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
  vec sums[10] = {splat(1), splat(0)};
  if (m == 4) {
    minor_sums_4(sums + d, a, d);
  } else if (m == 2) {
    sums[d] = a[0] + a[3 * d];
    sums[2 * d - 1] = a[d - 1] + a[4 * d - 1];
    entry_minor(sums + 2 * d, a, a + 3 * d, a + d, a + 2 * d, d);
  } else {
    copy(sums + d, a, d);
  }
  UNROLL
  for (int k = 1; k <= m * d; k++) {
    vec sum = d == 1 ? sums[k] : splat(0);
    UNROLL
    for (int i = 0; i <= m; i++) /* over C, times the conjugate polynomial */
      if (d == 2 && k - i >= 0 && k - i <= m)
        sum += sums[2 * i] * sums[2 * (k - i)] + sums[2 * i + 1] * sums[2 * (k - i) + 1];
    c[k] = k % 2 ? -sum : sum;
  }
}

GA_INLINE void complex_root(vec *x, const vec *z) {
  const vec larger = root(0.5 * (root(squares(z, 2)) + magnitude(z[0])));
  const vec smaller = keep(larger > 0, 0.5 * z[1] / larger);
  const bits right = z[0] >= 0;
  x[1] = pick(right, smaller, pick(z[1] < 0, -larger, larger));
  x[0] = pick(right, larger, magnitude(smaller));
}

/* The principal root of a block with two eigenvalues. With a = h + v and v^2 = q, both central,
 * it is t/2 + v/t, where t is the sum of the roots of h +- sqrt(q). Returns the lanes whose
 * eigenvalues are clear of the negative axis by the measure `margin`. */
GA_INLINE bits block_root_2(vec *x, const vec *a, vec margin, int m, int d) {
  if (m == 2 && d == 2) {
    const vec h[2] = {0.5 * (a[0] + a[6]), 0.5 * (a[1] + a[7])};
    const vec v[2] = {0.5 * (a[0] - a[6]), 0.5 * (a[1] - a[7])};
    vec q[2], up[2], down[2], reciprocal[2];
    entry_product(q, v, v, 2);
    entry_add_product(q, 1, a + 2, a + 4, 2);
    complex_root(q, q);
    complex_root(up, (vec[]){h[0] + q[0], h[1] + q[1]});
    complex_root(down, (vec[]){h[0] - q[0], h[1] - q[1]});
    const vec t[2] = {up[0] + down[0], up[1] + down[1]};
    entry_inverse(reciprocal, t, 2);
    entry_product(q, v, reciprocal, 2);
    entry_product(x + 2, a + 2, reciprocal, 2);
    entry_product(x + 4, a + 4, reciprocal, 2);
    UNROLL
    for (int i = 0; i < 2; i++) {
      x[i] = 0.5 * t[i] + q[i];
      x[6 + i] = 0.5 * t[i] - q[i];
    }
    const vec side = margin * KERNEL_ROOT_SIDE; /* over C, only t and the side of the axis matter */
    return (squares(t, 2) > margin) & (squares(up, 2) > margin) & (squares(down, 2) > margin) &
           (up[0] * up[0] > side) & (down[0] * down[0] > side);
  }
  const vec h = m == 2 ? 0.5 * (a[0] + a[3]) : a[0], v = m == 2 ? 0.5 * (a[0] - a[3]) : splat(0);
  const vec q = m == 2 ? v * v + a[1] * a[2] : d == 1 ? splat(0) : -squares(a + 1, d - 1);
  const vec s = root(h * h - q), t2 = 2 * pick(h < 0, q / (h - s), h + s);
  const vec t = root(t2), reciprocal = 1 / t;
  UNROLL
  for (int i = 1; i < m * m * d; i++)
    x[i] = a[i] * reciprocal;
  x[0] = 0.5 * t + v * reciprocal;
  if (m == 2)
    x[3] = 0.5 * t - v * reciprocal;
  return (t2 > margin) & (s > margin);
}

/* Dual quaternions: a[0..3] + epsilon a[4..7], with epsilon central and epsilon^2 = 0. */
GA_INLINE void dual_product(vec *restrict x, const vec *a, const vec *b) {
  entry_product(x, a, b, 4);
  entry_product(x + 4, a, b + 4, 4);
  entry_add_product(x + 4, 1, a + 4, b, 4);
}

GA_INLINE void dual_inverse(vec *a) {
  const vec reciprocal = 1 / squares(a, 4);
  const vec slope = 2 * reciprocal * (a[0] * a[4] + a[1] * a[5] + a[2] * a[6] + a[3] * a[7]);
  UNROLL
  for (int i = 0; i < 4; i++) {
    const vec factor = i ? -reciprocal : reciprocal;
    a[4 + i] = (a[4 + i] - slope * a[i]) * factor;
    a[i] *= factor;
  }
}

/* The null part y of the root x solves x y + y x = a[4..7]. */
GA_INLINE bits dual_root(vec *x, const vec *a, vec margin) {
  const bits ok = block_root_2(x, a, margin, 1, 4);
  x[4] = 0.5 * (x[0] * a[4] + x[1] * a[5] + x[2] * a[6] + x[3] * a[7]) / squares(x, 4);
  const vec reciprocal = 1 / x[0];
  UNROLL
  for (int i = 1; i < 4; i++)
    x[4 + i] = (0.5 * a[4 + i] - x[4] * x[i]) * reciprocal;
  return ok;
}

#endif
