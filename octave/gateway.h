/* The Octave front end: it converts arguments, results and errors for the table of operations. */
#ifndef GA_GATEWAY_H
#define GA_GATEWAY_H

#include "api/loop.h"

#include <mex.h>

enum {
  SPARSE_VECTORS_MOST = 62, /* Octave's index holds 2^62 rows */
  SAVED_VECTORS_MOST = 30, /* its binary files cut indices to 32 bits, so objects then hold blobs */
  BASIC_OBJECT_FORMAT = 1,
  EXTENDED_OBJECT_FORMAT = 2,
  OWN_ARRAY_LEAST =
      1 << 13 /* doubles; measured: from here, copying costs more than calling zeros */
};

/* The size of an array of multivectors. */
typedef struct extent {
  size_t count;
  const double *dims;
} extent;

/* One argument, which may hold a value for each column of a batch. */
typedef struct argument {
  const mxArray *array; /* of an object, its coefficients */
  unsigned position;    /* as the user counts */
  const parameter *parameter;
  size_t count;
  const double *numbers; /* a full array, or the entries of a sparse one */
  bool is_sparse, is_row, is_object, is_scalars;
  bool is_complex; /* then each number is a pair */
  bool is_read_by_column;
  extent size;
} argument;

typedef enum column_form {
  DENSE_COLUMN,
  DENSE_ROW,
  SPARSE_COLUMN,
  TEXT_FORM,
  BLOB_FORM
} column_form;

/* A sparse matrix that grows by columns. */
typedef struct sparse_columns {
  size_t columns, count, capacity;
  size_t *ends;
  struct sparse_entry {
    uint64_t row;
    double re, im;
  } * entries;
} sparse_columns;

/* A result on its way: written in place, or gathered a column at a time. */
typedef struct output {
  kind kind;
  mxArray **pieces;
  sparse_columns sparse;
} output;

typedef struct invocation {
  call call;
  batch batch;
  argument arguments[ARGUMENTS_MOST];
  output results[RESULTS_MOST];
  column_form form; /* of multivector results */
  int wanted, given;
  mxArray **outputs;
  const mxArray **inputs;
  const mxArray *object; /* among the inputs, or NULL */
  extent size;           /* of the results, where there is an object */
  const char *method;    /* of the class, if that calls; it then makes the object itself */
  bool is_operator;      /* numbers are then scalars */
  unsigned blamed;       /* the position of the argument being read, or 0 */
} invocation;

GA_API void ga_octave_call(int wanted, mxArray **outputs, int given, const mxArray **inputs);

/* values.c: single Octave values to the core's */
/* The entries of a full array, or the stored entries of a sparse one. Complex ones are pairs. */
const double *stored_parts(work *w, const mxArray *array, const char *wanted);
/* The same, where they must be real. */
const double *stored_numbers(work *w, const mxArray *array, const char *wanted);
/* These two refuse a sparse array. */
const double *full_parts(work *w, const mxArray *array, const char *wanted);
const double *full_numbers(work *w, const mxArray *array, const char *wanted);
double one_number(work *w, const mxArray *array);
slice text_of(work *w, const mxArray *array);
slice bytes_of(work *w, const mxArray *array);
/* int64 or uint64, whose entries a double may not hold */
bool holds_long_integers(const mxArray *array);
void write_long_integer(buffer *out, const mxArray *array, size_t index);
slice whole_number_text(work *w, const mxArray *array);
ga_algebra algebra_of(work *w, const mxArray *array);
/* All the pages of the array, side by side. */
ga_array matrix_of(work *w, const mxArray *array);

ga_symbols symbols_of(work *w, const mxArray *array);
ga_function function_of(work *w, const mxArray *array);

/* objects.c */
bool is_object(const mxArray *array);
/* The object that stands for an algebra: itself, or one from the struct of ga_basis. Else NULL. */
const mxArray *object_for_algebra(const mxArray *array);
/* Each warns once, of a released meaning that may surprise. */
void warn_of_surprises(work *w, const invocation *in);
/* Points the argument at the object's coefficients, and returns its algebra. */
ga_algebra open_object(work *w, argument *a);
extent extent_of(work *w, const mxArray *array);
/* Makes the argument's size that of the results, unless it is single. */
void agree_in_size(work *w, invocation *in, const argument *a);
/* Coefficients as the caller gets them: as an object of this size, if one was given. */
mxArray *as_returned(work *w, const invocation *in, mxArray *coefs, extent size);

/* arguments.c: fills in the call and the batch's operands */
void read_arguments(work *w, invocation *in);

/* arrays.c: single values of the core to Octave's */
/* Its entries are yet to be written. */
mxArray *new_array(size_t rows, size_t columns, size_t pages);
/* The complex array whose real and imaginary parts alternate in the rows of `pairs`. The
 * interleaved MEX interface would need no copy, but in Octave 7 it allocates half of what it
 * writes. */
mxArray *complex_of_pairs(const mxArray *pairs);
void sparse_begin(work *w, sparse_columns *s, size_t columns);
void sparse_append(work *w, sparse_columns *s, ga_mv a);
mxArray *sparse_array(const sparse_columns *s, ga_algebra algebra);
mxArray *list_array(work *w, const invocation *in, ga_list list);
/* A row of structs, from the numbers of each shape. A piece may be NULL. */
mxArray *shape_structs(mxArray *const *pieces, size_t count);
mxArray *value_array(work *w, const invocation *in, kind k, const value *v);

/* results.c: runs the batch and sets the outputs */
void give_results(work *w, invocation *in);
/* listings.c: the same for results of a length that is known only at their end */
void give_solutions(work *w, invocation *in);
void give_poses(work *w, invocation *in);

#endif
