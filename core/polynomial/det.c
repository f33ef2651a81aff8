/* ga_det and ga_logdet: the determinant and its logarithm, for the default polynomial. */
#include "polynomial/polynomial.h"

#include <math.h>

static wide wide_square(wide a) {
  return wide_times((wide){a.mantissa, 2 * a.exponent}, a.mantissa);
}

/* The determinant of `model`'s matrices, raised to the default degree of `a`. */
wide full_determinant(work *w, ga_mv a, ga_mv model, ga_mv *inverse_of_model, cplx *phase) {
  const representation *rep = representation_with_numbers(w, model);
  const int exponent = mv_exponent(w, model);
  const matrices m = to_matrices(w, rep, model, -exponent);
  wide det = matrices_determinant(w, m, inverse_of_model != NULL, phase);
  det.exponent += (double)exponent * (double)(m.blocks * m.size);
  for (size_t degree = m.blocks * m.size;
       degree < blade_bit(number_degree_exponent(w, a, GA_DEGREE_DEFAULT)); degree *= 2) {
    det = wide_square(det);
    *phase *= *phase;
  }
  if (inverse_of_model)
    *inverse_of_model = from_matrices(w, rep, model.algebra, m, -exponent);
  return det;
}

static cplx determinant(work *w, ga_mv a) {
  const ga_mv model = centred_spectral_model(w, a);
  cplx phase;
  const wide det = full_determinant(w, a, model, NULL, &phase);
  const double value = mv_scalar(mv_ldexp(w, mv_term(w, a.algebra, 0, det.mantissa), det.exponent));
  if (!isfinite(value))
    work_fail(w, GA_OVERFLOW, "overflow: the determinant does not fit a double; use ga_logdet");
  if (value == 0 && det.mantissa != 0)
    require_no_underflow(w, model);
  return value * phase;
}

static value value_of_number(cplx z) {
  return (value){.number = creal(z) + 0.0, .imaginary = cimag(z) + 0.0};
}

void run_det(work *w, call *c) {
  if (!whole_answer(w, EXACT_DET, c->in->mv, GA_DEGREE_DEFAULT, c->out))
    c->out[0] = value_of_number(determinant(w, c->in->mv));
}

void run_logdet(work *w, call *c) {
  cplx phase;
  const wide det =
      full_determinant(w, c->in->mv, centred_spectral_model(w, c->in->mv), NULL, &phase);
  c->out[0].number =
      det.mantissa == 0 ? -INFINITY : log(2 * fabs(det.mantissa)) + (det.exponent - 1) * log(2);
  c->out[1] = value_of_number(phase * ((det.mantissa > 0) - (det.mantissa < 0)));
}
