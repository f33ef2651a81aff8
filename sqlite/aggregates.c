/* ga_sum, ga_avg and ga_product, as aggregates and over windows:
 *   SELECT ga_product(motor) OVER (ORDER BY t ROWS 9 PRECEDING) FROM steps;
 *
 * A row leaves a window without subtraction or inverse, which would lose digits or not exist. The
 * rows form a queue in two parts. Each row of the front holds the result from itself to the end of
 * the front; one more value holds the result for the back. A row is combined about three times. */
#include "extension.h"

#include <string.h>

typedef struct aggregate {
  const char *name;
  operation_id combine;
  bool is_mean;
} aggregate;

typedef struct stored {
  void *blob;
  size_t size;
} stored;

/* front: [head, split). back: [split, end), of which `back` covers the rows before `covered`. */
typedef struct queue {
  stored *rows, back;
  size_t head, split, covered, end, capacity;
  ga_algebra algebra;
  bool has_algebra;
} queue;

static ga_mv load(work *w, stored s) {
  return blob_read(w, (slice){s.blob, s.size});
}

static void save(work *w, stored *s, ga_mv a) {
  const size_t size = blob_size(a);
  void *blob = sqlite3_realloc64(s->blob, size);
  if (!blob)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu bytes", size);
  s->blob = blob;
  blob_write(w, a, blob);
  s->size = size;
}

static ga_mv combine(work *w, const invocation *in, ga_mv a, ga_mv b) {
  call c = {.operation = in->call.operation,
            .algebra = a.algebra,
            .count = 2,
            .in = {{.mv = a}, {.mv = b}}};
  call_run(w, &c);
  return c.out->mv;
}

/* By halves, which keeps rounding errors and the cost of sparse sums low. */
static ga_mv combine_rows(work *w, const invocation *in, const stored *rows, size_t count) {
  if (count == 1)
    return load(w, *rows);
  const work_mark mark = work_here(w);
  const ga_mv first = combine_rows(w, in, rows, count / 2);
  const ga_mv result =
      combine(w, in, first, combine_rows(w, in, rows + count / 2, count - count / 2));
  return count > 4 ? mv_keep(w, mark, result) : result;
}

static queue *queue_of(work *w, const invocation *in) {
  queue *q = sqlite3_aggregate_context(in->context, sizeof *q);
  if (!q)
    work_fail(w, GA_MEMORY, "out of memory");
  return q;
}

static void make_room(work *w, queue *q) {
  if (q->head > q->capacity / 2) {
    memmove(q->rows, q->rows + q->head, (q->end - q->head) * sizeof *q->rows);
    q->split -= q->head;
    q->covered -= q->head;
    q->end -= q->head;
    q->head = 0;
    return;
  }
  stored *rows = sqlite3_realloc64(q->rows, (2 * q->capacity + 16) * sizeof *rows);
  if (!rows)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu rows", 2 * q->capacity);
  q->rows = rows;
  q->capacity = 2 * q->capacity + 16;
}

static void add_row(work *w, void *context) {
  invocation *in = context;
  if (is_absent(w, in->values[0]))
    return;
  queue *q = queue_of(w, in);
  in->blamed = 1;
  if (sqlite3_value_type(in->values[0]) != SQLITE_BLOB)
    work_fail(w, GA_TYPE, "a multivector blob wanted; make one with ga(text, algebra)");
  const ga_mv a = blob_read(w, bytes_of(w, in->values[0]));
  if (q->has_algebra)
    algebra_require_same(w, q->algebra, a.algebra);
  q->algebra = a.algebra;
  q->has_algebra = true;
  if (q->end == q->capacity)
    make_room(w, q);
  q->rows[q->end] = (stored){0};
  save(w, &q->rows[q->end++], a);
}

static void remove_row(work *w, void *context) {
  const invocation *in = context;
  queue *q = queue_of(w, in);
  if (is_absent(w, in->values[0]) || q->head == q->end)
    return;
  if (q->head == q->split) {
    for (size_t i = q->end - 1; i > q->head + 1; i--) {
      const work_mark mark = work_here(w);
      save(w, &q->rows[i - 1], combine(w, in, load(w, q->rows[i - 1]), load(w, q->rows[i])));
      work_release(w, mark);
    }
    q->split = q->covered = q->end;
  }
  sqlite3_free(q->rows[q->head++].blob);
}

static void give_result(work *w, void *context) {
  const invocation *in = context;
  queue *q = queue_of(w, in);
  if (q->head == q->end)
    return;
  for (size_t i = q->covered; i < q->end; i++)
    if (!q->rows[i].size) /* a step failed, and SQLite is only cleaning up */
      return;
  if (q->covered < q->end) {
    const ga_mv fresh = combine_rows(w, in, q->rows + q->covered, q->end - q->covered);
    save(w, &q->back, q->covered > q->split ? combine(w, in, load(w, q->back), fresh) : fresh);
    q->covered = q->end;
  }
  ga_mv x = load(w, q->head < q->split ? q->rows[q->head] : q->back);
  if (q->head < q->split && q->split < q->end)
    x = combine(w, in, x, load(w, q->back));
  const aggregate *kind = sqlite3_user_data(in->context);
  result_multivector(w, in->context,
                     kind->is_mean ? mv_divide(w, x, (double)(q->end - q->head)) : x);
}

static void run(sqlite3_context *context, void (*body)(work *, void *), sqlite3_value **values) {
  const aggregate *kind = sqlite3_user_data(context);
  run_function(kind->name, body,
               &(invocation){.call.operation = &operations[kind->combine],
                             .values = values,
                             .context = context});
}

static void on_step(sqlite3_context *context, int count, sqlite3_value **values) {
  (void)count;
  run(context, add_row, values);
}

static void on_inverse(sqlite3_context *context, int count, sqlite3_value **values) {
  (void)count;
  run(context, remove_row, values);
}

static void on_value(sqlite3_context *context) {
  run(context, give_result, NULL);
}

static void on_final(sqlite3_context *context) {
  queue *q = sqlite3_aggregate_context(context, 0);
  if (!q)
    return;
  on_value(context);
  for (size_t i = q->head; i < q->end; i++)
    sqlite3_free(q->rows[i].blob);
  sqlite3_free(q->rows);
  sqlite3_free(q->back.blob);
}

int register_aggregates(sqlite3 *db) {
  static const aggregate all[] = {
      {"ga_sum", OP_add, false}, {"ga_avg", OP_add, true}, {"ga_product", OP_mul, false}};
  int code = SQLITE_OK;
  for (size_t i = 0; i < COUNT_OF(all) && code == SQLITE_OK; i++)
    code = sqlite3_create_window_function(db, all[i].name, 1, FUNCTION_FLAGS, (void *)&all[i],
                                          on_step, on_final, on_value, on_inverse, NULL);
  return code;
}
