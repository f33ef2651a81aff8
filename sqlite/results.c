/* The core's values and errors to SQL's. */
#include "extension.h"
#include "geometry/shapes.h"

#include <math.h>

void result_multivector(work *w, sqlite3_context *context, ga_mv a) {
  const slice blob = blob_of(w, a);
  work_require_within(w, (double)blob.length, sqlite3_limit(w->host, SQLITE_LIMIT_LENGTH, -1),
                      "the bytes of the blob, under SQLite's length limit,");
  sqlite3_result_blob64(context, blob.start, blob.length, SQLITE_TRANSIENT);
}

void result_text(sqlite3_context *context, slice text) {
  sqlite3_result_text64(context, text.start, text.length, SQLITE_TRANSIENT, SQLITE_UTF8);
}

void result_number(work *w, sqlite3_context *context, const double *parts, bool is_complex) {
  if (!is_complex) {
    sqlite3_result_double(context, *parts);
    return;
  }
  buffer pair = buffer_new(w);
  write_json_numbers(&pair, parts, 2);
  result_text(context, buffer_slice(&pair));
}

static void write_frame(buffer *json, ga_array map, slice diagonal) {
  buffer_add(json, "{\"F\":");
  write_json_matrix(json, map);
  buffer_format(json, ",\"diagonal\":\"%s\"}", diagonal.start);
}

static void write_formulas(buffer *json, ga_strings roots, ga_strings conditions) {
  buffer_add(json, "[");
  for (size_t i = 0; i < roots.count; i++)
    buffer_format(json, "%s{\"root\":\"%s\",\"condition\":\"%s\"}", i ? "," : "", roots.items[i],
                  conditions.items[i]);
  buffer_add(json, "]");
}

static void write_shape(buffer *json, ga_shape_description s) {
  buffer_format(json, "{\"kind\":\"%s\",\"position\":", shape_name(s.kind));
  write_json_numbers(json, s.position, s.dimensions);
  buffer_add(json, s.has_direction ? ",\"direction\":" : ",\"direction\":null");
  if (s.has_direction)
    write_json_numbers(json, s.direction, s.dimensions);
  buffer_add(json, isinf(s.radius) ? ",\"radius\":null" : ",\"radius\":");
  if (!isinf(s.radius))
    write_number(json, s.radius);
  buffer_add(json, "}");
}

static slice json_of(work *w, const call *c) {
  const value *v = c->out;
  const kind k = c->operation->out->kind;
  buffer json = buffer_new(w);
  if (c->operation == &operations[OP_frame])
    write_frame(&json, v[0].array, v[1].text);
  else if (k == KIND_MATRIX || k == KIND_TRANSFORM)
    write_json_matrix(&json, v->array);
  else if (k == KIND_SHAPE)
    write_shape(&json, shape_description(v->array));
  else if (kind_is_array(k))
    write_json_array(&json, v->array);
  else if (k == KIND_TEXT_MATRIX)
    write_json_text_matrix(&json, v[0].texts.entries,
                           v->texts.is_complex ? &v[1].texts.entries : NULL);
  else if (k == KIND_LIST)
    write_json_list(&json, v->list);
  else if (k == KIND_DESCRIPTION)
    write_json_description(&json, v->description, c->algebra.n);
  else if (c->operation->out[1].kind == KIND_STRINGS)
    write_formulas(&json, v[0].strings, v[1].strings);
  else
    write_json_strings(&json, v->strings);
  return buffer_slice(&json);
}

void result_of_call(work *w, const invocation *in) {
  const kind k = in->call.operation->out[in->wants_second].kind;
  const value *v = &in->call.out[in->wants_second];
  if (k == KIND_MULTIVECTOR)
    result_multivector(w, in->context, v->mv);
  else if (k == KIND_WHOLE)
    sqlite3_result_int64(in->context, (sqlite3_int64)v->number);
  else if (kind_is_number(k))
    result_number(w, in->context, &v->number,
                  is_complex_scalar(&in->call.operation->out[in->wants_second], in->call.algebra));
  else
    result_text(in->context, k == KIND_TEXT || k == KIND_EXACT ? v->text : json_of(w, &in->call));
}

char *error_text(const char *name, int blamed, const ga_error *error) {
  if (blamed)
    return sqlite3_mprintf("%s: argument %d: %s [%s]", name, blamed, error->message,
                           ga_identifier(error->status));
  return sqlite3_mprintf("%s: %s [%s]", name, error->message, ga_identifier(error->status));
}

int error_code(ga_status status) {
  return status == GA_MEMORY        ? SQLITE_NOMEM
         : status == GA_INTERRUPTED ? SQLITE_INTERRUPT
                                    : SQLITE_ERROR;
}

void run_function(const char *name, void (*body)(work *, void *), invocation *in) {
  work w;
  begin_work(&w, sqlite3_context_db_handle(in->context));
  const ga_status status = work_try(&w, body, in);
  work_end(&w);
  if (!status || status_is_absence(status))
    return;
  char *message = error_text(name, in->blamed, &w.error);
  sqlite3_result_error(in->context, message ? message : "out of memory", -1);
  sqlite3_result_error_code(in->context, message ? error_code(status) : SQLITE_NOMEM);
  sqlite3_free(message);
}
