#include "matrix/blas.h"
#include "matrix/linalg.h"

#include <math.h>

/* Measured: up to here a plain loop beats a call of axpy. */
enum { SMALL_AXPY_MOST = 24 };

/* Rows i and i + 1 times [conj(c) s; -s c], from column i on. */
static void rotate_rows(cmatrix m, size_t i, cplx c, double s) {
  for (size_t j = i; j < m.columns; j++) {
    const cplx upper = *at(m, i, j), lower = *at(m, i + 1, j);
    *at(m, i, j) = conj(c) * upper + s * lower;
    *at(m, i + 1, j) = c * lower - s * upper;
  }
}

/* Columns j and j + 1 times the adjoint of that matrix. */
static void rotate_columns(cmatrix m, size_t j, size_t rows, cplx c, double s) {
  for (size_t i = 0; i < rows; i++) {
    const cplx left = *at(m, i, j), right = *at(m, i, j + 1);
    *at(m, i, j) = c * left + s * right;
    *at(m, i, j + 1) = conj(c) * right - s * left;
  }
}

static void rotate(cmatrix t, size_t i, cplx c, double s) {
  rotate_rows(t, i, c, s);
  rotate_columns(t, i, i + 2, c, s);
}

schur schur_of(work *w, matrices block, double shift) {
  const size_t n = block.size;
  schur s = {.q = matrices_like(w, block)};
  const cplx *values = block_schur(w, block, s.q);
  s.t = cm_from_block(w, block);
  if (!block.is_complex)
    s.rotations = ZEROS(w, cplx, 2 * n);
  for (size_t i = 0; s.rotations && i + 1 < n; i++) {
    const double below = creal(*at(s.t, i + 1, i));
    if (below == 0)
      continue;
    const cplx gap = values[i] - *at(s.t, i + 1, i + 1); /* (gap, below) is an eigenvector */
    const double unit = 1 / (fabs(creal(gap)) + fabs(cimag(gap)) + fabs(below));
    const double scale = unit / sqrt(abs2(gap * unit) + (below * unit) * (below * unit));
    s.rotations[2 * i] = gap * scale;
    s.rotations[2 * i + 1] = below * scale;
    rotate(s.t, i, gap * scale, below * scale);
    *at(s.t, i + 1, i) = 0;
    *at(s.t, i, i) = values[i];
    *at(s.t, i + 1, i + 1) = values[i + 1];
  }
  cm_add_diagonal(s.t, shift);
  return s;
}

cmatrix schur_vectors(work *w, schur s) {
  const cmatrix q = cm_from_block(w, s.q);
  for (size_t i = 0; s.rotations && i < q.rows; i++)
    if (s.rotations[2 * i + 1] != 0)
      rotate_columns(q, i, q.rows, s.rotations[2 * i], creal(s.rotations[2 * i + 1]));
  return q;
}

/* A zero eigenvalue beside a small one is ill-conditioned, but the singular vectors of the kernel
 * are not. So they become the first Schur vectors (Golub and Wilkinson, Ill-conditioned
 * eigensystems and the computation of the Jordan canonical form). */
bool schur_deflate(work *w, schur *s, double tolerance) {
  const size_t n = s->t.rows;
  const svd f = cm_svd(w, s->t, true);
  size_t rank = 0;
  while (rank < n && f.values[rank] > tolerance)
    rank++;
  if (rank == n || !rank)
    return false;
  const cmatrix outside = cm_columns(f.v, 0, rank), basis = cm_zeros(w, n, n);
  const schur rest = schur_of(
      w, cm_as_block(cm_product(w, cm_adjoint(w, outside), cm_product(w, s->t, outside))), 0);
  const cmatrix kernel = cm_columns(basis, 0, n - rank), others = cm_columns(basis, n - rank, rank),
                t = cm_zeros(w, n, n);
  cm_assign(kernel, cm_columns(f.v, rank, n - rank));
  cm_add_product(w, others, 1, outside, schur_vectors(w, rest));
  cm_add_product(w, cm_part(t, 0, n - rank, n - rank, rank), 1, cm_adjoint(w, kernel),
                 cm_product(w, s->t, others));
  cm_assign(cm_part(t, n - rank, n - rank, rank, rank), rest.t);
  *s = (schur){t, cm_as_block(cm_product(w, schur_vectors(w, *s), basis)), NULL};
  return true;
}

void schur_restore(work *w, schur s, cmatrix u, matrices block) {
  for (size_t i = u.rows; s.rotations && i--;)
    if (s.rotations[2 * i + 1] != 0)
      rotate(u, i, conj(s.rotations[2 * i]), -creal(s.rotations[2 * i + 1]));
  cm_to_block(block, u);
  matrices_transform(w, block, s.q);
}

/* Bjorck and Hammarling, A Schur method for the square root of a matrix. LAPACK has no such
 * routine. */
void triangular_root(work *w, cmatrix t, const cplx *diagonal) {
  for (size_t j = 0; j < t.rows; j++) {
    double *restrict column = (double *)at(t, 0, j);
    for (size_t i = j; i--;) {
      const cplx sum = diagonal[i] + diagonal[j];
      const cplx u = complex_of(column[2 * i], column[2 * i + 1]) * (conj(sum) * (1 / abs2(sum)));
      const double *restrict earlier = (const double *)at(t, 0, i), re = creal(u), im = cimag(u);
      column[2 * i] = re;
      column[2 * i + 1] = im;
      if (i > SMALL_AXPY_MOST) {
        BLAS(w, i, zaxpy_, &(int){(int)i}, &(cplx){-u}, earlier, &(int){1}, column, &(int){1});
        continue;
      }
      for (size_t k = 0; k < 2 * i; k += 2) {
        column[k] -= re * earlier[k] - im * earlier[k + 1];
        column[k + 1] -= re * earlier[k + 1] + im * earlier[k];
      }
    }
    column[2 * j] = creal(diagonal[j]);
    column[2 * j + 1] = cimag(diagonal[j]);
  }
}
