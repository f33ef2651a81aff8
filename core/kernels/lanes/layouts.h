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

#endif
