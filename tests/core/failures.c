/* Fails each allocation of each operation in turn, then each LAPACK routine, and interrupts each.
 * The linker sends the allocator and those routines here. */
#include "support.h"

#include "algebra/total.h"
#include "api/export.h"
#include "base/spare.h"

// NOLINTBEGIN(bugprone-reserved-identifier)
void *__real_malloc(size_t), *__real_calloc(size_t, size_t), *__real_realloc(void *, size_t),
    __real_free(void *);
static long countdown = -1, live;
static bool lapack_fails;
static int lapack_failures;

void *__wrap_malloc(size_t size) {
  void *memory = countdown-- == 0 ? NULL : __real_malloc(size);
  live += memory != NULL;
  return memory;
}

void *__wrap_calloc(size_t count, size_t size) {
  void *memory = countdown-- == 0 ? NULL : __real_calloc(count, size);
  live += memory != NULL;
  return memory;
}

void *__wrap_realloc(void *old, size_t size) {
  void *memory = countdown-- == 0 ? NULL : __real_realloc(old, size);
  live += memory && !old;
  return memory;
}

void __wrap_free(void *memory) {
  live -= memory != NULL;
  __real_free(memory);
}

#define P void *
#define FAILING(name, parameters, arguments)                                                       \
  void __real_##name parameters;                                                                   \
  void __wrap_##name parameters {                                                                  \
    __real_##name arguments;                                                                       \
    lapack_failures += lapack_fails;                                                               \
    *info = lapack_fails ? 1 : *info;                                                              \
  }
FAILING(zhseqr_,
        (P a, P b, P c, P d, P e, P f, P g, P h, P i, P j, P k, P l, int *info, size_t y, size_t z),
        (a, b, c, d, e, f, g, h, i, j, k, l, info, y, z))
FAILING(zgesvd_,
        (P a, P b, P c, P d, P e, P f, P g, P h, P i, P j, P k, P l, P m, P n, int *info, size_t y,
         size_t z),
        (a, b, c, d, e, f, g, h, i, j, k, l, m, n, info, y, z))
FAILING(zgehrd_, (P a, P b, P c, P d, P e, P f, P g, P h, int *info),
        (a, b, c, d, e, f, g, h, info))
// NOLINTEND(bugprone-reserved-identifier)

static value argument_for(char letter, ga_mv *a, ga_array matrix, slice blob) {
  static double grades[] = {1, 2};
  switch (letter) {
  case 'm':
    return (value){.mv = *a};
  case 'l':
    return (value){.list = {1, a}};
  case 'M':
    return (value){.array = matrix};
  case 'g':
    return (value){.array = {1, 2, false, grades}};
  case 'b':
    return (value){.text = blob};
  case 't':
  case 'e':
  case 'i':
    return (value){.text = slice_of(letter == 't' ? "e12" : letter == 'e' ? "3 + e1 + 2e12" : "5")};
  default:
    return (value){.number = letter == 'o' ? 0 : letter == 'k' ? 3 : 0.3};
  }
}

static ga_status run_once(const call *c) {
  ga_cursor *cursor = NULL;
  if (c->operation->results[0] == 'r') {
    ga_status status = ga_quadratic(&c->in[0].mv, &c->in[0].mv, &cursor, &last_error);
    bool found = false;
    status = status ? status : ga_cursor_next(cursor, &found, &result, NULL, &last_error);
    if (found)
      ga_mv_free(&result);
    ga_cursor_free(cursor);
    return status;
  }
  value out[2];
  request r = {.call = *c, .dense = true, .out = {out, out + 1}};
  const ga_status status = request_run(&r, &last_error);
  for (int i = 0; !status && c->operation->results[i]; i++) {
    const char letter = c->operation->results[i];
    free(letter == 'm'           ? out[i].mv.coefs
         : letter == 'l'         ? (void *)out[i].list.items
         : letter == 's'         ? (void *)out[i].strings.items
         : strchr("pzM", letter) ? (void *)out[i].array.values
         : strchr("tbd", letter) ? (void *)out[i].text.start
                                 : NULL);
  }
  return status;
}

static long live_blocks(void) {
  spare_clear();
  return live;
}

static bool always(void *host) {
  return ++*(int *)host > 0;
}

static void run_call(work *w, void *c) {
  call_run(w, c);
}

static void test_call(call c) {
  const ga_status normal = run_once(&c); /* this also fills the cache */
  const long before = live_blocks();
  long k = 0;
  for (bool reached = true; reached; k++) {
    countdown = k;
    const ga_status status = run_once(&c);
    reached = countdown < 0;
    countdown = -1;
    expect(status == (reached ? GA_MEMORY : normal) && live_blocks() == before,
           "%s, allocation %ld: status %d, %ld leaked", c.operation->name, k, status,
           live - before);
  }
  lapack_fails = true;
  lapack_failures = 0;
  const ga_status status = run_once(&c);
  lapack_fails = false;
  expect(lapack_failures ? status == GA_NOCONVERGENCE : status == normal, "%s when LAPACK fails",
         c.operation->name);
  work w;
  int polls = 0;
  work_begin(&w);
  w.interrupted = always;
  w.host = &polls;
  expect((work_try(&w, run_call, &c) == GA_INTERRUPTED) == (polls > 0), "%s interrupted",
         c.operation->name);
  work_end(&w);
  expect(run_once(&c) == normal && live_blocks() == before, "%s afterwards", c.operation->name);
}

static total sum;

static void add_to_sum(work *w, void *a) {
  total_add(w, &sum, *(ga_mv *)a, false);
}

static void check_sum(work *w, void *row) {
  const ga_mv *a = row, mean = mv_dense(w, total_value(w, &sum, a->algebra, 1000));
  for (size_t i = 0; i < a->count; i++)
    expect(fabs(mean.coefs[i] / a->coefs[i] - 1) <= DBL_EPSILON, "coefficient %zu of the mean", i);
}

static void test_memory_kept(void) {
  ga_mv a = random_dense(cl(3, 0, 0), 1);
  const ga_mv large = random_dense(cl(7, 7, 0), 1);
  const long before = live_blocks();
  work w;
  work_begin(&w);
  countdown = 0;
  expect(work_try(&w, add_to_sum, &a) == GA_MEMORY, "a sum without memory");
  for (int row = 0; row < 1000; row++)
    expect(!work_try(&w, add_to_sum, &a) && sum.capacity <= 64, "row %d", row);
  expect(!work_try(&w, check_sum, &a), "the value of the sum");
  total_free(&sum);
  work_end(&w);
  expect(live_blocks() == before, "a freed sum");
  for (ga_mv part = large; part.algebra.n > 9; part.count /= 2) {
    expect(!ga_sin(&part, &result, &last_error), "n = %u", part.algebra.n);
    ga_mv_free(&result);
    part.algebra = cl(7, part.algebra.n - 8, 0);
  }
  const long with_spares = live;
  expect(with_spares - live_blocks() <= SPARE_BLOCKS && live < with_spares, "spare blocks");
  settle("memory that outlives a call is bounded");
}

int main(void) {
  static const char *const inputs[][2] = {{"3,0", "-2.5 + e1 + 0.25e12"},
                                          {"4,1", "-1 + e14 + e15"},
                                          {"2,1,1", "2.5 + e0 + e12 + e013"},
                                          {"5,2", ""},
                                          {"3,3", "2 + e1 + e23 + e456"}};
  for (size_t i = 0; i < COUNT(inputs); i++) {
    const ga_algebra algebra = algebra_named(inputs[i][0]);
    ga_mv a = *inputs[i][1] ? mv(inputs[i][1], algebra) : random_dense(algebra, 1);
    ga_array matrix;
    unsigned char *blob;
    size_t size;
    if (ga_matrix(&a, GA_SMALLEST, &matrix, NULL) || ga_to_blob(&a, &blob, &size, NULL))
      abort();
    held(matrix.values);
    held(blob);
    for (const operation *op = operations; op < operations + OPERATION_COUNT; op++) {
      call c = {.operation = op, .algebra = algebra};
      unsigned most;
      operation_arity(op, &c.count, &most);
      for (unsigned k = 0; k < c.count; k++)
        c.in[k] = argument_for(operation_parameter(op, k), &a, matrix, (slice){(char *)blob, size});
      test_call(c);
    }
    settle("every operation in %s", inputs[i][0]);
  }
  test_memory_kept();
  const ga_algebra algebra = cl(4, 1, 0);
  double a[32] = {2, 1, 0.5, 0.25, 0.125, 0.3}, x[32];
  ga_inv_batch(&algebra, 1, a, x, NULL, NULL);
  countdown = 0;
  const ga_status status = ga_inv_batch(&algebra, 1, a, x, NULL, NULL) |
                           ga_sqrt_batch(&algebra, 1, a, x, NULL, NULL) |
                           ga_log_batch(&algebra, 1, a, x, NULL, NULL);
  const bool untouched = countdown == 0;
  countdown = -1;
  check(!status && untouched, "a single small call allocates nothing");
  return finish();
}
