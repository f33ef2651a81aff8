/* Roots, logarithms and series of one column. */
#include "kernels/column/column.h"

#include <math.h>
#include <string.h>

static split_image split_column(const column *c, const engine *e, const dense_map *map) {
  return (split_image){c->a[0], image_of_column(e, map, c->a, false)};
}

static outcome store_split(const column *c, const engine *e, const dense_map *map, split_image x) {
  store_image(c, e, map, x.rest, c->x);
  c->x[0] += x.scalar;
  return isfinite(e->simd->largest(c->x, c->count)) ? FOUND : DECLINED;
}

static outcome through_engine(const column *c, filled f, engine_function *function) {
  if (!f.map || c->branch == GA_ROTOR || may_be_reducible(c, c->a, f))
    return DECLINED;
  const engine *e = engine_in(c, f.map);
  split_image x = {0, image_new(e)};
  return function(e, &x, split_column(c, e, f.map)) ? store_split(c, e, f.map, x) : DECLINED;
}

/* A rotor's logarithm is a bivector, so the other grades are dropped where they are only rounding.
 */
static void keep_bivector_of_rotor(const column *c) {
  const size_t first = 1 + c->algebra.n, end = first + c->algebra.n * (c->algebra.n - 1) / 2;
  const double others2 = c->x[0] * c->x[0] + simd()->sum_of_squares(c->x + end, c->count - end, 1);
  if (others2 > ROTOR_TOLERANCE * ROTOR_TOLERANCE *
                    fmin(1, simd()->sum_of_squares(c->x + first, end - first, 1)))
    return;
  c->x[0] = 0;
  memset(c->x + end, 0, (c->count - end) * sizeof *c->x);
}

/* The tiles are quicker only where they need no root. */
outcome column_log(const column *c) {
  const filled f = filled_by(c, c->a);
  if (has_layout(c, f) && 8 * f.survey.squares < 9 * c->a[0] * c->a[0])
    return DECLINED;
  const outcome found = through_engine(c, f, engine_log);
  if (found == FOUND && f.subalgebra == EVEN_SUBALGEBRA)
    keep_bivector_of_rotor(c);
  return found;
}

#define THROUGH_ENGINE(name)                                                                       \
  outcome column_##name(const column *c) {                                                         \
    const filled f = filled_by(c, c->a);                                                           \
    return has_layout(c, f) ? DECLINED : through_engine(c, f, engine_##name);                      \
  }

THROUGH_ENGINE(root)
THROUGH_ENGINE(exp)
THROUGH_ENGINE(cos)
THROUGH_ENGINE(sin)
THROUGH_ENGINE(tan)
THROUGH_ENGINE(cosh)
THROUGH_ENGINE(sinh)
THROUGH_ENGINE(tanh)

static outcome of_paravector(const column *c, paravector_function function) {
  const uint16_t *positions = blade_positions_if_small(c->algebra.n);
  paravector_value value;
  const outcome found =
      paravector_apply(function, (paravector){c->algebra, c->a[0], c->a + 1}, c->branch, &value);
  if (found != FOUND)
    return found;
  double sum = 0;
  memset(c->x, 0, c->count * sizeof *c->x);
  for (const term *t = value.terms; t < value.terms + value.count; t++) {
    c->x[positions[t->mask]] += t->coef;
    sum += t->coef;
  }
  return isfinite(sum) ? FOUND : DECLINED;
}

static bool is_unpaired(const column *c, const dense_map *map) {
  if (!map || map->engine.square.entries != REAL_ENTRIES)
    return false;
  const engine bodies = engine_for_bodies(engine_in(c, map)), *e = &bodies;
  return has_unpaired_eigenvalue(e, image_of_column(e, map, c->a, true), NULL);
}

/* An even multivector whose even roots are ruled out still has one where the whole algebra is
 * complex. Its logarithm is twice that of this root. */
static outcome with_turned_cut(const column *c, paravector_function function) {
  const dense_map *map = c->maps[WHOLE_ALGEBRA];
  if (c->algebra.null || map->engine.square.entries != COMPLEX_ENTRIES ||
      !is_unpaired(c, c->maps[EVEN_SUBALGEBRA]))
    return DECLINED;
  if (c->branch == GA_PRINCIPAL)
    return NONE_EXISTS;
  const engine *e = engine_in(c, map);
  split_image root = {0, image_new(e)}, x = {0, image_new(e)};
  if (!engine_turned_root(e, &root, split_column(c, e, map)))
    return DECLINED;
  if (function == PARAVECTOR_ROOT)
    return store_split(c, e, map, root);
  root.scalar = image_scalar(e, root.rest);
  image_add_scalar(e, root.rest, -root.scalar);
  if (!engine_log(e, &x, root))
    return DECLINED;
  image_scale(e, x.rest, 2, x.rest);
  return store_split(c, e, map, (split_image){2 * x.scalar, x.rest});
}

static outcome other_value(const column *c, paravector_function function) {
  if (c->branch == GA_ROTOR || c->count < COLUMN_DOUBLES_LEAST)
    return DECLINED;
  const filled f = filled_by(c, c->a);
  size_t low_terms = 0;
  for (size_t i = 0; i <= c->algebra.n; i++)
    low_terms += c->a[i] != 0;
  if (f.survey.terms == low_terms)
    return of_paravector(c, function);
  if (!f.is_filling)
    return DECLINED;
  if (is_unpaired(c, c->maps[WHOLE_ALGEBRA]))
    return NONE_EXISTS;
  return f.map && f.subalgebra == EVEN_SUBALGEBRA && !may_be_reducible(c, c->a, f)
             ? with_turned_cut(c, function)
             : DECLINED;
}

outcome column_other_root(const column *c) {
  return other_value(c, PARAVECTOR_ROOT);
}

outcome column_other_log(const column *c) {
  return other_value(c, PARAVECTOR_LOG);
}
