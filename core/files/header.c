/* What the names in a header mean. */
#include "files/files.h"

#include <string.h>

const char *const tum_columns = "time x y z qx qy qz qw";
const char *const kitti_columns = "r11 r12 r13 x r21 r22 r23 y r31 r32 r33 z";

const char *role_name(role r) {
  static const char *const names[ROLE_COUNT] = {"time",  "time", "time", "fraction of a second",
                                                "x",     "y",    "z",    "qw",
                                                "qx",    "qy",   "qz",   "angle",
                                                "pitch", "roll", "r11",  "r12",
                                                "r13",   "r21",  "r22",  "r23",
                                                "r31",   "r32",  "r33"};
  return names[r];
}

/* `list` has a space before and after each word. */
static bool is_among(const char *word, const char *list) {
  const size_t length = strlen(word);
  for (const char *at = list; length && (at = strstr(at + 1, word));)
    if (at[-1] == ' ' && at[length] == ' ')
      return true;
  return false;
}

static bool ends_with(const char *word, const char *end) {
  return strlen(word) >= strlen(end) && !strcmp(word + strlen(word) - strlen(end), end);
}

static const char *const plain_units =
    " m mm cm km s ms us ns sec secs seconds rad radian radians deg degs degree degrees ";

/* The letters and digits of a name in lower case, without its unit. */
typedef struct plain_name {
  char text[96], unit[96];
  size_t first_word; /* its length */
  bool has_degree_sign;
} plain_name;

static plain_name plain_name_of(slice cell) {
  plain_name name = {{0}, {0}, 0, false};
  size_t length = 0, unit_length = 0, last_word = 0;
  bool is_inside_word = false, is_in_brackets = false;
  for (size_t i = 0; i < cell.length && length + unit_length + 1 < sizeof name.text; i++) {
    const char c = cell.start[i];
    /* A degree sign may have been lost on the way here, but then it stands alone in its brackets.
     */
    name.has_degree_sign |= c == DEGREE_SIGN || (c == '?' && i && strchr("[(", cell.start[i - 1]));
    is_in_brackets |= c == '[' || c == '(';
    if (!is_letter(c) && !is_digit(c)) {
      name.first_word = name.first_word ? name.first_word : length;
      is_inside_word = false;
    } else if (is_in_brackets) {
      name.unit[unit_length++] = (char)(c | 0x20);
    } else {
      last_word = is_inside_word ? last_word : length;
      is_inside_word = true;
      name.text[length++] = (char)(c | 0x20);
    }
  }
  if (last_word && is_among(name.text + last_word, plain_units)) {
    memcpy(name.unit + unit_length, name.text + last_word, length - last_word);
    name.text[last_word] = '\0';
  }
  return name;
}

static angle_unit unit_of(const char *unit, bool has_degree_sign) {
  return has_degree_sign || strstr(unit, "deg")                        ? UNIT_DEGREES
         : is_among(unit, " rad rads radian radians inrad inradians ") ? UNIT_RADIANS
         : is_among(unit,
                    " mrad urad gon gons grad grads mil mils rev revs turn turns arcmin arcsec ")
             ? UNIT_UNKNOWN
             : UNIT_UNSAID;
}

/* 0 unless the name is that of the part of a time stamp that follows its seconds. */
static double fractions_per_second(const char *word) {
  const char *stamp = strstr(word, "stamp");
  word = stamp ? stamp + strlen("stamp") : word;
  return is_among(word, " nsec nsecs nanosec nanosecs nanoseconds tvnsec ") ? 1e9
         : is_among(word, " usec usecs microsec microseconds tvusec ")      ? 1e6
         : is_among(word, " msec msecs millisec milliseconds ")             ? 1e3
                                                                            : 0;
}

static role role_of(plain_name name) {
  char *word = name.text;
  const size_t length = strlen(word);
  if (is_among(word, " time timestamp timestamps times t ts sec secs seconds "))
    return ROLE_TIME;
  if (ends_with(word, "stamp") || ends_with(word, "stamptime"))
    return ROLE_STAMP;
  if (fractions_per_second(word) > 0)
    return ROLE_FRACTION;
  if (ends_with(word, "time") || !strncmp(word, "time", 4) || strstr(word, "elapsed") ||
      is_among(word, " tv tvsec epoch clock "))
    return ROLE_CLOCK;
  if (is_among(word, " angle theta yaw heading "))
    return ROLE_ANGLE;
  if (is_among(word, " pitch roll "))
    return *word == 'p' ? ROLE_PITCH : ROLE_ROLL;
  for (role r = ROLE_MATRIX; r < ROLE_COUNT; r++)
    if (!strcmp(word, role_name(r)))
      return r;
  if (!length || word[length - 1] < 'w')
    return ROLE_COUNT;
  const int axis = word[length - 1] - 'w';
  const int initial = name.first_word == 1 ? *word : 0; /* as in p_RS_R_x */
  word[length - 1] = '\0';
  if (initial == 'q' || is_among(word, " q quat rot ori orient ") ||
      ends_with(word, "orientation") || ends_with(word, "rotation") ||
      ends_with(word, "quaternion") || (!axis && !*word))
    return (role)(ROLE_QW + axis);
  if (axis && (!*word || initial == 'p' || is_among(word, " t p pos trans loc location ") ||
               ends_with(word, "position") || ends_with(word, "translation")))
    return (role)(ROLE_X + axis - 1);
  return ROLE_COUNT;
}

/* Under "Rotation", the name X becomes "rotationx". Returns whether it changed. */
static bool qualify(plain_name *name, slice above) {
  const plain_name kind = plain_name_of(above);
  if (strlen(name->text) != 1 || !is_among(kind.text, " rotation position "))
    return false;
  const char axis = *name->text;
  *name = kind;
  name->text[strlen(kind.text)] = axis;
  return true;
}

static void note_column(header *h, role r, const plain_name *name) {
  h->column[r] = h->count;
  h->known += r != ROLE_CLOCK;
  if (r == ROLE_FRACTION)
    h->fractions_per_second = fractions_per_second(name->text);
  if (r == ROLE_ANGLE) {
    h->is_yaw = !strcmp(name->text, "yaw");
    h->is_theta = !strcmp(name->text, "theta");
  }
}

static header header_of(const cells *c, const cells *above, char separator) {
  header h = {0};
  role last = ROLE_COUNT;
  for (size_t i = 0; i < c->filled && i < LIMIT_POSE_COLUMNS; i++) {
    const slice cell = c->items[i];
    plain_name name = plain_name_of(cell);
    const bool is_of_one_body = i < above->filled && qualify(&name, above->items[i]);
    /* Between blanks, a unit belongs to the name before it, and "format:" names nothing. */
    const bool is_unit = separator == ' ' && cell.length && strchr("[(`", *cell.start);
    const bool follows_y = !is_unit && last == ROLE_X + 1;
    last = is_unit ? last : role_of(name);
    const angle_unit unit = unit_of(name.unit, name.has_degree_sign);
    if (last >= ROLE_ANGLE && last <= ROLE_ROLL && unit != UNIT_UNSAID)
      h.units[last - ROLE_ANGLE] = unit;
    h.has_euler_letter |= is_among(name.text, " phi psi ");
    h.may_hide_z |= follows_y && last == ROLE_COUNT;
    h.known +=
        is_among(name.text, " q0 q1 q2 q3 q4 "); /* a quaternion, in an order that is unknown */
    if (separator == ' ' && !h.known && cell.length && cell.start[cell.length - 1] == ':')
      h = (header){0};
    else if (is_unit || (h.count++, last == ROLE_COUNT))
      continue;
    else if (!h.column[last])
      note_column(&h, last, &name);
    else if (!h.repeated && last >= ROLE_X && last != ROLE_PITCH && last != ROLE_ROLL &&
             !is_of_one_body)
      h.repeated = h.count;
  }
  h.count += c->filled > LIMIT_POSE_COLUMNS ? c->filled - LIMIT_POSE_COLUMNS : 0;
  return h;
}

static const char *const separators = ";|\t, ", *const comment_marks = " #%/";

header read_header(const char *line, const char *above, cells *scratch) {
  header best = {0};
  for (const char *separator = separators; *separator; separator++) {
    split_cells(line + strspn(line, comment_marks), *separator, scratch);
    split_cells(above ? above : "", *separator, scratch + 1);
    const header h = header_of(scratch, scratch + 1, *separator);
    best = h.known > best.known ? h : best;
  }
  return best;
}

/* How many of the cells are units; 0 if one is neither that nor a mark for none. */
static size_t count_units(const cells *c, angle_unit *units) {
  size_t count = 0;
  for (size_t i = 0; i < c->filled && i < LIMIT_POSE_COLUMNS; i++) {
    const plain_name name = plain_name_of(c->items[i]);
    const char *word = *name.text ? name.text : name.unit;
    units[i] = unit_of(word, name.has_degree_sign);
    const bool is_unit = units[i] != UNIT_UNSAID || is_among(word, plain_units) ||
                         is_among(word, " meter meters metre metres second ft in usec nsec msec ");
    if (!is_unit && *word && !is_among(word, " 1 none unitless ") &&
        !memchr(c->items[i].start, '/', c->items[i].length))
      return 0;
    count += is_unit;
  }
  return count;
}

bool read_units(const char *line, header *h, cells *scratch) {
  for (const char *separator = separators; *separator; separator++) {
    angle_unit units[LIMIT_POSE_COLUMNS] = {0};
    split_cells(line + strspn(line, comment_marks), *separator, scratch);
    if (scratch->count < h->count || scratch->filled > h->count || !count_units(scratch, units))
      continue;
    for (role r = ROLE_ANGLE; r <= ROLE_ROLL; r++) {
      const angle_unit said = h->column[r] ? units[h->column[r] - 1] : UNIT_UNSAID,
                       named = h->units[r - ROLE_ANGLE];
      h->units[r - ROLE_ANGLE] = said == UNIT_UNSAID                     ? named
                                 : named == UNIT_UNSAID || named == said ? said
                                                                         : UNIT_UNKNOWN;
    }
    return true;
  }
  return false;
}

role rotation_role(const header *h, model space) {
  if (space.d == 2)
    return h->column[ROLE_QW] && !h->column[ROLE_ANGLE] ? ROLE_QW : ROLE_ANGLE;
  return h->column[ROLE_QW]                              ? ROLE_QW
         : h->column[ROLE_MATRIX]                        ? ROLE_MATRIX
         : h->column[ROLE_PITCH] || h->column[ROLE_ROLL] ? ROLE_ANGLE
                                                         : ROLE_QW;
}

const char *missing_column(const header *h, model space) {
  const role first = rotation_role(h, space);
  /* A robot on a floor logs x, y and a quaternion. */
  const unsigned positions = space.kind == VECTOR_MODEL           ? 0
                             : first == ROLE_QW && !h->may_hide_z ? 2
                                                                  : space.d;
  for (unsigned k = 0; k < positions; k++)
    if (!h->column[ROLE_X + k])
      return role_name(ROLE_X + k);
  if (space.d == 3 && first == ROLE_ANGLE && !h->is_yaw)
    return "yaw";
  const unsigned count = first == ROLE_QW ? 4 : first == ROLE_MATRIX ? 9 : space.d == 3 ? 3 : 1;
  for (role r = first; r < first + count; r++)
    if (!h->column[r] && !(space.d == 2 && (r == ROLE_QW + 1 || r == ROLE_QW + 2)))
      return role_name(r);
  return NULL;
}
