/* Reads pose files as people save them; docs/geometry.md describes what is accepted. */
#ifndef GA_FILES_H
#define GA_FILES_H

#include "algebra/model.h"
#include "codec/codec.h"

/* lines.c */
typedef struct line_reader {
  slice rest;
  unsigned unit; /* bytes: 1, 2 or 4 */
  bool is_big_endian;
  size_t number; /* of the current line, from 1 */
  char *text;    /* that line in plain ASCII, with its tabs */
  size_t capacity;
} line_reader;

/* What a line holds for a degree sign. Other characters beyond ASCII become question marks. */
enum { DEGREE_SIGN = '`' };

line_reader lines_of(work *w, slice content);
bool next_line(work *w, line_reader *r);

typedef struct cells {
  size_t count, filled;            /* all, and up to the last that is not empty */
  slice items[LIMIT_POSE_COLUMNS]; /* the first of them, without padding or quotes */
} cells;

/* A space as the separator stands for any run of blanks. */
void split_cells(const char *line, char separator, cells *c);

/* header.c */
typedef enum role {
  ROLE_TIME,
  ROLE_STAMP, /* each kind of time counts only without those before it */
  ROLE_CLOCK, /* any other name that speaks of time */
  ROLE_FRACTION,
  ROLE_X,
  ROLE_QW = ROLE_X + 3,
  ROLE_ANGLE = ROLE_QW + 4, /* in space, the yaw */
  ROLE_PITCH,
  ROLE_ROLL,
  ROLE_MATRIX,
  ROLE_COUNT = ROLE_MATRIX + 9
} role;

typedef enum angle_unit { UNIT_UNSAID, UNIT_RADIANS, UNIT_DEGREES, UNIT_UNKNOWN } angle_unit;

typedef struct header {
  size_t count, known;       /* of columns */
  size_t column[ROLE_COUNT]; /* from 1; 0 if there is none */
  angle_unit units[3];       /* from ROLE_ANGLE on */
  double fractions_per_second;
  size_t repeated;       /* a column whose role an earlier one has */
  bool is_yaw, is_theta; /* the name of the angle */
  bool has_euler_letter; /* phi or psi, beside which theta may be any of three angles */
  bool may_hide_z;       /* an unknown name follows y */
} header;

/* `above` is the line before, which may say whether X is of a position or of a rotation, or NULL.
 * `scratch` is room for two sets of cells. */
header read_header(const char *line, const char *above, cells *scratch);
/* Takes the units of the angles from a line that has a unit for each column. False if it is none.
 */
bool read_units(const char *line, header *h, cells *scratch);
/* The name of a column that a pose needs and the header lacks, or NULL. */
const char *missing_column(const header *h, model space);
const char *role_name(role r);
extern const char *const tum_columns, *const kitti_columns;
/* Which columns give the rotation: ROLE_QW, ROLE_ANGLE or ROLE_MATRIX. */
role rotation_role(const header *h, model space);

/* poses.c */
typedef struct pose_row {
  size_t line;
  double time, pose[7]; /* as ga_from_pose takes it */
  bool is_time_whole;
  int64_t whole_time;
} pose_row;

typedef struct pose_reader pose_reader;
/* The reader refers to the content that it was opened on. False after the last row. */
bool next_pose(work *w, pose_reader *r, pose_row *row);

#endif
