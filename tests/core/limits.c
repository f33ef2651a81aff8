/* Each limit refuses, and names itself, under a 2 GiB cap. An alarm guards against a hang. */
#include "support.h"

#include "algebra/total.h"
#include "api/export.h"
#include "matrix/representation.h"

#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

static clock_t started;
static double slowest;

static void note_time(void) {
  slowest = fmax(slowest, (double)(clock() - started) / CLOCKS_PER_SEC);
  started = clock();
}

static void refused(ga_status status, const char *what) {
  note_time();
  check(status == GA_LIMIT && strstr(last_error.message, "limit"), "%s: %s", what,
        last_error.message);
  last_error = (ga_error){0};
}

static char *repeated(const char *piece, size_t count) {
  const size_t length = strlen(piece);
  char *text = held(calloc(length * count + 1, 1));
  for (size_t i = 0; i < length * count; i++)
    text[i] = piece[i % length];
  started = clock();
  return text;
}

/* Its quotient has 12^count terms. */
static const char *growing_quotient(int count) {
  const char *top = "1", *bottom = "1";
  for (int i = 0; i < count; i++) {
    top = format("%s*(x%d^12 - 1)", top, i);
    bottom = format("%s*(x%d - 1)", bottom, i);
  }
  return format("%s/(%s)", top, bottom);
}

static void test_growing_quotients(void) {
  char *text;
  refused(ga_exact_mul(growing_quotient(6), "1", cl(0, 0, 0), &text, &last_error),
          "a quotient of 12^6 terms");
  setenv("GA_EXACT_SECONDS", "30", 1);
  refused(ga_exact_mul(growing_quotient(8), "1", cl(0, 0, 0), &text, &last_error),
          "one of 12^8 terms, with patience");
  setenv("GA_EXACT_SECONDS", "", 1);
  check(!ga_exact_mul(growing_quotient(3), "1", cl(0, 0, 0), &text, &last_error) &&
            strlen(held(text)) > 12 * 12 * 12,
        "one of 12^3 terms is made");
}

/* Terms on blades that are spread over all the vectors, the null one first. */
static ga_mv spread_terms(ga_algebra algebra, size_t count) {
  char *text = held(calloc(count, 40)), *end = text;
  for (size_t i = 0; i < count; i++)
    end += sprintf(end, "+e{%u,%u,%u,%u,%u,%u}", 1 + below(6), 7 + below(6), 13 + below(7),
                   20 + below(7), 27 + below(6), 33 + below(7));
  return mv(text, algebra);
}

static void test_wide_algebras(void) {
  const char *chain = "0";
  for (int k = 1; k < 64; k++)
    chain = format("%s + %d*e{%d,%d}", chain, k, k, k + 1);
  ga_list parts;
  const ga_status status = ga_split(REF(mv(chain, cl(64, 0, 0))), &parts, &last_error);
  check(!status && held(parts.items) && parts.count == 32,
        "a bivector of Cl(64,0) splits into 32 planes");
  double *entries = held(calloc(40 * 40, sizeof *entries));
  for (size_t i = 0; i < 40 * 40; i++)
    entries[i] = uniform();
  const ga_mv twelve = mv("e{1,2,3,4,5,6,7,8,9,10,11,12}", cl(40, 0, 0)),
              many = spread_terms(cl(39, 0, 1), 17000);
  started = clock();
  refused(STATUS(ga_outermorphism, &twelve, &(ga_array){40, 40, false, entries}),
          "the image of a 12-blade in 40 dimensions");
  refused(STATUS(ga_mul, &many, &many), "a product of 16,000 terms by 16,000");
}

/* What SQL's ga_sum does with each row. */
static void add_until_refused(work *w, void *sum) {
  enum { TERMS = 1 << 16 };
  const ga_mv a = mv_reserve(w, cl(64, 0, 0), TERMS);
  for (uint64_t next = 0;;) {
    for (size_t i = 0; i < TERMS; i++) {
      a.blades[i] = next++;
      a.coefs[i] = 1;
    }
    total_add(w, sum, (ga_mv){a.algebra, TERMS, a.blades, a.coefs}, false);
  }
}

static void test_long_sum(void) {
  total sum = {0};
  check(run_protected(add_until_refused, &sum, &last_error) == GA_LIMIT,
        "a sum reaches its limit before the memory's: %s", last_error.message);
  total_free(&sum);
}

static void test_exact(void) {
  test_growing_quotients();
  const ga_algebra plane = cl(2, 0, 0);
  char *text, *digits = repeated("7", 1000000);
  static const char *const huge[] = {"1e+999999999", "7^999999999", "(a + b + c + d)^100000",
                                     "a^999999999", "(1 + 2e1)^999999999"};
  for (size_t i = 0; i < COUNT(huge); i++)
    refused(ga_exact_inv(huge[i], plane, &text, &last_error), huge[i]);
  refused(ga_exact_det("2 + e{1}", cl(64, 0, 0), &text, &last_error),
          "an exact determinant of degree 2^32");
  refused(ga_inv_mod("3", "2", 4000000000u, plane, &text, &last_error), "a huge modulus");
  const ga_status status =
      ga_exact_inv(format("%s + e1 + %s*e12/3", digits, digits + 5), plane, &text, &last_error);
  note_time();
  check(status == GA_LIMIT || (!status && strlen(held(text)) > 2000000),
        "million-digit numbers finish or are refused");
}

int main(void) {
#ifndef GA_SANITIZE /* which reserves terabytes */
  setrlimit(RLIMIT_AS, &(struct rlimit){(rlim_t)2 << 30, (rlim_t)2 << 30});
#endif
  alarm(240);
  const ga_algebra wide = cl(64, 0, 0);
  const char *text = "2", *factors = "1";
  for (int i = 1; i <= 40; i++) {
    text = format("%s + e{%d}/%d + e{%d,%d}/7", text, i, i + 1, i, i + 1);
    factors = format("%s*(1 + e{%d})", factors, i);
  }
  const ga_mv small = mv("2 + e{1}", wide), tangled = mv(text, wide);
  ga_array array;
  char *printed;
  started = clock();
  refused(ga_algebra_parse("Cl(60,5)", &(ga_algebra){0}, &last_error), "65 vectors");
  refused(STATUS(ga_dense, &small), "the dense form for n = 64");
  refused(ga_json(&small, &printed, &last_error), "its JSON");
  refused(ga_blades(wide, &(ga_strings){0}, &last_error), "its blades");
  refused(ga_blades(cl(24, 0, 0), &(ga_strings){0}, &last_error), "the blades for n = 24");
  refused(ga_charpoly(&small, GA_DEGREE_DEFAULT, &array, &last_error), "its polynomial");
  refused(ga_eig(&small, &array, &last_error), "its eigenvalues");
  refused(ga_matrix(&small, GA_SMALLEST, &array, &last_error), "its matrix");
  refused(ga_matrix(REF(mv("1", cl(13, 0, 0))), GA_REGULAR, &array, &last_error),
          "a regular matrix");
  refused(ga_representation(cl(12, 12, 0), &printed, &last_error), "24 generators of size 4096");
  refused(STATUS(ga_inv, &tangled, GA_INV_AUTO), "an inverse in 2^41 blades");
  refused(STATUS(ga_sqrt, &tangled, GA_ANY_BRANCH), "its root");
  refused(STATUS(ga_exp, &tangled), "its exponential");
  refused(STATUS(ga_log, &tangled, GA_ANY_BRANCH), "its logarithm");
  refused(STATUS(ga_cos, &tangled), "its cosine");
  refused(STATUS(ga_pow, &tangled, 1000), "its power");
  refused(ga_minpoly(&tangled, -1, &array, &last_error), "its minimal polynomial");
  refused(ga_series_inv(&(ga_list){1, REF(small)}, 1u << 30, &(ga_list){0}, &last_error),
          "a long series");
  refused(STATUS(ga_parse, factors, wide), "a product of 2^40 terms in text");
  refused(STATUS(ga_parse, repeated("(", 65), wide), "deep text");
  refused(STATUS(ga_parse, repeated(" ", (256 << 20) + 1), wide), "long text");
  test_wide_algebras();
  if (TEST_EXACT)
    test_exact();
  printf("# the slowest of these took %.2f s\n", slowest);
  forget();
  test_long_sum();
  size_t most = 0;
  for (uint64_t i = 1; i <= 100000; i++, forget()) {
    const ga_mv a = {wide, 3, (uint64_t[]){0, 1, i << 2 | 2}, (double[]){4, 1, 1}};
    expect(CALL(ga_inv, &a, GA_INV_AUTO).coefs, "subalgebra %lu", (unsigned long)i);
    most = representation_cache_bytes() > most ? representation_cache_bytes() : most;
  }
  expect(most > 0 && most < 1 << 20, "%zu bytes", most);
  settle("the cache stays bounded over 100,000 subalgebras");
  return finish();
}
