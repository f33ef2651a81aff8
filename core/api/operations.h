/* The table from which the C functions and both front ends are made.
 *
 * Parameters are letters, in Octave's order; those after | are optional.
 *   m multivector   a algebra   x number    k whole number   o option word   g grades
 *   t text          b blob      M matrix    l list of multivectors
 *   e multivector as exact text             i whole number of any size, as text
 * Results use m, x, k, t, b, M and l, and
 *   p polynomial    z eigenvalues   s strings   r solutions   d description of a representation
 *   L logarithm, which may be -Inf */
#ifndef GA_OPERATIONS_H
#define GA_OPERATIONS_H

#include "codec/codec.h"
#include "functions/functions.h"
#include "matrix/plan.h"

enum { OCTAVE = 1, SQL = 2, BOTH = OCTAVE | SQL, ARGUMENTS_MOST = 4 };

typedef union value {
  ga_mv mv;
  double number; /* also an option's index */
  slice text;
  ga_array array;
  ga_list list;
  ga_strings strings;
  solutions *solutions;
  description description;
} value;

typedef struct call call;

typedef struct operation {
  const char *name;
  unsigned hosts;
  const char *parameters, *results;
  const char *options; /* words; the first is the default */
  lane_operation kernel;
  void (*run)(work *, call *);
} operation;

struct call {
  const operation *operation;
  ga_algebra algebra;
  unsigned count;           /* of arguments given */
  value in[ARGUMENTS_MOST]; /* without the algebra; those not given are zero */
  value out[2];
};

typedef enum operation_id {
#define OPERATION(name, ...) OP_##name,
#include "api/operations.def"
#undef OPERATION
  OPERATION_COUNT
} operation_id;

extern const operation operations[OPERATION_COUNT];

/* call.c */
/* By its full name, such as "ga_inv"; NULL if there is none. */
const operation *operation_named(const char *name);
/* The letter of in[index], or 0 past the last. */
char operation_parameter(const operation *op, unsigned index);
/* How many of in[] are required, and how many there may be. */
void operation_arity(const operation *op, unsigned *least, unsigned *most);
double option_index(work *w, const operation *op, slice word);
/* Checks the arguments, runs the kernel or the careful path, and checks the results. */
void call_run(work *w, call *c);
void call_run_carefully(work *w, call *c);
void write_json_description(buffer *out, description d, unsigned n);

/* batch.c: for operations that have a kernel, at any n, with their default option */
typedef struct batch {
  const operation *operation;
  ga_algebra algebra;
  size_t count;
  const double *a, *b;
  size_t a_stride, b_stride; /* 0 repeats one multivector */
  double *x;
  ga_status *statuses; /* if NULL, the first column without a result fails the call */
} batch;
void batch_run(work *w, const batch *b);

/* whole.c: exact answers for whole numbers. False if `a` does not qualify. */
bool whole_answer(work *w, operation_id question, ga_mv a, ga_degree degree, value *out);

#endif
