/* The repair of a versor that has drifted. */
#include "algebra/model.h"
#include "versor/versor.h"

#include <math.h>

/* With reverse(a) a = s (1 + p) and p^2 a scalar, a (1 + p)^(-1/2) / sqrt |s| (De Keninck and
 * Roelfs, Normalization, square roots, and the exponential and logarithmic maps in geometric
 * algebras of less than 6D). */
static bool by_formula(work *w, ga_mv a, ga_mv *v) {
  const ga_mv square = compensated_product(w, mv_reverse(w, a), a);
  const double s = mv_scalar(square);
  const ga_mv p = mv_divide(w, mv_grade(w, square, 4), s);
  const double modulus = sqrt(1 - mv_scalar(compensated_product(w, p, p))),
               t = sqrt(2 * (1 + modulus));
  if (!(modulus > sqrt(SCALAR_TOLERANCE)) || !isfinite(modulus))
    return false;
  *v = mv_divide(w, mv_combine(w, t / 2, a, -1 / t, compensated_product(w, a, p)),
                 modulus * sqrt(fabs(s)));
  return true;
}

/* The nearest v is the one for which v^-1 a has no bivector part. */
static bool by_iteration(work *w, ga_mv a, ga_mv *v) {
  if (!versor_through(w, a, v))
    return false;
  for (int step = 0; step < NEWTON_STEPS_MOST; step++) {
    const double sign = reverse_square(w, *v, &(bool){0}) < 0 ? -1 : 1;
    const ga_mv rest = mv_scale(w, mv_mul(w, mv_reverse(w, *v), a), sign),
                turn = mv_grade(w, rest, 2);
    ga_mv correction;
    if (mv_length(turn) <= POLISH_RESIDUAL * mv_length(*v) * mv_length(a))
      return true;
    if (!versor_through(w, mv_plus(w, turn, mv_scalar(rest)), &correction))
      return false;
    *v = mv_mul(w, *v, correction);
  }
  return false;
}

static ga_mv repaired(work *w, ga_mv a, const char *name) {
  ga_mv v;
  if (!mv_is_even(a) && !mv_is_odd(w, a))
    work_fail(w, GA_NOTVERSOR, "%s is not a versor: it has both even and odd grades%s", name,
              quaternion_hint(a.algebra));
  const reduction flat = reduce(w, DILATION | FLAT, &a, 1);
  const bool is_small = blade_grade(mv_vectors_used(a)) <= VERSOR_VECTORS_MOST;
  const reduction centred = reduce(w, is_small ? 0 : CENTRE, &a, 1);
  const scaled unit = scaled_unmagnified(w, a);
  const double length = mv_length(mv_body(w, unit.value));
  if (!(length * length < SINGULAR_CONDITION / 2 * fabs(reverse_square(w, unit.value, &(bool){0}))))
    work_fail(w, GA_NOTVERSOR, "%s is not a versor: its norm is zero to working precision", name);
  if (!(is_small ? by_formula : by_iteration)(w, unit.value, &v))
    work_fail(w, GA_NOTVERSOR, "%s is too far from any versor to have a nearest one", name);
  return restore(w, &flat, restore(w, &centred, scaled_back(w, unit, v, 0)));
}

ga_mv nearest_versor(work *w, ga_mv a) {
  return repaired(w, a, "A");
}

ga_mv as_versor(work *w, ga_mv a, const char *name) {
  const reduction r = reduce(w, DILATION, &a, 1);
  const ga_mv odd = mv_combine(w, 0.5, a, -0.5, mv_involute(w, a)), even = mv_sub(w, a, odd);
  const ga_mv main = mv_length(odd) > mv_length(even) ? odd : even;
  const bool is_nearly_pure =
      mv_length(mv_sub(w, a, main)) <= VERSOR_TOLERANCE * mv_length(spectral_part(w, a));
  const ga_mv v = mv_scale(w, repaired(w, is_nearly_pure ? main : a, name), reverse_norm(w, main)),
              drift = mv_sub(w, a, v);
  const double share =
      fmax(mv_length(drift) / mv_length(a),
           null_vectors_used(a) ? mv_length(mv_body(w, drift)) / mv_length(mv_body(w, a)) : 0);
  if (!(share <= VERSOR_TOLERANCE))
    work_fail(w, GA_NOTVERSOR,
              "%s is not a versor: it is off by %.1e of its size, where %.0e is allowed; see "
              "ga_nearest_versor",
              name, share, VERSOR_TOLERANCE);
  return restore(w, &r, share <= SCALAR_TOLERANCE ? main : v);
}
