#include "matrix/embedding.h"

ga_algebra host_algebra(work *w, ga_algebra a) {
  const unsigned n = a.n + blade_grade(a.null);
  span_require_within(w, &(span){.rank = n});
  return (ga_algebra){n, 0, a.negative | (blade_all(n) & ~blade_all(a.n))};
}

const representation *whole_representation(work *w, ga_algebra algebra) {
  const span s = span_with_numbers(w, blade_all(algebra.n) & ~algebra.null);
  return representation_get(w, algebra, &s);
}

ga_mv embed(work *w, ga_mv a, ga_algebra host) {
  blade partner = blade_bit(a.algebra.n);
  for (blade null = a.algebra.null; null; null &= null - 1, partner *= 2) {
    const blade e = blade_lowest(null);
    a = mv_sparse(w, a);
    ga_mv moved = mv_reserve(w, host, a.count);
    for (size_t i = 0; i < a.count; i++)
      if (a.blades[i] & e)
        mv_push(&moved, a.blades[i] ^ e ^ partner,
                blade_is_odd(a.blades[i] & -(2 * e)) ? -a.coefs[i] : a.coefs[i]);
    a.algebra = host;
    a = mv_add(w, a, moved);
  }
  return a;
}

ga_mv unembed(work *w, ga_mv a, ga_algebra algebra) {
  const span own = span_of_vectors(blade_all(algebra.n));
  a = algebra.null ? mv_coset(w, a, &own, 0) : a;
  a.algebra = algebra;
  return a;
}

/* Above this, a sign is not worth the whole matrix, and ga_roots does not build it either. */
enum { MATRIX_VECTORS_MOST = 16 };

int centre_orientation(work *w, ga_algebra algebra, blade centre) {
  if (algebra.n > MATRIX_VECTORS_MOST)
    return 1;
  const matrices m =
      to_matrices(w, whole_representation(w, algebra), mv_term(w, algebra, centre, 1), 0);
  return m.data[0] + (m.is_complex ? m.data[1] : 0) > 0 ? 1 : -1;
}
