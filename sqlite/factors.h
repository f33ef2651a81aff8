/* The rows of ga_product's frame. A row leaves without an inverse, which would lose digits or not
 * exist. The rows form a queue in two parts. Each row of the front holds the product from itself to
 * the end of the front; one more value holds that of the back. A row is multiplied about three
 * times. */
#ifndef GA_FACTORS_H
#define GA_FACTORS_H

#include "extension.h"

typedef struct stored {
  void *blob;
  size_t size;
} stored;

/* front: [head, split). back: [split, end), of which `back` covers the rows before `covered`. */
typedef struct factors {
  stored *rows, back;
  size_t head, split, covered, end, capacity;
} factors;

void factors_append(work *w, factors *q, ga_mv a);
/* These two need a row. */
void factors_drop_first(work *w, factors *q);
ga_mv factors_product(work *w, factors *q);
void factors_free(factors *q);

#endif
