/* Sandwich products. A versor keeps grades exactly. */
#include "versor/versor.h"

#include <math.h>

/* v a reverse(v) / square, in twice the precision if large terms may cancel. The scalar of a does
 * not move, so it stays out of the products, whose errors it would swell. */
static ga_mv between(work *w, ga_mv v, ga_mv a, double square, bool cancels) {
  const double scalar = mv_scalar(a);
  a = mv_without_scalar(w, a);
  const int exponent = mv_exponent(w, a);
  a = mv_ldexp(w, a, -exponent);
  const ga_mv reverse = mv_reverse(w, v), x = cancels ? compensated_triple(w, v, a, reverse)
                                                      : mv_mul(w, mv_mul(w, v, a), reverse);
  return mv_plus(w, mv_without_scalar(w, mv_ldexp(w, mv_divide(w, x, square), exponent)), scalar);
}

/* v a / v for any v. As in `between`, the number in a stays out of the products. */
static ga_mv conjugated(work *w, ga_mv v, ga_mv a) {
  const double real = mv_scalar(a), imaginary = mv_imaginary_scalar(w, a);
  const ga_mv reciprocal = inverse(w, v), rest = mv_plus_number(w, a, -real, -imaginary);
  return mv_plus_number(w,
                        is_off_centre(w, v) ? compensated_triple(w, v, rest, reciprocal)
                                            : mv_mul(w, mv_mul(w, v, rest), reciprocal),
                        real, imaginary);
}

static double square_of(work *w, ga_mv v, bool *cancels) {
  const double square = reverse_square(w, spectral_part(w, v), cancels);
  const reduction r = reduce(w, DILATION | FLAT, &v, 1);
  *cancels |= changes_anything(&r);
  return square;
}

ga_mv moved_by(work *w, ga_mv v, ga_mv a) {
  bool cancels;
  v = mv_ldexp(w, v, -mv_exponent(w, spectral_part(w, v)));
  const double square = square_of(w, v, &cancels);
  return mv_keep_grades_of(w, between(w, v, mv_is_even(v) ? a : mv_involute(w, a), square, cancels),
                           a);
}

/* The terms of x in the grades that either part of `model` has. */
static ga_mv in_complex_grades(work *w, ga_mv x, ga_mv model) {
  grade_set grades = {0};
  model = mv_sparse(w, model);
  for (size_t i = 0; i < model.count; i++)
    grades.has[blade_grade(model.blades[i] & ~w->imaginary)] = true;
  return mv_with_unit(w, mv_grades(w, mv_unit_part(w, x, false), &grades),
                      mv_grades(w, mv_unit_part(w, x, true), &grades));
}

/* A complex versor has no nearest one, so the result shows whether v is a versor: it must keep the
 * grades of a. */
static ga_mv complex_sandwich(work *w, ga_mv v, ga_mv a) {
  v = mv_ldexp(w, v, -mv_exponent(w, mv_body(w, v)));
  const ga_mv reverse = complex_reverse(w, v), square = mv_mul(w, v, reverse);
  const cplx number = complex_of(mv_scalar(square), mv_imaginary_scalar(w, square));
  const double defect = mv_length(mv_plus_number(w, square, -creal(number), -cimag(number))),
               odd = mv_length(mv_sub(w, v, mv_involute(w, v))) / 2,
               even = mv_length(mv_add(w, v, mv_involute(w, v))) / 2;
  if (!(defect < VERSOR_TOLERANCE * cabs(number) + ROTOR_TOLERANCE * pow(mv_length(v), 2) &&
        fmin(odd, even) <= VERSOR_TOLERANCE * fmax(odd, even) &&
        pow(mv_length(mv_body(w, v)), 2) < SINGULAR_CONDITION * cabs(number)))
    work_fail(w, GA_NOTVERSOR,
              "V is not a versor: it must be even or odd, and V times its reverse a number other "
              "than 0; see ga_apply");
  const ga_mv x = mv_mul(w, mv_mul(w, v, odd > even ? mv_involute(w, a) : a), inverse(w, v)),
              kept = in_complex_grades(w, x, a);
  if (mv_length(mv_sub(w, x, kept)) > VERSOR_TOLERANCE * mv_length(x))
    work_fail(w, GA_NOTVERSOR,
              "V is not a versor: it changes the grades of what it moves; see ga_apply");
  return kept;
}

void run_sandwich(work *w, call *c) {
  if (w->imaginary) {
    c->out->mv = complex_sandwich(w, c->in[0].mv, c->in[1].mv);
    return;
  }
  ga_mv pair[2] = {c->in[0].mv, c->in[1].mv};
  const reduction r = reduce(w, DILATION, pair, 2);
  c->out->mv = restore(w, &r, moved_by(w, as_versor(w, pair[0], "V"), pair[1]));
}

/* Whether reverse(v) v is a scalar, to rounding. */
static bool has_scalar_square(work *w, ga_mv v) {
  reduce(w, DILATION | FLAT, &v, 1);
  if (!mv_is_even(v) && !mv_is_odd(w, v))
    return false;
  v = scaled_unmagnified(w, v).value;
  const double length = mv_length(v);
  return mv_length(mv_without_scalar(w, mv_mul(w, mv_reverse(w, v), v))) <=
         ROTOR_TOLERANCE * length * length;
}

static ga_mv applied(work *w, ga_mv v, ga_mv a) {
  ga_mv reciprocal;
  v = mv_ldexp(w, v, -mv_exponent(w, spectral_part(w, v)));
  if (!has_scalar_square(w, v))
    return conjugated(w, v, a);
  bool cancels;
  const double square = square_of(w, v, &cancels), length = mv_length(spectral_part(w, v));
  if (square == 0 || (cancels && !try_inverse(w, spectral_part(w, v), &reciprocal)))
    fail_singular(w, "A");
  const ga_mv x = between(w, v, a, square, cancels), kept = mv_keep_grades_of(w, x, a);
  /* Above n = 5, only the result shows whether v is a versor. */
  const double noise = ROTOR_TOLERANCE * mv_length(v) * fmax(length, cancels * mv_length(v)) *
                       mv_length(a) / fabs(square);
  return a.algebra.n <= VERSOR_VECTORS_MOST || mv_length(mv_sub(w, x, kept)) <= noise ? kept : x;
}

void run_apply(work *w, call *c) {
  ga_mv pair[2] = {c->in[0].mv, c->in[1].mv};
  const reduction r = reduce(w, DILATION | FLAT, pair, 2);
  c->out->mv = restore(w, &r, applied(w, pair[0], pair[1]));
}
