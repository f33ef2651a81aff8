/* Roots, exponentials, logarithms and trigonometric functions: by formula for motors, and through
 * small matrices for the rest. */
#include "kernels/tiles/tile.h"

/* A larger boost loses digits in a matrix. */
#define KERNEL_ROTOR_NORM2_MOST 0x1p8
/* Other grades below this may be those of a rounded rotor, which the careful path decides. */
#define KERNEL_ROTOR_DOUBT 0x1p-30

/* A rotor's logarithm is a bivector: drops the rest where it is only rounding error. Declines where
 * it is too large to drop and too small to trust, and large boosts, which have a better formula. */
static columns clear_rotor_noise(const tiling *c, const tile *a, tile *x, columns wanted) {
  const blade_set others = set_less(all_blades(c), set_of_grades(1 << 2));
  const columns evens =
      wanted & ~tile_nonzero(c, a, set_odd()) & tile_nonzero(c, a, set_less(a->used, set_of(0)));
  if (!evens)
    return wanted;
  const row size2 = tile_squares(c, a, a->used);
  row noise = tile_squares(c, x, others);
  EACH_VECTOR noise.v[v] /= size2.v[v] * size2.v[v];
  const columns rotors = evens & COLUMNS_WHERE(noise.v[v] <= ROTOR_TOLERANCE * ROTOR_TOLERANCE),
                near = evens & COLUMNS_WHERE(noise.v[v] < KERNEL_ROTOR_DOUBT * KERNEL_ROTOR_DOUBT);
  tile_zero(c, x, others, rotors);
  return wanted & ~(near & (~rotors | COLUMNS_WHERE(size2.v[v] > KERNEL_ROTOR_NORM2_MOST)));
}

static columns through_matrices(tiling *c, kernel which, const tile *a, tile *x, columns wanted) {
  wanted = through_layouts(c, which, &c->plan->whole_host, &c->plan->even_host, a, x, wanted);
  return wanted && which == KERNEL_LOG ? clear_rotor_noise(c, a, x, wanted) : wanted;
}

static void stretch_null(const tiling *c, tile *x, const row *factor) {
  const blade_set null = set_less(x->used, set_without(c->null));
  EACH_BLADE (b, null)
    EACH_VECTOR x->rows[b].v[v] *= factor->v[v];
}

/* The null vector is scaled by a power of two, so that its terms are as large as the others and
 * neither drowns in the rounding errors of the matrix. */
static columns with_null(tiling *c, kernel which, const tile *a, tile *x, columns wanted) {
  TILE_SCOPE;
  const blade_set body = set_without(c->null), null = set_less(all_blades(c), body);
  const row rest2 = tile_squares(c, a, set_less(body, set_of(0))), null2 = tile_squares(c, a, null);
  const columns has_null = tile_nonzero(c, a, null);
  row factor = {{{0}}};
  EACH_VECTOR {
    const vec scalar = a->rows->v[v];
    /* The trigonometric functions have the scalar in their matrix. */
    const vec others2 = kernel_traits[which].part ? fused(scalar, scalar, rest2.v[v]) : rest2.v[v];
    const vec goal2 =
        pick(others2 > 0, others2, pick(scalar != 0, scalar * scalar, splat(1)) / 256);
    factor.v[v] = pick(lanes_in(has_null, v), power_below(root(goal2 / null2.v[v])), splat(1));
  }
  wanted &= COLUMNS_WHERE(in_range(factor.v[v]));
  tile balanced = new_tile(c);
  tile_signed(c, &balanced, a, (blade_set){{0}});
  stretch_null(c, &balanced, &factor);
  wanted = wanted ? through_matrices(c, which, &balanced, x, wanted) : 0;
  if (!wanted)
    return 0;
  const row result_body2 = tile_squares(c, x, body), result_null2 = tile_squares(c, x, null);
  tile_zero(c, x, null, ~has_null);
  EACH_VECTOR factor.v[v] = 1 / factor.v[v];
  stretch_null(c, x, &factor);
  return wanted & COLUMNS_WHERE(result_null2.v[v] <= CANCELLATION_MOST * result_body2.v[v]);
}

/* Far from the origin, which the careful path mends by moving them there. */
static columns far_columns(const tiling *c, kernel which, const tile *a) {
  if (!c->is_conformal || (which != KERNEL_SQRT && which != KERNEL_LOG))
    return 0;
  const columns pure = tile_pure(c, a);
  reverse_square square;
  reverse_square_of(c, a, &square);
  return pure & square.cancels &
         COLUMNS_WHERE(square.length2.v[v] > KERNEL_FAR_CONDITION * magnitude(square.scalar.v[v]));
}

/* From four vectors on, a closed form after the tiles is quicker for these than a matrix. */
static columns paravector_columns(const tiling *c, kernel which, const tile *a) {
  if (c->n < 4 || which != c->job->kernel || (which != KERNEL_SQRT && which != KERNEL_LOG))
    return 0;
  const columns low = ~tile_nonzero(c, a, set_less(a->used, set_of_grades(1 << 0 | 1 << 1)));
  return low & tile_nonzero(c, a, set_and(set_of_grades(1 << 1), set_without(c->null)));
}

columns function_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  const columns motors = wanted & motor_columns(c, in);
  if (motors)
    cascade_add(&k, motor_kernel(c, which, in, x, motors));
  k.left &= ~motors;
  if (c->job->setting == GA_ROTOR)
    return k.done;
  cascade_flat(&k, function_kernel, which, in, 1);
  if (k.left)
    k.left &= ~(far_columns(c, which, in) | paravector_columns(c, which, in));
  if (k.left && c->plan)
    cascade_add(&k,
                (c->null ? with_null : through_matrices)(c, which, in, cascade_target(&k), k.left));
  return k.done;
}
