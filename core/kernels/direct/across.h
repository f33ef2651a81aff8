/* The inverse of one multivector whose matrix is complex, with four entries in each AVX-512 vector.
 * A lone multivector in one lane takes several times as long. Each entry goes through the same
 * roundings as in layout_inverse, so the bits are those of a batch. */
#ifndef GA_ACROSS_H
#define GA_ACROSS_H

#include "kernels/lanes/blocks.h"

/* Its sums round otherwise than the lanes' do, so it declines a little earlier. */
#define KERNEL_ACROSS_MARGIN (1 - 0x1p-20)

#if LANES == 8

/* Entries 0 to 3 are those of a, and 4 to 7 those of b. */
GA_INLINE vec entries_of(vec a, vec b, int64_t i, int64_t j, int64_t k, int64_t l) {
  const bits from = {2 * i, 2 * i + 1, 2 * j, 2 * j + 1, 2 * k, 2 * k + 1, 2 * l, 2 * l + 1};
  return _mm512_permutex2var_pd(a, (__m512i)from, b);
}

GA_INLINE vec entry_everywhere(vec a, int i) {
  return entries_of(a, a, i, i, i, i);
}

GA_INLINE vec negate_entries(vec a, int i, int j) {
  const bits entry = {0, 0, 1, 1, 2, 2, 3, 3};
  return (vec)((bits)a ^ (((entry == i) | (entry == j)) & INT64_MIN));
}

/* sum + a * b */
GA_INLINE vec entries_add_product(vec sum, vec a, vec b) {
  const bits real = {INT64_MIN, 0, INT64_MIN, 0, INT64_MIN, 0, INT64_MIN, 0};
  const vec turned = (vec)((bits)xor_lanes(b, 1) ^ real);
  return fused(_mm512_unpackhi_pd(a, a), turned, fused(_mm512_unpacklo_pd(a, a), b, sum));
}

GA_INLINE vec entries_product(vec a, vec b) {
  return entries_add_product(splat(-0.0), a, b);
}

GA_INLINE vec entries_inverse(vec a) {
  vec x[2];
  entry_inverse(x, (vec[]){_mm512_unpacklo_pd(a, a), _mm512_unpackhi_pd(a, a)}, 2);
  return _mm512_unpacklo_pd(x[0], x[1]);
}

GA_INLINE double all_squares(const vec *a, int count) {
  return _mm512_reduce_add_pd(squares(a, count));
}

/* Eight of the doubles in `count` vectors, which is 1 or 4. */
GA_INLINE vec gather(const vec *from, int count, const uint8_t *places) {
  const __m512i at = _mm512_cvtepu8_epi64(_mm_loadl_epi64((const __m128i *)places));
  if (count == 1)
    return _mm512_permutexvar_pd(at, from[0]);
  return pick((bits)at >= 2 * LANES, _mm512_permutex2var_pd(from[2], at, from[3]),
              _mm512_permutex2var_pd(from[0], at, from[1]));
}

GA_INLINE void hadamard_across(vec *v, int count) {
  if (count == 1) {
    v[0] = xor_lanes(v[0], 4) + negate_entries(v[0], 2, 3);
    return;
  }
  const vec a = v[0] + v[1], b = v[0] - v[1], c = v[2] + v[3], d = v[2] - v[3];
  copy(v, (vec[]){a + c, b + d, a - c, b - d}, 4);
}

/* On slots: entry i of column j is in place i XOR j. */
GA_INLINE vec inverse_across_2(vec a) {
  const vec det =
      entries_add_product(entries_product(entry_everywhere(a, 0), entry_everywhere(a, 2)),
                          -entry_everywhere(a, 1), entry_everywhere(a, 3));
  return entries_product(negate_entries(entries_of(a, a, 2, 1, 0, 3), 1, 3), entries_inverse(det));
}

/* As cofactor_inverse_4, on slots. It declines a little earlier, whatever its sums round to. */
GA_INLINE bool inverse_across_4(vec *a) {
  const vec left[2] = {entries_of(a[0], a[1], 0, 5, 1, 4), entries_of(a[0], a[1], 2, 7, 3, 6)},
            right[2] = {entries_of(a[2], a[3], 2, 7, 3, 6), entries_of(a[2], a[3], 0, 5, 1, 4)};
  vec others[4][3], x[4]; /* for each row, the three entries beside each column */
  UNROLL
  for (int row = 0; row < 4; row++) {
    const int l = row % 2 * 2, r = l + 4;
    others[row][0] = entries_of(left[row / 2], right[row / 2], l + 1, l, l, l);
    others[row][1] = entries_of(left[row / 2], right[row / 2], r, r, l + 1, l + 1);
    others[row][2] = entries_of(left[row / 2], right[row / 2], r + 1, r + 1, r + 1, r);
  }
  clear(x, 4);
  UNROLL
  for (int t = 0; t < 12; t++) {
    const int row = t / 3, place = t % 3, p = place == 0, q = 2 - (place == 2);
    const vec *upper = others[2 - row / 2 * 2], *lower = others[3 - row / 2 * 2];
    const vec minor = entries_add_product(entries_product(upper[p], lower[q]), -upper[q], lower[p]);
    const vec factor = others[row ^ 1][place];
    x[row] = entries_add_product(x[row], (row + place) % 2 ? -factor : factor, minor);
  }
  vec det = splat(-0.0);
  UNROLL
  for (int j = 0; j < 4; j++) {
    x[j] = negate_entries(x[j], 1, 3);
    det = entries_add_product(det, entry_everywhere(a[j], j), entry_everywhere(x[0], j));
  }
  const double a2 = all_squares(a, 4), adjugate2 = all_squares(x, 4);
  const vec scale = entries_inverse(det);
  UNROLL
  for (int j = 0; j < 4; j++)
    a[j] = entries_product(xor_lanes(x[j], 2 * (size_t)j), scale);
  return a2 * a2 * a2 < KERNEL_ACROSS_MARGIN * KERNEL_COFACTOR_RATIO2 * adjugate2 &&
         adjugate2 * a2 < KERNEL_ACROSS_MARGIN * KERNEL_COFACTOR_CONDITION2 *
                              (det[0] * det[0] + det[1] * det[1]);
}

GA_INLINE bool layout_inverse_across(const plan *p, int count, const double *a, double *x) {
  const layout *whole = &p->whole;
  vec coefs[4], slots[4];
  UNROLL
  for (int i = 0; i < count; i++)
    coefs[i] = load(a + i * LANES);
  UNROLL
  for (int i = 0; i < count; i++)
    slots[i] = gather(coefs, count, p->slot_position + i * LANES) * load(whole->sign + i * LANES);
  hadamard_across(slots, count);
  if (count == 1)
    slots[0] = inverse_across_2(slots[0]);
  else if (!inverse_across_4(slots))
    return false;
  hadamard_across(slots, count);
  UNROLL
  for (int i = 0; i < count; i++)
    slots[i] = slots[i] * (load(whole->sign + i * LANES) * (count == 1 ? 0.5 : 0.25)) + 0.0;
  const double norm2 = all_squares(coefs, count);
  if (!(norm2 * KERNEL_ACROSS_MARGIN > KERNEL_NORM2_LEAST &&
        norm2 < KERNEL_ACROSS_MARGIN * KERNEL_NORM2_MOST &&
        norm2 * all_squares(slots, count) < KERNEL_ACROSS_MARGIN * KERNEL_INVERSE_CONDITION2))
    return false;
  UNROLL
  for (int i = 0; i < count; i++)
    store(x + i * LANES, gather(slots, count, p->position_slot + i * LANES));
  return true;
}

/* For a multivector that takes the whole matrix. False leaves it to the lanes. */
GA_INLINE bool inverse_across(const plan *p, unsigned n, const double *a, double *x) {
  if (p->whole.parts != 2 || n < 3)
    return false;
  return n == 3 ? layout_inverse_across(p, 1, a, x) : layout_inverse_across(p, 4, a, x);
}

#endif
#endif
