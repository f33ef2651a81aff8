/* Flat multivectors of a conformal algebra, such as motors and planes, are judged and computed as
 * projective ones. Their large terms in e+ and e- then never meet. */
#include "algebra/model.h"
#include "forms/forms.h"

bool mv_flatten(work *w, ga_mv a, ga_mv *x) {
  const blade minus = a.algebra.negative, plus = minus / 2;
  if (mv_coef(a, plus | minus) != 0 || mv_coef(a, plus) != mv_coef(a, minus))
    return false;
  a = mv_sparse(w, a);
  *x = mv_reserve(w, flat_algebra(a.algebra), a.count);
  for (size_t i = 0; i < a.count; i++) {
    const blade b = a.blades[i], along = b & (plus | minus);
    if (along == (plus | minus) || (along && mv_coef(a, b ^ plus ^ minus) != a.coefs[i]))
      return false;
    if (along != minus)
      mv_push(x, b, a.coefs[i]);
  }
  return true;
}

bool flatten_all(work *w, ga_mv *values, size_t count) {
  if (!algebra_is_conformal(values->algebra))
    return false;
  ga_mv flat[ARGUMENTS_MOST];
  bool uses_infinity = false;
  for (size_t i = 0; i < count; i++) {
    if (!mv_flatten(w, values[i], flat + i))
      return false;
    uses_infinity |= null_vectors_used(flat[i]) > 0;
  }
  for (size_t i = 0; uses_infinity && i < count; i++)
    values[i] = flat[i];
  return uses_infinity;
}

ga_mv mv_unflatten(work *w, ga_mv a) {
  const blade plus = a.algebra.null, minus = 2 * plus;
  a = mv_sparse(w, a);
  term *terms = NEW(w, term, 2 * a.count);
  size_t count = 0;
  for (size_t i = 0; i < a.count; i++) {
    terms[count++] = (term){a.blades[i], a.coefs[i]};
    if (a.blades[i] & plus)
      terms[count++] = (term){a.blades[i] ^ plus ^ minus, a.coefs[i]};
  }
  return mv_collect(w, (ga_algebra){a.algebra.n + 1, 0, minus}, terms, count);
}

ga_mv solid_part(work *w, ga_mv a) {
  const ga_algebra algebra = a.algebra;
  a = flatten_all(w, &a, 1) ? mv_body(w, a) : without_far_corner(w, mv_body(w, a));
  a.algebra = algebra;
  return a;
}

ga_mv geometric_product(work *w, ga_mv a, ga_mv b) {
  ga_mv pair[2] = {a, b};
  return flatten_all(w, pair, 2) ? mv_unflatten(w, mv_mul(w, pair[0], pair[1])) : mv_mul(w, a, b);
}

ga_mv flat_product(work *w, product_kind kind, ga_mv a, ga_mv b) {
  ga_mv pair[2] = {a, b};
  return flatten_all(w, pair, 2) ? mv_unflatten(w, mv_product(w, kind, pair[0], pair[1]))
                                 : mv_product(w, kind, a, b);
}

double flat_scalar_product(work *w, ga_mv a, ga_mv b) {
  ga_mv pair[2] = {a, b};
  flatten_all(w, pair, 2);
  return mv_scalar_product(w, pair[0], pair[1]);
}

/* Both orders are computed, so that swapping a and b negates the result exactly. Terms that commute
 * are left out where no matrix is needed, as a large one would cost the others their digits. */
ga_mv commutator_product(work *w, ga_mv a, ga_mv b) {
  if ((double)mv_term_count(a) * (double)mv_term_count(b) <= KERNEL_PAIRS_MOST)
    return mv_combine(w, 0.5, flat_product(w, ANTICOMMUTING, a, b), -0.5,
                      flat_product(w, ANTICOMMUTING, b, a));
  a = mv_without_scalar(w, a);
  b = mv_without_scalar(w, b);
  return mv_combine(w, 0.5, geometric_product(w, a, b), -0.5, geometric_product(w, b, a));
}
