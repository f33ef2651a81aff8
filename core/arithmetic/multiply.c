/* The geometric product at any size. */
#include "arithmetic/arithmetic.h"
#include "kernels/column/column.h"
#include "kernels/run/run.h"

#include <math.h>

enum {
  /* Measured: the transforms and the matrix product cost about this many pairs for each blade. */
  DIRECT_PAIRS_PER_BLADE = 24,
  /* Measured: from here the dense kernel beats the sum over pairs. */
  KERNEL_PAIRS_LEAST = 200
};

/* The span of the differences of a's blades, which has at most this rank. Returns the first. */
static blade add_differences(work *w, span *s, unsigned most, ga_mv a) {
  const blade *blades = mv_blades(w, a);
  size_t first = 0;
  while (a.coefs[first] == 0)
    first++;
  for (size_t i = first; i < a.count && s->rank < most; i++)
    if (a.coefs[i] != 0)
      span_add(s, blades[i] ^ blades[first]);
  return blades[first];
}

static ga_mv matrix_product(work *w, const span *s, ga_mv a, ga_mv b) {
  const representation *rep = representation_get(w, a.algebra, s);
  const int a_exponent = mv_exponent(w, a), b_exponent = mv_exponent(w, b);
  const matrices product = matrices_new(w, rep);
  const work_mark mark = work_here(w);
  matrices_multiply(w, product, to_matrices(w, rep, a, -a_exponent),
                    to_matrices(w, rep, b, -b_exponent));
  span reached = *s; /* odd times even, for one, is exactly odd */
  blade offset = 0;
  if (mv_scalar(a) == 0 || mv_scalar(b) == 0) {
    reached.rank = 0;
    offset = add_differences(w, &reached, s->rank, a);
    offset ^= add_differences(w, &reached, s->rank, b);
  }
  work_release(w, mark);
  const ga_mv x = from_matrices(w, rep, a.algebra, product, a_exponent + b_exponent);
  return reached.rank < s->rank ? mv_coset(w, x, &reached, offset) : x;
}

/* a = parts[0] + e * parts[1] */
static void split_at(work *w, ga_mv a, blade e, ga_mv parts[2]) {
  a = mv_sparse(w, a);
  parts[0] = mv_reserve(w, a.algebra, a.count);
  parts[1] = mv_reserve(w, a.algebra, a.count);
  for (size_t i = 0; i < a.count; i++) {
    const bool has = a.blades[i] & e, flipped = has && blade_is_odd(a.blades[i] & (e - 1));
    mv_push(&parts[has], a.blades[i] & ~e, flipped ? -a.coefs[i] : a.coefs[i]);
  }
}

static ga_mv product_with_null(work *w, blade e, ga_mv a, ga_mv b) {
  const work_mark mark = work_here(w);
  ga_mv left[2], right[2];
  split_at(w, a, e, left);
  split_at(w, b, e, right);
  const ga_mv tail =
      mv_add(w, mv_mul(w, mv_involute(w, left[0]), right[1]), mv_mul(w, left[1], right[0]));
  const ga_mv null_part = mv_product(w, GEOMETRIC, mv_term(w, a.algebra, e, 1), tail);
  return mv_keep(w, mark, mv_add(w, mv_mul(w, left[0], right[0]), null_part));
}

/* A lower bound, which spares a dense multivector a full count. */
static double terms_at_least(ga_mv a, size_t enough) {
  size_t count = 0;
  for (size_t i = 0; i < a.count && count < enough; i++)
    count += a.coefs[i] != 0;
  return (double)count;
}

ga_mv mv_mul(work *w, ga_mv a, ga_mv b) {
  work_poll(w);
  if (a.algebra.n <= LAYOUT_VECTORS && mv_term_count(a) * mv_term_count(b) > KERNEL_PAIRS_LEAST) {
    a = mv_dense(w, a);
    const ga_mv x = mv_like(w, a);
    if (kernel_on_one(NULL, KERNEL_MUL, &a.algebra, a.coefs, mv_dense(w, b).coefs, x.coefs,
                      x.count))
      return x;
  }
  if (a.algebra.n > LAYOUT_VECTORS && a.algebra.n <= COLUMN_VECTORS &&
      a.count > blade_bit(a.algebra.n) / 4 && b.count > blade_bit(a.algebra.n) / 4) {
    const ga_mv left = mv_dense(w, a), x = mv_like(w, left);
    if (product_by_engine(w, a.algebra, left.coefs, mv_dense(w, b).coefs, x.coefs))
      return x;
  }
  if ((double)a.count * (double)b.count <= DIRECT_PAIRS)
    return mv_product(w, GEOMETRIC, a, b);
  span s = span_of(a);
  span_add_terms(&s, b);
  blade null = 0;
  for (unsigned i = 0; i < s.rank; i++)
    null |= s.basis[i] & a.algebra.null;
  const double crossover = fmax(DIRECT_PAIRS, ldexp(DIRECT_PAIRS_PER_BLADE, (int)s.rank));
  const size_t enough = (size_t)sqrt(crossover) + 1;
  if (s.rank > w->span_limit || s.rank <= blade_grade(null) + LAYOUT_VECTORS ||
      (terms_at_least(a, enough) * terms_at_least(b, enough) <= crossover &&
       (double)mv_term_count(a) * (double)mv_term_count(b) <= fmin(crossover, LIMIT_TERMS)))
    return mv_product(w, GEOMETRIC, a, b);
  return null ? product_with_null(w, blade_lowest(null), a, b) : matrix_product(w, &s, a, b);
}
