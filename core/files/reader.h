/* What layout.c finds out from the start of a file, and poses.c needs for its rows. */
#ifndef GA_READER_H
#define GA_READER_H

#include "files/files.h"

typedef enum row_form {
  PLAIN_ROWS,
  GRAPH_ROWS,       /* g2o: only the lines of vertices are poses */
  ALTERNATING_ROWS, /* COLMAP: a line of points follows each pose */
  MATRIX_ROWS,      /* a 4 x 4 matrix on one line */
  MATRIX_LINES      /* the same on four lines */
} row_form;

struct pose_reader {
  line_reader lines;
  model space;
  header header;
  row_form form;
  char separator, decimal_mark; /* the second is 0 until one is seen */
  bool has_line;                /* the current one is a row that has not been given */
  bool is_guessed;              /* the file does not name its columns, nor did the user */
  size_t rows;
  cells cells[2]; /* of the current line, and room for those of another */
};

bool is_comment(const char *line);
bool is_empty(const char *line);
/* The end of the number that starts the cell, or its start if there is none. */
const char *scan_cell(slice cell, char separator, decimal *d);
/* Whether the line starts with a tag of g2o. */
bool is_graph_line(const char *line);

#endif
