/* Making and checking blobs: ga('1 + 2e1', 'Cl(3,0)'), ga_make and ga_valid. */
#include "extension.h"

typedef struct constructor {
  const char *name;
  int count;
  void (*body)(work *, void *);
} constructor;

static bool any_absent(work *w, const invocation *in) {
  for (int i = 0; i < in->count; i++)
    if (is_absent(w, in->values[i]))
      return true;
  return false;
}

static void read_given(work *w, void *context) {
  invocation *in = context;
  in->blamed = in->count;
  if (in->count == 1 && sqlite3_value_type(in->values[0]) != SQLITE_BLOB)
    work_fail(w, GA_ALGEBRA, "there is no default algebra: write ga(text, 'Cl(3,0)')");
  const ga_algebra algebra = in->count == 2 ? algebra_of(w, in->values[1])
                                            : blob_read(w, bytes_of(w, in->values[0])).algebra;
  in->blamed = 1;
  in->call.out->mv = multivector_of(w, in->values[0], algebra);
  in->blamed = 0;
}

static void from_text(work *w, void *context) {
  invocation *in = context;
  if (any_absent(w, in))
    return;
  read_given(w, in);
  result_multivector(w, in->context, in->call.out->mv);
}

static void check(work *w, void *context) {
  invocation *in = context;
  if (any_absent(w, in))
    return;
  const ga_status status = work_try(w, read_given, in);
  if (status == GA_MEMORY || status == GA_INTERRUPTED || (status && in->blamed == 2))
    work_rethrow(w, NULL);
  sqlite3_result_int(in->context, !status);
}

static void from_coefficients(work *w, void *context) {
  invocation *in = context;
  if (!in->count)
    work_fail(w, GA_ALGEBRA, "an algebra wanted, then the coefficients");
  if (is_absent(w, in->values[0]))
    return;
  in->blamed = 1;
  const ga_algebra algebra = in->call.algebra = algebra_of(w, in->values[0]);
  in->blamed = 0;
  const size_t wanted = dense_count(w, algebra.n);
  if ((size_t)in->count - 1 != wanted)
    work_fail(w, GA_SIZE, "%zu coefficients wanted for %s, %d found", wanted,
              algebra_name_of(algebra).text, in->count - 1);
  const ga_mv a = {algebra, column_length(algebra), NULL, NEW(w, double, column_length(algebra))};
  if (read_numbers(w, in, a.coefs))
    result_multivector(w, in->context, a);
}

static void construct(sqlite3_context *context, int count, sqlite3_value **values) {
  const constructor *c = sqlite3_user_data(context);
  run_function(c->name, c->body,
               &(invocation){.count = count, .values = values, .context = context});
}

int register_constructors(sqlite3 *db) {
  static const constructor all[] = {{"ga", 1, from_text},
                                    {"ga", 2, from_text},
                                    {"ga_valid", 1, check},
                                    {"ga_valid", 2, check},
                                    {"ga_make", -1, from_coefficients}};
  int code = SQLITE_OK;
  for (size_t i = 0; i < COUNT_OF(all) && code == SQLITE_OK; i++)
    code = sqlite3_create_function(db, all[i].name, all[i].count, FUNCTION_FLAGS, (void *)&all[i],
                                   construct, NULL, NULL);
  return code;
}
