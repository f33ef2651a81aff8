/* The other ways to an inverse, for cross-checking. */
#include "inverse/inverse.h"
#include "matrix/matrix_form.h"
#include "polynomial/polynomial.h"

/* Hitzer and Sangwine, Multivector and multivector matrix inverses in real Clifford algebras. */
static ga_mv formula_numerator(work *w, ga_mv a) {
  double square;
  if (product_is_scalar(w, a, a, &square))
    return a;
  const unsigned n = blade_grade(mv_vectors_used(a));
  if (n > 5)
    work_fail(w, GA_OPTION,
              "the method 'formula' needs a scalar square or at most 5 basis vectors, not %u", n);
  const ga_mv conjugate = mv_conjugate(w, a);
  if (n <= 2)
    return conjugate;
  if (n == 4)
    return mv_mul(
        w, conjugate,
        mv_negate_grades(w, mv_mul(w, a, conjugate), &(grade_set){{[3] = true, [4] = true}}));
  const ga_mv triple = mv_mul(w, mv_mul(w, conjugate, mv_involute(w, a)), mv_reverse(w, a));
  if (n == 3)
    return triple;
  return mv_mul(w, triple,
                mv_negate_grades(w, mv_mul(w, a, triple), &(grade_set){{[1] = true, [4] = true}}));
}

/* Row 0 of the inverse of the regular matrix holds the coefficients of the inverse. */
static ga_mv regular_inverse(work *w, ga_mv a) {
  const ga_array regular = regular_matrix(w, a, GA_REGULAR);
  if (!matrices_invert(w, (matrices){1, regular.rows, false, regular.values}, NULL))
    fail_singular(w, "A");
  const ga_mv x = {a.algebra, regular.rows, NULL, NEW(w, double, regular.rows)};
  for (size_t j = 0; j < x.count; j++)
    x.coefs[j] = regular.values[j * regular.rows];
  const span s = span_of(a);
  return mv_coset(w, x, &s, 0);
}

static ga_mv estimate(work *w, ga_mv a, ga_inv_method method) {
  if (method == GA_INV_REGULAR)
    return regular_inverse(w, a);
  if (method == GA_INV_MINPOLY)
    return inverse_by_minimal_polynomial(w, a);
  ga_mv numerator;
  if (method == GA_INV_FORMULA) {
    numerator = formula_numerator(w, a);
  } else {
    const size_t degree = a.algebra.null
                              ? degree_within_limit(w, degree_exponent(a, GA_DEGREE_SPAN))
                              : representation_degree(representation_of(w, spectral_model(w, a)));
    numerator = faddeev_recursion(w, a, degree, NEW(w, double, degree + 1), NULL);
  }
  return mv_divide(w, numerator, mv_scalar_product(w, a, numerator));
}

typedef struct polish {
  ga_mv a, x;
  ga_inv_method method;
} polish;

static void estimate_and_polish(work *w, void *context) {
  polish *p = context;
  const blade imaginary = w->imaginary;
  unsigned steps;
  w->imaginary = 0; /* the real polynomials serve as well, since there is only one inverse */
  p->x = newton_inverse(w, p->a, estimate(w, p->a, p->method), 0, &steps);
  w->imaginary = imaginary;
}

static ga_mv inverse_by_matrix(work *w, ga_mv a) {
  const reduction r = reduce(w, FLAT, &a, 1);
  ga_mv x;
  if (!reciprocal_by_matrix(w, a, &x))
    fail_singular(w, "A");
  return restore(w, &r, x);
}

static ga_mv polished_estimate(work *w, ga_mv a, ga_inv_method method) {
  if (method == GA_INV_REGULAR)
    work_require_within(w, a.algebra.n, LIMIT_REGULAR_VECTORS,
                        "the basis vectors of a regular matrix");
  const scaled unit = scaled_of(w, a);
  inverse(w, mv_body(w, unit.value)); /* every method agrees on what is singular */
  /* The polynomial methods lose a power of the condition number; Newton's iteration restores it. */
  polish p = {.a = unit.value, .method = method};
  const ga_status status = work_try(w, estimate_and_polish, &p);
  if (status == GA_NOCONVERGENCE || status == GA_OVERFLOW)
    work_fail(w, GA_NOCONVERGENCE,
              "this method lost all accuracy to rounding; the default method does not");
  if (status)
    work_rethrow(w, NULL);
  return scaled_back(w, unit, p.x, -unit.exponent);
}

ga_mv inverse_by(work *w, ga_mv a, ga_inv_method method) {
  const reduction r = reduce(w, TRIANGULAR, &a, 1);
  return restore(
      w, &r, method == GA_INV_MATRIX ? inverse_by_matrix(w, a) : polished_estimate(w, a, method));
}
