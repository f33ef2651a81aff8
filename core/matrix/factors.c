/* Singular values and eigenvectors, and the products that they need. */
#include "matrix/blas.h"
#include "matrix/linalg.h"

static void call_gesdd(work *w, matrices m, matrices u, matrices vh, double *values,
                       double *workspace, int length) {
  const work_mark mark = work_here(w);
  const int n = (int)m.size;
  const char *job = u.data ? "S" : "N";
  double unused[2];
  int info, *indices = NEW(w, int, 8 * m.size);
  double *left = u.data ? u.data : unused, *right = u.data ? vh.data : unused;
  if (m.is_complex)
    BLAS(w, n, zgesdd_, job, &n, &n, m.data, &n, values, left, &n, right, &n, workspace, &length,
         NEW(w, double, length < 0 ? 1 : m.size * (u.data ? 5 * m.size + 7 : 7)), indices, &info,
         LETTER);
  else
    BLAS(w, n, dgesdd_, job, &n, &n, m.data, &n, values, left, &n, right, &n, workspace, &length,
         indices, &info, LETTER);
  lapack_require_success(w, info, "gesdd");
  work_release(w, mark);
}

void block_svd(work *w, matrices m, matrices u, matrices vh, double *values) {
  const work_mark mark = work_here(w);
  double wanted[2];
  lapack_require_finite(w, m.data, block_doubles(m));
  call_gesdd(w, m, u, vh, values, wanted, -1);
  /* One spare column: OpenBLAS's complex gemv reads a step past a strided vector. */
  const size_t doubles = block_doubles(m), spare = 2 * m.size;
  matrices padded[3] = {m, u, vh};
  for (int i = 0; i < (u.data ? 3 : 1) && m.is_complex; i++)
    padded[i].data = NEW(w, double, doubles + spare);
  if (m.is_complex)
    cm_assign(cm_of_block(padded[0]), cm_of_block(m));
  call_gesdd(w, padded[0], padded[1], padded[2], values,
             NEW(w, double, 2 * (size_t)*wanted + spare), (int)*wanted);
  if (u.data && m.is_complex) {
    cm_assign(cm_of_block(u), cm_of_block(padded[1]));
    cm_assign(cm_of_block(vh), cm_of_block(padded[2]));
  }
  work_release(w, mark);
  work_poll(w);
}

bool triangular_eigenvectors(work *w, cmatrix t, cmatrix *x, cmatrix *inverse) {
  const int n = (int)t.rows, one = 1;
  const cmatrix shifted = cm_copy(w, t);
  *x = cm_identity(w, t.rows);
  for (size_t j = 1; j < t.rows; j++) {
    for (size_t i = 0; i < j; i++) {
      *at(shifted, i, i) = *at(t, i, i) - *at(t, j, j);
      *at(*x, i, j) = -*at(t, i, j);
    }
    BLAS(w, n, ztrsv_, "U", "N", "N", &(int){(int)j}, shifted.data, &n, at(*x, 0, j), &one, LETTER,
         LETTER, LETTER);
    const cmatrix column = cm_part(*x, 0, j, j + 1, 1);
    const double length = cm_norm(column);
    if (!(length < SINGULAR_CONDITION))
      return false;
    cm_scale(column, 1 / length);
  }
  int info;
  *inverse = cm_copy(w, *x);
  BLAS(w, n, ztrtri_, "U", "N", &n, inverse->data, &n, &info, LETTER, LETTER);
  work_poll(w);
  return !info;
}

void cm_multiply_triangular(work *w, cmatrix m, cmatrix t, bool from_left) {
  const int n = (int)t.rows;
  BLAS(w, n, ztrmm_, from_left ? "L" : "R", "U", "N", "N", &n, &n, &(cplx){1}, t.data, &n, m.data,
       &n, LETTER, LETTER, LETTER, LETTER);
}

void cm_project_vector_out(work *w, cmatrix vector, cmatrix basis) {
  const work_mark mark = work_here(w);
  const int m = (int)basis.rows, n = (int)basis.columns, stride = (int)basis.stride, step = 1;
  cplx *parts = ZEROS(w, cplx, basis.columns + 1);
  if (n) {
    BLAS(w, m, zgemv_, "C", &m, &n, &(cplx){1}, basis.data, &stride, vector.data, &step, &(cplx){0},
         parts, &step, LETTER);
    BLAS(w, m, zgemv_, "N", &m, &n, &(cplx){-1}, basis.data, &stride, parts, &step, &(cplx){1},
         vector.data, &step, LETTER);
  }
  work_release(w, mark);
}

void block_add_product(work *w, matrices block, cmatrix a, cmatrix b) {
  if (block.is_complex) {
    cm_add_product(w, cm_of_block(block), 1, a, b);
    return;
  }
  /* Read as doubles, the rows of b are real and imaginary parts by turns. */
  const work_mark mark = work_here(w);
  const int n = (int)block.size, inner = 2 * (int)a.columns, stride = 2 * (int)b.stride;
  double *parts = NEW(w, double, 2 * a.rows * a.columns);
  for (size_t j = 0; j < a.columns; j++)
    for (size_t i = 0; i < a.rows; i++) {
      parts[2 * j * a.rows + i] = creal(*at(a, i, j));
      parts[(2 * j + 1) * a.rows + i] = -cimag(*at(a, i, j));
    }
  BLAS(w, n, dgemm_, "N", "N", &n, &n, &inner, &(double){1}, parts, &n, b.data, &stride,
       &(double){1}, block.data, &n, LETTER, LETTER);
  work_release(w, mark);
}
