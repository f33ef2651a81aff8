/* ga_inv. The methods for a multivector as it stands are in arithmetic/reciprocal.c. */
#include "inverse/inverse.h"

#include <math.h>

void fail_singular(work *w, const char *what) {
  work_fail(w, GA_SINGULAR, "%s is singular to working precision: it has no inverse", what);
}

bool try_inverse(work *w, ga_mv a, ga_mv *x) {
  const reduction r = reduce(w, FLAT, &a, 1);
  if (!reciprocal_of(w, a, x))
    return false;
  *x = restore(w, &r, *x);
  return true;
}

/* In a complex call, a number s plus a vector v has the inverse (s - v) / (s^2 - v^2). That needs
 * no matrix, so it serves any number of vectors. It is left where the divisor cancels. */
static bool invert_complex_paravector(work *w, ga_mv a, ga_mv *x) {
  const int exponent = mv_exponent(w, a);
  const ga_mv unit = mv_sparse(w, mv_ldexp(w, a, -exponent)), partner = mv_like(w, unit);
  for (size_t i = 0; i < unit.count; i++) {
    const unsigned grade = blade_grade(unit.blades[i] & ~w->imaginary);
    if (grade > 1)
      return false;
    partner.coefs[i] = grade ? -unit.coefs[i] : unit.coefs[i];
  }
  const double re = mv_scalar_product(w, unit, partner),
               im = -mv_scalar_product(w, unit, mv_times_number(w, partner, 0, 1)),
               modulus = hypot(re, im);
  if (!(modulus * CANCELLATION_MOST > pow(mv_length(unit), 2)))
    return false;
  *x = mv_ldexp(w, mv_times_number(w, partner, re / modulus / modulus, -im / modulus / modulus),
                -exponent);
  return true;
}

bool try_accurate_inverse(work *w, ga_mv a, ga_mv *x) {
  if (w->imaginary && invert_complex_paravector(w, a, x))
    return true;
  const reduction r = reduce(w, TRIANGULAR | FLAT | CENTRE, &a, 1);
  if (!reciprocal_of(w, a, x))
    return false;
  if (r.centre) { /* a versor's inverse has its grades, and the way back would magnify any other */
    const ga_mv kept = mv_keep_grades_of(w, *x, a);
    *x = mv_length(mv_sub(w, *x, kept)) <= SCALAR_TOLERANCE * mv_length(kept) ? kept : *x;
  }
  *x = restore(w, &r, *x);
  return true;
}

ga_mv inverse(work *w, ga_mv a) {
  ga_mv x;
  if (!try_accurate_inverse(w, a, &x))
    fail_singular(w, "A");
  return x;
}

void run_inv(work *w, call *c) {
  const ga_inv_method method = option_at(c, 1);
  c->out->mv = method == GA_INV_AUTO ? inverse(w, c->in->mv) : inverse_by(w, c->in->mv, method);
}
