#include "api/loop.h"

#include "api/checks.h"
#include "api/extended.h"
#include "extended/stand_in.h"
#include "kernels/run/run.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
  /* Above this, the BLAS has threads of its own. */
  THREAD_VECTORS_MOST = 8,
  /* More would only share the same memory bus. */
  THREADS_MOST = 64,
  /* Under a limit on memory, since each thread takes 72 MiB of address space. */
  THREADS_LIMITED_MOST = 2,
  /* A thread pays for its start with this many doubles, at the cost of an inverse. */
  THREAD_DOUBLES_LEAST = 1 << 18,
  /* A root or a series costs about this many inverses. */
  THREAD_FUNCTION_COST = 8,
  /* The careful path costs about this many. */
  THREAD_CAREFUL_COST = 64,
  /* The chunk for slow columns, so that threads share them evenly. */
  CHUNK_COLUMNS_LARGE = 64,
  /* The chunk for columns that a host hands over one at a time, so that they stay in cache. */
  STAGED_COLUMNS = 64
};

static atomic_size_t declined_count;

size_t columns_declined(void) {
  return declined_count;
}

static void run_careful_function(work *w, call *c) {
  const operation *op = c->operation;
  const bool wants_rotor = op->run_on_rotor && option_at(c, 1) >= GA_ROTOR;
  if (wants_rotor && w->imaginary)
    work_fail(w, GA_ALGEBRA, "the options for rotors need real coefficients; see ga_real");
  if (wants_rotor)
    op->run_on_rotor(w, c);
  else if (op->run)
    op->run(w, c);
  else if (op->measure)
    c->out->number = op->measure(w, c->in->mv);
  else
    c->out->mv = op->unary ? op->unary(w, c->in->mv) : op->binary(w, c->in[0].mv, c->in[1].mv);
}

static void run_careful_path(work *w, call *c) {
  check_arguments(w, c);
  if (algebra_is_extended(c->algebra))
    run_extended(w, c, run_careful_function);
  else
    run_careful_function(w, c);
  check_results(w, c);
}

/* The leading arguments, which a kernel takes as strips. Any that follows is its setting. */
GA_INLINE unsigned kernel_operands(const operation *op) {
  return (unsigned)operand_count(op->kernel);
}

/* Fills in all of the job but its columns. False if no kernel serves this call. */
GA_INLINE bool prepare_job(work *w, const call *c, size_t terms, kernel_job *job) {
  const operation *op = c->operation;
  if (!kernel_serves(op->kernel, c->algebra.n, terms))
    return false;
  const unsigned last = kernel_operands(op);
  const value *v = &c->in[last];
  const kind setting = last < c->count ? op->in[last].kind : KIND_NONE;
  job->kernel = op->kernel;

  job->setting = setting == KIND_CHOICE  ? (unsigned)v->number
                 : setting == KIND_BLADE ? 2 * (unsigned)v->blade.mask + (v->blade.coef < 0)
                                         : 0;
  for (size_t i = 0; setting == KIND_GRADES && i < v->array.rows * v->array.columns; i++)
    job->setting |= v->array.values[i] <= KERNEL_VECTORS ? 1u << (int)v->array.values[i] : 0;
  job->statuses = NULL;
  job->out = (strip){
      NULL, 0,
      op->out->kind == KIND_MULTIVECTOR ? column_length(c->algebra) : result_length(w, c, 0), NULL};
  if (setting == KIND_CHOICE && job->setting > op->kernel_choices)
    return false;
  job->extended = NULL;
  if (algebra_is_extended(c->algebra))
    return (job->extended = plan_extended_job(w, job, c->algebra, terms,
                                              !op->ignores_metric && !op->takes_extended,
                                              op->is_product, op->linearity == BILINEAR));
  if (!plan_job(job, &c->algebra))
    work_fail(w, GA_MEMORY, "out of memory: asked for the tables of an algebra");
  return true;
}

GA_INLINE size_t run_job(work *w, const kernel_job *job, uint16_t *declined) {
  return job->extended ? extended_kernel_run(w, job->extended, job, declined)
                       : kernel_run(w, job, declined);
}

static bool run_kernel_once(work *w, call *c) {
  const operation *op = c->operation;
  kernel_job job;
  uint16_t declined;
  /* Signs and sums have the same bits on the careful path, which for one column is quicker. */
  if (kernel_traits[op->kernel].is_map || op->kernel == KERNEL_COEF ||
      !prepare_job(w, c, c->in->mv.count, &job))
    return false;
  job.count = 1;

  for (unsigned i = 0, operands = kernel_operands(op); i < operands; i++) {
    /* The straight-line kernels take any blades as a dense column. */
    job.in[i] = op->in[i].kind == KIND_MULTIVECTOR && c->algebra.n <= LAYOUT_VECTORS &&
                        !algebra_is_complex(c->algebra)
                    ? (strip){mv_dense(w, c->in[i].mv).coefs, 0, blade_bit(c->algebra.n), NULL}
                    : strip_of_value(op->in[i].kind, &c->in[i]);
    if (job.in[i].length > column_length(c->algebra))
      return false;
  }
  job.out.data = NEW(w, double, job.out.length);
  if (run_job(w, &job, &declined)) {
    declined_count++;
    return false;
  }
  if (op->out->kind == KIND_MULTIVECTOR)
    c->out->mv = (ga_mv){c->algebra, job.out.length, NULL, job.out.data};
  else if (op->out->kind == KIND_POLYNOMIAL)
    c->out->array = (ga_array){1, job.out.length >> algebra_is_complex(c->algebra),
                               algebra_is_complex(c->algebra), job.out.data};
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
  strip out;       /* the first results of the chunk, if they lie in memory */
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
  else if (self->shared->has_kernel || !op->kernel || !b->read || !run_kernel_once(w, &c))
    run_careful_path(w, &c);
  if (!self->is_done && b->out[0].data)
    put_in_strip(w, op->out[0].kind, &c.out[0], &self->out, self->column - self->first);
  for (unsigned i = 1; !self->is_done && i < RESULTS_MOST; i++)
    if (b->out[i].data)
      put_in_strip(w, op->out[i].kind, &c.out[i], &b->out[i], self->column);
  if (b->write)
    b->write(w, b->host, self->column, &c);
}

static void fill_with_nan(const strip *s, size_t column) {
  for (size_t i = 0; s->data && i < s->length; i++)
    s->data[column * s->stride + i] = NAN;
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
  fill_with_nan(&self->out, column - self->first);
  for (unsigned i = 1; i < RESULTS_MOST; i++)
    fill_with_nan(&b->out[i], column);
}

static void stage_column(work *w, void *context) {
  const worker *self = context;
  const call c = call_of_column(w, self->shared->batch, self->column);
  for (unsigned i = 0; i < kernel_operands(c.operation); i++) {
    const kind k = c.operation->in[i].kind;
    const value v =
        k == KIND_MULTIVECTOR ? (value){.mv = mv_promoted(w, c.in[i].mv, c.algebra)} : c.in[i];
    put_in_strip(w, k, &v, &self->staged[i], self->column - self->first);
  }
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
  self->job.out = b->out->data ? self->out : self->staged[3];
  self->job.statuses = b->statuses && !b->write && !b->read ? b->statuses + self->first : NULL;
  const size_t count = run_job(w, &self->job, declined);
  if (count)
    declined_count += count;
  return count;
}

static strip new_stage(work *w, size_t length) {
  return (strip){NEW(w, double, length *STAGED_COLUMNS), length, length, NULL};
}

static void write_transposed(const batch *b, strip chunk, size_t first, size_t count) {
  const size_t is_complex = algebra_is_complex(b->call->algebra);
  for (size_t i = 0; i < chunk.length; i++) {
    double *row =
        b->out->data + (((i >> is_complex) * b->count + first) << is_complex) + (i & is_complex);
    for (size_t j = 0; j < count; j++)
      row[j << is_complex] = chunk.data[j * chunk.length + i];
  }
}

static void run_chunks(work *w, void *context) {
  worker *self = context;
  shared *s = self->shared;
  const batch *b = s->batch;
  const operation *op = b->call->operation;
  self->job = s->job;
  self->out = b->out[0];
  if (b->is_transposed)
    self->out =
        (strip){NEW(w, double, b->out->length * s->chunk), b->out->length, b->out->length, NULL};
  for (unsigned i = 0; s->has_kernel && b->read && i < kernel_operands(op); i++)
    self->staged[i] =
        new_stage(w, op->in[i].kind == KIND_MULTIVECTOR ? column_length(b->call->algebra)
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
    if (b->out->data && !b->is_transposed)
      self->out = from_column(b->out[0], self->first);
    if (b->statuses)
      memset(b->statuses + self->first, GA_OK, count * sizeof *b->statuses);
    const size_t failures = s->has_kernel ? run_kernel(w, self, declined) : count;
    for (size_t i = 0, next = 0; b->write ? i < count : next < failures; i++) {
      const bool is_done = s->has_kernel && (next == failures || declined[next] != i);
      next += !is_done;
      if (!is_done || b->write)
        run_column(w, self, self->first + i, is_done);
    }
    if (b->is_transposed)
      write_transposed(b, self->out, self->first, count);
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
  const bool calls_host = b->read || b->write || b->call->operation->in[1].kind == KIND_FUNCTION;
  if (calls_host || n > THREAD_VECTORS_MOST)
    return 1;
  const size_t cost = !s->has_kernel                                         ? THREAD_CAREFUL_COST
                      : n > LAYOUT_VECTORS || kernel_traits[which].is_costly ? THREAD_FUNCTION_COST
                                                                             : 1;
  const size_t useful = b->count * column_length(b->call->algebra) / (THREAD_DOUBLES_LEAST / cost);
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
  /* A host that hands over its columns one at a time may hold them far more compactly than a stage.
   */
  const size_t terms = b->read ? 0 : b->in->data ? b->in->length : c->in->mv.count;
  s->has_kernel =
      prepare_job(w, c, terms, &s->job) &&
      (!b->out->data || (b->out->blades ? !s->job.extended : b->out->length == s->job.out.length));
  for (unsigned i = 0; s->has_kernel && i < kernel_operands(c->operation); i++) {
    s->job.in[i] = b->in[i].data ? b->in[i] : strip_of_value(c->operation->in[i].kind, &c->in[i]);
    s->has_kernel = s->job.in[i].length <= column_length(c->algebra);
  }

  const bool repeats =
      s->has_kernel && !s->job.in->stride && kernel_traits[c->operation->kernel].moves;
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
