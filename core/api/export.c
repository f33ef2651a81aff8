#include "api/export.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

ga_status report(ga_error *error, ga_status status, const char *message) {
  if (error) {
    error->status = status;
    snprintf(error->message, sizeof error->message, "%s", message);
  }
  return status;
}

ga_status run_protected(void (*body)(work *, void *), void *context, ga_error *error) {
  work w;
  work_begin(&w);
  const ga_status status = work_try(&w, body, context);
  work_end(&w);
  return status ? report(error, status, w.error.message) : GA_OK;
}

static void *allocate(work *w, size_t bytes) {
  void *memory = malloc(bytes ? bytes : 1);
  if (!memory)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu bytes", bytes);
  return memory;
}

ga_array export_room(work *w, size_t rows, size_t columns) {
  return (ga_array){rows, columns, false, allocate(w, rows * columns * sizeof(double))};
}

ga_algebra export_algebra(work *w, ga_algebra algebra) {
  return algebra_metric(algebra) ? algebra_moved(algebra, allocate(w, metric_bytes(algebra)))
                                 : algebra;
}

static size_t words_of(work *w, ga_mv a, bool dense) {
  return dense ? dense_length(w, a.algebra) : 2 * mv_term_count(a);
}

static ga_mv ready_to_place(work *w, ga_mv a, bool dense) {
  return dense ? a : mv_by_terms(w, a);
}

static ga_mv place_multivector(ga_mv a, bool dense, double *memory) {
  if (dense) {
    mv_write_dense(a, memory);
    return (ga_mv){a.algebra, column_length(a.algebra), NULL, memory};
  }
  ga_mv x = {a.algebra, 0, (blade *)(memory + mv_term_count(a)), memory};
  blade b = 0;
  for (size_t i = 0; i < a.count; i++) {
    b = blade_of_term(&a, i, b);
    mv_push(&x, b, a.coefs[i]);
  }
  return x;
}

ga_mv export_multivector(work *w, ga_mv a, bool dense) {
  a = ready_to_place(w, a, dense);
  const size_t words = words_of(w, a, dense);
  double *memory = allocate(w, words * sizeof(double) + metric_bytes(a.algebra));
  a.algebra = algebra_moved(a.algebra, memory + words);
  return place_multivector(a, dense, memory);
}

static ga_list export_list(work *w, ga_list list, bool dense) {
  size_t words = 0;
  const ga_algebra algebra = list.count ? list.items->algebra : (ga_algebra){0};
  for (size_t i = 0; i < list.count; i++)
    words += words_of(w, list.items[i] = ready_to_place(w, list.items[i], dense), dense);
  work_require_within(w, (double)words, LIMIT_HELD_DOUBLES, "the coefficients of the result");
  const ga_list copy = {
      list.count,
      allocate(w, list.count * sizeof(ga_mv) + words * sizeof(double) + metric_bytes(algebra))};
  double *memory = (double *)(copy.items + list.count);
  const ga_algebra own = algebra_moved(algebra, memory + words);
  for (size_t i = 0; i < list.count; i++) {
    list.items[i].algebra = own;
    copy.items[i] = place_multivector(list.items[i], dense, memory);
    memory += copy.items[i].count * (dense ? 1 : 2);
  }
  return copy;
}

static ga_strings export_strings(work *w, ga_strings strings) {
  size_t bytes = strings.count * sizeof(char *);
  for (size_t i = 0; i < strings.count; i++)
    bytes += strlen(strings.items[i]) + 1;
  const ga_strings copy = {strings.count, allocate(w, bytes)};
  char *memory = (char *)(copy.items + strings.count);
  for (size_t i = 0; i < strings.count; i++) {
    const size_t size = strlen(strings.items[i]) + 1;
    copy.items[i] = memcpy(memory, strings.items[i], size);
    memory += size;
  }
  return copy;
}

static void *export_bytes(work *w, const void *bytes, size_t size) {
  char *copy = allocate(w, size + 1);
  copy[size] = '\0';
  return size ? memcpy(copy, bytes, size) : copy;
}

/* Returns the memory that it allocated, if any. */
static void *export_value(work *w, const request *r, kind k, value *v) {
  if (kind_is_array(k))
    return v->array.values =
               export_bytes(w, v->array.values, strip_of_value(k, v).length * sizeof(double));
  switch (k) {
  case KIND_MULTIVECTOR:
    return (v->mv = export_multivector(w, v->mv, r->dense)).coefs;
  case KIND_LIST:
    return (v->list = export_list(w, v->list, r->dense)).items;
  case KIND_STRINGS:
  case KIND_EXACT_LIST:
  case KIND_TEXT_MATRIX:
    return (v->strings = export_strings(w, v->strings)).items;
  case KIND_GRID:
    v->grid.coefs =
        memcpy(r->room, v->grid.coefs,
               sizeof(double) * v->grid.rows * v->grid.columns * column_length(r->call.algebra));
    return NULL;
  case KIND_DESCRIPTION: {
    buffer json = buffer_new(w);
    write_json_description(&json, v->description, r->call.algebra.n);
    v->text = buffer_slice(&json);
    break;
  }
  default:
    if (kind_is_number(k))
      return NULL;
  }
  return (void *)(v->text.start = export_bytes(w, v->text.start, v->text.length));
}

static void free_held(void *holder) {
  for (int i = 0; i < RESULTS_MOST; i++)
    free(((void **)holder)[i]);
}

static void check_multivector(work *w, call *c, ga_mv a) {
  mv_require_well_formed(w, a);
  c->algebra = algebra_common(w, c->algebra, a.algebra);
}

void check_given(work *w, call *c) {
  algebra_require_valid(w, c->algebra);
  for (unsigned i = 0; i < c->count; i++) {
    const parameter *p = &c->operation->in[i];
    value *v = &c->in[i];
    if (p->kind == KIND_MULTIVECTOR)
      check_multivector(w, c, v->mv);
    for (size_t k = 0; p->kind == KIND_LIST && k < v->list.count; k++)
      check_multivector(w, c, v->list.items[k]);
    if (p->kind == KIND_GRID)
      work_require_within(
          w, (double)v->grid.rows * (double)v->grid.columns * (double)dense_length(w, c->algebra),
          LIMIT_HELD_DOUBLES, "the coefficients of the matrix");
    if (p->kind == KIND_BLADE)
      *v = value_from_text(w, p, v->text, c->algebra);
  }
}

static void run_request(work *w, void *context) {
  request *r = context;
  call *c = &r->call;
  const parameter *results = c->operation->out;
  if (r->has_null)
    work_fail(w, GA_TYPE, "an argument is NULL");
  if (!r->out[0])
    work_fail(w, GA_TYPE, "the pointer for the result is NULL");
  check_given(w, c);
  for (unsigned i = 0; algebra_is_complex(c->algebra) && i < result_count(c->operation); i++)
    if (results[i].is_scalar && r->out[i] && !r->wants_pairs)
      work_fail(w, GA_TYPE, "the result is complex, so it needs two doubles: use ga_complex_%s",
                c->operation->name + strlen("ga_"));
  call_run(w, c);
  if (c->operation->has_no_algebra)
    r->dense = c->algebra.n <= PARSE_DENSE_VECTORS;
  void **held =
      work_guarded(w, RESULTS_MOST * sizeof(void *), free_held); /* in case a later one fails */
  for (unsigned i = 0; i < result_count(c->operation); i++)
    held[i] = r->out[i] ? export_value(w, r, results[i].kind, &c->out[i]) : NULL;
  memset(held, 0, RESULTS_MOST * sizeof *held);
}

static size_t exported_size(kind k) {
  return k == KIND_MULTIVECTOR ? sizeof(ga_mv)
         : k == KIND_LIST      ? sizeof(ga_list)
         : kind_is_strings(k)  ? sizeof(ga_strings)
         : k == KIND_BLOB      ? sizeof(slice)
         : k == KIND_GRID      ? sizeof(grid)
         : kind_is_array(k)    ? sizeof(ga_array)
         : kind_is_number(k)   ? sizeof(double)
                               : sizeof(char *);
}

ga_status request_run(request *r, ga_error *error) {
  const ga_status status = run_protected(run_request, r, error);
  for (unsigned i = 0; !status && i < result_count(r->call.operation); i++) {
    const parameter *p = &r->call.operation->out[i];
    if (r->out[i])
      memcpy(r->out[i], &r->call.out[i], exported_size(p->kind));
    if (r->out[i] && r->wants_pairs && p->is_scalar)
      ((double *)r->out[i])[1] = algebra_is_complex(r->call.algebra) ? r->call.out[i].imaginary : 0;
  }
  return status;
}
