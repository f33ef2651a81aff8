/* The characteristic polynomial and the determinant of one column. */
#include "kernels/column/column.h"

#include <math.h>
#include <string.h>

/* Within this range, no step of the computation has come near underflow or overflow. */
#define CONSTANT_TERM_MOST 0x1p600

static bool is_moderate(double constant_term) {
  return fabs(constant_term) < CONSTANT_TERM_MOST && fabs(constant_term) > 1 / CONSTANT_TERM_MOST;
}

/* Whole numbers get exact answers from the careful path. */
static bool is_admitted(const column *c, filled f) {
  return f.map && !mv_is_whole((ga_mv){c->algebra, c->count, NULL, (double *)c->a}) &&
         !may_be_reducible(c, c->a, f);
}

static size_t full_degree(const column *c) {
  return blade_bit((c->algebra.n + 1) / 2);
}

/* A smaller matrix has a root of the polynomial. */
static outcome polynomial_of(const column *c, filled f) {
  if (!is_admitted(c, f))
    return DECLINED;
  const engine bodies = engine_for_bodies(engine_in(c, f.map)), *e = &bodies;
  if (!engine_polynomial(e, c->x, image_of_column(e, f.map, c->a, true)))
    return DECLINED;
  for (size_t degree = engine_degree(e); degree < full_degree(c); degree *= 2) {
    const double *root = work_copy(c->work, c->x, degree + 1, sizeof *c->x);
    memset(c->x, 0, (2 * degree + 1) * sizeof *c->x);
    add_polynomial_product(c->x, root, degree, root, degree);
  }
  return is_moderate(c->x[full_degree(c)]) && isfinite(e->simd->largest(c->x, c->length))
             ? FOUND
             : DECLINED;
}

outcome column_polynomial(const column *c) {
  const filled f = filled_by(c, c->a);
  return has_layout(c, f) ? DECLINED : polynomial_of(c, f);
}

outcome column_small_polynomial(const column *c) {
  return c->algebra.n <= PLAN_VECTORS && c->count >= COLUMN_DOUBLES_LEAST
             ? polynomial_of(c, filled_by(c, c->a))
             : DECLINED;
}

outcome column_determinant(const column *c) {
  const filled f = filled_by(c, c->a);
  if (has_layout(c, f) || !is_admitted(c, f))
    return DECLINED;
  const engine bodies = engine_for_bodies(engine_in(c, f.map)), *e = &bodies;
  if (!engine_determinant(e, c->x, image_of_column(e, f.map, c->a, true)))
    return DECLINED;
  for (size_t degree = engine_degree(e); degree < full_degree(c); degree *= 2)
    *c->x *= *c->x;
  return is_moderate(*c->x) ? FOUND : DECLINED;
}

outcome column_complex_polynomial(const column *c) {
  const filled f = filled_by(c, c->a);
  if (!is_admitted(c, f))
    return DECLINED;
  const engine *e = engine_in(c, c->maps[WHOLE_ALGEBRA]);
  const double *p =
      engine_block_polynomial(e, image_of_column(e, c->maps[WHOLE_ALGEBRA], c->a, true));
  for (size_t i = 0; p && i < c->length; i++)
    c->x[i] = p[c->length - 2 - (i & ~(size_t)1) + i % 2];
  return p && is_moderate(fabs(p[0]) + fabs(p[1])) ? FOUND : DECLINED;
}
