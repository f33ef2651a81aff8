/* What the two halves of ga_sqrt_formula share: formula.c finds the branches, and folding.c writes
 * them, with their numbers multiplied out where that is short and loses no digits. */
#ifndef GA_FOLDING_H
#define GA_FOLDING_H

#include "exact/radicals.h"

/* One root in one copy of the centre. A `t` of NULL is the root 0. */
typedef struct branch {
  const char *s, *t, *condition;
  const poly *value; /* of t, where that is a short number; otherwise NULL */
} branch;

typedef struct structure {
  const element *a, *turned; /* a, and the central blade times a */
  blade centre;              /* 0 if the centre is R */
  bool is_complex;
} structure;

const poly *complex_number(ring *r, const poly *re, const poly *im);
const char *complex_text(ring *r, const poly *re, int sign, const poly *im);
/* The principal root, or NULL unless z and that are short numbers. z may be NULL. */
const poly *folded_root(ring *r, const poly *z);
/* An Octave expression for the column of coefficients. `second` is NULL for one copy of the centre.
 */
char *root_text(const structure *f, branch first, const branch *second);

#endif
