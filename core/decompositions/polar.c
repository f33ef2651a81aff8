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

static ga_mv skew_of(work *w, ga_mv p) {
  return mv_sub(w, p, mv_hermitian(w, p));
}

/* Products of two far null terms leave their rounding errors in W, even where they cancel.
 * W (1 + S) mends that, where P S + S P = P - P' for P = W' A. Sizes are those of the given A. */
static ga_mv with_less_skew(work *w, ga_mv unitary, scaled unit) {
  const ga_mv p = mv_mul(w, mv_hermitian(w, unitary), unit.value), skew = skew_of(w, p);
  const double size = mv_length(scaled_back(w, unit, skew, 0));
  ga_mv step;
  if (size <= POLISH_RESIDUAL * mv_length(scaled_back(w, unit, p, 0)) ||
      !try_sylvester(w, p, p, skew, &step))
    return unitary;
  const ga_mv next = mv_add(w, unitary, mv_mul(w, unitary, mv_scale(w, skew_of(w, step), 0.5))),
              left = skew_of(w, mv_mul(w, mv_hermitian(w, next), unit.value));
  return mv_length(scaled_back(w, unit, left, 0)) < size ? next : unitary;
}

void run_polar(work *w, call *c) {
  const scaled unit = scaled_of(w, c->in->mv);
  const ga_mv a = unit.value;
  ga_mv unitary = null_vectors_used(a) ? unitary_by_iteration(w, a) : unitary_by_svd(w, a);
  if (null_vectors_used(a) > 1 && unit.stretch < 0)
    unitary = with_less_skew(w, unitary, unit);
  const ga_mv rounded = mv_mul(w, mv_hermitian(w, unitary), a),
              p = mv_combine(w, 0.5, rounded, 0.5, mv_hermitian(w, rounded));
  if (null_vectors_used(a) &&
      !(mv_length(mv_sub(w, mv_mul(w, unitary, p), a)) <= EQUATION_TOLERANCE * mv_length(a)))
    work_fail(w, GA_NOCONVERGENCE,
              "the polar decomposition is too ill-conditioned for double precision");
  c->out[0].mv = scaled_back(w, unit, unitary, 0);
  c->out[1].mv = scaled_back(w, unit, p, unit.exponent);
}
