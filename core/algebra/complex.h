/* Complex multivectors, in their two forms.
 *
 * Users hold the form of multivector.h, which only the functions of the first group take.
 *
 * The core computes in the real algebra with two more vectors f and g that square to +1. The blade
 * f g squares to -1 and commutes with the other vectors, so it is i. During such a call it is the
 * work's `imaginary`, and results must stay among the multivectors that commute with it. */
#ifndef GA_COMPLEX_H
#define GA_COMPLEX_H

#include "algebra/mv.h"

/* The users' form */
/* The real or the imaginary part, in the real algebra. `a` may be real itself. */
ga_mv mv_part(work *w, ga_mv a, bool is_imaginary);
/* Sparse, in the complex algebra. */
ga_mv mv_from_parts(work *w, ga_mv re, ga_mv im);
/* `algebra` is that of `a`, or the same with complex coefficients. */
ga_mv mv_promoted(work *w, ga_mv a, ga_algebra algebra);
void write_dense_complex(ga_mv a, double *coefs);
/* `a` in a form whose entries each have a blade, which the pairs of a dense complex one lack. */
static inline ga_mv mv_by_terms(work *w, ga_mv a) {
  return algebra_is_complex(a.algebra) ? mv_sparse(w, a) : a;
}

/* Visits in order each blade whose coefficient is not zero. */
typedef struct complex_walk {
  ga_mv parts[2]; /* what is left of them */
  blade mask;
  double re, im;
} complex_walk;
complex_walk complex_walk_of(work *w, ga_mv a);
/* False after the last. */
bool complex_walk_on(complex_walk *walk);

/* The form with two more vectors */
ga_mv mv_with_unit(work *w, ga_mv re, ga_mv im);
/* The real or the imaginary part, without those vectors. Terms with only one of them are dropped.
 */
ga_mv mv_unit_part(work *w, ga_mv z, bool is_imaginary);

/* The reverse that leaves i as it is. */
ga_mv complex_reverse(work *w, ga_mv z);

/* The rest serve any call. In a real one, a number has one part and no imaginary one. */
static inline size_t number_parts(const work *w) {
  return w->imaginary ? 2 : 1;
}
static inline double mv_imaginary_scalar(const work *w, ga_mv a) {
  return w->imaginary ? mv_coef(a, w->imaginary) : 0;
}
ga_mv mv_plus_number(work *w, ga_mv a, double re, double im);
ga_mv mv_times_number(work *w, ga_mv a, double re, double im);
/* The subalgebra of these vectors, and of i. The two that make i do not count as vectors. */
span span_with_numbers(const work *w, blade vectors);
/* The subalgebra of the blades of `a`, and of i. */
span span_of_with_numbers(const work *w, ga_mv a);
/* As degree_exponent, for the polynomial whose coefficients are the call's numbers. */
unsigned number_degree_exponent(const work *w, ga_mv a, ga_degree degree);

#endif
