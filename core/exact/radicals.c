/* Arithmetic in the tower of radicals. */
#include "exact/radicals.h"

void radicals_begin(ring *r) {
  r->radicals = ZEROS(r->work, radical, r->last_variable - r->symbol_count);
  for (radical *x = r->radicals; x < r->radicals + r->last_variable - r->symbol_count; x++)
    x->bounds = ring_integers(r, 2);
  radical *unit = r->radicals + IMAGINARY_UNIT;
  unit->name = "i";
  unit->square = poly_new(r, -1);
  unit->variable = poly_variable(r, r->symbol_count);
  unit->variable_squared = poly_times(r, unit->variable, unit->variable);
  r->radical_count = 1;
}

/* Those with at least this exponent in some term. */
static radical_set radicals_to_power(ring *r, const poly *p, slong exponent) {
  if (!r->radical_count || poly_is_constant(r, p))
    return 0;
  slong degrees[VARIABLES_MOST];
  radical_set found = 0;
  ring_charge(r, poly_terms(p) * poly_term_bytes(r) / 4, 0);
  fmpq_mpoly_degrees_si(degrees, p, r->ctx);
  for (size_t k = 0; k < r->radical_count; k++)
    found |= degrees[r->symbol_count + k] >= exponent ? radical_bit(k) : 0;
  return found;
}

radical_set radicals_in(ring *r, const poly *p) {
  return radicals_to_power(r, p, 1);
}

bool poly_is_number(ring *r, const poly *p) {
  for (size_t v = 0; v < r->symbol_count; v++)
    if (fmpq_mpoly_degree_si(p, (slong)v, r->ctx) > 0)
      return false;
  return true;
}

/* From the last radical down, since its square holds only earlier ones. */
void replace_squared_radicals(ring *r, poly *p) {
  const work_mark mark = work_here(r->work);
  poly *quotient = NULL, *rest = NULL;
  for (radical_set squared; (squared = radicals_to_power(r, p, 2));) {
    const radical *last = r->radicals + last_radical(squared);
    quotient = quotient ? quotient : poly_new(r, 0);
    rest = rest ? rest : poly_new(r, 0);
    const double bytes = poly_terms(p) * (poly_term_bytes(r) + poly_bits(p) / 8);
    ring_charge(r, bytes, bytes);
    fmpq_mpoly_divrem(quotient, rest, p, last->variable_squared, r->ctx);
    multiply_formally(r, quotient, quotient, last->square);
    poly_add(r, p, rest, 1, quotient);
  }
  work_release(r->work, mark);
}

poly *radical_part(ring *r, const poly *p, size_t index, size_t part) {
  return poly_coef(r, p, r->symbol_count + index, part);
}

const poly *clear_radicals(ring *r, const poly **p) {
  poly *product = poly_new(r, 1);
  for (radical_set left; (left = radicals_in(r, *p));) {
    const size_t last = last_radical(left);
    const poly *without = radical_part(r, *p, last, 0);
    const poly *factor = poly_is_zero(r, without)
                             ? r->radicals[last].variable
                             : poly_sum(r, poly_scaled(r, without, 2, 1), -1, *p);
    poly_multiply(r, product, product, factor);
    *p = poly_times(r, *p, factor);
  }
  return product;
}

fraction without_radicals_below(fraction f) {
  ring *r = f.top->ring;
  const poly *bottom = f.bottom;
  if (!radicals_in(r, bottom))
    return f;
  const poly *factor = clear_radicals(r, &bottom);
  return (fraction){element_times(f.top, factor), poly_scaled(r, bottom, 1, 1)};
}

element *element_part(const element *a, size_t part) {
  ring *r = a->ring;
  element *x = element_new(r);
  for (size_t i = 0; i < a->count; i++) {
    poly *coef = radical_part(r, &a->terms[i].coef, IMAGINARY_UNIT, part);
    if (!poly_is_zero(r, coef))
      fmpq_mpoly_swap(element_append(x, a->terms[i].mask), coef, r->ctx);
  }
  return x;
}
