/* The table from which the C functions, the Octave functions and methods, and the SQL functions are
 * made. Its rows are in table.def. */
#ifndef GA_TABLE_H
#define GA_TABLE_H

#include "algebra/call.h"
#include "codec/codec.h"
#include "kernels/job.h"
#include "simd/simd.h"

/* What an argument or a result is, and the member of `value` that holds it. */
typedef enum kind {
  KIND_NONE,
  KIND_MULTIVECTOR, /* mv */
  KIND_NUMBER,      /* number */
  KIND_COORDINATES, /* array: one for each dimension of space */
  KIND_COMPONENTS,  /* array: one for each basis vector */
  KIND_POSE,        /* array: a position and a rotation */
  KIND_LOGARITHM,   /* number, which may be -Inf */
  KIND_WHOLE,       /* number */
  KIND_CHOICE,      /* number: the index of one of the parameter's words */
  KIND_GRADES,      /* array */
  KIND_BLADE,       /* blade */
  KIND_TEXT,        /* text */
  KIND_CONTENT,     /* text: the bytes of a file */
  KIND_EXACT,       /* text: a multivector for the exact functions */
  KIND_EXACT_LIST,  /* strings of such */
  KIND_INTEGER,     /* text: a whole number of any size */
  KIND_BLOB,        /* text */
  KIND_MATRIX,      /* array */
  KIND_TRANSFORM,   /* array: a real matrix, of which Octave stacks many */
  KIND_POLYNOMIAL,  /* array */
  KIND_WEIGHTS,     /* array: one for each column */
  KIND_SHAPE,       /* array; see geometry/shapes.h */
  KIND_EIGENVALUES, /* array */
  KIND_LIST,        /* list */
  KIND_GRID,        /* grid */
  KIND_STRINGS,     /* strings */
  KIND_TEXT_MATRIX, /* texts */
  KIND_SYMBOLS,     /* symbols */
  KIND_FUNCTION,    /* function */
  KIND_SOLUTIONS,   /* solutions */
  KIND_DESCRIPTION, /* description */
  KIND_POSES        /* poses */
} kind;

typedef struct parameter {
  kind kind;
  const char *name;
  const char *words; /* of a choice; the first is the default */
  bool is_optional;
  bool is_scalar;       /* a number that is complex if the algebra is */
  bool follows_algebra; /* in Octave, as all optional ones do */
} parameter;

typedef enum host { ALL_HOSTS, OCTAVE_ONLY, SQL_ONLY } host;

/* Over C. A linear operation acts on the real and the imaginary parts apart. */
typedef enum linearity { NOT_LINEAR, LINEAR, BILINEAR } linearity;

typedef struct operation {
  const char *name;
  parameter in[ARGUMENTS_MOST], out[RESULTS_MOST];
  /* The careful path is one of these. */
  careful_function *run;
  ga_mv (*unary)(work *, ga_mv);
  ga_mv (*binary)(work *, ga_mv, ga_mv);
  double (*measure)(work *, ga_mv);
  careful_function *run_on_rotor; /* for the option rotor */
  kernel kernel;
  unsigned kernel_choices; /* how many words after the default the kernel also serves */
  host hosts;              /* besides C */
  bool has_no_algebra;
  bool is_associative;      /* SQL takes any number of operands */
  bool names_second_result; /* SQL gives it when its name is the last argument */
  const char *methods;      /* of the Octave class, where they are not just the operation's name */
  bool may_change_algebra;  /* the algebra that is given may differ from that of the multivector */
  bool gives_real;          /* its result is in the real algebra */
  /* For extended algebras. Without these, the careful path runs in a frame, with a blade for i. */
  bool takes_extended; /* it needs no change of representation */
  bool ignores_metric;
  bool divides_by_pseudoscalar;
  bool is_product; /* of this kind; a number is its scalar part */
  product_kind product;
  linearity linearity;
  const char *refuses_metric, *refuses_complex; /* the reasons */
} operation;

typedef enum operation_id {
#define OPERATION(name, ...) OP_##name,
#include "api/table.def"
#undef OPERATION
  OPERATION_COUNT
} operation_id;

extern const operation operations[OPERATION_COUNT];

/* With or without the prefix ga_; NULL if there is none. */
const operation *operation_named(const char *name);

static inline unsigned parameter_count(const operation *op) {
  unsigned count = 0;
  while (count < ARGUMENTS_MOST && op->in[count].kind)
    count++;
  return count;
}

static inline unsigned required_count(const operation *op) {
  unsigned count = 0;
  while (count < ARGUMENTS_MOST && op->in[count].kind && !op->in[count].is_optional)
    count++;
  return count;
}

/* Where Octave takes the algebra. */
static inline unsigned algebra_position(const operation *op) {
  unsigned count = 0;
  while (count < ARGUMENTS_MOST && op->in[count].kind && !op->in[count].follows_algebra)
    count++;
  return count;
}

static inline unsigned result_count(const operation *op) {
  unsigned count = 1;
  while (count < RESULTS_MOST && op->out[count].kind)
    count++;
  return count;
}

static inline bool kind_is_number(kind k) {
  return k == KIND_NUMBER || k == KIND_LOGARITHM || k == KIND_WHOLE;
}

/* A few numbers: a column in Octave, and separate arguments in SQL. */
static inline bool kind_is_tuple(kind k) {
  return k >= KIND_COORDINATES && k <= KIND_POSE;
}

static inline bool kind_is_strings(kind k) {
  return k == KIND_STRINGS || k == KIND_EXACT_LIST || k == KIND_TEXT_MATRIX;
}

static inline bool kind_is_array(kind k) {
  return kind_is_tuple(k) || (k >= KIND_MATRIX && k <= KIND_EIGENVALUES);
}

static inline bool is_complex_scalar(const parameter *p, ga_algebra algebra) {
  return p->is_scalar && algebra_is_complex(algebra);
}

static inline ga_algebra result_algebra(const call *c) {
  return c->operation->gives_real ? real_algebra(c->algebra) : c->algebra;
}

/* A multivector, a number, a choice, grades or a blade, from text. */
value value_from_text(work *w, const parameter *p, slice text, ga_algebra algebra);
size_t tuple_length(work *w, kind k, ga_algebra algebra);
/* The doubles in each result of this call, for a dense multivector too; 0 if that varies. */
size_t result_length(work *w, const call *c, unsigned index);

#endif
