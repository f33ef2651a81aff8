/* Metrics and complex coefficients in C: names, text, memory, refusals and exact answers. The
 * referee judges their values. */
#include "support.h"

#include "api/table.h"

#define HEXAGONAL "[[1,0.5],[0.5,1]]"
#define NULL_BASIS "[[0,0,0,-1],[0,1,0,0],[0,0,1,0],[-1,0,0,0]]"

static bool failed_with(ga_status status, ga_status wanted, const char *words) {
  return status == wanted && strstr(last_error.message, words);
}

static const char *name_for(const char *given) {
  char *name = NULL;
  ga_algebra_name(REF(mv("1", algebra_named(given))), &name, &last_error);
  return name ? held(name) : "error";
}

static void test_names(void) {
  static const char *const same[][2] = {{"3", "Cl(3,0)"},
                                        {"[12]", "Cl(12,0)"},
                                        {"0", "Cl(0,0,1)"},
                                        {"complex", "Cl(0,1)"},
                                        {" STA  Complex ", "Cl(1,3) complex"},
                                        {"[[-1,0],[0,1]]", "-+"},
                                        {"[[0,-0],[0,1]] complex", "Cl(1,0,1) complex"},
                                        {"[[2]]", "[[2]]"},
                                        {"[ 1 1/2; 5e-1, 1 ]", HEXAGONAL}};
  for (size_t i = 0; i < COUNT(same); i++)
    expect(!strcmp(name_for(same[i][0]), same[i][1]), "%s is %s", same[i][0], name_for(same[i][0]));
  static const char *const bad[][2] = {{"[[1,2],[3,4]]", "symmetric"},
                                       {"[[1,2],[2]]", "square"},
                                       {"[[1,2,3],[2,1,3]]", "square"},
                                       {"[[nan]]", "finite"},
                                       {"[[1e999]]", "finite"},
                                       {"[[1/0]]", "finite"},
                                       {"[[1e-999]]", "range"},
                                       {"[[1,a],[a,1]]", "finite number"},
                                       {"[[1]", "']'"},
                                       {"[[1]] x", "']'"},
                                       {"[[]]", "finite number"},
                                       {"complex sta", "unknown"}};
  for (size_t i = 0; i < COUNT(bad); i++)
    expect(failed_with(ga_algebra_parse(bad[i][0], &(ga_algebra){0}, &last_error), GA_ALGEBRA,
                       bad[i][1]),
           "%s", bad[i][0]);
  expect(ga_algebra_parse("63 complex", &(ga_algebra){0}, &last_error) == GA_LIMIT,
         "63 complex vectors");
  settle("names of algebras");
}

static void test_text(void) {
  static const char *const forms[][3] = {
      {"sta complex", "(1+2i)e12 - i + 2.5i e3 - 1e+20i*e4",
       "-i + 2.5i*e3 - 1e+20i*e4 + (1 + 2i)*e12"},
      {"1 complex", "i^2 + (1 + i)^-1 + e1/i", "-0.5 - 0.5i - i*e1"},
      {"1 complex", "[[0,1],2]", "i + 2*e1"},
      {"1 complex", "{\"e1\":[1,-1]}", "(1 - i)*e1"},
      {"complex complex", "i*e1", "i*e1"},
      {"cga2 complex", "i*einf", "i*e3 + i*e4"},
      {HEXAGONAL, "e2*e1 + e1^e2 + (e1 + e2)^2", "3.5"},
      {"[[0,0],[0,2]]", "e0 + e1*e1", "2 + e0"},
      {NULL_BASIS, "e1*e4 + e14*e14", "e14"}};
  for (size_t i = 0; i < COUNT(forms); i++) {
    const ga_mv a = mv(forms[i][1], algebra_named(forms[i][0]));
    expect(a.coefs && !strcmp(show(a), forms[i][2]) &&
               !strcmp(show(mv(forms[i][2], a.algebra)), forms[i][2]),
           "%s", forms[i][1]);
  }
  expect(failed_with(STATUS(ga_parse, "2i", cl(1, 3, 0)), GA_PARSE, "\"complex\""),
         "i in a real algebra");
  expect(failed_with(STATUS(ga_parse, "1/2i", algebra_named("1 complex")), GA_PARSE, "ambiguous"),
         "1/2i");
  expect(STATUS(ga_parse, "[[0,1]]", algebra_named("1 complex")) == GA_SIZE, "too few pairs");
  settle("text");
}

static ga_algebra from_matrix(unsigned n, const double *products) {
  ga_algebra algebra = {0};
  ga_algebra_metric(n, products, &algebra, &last_error);
  held((void *)algebra_metric(algebra));
  return algebra;
}

static void test_nearly_singular(void) {
  for (int bits = 10; bits <= 52; bits++) {
    const double gap = ldexp(1, -bits);
    const ga_algebra algebra = from_matrix(2, (double[]){1, 1, 1, 1 + gap});
    const ga_mv x = CALL(ga_inv, REF(mv("e1 - e2", algebra)), GA_INV_AUTO);
    expect(x.coefs ? fabs(x.coefs[1] * gap - 1) < 1e-14
                   : bits > 46 && failed_with(last_error.status, GA_ALGEBRA, "nearly singular"),
           "a square of 2^-%d", bits);
    expect(!strcmp(show(CALL(ga_mul, REF(mv("e1", algebra)), REF(mv("e2", algebra)))), "1 + e12"),
           "a product needs no frame");
  }
  /* Elimination in doubles leaves a zero in the first, and none in the second. */
  expect(failed_with(STATUS(ga_inv, REF(mv("1", from_matrix(2, (double[]){3, 1, 1, 1.0 / 3}))),
                            GA_INV_AUTO),
                     GA_ALGEBRA, "nearly singular"),
         "a third, rounded");
  const ga_algebra singular = algebra_named("[[49,21,7],[21,34,-12],[7,-12,10]]");
  expect(STATUS(ga_inv, REF(mv("-14e1 + 21e2 + 35e3", singular)), GA_INV_AUTO) == GA_SINGULAR,
         "a vector of the kernel has no inverse");
  expect(gap(CALL(ga_exp, REF(mv("-14e1 + 21e2 + 35e3", singular))),
             mv("1 - 14e1 + 21e2 + 35e3", singular)) < 1e-15,
         "and its square is 0");
  settle("nearly singular metrics are served or refused, and singular ones are known");
}

static void test_twelve_vectors(void) {
  enum { MOST = LIMIT_METRIC_VECTORS };
  double products[(MOST + 1) * (MOST + 1)];
  for (unsigned n = MOST; n <= MOST + 1; n++) {
    for (unsigned i = 0; i < n * n; i++)
      products[i] = i / n == i % n ? (i % 2 ? 2 : -3) : 0.25;
    const ga_algebra algebra = from_matrix(n, products);
    if (n > MOST) {
      expect(last_error.status == GA_LIMIT, "past the limit");
      continue;
    }
    const ga_mv a = mv("9 + e{1} + 2e{2,12} - e{3,7,11}", algebra),
                x = CALL(ga_sqrt, &a, GA_PRINCIPAL);
    expect(gap(CALL(ga_mul, &x, &x), a) < 1e-13 && x.coefs[4] == 0, "a root, with no e4");
  }
  settle("the largest metric");
}

static void test_memory_and_pairs(void) {
  ga_algebra algebra;
  ga_mv a;
  ga_cursor *cursor = NULL;
  bool found = false;
  expect(!ga_algebra_parse(HEXAGONAL, &algebra, NULL) && !ga_algebra_complexify(&algebra, NULL) &&
             ga_algebra_is_complex(algebra) && algebra.n == 2,
         "made");
  const ga_mv sparse = {algebra, 2, (uint64_t[]){1, 2 | GA_IMAGINARY}, (double[]){3, 1}};
  expect(!ga_dense(&sparse, &a, NULL) && a.count == 8 && a.coefs[2] == 3 && a.coefs[5] == 1 &&
             !ga_roots(&sparse, &cursor, NULL),
         "dense");
  ga_algebra_free(&algebra);
  expect(!strcmp(show(a), "3*e1 + i*e2") && !ga_cursor_next(cursor, &found, &result, NULL, NULL) &&
             found,
         "results outlive the algebra");
  held(result.coefs);
  ga_cursor_free(cursor);
  double det[2];
  expect(failed_with(ga_det(&a, det, &last_error), GA_TYPE, "ga_complex_det"),
         "one double has no room");
  expect(!ga_complex_det(&a, det, NULL) && fabs(det[0] + 8) < 1e-14 && fabs(det[1] + 3) < 1e-14,
         "the determinant is -A^2");
  expect(!ga_complex_coef(REF(mv("2e1", cl(1, 0, 0))), "e1", det, NULL) && det[0] == 2 &&
             det[1] == 0,
         "a real pair");
  expect(!strcmp(show(CALL(ga_add, REF(mv("e12", algebra_named(HEXAGONAL))), &a)),
                 "3*e1 + i*e2 + e12"),
         "a real operand");
  ga_mv_free(&a);
  expect(STATUS(ga_inv, &((ga_mv){{2, (uint64_t)1 << 62, 8}, 0, NULL, NULL}), GA_INV_AUTO) ==
             GA_ALGEBRA,
         "a stray mask is no metric");
  settle("memory, and complex results");
}

static void test_batches(void) {
  const ga_algebra algebra = algebra_named("1 complex");
  const double real[] = {0, 1, 2, 0}, unit = 1;
  double x[8];
  const ga_operand in[] = {{.values = real, .stride = 2, .length = 2},
                           {.values = &unit, .length = 1, .blades = (uint64_t[]){GA_IMAGINARY}}};
  expect(!ga_batch("mul", &algebra, 2, in, 2, &(ga_result){x, 4, 4, NULL}, 1, NULL, &last_error) &&
             x[3] == 1 && x[5] == 2 && x[0] + x[1] + x[2] + x[4] + x[6] + x[7] == 0,
         "real columns times a packed i");
  expect(ga_batch("det", &algebra, 2, in, 1, &(ga_result){x, 1, 1, NULL}, 1, NULL, &last_error) ==
             GA_SIZE,
         "a determinant needs two doubles");
  ga_status statuses[2];
  expect(!ga_inv_batch(&algebra, 2, (double[]){1, 0, 1, 0, 0, 2, 0, 0}, x, statuses, NULL) &&
             statuses[0] == GA_SINGULAR && isnan(x[3]) && !statuses[1] && x[5] == -0.5,
         "statuses");
  /* One half of its matrix is only rounding, which a kernel of that half would invert. */
  expect(STATUS(ga_inv, REF(mv("0.3 + 0.30000000000000004e1", algebra)), GA_INV_AUTO) ==
             GA_SINGULAR,
         "singular to working precision");
  expect(
      !strcmp(show(CALL(ga_inv,
                        REF(mv("i*e{1} + i*e{2} + i*e{30} + i*e{62}", algebra_named("62 complex"))),
                        GA_INV_AUTO)),
              "-0.25i*e{1} - 0.25i*e{2} - 0.25i*e{30} - 0.25i*e{62}"),
      "62 vectors");
  settle("batches");
}

static void test_refusals(void) {
  char metric[1000] = "", only_complex[1000] = "";
  for (const operation *op = operations; op < operations + OPERATION_COUNT; op++) {
    char *list = op->refuses_metric ? metric : only_complex;
    if (op->refuses_metric || op->refuses_complex)
      snprintf(list + strlen(list), sizeof metric - strlen(list), "%s ", op->name + strlen("ga_"));
  }
  expect(
      !strcmp(metric,
              "circle coordinates exact_eig exact_exp exact_matrix exact_roots fit from_pose "
              "inv_mod line move parse_poses plane point shape sphere sqrt_formula to_pose x y z "),
      "%s", metric);
  expect(!strcmp(only_complex, "angle between from_transform interpolate mean nearest_versor "
                               "project split to_transform "),
         "%s", only_complex);
  expect(failed_with(
             ga_coordinates(REF(mv("e1", algebra_named(HEXAGONAL))), &(ga_array){0}, &last_error),
             GA_ALGEBRA, "models of space"),
         "a model");
  expect(failed_with(STATUS(ga_sqrt, REF(mv("1", algebra_named("3 complex"))), GA_ROTOR),
                     GA_ALGEBRA, "real coefficients"),
         "the option rotor");
  settle("the rows that refuse a metric, and those that only refuse complex coefficients");
}

static void test_exact(void) {
  static const struct {
    ga_status (*function)(const char *, ga_algebra, char **, ga_error *);
    const char *algebra, *given, *wanted;
  } cases[] = {{ga_exact, "[[1,1/3],[1/3,0.1]]", "e1*e2 + e2*e2", "13/30 + e12"},
               {ga_exact_det, "[[1,1/3],[1/3,1/9]]", "e1 - 3e2", "0"},
               {ga_exact_inv, "[[1,1/3],[1/3,1/9]]", "1 + e1 - 3e2", "1 - e1 + 3*e2"},
               {ga_exact_inv, HEXAGONAL, "a*e1 + b*e2", "(a*e1 + b*e2)/(a^2 + a*b + b^2)"},
               {ga_exact_adj, "[[0,0],[0,2]]", "1 + e0 + e1", "1 - e0 - e1"},
               {ga_exact_rank, NULL_BASIS, "1 + e1", "2"},
               {ga_exact, "sta complex", "(1 + 2i)*e12*i + sqrt(2)*i", "sqrt(2)*i + (-2 + i)*e12"},
               {ga_exact, "sta", "i*i", "i^2"},
               {ga_exact_inv, "1 complex", "a + i*e1", "(a - i*e1)/(a^2 + 1)"},
               {ga_exact_det, HEXAGONAL " complex", "e1 + 2i*e2", "3 - 2i"}};
  for (size_t i = 0; i < COUNT(cases); i++) {
    char *x = NULL;
    const ga_status status =
        cases[i].function(cases[i].given, algebra_named(cases[i].algebra), &x, &last_error);
    expect(TEST_EXACT ? !status && !strcmp(held(x), cases[i].wanted) : status == GA_OPTION,
           "%s gives %s", cases[i].given, x ? x : "an error");
  }
  static const char *const algebras[] = {"[[2,1,0.5,0],[1,-1,1,3],[0.5,1,0,1],[0,3,1,2]]",
                                         "[[1,1,2],[1,1,2],[2,2,-1]] complex", "5 complex"};
  for (size_t i = 0; TEST_EXACT && i < COUNT(algebras); i++) {
    const ga_algebra algebra = algebra_named(algebras[i]);
    const char *a = i ? "3 + i*e1 - 2e23 + (1 + i)*e123 + e2" : "3 + e1 - 2e23 + e124 + e1234 + e4";
    char *x = NULL, *one = NULL;
    expect(!ga_exact_inv(a, algebra, &x, &last_error) &&
               !ga_exact_mul(held(x), a, algebra, &one, &last_error) && !strcmp(held(one), "1") &&
               gap(CALL(ga_evaluate, x, algebra, NULL),
                   CALL(ga_inv, REF(mv(a, algebra)), GA_INV_AUTO)) < 1e-13,
           "an inverse in %s", algebras[i]);
  }
  settle("exact answers take the metric as it was typed, and i");
}

int main(void) {
  test_names();
  test_text();
  test_nearly_singular();
  test_twelve_vectors();
  test_memory_and_pairs();
  test_batches();
  test_refusals();
  test_exact();
  return finish();
}
