#include "models.h"

#include <math.h>

bool is_conformal(void) {
  return space.n >= 3 && !space.null && !space.imaginary && space.negative == space.blades / 2;
}

bool is_projective(void) {
  return space.n >= 2 && space.null == 1 && !space.negative && !space.imaginary;
}

unsigned dimension(void) {
  return is_conformal()                                  ? space.n - 2
         : is_projective()                               ? space.n - 1
         : space.null | space.negative | space.imaginary ? 0
                                                         : space.n;
}

unsigned axis(unsigned k) {
  return 1u << (k + is_projective());
}

unsigned far_vectors(void) {
  return is_conformal() ? space.negative / 2 * 3 : space.null;
}

static wide at_infinity(void) {
  return sum(blade_times(space.negative / 2, number(1)), blade_times(space.negative, number(1)));
}

bool is_flat(wide a) {
  const unsigned e_plus = space.negative / 2;
  for (unsigned b = 0; is_conformal() && b < e_plus; b++)
    if (!mpfr_equal_p(coefficient(a, b | e_plus), coefficient(a, b | space.negative)) ||
        !is_zero(coefficient(a, b | far_vectors())))
      return false;
  return is_conformal();
}

wide vector_along_axes(wide coordinates) {
  const wide x = constant(0);
  for (unsigned k = 0; k < dimension(); k++)
    x.at[space.position[axis(k)]] = coordinates.at[k];
  return x;
}

wide point_for(wide coordinates) {
  const wide x = vector_along_axes(coordinates);
  if (is_projective())
    return dual(sum(blade_times(1, number(1)), x));
  if (!is_conformal())
    return x;
  const wide origin =
      sum(blade_times(space.negative, number(0.5)), blade_times(space.negative / 2, number(-0.5)));
  return sum(sum(origin, x), scaled_by(multiple(0.5, dot(x, x)), at_infinity()));
}

bool coordinates_for(wide point, wide *coordinates) {
  const wide v = is_projective() ? undual(point) : point;
  real weight = is_projective() ? coefficient(v, 1)
                : is_conformal()
                    ? minus(coefficient(v, space.negative), coefficient(v, space.negative / 2))
                    : number(1);
  *coordinates = zeros(dimension());
  for (unsigned k = 0; k < dimension(); k++)
    coordinates->at[k] = over(coefficient(v, axis(k)), weight);
  return !is_zero(weight);
}

wide translator(wide coordinates) {
  if (!is_projective() && !is_conformal())
    return constant(1);
  const wide t = vector_along_axes(coordinates);
  const wide generator =
      is_projective() ? product(blade_times(1, number(1)), t) : product(t, at_infinity());
  return sum(constant(1), times_double(-0.5, generator));
}

real reverse_scalar(wide a) {
  real total = number(0);
  for (size_t i = 0; i < space.blades; i++)
    if (!(space.mask[i] & space.null))
      accumulate(total, grade_of(space.mask[i] & space.negative) % 2 ? -1 : 1, a.at[i], a.at[i]);
  return total;
}

static bool is_mainly_odd(wide v) {
  return is_within(length_of(grades_kept(v, EVEN_GRADES)), 1,
                   length_of(grades_kept(v, ODD_GRADES)));
}

static wide sandwiched(wide v, wide x) {
  const wide given = is_mainly_odd(v) ? grades_negated(x, ODD_GRADES) : x;
  return scaled_by(over(number(1), reverse_scalar(v)), product(product(v, given), reverse(v)));
}

wide image_under(wide v, wide x) {
  return grades_kept(sandwiched(v, x), grades_used(x));
}

bool unit_versor(wide a, wide *v) {
  const wide square = times_double(is_negative(reverse_scalar(a)) ? -1 : 1, product(reverse(a), a));
  if (!power_of(square, -0.5, v))
    return false;
  *v = product(a, *v);
  return true;
}

double versor_defect(wide a) {
  real square = reverse_scalar(a);
  if (is_zero(square))
    return INFINITY;
  real stray = length_of(grades_kept(a, is_mainly_odd(a) ? EVEN_GRADES : ODD_GRADES));
  real defect = larger(over(stray, apply(mpfr_sqrt, apply(mpfr_abs, square))),
                       over(length_of(grades_kept(product(reverse(a), a), ~1u)), square));
  /* Above n = 5 that is not enough: a versor must also take vectors to vectors. */
  for (unsigned k = 0; space.n > 5 && k < space.n; k++)
    defect =
        larger(defect, length_of(grades_kept(sandwiched(a, blade_times(1u << k, number(1))), ~2u)));
  return rounded(defect);
}
