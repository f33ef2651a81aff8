/* What the subjects share: closed forms, scaling, bounds and norms. Like them, it belongs to the
 * careful path, which takes whatever the kernels decline. */
#ifndef GA_FORMS_H
#define GA_FORMS_H

#include "algebra/call.h"
#include "matrix/linalg.h"

/* closed_form.c: a = scalar + rest, where rest^2 = sign * radius^2 */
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
/* The body of a, or a stand-in with the same eigenvalues and a smaller matrix. */
ga_mv spectral_model(work *w, ga_mv a);
bool is_rotor(work *w, ga_mv a);

/* scaling.c: a, stretched and scaled by powers of two so that its body and its null part are near 1
 */
typedef struct scaled {
  ga_mv value;
  int exponent, stretch;
} scaled;
scaled scaled_of(work *w, ga_mv a);
/* The same, but a small null part, which may be mostly rounding error, stays small. */
scaled scaled_unmagnified(work *w, ga_mv a);
/* Undoes the stretch, and multiplies by 2^exponent. */
ga_mv scaled_back(work *w, scaled s, ga_mv x, double exponent);
/* The degree of a polynomial as a power of two, which may be far past any limit. */
unsigned degree_exponent(ga_mv a, ga_degree degree);
/* A bound on the spectral norm of a's body. */
double spectral_bound(work *w, ga_mv a);
/* How many more terms a series needs for its nilpotent part. */
unsigned null_vectors_used(ga_mv a);

/* compensated.c: products in twice the precision, for terms that cancel */
/* high + low, where `high` is the nearest multivector of doubles */
typedef struct doubled {
  ga_mv high, low;
} doubled;

static inline doubled doubled_of(work *w, ga_mv a) {
  return (doubled){a, mv_reserve(w, a.algebra, 0)};
}
doubled doubled_product(work *w, doubled a, doubled b);

/* Each is rounded once. With too many terms, the product is the plain one. */
ga_mv compensated_product(work *w, ga_mv a, ga_mv b);
ga_mv compensated_triple(work *w, ga_mv a, ga_mv b, ga_mv c);
/* The scalar part of reverse(a) * a, and whether its terms cancelled. */
double reverse_square(work *w, ga_mv a, bool *cancels);
/* c - a * b */
ga_mv compensated_residual(work *w, ga_mv c, ga_mv a, ga_mv b);

/* flat.c: see flat_algebra */
/* Returns whether the conformal `a` has no part along eo, and then the projective multivector. */
bool mv_flatten(work *w, ga_mv a, ga_mv *x);
/* Whether all are flat, and one has a part along einf. If so, they become projective. */
bool flatten_all(work *w, ga_mv *values, size_t count);
ga_mv mv_unflatten(work *w, ga_mv a);
/* The body of a, less its terms along einf if it is flat or a far similarity. That has all its
 * eigenvalues. */
ga_mv solid_part(work *w, ga_mv a);
/* As mv_mul, but flat operands keep their digits and stay flat. */
ga_mv geometric_product(work *w, ga_mv a, ga_mv b);
/* As mv_product, likewise. */
ga_mv flat_product(work *w, product_kind kind, ga_mv a, ga_mv b);
double flat_scalar_product(work *w, ga_mv a, ga_mv b);
ga_mv commutator_product(work *w, ga_mv a, ga_mv b);

/* triangular.c: a change of basis that shrinks the corner of triangular multivectors */
typedef struct balance {
  blade blade; /* squares to 1, and blade * corner = side * corner */
  int side, exponent;
} balance;

/* Whether all the values are triangular alike, and one has a corner far larger than its diagonal.
 */
bool find_balance(work *w, const ga_mv *values, size_t count, balance *found);
/* The same, where the corner is the part along einf. That change is a dilation, and keeps grades.
 */
bool find_conformal_balance(work *w, const ga_mv *values, size_t count, balance *found);
ga_mv balanced(work *w, balance b, ga_mv a);
ga_mv unbalanced(work *w, balance b, ga_mv x);
/* A similar multivector, for what depends on the eigenvalues and their Jordan blocks alone. */
ga_mv balanced_alone(work *w, ga_mv a);
/* `a`, less a large part along einf if it has none along eo. */
ga_mv without_far_corner(work *w, ga_mv a);

/* shrinking.c: a balance and a stretch of the null vectors, for all the values at once */
typedef struct shrinking {
  bool is_balanced;
  balance balance;
  int stretch;
} shrinking;

shrinking shrinking_for(work *w, const ga_mv *values, size_t count);
static inline bool is_shrinking(shrinking s) {
  return s.is_balanced || s.stretch;
}
ga_mv shrunk(work *w, shrinking s, ga_mv a);
ga_mv unshrunk(work *w, shrinking s, ga_mv x);

/* even.c: returns whether `a` fills the even subalgebra of a medium algebra, and then its image */
bool shrink_even(work *w, ga_mv a, ga_mv *x);
ga_mv grow_even(work *w, ga_algebra larger, ga_mv a);

/* centre.c: a conformal multivector far from the origin is huge beside its eigenvalues. Its
 * functions are computed in a frame where it is at the origin and of unit radius. */
typedef struct frame {
  ga_mv versor, centred;
  span subalgebra; /* of the given multivector */
} frame;
/* Whether a frame is worth looking for. */
bool is_off_centre(work *w, ga_mv a);
/* False if no frame is much better than the given one. */
bool find_centre(work *w, ga_mv a, frame *f);
ga_mv from_centre(work *w, const frame *f, ga_mv x);

/* metric.c */
double reverse_norm(work *w, ga_mv a);
ga_mv normalized(work *w, ga_mv a);

#endif
