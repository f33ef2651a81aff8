/* The way from an algebra to its vector kernels. */
#ifndef GA_PLAN_H
#define GA_PLAN_H

#include "kernels/kernels.h"
#include "matrix/representation.h"

/* For n <= KERNEL_VECTORS. NULL only if memory ran out. */
const lane_plan *lane_plan_of(const ga_algebra *algebra);
/* Doubles in one result of a kernel's operation. */
static inline size_t lane_width(lane_operation kernel, unsigned n) {
  return kernel == LANE_DET        ? 1
         : kernel == LANE_CHARPOLY ? blade_bit((n + 1) / 2) + 1
                                   : blade_bit(n);
}
/* One dense multivector through the kernel. False if it needs the careful path. */
bool lane_single(lane_operation kernel, const ga_algebra *algebra, const double *a, const double *b,
                 double *x);

#endif
