/* The inverse of a small matrix, by Gauss-Jordan elimination with partial pivoting. That is forward
 * stable, which is what an inverse needs. No row is swapped: the order is restored at the end. */
#include "simd/matrices/entries.h"

enum { RUN_MOST = 4 }; /* vectors of the pivot's column that stay in registers */

GA_INLINE vec invert_entries(vec v, size_t parts) {
  return parts == 1 ? 1 / v
                    : v * load((const double[]){1, -1, 1, -1}) / (v * v + xor_lanes(v * v, 1));
}

/* One step, on `run` vectors of every column, from vector `first`. */
GA_INLINE void exchange(double *a, size_t k, size_t pivot, const double *reciprocal, size_t first,
                        size_t run, size_t size, size_t parts) {
  const size_t length = size * parts;
  entries scaled[RUN_MOST];
  bits outside[RUN_MOST];
  UNROLL
  for (size_t v = 0; v < run; v++) {
    double *own = a + k * length + (first + v) * LANES;
    outside[v] = outside_row(pivot, first + v, parts);
    const vec one = parts == 2 ? load((const double[]){1, 0, 1, 0}) : splat(1);
    scaled[v] = entries_of(
        entries_times(entries_of(pick(outside[v], load(own), one), parts), reciprocal, parts),
        parts);
    store(own, scaled[v].own);
  }
  /* The next pivot's column comes first, since the next step waits for it. */
  _Pragma("GCC unroll 7") for (size_t j = 1; j < size; j++) {
    double *column = a + ((k + j) & (size - 1)) * length;
    const double factor[2] = {column[pivot * parts], column[pivot * parts + parts - 1]};
    UNROLL
    for (size_t v = 0; v < run; v++) {
      double *own = column + (first + v) * LANES;
      store(own, less_multiple(keep(outside[v], load(own)), scaled[v], factor, parts));
    }
  }
}

GA_INLINE bool invert_sized(double *x, double *a, double *determinant, size_t size, size_t parts) {
  const size_t length = size * parts, width = length / LANES,
               run = width < RUN_MOST ? width : RUN_MOST;
  bits is_free[WIDTH_MOST];
  size_t pivots[SIMD_SIZE_MOST];
  uint64_t taken = 0, passed = 0;
  double product = 1;
  free_all_rows(is_free, width);
  _Pragma("GCC unroll 1") for (size_t k = 0; k < size; k++) {
    /* In a short column every entry is inverted, while the search for the pivot goes on. */
    const double *column = a + k * length;
    const bool is_short = length <= 8;
    double reciprocals[8], own[2];
    for (size_t i = 0; is_short && i < length; i += LANES)
      store(reciprocals + i, invert_entries(load(column + i), parts));
    const size_t pivot = pivots[k] = take_pivot(column, is_free, width, parts);
    const double value = invert_entry(own, column + pivot * parts, parts),
                 *reciprocal = is_short ? reciprocals + pivot * parts : own;
    if (!(fabs(value) > 0))
      return false;
    product *= value;
    passed ^= taken >> pivot; /* its bits count the swaps that would order the pivots */
    taken |= (uint64_t)1 << pivot;
    /* The run with the pivot's row comes last, since the others read that row. */
    const size_t last = pivot * parts / LANES & ~(run - 1);
    for (size_t done = run; done <= width; done += run)
      exchange(a, k, pivot, reciprocal, (last + done) & (width - 1), run, size, parts);
  }
  *determinant = parts == 1 && __builtin_parityll(passed) ? -product : product;
  for (size_t i = 0; i < length; i += LANES) {
    size_t from[LANES];
    UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
      from[lane] = pivots[(i + lane) / parts] * parts + lane % parts;
    for (size_t j = 0; j < size; j++) {
      const double *column = a + j * length;
#define PICK_ROW(lane, unused) column[from[lane - lane % 2 * (parts - 1)] + lane % 2 * (parts - 1)]
      store(x + pivots[j] * length + i, (vec){EACH_LANE(PICK_ROW, 0)});
    }
  }
  return true;
}

bool routine_invert(double *x, double *a, square s, double *determinant) {
  return WITH_SIZE(s, invert_sized, x, a, determinant);
}
