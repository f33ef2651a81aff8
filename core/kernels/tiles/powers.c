/* Powers, composed of the other kernels as the careful path composes them. */
#include "kernels/lanes/elementary.h"
#include "kernels/tiles/tile.h"

/* A smaller scalar part may not settle the sign of a step. */
#define SCALAR_SHARE_LEAST 0x1p-6

static void set_to_one(const tiling *c, tile *x) {
  tile_clear(c, x);
  set_add(&x->used, 0);
  EACH_VECTOR x->rows->v[v] = splat(1);
}

/* a * b, in the columns where its terms do not cancel. Each later step would magnify the loss. */
static columns power_step(tiling *c, tile *x, const tile *a, const tile *b, columns wanted) {
  wanted = tile_multiply(c, x, a, b, wanted);
  if (!wanted)
    return 0;
  const blade_set body = set_without(c->null);
  const row a2 = tile_squares(c, a, body), b2 = tile_squares(c, b, body),
            x2 = tile_squares(c, x, body);
  const columns kept =
      COLUMNS_WHERE(a2.v[v] * b2.v[v] <= CANCELLATION_MOST * CANCELLATION_MOST * x2.v[v]);
  return wanted & (c->is_conformal && wanted & ~kept ? kept | flat_columns(c, a) : kept);
}

/* a^t for whole t, from the highest bit down. */
static columns whole_power(tiling *c, const tile *a, const row *t, tile *x, columns wanted) {
  TILE_SCOPE;
  tile base = new_tile(c), next = new_tile(c);
  const columns negative = wanted & COLUMNS_WHERE(t->v[v] < 0);
  tile_signed(c, &base, a, (blade_set){{0}});
  if (negative) {
    const columns inverted = inverse_kernel(c, KERNEL_INV, a, &next, negative);
    if (inverted)
      tile_pick(c, &base, &next, inverted);
    wanted &= ~negative | inverted;
  }
  row rest;
  columns started = 0;
  set_to_one(c, x);
  EACH_VECTOR rest.v[v] = magnitude(t->v[v]);
  for (int bit = KERNEL_POWER_MOST; bit; bit /= 2) {
    const columns has_bit = wanted & COLUMNS_WHERE(rest.v[v] >= (double)bit);
    for (int pass = 0; pass < 2 && started; pass++) {
      const columns own = wanted & started & (pass ? has_bit : ~0u),
                    done = own ? power_step(c, &next, x, pass ? &base : x, own) : 0;
      if (done)
        tile_pick(c, x, &next, done);
      wanted &= ~own | done;
    }
    if (!has_bit)
      continue;
    tile_pick(c, x, &base, has_bit & ~started);
    started |= has_bit;
    EACH_VECTOR rest.v[v] -= keep(lanes_in(has_bit, v), splat(bit));
  }
  return wanted;
}

static columns power_of_root(tiling *c, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  if (!(wanted & ~COLUMNS_WHERE(in[1].rows->v[v] == 0.5)))
    return function_kernel(c, KERNEL_SQRT, in, x, wanted);
  tile half = new_tile(c);
  row twice;
  EACH_VECTOR twice.v[v] = 2 * in[1].rows->v[v];
  wanted = function_kernel(c, KERNEL_SQRT, in, &half, wanted);
  return wanted ? whole_power(c, &half, &twice, x, wanted) : 0;
}

static columns power_by_logarithm(tiling *c, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  tile exponent = new_tile(c);
  wanted = function_kernel(c, KERNEL_LOG, in, &exponent, wanted);
  if (!wanted)
    return 0;
  tile_scale(c, &exponent, &exponent, in[1].rows);
  return function_kernel(c, KERNEL_EXP, &exponent, x, wanted);
}

columns power_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  const row *t = in[1].rows;
  (void)which;
  wanted &= COLUMNS_WHERE(magnitude(t->v[v]) < (double)KERNEL_POWER_MOST);
  cascade k = cascade_begin(c, x, wanted);
  const columns whole = wanted & COLUMNS_WHERE(nearest_whole(t->v[v]) == t->v[v]),
                half = wanted & ~whole & COLUMNS_WHERE(nearest_whole(2 * t->v[v]) == 2 * t->v[v]);
  if (whole)
    cascade_add(&k, whole_power(c, in, t, x, whole));
  if (half)
    cascade_add(&k, power_of_root(c, in, cascade_target(&k), half));
  if (wanted & ~(whole | half))
    cascade_add(&k, power_by_logarithm(c, in, cascade_target(&k), wanted & ~(whole | half)));
  return k.done;
}

/* a exp(t log(a^-1 b)), for an even step whose scalar part settles its sign. */
static columns along_logarithm(tiling *c, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  tile step = new_tile(c), generator = new_tile(c);
  /* The quotient of an even and an odd multivector is odd, whatever rounding makes of it. */
  wanted &= tile_pure(c, in) & tile_pure(c, in + 1) &
            ~(tile_nonzero(c, in, set_odd()) ^ tile_nonzero(c, in + 1, set_odd()));
  wanted = wanted ? division_kernel(c, KERNEL_LDIV, in, &step, wanted) : 0;
  if (!wanted)
    return 0;
  wanted &= ~tile_nonzero(c, &step, set_odd());
  const row size2 = tile_squares(c, &step, set_without(c->null));
  row sign = {{{0}}};
  EACH_VECTOR sign.v[v] = negated_where(step.rows->v[v] < 0, splat(1));
  wanted &= COLUMNS_WHERE(step.rows->v[v] * step.rows->v[v] >
                          SCALAR_SHARE_LEAST * SCALAR_SHARE_LEAST * size2.v[v]);
  tile_scale(c, &step, &step, &sign);
  wanted = wanted ? function_kernel(c, KERNEL_LOG, &step, &generator, wanted) : 0;
  /* With more vectors, a rotor's principal logarithm may be no bivector. */
  if (wanted && c->n > VERSOR_VECTORS_MOST)
    wanted &= ~tile_nonzero(c, &generator, set_less(generator.used, set_of_grades(1 << 2)));
  if (!wanted)
    return 0;
  tile_scale(c, &generator, &generator, in[2].rows);
  wanted = function_kernel(c, KERNEL_EXP, &generator, &step, wanted);
  return wanted ? tile_multiply(c, x, in, &step, wanted) : 0;
}

columns interpolation_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  const columns motors = wanted & motor_columns(c, in) & motor_columns(c, in + 1);
  if (motors)
    cascade_add(&k, motor_kernel(c, which, in, x, motors));
  k.left &= ~motors;
  if (k.left && c->plan)
    cascade_add(&k, along_logarithm(c, in, cascade_target(&k), k.left));
  return k.done;
}
