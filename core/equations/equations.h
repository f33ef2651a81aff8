/* Lists of roots and of solutions, made one at a time. */
#ifndef GA_EQUATIONS_H
#define GA_EQUATIONS_H

#include "roots/roots.h"

typedef struct solutions solutions;
/* At most this many are left. */
double solutions_left(const solutions *s);
bool solutions_next(work *w, solutions *s, ga_mv *x, bool *isolated);

#endif
