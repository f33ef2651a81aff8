/* The promises that several rows share. */
#include "judge.h"
#include "spectral.h"

bool is_whole(wide a) {
  for (size_t i = 0; i < a.count; i++)
    if (!mpfr_integer_p(a.at[i]))
      return false;
  return !is_translated();
}

bool stays_in_subalgebra(wide a, wide x) {
  bool is_reached[BLADES_MOST] = {true};
  for (size_t i = 0; i < space.blades; i++)
    for (unsigned b = 0; !is_zero(a.at[i]) && b < space.blades; b++)
      is_reached[b ^ space.mask[i]] |= is_reached[b];
  for (size_t i = 0; i < space.blades; i++)
    if (!is_zero(x.at[i]) && !is_reached[space.mask[i]] && !is_translated())
      return false;
  return true;
}

bool squares_to(const trial *t, wide x, wide a) {
  /* The library checks a root in the frame, and the way back rounds it once more. */
  if (is_translated() && is_within(length_of(difference(product(x, x), a)),
                                   4 * DBL_EPSILON * metric_now.condition, dot(x, x)))
    return true;
  return is_small_somewhere(difference(product(x, x), a),
                            t->is_ordinary ? EQUATION_SLACK : EQUATION_PROMISE, a);
}

bool has_all_roots(void) {
  const unsigned q = grade_of(space.negative), p = space.n - q - grade_of(space.null);
  return space.imaginary || (p + 7 * q) % 8 >= 3;
}

real size_of_degree(wide a, unsigned vectors, unsigned degree) {
  real size = number(0);
  for (size_t i = 0; i < space.blades; i++)
    size = grade_of(space.mask[i] & vectors) == degree ? larger(size, a.at[i]) : size;
  return size;
}

real reach_of(wide a, unsigned vectors, real base) {
  real reach = number(0);
  for (unsigned degree = 1; degree <= grade_of(vectors) && !is_zero(base); degree++)
    reach = larger(
        reach,
        apply(mpfr_exp, multiple(1.0 / degree,
                                 apply(mpfr_log, over(size_of_degree(a, vectors, degree), base)))));
  return reach;
}

unsigned scalable_vectors(wide a) {
  const unsigned both = is_conformal() ? far_vectors() : 0;
  for (size_t i = 0; i < space.blades; i++)
    if (grade_of(space.mask[i] & both) == 1 &&
        !mpfr_equal_p(a.at[i], coefficient(a, space.mask[i] ^ both)))
      return 0;
  return space.null | both;
}

static wide scaled_as(wide a, wide x) {
  const unsigned far = scalable_vectors(a);
  real near_size =
      larger(size_of_degree(a, far, 0), space.null ? number(0) : size_of_degree(a, far, 2));
  real reach = larger(number(1), reach_of(a, far, near_size));
  const wide y = zeros(space.blades);
  for (size_t i = 0; i < space.blades; i++) {
    y.at[i] = x.at[i];
    for (unsigned k = grade_of(space.mask[i] & far) % (space.null ? VECTORS_MOST + 1 : 2); k; k--)
      y.at[i] = over(y.at[i], reach);
  }
  return y;
}

wide brought_near(wide a) {
  return scaled_as(a, a);
}

bool is_small_somewhere(wide miss, double share, wide a) {
  return is_small_beside(miss, share, a) ||
         (grade_of(space.null) > 1 && is_small_beside(scaled_as(a, miss), share, brought_near(a)));
}

double condition_of(wide a) {
  wide x;
  a = body(brought_near(a));
  return inverse_of(a, &x) ? rounded(by(length_of(a), length_of(x))) : INFINITY;
}
