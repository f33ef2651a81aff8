/* Flat multivectors of a conformal algebra, such as motors and planes, are judged and computed as
 * projective ones. Their large terms in e+ and e- then never meet. */
#include "algebra/model.h"
#include "conformal/conformal.h"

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
