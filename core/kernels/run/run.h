/* The one way into the kernels, for batches, single calls and SQL rows. */
#ifndef GA_RUN_H
#define GA_RUN_H

#include "kernels/job.h"

/* plan.c: sets the job's algebra and its tables. False only if memory ran out. */
bool plan_job(kernel_job *job, const ga_algebra *algebra);

/* Whether the kernel takes any multivector of n vectors that has this many terms. */
bool kernel_serves(kernel which, unsigned n, size_t terms);

/* Lists, in order, the columns that it leaves to the careful path, and returns how many. Without a
 * work it uses only what needs no memory, which is the tiles of small algebras. */
size_t kernel_run(work *w, const kernel_job *job, uint16_t *declined);

/* The job of one dense column, of which `b` may be NULL, to `length` numbers. False if that is
 * declined. */
bool kernel_on_one(work *w, kernel which, const ga_algebra *algebra, const double *a,
                   const double *b, double *x, size_t length);

#endif
