/* ga_sum, ga_avg and ga_product, as aggregates and over windows:
 *   SELECT ga_product(motor) OVER (ORDER BY t ROWS 9 PRECEDING) FROM steps;  */
#include "algebra/total.h"
#include "factors.h"

typedef struct aggregate {
  const char *name;
  bool is_product, is_mean;
} aggregate;

typedef struct frame {
  size_t rows;
  ga_algebra algebra;
  bool has_algebra;
  total sum;
  factors product;
} frame;

static frame *frame_of(work *w, const invocation *in) {
  frame *f = sqlite3_aggregate_context(in->context, sizeof *f);
  if (!f)
    work_fail(w, GA_MEMORY, "out of memory");
  return f;
}

static const aggregate *kind_of(const invocation *in) {
  return sqlite3_user_data(in->context);
}

static void add_row(work *w, void *context) {
  invocation *in = context;
  if (is_absent(w, in->values[0]))
    return;
  frame *f = frame_of(w, in);
  in->blamed = 1;
  if (sqlite3_value_type(in->values[0]) != SQLITE_BLOB)
    work_fail(w, GA_TYPE, "a multivector blob wanted; make one with ga(text, algebra)");
  const ga_mv a = blob_read(w, bytes_of(w, in->values[0]));
  if (f->has_algebra)
    algebra_require_same(w, f->algebra, a.algebra);
  f->algebra = a.algebra;
  f->has_algebra = true;
  if (kind_of(in)->is_product)
    factors_append(w, &f->product, a);
  else
    total_add(w, &f->sum, a, false);
  f->rows++;
}

static void remove_row(work *w, void *context) {
  const invocation *in = context;
  frame *f = frame_of(w, in);
  if (is_absent(w, in->values[0]) || !f->rows)
    return;
  if (kind_of(in)->is_product)
    factors_drop_first(w, &f->product);
  else
    total_add(w, &f->sum, blob_read(w, bytes_of(w, in->values[0])), true);
  f->rows--;
}

static void give_result(work *w, void *context) {
  const invocation *in = context;
  frame *f = frame_of(w, in);
  if (f->rows)
    result_multivector(
        w, in->context,
        kind_of(in)->is_product
            ? factors_product(w, &f->product)
            : total_value(w, &f->sum, f->algebra, kind_of(in)->is_mean ? (double)f->rows : 1));
}

static void run(sqlite3_context *context, void (*body)(work *, void *), sqlite3_value **values) {
  invocation in = {.values = values, .context = context};
  run_function(kind_of(&in)->name, body, &in);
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
  frame *f = sqlite3_aggregate_context(context, 0);
  if (!f)
    return;
  on_value(context);
  total_free(&f->sum);
  factors_free(&f->product);
}

int register_aggregates(sqlite3 *db) {
  static const aggregate all[] = {
      {"ga_sum", false, false}, {"ga_avg", false, true}, {"ga_product", true, false}};
  int code = SQLITE_OK;
  for (size_t i = 0; i < COUNT_OF(all) && code == SQLITE_OK; i++)
    code = sqlite3_create_window_function(db, all[i].name, 1, FUNCTION_FLAGS, (void *)&all[i],
                                          on_step, on_final, on_value, on_inverse, NULL);
  return code;
}
