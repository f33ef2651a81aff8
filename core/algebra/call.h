/* The arguments and results of one operation, on one column. */
#ifndef GA_CALL_H
#define GA_CALL_H

#include "algebra/mv.h"

enum { ARGUMENTS_MOST = 5, RESULTS_MOST = 3 };

/* A matrix whose entries are dense multivectors, column by column. */
typedef struct grid {
  size_t rows, columns;
  double *coefs;
} grid;

/* The real or the imaginary parts of a square matrix, column by column. */
typedef struct text_matrix {
  ga_strings entries;
  bool is_complex;
} text_matrix;

typedef union value {
  ga_mv mv;
  struct {
    double number;    /* also an option's index */
    double imaginary; /* only where the parameter is a scalar, and the algebra complex */
  };
  term blade; /* its coefficient is 1 or -1 */
  slice text;
  ga_array array;
  ga_list list;
  ga_strings strings;
  text_matrix texts;
  ga_symbols symbols;
  ga_function function;
  grid grid;
  struct solutions *solutions;
  struct description *description;
  struct pose_reader *poses;
} value;

typedef struct call {
  const struct operation *operation;
  ga_algebra algebra;
  unsigned count;           /* of arguments given */
  value in[ARGUMENTS_MOST]; /* without the algebra */
  value out[RESULTS_MOST];
} call;

/* An option that is not given is the first. */
static inline unsigned option_at(const call *c, unsigned index) {
  return index < c->count ? (unsigned)c->in[index].number : 0;
}

/* The imaginary part of a scalar argument, in a careful function. */
static inline double imaginary_at(const work *w, const call *c, unsigned index) {
  return w->imaginary ? c->in[index].imaginary : 0;
}

/* The careful path of an operation. Its arguments are finite and share the call's algebra. */
typedef void careful_function(work *w, call *c);

#endif
