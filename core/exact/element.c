/* Sums and products of exact multivectors. */
#include "exact/radicals.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

void element_empty(element *a) {
  while (a->count)
    fmpq_mpoly_clear(&a->terms[--a->count].coef, a->ring->ctx);
}

static void clear_element(void *memory) {
  element_empty(memory);
  free(((element *)memory)->terms);
}

element *element_new(ring *r) {
  element *a = work_guarded(r->work, sizeof *a, clear_element);
  a->ring = r;
  return a;
}

static void reserve(element *a, size_t more) {
  if (a->count + more <= a->capacity)
    return;
  const size_t capacity = 2 * (a->count + more);
  ring_charge(a->ring, 0, (double)((capacity - a->capacity) * sizeof(exact_term)));
  exact_term *terms = realloc(a->terms, capacity * sizeof *terms);
  if (!terms)
    work_fail(a->ring->work, GA_MEMORY, "out of memory: asked for %zu bytes",
              capacity * sizeof *terms);
  a->terms = terms;
  a->capacity = capacity;
}

poly *element_append(element *a, blade mask) {
  reserve(a, 1);
  exact_term *t = &a->terms[a->count++];
  t->mask = mask;
  fmpq_mpoly_init(&t->coef, a->ring->ctx);
  return &t->coef;
}

void element_absorb(element *a, element *b) {
  reserve(a, b->count);
  for (size_t i = 0; i < b->count; i++)
    a->terms[a->count++] = b->terms[i];
  b->count = 0;
}

/* By halves, so that a long polynomial is not copied once for each of its terms. */
static void sum_into_first(ring *r, exact_term *terms, size_t count) {
  if (count < 2)
    return;
  poly *other = &terms[count / 2].coef;
  sum_into_first(r, terms, count / 2);
  sum_into_first(r, terms + count / 2, count - count / 2);
  poly_add(r, &terms->coef, &terms->coef, 1, other);
  fmpq_mpoly_clear(other, r->ctx);
  fmpq_mpoly_init(other, r->ctx);
}

static void sort_terms(element *a) {
  ring *r = a->ring;
  size_t ordered = 1;
  while (ordered < a->count && !blade_before(a->terms[ordered].mask, a->terms[ordered - 1].mask))
    ordered++;
  if (ordered >= a->count)
    return;
  /* Sorting keys, and moving the terms afterwards, keeps them whole if the sort is interrupted. */
  const work_mark mark = work_here(r->work);
  struct key {
    blade mask;
    uint64_t index;
  } *keys = NEW(r->work, struct key, a->count);
  for (size_t i = 0; i < a->count; i++)
    keys[i] = (struct key){a->terms[i].mask, i};
  ring_charge(r, 20 * (double)a->count * log2((double)a->count + 1), 0);
  blade_sort(r->work, keys, a->count, sizeof *keys);
  const exact_term *unsorted = work_copy(r->work, a->terms, a->count, sizeof *a->terms);
  for (size_t i = 0; i < a->count; i++)
    a->terms[i] = unsorted[keys[i].index];
  work_release(r->work, mark);
}

element *element_collect(element *a) {
  ring *r = a->ring;
  sort_terms(a);
  for (size_t first = 0, end = 0; first < a->count; first = end) {
    while (end < a->count && a->terms[end].mask == a->terms[first].mask)
      end++;
    sum_into_first(r, a->terms + first, end - first);
  }
  size_t kept = 0;
  for (size_t i = 0; i < a->count; i++) {
    if (poly_is_zero(r, &a->terms[i].coef))
      fmpq_mpoly_clear(&a->terms[i].coef, r->ctx);
    else
      a->terms[kept++] = a->terms[i];
  }
  a->count = kept;
  return a;
}

static void append_copy(element *x, blade mask, const poly *coef, int sign) {
  ring *r = x->ring;
  const double bytes = poly_terms(coef) * (poly_term_bytes(r) + poly_bits(coef) / 8);
  ring_charge(r, bytes, bytes);
  if (!poly_is_zero(r, coef))
    (sign > 0 ? fmpq_mpoly_set : fmpq_mpoly_neg)(element_append(x, mask), coef, r->ctx);
}

element *element_of(ring *r, blade mask, const poly *coef) {
  element *x = element_new(r);
  append_copy(x, mask, coef, 1);
  return x;
}

const poly *element_coef(const element *a, blade mask) {
  for (size_t i = 0; i < a->count; i++)
    if (a->terms[i].mask == mask)
      return &a->terms[i].coef;
  return poly_new(a->ring, 0);
}

element *element_times(const element *a, const poly *factor) {
  element *x = element_new(a->ring);
  for (size_t i = 0; i < a->count && !poly_is_zero(a->ring, factor); i++)
    poly_multiply(a->ring, element_append(x, a->terms[i].mask), &a->terms[i].coef, factor);
  return x;
}

element *element_over(const element *a, const poly *divisor) {
  element *x = element_times(a, clear_radicals(a->ring, &divisor));
  for (size_t i = 0; i < x->count; i++)
    poly_divide_exactly(a->ring, &x->terms[i].coef, &x->terms[i].coef, divisor);
  return x;
}

element *element_add(const element *a, int sign, const element *b) {
  element *x = element_new(a->ring);
  for (size_t i = 0; i < a->count; i++)
    append_copy(x, a->terms[i].mask, &a->terms[i].coef, 1);
  for (size_t i = 0; i < b->count; i++)
    append_copy(x, b->terms[i].mask, &b->terms[i].coef, sign);
  return element_collect(x);
}

element *element_plus(const element *a, const poly *scalar) {
  return element_add(a, 1, element_of(a->ring, 0, scalar));
}

const element *element_body(const element *a) {
  if (!a->ring->algebra.null)
    return a;
  element *x = element_new(a->ring);
  for (size_t i = 0; i < a->count; i++)
    if (!(a->terms[i].mask & a->ring->algebra.null))
      append_copy(x, a->terms[i].mask, &a->terms[i].coef, 1);
  return x;
}

element *element_reverse(const element *a) {
  element *x = element_new(a->ring);
  for (size_t i = 0; i < a->count; i++)
    append_copy(x, a->terms[i].mask, &a->terms[i].coef, blade_grade(a->terms[i].mask) & 2 ? -1 : 1);
  return x;
}

static double monomials(const element *a) {
  double count = 0;
  for (size_t i = 0; i < a->count; i++)
    count += poly_terms(&a->terms[i].coef);
  return count;
}

void element_multiply_into(element *x, product_kind kind, const element *a, const element *b) {
  ring *r = a->ring;
  if (r->metric && kind == GEOMETRIC) {
    append_metric_product(x, a, b);
    element_collect(x);
    return;
  }
  const blade vanishing = kind == OUTER ? ~(blade)0 : r->algebra.null;
  const double least = monomials(a) * monomials(b) * poly_term_bytes(r) / 2;
  if (r->time + least > r->time_limit) /* refuse before starting */
    ring_charge(r, least, 0);
  ring_charge(r, (double)a->count * (double)b->count, 0);
  for (const exact_term *s = a->terms; a->count && s < a->terms + a->count; s++) {
    for (const exact_term *t = b->terms; b->count && t < b->terms + b->count; t++) {
      if (s->mask & t->mask & vanishing)
        continue;
      poly *coef = element_append(x, s->mask ^ t->mask);
      poly_multiply(r, coef, &s->coef, &t->coef);
      if (blade_product_negative(r->algebra.negative, s->mask, t->mask))
        fmpq_mpoly_neg(coef, coef, r->ctx);
    }
  }
  if (x->count > 1)
    element_collect(x);
}

element *element_mul(const element *a, const element *b) {
  span s = element_span(a);
  blade used = 0;
  for (size_t i = 0; i < b->count; i++)
    span_add(&s, b->terms[i].mask);
  for (unsigned i = 0; i < s.rank; i++)
    used |= s.basis[i];
  if (s.rank <= LIMIT_EXACT_SPAN && (double)a->count * (double)b->count > ldexp(8, (int)s.rank) &&
      !(used & a->ring->algebra.null) && element_is_rational(a) && element_is_rational(b))
    return rational_product(a, b, &s);
  element *x = element_new(a->ring);
  element_multiply_into(x, GEOMETRIC, a, b);
  return x;
}

span element_span(const element *a) {
  span s = {0};
  for (size_t i = 0; i < a->count && s.rank < a->ring->algebra.n; i++)
    span_add(&s, a->terms[i].mask);
  return s;
}

bool element_is_scalar(const element *a) {
  return !a->count || (a->count == 1 && !a->terms[0].mask);
}

bool element_is_rational(const element *a) {
  for (size_t i = 0; i < a->count; i++)
    if (!poly_is_constant(a->ring, &a->terms[i].coef))
      return false;
  return !a->ring->metric;
}
