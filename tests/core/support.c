#include "support.h"

#include "algebra/signature.h"

#include <stdarg.h>

ga_error last_error;
ga_mv result;
static int tests, failures, pending_checks, pending_failures;
static void **holdings;
static size_t holding_count, holding_capacity;
static uint64_t seed = 20240229;

#define PRINT(last)                                                                                \
  va_list arguments;                                                                               \
  va_start(arguments, last);                                                                       \
  vprintf(last, arguments);                                                                        \
  va_end(arguments);                                                                               \
  puts("");                                                                                        \
  fflush(stdout)

bool check(bool passed, const char *format, ...) {
  failures += !passed;
  printf("%sok %d - ", passed ? "" : "not ", ++tests);
  PRINT(format);
  if (!passed)
    printf("# the last error: %s\n", last_error.message);
  return passed;
}

bool expect(bool passed, const char *format, ...) {
  pending_checks++;
  if (!passed && pending_failures++ < 4) {
    printf("# [%s] ", last_error.message);
    PRINT(format);
  }
  return passed;
}

void settle(const char *format, ...) {
  const bool passed = pending_checks && !pending_failures;
  failures += !passed;
  printf("%sok %d - %d of %d: ", passed ? "" : "not ", ++tests, pending_checks - pending_failures,
         pending_checks);
  PRINT(format);
  pending_checks = pending_failures = 0;
  forget();
}

int finish(void) {
  if (pending_checks)
    settle("unsettled checks");
  forget();
  free(holdings);
  printf("1..%d\n", tests);
  return failures != 0;
}

void *held(void *memory) {
  if (holding_count == holding_capacity) {
    holding_capacity = 2 * holding_capacity + 64;
    void **grown = realloc(holdings, holding_capacity * sizeof *holdings);
    if (!grown)
      abort();
    holdings = grown;
  }
  return holdings[holding_count++] = memory;
}

void forget(void) {
  while (holding_count)
    free(holdings[--holding_count]);
}

char *format(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
  va_end(arguments);
  char *text = held(malloc(size));
  va_start(arguments, format);
  vsnprintf(text, size, format, arguments);
  va_end(arguments);
  return text;
}

ga_mv kept(ga_status status) {
  if (status)
    return (ga_mv){.count = 1};
  last_error = (ga_error){0};
  held(result.coefs);
  return result;
}

ga_algebra cl(unsigned p, unsigned q, unsigned r) {
  ga_algebra algebra;
  if (ga_algebra_make(p, q, r, &algebra, NULL))
    abort();
  return algebra;
}

ga_algebra next_signature(ga_algebra algebra) {
  const unsigned q = (unsigned)__builtin_popcountll(algebra.negative);
  return q < algebra.n ? cl(algebra.n - q - 1, q + 1, 0) : cl(algebra.n + 1, 0, 0);
}

ga_algebra algebra_named(const char *name) {
  ga_algebra algebra;
  if (ga_algebra_parse(name, &algebra, NULL))
    abort();
  held((void *)algebra_metric(algebra));
  return algebra;
}

const char *name_of(ga_algebra a) {
  const int q = __builtin_popcountll(a.negative), r = __builtin_popcountll(a.null);
  return format("Cl(%d,%d,%d)", (int)a.n - q - r, q, r);
}

ga_mv mv(const char *text, ga_algebra algebra) {
  return CALL(ga_parse, text, algebra);
}

const char *show(ga_mv a) {
  char *text;
  return ga_text(&a, &text, NULL) ? "(no result)" : held(text);
}

ga_mv scalar(ga_algebra algebra, double value) {
  const ga_mv a = {algebra, (size_t)1 << algebra.n, NULL,
                   held(calloc(((size_t)1 << algebra.n) + 1, sizeof(double)))};
  a.coefs[0] = value;
  return a;
}

static size_t list_blades(uint64_t *list, unsigned n, unsigned from, unsigned left,
                          uint64_t prefix) {
  size_t count = !left;
  *list = left ? *list : prefix;
  for (unsigned i = from; left && i < n; i++)
    count += list_blades(list + count, n, i + 1, left - 1, prefix | 1u << i);
  return count;
}

uint64_t mask_at(unsigned n, size_t position) {
  static uint64_t order[15][16385];
  for (size_t grade = 0, count = 0, fresh = n && !order[n][1]; fresh && grade <= n; grade++)
    count += list_blades(order[n] + count, n, 0, (unsigned)grade, 0);
  return order[n][position];
}

double uniform(void) {
  seed ^= seed << 13;
  seed ^= seed >> 7;
  seed ^= seed << 17;
  return ldexp((double)(seed >> 11), -52) - 1;
}

unsigned below(unsigned bound) {
  return (unsigned)((uniform() + 1) / 2 * bound);
}

ga_mv random_dense(ga_algebra algebra, double size) {
  const ga_mv a = scalar(algebra, 0);
  for (size_t i = 0; i < a.count; i++)
    a.coefs[i] = size * uniform() / sqrt((double)a.count / 3);
  return a;
}

ga_mv random_grade(ga_algebra algebra, unsigned grade, double size) {
  const ga_mv a = scalar(algebra, 0);
  for (size_t i = 0; i < a.count; i++)
    if ((unsigned)__builtin_popcountll(mask_at(algebra.n, i)) == grade)
      a.coefs[i] = size * uniform();
  return a;
}

ga_mv random_terms(ga_algebra algebra, unsigned terms, unsigned most) {
  const ga_mv a = scalar(algebra, 0);
  while (terms--)
    a.coefs[below((unsigned)a.count)] = (below(2) ? 1.0 : -1.0) * (1 + below(most));
  return a;
}

void wide_product(ga_algebra algebra, const long double *a, const long double *b, long double *x) {
  const size_t count = (size_t)1 << algebra.n;
  long double sums[1024] = {0};
  uint64_t masks[1024];
  for (size_t i = 0; i < count; i++)
    masks[i] = mask_at(algebra.n, i);
  for (size_t i = 0; i < count; i++) {
    uint64_t flips = masks[i] & algebra.negative;
    for (uint64_t passed = masks[i] >> 1; passed; passed >>= 1)
      flips ^= passed;
    for (size_t j = 0; j < count && a[i] != 0; j++)
      if (!(masks[i] & masks[j] & algebra.null))
        sums[masks[i] ^ masks[j]] += (1 - 2 * __builtin_parityll(flips & masks[j])) * a[i] * b[j];
  }
  for (size_t i = 0; i < count; i++)
    x[i] = sums[masks[i]];
}

long double *widened(ga_mv a) {
  long double *wide = held(calloc(a.count + 1, sizeof *wide));
  for (size_t i = 0; i < a.count; i++)
    wide[i] = a.coefs[i];
  return wide;
}

ga_mv times(ga_mv a, ga_mv b) {
  if (!a.coefs || !b.coefs)
    return a.coefs ? b : a;
  long double *x = widened(a);
  wide_product(a.algebra, x, widened(b), x);
  const ga_mv product = scalar(a.algebra, 0);
  for (size_t i = 0; i < a.count; i++)
    product.coefs[i] = (double)x[i];
  return product;
}

ga_mv mix(double alpha, ga_mv a, double beta, ga_mv b) {
  if (!a.coefs || !b.coefs)
    return a.coefs ? b : a;
  const ga_mv x = {a.algebra, a.count, NULL, held(calloc(a.count + 1, sizeof(double)))};
  for (size_t i = 0; i < a.count; i++)
    x.coefs[i] = alpha * a.coefs[i] + beta * b.coefs[i];
  return x;
}

double largest(ga_mv a) {
  double most = a.coefs ? 0 : INFINITY;
  for (size_t i = 0; a.coefs && i < a.count; i++)
    most = isnan(a.coefs[i]) ? INFINITY : fmax(most, fabs(a.coefs[i]));
  return most;
}

double gap(ga_mv a, ga_mv b) {
  if (!a.coefs || !b.coefs)
    return INFINITY;
  ga_mv sparse = {.count = 1};
  if ((a.blades || b.blades) && !ga_sub(&a, &b, &sparse, NULL))
    held(sparse.coefs);
  return largest(a.blades || b.blades ? sparse : mix(1, a, -1, b)) /
         (largest(b) > 0 ? largest(b) : 1);
}

bool has_only_grades(ga_mv a, unsigned grade_bits) {
  for (size_t i = 0; a.coefs && i < a.count; i++)
    if (a.coefs[i] != 0 && !(grade_bits >> __builtin_popcountll(mask_at(a.algebra.n, i)) & 1))
      return false;
  return a.coefs != NULL;
}

FILE *open_data(const char *name) {
  FILE *file = fopen(format("%s/%s", TEST_DATA, name), "rb");
  if (!file)
    abort();
  return file;
}

bool read_row(FILE *file, char **fields, size_t count) {
  static char line[1 << 16];
  if (!fgets(line, sizeof line, file))
    return false;
  line[strcspn(line, "\n")] = '\0';
  char *at = line;
  for (size_t i = 0; i < count; i++) {
    fields[i] = at;
    at += strcspn(at, "\t");
    if (*at)
      *at++ = '\0';
  }
  return true;
}
