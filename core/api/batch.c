/* Many dense multivectors: the kernel, then the careful path for those that it declines. Threads
 * take chunks in order and end with the call, so none spins against those of the BLAS. */
#include "api/operations.h"

#include <math.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct shared {
  const batch *batch;
  const lane_plan *plan;
  size_t width, chunk;
  atomic_size_t next;
  atomic_bool stop;
} shared;

typedef struct worker {
  shared *shared;
  size_t column; /* being worked on; after a failure, the one that failed */
  ga_error error;
  pthread_t thread;
} worker;

static void run_column(work *w, void *context) {
  const worker *self = context;
  const batch *b = self->shared->batch;
  const size_t length = blade_bit(b->algebra.n);
  call c = {.operation = b->operation, .algebra = b->algebra, .count = b->b ? 2 : 1};
  c.in[0].mv = (ga_mv){b->algebra, length, NULL, (double *)b->a + self->column * b->a_stride};
  if (b->b)
    c.in[1].mv = (ga_mv){b->algebra, length, NULL, (double *)b->b + self->column * b->b_stride};
  call_run_carefully(w, &c);
  double *x = b->x + self->column * self->shared->width;
  if (b->operation->kernel == LANE_DET)
    *x = c.out[0].number;
  else if (b->operation->kernel == LANE_CHARPOLY)
    memcpy(x, c.out[0].array.values, self->shared->width * sizeof *x);
  else
    mv_write_dense(c.out[0].mv, x);
}

static void run_carefully(work *w, worker *self, size_t column) {
  const batch *b = self->shared->batch;
  const work_mark mark = work_here(w);
  work_poll(w);
  self->column = column;
  const ga_status status = work_try(w, run_column, self);
  work_release(w, mark);
  if (!status)
    return;
  if (!b->statuses || !status_is_per_column(status))
    work_rethrow(w, NULL);
  b->statuses[column] = status;
  for (size_t i = 0; i < self->shared->width; i++)
    b->x[column * self->shared->width + i] = NAN;
}

static void run_chunks(work *w, void *context) {
  worker *self = context;
  shared *s = self->shared;
  const batch *b = s->batch;
  while (!atomic_load_explicit(&s->stop, memory_order_relaxed)) {
    const size_t first = atomic_fetch_add_explicit(&s->next, s->chunk, memory_order_relaxed);
    if (first >= b->count)
      return;
    work_poll(w);
    const lane_job job = {s->plan,
                          b->operation->kernel,
                          b->count - first < s->chunk ? b->count - first : s->chunk,
                          b->a + first * b->a_stride,
                          b->b ? b->b + first * b->b_stride : NULL,
                          b->a_stride,
                          b->b_stride,
                          b->x + first * s->width,
                          s->width};
    uint16_t failed[BATCH_CHUNK];
    const size_t failures = s->plan ? kernels()->run_lanes(&job, failed) : job.count;
    if (b->statuses)
      memset(b->statuses + first, GA_OK, job.count * sizeof *b->statuses);
    for (size_t i = 0; i < failures; i++)
      run_carefully(w, self, first + (s->plan ? failed[i] : i));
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

static size_t threads_for(const batch *b) {
  const lane_operation kernel = b->operation->kernel;
  const bool is_costly = kernel == LANE_SQRT || kernel == LANE_EXP || kernel == LANE_LOG ||
                         b->algebra.n > KERNEL_VECTORS;
  const size_t useful =
      (b->count << b->algebra.n) /
      (is_costly ? THREAD_DOUBLES_LEAST / THREAD_FUNCTION_COST : THREAD_DOUBLES_LEAST);
  if (useful < 2 ||
      b->algebra.n > THREAD_VECTORS_MOST) /* above that, the BLAS has threads of its own */
    return 1;
  const char *setting = getenv("GA_NUM_THREADS");
  const long asked = setting ? strtol(setting, NULL, 10) : 0,
             wanted = asked > 0 ? asked : sysconf(_SC_NPROCESSORS_ONLN);
  const size_t allowed = wanted < 1 ? 1 : wanted > THREADS_MOST ? THREADS_MOST : (size_t)wanted;
  return useful < allowed ? useful : allowed;
}

/* Returns how many run, the caller included. The host's signals stay with the host's threads. */
static size_t start_threads(worker *workers, size_t wanted) {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  size_t count = 1;
  for (; count < wanted; count++) {
    workers[count].shared = workers[0].shared;
    if (pthread_create(&workers[count].thread, NULL, thread_main, &workers[count]))
      break;
  }
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return count;
}

void batch_run(work *w, const batch *b) {
  algebra_require_valid(w, b->algebra);
  dense_count(w, b->algebra.n);
  const bool is_small = b->algebra.n <= KERNEL_VECTORS;
  shared s = {.batch = b,
              .plan = is_small ? lane_plan_of(&b->algebra) : NULL,
              .width = lane_width(b->operation->kernel, b->algebra.n),
              .chunk = is_small ? BATCH_CHUNK : 8};
  size_t count = threads_for(b);
  worker *workers = NEW(w, worker, count);
  workers[0].shared = &s;
  workers[0].column = 0;
  if (count > 1)
    count = start_threads(workers, count);
  work_through(w, workers);
  const worker *earliest = workers;
  for (size_t i = 1; i < count; i++) {
    pthread_join(workers[i].thread, NULL);
    if (workers[i].error.status && earliest->error.status != GA_INTERRUPTED &&
        (!earliest->error.status || workers[i].column < earliest->column))
      earliest = &workers[i];
  }
  if (earliest->error.status && status_is_per_column(earliest->error.status))
    work_fail(w, earliest->error.status, "column %zu: %s", earliest->column + 1,
              earliest->error.message);
  if (earliest->error.status)
    work_fail(w, earliest->error.status, "%s", earliest->error.message);
}
