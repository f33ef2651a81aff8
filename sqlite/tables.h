/* What the table-valued functions share. */
#ifndef GA_TABLES_H
#define GA_TABLES_H

#include "extension.h"
#include "files/files.h"

typedef struct cursor cursor;

enum { COLUMNS_MOST = 3 };

typedef struct table_kind {
  const char *name, *columns;
  operation_id operation;
  int column_count; /* the hidden arguments follow */
  bool (*advance)(work *, cursor *);
  void (*column)(work *, cursor *);
  /* A bit for each column whose bounds let `advance` skip rows. Such a table keeps its rows once a
   * join scans it again with the same arguments. */
  unsigned bounded_columns;
} table_kind;

typedef struct bounds {
  double least, most;
} bounds;

typedef struct kept_poses {
  pose_row *rows;
  size_t count, capacity;
  bool is_complete, is_out_of_order;
} kept_poses;

struct cursor {
  sqlite3_vtab_cursor base;
  const table_kind *kind;
  invocation in;
  sqlite3_value *arguments[ARGUMENTS_MOST];
  bool has_digest;
  uint64_t digest[2]; /* of the arguments */
  size_t row;
  bounds wanted[COLUMNS_MOST]; /* SQLite still tests each row, so others may be given too */
  bool has_row, isolated;
  bool is_repeated; /* these arguments have been scanned before */
  ga_mv current;
  complex_walk terms;
  pose_row pose;
  kept_poses kept;
  work_mark before_rows;
  int wanted_column;
  work work;
};

/* rows.c */
extern const table_kind table_kinds[];
extern const size_t table_kind_count;

/* pose_rows.c */
enum { TIME_COLUMN, MOTOR_COLUMN, LINE_COLUMN };
bool next_pose_row(work *w, cursor *c);
void pose_column(work *w, cursor *c);

/* row_keys.c */
bool has_same_arguments(const cursor *c, int count, sqlite3_value **values);
/* SQLite remembers by this key which rows an OR or a RIGHT JOIN has met. So it is the same in
 * every scan of the same arguments, and differs between arguments. */
void result_row_key(cursor *c, sqlite3_context *context);

#endif
