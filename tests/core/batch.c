/* Batches: statuses, and independence of threads and neighbours. The referee judges the values. */
#include "support.h"

typedef ga_status batch_function(const ga_algebra *, size_t, const double *, double *, ga_status *,
                                 ga_error *);
static batch_function *const functions[] = {ga_inv_batch, ga_sqrt_batch,     ga_exp_batch,
                                            ga_log_batch, ga_charpoly_batch, ga_det_batch};

static size_t width_of(size_t function, unsigned n) {
  return function == 5 ? 1 : function == 4 ? (1u << (n + 1) / 2) + 1 : 1u << n;
}

/* Dense, even, sparse, zero and non-finite columns, mixed. */
static double *mixed_columns(ga_algebra algebra, size_t count) {
  const size_t length = (size_t)1 << algebra.n;
  double *a = held(calloc(count * length, sizeof *a));
  for (size_t j = 0; j < count; j++) {
    const unsigned kind = below(16);
    for (size_t i = 0; i < length && kind; i++)
      if (kind < 8 || (kind < 12 ? !__builtin_parityll(mask_at(algebra.n, i)) : !below(6)))
        a[j * length + i] = uniform();
    a[j * length] += kind == 1 ? NAN : kind == 2 ? INFINITY : kind % 2 * (double)algebra.n;
  }
  return a;
}

/* Whether every non-zero coefficient of x is a product of a's blades. */
static bool stays_in_subalgebra(ga_algebra algebra, const double *a, const double *x) {
  bool reached[64] = {true};
  const size_t length = (size_t)1 << algebra.n;
  for (size_t i = 0; i < length; i++)
    for (uint64_t b = 0; a[i] != 0 && b < length; b++)
      reached[b ^ mask_at(algebra.n, i)] |= reached[b];
  for (size_t i = 0; i < length; i++)
    if (x[i] != 0 && !reached[mask_at(algebra.n, i)])
      return false;
  return true;
}

static void test_algebra(ga_algebra algebra) {
  enum { COLUMNS = 75 };
  const size_t length = (size_t)1 << algebra.n;
  double *a = mixed_columns(algebra, COLUMNS), *x = held(calloc(COLUMNS * (length + 2), sizeof *x)),
         alone[65];
  ga_status statuses[COLUMNS];
  for (size_t f = 0; f < COUNT(functions); f++) {
    const size_t width = width_of(f, algebra.n);
    expect(!functions[f](&algebra, COLUMNS, a, x, statuses, &last_error), "function %zu", f);
    for (size_t j = 0; j < COLUMNS; j++) {
      const ga_mv column = {algebra, length, NULL, a + j * length},
                  found = {algebra, length, NULL, x + j * width};
      expect(functions[f](&algebra, 1, column.coefs, alone, NULL, &last_error) == statuses[j],
             "status of function %zu", f);
      expect(statuses[j] ? isnan(x[j * width]) : !memcmp(alone, found.coefs, width * sizeof *x),
             "function %zu alone on %s", f, show(column));
      expect(isfinite(column.coefs[0]) || statuses[j] == GA_NONFINITE, "NaN and Inf");
      if (statuses[j] || f > 3)
        continue;
      if (f % 2 == 0 || STATUS(ga_sqrt, &column, GA_PRINCIPAL) == GA_OK)
        expect(stays_in_subalgebra(algebra, column.coefs, found.coefs),
               "function %zu leaves the subalgebra of %s", f, show(column));
    }
  }
  expect(!ga_mul_batch(&algebra, COLUMNS - 1, a, a + length, x, statuses, &last_error), "products");
  for (size_t j = 0; j + 1 < COLUMNS; j++) {
    const ga_mv left = {algebra, length, NULL, a + j * length},
                right = {algebra, length, NULL, left.coefs + length};
    expect(isfinite(left.coefs[0] + right.coefs[0])
               ? gap((ga_mv){algebra, length, NULL, x + j * length}, times(left, right)) < 1e-14
               : statuses[j] == GA_NONFINITE,
           "product %zu", j);
  }
  settle("batches in %s", name_of(algebra));
}

static void test_threads(void) {
  enum { COLUMNS = 6000 };
  const ga_algebra algebra = cl(4, 1, 0);
  const size_t bytes = sizeof(double) * 32 * COLUMNS;
  double *a = mixed_columns(algebra, COLUMNS), *x[2] = {held(malloc(bytes)), held(malloc(bytes))};
  ga_status *statuses = held(malloc(COLUMNS * sizeof *statuses));
  ga_error errors[2];
  for (int i = 0; i < 2; i++) {
    setenv("GA_NUM_THREADS", i ? "4" : "1", 1);
    expect(ga_sqrt_batch(&algebra, COLUMNS, a, x[i], NULL, &errors[i]) == GA_NONFINITE,
           "the first failure ends the call");
    expect(!ga_sqrt_batch(&algebra, COLUMNS, a, x[i], statuses, &last_error), "the batch");
  }
  expect(!memcmp((void *)x[0], (void *)x[1], bytes), "the same bits");
  expect(!strcmp(errors[0].message, errors[1].message) && strstr(errors[0].message, "column "),
         "the same failure");
  settle("one thread and four");
}

int main(void) {
  const char *forced = getenv("GA_KERNEL");
  if (forced)
    check(!strcmp(forced, ga_kernel()), "GA_KERNEL chooses %s", forced);
  EACH_SIGNATURE(algebra, 6) {
    test_algebra(algebra);
  }
  static const char *const others[] = {"pga2",  "pga3", "0,3,1", "2,1,1", "0,2,1",
                                       "0,0,4", "-+++", "+-0+",  "3,1,1"};
  for (size_t i = 0; i < COUNT(others); i++)
    test_algebra(algebra_named(others[i]));
  test_threads();
  return finish();
}
