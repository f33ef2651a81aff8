/* The logarithm of a rotor and the exponential of a bivector, in closed form for n <= 5. */
#include "analytic/analytic.h"

#include <math.h>

/* A bivector this much longer than its eigenvalues would lose digits to repeated squaring. */
#define SCREW_DOMINANCE 4.0
/* Nearer to its branch cut, the closed form loses digits. */
#define ROTOR_LOG_MARGIN 0.125

/* z / sinh(z) as a function of c = cosh(z); analytic except for c <= -1. */
static cplx angle_ratio(cplx c) {
  const cplx z = cacosh(c);
  return cabs(z) < sqrt(DBL_EPSILON) ? 1 : z / csinh(z);
}

static double distance_from_cut(cplx c) {
  return creal(c) < -1 ? fabs(cimag(c)) : cabs(c + 1);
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
  if (a.algebra.n > VERSOR_VECTORS_MOST || mv_term_count(mv_grade(w, a, 2)) != mv_term_count(a) ||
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
