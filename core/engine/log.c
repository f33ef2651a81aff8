/* The principal logarithm: roots until the scalar dominates, and then the series of the inverse
 * hyperbolic tangent (Higham, Functions of Matrices, section 11.3). */
#include "engine/engine.h"

#include <math.h>

enum { ROOTS_MOST = 8 }; /* enough for eigenvalues that differ by a factor of 1e20 */
/* Far within the promised residual, and far above that of a well-conditioned logarithm. */
#define RESIDUAL_MOST 0x1p-38

static double area_tangent_ratio(double k) {
  return (2 * k - 1) / (2 * k + 1);
}

/* x = factor * log(a / s), where log(a / s) = 2 atanh(z). */
static bool log_by_series(const engine *e, double *x, split_image a, double factor) {
  const work_mark mark = work_here(e->work);
  double *z, *sum = image_new(e);
  powers p;
  const bool converges =
      cayley_transform(e, &z, &p, a) && sum_series(e, sum, &p, 1, area_tangent_ratio);
  if (converges) {
    image_scale(e, x, 2 * factor, z);
    image_multiply_add(e, x, z, sum, 2 * factor, true);
  }
  work_release(e->work, mark);
  return converges;
}

static bool is_logarithm(const engine *e, split_image x, split_image a) {
  split_image back = {0, image_new(e)};
  if (!engine_exp(e, &back, x))
    return false;
  image_combine(e, back.rest, 1, back.rest, -1, a.rest);
  image_add_scalar(e, back.rest, back.scalar - a.scalar);
  return image_is_within(e, back.rest, RESIDUAL_MOST, image_plus(e, a.scalar, a.rest));
}

bool engine_log(const engine *e, split_image *x, split_image a) {
  split_image root = a;
  int roots = 0;
  for (; !log_by_series(e, x->rest, root, 1 << roots); roots++) {
    const double *square = image_plus(e, root.scalar, root.rest);
    root.rest = roots ? root.rest : image_new(e);
    if (roots == ROOTS_MOST || !root_by_iteration(e, root.rest, square))
      return false;
    root.scalar = image_scalar(e, root.rest);
    image_add_scalar(e, root.rest, -root.scalar);
  }
  x->scalar = (1 << roots) * log(root.scalar);
  return is_logarithm(e, *x, a);
}
