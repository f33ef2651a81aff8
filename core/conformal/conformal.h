/* A conformal multivector far from the origin is huge beside its eigenvalues. This folder finds the
 * forms in which it is not. reduce/ applies them, and kernels/tiles/flat.c does so for tiles. */
#ifndef GA_CONFORMAL_H
#define GA_CONFORMAL_H

#include "arithmetic/arithmetic.h"

/* flat.c: see flat_algebra */
/* Returns whether the conformal `a` has no part along eo, and then the projective multivector. */
bool mv_flatten(work *w, ga_mv a, ga_mv *x);
/* Whether all are flat, and one has a part along einf. If so, they become projective. */
bool flatten_all(work *w, ga_mv *values, size_t count);
ga_mv mv_unflatten(work *w, ga_mv a);

/* centre.c: the frame in which a multivector is at the origin and of unit radius */
typedef struct frame {
  ga_mv versor, centred;
  span subalgebra; /* of the given multivector */
} frame;
/* Whether a frame is worth looking for. */
bool is_off_centre(work *w, ga_mv a);
/* False if no frame is much better than the given one. */
bool find_centre(work *w, ga_mv a, frame *f);
/* The same, but only for an `a` that loses digits where it stands, and is not singular there:
 * moving a rounded null vector would give it an inverse. */
bool find_regular_centre(work *w, ga_mv a, frame *f);
ga_mv from_centre(work *w, const frame *f, ga_mv x);

#endif
