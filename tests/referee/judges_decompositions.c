/* Decompositions. Their factors are not unique, so each is judged by the equations that define it.
 */
#include "judge.h"

/* Factors are products of unitary matrices, so they keep nearly all digits. */
#define FACTOR_SLACK 1e-12

static bool is_unitary(wide u) {
  return is_within(length_of(difference(product(hermitian(u), u), constant(1))), FACTOR_SLACK,
                   dot(u, u));
}

static bool is_positive(wide p) {
  const spectrum s = spectrum_for(body(p));
  for (size_t i = 0; i < s.powers.degree; i++)
    if (mpfr_sgn(s.values[i].re) < 0 && !is_within(s.values[i].re, FACTOR_SLACK, s.size))
      return false;
  return is_small_beside(difference(p, hermitian(p)), FACTOR_SLACK, p);
}

/* Results near the ends of the doubles may overflow, or lose digits. */
static bool has_moderate_size(wide a) {
  const double size = rounded(largest_of(a));
  return size > 1e-250 && size < 1e250;
}

static expected factors_means(const trial *t, const wide *in) {
  (void)t;
  const bool has_null_terms = !is_zero(length_of(difference(in[0], body(in[0]))));
  return verdict_only(
      has_moderate_size(in[0]) && (!has_null_terms || condition_of(body(in[0])) < 1e6) ? SOME
                                                                                       : UNDECIDED);
}

static const char *svd_promise(const trial *t, const wide *in, wide x) {
  (void)t;
  const wide u = item(x, 0), s = item(x, 1), v = item(x, 2);
  if (!is_unitary(u) || !is_unitary(v))
    return "U or V is not unitary";
  if (!is_small_beside(difference(product(product(u, s), hermitian(v)), in[0]), FACTOR_SLACK,
                       in[0]))
    return "U S V' is not A";
  return is_positive(s) ? NULL : "S is not positive";
}

static const char *polar_promise(const trial *t, const wide *in, wide x) {
  (void)t;
  const wide w = item(x, 0), p = item(x, 1);
  if (!is_unitary(w))
    return "W is not unitary";
  const double slack =
      space.null ? fmin(EQUATION_PROMISE, FACTOR_SLACK * condition_of(body(in[0]))) : FACTOR_SLACK;
  if (!is_within(length_of(difference(product(w, p), in[0])), slack,
                 by(length_of(w), length_of(p))))
    return "W P is not A";
  return is_positive(p) ? NULL : "P is not positive";
}

/* The least distance between two zeros of the minimal polynomial, against the size of A. */
static double separation_of(const spectrum *s) {
  double least = 1;
  for (size_t i = 0; i < s->powers.degree; i++)
    for (size_t j = 0; j < i; j++)
      least = fmin(least,
                   rounded(over(complex_size(complex_minus(s->values[i], s->values[j])), s->size)));
  return least;
}

static expected diagonal_means(const trial *t, const wide *in) {
  (void)t;
  const spectrum s = spectrum_for(in[0]);
  const double separation = separation_of(&s);
  if (separation < 1e-8 && is_whole(in[0]) && rounded(largest_of(in[0])) < 100)
    return verdict_only(ABSENT);
  return verdict_only(separation > 1e-2 && has_moderate_size(in[0]) ? SOME : UNDECIDED);
}

static const char *diagonal_promise(const trial *t, const wide *in, wide x) {
  (void)t;
  const wide change = item(x, 0), d = item(x, 1);
  const double condition = condition_of(change);
  if (!(condition < 0x1p48))
    return "T is singular";
  if (!is_within(length_of(difference(product(in[0], change), product(change, d))),
                 FACTOR_SLACK * fmin(condition, 1e4), by(length_of(in[0]), length_of(change))))
    return "A T is not T D";
  return is_within(length_of(commutator(d, hermitian(d))), FACTOR_SLACK, dot(d, d))
             ? NULL
             : "D is not diagonal";
}

static expected projectors_means(const trial *t, const wide *in) {
  (void)t;
  const spectrum s = spectrum_for(body(in[0]));
  return verdict_only(separation_of(&s) > 1e-2 && has_moderate_size(in[0]) ? SOME : UNDECIDED);
}

/* Distinct eigenvalues, counting a conjugate pair once. No fewer projectors can do. */
static size_t least_projectors(wide a) {
  const spectrum s = spectrum_for(body(a));
  size_t halves = 0;
  for (size_t i = 0; i < s.powers.degree; i++)
    halves += is_real_value(s.values[i]) ? 2 : 1;
  return separation_of(&s) > 1e-2 ? halves / 2 : 1;
}

static const char *projectors_promise(const trial *t, const wide *in, wide x) {
  const size_t count = x.count / (space.blades + 2);
  const wide a = in[0], all = slice_at(x, 0, count * space.blades);
  /* Terms with null vectors are judged against those of A. */
  real size = by(dot(all, all),
                 is_zero(length_of(body(a))) ? number(1) : over(length_of(a), length_of(body(a))));
  /* With null vectors each eigenspace is defective, and close ones cost more digits. */
  size = space.null && !t->is_ordinary ? multiple(EQUATION_PROMISE / EQUATION_SLACK, size) : size;
  wide rest = constant(1);
  /* Close eigenvalues of a defective multivector keep only half their digits. */
  const double value_slack =
      projectors_means(t, in).state == SOME ? EQUATION_SLACK : EQUATION_PROMISE;
  for (size_t i = 0; i < count; i++) {
    const wide p = item(x, i), image = product(a, p);
    real re = x.at[all.count + 2 * i], reach = by(size, length_of(a));
    if (!is_within(length_of(difference(product(p, p), p)), EQUATION_SLACK, size) ||
        rounded(length_of(p)) < 1e-3)
      return "a projector is not an idempotent";
    if (!is_within(length_of(difference(image, product(p, a))), EQUATION_SLACK, reach))
      return "a projector does not commute with A";
    if (!is_within(minus(image.at[0], by(re, p.at[0])), value_slack, reach))
      return "a projector does not have its eigenvalue";
    rest = difference(rest, p);
  }
  if (!is_within(length_of(rest), EQUATION_SLACK, size))
    return "the projectors do not add up to 1";
  return count >= least_projectors(a) ? NULL : "distinct eigenvalues share a projector";
}

static complex_number one_unless_small(complex_number z, const void *spectrum_in_use) {
  return complex_from(!is_within(z.re, 0x1p-92, ((const spectrum *)spectrum_in_use)->size), 0);
}

/* The scalar part of a projector is the share of the matrix that it keeps. */
static expected matrix_rank_means(const trial *t, const wide *in) {
  if (t->keeps_ties && !is_whole(in[0]))
    return verdict_only(UNDECIDED);
  const spectrum s = spectrum_for(product(hermitian(in[0]), in[0]));
  for (size_t i = 0; i < s.powers.degree; i++)
    if (!is_within(s.values[i].re, 0x1p-104, s.size) && is_within(s.values[i].re, 0x1p-80, s.size))
      return verdict_only(UNDECIDED);
  const double share = rounded(function_of(&s, one_unless_small, &s).at[0]);
  return exactly(just(number(round(share * (double)default_degree()))));
}

static void draw_with_function(trial *t) {
  add_any(t);
  add_setting(t, 0);
}

static expected funm_means(const trial *t, const wide *in) {
  const double size = rounded(largest_of(in[0]));
  return verdict_only(size < 1e90 && projectors_means(t, in).state == SOME ? SOME : UNDECIDED);
}

/* The function that subject.c passes is z^3 + 2 z. */
static const char *funm_promise(const trial *t, const wide *in, wide x) {
  const wide a = in[0], truth = sum(product(a, product(a, a)), times_double(2, a));
  real size = by(length_of(a), plus(dot(a, a), number(2)));
  return is_within(length_of(difference(x, truth)),
                   t->is_ordinary ? FACTOR_SLACK : EQUATION_PROMISE, size)
             ? NULL
             : "the value is not A^3 + 2 A";
}

const judge decomposition_judges[] = {
    {"svd", factors_means, .promise = svd_promise, .serves = has_no_null},
    {"polar", factors_means, .promise = polar_promise},
    {"diagonalize", diagonal_means, .promise = diagonal_promise, .serves = has_no_null},
    {"projectors", projectors_means, .promise = projectors_promise, .vectors_most = 6},
    {"matrix_rank", matrix_rank_means, .serves = has_no_null},
    {"funm", funm_means, draw_with_function, funm_promise},
    {0}};
