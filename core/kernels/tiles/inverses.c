/* Inverses and divisions. */
#include "kernels/lanes/even_inverse.h"
#include "kernels/tiles/tile.h"

/* With reverse(a) a = s + q, the inverse is (s - q) reverse(a) / (s^2 - q^2). For n <= 5, q^2 is a
 * scalar; above that it must be too small to matter. */
static columns versor_inverse(tiling *c, const tile *a, tile *x, columns wanted) {
  TILE_SCOPE;
  gram g;
  wanted = gram_of(c, a, &g, c->n <= VERSOR_VECTORS_MOST ? 0.5 : 0x1p-27, wanted);
  if (!wanted)
    return 0;
  const row *s = &g.square.scalar, *length2 = &g.square.length2;
  const columns only_rounding =
      COLUMNS_WHERE(g.rest2.v[v] <= SCALAR_TOLERANCE * SCALAR_TOLERANCE *
                                        pick(lanes_in(g.square.cancels, v), s->v[v] * s->v[v],
                                             length2->v[v] * length2->v[v]));
  row factor;
  tile_reverse(c, x, a);
  EACH_VECTOR factor.v[v] = 1 / s->v[v];
  if (wanted & ~only_rounding) {
    tile correction = new_tile(c);
    tile_zero(c, &g.rest, g.rest.used, only_rounding);
    tile_scale(c, &g.rest, &g.rest, &factor);
    tile_product(c, KERNEL_MUL, &correction, &g.rest, x, NULL);
    tile_add(c, x, x, -1, &correction);
    const row square = rest_squared(c, &g);
    EACH_VECTOR factor.v[v] /= 1 - square.v[v];
  }
  tile_scale(c, x, x, &factor);
  return wanted;
}

static columns even_inverse(const tiling *c, const tile *a, tile *x, columns wanted) {
  wanted = (c->n == 4 || c->n == 5) && !c->null ? wanted & ~tile_nonzero(c, a, set_odd()) : 0;
  if (!wanted)
    return 0;
  tile_clear(c, x);
  x->used = set_less(all_blades(c), set_odd());
  return wanted &
         COLUMNS_WHERE(c->n == 4 ? even_inverse_of(c->plan, a->rows->v + v, x->rows->v + v, 4)
                                 : even_inverse_of(c->plan, a->rows->v + v, x->rows->v + v, 5));
}

static columns body_inverse(tiling *c, const tile *body, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  cascade_add(&k, even_inverse(c, body, x, wanted));
  const columns pure = k.left ? k.left & tile_pure(c, body) : 0;
  if (pure)
    cascade_add(&k, versor_inverse(c, body, cascade_target(&k), pure));
  if (!k.left || !c->plan)
    return k.done;
  tile *target = cascade_target(&k);
  columns done =
      through_layouts(c, KERNEL_INV, &c->plan->whole, &c->plan->even, body, target, k.left);
  if (c->is_conformal && done & pure) { /* the careful path moves a far object to the origin */
    reverse_square square;
    reverse_square_of(c, body, &square);
    const row inverse2 = tile_squares(c, target, target->used);
    done &= ~(
        pure & square.cancels &
        COLUMNS_WHERE(square.length2.v[v] * inverse2.v[v] > CANCELLATION_MOST * CANCELLATION_MOST));
  }
  cascade_add(&k, done);
  return k.done;
}

/* Newton's iteration from the body's inverse. The residual is nilpotent and each step squares it.
 */
static columns inverse_with_null(tiling *c, const tile *a, tile *x, columns wanted) {
  TILE_SCOPE;
  const tile body = body_of(c, a), rest = part_of(a, set_less(a->used, body.used));
  wanted = body_inverse(c, &body, x, wanted);
  if (!wanted || set_is_empty(rest.used))
    return wanted;
  if (c->null & (c->null - 1)) { /* the terms with two null vectors magnify the error twice */
    const row body2 = tile_squares(c, &body, body.used), inverse2 = tile_squares(c, x, x->used);
    wanted &= ~tile_nonzero(c, &rest, rest.used) |
              COLUMNS_WHERE(body2.v[v] * inverse2.v[v] < CANCELLATION_MOST * CANCELLATION_MOST);
  }
  const columns vectors = vector_columns(c, a);
  tile residual = new_tile(c), step = new_tile(c);
  tile_product(c, KERNEL_MUL, &residual, x, &rest, NULL);
  for (int degree = 1; degree <= __builtin_popcount(c->null); degree *= 2) {
    if (degree > 1) {
      tile_product(c, KERNEL_MUL, &step, &residual, &residual, NULL);
      tile_signed(c, &residual, &step, step.used);
    }
    tile_product(c, KERNEL_MUL, &step, &residual, x, NULL);
    tile_add(c, x, x, -1, &step);
  }
  tile_zero(c, x, set_less(x->used, set_of_grades(1 << 1)), vectors);
  return wanted;
}

columns inverse_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  const columns motors = wanted & motor_columns(c, in);
  if (motors)
    cascade_add(&k, motor_kernel(c, KERNEL_INV, in, x, motors));
  k.left &= ~motors;
  cascade_flat(&k, inverse_kernel, which, in, 1);
  if (k.left)
    cascade_add(&k, inverse_with_null(c, in, cascade_target(&k), k.left));
  return k.done;
}

static void multiply_on(const tiling *c, bool on_the_left, tile *x, const tile *factor,
                        const tile *a) {
  tile_product(c, KERNEL_MUL, x, on_the_left ? factor : a, on_the_left ? a : factor, NULL);
}

/* dividend - divisor * x. The columns in `exact` get twice the precision. */
static void residual_of(tiling *c, bool on_the_left, tile *residual, const tile *in, const tile *x,
                        columns exact) {
  TILE_SCOPE;
  const tile *divisor = in + !on_the_left, *dividend = in + on_the_left;
  tile high = new_tile(c), low = new_tile(c);
  multiply_on(c, on_the_left, &high, divisor, x);
  tile_add(c, residual, dividend, -1, &high);
  if (!exact)
    return;
  tile_signed(c, &high, dividend, dividend->used);
  tile_clear(c, &low);
  tile_add_product_exactly(c, &high, &low, on_the_left ? divisor : x, on_the_left ? x : divisor,
                           NULL);
  tile_add(c, &high, &high, 1, &low);
  tile_signed(c, &high, &high, high.used);
  tile_pick(c, residual, &high, exact);
}

/* An ill-conditioned divisor earns one correction, which gives the residual of a direct solve. */
static columns divide(tiling *c, bool on_the_left, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  const tile *divisor = in + !on_the_left, *dividend = in + on_the_left;
  tile reciprocal = new_tile(c);
  wanted &= light_columns(c, divisor, dividend);
  wanted = wanted ? inverse_kernel(c, KERNEL_INV, divisor, &reciprocal, wanted) : 0;
  if (!wanted)
    return 0;
  multiply_on(c, on_the_left, x, &reciprocal, dividend);
  const blade_set body = set_without(c->null);
  row condition2 = tile_squares(c, divisor, body);
  const row inverse2 = tile_squares(c, &reciprocal, body);
  EACH_VECTOR condition2.v[v] *= inverse2.v[v];
  wanted &= COLUMNS_WHERE(condition2.v[v] < KERNEL_DIVISION_CONDITION2);
  const columns doubtful = wanted & COLUMNS_WHERE(condition2.v[v] > KERNEL_CORRECTION_CONDITION2);
  if (!doubtful)
    return wanted;
  tile residual = new_tile(c), step = new_tile(c);
  residual_of(c, on_the_left, &residual, in, x,
              doubtful & tile_pure(c, divisor) &
                  COLUMNS_WHERE(condition2.v[v] > CANCELLATION_MOST * CANCELLATION_MOST));
  multiply_on(c, on_the_left, &step, &reciprocal, &residual);
  tile_zero(c, &step, step.used, ~doubtful);
  tile_add(c, x, x, 1, &step);
  return wanted;
}

columns division_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  if (which == KERNEL_RESOLVENT) {
    tile shifted = new_tile(c);
    tile_signed(c, &shifted, in, in->used);
    set_add(&shifted.used, 0);
    EACH_VECTOR shifted.rows->v[v] += in[1].rows->v[v];
    return inverse_kernel(c, KERNEL_INV, &shifted, x, wanted);
  }
  cascade k = cascade_begin(c, x, wanted);
  cascade_flat(&k, division_kernel, which, in, 2);
  if (k.left)
    cascade_add(&k, divide(c, which == KERNEL_LDIV, in, cascade_target(&k), k.left));
  return k.done;
}
