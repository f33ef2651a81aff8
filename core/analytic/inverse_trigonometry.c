/* Inverse trigonometric and hyperbolic functions, from roots and logarithms in forms that do not
 * cancel (Kahan, Branch cuts for complex elementary functions). Each takes GA_PRINCIPAL, or
 * GA_ANY_BRANCH for a real solution where the principal value is not real. */
#include "analytic/analytic.h"
#include "roots/parts.h"

#include <math.h>

/* A value on a branch cut is approached from this far, and Newton's iteration does the rest. */
#define CUT_OFFSET 0x1p-20
/* The difference of two values that are closer loses more than two digits. */
#define VALUES_GAP_LEAST 0x1p-6
/* Any value, on any branch, solves its equation to this; see docs/promises.md. */
#define BRANCH_TOLERANCE 5e-7

static ga_mv one_plus(work *w, double sign, ga_mv a) {
  return mv_plus(w, mv_scale(w, a, sign), 1);
}

static ga_mv log_of_one_plus(work *w, ga_mv e) {
  return spectral_bound(w, e) < SERIES_RADIUS ? series_log1p(w, e)
                                              : logarithm(w, mv_plus(w, e, 1), GA_PRINCIPAL);
}

/* The imaginary part of log(1 + i a). */
static ga_mv argument_of(work *w, ga_mv a) {
  return mv_unit_part(w, log_of_one_plus(w, mv_with_unit(w, mv_reserve(w, a.algebra, 0), a)), true);
}

/* The angle with this cosine and sine, which are the hyperbolic ones if `sign` is 1 and the
 * circular ones if it is -1. The cosine's eigenvalues have no negative real part, so halving the
 * angle never cancels, however large it is. The series of the inverse sine then takes the small
 * angle. */
static ga_mv angle_from(work *w, ga_mv cosine_part, ga_mv sine_part, double sign) {
  enum { TERMS = 12 }; /* enough within SERIES_RADIUS */
  const work_mark mark = work_here(w);
  ga_mv pair[2] = {cosine_part, sine_part};
  int halvings = 0;
  for (; !(spectral_bound(w, pair[1]) < SERIES_RADIUS); halvings++) {
    if (halvings == LOG_ROOTS_MOST)
      work_fail(w, GA_NOCONVERGENCE,
                "A is too ill-conditioned for this function in double precision");
    pair[0] = square_root(w, mv_scale(w, mv_plus(w, pair[0], 1), 0.5), GA_PRINCIPAL);
    pair[1] = mv_scale(w, right_quotient(w, pair[1], pair[0]), 0.5);
    mv_keep_all(w, mark, pair, 2);
  }
  const ga_mv s = pair[1];
  const unsigned terms = TERMS + null_vectors_used(s);
  double *coefs = NEW(w, double, terms), ratio = 1;
  for (unsigned k = 1; k <= terms; k++)
    coefs[k - 1] = (ratio *= -sign * (2.0 * k - 1) / (2.0 * k)) / (2.0 * k + 1);
  return mv_ldexp(w, mv_add(w, s, mv_mul(w, s, power_series(w, mv_mul(w, s, s), coefs, terms))),
                  halvings);
}

/* a / (1 + sqrt(1 + a^2)), the tangent of half the angle. A cut is approached from its right. */
static ga_mv half_tangent(work *w, ga_mv a, ga_branch branch) {
  const ga_mv one = mv_term(w, a.algebra, 0, 1),
              square = compensated_residual(w, one, mv_scale(w, a, -1), a);
  ga_mv root;
  if (!try_function(w, square_root, square, GA_PRINCIPAL, &root)) {
    const ga_mv beside = mv_plus(w, a, CUT_OFFSET);
    root =
        square_root(w, branch == GA_PRINCIPAL ? square : mv_plus(w, mv_mul(w, beside, beside), 1),
                    GA_PRINCIPAL);
    for (int step = 0; step < MEND_STEPS; step++)
      root = mv_combine(w, 0.5, root, 0.5, left_quotient(w, root, square));
  }
  return right_quotient(w, a, mv_plus(w, root, 1));
}

static ga_mv area_tangent(work *w, ga_mv a, ga_branch branch) {
  if (branch == GA_PRINCIPAL)
    return mv_combine(w, 0.5, log_of_one_plus(w, a), -0.5, log_of_one_plus(w, mv_scale(w, a, -1)));
  return mv_scale(w, logarithm(w, right_quotient(w, one_plus(w, 1, a), one_plus(w, -1, a)), branch),
                  0.5);
}

static ga_mv arc_tangent(work *w, ga_mv a, ga_branch branch) {
  return branch == GA_PRINCIPAL ? argument_of(w, a)
                                : mv_scale(w, argument_of(w, half_tangent(w, a, branch)), 2);
}

/* sqrt(1 + a^2), as sqrt(1 + i a) times its conjugate. Squaring a would square its condition. */
static ga_mv hypotenuse(work *w, ga_mv a) {
  if (spectral_bound(w, a) < 1)
    return square_root(w, mv_plus(w, mv_mul(w, a, a), 1), GA_PRINCIPAL);
  const ga_mv root = square_root(w, mv_with_unit(w, mv_term(w, a.algebra, 0, 1), a), GA_PRINCIPAL);
  const ga_mv re = mv_unit_part(w, root, false), im = mv_unit_part(w, root, true);
  return mv_add(w, mv_mul(w, re, re), mv_mul(w, im, im));
}

static ga_mv area_sine(work *w, ga_mv a, ga_branch branch) {
  if (branch == GA_PRINCIPAL)
    return angle_from(w, hypotenuse(w, a), a, 1);
  return mv_scale(w, area_tangent(w, half_tangent(w, a, branch), branch), 2);
}

static ga_mv area_cosine(work *w, ga_mv a, ga_branch branch) {
  const ga_mv below = mv_scale(w, mv_plus(w, a, -1), 0.5),
              above = mv_scale(w, mv_plus(w, a, 1), 0.5);
  ga_mv ratio;
  if (branch == GA_PRINCIPAL)
    return mv_scale(
        w, angle_from(w, square_root(w, above, branch), square_root(w, below, branch), 1), 2);
  if (!try_inverse(w, above, &ratio)) /* at -1, from the other end */
    return logarithm(
        w,
        mv_combine(w, 1, a, 2,
                   mv_mul(w, below, square_root(w, right_quotient(w, above, below), branch))),
        branch);
  return mv_scale(w, area_tangent(w, square_root(w, mv_mul(w, below, ratio), branch), branch), 2);
}

static ga_mv arc_cosine(work *w, ga_mv a, ga_branch branch) {
  const ga_mv above = one_plus(w, 1, a), below = one_plus(w, -1, a);
  if (branch == GA_PRINCIPAL)
    return mv_scale(w,
                    angle_from(w, square_root(w, mv_scale(w, above, 0.5), branch),
                               square_root(w, mv_scale(w, below, 0.5), branch), -1),
                    2);
  const bool is_mirrored = !try_inverse(w, above, &(ga_mv){0});
  const ga_mv tangent2 =
      is_mirrored ? right_quotient(w, above, below) : right_quotient(w, below, above);
  const ga_mv x = mv_scale(w, arc_tangent(w, square_root(w, tangent2, branch), branch), 2);
  return is_mirrored ? mv_plus(w, mv_scale(w, x, -1), acos(-1)) : x;
}

static ga_mv arc_sine(work *w, ga_mv a, ga_branch branch) {
  if (branch != GA_PRINCIPAL)
    return mv_plus(w, mv_scale(w, arc_cosine(w, a, branch), -1), acos(0));
  return angle_from(w,
                    mv_mul(w, square_root(w, one_plus(w, 1, a), branch),
                           square_root(w, one_plus(w, -1, a), branch)),
                    a, -1);
}

typedef struct inverse_function {
  const char *name;
  branch_function *general;
  cplx (*on_numbers)(cplx);
  ga_mv (*forward)(work *, ga_mv);
  double pole_square; /* its poles are the roots of this number; 0 if it has none */
} inverse_function;

/* Whether an eigenvalue is at a pole, to working precision. A number is taken as it stands. */
static bool is_at_pole(work *w, const inverse_function *f, ga_mv a) {
  a = spectral_part(w, a);
  if (f->pole_square == 0 || !span_of(a).rank)
    return false;
  const ga_mv one = mv_term(w, a.algebra, 0, 1);
  ga_mv x;
  if (f->pole_square < 0)
    return !try_inverse(w, mv_with_unit(w, one, a), &x) || mv_length(x) > SINGULAR_CONDITION;
  return !try_inverse(w, mv_add(w, one, a), &x) || !try_inverse(w, mv_sub(w, one, a), &x);
}

/* With two eigenvalues that are conjugate or far apart, the C library has every digit. */
static bool closed_form(work *w, const inverse_function *f, ga_mv a, ga_mv *x) {
  binomial form;
  if (!as_binomial(w, a, &form))
    return false;
  const double s = form.scalar, r = form.radius;
  /* Near a nilpotent, what the square has beside its scalar moves the eigenvalues too. */
  if (r > 1 && mv_length(mv_body(w, form.rest)) > CANCELLATION_MOST * r) {
    const ga_mv unit = mv_divide(w, mv_body(w, form.rest), exp2(logb(r)));
    if (!(mv_length(mv_without_scalar(w, compensated_product(w, unit, unit))) <=
          EQUATION_TOLERANCE))
      return false;
  }
  const double from_pole = f->pole_square < 0 ? (form.sign < 0 ? hypot(s, r - 1) : 1)
                           : form.sign > 0    ? fmin(fabs(fabs(s + r) - 1), fabs(fabs(s - r) - 1))
                                              : 1;
  if (f->pole_square != 0 && from_pole * SINGULAR_CONDITION < 1)
    return false;
  const cplx up = f->on_numbers(form.sign < 0 ? complex_of(s, r) : s + r),
             down = form.sign < 0 ? conj(up) : f->on_numbers(s - r);
  if (form.sign >= 0 && mv_term_count(form.rest) &&
      !(cabs(up - down) > VALUES_GAP_LEAST * cabs(up + down)))
    return false;
  const double slope = r == 0 ? 0 : (form.sign < 0 ? cimag(up) : creal(up - down) / 2) / r;
  *x = binomial_value(w, form, creal(up + down) / 2, slope);
  /* Nearly equal eigenvalues on both sides of a cut give a value that no rounding can hold. */
  const bool is_long =
      form.sign < 0 && pow(mv_length(mv_body(w, *x)), 2) * DBL_EPSILON > EQUATION_TOLERANCE;
  return !is_long && isfinite(mv_largest(*x)) &&
         (form.sign < 0 || (cimag(up) == 0 && cimag(down) == 0));
}

/* A value that could not be computed may still exist, so no other branch may stand in for it. */
static bool has_value(work *w, const inverse_function *f, ga_mv a, ga_branch branch, ga_mv *x) {
  if (try_function(w, f->general, a, branch, x))
    return true;
  if (w->error.status == GA_NOCONVERGENCE)
    work_rethrow(w, NULL);
  return false;
}

static bool solves(work *w, const inverse_function *f, ga_mv x, ga_mv a, double tolerance) {
  return mv_length(mv_sub(w, f->forward(w, x), a)) <= tolerance * fmax(1, mv_length(a));
}

/* Beside large eigenvalues, rounding decides on which side of a cut the small ones lie. The
 * tangents are too flat there for a check. */
static bool has_principal_value(work *w, const inverse_function *f, ga_mv a, ga_mv *x) {
  if (!has_value(w, f, a, GA_PRINCIPAL, x))
    return false;
  const double size = mv_length(mv_body(w, a));
  const double length = mv_length(mv_body(w, *x)), growth = length / fmax(1, size);
  const bool is_large = f->pole_square == 0 && size > CANCELLATION_MOST,
             is_long = growth * growth * DBL_EPSILON > EQUATION_TOLERANCE;
  /* Over C, a value on a cut counts as principal, and its null terms can straddle the cut too. */
  const bool is_doubtful = (length > CANCELLATION_MOST && growth > 1) ||
                           (is_large && w->imaginary && null_vectors_used(a));
  if (((is_long || is_large) && !solves(w, f, mv_body(w, *x), mv_body(w, a), EQUATION_TOLERANCE)) ||
      (is_doubtful && !solves(w, f, *x, a, BRANCH_TOLERANCE)))
    work_fail(w, GA_NOCONVERGENCE,
              "A is too ill-conditioned for this function in double precision");
  return true;
}

static ga_mv value_in_place(work *w, const inverse_function *f, ga_mv a) {
  ga_mv x, flat = a;
  if (closed_form(w, f, a, &x))
    return x;
  /* Only the principal value is sure to be flat. */
  const reduction r = reduce(w, FLAT, &flat, 1);
  if (r.is_flat && has_principal_value(w, f, flat, &x))
    return restore(w, &r, x);
  if (has_principal_value(w, f, a, &x))
    return x;
  if (is_at_pole(w, f, a))
    work_fail(w, GA_NOLOG, "no X has %s(X) = A: an eigenvalue of A is %s", f->name,
              f->pole_square < 0 ? "i or -i" : "1 or -1");
  if (has_value(w, f, a, GA_ANY_BRANCH, &x) &&
      pow(mv_length(mv_body(w, x)), 2) * DBL_EPSILON < EQUATION_TOLERANCE / LOG_CHECK_MARGIN &&
      solves(w, f, x, a, EQUATION_TOLERANCE))
    return x;
  work_fail(w, GA_NOLOG, "no %sX has %s(X) = A, as far as the rules of ga_log can find",
            w->imaginary ? "" : "real ", f->name);
}

static ga_mv inverse_value(work *w, const inverse_function *f, ga_mv a) {
  const reduction r = reduce(w, TRIANGULAR | NOT_BELOW_ONE | NULL_PARTS, &a, 1);
  return restore(w, &r, value_in_place(w, f, a));
}

#define INVERSE(name, general, forward, pole_square)                                               \
  void run_a##name(work *w, call *c) {                                                             \
    c->out->mv = inverse_value(                                                                    \
        w, &(inverse_function){#name, general, ca##name, forward, pole_square}, c->in->mv);        \
  }

INVERSE(sin, arc_sine, sine, 0)
INVERSE(cos, arc_cosine, cosine, 0)
INVERSE(tan, arc_tangent, tangent, -1)
INVERSE(sinh, area_sine, hyperbolic_sine, 0)
INVERSE(cosh, area_cosine, hyperbolic_cosine, 0)
INVERSE(tanh, area_tangent, hyperbolic_tangent, 1)
