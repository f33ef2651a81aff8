/* A chunk of columns meets three stages: the kernel's first column method, its tiles, and its last
 * column method. Each stage gets what those before it declined. Which stage takes a column depends
 * on that column alone, so it has the same bits in any batch. */
#include "kernels/run/run.h"

#include "kernels/column/column.h"
#include "kernels/remap.h"

#include <math.h>
#include <string.h>

static const struct {
  column_method *first, *last;
} methods[KERNEL_COUNT] = {
#define KERNEL(name, on_tiles, first, last, ...) [KERNEL_##name] = {first, last},
#include "kernels/table.def"
#undef KERNEL
};

chunk_runner run_chunk_portable, run_chunk_avx2, run_chunk_avx512;
remapper remap_columns_portable, remap_columns_avx2, remap_columns_avx512;
remapped_runner run_remapped_portable, run_remapped_avx2, run_remapped_avx512;

static const struct {
  chunk_runner *run_chunk;
  remapper *remap_columns;
  remapped_runner *run_remapped;
} sets[SET_COUNT] = {
    [PORTABLE_SET] = {run_chunk_portable, remap_columns_portable, run_remapped_portable},
#ifdef GA_HAS_AVX2
    [AVX2_SET] = {run_chunk_avx2, remap_columns_avx2, run_remapped_avx2},
#endif
#ifdef GA_HAS_AVX512
    [AVX512_SET] = {run_chunk_avx512, remap_columns_avx512, run_remapped_avx512},
#endif
};

unsigned remap_columns(const remap *m, strip to, strip from, size_t count, double *scratch) {
  return sets[simd()->index].remap_columns(m, to, from, count, scratch);
}

size_t run_remapped(const remapped_job *r, size_t first) {
  return sets[simd()->index].run_remapped(r, first);
}

static bool has_tiles(kernel which, unsigned n) {
  return n <= (kernel_traits[which].needs_layout ? PLAN_VECTORS : KERNEL_VECTORS);
}

bool kernel_serves(kernel which, unsigned n, size_t terms) {
  return which != KERNEL_NONE &&
         (has_tiles(which, n) ||
          (methods[which].first && n <= COLUMN_VECTORS && 4 * terms > blade_bit(n)));
}

static const double *dense_operand(const column *c, const strip *s, size_t index) {
  const ga_mv a = {c->algebra, s->length, (blade *)s->blades, s->data + index * s->stride};
  return s->length == c->count ? a.coefs : mv_dense(c->work, a).coefs;
}

/* False if the result has a term outside the strip's blades. */
static bool pack_result(const column *c, const strip *s, double *to) {
  const uint16_t *positions = blade_positions_if_small(c->algebra.n);
  size_t terms = 0;
  for (size_t i = 0; i < s->length; i++)
    terms += (to[i] = c->x[positions[s->blades[i]]]) != 0;
  return terms == simd()->survey(c->x, c->count).terms;
}

/* Returns whether the column needs nothing more. */
static bool run_column(column *c, const kernel_job *job, column_method *method, size_t index) {
  const work_mark mark = work_here(c->work);
  double *to = job->out.data + index * job->out.stride;
  c->a = dense_operand(c, job->in, index);
  c->b = kernel_traits[job->kernel].multivectors > 1 ? dense_operand(c, job->in + 1, index) : NULL;
  c->x = job->out.blades ? NEW(c->work, double, c->count) : to;
  const outcome found = method(c);
  const bool is_done = found == FOUND && (!job->out.blades || pack_result(c, &job->out, to));
  work_release(c->work, mark);
  if (c->algebra.n > KERNEL_VECTORS)
    work_poll(c->work);
  /* Without statuses the caller wants the reason in words, which the careful path gives. */
  if (found != NONE_EXISTS || !job->statuses)
    return is_done;
  job->statuses[index] = job->kernel == KERNEL_LOG ? GA_NOLOG : GA_NOROOT;
  for (size_t i = 0; i < job->out.length; i++)
    to[i] = NAN;
  return true;
}

/* Keeps in the list those of its columns that the method declines. */
static size_t run_method(work *w, const kernel_job *job, column_method *method, uint16_t *list,
                         size_t count) {
  const work_mark mark = work_here(w);
  column c; /* clearing all of it would take a tenth of a lone product */
  c.work = w;
  c.algebra = job->algebra;
  c.count = blade_bit(job->algebra.n);
  c.branch = (ga_branch)job->setting;
  c.length = job->out.length;
  size_t left = 0;
  find_dense_maps(&c);
  for (size_t i = 0; i < count; i++)
    if (!run_column(&c, job, method, list[i]))
      list[left++] = list[i];
  work_release(w, mark);
  return left;
}

/* The same for the tiles, which take each run of neighbouring columns as a job of its own. */
static size_t run_tiles(work *w, const kernel_job *job, uint16_t *list, size_t count) {
  const work_mark mark = work_here(w);
  void *scratch = work_alloc(w, KERNEL_SCRATCH_BYTES(job->algebra.n), 1);
  size_t left = 0;
  for (size_t start = 0, end = 1; start < count; start = end++) {
    while (end < count && list[end] == list[end - 1] + 1)
      end++;
    const uint16_t first = list[start];
    kernel_job part = *job;
    part.count = end - start;
    for (int i = 0; i < operand_count(job->kernel); i++)
      part.in[i].data += first * part.in[i].stride;
    part.out.data += first * part.out.stride;
    for (size_t declined = sets[simd()->index].run_chunk(&part, scratch, list + left); declined;
         declined--)
      list[left++] += first;
  }
  work_release(w, mark);
  return left;
}

static size_t run_large(work *w, const kernel_job *job, uint16_t *list) {
  size_t count = job->count;
  for (size_t i = 0; i < count; i++)
    list[i] = (uint16_t)i;
  if (methods[job->kernel].first && 4 * job->in->length > blade_bit(job->algebra.n))
    count = run_method(w, job, methods[job->kernel].first, list, count);
  return count && has_tiles(job->kernel, job->algebra.n) ? run_tiles(w, job, list, count) : count;
}

size_t kernel_run(work *w, const kernel_job *job, uint16_t *declined) {
  ASSERT(job->count <= CHUNK_COLUMNS && (w || job->algebra.n <= LAYOUT_VECTORS));
  const size_t count = job->algebra.n <= LAYOUT_VECTORS
                           ? sets[simd()->index].run_chunk(job, NULL, declined)
                           : run_large(w, job, declined);
  return count && w && methods[job->kernel].last
             ? run_method(w, job, methods[job->kernel].last, declined, count)
             : count;
}

bool kernel_on_one(work *w, kernel which, const ga_algebra *algebra, const double *a,
                   const double *b, double *x, size_t length) {
  kernel_job job; /* clearing all of it would take a tenth of the call */
  uint16_t declined;
  job.kernel = which;
  job.setting = 0;
  job.statuses = NULL;
  job.count = 1;
  job.in[0] = (strip){(double *)a, 0, blade_bit(algebra->n), NULL};
  job.in[1] = (strip){(double *)b, 0, blade_bit(algebra->n), NULL};
  job.out = (strip){x, 0, length, NULL};
  return plan_job(&job, algebra) && !kernel_run(w, &job, &declined);
}
