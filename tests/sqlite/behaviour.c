/* The statements of data/sql.tsv, then connections, threads, limits and stored data. */
#include "connection.h"

#include <pthread.h>

static bool gives(sqlite3 *db, const char *sql, const char *wanted) {
  char *found = run_sql(db, sql);
  const bool same = strncmp(wanted, "error: ", 7)
                        ? !strcmp(found, wanted)
                        : !strncmp(found, "error: ", 7) && strstr(found, strchr(wanted, ' ') + 1);
  if (!same)
    printf("# found %s\n", found);
  sqlite3_free(found);
  return same;
}

static void *use_connection(void *db) {
  const bool right =
      gives(db,
            "WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c LIMIT 300), "
            "a(m) AS (SELECT ga(printf('4 + e{%d} + e{2,%d}', i % 5 + 1, i % 37 + 3), "
            "printf('%d,%d', 20 + i % 7, 20)) FROM c "
            "UNION ALL SELECT ga('4 + e1', printf('%d,%d', i % 3 + 1, i % 2)) FROM c) "
            "SELECT sum(ga_distance(ga_pow(ga_sqrt(ga_inv(m)), -2), m) < 1e-13 AND ga_rank(m) > 1) "
            "FROM a",
            "600");
  return right ? db : NULL;
}

static void test_threads(void) {
  pthread_t threads[4];
  sqlite3 *connections[4];
  for (size_t i = 0; i < COUNT(threads); i++)
    connections[i] = open_database(":memory:");
  for (size_t i = 0; i < COUNT(threads); i++)
    pthread_create(&threads[i], NULL, use_connection, connections[i]);
  for (size_t i = 0; i < COUNT(threads); i++) { /* each closes while others work */
    void *right;
    pthread_join(threads[i], &right);
    expect(right && !sqlite3_close(connections[i]), "thread %zu", i);
  }
  settle("four connections in four threads");
}

static void test_statements(sqlite3 *db) {
  sqlite3_stmt *statement;
  sqlite3_prepare_v2(db, "SELECT root FROM ga_roots(ga(2, '6,6'))", -1, &statement, NULL);
  const bool started = sqlite3_step(statement) == SQLITE_ROW;
  sqlite3_interrupt(db);
  check(started && sqlite3_step(statement) == SQLITE_INTERRUPT,
        "2^64 roots stop at sqlite3_interrupt");
  sqlite3_finalize(statement);
  static const _Alignas(8) unsigned char shifted[] = {0, 0xC1, 'G', 'A', 1, 0, 0, 0,   0,
                                                      0, 0,    0,   0,   0, 0, 0, 0x40};
  sqlite3_prepare_v2(db, "SELECT ga_coef(ga_inv(?1), '1') + ga_norm(?1)", -1, &statement, NULL);
  sqlite3_bind_blob(statement, 1, shifted + 1, sizeof shifted - 1, SQLITE_STATIC);
  check(sqlite3_step(statement) == SQLITE_ROW && sqlite3_column_double(statement, 0) == 2.5,
        "a misaligned blob");
  sqlite3_finalize(statement);
  sqlite3_limit(db, SQLITE_LIMIT_LENGTH, 400);
  check(gives(db, "SELECT ga_blades('8,0')", "error: the limit is 400"),
        "text obeys SQLite's length limit");
  check(gives(db, "SELECT ga_exp(ga('e1+e2+e3+e4+e5+e6+e12+e34+e56+e135', '6,0'))",
              "error: the limit is 400"),
        "and so do blobs");
}

int main(void) {
  sqlite3 *db = open_database(":memory:");
  char *row[2];
  FILE *file = open_data("sql.tsv");
  while (read_row(file, row, 2))
    check(gives(db, row[0], row[1]), "%.90s", row[0]);
  fclose(file);
  check(gives(db,
              "SELECT ga_exact_inv(0.1, '0,0'), ga_inv_mod(13, 2, 16, '0,0'), ga_sqrt_formula('4', "
              "'0,0') ->> '$[1].root'",
              TEST_EXACT ? "10|20165|[-2]" : "error: left out"),
        "exact functions");
  test_statements(db);
  sqlite3_close(db);
  test_threads();
  for (int version = 1; version <= 2; version++) {
    db = open_database(format("%s/format-%d/stored.db", TEST_DATA, version));
    check(gives(db,
                "SELECT count(*), sum(ga_text(m) = printed AND ga_algebra(m) = algebra AND m = "
                "ga(printed, algebra)) FROM stored; PRAGMA integrity_check",
                "8|8;ok"),
          "a database of format %d", version);
    sqlite3_close(db);
  }
  return finish();
}
