/* Power series, four terms for each product (Paterson and Stockmeyer, On the number of nonscalar
 * multiplications necessary to evaluate polynomials). */
#include "engine/engine.h"

#include <math.h>

enum { GROUPS_MOST = 18 };
#define TAIL_MOST (DBL_EPSILON / 4)

powers first_powers_of(const engine *e, double *w) {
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
  const double first_term = p->bound[0] * scale, one = 1 / sqrt(e->entry_weight),
               allowed = TAIL_MOST * coefficient * (first_term < one ? first_term : one);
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
