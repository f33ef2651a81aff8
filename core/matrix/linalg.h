/* Dense linear algebra: the only way to BLAS and LAPACK. NaN and Inf never reach LAPACK, and a
 * routine that reports failure fails the call. */
#ifndef GA_LINALG_H
#define GA_LINALG_H

#include "matrix/representation.h"

#include <complex.h>

/* Measured: up to here our reduction beats gehrd and orghr. */
enum { SMALL_HESSENBERG_MOST = 16 };

typedef double complex cplx;

static inline cplx complex_of(double re, double im) {
  const union {
    double parts[2];
    cplx value;
  } z = {{re, im}};
  return z.value;
}

static inline double abs2(cplx z) {
  return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Real or complex blocks (blocks.c) */
void lapack_require_finite(work *w, const void *values, size_t doubles);
void lapack_require_success(work *w, int info, const char *routine);
matrices matrices_like(work *w, matrices m);
void matrices_add_scalar(matrices m, double scalar);
/* x = a * b; x must be neither. */
void matrices_multiply(work *w, matrices x, matrices a, matrices b);
/* For one block: x = factor * a * b, or with `adds`, x += that. */
void block_multiply(work *w, double *x, const double *a, const double *b, square s, double factor,
                    bool adds);
/* For one block, which is overwritten. False at a zero pivot. `determinant` takes a number with the
 * sign of a real block's. */
bool block_invert(work *w, double *x, double *a, square s, double *determinant);
/* Replaces u by q * u * q^H. */
void matrices_transform(work *w, matrices u, matrices q);
/* In place. False at a zero pivot. `growth`, unless NULL, takes the pivot growth where it is known.
 */
bool matrices_invert(work *w, matrices m, double *growth);
void add_polynomial_product(double *x, const double *a, size_t a_degree, const double *b,
                            size_t b_degree);

/* mantissa * 2^exponent, so that a long product neither overflows nor underflows */
typedef struct wide {
  double mantissa, exponent;
} wide;
wide wide_times(wide a, double factor);
/* The product of the blocks' determinants; for complex blocks, of their moduli. Overwrites `m`.
 * With `invert`, leaves the inverse there, having raised tiny pivots to rounding level. `phase`
 * takes the factor of modulus 1 that the moduli lack. */
wide matrices_determinant(work *w, matrices m, bool invert, cplx *phase);
/* Overwrites the upper Hessenberg part of one block with that of a similar matrix. */
void block_hessenberg(work *w, matrices m);
/* For one small real block, with the orthogonal q (hessenberg.c). */
void small_hessenberg(matrices m, matrices q);
/* One block becomes its real or complex Schur form, and `q` the vectors. With q.data NULL only
 * the eigenvalues, which are returned, are right. */
cplx *block_schur(work *w, matrices m, matrices q);

/* Complex matrices of any shape (cmatrix.c) */
typedef struct cmatrix {
  size_t rows, columns, stride;
  cplx *data;
} cmatrix;

static inline cplx *at(cmatrix m, size_t row, size_t column) {
  return m.data + column * m.stride + row;
}

static inline cmatrix cm_part(cmatrix m, size_t row, size_t column, size_t rows, size_t columns) {
  return (cmatrix){rows, columns, m.stride, rows && columns ? at(m, row, column) : m.data};
}

static inline cmatrix cm_columns(cmatrix m, size_t first, size_t count) {
  return cm_part(m, 0, first, m.rows, count);
}

static inline matrices cm_as_block(cmatrix m) {
  return (matrices){1, m.rows, true, (double *)m.data};
}

/* The same entries, of one complex block. */
static inline cmatrix cm_of_block(matrices block) {
  return (cmatrix){block.size, block.size, block.size, (cplx *)block.data};
}

cmatrix cm_zeros(work *w, size_t rows, size_t columns);
cmatrix cm_identity(work *w, size_t size);
void cm_assign(cmatrix to, cmatrix from);
cmatrix cm_copy(work *w, cmatrix m);
cmatrix cm_adjoint(work *w, cmatrix m);
cmatrix cm_from_block(work *w, matrices block);
/* A real block takes the real part. */
void cm_to_block(matrices block, cmatrix m);
double cm_norm(cmatrix m);
void cm_scale(cmatrix m, cplx factor);
void cm_add_diagonal(cmatrix m, cplx value);
/* x += factor * a * b */
void cm_add_product(work *w, cmatrix x, cplx factor, cmatrix a, cmatrix b);
cmatrix cm_product(work *w, cmatrix a, cmatrix b);
/* In place, for a square matrix that is no part of another. False at a zero pivot. */
bool cm_invert(work *w, cmatrix m);
/* Removes from the columns of m their parts along the orthonormal columns of `basis`. */
void cm_project_out(work *w, cmatrix m, cmatrix basis);

/* m = u * diag(values) * v^H, largest first, for rows >= columns. */
typedef struct svd {
  cmatrix u, v;
  double *values;
} svd;
svd cm_svd(work *w, cmatrix m, bool with_vectors);
/* Overwrites c with the x of a x + sign x b = c, for triangular a and b. False if that is singular.
 */
bool cm_sylvester(work *w, cmatrix a, int sign, cmatrix b, cmatrix c);
/* Moves a diagonal entry of the Schur form q t q^H. */
void cm_move_eigenvalue(work *w, cmatrix t, cmatrix q, size_t from, size_t to);
/* An estimate, from above, of the least singular value of t - z, for triangular t. */
double cm_distance_to_singular(work *w, cmatrix t, cplx z);

/* factors.c */
/* For one block, which may be overwritten: m = u * diag(values) * vh. With u.data NULL, only the
 * values. */
void block_svd(work *w, matrices m, matrices u, matrices vh, double *values);
/* For a triangular t with distinct eigenvalues: its unit eigenvectors, which form a triangular
 * matrix, and the inverse of that. False if they are dependent to working precision. */
bool triangular_eigenvectors(work *w, cmatrix t, cmatrix *x, cmatrix *inverse);
/* In place, for square matrices that are no part of others. */
void cm_multiply_triangular(work *w, cmatrix m, cmatrix t, bool from_left);
/* As cm_project_out, for one column. */
void cm_project_vector_out(work *w, cmatrix vector, cmatrix basis);
/* block += a * b, of which a real block takes the real part. */
void block_add_product(work *w, matrices block, cmatrix a, cmatrix b);

/* The complex Schur form of a block (schur.c). A real block is reduced in real arithmetic, and its
 * 2 x 2 bumps are then rotated away. */
typedef struct schur {
  cmatrix t;
  matrices q;
  cplx *rotations; /* for a real block: a cosine and a sine for each row; a sine of 0 is none */
} schur;
/* Of block + shift. Adding the scalar part last keeps eigenvalues near it accurate. */
schur schur_of(work *w, matrices block, double shift);
cmatrix schur_vectors(work *w, schur s);
/* Moves the form, by at most `tolerance`, to one whose kernel has eigenvalues of exactly zero.
 * False if it has no kernel. */
bool schur_deflate(work *w, schur *s, double tolerance);
/* Writes the matrix whose Schur factor is u, which it overwrites. */
void schur_restore(work *w, schur s, cmatrix u, matrices block);
/* The root of triangular t that has this diagonal, in place. */
void triangular_root(work *w, cmatrix t, const cplx *diagonal);

/* order.c: by real part, then by imaginary part, where parts within TIE_TOLERANCE of the largest
 * are equal */
typedef struct ranked {
  cplx value;
  size_t index;
} ranked;
void sort_eigenvalues(ranked *items, size_t count);

#endif
