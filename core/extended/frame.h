/* The frame of a metric: orthogonal vectors whose squares are 1, -1 and 0. */
#ifndef GA_FRAME_H
#define GA_FRAME_H

#include "algebra/signature.h"
#include "kernels/remap.h"

/* The coordinates of a vector in the frame are its own, after the shears and then the scales. */
typedef struct metric_frame {
  ga_algebra diagonal; /* basic */
  size_t shear_count;
  const shear *shears;
  double scales[LIMIT_METRIC_VECTORS];
  double sizes[LIMIT_METRIC_VECTORS]; /* of the metric's own vectors, to a factor of 2 or so */
} metric_frame;

/* NULL if the metric is too nearly singular, or too large or small. `reason` then says which. */
const metric_frame *find_frame(work *w, ga_algebra algebra, const char **reason);
/* The same, but it fails with ga:algebra. */
const metric_frame *frame_of_metric(work *w, ga_algebra algebra);
/* The n x n matrix that gives the coordinates in the frame, or its inverse. */
ga_array frame_matrix(work *w, const metric_frame *f, bool is_inverse);
/* For each blade, the product of `factors` over its vectors. */
double *blade_products(work *w, const double *factors, unsigned n);
/* Gives the remap of a dense column its shears: to the frame if they come first, and otherwise
 * back. Each coefficient has `parts` doubles. */
void add_frame_shears(work *w, remap *m, const metric_frame *f, size_t parts);

/* rank.c: of the entries as they stand, without any tolerance */
unsigned metric_rank(const double *entries, unsigned n);

#endif
