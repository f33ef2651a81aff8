/* Text and blobs: round trips, refusals, and the stored fixtures of format 1. */
#include "support.h"

#include "codec/codec.h"

#include <locale.h>

static double random_double(void) {
  return below(4) ? ldexp(uniform(), (int)below(2098) - 1074) : ldexp(1, (int)below(2098) - 1074);
}

static void test_round_trips(const char *where) {
  static const char *const names[] = {"0,0", "3,0", "pga3", "-+0+", "5,5", "9,0,1"};
  for (int trial = 0; trial < 1200; trial++, forget()) {
    const ga_mv a = scalar(algebra_named(names[trial % 6]), 0);
    for (size_t i = 0, terms = 1 + below(16); i < terms; i++)
      a.coefs[below((unsigned)a.count)] = random_double() + 0.0;
    unsigned char *blob = NULL;
    char *json = NULL;
    size_t size = 0;
    expect(gap(mv(show(a), a.algebra), a) == 0, "text: %s", show(a));
    expect(!ga_json(&a, &json, &last_error) && gap(mv(held(json), a.algebra), a) == 0, "JSON");
    expect(!ga_to_blob(&a, &blob, &size, &last_error) &&
               gap(CALL(ga_from_blob, held(blob), size), a) == 0,
           "blob");
    expect(gap(CALL(ga_reorder, REF(CALL(ga_reorder, &a, GA_GRADED, 1 + trial % 2)), 1 + trial % 2,
                    GA_GRADED),
               a) == 0,
           "reorder");
  }
  settle("print, then parse, %s", where);
}

static void test_forms(void) {
  static const char *const same[][3] = {{"2,0", "1\t2\t0\t-3\r\n", "1 + 2*e1 - 3*e12"},
                                        {"2,0", "1,5\t2\t0\t0", "1.5 + 2*e1"},
                                        {"2,0", "[1/2, 0, 0, 1e-7]", "0.5 + 1e-07*e12"},
                                        {"3,0", "1 -2e1", "1 - 2*e1"},
                                        {"3,0", "1,5", "1.5"},
                                        {"3,0", "(1 + e1)^3 - 2^-1", "3.5 + 4*e1"},
                                        {"3,0",
                                         "e1\n+ e2\xe2\x88\xa7"
                                         "e1",
                                         "e1 - e12"},
                                        {"3,0", "0.1 + 1e+22 I", "0.1 + 1e+22*e123"},
                                        {"3,0", "5e-324", "5e-324"},
                                        {"3,0", "2{}", "2"},
                                        {" CL_{2, 0} ", "e21", "-e12"},
                                        {"[64 0]", "e64 + e{1, 64}", "error"},
                                        {"64,0", "e{64} + e{64,1}", "e{64} - e{1,64}"},
                                        {"1,0", "1 -2", "error"},
                                        {"2,0", "1,,2,3", "error"},
                                        {"2,0", "1 2", "error"},
                                        {"2,0", "[1 NaN 0 0]", "error"},
                                        {"2,0", "1,000;2;3;4", "error"},
                                        {"2,0", "e1^2", "error"},
                                        {"2,0", "2^(1/2)", "error"},
                                        {"2,0", "1/e1", "error"},
                                        {"2,0", "(1", "error"},
                                        {"2,0", "1 % 2", "error"},
                                        {"2,0",
                                         "\xff\xfe"
                                         "1",
                                         "error"},
                                        {"2,0", "", "error"},
                                        {"30,0", "e123", "error"},
                                        {"30,0", "e1020", "error"},
                                        {"2,0", "{\"e1\":}", "error"},
                                        {"2,0", "{\"e1\":1} 2", "error"},
                                        {"2,0", "[1 2 3 4", "error"},
                                        {"2,0", "1e+308 + 1e+308", "error"},
                                        {"2,0", "2^2^2", "error"},
                                        {"2,0", "2^1234567890", "error"},
                                        {"2,0", "e{1,", "error"}};
  for (size_t i = 0; i < COUNT(same); i++) {
    const ga_mv a = mv(same[i][1], algebra_named(same[i][0]));
    expect(!strcmp(a.coefs ? show(a) : "error", same[i][2]), "%s gives %s", same[i][1], show(a));
  }
  static const char *const unknown[] = {"",         "Cl(3)",     "3,0,1,1", "pga4",
                                        "Cl(-1,2)", "Cl(3,0) x", "0 0",     "%s%n"};
  for (size_t i = 0; i < COUNT(unknown); i++)
    expect(ga_algebra_parse(unknown[i], &(ga_algebra){0}, &last_error) == GA_ALGEBRA &&
               strstr(last_error.message, unknown[i]),
           "the algebra %s", unknown[i]);
  const char *accents = "\x01";
  for (int i = 0; i < 100; i++)
    accents = format("%s\xc3\xa9", accents);
  expect(!mv(accents, cl(2, 0, 0)).coefs && strstr(last_error.message, "'\\x01\xc3\xa9") &&
             strstr(last_error.message, "\xc3\xa9...'"),
         "escaped, and cut between characters");
  const ga_mv ordered =
      CALL(ga_reorder, REF(mv("e14 + 2e23", cl(4, 0, 0))), GA_GRADED, GA_GRADED_BITMASK);
  expect(ordered.coefs[7] == 2 && ordered.coefs[8] == 1, "graded-bitmask puts e23 before e14");
  double coef = 0;
  ga_strings names = {0};
  expect(!ga_coef(&ordered, "e32", &coef, NULL) && coef == -1 &&
             ga_coef(&ordered, "x", &coef, NULL) == GA_PARSE,
         "coef");
  expect(!ga_blades(cl(2, 0, 1), &names, NULL) && held(names.items) &&
             !strcmp(names.items[5], "e02"),
         "blades");
  expect(CALL(ga_dense, REF(mv("e{13}", cl(13, 0, 0)))).coefs[13] == 1, "dense");
  settle("forms of text");
}

/* They must accept just what the general reader does, which gave `a`. */
static void compare_small_forms(slice blob, ga_mv a) {
  double coefs[1 << SMALL_BLOB_VECTORS];
  unsigned char written[SMALL_BLOB_MOST];
  ga_algebra algebra;
  const bool is_read = blob_read_small(blob, &algebra, coefs);
  expect(is_read == (a.coefs && a.algebra.n <= SMALL_BLOB_VECTORS && algebra_is_plain(a.algebra)),
         "the small reader");
  expect(!is_read || (blob_write_small(written, &algebra, coefs) == blob.length &&
                      !memcmp(written, blob.start, blob.length)),
         "the small writer");
}

static void test_fixtures(const char *name) {
  char *row[3];
  FILE *file = open_data(name);
  while (read_row(file, row, 3)) {
    const size_t size = strlen(row[2]) / 2;
    unsigned char *bytes = (unsigned char *)held(calloc(size + 2, 1)) + 1,
                  *written = NULL; /* misaligned */
    for (size_t i = 0; i < size; i++)
      bytes[i] = (unsigned char)strtol(format("%.2s", row[2] + 2 * i), NULL, 16);
    size_t written_size = 0;
    expect(!strcmp(show(CALL(ga_from_blob, bytes, size)), row[1]), "reads as %s", row[1]);
    expect(!ga_to_blob(REF(mv(row[1], algebra_named(row[0]))), &written, &written_size, NULL) &&
               written_size == size && !memcmp(held(written), bytes, size),
           "is written the same");
    for (size_t cut = 0; cut <= size + 1; cut++)
      expect(cut == size || (STATUS(ga_from_blob, bytes, cut) == GA_BLOB &&
                             strstr(last_error.message, cut < size ? "cut short" : "too long")),
             "%zu bytes", cut);
    for (size_t bit = 0; bit < 8 * size;
         bit++) { /* whatever is accepted is the one blob of its value */
      bytes[bit / 8] ^= 1 << bit % 8;
      const ga_mv a = CALL(ga_from_blob, bytes, size);
      compare_small_forms((slice){(char *)bytes, size}, a);
      expect(a.coefs ? !ga_to_blob(&a, &written, &written_size, NULL) && written_size == size &&
                           !memcmp(held(written), bytes, size)
                     : last_error.status == GA_BLOB,
             "bit %zu", bit);
      bytes[bit / 8] ^= 1 << bit % 8;
    }
    memset(bytes + size - 2, 0xFF, 2);
    expect(!strcmp(row[1], "0") || (STATUS(ga_from_blob, bytes, size) == GA_BLOB &&
                                    strstr(last_error.message, "not finite")),
           "NaN");
    bytes[3] = 3;
    expect(STATUS(ga_from_blob, bytes, size) == GA_BLOB && strstr(last_error.message, "newer"),
           "a newer version");
    settle("the stored blob of %s in %s", row[1], row[0]);
  }
  fclose(file);
}

/* The fewest digits with which the C library reads the value back, as it prints them. */
static void test_shortest_digits(void) {
  for (int i = 0; i < 20000; i++) {
    const double value =
        i < 2098 ? ldexp(1, i - 1074) : ldexp(1.5 + uniform() / 2, (int)below(2090) - 1070);
    const short_decimal ours = shortest_decimal(value);
    char text[40], theirs[40];
    uint64_t digits = ours.digits;
    while (digits % 10 == 0)
      digits /= 10;
    const int length = snprintf(text, sizeof text, "%llu", (unsigned long long)digits);
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)ours.digits, ours.exponent);
    snprintf(theirs, sizeof theirs, "%.*e", length > 1 ? length - 2 : 0, value);
    expect(strtod(text, NULL) == value && (length == 1 || strtod(theirs, NULL) != value),
           "%a as %s", value, text);
  }
  settle("numbers print with the fewest digits");
}

int main(void) {
  test_shortest_digits();
  test_round_trips("in the C locale");
  test_forms();
  test_fixtures("format-1/blobs.tsv");
  test_fixtures("format-2/blobs.tsv");
  setenv("LOCPATH", TEST_LOCALES, 1);
  if (check(setlocale(LC_NUMERIC, "de_DE") && *localeconv()->decimal_point == ',',
            "a decimal-comma locale is in use"))
    test_round_trips("with decimal commas in the host");
  return finish();
}
