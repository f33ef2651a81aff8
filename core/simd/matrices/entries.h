/* Vectors that hold a run of a column's real or complex entries. `parts` is 1 or 2. */
#ifndef GA_ENTRIES_H
#define GA_ENTRIES_H

#define LANES_MOST 4
#include "simd/matrices/routines.h"

enum { WIDTH_MOST = 2 * SIMD_SIZE_MOST / LANES };

GA_INLINE vec times_i(vec v) {
  return xor_lanes(v, 1) * load((const double[]){-1, 1, -1, 1});
}

/* A vector of entries, with what a product by a complex number needs of it. */
typedef struct entries {
  vec own, turned;
} entries;

GA_INLINE entries entries_of(vec v, size_t parts) {
  return (entries){v, parts == 2 ? times_i(v) : v};
}

GA_INLINE vec entries_times(entries e, const double *factor, size_t parts) {
  return parts == 2 ? fused(e.turned, splat(factor[1]), e.own * factor[0]) : e.own * factor[0];
}

/* sum - e * factor */
GA_INLINE vec less_multiple(vec sum, entries e, const double *factor, size_t parts) {
  sum = fused_less(e.own, splat(factor[0]), sum);
  return parts == 2 ? fused_less(e.turned, splat(factor[1]), sum) : sum;
}

/* The lanes of vector `v` of a column that lie outside this row. */
GA_INLINE bits outside_row(size_t row, size_t v, size_t parts) {
  /* A window on a line of ones, with a gap of one entry in its middle. */
  enum { MIDDLE = 2 * SIMD_SIZE_MOST };
  __extension__ static const int64_t lines[2][2 * MIDDLE] = {
      {[0 ... MIDDLE - 1] = -1, [MIDDLE + 1 ... 2 * MIDDLE - 1] = -1},
      {[0 ... MIDDLE - 1] = -1, [MIDDLE + 2 ... 2 * MIDDLE - 1] = -1}};
  bits window;
  memcpy(&window, lines[parts - 1] + MIDDLE + v * LANES - row * parts, sizeof window);
  return window;
}

GA_INLINE void free_all_rows(bits *is_free, size_t width) {
  for (size_t v = 0; v < width; v++)
    is_free[v] = ~(bits){0};
}

/* The free row with the largest entry. Each size carries its place in its last bits, so one search
 * finds both. The row is then no longer free. */
GA_INLINE size_t take_pivot(const double *column, bits *is_free, size_t width, size_t parts) {
  enum { PLACE_BITS = 2 * WIDTH_MOST * LANES - 1 };
  vec best = splat(0);
  _Pragma("GCC unroll 4") for (size_t v = 0; v < width; v++) {
    const vec own = magnitude(load(column + v * LANES)),
              size = parts == 2 ? own + xor_lanes(own, 1) : own;
    /* Shifted and raised, even zero, Inf and NaN are ordinary numbers, so a free row always wins.
     */
    const bits place =
        ((int64_t)1 << 62) + (int64_t)(PLACE_BITS - v * LANES) - (bits){EACH_LANE(PICK_ACROSS, 0)};
    const vec key =
        (vec)((((bits)((unsigned_bits)size >> 2) & ~(int64_t)PLACE_BITS) | place) & is_free[v]);
    best = v ? larger(key, best) : key;
  }
  best = larger(best, xor_lanes(best, 1));
  best = larger(best, xor_lanes(best, 2));
  const size_t row = (PLACE_BITS - (size_t)(((bits)best)[0] & PLACE_BITS)) / parts;
  if (width <= 2) /* these stay in registers */
    for (size_t v = 0; v < width; v++)
      is_free[v] &= outside_row(row, v, parts);
  else
    is_free[row * parts / LANES] &= outside_row(row, row * parts / LANES, parts);
  return row;
}

/* Returns the entry itself if it is real, and otherwise its squared modulus. */
GA_INLINE double invert_entry(double *x, const double *entry, size_t parts) {
  const double size = parts == 2 ? entry[0] * entry[0] + entry[1] * entry[1] : entry[0],
               scale = 1 / size;
  x[0] = parts == 2 ? entry[0] * scale : scale;
  x[1] = parts == 2 ? -entry[1] * scale : 0;
  return size;
}

/* Calls function(..., size, parts), with constants for the smallest sizes. */
#define WITH_SIZE(s, function, ...)                                                                \
  ((s).entries == REAL_ENTRIES                                                                     \
       ? ((s).size == 4   ? function(__VA_ARGS__, 4, 1)                                            \
          : (s).size == 8 ? function(__VA_ARGS__, 8, 1)                                            \
                          : function(__VA_ARGS__, at_least((s).size, 16), 1))                      \
       : ((s).size == 2   ? function(__VA_ARGS__, 2, 2)                                            \
          : (s).size == 4 ? function(__VA_ARGS__, 4, 2)                                            \
                          : function(__VA_ARGS__, at_least((s).size, 8), 2)))

/* Tells the compiler that a size is a multiple of `least`. */
GA_INLINE size_t at_least(size_t size, size_t least) {
  if (size < least || size > SIMD_SIZE_MOST)
    __builtin_unreachable();
  return size & ~(least - 1);
}

#endif
