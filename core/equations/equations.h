/* Lists of roots and of solutions, made one at a time. */
#ifndef GA_EQUATIONS_H
#define GA_EQUATIONS_H

#include "roots/roots.h"

typedef struct solutions solutions;
/* At most this many are left. */
double solutions_left(const solutions *s);
bool solutions_next(work *w, solutions *s, ga_mv *x, bool *isolated);

/* Sends each solution through `finish`, which takes it back to the algebra of the caller. */
typedef ga_mv solution_finish(work *w, const void *context, ga_mv x);
void solutions_finish_with(solutions *s, blade imaginary, solution_finish *finish,
                           const void *context);

#endif
