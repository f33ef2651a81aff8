/* ga_adj: the adjugate, for the default polynomial. */
#include "polynomial/polynomial.h"

#include <math.h>

static ga_mv times_wide(work *w, ga_mv a, wide factor) {
  return mv_ldexp(w, mv_scale(w, a, factor.mantissa), factor.exponent);
}

/* Whether the matrix of degree 2^exponent holds each real eigenvalue's Jordan blocks twice. */
static bool repeats_eigenvalues(const representation *rep, unsigned exponent) {
  return (rep->parts > 1 && !rep->imaginary) || number_degree(rep) < blade_bit(exponent);
}

/* `given` sets the degree, and `a` is its reduced form. */
static ga_mv adjugate_in_place(work *w, ga_mv given, ga_mv a) {
  const unsigned exponent = number_degree_exponent(w, given, GA_DEGREE_DEFAULT);
  const scaled unit = scaled_of(w, a);
  const double growth = (ldexp(1, (int)exponent) - 1) * unit.exponent;
  const ga_mv model = spectral_model(w, unit.value);
  ga_mv x;
  wide det = {1, 0};
  cplx phase = 1;
  if (!exponent)
    return mv_term(w, a.algebra, 0, 1);
  const bool is_regular = reciprocal_of(w, unit.value, &x);
  if (null_vectors_used(unit.value) && !is_regular) {
    const size_t degree = degree_within_limit(w, exponent);
    x = mv_scale(
        w, faddeev_recursion(w, unit.value, degree, NEW(w, double, 2 * (degree + 1)), NULL), -1);
  } else if (!is_regular &&
             (mv_largest(a) == 0 ||
              repeats_eigenvalues(representation_with_numbers(w, model), exponent))) {
    return mv_reserve(w, a.algebra, 0); /* the rank is short by two or more */
  } else {
    /* With both from one factorisation, their errors cancel, even for a singular matrix (Stewart,
     * On the adjugate matrix). */
    const bool together = !null_vectors_used(a) && algebra_equal(model.algebra, a.algebra);
    det = full_determinant(w, given, model, together ? &x : NULL, &phase);
    x = w->imaginary ? mv_times_number(w, x, creal(phase), cimag(phase)) : x;
  }
  det.exponent += growth;
  x = mv_stretch_null(w, times_wide(w, x, det), -unit.stretch);
  if (is_regular && mv_largest(x) == 0)
    work_fail(w, GA_OVERFLOW, "underflow: the adjugate is not zero, but too small for a double");
  return x;
}

static ga_mv adjugate(work *w, ga_mv given) {
  ga_mv a = given;
  const reduction r = reduce(w, TRIANGULAR | FLAT | CENTRE, &a, 1);
  return restore(w, &r, adjugate_in_place(w, given, a));
}

void run_adj(work *w, call *c) {
  if (!whole_answer(w, EXACT_ADJ, c->in->mv, GA_DEGREE_DEFAULT, c->out))
    c->out->mv = adjugate(w, c->in->mv);
}
