/* The principal square root. */
#include "roots/parts.h"

#include <math.h>

/* A Newton step that is not this much shorter than the last is rounding error. */
#define STEP_SHRINK 0x1p-6

bool root_is_valid(work *w, ga_mv x, ga_mv a) {
  if (!isfinite(mv_largest(x)))
    return false;
  const work_mark mark = work_here(w);
  const double length = mv_length(x);
  /* The rounding errors of a long root's square could hide its residual. */
  const bool is_long =
      length * length * POLISH_RESIDUAL > EQUATION_TOLERANCE / LOG_CHECK_MARGIN * mv_length(a);
  const double residual =
      mv_length(is_long ? compensated_residual(w, a, x, x) : mv_sub(w, mv_mul(w, x, x), a));
  const double spread = fmax(1, sqrt(sqrt((double)x.count)) / 4);
  const bool valid = residual <= ROOT_BACKWARD_TOLERANCE * spread * length * length &&
                     residual <= EQUATION_TOLERANCE * mv_length(a);
  work_release(w, mark);
  return valid;
}

/* Opposite signs on close eigenvalues magnify rounding errors, which take a root out of the
 * algebra. Its nearest member still commutes with a, so Newton's iteration needs no Sylvester
 * equation. */
bool root_mend(work *w, ga_mv *x, ga_mv a) {
  for (int step = 0; !root_is_valid(w, *x, a); step++) {
    if (step == MEND_STEPS || !isfinite(mv_largest(*x)))
      return false;
    const ga_mv square = mv_mul(w, *x, *x);
    ga_mv reciprocal;
    if (!try_inverse(w, *x, &reciprocal)) {
      if (a.algebra.null)
        return false;
      /* The group inverse, which commutes with x. */
      reciprocal = mv_mul(w, *x, mv_mul(w, pseudoinverse(w, mv_mul(w, square, *x)), *x));
    }
    *x = mv_combine(w, 1, *x, 0.5, mv_mul(w, reciprocal, mv_sub(w, a, square)));
  }
  return true;
}

ga_mv root_polish(work *w, ga_mv x, ga_mv a) {
  const double s = mv_scalar(a);
  const ga_mv rest = mv_without_scalar(w, a);
  ga_mv step;
  if (mv_scalar(x) > 0 && mv_length(mv_body(w, rest)) < NEAR_SCALAR * s &&
      try_inverse(w, mv_plus(w, x, sqrt(s)), &step))
    return mv_plus(w, mv_mul(w, rest, step), sqrt(s));
  double last = mv_length(x);
  for (int i = 0; i < FAR_CORRECTIONS && pow(mv_length(x), 2) > CANCELLATION_MOST * mv_length(a);
       i++) {
    if (!try_sylvester(w, x, x, compensated_residual(w, a, x, x), &step) ||
        !(mv_length(step) < STEP_SHRINK * last))
      break;
    last = mv_length(step);
    x = mv_add(w, x, step);
  }
  return x;
}

static cplx right_root(cplx z) {
  const double size = abs2(z);
  if (!(size > DBL_MIN / DBL_EPSILON))
    return csqrt(z);
  const double larger = sqrt((sqrt(size) + fabs(creal(z))) / 2), smaller = cimag(z) / (2 * larger);
  return creal(z) >= 0 ? complex_of(larger, smaller)
                       : complex_of(fabs(smaller), copysign(larger, cimag(z)));
}

static void take_root(work *w, cmatrix t, cplx *diagonal) {
  for (size_t i = 0; i < t.rows; i++)
    diagonal[i] = right_root(*at(t, i, i));
  triangular_root(w, t, diagonal);
}

/* The Schur form of each block, or NULL if there is no principal root. */
static schur *principal_forms(work *w, matrices m, ga_mv a) {
  const double size = mv_length(a), tolerance = CLUSTER_TOLERANCE * size * sqrt((double)m.size);
  schur *forms = NEW(w, schur, m.blocks);
  for (size_t b = 0; b < m.blocks; b++) {
    forms[b] = schur_of(w, block_of(m, b), mv_scalar(a));
    if (touches_negative_axis(w, forms[b].t, size, tolerance))
      return NULL;
  }
  return forms;
}

static bool root_by_schur(work *w, ga_mv a, ga_mv *x) {
  const representation *rep = representation_of(w, a);
  const matrices m = to_matrices(w, rep, mv_without_scalar(w, a), 0);
  const work_mark mark = work_here(w);
  const schur *forms = principal_forms(w, m, a);
  cplx *diagonal = NEW(w, cplx, m.size);
  for (size_t b = 0; forms && b < m.blocks; b++) {
    take_root(w, forms[b].t, diagonal);
    schur_restore(w, forms[b], forms[b].t, block_of(m, b));
  }
  work_release(w, mark);
  if (forms)
    *x = from_matrices(w, rep, a.algebra, m, 0);
  return forms != NULL;
}

static double distance_from_one(cmatrix t) {
  cm_add_diagonal(t, -1);
  const double distance = cm_norm(t);
  cm_add_diagonal(t, 1);
  return distance;
}

bool principal_root_near_one(work *w, ga_mv a, ga_mv *difference, int *count) {
  const representation *rep = representation_of(w, a);
  const matrices m = to_matrices(w, rep, mv_without_scalar(w, a), 0);
  const schur *forms = principal_forms(w, m, a);
  if (!forms)
    return false;
  cplx *diagonal = NEW(w, cplx, m.size), *logs = NEW(w, cplx, m.blocks * m.size);
  for (size_t i = 0; i < m.blocks * m.size; i++)
    logs[i] = clog(*at(forms[i / m.size].t, i % m.size, i % m.size));
  double distance = INFINITY;
  for (*count = 0; !(distance <= SERIES_RADIUS); ++*count) {
    if (*count == LOG_ROOTS_MOST)
      return false;
    distance = 0;
    for (size_t b = 0; b < m.blocks; b++) {
      take_root(w, forms[b].t, diagonal);
      distance = fmax(distance, distance_from_one(forms[b].t));
      work_poll(w);
    }
  }
  for (size_t b = 0; b < m.blocks; b++) {
    for (size_t i = 0; i < m.size; i++) { /* exp(z) - 1 without cancellation */
      const cplx half = logs[b * m.size + i] * ldexp(0.5, -*count);
      *at(forms[b].t, i, i) = 2 * cexp(half) * csinh(half);
    }
    schur_restore(w, forms[b], forms[b].t, block_of(m, b));
  }
  *difference = from_matrices(w, rep, a.algebra, m, 0);
  return true;
}

/* The part of x with d null vectors solves x0 y + y x0 = that part of a - x^2. */
bool lift_root(work *w, ga_mv a, ga_mv *x) {
  const ga_mv body = *x;
  for (unsigned degree = 1, most = null_vectors_used(a); degree <= most; degree++) {
    const work_mark mark = work_here(w);
    const ga_mv missing =
        mv_null_degree(w, degree == 1 ? a : mv_sub(w, a, mv_mul(w, *x, *x)), degree);
    ga_mv correction;
    if (!try_sylvester(w, body, body, missing, &correction))
      return false;
    *x = mv_keep(w, mark, mv_add(w, *x, correction));
  }
  return true;
}

/* (s + v)^(1/2) = t/2 + v/t, where t is the sum of the roots of the two eigenvalues. */
static bool binomial_root(work *w, binomial form, ga_mv *x) {
  const double s = form.scalar, radius = form.radius, noise = CLUSTER_TOLERANCE * fabs(s);
  const bool is_pair = form.sign < 0 && (radius > noise || s > 0 || !null_vectors_used(form.rest));
  if (!is_pair && (form.sign < 0 || s - radius <= (form.sign ? noise : 0)))
    return false;
  const double t =
      is_pair ? 2 * creal(csqrt(complex_of(s, radius))) : sqrt(s + radius) + sqrt(s - radius);
  *x = mv_plus(w, mv_divide(w, form.rest, t), t / 2);
  return t > 0;
}

bool is_near_negative_scalar(work *w, ga_mv a) {
  return spectral_bound(w, mv_without_scalar(w, a)) < NEAR_SCALAR * -mv_scalar(a);
}

/* Beside a large negative scalar, the eigenvalues of the root nearly cancel in pairs, and the Schur
 * method would divide by their rounded sums. With u the rest of `a`, the root is j sqrt(-a), where
 * j = sqrt(u) / sqrt(-u) has the eigenvalues i and -i, and does not depend on the size of u. */
static bool root_near_negative_scalar(work *w, ga_mv a, ga_mv *x) {
  ga_mv rest = mv_without_scalar(w, a);
  const reduction near = reduce(w, TRIANGULAR | NULL_PARTS, &rest, 1);
  const scaled u = scaled_of(w, rest);
  const ga_mv opposite = mv_scale(w, u.value, -1);
  ga_mv above, below, reciprocal, outer;
  if (!principal_root(w, u.value, &above) || !principal_root(w, opposite, &below) ||
      !try_inverse(w, below, &reciprocal) || !principal_root(w, mv_scale(w, a, -1), &outer))
    return false;
  *x = mv_mul(w, restore(w, &near, scaled_back(w, u, mv_mul(w, above, reciprocal), 0)), outer);
  return true;
}

/* In a complex call, 1 or -1 if every eigenvalue surely lies above or below the real axis. Else 0.
 */
static double side_of_axis(work *w, ga_mv a) {
  const double height = mv_imaginary_scalar(w, a);
  return height != 0 &&
                 spectral_bound(w, mv_plus_number(w, a, -mv_scalar(a), -height)) < fabs(height)
             ? copysign(1, height)
             : 0;
}

bool principal_root(work *w, ga_mv a, ga_mv *x) {
  binomial form;
  /* The real methods also see the conjugate eigenvalues, across the cut. A half turn parts them. */
  const double side = mv_scalar(a) < 0 ? side_of_axis(w, a) : 0;
  if (side != 0 && principal_root(w, mv_scale(w, a, -1), x)) {
    *x = mv_times_number(w, *x, 0, side);
    return true;
  }
  if (as_rounded_binomial(w, a, &form))
    return binomial_root(w, form, x);
  if (by_engine(w, engine_root, a, x))
    return true;
  if (!root_by_schur(w, mv_body(w, a), x))
    return false;
  return (is_near_negative_scalar(w, a) && root_near_negative_scalar(w, a, x)) ||
         lift_root(w, a, x);
}
