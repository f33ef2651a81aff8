#include "api/loop.h"

#include "api/checks.h"
#include "equations/equations.h"
#include "matrix/plan.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

static atomic_size_t declined_count;

size_t columns_declined(void) {
  return declined_count;
}

static void run_careful_function(work *w, call *c) {
  const operation *op = c->operation;
  if (op->run)
    op->run(w, c);
  else if (op->measure)
    c->out->number = op->measure(w, c->in->mv);
  else
    c->out->mv = op->unary ? op->unary(w, c->in->mv) : op->binary(w, c->in[0].mv, c->in[1].mv);
}

/* Shrinks the corner of triangular arguments, as often as there is one, and grows the result's. */
static void run_balanced(work *w, call *c) {
  const operation *op = c->operation;
  ga_mv given[ARGUMENTS_MOST];
  size_t count = 0;
  for (; count < c->count && op->in[count].kind == KIND_MULTIVECTOR; count++)
    given[count] = c->in[count].mv;
  balance b;
  const bool is_found = (op->balancing == CONFORMAL_BALANCING ? find_conformal_balance
                                                              : find_balance)(w, given, count, &b);
  if (is_found && op->balancing == SERIES_BALANCING)
    b.exponent = (int)fmin(b.exponent, logb(mv_largest(mv_body(w, *given))));
  if (!is_found || b.exponent <= 0) {
    run_careful_function(w, c);
    return;
  }
  for (size_t i = 0; i < count; i++)
    c->in[i].mv = balanced(w, b, given[i]);
  run_balanced(w, c);
  for (size_t i = 0; i < count; i++)
    c->in[i].mv = given[i];
  if (op->out->kind == KIND_MULTIVECTOR)
    c->out->mv = unbalanced(w, b, c->out->mv);
  if (op->out->kind == KIND_SOLUTIONS)
    c->out->solutions = solutions_unbalanced(w, b, c->out->solutions);
  for (size_t i = 0; op->out->kind == KIND_LIST && i < c->out->list.count; i++)
    c->out->list.items[i] = unbalanced(w, b, c->out->list.items[i]);
}

static void run_careful_path(work *w, call *c) {
  check_arguments(w, c);
  (c->operation->balancing ? run_balanced : run_careful_function)(w, c);
  check_results(w, c);
}

/* The leading arguments that a kernel takes as strips. Any that follows is its setting. */
GA_INLINE unsigned kernel_operands(const operation *op) {
  unsigned count = 1;
  while (op->in[count].kind && op->in[count].kind <= KIND_POSE)
    count++;
  return count;
}

/* Fills in all of the job but its columns. False if no kernel serves this call. */
GA_INLINE bool prepare_job(work *w, const call *c, kernel_job *job) {
  const operation *op = c->operation;
  if (!op->kernel ||
      c->algebra.n >
          (op->kernel >= KERNEL_SQRT && op->kernel <= KERNEL_DET ? PLAN_VECTORS : KERNEL_VECTORS))
    return false;
  const unsigned last = kernel_operands(op);
  const value *v = &c->in[last];
  const kind setting = last < c->count ? op->in[last].kind : KIND_NONE;
  job->kernel = op->kernel;
  job->may_dilate = may_dilate(op);
  job->setting = setting == KIND_CHOICE  ? (unsigned)v->number
                 : setting == KIND_BLADE ? 2 * (unsigned)v->blade.mask + (v->blade.coef < 0)
                                         : 0;
  for (size_t i = 0; setting == KIND_GRADES && i < v->array.rows * v->array.columns; i++)
    job->setting |= v->array.values[i] <= KERNEL_VECTORS ? 1u << (int)v->array.values[i] : 0;
  job->scratch = NULL;
  job->out = (strip){
      NULL, 0, op->out->kind == KIND_MULTIVECTOR ? blade_bit(c->algebra.n) : result_length(w, c, 0),
      NULL};
  if (setting == KIND_CHOICE && job->setting > op->kernel_choices)
    return false;
  if (!plan_job(job, &c->algebra))
    work_fail(w, GA_MEMORY, "out of memory: asked for the tables of an algebra");
  return true;
}

static void add_scratch(work *w, kernel_job *job) {
  if (job->algebra.n > LAYOUT_VECTORS)
    job->scratch = work_alloc(w, KERNEL_SCRATCH_BYTES(job->algebra.n), 1);
}

/* Above the layouts, the kernels serve only what is even, odd, flat or has null vectors. For any
 * other lone multivector, asking them would cost a fifth of the inverse. */
static bool is_surely_declined(const call *c, const strip *a) {
  const unsigned n = c->algebra.n;
  const kernel which = c->operation->kernel;
  return n > LAYOUT_VECTORS &&
         (which == KERNEL_INV || (which >= KERNEL_SQRT && which <= KERNEL_DET)) &&
         !c->algebra.null && !a->blades && a->data[0] != 0 && a->data[1] != 0 &&
         a->data[n * (n + 1) / 2] != 0;
}

static bool run_kernel_once(work *w, call *c) {
  const operation *op = c->operation;
  kernel_job job;
  uint16_t declined;
  /* Signs and sums have the same bits on the careful path, which for one column is quicker. */
  if (op->kernel <= KERNEL_COEF || !prepare_job(w, c, &job))
    return false;
  job.count = 1;

  for (unsigned i = 0, operands = kernel_operands(op); i < operands; i++) {
    /* The straight-line kernels take any blades as a dense column. */
    job.in[i] = op->in[i].kind == KIND_MULTIVECTOR && c->algebra.n <= LAYOUT_VECTORS
                    ? (strip){mv_dense(w, c->in[i].mv).coefs, 0, blade_bit(c->algebra.n), NULL}
                    : strip_of_value(op->in[i].kind, &c->in[i]);
    if (job.in[i].length > blade_bit(c->algebra.n))
      return false;
  }
  if (is_surely_declined(c, job.in))
    return false;
  job.out.data = NEW(w, double, job.out.length);
  const work_mark mark = work_here(w);
  add_scratch(w, &job);
  const bool is_done = !kernels()->run(&job, &declined);
  if (job.scratch)
    work_release(w, mark);
  if (!is_done) {
    declined_count++;
    return false;
  }
  if (op->out->kind == KIND_MULTIVECTOR)
    c->out->mv = (ga_mv){c->algebra, job.out.length, NULL, job.out.data};
  else if (op->out->kind == KIND_POLYNOMIAL)
    c->out->array = (ga_array){1, job.out.length, false, job.out.data};
  else
    c->out[0] = value_in_strip(op->out, &job.out, 0, c->algebra);
  return true;
}

void call_run(work *w, call *c) {
  check_settings(w, c);
  if (!run_kernel_once(w, c))
    run_careful_path(w, c);
}

void call_run_carefully(work *w, call *c) {
  check_settings(w, c);
  run_careful_path(w, c);
}

/* Threads take chunks in order, and end with the call so that none spins against the BLAS's. */
typedef struct shared {
  const batch *batch;
  kernel_job job;
  bool has_kernel;
  size_t chunk;
  atomic_size_t next;
  atomic_bool stop;
} shared;

typedef struct worker {
  shared *shared;
  kernel_job job;
  strip staged[4]; /* where a host's callbacks meet the kernel: its operands, then its result */
  size_t first;    /* of the chunk */
  size_t column;   /* being worked on; after a failure, the one that failed */
  bool is_done;    /* that column, by the kernel */
  bool in_column;
  ga_error error;
  pthread_t thread;
} worker;

call call_of_column(work *w, const batch *b, size_t column) {
  call c = *b->call;
  for (unsigned i = 0; i < c.count; i++)
    if (b->in[i].data)
      c.in[i] = value_in_strip(&c.operation->in[i], &b->in[i], column, c.algebra);
  if (b->read)
    b->read(w, b->host, column, &c);
  return c;
}

static void finish_column(work *w, void *context) {
  const worker *self = context;
  const batch *b = self->shared->batch;
  const operation *op = b->call->operation;
  call c = self->is_done ? *b->call : call_of_column(w, b, self->column);
  if (self->is_done)
    c.out[0] = value_in_strip(op->out, &self->job.out, self->column - self->first, c.algebra);
  else
    run_careful_path(w, &c);
  for (unsigned i = 0; !self->is_done && i < result_count(op); i++)
    if (b->out[i].data)
      put_in_strip(w, op->out[i].kind, &c.out[i], &b->out[i], self->column);
  if (b->write)
    b->write(w, b->host, self->column, &c);
}

static void run_column(work *w, worker *self, size_t column, bool is_done) {
  const batch *b = self->shared->batch;
  const work_mark mark = work_here(w);
  work_poll(w);
  self->column = column;
  self->is_done = is_done;
  const ga_status status = work_try(w, finish_column, self);
  work_release(w, mark);
  if (!status)
    return;
  self->in_column = !b->statuses || !status_is_per_column(status);
  if (self->in_column)
    work_rethrow(w, NULL);
  b->statuses[column] = status;
  for (const strip *s = b->out; s < b->out + RESULTS_MOST; s++)
    for (size_t i = 0; s->data && i < s->length; i++)
      s->data[column * s->stride + i] = NAN;
}

static void stage_column(work *w, void *context) {
  const worker *self = context;
  const call c = call_of_column(w, self->shared->batch, self->column);
  for (unsigned i = 0; i < kernel_operands(c.operation); i++)
    put_in_strip(w, c.operation->in[i].kind, &c.in[i], &self->staged[i],
                 self->column - self->first);
}

/* A column that cannot be read becomes NaN, so that it fails on the careful path, in its turn. */
static void stage_columns(work *w, worker *self) {
  for (size_t i = 0; i < self->job.count; i++) {
    const work_mark mark = work_here(w);
    self->column = self->first + i;
    const ga_status status = work_try(w, stage_column, self);
    work_release(w, mark);
    if (status == GA_MEMORY || status == GA_INTERRUPTED)
      work_rethrow(w, NULL);
    for (const strip *s = self->staged; status && s < self->staged + 3; s++)
      for (size_t k = 0; k < s->length; k++)
        s->data[i * s->stride + k] = NAN;
  }
}

static strip from_column(strip s, size_t column) {
  s.data += column * s.stride;
  return s;
}

static size_t run_kernel(work *w, worker *self, uint16_t *declined) {
  const shared *s = self->shared;
  const batch *b = s->batch;
  if (b->read)
    stage_columns(w, self);
  for (unsigned i = 0; i < kernel_operands(b->call->operation); i++)
    self->job.in[i] = b->read ? self->staged[i] : from_column(s->job.in[i], self->first);
  self->job.out = b->out->data ? from_column(b->out[0], self->first) : self->staged[3];
  const size_t count = kernels()->run(&self->job, declined);
  if (count)
    declined_count += count;
  return count;
}

static strip new_stage(work *w, size_t length) {
  return (strip){NEW(w, double, length *STAGED_COLUMNS), length, length, NULL};
}

static void run_chunks(work *w, void *context) {
  worker *self = context;
  shared *s = self->shared;
  const batch *b = s->batch;
  const operation *op = b->call->operation;
  self->job = s->job;
  if (s->has_kernel)
    add_scratch(w, &self->job);
  for (unsigned i = 0; s->has_kernel && b->read && i < kernel_operands(op); i++)
    self->staged[i] =
        new_stage(w, op->in[i].kind == KIND_MULTIVECTOR ? blade_bit(b->call->algebra.n)
                                                        : s->job.in[i].length);
  if (s->has_kernel && !b->out->data)
    self->staged[3] = new_stage(w, s->job.out.length);
  while (!atomic_load_explicit(&s->stop, memory_order_relaxed)) {
    self->first = atomic_fetch_add_explicit(&s->next, s->chunk, memory_order_relaxed);
    if (self->first >= b->count)
      return;
    work_poll(w);
    const size_t count = b->count - self->first < s->chunk ? b->count - self->first : s->chunk;
    uint16_t declined[CHUNK_COLUMNS];
    self->job.count = count;
    const size_t failures = s->has_kernel ? run_kernel(w, self, declined) : count;
    if (b->statuses)
      memset(b->statuses + self->first, GA_OK, count * sizeof *b->statuses);
    for (size_t i = 0, next = 0; b->write ? i < count : next < failures; i++) {
      const bool is_done = s->has_kernel && (next == failures || declined[next] != i);
      next += !is_done;
      if (!is_done || b->write)
        run_column(w, self, self->first + i, is_done);
    }
  }
}

static void work_through(work *w, worker *self) {
  self->error.status = work_try(w, run_chunks, self);
  if (self->error.status) {
    self->error = w->error;
    self->shared->stop = true;
  }
}

static void *thread_main(void *context) {
  work w;
  work_begin(&w);
  work_through(&w, context);
  work_end(&w);
  return NULL;
}

static size_t threads_for(const shared *s) {
  const batch *b = s->batch;
  const unsigned n = b->call->algebra.n;
  const kernel which = b->call->operation->kernel;
  /* Above this size, the BLAS has threads of its own. */
  if (b->read || b->write || n > THREAD_VECTORS_MOST)
    return 1;
  const size_t cost =
      !s->has_kernel ? THREAD_CAREFUL_COST
      : n > LAYOUT_VECTORS || (which >= KERNEL_SQRT && which <= KERNEL_TANH) || which == KERNEL_POW
          ? THREAD_FUNCTION_COST
          : 1;
  const size_t useful = (b->count << n) / (THREAD_DOUBLES_LEAST / cost);
  if (useful < 2)
    return 1;
  const char *setting = getenv("GA_NUM_THREADS");
  const long asked = setting ? strtol(setting, NULL, 10) : 0;
  const size_t wanted = asked > 0 ? (size_t)asked : system_processors(),
               most = system_limits_memory() ? THREADS_LIMITED_MOST : THREADS_MOST,
               allowed = wanted < most ? wanted : most;
  return useful < allowed ? useful : allowed;
}

static void plan_batch(work *w, shared *s) {
  const batch *b = s->batch;
  const call *c = b->call;
  s->has_kernel = prepare_job(w, c, &s->job) &&
                  (!b->out->data || b->out->blades || b->out->length == s->job.out.length);
  for (unsigned i = 0; s->has_kernel && i < kernel_operands(c->operation); i++) {
    s->job.in[i] = b->in[i].data ? b->in[i] : strip_of_value(c->operation->in[i].kind, &c->in[i]);
    s->has_kernel = s->job.in[i].length <= blade_bit(c->algebra.n);
  }
  if (s->has_kernel && b->count == 1 && !b->read)
    s->has_kernel = !is_surely_declined(c, s->job.in);
  const bool repeats = s->has_kernel && !s->job.in->stride && c->operation->kernel >= KERNEL_APPLY;
  s->chunk = b->read || !b->out->data                                       ? STAGED_COLUMNS
             : repeats || (s->has_kernel && c->algebra.n <= LAYOUT_VECTORS) ? CHUNK_COLUMNS
                                                                            : CHUNK_COLUMNS_LARGE;
}

static _Noreturn void fail_as(work *w, const batch *b, const worker *failed) {
  const ga_status status = failed->error.status;
  if (failed->in_column && status != GA_INTERRUPTED && b->count > 1)
    work_fail(w, status, "column %zu: %s", failed->column + 1, failed->error.message);
  work_fail(w, status, "%s", failed->error.message);
}

void batch_run(work *w, const batch *b) {
  shared s = {.batch = b};
  check_settings(w, b->call);
  if (!b->count)
    return;
  plan_batch(w, &s);
  const size_t wanted = threads_for(&s);
  worker *workers = NEW(w, worker, wanted);
  size_t count = 0;
  for (; count < wanted; count++) {
    worker *next = workers + count;
    next->shared = &s;
    next->column = 0;
    next->in_column = false;
    memset(next->staged, 0, sizeof next->staged);
    if (count && !system_start_thread(&next->thread, thread_main, next))
      break;
  }
  work_through(w, workers);
  const worker *earliest = workers;
  for (size_t i = 1; i < count; i++) {
    pthread_join(workers[i].thread, NULL);
    if (workers[i].error.status && earliest->error.status != GA_INTERRUPTED &&
        (!earliest->error.status || workers[i].column < earliest->column))
      earliest = &workers[i];
  }
  if (earliest->error.status)
    fail_as(w, b, earliest);
}
