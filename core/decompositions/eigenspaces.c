/* The invariant subspaces of a block, from its Schur form. */
#include "decompositions/decompositions.h"

#include <math.h>

/* The reach of an eigenvalue is a first-order estimate, so it is trusted only with this margin. */
#define SEPARATION_MARGIN 64.0
/* The Schur form and the splitting of a space each add to the rounding of the input. */
#define DEFECT_MARGIN 4.0
/* A nilpotent part that only a larger condition number could explain is too large to ignore. */
#define DEFECT_CONDITION_MOST 1e4

static bool are_apart(cmatrix t, const double *conditions, double tolerance) {
  for (size_t j = 0; j < t.rows; j++)
    for (size_t i = 0; i < j; i++) {
      const double reach =
          SEPARATION_MARGIN * tolerance * (conditions ? conditions[i] + conditions[j] : 2);
      if (!(abs2(*at(t, i, i) - *at(t, j, j)) > reach * reach))
        return false;
    }
  return true;
}

/* Where no change within the tolerance can join two eigenvalues, each has one eigenvector. */
static bool simple_spaces(work *w, schur form, size_t parts, double tolerance, bool needs_left,
                          eigenspaces *found) {
  const size_t n = form.t.rows;
  cmatrix x, inverse;
  if (!are_apart(form.t, NULL, tolerance) || !triangular_eigenvectors(w, form.t, &x, &inverse))
    return false;
  double *conditions = ZEROS(w, double, n);
  for (size_t j = 0; j < n; j++)
    for (size_t i = 0; i <= j; i++)
      conditions[i] += abs2(*at(inverse, i, j));
  for (size_t i = 0; i < n; i++)
    conditions[i] = sqrt(conditions[i]);
  if (!are_apart(form.t, conditions, tolerance))
    return false;
  const cmatrix right = schur_vectors(w, form), left = needs_left ? cm_adjoint(w, right) : right;
  cm_multiply_triangular(w, right, x, false);
  if (needs_left)
    cm_multiply_triangular(w, left, inverse, true);
  for (size_t i = 0; i < n; i++) {
    const invariant_part part = {cm_columns(right, i, 1), cm_part(left, i, 0, needs_left, n),
                                 cm_part(form.t, i, i, 1, 1)};
    found->items[found->count++] =
        (eigenspace){*part.t.data, part, conditions[i], parts == 1 && cimag(*part.t.data) == 0};
  }
  return true;
}

static bool clustered_spaces(work *w, schur form, size_t parts, double tolerance,
                             eigenspaces *found) {
  const spectrum s = spectrum_of(w, form, parts, tolerance);
  for (size_t k = 0; k < s.count; k++) {
    const cluster *c = s.clusters + k;
    eigenspace *e = found->items + found->count++;
    *e = (eigenspace){.value = c->mean, .is_real = parts != 2 && c->mirror == k};
    if (s.clusters[c->mirror].mirror != k || !spectrum_part(w, &s, c->first, c->count, &e->part))
      return false;
    e->condition = cm_norm(e->part.left) * cm_norm(e->part.right) / (double)c->count;
  }
  return true;
}

eigenspaces eigenspaces_of(work *w, schur form, size_t parts, double tolerance, bool needs_left) {
  const size_t n = form.t.rows;
  eigenspaces all = {0, NEW(w, eigenspace, n)}, sorted = {0, NEW(w, eigenspace, n)};
  if (!simple_spaces(w, form, parts, tolerance, needs_left, &all) &&
      !clustered_spaces(w, form, parts, tolerance, &all))
    work_fail(w, GA_NOCONVERGENCE,
              "the eigenvalues of A are too ill-conditioned to tell apart in double precision");
  ranked *order = NEW(w, ranked, n);
  for (; sorted.count < all.count; sorted.count++)
    order[sorted.count] = (ranked){all.items[sorted.count].value, sorted.count};
  sort_eigenvalues(order, sorted.count);
  for (size_t i = 0; i < sorted.count; i++)
    sorted.items[i] = all.items[order[i].index];
  return sorted;
}

cmatrix nilpotent_part(work *w, const eigenspace *e) {
  const cmatrix n = cm_copy(w, e->part.t);
  cm_add_diagonal(n, -e->value);
  return n;
}

bool is_defective(work *w, const eigenspace *e, double tolerance) {
  return e->part.t.rows > 1 &&
         cm_norm(nilpotent_part(w, e)) >
             DEFECT_MARGIN * tolerance * fmin(e->condition, DEFECT_CONDITION_MOST);
}

double worst_condition(eigenspaces spaces) {
  double worst = 0;
  for (size_t i = 0; i < spaces.count; i++)
    worst = fmax(worst, spaces.items[i].condition);
  return worst;
}
