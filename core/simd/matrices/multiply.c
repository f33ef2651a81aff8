/* The product of two small matrices. */
#include "simd/matrices/entries.h"

/* Two vectors of rows, times six real numbers of b, fill twelve registers with sums. Four numbers
 * take the columns that are left. */
enum { NUMBERS_MOST = 6, NUMBERS_LEAST = 4, HEIGHT_MOST = 2 };

GA_INLINE void multiply_part(double *x, const double *a, const double *b, size_t size, size_t parts,
                             size_t height, size_t numbers, size_t step, double factor, bool adds) {
  const size_t length = size * parts;
  vec sums[NUMBERS_MOST][HEIGHT_MOST] = {{{0}}};
  _Pragma("GCC unroll 4") for (size_t k = 0; k < size; k++) {
    UNROLL
    for (size_t t = 0; t < numbers * height; t++) {
      const size_t number = t / height, v = t % height;
      sums[number][v] =
          fused(load(a + k * length + v * LANES),
                splat(b[number / parts * step + k * parts + number % parts]), sums[number][v]);
    }
  }
  UNROLL
  for (size_t t = 0; t < numbers / parts * height; t++) {
    const size_t column = t / height, v = t % height;
    const vec sum =
        parts == 2 ? sums[2 * column][v] + times_i(sums[2 * column + 1][v]) : sums[column][v];
    double *to = x + column * step + v * LANES;
    store(to, adds ? fused(sum, splat(factor), load(to)) : sum * factor);
  }
}

/* With a `spacing` of 2, only every other column is made. */
GA_INLINE void multiply_sized(double *x, const double *a, const double *b, size_t spacing,
                              double factor, bool adds, size_t size, size_t parts) {
  const size_t length = size * parts, height = length == LANES ? 1 : HEIGHT_MOST;
  size_t column = 0;
  const size_t wide_columns = length < 16
                                  ? 0
                                  : (spacing == 2 ? length / 2 : length) / (2 * NUMBERS_MOST) *
                                        (2 * NUMBERS_MOST / parts) * spacing;
  for (; column < wide_columns; column += NUMBERS_MOST / parts * spacing)
    _Pragma("GCC unroll 1") for (size_t i = 0; i < length; i += height * LANES)
        multiply_part(x + column * length + i, a + i, b + column * length, size, parts, height,
                      NUMBERS_MOST, spacing * length, factor, adds);
  for (; column < size; column += NUMBERS_LEAST / parts * spacing)
    _Pragma("GCC unroll 1") for (size_t i = 0; i < length; i += height * LANES)
        multiply_part(x + column * length + i, a + i, b + column * length, size, parts, height,
                      NUMBERS_LEAST, spacing * length, factor, adds);
}

void routine_mirror_quaternions(double *x, size_t size) {
  static const double signs[4] = {-1, 1, 1, -1};
  const size_t length = 2 * size;
  for (double *left = x; left < x + size * length; left += 2 * length)
    for (size_t i = 0; i < length; i += LANES)
      store(left + length + i, xor_lanes(load(left + (i ^ (2 & -LANES))), 2) * load(signs + i % 4));
}

void routine_multiply(double *x, const double *a, const double *b, square s, double factor,
                      bool adds) {
  const bool mirrors = s.entries == QUATERNION_ENTRIES && s.size > 2;
  WITH_SIZE(s, multiply_sized, x, a, b, mirrors ? 2 : 1, factor, adds);
  if (mirrors)
    routine_mirror_quaternions(x, s.size);
}
