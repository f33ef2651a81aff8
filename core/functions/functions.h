/* The mathematics, on multivectors of any size. This is the careful path: it takes whatever the
 * vector kernels decline. Inputs are finite and share one algebra. */
#ifndef GA_FUNCTIONS_H
#define GA_FUNCTIONS_H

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
/* alpha + beta * rest */
ga_mv binomial_value(work *w, binomial form, double alpha, double beta);
/* The body of a, or a stand-in with the same eigenvalues and a smaller matrix. */
ga_mv spectral_model(work *w, ga_mv a);
bool is_rotor(work *w, ga_mv a);

/* a, stretched and scaled by powers of two so that its body and its null part are near 1. */
typedef struct scaled {
  ga_mv value;
  int exponent, stretch;
} scaled;
scaled scaled_of(work *w, ga_mv a);
/* The same, but a small null part, which may be mostly rounding error, stays small. */
scaled scaled_unmagnified(work *w, ga_mv a);
/* Undoes the stretch, and multiplies by 2^exponent. */
ga_mv scaled_back(work *w, scaled s, ga_mv x, double exponent);

/* inverse.c, inverse_methods.c, newton.c */
bool try_inverse(work *w, ga_mv a, ga_mv *x);
_Noreturn void fail_singular(work *w, const char *what);
ga_mv inverse(work *w, ga_mv a);
ga_mv inverse_by_matrix(work *w, ga_mv a);
ga_mv inverse_by(work *w, ga_mv a, ga_inv_method method);
double reciprocal_condition(work *w, ga_mv a);
ga_mv pseudoinverse(work *w, ga_mv a);
ga_mv newton_inverse(work *w, ga_mv a, ga_mv guess, unsigned most_steps, unsigned *steps);
ga_list series_inverse(work *w, ga_list series, size_t terms);

/* polynomial.c, determinant.c, minpoly.c */
/* The degree as a power of two, which may be far past any limit. */
unsigned degree_exponent(ga_mv a, ga_degree degree);
size_t degree_within_limit(work *w, unsigned exponent);
ga_array characteristic_polynomial(work *w, ga_mv a, ga_degree degree);
/* The polynomial of a Hessenberg block, lowest power first. */
cplx *hessenberg_polynomial(work *w, matrices h);
/* Fills c[0..degree] and, unless NULL, steps[0..degree]. Returns M_(degree - 1). */
ga_mv faddeev_recursion(work *w, ga_mv a, size_t degree, double *c, ga_mv *steps);
ga_array faddeev(work *w, ga_mv a, ga_degree degree, ga_list *steps);
ga_array eigenvalues(work *w, ga_mv a);
/* For a determinant that came out as zero: fails unless `a` is singular. */
void require_no_underflow(work *w, ga_mv a);
double determinant(work *w, ga_mv a);
double log_determinant(work *w, ga_mv a, double *sign);
ga_mv adjugate(work *w, ga_mv a);
ga_array minimal_polynomial(work *w, ga_mv a, double tolerance);
size_t minimal_degree(work *w, ga_mv a, double tolerance);
ga_mv inverse_by_minimal_polynomial(work *w, ga_mv a);

/* sqrt.c, solutions.c, exp.c, log.c, trigonometry.c */
ga_mv square_root(work *w, ga_mv a, ga_branch branch);
typedef struct solutions solutions;
solutions *all_roots(work *w, ga_mv a);
solutions *quadratic_solutions(work *w, ga_mv a, ga_mv b);
solutions *riccati_solutions(work *w, ga_mv a, ga_mv b, ga_mv c);
/* At most this many are left. */
double solutions_left(const solutions *s);
bool solutions_next(work *w, solutions *s, ga_mv *x, bool *isolated);
/* A bound on the spectral norm of a's body. */
double spectral_bound(work *w, ga_mv a);
/* How many more terms a series needs for its nilpotent part. */
unsigned null_vectors_used(ga_mv a);
/* How often to halve a to bring it within SERIES_RADIUS. Also gives its spectral bound. */
int series_halvings(work *w, ga_mv a, double *bound);
void require_angle_within(work *w, double bound);
ga_mv exponential(work *w, ga_mv a);
ga_mv logarithm(work *w, ga_mv a, ga_branch branch);
ga_mv power(work *w, ga_mv a, double t);
typedef enum trigonometric { SINE, COSINE, TANGENT } trigonometric;
ga_mv trigonometric_value(work *w, ga_mv a, trigonometric which, bool hyperbolic);

/* equations.c, metric.c */
ga_mv divide(work *w, ga_mv divisor, ga_mv dividend, bool on_the_left);
ga_mv sandwich(work *w, ga_mv versor, ga_mv a);
bool try_sylvester(work *w, ga_mv a, ga_mv b, ga_mv c, ga_mv *x);
double reverse_norm(work *w, ga_mv a);
ga_mv normalized(work *w, ga_mv a);

/* matrix_form.c */
ga_array matrix_form(work *w, ga_mv a, ga_matrix_form form);
ga_mv from_matrix_form(work *w, ga_array matrix, ga_algebra algebra, ga_matrix_form form);
typedef struct description {
  const char *ring;
  size_t size, blocks;
  ga_list idempotents, ideal_basis;
  ga_array *generators; /* one for each basis vector */
} description;
description describe_representation(work *w, ga_algebra algebra);

#endif
