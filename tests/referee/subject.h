/* The library as the referee sees it: rows of the table, asked in doubles and answered in doubles.
 * Only subject.c includes the library's own headers. */
#ifndef REFEREE_SUBJECT_H
#define REFEREE_SUBJECT_H

#include "multivector.h"

enum { QUESTION_ARGUMENTS = 5, SOLUTIONS_MOST = 16, KERNELS_MOST = 3 };

typedef struct row_traits {
  const char *name; /* without ga_ */
  bool refuses_metric, refuses_complex;
  bool is_numerical, has_kernel, has_batch, gives_multivectors;
  unsigned required_arguments;
  bool is_multivector[QUESTION_ARGUMENTS]; /* or a list or matrix of them */
  bool is_rounded[QUESTION_ARGUMENTS];     /* and not a count, an exponent or an option */
} row_traits;

size_t row_count(void);
row_traits row_at(size_t row);

/* Multivectors are dense and end to end. A blade is its mask, and an option its index. */
typedef struct argument {
  size_t count, rows; /* `rows` is that of a matrix */
  double *values;
} argument;

/* In place, to the basis of a metric or from it. */
typedef struct translation {
  void (*multivector)(double *coefs, bool is_to_metric);
  void (*transform)(double *matrix, bool is_to_metric);
} translation;

typedef struct question {
  size_t row;
  ga_algebra algebra;
  bool is_complex;
  const double *metric;           /* unless NULL, it takes the place of the algebra's squares */
  const translation *translation; /* unless NULL, it is applied to the arguments and the reply */
  unsigned count;
  argument in[QUESTION_ARGUMENTS];
} question;

/* All results, end to end. Of a list of solutions it holds the first SOLUTIONS_MOST. */
typedef struct reply {
  ga_error error;
  size_t count;
  double *values;    /* from malloc */
  bool was_declined; /* by the row's kernel */
} reply;

typedef enum way_in { DENSE_CALL, SPARSE_CALL, CAREFUL_CALL, WAY_COUNT } way_in;

reply ask(const question *q, way_in way);
/* The questions must share their settings. They are repeated to fill a tile and a part of the next.
 */
void ask_in_batch(const question *questions, size_t count, size_t width, reply *replies);

/* False if the metric is refused. */
bool ask_for_frame(unsigned n, const double *products, double *frame, ga_algebra *diagonal);

/* The names of the kernels that this CPU can run. Returns how many. */
size_t usable_kernels(const char *names[KERNELS_MOST]);
void use_kernel(const char *name);

#endif
