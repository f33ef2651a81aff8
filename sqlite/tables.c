/* The virtual table behind the table-valued functions:  SELECT root FROM ga_roots(m) LIMIT 3;  */
#include "tables.h"

#include <math.h>
#include <string.h>

/* In a plan's number, each bound has a bit that says whether xFilter is given it. A least value has
 * a second bit, which says that it is the most too. */
enum {
  BOUND_COUNT = 2 * COLUMNS_MOST,
  EQUALITY = 1 << BOUND_COUNT,
  ARGUMENTS_WITHHELD = 1 << 2 * BOUND_COUNT
};

typedef struct table {
  sqlite3_vtab base;
  const table_kind *kind;
  sqlite3 *db;
} table;

static int table_connect(sqlite3 *db, void *context, int count, const char *const *words,
                         sqlite3_vtab **result, char **message) {
  (void)count, (void)words, (void)message;
  const table_kind *kind = context;
  char schema[400];
  /* The rowid starts again for each argument, so it cannot be the key. */
  sqlite3_snprintf(sizeof schema, schema,
                   "CREATE TABLE x(%s, ga_1 HIDDEN, ga_2 HIDDEN, ga_3 HIDDEN, ga_4 HIDDEN, ga_5 "
                   "HIDDEN, ga_key HIDDEN PRIMARY KEY, rowid INTEGER HIDDEN, oid INTEGER HIDDEN, "
                   "_rowid_ INTEGER HIDDEN) WITHOUT ROWID",
                   kind->columns);
  const int code = sqlite3_declare_vtab(db, schema);
  if (code != SQLITE_OK)
    return code;
  table *t = sqlite3_malloc(sizeof *t);
  if (!t)
    return SQLITE_NOMEM;
  *t = (table){.kind = kind, .db = db};
  *result = &t->base;
  return sqlite3_vtab_config(db, SQLITE_VTAB_INNOCUOUS);
}

static int table_disconnect(sqlite3_vtab *t) {
  sqlite3_free(t);
  return SQLITE_OK;
}

/* Asks for a least and a most value of each bounded column, where the query has them. */
static void plan_bounds(const table_kind *kind, sqlite3_index_info *info, int given) {
  for (int bound = 0; bound < BOUND_COUNT; bound++) {
    const bool is_least = bound % 2 == 0;
    for (int i = 0; kind->bounded_columns >> bound / 2 & 1 && i < info->nConstraint; i++) {
      const struct sqlite3_index_constraint *c = &info->aConstraint[i];
      const bool is_equality = c->op == SQLITE_INDEX_CONSTRAINT_EQ;
      const bool gives_bound =
          is_least ? is_equality || c->op == SQLITE_INDEX_CONSTRAINT_GE ||
                         c->op == SQLITE_INDEX_CONSTRAINT_GT
                   : c->op == SQLITE_INDEX_CONSTRAINT_LE || c->op == SQLITE_INDEX_CONSTRAINT_LT;
      if (!c->usable || c->iColumn != bound / 2 || !gives_bound)
        continue;
      info->aConstraintUsage[i].argvIndex = ++given;
      info->idxNum |= (is_equality ? EQUALITY | 1 : 1) << bound;
      info->estimatedCost /= 2;
      bound += is_equality;
      break;
    }
  }
}

/* Every argument must be known. */
static int table_plan(sqlite3_vtab *base, sqlite3_index_info *info) {
  const int first = ((table *)base)->kind->column_count;
  int source[ARGUMENTS_MOST] = {0};
  unsigned mentioned = 0;
  for (int i = 0; i < info->nConstraint; i++) {
    const struct sqlite3_index_constraint *c = &info->aConstraint[i];
    if (c->iColumn < first || c->iColumn >= first + ARGUMENTS_MOST ||
        c->op != SQLITE_INDEX_CONSTRAINT_EQ)
      continue;
    mentioned |= 1u << (c->iColumn - first);
    if (c->usable)
      source[c->iColumn - first] = i + 1;
  }
  int given = 0;
  for (; given < ARGUMENTS_MOST && mentioned >> given & 1; given++) {
    if (!source[given])
      return SQLITE_CONSTRAINT;
    info->aConstraintUsage[source[given] - 1] =
        (struct sqlite3_index_constraint_usage){given + 1, 1};
  }
  info->estimatedCost = mentioned ? 10 : 1e30;
  info->estimatedRows = 16;
  info->idxNum = !mentioned && info->colUsed >> first & 1 ? ARGUMENTS_WITHHELD : 0;
  plan_bounds(((table *)base)->kind, info, given);
  return SQLITE_OK;
}

static int cursor_open(sqlite3_vtab *base, sqlite3_vtab_cursor **result) {
  cursor *c = sqlite3_malloc(sizeof *c);
  if (!c)
    return SQLITE_NOMEM;
  memset(c, 0, offsetof(cursor, work));
  c->kind = ((table *)base)->kind;
  work_begin(&c->work);
  *result = &c->base;
  return SQLITE_OK;
}

static void cursor_clear(cursor *c) {
  work_end(&c->work);
  for (size_t i = 0; i < ARGUMENTS_MOST; i++) {
    sqlite3_value_free(c->arguments[i]);
    c->arguments[i] = NULL;
  }
}

static int cursor_close(sqlite3_vtab_cursor *c) {
  cursor_clear((cursor *)c);
  sqlite3_free(c);
  return SQLITE_OK;
}

/* With no value there are no rows. Later, stopping without a word would hide the rest. */
static int run_step(cursor *c, void (*body)(work *, void *)) {
  const ga_status status = work_try(&c->work, body, c);
  if (!status)
    return SQLITE_OK;
  c->has_row = false;
  c->kept = (kept_poses){0};
  if (status_is_absence(status) && status != GA_NOCONVERGENCE)
    return SQLITE_OK;
  sqlite3_free(c->base.pVtab->zErrMsg);
  c->base.pVtab->zErrMsg = error_text(c->kind->name, c->in.blamed, &c->work.error);
  return error_code(status);
}

static void advance(work *w, void *context) {
  cursor *c = context;
  work_release(w, c->before_rows);
  c->has_row = c->kind->advance(w, c);
}

static void start(work *w, void *context) {
  cursor *c = context;
  require_arity(w, c->kind->name, &c->in);
  if (c->in.call.operation->in->kind == KIND_CONTENT &&
      sqlite3_value_type(c->arguments[0]) == SQLITE_NULL)
    work_fail(w, GA_TYPE, "argument 1: the text is NULL, as from a file that readfile cannot open");
  if (!read_arguments(w, &c->in))
    return;
  call_run(w, &c->in.call);
  c->before_rows = work_here(w);
  advance(w, c);
}

/* Returns how many of the values are arguments. The bounds follow them. */
static int read_bounds(cursor *c, int plan, int count, sqlite3_value **values) {
  for (int bound = BOUND_COUNT - 1; bound >= 0; bound--) {
    bounds *wanted = c->wanted + bound / 2;
    double *limit = bound % 2 ? &wanted->most : &wanted->least;
    const int type = plan >> bound & 1 ? sqlite3_value_type(values[--count]) : SQLITE_NULL;
    const bool is_number = type == SQLITE_INTEGER || type == SQLITE_FLOAT;
    *limit = is_number ? sqlite3_value_double(values[count]) : bound % 2 ? INFINITY : -INFINITY;
    if (is_number && plan & EQUALITY << bound)
      wanted->most = wanted->least;
  }
  return count;
}

static void fail_without_arguments(work *w, void *context) {
  (void)context;
  work_fail(w, GA_TYPE,
            "SQLite %s withholds the arguments of a table function after RIGHT JOIN; swap the "
            "tables and write LEFT JOIN, or use a newer SQLite",
            sqlite3_libversion());
}

static int cursor_filter(sqlite3_vtab_cursor *base, int plan, const char *plan_text, int count,
                         sqlite3_value **values) {
  (void)plan_text;
  cursor *c = (cursor *)base;
  if (plan & ARGUMENTS_WITHHELD)
    return run_step(c, fail_without_arguments);
  count = read_bounds(c, plan, count, values);
  c->row = 0;
  c->is_repeated = c->kind->bounded_columns && has_same_arguments(c, count, values);
  if (c->is_repeated && c->kept.rows)
    return run_step(c, advance);
  cursor_clear(c);
  begin_work(&c->work, ((table *)base->pVtab)->db);
  c->in = (invocation){
      .call.operation = &operations[c->kind->operation], .count = count, .values = c->arguments};
  c->kept = (kept_poses){0};
  c->has_row = c->has_digest = false;
  for (int i = 0; i < count; i++) {
    c->arguments[i] = sqlite3_value_dup(values[i]);
    if (!c->arguments[i])
      return SQLITE_NOMEM;
  }
  return run_step(c, start);
}

static int cursor_next(sqlite3_vtab_cursor *base) {
  ((cursor *)base)->row++;
  return run_step((cursor *)base, advance);
}

static int cursor_at_end(sqlite3_vtab_cursor *base) {
  return !((cursor *)base)->has_row;
}

static void give_column(work *w, void *context) {
  const work_mark mark = work_here(w);
  ((cursor *)context)->kind->column(w, context);
  work_release(w, mark);
}

static int cursor_column(sqlite3_vtab_cursor *base, sqlite3_context *context, int index) {
  cursor *c = (cursor *)base;
  c->in.context = context;
  c->wanted_column = index;
  if (index < c->kind->column_count)
    return run_step(c, give_column);
  const int hidden = index - c->kind->column_count;
  if (hidden == ARGUMENTS_MOST)
    result_row_key(c, context);
  else if (hidden > ARGUMENTS_MOST)
    sqlite3_result_int64(context, (sqlite3_int64)c->row + 1);
  else if (c->arguments[hidden])
    sqlite3_result_value(context, c->arguments[hidden]);
  return SQLITE_OK;
}

int register_tables(sqlite3 *db) {
  static const sqlite3_module module = {.xConnect = table_connect,
                                        .xBestIndex = table_plan,
                                        .xDisconnect = table_disconnect,
                                        .xOpen = cursor_open,
                                        .xClose = cursor_close,
                                        .xFilter = cursor_filter,
                                        .xNext = cursor_next,
                                        .xEof = cursor_at_end,
                                        .xColumn = cursor_column};
  int code = SQLITE_OK;
  for (size_t i = 0; i < table_kind_count && code == SQLITE_OK; i++)
    code = sqlite3_create_module(db, table_kinds[i].name, &module, (void *)&table_kinds[i]);
  return code;
}
