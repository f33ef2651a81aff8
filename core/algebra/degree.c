/* The degrees of polynomials. */
#include "algebra/mv.h"

#include <math.h>

unsigned degree_exponent(ga_mv a, ga_degree degree) {
  const unsigned n = degree == GA_DEGREE_SPAN ? blade_grade(mv_vectors_used(a)) : a.algebra.n;
  return degree == GA_DEGREE_FULL ? n : (n + 1) / 2;
}

size_t degree_within_limit(work *w, unsigned exponent) {
  work_require_within(w, ldexp(1, (int)exponent), LIMIT_DEGREE, "the degree of the polynomial");
  return blade_bit(exponent);
}
