/* Exact inverses, adjugates and polynomials. A polynomial's variable is the ring's last. */
#include "exact/ring.h"

#include <flint/fmpq_mpoly_factor.h>
#include <math.h>

size_t polynomial_degree(ring *r, const poly *p) {
  return (size_t)fmpq_mpoly_degree_si(p, (slong)r->symbol_count, r->ctx);
}

poly *polynomial_coef(ring *r, const poly *p, size_t power) {
  poly *coef = poly_new(r, 0);
  const slong variable = (slong)r->symbol_count;
  const ulong exponent = power;
  const double bits = poly_bits(p);
  ring_charge(r, poly_terms(p) * poly_term_bytes(r) + 16 * multiply_cost(bits, bits), bits / 8);
  fmpq_mpoly_get_coeff_vars_ui(coef, p, &variable, &exponent, 1, r->ctx);
  return coef;
}

/* The terms of p from `lowest` up, divided by x^lowest, at a. */
static element *evaluate(const poly *p, size_t lowest, const element *a) {
  element *x = element_new(a->ring);
  for (size_t k = polynomial_degree(a->ring, p) + 1; k-- > lowest;) {
    element *product = element_mul(a, x);
    element_empty(x);
    x = element_plus(product, polynomial_coef(a->ring, p, k));
    element_empty(product);
  }
  return x;
}

/* The partner with which a's product is a scalar, or NULL. Worth seeking only beside a large
 * matrix. */
static element *scalar_partner(const element *a, bool try_reverse) {
  const unsigned rank = element_span(a).rank;
  if ((double)a->count > fmin(256, ldexp(2, (int)rank / 2)) && rank > 2)
    return NULL;
  ring *r = a->ring;
  element *partner =
      element_add(element_of(r, 0, poly_times(r, element_coef(a, 0), poly_new(r, 2))), -1, a);
  if (element_is_scalar(element_mul(a, partner)))
    return partner;
  partner = element_reverse(a);
  return try_reverse && element_is_scalar(element_mul(a, partner)) ? partner : NULL;
}

/* The Faddeev-LeVerrier recursion, in the fewest steps that a's subalgebra allows. `last` takes
 * the M with a * M = -(the constant term). */
static poly *recursion(const element *a, element **last) {
  ring *r = a->ring;
  const span s = element_span(a);
  size_t degree = 2;
  if (!s.rank || !scalar_partner(a, false)) {
    work_require_within(r->work, s.rank, LIMIT_EXACT_SPAN,
                        "the independent blades of an exact multivector");
    degree = representation_degree(representation_get(r->work, r->algebra, &s));
  }
  poly *p = poly_new(r, 1), *variable = poly_new(r, 0);
  fmpq_mpoly_gen(variable, (slong)r->symbol_count, r->ctx);
  element *m = element_of(r, 0, p);
  for (size_t k = 1; k <= degree; k++) {
    *last = m;
    poly *c = poly_new(r, 0);
    element *product = element_new(r);
    if (k < degree) {
      product = element_mul(a, m);
      poly_add(r, c, c, 1, element_coef(product, 0));
    }
    for (size_t i = 0; k == degree && i < a->count; i++) { /* the last product is a scalar */
      const blade b = a->terms[i].mask;
      poly_add(r, c, c, blade_product_negative(r->algebra.negative, b, b) ? -1 : 1,
               poly_times(r, &a->terms[i].coef, element_coef(m, b)));
    }
    fmpq_mpoly_scalar_mul_si(c, c, -(slong)degree, r->ctx);
    fmpq_mpoly_scalar_div_si(c, c, (slong)k, r->ctx);
    poly_multiply(r, p, p, variable);
    poly_add(r, p, p, 1, c);
    m = element_plus(product, c);
    element_empty(product);
  }
  return p;
}

/* That of the body's own subalgebra. Every larger matrix has a power of it. */
static poly *base_polynomial(const element *a, element **last) {
  const element *body = element_body(a);
  *last = NULL;
  if (element_is_rational(body) && !scalar_partner(body, false))
    return rational_polynomial(body);
  return recursion(body, last);
}

static uint64_t repeats(ring *r, const poly *base, unsigned degree_exponent) {
  return blade_bit(degree_exponent - (unsigned)__builtin_ctzll(polynomial_degree(r, base)));
}

poly *exact_polynomial(const element *a, unsigned degree_exponent) {
  element *last;
  const poly *base = base_polynomial(a, &last);
  return poly_power(a->ring, base, repeats(a->ring, base, degree_exponent));
}

poly *exact_determinant(const element *a, unsigned degree_exponent) {
  ring *r = a->ring;
  element *last;
  const poly *base = base_polynomial(a, &last);
  const poly *power = poly_power(r, polynomial_coef(r, base, 0), repeats(r, base, degree_exponent));
  return poly_times(r, power, poly_new(r, degree_exponent ? 1 : -1));
}

static fraction body_inverse(const element *body) {
  ring *r = body->ring;
  fraction x = {scalar_partner(body, true), poly_new(r, 1)};
  if (x.top) {
    x.bottom = poly_times(r, x.bottom, element_coef(element_mul(body, x.top), 0));
  } else if (element_is_rational(body)) {
    x.top = rational_inverse(body);
  } else {
    x.bottom = poly_times(r, polynomial_coef(r, recursion(body, &x.top), 0), poly_new(r, -1));
  }
  if (!x.top || poly_is_zero(r, x.bottom))
    work_fail(r->work, GA_SINGULAR, "A is singular: it has no inverse");
  return x;
}

/* With x the body's inverse and z the nilpotent rest, the sum of (-x z)^j x ends. */
fraction exact_inverse(const element *a) {
  const element *body = element_body(a);
  const fraction first = body_inverse(body);
  fraction x = first;
  if (body->count == a->count)
    return x;
  const element *step = element_mul(first.top, element_add(body, -1, a));
  for (const element *next = element_mul(step, first.top); next->count;
       next = element_mul(step, next))
    x = (fraction){element_add(element_times(x.top, first.bottom), 1, next),
                   poly_times(a->ring, x.bottom, first.bottom)};
  return x;
}

/* The base polynomial is x q(x) + c, and its value n at a is nilpotent. With p repeats the
 * adjugate is -q(a) times the sum of n^j c^(p - 1 - j). */
element *exact_adjugate(const element *a, unsigned degree_exponent) {
  ring *r = a->ring;
  if (!degree_exponent)
    return element_of(r, 0, poly_new(r, 1));
  element *q;
  const poly *base = base_polynomial(a, &q), *c = polynomial_coef(r, base, 0);
  const uint64_t p = repeats(r, base, degree_exponent);
  const bool is_body = element_body(a)->count == a->count;
  if (is_body && !q && !poly_is_zero(r, c))
    return element_times(rational_inverse(a), poly_power(r, c, p));
  if (!is_body || !q)
    q = evaluate(base, 1, a);
  const element *n = is_body ? element_new(r) : element_plus(element_mul(a, q), c);
  element *x = element_new(r);
  for (uint64_t j = 0; j < p && q->count; j++, q = element_mul(q, n))
    x = element_add(x, -1, element_times(q, poly_power(r, c, p - 1 - j)));
  return x;
}

typedef struct factors {
  ring *ring;
  fmpq_mpoly_factor_t list;
} factors;

static void clear_factors(void *memory) {
  factors *f = memory;
  fmpq_mpoly_factor_clear(f->list, f->ring->ctx);
}

static poly *monic(ring *r, poly *p) {
  poly_divide_exactly(r, p, p, polynomial_coef(r, p, polynomial_degree(r, p)));
  return p;
}

/* Starts from the product of the distinct factors. If that is not enough, takes a power of it that
 * is, and removes each irreducible factor for as long as the rest still gives zero. */
poly *exact_minimal_polynomial(const element *a) {
  ring *r = a->ring;
  element *last;
  poly *base = base_polynomial(a, &last), *radical = poly_new(r, 0);
  fmpq_mpoly_derivative(radical, base, (slong)r->symbol_count, r->ctx);
  poly_divide_exactly(r, radical, base, poly_gcd(r, base, radical));
  monic(r, radical);
  if (element_body(a)->count == a->count &&
      polynomial_degree(r, radical) == polynomial_degree(r, base))
    return base;
  const element *nilpotent = evaluate(radical, 0, a);
  uint64_t index = 1;
  for (const element *power = nilpotent; power->count; index++)
    power = element_mul(power, nilpotent);
  if (index == 1)
    return radical;
  factors *f = work_guarded(r->work, sizeof *f, clear_factors);
  f->ring = r;
  fmpq_mpoly_factor_init(f->list, r->ctx);
  poly_charge_gcd(r, radical, radical, 64);
  if (!fmpq_mpoly_factor(f->list, radical, r->ctx))
    work_fail(r->work, GA_LIMIT, "the polynomial is past the limits of FLINT's factorisation");
  poly *p = poly_power(r, radical, index);
  for (slong i = 0; f->list->num > 1 && i < f->list->num; i++) {
    for (uint64_t left = index; left > 1; left--) {
      poly *smaller = poly_new(r, 0);
      poly_divide_exactly(r, smaller, p, f->list->poly + i);
      if (evaluate(smaller, 0, a)->count)
        break;
      p = smaller;
    }
  }
  return monic(r, p);
}
