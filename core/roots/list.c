/* All spectral roots, one at a time (Dargys and Acus, Spectral square roots of the multivector). */
#include "roots/parts.h"

#include <math.h>

struct root_list {
  ga_mv given;
  scaled square;   /* the same, reduced */
  root_plan *plan; /* for its body; NULL if there is no root */
  bool is_subalgebra;
  span isolated_span; /* the body's subalgebra and the centre, where the isolated roots lie */
  uint64_t choice;
  bool has_fallback; /* with null vectors: one root and its opposite, where no spectral root extends
                      */
  ga_mv fallback;
  reduction reduction;
};

static void find_fallback(work *w, void *context) {
  root_list *s = context;
  s->fallback = square_root(w, s->square.value, GA_ANY_BRANCH);
}

static bool next_spectral(work *w, root_list *s, ga_mv *x, bool *isolated);

root_list *roots_of(work *w, ga_mv a) {
  root_list *s = ZEROS(w, root_list, 1);
  s->given = a = mv_sparse(w, a); /* a copy: the cursor outlives its arguments */
  s->reduction = reduce(w, TRIANGULAR | CENTRE, &a, 1);
  s->square = scaled_of(w, a);
  const ga_mv body = mv_body(w, s->square.value);
  const blade solid = blade_all(a.algebra.n) & ~a.algebra.null & ~w->imaginary;
  const span ambient = span_with_numbers(w, solid);
  s->isolated_span = span_of_with_numbers(w, body);
  span_add(&s->isolated_span, blade_is_odd(solid) ? solid : 0);
  const span start = ambient.rank > ALL_ROOTS_VECTORS ? s->isolated_span : ambient;
  s->is_subalgebra = start.rank < ambient.rank;
  const verdict v = plan_with_room(w, body, start, &ambient, true, &s->plan);
  if (v == ROOT_UNSURE)
    work_fail(w, GA_NOCONVERGENCE,
              "the roots are too ill-conditioned to compute in double precision");
  if (v == ROOT_NONE)
    s->plan = NULL;
  ga_mv x;
  bool isolated;
  if (s->plan && null_vectors_used(a) && !next_spectral(w, s, &x, &isolated)) {
    const ga_status status = work_try(w, find_fallback, s);
    if (status && status != GA_NOROOT)
      work_rethrow(w, NULL);
    s->has_fallback = !status;
    s->plan = NULL;
  }
  s->choice = 0;
  return s;
}

double roots_left(const root_list *s) {
  const double total = s->plan
                           ? ldexp(1, (int)fmin((double)plan_sign_count(s->plan), DBL_MAX_EXP - 1))
                           : 2 * s->has_fallback;
  return total - (double)s->choice;
}

static _Noreturn void fail_ill_conditioned(work *w, const root_list *s) {
  work_fail(w, GA_NOCONVERGENCE, "root %.0f is too ill-conditioned to compute in double precision",
            (double)s->choice);
}

static bool next_spectral(work *w, root_list *s, ga_mv *x, bool *isolated) {
  for (unsigned skipped = 0; roots_left(s) > 0; skipped++) {
    const work_mark mark = work_here(w);
    *x = plan_root(w, s->plan, s->choice++, isolated);
    if (*isolated && !s->is_subalgebra)
      *x = mv_coset(w, *x, &s->isolated_span, 0); /* the rest is rounding error */
    if (lift_root(w, s->square.value, x) && root_mend(w, x, s->square.value)) {
      if (*isolated && (s->is_subalgebra || x->algebra.null))
        *isolated = sylvester_is_regular(w, *x, *x);
      return true;
    }
    if (!null_vectors_used(s->square.value))
      fail_ill_conditioned(w, s);
    if (skipped == LIMIT_ROOTS)
      work_fail(w, GA_LIMIT, "%d roots of the body in a row do not extend; that is the limit",
                LIMIT_ROOTS);
    work_release(w, mark);
  }
  return false;
}

bool roots_next(work *w, root_list *s, ga_mv *x, bool *isolated) {
  if (s->has_fallback && s->choice < 2) {
    *x = mv_scale(w, s->fallback, s->choice++ ? -1 : 1);
    *isolated = false;
  } else if (!s->plan || !next_spectral(w, s, x, isolated)) {
    return false;
  }
  /* The way back magnifies the rounding of a root that is long even where A is not. It can also
   * round away a small corner beside the large one. */
  const bool is_long = mv_length(mv_body(w, *x)) > CANCELLATION_MOST;
  *x = restore(w, &s->reduction, scaled_back(w, s->square, *x, s->square.exponent / 2.0));
  if ((is_long || s->reduction.corner_count) && changes_anything(&s->reduction) &&
      !root_is_valid(w, *x, s->given))
    fail_ill_conditioned(w, s);
  return true;
}
