/* Rational, modular and symbolic answers: text in, text out. */
#ifndef GA_EXACT_H
#define GA_EXACT_H

#include "algebra/mv.h"

typedef enum exact_question {
  EXACT_INV,
  EXACT_ADJ,
  EXACT_DET,
  EXACT_RANK,
  EXACT_CHARPOLY,
  EXACT_MINPOLY
} exact_question;

/* One string, or one for each coefficient of a polynomial. */
ga_strings exact_answer(work *w, exact_question question, slice a, ga_algebra algebra,
                        ga_degree degree);
char *exact_form(work *w, slice a, ga_algebra algebra);
char *exact_product(work *w, slice a, slice b, ga_algebra algebra);
char *exact_inverse_modulo(work *w, slice a, slice modulus, double power, ga_algebra algebra);
void exact_root_formulas(work *w, slice a, ga_algebra algebra, ga_strings *roots,
                         ga_strings *conditions);

ga_mv exact_evaluate(work *w, slice a, ga_algebra algebra, const ga_symbols *given);
ga_strings exact_roots(work *w, slice a, ga_algebra algebra);
/* Returns the real parts. */
ga_strings exact_eigenvalues(work *w, slice a, ga_algebra algebra, ga_strings *imaginary);
char *exact_exponential(work *w, slice a, ga_algebra algebra);
/* The real and the imaginary parts of the entries, column by column. Returns whether the form is
 * complex. */
bool exact_matrix(work *w, slice a, ga_algebra algebra, ga_matrix_form form, ga_strings *parts);

/* The c_k and M_k of the Faddeev-LeVerrier recursion, from k = 0. */
ga_strings exact_steps(work *w, slice a, ga_algebra algebra, ga_degree degree, ga_strings *steps);
/* The first terms of the inverse of a series, from the power `lowest` on. */
ga_strings exact_series_inverse(work *w, ga_strings series, double terms, ga_algebra algebra,
                                double *lowest);

/* For whole-number `a`: a polynomial, or the determinant as an array of one, or the adjugate.
 * False in a build without FLINT. */
bool exact_whole(work *w, exact_question question, ga_mv a, ga_degree degree, ga_array *numbers,
                 ga_mv *adjugate);

#endif
