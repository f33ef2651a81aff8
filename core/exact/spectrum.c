#include "exact/spectrum.h"

#include "matrix/embedding.h"

#include <math.h>

const element *read_without_symbols(work *w, slice text, ga_algebra algebra, const char *name) {
  fraction a;
  ring *r = exact_read_with(w, algebra, &text, 1, &a, RADICALS_FOR_SOLVING, NULL);
  if (!poly_is_constant(r, a.bottom))
    a = lowest_terms(a);
  bool has_numbers = poly_is_constant(r, a.bottom);
  for (size_t i = 0; i < a.top->count; i++)
    has_numbers &= poly_is_number(r, &a.top->terms[i].coef);
  if (!has_numbers)
    work_fail(w, GA_LIMIT,
              "the limit for %s is coefficients made of rationals and square roots, and A has a "
              "symbol; ga_sqrt_formula and ga_exact_charpoly take symbols",
              name);
  return a.top;
}

typedef struct splitting {
  const element *a;
  span centre; /* blades without null vectors that commute with each term of a */
  component **end;
} splitting;

static bool squares_to_minus_one(ga_algebra algebra, blade b) {
  return blade_product_negative(algebra.negative, b, b);
}

/* The part of `unit` on which the blade is `sign`, or `sign` times the imaginary unit. */
static const element *half_of(const element *unit, blade b, int sign) {
  ring *r = unit->ring;
  const poly *factor = squares_to_minus_one(r->algebra, b)
                           ? poly_scaled(r, r->radicals[IMAGINARY_UNIT].variable, -sign, 2)
                           : poly_scaled(r, poly_new(r, sign), 1, 2);
  return element_mul(unit,
                     element_plus(element_of(r, b, factor), poly_scaled(r, poly_new(r, 1), 1, 2)));
}

/* Splits by the blades of the centre from `first` on, until the polynomial is quadratic. */
static void split(splitting *s, component c, unsigned first) {
  ring *r = s->a->ring;
  if (!c.unit->count)
    return;
  c.a = element_mul(s->a, c.unit);
  c.polynomial = first_dependency(c.unit, c.a, 2);
  if (!c.polynomial && first == s->centre.rank)
    c.polynomial = element_is_scalar(c.unit) ? exact_minimal_polynomial(c.a)
                                             : first_dependency(c.unit, c.a, SIZE_MAX);
  if (c.polynomial) {
    c.eigenvalues = zeros_of(r, c.polynomial);
    *s->end = work_copy(r->work, &c, 1, sizeof c);
    s->end = &(*s->end)->next;
    return;
  }
  const blade b = s->centre.basis[first];
  const bool gives_conjugates = !c.is_doubled && squares_to_minus_one(r->algebra, b);
  for (int sign = 1; sign >= (gives_conjugates ? 1 : -1); sign -= 2)
    split(s,
          (component){.unit = half_of(c.unit, b, sign),
                      .block = c.block,
                      .is_doubled = c.is_doubled || gives_conjugates},
          first + 1);
}

exact_spectrum exact_spectrum_of(const element *a) {
  ring *r = a->ring;
  exact_spectrum found = {.ring = r, .a = a, .given_radicals = r->radical_count};
  const span own = element_span(a), body = element_span(element_body(a));
  splitting s = {a, span_commutant(&body, &own), &found.components};
  const element *one = element_of(r, 0, poly_new(r, 1));
  const blade all = blade_all(r->algebra.n);
  if (r->algebra.null || r->algebra.n % 2 == 0) {
    split(&s, (component){.unit = one}, 0);
    return found;
  }
  const int sign = centre_orientation(r->work, r->algebra, blade_all(r->algebra.n));
  found.has_complex_matrix = squares_to_minus_one(r->algebra, all);
  split(&s, (component){.unit = half_of(one, all, sign), .is_doubled = found.has_complex_matrix},
        0);
  if (!found.has_complex_matrix)
    split(&s, (component){.unit = half_of(one, all, -sign), .block = 1}, 0);
  return found;
}

element *shifted_times(const component *c, zero eigenvalue, const element *x) {
  return element_add(element_mul(c->a, x), -1, element_times(x, eigenvalue.value));
}

/* The other factors of the polynomial give it but for a nilpotent part, which 3 p^2 - 2 p^3
 * squares. */
const element *eigenprojector(const component *c, zero eigenvalue) {
  ring *r = c->a->ring;
  const poly *others = c->polynomial;
  for (size_t k = 0; k < eigenvalue.multiplicity; k++)
    divide_by_zero_at(r, &others, eigenvalue.value);
  const element *p = element_new(r);
  for (size_t k = polynomial_degree(r, others) + 1; k--;)
    p = element_add(element_mul(c->a, p), 1, element_times(c->unit, polynomial_coef(r, others, k)));
  p = element_over(p, divide_by_zero_at(r, &others, eigenvalue.value));
  for (size_t order = 1; order < eigenvalue.multiplicity && c->eigenvalues.count > 1; order *= 2)
    p = element_mul(element_mul(p, p),
                    element_plus(element_times(p, poly_new(r, -2)), poly_new(r, 3)));
  return p;
}

element *add_real_share(const element *sum, const component *c, const element *x) {
  return element_add(sum, 1,
                     element_times(element_part(x, 0), poly_new(x->ring, 1 + c->is_doubled)));
}

double occurrences(const element *projector, unsigned exponent) {
  return ldexp(number_double(projector->ring, element_coef(projector, 0)), (int)exponent);
}
