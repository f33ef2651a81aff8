/* The promises that several rows share. */
#include "judge.h"

bool is_whole(wide a) {
  for (size_t i = 0; i < a.count; i++)
    if (!mpfr_integer_p(a.at[i]))
      return false;
  return true;
}

bool stays_in_subalgebra(wide a, wide x) {
  bool is_reached[BLADES_MOST] = {true};
  for (size_t i = 0; i < space.blades; i++)
    for (unsigned b = 0; !is_zero(a.at[i]) && b < space.blades; b++)
      is_reached[b ^ space.mask[i]] |= is_reached[b];
  for (size_t i = 0; i < space.blades; i++)
    if (!is_zero(x.at[i]) && !is_reached[space.mask[i]])
      return false;
  return true;
}

bool squares_to(const trial *t, wide x, wide a) {
  return is_small_beside(difference(product(x, x), a),
                         t->is_ordinary ? EQUATION_SLACK : EQUATION_PROMISE, a);
}

bool has_all_roots(void) {
  const unsigned q = grade_of(space.negative), p = space.n - q - grade_of(space.null);
  return (p + 7 * q) % 8 >= 3;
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

wide brought_near(wide a) {
  const unsigned far = space.null | (is_flat(a) ? far_vectors() : 0);
  real near_size = largest_of(without_vectors(a, far)), size = largest_of(a);
  const wide x = zeros(space.blades);
  for (size_t i = 0; i < space.blades; i++) {
    x.at[i] = a.at[i];
    for (unsigned k = grade_of(space.mask[i] & far); k && !is_zero(near_size); k--)
      x.at[i] = by(x.at[i], over(near_size, size));
  }
  return x;
}
