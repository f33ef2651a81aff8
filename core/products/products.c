#include "products/products.h"

/* Measured: a commutator of more pairs of terms is quicker through matrices. */
enum { TERMWISE_PAIRS_MOST = 4096 };

static ga_mv product_of_kind(work *w, product_kind kind, ga_mv a, ga_mv b) {
  ga_mv pair[2] = {a, b};
  const reduction r = reduce(w, DILATION | FLAT, pair, 2);
  return restore(w, &r,
                 kind == GEOMETRIC ? mv_mul(w, pair[0], pair[1])
                                   : mv_product(w, kind, pair[0], pair[1]));
}

ga_mv geometric_product(work *w, ga_mv a, ga_mv b) {
  return product_of_kind(w, GEOMETRIC, a, b);
}

/* Both orders are computed, so that swapping a and b negates the result exactly. Terms that commute
 * are left out where no matrix is needed, as a large one would cost the others their digits. */
ga_mv commutator_product(work *w, ga_mv a, ga_mv b) {
  const bool is_light = (double)mv_term_count(a) * (double)mv_term_count(b) <= TERMWISE_PAIRS_MOST;
  const product_kind kind = is_light ? ANTICOMMUTING : GEOMETRIC;
  a = mv_without_scalar(w, a);
  b = mv_without_scalar(w, b);
  return mv_combine(w, 0.5, product_of_kind(w, kind, a, b), -0.5, product_of_kind(w, kind, b, a));
}

void run_outer(work *w, call *c) {
  c->out->mv = product_of_kind(w, OUTER, c->in[0].mv, c->in[1].mv);
}

void run_inner(work *w, call *c) {
  c->out->mv = product_of_kind(w, INNER, c->in[0].mv, c->in[1].mv);
}

void run_lcontract(work *w, call *c) {
  c->out->mv = product_of_kind(w, LEFT_CONTRACTION, c->in[0].mv, c->in[1].mv);
}

void run_rcontract(work *w, call *c) {
  c->out->mv = product_of_kind(w, RIGHT_CONTRACTION, c->in[0].mv, c->in[1].mv);
}

void run_regressive(work *w, call *c) {
  c->out->mv = mv_undual(w, mv_product(w, OUTER, mv_dual(w, c->in[0].mv), mv_dual(w, c->in[1].mv)));
}

void run_scalar_product(work *w, call *c) {
  ga_mv pair[2] = {c->in[0].mv, c->in[1].mv};
  reduce(w, DILATION | FLAT, pair, 2);
  c->out->number = mv_scalar_product(w, pair[0], pair[1]);
}

void run_polarity(work *w, call *c) {
  if (c->algebra.null)
    work_fail(w, GA_ALGEBRA, "the pseudoscalar of %s has no inverse; use ga_dual",
              algebra_name_of(c->algebra).text);
  c->out->mv = mv_product(w, GEOMETRIC, c->in->mv,
                          mv_hermitian(w, mv_term(w, c->algebra, blade_all(c->algebra.n), 1)));
}
