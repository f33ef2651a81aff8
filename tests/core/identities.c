/* Seeded identities for every function, with and without null vectors. */
#include "shapes.h"

#include "simd/simd.h"

#include <complex.h>

static ga_mv at_polynomial(ga_status status, const ga_array *p, ga_mv a, double *size) {
  ga_mv sum = status ? (ga_mv){.count = 1} : scalar(a.algebra, 0);
  *size = 0;
  for (size_t k = 0; !status && k < p->columns; k++) {
    *size = fmax(*size, largest(sum));
    sum = mix(1, times(sum, a), p->values[k], scalar(a.algebra, 1));
  }
  held(status ? NULL : p->values);
  return sum;
}

static double det_of(ga_mv a) {
  double det = NAN;
  ga_det(&a, &det, &last_error);
  return det;
}

static void test_polynomials(ga_mv a, ga_mv b) {
  ga_array p;
  double size, log_abs = 0, sign = 0;
  expect(largest(at_polynomial(ga_charpoly(&a, GA_DEGREE_DEFAULT, &p, &last_error), &p, a,
                               &size)) <= 1e-10 * size,
         "chi(A) = 0");
  expect(largest(at_polynomial(ga_minpoly(&a, -1, &p, &last_error), &p, a, &size)) <= 1e-9 * size,
         "mu(A) = 0");
  expect(fabs(det_of(times(a, b)) / det_of(a) / det_of(b) - 1) < 1e-9, "det(AB)");
  expect(!ga_logdet(&a, &log_abs, &sign, &last_error) &&
             fabs(sign * exp(log_abs) / det_of(a) - 1) < 1e-11,
         "logdet");
  expect(gap(times(a, CALL(ga_adj, &a)), scalar(a.algebra, det_of(a))) < 1e-10, "A adj A");
  double trace = 0, product = 1;
  if (expect(!ga_eig(&a, &p, &last_error) && held(p.values), "eig")) {
    for (size_t i = 0; i < p.rows; i++) {
      trace += p.values[2 * i] / (double)p.rows;
      product *= hypot(p.values[2 * i], p.values[2 * i + 1]);
    }
    expect(fabs(trace - a.coefs[0]) < 1e-12 && fabs(product / fabs(det_of(a)) - 1) < 1e-9,
           "the eigenvalues' sum and product");
  }
}

static void test_functions(ga_mv a, ga_mv square) {
  const ga_mv one = scalar(a.algebra, 1), sine = CALL(ga_sin, &a), cosine = CALL(ga_cos, &a),
              cube_root = CALL(ga_pow, &square, 1. / 3);
  expect(gap(CALL(ga_exp, REF(CALL(ga_log, &square, GA_ANY_BRANCH))), square) < 1e-10,
         "exp(log A)");
  expect(gap(mix(1, times(sine, sine), 1, times(cosine, cosine)), one) < 1e-12, "sin^2 + cos^2");
  expect(gap(times(CALL(ga_tan, &a), cosine), sine) < 1e-10, "tan");
  expect(gap(times(CALL(ga_tanh, &a), CALL(ga_cosh, &a)), CALL(ga_sinh, &a)) < 1e-10, "tanh");
  expect(gap(mix(1, CALL(ga_cosh, &a), 1, CALL(ga_sinh, &a)), CALL(ga_exp, &a)) < 1e-12,
         "cosh + sinh");
  expect(gap(times(times(cube_root, cube_root), cube_root), square) < 1e-9, "A^(1/3)");
  expect(gap(times(CALL(ga_pow, &a, -2), CALL(ga_pow, &a, 5)), times(a, square)) < 1e-8,
         "whole powers");
  expect(gap(CALL(ga_pow, &square, 1.5), times(square, CALL(ga_sqrt, &square, GA_ANY_BRANCH))) <
             1e-12,
         "A^1.5");
  expect(gap(times(CALL(ga_resolvent, &a, 5), mix(5, one, -1, a)), one) < 1e-12, "the resolvent");
  for (int side = -1; side <= 1; side += 2) {
    const double big = pow(10, 200 * side);
    const ga_mv far = mix(big, square, 0, a), x = CALL(ga_inv, &square, GA_INV_AUTO),
                root = CALL(ga_sqrt, &square, GA_ANY_BRANCH);
    expect(gap(CALL(ga_inv, &far, GA_INV_AUTO), mix(1 / big, x, 0, x)) < 1e-9, "a scaled inverse");
    expect(gap(CALL(ga_sqrt, &far, GA_ANY_BRANCH), mix(sqrt(big), root, 0, x)) < 1e-9,
           "a scaled root");
    expect(gap(CALL(ga_log, &far, GA_ANY_BRANCH),
               mix(1, CALL(ga_log, &square, GA_ANY_BRANCH), log(big), one)) < 1e-10,
           "a scaled log");
    expect(gap(CALL(ga_ldiv, &far, &far), one) < 1e-9 &&
               gap(CALL(ga_normalize, &far), CALL(ga_normalize, &square)) < 1e-9,
           "scaled quotients");
  }
}

/* For X Q X + L X + X L + constant = 0. */
static void expect_solutions(ga_status status, ga_cursor *const *cursor, ga_mv q, ga_mv l,
                             ga_mv constant) {
  bool found = expect(!status, "the equation");
  for (int i = 0;
       found && i < 3 &&
       expect(!ga_cursor_next(*cursor, &found, &result, NULL, &last_error) && (found || i),
              "a solution") &&
       found;
       i++) {
    const ga_mv x = kept(GA_OK),
                sum = mix(1, times(times(x, q), x), 1, mix(1, times(l, x), 1, times(x, l)));
    expect(largest(mix(1, sum, 1, constant)) < 1e-9 * fmax(1, pow(largest(x), 2)), "solution %d",
           i);
  }
  ga_cursor_free(status ? NULL : *cursor);
}

static void test_equations(ga_mv a, ga_mv b, ga_mv c) {
  const ga_mv one = scalar(a.algebra, 1), x = CALL(ga_sylvester, &a, &b, &c),
              inverse = CALL(ga_inv, &a, GA_INV_AUTO);
  expect(gap(mix(1, times(a, x), 1, times(x, b)), c) < 1e-10, "Sylvester's equation");
  expect(gap(times(a, CALL(ga_ldiv, &a, &c)), c) < 1e-11 &&
             gap(times(CALL(ga_rdiv, &c, &a), a), c) < 1e-11,
         "divisions");
  expect(gap(times(CALL(ga_apply, &a, &c), a), times(a, c)) < 1e-11, "apply");
  for (ga_inv_method method = GA_INV_FORMULA; method <= GA_INV_REGULAR; method++)
    expect(method == GA_INV_FORMULA && a.algebra.n > 5
               ? STATUS(ga_inv, &a, method) == GA_OPTION
               : gap(CALL(ga_inv, &a, method), inverse) < 1e-11,
           "method %d", method);
  ga_cursor *cursor;
  ga_mv constant = mix(1, times(c, c), -1, times(b, b));
  expect_solutions(ga_quadratic(&c, &constant, &cursor, &last_error), &cursor, one, c, constant);
  constant = times(mix(1, times(b, b), -0.25, one), inverse);
  expect_solutions(ga_riccati(&a, &constant, REF(scalar(a.algebra, 0.5)), &cursor, &last_error),
                   &cursor, a, scalar(a.algebra, 0.5), mix(-1, constant, 0, a));
  constant = mix(1, times(times(b, a), b), 1, mix(1, times(c, b), 1, times(b, c)));
  if (!a.algebra.null && a.algebra.n <= 6)
    expect_solutions(ga_riccati(&a, &constant, &c, &cursor, &last_error), &cursor, a, c,
                     mix(-1, constant, 0, a));
  if (a.algebra.null) {
    expect(gap(CALL(ga_pinv, &a), CALL(ga_inv, &a, GA_INV_AUTO)) < 1e-12, "pinv is inv");
    expect(ga_roots(&a, &cursor, &last_error) == GA_ALGEBRA, "r = 0 is needed");
    return;
  }
  const ga_mv low = times(times(a, mv(!a.algebra.n                ? "0"
                                      : !(a.algebra.negative & 1) ? "1 + e1"
                                      : a.algebra.n > 2           ? "1 + e123"
                                                                  : "1",
                                      a.algebra)),
                          b);
  const ga_mv plus = CALL(ga_pinv, &low), left = times(plus, low), right = times(low, plus);
  expect(gap(times(right, low), low) < 1e-11 && gap(times(left, plus), plus) < 1e-11 &&
             gap(CALL(ga_hermitian, &left), left) < 1e-11 &&
             gap(CALL(ga_hermitian, &right), right) < 1e-11,
         "Penrose's conditions");
  expect(largest(mix(1, times(low, CALL(ga_adj, &low)), -det_of(low), one)) <
             1e-9 * fmax(1, largest(CALL(ga_adj, &low))),
         "a singular adjugate");
}

/* Each product against the grades of the geometric product. */
static void test_products(ga_algebra algebra) {
  const unsigned j = below(algebra.n + 1), k = below(algebra.n + 1);
  const ga_mv a = random_grade(algebra, j, 1), b = random_grade(algebra, k, 1), ab = times(a, b),
              full = random_dense(algebra, 1);
  const unsigned grades[] = {j + k, k - j, j - k, j > k ? j - k : k - j};
  ga_status (*const products[])(const ga_mv *, const ga_mv *, ga_mv *,
                                ga_error *) = {ga_outer, ga_lcontract, ga_rcontract, ga_inner};
  for (size_t i = 0; i < COUNT(products); i++)
    expect(gap(CALL(products[i], &a, &b), CALL(ga_grade, &ab, grades + i, 1)) < 1e-13,
           "product %zu of grades %u and %u", i, j, k);
  double value = NAN, length = NAN;
  expect(!ga_scalar_product(&a, &b, &value, NULL) && fabs(value - ab.coefs[0]) < 1e-13,
         "the scalar product");
  expect(largest(mix(2, CALL(ga_commutator, &a, &b), -1, mix(1, ab, -1, times(b, a)))) < 1e-13,
         "the commutator");
  expect(gap(CALL(ga_reverse, &ab), times(CALL(ga_reverse, &b), CALL(ga_reverse, &a))) < 1e-13,
         "the reverse");
  expect(gap(CALL(ga_conjugate, &full), CALL(ga_reverse, REF(CALL(ga_involute, &full)))) == 0,
         "the conjugate");
  expect(gap(CALL(ga_involute, &full),
             CALL(ga_negate_grades, &full, ((unsigned[]){1, 3, 5, 7}), 4)) == 0,
         "the involute");
  expect(!ga_distance(&a, REF(scalar(algebra, 0)), &length, NULL) &&
             gap(CALL(ga_outer, &a, REF(CALL(ga_dual, &a))),
                 mv(format("%.17e*I", length * length), algebra)) < 1e-13,
         "the dual");
  expect(gap(CALL(ga_undual, REF(CALL(ga_dual, &full))), full) == 0 &&
             gap(CALL(ga_regressive, REF(mv("I", algebra)), &full), full) == 0,
         "undual");
  expect(!ga_norm(&full, &value, NULL) &&
             fabs(value * value - fabs(times(full, CALL(ga_reverse, &full)).coefs[0])) < 1e-13,
         "the norm");
  expect(gap(CALL(ga_sub, REF(CALL(ga_add, &a, &full)), &a), full) < 1e-13, "sums");
}

static void test_algebra(ga_algebra algebra) {
  for (int trial = 0; trial < (algebra.n < 6 ? 4 : 1); trial++) {
    const ga_mv one = scalar(algebra, 1),
                a = mix(trial % 2 ? 0.4 : 1.2, one, 1, random_dense(algebra, 0.8)),
                b = mix(2.5, one, 1, random_dense(algebra, 0.8));
    const ga_mv solid =
        algebra.null == (1u << algebra.n) - 1 || algebra.n < 2 ? mix(2, one, 1, a) : a;
    test_polynomials(solid, b);
    test_functions(solid, times(solid, solid));
    test_equations(solid, b, random_dense(algebra, 1));
    test_products(algebra);
  }
  settle("identities in %s", name_of(algebra));
}

static void test_newton(void) {
  const ga_algebra algebra = cl(2, 1, 1);
  ga_mv terms[3] = {scalar(algebra, 1), scalar(algebra, 0), scalar(algebra, 1)};
  ga_list x = {0};
  expect(!ga_series_inv(&(ga_list){3, terms}, 9, &x, &last_error) && held(x.items), "1/(1 + z^2)");
  for (size_t k = 0; k < x.count; k++)
    expect(gap(x.items[k], scalar(algebra, k % 2 ? 0 : k % 4 ? -1 : 1)) == 0, "term %zu", k);
  for (size_t i = 0; i < 3; i++)
    terms[i] = mix(1, terms[i], 1, random_dense(algebra, 0.4));
  expect(!ga_series_inv(&(ga_list){3, terms}, 11, &x, &last_error) && held(x.items),
         "terms that do not commute");
  for (size_t k = 0; k < x.count; k++) {
    ga_mv sum = scalar(algebra, 0);
    for (size_t i = 0; i < 3 && i <= k; i++)
      sum = mix(1, sum, 1, times(x.items[k - i], terms[i]));
    expect(gap(sum, scalar(algebra, k == 0)) < 1e-11, "power %zu", k);
  }
  const ga_mv inverse = CALL(ga_inv, terms, GA_INV_AUTO), guess = mix(0.9, inverse, 0, inverse);
  unsigned steps = 0;
  for (unsigned most = 1; most <= 3; most++)
    expect(fabs(log10(gap(kept(ga_refine(terms, &guess, most, &result, &steps, &last_error)),
                          inverse)) +
                (1 << most)) < 0.01 &&
               steps == most,
           "step %u doubles the digits", most);
  expect(gap(kept(ga_refine(terms, &guess, 0, &result, &steps, &last_error)), inverse) < 1e-14 &&
             steps <= 5,
         "refine converges");
  expect(ga_refine(terms, REF(mix(3, inverse, 0, inverse)), 0, &result, NULL, &last_error) ==
             GA_NOCONVERGENCE,
         "a guess that diverges");
  expect(ga_refine(REF(mv("1 + e1", algebra)), REF(scalar(algebra, 0.1)), 0, &result, NULL,
                   &last_error) == GA_NOCONVERGENCE,
         "a singular A");
  settle("Newton's iteration");
}

static void test_extremes(void) {
  const ga_algebra pga = algebra_named("pga3"), wide = cl(64, 0, 0), space = cl(3, 0, 0);
  const ga_mv motor = times(mv("1 + 3e+11*e01 - 4e+11*e02 + 1e+12*e03", pga),
                            mv("0.5 + 0.5e12 + 0.5e13 - 0.5e23", pga));
  for (ga_inv_method method = GA_INV_AUTO; method <= GA_INV_MATRIX; method++) {
    const ga_mv x = CALL(ga_inv, &motor, method), wanted = CALL(ga_reverse, &motor);
    for (size_t i = 0; i < 16; i++)
      expect(x.coefs &&
                 fabs(x.coefs[i] - wanted.coefs[i]) <= 4 * DBL_EPSILON * fabs(wanted.coefs[i]),
             "a far motor, method %d", method);
  }
  const char *text = "0";
  for (int i = 1; i <= 64; i++)
    text = format("%s + %d*e{%d}", text, i % 3 ? 1 : -1, i);
  const ga_mv vector = mv(text, wide), root = CALL(ga_sqrt, &vector, GA_ANY_BRANCH);
  double value = 0, sign = 0;
  size_t rank = 0;
  expect(gap(CALL(ga_inv, &vector, GA_INV_AUTO), mv(format("(%s)/64", text), wide)) == 0 &&
             gap(CALL(ga_mul, &root, &root), vector) < 1e-13,
         "a vector in Cl(64,0)");
  expect(!ga_rcond(&vector, &value, NULL) && fabs(value - 1) < 1e-14 &&
             !ga_rank(&vector, -1, &rank, NULL) && rank == 2,
         "its condition and rank");
  expect(!ga_logdet(&vector, &value, &sign, NULL) && fabs(value / 0x1p32 - log(8)) < 1e-14 &&
             sign == 1,
         "its determinant");
  expect(!ga_rank(REF(random_grade(cl(5, 0, 0), 3, 1)), -1, &rank, NULL) && rank == 4,
         "a 3-vector in five dimensions");
  expect(!ga_rank(REF(random_dense(cl(5, 5, 0), 1)), -1, &rank, NULL) && rank == 32,
         "a dense element of Cl(5,5)");
  expect(!ga_rank(REF(mv("1 + 1e-6*e1", space)), 1e-3, &rank, NULL) && rank == 1, "a tolerance");
  /* e1 commutes with e23, so the eigenvalues are 999 + 0.001i and 1 - 0.001i. */
  const double complex low = ctanh(1 - 0.001 * I);
  const ga_mv wanted =
      mv(format("(1 + e1)/2 + (1 - e1)*(%.17e + %.17e*e123)/2", creal(low), cimag(low)), space);
  expect(gap(CALL(ga_tanh, REF(mv("500 + 499e1 + 0.001e23", space))), wanted) < 1e-12,
         "tanh of far eigenvalues");
  expect(STATUS(ga_exp, REF(mv("710 + e1 + e23", space))) == GA_OVERFLOW &&
             STATUS(ga_inv, REF(mv("1e-320", space)), GA_INV_AUTO) == GA_OVERFLOW,
         "overflow");
  expect(gap(CALL(ga_exp, REF(mv("-1000 + 1000e1 + 1e-300*e23", space))),
             mv("0.5 + 0.5e1", space)) < 1e-12,
         "factors of exp out of range");
  expect(STATUS(ga_exp, REF(mv("1e+18*e12 + 3e+17*e34", cl(4, 0, 0)))) != GA_OK,
         "an angle with no digits");
  expect(ga_det(REF(mv("1e+200", space)), &value, NULL) == GA_OVERFLOW &&
             ga_det(REF(mv("1e-200", space)), &value, NULL) == GA_OVERFLOW,
         "a determinant out of range");
  expect(STATUS(ga_sylvester, REF(mv("e1", space)), REF(mv("e2", space)), REF(mv("1", space))) ==
             GA_SINGULAR,
         "a singular Sylvester equation");
  const ga_algebra large = cl(5, 5, 0);
  const ga_mv left = mv("3 + e{1}", large), right = mv("2 + e{2,3}", large),
              dense = random_dense(large, 1), solved = CALL(ga_sylvester, &left, &right, &dense);
  expect(gap(mix(1, times(left, solved), 1, times(solved, right)), dense) < 1e-13,
         "sparse A and B with a dense C");
  expect(STATUS(ga_normalize, REF(mv("e01", pga))) == GA_SINGULAR &&
             STATUS(ga_resolvent, REF(mv("e1", pga)), 1) == GA_SINGULAR,
         "no value");
  expect(gap(CALL(ga_adj, REF(mv("0.5 + 0.5e1", cl(2, 0, 0)))), mv("0.5 - 0.5e1", cl(2, 0, 0))) <
             1e-15,
         "the adjugate of an idempotent");
  expect(gap(CALL(ga_adj, REF(mv("0.5e0", cl(1, 0, 1)))), mv("-0.5e0", cl(1, 0, 1))) == 0,
         "the adjugate of a null vector");
  expect(STATUS(ga_add, &motor, &vector) == GA_ALGEBRA &&
             STATUS(ga_inv, NULL, GA_INV_AUTO) == GA_TYPE && STATUS(ga_inv, &motor, 9) == GA_OPTION,
         "bad arguments");
  expect(STATUS(ga_exp, (&(ga_mv){space, 7, NULL, motor.coefs})) == GA_SIZE &&
             STATUS(ga_exp, (&(ga_mv){space, 2, (uint64_t[]){2, 1}, motor.coefs})) == GA_TYPE,
         "bad multivectors");
  settle("extreme input");
}

/* These are computed in an algebra of one vector fewer. */
static void test_even(ga_algebra algebra) {
  const ga_mv a = random_shape(algebra, EVEN);
  for (size_t i = 0; i < a.count; i++)
    a.coefs[i] /= 4 * (double)algebra.n;
  ga_mv term = scalar(algebra, 1), sum = term, even_sum = term;
  for (int k = 1; k < 40; k++) {
    term = CALL(ga_mul, REF(CALL(ga_mul, &term, &a)), REF(scalar(algebra, 1.0 / k)));
    sum = CALL(ga_add, &sum, &term);
    even_sum = k % 2 ? even_sum : CALL(ga_add, &even_sum, &term);
  }
  expect(gap(CALL(ga_exp, &a), sum) < 1e-14, "exp");
  expect(gap(CALL(ga_cosh, &a), even_sum) < 1e-14, "cosh");
  expect(gap(CALL(ga_log, &sum, GA_PRINCIPAL), a) < 1e-12, "log");
  settle("even multivectors of %u vectors against their series", algebra.n);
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

/* The reciprocal of such a pivot, or of its squared modulus, is infinite. */
static void test_tiny_pivots(void) {
  EACH_SIGNATURE(algebra, 7) {
    for (unsigned trial = 0; trial < 60; trial++) {
      const ga_mv plain = random_terms(algebra, 2 + trial % 3, 1),
                  a = mix(1, plain, trial % 2 ? 1e-310 : 1e-160, random_terms(algebra, 4, 3)),
                  x = CALL(ga_inv, &plain, GA_INV_AUTO);
      ga_array p = {0}, wanted = {0};
      expect(!x.coefs || gap(CALL(ga_inv, &a, GA_INV_AUTO), x) < 1e-13, "the inverse of %s in %s",
             show(a), name_of(algebra));
      ga_charpoly(&plain, 0, &wanted, NULL);
      const ga_status status = ga_charpoly(&a, 0, &p, &last_error);
      double miss = 0, size = 0;
      for (size_t k = 0; k < p.columns; k++) {
        miss += fabs(p.values[k] - wanted.values[k]);
        size += fabs(wanted.values[k]);
      }
      expect(status ? status == GA_OVERFLOW && !x.coefs : miss <= 1e-12 * size,
             "the polynomial of %s in %s", show(a), name_of(algebra));
      held(p.values);
      held(wanted.values);
    }
  }
  for (size_t size = 4; size <= SIMD_SIZE_MOST; size *= 2) {
    double *m = held(malloc(2 * size * size * sizeof *m)), *x = m + size * size, determinant;
    for (size_t i = 0; i < size * size; i++)
      m[i] = (i < size ? 1e-310 : 1) * (2 + uniform());
    expect(!simd()->invert(x, m, (square){size, REAL_ENTRIES}, &determinant) || !isfinite(*x),
           "a matrix of size %zu whose elimination overflows", size);
  }
  settle("terms near the least double");
}

static void expect_right_or_overflow(ga_mv found, ga_mv wanted, int digits) {
  expect(found.coefs ? gap(found, wanted) < 1e-13
                     : digits > 150 && last_error.status == GA_OVERFLOW,
         "%s", show(wanted));
}

/* The square of the null part is 0, so f(A) is f(1/2) plus f'(1/2) times that part. */
static void test_huge_null_terms(void) {
  const ga_algebra algebra = cl(0, 0, 3);
  const ga_mv half = scalar(algebra, 0.5), one = scalar(algebra, 1);
  for (int digits = 20; digits <= 300; digits += 20) {
    const ga_mv rest = mv(format("1e+%d*e0 + 1e+%d*e012", digits, digits), algebra),
                a = mix(1, half, 1, rest);
    expect_right_or_overflow(CALL(ga_sqrt, &a, GA_PRINCIPAL), mix(sqrt(0.5), one, sqrt(0.5), rest),
                             digits);
    expect_right_or_overflow(CALL(ga_log, &a, GA_PRINCIPAL), mix(log(0.5), one, 2, rest), digits);
    expect_right_or_overflow(CALL(ga_sin, &a), mix(sin(0.5), one, cos(0.5), rest), digits);
    expect_right_or_overflow(CALL(ga_atanh, &a), mix(atanh(0.5), one, 4 / 3.0, rest), digits);
    expect(gap(CALL(ga_inv, &a, GA_INV_AUTO), mix(2, one, -4, rest)) < 1e-13, "the inverse of %s",
           show(a));
  }
  settle("no term with null vectors is lost to underflow");
}

static void test_scalar_stays(void) {
  EACH_SIGNATURE(algebra, 7) {
    const ga_mv v = random_dense(algebra, 1), rest = random_dense(algebra, 1e-9);
    rest.coefs[0] = 0;
    const ga_mv a = mix(1, rest, 1, scalar(algebra, 1)), x = CALL(ga_apply, &v, &a),
                moved = mix(1, x, -1, scalar(algebra, 1));
    if (moved.coefs)
      moved.coefs[0] = 0;
    expect(!algebra.n || gap(times(moved, v), times(v, rest)) < 1e-11, "in %s", name_of(algebra));
  }
  settle("ga_apply keeps the digits of small terms beside a scalar");
}

static void test_rounded_nilpotent(void) {
  const ga_algebra algebra = cl(1, 2, 0);
  const ga_mv a = mv("-1.7e-17*e1 + 2*e2 + 2*e12", algebra), b = mix(-1, a, 0, a),
              c = mv("4*e2 + 4*e12 - 4*e23", algebra), x = CALL(ga_sylvester, &a, &b, &c);
  check(x.coefs && gap(mix(1, times(a, x), 1, times(x, b)), c) < 1e-13,
        "a singular Sylvester equation whose nilpotent was rounded");
}

int main(void) {
  test_huge_null_terms();
  test_scalar_stays();
  test_rounded_nilpotent();
  test_tiny_pivots();
  test_orthogonal();
  EACH_SIGNATURE(algebra, 8) {
    test_algebra(algebra);
  }
  static const char *const others[] = {"0,0,1", "1,0,1", "pga2",  "pga3",  "0,0,4", "2,1,2",
                                       "+0-0+", "-+++",  "4,1,1", "2,2,3", "6,1,1", "3,1,4"};
  for (size_t i = 0; i < COUNT(others); i++)
    test_algebra(algebra_named(others[i]));
  static const char *const evens[] = {"7,0", "6,1", "2,5", "8,0", "4,4", "-+-++-+"};
  for (size_t i = 0; i < COUNT(evens); i++)
    test_even(algebra_named(evens[i]));
  test_newton();
  test_extremes();
  return finish();
}
