/* Sizes: scaling by powers of two, and bounds. */
#include "arithmetic/arithmetic.h"

#include <math.h>

scaled scaled_of(work *w, ga_mv a) {
  const int stretch = mv_null_balance(w, a);
  const ga_mv stretched = mv_stretch_null(w, a, stretch);
  const int exponent = mv_exponent(w, stretched);
  return (scaled){mv_ldexp(w, stretched, -exponent), exponent, stretch,
                  mv_stretch_loses(w, a, stretch, exponent)};
}

scaled scaled_unmagnified(work *w, ga_mv a) {
  const scaled unit = scaled_of(w, a);
  return unit.stretch > 0 ? (scaled){mv_ldexp(w, a, -unit.exponent), unit.exponent, 0, false}
                          : unit;
}

ga_mv scaled_back(work *w, scaled s, ga_mv x, double exponent) {
  require_stretch_kept(w, s.is_lost);
  return mv_stretch_null(w, mv_ldexp(w, x, exponent), -s.stretch);
}

double spectral_bound(work *w, ga_mv a) {
  a = mv_body(w, a);
  return fmin(mv_bound(a), mv_length(a) * sqrt(ldexp(1, (int)degree_exponent(a, GA_DEGREE_SPAN))));
}
