/* Exact inverses, adjugates and polynomials. A polynomial's variable is the ring's last. */
#include "exact/radicals.h"

#include <math.h>

size_t polynomial_degree(ring *r, const poly *p) {
  return (size_t)fmpq_mpoly_degree_si(p, (slong)r->last_variable, r->ctx);
}

poly *polynomial_coef(ring *r, const poly *p, size_t power) {
  return poly_coef(r, p, r->last_variable, power);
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
  if (r->metric) { /* the blades of a span are not closed under its product */
    degree = s.rank && scalar_partner(a, false)
                 ? 2
                 : blade_bit(exact_degree_exponent(a, GA_DEGREE_SPAN));
  } else if (!s.rank || !scalar_partner(a, false)) {
    work_require_within(r->work, s.rank, LIMIT_EXACT_SPAN,
                        "the independent blades of an exact multivector");
    degree = representation_degree(representation_get(r->work, r->algebra, &s));
  }
  poly *p = poly_new(r, 1), *variable = poly_variable(r, r->last_variable);
  element *m = element_of(r, 0, p);
  for (size_t k = 1; k <= degree; k++) {
    *last = m;
    poly *c = poly_new(r, 0);
    element *product = element_new(r);
    const bool is_needed = k < degree || r->metric;
    if (is_needed) {
      product = element_mul(a, m);
      poly_add(r, c, c, 1, element_coef(product, 0));
    }
    for (size_t i = 0; !is_needed && i < a->count; i++) { /* the last product is a scalar */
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

poly *polynomial_monic(ring *r, poly *p) {
  poly_divide_exactly(r, p, p, polynomial_coef(r, p, polynomial_degree(r, p)));
  return p;
}

/* Eliminates each power of a against those before it, without fractions (Bareiss, Sylvester's
 * identity and multistep integer-preserving Gaussian elimination). */
poly *first_dependency(const element *unit, const element *a, size_t most) {
  typedef struct row {
    const element *value;
    poly *polynomial; /* which gives that value at a */
    struct row *next;
  } row;
  ring *r = a->ring;
  row *rows = NULL;
  const poly *variable = poly_variable(r, r->last_variable);
  for (size_t degree = 0; degree <= most; degree++) {
    unit = degree ? element_mul(unit, a) : unit;
    row own = {unit, poly_power(r, variable, degree), NULL}, **end = &rows;
    for (const poly *previous = NULL; *end; end = &(*end)->next) {
      const exact_term *pivot = (*end)->value->terms;
      const poly *factor = element_coef(own.value, pivot->mask);
      element *x = element_add(element_times(own.value, &pivot->coef), -1,
                               element_times((*end)->value, factor));
      own.polynomial = poly_sum(r, poly_times(r, own.polynomial, &pivot->coef), -1,
                                poly_times(r, (*end)->polynomial, factor));
      if (previous) {
        x = element_over(x, previous);
        own.polynomial = poly_over(r, own.polynomial, previous);
      }
      own.value = x;
      previous = &pivot->coef;
    }
    if (!own.value->count)
      return polynomial_monic(r, own.polynomial);
    *end = work_copy(r->work, &own, 1, sizeof own);
  }
  return NULL;
}

/* Starts from the product of the distinct factors. If that is not enough, takes a power of it that
 * is, and removes each irreducible factor for as long as the rest still gives zero. */
poly *exact_minimal_polynomial(const element *a) {
  ring *r = a->ring;
  for (size_t i = 0; i < a->count; i++)
    if (radicals_in(r, &a->terms[i].coef)) /* FLINT cannot factor over those */
      return first_dependency(element_of(r, 0, poly_new(r, 1)), a, SIZE_MAX);
  element *last;
  poly *base = base_polynomial(a, &last), *distinct = poly_new(r, 0);
  fmpq_mpoly_derivative(distinct, base, (slong)r->last_variable, r->ctx);
  poly_divide_exactly(r, distinct, base, poly_gcd(r, base, distinct));
  polynomial_monic(r, distinct);
  if (element_body(a)->count == a->count &&
      polynomial_degree(r, distinct) == polynomial_degree(r, base))
    return base;
  const element *nilpotent = evaluate(distinct, 0, a);
  uint64_t index = 1;
  for (const element *power = nilpotent; power->count; index++)
    power = element_mul(power, nilpotent);
  if (index == 1)
    return distinct;
  size_t count;
  const poly *irreducible = poly_factors(r, distinct, &count);
  poly *p = poly_power(r, distinct, index);
  for (size_t i = 0; count > 1 && i < count; i++) {
    for (uint64_t left = index; left > 1; left--) {
      poly *smaller = poly_new(r, 0);
      poly_divide_exactly(r, smaller, p, irreducible + i);
      if (evaluate(smaller, 0, a)->count)
        break;
      p = smaller;
    }
  }
  return polynomial_monic(r, p);
}
