/* The Octave front end: it converts arguments, results and errors for the table of operations. */
#ifndef GA_GATEWAY_H
#define GA_GATEWAY_H

#include "api/operations.h"

#include <mex.h>

enum { SPARSE_VECTORS_MOST = 62 }; /* Octave's index holds 2^62 rows */

/* One argument, which may hold a value for each column of a batch. */
typedef struct argument {
  const mxArray *array;
  unsigned position; /* as the user counts */
  char letter;
  size_t count;
  const double *numbers; /* a full array, or the entries of a sparse one */
  bool is_sparse, is_row;
} argument;

typedef enum column_form { DENSE_COLUMN, DENSE_ROW, SPARSE_COLUMN, TEXT_FORM } column_form;

typedef struct invocation {
  call call;
  argument arguments[ARGUMENTS_MOST];
  size_t columns;
  column_form form; /* of multivector results */
  int wanted, given;
  mxArray **outputs;
  const mxArray **inputs;
  unsigned blamed; /* the position of the argument being read, or 0 */
} invocation;

GA_API void ga_octave_call(int wanted, mxArray **outputs, int given, const mxArray **inputs);

/* arguments.c */
void read_arguments(work *w, invocation *in);
/* Fills in->call with the values of one column. */
void read_column(work *w, invocation *in, size_t column);

/* results.c */
mxArray *new_matrix(size_t rows, size_t columns);
mxArray *result_array(work *w, const invocation *in, char letter, const value *v);
/* Joins the results of each column; NULL stands for one that does not exist. */
mxArray *join_results(work *w, const invocation *in, char letter, mxArray **pieces);
void collect_solutions(work *w, invocation *in);

#endif
