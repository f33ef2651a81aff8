/* Runs one row of the table: the checks before and after, and the choice of path. */
#include "api/operations.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int compare_name(const void *name, const void *op) {
  return strcmp(name, ((const operation *)op)->name);
}

const operation *operation_named(const char *name) {
  return bsearch(name, operations, OPERATION_COUNT, sizeof *operations, compare_name);
}

char operation_parameter(const operation *op, unsigned index) {
  for (const char *letter = op->parameters; *letter; letter++)
    if (*letter != 'a' && *letter != '|' && index-- == 0)
      return *letter;
  return '\0';
}

void operation_arity(const operation *op, unsigned *least, unsigned *most) {
  bool optional = false;
  *least = *most = 0;
  for (const char *letter = op->parameters; *letter; letter++) {
    optional |= *letter == '|';
    *most += *letter != 'a' && *letter != '|';
    *least = optional ? *least : *most;
  }
}

double option_index(work *w, const operation *op, slice word) {
  const char *at = op->options;
  for (unsigned index = 0; *at; index++) {
    char option[32] = {0};
    const size_t length = strcspn(at, " ");
    if (slice_is(word, memcpy(option, at, length)))
      return index;
    at += length + (at[length] == ' ');
  }
  work_fail(w, GA_OPTION, "unknown option '%s'; the options are: %s", excerpt_of(word).text,
            op->options);
}

static void check_multivector(work *w, const call *c, ga_mv a, unsigned index) {
  if (algebra_is_valid(a.algebra) && (a.coefs || !a.count) && !isfinite(mv_largest(a)))
    work_fail(w, GA_NONFINITE, "argument %u: a coefficient is NaN or Inf", index + 1);
  mv_require_valid(w, a);
  algebra_require_same(w, c->algebra, a.algebra);
}

static void check_argument(work *w, const call *c, unsigned index) {
  const value *v = &c->in[index];
  const char letter = operation_parameter(c->operation, index);
  if (letter == 'm')
    check_multivector(w, c, v->mv, index);
  for (size_t i = 0; letter == 'l' && i < v->list.count; i++)
    check_multivector(w, c, v->list.items[i], index);
  if (letter == 'x' && !isfinite(v->number))
    work_fail(w, GA_NONFINITE, "argument %u is NaN or Inf", index + 1);
  if (letter == 'k' && !(v->number >= 0 && v->number == floor(v->number)))
    work_fail(w, GA_OPTION, "the count must be a whole number, 0 or more");
  if (letter == 'o') {
    unsigned last = 0;
    for (const char *at = c->operation->options; *at; at++)
      last += *at == ' ';
    if (!(v->number >= 0 && v->number <= last))
      work_fail(w, GA_OPTION, "unknown option; the options are: %s", c->operation->options);
  }
}

static void check_results(work *w, const call *c) {
  for (unsigned i = 0; c->operation->results[i]; i++) {
    const char letter = c->operation->results[i];
    if (letter == 'm')
      mv_require_fits(w, c->out[i].mv);
    if (letter == 'x' && !isfinite(c->out[i].number))
      fail_overflow(w);
  }
}

static void check_arguments(work *w, const call *c) {
  algebra_require_valid(w, c->algebra);
  for (unsigned i = 0; i < c->count; i++)
    check_argument(w, c, i);
}

static bool run_kernel(work *w, call *c) {
  const lane_operation kernel = c->operation->kernel;
  const unsigned n = c->algebra.n;
  if (kernel == LANE_NONE || n > KERNEL_VECTORS || (kernel != LANE_MUL && c->in[1].number != 0))
    return false;
  const size_t width = lane_width(kernel, n);
  double *x = NEW(w, double, width);
  if (!lane_single(kernel, &c->algebra, mv_dense(w, c->in[0].mv).coefs,
                   kernel == LANE_MUL ? mv_dense(w, c->in[1].mv).coefs : NULL, x))
    return false;
  if (kernel == LANE_DET)
    c->out[0].number = *x;
  else if (kernel == LANE_CHARPOLY)
    c->out[0].array = (ga_array){1, width, false, x};
  else
    c->out[0].mv = (ga_mv){c->algebra, width, NULL, x};
  return true;
}

void call_run(work *w, call *c) {
  check_arguments(w, c);
  if (run_kernel(w, c))
    return;
  c->operation->run(w, c);
  check_results(w, c);
}

void call_run_carefully(work *w, call *c) {
  for (unsigned i = 0; i < c->count; i++)
    if (!isfinite(mv_largest(c->in[i].mv)))
      check_multivector(w, c, c->in[i].mv, i);
  c->operation->run(w, c);
  check_results(w, c);
}

void write_json_description(buffer *out, description d, unsigned n) {
  buffer_format(out, "{\"ring\":\"%s\",\"size\":%zu,\"blocks\":%zu,\"idempotents\":", d.ring,
                d.size, d.blocks);
  write_json_list(out, d.idempotents);
  buffer_add(out, ",\"ideal_basis\":");
  write_json_list(out, d.ideal_basis);
  buffer_add(out, ",\"generators\":[");
  for (unsigned i = 0; i < n; i++) {
    buffer_add(out, i ? "," : "");
    write_json_matrix(out, d.generators[i]);
  }
  buffer_add(out, "]}");
}
