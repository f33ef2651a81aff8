/* ga_fit: the rotation from the singular vectors of the points' covariance (Kabsch, A solution for
 * the best rotation to relate two sets of vectors), summed in one pass (West, Updating mean and
 * variance estimates). */
#include "geometry/shapes.h"

#include <math.h>
#include <string.h>

/* The margin over what the rounding of the coordinates can do to the covariance. */
#define FIT_TOLERANCE (16 * DBL_EPSILON)

void require_weight(work *w, double weight) {
  if (weight < 0)
    work_fail(w, GA_OPTION, "a weight must not be negative, and one is %g", weight);
}

double weight_at(work *w, const call *c, unsigned index, size_t count, size_t column) {
  if (c->count <= index)
    return 1;
  const ga_array weights = c->in[index].array;
  if (weights.rows * weights.columns != count)
    work_fail(w, GA_SIZE, "%zu weights wanted, %zu found", count, weights.rows * weights.columns);
  return weights.values[column];
}

void fit_add(work *w, fit_sums *s, ga_mv p, ga_mv q, double weight) {
  const model space = require_pose_model(w, p.algebra);
  require_weight(w, weight);
  if (weight == 0)
    return;
  const double *given[2] = {position_of(w, p), position_of(w, q)};
  /* A rotor of the vector model turns about the origin, so there the means stay zero. */
  const double before = s->weight,
               share = space.kind == VECTOR_MODEL ? 0 : weight / (before + weight);
  const double factor = space.kind == VECTOR_MODEL ? weight : before * share;
  double offsets[2][3] = {{0}};
  s->weight += weight;
  for (int side = 0; side < 2; side++) {
    for (unsigned k = 0; k < space.d; k++) {
      /* Measured from the first point, the means are small, and so is their rounding. */
      if (before == 0 && share > 0)
        s->origins[side][k] = given[side][k];
      offsets[side][k] = given[side][k] - s->origins[side][k] - s->means[side][k];
      s->means[side][k] += share * offsets[side][k];
      s->spreads[side] += factor * offsets[side][k] * offsets[side][k];
    }
  }
  for (unsigned i = 0; i < 9; i++)
    s->products[i] += factor * offsets[1][i % 3] * offsets[0][i / 3];
}

static double determinant_of(const double *m) {
  return m[0] * (m[4] * m[8] - m[5] * m[7]) - m[1] * (m[3] * m[8] - m[5] * m[6]) +
         m[2] * (m[3] * m[7] - m[4] * m[6]);
}

/* Writes the quaternion of the best rotation. Returns how much worse the fit is after a turn about
 * its weakest axis, which is 0 where several rotations fit as well. */
static double best_rotation(work *w, const double *products, unsigned d, double *q) {
  if (d == 2) {
    const double cosine = products[0] + products[4], sine = products[1] - products[3];
    quaternion_of_angles(atan2(sine, cosine), 0, 0, q);
    return hypot(cosine, sine);
  }
  double m[9], u[9], vh[9], values[3];
  memcpy(m, products, sizeof m);
  block_svd(w, (matrices){1, 3, false, m}, (matrices){1, 3, false, u}, (matrices){1, 3, false, vh},
            values);
  const double sign = determinant_of(u) * determinant_of(vh) < 0 ? -1 : 1;
  for (size_t j = 0; j < 3; j++)
    for (size_t i = 0; i < 3; i++)
      m[3 * j + i] = u[i] * vh[3 * j] + u[3 + i] * vh[3 * j + 1] + sign * u[6 + i] * vh[3 * j + 2];
  quaternion_of_matrix(m, 1, 3, q);
  return values[1] + sign * values[2];
}

ga_mv fit_result(work *w, const fit_sums *s, ga_algebra algebra) {
  const unsigned d = require_pose_model(w, algebra).d;
  double q[4], rotation[9], centres[2][3], shift[3], noise = 0;
  if (!isfinite(s->spreads[0] + s->spreads[1] + s->weight))
    fail_overflow(w);
  for (int side = 0; side < 2; side++) {
    for (int k = 0; k < 3; k++)
      centres[side][k] = s->origins[side][k] + s->means[side][k];
    noise += FIT_TOLERANCE *
             (sqrt(s->weight) * values_length(centres[side], 3) + sqrt(s->spreads[side])) *
             sqrt(s->spreads[!side]);
  }
  if (!(best_rotation(w, s->products, d, q) > noise))
    work_fail(
        w, GA_SINGULAR,
        "the points do not determine the motion: more than one fits them best, as when they %s",
        d == 3 ? "lie on a line" : "coincide");
  quaternion_to_matrix(q, rotation, 3, 1);
  for (size_t i = 0; i < 3; i++)
    shift[i] =
        centres[1][i] - (rotation[3 * i] * centres[0][0] + rotation[3 * i + 1] * centres[0][1] +
                         rotation[3 * i + 2] * centres[0][2]);
  return versor_of_motion(
      w, (motion){mv_leading_positive(w, rotor_of_quaternion(w, algebra, q)), shift});
}

void run_fit(work *w, call *c) {
  const grid p = c->in[0].grid, q = c->in[1].grid;
  const size_t count = p.rows * p.columns, length = blade_bit(c->algebra.n);
  if (q.rows * q.columns != count)
    work_fail(w, GA_SIZE, "P has %zu points and Q has %zu", count, q.rows * q.columns);
  fit_sums sums = {0};
  const work_mark mark = work_here(w);
  for (size_t i = 0; i < count; i++) {
    work_poll(w);
    fit_add(w, &sums, (ga_mv){c->algebra, length, NULL, p.coefs + i * length},
            (ga_mv){c->algebra, length, NULL, q.coefs + i * length}, weight_at(w, c, 2, count, i));
    work_release(w, mark);
  }
  c->out->mv = fit_result(w, &sums, c->algebra);
}
