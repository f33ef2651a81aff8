/* The rows of a pose file, one at a time. */
#include "files/reader.h"
#include "geometry/geometry.h"

#include <math.h>
#include <string.h>

/* Four numbers that are further from length 1 are no quaternion, unless the file says so. */
#define GUESSED_LENGTH_TOLERANCE 1e-2
/* A roll or a pitch of more radians is surely in degrees. */
#define TILT_MOST 7.0

static _Noreturn void fail_cell(work *w, const pose_reader *r, role which, ga_status status,
                                const char *cause) {
  work_fail(w, status, "line %zu, column %zu (%s): %s", r->lines.number, r->header.column[which],
            role_name(which), cause);
}

static slice cell_of(const pose_reader *r, role which) {
  return r->cells->items[r->header.column[which] - 1];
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
  row->time = column[ROLE_TIME] ? read_cell(w, r, ROLE_TIME) : (double)r->rows;
  row->whole_time = (int64_t)r->rows;
  row->is_time_whole = !column[ROLE_TIME] || read_whole(cell_of(r, ROLE_TIME), &row->whole_time);
  if (column[ROLE_FRACTION]) {
    row->time += read_cell(w, r, ROLE_FRACTION) / r->header.fractions_per_second;
    row->is_time_whole = false;
  }
}

static double read_angle(work *w, pose_reader *r, role which) {
  const angle_unit unit = r->header.units[which - ROLE_ANGLE];
  const double angle = read_cell(w, r, which);
  if (unit == UNIT_UNSAID && r->space.d == 3 && which != ROLE_ANGLE && fabs(angle) > TILT_MOST)
    fail_cell(w, r, which, GA_PARSE,
              "this is more than a turn in radians; if it is in degrees, say so with a name such "
              "as roll_deg");
  return unit == UNIT_DEGREES ? angle * (acos(-1) / 180) : angle;
}

static void read_quaternion(work *w, pose_reader *r, double *rotation) {
  double q[4];
  for (unsigned i = 0; i < 4; i++)
    q[i] = r->header.column[ROLE_QW + i] ? read_cell(w, r, ROLE_QW + i) : 0;
  if (q[0] == 0 && q[1] == 0 && q[2] == 0 && q[3] == 0)
    fail_cell(w, r, ROLE_QW, GA_PARSE, "the quaternion is zero, so it is no rotation");
  const double length2 = q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3];
  if (r->is_guessed && !(fabs(sqrt(length2) - 1) <= GUESSED_LENGTH_TOLERANCE))
    fail_cell(w, r, ROLE_QW, GA_PARSE,
              text_format(w,
                          "the quaternion has length %.4g, so the columns are not TUM's '%s'; name "
                          "them in the argument columns",
                          values_length(q, 4), tum_columns));
  if (r->space.d == 3)
    memcpy(rotation, q, sizeof q);
  else if (hypot(q[1], q[2]) <= GUESSED_LENGTH_TOLERANCE * hypot(q[0], q[3]))
    *rotation = 2 * atan2(q[3], q[0]);
  else
    fail_cell(w, r, ROLE_QW, GA_PARSE,
              "the quaternion turns out of the plane; read the file in a model of 3 dimensions");
}

static void rotation_of_matrix(work *w, const pose_reader *r, const double *m, size_t row_step,
                               double *rotation) {
  if (!(quaternion_of_matrix(m, row_step, 1, rotation) <= TYPED_MATRIX_TOLERANCE))
    fail_cell(w, r, ROLE_MATRIX, GA_PARSE,
              text_format(w, "the matrix is no rotation, nor within %.0e of one",
                          TYPED_MATRIX_TOLERANCE));
}

static void read_rotation(work *w, pose_reader *r, double *rotation) {
  const role first = rotation_role(&r->header, r->space);
  double numbers[9];
  if (first == ROLE_QW) {
    read_quaternion(w, r, rotation);
  } else if (r->space.d == 2) {
    *rotation = read_angle(w, r, ROLE_ANGLE);
  } else if (first == ROLE_ANGLE) {
    for (unsigned i = 0; i < 3; i++)
      numbers[i] = read_angle(w, r, ROLE_ANGLE + i);
    quaternion_of_angles(numbers[0], numbers[1], numbers[2], rotation);
  } else {
    for (unsigned i = 0; i < 9; i++)
      numbers[i] = read_cell(w, r, ROLE_MATRIX + i);
    rotation_of_matrix(w, r, numbers, 3, rotation);
  }
}

/* Of g2o's lines, only the vertices that are poses count. */
static bool is_pose_line(work *w, const pose_reader *r) {
  const char *line = r->lines.text + strspn(r->lines.text, " \t\"");
  if (is_empty(line) || is_comment(line) || r->form != GRAPH_ROWS)
    return !is_empty(line) && !is_comment(line);
  const char *own = r->space.d == 3 ? "VERTEX_SE3:QUAT" : "VERTEX_SE2";
  const slice tag = {line, strcspn(line, " \t\",;|")};
  const bool is_own = tag.length == strlen(own) && !memcmp(line, own, tag.length);
  if (!is_own && (!strncmp(line, "VERTEX_SE", 9) || !is_graph_line(line)))
    work_fail(w, GA_PARSE, "line %zu: %s found, but a pose of %u dimensions is a %s",
              r->lines.number, excerpt_of(tag).text, r->space.d, own);
  return is_own;
}

/* Splits the next line of numbers into the cells. False at the end. */
static bool next_cells(work *w, pose_reader *r, size_t wanted) {
  while (!r->has_line || (r->form == GRAPH_ROWS && !is_pose_line(w, r))) {
    work_poll(w);
    if (!next_line(w, &r->lines))
      return r->has_line = false;
    r->has_line = r->form == GRAPH_ROWS || is_pose_line(w, r);
  }
  r->has_line = false;
  split_cells(r->lines.text, r->separator, r->cells);
  const size_t found = r->cells->count < wanted ? r->cells->count : r->cells->filled;
  if (r->cells->count < wanted || found > wanted)
    work_fail(w, GA_PARSE, "line %zu, column %zu: %zu columns wanted, %zu found%s", r->lines.number,
              (found < wanted ? found : wanted) + 1, wanted, found,
              found > wanted && r->separator == ','
                  ? "; quote decimal commas, or separate with semicolons"
                  : "");
  return true;
}

/* The cells hold its first line. Its entries pass through the column of r11, one by one. */
static void read_whole_matrix(work *w, pose_reader *r, size_t per_line, pose_row *row) {
  double m[16];
  for (size_t i = 0; i < 16; i++) {
    if (i && i % per_line == 0 && !next_cells(w, r, per_line))
      work_fail(w, GA_PARSE,
                "line %zu: 4 columns and no header, and the lines do not make up 4x4 matrices; "
                "pass the argument columns",
                row->line);
    r->header.column[ROLE_MATRIX] = i % per_line + 1;
    m[i] = read_cell(w, r, ROLE_MATRIX);
  }
  r->header.column[ROLE_MATRIX] = 1;
  if (fabs(m[12]) + fabs(m[13]) + fabs(m[14]) + fabs(m[15] - 1) > TYPED_MATRIX_TOLERANCE)
    work_fail(w, GA_PARSE,
              "line %zu: without a header these numbers are read as a 4x4 matrix, but its last row "
              "is not 0 0 0 1; pass the argument columns",
              r->lines.number);
  const unsigned positions = r->space.kind == VECTOR_MODEL ? 0 : 3;
  for (unsigned k = 0; k < positions; k++)
    row->pose[k] = m[4 * k + 3];
  rotation_of_matrix(w, r, m, 4, row->pose + positions);
}

bool next_pose(work *w, pose_reader *r, pose_row *row) {
  const size_t wanted = r->form == MATRIX_LINES ? 4 : r->header.count;
  if ((r->form == ALTERNATING_ROWS && r->rows && !next_line(w, &r->lines)) ||
      !next_cells(w, r, wanted))
    return false;
  row->line = r->lines.number;
  read_time(w, r, row);
  if (r->form == MATRIX_ROWS || r->form == MATRIX_LINES) {
    read_whole_matrix(w, r, wanted, row);
  } else {
    const unsigned positions = r->space.kind == VECTOR_MODEL ? 0 : r->space.d;
    for (unsigned k = 0; k < positions; k++)
      row->pose[k] = r->header.column[ROLE_X + k] ? read_cell(w, r, ROLE_X + k) : 0;
    read_rotation(w, r, row->pose + positions);
  }
  r->rows++;
  return true;
}
