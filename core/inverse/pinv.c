/* Least-squares answers. */
#include "inverse/inverse.h"

#include <math.h>

/* Blades are unitary matrices, so ga_hermitian is the conjugate transpose. */
ga_mv pseudoinverse(work *w, ga_mv a) {

  ga_mv x;

  if (try_accurate_inverse(w, a, &x))
    return x;
  if (null_vectors_used(a))
    return least_solution(w, &(reduction){0}, a, mv_reserve(w, a.algebra, 0),
                          mv_term(w, a.algebra, 0, 1));
  const scaled unit = scaled_of(w, a);
  binomial form;
  if (span_of(a).rank > 2 * SMALL_SPAN && mv_scalar(a) == 0 && as_binomial(w, unit.value, &form)) {
    const ga_mv adjoint =
        mv_hermitian(w, unit.value); /* as for a null vector: one singular value */
    const double square = 2 * pow(mv_length(adjoint), 2);
    const ga_mv back = mv_mul(w, mv_mul(w, unit.value, adjoint), unit.value);
    if (mv_length(mv_combine(w, 1 / square, back, -1, unit.value)) <=
        ROTOR_TOLERANCE * mv_length(adjoint))
      return scaled_back(w, unit, mv_divide(w, adjoint, square), -unit.exponent);
  }
  const representation *rep = representation_of(w, a);
  const matrices m = to_matrices(w, rep, unit.value, 0);
  const double cutoff = values_length(m.data, m.blocks * block_doubles(m)) / SINGULAR_CONDITION;
  for (size_t b = 0; b < m.blocks; b++) {
    const work_mark mark = work_here(w);
    const svd f = cm_svd(w, cm_from_block(w, block_of(m, b)), true);
    for (size_t j = 0; j < m.size; j++) {
      const double judged = f.values[rep->parts == 4 ? j | 1 : j]; /* over H they come in pairs */
      cm_scale(cm_columns(f.v, j, 1), judged > cutoff ? 1 / f.values[j] : 0);
    }
    cm_to_block(block_of(m, b), cm_product(w, f.v, cm_adjoint(w, f.u)));
    work_release(w, mark);
  }
  return from_matrices(w, rep, a.algebra, m, -unit.exponent);
}
