/* Roots that keep a rotor's structure. */
#include "roots/parts.h"

#include <math.h>

/* Random planes that are tried after the coordinate planes. */
enum { SEARCH_TRIES = 24 };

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
    if (!unit_from(w, y, projector, &unit) || mv_length(unit) >= (1 - TIE_TOLERANCE) * best)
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
