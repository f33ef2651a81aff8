/* Products, inverses and quotients of one column. */
#include "kernels/column/column.h"

#include <math.h>
#include <string.h>

/* Beside a scalar with this share of the squares, a matrix would round away the digits of the rest.
 */
#define DOMINANT_SHARE 0.75
/* Past this, the tiles invert a versor better, in twice the precision. */
#define VERSOR_CONDITION2_MOST 0x1p24

enum { FEW_TERMS = 32 };

static size_t list_terms(const column *c, const double *a, term *terms) {
  enum { RUN = 64 };
  const blade *blades = blade_table_if_small(c->algebra.n);
  size_t count = 0;
  for (size_t first = 0; first < c->count; first += RUN)
    for (uint64_t rest = simd()->census(a + first, RUN).terms; rest; rest &= rest - 1) {
      const size_t i = first + (size_t)__builtin_ctzll(rest);
      terms[count++] = (term){blades[i], a[i]};
    }
  return count;
}

/* Term by term, in the order of mv_product, where the algebra is too large for tiles. */
static outcome product_of_few(const column *c, filled a, filled b) {
  if (c->algebra.n <= KERNEL_VECTORS || a.survey.terms > FEW_TERMS || b.survey.terms > FEW_TERMS ||
      !(a.survey.squares + b.survey.squares < KERNEL_NORM2_MOST))
    return DECLINED;
  term left[FEW_TERMS], right[FEW_TERMS];
  const size_t left_count = list_terms(c, c->a, left), right_count = list_terms(c, c->b, right);
  const uint16_t *positions = blade_positions_if_small(c->algebra.n);
  memset(c->x, 0, c->count * sizeof *c->x);
  for (const term *s = left; s < left + left_count; s++) {
    const blade signs = blade_sign_mask(c->algebra.negative, s->mask);
    const double coefs[2] = {s->coef, -s->coef};
    for (const term *t = right; t < right + right_count; t++)
      if (!(s->mask & t->mask & c->algebra.null))
        c->x[positions[s->mask ^ t->mask]] += coefs[blade_grade(t->mask & signs) % 2] * t->coef;
  }
  return FOUND;
}

static const dense_map *map_of_both(const column *c, filled a, filled b) {
  return !a.map || !b.map ? NULL : a.map == b.map ? a.map : c->maps[WHOLE_ALGEBRA];
}

outcome column_product(const column *c) {
  if (may_lack_origin(c, c->a) && may_lack_origin(c, c->b))
    return DECLINED;
  const filled a = filled_by(c, c->a);
  if (!a.map && c->algebra.n <= KERNEL_VECTORS)
    return DECLINED;
  const filled b = filled_by(c, c->b);
  const dense_map *map = map_of_both(c, a, b);
  if (!map)
    return product_of_few(c, a, b);
  const engine *e = engine_in(c, map);
  const double s = c->a[0], t = c->b[0];
  const bool keeps_scalars =
      s * s < DOMINANT_SHARE * a.survey.squares && t * t < DOMINANT_SHARE * b.survey.squares;
  double *product = image_new(e);
  image_multiply(e, product, image_of_column(e, map, c->a, keeps_scalars),
                 image_of_column(e, map, c->b, keeps_scalars));
  store_image(c, e, map, product, c->x);
  if (!keeps_scalars) {
    const double scalar = c->x[0] + s * t;
    e->simd->combine(c->x, (const double[]){1, s, t}, (const double *const[]){c->x, c->b, c->a}, 3,
                     c->count);
    c->x[0] = scalar;
  }
  return FOUND;
}

bool product_by_engine(work *w, ga_algebra algebra, const double *a, const double *b, double *x) {
  const work_mark mark = work_here(w);
  column c = {.work = w, .algebra = algebra, .count = blade_bit(algebra.n), .a = a, .b = b, .x = x};
  find_dense_maps(&c);
  const outcome found = column_product(&c);
  work_release(w, mark);
  return found == FOUND;
}

/* The inverse of the column `a`, whose image is `given`, and the square of its condition number.
 * NULL where another route does better. */
static double *inverse_of(const column *c, const engine *e, const double *a, filled f,
                          const double *given, double *condition2) {
  double *inverse = image_new(e);
  if (image_invert(e, inverse, given) == NOT_INVERTED)
    return NULL;
  const double size2 = e->null_count ? image_size2(e, given) : f.survey.squares;
  *condition2 = size2 * image_size2(e, inverse);
  if (!(size2 > KERNEL_NORM2_LEAST))
    return NULL;
  if (*condition2 < CANCELLATION_MOST * CANCELLATION_MOST)
    return inverse;
  /* The terms with two null vectors magnify the error twice, which the careful path corrects. */
  const bool may_be_versor = f.subalgebra == EVEN_SUBALGEBRA && c->algebra.n <= KERNEL_VECTORS;
  return *condition2 < (may_be_versor ? VERSOR_CONDITION2_MOST : KERNEL_INVERSE_CONDITION2) &&
                 e->null_count < 2 && !may_be_reducible(c, a, f)
             ? inverse
             : NULL;
}

static outcome store_if_finite(const column *c, const engine *e, const dense_map *map,
                               const double *x) {
  store_image(c, e, map, x, c->x);
  return !e->null_count || isfinite(e->simd->largest(c->x, c->count)) ? FOUND : DECLINED;
}

outcome column_inverse(const column *c) {
  const filled a = filled_by(c, c->a);
  if (!a.map || has_layout(c, a) || may_lack_origin(c, c->a))
    return DECLINED;
  const engine *e = engine_in(c, a.map);
  double condition2;
  const double *inverse =
      inverse_of(c, e, c->a, a, image_of_column(e, a.map, c->a, true), &condition2);
  return inverse ? store_if_finite(c, e, a.map, inverse) : DECLINED;
}

static void multiply_on(const engine *e, bool on_the_left, double *x, const double *factor,
                        const double *a, double sign, bool adds) {
  image_multiply_add(e, x, on_the_left ? factor : a, on_the_left ? a : factor, sign, adds);
}

/* An ill-conditioned divisor earns one correction, which gives the residual of a direct solve. */
static outcome quotient(const column *c, bool on_the_left, const double *divisor,
                        const double *dividend) {
  const filled f = filled_by(c, divisor);
  const dense_map *map = f.map ? map_of_both(c, f, filled_by(c, dividend)) : NULL;
  if (!map || may_lack_origin(c, divisor))
    return DECLINED;
  const engine *e = engine_in(c, map);
  double condition2, *given = image_of_column(e, map, divisor, true), *x = image_new(e);
  const double *inverse = inverse_of(c, e, divisor, f, given, &condition2);
  if (!inverse || !(condition2 < KERNEL_DIVISION_CONDITION2))
    return DECLINED;
  double *left = image_of_column(e, map, dividend, true);
  multiply_on(e, on_the_left, x, inverse, left, 1, false);
  if (condition2 > KERNEL_CORRECTION_CONDITION2) {
    multiply_on(e, on_the_left, left, given, x, -1, true);
    multiply_on(e, on_the_left, x, inverse, left, 1, true);
  }
  return store_if_finite(c, e, map, x);
}

outcome column_left_quotient(const column *c) {
  return quotient(c, true, c->a, c->b);
}

outcome column_right_quotient(const column *c) {
  return quotient(c, false, c->b, c->a);
}
