/* ga_funm: the value of f on each eigenspace, by its Taylor series where the space needs that
 * (Davies and Higham, A Schur-Parlett algorithm for computing matrix functions). */
#include "decompositions/decompositions.h"

#include "matrix/embedding.h"

#include <math.h>

/* A sum over spaces loses this factor in accuracy. Above it, derivatives let close ones be joined.
 */
#define CONDITION_WANTED 64.0
#define WIDENING_STEP 256.0
/* Against the size of A. Spaces that a larger change joins are too wide for a series. */
#define WIDEST_TOLERANCE 1e-3
/* Beyond the size of the space. The terms fall at least as the width of the space does. */
enum { MORE_TERMS_MOST = 100 };

typedef struct evaluation {
  const ga_function *f;
  /* An eigenvalue of A is 2^exponent times the sum of the scalar and that of a space. */
  int exponent;
  double scalar;
  double tolerance;
} evaluation;

static cplx call_function(work *w, const ga_function *f, cplx z, unsigned order) {
  double y[2] = {NAN, NAN};
  const ga_status status = f->evaluate((double[]){creal(z), cimag(z)}, order, y, f->context);
  if (status)
    work_fail(w, status, "f failed at the eigenvalue %.6g%+.6gi", creal(z), cimag(z));
  if (!isfinite(y[0]) || !isfinite(y[1]))
    work_fail(w, isinf(y[0]) || isinf(y[1]) ? GA_OVERFLOW : GA_NONFINITE,
              "%s is NaN or Inf at the eigenvalue %.6g%+.6gi", order ? "a derivative of f" : "f",
              creal(z), cimag(z));
  return complex_of(y[0], y[1]);
}

/* For a real multivector, f must give conjugate values at conjugate eigenvalues. */
static cplx derivative_at(work *w, const evaluation *v, const eigenspace *e, unsigned order) {
  const bool is_real = fabs(cimag(e->value)) <= v->tolerance * e->condition;
  const cplx z = complex_of(ldexp(creal(e->value) + v->scalar, v->exponent),
                            is_real ? 0 : ldexp(cimag(e->value), v->exponent));
  const cplx y = call_function(w, v->f, z, order),
             mirrored = w->imaginary ? conj(y)
                        : is_real    ? y
                                     : call_function(w, v->f, conj(z), order);
  if (cabs(y - conj(mirrored)) > MEMBER_TOLERANCE * cabs(y))
    work_fail(w, GA_TYPE,
              "the result is not real: at the eigenvalue %.6g%+.6gi and its conjugate, f does not "
              "give conjugate values",
              creal(z), cimag(z));
  return y;
}

static cmatrix value_on(work *w, const evaluation *v, const eigenspace *e) {
  const size_t size = e->part.t.rows;
  const cmatrix sum = cm_zeros(w, size, size);
  cm_add_diagonal(sum, derivative_at(w, v, e, 0));
  if (!is_defective(w, e, v->tolerance))
    return sum;
  if (!v->f->has_derivatives)
    work_fail(w, GA_NOCONVERGENCE,
              "A is defective: it has a nilpotent part, so f must also give its derivatives, as f "
              "(z, k)");
  const cmatrix n = nilpotent_part(w, e);
  cmatrix power = cm_identity(w, size);
  cm_scale(n, ldexp(1, v->exponent));
  /* One small term may only be a derivative that is zero. */
  for (unsigned k = 1, small_terms = 0; k <= size + MORE_TERMS_MOST; k++) {
    power = cm_product(w, power, n);
    cm_scale(power, 1.0 / k);
    const double length = values_length((double *)power.data, 2 * size * size);
    const cplx derivative = length == 0 ? 0 : derivative_at(w, v, e, k);
    for (size_t i = 0; i < size * size; i++)
      sum.data[i] += derivative * power.data[i];
    const bool is_small = cabs(derivative) * length <=
                          DBL_EPSILON * values_length((double *)sum.data, 2 * size * size);
    small_terms = is_small && k >= size ? small_terms + 1 : 0;
    if (length == 0 || small_terms > size)
      return sum;
  }
  work_fail(w, GA_NOCONVERGENCE,
            "the Taylor series of f does not converge on close eigenvalues of A");
}

/* Overwrites the block. */
static void apply_to_block(work *w, const evaluation *v, matrices block, size_t parts) {
  const schur form = schur_of(w, block, 0);
  const size_t n = block.size;
  eigenspaces spaces = eigenspaces_of(w, form, parts, v->tolerance, true);
  const double widest = WIDEST_TOLERANCE * v->tolerance / CLUSTER_TOLERANCE;
  double tolerance = v->tolerance;
  while (v->f->has_derivatives && worst_condition(spaces) > CONDITION_WANTED * (double)n &&
         (tolerance *= WIDENING_STEP) < widest)
    spaces = eigenspaces_of(w, form, parts, tolerance, true);
  if (worst_condition(spaces) * DBL_EPSILON > EQUATION_TOLERANCE)
    work_fail(w, GA_NOCONVERGENCE,
              "A is nearly defective, and its eigenvectors would cost half the digits%s",
              v->f->has_derivatives ? "" : "; let f also give its derivatives, as f (z, k)");
  const cmatrix right = cm_zeros(w, n, n), left = cm_zeros(w, n, n);
  size_t used = 0;
  for (const eigenspace *e = spaces.items; e < spaces.items + spaces.count; e++) {
    const size_t size = e->part.t.rows;
    cm_add_product(w, cm_columns(right, used, size), 1, e->part.right, value_on(w, v, e));
    cm_assign(cm_part(left, used, 0, size, n), e->part.left);
    used += size;
  }
  cm_to_block(block, cm_product(w, right, left));
}

void run_funm(work *w, call *c) {
  ga_mv a = c->in->mv;
  const reduction near = reduce(w, TRIANGULAR | FLAT | CENTRE, &a, 1);
  const scaled unit = scaled_of(w, a);
  const ga_mv hosted =
      null_vectors_used(a) ? embed(w, unit.value, host_algebra(w, a.algebra)) : unit.value;
  const representation *rep = representation_with_numbers(w, hosted);
  const matrices m = to_matrices(w, rep, mv_without_scalar(w, hosted), 0);
  const evaluation v = {&c->in[1].function, unit.exponent, mv_scalar(hosted),
                        rounding_of(hosted, m)};
  for (size_t b = 0; b < m.blocks; b++)
    apply_to_block(w, &v, block_of(m, b), rep->parts);
  const ga_mv x = unembed(w, from_matrices(w, rep, hosted.algebra, m, 0), a.algebra);
  c->out->mv = restore(w, &near, scaled_back(w, unit, x, 0));
}
