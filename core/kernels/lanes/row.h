/* This folder computes on vectors that hold one number of each of several multivectors. */
#ifndef GA_ROW_H
#define GA_ROW_H

#include "kernels/job.h"
#include "simd/vector.h"

enum { ROW_VECTORS = TILE_COLUMNS / LANES };

/* One coefficient of each multivector of a tile. */
typedef struct row {
  vec v[ROW_VECTORS];
} row;

/* Also false for NaN and Inf. */
GA_INLINE bits in_range(vec norm2) {
  return (norm2 > KERNEL_NORM2_LEAST) & (norm2 < KERNEL_NORM2_MOST);
}

#endif
