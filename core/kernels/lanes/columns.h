/* Moves LANES columns between the caller's memory and vectors that each hold one coefficient. */
#ifndef GA_COLUMNS_H
#define GA_COLUMNS_H

#include "kernels/lanes/row.h"

/* The blade of each coefficient, for 3, 4 and 5 vectors. As constants, these become addresses. */
#define ORDER_OF_3 0, 1, 2, 4, 3, 5, 6, 7
#define ORDER_OF_4 0, 1, 2, 4, 8, 3, 5, 9, 6, 10, 12, 7, 11, 13, 14, 15
#define ORDER_OF_5                                                                                 \
  0, 1, 2, 4, 8, 16, 3, 5, 9, 17, 6, 10, 18, 12, 20, 24, 7, 11, 19, 13, 21, 25, 14, 22, 26, 28,    \
      15, 23, 27, 29, 30, 31

/* `width`, at most HALF, coefficients of each column. */
GA_INLINE void load_block(vec block[HALF], const double *from, size_t stride, int width) {
  UNROLL
  for (size_t i = 0; i < HALF; i++)
    block[i] = load_halves(from + i * stride, from + (i + HALF) * stride, width);
  transpose_halves(block);
}

GA_INLINE void store_block(double *to, vec block[HALF], size_t stride, int width) {
  transpose_halves(block);
  UNROLL
  for (size_t i = 0; i < HALF; i++)
    store_halves(to + i * stride, to + (i + HALF) * stride, block[i], width);
}

/* Where a block starts. The last overlaps the one before, so that it too is whole. */
GA_INLINE int block_start(int start, int length) {
  return start + HALF <= length || length < HALF ? start : length - HALF;
}

/* Coefficient i goes to to[spacing * place[i]], or with `place` NULL to to[spacing * i]. */
GA_INLINE void load_columns(vec *to, size_t spacing, const uint8_t *place, const double *from,
                            size_t stride, int length) {
  const int width = length < HALF ? length : HALF;
  UNROLL_IF_KNOWN
  for (int next = 0; next < length; next += HALF) {
    const int start = block_start(next, length);
    vec block[HALF];
    load_block(block, from + start, stride, width);
    UNROLL
    for (int i = 0; i < HALF; i++)
      if (i < width)
        to[spacing * (size_t)(place ? place[start + i] : start + i)] = block[i];
  }
}

/* Adding zero turns a negative zero into a positive one. */
GA_INLINE void store_columns(double *to, size_t stride, int length, const vec *from, size_t spacing,
                             const uint8_t *place) {
  const int width = length < HALF ? length : HALF;
  UNROLL_IF_KNOWN
  for (int next = 0; next < length; next += HALF) {
    const int start = block_start(next, length);
    vec block[HALF];
    UNROLL
    for (int i = 0; i < HALF; i++)
      block[i] = i < width ? from[spacing * (size_t)(place ? place[start + i] : start + i)] + 0.0
                           : splat(0);
    store_block(to + start, block, stride, width);
  }
}

#endif
