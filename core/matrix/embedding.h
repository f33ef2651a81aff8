/* Null vectors have no matrices of their own. Each goes to e+ + e-, where e+ takes its place and e-
 * follows the last vector, so Cl(p,q,r) has the matrices of Cl(p+r,q+r). */
#ifndef GA_EMBEDDING_H
#define GA_EMBEDDING_H

#include "matrix/representation.h"

ga_algebra host_algebra(work *w, ga_algebra a);
/* Of all the vectors that are not null, and of the call's numbers. */
const representation *whole_representation(work *w, ga_algebra algebra);
/* For odd n, `centre` is the pseudoscalar. It is this sign times 1 or i in the first block of the
 * matrix. */
int centre_orientation(work *w, ga_algebra algebra, blade centre);
ga_mv embed(work *w, ga_mv a, ga_algebra host);
ga_mv unembed(work *w, ga_mv a, ga_algebra algebra);

#endif
