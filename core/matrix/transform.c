/* Coefficients to matrices and back in O(N log N). */
#include "matrix/representation.h"
#include "simd/simd.h"

#include <math.h>
#include <string.h>

static const blade *blades_of(work *w, const representation *rep) {
  return rep->blades ? rep->blades : blade_table(w, rep->subalgebra.rank);
}

/* One coefficient for each blade of the subalgebra. */
static const double *coefficients_in(work *w, const representation *rep, ga_mv a) {
  if (a.count == rep->count &&
      (a.blades && rep->blades ? !memcmp(a.blades, rep->blades, a.count * sizeof(blade))
                               : a.blades == rep->blades))
    return a.coefs;
  double *coefs = ZEROS(w, double, rep->count);
  if (a.blades && rep->subalgebra.rank > TABLE_VECTORS && a.count < rep->count / 64) {
    for (size_t i = 0; i < a.count; i++)
      if (a.coefs[i] != 0)
        coefs[rep->blades ? blade_find(rep->blades, rep->count, a.blades[i])
                          : blade_position(rep->subalgebra.rank, a.blades[i])] = a.coefs[i];
    return coefs;
  }
  const uint16_t *positions = blade_positions_if_small(a.algebra.n);
  const blade *own = mv_blades(w, a), *all = blades_of(w, rep);
  if (positions && a.count && !a.blades) {
    for (size_t j = 0; j < rep->count; j++)
      coefs[j] = a.coefs[positions[all[j]]];
    return coefs;
  }
  for (size_t i = 0, j = 0; i < a.count; i++) {
    if (a.coefs[i] == 0)
      continue;
    while (j + 1 < rep->count && all[j] != own[i])
      j++;
    coefs[j] = a.coefs[i];
  }
  return coefs;
}

matrices matrices_new(work *w, const representation *rep) {
  matrices m = {rep->blocks, rep->parts == 4 ? 2 * rep->size : rep->size, rep->parts > 1, NULL};
  m.data = NEW(w, double, m.blocks *block_doubles(m));
  return m;
}

size_t representation_degree(const representation *rep) {
  return rep->blocks * rep->size * (rep->parts == 1 ? 1 : 2);
}

matrices to_matrices(work *w, const representation *rep, ga_mv a, int exponent) {
  const matrices m = matrices_new(w, rep);
  const work_mark mark = work_here(w);
  const double *coefs = coefficients_in(w, rep, a), scale = ldexp(1, exponent),
               factor[2] = {scale, -scale};
  const size_t count = rep->count;
  const uint32_t *source = rep->source;
  double *slots = NEW(w, double, count);
  for (size_t i = 0; i < count; i++)
    slots[i] = coefs[source[i] >> 1] * factor[source[i] & 1];
  simd()->slots_to_matrices(m.data, slots, shape_of(rep));
  work_release(w, mark);
  return m;
}

ga_mv from_matrices(work *w, const representation *rep, ga_algebra algebra, matrices m,
                    int exponent) {
  const size_t count = rep->count;
  ga_mv x = {algebra, count, NULL, NEW(w, double, count)};
  /* The slots pass through the result's memory, so that no third array is needed. */
  simd()->matrices_to_slots(x.coefs, m.data, shape_of(rep));
  memcpy(m.data, x.coefs, count * sizeof *x.coefs);
  exponent -= __builtin_ctzll(rep->blocks * rep->size) + (rep->parts == 4);
  const int folded = exponent > DBL_MIN_EXP && exponent < DBL_MAX_EXP ? exponent : 0;
  const double scale = ldexp(1, folded), factor[2] = {scale, -scale};
  const uint32_t *source = rep->source;
  for (size_t i = 0; i < count; i++)
    x.coefs[source[i] >> 1] = m.data[i] * factor[source[i] & 1];
  if (rep->subalgebra.rank < algebra.n)
    x.blades = (blade *)blades_of(w, rep);
  return mv_ldexp(w, x, exponent - folded);
}
