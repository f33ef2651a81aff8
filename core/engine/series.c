/* Power series, four terms for each product (Paterson and Stockmeyer, On the number of nonscalar
 * multiplications necessary to evaluate polynomials). */
#include "engine/engine.h"

#include <math.h>

enum { GROUPS_MOST = 18 };
#define TAIL_MOST (DBL_EPSILON / 4)

/* A rest this large beside its scalar hardly ever passes the test below, so it is not tried. */
#define CAYLEY_REST_MOST 0.75
/* With z^8 this small, 14 groups of terms suffice. */
#define CAYLEY_POWER_MOST 0x1p-4
/* A z^2 far above 1, whose powers still shrink, would cancel in the series. */
#define CAYLEY_SIZE_MOST 2.0

powers powers_of(const engine *e, double *w) {
  powers p = {{w, image_new(e), image_new(e), image_new(e)}, {0}};
  image_multiply(e, p.of[1], w, w);
  image_multiply(e, p.of[2], p.of[1], w);
  image_multiply(e, p.of[3], p.of[1], p.of[1]);
  for (int k = 0; k < 4; k++)
    p.bound[k] = sqrt(e->simd->survey(p.of[k], e->part_doubles).squares);
  return p;
}

bool sum_series(const engine *e, double *x, const powers *p, double scale,
                coefficient_ratio *ratio) {
  const double scales[4] = {scale, scale * scale, scale * scale * scale,
                            scale * scale * scale * scale};
  double factors[GROUPS_MOST][4], coefficient = ratio(1), left_out = 0;
  for (int i = 0; i < 4; i++)
    left_out += p->bound[i] * scales[i];
  const double allowed =
      TAIL_MOST * coefficient * (p->bound[0] * scale < 1 ? p->bound[0] * scale : 1);
  /* A part with k null vectors is a derivative of order k, which needs k more terms. */
  unsigned groups = 0, more = (e->null_count + 2) / 3;
  do {
    if (groups == GROUPS_MOST)
      return false;
    for (unsigned i = 0; i < 4; i++) {
      factors[groups][i] = coefficient * scales[i];
      coefficient *= ratio(4 * groups + i + 2);
    }
    groups++;
    left_out *= p->bound[3] * scales[3];
  } while (!(coefficient * left_out <= allowed) || more--);
  double *sums[2] = {x, image_new(e)};
  for (unsigned group = groups; group--;) {
    image_sum(e, sums[group % 2], factors[group], (const double *const *)p->of, 4);
    if (group + 1 < groups)
      image_multiply_add(e, sums[group % 2], p->of[3], sums[1 - group % 2], scales[3], true);
  }
  return true;
}

bool cayley_transform(const engine *e, double **z, powers *p, split_image a) {
  if (!(sqrt(image_size2(e, a.rest)) < CAYLEY_REST_MOST * a.scalar))
    return false;
  double *spare = image_plus(e, 2 * a.scalar, a.rest), *reciprocal = image_new(e);
  if (image_invert(e, reciprocal, spare) != INVERTED)
    return false;
  image_multiply(e, *z = spare, a.rest, reciprocal);
  image_multiply(e, reciprocal, *z, *z);
  *p = powers_of(e, reciprocal);
  return p->bound[3] < CAYLEY_POWER_MOST && p->bound[0] * sqrt(e->entry_weight) < CAYLEY_SIZE_MOST;
}
