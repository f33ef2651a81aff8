/* The coefficient orders of other programs. */
#include "algebra/mv.h"

/* Within a grade, the order by bitmask is the lexicographic order of the mirror images, backwards.
 */
static blade mirrored(unsigned n, blade b) {
  blade image = 0;
  for (; b; b &= b - 1)
    image |= blade_bit(n - 1 - (unsigned)__builtin_ctzll(b));
  return image;
}

static uint64_t backwards_in_grade(unsigned n, uint64_t position) {
  const blade first = blade_all(blade_grade(blade_at(n, position)));
  return blade_position(n, first) + blade_position(n, mirrored(n, first)) - position;
}

static blade blade_in(ga_order order, unsigned n, uint64_t position) {
  if (order == GA_GRADED_BITMASK)
    return mirrored(n, blade_at(n, backwards_in_grade(n, position)));
  return order == GA_BITMASK ? position : blade_at(n, position);
}

static uint64_t position_in(ga_order order, unsigned n, blade b) {
  if (order == GA_GRADED_BITMASK)
    return backwards_in_grade(n, blade_position(n, mirrored(n, b)));
  return order == GA_BITMASK ? b : blade_position(n, b);
}

ga_mv reordered(work *w, ga_mv a, ga_order from, ga_order to) {
  const unsigned n = a.algebra.n;
  a = mv_sparse(w, a);
  term *terms = NEW(w, term, a.count);
  for (size_t i = 0; i < a.count; i++) {
    if (i % 4096 == 4095)
      work_poll(w);
    const blade meant = blade_in(from, n, blade_position(n, a.blades[i]));
    terms[i] = (term){blade_at(n, position_in(to, n, meant)), a.coefs[i]};
  }
  return mv_collect(w, a.algebra, terms, a.count);
}
