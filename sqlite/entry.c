/* The entry point:  .load multivector  */
#include "extension.h"

SQLITE_EXTENSION_INIT1

int sqlite3_multivector_init(sqlite3 *db, char **message, const sqlite3_api_routines *api) {
  static int (*const steps[])(sqlite3 *) = {register_scalars, register_constructors,
                                            register_tables, register_aggregates, register_fit};
#ifdef SQLITE_CORE
  (void)api;
#else
  /* Threads may load at once. Each copy of SQLite brings its own table, and we can hold only one.
   */
  const sqlite3_api_routines *earlier = NULL;
  if (!__atomic_compare_exchange_n(&sqlite3_api, &earlier, api, false, __ATOMIC_SEQ_CST,
                                   __ATOMIC_SEQ_CST) &&
      earlier != api) {
    *message = api->mprintf("another copy of SQLite in this process has loaded multivector; load a "
                            "copy of the file under another name");
    return SQLITE_ERROR;
  }
#endif
  if (sqlite3_libversion_number() < 3031000) {
    *message = sqlite3_mprintf("multivector needs SQLite 3.31 or later");
    return SQLITE_ERROR;
  }
  int code = SQLITE_OK;
  for (size_t i = 0; i < COUNT_OF(steps) && code == SQLITE_OK; i++)
    code = steps[i](db);
  return code;
}
