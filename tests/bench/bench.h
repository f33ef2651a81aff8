#ifndef BENCH_H
#define BENCH_H

#include "shapes.h"

typedef struct job {
  void (*run)(void *), (*prepare)(void *); /* `prepare` is not timed, and may be NULL */
  void *context;
} job;

typedef struct timing {
  double ours, theirs; /* microseconds */
} timing;

/* timing.c */
void require(ga_status status);
double best_time(job j);
timing compare(job ours, job theirs, double items);
/* The tenth runs ten times in each round, so that both meet as much of the machine's noise. */
timing compare_with_tenth(job whole, job tenth);
/* `target` is the most that ours / theirs may be, or 0 if there is none. */
void print_row(const char *work, const char *baseline, timing t, double target);

/* others.c */
void run_memory(void);
void run_sparse(void);
void run_exact_rows(void);
void run_printing(void);

/* motors.c: one call of ga_batch */
typedef struct batch_job {
  const char *name;
  ga_algebra algebra;
  size_t count, operands;
  ga_operand in[4];
  ga_result out;
  ga_status *statuses;
} batch_job;
/* Dense columns of this shape, and room for dense results. */
batch_job *batch_of(const char *name, const char *algebra, size_t count, shape left, shape right);
void add_number(batch_job *b, double number);
job job_of(batch_job *b);
void run_peers(void);
void run_cliffs(void);

/* papers.c */
void run_papers(void);
void run_decompositions(void);

/* extended.c */
void run_metrics(void);
void run_complex(void);

/* sweep.c */
void run_sweep(void);
/* grids.c */
void run_grids(void);

/* sql.c */
void run_sql(void);

#endif
