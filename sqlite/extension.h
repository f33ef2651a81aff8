/* The SQLite front end: it converts arguments, results and errors for the table of operations. */
#ifndef GA_EXTENSION_H
#define GA_EXTENSION_H

#include "api/operations.h"

#include <sqlite3ext.h>

SQLITE_EXTENSION_INIT3

enum { FUNCTION_FLAGS = SQLITE_UTF8 | SQLITE_DETERMINISTIC | SQLITE_INNOCUOUS };

typedef struct invocation {
  call call;
  int count;
  sqlite3_value **values;
  sqlite3_context *context;
  int blamed; /* the position of the argument being read, or 0 */
} invocation;

/* arguments.c */
void begin_work(work *w, sqlite3 *db);
slice text_of(work *w, sqlite3_value *v);
slice bytes_of(work *w, sqlite3_value *v);
/* NULL, or text with nothing but spaces. */
bool is_absent(work *w, sqlite3_value *v);
double number_of(work *w, sqlite3_value *v);
ga_algebra algebra_of(work *w, sqlite3_value *v);
ga_mv multivector_of(work *w, sqlite3_value *v, ga_algebra algebra);
/* Blobs carry their algebra, so SQL passes one only where no parameter is a multivector. */
void sql_arity(const operation *op, int *least, int *most);
/* Fills in->call. False if an argument is absent, which makes the result NULL. */
bool read_arguments(work *w, invocation *in);

/* results.c */
void result_multivector(work *w, sqlite3_context *context, ga_mv a);
void result_text(sqlite3_context *context, slice text);
void result_of_call(work *w, sqlite3_context *context, const call *c);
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
/* Whether the operation is a table in SQL. */
bool is_table(const operation *op);

#endif
