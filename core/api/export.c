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

static size_t words_of(work *w, ga_mv a, bool dense) {
  return dense ? dense_count(w, a.algebra.n) : 2 * mv_term_count(a);
}

static ga_mv place_multivector(ga_mv a, bool dense, double *memory) {
  if (dense) {
    mv_write_dense(a, memory);
    return (ga_mv){a.algebra, blade_bit(a.algebra.n), NULL, memory};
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
  return place_multivector(a, dense, allocate(w, words_of(w, a, dense) * sizeof(double)));
}

static ga_list export_list(work *w, ga_list list, bool dense) {
  size_t words = 0;
  for (size_t i = 0; i < list.count; i++)
    words += words_of(w, list.items[i], dense);
  work_require_within(w, (double)words, LIMIT_HELD_DOUBLES, "the coefficients of the result");
  const ga_list copy = {list.count,
                        allocate(w, list.count * sizeof(ga_mv) + words * sizeof(double))};
  double *memory = (double *)(copy.items + list.count);
  for (size_t i = 0; i < list.count; i++) {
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
    copy.items[i] = memory;
    memory = stpcpy(memory, strings.items[i]) + 1;
  }
  return copy;
}

/* Returns the memory that it allocated, if any. */
static void *export_value(work *w, const request *r, char letter, value *v) {
  if (letter == 'd') {
    buffer json = buffer_new(w);
    write_json_description(&json, v->description, r->call.algebra.n);
    v->text = buffer_slice(&json);
  }
  if (letter == 'm')
    return (v->mv = export_multivector(w, v->mv, r->dense)).coefs;
  if (letter == 'l')
    return (v->list = export_list(w, v->list, r->dense)).items;
  if (letter == 's')
    return (v->strings = export_strings(w, v->strings)).items;
  if (strchr("pzM", letter)) {
    const size_t bytes =
        v->array.rows * v->array.columns * (v->array.is_complex ? 2 : 1) * sizeof(double);
    return v->array.values = memcpy(allocate(w, bytes), v->array.values, bytes);
  }
  if (!strchr("tbd", letter))
    return NULL;
  char *text = memcpy(allocate(w, v->text.length + 1), v->text.start, v->text.length);
  text[v->text.length] = '\0';
  v->text.start = text;
  return text;
}

static void free_held(void *holder) {
  free(*(void **)holder);
}

static void run_request(work *w, void *context) {
  request *r = context;
  call *c = &r->call;
  const char *results = c->operation->results;
  if (r->has_null)
    work_fail(w, GA_TYPE, "an argument is NULL");
  if (!r->out[0])
    work_fail(w, GA_TYPE, "the pointer for the result is NULL");
  call_run(w, c);
  if (c->operation == &operations[OP_from_blob])
    r->dense = c->algebra.n <= PARSE_DENSE_VECTORS;
  void **first = work_guarded(w, sizeof(void *), free_held); /* in case the second fails */
  *first = export_value(w, r, results[0], &c->out[0]);
  if (results[1] && r->out[1])
    export_value(w, r, results[1], &c->out[1]);
  *first = NULL;
}

static size_t exported_size(char letter) {
  return letter == 'm'           ? sizeof(ga_mv)
         : letter == 'l'         ? sizeof(ga_list)
         : letter == 's'         ? sizeof(ga_strings)
         : letter == 'b'         ? sizeof(slice)
         : strchr("pzM", letter) ? sizeof(ga_array)
         : strchr("td", letter)  ? sizeof(char *)
                                 : sizeof(double);
}

ga_status request_run(request *r, ga_error *error) {
  const ga_status status = run_protected(run_request, r, error);
  for (unsigned i = 0; !status && r->call.operation->results[i]; i++)
    if (r->out[i])
      memcpy(r->out[i], &r->call.out[i], exported_size(r->call.operation->results[i]));
  return status;
}
