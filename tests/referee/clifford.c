#include "clifford.h"

algebra_in_use space;
static signed char product_signs[BLADES_MOST][BLADES_MOST];

static void list_blades(unsigned prefix, unsigned from, unsigned missing) {
  if (!missing) {
    for (unsigned part = 0; part < space.parts; part++) {
      space.position[prefix | part * space.imaginary] = space.blades;
      space.mask[space.blades++] = prefix | part * space.imaginary;
    }
  }
  for (unsigned i = from; missing && i < space.n; i++)
    list_blades(prefix | 1u << i, i + 1, missing - 1);
}

/* Each vector of b moves left past the later vectors of a. */
int sign_of_order(unsigned a, unsigned b) {
  unsigned swaps = 0;
  for (unsigned i = 0; i < space.n; i++)
    swaps += b >> i & 1 ? grade_of((a & space.vectors) >> (i + 1)) : 0;
  return swaps % 2 ? -1 : 1;
}

void use_algebra(ga_algebra signature, bool is_complex) {
  space = (algebra_in_use){.signature = signature,
                           .n = signature.n,
                           .vectors = (1u << signature.n) - 1,
                           .imaginary = (unsigned)is_complex << signature.n,
                           .parts = 1u + is_complex,
                           .null = (unsigned)signature.null,
                           .negative = (unsigned)signature.negative};
  for (unsigned grade = 0; grade <= space.n; grade++)
    list_blades(0, 0, grade);
  for (unsigned a = 0; a < space.blades; a++) {
    for (unsigned b = 0; b < space.blades; b++) {
      const int squares = a & b & space.null ? 0 : grade_of(a & b & space.negative) % 2 ? -1 : 1;
      product_signs[a][b] =
          (signed char)(squares * sign_of_order(a, b) * (a & b & space.imaginary ? -1 : 1));
    }
  }
}

int sign_of_product(unsigned a, unsigned b) {
  return product_signs[a][b];
}

wide zeros(size_t count) {
  const wide x = {count, scratch(count, sizeof(real))};
  real zero = number(0);
  for (size_t i = 0; i < count; i++)
    x.at[i] = zero;
  return x;
}

wide just(real x) {
  const wide list = zeros(1);
  list.at[0] = x;
  return list;
}

wide from_doubles(const double *values, size_t count) {
  const wide x = zeros(count);
  for (size_t i = 0; i < count; i++)
    if (values[i] != 0)
      x.at[i] = number(values[i]);
  return x;
}

wide slice_at(wide a, size_t first, size_t count) {
  return (wide){count, a.at + first};
}

wide joined(wide a, wide b) {
  const wide x = zeros(a.count + b.count);
  for (size_t i = 0; i < x.count; i++)
    x.at[i] = i < a.count ? a.at[i] : b.at[i - a.count];
  return x;
}

wide sum(wide a, wide b) {
  const wide x = zeros(a.count);
  for (size_t i = 0; i < a.count; i++)
    x.at[i] = is_zero(b.at[i]) ? a.at[i] : plus(a.at[i], b.at[i]);
  return x;
}

wide difference(wide a, wide b) {
  const wide x = zeros(a.count);
  for (size_t i = 0; i < a.count; i++)
    x.at[i] = is_zero(b.at[i]) ? a.at[i] : minus(a.at[i], b.at[i]);
  return x;
}

wide scaled_by(real factor, wide a) {
  const wide x = zeros(a.count);
  for (size_t i = 0; i < a.count; i++)
    if (!is_zero(a.at[i]))
      x.at[i] = by(factor, a.at[i]);
  return x;
}

wide times_double(double factor, wide a) {
  return scaled_by(number(factor), a);
}

real dot(wide a, wide b) {
  real total = number(0);
  for (size_t i = 0; i < a.count; i++)
    if (!is_zero(a.at[i]))
      accumulate(total, 1, a.at[i], b.at[i]);
  return total;
}

real length_of(wide a) {
  return apply(mpfr_sqrt, dot(a, a));
}

real largest_of(wide a) {
  real most = number(0);
  for (size_t i = 0; i < a.count; i++)
    most = larger(most, a.at[i]);
  return most;
}

wide blade_times(unsigned mask, real coef) {
  const wide x = zeros(space.blades);
  x.at[space.position[mask]] = coef;
  return x;
}

wide constant(double x) {
  return blade_times(0, number(x));
}

wide item(wide list, size_t index) {
  return slice_at(list, index * space.blades, space.blades);
}

real coefficient(wide a, unsigned mask) {
  return a.at[space.position[mask]];
}

wide parts_at(wide a, unsigned mask) {
  return slice_at(a, space.position[mask], space.parts);
}

wide blade_with(unsigned mask, wide parts) {
  const wide x = zeros(space.blades);
  for (size_t i = 0; i < parts.count; i++)
    parts_at(x, mask).at[i] = parts.at[i];
  return x;
}

wide product_where(bool (*counts)(unsigned, unsigned), wide a, wide b) {
  const wide x = zeros(space.blades);
  for (size_t i = 0; i < space.blades; i++)
    x.at[i] = number(0);
  for (size_t i = 0; i < space.blades; i++) {
    for (size_t j = 0; j < space.blades && !is_zero(a.at[i]); j++) {
      const unsigned left = space.mask[i], right = space.mask[j];
      const int sign = sign_of_product(left, right);
      if (sign && !is_zero(b.at[j]) &&
          (!counts || counts(left & space.vectors, right & space.vectors)))
        accumulate(coefficient(x, left ^ right), sign, a.at[i], b.at[j]);
    }
  }
  return x;
}

wide product(wide a, wide b) {
  return product_where(NULL, a, b);
}

static bool are_disjoint(unsigned a, unsigned b) {
  return !(a & b);
}

wide wedge(wide a, wide b) {
  return product_where(are_disjoint, a, b);
}

wide commutator(wide a, wide b) {
  return times_double(0.5, difference(product(a, b), product(b, a)));
}

unsigned grades_used(wide a) {
  unsigned grades = 0;
  for (size_t i = 0; i < space.blades; i++)
    grades |= (unsigned)!is_zero(a.at[i]) << grade_of(space.mask[i]);
  return grades;
}

wide grades_kept(wide a, unsigned grades) {
  const wide x = zeros(space.blades);
  for (size_t i = 0; i < space.blades; i++)
    if (grades >> grade_of(space.mask[i]) & 1)
      x.at[i] = a.at[i];
  return x;
}

wide grades_negated(wide a, unsigned grades) {
  return difference(grades_kept(a, ~grades), grades_kept(a, grades));
}

wide reverse(wide a) {
  return grades_negated(a, 1 << 2 | 1 << 3 | 1 << 6 | 1 << 7);
}

wide hermitian(wide a) {
  const wide x = reverse(a);
  for (size_t i = 0; i < space.blades; i++)
    if (__builtin_parity(space.mask[i] & (space.negative | space.imaginary)))
      x.at[i] = apply(mpfr_neg, x.at[i]);
  return x;
}

/* blade ^ dual(blade) is the pseudoscalar. */
static wide complement(wide a, bool is_dual) {
  const wide x = zeros(space.blades);
  for (size_t i = 0; i < space.blades; i++) {
    const unsigned own = space.mask[i], rest = own ^ space.vectors;
    x.at[space.position[rest]] =
        multiple(is_dual ? sign_of_order(own, rest) : sign_of_order(rest, own), a.at[i]);
  }
  return x;
}

wide dual(wide a) {
  return complement(a, true);
}
wide undual(wide a) {
  return complement(a, false);
}

wide without_vectors(wide a, unsigned vectors) {
  const wide x = zeros(space.blades);
  for (size_t i = 0; i < space.blades; i++)
    if (!(space.mask[i] & vectors))
      x.at[i] = a.at[i];
  return x;
}

wide body(wide a) {
  return without_vectors(a, space.null);
}
