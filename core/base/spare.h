/* A few freed blocks, kept for the next call. malloc would give them back to the system, and
 * faulting their pages in again took a quarter of the time of a root in Cl(8,8). */
#ifndef GA_SPARE_H
#define GA_SPARE_H

#include <stddef.h>

enum {
  /* Enough for the temporaries of one large call. */
  SPARE_BLOCKS = 32,
  /* The work on a larger block outweighs the faults of its fresh pages. */
  SPARE_BLOCK_MOST = 5 << 20
};

/* As malloc and free. The size must be the same in both. */
void *spare_take(size_t bytes);
void spare_give(void *memory, size_t bytes);
/* Frees all that is kept. */
void spare_clear(void);

#endif
