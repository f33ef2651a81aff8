/* From text to the exact invariants and back. */
#include "exact/ring.h"

#include <math.h>
#include <string.h>

unsigned exact_degree_exponent(const element *a, ga_degree degree) {
  blade used = 0;
  for (size_t i = 0; i < a->count; i++)
    used |= a->terms[i].mask;
  return degree_exponent((ga_mv){a->ring->algebra, 1, &used, &(double){1}}, degree);
}

static poly *polynomial_of(const element *a, exact_question question, ga_degree degree) {
  if (question != EXACT_CHARPOLY)
    return exact_minimal_polynomial(a);
  degree_within_limit(a->ring->work, exact_degree_exponent(a, degree));
  return exact_polynomial(a, exact_degree_exponent(a, degree));
}

static char *scalar_text(ring *r, const poly *top, poly *bottom) {
  return fraction_text((fraction){element_of(r, 0, top), bottom});
}

static char *single_answer(ring *r, exact_question question, fraction a) {
  const unsigned exponent = exact_degree_exponent(a.top, GA_DEGREE_DEFAULT);
  if (question == EXACT_RANK)
    return text_format(r->work, "%zu", polynomial_degree(r, exact_minimal_polynomial(a.top)));
  if (question == EXACT_DET)
    return scalar_text(r, exact_determinant(a.top, exponent),
                       poly_power(r, a.bottom, blade_bit(exponent)));
  if (question == EXACT_ADJ)
    return fraction_text((fraction){exact_adjugate(a.top, exponent),
                                    poly_power(r, a.bottom, blade_bit(exponent) - 1)});
  const fraction x = exact_inverse(a.top);
  return fraction_text(
      (fraction){poly_is_constant(r, a.bottom) ? x.top : element_times(x.top, a.bottom), x.bottom});
}

static void require_independent_symbols(const ring *r) {
  for (size_t i = 0; i < r->symbol_count; i++)
    if (strchr(r->symbols[i], '('))
      work_fail(r->work, GA_TYPE,
                "%s counts as a free symbol, but the rank and the minimal polynomial depend on its "
                "value; use ga_rank or ga_minpoly on numbers",
                excerpt_of(slice_of(r->symbols[i])).text);
}

ga_strings exact_answer(work *w, exact_question question, slice text, ga_algebra algebra,
                        ga_degree degree) {
  fraction a;
  ring *r = exact_read(w, algebra, &text, 1, &a);
  if (question == EXACT_RANK || question == EXACT_MINPOLY)
    require_independent_symbols(r);
  if (question != EXACT_CHARPOLY && question != EXACT_MINPOLY) {
    const ga_strings one = {1, NEW(w, char *, 1)};
    one.items[0] = single_answer(r, question, a);
    return one;
  }
  const poly *p = polynomial_of(a.top, question, degree);
  const size_t n = polynomial_degree(r, p);
  const ga_strings coefs = {n + 1, NEW(w, char *, n + 1)};
  for (size_t k = 0; k <= n; k++)
    coefs.items[k] = scalar_text(r, polynomial_coef(r, p, n - k), poly_power(r, a.bottom, k));
  return coefs;
}

char *exact_product(work *w, slice a, slice b, ga_algebra algebra) {
  fraction f[2];
  ring *r = exact_read(w, algebra, (slice[]){a, b}, 2, f);
  return fraction_text(
      (fraction){element_mul(f[0].top, f[1].top), poly_times(r, f[0].bottom, f[1].bottom)});
}

char *exact_form(work *w, slice a, ga_algebra algebra) {
  fraction f;
  exact_read(w, algebra, &a, 1, &f);
  return fraction_text(f);
}

static double double_of(ring *r, const poly *whole) {
  if (fmpz_bits(fmpq_numref(whole->content)) > DBL_MAX_EXP)
    fail_overflow(r->work);
  return fmpz_get_d(fmpq_numref(whole->content));
}

bool exact_whole(work *w, exact_question question, ga_mv a, ga_degree degree, ga_array *numbers,
                 ga_mv *adjugate) {
  ring *r = ring_open(w, a.algebra, 0, NULL, 0);
  element *whole = element_new(r);
  fmpz *value = ring_integers(r, 1);
  a = mv_sparse(w, a);
  for (size_t i = 0; i < a.count; i++) {
    fmpz_set_d(value, a.coefs[i]);
    fmpq_mpoly_set_fmpz(element_append(whole, a.blades[i]), value, r->ctx);
  }
  if (question == EXACT_ADJ) {
    const element *x = exact_adjugate(whole, exact_degree_exponent(whole, degree));
    *adjugate = mv_reserve(w, a.algebra, x->count);
    for (size_t i = 0; i < x->count; i++)
      mv_push(adjugate, x->terms[i].mask, double_of(r, &x->terms[i].coef));
    return true;
  }
  const poly *p = question == EXACT_DET
                      ? exact_determinant(whole, exact_degree_exponent(whole, degree))
                      : polynomial_of(whole, question, degree);
  const size_t n = question == EXACT_DET ? 0 : polynomial_degree(r, p);
  *numbers = (ga_array){1, n + 1, false, NEW(w, double, n + 1)};
  for (size_t k = 0; k <= n; k++)
    numbers->values[k] = double_of(r, polynomial_coef(r, p, n - k));
  return true;
}
