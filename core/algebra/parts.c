/* Maps that act on each term alone: selections, involutions and complements. */
#include "algebra/mv.h"

#include <math.h>

/* What a term is multiplied by. */
typedef double term_factor(blade b, ga_algebra algebra, const void *context);

GA_INLINE ga_mv map_terms(work *w, ga_mv a, term_factor *factor, const void *context) {
  const blade *blades = mv_blades(w, a);
  ga_mv x = mv_reserve(w, a.algebra, a.count);
  for (size_t i = 0; i < a.count; i++) {
    const double f = a.coefs[i] != 0 ? factor(blades[i], a.algebra, context) : 0;
    if (f != 0)
      mv_push(&x, blades[i], f * a.coefs[i]);
  }
  return x;
}

/* For factors that are 1 or -1, so that a dense multivector stays dense. */
GA_INLINE ga_mv map_signs(work *w, ga_mv a, term_factor *sign, const void *context) {
  const blade *blades = mv_blades(w, a);
  double *coefs = NEW(w, double, a.count);
  for (size_t i = 0; i < a.count; i++)
    coefs[i] = sign(blades[i], a.algebra, context) * a.coefs[i] + 0.0;
  return (ga_mv){a.algebra, a.count, a.blades, coefs};
}

static const double signs[2] = {1, -1};

#define TERM_FACTOR(name, value)                                                                   \
  static double name(blade b, ga_algebra algebra, const void *context) {                           \
    (void)algebra, (void)context;                                                                  \
    return (value);                                                                                \
  }

TERM_FACTOR(keep_grades, ((const grade_set *)context)->has[blade_grade(b)])
TERM_FACTOR(negate_grades, signs[((const grade_set *)context)->has[blade_grade(b)]])
TERM_FACTOR(reverse_sign, signs[blade_grade(b) / 2 % 2])
TERM_FACTOR(involute_sign, signs[blade_is_odd(b)])
TERM_FACTOR(conjugate_sign, signs[(blade_grade(b) + 1) / 2 % 2])
TERM_FACTOR(square_sign, signs[blade_product_negative(algebra.negative, b, b)])
TERM_FACTOR(keep_null_degree, blade_grade(b &algebra.null) == *(const unsigned *)context)
TERM_FACTOR(passing_sign, signs[blades_anticommute(b, *(const blade *)context)])

ga_mv mv_grades(work *w, ga_mv a, const grade_set *grades) {
  return map_terms(w, a, keep_grades, grades);
}

ga_mv mv_grade(work *w, ga_mv a, unsigned grade) {
  grade_set grades = {0};
  grades.has[grade] = true;
  return mv_grades(w, a, &grades);
}

ga_mv mv_keep_grades_of(work *w, ga_mv a, ga_mv model) {
  grade_set grades = {0};
  const blade *blades = mv_blades(w, model);
  for (size_t i = 0; i < model.count; i++)
    grades.has[blade_grade(blades[i])] |= model.coefs[i] != 0;
  return mv_grades(w, a, &grades);
}

term mv_largest_term(work *w, ga_mv a, blade shunned) {
  term best = {0, 0};
  a = mv_sparse(w, a);
  for (size_t i = 0; i < a.count; i++)
    if (!(a.blades[i] & shunned) && fabs(a.coefs[i]) > fabs(best.coef) * (1 + TIE_TOLERANCE))
      best = (term){a.blades[i], a.coefs[i]};
  return best;
}

ga_mv mv_leading_positive(work *w, ga_mv a) {
  const ga_mv body = mv_body(w, a),
              judged = mv_largest(body) > TIE_TOLERANCE * TIE_TOLERANCE * mv_largest(a) ? body : a;
  const double negligible = TIE_TOLERANCE * mv_largest(judged);
  size_t first = 0;
  while (first < judged.count && fabs(judged.coefs[first]) <= negligible)
    first++;
  return first < judged.count && judged.coefs[first] < 0 ? mv_scale(w, a, -1) : a;
}

ga_mv mv_negate_grades(work *w, ga_mv a, const grade_set *grades) {
  return map_signs(w, a, negate_grades, grades);
}

ga_mv mv_reverse(work *w, ga_mv a) {
  return map_signs(w, a, reverse_sign, NULL);
}

ga_mv mv_involute(work *w, ga_mv a) {
  return map_signs(w, a, involute_sign, NULL);
}

ga_mv mv_conjugate(work *w, ga_mv a) {
  return map_signs(w, a, conjugate_sign, NULL);
}

ga_mv mv_hermitian(work *w, ga_mv a) {
  return map_signs(w, a, square_sign, NULL);
}

ga_mv mv_pass_blade(work *w, ga_mv a, blade b) {
  return map_signs(w, a, passing_sign, &b);
}

ga_mv mv_null_degree(work *w, ga_mv a, unsigned degree) {
  return map_terms(w, a, keep_null_degree, &degree);
}

ga_mv mv_body(work *w, ga_mv a) {
  return a.algebra.null ? mv_null_degree(w, a, 0) : a;
}

ga_mv mv_without_scalar(work *w, ga_mv a) {
  if (mv_scalar(a) == 0)
    return a;
  a.coefs = work_copy(w, a.coefs, a.count, sizeof(double));
  a.coefs[0] = 0;
  return a;
}

/* Complements reverse the coefficient order. */
static ga_mv complement(work *w, ga_mv a, bool on_the_right) {
  const blade *blades = mv_blades(w, a);
  ga_mv x = mv_reserve(w, a.algebra, a.count);
  for (size_t i = a.count; i--;) {
    const blade b = blades[i], rest = b ^ blade_all(a.algebra.n);
    const bool negative =
        blade_product_negative(0, on_the_right ? b : rest, on_the_right ? rest : b);
    mv_push(&x, rest, negative ? -a.coefs[i] : a.coefs[i]);
  }
  return x;
}

ga_mv mv_dual(work *w, ga_mv a) {
  return complement(w, a, true);
}

ga_mv mv_undual(work *w, ga_mv a) {
  return complement(w, a, false);
}

ga_mv mv_stretch_null(work *w, ga_mv a, int exponent) {
  if (!exponent)
    return a;
  const blade *blades = mv_blades(w, a);
  const ga_mv x = mv_like(w, a);
  for (size_t i = 0; i < a.count; i++)
    x.coefs[i] = ldexp(a.coefs[i], exponent * (int)blade_grade(blades[i] & a.algebra.null));
  return x;
}

int mv_null_balance(work *w, ga_mv a) {
  const double body = a.algebra.null ? mv_largest(mv_body(w, a)) : 0;
  if (body == 0)
    return 0;
  const blade *blades = mv_blades(w, a);
  double exponent = INFINITY;
  for (size_t i = 0; i < a.count; i++) {
    const unsigned degree = blade_grade(blades[i] & a.algebra.null);
    if (degree && a.coefs[i] != 0)
      exponent = fmin(exponent, floor((logb(body) - logb(a.coefs[i])) / degree));
  }
  return isfinite(exponent) ? (int)exponent : 0;
}

/* A stretch by less than this power of two is harmless to any term that is far from underflow. */
enum { HARMLESS_STRETCH = -16 };

bool mv_stretch_loses(work *w, ga_mv a, int stretch, int exponent) {
  if (stretch > HARMLESS_STRETCH)
    return false;
  const ga_mv shrunk = mv_ldexp(w, mv_stretch_null(w, a, stretch), -exponent),
              back = mv_stretch_null(w, mv_ldexp(w, shrunk, exponent), -stretch);
  return mv_largest(mv_sub(w, back, a)) > CLUSTER_TOLERANCE * mv_largest(a);
}

void require_stretch_kept(work *w, bool is_lost) {
  if (is_lost)
    work_fail(w, GA_OVERFLOW,
              "the terms with null vectors differ too much in size from the others for a double to "
              "hold both");
}

ga_mv mv_coset(work *w, ga_mv a, const span *s, blade offset) {
  const blade *blades = mv_blades(w, a);
  ga_mv x = mv_reserve(w, a.algebra, a.count);
  for (size_t i = 0; i < a.count; i++)
    if (!span_reduce(s, blades[i] ^ offset))
      mv_push(&x, blades[i], a.coefs[i]);
  return x;
}
