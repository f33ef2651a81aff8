/* Characteristic and minimal polynomials, and what follows from them. */
#ifndef GA_POLYNOMIAL_H
#define GA_POLYNOMIAL_H

#include "inverse/inverse.h"

/* polynomial.c */
size_t degree_within_limit(work *w, unsigned exponent);
/* That of the smallest matrix, for an `a` without null part. */
ga_array smallest_polynomial(work *w, ga_mv a);
ga_array characteristic_polynomial(work *w, ga_mv a, ga_degree degree);
/* The polynomial of a Hessenberg block, lowest power first. */
cplx *hessenberg_polynomial(work *w, matrices h);
/* Fills c[0..degree] and, unless NULL, steps[0..degree]. Returns M_(degree - 1). */
ga_mv faddeev_recursion(work *w, ga_mv a, size_t degree, double *c, ga_mv *steps);
ga_array faddeev(work *w, ga_mv a, ga_degree degree, ga_list *steps);
ga_array eigenvalues(work *w, ga_mv a);
/* For a determinant that came out as zero: fails unless `a` is singular. */
void require_no_underflow(work *w, ga_mv a);

/* determinant.c */
double determinant(work *w, ga_mv a);
double log_determinant(work *w, ga_mv a, double *sign);
ga_mv adjugate(work *w, ga_mv a);

/* minpoly.c */
ga_array minimal_polynomial(work *w, ga_mv a, double tolerance);
size_t minimal_degree(work *w, ga_mv a, double tolerance);
ga_mv inverse_by_minimal_polynomial(work *w, ga_mv a);

/* inverse_methods.c */
ga_mv inverse_by(work *w, ga_mv a, ga_inv_method method);

#endif
