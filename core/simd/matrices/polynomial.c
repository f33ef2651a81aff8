/* The characteristic polynomial, through a Hessenberg form. */
#include "simd/matrices/entries.h"

enum { RUN_MOST = 4 }; /* vectors of a column that stay in registers */

/* Takes `multipliers` times the pivot's row from the free rows, and adds the same multiples of the
 * free columns to the pivot's column. It does `run` vectors of each column, from vector `first`. */
GA_INLINE void eliminate(double *a, size_t pivot, uint64_t free_columns, const double *multipliers,
                         size_t first, size_t run, size_t size, size_t parts) {
  const size_t length = size * parts;
  double *target = a + pivot * length;
  entries scaled[RUN_MOST];
  vec sums[RUN_MOST], turned_sums[RUN_MOST];
  UNROLL
  for (size_t v = 0; v < run; v++) {
    scaled[v] = entries_of(load(multipliers + (first + v) * LANES), parts);
    sums[v] =
        less_multiple(load(target + (first + v) * LANES), scaled[v], target + pivot * parts, parts);
    turned_sums[v] = splat(0);
  }
  for (; free_columns; free_columns &= free_columns - 1) {
    const size_t j = (size_t)__builtin_ctzll(free_columns);
    double *column = a + j * length;
    const double factor[2] = {column[pivot * parts], column[pivot * parts + parts - 1]};
    UNROLL
    for (size_t v = 0; v < run; v++) {
      const vec next = less_multiple(load(column + (first + v) * LANES), scaled[v], factor, parts);
      store(column + (first + v) * LANES, next);
      sums[v] = fused(next, splat(multipliers[j * parts]), sums[v]);
      if (parts == 2)
        turned_sums[v] = fused(next, splat(multipliers[2 * j + 1]), turned_sums[v]);
    }
  }
  UNROLL
  for (size_t v = 0; v < run; v++)
    store(target + (first + v) * LANES, parts == 2 ? sums[v] + times_i(turned_sums[v]) : sums[v]);
}

/* Stabilised elementary similarities (Martin and Wilkinson, Similarity reduction of a general
 * matrix to Hessenberg form). Nothing is swapped: the order is restored at the end. */
GA_INLINE void hessenberg_sized(double *h, double *a, size_t size, size_t parts) {
  const size_t length = size * parts, width = length / LANES,
               run = width < RUN_MOST ? width : RUN_MOST;
  bits is_free[WIDTH_MOST];
  size_t order[SIMD_SIZE_MOST + 1];
  uint64_t free_columns = UINT64_MAX >> (64 - size) & ~(uint64_t)1;
  free_all_rows(is_free, width);
  is_free[0] = outside_row(0, 0, parts);
  order[0] = 0;
  _Pragma("GCC unroll 1") for (size_t k = 0; k + 2 < size; k++) {
    const double *column = a + order[k] * length;
    const size_t pivot = order[k + 1] = take_pivot(column, is_free, width, parts);
    double reciprocal[2], multipliers[2 * SIMD_SIZE_MOST];
    free_columns &= ~((uint64_t)1 << pivot);
    if (invert_entry(reciprocal, column + pivot * parts, parts) == 0)
      continue;
    for (size_t v = 0; v < width; v++)
      store(multipliers + v * LANES,
            keep(is_free[v],
                 entries_times(entries_of(load(column + v * LANES), parts), reciprocal, parts)));
    /* The run with the pivot's row comes last, since the others read that row. */
    const size_t last = pivot * parts / LANES & ~(run - 1);
    for (size_t done = run; done <= width; done += run)
      eliminate(a, pivot, free_columns, multipliers, (last + done) & (width - 1), run, size, parts);
  }
  order[size - 1] = (size_t)__builtin_ctzll(free_columns);
  for (size_t i = 0; i < size; i++)
    for (size_t j = i ? i - 1 : 0; j < size; j++)
      memcpy(h + j * length + i * parts, a + order[j] * length + order[i] * parts,
             parts * sizeof *h);
}

void routine_hessenberg(double *h, double *a, square s) {
  WITH_SIZE(s, hessenberg_sized, h, a);
}

/* The factor of each earlier polynomial in polynomial i: column i - 1 of h, times a product of
 * subdiagonal entries. */
GA_INLINE void recurrence_factors(double *factors, const double *h, size_t i, size_t size,
                                  size_t parts) {
  double re = 1, im = 0;
  for (size_t done = 1; done <= i; done++) {
    const size_t row = i - done;
    const double *entry = h + ((i - 1) * size + row) * parts,
                 *below = h + ((row ? row - 1 : 0) * size + row) * parts;
    if (parts == 1) {
      factors[row] = re * *entry;
      re *= *below;
      continue;
    }
    factors[2 * row] = re * entry[0] - im * entry[1];
    factors[2 * row + 1] = re * entry[1] + im * entry[0];
    const double next = re * below[0] - im * below[1];
    im = re * below[1] + im * below[0];
    re = next;
  }
}

/* The recurrence on the leading submatrices (Rehman and Ipsen, La Budde's method for computing
 * characteristic polynomials). Polynomial i fills whole vectors, after one vector of zeros. */
GA_INLINE double *recurrence(const double *h, double *room, size_t size, size_t parts) {
  const size_t step = ((size + 1) * parts + LANES - 1) / LANES * LANES + LANES;
  double *const first = room + LANES, *factors = room + (size + 1) * step;
  store(room, splat(0));
  store(first, splat(0));
  store(first + LANES, splat(0));
  first[0] = 1;
  for (size_t i = 1; i <= size; i++) {
    double *own = first + i * step;
    size_t at = 0;
    recurrence_factors(factors, h, i, size, parts);
    store(own - LANES, splat(0));
    for (; at < (i + 1) * parts; at += LANES) {
      vec sum = load(own - step + at - parts), turned = splat(0);
      for (size_t row = at / parts; row < i; row++) {
        const vec earlier = load(first + row * step + at);
        sum = fused_less(earlier, splat(factors[row * parts]), sum);
        if (parts == 2)
          turned = fused_less(earlier, splat(factors[2 * row + 1]), turned);
      }
      store(own + at, parts == 2 ? sum + times_i(turned) : sum);
    }
    if (i < size)
      store(own + at, splat(0));
  }
  return first + size * step;
}

double *routine_hessenberg_polynomial(const double *h, square s, double *room) {
  return s.entries == REAL_ENTRIES ? recurrence(h, room, s.size, 1)
                                   : recurrence(h, room, s.size, 2);
}
