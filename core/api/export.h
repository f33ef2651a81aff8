/* Runs an operation for a C caller, and hands over its results in memory from malloc. */
#ifndef GA_EXPORT_H
#define GA_EXPORT_H

#include "api/loop.h"

typedef struct request {
  call call;
  bool has_null;           /* among the pointer arguments */
  bool dense;              /* the form of multivector results */
  bool wants_pairs;        /* each scalar result has room for an imaginary part */
  void *out[RESULTS_MOST]; /* for each result, the caller's variable of that type */
  double *room;            /* the caller's, for the coefficients of a grid */
} request;

ga_status request_run(request *r, ga_error *error);
/* Checks what only a C caller can get wrong, and reads the name of a blade. The call becomes
 * complex if an operand is. */
void check_given(work *w, call *c);

/* Batches of dense multivectors end to end, for the functions named after their operation. */
ga_status run_dense_batch(operation_id id, const ga_algebra *algebra, size_t count, const double *a,
                          const double *b, double *x, ga_status *statuses, ga_error *error);
/* Runs `body` in a work of its own. */
ga_status run_protected(void (*body)(work *, void *), void *context, ga_error *error);
ga_status report(ga_error *error, ga_status status, const char *message);
ga_algebra export_algebra(work *w, ga_algebra algebra);
ga_mv export_multivector(work *w, ga_mv a, bool dense);

/* A real array whose values are yet to be written. */
ga_array export_room(work *w, size_t rows, size_t columns);

#endif
