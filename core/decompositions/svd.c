/* ga_svd and ga_matrix_rank (Shirokov, On SVD and polar decomposition in real and complexified
 * Clifford algebras, and On rank of multivectors in geometric algebras). */
#include "decompositions/decompositions.h"

#include "matrix/embedding.h"

#include <math.h>

/* A vector that keeps this share of its length is orthogonal to rounding (Daniel, Gragg, Kaufman
 * and Stewart, Reorthogonalization and stable algorithms for updating the Gram-Schmidt QR
 * factorization). */
#define ORTHOGONAL_SHARE 0.7
/* Over H, the product of LAPACK's factors leaves the algebra by epsilon times the condition number.
 * Taking the nearest multivector costs only the square of that. */
#define PRODUCT_CONDITION_MOST 1e6

void require_no_null_vectors(work *w, ga_algebra algebra, const char *what) {
  if (algebra.null)
    work_fail(w, GA_ALGEBRA, "%s needs an algebra without null vectors, and this one has %u", what,
              blade_grade(algebra.null));
}

/* Makes the unit vector in column `count` of q orthogonal to those before it, and puts its partner
 * beside it. False if too little of it is left. While q is not full, some column of any unitary
 * matrix passes. */
static bool extend_basis(work *w, cmatrix q, size_t count) {
  const cmatrix next = cm_columns(q, count, 1);
  double length = 0;
  for (int pass = 0; pass < 2 && length < ORTHOGONAL_SHARE; pass++) {
    cm_project_vector_out(w, next, cm_columns(q, 0, count));
    length = cm_norm(next);
    if (!(2 * (double)q.rows * length * length > 1))
      return false;
    cm_scale(next, 1 / length);
  }
  quaternion_partner(cm_columns(q, count + 1, 1), next);
  return true;
}

/* LAPACK's vectors for a double singular value need not be partners. So V is rebuilt from one of
 * each pair, and U from A V. */
static void pair_vectors(work *w, cmatrix a, cmatrix u, cmatrix vh, double *values) {
  const size_t n = a.rows;
  const cmatrix given = cm_adjoint(w, vh), v = cm_zeros(w, n, n), firsts = cm_zeros(w, n, n / 2),
                spare = cm_copy(w, u);
  for (size_t j = 0, count = 0; j < n && count < n; j++) {
    cm_assign(cm_columns(v, count, 1), cm_columns(given, j, 1));
    if (!extend_basis(w, v, count))
      continue;
    cm_assign(cm_columns(firsts, count / 2, 1), cm_columns(v, count, 1));
    values[count / 2] = values[j];
    count += 2;
  }
  for (size_t j = n; j--;)
    values[j] = values[j / 2];
  const cmatrix images = cm_product(w, a, firsts);
  for (size_t count = 0, unused = n; count < n; count += 2) {
    const cmatrix image = cm_columns(images, count / 2, 1);
    const double length = cm_norm(image);
    cm_scale(image, length > 0 ? 1 / length : 0);
    cm_assign(cm_columns(u, count, 1), image);
    while (!extend_basis(w, u, count) &&
           unused) /* the singular value is 0, and any vector serves */
      cm_assign(cm_columns(u, count, 1), cm_columns(spare, --unused, 1));
  }
  cm_assign(vh, cm_adjoint(w, v));
}

singular_form singular_form_of(work *w, const representation *rep, ga_mv a, int exponent,
                               bool only_product) {
  const matrices m = to_matrices(w, rep, a, exponent);
  const singular_form f = {matrices_new(w, rep), matrices_new(w, rep),
                           NEW(w, double, m.blocks *m.size)};
  for (size_t b = 0; b < m.blocks; b++) {
    const work_mark mark = work_here(w);
    const matrices u = block_of(f.left, b), vh = block_of(f.right_adjoint, b);
    const cmatrix original = rep->parts == 4 ? cm_from_block(w, block_of(m, b)) : (cmatrix){0};
    block_svd(w, block_of(m, b), u, vh, f.values + b * m.size);
    double *values = f.values + b * m.size;
    if (rep->parts == 4 && !(only_product && *values < PRODUCT_CONDITION_MOST * values[m.size - 1]))
      pair_vectors(w, original, cm_of_block(u), cm_of_block(vh), values);
    work_release(w, mark);
  }
  return f;
}

void run_svd(work *w, call *c) {
  require_no_null_vectors(w, c->algebra, "a singular value decomposition");
  const int exponent = mv_exponent(w, c->in->mv);
  const representation *rep = whole_representation(w, c->algebra);
  const singular_form f = singular_form_of(w, rep, c->in->mv, -exponent, false);
  const matrices s = matrices_zero(w, rep);
  for (size_t i = 0; i < s.blocks * s.size; i++)
    s.data[(i * s.size + i % s.size) << s.is_complex] = f.values[i];
  c->out[0].mv = from_matrices(w, rep, c->algebra, f.left, 0);
  c->out[1].mv = from_matrices(w, rep, c->algebra, s, exponent);
  c->out[2].mv = mv_hermitian(w, from_matrices(w, rep, c->algebra, f.right_adjoint, 0));
}

/* Every matrix of the subalgebra has the same share of singular values that are zero. */
void run_matrix_rank(work *w, call *c) {
  require_no_null_vectors(w, c->algebra, "the rank of the matrix");
  if (c->count > 1 && c->in[1].number < 0)
    work_fail(w, GA_OPTION, "the tolerance must not be negative");
  const ga_mv a = c->in->mv;
  const representation *rep = representation_of(w, a);
  const matrices m = to_matrices(w, rep, a, -mv_exponent(w, a));
  const size_t count = m.blocks * m.size, step = rep->parts == 4 ? 2 : 1;
  double *values = NEW(w, double, count);
  for (size_t b = 0; b < m.blocks; b++)
    block_svd(w, block_of(m, b), (matrices){0}, (matrices){0}, values + b * m.size);
  const double share =
      c->count > 1 ? c->in[1].number : fmax(1 / SINGULAR_CONDITION, (double)count * DBL_EPSILON);
  const double least = share * values_largest(values, count);
  size_t rank = 0;
  for (size_t i = 0; i < count; i += step)
    rank += values[i] > least ? step : 0;
  c->out->number =
      ldexp((double)rank / (double)count, (int)number_degree_exponent(w, a, GA_DEGREE_DEFAULT));
}
