/* A bivector as a sum of commuting simple ones (Roelfs and De Keninck, Graded symmetry groups:
 * plane and simple). One part at a time is taken off. */
#include "versor/versor.h"

#include <math.h>

static bool commutes(work *w, ga_mv part, ga_mv b, double tolerance) {
  const ga_mv commutator = mv_product(w, ANTICOMMUTING, part, b);
  return mv_length(commutator) <= tolerance * mv_length(part) * mv_length(b);
}

/* The simple bivector that agrees with b in the row and the column of its largest coefficient. It
 * is exact where b is simple or lies in coordinate planes, and needs no metric. */
static ga_mv part_through_largest(work *w, ga_mv b) {
  const ga_algebra algebra = b.algebra;
  const term pivot = mv_largest_term(w, b, 0);
  const blade low = blade_lowest(pivot.mask);
  b.algebra = algebra_plain(algebra.n, 0, 0);
  const ga_mv u = mv_product(w, LEFT_CONTRACTION, mv_term(w, b.algebra, low, 1), b),
              v = mv_product(w, LEFT_CONTRACTION, mv_term(w, b.algebra, pivot.mask ^ low, 1), b);
  ga_mv part = mv_product(w, OUTER, mv_divide(w, u, pivot.coef), v);
  part.algebra = algebra;
  return part;
}

static ga_mv next_part(work *w, ga_mv b, double noise) {
  ga_mv part = part_through_largest(w, b), plane;
  if (mv_length(mv_sub(w, b, part)) <= noise)
    return b;
  if (commutes(w, part, b, SCALAR_TOLERANCE))
    return part;
  const cmatrix m = bivector_matrix(w, b, blade_all(b.algebra.n));
  const cplx value = *matrix_eigenvalues(w, m, false);
  const bool is_turn = fabs(cimag(value)) > fabs(creal(value));
  if (invariant_plane(w, b.algebra, m, value, is_turn ? conj(value) : -value, &plane)) {
    part = mv_scale(w, plane, mv_scalar_product(w, b, plane) / mv_scalar_product(w, plane, plane));
    if (mv_length(part) > noise && commutes(w, part, b, FAMILY_TOLERANCE) &&
        fabs(is_turn ? creal(value) : cimag(value)) <= EQUATION_TOLERANCE * cabs(value))
      return part;
  }
  work_fail(w, GA_NOROOT,
            "B has no split into real commuting simple bivectors: the parts would be complex, or "
            "do not exist");
}

static ga_list split(work *w, ga_mv b) {
  const reduction r = reduce(w, FLAT | SINGULAR_CENTRE, &b, 1);
  const scaled unit = scaled_unmagnified(w, b);
  const double noise = CLUSTER_TOLERANCE * mv_length(unit.value);
  ga_list parts = {0, NEW(w, ga_mv, b.algebra.n)};
  double *sizes = NEW(w, double, b.algebra.n);
  for (ga_mv rest = unit.value; mv_length(rest) > noise && parts.count < b.algebra.n;
       parts.count++) {
    const work_mark mark = work_here(w);
    const ga_mv part = mv_keep(w, mark, next_part(w, rest, noise)),
                x = scaled_back(w, unit, part, unit.exponent);
    const double size = fabs(mv_scalar_product(w, part, part));
    size_t place = parts.count;
    for (; place && size > sizes[place - 1] * (1 + TIE_TOLERANCE); place--) {
      sizes[place] = sizes[place - 1];
      parts.items[place] = parts.items[place - 1];
    }
    sizes[place] = size;
    parts.items[place] = restore(w, &r, x);
    rest = mv_sub(w, rest, part);
  }
  return parts;
}

void run_split(work *w, call *c) {
  const ga_mv b = mv_grade(w, c->in->mv, 2);
  if (mv_length(mv_sub(w, c->in->mv, b)) > MEMBER_TOLERANCE * mv_length(b))
    work_fail(w, GA_TYPE, "B is not a bivector; take its grade 2 with ga_grade");
  c->out->list = split(w, b);
}
