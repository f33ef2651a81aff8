/* Quotients and the resolvent. */
#include "inverse/inverse.h"

static ga_mv multiply_on(work *w, bool on_the_left, ga_mv factor, ga_mv a) {
  return on_the_left ? mv_mul(w, factor, a) : mv_mul(w, a, factor);
}

static ga_mv divide_in_place(work *w, ga_mv divisor, ga_mv dividend, bool on_the_left) {
  const int divisor_exponent = mv_exponent(w, spectral_part(w, divisor)),
            dividend_exponent = mv_exponent(w, dividend);
  divisor = mv_ldexp(w, divisor, -divisor_exponent);
  dividend = mv_ldexp(w, dividend, -dividend_exponent);
  ga_mv reciprocal;
  if (!try_accurate_inverse(w, divisor, &reciprocal))
    fail_singular(w, "the divisor");
  span both = span_of(divisor);
  span_add_terms(&both, dividend);
  /* One correction brings the residual to that of a direct solve. Far from the origin the terms
   * cancel, and only exact ones make the quotient accurate too. */
  const bool is_far = is_off_centre(w, divisor);
  ga_mv x = is_far ? compensated_product(w, on_the_left ? reciprocal : dividend,
                                         on_the_left ? dividend : reciprocal)
                   : multiply_on(w, on_the_left, reciprocal, dividend);
  const double condition = mv_length(divisor) * mv_length(reciprocal);
  const int corrections = both.rank > w->span_limit        ? 0
                          : !is_far                        ? 1
                          : condition < SINGULAR_CONDITION ? FAR_CORRECTIONS
                                                           : 0;
  for (int step = 0; step < corrections; step++) {
    const ga_mv residual = is_far ? compensated_residual(w, dividend, on_the_left ? divisor : x,
                                                         on_the_left ? x : divisor)
                                  : mv_sub(w, dividend, multiply_on(w, on_the_left, divisor, x));
    x = mv_add(w, x, multiply_on(w, on_the_left, reciprocal, residual));
  }
  return mv_ldexp(w, x, dividend_exponent - divisor_exponent);
}

static ga_mv divide(work *w, ga_mv divisor, ga_mv dividend, bool on_the_left) {
  ga_mv pair[2] = {divisor, dividend};
  const reduction r = reduce(w, TRIANGULAR | FLAT, pair, 2);
  return restore(w, &r, divide_in_place(w, pair[0], pair[1], on_the_left));
}

ga_mv left_quotient(work *w, ga_mv divisor, ga_mv dividend) {
  return divide(w, divisor, dividend, true);
}

ga_mv right_quotient(work *w, ga_mv dividend, ga_mv divisor) {
  return divide(w, divisor, dividend, false);
}

void run_resolvent(work *w, call *c) {
  if (!try_accurate_inverse(
          w, mv_plus_number(w, mv_scale(w, c->in->mv, -1), c->in[1].number, imaginary_at(w, c, 1)),
          &c->out->mv))
    fail_singular(w, "t - A");
}
