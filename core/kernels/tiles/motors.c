#include "kernels/tiles/motors.h"

columns motor_columns(const tiling *c, const tile *a) {
  if (!motor_blades(c))
    return 0;
  const columns flat = c->is_conformal ? flat_columns(c, a) : ~0u;
  return flat ? flat & ~tile_nonzero(c, a, set_odd()) : 0;
}

void end_motors(const tiling *c, tile *x) {
  const unsigned count = c->is_conformal ? c->blades / 2 : c->blades;
  x->rows[NO_BLADE] = (row){{{0}}};
  x->used = (blade_set){{~sharing_odd(63, 0) & (((uint64_t)1 << count) - 1)}};
  if (c->is_conformal)
    flat_expand(c, x);
}

GA_INLINE bits one_vector(const tiling *c, kernel which, const tile *in, tile *x, int v,
                          bool dual) {
  const int8_t *blades = motor_blades(c);
  const motor a = motor_at(blades, in, v);
  motor result;
  bits ok;
  if (which == KERNEL_INTERPOLATE) {
    const motor b = motor_at(blades, in + 1, v);
    ok = motor_interpolate(&result, &a, &b, in[2].rows->v[v], dual);
  } else {
    ok = motor_function(&result, &a, which, dual);
  }
  if (c->job->setting == GA_ROTOR)
    ok &= is_unit(fused(a.q[0] - 1, a.q[0] + 1, dot3(a.q + 1, a.q + 1))) &
          is_rigid(&a, splat(1), fused(a.q[0], a.d[0], dot3(a.q + 1, a.d + 1)), ROTOR_TOLERANCE) &
          (which == KERNEL_SQRT ? ok : result.q[0] == 0);
  put_motor(blades, x, v, &result, dual);
  return ok;
}

columns motor_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  tile_clear(c, x);
  wanted &= has_dual(c) ? COLUMNS_WHERE(one_vector(c, which, in, x, v, true))
                        : COLUMNS_WHERE(one_vector(c, which, in, x, v, false));
  end_motors(c, x);
  return wanted;
}

columns motor_on_points(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  const model space = model_of(c->job->algebra);
  const int8_t *blades = motor_blades(c);
  columns done = 0;
  tile_clear(c, x);
  x->used = point_blades(c);
  EACH_VECTOR {
    const motor m = motor_at(blades, in, v);
    const point p = point_at(c, space, in + 1, v);
    point moved = p;
    const bits ok = has_dual(c) ? motor_move(moved.x, &m, p.x, p.weight, drift_allowed(which), true)
                                : motor_move(moved.x, &m, p.x, p.weight, 0, false);
    put_point(c, space, x, v, &moved,
              c->is_conformal ? moved_minus(&m, &moved, in[1].rows[c->blades / 2].v[v]) : p.weight);
    done |= lanes_of(ok) << v * LANES;
  }
  return done & wanted;
}
