/* Rational, symbolic and modular answers. */
#include "support.h"

typedef ga_status exact_function(const char *, ga_algebra, char **, ga_error *);

static const char *ask(exact_function *function, const char *a, ga_algebra algebra) {
  char *text;
  return function(a, algebra, &text, &last_error) ? "(no result)" : held(text);
}

static const char *product(const char *a, const char *b, ga_algebra algebra) {
  char *text;
  return ga_exact_mul(a, b, algebra, &text, &last_error) ? "(no product)" : held(text);
}

static bool same(const char *a, const char *b, ga_algebra algebra) {
  return !strcmp(product(a, "1", algebra), product(b, "1", algebra)) &&
         strcmp(product(a, "1", algebra), "(no product)") != 0;
}

static const char *general(ga_algebra algebra, bool even) {
  ga_strings names;
  const char *text = "0";
  if (ga_blades(algebra, &names, NULL))
    abort();
  for (size_t i = 0; i < names.count; i++)
    if (!even || !__builtin_parityll(mask_at(algebra.n, i)))
      text = format("%s + a%zu*%s", text, i + 1, names.items[i]);
  ga_free(names.items);
  return text;
}

static void test_prodanov(void) {
  static const char *const constants[] = {"a1^2 - a2^2 - a3^2 + a4^2", "a1^2 - a2^2 + a3^2 - a4^2",
                                          "a1^2 + a2^2 + a3^2 + a4^2"};
  ga_strings poly = {0};
  for (unsigned q = 0; q < 3; q++) {
    const ga_algebra algebra = cl(2 - q, q, 0);
    expect(!strcmp(ask(ga_exact_inv, general(algebra, false), algebra),
                   format("(a1 - a2*e1 - a3*e2 - a4*e12)/(%s)", constants[q])),
           "inverse %u", q + 1);
    expect(!ga_exact_charpoly(general(algebra, false), algebra, GA_DEGREE_DEFAULT, &poly,
                              &last_error) &&
               held(poly.items) && poly.count == 3 && !strcmp(poly.items[1], "-2*a1") &&
               !strcmp(poly.items[2], constants[q]),
           "polynomial %u", q + 1);
  }
  const ga_algebra space = cl(3, 0, 0);
  const char *det = "(a1^2-a2^2-a3^2-a4^2+a5^2+a6^2+a7^2-a8^2)^2 + 4(a1*a8-a2*a7+a3*a6-a4*a5)^2",
             *x = ask(ga_exact_inv, general(space, false), space);
  const char *scalar_part = "a1^3 - a1*a2^2 - a1*a3^2 - a1*a4^2 + a1*a5^2 + a1*a6^2 + a1*a7^2 + "
                            "a1*a8^2 - 2*a2*a7*a8 + 2*a3*a6*a8 - 2*a4*a5*a8";
  expect(same(ask(ga_exact_det, general(space, false), space), det, space) &&
             !strncmp(x + 1, scalar_part, strlen(scalar_part)),
         "example 5");
  expect(!strcmp(product(x, general(space, false), space), "1"), "its inverse reads back");
  settle("Prodanov's examples 1 to 5");
}

static void test_adjugate(ga_algebra algebra, bool even) {
  const char *a = general(algebra, even);
  expect(!strcmp(product(a, ask(ga_exact_adj, a, algebra), algebra), ask(ga_exact_det, a, algebra)),
         "A adj A = det A");
  settle("the general %selement of %s", even ? "even " : "", name_of(algebra));
}

static void test_rationals(ga_algebra algebra) {
  const ga_mv whole = random_terms(algebra, 1u << algebra.n, 3), one = scalar(algebra, 1);
  whole.coefs[0] = 7;
  const char *a = format("(%s)/3", show(whole));
  expect(!strcmp(product(a, ask(ga_exact_inv, a, algebra), algebra), "1"), "the inverse");
  expect(!strcmp(product(a, ask(ga_exact_adj, a, algebra), algebra), ask(ga_exact_det, a, algebra)),
         "the adjugate");
  ga_strings poly = {0};
  const char *sum = "0", *low = algebra.n > 1 ? "1/2 + e1 + 3I" : a;
  expect(!ga_exact_minpoly(low, algebra, &poly, &last_error) && held(poly.items) &&
             strtoul(ask(ga_exact_rank, low, algebra), NULL, 10) + 1 == poly.count,
         "the rank");
  for (size_t k = 0; k < poly.count; k++)
    sum = format("%s + %s", product(sum, low, algebra), poly.items[k]);
  expect(same(sum, "0", algebra), "the minimal polynomial");
  for (int i = 0; i < 2; i++) { /* 1 plus a multiple of m is a unit, as is 3e1 plus one */
    const char *unit =
        show(times(mix(1, one, i ? 7 : 2, whole),
                   mv(algebra.n > 1 && !algebra.null ? "3e1 + 14e12" : "3", algebra)));
    char *x = NULL;
    expect(!ga_inv_mod(unit, i ? "7" : "2", i ? 20 : 64, algebra, &x, &last_error),
           "modular inverse %d", i);
    expect(x &&
               !strchr(product(format("%s - 1", product(unit, held(x), algebra)),
                               i ? "1/7^20" : "1/2^64", algebra),
                       '/') &&
               !strchr(x, '-'),
           "it is 1 modulo m^k");
  }
  settle("rationals in %s", name_of(algebra));
}

static void test_special(void) {
  const ga_algebra plane = cl(2, 0, 0), large = cl(4, 4, 0);
  char *x = NULL;
  ga_strings poly = {0}, conditions = {0};
  expect(!ga_inv_mod("13", "2", 16, cl(0, 0, 0), &x, NULL) && !strcmp(held(x), "20165"),
         "13 modulo 2^16");
  expect(ga_inv_mod("2 + e1", "3", 4, plane, &x, NULL) == GA_SINGULAR &&
             ga_inv_mod("1/2", "3", 4, plane, &x, NULL) == GA_TYPE &&
             ga_inv_mod("1", "1", 4, plane, &x, NULL) == GA_TYPE,
         "modular refusals");
  expect(strchr(ask(ga_exact_inv, "1 + 1e-30 + e1", plane), '/') &&
             ga_exact_inv("0.1 + e1/10", plane, &x, NULL) == GA_SINGULAR,
         "singularity is exact");
  expect(!strcmp(ask(ga_exact_inv, "(a + a*e12)/(2b) + 1/b - 1/b", plane), "(b - b*e12)/(a)"),
         "common factors cancel");
  expect(!strcmp(ask(ga_exact_inv, "a + b*e01", cl(2, 0, 1)), "(a - b*e01)/(a^2)") &&
             !strcmp(ask(ga_exact_det, "(1 + e1/2)/x^-1", plane), "3/4*x^2"),
         "null vectors, and powers");
  expect(!ga_exact_minpoly("(1 + e1)(e23 + e25)/2 + 2e1", cl(4, 1, 0), &poly, NULL) &&
             held(poly.items) && poly.count == 4,
         "a Jordan block beside a plain eigenvalue");
  static const char *const refused[] = {"e5 + 1", "v1*e1", "e1x", "a1e1", "1/(a - a)", "1/e1"};
  for (size_t i = 0; i < COUNT(refused); i++)
    expect(ga_exact_inv(refused[i], plane, &x, &last_error) == GA_PARSE &&
               (i > 3 || strstr(last_error.message, "like a blade")),
           "%s", refused[i]);
  expect(ga_exact_inv(general(large, false), large, &x, NULL) == GA_LIMIT,
         "the general element of Cl(4,4)");
  EACH_SIGNATURE(algebra, 4) {
    expect(!ga_sqrt_formula(general(algebra, algebra.n == 4), algebra, &poly, &conditions,
                            &last_error) &&
               held(poly.items) && held(conditions.items) && poly.count >= 3 - (algebra.n == 2),
           "formulas");
  }
  expect(ga_sqrt_formula("e1 + e2 + e13 + e4", cl(4, 0, 0), &poly, NULL, NULL) == GA_LIMIT &&
             ga_sqrt_formula("sqrt", plane, &poly, NULL, NULL) == GA_PARSE,
         "no formula");
  /* Unipotent, so the answers are small while every product is huge. */
  const ga_mv frame =
      times(mv("1 + 900(e1 + e5)e2", large), mv("1 + 700(e3 + e6)e1 + (e4 + e7)e8", large));
  const ga_mv a = times(times(frame, mv("1 + e2 + e8", large)), CALL(ga_reverse, &frame));
  ga_array numbers = {0};
  double det = 0;
  expect(!ga_det(&a, &det, NULL) && det == strtod(ask(ga_exact_det, show(a), large), NULL) &&
             gap(CALL(ga_adj, &a), mv(ask(ga_exact_adj, show(a), large), large)) == 0,
         "whole numbers stay exact");
  expect(!ga_charpoly(REF(mv("1 + 4503599627370495(e1 + e5)", large)), GA_DEGREE_DEFAULT, &numbers,
                      NULL) &&
             held(numbers.values) && numbers.values[8] == 12870,
         "and so does their polynomial");
  settle("special cases");
}

int main(void) {
  if (!TEST_EXACT) {
    check(ga_exact_inv("1", cl(1, 0, 0), &(char *){0}, &last_error) == GA_OPTION &&
              strstr(last_error.message, "left out"),
          "this build says that it lacks FLINT");
    return finish();
  }
  test_prodanov();
  EACH_SIGNATURE(algebra, 4) {
    test_adjugate(algebra, false);
  }
  test_adjugate(cl(1, 3, 0), true);
  test_adjugate(cl(4, 1, 0), true);
  test_adjugate(cl(2, 0, 1), false);
  EACH_SIGNATURE(algebra, 7) {
    test_rationals(algebra);
  }
  test_rationals(cl(3, 0, 1));
  test_rationals(cl(1, 1, 3));
  test_special();
  return finish();
}
