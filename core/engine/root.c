/* The principal square root: a series beside a dominant scalar, and otherwise an iteration. */
#include "engine/engine.h"

#include <math.h>
#include <string.h>

enum {
  /* An eigenvalue at an angle d from the negative axis takes about log2(1/d) + 5 steps. */
  STEPS_MOST = 20,
  NEWTON_STEPS = 2,
  /* Measured: above this the Schur form is faster, unless a large scalar keeps the steps few. */
  ITERATION_SIZE_MOST = 64
};
/* The iterations converge quadratically, so a step is the square root of the error that it leaves.
 */
#define ROOT_STEP2 0x1p-54
#define CORRECTION_STEP2 0x1p-14
#define SCALING_STEP2 0x1p-10 /* below this, scaling only slows them */
/* The inverse of an iterate is large where an eigenvalue is near zero or the negative axis. The
 * first iterate is A itself, whose small eigenvalues do no harm. */
#define FIRST_INVERSE2_MOST 0x1p44
#define LATER_INVERSE2_MOST 0x1p26
/* A root from the Schur form has a residual of a few epsilon times its length squared. */
#define RESIDUAL_MOST (96 * DBL_EPSILON)
/* Near a negative scalar the careful path keeps digits that an iteration loses. */
#define NEAR_NEGATIVE_SCALAR 0x1p-4
/* Small, so that few eigenvalues lie between the turned cut and the axis; see docs/roots.md. */
#define CUT_TURN 0x1p-4

/* A rest this large beside its scalar hardly ever passes the test of cayley_transform, so it is not
 * tried. */
#define CAYLEY_REST_MOST 0.75
/* With z^8 this small, 14 groups of terms suffice. */
#define CAYLEY_POWER_MOST 0x1p-4
/* A z^2 far above 1, whose powers still shrink, would cancel in the series. */
#define CAYLEY_SIZE_MOST 2.0

static double binomial_ratio(double k) {
  return (2 * k - 1) / (2 * k);
}

/* Leaves a - x^2 in `residual`. */
static bool is_root(const engine *e, double *residual, const double *x, const double *a) {
  memcpy(residual, a, e->doubles * sizeof *a);
  image_multiply_add(e, residual, x, x, -1, true);
  const double share = EQUATION_TOLERANCE / 16;
  return image_is_within(e, residual, RESIDUAL_MOST * sqrt(image_size2(e, x)), x) &&
         e->simd->survey(residual, e->doubles).squares <=
             share * share * e->simd->survey(a, e->doubles).squares &&
         DBL_EPSILON * image_size2(e, x) <= share * sqrt(image_size2(e, a));
}

/* The Denman-Beavers iteration, scaled by norms (Higham, Functions of Matrices, section 6.3). An
 * iterate has a negative determinant only if `a` has a negative eigenvalue. */
static bool denman_beavers(const engine *e, double *y, const double *a, double size) {
  double *z = ZEROS(e->work, double, e->doubles), *y_inverse = image_new(e), *change = image_new(e);
  double *z_inverse = image_plus(e, 1, z), y2 = image_scale(e, y, 1 / size, a), z2 = 1;
  image_add_scalar(e, z, 1);
  bool is_scaling = true;
  for (unsigned step = 0, more = e->null_count > 0; step < STEPS_MOST; step++) {
    if (image_invert(e, y_inverse, y) != INVERTED ||
        (step && image_invert(e, z_inverse, z) != INVERTED))
      return false;
    const double y_inverse2 = image_size2(e, y_inverse);
    if (!(y_inverse2 < (step ? LATER_INVERSE2_MOST : FIRST_INVERSE2_MOST)))
      return false;
    const double mu =
        is_scaling ? sqrt(sqrt(sqrt(y_inverse2 * image_size2(e, z_inverse) / (y2 * z2)))) : 1;
    const double moved2 = image_combine(e, change, mu / 2 - 1, y, 0.5 / mu, z_inverse);
    y2 = image_combine(e, y, mu / 2, y, 0.5 / mu, z_inverse);
    if (moved2 < ROOT_STEP2 * y2 && !more--) { /* the null parts lag by a step */
      image_scale(e, y, sqrt(size), y);
      return true;
    }
    z2 = image_combine(e, z, mu / 2, z, 0.5 / mu, y_inverse);
    is_scaling &= moved2 > SCALING_STEP2 * y2;
  }
  return false;
}

/* Newton's step solves x d + d x = residual. Its few digits come from the iteration for the sign of
 * [x residual; 0 -x], which is [1 2d; 0 -1] (Higham, section 2.4). */
static bool newton_step(const engine *e, double *x, double *residual) {
  double *sign = image_plus(e, 0, x), *inverse = image_new(e), *half = image_new(e),
         size2 = image_size2(e, x);
  for (int step = 0; step < STEPS_MOST && image_invert(e, inverse, sign) == INVERTED; step++) {
    const double mu = sqrt(sqrt(image_size2(e, inverse) / size2));
    image_multiply(e, half, inverse, residual);
    image_scale(e, residual, mu / 2, residual);
    image_multiply_add(e, residual, half, inverse, 0.5 / mu, true);
    const double moved2 = image_combine(e, half, mu / 2, sign, -0.5 / mu, inverse);
    size2 = image_combine(e, sign, mu / 2, sign, 0.5 / mu, inverse);
    if (moved2 < CORRECTION_STEP2) {
      image_combine(e, x, 1, x, 0.5, residual);
      return true;
    }
  }
  return false;
}

bool root_by_iteration(const engine *e, double *x, const double *a) {
  const double size2 = image_size2(e, a), scalar = image_scalar(e, a);
  const bool is_quick =
      e->square.size <= ITERATION_SIZE_MOST || (scalar > 0 && 2 * scalar * scalar > size2);
  if (!is_quick || !isnormal(size2 * size2) ||
      (scalar < 0 && size2 < (1 + NEAR_NEGATIVE_SCALAR * NEAR_NEGATIVE_SCALAR) * scalar * scalar))
    return false;
  const work_mark mark = work_here(e->work);
  bool is_found = denman_beavers(e, x, a, sqrt(size2));
  work_release(e->work, mark);
  double *residual = image_new(e);
  for (int step = 0; is_found && !is_root(e, residual, x, a); step++)
    is_found = step < NEWTON_STEPS && newton_step(e, x, residual);
  work_release(e->work, mark);
  return is_found;
}

/* z = (a - s) / (a + s) for the scalar s of a, with the powers of z^2. False unless those shrink
 * quickly, which proves that every eigenvalue of `a` is in the right half-plane. */
static bool cayley_transform(const engine *e, double **z, powers *p, split_image a) {
  if (!(sqrt(image_size2(e, a.rest)) < CAYLEY_REST_MOST * a.scalar))
    return false;
  double *spare = image_plus(e, 2 * a.scalar, a.rest), *reciprocal = image_new(e);
  if (image_invert(e, reciprocal, spare) != INVERTED)
    return false;
  image_multiply(e, *z = spare, a.rest, reciprocal);
  image_multiply(e, reciprocal, *z, *z);
  *p = first_powers_of(e, reciprocal);
  return p->bound[3] < CAYLEY_POWER_MOST && p->bound[0] * sqrt(e->entry_weight) < CAYLEY_SIZE_MOST;
}

/* The root of a / s is (1 + z) / sqrt(1 - z^2). */
static bool root_by_series(const engine *e, split_image *x, split_image a) {
  double *z;
  powers p;
  if (!cayley_transform(e, &z, &p, a))
    return false;
  double *sum = image_new(e);
  if (!sum_series(e, sum, &p, 1, binomial_ratio))
    return false;
  x->scalar = sqrt(a.scalar);
  image_combine(e, x->rest, x->scalar, z, x->scalar, sum);
  image_multiply_add(e, x->rest, z, sum, x->scalar, true);
  return is_root(e, sum, image_plus(e, x->scalar, x->rest), image_plus(e, a.scalar, a.rest));
}

bool engine_root(const engine *e, split_image *x, split_image a) {
  const work_mark mark = work_here(e->work);
  if (root_by_series(e, x, a))
    return true;
  work_release(e->work, mark);
  x->scalar = 0;
  return root_by_iteration(e, x->rest, image_plus(e, a.scalar, a.rest));
}

static void turn(const engine *e, double *a, double angle) {
  const double cosine = cos(angle), sine = sin(angle);
  for (size_t i = 0; i < e->doubles; i += 2) {
    const double re = a[i], im = a[i + 1];
    a[i] = cosine * re - sine * im;
    a[i + 1] = sine * re + cosine * im;
  }
}

bool engine_turned_root(const engine *e, split_image *x, split_image a) {
  ASSERT(e->square.entries == COMPLEX_ENTRIES && !e->null_count);
  double *turned = image_plus(e, a.scalar, a.rest);
  turn(e, turned, -CUT_TURN);
  if (!root_by_iteration(e, x->rest, turned))
    return false;
  turn(e, x->rest, CUT_TURN / 2);
  x->scalar = 0;
  /* The sign of a root that is not principal is that of its first coefficient, if that counts. */
  return image_scalar(e, x->rest) > 2 * TIE_TOLERANCE * sqrt(image_size2(e, x->rest));
}
