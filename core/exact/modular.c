/* The inverse modulo m^k, by Newton's lifting from the inverse modulo m. */
#include "exact/ring.h"

#include <math.h>

static bool is_whole(fraction f) {
  if (!element_is_rational(f.top) || !poly_is_constant(f.top->ring, f.bottom))
    return false;
  for (size_t i = 0; i < f.top->count; i++)
    if (!fmpz_is_one(fmpq_denref(f.top->terms[i].coef.content)))
      return false;
  return true;
}

/* NULL if a denominator has no inverse. */
static element *reduce(const element *a, const fmpz *modulus) {
  ring *r = a->ring;
  element *x = element_new(r);
  fmpz *value = ring_integers(r, 1);
  for (size_t i = 0; i < a->count; i++) {
    const fmpq *coef = a->terms[i].coef.content;
    const double bits = (double)fmpz_bits(modulus);
    ring_charge(r,
                (fmpz_is_one(fmpq_denref(coef)) ? 4 : 24) *
                    multiply_cost(poly_bits(&a->terms[i].coef), bits),
                bits / 8);
    if (!fmpq_mod_fmpz(value, coef, modulus))
      return NULL;
    if (!fmpz_is_zero(value))
      fmpq_mpoly_set_fmpz(element_append(x, a->terms[i].mask), value, r->ctx);
  }
  return x;
}

typedef struct start {
  const element *a;
  const fmpz *modulus;
  element *x;
} start;

/* The matrix transform divides by 2, so an even modulus cannot use it. The rational inverse can,
 * and a is a unit modulo m exactly when that has denominators prime to m. */
static void inverse_modulo_base(work *w, void *context) {
  start *s = context;
  ring *r = s->a->ring;
  const fraction x = exact_inverse(reduce(s->a, s->modulus));
  poly *reciprocal = poly_new(r, 1);
  poly_divide_exactly(r, reciprocal, reciprocal, x.bottom);
  s->x = reduce(element_times(x.top, reciprocal), s->modulus);
  if (!s->x)
    work_fail(w, GA_SINGULAR, "singular");
}

char *exact_inverse_modulo(work *w, slice a, slice modulus, double power, ga_algebra algebra) {
  fraction f[2];
  ring *r = exact_read(w, algebra, (slice[]){a, modulus}, 2, f);
  if (!is_whole(f[0]))
    work_fail(w, GA_TYPE, "the coefficients of A must be whole numbers");
  const poly *m = element_coef(f[1].top, 0);
  if (!is_whole(f[1]) || !element_is_scalar(f[1].top) ||
      fmpz_cmp_si(fmpq_numref(m->content), 2) < 0 || power < 1)
    work_fail(w, GA_TYPE,
              "the modulus m must be a whole number, 2 or more, and the power k 1 or more");
  work_require_within(w, power * (poly_bits(m) - 3) / 8, LIMIT_EXACT_BYTES / 64,
                      "the bytes of m^k");
  start s = {f[0].top, fmpq_numref(m->content), NULL};
  const ga_status status = work_try(w, inverse_modulo_base, &s);
  if (status == GA_SINGULAR)
    work_fail(w, GA_SINGULAR, "A is singular modulo %s: it has no inverse",
              excerpt_of(modulus).text);
  if (status)
    work_rethrow(w, NULL);
  const element *two = element_of(r, 0, poly_new(r, 2));
  for (uint64_t known = 1; (double)known < power;) {
    known = (uint64_t)fmin(2 * (double)known, power);
    const fmpz *next = fmpq_numref(poly_power(r, m, known)->content);
    const element *correction =
        reduce(element_add(two, -1, element_mul(reduce(s.a, next), s.x)), next);
    s.x = reduce(element_mul(s.x, correction), next);
  }
  return fraction_text((fraction){s.x, poly_new(r, 1)});
}
