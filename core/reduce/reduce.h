/* A reduction is an exact change of basis after which no part of a multivector is huge beside its
 * eigenvalues. Every function of the careful path has the same three steps:
 *
 *   const reduction r = reduce(w, TRIANGULAR | FLAT, &a, 1);
 *   const ga_mv x = the first of its methods that applies to a, with its check;
 *   return restore(w, &r, x);
 */
#ifndef GA_REDUCE_H
#define GA_REDUCE_H

#include "reduce/triangular.h"

/* The reductions that a function commutes with. They are applied in this order. */
typedef enum reduction_kind {
  TRIANGULAR = 1, /* shrinks the corner of a triangular multivector to the size of its diagonal */
  DILATION = 2,   /* the same, only where that is a conformal dilation, which keeps grades */
  NOT_BELOW_ONE = 4, /* stops those at the size of 1, with which a series mixes its argument */
  FLAT = 8,          /* takes conformal multivectors without a part along eo as projective ones */
  CENTRE = 16,       /* moves one conformal multivector to the origin */
  SINGULAR_CENTRE = 32, /* the same, also where it has no inverse */
  NULL_PARTS = 64       /* shrinks huge null parts to the size of the bodies */
} reduction_kind;

enum { CORNERS_MOST = 8 }; /* a triangular matrix of size 2^8 has that many nested corners */

typedef struct reduction {
  size_t corner_count;
  balance corners[CORNERS_MOST];
  bool is_flat;
  const frame *centre; /* may be NULL */
  int stretch;
} reduction;

/* Applies to all the values those of `kinds` that help. */
reduction reduce(work *w, unsigned kinds, ga_mv *values, size_t count);
/* One more value, under a reduction of the kinds TRIANGULAR and NULL_PARTS. */
ga_mv reduce_alike(work *w, const reduction *r, ga_mv a);
ga_mv restore(work *w, const reduction *r, ga_mv x);

static inline bool changes_anything(const reduction *r) {
  return r->corner_count || r->is_flat || r->centre || r->stretch;
}

typedef ga_mv branch_function(work *w, ga_mv a, ga_branch branch);
/* False where the value does not exist. Any other failure goes on. */
bool try_function(work *w, branch_function *function, ga_mv a, ga_branch branch, ga_mv *x);
/* The three steps for a root or a logarithm. One that is not principal may need blades that the
 * flat subalgebra lacks, so that is tried first and then left. */
ga_mv with_reductions(work *w, branch_function *function, ga_mv a, ga_branch branch);

/* spectrum.c: for what depends on the eigenvalues alone */
/* The body of a, less its terms along einf if it is flat or a far similarity. */
ga_mv spectral_part(work *w, ga_mv a);
/* That part reduced, or a stand-in with the same eigenvalues and a smaller matrix. */
ga_mv spectral_model(work *w, ga_mv a);
/* The same, from the centre of a far conformal object. */
ga_mv centred_spectral_model(work *w, ga_mv a);

#endif
