/* The rows of a pose file, one at a time. */
#include "files/files.h"
#include "geometry/geometry.h"

#include <math.h>
#include <string.h>

enum {
  /* This many numbers make a line a row, whatever else it holds. */
  POSE_NUMBERS_LEAST = 5,
  /* This many known names make a line a header. */
  POSE_NAMES_LEAST = 3
};

#define ASK_FOR_COLUMNS "pass the argument columns, such as 'time x y z qw qx qy qz'"

struct pose_reader {
  line_reader lines;
  model space;
  header header;
  char separator, decimal_mark; /* the second is 0 until one is seen */
  bool has_line;                /* the current one is a row that has not been given */
  size_t rows;
  cells cells;
};

static bool is_comment(const char *line) {
  line += strspn(line, " \t\"");
  return *line == '#' || *line == '%' || !strncmp(line, "//", 2);
}

static bool is_empty(const char *line) {
  return !line[strspn(line, " \t,;|\"")];
}

/* The end of the number that starts the cell, or its start if there is none. */
static const char *scan_cell(slice cell, char separator, decimal *d) {
  const char *digits = cell.start + (cell.length && (*cell.start == '-' || *cell.start == '+'));
  const bool may_have_comma = separator != ',' || memchr(cell.start, ',', cell.length);
  const char *end = decimal_scan(digits, may_have_comma ? ',' : '.', true, d);
  return end == digits ? cell.start : end;
}

static size_t count_numbers(const cells *c, char separator) {
  size_t count = 0;
  for (size_t i = 0; i < c->filled && i < LIMIT_POSE_COLUMNS; i++) {
    const slice cell = c->items[i];
    count +=
        cell.length && (scan_cell(cell, separator, &(decimal){0}) == cell.start + cell.length ||
                        is_nonfinite_word(cell));
  }
  return count;
}

/* Splits the line in the way that gives the most numbers, and returns how many. Tabs are blanks
 * unless the header shows that they enclose empty cells or text. */
static size_t split_best(pose_reader *r) {
  size_t most = 0, cells_then = 0;
  r->separator = ' ';
  for (const char *separator = " \t;|,"; *separator; separator++) {
    split_cells(r->lines.text, *separator, &r->cells);
    /* 1,5;2,5 has as many numbers between its commas, but these cut through cells */
    const size_t count =
        *separator == ',' && r->separator == ';' ? 0 : count_numbers(&r->cells, *separator);
    if (count > most || (count == most && (*separator == '\t' ? r->cells.count == r->header.count
                                                              : r->cells.filled < cells_then))) {
      most = count;
      cells_then = r->cells.filled;
      r->separator = *separator;
    }
  }
  split_cells(r->lines.text, r->separator, &r->cells);
  return most;
}

typedef struct preamble {
  size_t header_line, title_line; /* the last of each; 0 if there is none */
  size_t title_cells;
  bool is_closed; /* by a header that is no comment, so that the rows follow */
} preamble;

/* Reads up to the first row, and keeps the best header on the way. */
static preamble read_preamble(work *w, pose_reader *r) {
  preamble p = {0};
  while (next_line(w, &r->lines)) {
    const char *line = r->lines.text;
    work_poll(w);
    if (is_empty(line))
      continue;
    const header h = read_header(line, &r->cells);
    const bool is_complete = !missing_column(&h, r->space);
    const size_t numbers = is_comment(line) ? 0 : split_best(r);
    r->has_line = !is_comment(line) && !is_complete &&
                  (p.is_closed || 2 * numbers > r->cells.filled || numbers >= POSE_NUMBERS_LEAST);
    if (r->has_line)
      break;
    const bool has_complete = p.header_line && !missing_column(&r->header, r->space);
    if (is_complete ? !p.is_closed : !has_complete && h.known >= POSE_NAMES_LEAST) {
      r->header = h;
      p.header_line = r->lines.number;
      p.is_closed = is_complete && !is_comment(line);
    } else if (!is_comment(line)) {
      p.title_line = r->lines.number;
      split_cells(line, (char)(strchr(line, ';') ? ';' : strchr(line, ',') ? ',' : ' '), &r->cells);
      p.title_cells = r->cells.filled;
    }
  }
  return p;
}

static header named_columns(work *w, pose_reader *r, slice columns) {
  const char *text = slice_is(columns, "tum")     ? tum_columns
                     : slice_is(columns, "kitti") ? kitti_columns
                                                  : text_to_plain(w, columns);
  const header h = read_header(text, &r->cells);
  if (missing_column(&h, r->space))
    work_fail(w, GA_OPTION, "columns lacks %s; name them in order, as in 'time x y z qw qx qy qz'",
              missing_column(&h, r->space));
  if (h.repeated)
    work_fail(w, GA_OPTION, "columns repeats a name, at place %zu", h.repeated);
  return h;
}

static header usual_columns(work *w, pose_reader *r, preamble p) {
  const size_t count = r->cells.filled, line = r->lines.number;
  if (p.title_line && p.title_cells == count)
    work_fail(w, GA_PARSE, "line %zu: the names in this header are not known; " ASK_FOR_COLUMNS,
              p.title_line);
  if (r->space.d == 3 && (count == 12 || (count == 8 && r->separator <= ' ')))
    return read_header(count == 8 ? tum_columns : kitti_columns, &r->cells);
  work_fail(
      w, GA_PARSE,
      "line %zu: %zu columns and no header, so the order of %s cannot be known; " ASK_FOR_COLUMNS,
      line, count, r->space.d == 3 && count >= 7 ? "the quaternion" : "the columns");
}

static size_t last_named(const header *h) {
  size_t last = 0;
  for (role which = 0; which < ROLE_COUNT; which++)
    last = h->column[which] > last ? h->column[which] : last;
  return last;
}

void run_parse_poses(work *w, call *c) {
  pose_reader *r = c->out->poses = ZEROS(w, pose_reader, 1);
  r->space = require_pose_model(w, c->algebra);
  r->lines = lines_of(w, c->in->text);
  const bool has_columns = c->count > 1 && c->in[1].text.length;
  const header given = has_columns ? named_columns(w, r, c->in[1].text) : (header){0};
  const preamble p = read_preamble(w, r);
  if (!r->has_line && p.title_line && !p.header_line)
    work_fail(w, GA_PARSE,
              "line %zu: text and no poses found; pass the content of a file, not its name",
              p.title_line);
  if (has_columns) {
    const size_t count = r->header.count > r->cells.filled && r->header.count <= r->cells.count
                             ? r->header.count
                             : r->cells.filled;
    r->header = given;
    r->header.count = count > given.count ? count : given.count;
  } else if (!p.header_line) {
    r->header = r->has_line ? usual_columns(w, r, p) : r->header;
  } else if (missing_column(&r->header, r->space)) {
    const char *missing = missing_column(&r->header, r->space);
    work_fail(w, GA_PARSE, "line %zu: the header has no column %s%s; " ASK_FOR_COLUMNS,
              p.header_line, missing,
              *missing == 'q' ? ", so the order of the quaternion cannot be known" : "");
  } else if (r->header.repeated) {
    work_fail(w, GA_PARSE,
              "line %zu, column %zu: the header names this quantity twice; " ASK_FOR_COLUMNS,
              p.header_line, r->header.repeated);
  } else if (!p.is_closed && r->has_line && r->cells.count < r->header.count &&
             last_named(&r->header) <= r->cells.count) {
    r->header.count = r->cells.count; /* the comment goes on after the names */
  }
}

static _Noreturn void fail_cell(work *w, const pose_reader *r, role which, ga_status status,
                                const char *cause) {
  work_fail(w, status, "line %zu, column %zu (%s): %s", r->lines.number, r->header.column[which],
            role_name(which), cause);
}

static slice cell_of(const pose_reader *r, role which) {
  return r->cells.items[r->header.column[which] - 1];
}

static double read_cell(work *w, pose_reader *r, role which) {
  const slice cell = cell_of(r, which);
  decimal d;
  if (!cell.length)
    fail_cell(w, r, which, GA_PARSE, "an empty cell");
  const bool is_number = scan_cell(cell, r->separator, &d) == cell.start + cell.length;
  const double size = is_number ? decimal_value(w, d) : 0;
  const size_t sign = *cell.start == '-' || *cell.start == '+';
  if (!isfinite(size) ||
      (!is_number && is_nonfinite_word((slice){cell.start + sign, cell.length - sign})))
    fail_cell(w, r, which, GA_NONFINITE,
              text_format(w, "'%s' is not finite", excerpt_of(cell).text));
  if (!is_number)
    fail_cell(w, r, which, GA_PARSE, text_format(w, "'%s' is not a number", excerpt_of(cell).text));
  if (d.fraction.length && r->decimal_mark && r->decimal_mark != d.fraction.start[-1])
    fail_cell(w, r, which, GA_PARSE,
              "the file mixes decimal points and commas; remove any that separate thousands");
  if (d.fraction.length)
    r->decimal_mark = d.fraction.start[-1];
  return *cell.start == '-' ? -size : size;
}

static bool read_whole(slice cell, int64_t *whole) {
  const bool negative = *cell.start == '-';
  *whole = 0;
  for (size_t i = negative || *cell.start == '+'; i < cell.length; i++)
    if (!is_digit(cell.start[i]) || __builtin_mul_overflow(*whole, 10, whole) ||
        __builtin_add_overflow(*whole, (negative ? -1 : 1) * (cell.start[i] - '0'), whole))
      return false;
  return true;
}

static void read_time(work *w, pose_reader *r, pose_row *row) {
  const size_t *column = r->header.column;
  const role which = column[ROLE_TIME] ? ROLE_TIME : ROLE_STAMP;
  row->time = column[which] ? read_cell(w, r, which) : (double)r->rows;
  row->whole_time = (int64_t)r->rows;
  row->is_time_whole = !column[which] || read_whole(cell_of(r, which), &row->whole_time);
  if (column[which] && column[ROLE_NANOSECONDS] == column[which] + 1) {
    row->time += read_cell(w, r, ROLE_NANOSECONDS) / 1e9;
    row->is_time_whole = false;
  }
}

static void read_rotation(work *w, pose_reader *r, double *rotation) {
  double m[9];
  if (r->space.d == 2) {
    *rotation = read_cell(w, r, ROLE_ANGLE) * (r->header.is_in_degrees ? acos(-1) / 180 : 1);
  } else if (r->header.column[ROLE_QW]) {
    for (unsigned i = 0; i < 4; i++)
      rotation[i] = read_cell(w, r, ROLE_QW + i);
    if (rotation[0] == 0 && rotation[1] == 0 && rotation[2] == 0 && rotation[3] == 0)
      fail_cell(w, r, ROLE_QW, GA_PARSE, "the quaternion is zero, so it is no rotation");
  } else {
    for (unsigned i = 0; i < 9; i++)
      m[i] = read_cell(w, r, ROLE_MATRIX + i);
    if (!(quaternion_of_matrix(m, 3, 1, rotation) <= VERSOR_TOLERANCE))
      fail_cell(
          w, r, ROLE_MATRIX, GA_PARSE,
          text_format(w, "the matrix is no rotation, nor within %.0e of one", VERSOR_TOLERANCE));
  }
}

bool next_pose(work *w, pose_reader *r, pose_row *row) {
  for (; !r->has_line; r->has_line = !is_empty(r->lines.text) && !is_comment(r->lines.text)) {
    work_poll(w);
    if (!next_line(w, &r->lines))
      return false;
  }
  r->has_line = false;
  row->line = r->lines.number;
  split_cells(r->lines.text, r->separator, &r->cells);
  const size_t wanted = r->header.count,
               found = r->cells.count < wanted ? r->cells.count : r->cells.filled;
  if (r->cells.count < wanted || found > wanted)
    work_fail(w, GA_PARSE, "line %zu, column %zu: %zu columns wanted, %zu found%s", row->line,
              (found < wanted ? found : wanted) + 1, wanted, found,
              found > wanted && r->separator == ','
                  ? "; quote decimal commas, or separate with semicolons"
                  : "");
  read_time(w, r, row);
  const unsigned positions = r->space.kind == VECTOR_MODEL ? 0 : r->space.d;
  for (unsigned k = 0; k < positions; k++)
    row->pose[k] = read_cell(w, r, ROLE_X + k);
  read_rotation(w, r, row->pose + positions);
  r->rows++;
  return true;
}
