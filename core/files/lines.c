/* Lines and cells of a text file, in any Unicode encoding and with any line end. */
#include "files/files.h"

#include <string.h>

/* Without a byte-order mark, the zero bytes beside the first ASCII character tell the encoding. */
line_reader lines_of(work *w, slice content) {
  enum { FIRST_CAPACITY = 256 };
  work_require_within(w, (double)content.length, LIMIT_TEXT, "the bytes of text");
  unsigned char start[4] = {1, 1, 1, 1};
  if (content.length)
    memcpy(start, content.start, content.length < 4 ? content.length : 4);
  const bool is_little = !start[1] || (start[0] == 0xFF && start[1] == 0xFE),
             is_big = !start[0] || (start[0] == 0xFE && start[1] == 0xFF),
             is_wide = is_big ? !start[0] && !start[1] : is_little && !start[2] && !start[3];
  return (line_reader){content, is_wide ? 4 : is_little || is_big ? 2 : 1, is_big,
                       0,       work_resize(w, NULL, FIRST_CAPACITY, 1),   FIRST_CAPACITY};
}

static uint32_t take_character(line_reader *r) {
  uint32_t c = 0;
  size_t length = r->unit;
  if (length > r->rest.length)
    length = r->rest.length; /* half a character, which is no digit */
  else if (length > 1)
    for (size_t i = 0; i < length; i++)
      c = c << 8 | (unsigned char)r->rest.start[r->is_big_endian ? i : length - 1 - i];
  else if (!(length = utf8_decode(r->rest, &c)))
    length = 1; /* as Latin-1 */
  r->rest = (slice){r->rest.start + length, r->rest.length - length};
  return c;
}

static size_t ascii_run(const line_reader *r) {
  size_t length = 0;
  while (r->unit == 1 && length < r->rest.length &&
         (unsigned char)(r->rest.start[length] - ' ') < 0x7F - ' ')
    length++;
  return length;
}

/* Also its look-alikes, its bytes in the old code pages of DOS and the Mac, and a lost character.
 */
static bool is_degree_sign(uint32_t c) {
  return c == 0xB0 || c == 0xBA || c == 0x2DA || c == 0xF8 || c == 0xA1 || c == 0xFFFD;
}

bool next_line(work *w, line_reader *r) {
  enum { END_OF_FILE = 0x1A }; /* as old Windows programs write it */
  if (!r->rest.length)
    return false;
  size_t length = 0;
  for (uint32_t c = 0; c != '\n' && c != '\r';) {
    const size_t run = ascii_run(r);
    if (length + run + 2 > r->capacity)
      r->text = work_resize(w, r->text, r->capacity = 2 * (length + run + 2), 1);
    memcpy(r->text + length, r->rest.start, run);
    length += run;
    r->rest = (slice){r->rest.start + run, r->rest.length - run};
    c = r->rest.length ? take_character(r) : '\n';
    r->text[length++] = (char)(c == '\t'                       ? '\t'
                               : c == END_OF_FILE              ? ' '
                               : c > 0x7F && is_degree_sign(c) ? DEGREE_SIGN
                                                               : plain_form(c));
    line_reader ahead = *r;
    if (c == '\r' && r->rest.length && take_character(&ahead) == '\n')
      r->rest = ahead.rest;
  }
  r->text[length - 1] = '\0';
  r->number++;
  return true;
}

static bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

static slice trimmed(const char *start, const char *end) {
  while (start < end && is_blank(*start))
    start++;
  while (end > start && is_blank(end[-1]))
    end--;
  return end - start > 1 && *start == '"' && end[-1] == '"' && start[1] != '"'
             ? trimmed(start + 1, end - 1)
         : end - start == 2 && *start == '"' && end[-1] == '"'
             ? (slice){start + 1, 0}
             : (slice){start, (size_t)(end - start)};
}

void split_cells(const char *line, char separator, cells *c) {
  c->count = c->filled = 0;
  for (const char *at = line;; at++) {
    while (separator == ' ' && is_blank(*at))
      at++;
    const char *const start = at;
    bool is_quoted = false, is_comment = false;
    for (; *at && (is_quoted || (*at != separator && (separator != ' ' || *at != '\t'))); at++) {
      is_quoted ^= *at == '"';
      if ((is_comment =
               *at == '#' && !is_quoted && at > line && is_blank(at[-1]) && !is_letter(at[1])))
        break;
    }
    const slice cell = trimmed(start, at);
    if (c->count < LIMIT_POSE_COLUMNS)
      c->items[c->count] = cell;
    c->count += separator != ' ' || at > start;
    c->filled = cell.length ? c->count : c->filled;
    if (!*at || is_comment)
      return;
  }
}
