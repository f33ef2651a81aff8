/* Exact results in radicals. Each is checked exactly, and against the numerical function. */
#include "support.h"

#define TOLERANCE 1e-9

static const char *exactly(const char *text, ga_algebra algebra) {
  char *x;
  return ga_exact(text, algebra, &x, &last_error) ? ga_identifier(last_error.status) : held(x);
}

static ga_mv evaluated(const char *text, ga_algebra algebra) {
  return CALL(ga_evaluate, text, algebra, NULL);
}

static void test_numbers(void) {
  static const char *const cases[][2] = {
      {"sqrt(2)^2", "2"},
      {"sqrt(8) + sqrt(1/2) + sqrt(0)", "5/2*sqrt(2)"},
      {"sqrt(6)*sqrt(10)*sqrt(15)", "30"},
      {"sqrt(6)*sqrt(2)", "2*sqrt(3)"},
      {"sqrt(3 + 2*sqrt(2))", "1 + sqrt(2)"},
      {"sqrt(3 - 2*sqrt(2))", "-1 + sqrt(2)"},
      {"sqrt(2 + sqrt(3))", "1/2*sqrt(2) + 1/2*sqrt(6)"},
      {"sqrt(2 + sqrt(5))*sqrt(sqrt(5) - 2)", "1"},
      {"sqrt(sqrt(2))^4", "2"},
      {"sqrt(3 + sqrt(3 + sqrt(5)))", "1/2*sqrt(2*(6 + sqrt(2) + sqrt(10)))"},
      {"sqrt(1e+40 + 1) - sqrt(1e+40 + 1)", "0"},
      {"1/(sqrt(2) + sqrt(3))", "-sqrt(2) + sqrt(3)"},
      {"(a^2 - 2)/(a - sqrt(2))", "a + sqrt(2)"},
      {"sqrt(4*a/a) + sqrt(a + a)", "sqrt(2*a) + 2"},
      {"cos(sqrt(8))", "cos(2*sqrt(2))"},
      {"inv(sqrt(2) + e1 + e2)", "ga:singular"},
      {"inv(sqrt(3) + e1 + e2)", "sqrt(3) - e1 - e2"},
      {"1/(sqrt(2)*sqrt(3) - sqrt(6))", "ga:parse"},
      {"sqrt(sqrt(2) - 2)^2 + sqrt(-4)", "sqrt(-2 + sqrt(2))^2 + sqrt(-4)"},
      {"sqrt(e1)", "ga:parse"}};
  for (size_t i = 0; i < COUNT(cases); i++)
    expect(!strcmp(exactly(cases[i][0], cl(2, 0, 0)), cases[i][1]), "%s gives %s", cases[i][0],
           exactly(cases[i][0], cl(2, 0, 0)));
  const char *sum = "0";
  for (unsigned k = 2; k < 100; k++)
    sum = format("%s + sqrt(%u)", sum, k);
  expect(!strcmp(exactly(format("%s - (%s)", sum, exactly(sum, cl(0, 0, 0))), cl(0, 0, 0)), "0"),
         "the roots of all numbers below 100");
  for (unsigned k = 100; k < 400; k++)
    sum = format("%s + sqrt(%u)", sum, k);
  expect(!strcmp(exactly(sum, cl(0, 0, 0)), "ga:limit"), "too many roots");
  ga_strings p;
  expect(!ga_exact_minpoly("sqrt(2) + a*e1", cl(3, 0, 0), &p, &last_error) && held(p.items) &&
             p.count == 3 && !strcmp(p.items[1], "-2*sqrt(2)") && !strcmp(p.items[2], "-a^2 + 2"),
         "a minimal polynomial");
  settle("square roots are numbers");
}

static void test_evaluation(void) {
  const ga_algebra line = cl(1, 0, 0);
  const ga_symbols values = {2, (const char *[]){"a", "b"}, (double[]){3, 0.5}};
  expect(gap(CALL(ga_evaluate, "inv(a + b*e1)*cos(b)", line, &values),
             mix(cos(0.5) / 8.75, mv("3 - 0.5e1", line), 0, scalar(line, 0))) < 1e-15,
         "symbols and calls");
  expect(evaluated("sqrt(1e+40 + 1) - 1e+20", line).coefs[0] == 5e-21, "no cancellation");
  expect(evaluated("1/10", line).coefs[0] == 0.1 && evaluated("sqrt(2)", line).coefs[0] == sqrt(2),
         "the nearest double");
  expect(STATUS(ga_evaluate, "a + c", line, &values) == GA_PARSE, "a symbol without a value");
  expect(STATUS(ga_evaluate, "exp(1000)", line, NULL) == GA_OVERFLOW &&
             STATUS(ga_evaluate, "10^400", line, NULL) == GA_OVERFLOW,
         "overflow");
  expect(STATUS(ga_evaluate, "log(-1)", line, NULL) == GA_PARSE, "a value that is not real");
  settle("ga_evaluate");
}

/* Returns how many exact roots there are. */
static size_t test_roots_of(const char *text, ga_algebra algebra) {
  const ga_mv a = evaluated(text, algebra);
  ga_strings roots;
  if (!expect(!ga_exact_roots(text, algebra, &roots, &last_error), "%s: %s", text,
              last_error.message))
    return 0;
  held(roots.items);
  for (size_t i = 0; 2 * i < roots.count; i++) /* the rest are their opposites */
    expect(!strcmp(exactly(format("(%s)^2 - (%s)", roots.items[i], text), algebra), "0"),
           "root %zu of %s in %s does not square to it", i, text, name_of(algebra));
  ga_cursor *cursor;
  size_t count = 0;
  bool found = !algebra.null && !ga_roots(&a, &cursor, &last_error), isolated = true;
  const bool has_cursor = found;
  while (found && isolated && !ga_cursor_next(cursor, &found, &result, &isolated, &last_error) &&
         found) {
    const ga_mv x = kept(GA_OK);
    if (isolated && count++ < roots.count)
      expect(gap(mix(1, evaluated(roots.items[count - 1], algebra), 1, scalar(algebra, 1)),
                 mix(1, x, 1, scalar(algebra, 1))) < TOLERANCE,
             "root %zu of %s in %s is not that of ga_roots", count, text, name_of(algebra));
  }
  if (has_cursor)
    ga_cursor_free(cursor);
  expect(algebra.null || count == roots.count, "%s in %s has %zu isolated roots, not %zu", text,
         name_of(algebra), count, roots.count);
  return roots.count;
}

static void test_functions_of(const char *text, ga_algebra algebra) {
  const ga_mv a = evaluated(text, algebra);
  char *x;
  expect(!ga_exact_exp(text, algebra, &x, &last_error) &&
             gap(evaluated(held(x), algebra), CALL(ga_exp, &a)) < TOLERANCE,
         "exp of %s in %s", text, name_of(algebra));
  ga_strings re = {0}, im = {0};
  ga_array values = {0};
  if (!expect(!ga_exact_eig(text, algebra, &re, &im, &last_error) &&
                  !ga_eig(&a, &values, &last_error),
              "%s: %s", text, last_error.message))
    return;
  held(re.items), held(im.items), held(values.values);
  /* Rounding scatters a double eigenvalue by 1e-8. */
  for (size_t i = 0; i < 2 * values.rows && expect(re.count == values.rows, "the count"); i++)
    expect(fabs(evaluated((i % 2 ? im : re).items[i / 2], algebra).coefs[0] - values.values[i]) <
               1e-6,
           "eigenvalue %zu of %s in %s", i / 2, text, name_of(algebra));
}

static void test_seeded(unsigned count, unsigned least_n, unsigned most_n) {
  size_t roots = 0;
  for (unsigned i = 0; i < count; i++) {
    const unsigned n = most_n - (below(3) ? 0 : below(most_n - least_n + 1)), q = below(n + 1),
                   most = 1 + below(4);
    const ga_algebra algebra = cl(n - q, q, 0);
    const ga_mv a = scalar(algebra, 0);
    const unsigned sparseness = 1 + below(3);
    for (size_t k = 0; k < a.count; k++)
      if (!below(sparseness) && (n < 4 || !__builtin_parityll(mask_at(n, k))))
        a.coefs[k] = (double)below(2 * most + 1) - most;
    roots += test_roots_of(show(a), algebra);
    if (i % 4 == 0)
      test_functions_of(show(a), algebra);
    forget();
  }
  expect(roots > count, "most have roots");
  settle("%u multivectors with n <= %u, with %zu roots", count, most_n, roots);
}

static void test_larger_algebras(void) {
  static const struct {
    const char *algebra, *text;
    size_t roots;
  } cases[] = {{"4,1", "-1", 2},
               {"4,0", "3 + e1 + e23", 4},
               {"6,0", "5 + e12 + 2e34 + 3e56", 16},
               {"2,0", "sqrt(2) + sqrt(3)*e12", 2},
               {"5,0", "4 + e1 + e23 + e45", 16},
               {"4,0", "9 + e1 + e2 + e3 + e4 + e12 + e34", 4},
               {"2,2", "5 + e1 + e13 + e234", 4},
               {"3,1", "sqrt(2) + e12 + sqrt(3)*e14 + e1234", 4},
               {"pga3", "3 + 4e12 + e01 + e03", 2},
               {"pga3", "e01", 0},
               {"7,2", "3 + e1 + e2 + e3456", 256}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    const ga_algebra algebra = algebra_named(cases[i].algebra);
    const size_t count = test_roots_of(cases[i].text, algebra);
    expect(count == cases[i].roots, "%s has %zu roots", cases[i].text, count);
    test_functions_of(cases[i].text, algebra);
  }
  ga_strings roots;
  expect(ga_exact_roots("1 + e1 + 2e12 + 3e123 + 4e1234 + 5e12345 + e25 + 2e3", cl(4, 1, 0), &roots,
                        &last_error) == GA_LIMIT &&
             strstr(last_error.message, "degree 4"),
         "a quartic: %s", last_error.message);
  expect(ga_exact_roots("a + e1", cl(1, 0, 0), &roots, &last_error) == GA_LIMIT, "a symbol");
  settle("larger algebras");
}

int main(void) {
  if (!TEST_EXACT) {
    check(!strcmp(exactly("1", cl(0, 0, 0)), "ga:option"), "refused without FLINT");
    return finish();
  }
  test_numbers();
  test_evaluation();
  test_larger_algebras();
  test_seeded(1000, 0, 3);
  test_seeded(200, 4, 4);
  return finish();
}
