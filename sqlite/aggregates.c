/* ga_sum, ga_avg, ga_mean and ga_product, as aggregates and over windows:
 *   SELECT ga_product(motor) OVER (ORDER BY t ROWS 9 PRECEDING) FROM steps;  */
#include "algebra/total.h"
#include "api/extended.h"
#include "extended/passage.h"
#include "factors.h"
#include "geometry/geometry.h"

typedef struct aggregate {
  const char *name;
  enum { SUM, AVERAGE, MEAN, PRODUCT } kind;
} aggregate;

typedef struct window {
  size_t rows, bad_rows, complex_rows;
  ga_algebra algebra; /* the real one */
  void *metric;       /* its memory */
  bool has_algebra;
  total sum;
  factors product;
  moments rotors;
} window;

static window *window_of(work *w, const invocation *in) {
  window *f = sqlite3_aggregate_context(in->context, sizeof *f);
  if (!f)
    work_fail(w, GA_MEMORY, "out of memory");
  return f;
}

static const aggregate *kind_of(const invocation *in) {
  return sqlite3_user_data(in->context);
}

typedef struct rotor_row {
  moments *sums;
  ga_mv rotor;
  double weight;
  bool is_leaving;
} rotor_row;

static void try_rotor(work *w, void *context) {
  const rotor_row *row = context;
  moments_add(w, row->sums, row->rotor, row->weight, row->is_leaving);
}

/* While a row that is no rotor is in the frame, the mean does not exist. */
static void add_rotor(work *w, const invocation *in, window *f, ga_mv a, bool is_leaving) {
  if (algebra_is_extended(a.algebra)) {
    require_meaning(w, &operations[OP_mean], a.algebra);
    a = carry_in(w, passage_of(w, a.algebra, true), a);
  }
  const double weight = in->count > 1 ? number_of(w, in->values[1]) : 1;
  const ga_status status = work_try(w, try_rotor, &(rotor_row){&f->rotors, a, weight, is_leaving});
  if (status && !status_is_absence(status))
    work_rethrow(w, NULL);
  if (status)
    f->bad_rows = is_leaving ? f->bad_rows - 1 : f->bad_rows + 1;
}

static void set_algebra(work *w, window *f, ga_algebra algebra) {
  if (algebra_metric(algebra) && !(f->metric = sqlite3_malloc64(metric_bytes(algebra))))
    work_fail(w, GA_MEMORY, "out of memory");
  f->algebra = algebra_moved(real_algebra(algebra), f->metric);
  f->has_algebra = true;
}

static ga_mv row_of(work *w, const invocation *in) {
  return mv_by_terms(w, blob_read(w, bytes_of(w, in->values[0])));
}

static void add_row(work *w, void *context) {
  invocation *in = context;
  if (has_absent(w, in))
    return;
  window *f = window_of(w, in);
  in->blamed = 1;
  if (sqlite3_value_type(in->values[0]) != SQLITE_BLOB)
    work_fail(w, GA_TYPE, "a multivector blob wanted; make one with ga(text, algebra)");
  const ga_mv a = row_of(w, in);
  if (!f->has_algebra)
    set_algebra(w, f, a.algebra);
  algebra_common(w, f->algebra, a.algebra);
  if (kind_of(in)->kind == PRODUCT)
    factors_append(w, &f->product, a);
  else if (kind_of(in)->kind == MEAN)
    add_rotor(w, in, f, a, false);
  else
    total_add(w, &f->sum, a, false);
  f->rows++;
  f->complex_rows += algebra_is_complex(a.algebra);
}

static void remove_row(work *w, void *context) {
  const invocation *in = context;
  window *f = window_of(w, in);
  if (has_absent(w, in) || !f->rows)
    return;
  if (kind_of(in)->kind == PRODUCT)
    factors_drop_first(w, &f->product);
  else if (kind_of(in)->kind == MEAN)
    add_rotor(w, in, f, row_of(w, in), true);
  else
    total_add(w, &f->sum, row_of(w, in), true);
  f->rows--;
  f->complex_rows -= blob_is_complex(bytes_of(w, in->values[0]));
}

static ga_mv mean_of(work *w, const window *f) {
  if (!algebra_metric(f->algebra))
    return moments_mean(w, &f->rotors, f->algebra);
  const passage *p = passage_of(w, f->algebra, true);
  return carry_out(w, p, moments_mean(w, &f->rotors, p->working));
}

static void give_result(work *w, void *context) {
  const invocation *in = context;
  window *f = window_of(w, in);
  if (f->rows && !f->bad_rows)
    result_multivector(
        w, in->context,
        kind_of(in)->kind == PRODUCT ? factors_product(w, &f->product)
        : kind_of(in)->kind == MEAN
            ? mean_of(w, f)
            : total_value(w, &f->sum, f->complex_rows ? complex_algebra(w, f->algebra) : f->algebra,
                          kind_of(in)->kind == AVERAGE ? (double)f->rows : 1));
}

static void run(sqlite3_context *context, void (*body)(work *, void *), int count,
                sqlite3_value **values) {
  invocation in = {.count = count, .values = values, .context = context};
  run_function(kind_of(&in)->name, body, &in);
}

static void on_step(sqlite3_context *context, int count, sqlite3_value **values) {
  run(context, add_row, count, values);
}

static void on_inverse(sqlite3_context *context, int count, sqlite3_value **values) {
  run(context, remove_row, count, values);
}

static void on_value(sqlite3_context *context) {
  run(context, give_result, 0, NULL);
}

static void on_final(sqlite3_context *context) {
  window *f = sqlite3_aggregate_context(context, 0);
  if (!f)
    return;
  on_value(context);
  sqlite3_free(f->metric);
  total_free(&f->sum);
  moments_free(&f->rotors);
  factors_free(&f->product);
}

int register_aggregates(sqlite3 *db) {
  static const aggregate all[] = {
      {"ga_sum", SUM}, {"ga_avg", AVERAGE}, {"ga_mean", MEAN}, {"ga_product", PRODUCT}};
  int code = SQLITE_OK;
  for (size_t i = 0; i < COUNT_OF(all); i++)
    for (int count = 1; count <= 1 + (all[i].kind == MEAN) && code == SQLITE_OK; count++)
      code = sqlite3_create_window_function(db, all[i].name, count, FUNCTION_FLAGS, (void *)&all[i],
                                            on_step, on_final, on_value, on_inverse, NULL);
  return code;
}
