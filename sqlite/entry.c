/* The entry point:  .load multivector  */
#include "extension.h"

SQLITE_EXTENSION_INIT1

int sqlite3_multivector_init(sqlite3 *db, char **message, const sqlite3_api_routines *api) {
  static int (*const steps[])(sqlite3 *) = {register_scalars, register_constructors,
                                            register_tables, register_aggregates};
#ifdef SQLITE_CORE
  (void)api;
#else
  /* Threads may load at once, and all bring the same table. */
  __atomic_compare_exchange_n(&sqlite3_api, &(const sqlite3_api_routines *){NULL}, api, false,
                              __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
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
