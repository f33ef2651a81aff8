/* The kernels know only basic algebras. A stand-in is a basic algebra of which one or two columns
 * hold a column of an extended one, with the remaps there and back. */
#ifndef GA_STAND_IN_H
#define GA_STAND_IN_H

#include "extended/passage.h"

/* What a stand-in must keep. */
typedef enum structure {
  KEEPS_COEFFICIENTS, /* neither the metric nor i matters */
  KEEPS_GRADES, /* and the metric, while the real and imaginary parts are columns of their own */
  KEEPS_PRODUCT,
  KEEPS_EIGENVALUES /* so null vectors are dropped, and i is the matrices' own */
} structure;

typedef struct stand_in {
  ga_algebra given, algebra;
  size_t columns; /* for each given one */
  bool is_identity;
  /* Whether a remap adds coefficients, which leaves rounding errors where exact zeros belong. */
  bool mixes;
  const double *weights; /* of the blades, in a metric */
  remap inward, outward;
} stand_in;

/* NULL if it would be too large for the kernels, or the metric has no frame. */
const stand_in *stand_in_for(work *w, ga_algebra algebra, structure kept);

/* kernels.c */
typedef struct extended_kernel {
  const stand_in *stand_in;
  kernel kernel;          /* in the stand-in */
  bool crosses_parts;     /* each part of one operand multiplies each part of the other */
  bool leaves_few_digits; /* such columns go to the careful path, which is exact for them */
} extended_kernel;

/* Fills in all of the job but its columns, as plan_job does. NULL if no kernel serves it. */
const extended_kernel *plan_extended_job(work *w, kernel_job *job, ga_algebra algebra, size_t terms,
                                         bool uses_metric, bool is_product, bool is_bilinear);
/* As kernel_run, for a job whose strips are in the extended algebra. */
size_t extended_kernel_run(work *w, const extended_kernel *k, const kernel_job *job,
                           uint16_t *declined);

#endif
