/* Flat multivectors of a conformal algebra are computed as projective ones. Their large terms in e+
 * and e- then never meet, so they keep every digit at any distance from the origin. */
#include "kernels/tile.h"

columns flat_columns(const tiling *c, const tile *a) {
  const unsigned plus = c->blades / 4, minus = 2 * plus;
  const row *rows = a->rows;
  columns flat = 0;
  EACH_VECTOR {
    if (!lanes_of(rows[plus + minus].v[v] == 0))
      continue;
    bits differences = {0};
    for (unsigned b = 0; b < plus; b++)
      differences |=
          (bits)(rows[b + plus].v[v] - rows[b + minus].v[v]) | (bits)rows[b + plus + minus].v[v];
    flat |= lanes_of((differences & INT64_MAX) == 0) << v * LANES;
  }
  return flat;
}

/* The columns whose part along einf is larger than find_conformal_balance allows. */
static columns far_columns(const tiling *c, const tile *a) {
  const unsigned plus = c->blades / 4, minus = 2 * plus;
  columns far = 0;
  EACH_VECTOR {
    vec corner = splat(0), diagonal = splat(0);
    EACH_BLADE (b, a->used) {
      const vec size = magnitude(a->rows[b].v[v]);
      vec *largest = !(b & plus) != !(b & minus) ? &corner : &diagonal;
      *largest = pick(size > *largest, size, *largest);
    }
    far |= lanes_of((corner > CORNER_RATIO_LEAST * diagonal) & (diagonal > 0)) << v * LANES;
  }
  return far;
}

static columns without_origin(const tiling *c, const tile *a) {
  const unsigned plus = c->blades / 4;
  columns found = ~0u;
  for (unsigned b = 0; found && b < plus; b++)
    found &= COLUMNS_WHERE(a->rows[b + plus].v[v] == a->rows[b + 2 * plus].v[v]);
  return found;
}

columns far_similarities(const tiling *c, const tile *in, int count) {
  const kernel which = c->job->kernel;
  const blade_set dilating =
      set_less(set_less(all_blades(c), set_odd_in(c->blades / 4 * 3)), set_without(c->blades / 2));
  /* A flat versor moves anything in twice the precision. */
  const int movers = which == KERNEL_APPLY || which == KERNEL_SANDWICH ? 1 : count;
  columns found = 0, any_far = 0, all_far = ~0u;
  for (int i = 0; i < movers; i++)
    found |= tile_nonzero(c, in + i, dilating);
  for (int i = 0; found && i < count; i++)
    found &= without_origin(c, in + i);
  for (int i = 0; found && i < count; i++) {
    const columns far = far_columns(c, in + i);
    any_far |= far;
    all_far &= far;
  }
  /* In a product, only two large parts cancel. */
  return found & (which <= KERNEL_REGRESSIVE ? all_far : any_far);
}

void flat_expand(const tiling *c, tile *x) {
  const unsigned plus = c->blades / 4, minus = 2 * plus;
  EACH_VECTOR {
    for (unsigned b = 0; b < plus; b++) {
      x->rows[b + minus].v[v] = x->rows[b + plus].v[v];
      x->rows[b + plus + minus].v[v] = splat(0);
    }
  }
  if (plus == 64) {
    x->used.word[2] = x->used.word[1];
    return;
  }
  const uint64_t along_infinity = x->used.word[0] >> plus;
  x->used.word[minus / 64] |= along_infinity << minus % 64;
}

void cascade_flat(cascade *k, tile_kernel *method, kernel which, const tile *in, int count) {
  const tiling *c = k->tiling;
  columns flat = c->is_conformal ? k->left : 0;
  for (int i = 0; flat && i < count; i++)
    flat &= flat_columns(c, in + i);
  if (!flat)
    return;
  tiling inner = with_algebra(*c, flat_algebra(c->job->algebra), c->plan ? c->plan->flat : NULL);
  tile views[2], *x = cascade_target(k);
  for (int i = 0; i < count; i++)
    views[i] = part_of(in + i, all_blades(&inner));
  const columns done = method(&inner, which, views, x, flat);
  if (done)
    flat_expand(c, x);
  cascade_add(k, done);
  k->left &= ~flat;
}
