/* ga_rcond: the least singular value of the body, over its largest. */
#include "inverse/inverse.h"

#include <math.h>

double reciprocal_condition(work *w, ga_mv a) {
  reduce(w, FLAT, &a, 1);
  a = scaled_of(w, mv_body(w, a)).value;
  binomial gram; /* its eigenvalues are the squares of a's singular values */
  ga_mv x;
  bool exists;
  if (span_of(a).rank > 2 * SMALL_SPAN && closed_inverse(w, a, &x, &exists) &&
      as_binomial(w, mv_mul(w, mv_hermitian(w, a), a), &gram))
    return exists ? fmin(1, mv_length(a) / mv_length(x) / (gram.scalar + gram.radius)) : 0;
  const matrices m = to_matrices(w, representation_of(w, a), a, 0);
  double least = INFINITY, most = 0;
  for (size_t b = 0; b < m.blocks; b++) {
    const work_mark mark = work_here(w);
    const double *values = cm_svd(w, cm_from_block(w, block_of(m, b)), false).values;
    most = fmax(most, values[0]);
    least = fmin(least, values[m.size - 1]);
    work_release(w, mark);
  }
  return most > 0 ? least / most : 0;
}
