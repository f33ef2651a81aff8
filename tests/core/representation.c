/* The builder and the transform, and the papers' matrices, idempotents and steps. */
#include "support.h"

#include <complex.h>

static ga_array matrix_of(ga_mv a, ga_matrix_form form) {
  ga_array m;
  if (ga_matrix(&a, form, &m, &last_error))
    abort();
  held(m.values);
  return m;
}

static double complex entry(ga_array m, size_t i, size_t j) {
  const size_t k = j * m.rows + i;
  return m.is_complex ? m.values[2 * k] + I * m.values[2 * k + 1] : m.values[k];
}

/* The largest entry of a b + weight b a - c. */
static double product_defect(ga_array a, ga_array b, double weight, ga_array c) {
  double most = 0;
  for (size_t row = 0; row < a.rows; row++)
    for (size_t column = 0; column < a.rows; column++) {
      double complex sum = -entry(c, row, column);
      for (size_t k = 0; k < a.rows; k++)
        sum += entry(a, row, k) * entry(b, k, column) +
               weight * entry(b, row, k) * entry(a, k, column);
      most = fmax(most, fabs(creal(sum)) + fabs(cimag(sum)));
    }
  return most;
}

static void test_signature(ga_algebra algebra) {
  ga_array generators[10];
  for (unsigned i = 0; i < algebra.n; i++) {
    const ga_mv e = scalar(algebra, 0);
    e.coefs[1 + i] = 1;
    generators[i] = matrix_of(e, GA_SMALLEST);
    const double square = algebra.null >> i & 1 ? 0 : algebra.negative >> i & 1 ? -1 : 1;
    for (unsigned j = 0; j <= i; j++)
      expect(product_defect(generators[i], generators[j], 1,
                            matrix_of(scalar(algebra, 2 * square * (i == j)), GA_SMALLEST)) == 0,
             "generators %u and %u", i, j);
  }
  const ga_mv a = random_dense(algebra, 1), b = random_dense(algebra, 1);
  const ga_array m = matrix_of(a, GA_SMALLEST);
  expect(gap(CALL(ga_from_matrix, &m, algebra, GA_SMALLEST), a) < 1e-14, "round trip");
  expect(product_defect(m, matrix_of(b, GA_SMALLEST), 0, matrix_of(times(a, b), GA_SMALLEST)) <
             1e-13,
         "matrix of a product");
  expect(gap(CALL(ga_mul, &a, &b), times(a, b)) < 1e-14, "product");
  const unsigned bott = (algebra.n + 64 - 2 * (unsigned)__builtin_popcountll(algebra.negative)) % 8;
  if (!algebra.null)
    expect(m.is_complex == (bott > 2) && m.rows == 1u << (algebra.n + (bott % 4 == 1)) / 2,
           "the shape in Bott's table");
  if (algebra.n <= 6)
    expect(gap(CALL(ga_from_matrix, (ga_array[]){matrix_of(a, GA_REGULAR)}, algebra, GA_REGULAR),
               a) == 0,
           "regular round trip");
  settle("matrices of %s", name_of(algebra));
}

/* Dargys and Acus's appendix: the blades of P1, for n = 1 to 6 and falling p. */
static void test_idempotents(void) {
  static const char *const kept[] = {
      "1",      "",        "1",       "1",    "",       "1",          "1 23",
      "1",      "123",     "1",       "1 24", "1 23",   "1",          "123",
      "1 2345", "1 25",    "1 24 35", "1 23", "1 2345", "123 145",    "1 2345",
      "1 26",   "1 25 36", "1 24 35", "1 23", "1 2345", "123 145 246"};
  ga_algebra algebra = cl(1, 0, 0);
  for (size_t i = 0; i < COUNT(kept); i++, algebra = next_signature(algebra)) {
    ga_mv products[8] = {scalar(algebra, 1)};
    size_t count = 1;
    for (char *name = strtok(format("%s", kept[i]), " "); name;
         name = strtok(NULL, " "), count *= 2)
      for (size_t k = 2 * count; k--;)
        products[k] =
            times(products[k / 2], mv(format("(1 %c e%s)/2", "+-"[k % 2], name), algebra));
    const char *wanted = "\"idempotents\":";
    for (size_t k = 0; k < count; k++)
      wanted = format("%s%s\"%s\"", wanted, k ? "," : "[", show(products[k]));
    char *json = NULL;
    expect(!ga_representation(algebra, &json, &last_error) &&
               strstr(held(json), format("%s]", wanted)),
           "%s", name_of(algebra));
  }
  settle("the idempotents of Dargys and Acus's appendix");
}

/* The paper prints m_k = A M_(k-1). */
static void test_steps(const char *name, const char *algebra_name, const char *input,
                       ga_degree degree, const char *printed) {
  const ga_algebra algebra = algebra_named(algebra_name);
  ga_array c = {0};
  ga_list m = {0};
  expect(!ga_faddeev(REF(mv(input, algebra)), degree, &c, &m, &last_error), "the call");
  held(c.values);
  held(m.items);
  size_t k = 1;
  for (char *step = strtok(format("%s", printed), ";"); step && k < m.count;
       step = strtok(NULL, ";"), k++) {
    const double t = strtod(step, &step);
    const ga_mv wanted = mv(step + 1, algebra);
    expect(c.values[k] == t && gap(m.items[k], mix(1, wanted, t, scalar(algebra, 1))) == 0,
           "step %zu", k);
  }
  expect(k + 1 == m.count && largest(m.items[k]) == 0, "the last step");
  settle("Prodanov's example %s", name);
}

int main(void) {
  EACH_SIGNATURE(algebra, 10) {
    test_signature(algebra);
  }
  static const char *const others[] = {"pga2", "pga3",  "0,0,3",  "2,1,2",
                                       "-+++", "+0-0+", "-+-+-+", "6,1,1"};
  for (size_t i = 0; i < COUNT(others); i++)
    test_signature(algebra_named(others[i]));
  test_idempotents();
  const ga_array m = matrix_of(mv("[1 2 3 4]", cl(0, 2, 0)), GA_REGULAR);
  static const double rows[16] = {1, 2, 3, 4, -2, 1, -4, 3, -3, 4, 1, -2, -4, -3, 2, 1};
  for (size_t i = 0; i < 16; i++)
    expect(entry(m, i / 4, i % 4) == rows[i], "entry %zu", i);
  m.values[5] += 1e-6;
  expect(STATUS(ga_from_matrix, &m, cl(0, 2, 0), GA_REGULAR) == GA_TYPE, "outside the algebra");
  expect(STATUS(ga_from_matrix, &m, cl(0, 2, 0), GA_SMALLEST) == GA_SIZE, "the wrong size");
  settle("Prodanov's example 4");
  test_steps("6", "2,2", "1 + e1 + e134 - 2e23", GA_DEGREE_DEFAULT,
             "-4:1+e1+e134-2e23; -2:1-2e1-4e123-2e134+4e23+2e34; 12:-9+3e1+4e123-e134+2e23-2e34");
  test_steps("7", "2,5", "1 - 2e15 + 5e134", GA_DEGREE_SPAN,
             "-4:1+5e134-2e15; 48:-24-10e134+4e15; -88:66+110e134-44e15");
  test_steps("8", "5,0", "1 + 2e1 + 3e23 + 4e2345", GA_DEGREE_DEFAULT,
             "-8:1+2e1+3e23+4e2345; -16:4-12e1+12e123+16I-18e23-24e2345-24e45;"
             "208:-78-8e1-60e123-80I-144e145+66e23-112e2345+120e45;"
             "1064:-532+112e1+624e123-768I+576e145-144e23+608e2345-96e45;"
             "-5792:3620-3768e1-1632e123+2624I+192e145+3084e23+912e2345-192e45;"
             "20416:-15312+7280e1-7536e123-10048I-1536e145-5928e23-3104e2345-14880e45;"
             "-28608:25032-96e1+8592e123+8256I+28992e145+53832e23-47424e2345+15072e45");
  test_steps("9", "5,2", "1 - e2 + I", GA_DEGREE_DEFAULT,
             "-16:1-e2+I; 120:-15+14e2-14I+2e134567; -560:105-89e2+93I-26e134567;"
             "1836:-459+340e2-388I+156e134567; -4560:1425-881e2+1145I-572e134567;"
             "9064:-3399+1682e2-2562I+1454e134567; -14960:6545-2529e2+4557I-2790e134567;"
             "20886:-10443+3096e2-6648I+4296e134567; -24880:13995-3051e2+8091I-5448e134567;"
             "25480:-15925+2386e2-8242I+5694e134567; -22416:15411-1475e2+7007I-4934e134567;"
             "16716:-12537+596e2-4932I+3548e134567; -10480:8515-35e2+2795I-1980e134567;"
             "5400:-4725-50e2-1150I+850e134567; -2000:1875+125e2+375I-250e134567");
  return finish();
}
