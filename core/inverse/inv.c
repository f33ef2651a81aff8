/* ga_inv. The methods for a multivector as it stands are in arithmetic/reciprocal.c. */
#include "inverse/inverse.h"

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

bool try_accurate_inverse(work *w, ga_mv a, ga_mv *x) {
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
