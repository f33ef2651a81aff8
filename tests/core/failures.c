/* Fails each allocation of each operation in turn, then each LAPACK routine, and interrupts each.
 * The linker sends the allocator and those routines here. */
#include "support.h"

#include "algebra/model.h"
#include "algebra/total.h"
#include "api/export.h"
#include "base/spare.h"
#include "equations/equations.h"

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

static ga_status identity_function(const double z[2], unsigned order, double y[2], void *context) {
  (void)context;
  y[0] = order ? order == 1 : z[0];
  y[1] = order ? 0 : z[1];
  return GA_OK;
}

static value argument_for(kind k, ga_mv *a, ga_array matrix, slice blob) {
  static double numbers[] = {1, 2, 3, 4, 5, 6, 7}, identity[64];
  static char *texts[] = {"0", "3 + e1", "e12"};
  const unsigned n = a->algebra.n;
  const model space = model_of(a->algebra);
  for (unsigned i = 0; i < n * n; i++)
    identity[i] = i % (n + 1) == 0;
  switch (k) {
  case KIND_MULTIVECTOR:
    return (value){.mv = *a};
  case KIND_LIST:
    return (value){.list = {1, a}};
  case KIND_GRID:
    return (value){.grid = {1, 1, a->coefs}};
  case KIND_MATRIX:
    return (value){.array = matrix};
  case KIND_TRANSFORM:
    return (value){.array = {n, n, false, identity}};
  case KIND_GRADES:
    return (value){.array = {1, 2, false, numbers}};
  case KIND_COMPONENTS:
    return (value){.array = {n, 1, false, numbers}};
  case KIND_COORDINATES:
    return (value){.array = {space.d, 1, false, numbers}};
  case KIND_POSE:
    return (value){.array = {pose_length(space), 1, false, numbers}};
  case KIND_FUNCTION:
    return (value){.function = {identity_function, NULL, true}};
  case KIND_BLOB:
    return (value){.text = blob};
  case KIND_BLADE:
    return (value){.text = slice_of("e12")};
  case KIND_EXACT:
    return (value){.text = slice_of(a->algebra.n % 2 ? "3 + sqrt(2)*e1 + 2e12" : "3 + e1 + 2e12")};
  case KIND_EXACT_LIST:
    return (value){.strings = {COUNT(texts), texts}};
  case KIND_INTEGER:
    return (value){.text = slice_of("5")};
  case KIND_CONTENT:
    return (value){.text = slice_of("# t x y z qx qy qz qw\n1 2 3 4 0 0 0.6 0.8\n")};
  default:
    return (value){.number = k == KIND_CHOICE ? 0 : k == KIND_WHOLE ? 3 : 0.3};
  }
}

static void take_first_solution(work *w, void *context) {
  call *c = context;
  call_run(w, c);
  solutions_next(w, c->out->solutions, &(ga_mv){0}, &(bool){0});
}

static ga_status run_cursor(const call *c) {
  ga_cursor *cursor = NULL;
  ga_status status = ga_quadratic(&c->in[0].mv, &c->in[0].mv, &cursor, &last_error);
  bool found = false;
  status = status ? status : ga_cursor_next(cursor, &found, &result, NULL, &last_error);
  if (found)
    ga_mv_free(&result);
  ga_cursor_free(cursor);
  return status;
}

static void *memory_of(kind k, const value *v) {
  return k == KIND_MULTIVECTOR                 ? v->mv.coefs
         : k == KIND_LIST                      ? (void *)v->list.items
         : kind_is_strings(k)                  ? (void *)v->strings.items
         : kind_is_array(k)                    ? (void *)v->array.values
         : kind_is_number(k) || k == KIND_GRID ? NULL
                                               : (void *)v->text.start;
}

static ga_status run_once(const call *c) {
  if (c->operation == &operations[OP_quadratic])
    return run_cursor(c);
  if (c->operation->out->kind == KIND_SOLUTIONS)
    return run_protected(take_first_solution, (call[]){*c}, &last_error);
  value out[RESULTS_MOST];
  if (c->operation->out->kind == KIND_POSES) {
    const ga_status status = ga_parse_poses(c->in->text.start, c->in->text.length, c->algebra, NULL,
                                            &out[0].array, &out[1].array, &last_error);
    for (unsigned i = 0; !status && i < 2; i++)
      free(out[i].array.values);
    return status;
  }
  static double room[1 << 7];
  request r = {
      .call = *c, .dense = true, .wants_pairs = true, .out = {out, out + 1, out + 2}, .room = room};
  const ga_status status = request_run(&r, &last_error);
  for (unsigned i = 0; !status && i < result_count(c->operation); i++)
    free(memory_of(c->operation->out[i].kind, out + i));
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
  check_given(w, c);
  call_run(w, c);
}

/* Longer runs are searches that repeat one step. Failing each of their allocations would take
 * quadratic time, so the later ones are sampled. */
enum { EVERY_ALLOCATION_UP_TO = 400 };

static void test_call(call c) {
  const ga_status normal = run_once(&c); /* this also fills the cache */
  const long before = live_blocks();
  long k = 0;
  for (bool reached = true; reached; k += k < EVERY_ALLOCATION_UP_TO ? 1 : k / 2) {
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
  expect((work_try(&w, run_call, (call[]){c}) == GA_INTERRUPTED) == (polls > 0), "%s interrupted",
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
  const long before_metrics = live_blocks();
  for (int row = 0; row < 1000; row++) {
    ga_algebra own;
    expect(!ga_algebra_metric(2, (double[]){2 + row, 1, 1, -3}, &own, NULL) &&
               !ga_sqrt(&(ga_mv){own, 4, NULL, (double[]){90, 0.3, 0.2, 0.1}}, GA_ANY_BRANCH,
                        &result, NULL),
           "metric %d", row);
    ga_mv_free(&result);
    ga_algebra_free(&own);
  }
  expect(live_blocks() == before_metrics, "nothing is kept for each metric");
  expect(with_spares - live_blocks() <= SPARE_BLOCKS && live < with_spares, "spare blocks");
  settle("memory that outlives a call is bounded");
}

int main(void) {
  static const char *const inputs[][2] = {{"3,0", "-2.5 + e1 + 0.25e12"},
                                          {"4,1", "-1 + e14 + e15"},
                                          {"2,1,1", "2.5 + e0 + e12 + e013"},
                                          {"5,2", ""},
                                          {"pga3", "-0.6 + 0.8e12 + e01"},
                                          {"6,0", "0.6 + 0.8e12"},
                                          {"3,3", "2 + e1 + e23 + e456"},
                                          {"[[2,1,0],[1,-1,1],[0,1,3]]", "2.5 + e1 + 0.3e23"},
                                          {"[[1,1],[1,1]] complex", "-2.5 + i*e1 + 0.3e12"},
                                          {"3 complex", "-2.5 + i*e1 + 0.3e12"}};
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
      for (; c.count < required_count(op); c.count++)
        c.in[c.count] = argument_for(op->in[c.count].kind, &a, matrix, (slice){(char *)blob, size});
      test_call(c);
    }
    settle("every operation in %s", inputs[i][0]);
  }
  test_memory_kept();
  const ga_algebra algebra = cl(4, 1, 0);
  double a[32] = {2, 1, 0.5, 0.25, 0.125, 0.3, 0.2}, x[32];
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
