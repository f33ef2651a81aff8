/* The scalar functions of the table, and ga_why:  SELECT ga_inv(m), ga_why('inv', m) FROM t;  */
#include "equations/equations.h"
#include "extension.h"
#include "files/files.h"

static void run_operation(work *w, void *context) {
  invocation *in = context;
  if (!read_arguments(w, in))
    return;
  call_run(w, &in->call);
  result_of_call(w, in);
}

static void scalar_function(sqlite3_context *context, int count, sqlite3_value **values) {
  invocation in; /* clearing all of it would take a tenth of the call */
  in.call.operation = sqlite3_user_data(context);
  in.call.algebra = (ga_algebra){0};
  in.call.count = 0;
  in.count = count;
  in.values = values;
  in.context = context;
  in.remembers = true;
  in.wants_second = false;
  in.blamed = 0;
  run_function(in.call.operation->name, run_operation, &in);
}

static void small_function(sqlite3_context *context, int count, sqlite3_value **values) {
  if (!run_small(sqlite3_user_data(context), context, count, values))
    scalar_function(context, count, values);
}

/* From the left. The first blob gives the algebra to operands that are text or numbers. */
static void fold_operands(work *w, void *context) {
  invocation *in = context;
  int source = 0;
  for (int i = in->count; i--;) {
    if (is_absent(w, in->values[i]))
      return;
    source = sqlite3_value_type(in->values[i]) == SQLITE_BLOB ? i : source;
  }
  if (!in->count || sqlite3_value_type(in->values[source]) != SQLITE_BLOB)
    work_fail(w, GA_TYPE, "a multivector blob wanted; make one with ga(text, algebra)");
  call *c = &in->call;
  in->blamed = source + 1;
  c->algebra = shared_algebra(w, in, blob_read(w, bytes_of(w, in->values[source])).algebra);
  c->count = 2;
  const work_mark mark = work_here(w);
  for (int i = 0; i < in->count; i++) {
    in->blamed = i + 1;
    c->in[i > 0].mv = multivector_of(w, in->values[i], c->algebra);
    in->blamed = 0;
    if (i) {
      call_run(w, c);
      c->in->mv = mv_keep(w, mark, c->out->mv);
      c->in->mv.algebra = c->algebra; /* the result's own metric has been released */
    }
  }
  result_multivector(w, in->context, c->in->mv);
}

static void folding_function(sqlite3_context *context, int count, sqlite3_value **values) {
  invocation in = {.call.operation = sqlite3_user_data(context),
                   .count = count,
                   .values = values,
                   .context = context};
  run_function(in.call.operation->name, fold_operands, &in);
}

static void attempt(work *w, void *context) {
  invocation *in = context;
  require_arity(w, in->call.operation->name, in);
  if (!read_arguments(w, in))
    return;
  call_run(w, &in->call);
  ga_mv x;
  if (in->call.operation->out->kind == KIND_SOLUTIONS &&
      !solutions_next(w, in->call.out->solutions, &x, &(bool){0}))
    work_fail(w, GA_NOROOT,
              algebra_is_complex(in->call.algebra) ? "there is no spectral square root"
                                                   : "there is no real spectral square root");
  while (in->call.operation->out->kind == KIND_POSES &&
         next_pose(w, in->call.out->poses, &(pose_row){0}))
    continue;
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
  const operation *op = operation_named(name.text);
  if (!op || op->hosts == OCTAVE_ONLY)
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
    if (op->is_associative && code == SQLITE_OK)
      code = sqlite3_create_function(db, op->name, -1, FUNCTION_FLAGS, (void *)op, folding_function,
                                     NULL, NULL);
    sql_arity(op, &least, &most);
    for (int count = most < 0 ? most : least;
         count <= most && op->hosts != OCTAVE_ONLY && !is_table(op) && code == SQLITE_OK; count++)
      code = sqlite3_create_function(db, op->name, count, FUNCTION_FLAGS, (void *)op,
                                     has_small_form(op, count) ? small_function : scalar_function,
                                     NULL, NULL);
  }
  return code;
}
