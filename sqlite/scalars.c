/* The scalar functions of the table, and ga_why:  SELECT ga_inv(m), ga_why('inv', m) FROM t;  */
#include "extension.h"

#include <string.h>

static void run_operation(work *w, void *context) {
  invocation *in = context;
  if (!read_arguments(w, in))
    return;
  call_run(w, &in->call);
  if (in->call.operation == &operations[OP_logdet] && in->count == 2)
    in->call.out[0] = in->call.out[1];
  result_of_call(w, in->context, &in->call);
}

static __attribute__((noinline)) void general_function(sqlite3_context *context, int count,
                                                       sqlite3_value **values) {
  const operation *op = sqlite3_user_data(context);
  run_function(
      op->name, run_operation,
      &(invocation){.call.operation = op, .count = count, .values = values, .context = context});
}

static bool read_small(sqlite3_value *v, slice *blob, ga_algebra *algebra, double *coefs) {
  if (sqlite3_value_type(v) != SQLITE_BLOB)
    return false;
  blob->start = sqlite3_value_blob(v);
  blob->length = (size_t)sqlite3_value_bytes(v);
  return blob->start && blob_read_small(*blob, algebra, coefs);
}

/* Straight from blob to kernel to blob. Anything unusual takes the general path. */
static void kernel_function(sqlite3_context *context, int count, sqlite3_value **values) {
  const lane_operation kernel = ((const operation *)sqlite3_user_data(context))->kernel;
  double a[KERNEL_BLADES], b[KERNEL_BLADES], result[1 + KERNEL_BLADES], *x = result + 1;
  ga_algebra algebra, other;
  slice blob;
  if (read_small(values[0], &blob, &algebra, a) &&
      (count == 1 || (read_small(values[1], &blob, &other, b) && algebra_equal(algebra, other))) &&
      lane_single(kernel, &algebra, a, b, x)) {
    if (kernel == LANE_DET) {
      sqlite3_result_double(context, x[0]);
      return;
    }
    if (blob_finish_small(blob, result)) {
      sqlite3_result_blob(context, result, (int)blob.length, SQLITE_TRANSIENT);
      return;
    }
  }
  general_function(context, count, values);
}

static void attempt(work *w, void *context) {
  invocation *in = context;
  if (!read_arguments(w, in))
    return;
  call_run(w, &in->call);
  ga_mv x;
  if (in->call.operation->results[0] == 'r' &&
      !solutions_next(w, in->call.out->solutions, &x, &(bool){0}))
    work_fail(w, GA_NOROOT, "there is no real spectral square root");
}

static void explain(work *w, void *context) {
  invocation *in = context;
  if (in->count < 2)
    work_fail(w, GA_TYPE, "a function's name and its arguments wanted, as in ga_why('inv', m)");
  if (is_absent(w, in->values[0]))
    return;
  excerpt name = excerpt_of(text_of(w, in->values[0]));
  for (char *letter = name.text; *letter; letter++)
    *letter = (char)(is_letter(*letter) ? *letter | 0x20 : *letter);
  const operation *op =
      operation_named(text_format(w, "%s%s", strncmp(name.text, "ga_", 3) ? "ga_" : "", name.text));
  if (!op || !(op->hosts & SQL))
    work_fail(w, GA_OPTION, "argument 1: unknown function '%s'", name.text);
  const ga_status status = work_try(
      w, attempt,
      &(invocation){.call.operation = op, .count = in->count - 1, .values = in->values + 1});
  if (status == GA_MEMORY || status == GA_INTERRUPTED)
    work_rethrow(w, NULL);
  if (status)
    result_text(in->context, slice_of(w->error.message));
}

static void why_function(sqlite3_context *context, int count, sqlite3_value **values) {
  run_function("ga_why", explain,
               &(invocation){.count = count, .values = values, .context = context});
}

int register_scalars(sqlite3 *db) {
  int code =
      sqlite3_create_function(db, "ga_why", -1, FUNCTION_FLAGS, NULL, why_function, NULL, NULL);
  for (const operation *op = operations; op < operations + OPERATION_COUNT; op++) {
    int least, most;
    sql_arity(op, &least, &most);
    for (int count = least;
         count <= most && (op->hosts & SQL) && !is_table(op) && code == SQLITE_OK; count++) {
      const bool is_direct =
          count == least && op->kernel != LANE_NONE && op->kernel != LANE_CHARPOLY;
      code = sqlite3_create_function(db, op->name, count, FUNCTION_FLAGS, (void *)op,
                                     is_direct ? kernel_function : general_function, NULL, NULL);
    }
  }
  return code;
}
