/* Decides which columns the engine takes as they stand. */
#include "kernels/column/column.h"

#include "algebra/model.h"

#include <math.h>

filled filled_by(const column *c, const double *a) {
  const simd_set *routines = simd();
  filled f = {false, NULL, WHOLE_ALGEBRA, routines->survey(a, c->count)};
  if (!(f.survey.squares > KERNEL_NORM2_LEAST && f.survey.squares < KERNEL_NORM2_MOST) ||
      4 * f.survey.terms <= c->count)
    return f;
  if (2 * f.survey.terms <= c->count) {
    f.subalgebra = EVEN_SUBALGEBRA;
    if (!c->maps[EVEN_SUBALGEBRA] ||
        routines->has_terms_outside(a, c->maps[EVEN_SUBALGEBRA]->back_factors, c->count))
      return f;
  }
  f.is_filling = true;
  f.map = is_computable(c->maps[f.subalgebra]) ? c->maps[f.subalgebra] : NULL;
  return f;
}

/* It is judged by e+ and e-, and by their products with the first vector. */
bool may_lack_origin(const column *c, const double *a) {
  const unsigned n = c->algebra.n;
  return algebra_is_conformal(c->algebra) && a[n - 1] == a[n] && a[2 * n - 2] == a[2 * n - 1];
}

/* A large corner has its largest coefficient twice; see reduce/triangular.c. */
static bool may_be_triangular(const column *c, const double *a, filled f) {
  if (f.survey.squares <= CORNER_RATIO_LEAST * CORNER_RATIO_LEAST * a[0] * a[0])
    return false;
  if (!c->algebra.null)
    return simd()->has_largest_twice(a, c->count);
  double *body = NEW(c->work, double, f.map->part_slots);
  simd()->gather(body, a, f.map->places, f.map->signs, f.map->part_slots);
  return simd()->has_largest_twice(body, f.map->part_slots);
}

/* Only far from the origin do the terms of a conformal versor's norm cancel this much. */
static bool may_be_far(const column *c, const double *a, filled f) {
  if (!algebra_is_conformal(c->algebra) || f.subalgebra != EVEN_SUBALGEBRA)
    return false;
  const blade *blades = blade_table_if_small(c->algebra.n);
  double negative_squares = 0;
  for (size_t i = 0; i < c->count; i++)
    negative_squares += blades[i] & c->algebra.negative ? a[i] * a[i] : 0;
  return f.survey.squares > KERNEL_FAR_CONDITION * fabs(f.survey.squares - 2 * negative_squares);
}

bool may_be_reducible(const column *c, const double *a, filled f) {
  return may_lack_origin(c, a) || may_be_far(c, a, f) || may_be_triangular(c, a, f);
}
