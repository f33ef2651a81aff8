/* The one loop. It owns the checks, the chunks, the threads, interruption and the status of each
 * column. For a chunk it tries the operation's kernel, and gives the columns that the kernel
 * declines to the careful path. A host only says where the arguments are and where results go. */
#ifndef GA_LOOP_H
#define GA_LOOP_H

#include "api/table.h"

typedef struct batch {
  call *call; /* the operation, the algebra, and the arguments that all columns share */
  size_t count;
  /* The arguments and results that lie in memory as doubles; the others have no `data`. */
  strip in[ARGUMENTS_MOST], out[RESULTS_MOST];
  /* Unless NULL, these fill in the other arguments of a column and take its other results. They
   * are called on the caller's thread, `write` in order and only for a column that has results. */
  void (*read)(work *w, void *host, size_t column, call *c);
  void (*write)(work *w, void *host, size_t column, const call *c);
  void *host;
  /* The first result is a matrix with a row for each column of the batch, and its stride is unused.
   */
  bool is_transposed;
  ga_status *statuses; /* if NULL, the first column without a result fails the call */
} batch;

/* Multivectors must be well formed and of the call's algebra. */
void batch_run(work *w, const batch *b);
call call_of_column(work *w, const batch *b, size_t column);
/* A batch of one, whose results stay in the call. */
void call_run(work *w, call *c);
/* The same without the kernel. */
void call_run_carefully(work *w, call *c);

/* How many columns of this process have passed a kernel by, for the benchmark and the tests. */
size_t columns_declined(void);

/* columns.c: between strips and values */
/* In a complex algebra, a dense operand may hold real coefficients. */
static inline ga_algebra algebra_of_strip(const strip *s, ga_algebra algebra) {
  return algebra_is_complex(algebra) && !s->blades && s->length == blade_bit(algebra.n)
             ? real_algebra(algebra)
             : algebra;
}
value value_in_strip(const parameter *p, const strip *s, size_t column, ga_algebra algebra);
void put_in_strip(work *w, kind k, const value *v, const strip *s, size_t column);
/* A strip that repeats the value. */
strip strip_of_value(kind k, const value *v);

#endif
