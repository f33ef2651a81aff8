/* Finds the extra blades that a root needs when the input's own subalgebra holds none. */
#include "roots/parts.h"

#include <math.h>

/* More blades do not mend a root that is ill-conditioned in this many subalgebras. */
enum { UNSURE_ROOMS_MOST = 3 };

/* Where v^2 is a scalar, v b + b v commutes with v: for a vector and a trivector b, a plane
 * orthogonal to v. */
static bool unit_beside(work *w, ga_mv v, const span *ambient, ga_mv *unit) {
  v = scaled_of(w, v).value;
  for (unsigned i = 0; i + 3 <= v.algebra.n; i++) {
    const blade three = (blade)7 << i;
    const ga_mv b = mv_term(w, v.algebra, three, 1),
                y = mv_add(w, mv_mul(w, v, b), mv_mul(w, b, v));
    double square;
    if (!span_reduce(ambient, three) && product_is_scalar(w, y, y, &square) &&
        -square * UNIT_NORM_MOST > pow(mv_length(y), 2)) {
      *unit = mv_divide(w, y, sqrt(-square));
      return true;
    }
  }
  return false;
}

/* Any other eigenvalue could leave the principal branch by the factor i. */
static bool is_all_negative(work *w, ga_mv a) {
  return !span_of(mv_body(w, a)).rank;
}

/* With a unit j that commutes with a and squares to -1, the root of a negative part is j times
 * that of its opposite. */
bool root_with_unit(work *w, ga_mv a, const span *ambient, ga_mv *x) {
  const span own = span_of(a), commutant = span_commutant(ambient, &own);
  const blade mask = w->imaginary ? w->imaginary : span_negative_square(a.algebra, &commutant);
  ga_mv unit = mv_term(w, a.algebra, mask, 1);
  binomial form;
  const bool is_binomial = as_rounded_binomial(w, a, &form);
  if (is_binomial && form.sign > 0 && form.scalar >= form.radius * (1 - CLUSTER_TOLERANCE))
    unit = mv_reserve(w, a.algebra, 0); /* a multiple of an idempotent needs none */
  else if (!mask &&
           !(is_binomial && own.rank > SMALL_SPAN && unit_beside(w, form.rest, ambient, &unit)))
    return false;
  if (is_binomial && form.sign > 0) {
    *x = mv_reserve(w, a.algebra, 0);
    for (int side = 1; side >= -1; side -= 2) {
      const double value = form.scalar + side * form.radius;
      const double root = fabs(value) <= CLUSTER_TOLERANCE * form.radius ? 0 : sqrt(fabs(value));
      const ga_mv part = binomial_value(w, form, root / 2, side * root / (2 * form.radius));
      *x = mv_add(w, *x, value < 0 ? mv_mul(w, unit, part) : part);
    }
  } else if ((!w->imaginary || is_all_negative(w, a)) && principal_root(w, mv_scale(w, a, -1), x)) {
    *x = mv_mul(w, unit, *x);
  } else {
    return false;
  }
  return root_is_valid(w, *x, a);
}

/* A commuting root of -1 makes the ring complex. An anticommuting pair that commutes with the room
 * doubles every Jordan block, or does after a second pair. Failing those, any blade helps. */
static bool widen(ga_algebra algebra, span *room, const span *ambient, bool first_time) {
  const span commutant = span_commutant(ambient, room);
  if (first_time && span_add(room, span_negative_square(algebra, &commutant)))
    return true;
  for (unsigned i = 0; i < commutant.rank; i++) {
    for (unsigned j = 0; j < i; j++) {
      if (blades_anticommute(commutant.basis[i], commutant.basis[j])) {
        span_add(room, commutant.basis[i]);
        return span_add(room, commutant.basis[j]);
      }
    }
  }
  for (unsigned i = 0; i < ambient->rank; i++)
    if (span_add(room, ambient->basis[i]))
      return true;
  return false;
}

verdict plan_with_room(work *w, ga_mv a, span start, const span *ambient, bool all_signs,
                       root_plan **plan) {

  for (int rooms = 0, unsure = 0;; rooms++) {
    const work_mark mark = work_here(w);
    const verdict v = plan_roots(w, a, &start, all_signs, plan);
    if (v == ROOT_FOUND)
      return v;
    work_release(w, mark);
    unsure += v == ROOT_UNSURE;
    if (unsure == UNSURE_ROOMS_MOST || !widen(a.algebra, &start, ambient, rooms == 0))
      return v;
  }
}
