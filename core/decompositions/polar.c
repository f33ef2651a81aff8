/* ga_polar: A = W P, with W unitary and P Hermitian without negative eigenvalues (Shirokov, On SVD
 * and polar decomposition in real and complexified Clifford algebras). */
#include "decompositions/decompositions.h"

#include <math.h>

/* Scaled, the iteration needs about 10 steps for any condition number that doubles hold. */
enum { STEPS_MOST = 30 };
/* It converges quadratically, so a step this small leaves only rounding. */
#define LAST_STEP 0x1p-27

static ga_mv unitary_by_svd(work *w, ga_mv a) {
  const representation *rep = representation_of(w, a);
  const singular_form f = singular_form_of(w, rep, a, 0, true);
  const matrices product = matrices_new(w, rep);
  matrices_multiply(w, product, f.left, f.right_adjoint);
  return from_matrices(w, rep, a.algebra, product, 0);
}

/* With null vectors the Hermitian conjugate is no matrix's adjoint, but Newton's iteration still
 * converges (Higham, Functions of Matrices, section 8.6). */
static ga_mv unitary_by_iteration(work *w, ga_mv x) {
  const work_mark mark = work_here(w);
  for (unsigned step = 0, more = null_vectors_used(x); step < STEPS_MOST; step++) {
    ga_mv reciprocal;
    if (!try_inverse(w, mv_hermitian(w, x), &reciprocal))
      work_fail(w, GA_ALGEBRA, "with null vectors, only an invertible A has a polar decomposition");
    const double scale = sqrt(mv_length(mv_body(w, reciprocal)) / mv_length(mv_body(w, x)));
    const ga_mv next = mv_combine(w, scale / 2, x, 0.5 / scale, reciprocal);
    if (mv_length(mv_body(w, mv_sub(w, next, x))) <= LAST_STEP && !more--)
      return next;
    x = mv_keep(w, mark, next);
  }
  work_fail(w, GA_NOCONVERGENCE,
            "the polar decomposition is too ill-conditioned for double precision");
}

void run_polar(work *w, call *c) {
  const scaled unit = scaled_of(w, c->in->mv);
  const ga_mv a = unit.value,
              unitary = null_vectors_used(a) ? unitary_by_iteration(w, a) : unitary_by_svd(w, a);
  const ga_mv rounded = mv_mul(w, mv_hermitian(w, unitary), a),
              p = mv_combine(w, 0.5, rounded, 0.5, mv_hermitian(w, rounded));
  if (null_vectors_used(a) &&
      !(mv_length(mv_sub(w, mv_mul(w, unitary, p), a)) <= EQUATION_TOLERANCE * mv_length(a)))
    work_fail(w, GA_NOCONVERGENCE,
              "the polar decomposition is too ill-conditioned for double precision");
  c->out[0].mv = scaled_back(w, unit, unitary, 0);
  c->out[1].mv = scaled_back(w, unit, p, unit.exponent);
}
