/* Coefficients, scalar products, norms and lengths. */
#include "kernels/tiles/tile.h"

void reverse_square_of(const tiling *c, const tile *a, reverse_square *x) {
  const blade_set body = set_and(a->used, set_without(c->null)), negated = set_odd_in(c->negative);
  const row minus = tile_squares(c, a, set_and(body, negated)),
            plus = tile_squares(c, a, set_less(body, negated));
  x->cancels = 0;
  EACH_VECTOR {
    x->length2.v[v] = plus.v[v] + minus.v[v];
    x->scalar.v[v] = plus.v[v] - minus.v[v];
    const bits cancels = x->length2.v[v] > CANCELLATION_MOST * magnitude(x->scalar.v[v]);
    if (!lanes_of(cancels))
      continue;
    vec high = splat(0), low = splat(0);
    EACH_BLADE (b, body) {
      const vec coef = a->rows[b].v[v];
      add_exactly(&high, &low, set_has(&negated, b) ? -coef : coef, coef);
    }
    x->scalar.v[v] = pick(cancels, high + low, x->scalar.v[v]);
    x->cancels |= lanes_of(cancels) << v * LANES;
  }
}

static void scalar_product(const tiling *c, const tile *a, const tile *b, row *x) {
  const blade_set shared = set_and(set_and(a->used, b->used), set_without(c->null));
  EACH_VECTOR x->v[v] = splat(0);
  EACH_BLADE (i, shared) {
    const bits sign = (bits){0} - __builtin_parity(i & sign_mask(c->negative, i));
    EACH_VECTOR x->v[v] = fused(negated_where(sign, a->rows[i].v[v]), b->rows[i].v[v], x->v[v]);
  }
}

/* The terms of flat multivectors in einf cancel exactly, so they are left out. */
static void mend_flat_scalar_product(const tiling *c, const tile *in, row *x) {
  columns flat = flat_columns(c, in);
  flat &= flat ? flat_columns(c, in + 1) : 0;
  if (!flat)
    return;
  const tile euclidean = part_of(in, set_without(~(c->blades / 4 - 1)));
  row near;
  scalar_product(c, &euclidean, in + 1, &near);
  EACH_VECTOR
  x->v[v] = pick(lanes_in(flat, v), near.v[v], x->v[v]);
}

/* The columns whose squares neither overflow nor underflow. */
static columns safely_squared(const tiling *c, const tile *a, const row *length2, columns wanted) {
  const columns safe = COLUMNS_WHERE(in_range(length2->v[v]));
  return wanted & ~safe ? wanted & (safe | ~tile_nonzero(c, a, a->used)) : wanted;
}

static columns length(const tiling *c, const tile *a, row *x, columns wanted) {
  const row length2 = tile_squares(c, a, a->used);
  EACH_VECTOR x->v[v] = root(length2.v[v]);
  return safely_squared(c, a, &length2, wanted);
}

static columns normalize(tiling *c, kernel which, const tile *a, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  cascade_flat(&k, normalize, which, a, 1);
  if (!k.left)
    return k.done;
  reverse_square square;
  tile *target = cascade_target(&k);
  row norm;
  reverse_square_of(c, a, &square);
  EACH_VECTOR norm.v[v] = root(magnitude(square.scalar.v[v]));
  tile_signed(c, target, a, (blade_set){{0}});
  EACH_BLADE (b, a->used)
    EACH_VECTOR target->rows[b].v[v] /= norm.v[v];
  cascade_add(&k, k.left & COLUMNS_WHERE(in_range(square.length2.v[v]) &
                                         (magnitude(square.scalar.v[v]) >
                                          2 * SCALAR_TOLERANCE * square.length2.v[v])));
  return k.done;
}

static columns norm(const tiling *c, const tile *a, row *x, columns wanted) {
  const tile body = body_of(c, a);
  reverse_square square;
  reverse_square_of(c, a, &square);
  if (c->is_conformal && square.cancels) { /* a flat multivector's terms in einf cancel exactly */
    const columns flat = flat_columns(c, a) & square.cancels;
    const row euclidean = tile_squares(c, a, set_without(~(c->blades / 4 - 1)));
    EACH_VECTOR square.scalar.v[v] = pick(lanes_in(flat, v), euclidean.v[v], square.scalar.v[v]);
  }
  EACH_VECTOR x->v[v] = root(magnitude(square.scalar.v[v]));
  return safely_squared(c, &body, &square.length2, wanted);
}

columns size_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  const unsigned setting = c->job->setting;
  switch (which) {
  case KERNEL_COEF:
    EACH_VECTOR x->rows->v[v] = in->rows[setting / 2].v[v] * (setting % 2 ? -1 : 1);
    return wanted;
  case KERNEL_SCALAR_PRODUCT:
    scalar_product(c, in, in + 1, x->rows);
    if (c->is_conformal)
      mend_flat_scalar_product(c, in, x->rows);
    return wanted;
  case KERNEL_ABS:
    return length(c, in, x->rows, wanted);
  case KERNEL_DISTANCE: {
    tile difference = new_tile(c);
    tile_add(c, &difference, in, -1, in + 1);
    return length(c, &difference, x->rows, wanted);
  }
  case KERNEL_NORM:
    return norm(c, in, x->rows, wanted);
  default:
    return normalize(c, which, in, x, wanted);
  }
}
