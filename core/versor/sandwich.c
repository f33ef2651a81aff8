/* Sandwich products. A versor keeps grades exactly. */
#include "versor/versor.h"

#include <math.h>

/* v a reverse(v) / square, in twice the precision if large terms may cancel. */
static ga_mv between(work *w, ga_mv v, ga_mv a, double square, bool cancels) {
  const int exponent = mv_exponent(w, a);
  a = mv_ldexp(w, a, -exponent);
  const ga_mv reverse = mv_reverse(w, v), x = cancels ? compensated_triple(w, v, a, reverse)
                                                      : mv_mul(w, mv_mul(w, v, a), reverse);
  return mv_ldexp(w, mv_divide(w, x, square), exponent);
}

static double square_of(work *w, ga_mv v, bool *cancels) {
  const double square = reverse_square(w, solid_part(w, v), cancels);
  *cancels |= flatten_all(w, &v, 1) || find_conformal_balance(w, &v, 1, &(balance){0});
  return square;
}

ga_mv moved_by(work *w, ga_mv v, ga_mv a) {
  bool cancels;
  v = mv_ldexp(w, v, -mv_exponent(w, solid_part(w, v)));
  const double square = square_of(w, v, &cancels);
  return mv_keep_grades_of(w, between(w, v, mv_is_even(v) ? a : mv_involute(w, a), square, cancels),
                           a);
}

void run_sandwich(work *w, call *c) {
  c->out->mv = moved_by(w, as_versor(w, c->in[0].mv, "V"), c->in[1].mv);
}

/* Whether reverse(v) v is a scalar, to rounding. */
static bool has_scalar_square(work *w, ga_mv v) {
  flatten_all(w, &v, 1);
  if (!mv_is_even(v) && !mv_is_odd(w, v))
    return false;
  balance far;
  v = scaled_unmagnified(w, find_conformal_balance(w, &v, 1, &far) ? balanced(w, far, v) : v).value;
  const double length = mv_length(v);
  return mv_length(mv_without_scalar(w, mv_mul(w, mv_reverse(w, v), v))) <=
         ROTOR_TOLERANCE * length * length;
}

static ga_mv applied(work *w, ga_mv v, ga_mv a) {
  ga_mv pair[2] = {v, a}, reciprocal;
  if (flatten_all(w, pair, 2))
    return mv_unflatten(w, applied(w, pair[0], pair[1]));
  v = mv_ldexp(w, v, -mv_exponent(w, solid_part(w, v)));
  if (!has_scalar_square(w, v)) {
    balance triangle;
    reciprocal = find_balance(w, &v, 1, &triangle)
                     ? unbalanced(w, triangle, inverse(w, balanced(w, triangle, v)))
                     : inverse(w, v);
    return is_off_centre(w, v) ? compensated_triple(w, v, a, reciprocal)
                               : mv_mul(w, mv_mul(w, v, a), reciprocal);
  }
  bool cancels;
  const double square = square_of(w, v, &cancels), length = mv_length(solid_part(w, v));
  if (square == 0 || (cancels && !try_inverse(w, solid_part(w, v), &reciprocal)))
    fail_singular(w, "A");
  const ga_mv x = between(w, v, a, square, cancels), kept = mv_keep_grades_of(w, x, a);
  /* Above n = 5, only the result shows whether v is a versor. */
  const double noise = ROTOR_TOLERANCE * mv_length(v) * fmax(length, cancels * mv_length(v)) *
                       mv_length(a) / fabs(square);
  return a.algebra.n <= VERSOR_VECTORS_MOST || mv_length(mv_sub(w, x, kept)) <= noise ? kept : x;
}

void run_apply(work *w, call *c) {
  c->out->mv = applied(w, c->in[0].mv, c->in[1].mv);
}
