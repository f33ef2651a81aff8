/* Functions through a small matrix in each lane. */
#ifndef GA_LAYOUTS_H
#define GA_LAYOUTS_H

#include "kernels/lanes/row.h"

/* `in` and `out` point at one vector of a tile's first row. Only the layout's blades are written;
 * a polynomial takes the first rows. Returns the lanes that passed every check. */
typedef bits layout_kernel(kernel which, const layout *map, const vec *in, vec *out, bits wanted);

/* For a layout that has blocks. */
layout_kernel *kernel_of(const layout *map) PER_SET(kernel_of);

GA_INLINE int layout_degree(const layout *map) {
  return map->blocks * map->size * (map->parts == 1 ? 1 : 2);
}

/* Whether each lane has a scalar, every vector, and in a conformal algebra a part along eo. The
 * tiles would send such a lane to the matrix of the whole algebra. */
GA_INLINE bool is_general(const kernel_job *job, const row *rows, int n) {
  bits general = rows->v[0] != 0;
  UNROLL
  for (int i = 0; i < n; i++)
    general &= rows[1 << i].v[0] != 0;
  if (n >= 4) /* no paravector, which has a closed form */
    general &= rows[3].v[0] != 0;
  if (job->plan->flat)
    general &= rows[1 << n >> 2].v[0] != rows[1 << n >> 1].v[0];
  return !lanes_of(~general);
}

#endif
