/* Runs one Octave call over its columns, and raises its error once all memory is released. */
#include "gateway.h"

#include <math.h>
#include <signal.h>
#include <string.h>

extern volatile sig_atomic_t octave_interrupt_state;

/* Static, because a failed mx allocation throws through these frames; the next call cleans up. */
static work the_work;

__attribute__((destructor)) static void release_work(void) {
  work_end(&the_work);
}

static bool is_interrupted(void *host) {
  (void)host;
  return octave_interrupt_state > 0;
}

static bool is_number(char letter) {
  return letter == 'x' || letter == 'k' || letter == 'L';
}

static mxArray *dense_result(const invocation *in, size_t length) {
  return in->form == DENSE_ROW ? new_matrix(1, length) : new_matrix(length, in->columns);
}

static bool suits_batch(const invocation *in) {
  const lane_operation kernel = in->call.operation->kernel;
  if (kernel == LANE_NONE || in->form > DENSE_ROW || !in->arguments[0].numbers)
    return false;
  return kernel == LANE_MUL ? in->arguments[1].numbers != NULL : in->call.in[1].number == 0;
}

static void run_batch(work *w, invocation *in, ga_status *statuses) {
  const lane_operation kernel = in->call.operation->kernel;
  const size_t length = blade_bit(in->call.algebra.n),
               width = lane_width(kernel, in->call.algebra.n), count = in->columns;
  const argument *a = in->arguments;
  in->outputs[0] = kernel == LANE_CHARPOLY ? new_matrix(count, width) : dense_result(in, width);
  double *output = mxGetPr(in->outputs[0]),
         *x = kernel == LANE_CHARPOLY && count > 1 ? NEW(w, double, count *width) : output;
  batch_run(w, &(batch){in->call.operation, in->call.algebra, count, a[0].numbers,
                        kernel == LANE_MUL ? a[1].numbers : NULL, a[0].count == 1 ? 0 : length,
                        a[1].count == 1 ? 0 : length, x, statuses});
  for (size_t j = 0; x != output && j < count; j++)
    for (size_t i = 0; i < width; i++)
      output[i * count + j] = x[j * width + i];
}

/* Numbers and dense multivectors are written in place; other results are joined at the end. */
typedef struct progress {
  invocation *in;
  size_t column, result_count;
  double *in_place[2];
  mxArray **pieces[2];
} progress;

static void run_column(work *w, void *context) {
  const progress *p = context;
  call *c = &p->in->call;
  read_column(w, p->in, p->column);
  call_run(w, c);
  for (size_t i = 0; i < p->result_count; i++) {
    const char letter = c->operation->results[i];
    if (!p->in_place[i])
      p->pieces[i][p->column] = result_array(w, p->in, letter, &c->out[i]);
    else if (letter == 'm')
      mv_write_dense(c->out[i].mv, p->in_place[i] + (p->column << c->algebra.n));
    else
      p->in_place[i][p->column] = c->out[i].number;
  }
}

static void run_columns(work *w, invocation *in, ga_status *statuses) {
  const char *results = in->call.operation->results;
  progress p = {.in = in, .result_count = results[1] && in->wanted > 1 ? 2 : 1};
  size_t widths[2] = {0};
  for (size_t i = 0; i < p.result_count; i++) {
    widths[i] = is_number(results[i])                        ? 1
                : results[i] == 'm' && in->form <= DENSE_ROW ? blade_bit(in->call.algebra.n)
                                                             : 0;
    if (widths[i] && in->columns)
      p.in_place[i] = mxGetPr(in->outputs[i] = dense_result(in, widths[i]));
    else
      p.pieces[i] = ZEROS(w, mxArray *, in->columns + 1);
  }
  for (; p.column < in->columns; p.column++) {
    const work_mark mark = work_here(w);
    work_poll(w);
    const ga_status status = work_try(w, run_column, &p);
    work_release(w, mark);
    if (status && !(statuses && status_is_per_column(status)))
      work_rethrow(w, in->columns > 1 || (status_is_per_column(status) && !in->blamed)
                          ? text_format(w, "column %zu", p.column + 1)
                          : NULL);
    for (size_t i = 0; status && i < p.result_count; i++)
      for (size_t k = 0; k < widths[i]; k++)
        p.in_place[i][p.column * widths[i] + k] = NAN;
    in->blamed = 0;
    if (statuses)
      statuses[p.column] = status;
  }
  for (size_t i = 0; i < p.result_count; i++)
    if (!p.in_place[i])
      in->outputs[i] =
          widths[i] ? dense_result(in, widths[i]) : join_results(w, in, results[i], p.pieces[i]);
}

static void run(work *w, void *context) {
  invocation *in = context;
  const char *results = in->call.operation->results;
  const int result_count = results[1] ? 2 : 1;
  if (in->wanted > result_count + 1)
    work_fail(w, GA_TYPE, "at most %d outputs, %d asked for", result_count + 1, in->wanted);
  read_arguments(w, in);
  if (results[0] == 'r') {
    if (in->columns != 1)
      work_fail(w, GA_SIZE, "one multivector wanted, %zu found: each has its own list of solutions",
                in->columns);
    read_column(w, in, 0);
    call_run(w, &in->call);
    collect_solutions(w, in);
    return;
  }
  ga_status *statuses = in->wanted > result_count ? NEW(w, ga_status, in->columns) : NULL;
  (suits_batch(in) ? run_batch : run_columns)(w, in, statuses);
  if (!statuses)
    return;
  mxLogical *ok =
      mxGetLogicals(in->outputs[result_count] = mxCreateLogicalMatrix(1, (mwSize)in->columns));
  for (size_t j = 0; j < in->columns; j++)
    ok[j] = statuses[j] == GA_OK;
}

void ga_octave_call(int wanted, mxArray **outputs, int given, const mxArray **inputs) {
  invocation in = {.call.operation = operation_named(mexFunctionName()),
                   .wanted = wanted,
                   .given = given,
                   .outputs = outputs,
                   .inputs = inputs};
  if (!in.call.operation) {
    mexErrMsgIdAndTxt("ga:option", "this file has been renamed; its name chooses the function");
    return;
  }
  work *w = &the_work;
  work_end(w);
  work_begin(w);
  w->interrupted = is_interrupted;
  const ga_status status = work_try(w, run, &in);
  work_end(w);
  if (status && in.blamed)
    mexErrMsgIdAndTxt(ga_identifier(status), "argument %u: %s", in.blamed, w->error.message);
  else if (status)
    mexErrMsgIdAndTxt(ga_identifier(status), "%s", w->error.message);
}
