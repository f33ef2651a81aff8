/* An exact running sum of multivectors. Terms can be taken out again without a trace, their order
 * does not matter, and the memory follows the blades, not the number of terms added. */
#ifndef GA_TOTAL_H
#define GA_TOTAL_H

#include "algebra/mv.h"

/* All zeros is the empty sum. It outlives any work, and needs total_free. */
typedef struct total {
  struct total_part *parts;
  size_t capacity, used, live; /* a used part that has returned to zero is not live */
} total;

/* Changes nothing if it fails. */
void total_add(work *w, total *t, ga_mv a, bool negated);
/* The sum, rounded once, over `divisor`. Only that quotient needs to fit a double. */
ga_mv total_value(work *w, const total *t, ga_algebra algebra, double divisor);
void total_free(total *t);

#endif
