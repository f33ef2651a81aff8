/* A judge says what one row of the table means, and draws the inputs on which it is tried. */
#ifndef REFEREE_JUDGE_H
#define REFEREE_JUDGE_H

#include "metrics.h"

#include <float.h>
#include <math.h>

/* The accuracy that docs/promises.md states. A value may be off by VALUE_SLACK of its size, and by
 * CHANGE_MARGIN times what a change of INPUT_CHANGE in each coefficient does to the true value. */
#define VALUE_SLACK (1024 * DBL_EPSILON)
#define INPUT_CHANGE (128 * DBL_EPSILON)
#define CHANGE_MARGIN 8.0
/* A value that such a change moves by less than this share is well determined. */
#define WELL_DETERMINED 1e-8
/* Functions of a triangular multivector keep this much, however large its corner is. */
#define TRIANGULAR_SLACK 1e-8
/* Over C with null vectors, roots and logarithms left of the imaginary axis have this much more
 * slack. */
#define COMPLEX_NULL_CONDITION 16.0
/* A value that it moves by more than this share has no digits to judge. */
#define UNDETERMINED 1e-3
#define EQUATION_PROMISE 1e-8
#define BRANCH_PROMISE 1e-6 /* of asin and its kin, where the principal value is not real */
/* Where the input is ordinary, a solution that is not unique must be this close to its equation. */
#define EQUATION_SLACK 1e-11

typedef struct trial {
  question question;
  unsigned variant; /* the same for a whole batch; it chooses the options */
  family usual;     /* the family of a whole batch, or FAMILY_COUNT where each column has its own */
  bool honours_triangles; /* as in the judge */
  family drawn[QUESTION_ARGUMENTS];
  bool keeps_ties, is_ordinary, has_root; /* as in family_traits */
  argument planted;                       /* a solution from which an equation was made */
} trial;

typedef enum existence {
  UNIQUE,    /* the value exists, and is this one */
  SOME,      /* a value exists, and the judge's promise tells whether a reply is one */
  UNDECIDED, /* a refusal is fine, and so is any reply that keeps the promise */
  ABSENT     /* it must be refused */
} existence;

typedef struct expected {
  existence state;
  wide value;
  /* Unless empty, the size against which each number is judged on its own. */
  wide sizes;
  /* The condition number of a versor or a factor whose inverse takes part. It widens VALUE_SLACK.
   */
  double condition;
  /* Unless empty, what is inverted in place of the argument. Its null terms make the products. */
  wide inverted;
  bool is_exact; /* only the double nearest to the value will do */
} expected;

typedef struct judge {
  const char *name;
  /* `in` holds the arguments. They are the trial's, or slightly changed ones. */
  expected (*meaning)(const trial *t, const wide *in);
  /* Without this, each required argument is a multivector from any family. */
  void (*draw)(trial *t);
  /* Returns the promise that the reply x breaks, or NULL. */
  const char *(*promise)(const trial *t, const wide *in, wide x);
  /* Turns a reply into the numbers that are compared with the value. */
  wide (*view)(const trial *t, const wide *in, wide x);
  bool (*serves)(void);  /* the algebra in use */
  unsigned vectors_most; /* where the referee's own arithmetic would take too long */
  /* Rounding is taken to change every coefficient by a share of the largest, as a matrix does. */
  bool is_normwise;
  bool has_free_sign;
  bool needs_no_metric; /* so in a metric it sees the coefficients as they are */
  /* The zero corner of a triangular multivector is taken as exact. */
  bool honours_triangles;
  /* It is a series in A, whose terms are measured against 1 as well as against A. */
  bool is_series;
} judge;

/* Each list ends with a judge that has no name. */
extern const judge everyday_judges[], inverse_judges[], function_judges[], polynomial_judges[],
    equation_judges[], geometry_judges[], decomposition_judges[], shape_judges[];
/* These go with the judges of the same names, where there is a metric. */
extern const judge metric_judges[];

/* trial.c */
/* Some families rest on equal coefficients or on exact zeros, which the way to a metric would
 * round. Another stands in for them there. */
family family_in_use(family from);
/* These add the next argument. */
void add_numbers(trial *t, wide values, size_t rows);
void add_setting(trial *t, double value);
void add_member(trial *t, family from, double scale);
/* From the families between these two, in the order of the catalogue. */
family pick_family(const trial *t, family first, family last);
void add_any(trial *t);
void add_versor(trial *t);
argument argument_from(wide values, size_t rows);
wide argument_at(const trial *t, unsigned index);
/* Zero for an option that is not given. */
double setting_at(const trial *t, unsigned index);
void trial_free(trial *t);

static inline expected unique(wide value) {
  return (expected){.state = UNIQUE, .value = value};
}
static inline expected exactly(wide value) {
  return (expected){.state = UNIQUE, .value = value, .is_exact = true};
}
static inline expected verdict_only(existence state) {
  return (expected){.state = state};
}
static inline bool has_no_null(void) {
  return !space.null;
}
/* Whether the library gets a rounded translation of what the judge sees. Whole numbers, exact zeros
 * and exact singularities then do not reach it. */
static inline bool is_translated(void) {
  return translation_in_use() != NULL;
}
/* Whether |miss| <= share * |size|, in lengths. */
static inline bool is_small_beside(wide miss, double share, wide size) {
  return is_within(length_of(miss), share, length_of(size));
}

/* promises.c: what several judges ask */
bool is_whole(wide a);
/* Whether x has only blades that products of a's blades reach. */
bool stays_in_subalgebra(wide a, wide x);
/* Whether x * x is a, as closely as is promised. */
bool squares_to(const trial *t, wide x, wide a);
/* Whether every invertible multivector has a square root, as over C and H. */
bool has_all_roots(void);
/* The null vectors, or e+ and e- if `a` has no part along eo. Scaling them keeps its eigenvalues.
 */
unsigned scalable_vectors(wide a);
/* `a`, with its terms along null vectors or einf scaled to the size of the others. */
wide brought_near(wide a);
/* Whether |miss| <= share * |a|, as given or once the same scaling has brought `a` near. */
bool is_small_somewhere(wide miss, double share, wide a);
double condition_of(wide a);

/* The largest coefficient among the blades that have `degree` of these vectors. */
real size_of_degree(wide a, unsigned vectors, unsigned degree);
/* The factor by which each of these vectors makes the terms of `a` larger than `base`. */
real reach_of(wide a, unsigned vectors, real base);

/* verdict.c: what the referee knows of one trial */
typedef struct ruling {
  const judge *judge;
  const trial *trial;
  wide in[QUESTION_ARGUMENTS];
  expected truth;
  int samples;      /* of changed input so far */
  wide changes;     /* the most that they have moved each number */
  bool is_unstable; /* one of them had no such value */
  double error;     /* of the last reply, as a share of its size */
} ruling;

ruling ruling_begin(const judge *j, const trial *t);
/* The fault of this reply, or NULL. */
const char *fault_of(ruling *r, const reply *given);

#endif
