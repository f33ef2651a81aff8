/* Runs an operation for a C caller, and hands over its results in memory from malloc. */
#ifndef GA_EXPORT_H
#define GA_EXPORT_H

#include "api/operations.h"

typedef struct request {
  call call;
  bool has_null; /* among the pointer arguments */
  bool dense;    /* the form of multivector results */
  void *out[2];  /* for each result letter, the caller's variable of that type */
} request;

ga_status request_run(request *r, ga_error *error);
/* Runs `body` in a work of its own. */
ga_status run_protected(void (*body)(work *, void *), void *context, ga_error *error);
ga_status report(ga_error *error, ga_status status, const char *message);
ga_mv export_multivector(work *w, ga_mv a, bool dense);

#endif
