/* A seeded sweep against long double arithmetic, on ill-conditioned, nearly defective and badly
 * scaled input. It prints the worst errors. */
#include "support.h"

static double worst_inverse, worst_root, worst_exp, worst_log;
static int refused, answered;

static double condition_of(ga_mv a) {
  double rcond = 0;
  ga_rcond(&a, &rcond, &last_error);
  return 1 / rcond;
}

/* The error of x is x (1 - a x), to first order. In units of kappa * epsilon. */
static double inverse_error(ga_mv a, ga_mv x, double kappa) {
  if (!x.coefs)
    return INFINITY;
  long double *r = widened(a), most = 0;
  wide_product(a.algebra, r, widened(x), r);
  r[0] -= 1;
  wide_product(a.algebra, widened(x), r, r);
  for (size_t i = 0; i < a.count; i++)
    most = fmaxl(most, fabsl(r[i]));
  return (double)(most / largest(x)) / kappa / DBL_EPSILON;
}

static ga_mv wide_exp(ga_mv a) {
  if (!a.coefs)
    return a;
  long double *base = widened(a), *sum = widened(scalar(a.algebra, 0)), *square = widened(a),
              bound = 0;
  for (size_t i = 1; i < a.count; i++)
    bound += fabsl(base[i]);
  const int halvings = bound > 0 ? (int)fmax(0, ilogbl(bound) + 7) : 0;
  for (size_t i = 0; i < a.count; i++)
    base[i] = i ? ldexpl(base[i], -halvings) : 0;
  for (int k = 8; k; k--) {
    wide_product(a.algebra, base, sum, sum);
    for (size_t i = 0; i < a.count; i++)
      sum[i] = (sum[i] + base[i]) / k;
  }
  for (int k = 0; k < halvings; k++) {
    wide_product(a.algebra, sum, sum, square);
    for (size_t i = 0; i < a.count; i++)
      sum[i] = 2 * sum[i] + square[i];
  }
  const ga_mv x = scalar(a.algebra, 0);
  for (size_t i = 0; i < a.count; i++)
    x.coefs[i] = (double)((sum[i] + (i == 0)) * expl(a.coefs[0]));
  return x;
}

/* A blade that squares to `sign` and anticommutes with `other` if that is given; else zero. */
static ga_mv blade_with(ga_algebra algebra, double sign, const ga_mv *other) {
  const ga_mv b = scalar(algebra, 0);
  for (size_t i = 1; i < b.count; i++) {
    b.coefs[i] = 1;
    if (times(b, b).coefs[0] == sign &&
        (!other || largest(mix(1, times(b, *other), 1, times(*other, b))) == 0))
      break;
    b.coefs[i] = 0;
  }
  return b;
}

static void sweep_inverse(ga_algebra algebra) {
  enum { LEVELS = 13 };
  const ga_mv split = blade_with(algebra, 1, NULL), one = scalar(algebra, 1);
  const size_t count = one.count;
  double *all = held(calloc(2 * count * LEVELS, sizeof *all)), *inverses = all + LEVELS * count;
  for (size_t level = 0; level < LEVELS; level++) {
    const double small = pow(10, -(double)level), scale = level % 4 == 1   ? 1e200
                                                          : level % 4 == 3 ? 1e-200
                                                                           : 1;
    const ga_mv squeeze = mix((1 + small) / 2, one, (1 - small) / 2, split);
    const ga_mv a = times(times(mix(scale, one, scale, random_dense(algebra, 0.2)), squeeze),
                          mix(1, one, 1, random_dense(algebra, 0.2)));
    memcpy(all + level * count, a.coefs, count * sizeof *all);
  }
  expect(!ga_inv_batch(&algebra, LEVELS, all, inverses, NULL, &last_error), "the batch");
  for (size_t level = 0; level < LEVELS; level++) {
    const ga_mv a = {algebra, count, NULL, all + level * count}, x = CALL(ga_inv, &a, GA_INV_AUTO);
    const double error = inverse_error(a, x, condition_of(a));
    worst_inverse = fmax(worst_inverse, error);
    expect(error <= 100, "inverse at kappa %g: %g", condition_of(a), error);
    expect(gap((ga_mv){algebra, count, NULL, inverses + level * count}, x) == 0,
           "the batch differs at level %zu", level);
  }
  const ga_mv singular =
      times(times(random_dense(algebra, 1), mix(1, one, 1, split)), random_dense(algebra, 1));
  if (largest(split) > 0)
    expect(STATUS(ga_inv, &singular, GA_INV_AUTO) == GA_SINGULAR, "singular after rounding");
}

/* A refusal is counted; an answer must be right. */
static void sweep_functions(ga_mv a, bool must_answer) {
  const ga_mv root = CALL(ga_sqrt, &a, GA_ANY_BRANCH), log = CALL(ga_log, &a, GA_ANY_BRANCH);
  const double root_error = root.coefs ? gap(times(root, root), a) : 0,
               log_error = log.coefs ? gap(wide_exp(log), a) : 0;
  refused += !root.coefs + !log.coefs;
  answered += !!root.coefs + !!log.coefs;
  worst_root = fmax(worst_root, root_error);
  worst_log = fmax(worst_log, log_error);
  expect(root_error <= (must_answer ? 1e-12 : 1e-7) && log_error <= (must_answer ? 1e-11 : 1e-7),
         "root %g, log %g", root_error, log_error);
  expect(!must_answer || (root.coefs && log.coefs), "refused: %.200s", show(a));
}

static void sweep_exp(ga_mv a) {
  const double error = gap(CALL(ga_exp, &a), wide_exp(a));
  worst_exp = fmax(worst_exp, error);
  expect(error <= 1e-12, "exp: %g", error);
}

static void sweep_signature(ga_algebra algebra) {
  const ga_mv one = scalar(algebra, 1), plus = blade_with(algebra, 1, NULL),
              minus = blade_with(algebra, -1, &plus);
  const ga_mv frame = mix(1, one, 1, random_dense(algebra, 0.3)),
              back = CALL(ga_inv, &frame, GA_INV_AUTO);
  sweep_inverse(algebra);
  for (int level = 2; level <= 14; level += algebra.n > 6 ? 12 : 4) {
    const double small = pow(10, -level);
    const ga_mv squeezed =
        times(times(frame, mix((1 + small) / 2, one, (1 - small) / 2, plus)), back);
    const ga_mv nearly_nilpotent = times(times(frame, mix(1, plus, 1 + small, minus)), back);
    sweep_functions(squeezed, level < 14);
    sweep_functions(mix(2, one, 1, nearly_nilpotent), true);
    sweep_functions(mix(-2, one, 1, nearly_nilpotent), false);
    sweep_exp(mix(level, nearly_nilpotent, 0.5, one));
  }
  const ga_mv x = mix(1, one, 1, random_dense(algebra, 0.5));
  sweep_functions(times(x, mix(1e200, x, 0, x)), true);
  sweep_functions(times(x, mix(1e-200, x, 0, x)), true);
  sweep_exp(random_dense(algebra, 8));
  sweep_exp(random_dense(algebra, 1e-9));
  settle("%s on the %s kernel", name_of(algebra), ga_kernel());
}

/* Several small singular values at once are what make cofactors inaccurate. */
static void test_graded_spectra(void) {
  const ga_algebra algebras[] = {cl(4, 1, 0), cl(3, 2, 0), cl(2, 2, 0)};
  for (int trial = 0; trial < 3000; trial++, forget()) {
    const ga_algebra algebra = algebras[trial % 3];
    const ga_mv one = scalar(algebra, 1), first = mv("e1", algebra),
                second = mv(format("e2%u", algebra.n), algebra);
    ga_mv a = random_dense(algebra, 1);
    for (int i = 0; i < 2; i++) {
      const double small = pow(10, 1.5 * (uniform() - 1));
      a = times(a, mix(1 + small, one, 1 - small, i ? first : second));
    }
    a = times(a, mix(1, one, 1, random_dense(algebra, 0.5)));
    const double error = inverse_error(a, CALL(ga_inv, &a, GA_INV_AUTO), condition_of(a));
    worst_inverse = fmax(worst_inverse, error);
    expect(error <= 100, "%s: %g", name_of(algebra), error);
  }
  settle("graded singular values");
}

/* Pivot growth is at its worst, against the condition number, on a large orthogonal matrix. */
static void test_orthogonal(void) {
  const ga_algebra algebra = cl(8, 8, 0);
  const ga_mv a = random_dense(algebra, 3), skew = mix(1, a, -1, CALL(ga_hermitian, &a)),
              u = CALL(ga_exp, &skew);
  ga_mv wanted = CALL(ga_hermitian, &u);
  wanted = mix(2, wanted, -1, CALL(ga_mul, &wanted, REF(CALL(ga_mul, &u, &wanted))));
  const double error = gap(CALL(ga_inv, &u, GA_INV_AUTO), wanted) / DBL_EPSILON;
  check(error <= 100, "an orthogonal element of Cl(8,8): %.1f epsilon", error);
}

int main(void) {
  EACH_SIGNATURE(algebra, 8) {
    sweep_signature(algebra);
  }
  test_graded_spectra();
  test_orthogonal();
  printf("# worst: inverse %.2g kappa epsilon, root residual %.2g, exp %.2g, log residual %.2g; %d "
         "answers, %d refusals\n",
         worst_inverse, worst_root, worst_exp, worst_log, answered, refused);
  return finish();
}
