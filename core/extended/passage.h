/* The way from an extended algebra to a basic one, where the core computes, and back. A metric goes
 * to its frame, and then complex coefficients go to two more vectors. */
#ifndef GA_PASSAGE_H
#define GA_PASSAGE_H

#include "algebra/complex.h"
#include "extended/frame.h"

typedef struct passage {
  ga_algebra given, diagonal, working; /* the last two are basic */
  const metric_frame *frame;           /* NULL where there is no metric, or it does not matter */
  remap inward, outward;               /* of real columns, if there is a frame */
  blade used;                          /* the vectors of all that has come in */
} passage;

/* Without `uses_metric`, the vectors of a metric are taken as orthonormal. */
passage *passage_of(work *w, ga_algebra algebra, bool uses_metric);
/* The blade that stands for i in the working algebra, or 0. */
static inline blade passage_imaginary(const passage *p) {
  return blade_all(p->working.n) ^ blade_all(p->given.n);
}
/* `a` may be real where the algebra is complex. */
ga_mv carry_in(work *w, passage *p, ga_mv a);
ga_mv carry_out(work *w, const passage *p, ga_mv x);

/* Clears the terms of a dense column that lie outside a subalgebra, if together they are no more
 * than rounding. Bit n of a blade is i. `weights`, unless NULL, has the size of each real blade. */
void clear_rounding_outside(ga_algebra algebra, double *coefs, const span *inside,
                            const double *weights);

/* Whether each coefficient is whole or has no more digits than a float. Products of such are exact
 * from the definition, and the square roots of a frame would round them. */
bool has_few_digits(const double *coefs, size_t count);

#endif
