/* Recognises the multivectors that need no matrix. */
#include "arithmetic/arithmetic.h"

#include <math.h>

/* Up to here, a square costs little however many terms it has. */
enum { ALWAYS_TRIED_SPAN = 5 };

static bool is_worth_multiplying(const work *w, ga_mv a) {
  const unsigned rank = span_of(a).rank;
  const double most = rank > w->span_limit        ? sqrt(LIMIT_TERMS) / 4
                      : rank <= ALWAYS_TRIED_SPAN ? 1 << ALWAYS_TRIED_SPAN
                                                  : sqrt(ldexp(4, (int)rank));
  size_t count = 0;
  for (size_t i = 0; i < a.count && (double)count <= most; i++)
    count += a.coefs[i] != 0;
  return (double)count <= most;
}

bool product_is_scalar(work *w, ga_mv a, ga_mv b, double *scalar) {
  if (!is_worth_multiplying(w, a))
    return false;
  const work_mark mark = work_here(w);
  const double terms = mv_length(mv_body(w, a)) * mv_length(mv_body(w, b)),
               noise = SCALAR_TOLERANCE * terms;
  const ga_mv product = mv_product(w, GEOMETRIC, a, b), rest = mv_without_scalar(w, product);
  const ga_mv body = mv_body(w, rest); /* the null part has no scale to be small against */
  const bool is_scalar = mv_length(body) <= noise && mv_term_count(body) == mv_term_count(rest);
  const bool cancels = terms > CANCELLATION_MOST * fabs(mv_scalar(product));
  *scalar = mv_scalar(is_scalar && cancels ? compensated_product(w, a, b) : product);
  work_release(w, mark);
  return is_scalar;
}

bool as_binomial(work *w, ga_mv a, binomial *form) {
  if (!is_worth_multiplying(w, a))
    return false;
  const ga_mv rest = mv_without_scalar(w, a);
  const scaled unit = scaled_of(w, rest);
  double square;
  if (!product_is_scalar(w, unit.value, unit.value, &square))
    return false;
  *form = (binomial){mv_scalar(a), ldexp(sqrt(fabs(square)), unit.exponent),
                     (square > 0) - (square < 0), rest};
  return true;
}

bool as_rounded_binomial(work *w, ga_mv a, binomial *form) {
  if (!as_binomial(w, a, form))
    return false;
  if (fabs(form->scalar) <= form->radius &&
      form->radius <= sqrt(SCALAR_TOLERANCE) * mv_length(mv_body(w, form->rest)))
    *form = (binomial){form->scalar, 0, 0, form->rest};
  return true;
}

ga_mv binomial_value(work *w, binomial form, double alpha, double beta) {
  return mv_plus(w, mv_scale(w, mv_sparse(w, form.rest), beta), alpha);
}

/* A times its reverse is 0 where A is singular. So it may be no further from 1 than this, unless A
 * is so large that rounding each coefficient once explains more. */
#define ROTOR_DEFECT_MOST 0.25

bool is_rotor(work *w, ga_mv a) {
  if (w->imaginary || !mv_is_even(a) || span_of(a).rank > COMMUTANT_SPAN_MOST ||
      mv_largest(mv_body(w, a)) == 0)
    return false;
  const int balance = mv_null_balance(w, a);
  a = mv_stretch_null(w, a, balance < 0 ? balance : 0);
  const double length = mv_length(a);
  const ga_mv reverse = mv_reverse(w, a);
  const double defect = mv_length(mv_plus(
      w, (length * length > CANCELLATION_MOST ? compensated_product : mv_mul)(w, a, reverse), -1));
  return defect <= fmin(ROTOR_TOLERANCE * length * length,
                        fmax(ROTOR_DEFECT_MOST, 2 * DBL_EPSILON * length * length));
}
