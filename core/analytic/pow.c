/* ga_pow: by squaring for a whole exponent, and otherwise from the root or the logarithm. */
#include "analytic/analytic.h"
#include "roots/parts.h"

#include <math.h>

/* After this many squarings, an error of one step has grown too much to be explained by the input.
 */
#define LARGE_POWER 0x1p10
/* A product that cancels by this much has few digits left, even in twice the precision. */
#define POWER_CANCELLATION_MOST 0x1p45

/* a * b. Once a product has cancelled, it and all later ones are made in twice the precision. */
static doubled power_step(work *w, doubled a, doubled b, double *cancellation) {
  const double terms = mv_length(mv_body(w, a.high)) * mv_length(mv_body(w, b.high));
  if (*cancellation <= CANCELLATION_MOST) {
    const ga_mv plain = mv_mul(w, a.high, b.high);
    if (terms <= CANCELLATION_MOST * mv_length(mv_body(w, plain)))
      return doubled_of(w, plain);
    *cancellation = 2 * CANCELLATION_MOST;
  }
  const doubled x = doubled_product(w, a, b);
  if (mv_largest(mv_body(w, x.high)) > 0)
    *cancellation = fmax(*cancellation, terms / mv_length(mv_body(w, x.high)));
  return x;
}

/* Carries the size apart, so that only the result can overflow. */
static ga_mv by_squaring(work *w, ga_mv a, double t) {
  const scaled unit = scaled_of(w, a);
  const doubled base = doubled_of(w, t < 0 ? inverse(w, unit.value) : unit.value);
  const double base_exponent = t < 0 ? -unit.exponent : unit.exponent;
  const work_mark mark = work_here(w);
  doubled x = base;
  double exponent = base_exponent, cancellation = 1;
  for (int bit = ilogb(t); bit--;) {
    const int size =
        mv_exponent(w, mv_largest(mv_body(w, x.high)) > 0 ? mv_body(w, x.high) : x.high);
    x = (doubled){mv_ldexp(w, x.high, -size), mv_ldexp(w, x.low, -size)};
    x = power_step(w, x, x, &cancellation);
    exponent = 2 * (exponent + size);
    if (fmod(floor(ldexp(fabs(t), -bit)), 2) == 1) {
      x = power_step(w, x, base, &cancellation);
      exponent += base_exponent;
    }
    ga_mv kept[2] = {x.high, x.low};
    mv_keep_all(w, mark, kept, 2);
    x = (doubled){kept[0], kept[1]};
  }
  if (isnan(exponent))
    fail_overflow(w);
  const ga_mv result = scaled_back(w, unit, x.high, exponent);
  if (fabs(t) > LARGE_POWER && cancellation > POWER_CANCELLATION_MOST && mv_largest(result) > 0)
    work_fail(w, GA_NOCONVERGENCE,
              "t is so large that rounding leaves no correct digit of this power of A");
  return result;
}

/* With rest^2 = 0, the binomial series has two terms. */
static ga_mv whole_power(work *w, ga_mv a, double t) {
  binomial form;
  if (fabs(t) <= LARGE_POWER || !as_binomial(w, a, &form) || form.sign || form.scalar == 0 ||
      mv_term_count(
          compensated_product(w, scaled_of(w, form.rest).value, scaled_of(w, form.rest).value)))
    return by_squaring(w, a, t);
  const double value = pow(form.scalar, t);
  return binomial_value(w, form, value, value / form.scalar * t);
}

/* Where a is nilpotent, z^t and its derivatives below the order t are all zero. */
static bool singular_power(work *w, ga_mv a, double t, ga_mv *x) {
  const scaled unit = scaled_of(w, a);
  ga_mv projector;
  if (t < 0 || !nilpotent_range(w, unit.value, &projector) || !mv_term_count(projector))
    return false;
  const ga_mv nilpotent = mv_mul(w, unit.value, projector);
  const double order = fmin(ceil(t), LIMIT_VECTORS);
  if (!(mv_length(whole_power(w, mv_divide(w, nilpotent, mv_length(unit.value)), order)) <=
        ROOT_BACKWARD_TOLERANCE) ||
      !try_function(w, logarithm, mv_add(w, mv_sub(w, unit.value, nilpotent), projector),
                    GA_PRINCIPAL, x))
    return false;
  *x = exponential(w, mv_scale(w, *x, t));
  *x = mv_scale(w, mv_sub(w, *x, mv_mul(w, *x, projector)),
                exp2(t * unit.exponent - floor(t * unit.exponent)));
  *x = scaled_back(w, unit, *x, floor(t * unit.exponent));
  return true;
}

static ga_mv fractional_power(work *w, ga_mv a, double t) {
  ga_mv x;
  if (t > 0 && mv_largest(a) == 0)
    return a;
  const bool is_half = 2 * t == floor(2 * t);
  branch_function *const base = is_half ? square_root : logarithm;
  if (is_half && t > 1 && !try_inverse(w, mv_body(w, a), &x) &&
      !try_function(w, base, a, GA_PRINCIPAL, &x) && singular_power(w, a, t, &x))
    return x; /* the principal power can exist without the principal root */
  if (try_function(w, base, a, GA_ANY_BRANCH, &x))
    return is_half ? power(w, x, 2 * t) : exponential(w, mv_scale(w, x, t));
  const ga_error cause = w->error;
  if (singular_power(w, a, t, &x))
    return x;
  work_fail(w, cause.status, "%s", cause.message);
}

ga_mv power(work *w, ga_mv a, double t) {
  if (t == 0)
    return mv_term(w, a.algebra, 0, 1);
  if (t == 1)
    return a;
  const bool is_whole = t == floor(t);
  const reduction r = reduce(w, TRIANGULAR | CENTRE | (is_whole ? FLAT : 0), &a, 1);
  return restore(w, &r, (is_whole ? whole_power : fractional_power)(w, a, t));
}

void run_pow(work *w, call *c) {
  const double re = c->in[1].number, im = imaginary_at(w, c, 1);
  c->out->mv =
      im == 0 ? power(w, c->in->mv, re)
              : exponential(w, mv_times_number(w, logarithm(w, c->in->mv, GA_ANY_BRANCH), re, im));
}
