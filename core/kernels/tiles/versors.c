/* Sandwich products, and the repair of a versor that has drifted. */
#include "kernels/tiles/motors.h"

/* x = a (1 + p)^(-1/2), where p = rest / scalar has a scalar square. */
static void remove_drift(tiling *c, const tile *a, gram *g, tile *x) {
  TILE_SCOPE;
  tile correction = new_tile(c);
  row own, other;
  EACH_VECTOR own.v[v] = 1 / g->square.scalar.v[v];
  tile_scale(c, &g->rest, &g->rest, &own);
  const row square = rest_squared(c, g);
  EACH_VECTOR {
    const vec modulus = root(1 - square.v[v]), t = root(2 * (1 + modulus));
    own.v[v] = t / (2 * modulus);
    other.v[v] = 1 / (t * modulus);
  }
  tile_scale(c, &g->rest, &g->rest, &other);
  tile_product(c, KERNEL_MUL, &correction, a, &g->rest, NULL);
  tile_scale(c, x, a, &own);
  tile_add(c, x, x, -1, &correction);
}

columns nearest_versor_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  cascade_flat(&k, nearest_versor_kernel, which, in, 1);
  if (!k.left || c->n > VERSOR_VECTORS_MOST)
    return k.done;
  gram g;
  tile *target = cascade_target(&k);
  const columns pure = gram_of(c, in, &g, INFINITY, k.left);
  const row *s = &g.square.scalar, body2 = tile_squares(c, &g.rest, set_without(c->null));
  row factor;
  remove_drift(c, in, &g, target);
  EACH_VECTOR factor.v[v] = 1 / root(magnitude(s->v[v]));
  tile_scale(c, target, target, &factor);
  cascade_add(&k, pure & COLUMNS_WHERE(4 * body2.v[v] <= s->v[v] * s->v[v]));
  return k.done;
}

/* x = a b reverse(a), on the blades `kept`; the columns in `exact` get twice the precision. */
static void between(tiling *c, tile *x, const tile *a, const tile *b, const blade_set *kept,
                    columns plain, columns exact) {
  TILE_SCOPE;
  tile reverse = new_tile(c), half = new_tile(c);
  tile_reverse(c, &reverse, a);
  if (plain) {
    tile_product(c, KERNEL_MUL, &half, a, b, NULL);
    tile_product(c, KERNEL_MUL, x, &half, &reverse, kept);
  }
  if (!exact)
    return;
  tile half_low = new_tile(c), high = new_tile(c), low = new_tile(c);
  tile_clear(c, &half);
  tile_clear(c, &half_low);
  tile_clear(c, &high);
  tile_add_product_exactly(c, &half, &half_low, a, b, NULL);
  tile_product(c, KERNEL_MUL, &low, &half_low, &reverse, kept);
  tile_add_product_exactly(c, &high, &low, &half, &reverse, kept);
  tile_add(c, plain ? &high : x, &high, 1, &low);
  if (plain)
    tile_pick(c, x, &high, exact);
}

static unsigned grades_in_use(const tiling *c, const tile *a) {
  unsigned grades = 0;
  for (unsigned k = 0; k <= c->n; k++)
    grades |= (unsigned)!set_is_empty(set_and(a->used, set_of_grades(1u << k))) << k;
  return grades;
}

/* Zeroes in each column of x the grades that `a` lacks, where `noise2`, unless NULL, bounds their
 * squares. Returns the columns in which it did not. */
static columns keep_grades(const tiling *c, tile *x, const tile *a, const row *noise2) {
  columns strays = 0;
  for (unsigned rest = grades_in_use(c, x); rest; rest &= rest - 1) {
    const blade_set grade = set_of_grades(rest & -rest);
    columns absent = ~tile_nonzero(c, a, grade);
    if (noise2) {
      const row found2 = tile_squares(c, x, grade);
      const columns large = absent & COLUMNS_WHERE(found2.v[v] > noise2->v[v]);
      strays |= large;
      absent &= ~large;
    }
    tile_zero(c, x, grade, absent);
  }
  return strays;
}

/* The columns of `a` whose rest is within `tolerance`, as a share of their distance from a versor.
 */
static columns within(const tiling *c, const tile *a, const gram *g, const row *scale2,
                      double tolerance) {
  const row null2 = tile_squares(c, a, set_less(a->used, set_without(c->null))),
            body2 = tile_squares(c, &g->rest, set_without(c->null));
  const double allowed2 = 4 * tolerance * tolerance;
  return COLUMNS_WHERE((g->rest2.v[v] <= allowed2 * scale2->v[v] * (scale2->v[v] + null2.v[v])) &
                       (body2.v[v] <= allowed2 * scale2->v[v] * scale2->v[v]));
}

static columns by_versors(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  const bool is_small = c->n <= VERSOR_VECTORS_MOST;
  tile versor = in[0], moved = in[1];
  gram g;
  row size;
  wanted = gram_of(c, in, &g, c->null ? INFINITY : 2 * VERSOR_TOLERANCE, wanted);
  EACH_VECTOR size.v[v] = magnitude(g.square.scalar.v[v]);
  const columns true_versors = wanted & within(c, in, &g, &g.square.length2, ROTOR_TOLERANCE / 2);
  wanted &= which == KERNEL_SANDWICH && is_small ? within(c, in, &g, &size, VERSOR_TOLERANCE)
                                                 : true_versors;
  if (!wanted)
    return 0;
  if (wanted & ~true_versors) {
    versor = new_tile(c);
    remove_drift(c, in, &g, &versor);
    tile_pick(c, &versor, in, true_versors);
  }
  const columns odd = which == KERNEL_SANDWICH ? wanted & tile_nonzero(c, in, set_odd()) : 0;
  if (odd) {
    moved = new_tile(c);
    tile_signed(c, &moved, in + 1, set_odd());
    tile_pick(c, &moved, in + 1, ~odd);
  }
  const columns exact = wanted & (g.square.cancels | (c->is_conformal ? flat_columns(c, in) : 0));
  const unsigned grades = grades_in_use(c, in + 1);
  const blade_set kept = set_of_grades(grades);
  between(c, x, &versor, &moved, is_small ? &kept : NULL, wanted & ~exact, exact);
  EACH_VECTOR size.v[v] = 1 / g.square.scalar.v[v];
  tile_scale(c, x, x, &size);
  if (is_small) {
    if (grades & (grades - 1))
      keep_grades(c, x, in + 1, NULL);
    return wanted;
  }
  /* Above n = 5, only the result shows whether `a` is a versor. */
  const row a2 = tile_squares(c, in, in->used);
  row noise2 = tile_squares(c, in + 1, in[1].used);
  EACH_VECTOR noise2.v[v] *=
      a2.v[v] * g.square.length2.v[v] * size.v[v] * size.v[v] * (ROTOR_TOLERANCE * ROTOR_TOLERANCE);
  return wanted & ~keep_grades(c, x, in + 1, &noise2);
}

static columns by_inverse(tiling *c, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  tile reciprocal = new_tile(c), half = new_tile(c);
  wanted = inverse_kernel(c, KERNEL_INV, in, &reciprocal, wanted);
  if (!wanted)
    return 0;
  /* The scalar does not move, so it stays out of the products, whose errors it would swell. */
  tile moved = new_tile(c);
  tile_signed(c, &moved, in + 1, (blade_set){{0}});
  tile_zero(c, &moved, set_of_grades(1), wanted);
  tile_product(c, KERNEL_MUL, &half, in, &moved, NULL);
  tile_product(c, KERNEL_MUL, x, &half, &reciprocal, NULL);
  x->used = set_or(x->used, set_and(in[1].used, set_of_grades(1)));
  x->rows[0] = in[1].rows[0];
  if (!c->is_conformal)
    return wanted;
  const row a2 = tile_squares(c, in, in->used), x2 = tile_squares(c, &reciprocal, reciprocal.used);
  return wanted & ~(tile_pure(c, in) &
                    COLUMNS_WHERE(a2.v[v] * x2.v[v] > CANCELLATION_MOST * CANCELLATION_MOST));
}

static columns each_column(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  cascade_flat(&k, each_column, which, in, 2);
  const columns pure = k.left & tile_pure(c, in);
  if (pure)
    cascade_add(&k, by_versors(c, which, in, cascade_target(&k), pure));
  if (c->n > VERSOR_VECTORS_MOST) /* the careful path judges those that failed */
    k.left &= ~pure;
  if (k.left && which == KERNEL_APPLY)
    cascade_add(&k, by_inverse(c, in, cascade_target(&k), k.left));
  return k.done;
}

/* A conformal matrix takes its input in the basis einf, eo, where large terms do not cancel. */
static void to_null_basis(const tiling *c, tile *x, const tile *a) {
  const unsigned plus = c->blades / 4, minus = 2 * plus;
  tile_signed(c, x, a, (blade_set){{0}});
  for (unsigned b = 0; b < plus; b++) {
    if (!set_has(&a->used, b + plus) && !set_has(&a->used, b + minus))
      continue;
    set_add(&x->used, b + plus);
    set_add(&x->used, b + minus);
    EACH_VECTOR x->rows[b + minus].v[v] -= a->rows[b + plus].v[v];
  }
}

/* Finds the images of these blades, a tile at a time. In a conformal algebra the blades with e+
 * stand for those with einf, which to_null_basis matches. */
static void learn_blades(tiling *c, kernel which, const tile *versor, blade_set missing) {
  TILE_SCOPE;
  repeated_map *map = c->repeated;
  const unsigned plus = c->blades / 4, minus = 2 * plus;
  tile in[2] = {*versor, new_tile(c)}, images = new_tile(c);
  while (!set_is_empty(missing) && !map->has_failed) {
    unsigned blades[TILE_COLUMNS], count = 0;
    tile_clear(c, in + 1);
    EACH_BLADE (b, missing) {
      if (count == TILE_COLUMNS)
        continue;
      const unsigned twin = c->is_conformal && b / plus == 1 ? b - plus + minus : b;
      set_add(&in[1].used, b);
      set_add(&in[1].used, twin);
      in[1].rows[b].v[count / LANES][count % LANES] = 1;
      in[1].rows[twin].v[count / LANES][count % LANES] = 1;
      blades[count++] = b;
    }
    const columns wanted = (1u << count) - 1;
    map->has_failed = each_column(c, which, in, &images, wanted) != wanted;
    for (unsigned j = 0; j < count && !map->has_failed; j++) {
      map->reach[blades[j]] = (blade_set){{0}};
      EACH_BLADE (b, images.used) {
        map->entries[blades[j] * c->blades + b] = images.rows[b].v[j / LANES][j % LANES];
        if (map->entries[blades[j] * c->blades + b] != 0)
          set_add(&map->reach[blades[j]], b);
      }
      set_add(&map->known, blades[j]);
    }
    missing = set_less(missing, map->known);
  }
}

static columns by_matrix(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  const repeated_map *map = c->repeated;
  tile moved = in[1];
  if (c->is_conformal) {
    moved = new_tile(c);
    to_null_basis(c, &moved, in + 1);
  }
  learn_blades(c, which, in, set_less(moved.used, map->known));
  if (map->has_failed)
    return 0;
  tile_clear(c, x);
  EACH_BLADE (from, moved.used) {
    const row source = moved.rows[from];
    const double *entries = map->entries + from * c->blades;
    row *const rows = x->rows;
    x->used = set_or(x->used, map->reach[from]);
    EACH_BLADE (to, map->reach[from]) {
      UNROLL
      for (int v = 0; v < ROW_VECTORS; v++)
        rows[to].v[v] = fused(splat(entries[to]), source.v[v], rows[to].v[v]);
    }
  }
  return wanted;
}

columns sandwich_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  if (motor_blades(c) && (c->null <= 1)) {
    columns points = wanted & ~tile_nonzero(c, in + 1, set_less(in[1].used, point_blades(c)));
    points &= points ? motor_columns(c, in) : 0;
    if (points)
      cascade_add(&k, motor_on_points(c, which, in, x, points));
  }
  if (k.left && c->repeated && !c->repeated->has_failed)
    cascade_add(&k, by_matrix(c, which, in, cascade_target(&k), k.left));
  if (k.left)
    k.left &= light_columns(c, in, in) & light_columns(c, in, in + 1);
  if (k.left)
    cascade_add(&k, each_column(c, which, in, cascade_target(&k), k.left));
  return k.done;
}
