/* The careful path in an extended algebra: a change of representation around the careful function.
 * The operation's row says which change it takes. */
#ifndef GA_EXTENDED_H
#define GA_EXTENDED_H

#include "api/table.h"

/* Fails with ga:algebra and the row's reason, if the operation has no meaning in the algebra. */
void require_meaning(work *w, const operation *op, ga_algebra algebra);
/* `run` computes the call in a basic algebra. */
void run_extended(work *w, call *c, careful_function *run);

#endif
