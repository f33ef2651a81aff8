/* The extension linked statically; tests/install builds this against the installed archive. */
#include <multivector.h>
#include <sqlite3.h>
#include <stdio.h>

/* The core has a private function of this name, which must not clash. */
int inverse(void *context, int count, char **values, char **names) {
  return context || count != 1 || !names || puts(values[0]) < 0;
}

int main(void) {
  sqlite3 *db;
  sqlite3_auto_extension((void (*)(void))sqlite3_multivector_init);
  return sqlite3_open(":memory:", &db) ||
         sqlite3_exec(db, "SELECT ga_text(ga_inv(ga('2e1', '3,0')))", inverse, NULL, NULL) ||
         sqlite3_close(db);
}
