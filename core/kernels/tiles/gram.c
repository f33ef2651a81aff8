/* reverse(a) * a of an even or odd multivector. It has only the grades 0, 4 and 8, and every
 * function of a versor follows from it (De Keninck and Roelfs, Normalization, square roots, and the
 * exponential and logarithmic maps in geometric algebras of less than 6D). */
#include "kernels/tiles/tile.h"

/* Near SINGULAR_CONDITION, the careful path alone decides what is singular. */
#define KERNEL_VERSOR_CONDITION 0x1p43

/* Half of one coefficient: the terms come in equal pairs. `lefts` has one blade of each pair. */
GA_INLINE row half_coefficient(const tiling *c, const tile *a, unsigned mask,
                               const blade_set *lefts, bool exactly, int vectors) {
  row high = {{{0}}}, low = {{{0}}};
  EACH_BLADE (left, *lefts) {
    const unsigned right = left ^ mask;
    const int64_t negated = __builtin_parity(right & sign_mask(c->negative, left)) ^
                            (__builtin_popcount(left) >> 1 & 1);
    EACH_OF (vectors) {
      const vec factor = negated_where((bits){0} - negated, a->rows[left].v[v]);
      if (exactly)
        add_exactly(high.v + v, low.v + v, factor, a->rows[right].v[v]);
      else
        high.v[v] = fused(factor, a->rows[right].v[v], high.v[v]);
    }
  }
  if (exactly)
    EACH_OF (vectors)
      high.v[v] += low.v[v];
  return high;
}

static blade_set pairs_giving(const tiling *c, const tile *a, unsigned mask) {
  blade_set lefts = {{0}};
  for (unsigned i = 0; i < c->words; i++)
    lefts.word[i] = a->used.word[i] & xor_bits(a->used.word[i ^ mask / 64], mask) &
                    sharing_none((mask & -mask) | (c->null & ~mask), i);
  return lefts;
}

columns gram_of(tiling *c, const tile *a, gram *g, double most, columns wanted) {
  const blade_set blades = set_and(set_of_grades(1 << 4 | 1 << 8), all_blades(c));
  const reverse_square *square = &g->square;
  reverse_square_of(c, a, &g->square);
  wanted &= tile_pure(c, a) &
            COLUMNS_WHERE(
                in_range(square->length2.v[v]) &
                (square->length2.v[v] < KERNEL_VERSOR_CONDITION * magnitude(square->scalar.v[v])));
  g->rest = new_tile(c);
  g->rest2 = (row){{{0}}};
  tile_clear(c, &g->rest);
  EACH_BLADE (mask, blades) {
    const blade_set lefts = pairs_giving(c, a, mask);
    if (!wanted || set_is_empty(lefts))
      continue;
    set_add(&g->rest.used, mask);
    row half = WITH_VECTORS(half_coefficient, c, a, mask, &lefts, false);
    if (square->cancels) {
      const row exact = WITH_VECTORS(half_coefficient, c, a, mask, &lefts, true);
      EACH_VECTOR half.v[v] = pick(lanes_in(square->cancels, v), exact.v[v], half.v[v]);
    }
    EACH_VECTOR {
      const vec coef = g->rest.rows[mask].v[v] = 2 * half.v[v];
      g->rest2.v[v] = fused(coef, coef, g->rest2.v[v]);
    }
    wanted &=
        ~COLUMNS_WHERE(g->rest2.v[v] > most * most * square->scalar.v[v] * square->scalar.v[v]);
  }
  return wanted;
}

row rest_squared(const tiling *c, const gram *g) {
  const blade_set body = set_without(c->null), negated = set_odd_in(c->negative);
  const row minus = tile_squares(c, &g->rest, set_and(body, negated));
  row x = tile_squares(c, &g->rest, set_less(body, negated));
  EACH_VECTOR x.v[v] -= minus.v[v];
  return x;
}
