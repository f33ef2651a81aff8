/* The option rotor: a logarithm that is a bivector, and a root that is a rotor. The logarithm of
 * the rotor's n x n matrix gives the bivector, up to the sign that the matrix cannot see. */
#include "versor/versor.h"

#include <math.h>

/* The principal logarithm: roots of the Schur form, then the series of 2 atanh((t - 1) / (t + 1)).
 */
static bool matrix_logarithm(work *w, cmatrix m, cmatrix *x) {
  enum { TERMS = 12 };
  const schur form = schur_of(w, cm_as_block(cm_copy(w, m)), 0);
  cplx *diagonal = NEW(w, cplx, m.rows);
  cmatrix less = cm_copy(w, form.t);
  int roots = 0;
  for (cm_add_diagonal(less, -1); cm_norm(less) > SERIES_RADIUS; cm_add_diagonal(less, -1)) {
    for (size_t i = 0; i < m.rows; i++) {
      diagonal[i] = csqrt(*at(form.t, i, i));
      if (creal(diagonal[i]) <= TIE_TOLERANCE * cabs(diagonal[i]) || roots == LOG_ROOTS_MOST)
        return false;
    }
    triangular_root(w, form.t, diagonal);
    less = cm_copy(w, form.t);
    roots++;
  }
  cm_add_diagonal(form.t, 1);
  cm_invert(w, form.t);
  const cmatrix z = cm_product(w, less, form.t), square = cm_product(w, z, z);
  cmatrix sum = cm_zeros(w, m.rows, m.rows);
  for (int k = TERMS; k--;) {
    sum = cm_product(w, square, sum);
    cm_add_diagonal(sum, ldexp(2, roots) / (2 * k + 1));
  }
  *x = cm_zeros(w, m.rows, m.rows);
  schur_restore(w, form, cm_product(w, z, sum), cm_as_block(*x));
  return true;
}

typedef struct turn {
  ga_mv plane;
  double angle;      /* of the matrix in that plane, from -pi to pi */
  cmatrix generator; /* the quarter turn */
} turn;

static double trace_of(cmatrix m) {
  double sum = 0;
  for (size_t i = 0; i < m.rows; i++)
    sum += creal(*at(m, i, i));
  return sum;
}

/* The plane that t turns most, if the cosine of its angle is below `cosine_most`. */
static bool largest_turn(work *w, ga_algebra algebra, cmatrix t, double cosine_most, turn *found) {
  const cplx *values = matrix_eigenvalues(w, t, true);
  for (size_t i = 0; i <= t.rows; i++) {
    /* Rounding scatters the eigenvalues of a translation around 1, so that is tried last. */
    const cplx value = i < t.rows ? values[i] : 1;
    if (fabs(cabs(value) - 1) > TIE_TOLERANCE || creal(value) >= cosine_most ||
        !invariant_plane(w, algebra, t, value, conj(value), &found->plane))
      continue;
    found->generator = bivector_matrix(w, found->plane, blade_all(algebra.n));
    const cmatrix turned = cm_product(w, found->generator, t);
    const double sine = -trace_of(turned) / 2,
                 cosine = -trace_of(cm_product(w, found->generator, turned)) / 2;
    found->angle = atan2(fabs(sine) <= PLANE_TOLERANCE ? fabs(sine) : sine, cosine);
    return true;
  }
  return false;
}

/* Whether b is a logarithm of r, whose root it then gives. The plane of two null vectors commutes
 * with everything, so the matrix cannot show it, and it is added here. */
static bool is_logarithm(work *w, ga_mv r, ga_mv *b, ga_mv *root) {
  if (null_vectors_used(r) > 1) {
    const ga_mv rest = geometric_product(w, exponential(w, mv_scale(w, *b, -1)), r);
    const blade *blades = mv_blades(w, rest);
    for (size_t i = 0; i < rest.count && mv_scalar(rest) > 0; i++)
      if (blade_grade(blades[i]) == 2 && !(blades[i] & ~r.algebra.null))
        *b = mv_add(w, *b, mv_term(w, r.algebra, blades[i], rest.coefs[i] / mv_scalar(rest)));
  }
  *root = exponential(w, mv_scale(w, *b, 0.5));
  return mv_length(mv_sub(w, geometric_product(w, *root, *root), r)) <=
         EQUATION_TOLERANCE * mv_length(r);
}

/* Turns of more than a right angle are taken out first, since the logarithm fails at a half turn.
 */
static bool through_matrix(work *w, ga_mv r, ga_mv *b, ga_mv *root) {
  const ga_algebra algebra = r.algebra;
  const cmatrix whole = versor_matrix(w, r, blade_all(algebra.n));
  cmatrix t = whole, logarithm;
  turn next, largest = {0};
  *b = mv_reserve(w, algebra, 0);
  for (unsigned k = 0; 2 * k < algebra.n && largest_turn(w, algebra, t, 0, &next); k++) {
    const cmatrix turned = cm_product(w, next.generator, t);
    t = cm_copy(w, t);
    cm_add_product(w, t, 1 - cos(next.angle), next.generator, turned);
    cm_add_product(w, t, -sin(next.angle), turned, cm_identity(w, t.rows));
    *b = mv_combine(w, 1, *b, next.angle / 2, next.plane);
    largest = k ? largest : next;
  }
  if (!matrix_logarithm(w, t, &logarithm))
    return false;
  *b = mv_combine(w, 1, *b, 0.5, bivector_of_matrix(w, algebra, logarithm, blade_all(algebra.n)));
  if (is_logarithm(w, r, b, root))
    return true;
  if (!largest.generator.rows && !largest_turn(w, algebra, whole, INFINITY, &largest))
    return false;
  const double half_turn = largest.angle > PLANE_TOLERANCE ? -acos(-1) : acos(-1);
  *b = mv_combine(w, 1, *b, half_turn, largest.plane);
  return is_logarithm(w, r, b, root);
}

/* The default value, if it qualifies. */
static bool through_algebra(work *w, ga_mv r, bool is_root, ga_mv *x) {
  ga_mv repaired;
  if (!try_function(w, is_root ? square_root : logarithm, r, GA_ANY_BRANCH, x))
    return false;
  if (is_root && (!mv_is_even(*x) || !versor_through(w, *x, &repaired) ||
                  reverse_square(w, *x, &(bool){0}) <= 0))
    return false;
  const ga_mv kept = is_root ? repaired : mv_grade(w, *x, 2);
  /* Rounding takes a fast boost off the rotors by the square of its length. */
  const double rounding =
                   fmin(POLISH_RESIDUAL * pow(mv_length(mv_body(w, r)), 2), VERSOR_TOLERANCE),
               tolerance = FAMILY_TOLERANCE + (is_root ? rounding : 0);
  if (!(mv_length(mv_sub(w, *x, kept)) <= tolerance * fmax(1, mv_length(kept))))
    return false;
  *x = is_root ? *x : kept;
  return true;
}

static ga_mv rotor_value(work *w, ga_mv r, bool is_root) {
  /* Near 1 the small matrix would lose the digits of the angles. */
  const bool algebra_first = blade_grade(mv_vectors_used(r)) <= VERSOR_VECTORS_MOST ||
                             mv_length(mv_plus(w, r, -1)) < NEAR_SCALAR;
  const scaled unit = scaled_unmagnified(w, r);
  ga_mv x, b;
  if (algebra_first && through_algebra(w, r, is_root, &x))
    return x;
  if (r.algebra.n >= 2 && through_matrix(w, mv_ldexp(w, unit.value, unit.exponent), &b, &x))
    return scaled_back(w, unit, is_root ? x : b, 0);
  if (!algebra_first && through_algebra(w, r, is_root, &x))
    return x;
  work_fail(w, is_root ? GA_NOROOT : GA_NOLOG,
            "this rotor has no %s%s; try its opposite, which moves things alike",
            is_root ? "root that is a rotor" : "logarithm that is a bivector",
            null_vectors_used(r) ? ", or none that doubles can hold" : "");
}

static ga_mv rotor_root_of(work *w, ga_mv r, ga_branch branch) {
  (void)branch;
  return rotor_value(w, r, true);
}

static ga_mv rotor_log_of(work *w, ga_mv r, ga_branch branch) {
  (void)branch;
  return rotor_value(w, r, false);
}

static ga_mv as_rotor(work *w, ga_mv a) {
  const ga_mv v = as_versor(w, a, "A");
  const double square = reverse_square(w, spectral_part(w, v), &(bool){0});
  const bool is_unit = fabs(square - 1) <= ROTOR_TOLERANCE * pow(mv_length(spectral_part(w, v)), 2);
  if (!mv_is_even(v) || !(is_unit || fabs(square - 1) <= 2 * VERSOR_TOLERANCE))
    work_fail(w, GA_NOTVERSOR,
              "A is not a rotor: it must be even, with A times its reverse equal to 1");
  return is_unit ? v : mv_divide(w, v, sqrt(square));
}

ga_mv rotor_bivector(work *w, ga_mv rotor) {
  return with_reductions(w, rotor_log_of, as_rotor(w, rotor), GA_ROTOR);
}

void run_rotor_sqrt(work *w, call *c) {
  c->out->mv = with_reductions(w, rotor_root_of, as_rotor(w, c->in->mv), GA_ROTOR);
}

void run_rotor_log(work *w, call *c) {
  const bool is_long = option_at(c, 1) == GA_SHORT && mv_scalar(c->in->mv) < 0;
  c->out->mv = rotor_bivector(w, is_long ? mv_scale(w, c->in->mv, -1) : c->in->mv);
}
