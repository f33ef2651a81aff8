/* Roots and logarithms that keep a rotor's structure. */
#include "functions/roots.h"

#include <math.h>

ga_mv rotor_polish(work *w, ga_mv x, ga_mv a) {
  ga_mv polished = x;
  for (int step = 0; step < 4; step++) { /* Newton's iteration for x (reverse(x) x)^(-1/2) */
    const ga_mv defect = mv_plus(w, mv_mul(w, mv_reverse(w, polished), polished), -1);
    if (!(mv_length(defect) > POLISH_RESIDUAL * mv_length(polished)))
      break;
    polished = mv_combine(w, 1, polished, -0.5, mv_mul(w, polished, defect));
  }
  return root_is_valid(w, polished, a) ? polished : x;
}

/* j = y (-y^2)^(-1/2) on the range of the projector: it squares to minus the projector. */
static bool unit_from(work *w, ga_mv y, ga_mv projector, ga_mv *unit) {
  y = mv_mul(w, y, projector);
  const double length = mv_length(mv_body(w, y));
  if (!(length * UNIT_NORM_MOST > 1))
    return false;
  y = mv_divide(w, y, length);
  ga_mv root, reciprocal;
  const ga_mv square = mv_plus(w, mv_combine(w, -1, mv_mul(w, y, y), -1, projector), 1);
  if (!principal_root(w, square, &root) || !try_inverse(w, root, &reciprocal))
    return false;
  *unit = mv_mul(w, y, reciprocal);
  return mv_length(*unit) < UNIT_NORM_MOST;
}

/* Negates a on the range of the projector, takes the principal root, and turns that range by a
 * quarter in a plane that commutes with a: each coordinate plane in turn, then mixtures. */
static bool quarter_turn_root(work *w, ga_mv a, ga_mv projector, ga_mv *x) {
  ga_mv root, unit;
  if (!principal_root(w, mv_combine(w, 1, a, -2, mv_mul(w, a, projector)), &root))
    return false;
  const size_t n = a.algebra.n, count = n * (n - 1) / 2;
  const blade *planes = blade_table(w, a.algebra.n) + 1 + n;
  const span even = span_even(blade_all(a.algebra.n));
  const commutant c = commutant_of(w, a, &even, planes, count);
  uint64_t state = 1;
  double best = INFINITY;
  for (size_t attempt = 0; attempt < count + SEARCH_TRIES && best > 2; attempt++) {
    const ga_mv y = attempt < count
                        ? commutant_nearest(w, &c, mv_term(w, a.algebra, planes[attempt], 1))
                        : commutant_member(w, &c, a.algebra, &state);
    if (!unit_from(w, y, projector, &unit) || mv_length(unit) >= best)
      continue;
    const ga_mv candidate = mv_mul(w, root, mv_plus(w, mv_sub(w, unit, projector), 1));
    if (root_is_valid(w, candidate, a)) {
      best = mv_length(unit);
      *x = candidate;
    }
  }
  return isfinite(best);
}

/* For n <= 5 the grade-4 part w squares to a scalar, and (1 +- w/|w|)/2 separate the two angles. */
bool rotor_root(work *w, ga_mv a, ga_mv *x) {
  if (a.algebra.n < 2 || a.algebra.n > COMMUTANT_SPAN_MOST)
    return false;
  if (quarter_turn_root(w, a, mv_term(w, a.algebra, 0, 1), x))
    return true;
  binomial form;
  if (!as_binomial(w, mv_grade(w, a, 4), &form) || form.sign <= 0)
    return false;
  return quarter_turn_root(w, a, binomial_value(w, form, 0.5, -0.5 / form.radius), x) ||
         quarter_turn_root(w, a, binomial_value(w, form, 0.5, 0.5 / form.radius), x);
}

/* z / sinh(z) as a function of c = cosh(z); analytic except for c <= -1. */
static cplx angle_ratio(cplx c) {
  const cplx z = cacosh(c);
  return cabs(z) < sqrt(DBL_EPSILON) ? 1 : z / csinh(z);
}

static double distance_from_cut(cplx c) {
  return creal(c) < -1 ? fabs(cimag(c)) : cabs(c + 1);
}

/* For n <= 5, in twice the precision: the large terms of a conformal translation cancel in it. */
static ga_mv compensated_product(work *w, ga_mv a, ga_mv b) {
  double sums[1 << ROTOR_VECTORS_MOST] = {0}, lost[1 << ROTOR_VECTORS_MOST] = {0};
  a = mv_sparse(w, a);
  b = mv_sparse(w, b);
  for (size_t i = 0; i < a.count; i++) {
    for (size_t j = 0; j < b.count; j++) {
      if (a.blades[i] & b.blades[j] & a.algebra.null)
        continue;
      const blade k = a.blades[i] ^ b.blades[j];
      const double left = blade_product_negative(a.algebra.negative, a.blades[i], b.blades[j])
                              ? -a.coefs[i]
                              : a.coefs[i];
      const double product = left * b.coefs[j], next = sums[k] + product, taken = next - sums[k];
      lost[k] += fma(left, b.coefs[j], -product) + ((sums[k] - (next - taken)) + (product - taken));
      sums[k] = next;
    }
  }
  const blade *order = blade_table(w, a.algebra.n);
  ga_mv x = mv_reserve(w, a.algebra, COUNT_OF(sums));
  for (size_t i = 0; i < blade_bit(a.algebra.n); i++)
    mv_push(&x, order[i], sums[order[i]] + lost[order[i]]);
  return x;
}

/* f(form), for an f that is analytic within four times `contour` of the scalar part. */
static ga_mv binomial_function(work *w, binomial form, cplx (*f)(cplx), double contour) {
  enum { POINTS = 28 };
  const cplx gap = form.sign < 0 ? complex_of(0, form.radius) : form.radius;
  const cplx up = f(form.scalar + gap), down = f(form.scalar - gap);
  cplx slope = 0;
  if (form.radius > contour / 4) {
    slope = (up - down) / (2 * gap);
  } else if (mv_largest(form.rest) >
             0) { /* the difference would cancel: Cauchy's integral instead */
    for (int k = 0; k < POINTS; k++) {
      const cplx offset = contour * cexp(complex_of(0, 2 * acos(-1) * (k + 0.5) / POINTS));
      slope += f(form.scalar + offset) * offset / (offset * offset - gap * gap) / POINTS;
    }
  }
  return binomial_value(w, form, creal(up + down) / 2, creal(slope));
}

/* For n <= 5, a = cosh(B) + sinh(B), and cosh(B) = a0 + w has two eigenvalues. So B is the bivector
 * part times angle_ratio(a0 + w). This needs no inverse, so it takes large boosts and translations.
 */
bool rotor_logarithm(work *w, ga_mv a, ga_mv *x) {
  binomial form;
  if (!as_binomial(w, mv_plus(w, mv_grade(w, a, 4), mv_scalar(a)), &form))
    return false;
  const cplx lower = form.scalar - (form.sign < 0 ? complex_of(0, form.radius) : form.radius);
  if (distance_from_cut(lower) < ROTOR_LOG_MARGIN)
    return false;
  const ga_mv ratio = binomial_function(w, form, angle_ratio, distance_from_cut(form.scalar) / 4);
  *x = mv_grade(w, compensated_product(w, mv_grade(w, a, 2), ratio), 2);
  return true;
}

static cplx cosh_of_root(cplx z) {
  return ccosh(csqrt(z));
}

static cplx sinh_ratio_of_root(cplx z) {
  return cabs(z) < DBL_EPSILON ? 1 : csinh(csqrt(z)) / csqrt(z);
}

bool screw_exponential(work *w, ga_mv a, ga_mv *x) {
  binomial square;
  if (a.algebra.n > ROTOR_VECTORS_MOST || mv_term_count(mv_grade(w, a, 2)) != mv_term_count(a) ||
      !as_binomial(
          w, mv_grades(w, compensated_product(w, a, a), &(grade_set){{[0] = true, [4] = true}}),
          &square))
    return false;
  const double size = sqrt(fabs(square.scalar) + square.radius) + 1;
  if (!(mv_length(mv_body(w, a)) > SCREW_DOMINANCE * size))
    return false;
  *x = mv_add(
      w, binomial_function(w, square, cosh_of_root, size),
      mv_grade(w, compensated_product(w, a, binomial_function(w, square, sinh_ratio_of_root, size)),
               2));
  return true;
}
