#include "connection.h"

sqlite3 *open_database(const char *path) {
  sqlite3 *db;
  if (sqlite3_open_v2(path, &db, *path == ':' ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY,
                      NULL) ||
      sqlite3_enable_load_extension(db, 1) ||
      sqlite3_load_extension(db, TEST_EXTENSION, NULL, NULL) ||
      sqlite3_exec(db, "PRAGMA trusted_schema=OFF", NULL, NULL, NULL))
    abort();
  return db;
}

static int add_row(void *rows, int count, char **values, char **names) {
  (void)names;
  for (int i = 0; i < count; i++)
    sqlite3_str_appendf(rows, "%s%s",
                        i                          ? "|"
                        : sqlite3_str_length(rows) ? ";"
                                                   : "",
                        values[i] ? values[i] : "null");
  return 0;
}

char *run_sql(sqlite3 *db, const char *sql) {
  sqlite3_str *rows = sqlite3_str_new(NULL);
  const int code = sqlite3_exec(db, sql, add_row, rows, NULL);
  char *text = sqlite3_str_finish(rows);
  return code ? sqlite3_mprintf("%.0zerror: %s", text, sqlite3_errmsg(db))
              : sqlite3_mprintf("%z", text);
}
