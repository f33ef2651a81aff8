/* The SQLite front end: it converts arguments, results and errors for the table of operations. */
#ifndef GA_EXTENSION_H
#define GA_EXTENSION_H

#include "api/loop.h"

#include <sqlite3ext.h>

SQLITE_EXTENSION_INIT3

enum { FUNCTION_FLAGS = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS };

typedef struct invocation {
  call call;
  int count;
  sqlite3_value **values;
  sqlite3_context *context;
  bool remembers;    /* the values are the context's own, so constant ones can be kept */
  bool wants_second; /* of the results */
  int blamed;        /* the position of the argument being read, or 0 */
} invocation;

/* arguments.c */
void begin_work(work *w, sqlite3 *db);
slice text_of(work *w, sqlite3_value *v);
slice bytes_of(work *w, sqlite3_value *v);
/* NULL, or text with nothing but spaces. */
bool is_absent(work *w, sqlite3_value *v);
bool has_absent(work *w, const invocation *in);
double number_of(work *w, sqlite3_value *v);
ga_algebra algebra_of(work *w, sqlite3_value *v);
/* The algebra that the arguments share: that of the one blob, or complex if another blob is. */
ga_algebra shared_algebra(work *w, const invocation *in, ga_algebra of_one);
/* A real blob is promoted to a complex algebra. */
ga_mv multivector_of(work *w, sqlite3_value *v, ga_algebra algebra);
/* `most` is -1 for a function that takes as many numbers as its algebra asks for. */
void sql_arity(const operation *op, int *least, int *most);
/* For callers whose arguments SQLite has not counted. */
void require_arity(work *w, const char *name, const invocation *in);
/* Those after the first argument, as pairs if the call's algebra is complex. False if one is
 * absent. */
bool read_numbers(work *w, invocation *in, double *numbers);
/* Fills in->call. False if an argument is absent, which makes the result NULL. */
bool read_arguments(work *w, invocation *in);

/* constants.c: text that is the same in each row is read once */
typedef struct constant {
  ga_algebra algebra;
  value value;
} constant;
/* NULL if the argument is not known. */
static inline const constant *known_constant(const invocation *in, int index) {
  return in->remembers ? sqlite3_get_auxdata(in->context, index) : NULL;
}
/* With KIND_NONE, just the algebra. */
void remember_constant(const invocation *in, int index, kind k, value v);

/* small.c */
bool has_small_form(const operation *op, int count);
/* False if it has set no result. */
bool run_small(const operation *op, sqlite3_context *context, int count, sqlite3_value **values);

/* results.c */
void result_multivector(work *w, sqlite3_context *context, ga_mv a);
/* A complex one is the JSON pair [re,im]. */
void result_number(work *w, sqlite3_context *context, const double *parts, bool is_complex);
void result_text(sqlite3_context *context, slice text);
void result_of_call(work *w, const invocation *in);
/* From sqlite3_mprintf. */
char *error_text(const char *name, int blamed, const ga_error *error);
int error_code(ga_status status);
/* Runs `body`, turning a value that does not exist into NULL and any other failure into an error.
 */
void run_function(const char *name, void (*body)(work *, void *), invocation *in);

int register_scalars(sqlite3 *db);
int register_constructors(sqlite3 *db);
int register_tables(sqlite3 *db);
int register_aggregates(sqlite3 *db);
int register_fit(sqlite3 *db);
/* Whether the operation is a table in SQL. */
bool is_table(const operation *op);

#endif
