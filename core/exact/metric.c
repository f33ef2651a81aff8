/* The geometric product in a metric, by the expansion of algebra/extended_product.c. */
#include "exact/ring.h"

static void append_multiple(element *x, blade mask, const poly *coef, const poly *factor,
                            bool is_negated) {
  poly *product = element_append(x, mask);
  poly_multiply(x->ring, product, coef, factor);
  if (is_negated)
    fmpq_mpoly_neg(product, product, x->ring->ctx);
}

/* The x with a = x ^ e_k + the terms without e_k. */
static element *right_factor(const element *a, unsigned k, const poly *one) {
  element *x = element_new(a->ring);
  for (size_t i = 0; i < a->count; i++) {
    const blade b = a->terms[i].mask;
    if (b >> k & 1)
      append_multiple(x, b ^ blade_bit(k), &a->terms[i].coef, one, !blade_is_odd(b >> k));
  }
  return x;
}

/* The left contraction of e_k on a. */
static element *contracted(const element *a, unsigned k) {
  ring *r = a->ring;
  element *x = element_new(r);
  for (size_t i = 0; i < a->count; i++) {
    const blade b = a->terms[i].mask;
    for (blade rest = b; rest; rest &= rest - 1) {
      const poly *product = r->metric[k * r->algebra.n + (unsigned)__builtin_ctzll(rest)];
      if (!poly_is_zero(r, product))
        append_multiple(x, b ^ blade_lowest(rest), &a->terms[i].coef, product,
                        blade_is_odd(b ^ rest));
    }
  }
  return element_collect(x);
}

static void expand(element *x, const element *a, const element *b, unsigned first,
                   const poly *one) {
  ring *r = x->ring;
  const work_mark mark = work_here(r->work);
  element *wedge = element_new(r);
  element_multiply_into(wedge, OUTER, a, b);
  element_absorb(x, wedge);
  for (unsigned k = first; k < r->algebra.n && b->count; k++) {
    const element *factor = right_factor(a, k, one);
    if (factor->count)
      expand(x, factor, contracted(b, k), k + 1, one);
  }
  work_release(r->work, mark);
}

void append_metric_product(element *x, const element *a, const element *b) {
  expand(x, a, b, 0, poly_new(x->ring, 1));
}
