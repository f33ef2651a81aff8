#include "reduce/reduce.h"

#include <math.h>

static bool find_corner(work *w, unsigned kinds, const ga_mv *values, size_t count,
                        balance *found) {
  if (kinds & TRIANGULAR ? !find_balance(w, values, count, found)
                         : !(kinds & DILATION) || !find_conformal_balance(w, values, count, found))
    return false;
  if (kinds & NOT_BELOW_ONE)
    found->exponent = (int)fmin(found->exponent, logb(mv_largest(mv_body(w, *values))));
  return found->exponent > 0;
}

/* The exponent for mv_stretch_null that leaves no null part far larger than the largest body. */
static int stretch_for(work *w, const ga_mv *values, size_t count) {
  ga_mv body = mv_body(w, values[0]);
  int least = 0;
  for (size_t i = 1; i < count; i++)
    if (mv_largest(mv_body(w, values[i])) > mv_largest(body))
      body = mv_body(w, values[i]);
  for (size_t i = 0; i < count; i++) {
    const int stretch = mv_null_balance(
        w, count == 1 ? *values : mv_add(w, body, mv_sub(w, values[i], mv_body(w, values[i]))));
    if (ldexp(CORNER_RATIO_LEAST, stretch) < 1 && stretch < least)
      least = stretch;
  }
  return least;
}

static const frame *centre_for(work *w, unsigned kinds, ga_mv a) {
  frame f;
  const bool is_found = kinds & SINGULAR_CENTRE ? is_off_centre(w, a) && find_centre(w, a, &f)
                                                : find_regular_centre(w, a, &f);
  return is_found ? work_copy(w, &f, 1, sizeof f) : NULL;
}

reduction reduce(work *w, unsigned kinds, ga_mv *values, size_t count) {
  reduction r = {0};
  for (; r.corner_count < CORNERS_MOST &&
         find_corner(w, kinds, values, count, r.corners + r.corner_count);
       r.corner_count++)
    for (size_t i = 0; i < count; i++)
      values[i] = balanced(w, r.corners[r.corner_count], values[i]);
  r.is_flat = kinds & FLAT && flatten_all(w, values, count);
  if (kinds & (CENTRE | SINGULAR_CENTRE) && !r.is_flat) {
    ASSERT(count == 1);
    r.centre = centre_for(w, kinds, *values);
    *values = r.centre ? r.centre->centred : *values;
  }
  r.stretch = kinds & NULL_PARTS && values->algebra.null ? stretch_for(w, values, count) : 0;
  for (size_t i = 0; r.stretch && i < count; i++) {
    require_stretch_kept(w, mv_stretch_loses(w, values[i], r.stretch, 0));
    values[i] = mv_stretch_null(w, values[i], r.stretch);
  }
  return r;
}

ga_mv reduce_alike(work *w, const reduction *r, ga_mv a) {
  ASSERT(!r->is_flat && !r->centre);
  for (size_t i = 0; i < r->corner_count; i++)
    a = balanced(w, r->corners[i], a);
  return mv_stretch_null(w, a, r->stretch);
}

ga_mv restore(work *w, const reduction *r, ga_mv x) {
  x = mv_stretch_null(w, x, -r->stretch);
  x = r->centre ? from_centre(w, r->centre, x) : r->is_flat ? mv_unflatten(w, x) : x;
  for (size_t i = r->corner_count; i--;)
    x = unbalanced(w, r->corners[i], x);
  return x;
}

typedef struct attempt {
  branch_function *function;
  ga_mv a, x;
  ga_branch branch;
} attempt;

static void run_attempt(work *w, void *context) {
  attempt *t = context;
  t->x = t->function(w, t->a, t->branch);
}

bool try_function(work *w, branch_function *function, ga_mv a, ga_branch branch, ga_mv *x) {
  attempt t = {function, a, a, branch};
  const ga_status status = work_try(w, run_attempt, &t);
  if (status && !status_is_absence(status))
    work_rethrow(w, NULL);
  *x = t.x;
  return !status;
}

ga_mv with_reductions(work *w, branch_function *function, ga_mv a, ga_branch branch) {
  ga_mv reduced = a, x;
  const reduction r = reduce(w, TRIANGULAR | FLAT | CENTRE, &reduced, 1);
  if (!r.is_flat)
    return restore(w, &r, function(w, reduced, branch));
  if (try_function(w, function, reduced, branch, &x) && (mv_is_even(x) || !mv_is_even(a)))
    return restore(w, &r, x);
  const reduction corners = reduce(w, TRIANGULAR, &a, 1);
  return restore(w, &corners, function(w, a, branch));
}
