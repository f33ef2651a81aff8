/* Triangular multivectors, such as the matrix [1 1e8; 0 2], or a conformal versor that dilates and
 * moves far. A blade g that squares to 1 splits a multivector into the blocks of a 2 x 2 matrix:
 * the terms that commute with g are its diagonal, and the others its two corners. Where one corner
 * is exactly zero, a change of basis shrinks the other by a power of two and rounds nothing. This
 * is the balancing of Parlett and Reinsch, Balancing a matrix for calculation of eigenvalues and
 * eigenvectors. */
#include "reduce/triangular.h"
#include "algebra/model.h"

#include <math.h>

/* Each candidate for g costs a look at the terms, and many equal coefficients give many. */
enum { CANDIDATES_MOST = 256 };

/* Whether g * corner = side * corner for all the terms outside the diagonal. A `side` of 0 is not
 * yet known, and the first such term sets it. */
static bool has_one_corner(work *w, ga_mv a, blade g, int *side) {
  const blade *blades = mv_blades(w, a);
  for (size_t i = 0; i < a.count; i++) {
    if (a.coefs[i] == 0 || !blades_anticommute(blades[i], g))
      continue;
    const double image = blade_product_negative(a.algebra.negative, g, blades[i]) ? -a.coefs[i]
                                                                                  : a.coefs[i],
                 twin = mv_coef(a, g ^ blades[i]);
    *side = *side ? *side : twin == image ? 1 : -1;
    if (twin != *side * image)
      return false;
  }
  return true;
}

ga_mv diagonal_of(work *w, ga_mv a, blade g) {
  return mv_combine(w, 0.5, a, 0.5, mv_pass_blade(w, a, g));
}

static bool balance_at(work *w, const ga_mv *values, size_t count, blade g, balance *found) {
  *found = (balance){g, 0, 0};
  for (size_t i = 0; i < count; i++)
    if (!has_one_corner(w, values[i], g, &found->side))
      return false;
  for (size_t i = 0; i < count; i++) {
    const ga_mv body = mv_body(w, values[i]);
    const double size = mv_largest(body), diagonal = mv_largest(diagonal_of(w, body, g));
    if (diagonal > 0 && size > CORNER_RATIO_LEAST * diagonal &&
        ilogb(size) - ilogb(diagonal) > found->exponent)
      found->exponent = ilogb(size) - ilogb(diagonal);
  }
  return found->exponent > 0;
}

bool find_conformal_balance(work *w, const ga_mv *values, size_t count, balance *found) {
  return algebra_is_conformal(values->algebra) &&
         balance_at(w, values, count, values->algebra.negative / 2 * 3, found);
}

static bool has_even(const ga_mv *values, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (mv_is_even(values[i]))
      return true;
  return false;
}

/* A large corner has its largest coefficient twice, on two blades whose product is g. */
static bool balance_from(work *w, const ga_mv *values, size_t count, ga_mv a, balance *found) {
  if (!(mv_largest(a) > CORNER_RATIO_LEAST * fabs(mv_scalar(a))))
    return false;
  a = mv_body(w, a);
  const double largest = mv_largest(a);
  size_t top = 0, candidates = 0;
  while (top < a.count && fabs(a.coefs[top]) != largest)
    top++;
  for (size_t i = top + 1; i < a.count && largest > 0 && candidates < CANDIDATES_MOST; i++) {
    if (fabs(a.coefs[i]) != largest)
      continue;
    const blade first = a.blades ? a.blades[top] : blade_at(a.algebra.n, top),
                g = first ^ (a.blades ? a.blades[i] : blade_at(a.algebra.n, i));
    /* With these grades, the change of basis would turn a rotor into an even element that is none.
     */
    const bool spoils_rotors =
        blade_grade(g) % 4 == 2 && blade_grade(g) > 2 && has_even(values, count);
    candidates++;
    if (blades_anticommute(first, g) && !blade_product_negative(a.algebra.negative, g, g) &&
        !spoils_rotors && balance_at(w, values, count, g, found))
      return true;
  }
  return false;
}

bool find_balance(work *w, const ga_mv *values, size_t count, balance *found) {
  if (find_conformal_balance(w, values, count, found))
    return true;
  for (size_t i = 0; i < count; i++)
    if (balance_from(w, values, count, values[i], found))
      return true;
  return false;
}

/* Multiplies the known corner by 2^exponent, and divides the other by it. */
static ga_mv with_corner_scaled(work *w, balance b, ga_mv a, int exponent, double noise) {
  const ga_mv diagonal = diagonal_of(w, a, b.blade), corners = mv_sub(w, a, diagonal);
  const ga_mv mirrored = mv_product(w, GEOMETRIC, mv_term(w, a.algebra, b.blade, b.side), corners);
  const ga_mv own = mv_combine(w, 0.5, corners, 0.5, mirrored),
              other = mv_combine(w, 0.5, corners, -0.5, mirrored);
  const ga_mv x = mv_add(w, diagonal, mv_ldexp(w, own, exponent));
  return mv_largest(other) <= noise ? x : mv_add(w, x, mv_ldexp(w, other, -exponent));
}

ga_mv balanced(work *w, balance b, ga_mv a) {
  return with_corner_scaled(w, b, a, -b.exponent, 0);
}

ga_mv triangular_like(work *w, balance b, ga_mv a, ga_mv model) {
  return has_one_corner(w, model, b.blade, &b.side) ? with_corner_scaled(w, b, a, 0, INFINITY) : a;
}

ga_mv unbalanced(work *w, balance b, ga_mv x) {
  mv_require_fits(w, x);
  return with_corner_scaled(w, b, x, b.exponent, ROTOR_TOLERANCE * mv_largest(mv_body(w, x)));
}
