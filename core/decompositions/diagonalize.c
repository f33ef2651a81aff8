/* ga_diagonalize (Dargys and Acus, Spectral square roots of the multivector, section 3). */
#include "decompositions/decompositions.h"

#include "matrix/embedding.h"

/* Orthonormal columns for the space: real ones where it is real over R, and over H, where it is
 * real, one of each pair of partners. */
static cmatrix basis_of(work *w, const eigenspace *e, size_t parts) {
  if (!e->part.left.rows) /* a simple eigenvector is all that already */
    return e->part.right;
  const bool has_partners = parts == 4 && e->is_real;
  const cmatrix space = cm_svd(w, e->part.right, true).u, partner = cm_zeros(w, space.rows, 1);
  const cmatrix basis = cm_zeros(w, space.rows, space.columns >> has_partners);
  for (size_t j = 0; j < basis.columns; j++) {
    pick_top(w, space, cm_columns(basis, j, 1));
    if (has_partners) {
      quaternion_partner(partner, cm_columns(basis, j, 1));
      cm_project_out(w, space, partner);
    }
  }
  return basis;
}

/* These fill `width` columns from j on. Over R, the eigenvector x + i y of a + i b gives the
 * columns x and y, and the block [a b; -b a]. */
static void put_real(matrices t, matrices d, size_t j, size_t width, cmatrix vector, cplx value) {
  const size_t n = t.size;
  for (size_t k = 0; k < width; k++) {
    for (size_t i = 0; i < n; i++)
      t.data[(j + k) * n + i] = k ? cimag(vector.data[i]) : creal(vector.data[i]);
    d.data[(j + k) * (n + 1)] = creal(value);
  }
  if (width == 2) {
    d.data[(j + 1) * n + j] = cimag(value);
    d.data[j * n + j + 1] = -cimag(value);
  }
}

/* Over H, the partner of an eigenvector has the conjugate eigenvalue. */
static void put_complex(matrices t, matrices d, size_t j, size_t width, cmatrix vector,
                        cplx value) {
  cm_assign(cm_columns(cm_of_block(t), j, 1), vector);
  *at(cm_of_block(d), j, j) = value;
  if (width == 2) {
    quaternion_partner(cm_columns(cm_of_block(t), j + 1, 1), vector);
    *at(cm_of_block(d), j + 1, j + 1) = conj(value);
  }
}

void run_diagonalize(work *w, call *c) {
  require_no_null_vectors(w, c->algebra, "a diagonal form");
  const scaled unit = scaled_of(w, c->in->mv);
  const representation *rep = whole_representation(w, c->algebra);
  const matrices m = to_matrices(w, rep, mv_without_scalar(w, unit.value), 0),
                 t = matrices_new(w, rep), d = matrices_zero(w, rep);
  const double tolerance = rounding_of(unit.value, m);
  for (size_t b = 0; b < m.blocks; b++) {
    const work_mark mark = work_here(w);
    const eigenspaces spaces =
        eigenspaces_of(w, schur_of(w, block_of(m, b), 0), rep->parts, tolerance, false);
    size_t j = 0;
    for (const eigenspace *e = spaces.items; e < spaces.items + spaces.count; e++) {
      if (is_defective(w, e, tolerance))
        work_fail(w, GA_SINGULAR,
                  "A is defective to working precision: it has a nilpotent part, so no invertible "
                  "T makes it diagonal; ga_projectors splits it");
      if (rep->parts != 2 && cimag(e->value) < 0)
        continue; /* its conjugate gives its columns */
      const cmatrix basis = basis_of(w, e, rep->parts);
      const size_t width = rep->parts == 4 || (rep->parts == 1 && !e->is_real) ? 2 : 1;
      for (size_t k = 0; k < basis.columns && j + width <= m.size; k++, j += width)
        (m.is_complex ? put_complex : put_real)(block_of(t, b), block_of(d, b), j, width,
                                                cm_columns(basis, k, 1), e->value);
    }
    if (j != m.size)
      work_fail(w, GA_NOCONVERGENCE,
                "the eigenvectors of A are too ill-conditioned for double precision");
    work_release(w, mark);
  }
  c->out[0].mv = from_matrices(w, rep, c->algebra, t, 0);
  c->out[1].mv =
      mv_plus(w, from_matrices(w, rep, c->algebra, d, unit.exponent), mv_scalar(c->in->mv));
}
