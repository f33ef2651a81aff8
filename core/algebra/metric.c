/* Algebras whose basis vectors have any inner products. */
#include "algebra/signature.h"

#include <math.h>
#include <string.h>

static void require_metric(work *w, ga_array matrix) {
  const size_t n = matrix.rows;
  if (matrix.columns != n)
    work_fail(w, GA_ALGEBRA, "a metric must be square, and this one is %zux%zu", n, matrix.columns);
  for (size_t i = 0; i < n * n; i++)
    if (!isfinite(matrix.values[i]))
      work_fail(w, GA_ALGEBRA, "a metric must be finite, and entry (%zu,%zu) is NaN or Inf",
                i % n + 1, i / n + 1);
  for (size_t j = 0; j < n; j++)
    for (size_t i = 0; i < j; i++)
      if (matrix.values[j * n + i] != matrix.values[i * n + j])
        work_fail(w, GA_ALGEBRA,
                  "a metric must be symmetric, and entries (%zu,%zu) and (%zu,%zu) differ; if only "
                  "rounding parts them, use (G + G')/2",
                  i + 1, j + 1, j + 1, i + 1);
}

static bool is_basic(ga_array matrix, ga_algebra *algebra) {
  *algebra = (ga_algebra){(unsigned)matrix.rows, 0, 0};
  for (unsigned j = 0; j < algebra->n; j++) {
    for (unsigned i = 0; i < j; i++)
      if (matrix.values[j * algebra->n + i] != 0)
        return false;
    const double square = matrix.values[j * algebra->n + j];
    if (square != 0 && fabs(square) != 1)
      return false;
    algebra->null |= square == 0 ? blade_bit(j) : 0;
    algebra->negative |= square < 0 ? blade_bit(j) : 0;
  }
  return true;
}

ga_algebra algebra_from_metric(work *w, ga_array matrix, slice typed) {
  ga_algebra basic;
  require_metric(w, matrix);
  work_require_within(w, (double)matrix.rows, LIMIT_VECTORS, "the number of basis vectors");
  if (is_basic(matrix, &basic))
    return basic;
  const size_t n = matrix.rows;
  work_require_within(w, (double)n, LIMIT_METRIC_VECTORS, "the basis vectors of a metric");
  const size_t words = n * n + (typed.length + sizeof(double) - 1) / sizeof(double),
               bytes = sizeof(metric) + words * sizeof(double);
  metric *m = work_zeros(w, bytes, 1);
  m->bytes = bytes;
  bool starts_at_zero = true;
  for (size_t i = 0; i < n * n; i++) {
    m->entries[i] = matrix.values[i] + 0.0; /* no negative zero */
    starts_at_zero &= i >= n || matrix.values[i] == 0;
  }
  if (typed.length)
    memcpy(m->entries + n * n, typed.start, typed.length);
  return (ga_algebra){(unsigned)n, METRIC_MARK | starts_at_zero, (uintptr_t)m};
}

bool metrics_equal(ga_algebra a, ga_algebra b) {
  const metric *first = algebra_metric(a), *second = algebra_metric(b);
  bool is_same = first && second && a.n == b.n;
  for (unsigned i = 0; is_same && i < a.n * a.n; i++)
    is_same = first->entries[i] == second->entries[i];
  return is_same;
}

ga_algebra algebra_moved(ga_algebra a, void *room) {
  const metric *m = algebra_metric(a);
  if (m)
    a.negative = (uintptr_t)memcpy(room, m, m->bytes);
  return a;
}
