/* Each table function must give the rows of a stored copy of itself, in every kind of join. */
#include "connection.h"

typedef struct table_case {
  const char *left, *right, *key, *other;
  bool is_exact;
} table_case;

#define POSES(rows)                                                                                \
  "ga_parse_poses('t x y yaw' || char(10) || replace('" rows "', '/', char(10)), 'pga2')"

static const table_case cases[] = {
    {"ga_terms(ga('1 + 2e1 + 3e2', '3,0'))", "ga_terms(ga('5e1 + 6e2 + 7e3', '3,0'))", "blade",
     "coef", false},
    {"ga_roots(ga('5 + 4e1', '1,0'))", "ga_roots(ga('5 + 4e1', '1,0'), 3)", "root", "isolated",
     false},
    {"ga_quadratic(ga(1, '1,0'), -2, 3)", "ga_quadratic(ga(1, '1,0'), -2)", "root", "isolated",
     false},
    {"ga_riccati(ga(1, '1,0'), 3, 1)", "ga_riccati(ga(1, '1,0'), 3, 1, 2)", "root", "isolated",
     false},
    {"ga_riccati_general(ga(1, '1,0'), 3, 1, 1, 2)", "ga_riccati_general(ga(1, '1,0'), 3, 1, 1)",
     "root", "isolated", false},
    {"ga_split(ga('e12 + 2e34', '4,0'))", "ga_split(ga('e12 + 3e34', '4,0'))", "part", "part",
     false},
    {"ga_family(ga('e1', '2,0'))", "ga_family(ga('e2', '2,0'))", "direction", "direction", false},
    {"ga_eig(ga('2 + e1', '3,0'))", "ga_eig(ga('4 + e1', '3,0'))", "re", "im", false},
    {"ga_projectors(ga('2 + e1', '3,0'))", "ga_projectors(ga('4 + e1', '3,0'))", "re", "projector",
     false},
    {"ga_exact_roots('5 + 4e1', '1,0')", "ga_exact_roots('5 + 4e1', '2,0')", "root", "root", true},
    {"ga_exact_eig('2 + e1', '3,0')", "ga_exact_eig('4 + e1', '3,0')", "re", "im", true},
    {"ga_faddeev(ga('2 + e1', '3,0'))", "ga_faddeev(ga('3 + e1', '2,0'))", "k", "c", false},
    {"ga_exact_faddeev('x + e1', '2,0')", "ga_exact_faddeev('y + e1', '3,0')", "k", "c", true},
    {POSES("1 0 0 0/2 1 0 0/2 2 0 0/4.5 3 0 0/7 0 0 0"),
     POSES("0 0 0 0/2 1 0 0/4.5 3 0 0/7 1 0 0/7 2 0 0/9 0 0 0"), "time", "line", false},
    {POSES("9 0 0 0/2 1 0 0/1 2 0 0/7 3 0 0"), POSES("7 0 0 0/1 1 0 0/8 3 0 0/2 1 0 0/7 1 0 0"),
     "time", "line", false},
    {POSES("9 0 0 0/2 1 0 0/1 2 0 0/7 3 0 0"), POSES("7 0 0 0/1 1 0 0/8 3 0 0"), "line", "time",
     false}};

static char *rows_of(sqlite3 *db, const char *sql) {
  char *found = run_sql(db, sql), *copy = format("%s", found);
  sqlite3_free(found);
  return copy;
}

static char *joined(sqlite3 *db, const table_case *t, const char *left, const char *join,
                    const char *right, const char *condition) {
  return rows_of(db, format("SELECT quote(a.%s), quote(a.%s), quote(b.%s), quote(b.%s) FROM %s a "
                            "%s JOIN %s b ON %s ORDER BY 1, 2, 3, 4",
                            t->key, t->other, t->key, t->other, left, join, right, condition));
}

static void test_joins(sqlite3 *db, const table_case *t) {
  static const char *const joins[] = {"INNER", "CROSS", "LEFT", "RIGHT", "FULL"};
  const char *same = format("a.%s = b.%s", t->key, t->key),
             *conditions[] = {same, format("a.%s < b.%s", t->key, t->key),
                              format("b.%s BETWEEN a.%s - 1 AND a.%s + 2", t->key, t->key, t->key),
                              format("%s OR a.%s = b.%s", same, t->other, t->other)};
  rows_of(db, format("DROP TABLE IF EXISTS l; DROP TABLE IF EXISTS r; CREATE TABLE l AS SELECT * "
                     "FROM %s; CREATE TABLE r AS SELECT * FROM %s",
                     t->left, t->right));
  expect(!strcmp(rows_of(db, "SELECT count(*) > 1 FROM l UNION SELECT count(*) > 1 FROM r"), "1"),
         "both have rows");
  for (size_t i = 0; i < COUNT(joins) * COUNT(conditions) * 3; i++) {
    const char *join = joins[i % COUNT(joins)],
               *condition = conditions[i / COUNT(joins) % COUNT(conditions)];
    const size_t stored = i / COUNT(joins) / COUNT(conditions); /* neither, the left or the right */
    const char *found =
        joined(db, t, stored == 1 ? "l" : t->left, join, stored == 2 ? "r" : t->right, condition);
    /* These versions do not tell any table function its arguments here. Their json_each goes wrong.
     */
    const bool is_withheld = sqlite3_libversion_number() < 3041000 && *join == 'R' && stored != 2;
    expect(is_withheld ? strstr(found, "write LEFT JOIN") != NULL
                       : strncmp(found, "error", 5) != 0 &&
                             !strcmp(found, joined(db, t, "l", join, "r", condition)),
           "%s JOIN ON %s: %s", join, condition, found);
  }
  settle("joins of %.40s on SQLite %s", t->left, sqlite3_libversion());
}

static void test_arguments_under_or(sqlite3 *db) {
  const char *found = rows_of(
      db, "SELECT group_concat(coef) FROM (SELECT coef FROM ga_terms WHERE ga_1 = ga('1 + 2e1', "
          "'1,0') AND coef > 0 OR "
          "ga_1 = ga('3 + 4e1', '1,0') OR ga_1 = ga('1 + 2e1', '1,0') AND grade = 1 ORDER BY 1)");
  check(!strcmp(found, "1.0,2.0,3.0,4.0"), "OR gives each row of each argument once: %s", found);
}

static void test_long_join(sqlite3 *db) {
  sqlite3_stmt *statement;
  rows_of(
      db,
      "CREATE TABLE file AS WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c LIMIT "
      "4000) "
      "SELECT 't x y yaw' || char(10) || group_concat(i || ' 1 2 0.5', char(10)) AS text FROM c");
  sqlite3_prepare_v2(db,
                     "SELECT count(*) FROM ga_parse_poses((SELECT text FROM file), 'pga2') a JOIN "
                     "ga_parse_poses((SELECT text FROM file), 'pga2') b USING (time)",
                     -1, &statement, NULL);
  const bool has_count = sqlite3_step(statement) == SQLITE_ROW;
  const int steps = sqlite3_stmt_status(statement, SQLITE_STMTSTATUS_VM_STEP, 0);
  check(has_count && sqlite3_column_int(statement, 0) == 4000 && steps < 50 * 4000,
        "a join of two files of 4,000 poses takes %d steps", steps);
  sqlite3_finalize(statement);
}

int main(void) {
  sqlite3 *db = open_database(":memory:");
  for (const table_case *t = cases; t < cases + COUNT(cases); t++)
    if (TEST_EXACT || !t->is_exact)
      test_joins(db, t);
  test_arguments_under_or(db);
  test_long_join(db);
  const char *message = rows_of(db, "SELECT * FROM ga_terms()");
  check(strstr(message, "ga_terms takes 1 argument") && !strstr(message, "ga_parse"), "%s",
        message);
  sqlite3_close(db);
  return finish();
}
