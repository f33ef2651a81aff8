/* Characteristic and minimal polynomials, and what follows from them. Their coefficients are the
 * call's numbers, so each takes number_parts doubles. */
#ifndef GA_POLYNOMIAL_H
#define GA_POLYNOMIAL_H

#include "exact/exact.h"
#include "reduce/reduce.h"

/* charpoly.c */
/* That of the smallest matrix, for an `a` without null part. */
ga_array smallest_polynomial(work *w, ga_mv a);
ga_array characteristic_polynomial(work *w, ga_mv a, ga_degree degree);
/* The polynomial of a Hessenberg block, lowest power first. */
cplx *hessenberg_polynomial(work *w, matrices h);
/* For a determinant that came out as zero: fails unless `a` is singular. */
void require_no_underflow(work *w, ga_mv a);

/* whole.c: the exact answer. False unless `a` has whole coefficients and is small enough. */
bool whole_answer(work *w, exact_question question, ga_mv a, ga_degree degree, value *out);

/* faddeev.c: fills c[0..degree] and, unless NULL, steps[0..degree]. Returns M_(degree - 1). */
ga_mv faddeev_recursion(work *w, ga_mv a, size_t degree, double *c, ga_mv *steps);

/* det.c: the determinant is the result times `phase`, which is 1 in a real call */
wide full_determinant(work *w, ga_mv a, ga_mv model, ga_mv *inverse_of_model, cplx *phase);

/* minpoly.c */
ga_array minimal_polynomial(work *w, ga_mv a, double tolerance);
ga_mv inverse_by_minimal_polynomial(work *w, ga_mv a);

#endif
