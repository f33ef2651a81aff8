/* Truncated power series. */
#include "analytic/analytic.h"

#include <string.h>

/* Up to here, products term by term are as quick as matrices, and more accurate. */
enum { TERMWISE_SPAN_MOST = 5 };

static void add_multiple(matrices x, double factor, matrices a) {
  for (size_t i = 0, count = x.blocks * block_doubles(x); i < count; i++)
    x.data[i] += factor * a.data[i];
}

/* Three terms for each product, by Paterson and Stockmeyer's rule, with one transform each way. */
static ga_mv matrix_series(work *w, ga_mv a, const double *coefs, size_t count) {
  const representation *rep = representation_of(w, a);
  const matrices powers[3] = {to_matrices(w, rep, a, 0), matrices_new(w, rep),
                              matrices_new(w, rep)};
  matrices sum = matrices_new(w, rep), carried = matrices_new(w, rep);
  matrices_multiply(w, powers[1], powers[0], powers[0]);
  matrices_multiply(w, powers[2], powers[1], powers[0]);
  memset(sum.data, 0, sum.blocks * block_doubles(sum) * sizeof(double));
  for (size_t k = count - 1; k > 0; k--) {
    add_multiple(sum, coefs[k], powers[k % 3]);
    if (k % 3)
      continue;
    const matrices last = sum;
    matrices_multiply(w, sum = carried, powers[2], last);
    carried = last;
    work_poll(w);
  }
  /* The first term has not been through the transform, so a small a keeps each coefficient. */
  return mv_combine(w, coefs[0], a, 1, from_matrices(w, rep, a.algebra, sum, 0));
}

/* Powers of a few terms may stay few, and are then cheaper term by term. */
bool is_filled(const work *w, ga_mv a) {
  const unsigned rank = span_of(a).rank;
  const double terms = (double)mv_term_count(a);
  return rank > TERMWISE_SPAN_MOST && rank <= w->span_limit &&
         terms * terms >= (double)blade_bit(rank);
}

ga_mv power_series(work *w, ga_mv a, const double *coefs, size_t count) {
  const work_mark mark = work_here(w);
  if (!null_vectors_used(a) && is_filled(w, a))
    return mv_keep(w, mark, matrix_series(w, a, coefs, count));
  ga_mv sum = mv_reserve(w, a.algebra, 0);
  while (count--)
    sum = mv_keep(w, mark, mv_combine(w, coefs[count], a, 1, mv_mul(w, a, sum)));
  return sum;
}
