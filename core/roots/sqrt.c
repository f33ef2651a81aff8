/* ga_sqrt chooses a square root: the principal one, else a rotor, else an even one, else any. Read
 * it from the end. */
#include <math.h>

#include "roots/parts.h"

/* With this share of the length in its scalar, a multivector hardly ever has a negative eigenvalue.
 */
#define DOMINANT_SCALAR 0.9

static verdict any_root_of_body(work *w, ga_mv body, const span *ambient, ga_mv *x) {
  if (principal_root(w, body, x) && root_mend(w, x, body))
    return ROOT_FOUND;
  if (mv_largest(body) == 0) {
    *x = body;
    return ROOT_FOUND;
  }
  if (root_with_unit(w, body, ambient, x))
    return ROOT_FOUND;
  root_plan *plan;
  /* With i in the room, each negative eigenvalue gets the root i times a positive number. */
  const verdict v = plan_with_room(w, body, span_of_with_numbers(w, body), ambient, false, &plan);
  if (v == ROOT_FOUND)
    *x = plan_first_root(plan);
  return v;
}

/* Other signs can keep eigenvalues from cancelling, which is what stops a root from extending. */
static bool lift_some_root(work *w, ga_mv a, const span *non_null, ga_mv *x) {
  root_plan *plan;
  bool isolated;
  if (non_null->rank > COMMUTANT_SPAN_MOST ||
      plan_roots(w, mv_body(w, a), non_null, true, &plan) != ROOT_FOUND)
    return false;
  const size_t signs = plan_sign_count(plan);
  for (uint64_t choice = 0; choice < SEARCH_STEPS && (signs >= 64 || choice >> signs == 0);
       choice++) {
    const work_mark mark = work_here(w);
    *x = plan_root(w, plan, choice, &isolated);
    if (lift_root(w, a, x) && root_is_valid(w, *x, a))
      return true;
    work_release(w, mark);
  }
  return false;
}

static verdict root_within(work *w, ga_mv a, bool even, ga_mv *x) {
  const blade solid = blade_all(a.algebra.n) & ~a.algebra.null;
  const span non_null = even ? span_even(solid) : span_with_numbers(w, solid);
  const ga_mv body = mv_body(w, a);
  if (null_vectors_used(a) && root_with_unit(w, a, &non_null, x))
    return ROOT_FOUND;
  const verdict v = any_root_of_body(w, body, &non_null, x);
  if (v != ROOT_FOUND || !null_vectors_used(a))
    return v; /* the body of a root is a root of the body */
  const ga_mv start = *x;

  return (lift_root(w, a, x) && root_is_valid(w, *x, a)) ||
                 root_in_commutant(w, a, even, start, x) || lift_some_root(w, a, &non_null, x)
             ? ROOT_FOUND
             : ROOT_UNSURE;
}

/* Zero eigenvalues without a nilpotent part leave the principal root well defined. */
static bool singular_principal_root(work *w, ga_mv a, ga_mv *x) {
  const span own = span_of_with_numbers(w, mv_body(w, a)), none = {0};
  binomial form;
  if (mv_largest(a) == 0) {
    *x = a;
    return true;
  }
  if (!w->imaginary && as_rounded_binomial(w, a, &form))
    return form.sign > 0 && root_with_unit(w, a, &none, x);
  root_plan *plan;
  if (null_vectors_used(a) || plan_roots(w, a, &own, false, &plan) != ROOT_FOUND ||
      !plan_is_principal(plan))
    return false;
  *x = plan_first_root(plan);
  return true;
}

/* Over C, the principal root of a negative eigenvalue is the one from above the axis. */
static bool root_above_axis(work *w, ga_mv a, ga_mv *x) {
  const span all = span_with_numbers(w, blade_all(a.algebra.n) & ~a.algebra.null);
  return w->imaginary && try_inverse(w, mv_body(w, a), x) &&
         any_root_of_body(w, mv_body(w, a), &all, x) == ROOT_FOUND && lift_root(w, a, x) &&
         root_is_valid(w, *x, a);
}

/* A null part that was magnified may be mostly rounding error, so it is also tried as given. */
static verdict root_at_some_scale(work *w, scaled unit, bool even, ga_mv *x) {
  const verdict v = root_within(w, unit.value, even, x);
  if (v != ROOT_UNSURE || unit.stretch <= 0 ||
      root_within(w, mv_stretch_null(w, unit.value, -unit.stretch), even, x) != ROOT_FOUND)
    return v;
  *x = mv_stretch_null(w, *x, unit.stretch);
  return ROOT_FOUND;
}

bool without_negligible_turn(work *w, ga_mv a, ga_mv *near) {
  const double allowed = EQUATION_TOLERANCE * mv_length(a);
  const ga_mv turn = mv_body(w, mv_without_scalar(w, a));
  if (mv_scalar(a) >= 0 || !null_vectors_used(a) || mv_length(turn) > allowed)
    return false;
  *near = mv_sub(w, a, turn);
  if (mv_length(mv_grade(w, *near, 4)) <= allowed)
    *near = mv_sub(w, *near, mv_grade(w, *near, 4));
  return true;
}

static bool root_of_neighbour(work *w, ga_mv a, ga_mv *x) {
  ga_mv near;
  return without_negligible_turn(w, a, &near) && rotor_root(w, near, x) &&
         mv_length(compensated_residual(w, a, *x, *x)) <= EQUATION_TOLERANCE * mv_length(a);
}

/* Whether rounding alone could break the equation. That it does not would be luck, which differs
 * between models and CPUs. */
static bool is_too_long(work *w, ga_mv x, ga_mv a) {
  if (!null_vectors_used(a) || mv_length(x) * DBL_EPSILON <= EQUATION_TOLERANCE * mv_length(a))
    return false;
  const ga_mv bivector = mv_grade(w, x, 2);
  double terms = 0;
  for (size_t i = 0; i < bivector.count; i++)
    for (size_t j = 0; j < i; j++)
      terms +=
          bivector.blades[i] & bivector.blades[j] ? 0 : fabs(bivector.coefs[i] * bivector.coefs[j]);
  return terms * DBL_EPSILON > EQUATION_TOLERANCE * mv_length(a);
}

static _Noreturn void fail_unpaired(work *w, scaled unit, double eigenvalue) {
  work_fail(w, GA_NOROOT,
            "no real square root: none exists in %s, because %.6g is a negative eigenvalue of A "
            "with no partner",
            algebra_name_of(unit.value.algebra).text, ldexp(eigenvalue, unit.exponent));
}

/* The quick proof needs the matrix of the whole algebra, so it is for what nearly fills that. */
static void require_paired_eigenvalues(work *w, scaled unit) {
  const ga_mv body = mv_body(w, unit.value);
  const span whole = span_of_vectors(blade_all(body.algebra.n) & ~body.algebra.null);
  double eigenvalue;
  if (whole.rank <= w->span_limit && span_of(body).rank + 1 >= whole.rank &&
      4 * mv_term_count(body) > blade_bit(whole.rank) &&
      mv_scalar(body) < DOMINANT_SCALAR * mv_length(body) &&
      is_unpaired_within(w, &whole, body, &eigenvalue) && !isnan(eigenvalue))
    fail_unpaired(w, unit, eigenvalue);
}

/* For an even multivector that has no even root, in an algebra whose matrices are complex. */
static bool root_with_turned_cut(work *w, ga_mv a, ga_mv *x) {
  const span even = span_even(blade_all(a.algebra.n)),
             whole = span_of_vectors(blade_all(a.algebra.n));
  return !a.algebra.null && whole.rank <= w->span_limit && span_of(a).rank == even.rank &&
         representation_get(w, a.algebra, &whole)->parts == 2 &&
         is_unpaired_within(w, &even, a, NULL) &&
         by_engine_within(w, engine_turned_root, &whole, a, x);
}

static _Noreturn void fail_without_root(work *w, scaled unit) {
  if (w->imaginary)
    work_fail(w, GA_NOROOT,
              "no square root: A has a nilpotent part, one with a power that is 0, and that part "
              "is no square");
  const ga_algebra algebra = unit.value.algebra;
  const double obstacle = unpaired_eigenvalue(w, mv_body(w, unit.value));
  if (obstacle < 0)
    fail_unpaired(w, unit, obstacle);
  work_fail(w, GA_NOROOT,
            "no real square root: none exists in %s, because A has a nilpotent part, one with a "
            "power that is 0, and that part is no square",
            algebra_name_of(algebra).text);
}

static ga_mv other_root(work *w, scaled unit, ga_branch branch) {
  const ga_mv a = unit.value;
  ga_mv x;
  if (branch == GA_PRINCIPAL) {
    if (singular_principal_root(w, a, &x) || root_above_axis(w, a, &x))
      return x;
    work_fail(w, GA_NOROOT,
              "there is no principal square root: an eigenvalue is %szero with a nilpotent part",
              w->imaginary ? "" : "negative, or ");
  }
  if (may_be_rotor(w, a) &&
      (root_with_turned_cut(w, a, &x) || rotor_root(w, a, &x) || root_of_neighbour(w, a, &x) ||
       root_at_some_scale(w, unit, true, &x) == ROOT_FOUND))
    return x;
  const verdict v = root_at_some_scale(w, unit, false, &x);
  if (v == ROOT_FOUND)
    return x;
  if (v == ROOT_NONE)
    fail_without_root(w, unit);
  if (null_vectors_used(a))
    work_fail(
        w, GA_NOROOT,
        "no real square root: none found by a search, which with null vectors is not a proof");
  work_fail(w, GA_NOCONVERGENCE,
            "the square root is too ill-conditioned to compute in double precision");
}

/* Of a multivector of unit size. */
static ga_mv chosen_root(work *w, scaled unit, ga_branch branch) {
  const ga_mv a = unit.value;
  const work_mark mark = work_here(w);
  ga_mv x, neighbour;
  if (branch != GA_PRINCIPAL && !w->imaginary)
    require_paired_eigenvalues(w, unit);
  if (principal_root(w, a, &x)) {
    x = root_polish(w, x, a);
    if (branch != GA_PRINCIPAL && may_be_rotor(w, a) && is_too_long(w, x, a) &&
        root_of_neighbour(w, a, &neighbour))
      return mv_leading_positive(w, neighbour);
    if (root_mend(w, &x, a))
      return x;
  }
  work_release(w, mark);
  x = other_root(w, unit, branch);
  return w->imaginary ? x : mv_leading_positive(w, x);
}

static ga_mv root_in_place(work *w, ga_mv a, ga_branch branch) {
  const bool rotor = is_rotor(w, a);
  /* Near -1 the root divides the null part by the small rest, and is long enough as it is. */
  const bool grows =
      null_vectors_used(a) && is_near_negative_scalar(w, a) && span_of(mv_body(w, a)).rank;
  const scaled unit = rotor || grows ? scaled_unmagnified(w, a) : scaled_of(w, a);
  const ga_mv target = unit.value;
  const ga_mv x = mv_ldexp(w, chosen_root(w, unit, branch), unit.exponent / 2.0);
  const bool cancels =
      pow(mv_length(x), 2) > CANCELLATION_MOST * ldexp(mv_length(target), unit.exponent);
  return scaled_back(
      w, unit, rotor && !cancels ? rotor_polish(w, x, mv_ldexp(w, target, unit.exponent)) : x, 0);
}

ga_mv square_root(work *w, ga_mv a, ga_branch branch) {
  ga_mv x;
  if (mv_paravector_apply(w, PARAVECTOR_ROOT, a, branch, &x) == FOUND)
    return x;
  return with_reductions(w, root_in_place, a, branch);
}

void run_sqrt(work *w, call *c) {
  c->out->mv = square_root(w, c->in->mv, option_at(c, 1));
}
