/* Householder reduction of a small real matrix, where LAPACK's calls cost more than its arithmetic.
 */
#include "matrix/linalg.h"

#include <math.h>
#include <string.h>

/* a = a (1 - v v^T), where v is zero before `first`. */
GA_INLINE void reflect_columns(double *restrict a, const double *restrict v, size_t first,
                               size_t n) {
  double sums[SMALL_HESSENBERG_MOST] = {0};
  for (size_t j = first; j < n; j++)
    for (size_t i = 0; i < n; i++)
      sums[i] += a[j * n + i] * v[j];
  for (size_t j = first; j < n; j++)
    for (size_t i = 0; i < n; i++)
      a[j * n + i] -= sums[i] * v[j];
}

GA_INLINE void reduce_sized(double *a, double *q, size_t n) {
  for (size_t k = 0; k + 2 < n; k++) {
    double v[SMALL_HESSENBERG_MOST] = {0}, *column = a + k * n;
    if (values_length(column + k + 2, n - k - 2) == 0)
      continue;
    const double length = copysign(values_length(column + k + 1, n - k - 1), column[k + 1]);
    const double scale = 1 / sqrt(1 + column[k + 1] / length);
    for (size_t i = k + 1; i < n; i++) {
      v[i] = (column[i] / length + (i == k + 1)) * scale;
      column[i] = i == k + 1 ? -length : 0;
    }
    for (column += n; column < a + n * n; column += n) {
      double sum = 0;
      for (size_t i = k + 1; i < n; i++)
        sum += v[i] * column[i];
      for (size_t i = 0; i < n; i++)
        column[i] -= sum * v[i];
    }
    reflect_columns(a, v, k + 1, n);
    reflect_columns(q, v, k + 1, n);
  }
}

void small_hessenberg(matrices m, matrices q) {
  memset(q.data, 0, block_doubles(q) * sizeof(double));
  matrices_add_scalar(q, 1);
  if (m.size == SMALL_HESSENBERG_MOST / 2) /* a constant size unrolls */
    reduce_sized(m.data, q.data, SMALL_HESSENBERG_MOST / 2);
  else
    reduce_sized(m.data, q.data, m.size);
}
