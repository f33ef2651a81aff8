/* The arithmetic of whole tiles. */
#include "kernels/tiles/tile.h"

/* Only the first vector of a lone column is written, which spares its stores. */
void tile_clear(const tiling *c, tile *x) {
  row *const rows = x->rows;
  x->used = (blade_set){{0}};
  if (c->vectors == 1)
    for (unsigned i = 0, count = c->blades; i < count; i++)
      rows[i].v[0] = splat(0);
  else
    memset(rows, 0, c->blades * sizeof *rows);
}

/* Zeroes the rows that x will not use. */
static void begin_result(const tiling *c, tile *x, const tile *a, blade_set used) {
  const blade_set stale = set_less(x == a ? x->used : all_blades(c), used);
  EACH_BLADE (b, stale)
    x->rows[b] = (row){{{0}}};
  x->used = used;
}

void tile_signed(const tiling *c, tile *x, const tile *a, blade_set negated) {
  const blade_set used = a->used;
  begin_result(c, x, a, used);
  EACH_BLADE (b, used) {
    const bits sign = (bits){0} - (int64_t)set_has(&negated, b);
    EACH_VECTOR x->rows[b].v[v] = negated_where(sign, a->rows[b].v[v]);
  }
}

void tile_scale(const tiling *c, tile *x, const tile *a, const row *factor) {
  const blade_set used = a->used;
  begin_result(c, x, a, used);
  EACH_BLADE (b, used)
    EACH_VECTOR x->rows[b].v[v] = a->rows[b].v[v] * factor->v[v];
}

void tile_add(const tiling *c, tile *x, const tile *a, double sign, const tile *b) {
  const blade_set used = set_or(a->used, b->used);
  begin_result(c, x, a, used);
  EACH_BLADE (i, used)
    EACH_VECTOR x->rows[i].v[v] = fused(splat(sign), b->rows[i].v[v], a->rows[i].v[v]);
}

void tile_pick(const tiling *c, tile *x, const tile *a, columns where) {
  x->used = set_or(x->used, a->used);
  EACH_VECTOR {
    const bits chosen = lanes_in(where, v);
    EACH_BLADE (b, x->used)
      x->rows[b].v[v] = pick(chosen, a->rows[b].v[v], x->rows[b].v[v]);
  }
}

void tile_zero(const tiling *c, tile *x, blade_set blades, columns where) {
  blades = set_and(blades, x->used);
  for (int v = 0; where && v < c->vectors; v++) {
    const bits kept = ~lanes_in(where, v);
    EACH_BLADE (b, blades)
      x->rows[b].v[v] = keep(kept, x->rows[b].v[v]);
  }
}

GA_INLINE row squares_of(const tiling *c, const tile *a, const blade_set *blades, int vectors) {
  row sum = {{{0}}};
  EACH_BLADE (b, *blades)
    EACH_OF (vectors)
      sum.v[v] = fused(a->rows[b].v[v], a->rows[b].v[v], sum.v[v]);
  return sum;
}

row tile_squares(const tiling *c, const tile *a, blade_set blades) {
  blades = set_and(blades, a->used);
  return WITH_VECTORS(squares_of, c, a, &blades);
}

GA_INLINE columns nonzero_columns(const tiling *c, const tile *a, const blade_set *blades,
                                  int vectors) {
  bits any[ROW_VECTORS] = {{0}};
  columns found = 0;
  EACH_BLADE (b, *blades)
    EACH_OF (vectors)
      any[v] |= (bits)a->rows[b].v[v];
  EACH_OF (vectors)
    found |= lanes_of((any[v] & INT64_MAX) != 0) << v * LANES;
  return found;
}

columns tile_nonzero(const tiling *c, const tile *a, blade_set blades) {
  blades = set_and(blades, a->used);
  return set_is_empty(blades) ? 0 : WITH_VECTORS(nonzero_columns, c, a, &blades);
}

columns tile_pure(const tiling *c, const tile *a) {
  const blade_set even = set_less(a->used, set_odd());
  if (set_is_empty(even) || set_is_empty(set_and(a->used, set_odd())))
    return ~0u;
  return ~(tile_nonzero(c, a, even) & tile_nonzero(c, a, set_odd()));
}
