/* Stands in for this folder in a build without FLINT. */
#include "exact/exact.h"

#pragma GCC diagnostic ignored "-Wunused-parameter"

static _Noreturn void refuse(work *w) {
  work_fail(w, GA_OPTION,
            "the exact functions were left out of this build; install FLINT and build with "
            "-DGA_EXACT=ON");
}

ga_strings exact_answer(work *w, exact_question question, slice a, ga_algebra algebra,
                        ga_degree degree) {
  refuse(w);
}

char *exact_product(work *w, slice a, slice b, ga_algebra algebra) {
  refuse(w);
}

char *exact_inverse_modulo(work *w, slice a, slice modulus, double power, ga_algebra algebra) {
  refuse(w);
}

void exact_root_formulas(work *w, slice a, ga_algebra algebra, ga_strings *roots,
                         ga_strings *conditions) {
  refuse(w);
}

ga_strings exact_steps(work *w, slice a, ga_algebra algebra, ga_degree degree, ga_strings *steps) {
  refuse(w);
}

ga_strings exact_series_inverse(work *w, ga_strings series, double terms, ga_algebra algebra,
                                double *lowest) {
  refuse(w);
}

char *exact_form(work *w, slice a, ga_algebra algebra) {
  refuse(w);
}

ga_mv exact_evaluate(work *w, slice a, ga_algebra algebra, const ga_symbols *given) {
  refuse(w);
}

ga_strings exact_roots(work *w, slice a, ga_algebra algebra) {
  refuse(w);
}

ga_strings exact_eigenvalues(work *w, slice a, ga_algebra algebra, ga_strings *imaginary) {
  refuse(w);
}

char *exact_exponential(work *w, slice a, ga_algebra algebra) {
  refuse(w);
}

bool exact_matrix(work *w, slice a, ga_algebra algebra, ga_matrix_form form, ga_strings *parts) {
  refuse(w);
}

bool exact_whole(work *w, exact_question question, ga_mv a, ga_degree degree, ga_array *numbers,
                 ga_mv *adjugate) {
  return false;
}
