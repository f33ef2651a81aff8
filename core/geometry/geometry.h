/* Points, poses and transforms in the models of algebra/model.h. */
#ifndef GA_GEOMETRY_H
#define GA_GEOMETRY_H

#include "algebra/model.h"
#include "algebra/total.h"
#include "versor/versor.h"

/* points.c */
/* The vector along the axes of the model with these coordinates. */
ga_mv axis_vector(work *w, ga_algebra algebra, const double *x);
ga_mv point_at(work *w, ga_algebra algebra, const double *x);
double *coordinates_of(work *w, ga_mv point);
/* The coordinates of a point, or the position of a motor. */
double *position_of(work *w, ga_mv a);

/* poses.c */
/* A turn or a reflection about the origin, of norm 1, and then a translation. */
typedef struct motion {
  ga_mv turn;
  double *shift;
} motion;

/* For a `v` from as_versor. False if it also dilates or inverts. */
bool as_motion(work *w, ga_mv v, motion *m);
motion require_motion(work *w, ga_mv a);
ga_mv versor_of_motion(work *w, motion m);
/* For d = 3, of w, x, y, z. */
ga_mv rotor_of_quaternion(work *w, ga_algebra algebra, const double *q);

/* A rotation matrix may be this far from a true one, as when it was typed to three decimals. */
#define TYPED_MATRIX_TOLERANCE 2e-3

/* quaternion.c: matrices are read and written as m[row * row_step + column * column_step] */
void quaternion_to_matrix(const double *q, double *m, size_t row_step, size_t column_step);
/* Of Rz(yaw) Ry(pitch) Rx(roll), as ROS has it. */
void quaternion_of_angles(double yaw, double pitch, double roll, double *q);
/* Of the nearest rotation. Returns the largest difference from that rotation's matrix. */
double quaternion_of_matrix(const double *m, size_t row_step, size_t column_step, double *q);

/* fit.c */
void require_weight(work *w, double weight);
/* From the optional argument at `index`, which must have `count` of them. */
double weight_at(work *w, const call *c, unsigned index, size_t count, size_t column);

/* mean.c: exact running sums, so that neither order nor removal leaves a trace */
typedef struct moments {
  total products, leading_positive;
  double count, weighted_count; /* of rotors, and of those whose weight is not 1 */
} moments;

void moments_add(work *w, moments *m, ga_mv rotor, double weight, bool negated);
ga_mv moments_mean(work *w, const moments *m, ga_algebra algebra);
void moments_free(moments *m);

#endif
