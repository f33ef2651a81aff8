/* Smaller multivectors with the same eigenvalues. */
#include "reduce/reduce.h"

ga_mv spectral_part(work *w, ga_mv a) {
  const ga_algebra algebra = a.algebra;
  balance far;
  const bool is_flat = reduce(w, FLAT, &a, 1).is_flat;
  a = mv_body(w, a);
  a = !is_flat && find_conformal_balance(w, &a, 1, &far) ? diagonal_of(w, a, far.blade) : a;
  a.algebra = algebra;
  return a;
}

ga_mv spectral_model(work *w, ga_mv a) {
  binomial form;
  a = spectral_part(w, a);
  reduce(w, TRIANGULAR, &a, 1);
  if (w->imaginary || span_of(a).rank <= SMALL_SPAN || !as_binomial(w, a, &form))
    return a;
  return mv_plus(w, mv_term(w, algebra_plain(form.sign >= 0, form.sign < 0, 0), 1, form.radius),
                 form.scalar);
}

ga_mv centred_spectral_model(work *w, ga_mv a) {
  reduce(w, CENTRE, &a, 1);
  return spectral_model(w, a);
}
