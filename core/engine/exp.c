/* The exponential and the circular and hyperbolic functions: a series for a fraction of the
 * argument, and then the formulas that double it (Higham, Functions of Matrices, sections 10.3
 * and 12.3). */
#include "engine/engine.h"

#include <math.h>

/* Past this size the careful path carries the result's exponent apart, and knows closed forms. */
#define SIZE_MOST 64.0
#define SCALAR_MOST 400.0
/* Within this radius the terms of a series exceed its sum by at most e^2. */
#define RADIUS_MOST 2.0
/* A tangent's error grows with the condition number of the cosine. */
#define TANGENT_CONDITION2_MOST 0x1p20

static double exponential_ratio(double k) {
  return 1 / k;
}

static double cosine_ratio(double k) {
  return 1 / ((2 * k - 1) * 2 * k);
}

static double sine_ratio(double k) {
  return 1 / (2 * k * (2 * k + 1));
}

static int halvings_for(double radius) {
  return radius > RADIUS_MOST ? ilogb(radius / RADIUS_MOST) + 1 : 0;
}

bool exp_less_one(const engine *e, double *x, const powers *p) {
  if (!(p->bound[0] * sqrt(e->entry_weight) < SIZE_MOST && p->bound[3] < INFINITY))
    return false;
  const int halvings = halvings_for(sqrt(sqrt(p->bound[3])));
  if (!sum_series(e, x, p, 1.0 / (1 << halvings), exponential_ratio))
    return false;
  for (int step = 0; step < halvings; step++) {
    image_multiply(e, p->of[1], x, x);
    image_combine(e, x, 2, x, 1, p->of[1]);
  }
  return true;
}

bool engine_exp(const engine *e, split_image *x, split_image a) {
  if (!(fabs(a.scalar) < SCALAR_MOST && image_size2(e, a.rest) < SIZE_MOST * SIZE_MOST))
    return false;
  const powers p = first_powers_of(e, a.rest);
  if (!exp_less_one(e, x->rest, &p))
    return false;
  x->scalar = exp(a.scalar);
  return isfinite(image_scale(e, x->rest, x->scalar, x->rest));
}

/* `sign` is 1 for the hyperbolic functions and -1 for the circular ones. */
static bool cosine_and_sine(const engine *e, double *cosine_less_one, double *sine, split_image a,
                            double sign) {
  double *angle = image_plus(e, a.scalar, a.rest), *spare = image_new(e), *square = image_new(e);
  if (!(image_size2(e, angle) < SIZE_MOST * SIZE_MOST))
    return false;
  image_multiply_add(e, square, angle, angle, sign, false);
  const powers p = first_powers_of(e, square);
  const int halvings = halvings_for(sqrt(sqrt(sqrt(p.bound[3]))));
  const double share = 1.0 / (1 << halvings);
  if (!sum_series(e, cosine_less_one, &p, share * share, cosine_ratio) ||
      !sum_series(e, spare, &p, share * share, sine_ratio))
    return false;
  image_scale(e, sine, share, angle);
  image_multiply_add(e, sine, angle, spare, share, true);
  for (int step = 0; step < halvings; step++) {
    image_multiply(e, spare, sine, cosine_less_one);
    image_multiply_add(e, cosine_less_one, sine, sine, 2 * sign, false);
    image_combine(e, sine, 2, sine, 2, spare);
  }
  return true;
}

static bool cosine_of(const engine *e, split_image *x, split_image a, double sign) {
  x->scalar = 1;
  return cosine_and_sine(e, x->rest, image_new(e), a, sign);
}

static bool sine_of(const engine *e, split_image *x, split_image a, double sign) {
  x->scalar = 0;
  return cosine_and_sine(e, image_new(e), x->rest, a, sign);
}

static bool tangent_of(const engine *e, split_image *x, split_image a, double sign) {
  double *cosine = image_new(e), *sine = image_new(e), *reciprocal = image_new(e);
  if (!cosine_and_sine(e, cosine, sine, a, sign))
    return false;
  image_add_scalar(e, cosine, 1);
  if (image_invert(e, reciprocal, cosine) == NOT_INVERTED)
    return false;
  x->scalar = 0;
  image_multiply(e, x->rest, sine, reciprocal);
  return (image_size2(e, cosine) + image_size2(e, sine)) * image_size2(e, reciprocal) <
         TANGENT_CONDITION2_MOST;
}

#define WITH_SIGN(name, function, sign)                                                            \
  bool engine_##name(const engine *e, split_image *x, split_image a) {                             \
    return function(e, x, a, sign);                                                                \
  }

WITH_SIGN(cos, cosine_of, -1)
WITH_SIGN(sin, sine_of, -1)
WITH_SIGN(tan, tangent_of, -1)
WITH_SIGN(cosh, cosine_of, 1)
WITH_SIGN(sinh, sine_of, 1)
WITH_SIGN(tanh, tangent_of, 1)
