/* Reads a pose file up to its first row, and settles what the columns mean. */
#include "files/reader.h"

#include "algebra/call.h"

#include <string.h>

enum {
  /* This many numbers make a line a row, unless a header follows it. */
  POSE_NUMBERS_LEAST = 5,
  /* This many known names make a line a header. */
  POSE_NAMES_LEAST = 3,
  /* A header is sought this far below a title. OptiTrack's Motive writes six lines between them. */
  TITLE_LINES_MOST = 12
};

#define ASK_FOR_COLUMNS "pass the argument columns, such as 'time x y z qw qx qy qz'"

bool is_comment(const char *line) {
  line += strspn(line, " \t\"");
  return *line == '#' || *line == '%' || !strncmp(line, "//", 2);
}

bool is_empty(const char *line) {
  return !line[strspn(line, " \t,;|\"")];
}

const char *scan_cell(slice cell, char separator, decimal *d) {
  const char *digits = cell.start + (cell.length && (*cell.start == '-' || *cell.start == '+'));
  const bool may_have_comma = separator != ',' || memchr(cell.start, ',', cell.length);
  const char *end = decimal_scan(digits, may_have_comma ? ',' : '.', true, d);
  return end == digits ? cell.start : end;
}

bool is_graph_line(const char *line) {
  line += strspn(line, " \t\"");
  return !strncmp(line, "VERTEX_", 7) || !strncmp(line, "EDGE_", 5) ||
         !strncmp(line, "PARAMS_", 7) || (!strncmp(line, "FIX", 3) && !is_letter(line[3]));
}

static bool is_number(slice cell, char separator) {
  return cell.length && scan_cell(cell, separator, &(decimal){0}) == cell.start + cell.length;
}

/* What programs write for a number that they lack. A line of these is a bad row, not a title. */
static bool is_missing_value(slice cell) {
  const size_t sign = cell.length && (*cell.start == '-' || *cell.start == '+');
  const slice word = {cell.start + sign, cell.length - sign};
  return is_nonfinite_word(word) || slice_is(word, "none") || slice_is(word, "null") ||
         slice_is(word, "na") || slice_is(word, "n/a") || slice_is(word, "#n/a") ||
         slice_is(word, "nan(ind)");
}

static size_t count_numbers(const cells *c, char separator) {
  size_t count = 0;
  for (size_t i = 0; i < c->filled && i < LIMIT_POSE_COLUMNS; i++)
    count += is_number(c->items[i], separator) || is_missing_value(c->items[i]);
  return count;
}

/* Splits the line in the way that gives the most numbers, and returns how many. Tabs are blanks
 * unless the header shows that they enclose empty cells or text. */
static size_t split_best(pose_reader *r) {
  size_t most = 0, cells_then = 0;
  r->separator = ' ';
  for (const char *separator = " \t;|,"; *separator; separator++) {
    split_cells(r->lines.text, *separator, r->cells);
    /* 1,5;2,5 has as many numbers between its commas, but these cut through cells */
    const size_t count =
        *separator == ',' && r->separator == ';' ? 0 : count_numbers(r->cells, *separator);
    if (count > most || (count == most && (*separator == '\t' ? r->cells->count == r->header.count
                                                              : r->cells->filled < cells_then))) {
      most = count;
      cells_then = r->cells->filled;
      r->separator = *separator;
    }
  }
  split_cells(r->lines.text, r->separator, r->cells);
  return most;
}

typedef struct preamble {
  size_t header_line, title_line; /* the last of each; 0 if there is none */
  size_t title_cells;
  bool is_closed; /* by a header that is no comment, so that the rows follow */
  bool mentions_points;
} preamble;

static bool header_follows(work *w, pose_reader *r) {
  const work_mark mark = work_here(w);
  line_reader ahead = r->lines;
  ahead.text = work_resize(w, NULL, ahead.capacity, 1);
  cells *scratch = NEW(w, cells, 2);
  bool is_found = false;
  for (int i = 0; i < TITLE_LINES_MOST && !is_found && next_line(w, &ahead); i++)
    is_found =
        !is_comment(ahead.text) && read_header(ahead.text, NULL, scratch).known >= POSE_NAMES_LEAST;
  work_release(w, mark);
  return is_found;
}

/* For a line that is no comment and no complete header. It leaves the line in its cells. */
static bool is_row(work *w, pose_reader *r, const preamble *p) {
  const size_t numbers = split_best(r);
  const bool starts_with_number = r->cells->filled && is_number(r->cells->items[0], r->separator);
  if (p->is_closed || is_graph_line(r->lines.text) ||
      (p->header_line && starts_with_number && r->cells->filled == r->header.count))
    return true;
  return (2 * numbers > r->cells->filled || numbers >= POSE_NUMBERS_LEAST) &&
         (starts_with_number || !header_follows(w, r));
}

/* Reads up to the first row, and keeps the best header on the way. */
static preamble read_preamble(work *w, pose_reader *r) {
  preamble p = {0};
  char *above = work_resize(w, NULL, 1, 1);
  for (*above = '\0'; next_line(w, &r->lines);) {
    const char *line = r->lines.text;
    work_poll(w);
    p.mentions_points |= is_comment(line) && strstr(line, "POINTS2D[]");
    if (is_empty(line) || (p.header_line && read_units(line, &r->header, r->cells)))
      continue;
    const header h = read_header(line, above, r->cells);
    const bool is_complete = !missing_column(&h, r->space);
    if ((r->has_line = !is_comment(line) && !is_complete && is_row(w, r, &p)))
      break;
    const bool has_complete = p.header_line && !missing_column(&r->header, r->space);
    if (is_complete ? !p.is_closed : !has_complete && h.known >= POSE_NAMES_LEAST) {
      r->header = h;
      p.header_line = r->lines.number;
      p.is_closed = is_complete && !is_comment(line);
    } else if (!is_comment(line)) {
      p.title_line = r->lines.number;
      split_cells(line, (char)(strchr(line, ';') ? ';' : strchr(line, ',') ? ',' : ' '), r->cells);
      p.title_cells = r->cells->filled;
    }
    above = memcpy(work_resize(w, above, strlen(line) + 1, 1), line, strlen(line) + 1);
  }
  return p;
}

static header named_columns(work *w, pose_reader *r, slice columns) {
  line_reader lines = lines_of(w, columns);
  buffer names = buffer_new(w);
  while (next_line(w, &lines))
    buffer_format(&names, "%s ", lines.text);
  r->is_guessed = slice_is(columns, "tum");
  const header h = read_header(r->is_guessed                ? tum_columns
                               : slice_is(columns, "kitti") ? kitti_columns
                                                            : names.text,
                               NULL, r->cells);
  if (missing_column(&h, r->space))
    work_fail(w, GA_OPTION, "columns lacks %s; name them in order, as in 'time x y z qw qx qy qz'",
              missing_column(&h, r->space));
  if (h.repeated)
    work_fail(w, GA_OPTION, "columns repeats a name, at place %zu", h.repeated);
  return h;
}

static const char *usual_columns(work *w, pose_reader *r, preamble p) {
  const size_t count = r->cells->filled, line = r->lines.number;
  if (p.title_line && p.title_cells == count)
    work_fail(w, GA_PARSE, "line %zu: the names in this header are not known; " ASK_FOR_COLUMNS,
              p.title_line);
  r->is_guessed = true;
  r->form = count == 16                                   ? MATRIX_ROWS
            : count == 4 && r->space.kind != VECTOR_MODEL ? MATRIX_LINES
                                                          : PLAIN_ROWS;
  if (r->space.d == 3 &&
      (count == 12 || r->form != PLAIN_ROWS || (count == 8 && r->separator <= ' ')))
    return count == 8    ? tum_columns
           : count == 12 ? kitti_columns
                         : text_format(w, "%s a b c d", kitti_columns);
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

static void check_header(work *w, pose_reader *r, preamble p) {
  const char *missing = missing_column(&r->header, r->space);
  if (missing)
    work_fail(w, GA_PARSE, "line %zu: the header has no column %s%s; " ASK_FOR_COLUMNS,
              p.header_line, missing,
              *missing == 'q' ? ", so the order of the quaternion cannot be known" : "");
  if (r->header.repeated)
    work_fail(w, GA_PARSE,
              "line %zu, column %zu: the header names this quantity twice; " ASK_FOR_COLUMNS,
              p.header_line, r->header.repeated);
  if (!p.is_closed && r->has_line && r->cells->count < r->header.count &&
      last_named(&r->header) <= r->cells->count)
    r->header.count = r->cells->count; /* the comment goes on after the names */
}

static void check_angles(work *w, const pose_reader *r, size_t line) {
  const header *h = &r->header;
  if (rotation_role(h, r->space) != ROLE_ANGLE)
    return;
  if (h->is_theta && h->has_euler_letter)
    work_fail(w, GA_PARSE,
              "line %zu: beside phi or psi, theta may be the pitch and not the heading; pass the "
              "argument columns, and name the heading yaw",
              line);
  const bool has_degrees =
      h->units[0] == UNIT_DEGREES || h->units[1] == UNIT_DEGREES || h->units[2] == UNIT_DEGREES;
  for (unsigned i = 0; i < (r->space.d == 3 ? 3u : 1u); i++)
    if (h->units[i] == UNIT_UNKNOWN || (h->units[i] == UNIT_UNSAID && has_degrees))
      work_fail(w, GA_PARSE,
                "line %zu, column %zu: the unit of this angle is unclear; pass the argument "
                "columns, with a name such as yaw_deg or yaw_rad",
                line, h->column[ROLE_ANGLE + i]);
}

/* Leaves the time in ROLE_TIME. A column of dates gives way to one of numbers. */
static void choose_time(pose_reader *r) {
  size_t *column = r->header.column, chosen = 0;
  for (role kind = ROLE_FRACTION; kind--;) {
    const size_t own = column[kind];
    const bool has_number = own && r->has_line && own <= r->cells->count &&
                            (is_number(r->cells->items[own - 1], r->separator) ||
                             is_missing_value(r->cells->items[own - 1]));
    chosen = has_number || (own && !chosen && kind != ROLE_CLOCK) ? own : chosen;
  }
  const size_t fraction = column[ROLE_FRACTION];
  column[ROLE_TIME] = chosen ? chosen : fraction;
  column[ROLE_FRACTION] =
      chosen && (fraction == chosen + 1 || fraction + 1 == chosen) ? fraction : 0;
}

static void use_given_columns(pose_reader *r, header given) {
  const size_t count = r->header.count > r->cells->filled && r->header.count <= r->cells->count
                           ? r->header.count
                           : r->cells->filled;
  for (role angle = ROLE_ANGLE; angle <= ROLE_ROLL; angle++) /* the file may know a unit */
    for (role own = ROLE_ANGLE; own <= ROLE_ROLL; own++)
      if (given.units[angle - ROLE_ANGLE] == UNIT_UNSAID &&
          given.column[angle] == r->header.column[own])
        given.units[angle - ROLE_ANGLE] = r->header.units[own - ROLE_ANGLE];
  r->header = given;
  r->header.count = count > given.count ? count : given.count;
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
  r->form = p.mentions_points ? ALTERNATING_ROWS : PLAIN_ROWS;
  if (has_columns) {
    use_given_columns(r, given);
  } else if (r->has_line && is_graph_line(r->lines.text)) {
    r->form = GRAPH_ROWS;
    r->header = read_header(r->space.d == 3 ? "tag time x y z qx qy qz qw" : "tag time x y angle",
                            NULL, r->cells);
    return;
  } else if (p.header_line) {
    check_header(w, r, p);
  } else if (r->has_line) {
    r->header = read_header(usual_columns(w, r, p), NULL, r->cells);
    return;
  }
  check_angles(w, r, p.header_line ? p.header_line : r->lines.number);
  choose_time(r);
}
