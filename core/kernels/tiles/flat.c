/* Flat multivectors of a conformal algebra are computed as projective ones. Their large terms in e+
 * and e- then never meet, so they keep every digit at any distance from the origin. */
#include "kernels/tiles/tile.h"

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

/* The blades that have one of e+ and e-, but not both. */
static blade_set corner_blades(const tiling *c) {
  return set_and(all_blades(c), set_odd_in(c->blades / 4 * 3));
}

static vec largest_of(const tiling *c, const tile *a, blade_set blades, int v) {
  vec largest = splat(0);
  EACH_BLADE (b, blades)
    largest = pick(magnitude(a->rows[b].v[v]) > largest, magnitude(a->rows[b].v[v]), largest);
  return largest;
}

/* Raises `factor` to the power of two by which the part along einf exceeds the rest. */
static void measure_corner(const tiling *c, const tile *a, row *factor) {
  const blade_set corner = set_and(a->used, corner_blades(c));
  const double least = kernel_traits[c->job->kernel].is_series;
  EACH_VECTOR {
    const vec rest = largest_of(c, a, set_less(a->used, corner), v),
              ratio = largest_of(c, a, corner, v) / pick(rest < least, splat(least), rest);
    factor->v[v] =
        pick((ratio > CORNER_RATIO_LEAST) & (ratio > factor->v[v]) & (ratio < KERNEL_NORM2_MOST),
             power_below(ratio), factor->v[v]);
  }
}

static columns only_along_infinity(const tiling *c, const tile *a) {
  return ~tile_nonzero(c, a, set_less(a->used, corner_blades(c)));
}

static columns without_origin(const tiling *c, const tile *a) {
  const unsigned plus = c->blades / 4;
  columns found = ~0u;
  for (unsigned b = 0; found && b < plus; b++)
    found &= COLUMNS_WHERE(a->rows[b + plus].v[v] == a->rows[b + 2 * plus].v[v]);
  return found;
}

/* In these columns, what lies along eo is rounding error, and is dropped. */
static void scale_corner(const tiling *c, tile *x, const row *factor, columns where) {
  const unsigned plus = c->blades / 4, minus = 2 * plus;
  for (unsigned b = 0; b < plus; b++) {
    if (!set_has(&x->used, b + plus) && !set_has(&x->used, b + minus))
      continue;
    set_add(&x->used, b + plus);
    set_add(&x->used, b + minus);
    EACH_VECTOR {
      vec *const first = x->rows[b + plus].v + v, *const second = x->rows[b + minus].v + v;
      const vec scaled = (*first + *second) * (0.5 * factor->v[v]);
      *first = pick(lanes_in(where, v), scaled, *first);
      *second = pick(lanes_in(where, v), scaled, *second);
    }
  }
}

/* Flat operands have their own subalgebra, and a flat versor moves anything in twice the precision.
 */
static columns dilating_columns(const tiling *c, kernel which, const tile *in, int count) {
  const blade_set dilating =
      set_less(set_less(all_blades(c), corner_blades(c)), set_without(c->blades / 2));
  const int movers = kernel_traits[which].moves ? 1 : count;
  columns found = 0;
  for (int i = 0; i < movers; i++)
    found |= tile_nonzero(c, in + i, dilating);
  for (int i = 0; found && i < count; i++)
    found &= without_origin(c, in + i);
  return found;
}

columns run_dilated(tiling *c, tile_kernel *method, const tile *in, int count, bool gives_numbers,
                    tile *x, columns wanted) {
  TILE_SCOPE;
  const kernel which = c->job->kernel;
  columns far = wanted & dilating_columns(c, which, in, count);
  row factor, reciprocal;
  EACH_VECTOR
  factor.v[v] = splat(1);
  for (int i = 0; far && i < count; i++)
    measure_corner(c, in + i, &factor);
  far &= COLUMNS_WHERE(factor.v[v] > 1);
  if (!far)
    return method(c, which, in, x, wanted);
  /* Two corners multiply to zero, but fused sums leave a trace, which only a rest would hide. */
  for (int i = 0; i < count && !gives_numbers && !kernel_traits[which].moves; i++)
    wanted &= ~(far & only_along_infinity(c, in + i));
  /* No number depends on the corner, and whole numbers stay whole without it. */
  EACH_VECTOR
  reciprocal.v[v] = gives_numbers ? splat(0) : 1 / factor.v[v];
  tile near[3] = {in[0], in[1], in[2]};
  for (int i = 0; i < count; i++) {
    near[i] = new_tile(c);
    tile_signed(c, near + i, in + i, (blade_set){{0}});
    scale_corner(c, near + i, &reciprocal, far);
  }
  tiling each_apart = *c;
  each_apart.repeated = NULL;
  wanted = method(&each_apart, which, near, x, wanted);
  if (!gives_numbers && wanted)
    scale_corner(c, x, &factor, far);
  return wanted;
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
