/* LAPACK on real or complex diagonal blocks. */
#include "matrix/blas.h"
#include "matrix/linalg.h"
#include "simd/simd.h"

#include <math.h>
#include <string.h>

enum {
  PANEL = 64,
  REFLECTOR_WORKSPACE = 65 * PANEL
}; /* at least what LAPACK's blocking asks for */

void lapack_require_finite(work *w, const void *values, size_t doubles) {
  if (!isfinite(values_largest(values, doubles)))
    fail_overflow(w);
}

void lapack_require_success(work *w, int info, const char *routine) {
  if (info)
    work_fail(w, GA_NOCONVERGENCE, "LAPACK's %s failed with code %d", routine, info);
}

static size_t parts_of(matrices m) {
  return m.is_complex ? 2 : 1;
}

matrices matrices_like(work *w, matrices m) {
  m.data = NEW(w, double, m.blocks *block_doubles(m));
  return m;
}

void matrices_add_scalar(matrices m, double scalar) {
  for (size_t b = 0; b < m.blocks; b++)
    for (size_t i = 0; i < m.size; i++)
      block_of(m, b).data[i * (m.size + 1) * parts_of(m)] += scalar;
}

static square square_of(matrices m) {
  return (square){m.size, m.is_complex ? COMPLEX_ENTRIES : REAL_ENTRIES};
}

static bool suits_simd(square s, size_t size_most) {
  return s.size <= size_most && !(s.size & (s.size - 1)) &&
         column_doubles(s) >= COLUMN_DOUBLES_LEAST;
}

void block_multiply(work *w, double *x, const double *a, const double *b, square s, double factor,
                    bool adds) {
  if (suits_simd(s, SIMD_PRODUCT_SIZE_MOST)) {
    simd()->multiply(x, a, b, s, factor, adds);
    return;
  }
  /* Over H, every other column follows from the one before it. */
  const int n = (int)s.size, spacing = s.entries == QUATERNION_ENTRIES ? 2 : 1,
            columns = n / spacing, step = n * spacing;
  const double alpha[2] = {factor, 0}, beta[2] = {adds, 0};
  BLAS(w, n, (s.entries == REAL_ENTRIES ? dgemm_ : zgemm_), "N", "N", &n, &columns, &n, alpha, a,
       &n, b, &step, beta, x, &step, LETTER, LETTER);
  if (spacing == 2)
    simd()->mirror_quaternions(x, s.size);
  work_poll(w);
}

void matrices_multiply(work *w, matrices x, matrices a, matrices b) {
  for (size_t i = 0; i < x.blocks; i++)
    block_multiply(w, block_of(x, i).data, block_of(a, i).data, block_of(b, i).data, square_of(x),
                   1, false);
}

void matrices_transform(work *w, matrices u, matrices q) {
  const work_mark mark = work_here(w);
  const matrices half = matrices_like(w, u);
  static const double one[2] = {1, 0}, zero[2] = {0, 0};
  const int n = (int)u.size;
  matrices_multiply(w, half, q, u);
  for (size_t i = 0; i < u.blocks; i++)
    BLAS(w, n, (u.is_complex ? zgemm_ : dgemm_), "N", u.is_complex ? "C" : "T", &n, &n, &n, one,
         block_of(half, i).data, &n, block_of(q, i).data, &n, zero, block_of(u, i).data, &n, LETTER,
         LETTER);
  work_release(w, mark);
}

/* Returns the pivots. A singular block is still factored in full. */
static int *factor(work *w, matrices block, bool *singular) {
  const int n = (int)block.size;
  int *pivots = NEW(w, int, block.size), info;
  lapack_require_finite(w, block.data, block_doubles(block));
  BLAS(w, n, (block.is_complex ? zgetrf_ : dgetrf_), &n, &n, block.data, &n, pivots, &info);
  lapack_require_success(w, info < 0 ? info : 0, "getrf");
  *singular = info > 0;
  return pivots;
}

static void invert_factors(work *w, matrices block, const int *pivots) {
  const int n = (int)block.size, length = n * PANEL;
  int info;
  work_poll(w);
  BLAS(w, n, (block.is_complex ? zgetri_ : dgetri_), &n, block.data, &n, pivots,
       NEW(w, double, parts_of(block) * (size_t)length), &length, &info);
  lapack_require_success(w, info, "getri");
}

/* In place. */
static bool invert_by_lapack(work *w, matrices block, double *growth, double *sign) {
  const work_mark mark = work_here(w);
  const size_t column = block.size * parts_of(block);
  const double *last = block.data + block_doubles(block) - column,
               before = values_length(last, column);
  bool singular;
  const int *pivots = factor(w, block, &singular);
  if (growth) /* the last column has had every update */
    *growth = fmax(*growth, values_length(last, column) / before);
  *sign = 1;
  for (size_t i = 0; !block.is_complex && i < block.size; i++)
    *sign *= ((size_t)pivots[i] == i + 1) == (block.data[i * (block.size + 1)] > 0) ? 1 : -1;
  singular = singular || !isfinite(values_largest(last, column));
  if (!singular)
    invert_factors(w, block, pivots);
  work_release(w, mark);
  return !singular;
}

/* A matrix too small for the vectors is the corner of one that ends like the identity. */
static bool invert_tiny(double *x, const double *a, square s, double *determinant) {
  const square padded = {
      s.entries == REAL_ENTRIES ? COLUMN_DOUBLES_LEAST : COLUMN_DOUBLES_LEAST / 2, s.entries};
  double given[COLUMN_DOUBLES_LEAST * COLUMN_DOUBLES_LEAST] = {0}, found[COUNT_OF(given)];
  const size_t length = column_doubles(s);
  for (size_t j = 0; j < padded.size; j++)
    given[j * (COLUMN_DOUBLES_LEAST + COLUMN_DOUBLES_LEAST / padded.size)] = 1;
  for (size_t i = 0; i < s.size * length; i++)
    given[i / length * COLUMN_DOUBLES_LEAST + i % length] = a[i];
  if (!simd()->invert(found, given, padded, determinant))
    return false;
  for (size_t i = 0; i < s.size * length; i++)
    x[i] = found[i / length * COLUMN_DOUBLES_LEAST + i % length];
  return true;
}

bool block_invert(work *w, double *x, double *a, square s, double *determinant) {
  if (suits_simd(s, SIMD_SIZE_MOST))
    return simd()->invert(x, a, s, determinant);
  if (column_doubles(s) < COLUMN_DOUBLES_LEAST)
    return invert_tiny(x, a, s, determinant);
  const matrices block = {1, s.size, s.entries != REAL_ENTRIES, x};
  memcpy(x, a, block_doubles(block) * sizeof *x);
  return isfinite(values_largest(x, block_doubles(block))) &&
         invert_by_lapack(w, block, NULL, determinant);
}

bool matrices_invert(work *w, matrices m, double *growth) {
  bool is_regular = true;
  for (size_t b = 0; b < m.blocks && is_regular; b++) {
    const work_mark mark = work_here(w);
    const matrices block = block_of(m, b);
    double determinant;
    is_regular = m.size > SIMD_SIZE_MOST
                     ? invert_by_lapack(w, block, growth, &determinant)
                     : block_invert(w, block.data,
                                    work_copy(w, block.data, block_doubles(m), sizeof(double)),
                                    square_of(m), &determinant);
    work_release(w, mark);
  }
  return is_regular;
}

void add_polynomial_product(double *restrict x, const double *a, size_t a_degree,
                            const double *restrict b, size_t b_degree) {
  for (size_t i = 0; i <= a_degree; i++)
    for (size_t j = 0; a[i] != 0 && j <= b_degree; j++)
      x[i + j] += a[i] * b[j];
}

wide wide_times(wide a, double factor) {
  int first, second;
  a.mantissa = frexp(a.mantissa * frexp(factor, &first), &second);
  a.exponent += first + second;
  return a;
}

wide matrices_determinant(work *w, matrices m, bool invert, cplx *phase) {
  *phase = 1;
  const double least = DBL_EPSILON * values_largest(m.data, m.blocks * block_doubles(m));
  wide det = {1, 0};
  for (size_t b = 0; b < m.blocks; b++) {
    const work_mark mark = work_here(w);
    const matrices block = block_of(m, b);
    bool singular;
    const int *pivots = factor(w, block, &singular);
    for (size_t i = 0; i < m.size; i++) {
      double *entry = block.data + i * (m.size + 1) * parts_of(m);
      if (invert && values_largest(entry, parts_of(m)) < least)
        entry[0] = least;
      const double sign = (size_t)pivots[i] == i + 1 ? 1 : -1;
      const double pivot = m.is_complex ? hypot(entry[0], entry[1]) : sign * entry[0];
      det = wide_times(det, pivot);
      if (w->imaginary && m.is_complex && pivot > 0)
        *phase *= complex_of(sign * entry[0] / pivot, sign * entry[1] / pivot);
    }
    if (invert)
      invert_factors(w, block, pivots);
    work_release(w, mark);
  }
  return det;
}

typedef struct reflectors {
  int length;
  double *scalars, *workspace;
} reflectors;

static reflectors prepare(work *w, matrices m) {
  const int n = (int)m.size;
  reflectors r = {n <= PANEL ? 4 * n : n * PANEL + REFLECTOR_WORKSPACE, NEW(w, double, 2 * m.size),
                  NULL};
  r.workspace = NEW(w, double, parts_of(m) * (size_t)r.length);
  lapack_require_finite(w, m.data, block_doubles(m));
  return r;
}

static reflectors to_hessenberg(work *w, matrices m) {
  const int n = (int)m.size, one = 1;
  const reflectors r = prepare(w, m);
  int info;
  BLAS(w, n, (m.is_complex ? zgehrd_ : dgehrd_), &n, &one, &n, m.data, &n, r.scalars, r.workspace,
       &r.length, &info);
  lapack_require_success(w, info, "gehrd");
  work_poll(w);
  return r;
}

void block_hessenberg(work *w, matrices m) {
  to_hessenberg(w, m);
}

/* The steps of gees, less its scaling, which the callers have done, and with a poll between. */
cplx *block_schur(work *w, matrices m, matrices q) {
  const int n = (int)m.size, one = 1;
  cplx *values = NEW(w, cplx, m.size);
  const work_mark mark = work_here(w);
  const bool is_small = q.data && !m.is_complex && m.size <= SMALL_HESSENBERG_MOST;
  const reflectors r = is_small ? prepare(w, m) : to_hessenberg(w, m);
  int info;
  if (is_small) {
    small_hessenberg(m, q);
  } else if (q.data) {
    memcpy(q.data, m.data, block_doubles(m) * sizeof(double));
    BLAS(w, n, (m.is_complex ? zunghr_ : dorghr_), &n, &one, &n, q.data, &n, r.scalars, r.workspace,
         &r.length, &info);
    lapack_require_success(w, info, "orghr");
  }
  const char *job = q.data ? "S" : "E", *vectors = q.data ? "V" : "N";
  double *z = q.data ? q.data : m.data, *re = r.scalars, *im = re + n;
  if (m.is_complex)
    BLAS(w, n, zhseqr_, job, vectors, &n, &one, &n, m.data, &n, values, z, &n, r.workspace,
         &r.length, &info, LETTER, LETTER);
  else
    BLAS(w, n, dhseqr_, job, vectors, &n, &one, &n, m.data, &n, re, im, z, &n, r.workspace,
         &r.length, &info, LETTER, LETTER);
  lapack_require_success(w, info, "hseqr");
  for (size_t i = 0; !m.is_complex && i < m.size; i++)
    values[i] = complex_of(re[i], im[i]);
  work_release(w, mark);
  work_poll(w);
  return values;
}
