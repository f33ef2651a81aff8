/* The equation x a x + c x + x d = b, of which the others are cases. */
#ifndef GA_RICCATI_H
#define GA_RICCATI_H

#include "roots/parts.h"

/* Up to here, an equation is solved in the matrix of the whole algebra. */
enum { SUBSPACE_VECTORS_MOST = 12 };

typedef struct equation {
  ga_mv a, b, c, d;
} equation;

/* polish.c */

/* The same equation, divided by a power of two so that no product of its terms overflows. */
equation equation_scaled(work *w, equation e);
/* Newton's iteration. False if x does not end as a solution. `noise` is the size of its error. */
bool equation_polish(work *w, const equation *e, ga_mv *x, double noise);
bool solution_is_isolated(work *w, const equation *e, ga_mv x);

/* subspaces.c: solutions of the body's equation, unpolished */
typedef struct subspace_list subspace_list;
subspace_list *subspaces_of(work *w, const equation *e);
/* At most this many in all. */
double subspace_count(const subspace_list *s);
bool subspaces_next(work *w, subspace_list *s, ga_mv *x, bool *isolated);

#endif
