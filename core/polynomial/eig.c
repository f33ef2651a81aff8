/* ga_eig: the roots of the characteristic polynomial. */
#include "polynomial/polynomial.h"

#include <math.h>

/* Over H rounding breaks the conjugate pairs. Each value takes the nearest to its conjugate. */
static void restore_pairs(cplx *values, size_t count) {
  for (size_t i = 0; i < count; i += 2) {
    size_t mate = i + 1;
    for (size_t j = i + 2; j < count; j++)
      if (abs2(values[j] - conj(values[i])) < abs2(values[mate] - conj(values[i])))
        mate = j;
    values[i] = (values[i] + conj(values[mate])) / 2;
    values[mate] = values[i + 1];
    values[i + 1] = conj(values[i]);
  }
}

static ga_array eigenvalues(work *w, ga_mv a) {
  const size_t wanted = degree_within_limit(w, number_degree_exponent(w, a, GA_DEGREE_DEFAULT));
  const scaled unit = scaled_of(w, centred_spectral_model(w, a));
  const representation *rep = representation_with_numbers(w, unit.value);
  const matrices m = to_matrices(w, rep, mv_without_scalar(w, unit.value), 0);
  const size_t degree = number_degree(rep);
  cplx *values = NEW(w, cplx, wanted);
  for (size_t b = 0, count = 0; b < m.blocks; b++) {
    cplx *found = block_schur(w, block_of(m, b), (matrices){0});
    if (rep->parts == 4)
      restore_pairs(found, m.size);
    for (size_t i = 0; i < m.size; i++) {
      const double re = creal(found[i]) + mv_scalar(unit.value);
      values[count++] = complex_of(ldexp(re, unit.exponent), ldexp(cimag(found[i]), unit.exponent));
      if (needs_conjugates(rep)) {
        values[count] = conj(values[count - 1]);
        count++;
      }
    }
  }
  for (size_t i = degree; i < wanted; i++)
    values[i] = values[i - degree];
  lapack_require_finite(w, values, 2 * wanted);
  ranked *order = NEW(w, ranked, wanted);
  for (size_t i = 0; i < wanted; i++)
    order[i] = (ranked){values[i], i};
  sort_eigenvalues(order, wanted);
  for (size_t i = 0; i < wanted; i++)
    values[i] = order[i].value;
  return (ga_array){wanted, 1, true, (double *)values};
}

void run_eig(work *w, call *c) {
  c->out->array = eigenvalues(w, c->in->mv);
}
