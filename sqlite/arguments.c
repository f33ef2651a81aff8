/* SQL values to the core's values. */
#include "api/checks.h"
#include "api/extended.h"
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
  if (sqlite3_value_type(v) == SQLITE_INTEGER)
    return algebra_from_counts(w, sqlite3_value_double(v), 0, 0);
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
  if (algebra_equal(algebra, a.algebra))
    return a;
  if (!algebra_equal(real_algebra(algebra), a.algebra))
    algebra_require_same(w, algebra, a.algebra);
  return mv_promoted(w, a, algebra);
}

static bool is_pair(work *w, sqlite3_value *v) {
  return sqlite3_value_type(v) == SQLITE_TEXT && strchr(text_of(w, v).start, '[');
}

ga_algebra shared_algebra(work *w, const invocation *in, ga_algebra of_one) {
  for (int i = 0; in->count > 1 && i < in->count; i++) {
    sqlite3_value *v = in->values[i];
    if (sqlite3_value_type(v) == SQLITE_BLOB
            ? blob_is_complex(bytes_of(w, v))
            : i < ARGUMENTS_MOST && in->call.operation->in[i].is_scalar && is_pair(w, v))
      return complex_algebra(w, of_one);
  }
  return of_one;
}

/* Blobs carry their algebra, so SQL passes one only where no parameter is a multivector. Returns
 * its index, or -1. */
static int algebra_index(const operation *op) {
  return op->has_no_algebra || op->in->kind == KIND_MULTIVECTOR ? -1
         : kind_is_tuple(op->in->kind)                          ? 0
                                                                : (int)algebra_position(op);
}

/* Such as ga_point('pga3', x, y, z). One JSON array serves as well. */
static bool takes_separate_numbers(const operation *op) {
  return kind_is_tuple(op->in->kind) && required_count(op) == 1;
}

void sql_arity(const operation *op, int *least, int *most) {
  const bool takes_algebra = algebra_index(op) >= 0;
  *least = (int)required_count(op) + takes_algebra;
  *most = takes_separate_numbers(op) ? -1
                                     : (int)parameter_count(op) + takes_algebra +
                                           op->names_second_result + op->may_change_algebra;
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

static value value_of_text(work *w, const invocation *in, const parameter *p, int index) {
  const constant *known = known_constant(in, index);
  if (known && algebra_equal(known->algebra, in->call.algebra))
    return known->value;
  const value v = value_from_text(w, p, text_of(w, in->values[index]), in->call.algebra);
  remember_constant(in, index, p->kind, v);
  return v;
}

static value value_of(work *w, const invocation *in, const parameter *p, int index, int type) {
  sqlite3_value *v = in->values[index];
  if (kind_is_tuple(p->kind))
    return (value){.array = read_json_numbers(w, text_of(w, v))};
  if (type == SQLITE_TEXT && p->kind <= KIND_BLADE)
    return value_of_text(w, in, p, index);
  switch (p->kind) {
  case KIND_MULTIVECTOR:
    return (value){.mv = multivector_of(w, v, in->call.algebra)};
  case KIND_NUMBER:
  case KIND_WHOLE:
    return (value){.number = number_of(w, v)};
  case KIND_GRADES:
    return (value){
        .array = {1, 1, false, work_copy(w, &(double){number_of(w, v)}, 1, sizeof(double))}};
  case KIND_MATRIX:
  case KIND_TRANSFORM:
    return (value){.array = read_json_matrix(w, text_of(w, v))};
  case KIND_LIST:
    return (value){.list = read_json_list(w, text_of(w, v), in->call.algebra)};
  case KIND_EXACT_LIST:
    return (value){.strings = read_json_texts(w, text_of(w, v))};
  case KIND_SYMBOLS:
    return (value){.symbols = read_json_symbols(w, text_of(w, v))};
  case KIND_CONTENT:
    return (value){.text = type == SQLITE_BLOB ? bytes_of(w, v) : text_of(w, v)};
  default:
    return value_from_text(w, p, p->kind == KIND_CHOICE ? text_of(w, v) : exact_text_of(w, v),
                           in->call.algebra);
  }
}

static void read_algebra(work *w, invocation *in, int index) {
  const constant *known = known_constant(in, index);
  in->blamed = index + 1;
  in->call.algebra = known ? known->algebra : algebra_of(w, in->values[index]);
  if (!known)
    remember_constant(in, index, KIND_NONE, (value){0});
  if (algebra_is_extended(in->call.algebra))
    require_meaning(w, in->call.operation, in->call.algebra);
}

/* Returns the index of the argument that gave it; a blob there is decoded only once. */
static int find_algebra(work *w, invocation *in, const int *types) {
  const operation *op = in->call.operation;
  const int index = algebra_index(op);
  if (index >= 0) {
    read_algebra(w, in, index);
    return index;
  }
  for (int i = 0; i < in->count && op->in[i].kind == KIND_MULTIVECTOR; i++) {
    if (types[i] == SQLITE_BLOB) {
      in->blamed = i + 1;
      in->call.in[i].mv = blob_read(w, bytes_of(w, in->values[i]));
      in->call.algebra = shared_algebra(w, in, in->call.in[i].mv.algebra);
      return i;
    }
  }
  in->blamed = 1;
  if (in->count)
    work_fail(w, GA_TYPE, "a multivector blob wanted, %s found; make one with ga(text, algebra)",
              sqlite3_value_type(in->values[0]) == SQLITE_TEXT ? "text" : "a number");
  return -1;
}

bool read_numbers(work *w, invocation *in, double *numbers) {
  const bool is_complex = algebra_is_complex(in->call.algebra);
  bool is_complete = true;
  for (int i = 1; i < in->count; i++, numbers += 1 + is_complex) {
    in->blamed = i + 1;
    if (is_absent(w, in->values[i])) {
      is_complete = false;
    } else if (is_complex && is_pair(w, in->values[i])) {
      read_complex_number(w, text_of(w, in->values[i]), numbers, numbers + 1);
    } else {
      numbers[is_complex] = 0;
      numbers[0] = number_of(w, in->values[i]);
    }
  }
  in->blamed = 0;
  return is_complete;
}

static bool read_tuple(work *w, invocation *in) {
  if (!in->count)
    work_fail(w, GA_ALGEBRA, "an algebra wanted, then the numbers");
  if (is_absent(w, in->values[0]))
    return false;
  read_algebra(w, in, 0);
  if (in->count == 2 && sqlite3_value_type(in->values[1]) == SQLITE_NULL)
    return false;
  const bool is_complex = algebra_is_complex(in->call.algebra);
  if (in->count == 2 && is_pair(w, in->values[1])) {
    in->blamed = 2;
    in->call.in[in->call.count++].array =
        (is_complex ? read_json_complex : read_json_numbers)(w, text_of(w, in->values[1]));
    in->blamed = 0;
    return true;
  }
  in->blamed = 0;
  const size_t length = (size_t)in->count - 1;
  check_tuple_length(w, in->call.operation->in, in->call.algebra, length);
  in->call.in[in->call.count++].array =
      (ga_array){length, 1, is_complex, NEW(w, double, length << is_complex)};
  return read_numbers(w, in, in->call.in->array.values);
}

static void read_name_of_second(work *w, invocation *in, sqlite3_value *v) {
  const char *name = in->call.operation->out[1].name;
  in->wants_second = slice_is(text_of(w, v), name);
  if (!in->wants_second)
    work_fail(w, GA_OPTION, "unknown option '%s'; the only option is: %s",
              excerpt_of(text_of(w, v)).text, name);
}

/* The first argument keeps its coefficients, and is taken as a multivector of this algebra. */
static void change_algebra(work *w, invocation *in, sqlite3_value *v) {
  ga_mv *a = &in->call.in->mv;
  in->call.algebra = algebra_in_place_of(w, a->algebra, algebra_of(w, v));
  a->algebra = algebra_is_complex(a->algebra) ? in->call.algebra : real_algebra(in->call.algebra);
}

void require_arity(work *w, const char *name, const invocation *in) {
  int least, most;
  sql_arity(in->call.operation, &least, &most);
  if (most < 0 || (in->count >= least && in->count <= most))
    return;
  if (least == most)
    work_fail(w, GA_TYPE, "%s takes %d argument%s, not %d", name, most, most == 1 ? "" : "s",
              in->count);
  work_fail(w, GA_TYPE, "%s takes %d to %d arguments, not %d", name, least, most, in->count);
}

bool read_arguments(work *w, invocation *in) {
  const operation *op = in->call.operation;
  if (takes_separate_numbers(op))
    return read_tuple(w, in);
  int types[ARGUMENTS_MOST + 2] = {0};
  for (int i = 0; i < in->count; i++) {
    types[i] = sqlite3_value_type(in->values[i]);
    if (types[i] == SQLITE_NULL ||
        (types[i] == SQLITE_TEXT && !known_constant(in, i) && is_absent(w, in->values[i])))
      return false;
  }
  const int source = find_algebra(w, in, types);
  for (int i = 0; i < in->count; i++) {
    const parameter *p = &op->in[in->call.count];
    in->blamed = i + 1;
    if (i == source)
      in->call.count += op->in->kind == KIND_MULTIVECTOR;
    else if (p->kind)
      in->call.in[in->call.count++] = value_of(w, in, p, i, types[i]);
    else if (op->may_change_algebra)
      change_algebra(w, in, in->values[i]);
    else
      read_name_of_second(w, in, in->values[i]);
  }
  in->blamed = 0;
  return true;
}

bool has_absent(work *w, const invocation *in) {
  for (int i = 0; i < in->count; i++)
    if (is_absent(w, in->values[i]))
      return true;
  return false;
}
