/* The functions of the engine. Each proves that its method applies, or checks its result, and
 * otherwise declines by returning false. Their scratch images stay in the work. */
#ifndef GA_ENGINE_H
#define GA_ENGINE_H

#include "engine/image.h"

/* A value is a scalar plus a rest. Keeping them apart keeps the digits of a small rest. */
typedef struct split_image {
  double scalar, *rest;
} split_image;

/* The result's `rest` has its room already. */
typedef bool engine_function(const engine *e, split_image *x, split_image a);

/* Roots and logarithms are the principal ones. */
engine_function engine_root, engine_log, engine_exp;
engine_function engine_cos, engine_sin, engine_tan, engine_cosh, engine_sinh, engine_tanh;

/* root.c */
/* The principal root of the whole image `a`, checked. */
bool root_by_iteration(const engine *e, double *x, const double *a);
/* For complex matrices: the root whose branch cut is turned slightly off the negative axis. */
engine_function engine_turned_root;

/* series.c */
/* w, w^2, w^3 and w^4, with bounds on their spectral norms. */
typedef struct powers {
  double *of[4], bound[4];
} powers;

powers first_powers_of(const engine *e, double *w);
/* Coefficient k of a series, over coefficient k - 1. Coefficient 0 is 1, and they never grow. */
typedef double coefficient_ratio(double k);
/* x = the series in scale * w, less its constant term. False if that would need too many terms. */
bool sum_series(const engine *e, double *x, const powers *p, double scale,
                coefficient_ratio *ratio);

/* exp.c: x = exp(w) - 1, from the powers of w, of which it overwrites the second */
bool exp_less_one(const engine *e, double *x, const powers *p);

/* polynomial.c: these look at the body alone */
size_t engine_degree(const engine *e);
/* Of one block, lowest power first, and complex if the entries are. NULL if elimination has grown
 * the entries. */
const double *engine_block_polynomial(const engine *e, const double *block);
/* The real polynomial of the matrices, of that degree, highest power first. */
bool engine_polynomial(const engine *e, double *c, const double *a);
/* The constant term of that polynomial. */
bool engine_determinant(const engine *e, double *determinant, const double *a);
/* Whether a real block surely has a negative eigenvalue of odd multiplicity, which rules out a root
 * among these matrices. `eigenvalue`, unless NULL, takes it, or NaN if it is not simple. */
bool has_unpaired_eigenvalue(const engine *e, const double *a, double *eigenvalue);

/* multivectors.c: the same for a multivector, in the smallest subalgebra that holds its body */
bool by_engine(work *w, engine_function *function, ga_mv a, ga_mv *x);
/* These work in the subalgebra `room`, which has no null vector and holds the body of `a`. */
bool by_engine_within(work *w, engine_function *function, const span *room, ga_mv a, ga_mv *x);
bool is_unpaired_within(work *w, const span *room, ga_mv a, double *eigenvalue);

#endif
