#ifndef TEST_CONNECTION_H
#define TEST_CONNECTION_H

#include "support.h"

#include <sqlite3.h>

/* With the extension loaded and trusted_schema off. */
sqlite3 *open_database(const char *path);
/* Rows as "a|b;c|d", NULL as "null", or "error: " and the message. Free it with sqlite3_free. */
char *run_sql(sqlite3 *db, const char *sql);

#endif
