/* SQL, against SQLite's own functions on the same rows. */
#include "bench.h"

#include <sqlite3.h>

static sqlite3 *db;

static void execute(void *sql) {
  if (sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK)
    return;
  fprintf(stderr, "bench: %s\n", sqlite3_errmsg(db));
  exit(1);
}

static void compare_sql(const char *work, char *ours, const char *baseline, char *theirs,
                        double items, double target) {
  print_row(work, baseline,
            compare((job){execute, NULL, ours}, (job){execute, NULL, theirs}, items), target);
}

static void fill_table(const char *name, int rows, const char *algebra, int length) {
  const char *columns = "";
  for (int i = 0; i < length; i++)
    columns = format("%s, random() / 9e18", columns);
  execute(format("DROP TABLE IF EXISTS %s; CREATE TABLE %s AS WITH RECURSIVE c(i) AS (SELECT 1 "
                 "UNION ALL SELECT i + 1 FROM c LIMIT %d) "
                 "SELECT ga_make('%s'%s) m FROM c",
                 name, name, rows, algebra, columns));
}

static void run_motors(const char *algebra) {
  static const struct {
    const char *call;
    double target;
  } rows[] = {{"ga_coef(m, 'e12')", 2}, {"ga_reverse(m)", 2}, {"ga_reverse(p)", 2},
              {"ga_apply(m, p)", 3},    {"ga_rdiv(m, m)", 3}, {"ga_mul(m, '0.6 + 0.8e12')", 3},
              {"ga_text(m)", 20},       {"ga_sqrt(m)", 0},    {"ga_x(p)", 0},
              {"ga_fit(p, p)", 4}};
  const char *three = "random() / 9e18, random() / 9e18, random() / 9e18";
  execute(format("DROP TABLE IF EXISTS t; CREATE TABLE t AS WITH RECURSIVE c(i) AS (SELECT 1 UNION "
                 "ALL SELECT i + 1 FROM c LIMIT 20000) "
                 "SELECT ga_from_pose('%s', %s, 1, %s) m, ga_point('%s', %s) p FROM c",
                 algebra, three, three, algebra, three));
  for (size_t i = 0; i < COUNT(rows); i++)
    compare_sql(
        format("SQL, %s, %s", rows[i].call, algebra),
        format(strstr(rows[i].call, "fit") ? "SELECT length(%s) FROM t" : "SELECT count(%s) FROM t",
               rows[i].call),
        "substr(m, 1)", "SELECT count(substr(m, 1)) FROM t", 20000, rows[i].target);
}

void run_sql(void) {
  sqlite3_open(":memory:", &db);
  sqlite3_enable_load_extension(db, 1);
  execute(format("SELECT load_extension('%s')", TEST_EXTENSION));
  run_motors("pga3");
  run_motors("cga3");
  for (int large = 0; large < 2; large++) {
    fill_table("t", 20000, large ? "4,1" : "3,0", large ? 32 : 8);
    compare_sql(format("SQL, count(ga_inv(m)), Cl(%s)", large ? "4,1" : "3,0"),
                "SELECT count(ga_inv(m)) FROM t", "count(substr(m, 1))",
                "SELECT count(substr(m, 1)) FROM t", 20000, large ? 4 : 2);
  }
  fill_table("t", 500000, "3,0", 8);
  fill_table("tenth", 50000, "3,0", 8);
  print_row("SQL, ga_inv, 500,000 rows", "a tenth of them",
            compare_with_tenth((job){execute, NULL, "SELECT count(ga_inv(m)) FROM t"},
                               (job){execute, NULL, "SELECT count(ga_inv(m)) FROM tenth"}),
            11);
  compare_sql("SQL, ga_sum, 500,000 rows", "SELECT ga_sum(m) FROM t", "a tenth of them",
              "SELECT ga_sum(m) FROM tenth", 1, 0);
  compare_sql("SQL, ga_sum, window of 10,000 rows",
              "SELECT count(s) FROM (SELECT ga_sum(m) OVER (ROWS 10000 PRECEDING) s FROM tenth)",
              "window of 1,000",
              "SELECT count(s) FROM (SELECT ga_sum(m) OVER (ROWS 1000 PRECEDING) s FROM tenth)", 1,
              0);
  sqlite3_close(db);
}
