/* Products, inverses, closed forms and sizes of multivectors as they stand, with no change of
 * frame. The careful path of every function is built on these. */
#ifndef GA_ARITHMETIC_H
#define GA_ARITHMETIC_H

#include "algebra/call.h"
#include "matrix/linalg.h"

enum {
  /* With this many independent blades, a matrix costs no more than looking for a closed form. */
  SMALL_SPAN = 6,
  /* With this many independent blades, a matrix with a column for each blade still takes
     milliseconds. */
  COMMUTANT_SPAN_MOST = 8,
  /* Each correction in twice the precision gains at least four digits. */
  FAR_CORRECTIONS = 4
};

/* multiply.c: the geometric product, term by term or through matrices, whichever is faster */
ga_mv mv_mul(work *w, ga_mv a, ga_mv b);

/* reciprocal.c: these return false for a singular multivector */
bool reciprocal_of(work *w, ga_mv a, ga_mv *x);
bool reciprocal_by_matrix(work *w, ga_mv a, ga_mv *x);
/* For an `a` without null part. Returns whether a closed form applies, which then sets `exists`. */
bool closed_inverse(work *w, ga_mv a, ga_mv *x, bool *exists);

/* binomial.c: a = scalar + rest, where rest^2 = sign * radius^2 */
typedef struct binomial {
  double scalar, radius;
  int sign;
  ga_mv rest;
} binomial;
/* These give up, returning false, where looking would cost more than a matrix. */
bool product_is_scalar(work *w, ga_mv a, ga_mv b, double *scalar);
bool as_binomial(work *w, ga_mv a, binomial *form);
/* The same, but where rounding alone could make `a` nilpotent, the square counts as zero. So a
 * rounded null vector has no root and no logarithm. */
bool as_rounded_binomial(work *w, ga_mv a, binomial *form);
/* alpha + beta * rest */
ga_mv binomial_value(work *w, binomial form, double alpha, double beta);
bool is_rotor(work *w, ga_mv a);

/* scaling.c: a, stretched and scaled by powers of two so that its body and its null part are near 1
 */
typedef struct scaled {
  ga_mv value;
  int exponent, stretch;
  bool is_lost; /* see mv_stretch_loses */
} scaled;
scaled scaled_of(work *w, ga_mv a);
/* The same, but a small null part, which may be mostly rounding error, stays small. */
scaled scaled_unmagnified(work *w, ga_mv a);
/* Undoes the stretch, and multiplies by 2^exponent. */
ga_mv scaled_back(work *w, scaled s, ga_mv x, double exponent);
/* A bound on the spectral norm of a's body. */
double spectral_bound(work *w, ga_mv a);

/* compensated.c: products in twice the precision, for terms that cancel */
/* high + low, where `high` is the nearest multivector of doubles */
typedef struct doubled {
  ga_mv high, low;
} doubled;

static inline doubled doubled_of(work *w, ga_mv a) {
  return (doubled){a, mv_reserve(w, a.algebra, 0)};
}
doubled doubled_product(work *w, doubled a, doubled b);
doubled doubled_difference(work *w, doubled a, doubled b);

/* Each is rounded once. With too many terms, the product is the plain one. */
ga_mv compensated_product(work *w, ga_mv a, ga_mv b);
ga_mv compensated_triple(work *w, ga_mv a, ga_mv b, ga_mv c);
/* The scalar part of reverse(a) * a, and whether its terms cancelled. */
double reverse_square(work *w, ga_mv a, bool *cancels);
/* c - a * b */
ga_mv compensated_residual(work *w, ga_mv c, ga_mv a, ga_mv b);

#endif
