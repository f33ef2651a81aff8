/* Between unit quaternions and 3 x 3 matrices. */
#include "geometry/geometry.h"

#include <math.h>

/* Each step gains the digits of TYPED_MATRIX_TOLERANCE. */
enum { QUATERNION_POWER_STEPS = 5 };

#define ENTRY(row, column) m[(row) % 3 * row_step + (column) % 3 * column_step]

void quaternion_to_matrix(const double *q, double *m, size_t row_step, size_t column_step) {
  const double *v = q + 1;
  for (size_t i = 0; i < 3; i++) {
    const size_t j = (i + 1) % 3, k = (i + 2) % 3;
    ENTRY(i, i) = (q[0] * q[0] + v[i] * v[i]) - (v[j] * v[j] + v[k] * v[k]);
    ENTRY(i, j) = 2 * (v[i] * v[j] - q[0] * v[k]) + 0.0;
    ENTRY(j, i) = 2 * (v[i] * v[j] + q[0] * v[k]) + 0.0;
  }
}

void quaternion_of_angles(double yaw, double pitch, double roll, double *q) {
  const double c[3] = {cos(roll / 2), cos(pitch / 2), cos(yaw / 2)},
               s[3] = {sin(roll / 2), sin(pitch / 2), sin(yaw / 2)};
  q[0] = c[0] * c[1] * c[2] + s[0] * s[1] * s[2];
  q[1] = s[0] * c[1] * c[2] - c[0] * s[1] * s[2];
  q[2] = c[0] * s[1] * c[2] + s[0] * c[1] * s[2];
  q[3] = c[0] * c[1] * s[2] - s[0] * s[1] * c[2];
}

/* The quaternion is the leading eigenvector of a matrix that is 4 q q' for an exact rotation
 * (Bar-Itzhack, New method for extracting the quaternion from a rotation matrix). */
double quaternion_of_matrix(const double *m, size_t row_step, size_t column_step, double *q) {
  double outer[4][4], nearest[9], gap = 0;
  size_t largest = 0;
  outer[0][0] = 1 + ENTRY(0, 0) + ENTRY(1, 1) + ENTRY(2, 2);
  for (size_t i = 0; i < 3; i++) {
    const size_t j = (i + 1) % 3, k = (i + 2) % 3;
    outer[i + 1][i + 1] = 1 + ENTRY(i, i) - ENTRY(j, j) - ENTRY(k, k);
    outer[0][i + 1] = outer[i + 1][0] = ENTRY(k, j) - ENTRY(j, k);
    outer[i + 1][j + 1] = outer[j + 1][i + 1] = ENTRY(i, j) + ENTRY(j, i);
    largest = outer[i + 1][i + 1] > outer[largest][largest] ? i + 1 : largest;
  }
  for (size_t i = 0; i < 4; i++)
    q[i] = outer[largest][i];
  for (int step = 0; step < QUATERNION_POWER_STEPS; step++) {
    const double last[4] = {q[0], q[1], q[2], q[3]};
    for (size_t i = 0; i < 4; i++)
      q[i] = outer[i][0] * last[0] + outer[i][1] * last[1] + outer[i][2] * last[2] +
             outer[i][3] * last[3];
  }
  const double length =
      sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]) * (q[0] < 0 ? -1 : 1);
  for (size_t i = 0; i < 4; i++)
    q[i] /= length;
  quaternion_to_matrix(q, nearest, 3, 1);
  for (size_t i = 0; i < 9; i++)
    gap = fmax(gap, fabs(nearest[i] - ENTRY(i / 3, i)));
  return isfinite(length) ? gap : INFINITY;
}
