#include "subject.h"

#include "api/export.h"
#include "equations/equations.h"

#include <stdlib.h>
#include <string.h>

size_t row_count(void) {
  return OPERATION_COUNT;
}

static bool holds_multivectors(kind k) {
  return k == KIND_MULTIVECTOR || k == KIND_LIST || k == KIND_GRID || k == KIND_SOLUTIONS;
}

row_traits row_at(size_t row) {
  const operation *op = operations + row;
  const kind out = op->out->kind;
  row_traits traits = {.name = op->name + strlen("ga_"),
                       .refuses_metric = op->refuses_metric != NULL,
                       .refuses_complex = op->refuses_complex != NULL,
                       .has_kernel = op->kernel != KERNEL_NONE,
                       .gives_multivectors = holds_multivectors(out),
                       .required_arguments = required_count(op)};
  /* The frame of every metric is judged before that is used. */
  traits.is_numerical = op != &operations[OP_frame] && op->in->kind != KIND_BLOB &&
                        op->in->kind != KIND_EXACT &&
                        (holds_multivectors(out) || kind_is_number(out) || kind_is_array(out));
  traits.has_batch = !op->out[1].kind && (out == KIND_MULTIVECTOR || out == KIND_NUMBER ||
                                          kind_is_tuple(out) || op->kernel);
  for (unsigned i = 0; i < parameter_count(op); i++) {
    const kind k = op->in[i].kind;
    traits.is_multivector[i] = holds_multivectors(k);
    traits.is_rounded[i] = holds_multivectors(k) || kind_is_array(k);
    traits.has_batch &= k != KIND_LIST && k != KIND_GRID && k != KIND_MATRIX &&
                        k != KIND_TRANSFORM && k != KIND_FUNCTION;
  }
  return traits;
}

/* z^3 + 2 z, for ga_funm. */
static ga_status cubic(const double z[2], unsigned order, double y[2], void *context) {
  (void)context;
  const cplx x = complex_of(z[0], z[1]),
             derivatives[] = {x * x * x + 2 * x, 3 * x * x + 2, 6 * x, 6};
  y[0] = order < COUNT_OF(derivatives) ? creal(derivatives[order]) : 0;
  y[1] = order < COUNT_OF(derivatives) ? cimag(derivatives[order]) : 0;
  return GA_OK;
}

static void translate(const question *q, kind k, double *values, size_t count, bool is_to_metric) {
  const size_t length = blade_bit(q->algebra.n) << q->is_complex;
  for (size_t i = 0; q->translation && holds_multivectors(k) && i < count; i += length)
    q->translation->multivector(values + i, is_to_metric);
  if (q->translation && k == KIND_TRANSFORM)
    q->translation->transform(values, is_to_metric);
}

static argument translated(work *w, const question *q, unsigned index) {
  argument a = q->in[index];
  a.values = work_copy(w, a.values, a.count + 1, sizeof *a.values);
  translate(q, operations[q->row].in[index].kind, a.values, a.count, true);
  return a;
}

static value value_of(work *w, kind k, argument given, ga_algebra algebra, way_in way) {
  const size_t blades = column_length(algebra), items = given.count / blades;
  const ga_mv dense = {algebra, blades, NULL, given.values};
  if (k == KIND_MULTIVECTOR)
    return (value){.mv = way == SPARSE_CALL ? mv_sparse(w, dense) : dense};
  if (k == KIND_GRID)
    return (value){.grid = {given.rows, items / given.rows, given.values}};
  if (k == KIND_FUNCTION)
    return (value){.function = {cubic, NULL, true}};
  if (k == KIND_BLADE)
    return (value){.blade = {(blade)*given.values, 1}};
  if (algebra_is_complex(algebra) && (k == KIND_MATRIX || k == KIND_COMPONENTS) &&
      given.count == 2 * given.rows * (k == KIND_MATRIX ? given.rows : 1))
    return (value){.array = {given.rows, given.count / given.rows / 2, true, given.values}};
  if (kind_is_array(k) || k == KIND_GRADES)
    return (value){
        .array = {given.rows, given.rows ? given.count / given.rows : 0, false, given.values}};
  if (k != KIND_LIST)
    return (value){.number = *given.values, .imaginary = given.count > 1 ? given.values[1] : 0};
  const ga_list list = {items, NEW(w, ga_mv, items)};
  for (size_t i = 0; i < items; i++)
    list.items[i] = (ga_mv){algebra, blades, NULL, given.values + i * blades};
  return (value){.list = list};
}

static void append(reply *r, const double *values, size_t count) {
  double *grown = realloc(r->values, (r->count + count + 1) * sizeof *grown);
  if (!grown)
    abort();
  for (size_t i = 0; i < count; i++)
    grown[r->count++] = values[i] + 0.0;
  r->values = grown;
}

static void append_multivector(work *w, reply *r, ga_mv a) {
  a = mv_dense(w, a);
  append(r, a.coefs, a.count);
}

static void append_value(work *w, reply *r, const parameter *p, value v, ga_algebra algebra) {
  const kind k = p->kind;
  ga_mv x;
  if (k == KIND_MULTIVECTOR)
    append_multivector(w, r, v.mv);
  if (kind_is_number(k))
    append(r, (double[]){v.number, is_complex_scalar(p, algebra) ? v.imaginary : 0},
           1u + is_complex_scalar(p, algebra));
  if (kind_is_array(k))
    append(r, v.array.values, v.array.rows * v.array.columns << v.array.is_complex);
  if (k == KIND_GRID)
    append(r, v.grid.coefs, v.grid.rows * v.grid.columns * column_length(algebra));
  for (size_t i = 0; k == KIND_LIST && i < v.list.count; i++)
    append_multivector(w, r, v.list.items[i]);
  for (int i = 0;
       k == KIND_SOLUTIONS && i < SOLUTIONS_MOST && solutions_next(w, v.solutions, &x, &(bool){0});
       i++)
    append_multivector(w, r, x);
}

typedef struct interview {
  const question *question;
  way_in way;
  reply reply;
} interview;

static call call_of(work *w, const question *q, way_in way) {
  call c = {.operation = operations + q->row, .algebra = q->algebra, .count = q->count};
  if (q->metric)
    c.algebra = algebra_from_metric(
        w, (ga_array){q->algebra.n, q->algebra.n, false, (double *)q->metric}, (slice){0});
  c.algebra = q->is_complex ? complex_algebra(w, c.algebra) : c.algebra;
  for (unsigned i = 0; i < q->count; i++)
    c.in[i] = value_of(w, c.operation->in[i].kind, translated(w, q, i), c.algebra, way);
  return c;
}

static void run_interview(work *w, void *context) {
  interview *it = context;
  call c = call_of(w, it->question, it->way);
  (it->way == CAREFUL_CALL ? call_run_carefully : call_run)(w, &c);
  for (unsigned i = 0; i < result_count(c.operation); i++) {
    const size_t first = it->reply.count;
    append_value(w, &it->reply, &c.operation->out[i], c.out[i], c.algebra);
    if (it->reply.count > first)
      translate(it->question, c.operation->out[i].kind, it->reply.values + first,
                it->reply.count - first, false);
  }
}

reply ask(const question *q, way_in way) {
  interview it = {.question = q, .way = way};
  const size_t declined = columns_declined();
  run_protected(run_interview, &it, &it.reply.error);
  it.reply.was_declined = columns_declined() != declined;
  return it.reply;
}

enum { BATCH_COLUMNS = TILE_COLUMNS + 5 };

typedef struct group_interview {
  const question *questions;
  size_t count, width;
  reply *replies;
} group_interview;

static void run_group(work *w, void *context) {
  const group_interview *it = context;
  ga_status statuses[BATCH_COLUMNS];
  call c = call_of(w, it->questions, DENSE_CALL);
  batch b = {.call = &c, .count = BATCH_COLUMNS, .statuses = statuses};
  for (unsigned i = 0; i < c.count && c.operation->in[i].kind <= KIND_POSE; i++) {
    const size_t length = it->questions->in[i].count;
    b.in[i] = (strip){NEW(w, double, length *BATCH_COLUMNS), length, length, NULL};
    for (size_t j = 0; j < BATCH_COLUMNS; j++)
      memcpy(b.in[i].data + j * length, translated(w, it->questions + j % it->count, i).values,
             length * sizeof(double));
  }
  b.out[0] = (strip){NEW(w, double, it->width *BATCH_COLUMNS), it->width, it->width, NULL};
  batch_run(w, &b);
  for (size_t j = 0; j < it->count; j++) {
    it->replies[j].error.status = statuses[j];
    append(it->replies + j, b.out->data + j * it->width, statuses[j] ? 0 : it->width);
    translate(it->questions, c.operation->out->kind, it->replies[j].values, it->replies[j].count,
              false);
  }
}

void ask_in_batch(const question *questions, size_t count, size_t width, reply *replies) {
  ga_error error;
  memset(replies, 0, count * sizeof *replies);
  if (run_protected(run_group, &(group_interview){questions, count, width, replies}, &error))
    for (size_t j = 0; j < count; j++)
      replies[j].error = error;
}

bool ask_for_frame(unsigned n, const double *products, double *frame, ga_algebra *diagonal) {
  ga_algebra algebra = {0};
  ga_array map = {0};
  char *name = NULL;
  const bool is_served = !ga_algebra_metric(n, products, &algebra, NULL) &&
                         !ga_frame(algebra, &map, &name, NULL) &&
                         !ga_algebra_parse(name, diagonal, NULL);
  if (is_served)
    memcpy(frame, map.values, sizeof *frame * n * n);
  ga_free(map.values);
  ga_free(name);
  ga_algebra_free(&algebra);
  return is_served;
}

size_t usable_kernels(const char *names[KERNELS_MOST]) {
  static const char *const all[KERNELS_MOST] = {"portable", "avx2", "avx512"};
  size_t count = 0;
  for (size_t i = 0; i < KERNELS_MOST; i++)
    if (simd_switch(all[i]))
      names[count++] = all[i];
  return count;
}

void use_kernel(const char *name) {
  simd_switch(name);
}
