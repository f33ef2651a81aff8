/* The aggregate ga_fit:  SELECT ga_fit(estimate, truth) FROM pairs;  */
#include "api/extended.h"
#include "extension.h"
#include "geometry/shapes.h"

typedef struct fitting {
  bool has_rows;
  ga_algebra algebra;
  fit_sums sums;
} fitting;

static void add_pair(work *w, void *context) {
  invocation *in = context;
  if (has_absent(w, in))
    return;
  fitting *f = sqlite3_aggregate_context(in->context, sizeof *f);
  if (!f)
    work_fail(w, GA_MEMORY, "out of memory");
  ga_mv points[2];
  for (int i = 0; i < 2; i++) {
    in->blamed = i + 1;
    if (sqlite3_value_type(in->values[i]) != SQLITE_BLOB)
      work_fail(w, GA_TYPE, "a point or a motor wanted, as a blob; make a point with ga_point");
    points[i] = blob_read(w, bytes_of(w, in->values[i]));
    if (algebra_is_extended(points[i].algebra))
      require_meaning(w, &operations[OP_fit], points[i].algebra);
    f->algebra = f->has_rows ? f->algebra : points[i].algebra;
    f->has_rows = true;
    algebra_require_same(w, f->algebra, points[i].algebra);
  }
  in->blamed = 3;
  const double weight = in->count > 2 ? number_of(w, in->values[2]) : 1;
  in->blamed = 0;
  fit_add(w, &f->sums, points[0], points[1], weight);
}

/* A row that is no point is an error, since leaving it out would change the fit in silence. */
static void add_row(work *w, void *in) {
  const ga_status status = work_try(w, add_pair, in);
  if (status_is_absence(status))
    w->error.status = GA_TYPE;
  if (status)
    work_rethrow(w, NULL);
}

static void on_step(sqlite3_context *context, int count, sqlite3_value **values) {
  invocation in; /* clearing all of it would take a tenth of the call */
  in.count = count;
  in.values = values;
  in.context = context;
  in.blamed = 0;
  run_function("ga_fit", add_row, &in);
}

static void give_fit(work *w, void *context) {
  const invocation *in = context;
  const fitting *f = sqlite3_aggregate_context(in->context, 0);
  if (f && f->has_rows)
    result_multivector(w, in->context, fit_result(w, &f->sums, f->algebra));
}

static void on_final(sqlite3_context *context) {
  run_function("ga_fit", give_fit, &(invocation){.context = context});
}

int register_fit(sqlite3 *db) {
  int code = SQLITE_OK;
  for (int count = 2; count <= 3 && code == SQLITE_OK; count++)
    code =
        sqlite3_create_function(db, "ga_fit", count, FUNCTION_FLAGS, NULL, NULL, on_step, on_final);
  return code;
}
