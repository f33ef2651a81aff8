/* SQL values to the core's values. */
#include "extension.h"

#include <math.h>
#include <string.h>

#if SQLITE_VERSION_NUMBER >= 3041000
static bool is_interrupted(void *db) {
  return sqlite3_libversion_number() >= 3041000 && sqlite3_is_interrupted(db);
}
#endif

void begin_work(work *w, sqlite3 *db) {
  work_begin(w);
  w->span_limit = LIMIT_SPAN_SQL;
  const size_t length = (size_t)sqlite3_limit(db, SQLITE_LIMIT_LENGTH, -1);
  w->text_limit = length < LIMIT_TEXT ? length : LIMIT_TEXT;
  w->host = db;
#if SQLITE_VERSION_NUMBER >= 3041000
  w->interrupted = is_interrupted;
#endif
}

static slice checked(work *w, const void *start, sqlite3_value *v) {
  const size_t length = (size_t)sqlite3_value_bytes(v);
  if (!start && length)
    work_fail(w, GA_MEMORY, "out of memory");
  return (slice){start ? start : "", length};
}

slice text_of(work *w, sqlite3_value *v) {
  if (sqlite3_value_type(v) == SQLITE_BLOB)
    work_fail(w, GA_TYPE, "text wanted, a blob found");
  return checked(w, sqlite3_value_text(v), v);
}

slice bytes_of(work *w, sqlite3_value *v) {
  return checked(w, sqlite3_value_blob(v), v);
}

bool is_absent(work *w, sqlite3_value *v) {
  if (sqlite3_value_type(v) != SQLITE_TEXT)
    return sqlite3_value_type(v) == SQLITE_NULL;
  const slice text = text_of(w, v);
  if (text.length && text.start[0] > ' ' && text.start[0] < 0x7F)
    return false;
  const work_mark mark = work_here(w);
  const char *plain = text_to_plain(w, text);
  const bool is_blank = !plain[strspn(plain, " ")];
  work_release(w, mark);
  return is_blank;
}

double number_of(work *w, sqlite3_value *v) {
  if (sqlite3_value_type(v) == SQLITE_BLOB)
    work_fail(w, GA_TYPE, "a number wanted, a blob found");
  if (sqlite3_value_type(v) == SQLITE_TEXT)
    return read_number(w, text_of(w, v));
  if (!isfinite(sqlite3_value_double(v)))
    work_fail(w, GA_NONFINITE, "the number is not finite");
  return sqlite3_value_double(v);
}

ga_algebra algebra_of(work *w, sqlite3_value *v) {
  if (sqlite3_value_type(v) != SQLITE_TEXT)
    work_fail(w, GA_ALGEBRA, "an algebra is text, such as 'Cl(3,0)' or 'pga3'");
  return algebra_read(w, text_of(w, v));
}

ga_mv multivector_of(work *w, sqlite3_value *v, ga_algebra algebra) {
  if (sqlite3_value_type(v) == SQLITE_TEXT)
    return read_multivector(w, text_of(w, v), algebra);
  if (sqlite3_value_type(v) != SQLITE_BLOB)
    return mv_term(w, algebra, 0, number_of(w, v));
  const ga_mv a = blob_read(w, bytes_of(w, v));
  algebra_require_same(w, algebra, a.algebra);
  return a;
}

static bool takes_algebra(const operation *op) {
  return strchr(op->parameters, 'a') && !strchr(op->parameters, 'm');
}

void sql_arity(const operation *op, int *least, int *most) {
  unsigned required, allowed;
  operation_arity(op, &required, &allowed);
  *least = (int)required + takes_algebra(op);
  *most = (int)allowed + takes_algebra(op) + (op == &operations[OP_logdet]);
}

/* A number, or a list with or without brackets: '2,0' is two grades, never a decimal comma. */
static ga_array grades_of(work *w, sqlite3_value *v) {
  if (sqlite3_value_type(v) != SQLITE_TEXT) {
    const double grade = number_of(w, v);
    return (ga_array){1, 1, false, work_copy(w, &grade, 1, sizeof grade)};
  }
  const char *text = text_to_plain(w, text_of(w, v));
  return read_json_numbers(w, slice_of(strchr(text, '[') ? text : text_format(w, "[%s]", text)));
}

/* SQLite would print a real with 15 digits, and 1e+20 as 1.0e+20. */
static slice exact_text_of(work *w, sqlite3_value *v) {
  if (sqlite3_value_type(v) != SQLITE_FLOAT)
    return text_of(w, v);
  buffer out = buffer_new(w);
  const double number = number_of(w, v);
  if (fabs(number) > 0x1p53)
    work_fail(w, GA_TYPE, "a real number past 2^53 has lost digits; give it as text");
  write_number(&out, number);
  return buffer_slice(&out);
}

static value value_of(work *w, const call *c, char letter, sqlite3_value *v) {
  switch (letter) {
  case 'm':
    return (value){.mv = multivector_of(w, v, c->algebra)};
  case 'x':
  case 'k':
    return (value){.number = number_of(w, v)};
  case 'o':
    return (value){.number = option_index(w, c->operation, text_of(w, v))};
  case 'g':
    return (value){.array = grades_of(w, v)};
  case 'M':
    return (value){.array = read_json_matrix(w, text_of(w, v))};
  case 'l':
    return (value){.list = read_json_list(w, text_of(w, v), c->algebra)};
  default:
    return (value){.text = exact_text_of(w, v)};
  }
}

/* Returns the index of the argument that gave it; a blob there is decoded only once. */
static int find_algebra(work *w, invocation *in) {
  const operation *op = in->call.operation;
  if (takes_algebra(op)) {
    in->blamed = (int)(strchr(op->parameters, 'a') - op->parameters) + 1;
    in->call.algebra = algebra_of(w, in->values[in->blamed - 1]);
    return in->blamed - 1;
  }
  for (int i = 0; i < in->count && operation_parameter(op, (unsigned)i) == 'm'; i++) {
    if (sqlite3_value_type(in->values[i]) == SQLITE_BLOB) {
      in->blamed = i + 1;
      in->call.in[i].mv = blob_read(w, bytes_of(w, in->values[i]));
      in->call.algebra = in->call.in[i].mv.algebra;
      return i;
    }
  }
  in->blamed = 1;
  if (in->count)
    work_fail(w, GA_TYPE, "a multivector blob wanted, %s found; make one with ga(text, algebra)",
              sqlite3_value_type(in->values[0]) == SQLITE_TEXT ? "text" : "a number");
  return -1;
}

bool read_arguments(work *w, invocation *in) {
  const operation *op = in->call.operation;
  int least, most;
  sql_arity(op, &least, &most);
  if (in->count < least || in->count > most)
    work_fail(w, GA_TYPE, "%s takes %d to %d arguments, not %d", op->name, least, most, in->count);
  for (int i = 0; i < in->count; i++)
    if (is_absent(w, in->values[i]))
      return false;
  const int source = find_algebra(w, in);
  for (int i = 0; i < in->count; i++) {
    const char letter = operation_parameter(op, in->call.count);
    in->blamed = i + 1;
    if (i == source)
      in->call.count += !takes_algebra(op);
    else if (letter)
      in->call.in[in->call.count++] = value_of(w, &in->call, letter, in->values[i]);
    else if (!slice_is(text_of(w, in->values[i]), "sign"))
      work_fail(w, GA_OPTION, "unknown option '%s'; the only option is: sign",
                excerpt_of(text_of(w, in->values[i])).text);
  }
  in->blamed = 0;
  return true;
}
