/* The norm sqrt(|<a * reverse(a)>|). Null vectors add nothing to it. */
#include "versor/versor.h"

#include <math.h>

/* In a complex call, the square is complex and its modulus counts. */
static double unit_norm(work *w, ga_mv body) {
  if (w->imaginary) {
    const ga_mv reverse = complex_reverse(w, body);
    return sqrt(hypot(mv_scalar_product(w, body, reverse),
                      mv_scalar_product(w, body, mv_times_number(w, reverse, 0, 1))));
  }
  return sqrt(fabs(reverse_square(w, body, &(bool){0})));
}

double reverse_norm(work *w, ga_mv a) {
  const scaled unit = scaled_of(w, spectral_part(w, a));
  return ldexp(unit_norm(w, unit.value), unit.exponent);
}

ga_mv normalized(work *w, ga_mv a) {
  const scaled unit = scaled_of(w, spectral_part(w, a));
  const double norm = unit_norm(w, unit.value);
  if (norm <= sqrt(SCALAR_TOLERANCE) * mv_length(unit.value))
    work_fail(w, GA_SINGULAR, "the norm is zero to working precision");
  return mv_divide(w, mv_ldexp(w, a, -unit.exponent), norm);
}
