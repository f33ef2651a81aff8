/* The principal logarithm. A Pade approximant gives an estimate L. Then A = exp(L) (1 + E) both
 * tests it and gives what it lacks, the series of log(1 + E). Where the estimate is too rough,
 * square roots first bring A nearer to a scalar (Higham, Functions of Matrices, section 11.4). */
#include "engine/engine.h"

#include <math.h>

enum { ROOTS_MOST = 8 }; /* enough for eigenvalues that differ by a factor of 1e20 */
/* With a smaller share of the length in its scalar, the estimate hardly ever passes. */
#define SCALAR_SHARE_LEAST 0.35
/* The rounding errors of the estimate do not commute with it, so E cannot take them out. */
#define CONDITION2_MOST 0x1p14
/* Below these sizes of E, one term of its series is enough, or two. Below this E^4, eight groups
 * are. */
#define ONE_TERM_MOST 0x1p-28
#define TWO_TERMS_MOST 0x1p-19
#define CORRECTION_POWER_MOST 0x1p-8
/* With these radii of L and log(1 + E), the eigenvalues of their sum are within pi of zero. */
#define ESTIMATE_RADIUS_MOST 2.8
/* Far within the promised residual, and far above that of a well-conditioned logarithm. */
#define RESIDUAL_MOST 0x1p-38

static bool divide(const engine *e, double *x, const double *top, const double *bottom) {
  double *inverse = image_new(e);
  if (image_invert(e, inverse, bottom) != INVERTED ||
      !(image_size2(e, bottom) * image_size2(e, inverse) < CONDITION2_MOST))
    return false;
  image_multiply(e, x, top, inverse);
  return true;
}

/* log(1 + v) = 2 atanh(z) for z = v / (2 + v), and atanh(z) / z is nearly p / q, of degree 3 in
 * z^2. The denominator is the Legendre polynomial of degree 7, reversed. */
static bool estimate_log1p(const engine *e, double *x, const double *v) {
  static const double q[3] = {-21. / 13, 105. / 143, -35. / 429},
                      p[3] = {-50. / 39, 283. / 715, -256. / 15015};
  double *z = image_new(e), *w[3] = {image_new(e), image_new(e), image_new(e)},
         *bottom = image_plus(e, 2, v);
  if (!divide(e, z, v, bottom))
    return false;
  image_multiply(e, w[0], z, z);
  image_multiply(e, w[1], w[0], w[0]);
  image_multiply(e, w[2], w[1], w[0]);
  image_sum(e, bottom, q, (const double *const *)w, 3);
  image_sum(e, w[0], p, (const double *const *)w, 3);
  image_add_scalar(e, bottom, 1);
  image_add_scalar(e, w[0], 1);
  image_multiply_add(e, w[1], z, w[0], 2, false);
  return divide(e, x, w[1], bottom);
}

static double logarithm_ratio(double k) {
  return k > 1 ? (k - 1) / k : 1;
}

/* x = log(1 + v) */
static bool corrected_log1p(const engine *e, double *x, const double *v) {
  double *back = image_new(e), *missing = image_new(e);
  if (!estimate_log1p(e, x, v))
    return false;
  image_scale(e, missing, -1, x);
  const powers of_estimate = first_powers_of(e, missing);
  if (!(sqrt(sqrt(of_estimate.bound[3])) < ESTIMATE_RADIUS_MOST) ||
      !exp_less_one(e, back, &of_estimate))
    return false;
  /* This is -E, whose series has positive coefficients. */
  image_combine(e, missing, -1, back, -1, v);
  image_multiply_add(e, missing, back, v, -1, true);
  if (image_is_within(e, missing, ONE_TERM_MOST, v)) {
    back = missing;
  } else if (image_is_within(e, missing, TWO_TERMS_MOST, v)) {
    image_scale(e, back, 1, missing);
    image_multiply_add(e, back, missing, missing, 0.5, true);
  } else {
    const powers p = first_powers_of(e, missing);
    if (!(p.bound[3] < CORRECTION_POWER_MOST) || !sum_series(e, back, &p, 1, logarithm_ratio))
      return false;
  }
  image_combine(e, x, 1, x, -1, back);
  return true;
}

/* Divides by a dominant scalar, which keeps the digits of a small rest, and otherwise by the
 * length. */
static bool log_near_scalar(const engine *e, split_image *x, split_image a) {
  const double rest2 = image_size2(e, a.rest), length = sqrt(rest2 + a.scalar * a.scalar);
  if (!(a.scalar > SCALAR_SHARE_LEAST * length))
    return false;
  const work_mark mark = work_here(e->work);
  const double centre = 4 * rest2 < a.scalar * a.scalar ? a.scalar : length;
  double *v = image_new(e);
  image_scale(e, v, 1 / centre, a.rest);
  image_add_scalar(e, v, (a.scalar - centre) / centre);
  x->scalar = log(centre);
  const bool is_found = corrected_log1p(e, x->rest, v);
  work_release(e->work, mark);
  return is_found;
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
  for (; !log_near_scalar(e, x, root); roots++) {
    const double *square = image_plus(e, root.scalar, root.rest);
    root.rest = roots ? root.rest : image_new(e);
    if (roots == ROOTS_MOST || !root_by_iteration(e, root.rest, square))
      return false;
    root.scalar = image_scalar(e, root.rest);
    image_add_scalar(e, root.rest, -root.scalar);
  }
  if (!roots)
    return true;
  x->scalar *= 1 << roots;
  image_scale(e, x->rest, 1 << roots, x->rest);
  return is_logarithm(e, *x, a);
}
