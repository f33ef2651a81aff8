/* What the decompositions share. Each works on one diagonal block of a matrix at a time. */
#ifndef GA_DECOMPOSITIONS_H
#define GA_DECOMPOSITIONS_H

#include "roots/parts.h"

/* eigenspaces.c. Callers leave the scalar part out and add it to the values, which keeps the digits
 * of their differences. */
typedef struct eigenspace {
  cplx value;
  invariant_part part; /* the columns of `right` have a length near 1, or more */
  double condition; /* a change of the matrix moves the value by at most this many times its size */
  bool is_real;     /* over R and H; such a space is its own conjugate */
} eigenspace;

typedef struct eigenspaces {
  size_t count;
  eigenspace *items; /* in the order of ga_eig */
} eigenspaces;

/* One space for each group of eigenvalues that a change within the tolerance can join. Unless
 * `needs_left`, a space of one vector may lack `left`. */
eigenspaces eigenspaces_of(work *w, schur form, size_t parts, double tolerance, bool needs_left);
double worst_condition(eigenspaces spaces);
/* What the matrix does on the space besides multiplying by the value. */
cmatrix nilpotent_part(work *w, const eigenspace *e);
bool is_defective(work *w, const eigenspace *e, double tolerance);

/* svd.c */
typedef struct singular_form {
  matrices left, right_adjoint;
  double *values; /* block by block, falling within each */
} singular_form;

/* Of 2^exponent * a. The two factors are matrices over the ring of `rep`; with `only_product`,
 * perhaps only their product is. */
singular_form singular_form_of(work *w, const representation *rep, ga_mv a, int exponent,
                               bool only_product);
void require_no_null_vectors(work *w, ga_algebra algebra, const char *what);

#endif
