/* JSON arrays of numbers, multivectors and matrix rows. A complex entry is [re,im]. */
#include "codec/codec.h"
#include "matrix/matrix_form.h"

#include <math.h>
#include <string.h>

void write_json_numbers(buffer *out, const double *values, size_t count) {
  buffer_add(out, "[");
  for (size_t i = 0; i < count; i++) {
    if (i % 4096 == 4095)
      work_poll(out->work);
    buffer_add(out, i ? "," : "");
    write_number(out, values[i]);
  }
  buffer_add(out, "]");
}

void write_json_array(buffer *out, ga_array numbers) {
  const size_t count = numbers.rows * numbers.columns;
  if (!numbers.is_complex) {
    write_json_numbers(out, numbers.values, count);
    return;
  }
  buffer_add(out, "[");
  for (size_t i = 0; i < count; i++) {
    work_poll(out->work);
    buffer_add(out, i ? "," : "");
    write_json_numbers(out, numbers.values + 2 * i, 2);
  }
  buffer_add(out, "]");
}

void write_json_strings(buffer *out, ga_strings strings) {
  buffer_add(out, "[");
  for (size_t i = 0; i < strings.count; i++) {
    buffer_add(out, i ? ",\"" : "\"");
    buffer_add(out, strings.items[i]);
    buffer_add(out, "\"");
  }
  buffer_add(out, "]");
}

void write_json_list(buffer *out, ga_list list) {
  buffer_add(out, "[");
  for (size_t i = 0; i < list.count; i++) {
    buffer_add(out, i ? ",\"" : "\"");
    write_multivector(out, list.items[i]);
    buffer_add(out, "\"");
  }
  buffer_add(out, "]");
}

void write_json_matrix(buffer *out, ga_array matrix) {
  for (size_t i = 0; i < matrix.rows; i++) {
    work_poll(out->work);
    buffer_add(out, i ? "],[" : "[[");
    for (size_t j = 0; j < matrix.columns; j++) {
      buffer_add(out, j ? "," : "");
      if (matrix.is_complex)
        write_json_numbers(out, matrix.values + 2 * (j * matrix.rows + i), 2);
      else
        write_number(out, matrix.values[j * matrix.rows + i]);
    }
  }
  buffer_add(out, matrix.rows ? "]]" : "[]");
}

void write_json_text_matrix(buffer *out, ga_strings re, const ga_strings *im) {
  const size_t side = (size_t)sqrt((double)re.count);
  for (size_t i = 0; i < re.count; i++) {
    const size_t entry = i % side * side + i / side;
    buffer_add(out, !i ? "[[" : i % side ? "," : "],[");
    if (im)
      write_json_strings(out, (ga_strings){2, (char *[]){re.items[entry], im->items[entry]}});
    else
      buffer_format(out, "\"%s\"", re.items[entry]);
  }
  buffer_add(out, "]]");
}

void write_json_description(buffer *out, const description *d, unsigned n) {
  buffer_format(out, "{\"ring\":\"%s\",\"size\":%zu,\"blocks\":%zu,\"idempotents\":", d->ring,
                d->size, d->blocks);
  write_json_list(out, d->idempotents);
  buffer_add(out, ",\"ideal_basis\":");
  write_json_list(out, d->ideal_basis);
  buffer_add(out, ",\"generators\":[");
  for (unsigned i = 0; i < n; i++) {
    buffer_add(out, i ? "," : "");
    write_json_matrix(out, d->generators[i]);
  }
  buffer_add(out, "]}");
}

static slice trimmed(slice text) {
  while (text.length && strchr(" \t\r\n", text.start[0]))
    text = (slice){text.start + 1, text.length - 1};
  while (text.length && strchr(" \t\r\n", text.start[text.length - 1]))
    text.length--;
  return text;
}

static bool is_enclosed(slice text, char open, char close) {
  return text.length >= 2 && text.start[0] == open && text.start[text.length - 1] == close;
}

static slice inside(slice text) {
  return (slice){text.start + 1, text.length - 2};
}

/* Cuts the next element from the inside of an array. After the last, `rest` starts at NULL. */
static slice next_element(slice *rest) {
  size_t i = 0;
  bool quoted = false;
  for (long depth = 0; i < rest->length && (quoted || depth || rest->start[i] != ','); i++) {
    const char c = rest->start[i];
    quoted ^= c == '"';
    depth += quoted ? 0 : (c == '[' || c == '{') - (c == ']' || c == '}');
  }
  const slice element = trimmed((slice){rest->start, i});
  *rest = i < rest->length ? (slice){rest->start + i + 1, rest->length - i - 1} : (slice){NULL, 0};
  return element;
}

static size_t open_array(work *w, slice text, slice *rest) {
  work_require_within(w, (double)text.length, LIMIT_TEXT, "the bytes of text");
  if (!is_enclosed(trimmed(text), '[', ']'))
    work_fail(w, GA_PARSE, "'%s' is not a JSON array", excerpt_of(text).text);
  *rest = trimmed(inside(trimmed(text)));
  size_t count = 0;
  for (slice counted = *rest; rest->length && counted.start; count++)
    next_element(&counted);
  work_require_within(w, (double)count, LIMIT_TERMS, "the elements of the array");
  return count;
}

static double next_number(work *w, slice element) {
  const work_mark mark = work_here(w);
  const double value = read_number(w, element);
  work_release(w, mark);
  return value;
}

ga_array read_json_numbers(work *w, slice text) {
  slice rest;
  ga_array numbers = {1, open_array(w, text, &rest), false, NULL};
  numbers.values = NEW(w, double, numbers.columns);
  for (size_t i = 0; i < numbers.columns; i++)
    numbers.values[i] = next_number(w, next_element(&rest));
  return numbers;
}

void read_complex_number(work *w, slice text, double *re, double *im) {
  slice parts;
  const bool is_pair = is_enclosed(trimmed(text), '[', ']') && open_array(w, text, &parts) == 2;
  *re = next_number(w, is_pair ? next_element(&parts) : text);
  *im = is_pair ? next_number(w, next_element(&parts)) : 0;
}

ga_array read_json_complex(work *w, slice text) {
  slice rest;
  ga_array numbers = {1, open_array(w, text, &rest), true, NULL};
  numbers.values = NEW(w, double, 2 * numbers.columns);
  for (double *z = numbers.values; z < numbers.values + 2 * numbers.columns; z += 2)
    read_complex_number(w, next_element(&rest), z, z + 1);
  return numbers;
}

ga_symbols read_json_symbols(work *w, slice text) {
  if (!is_enclosed(trimmed(text), '{', '}'))
    work_fail(w, GA_PARSE, "'%s' is not a JSON object, such as {\"a\": 1}", excerpt_of(text).text);
  const char **names = NEW(w, const char *, LIMIT_SYMBOLS);
  double *values = NEW(w, double, LIMIT_SYMBOLS);
  size_t count = 0;
  for (slice rest = trimmed(inside(trimmed(text))); rest.length; count++) {
    work_require_within(w, (double)count + 1, LIMIT_SYMBOLS, "the number of symbols");
    const slice member = next_element(&rest);
    const char *colon = memchr(member.start, ':', member.length);
    const slice name = trimmed((slice){member.start, colon ? (size_t)(colon - member.start) : 0});
    if (!colon || !is_enclosed(name, '"', '"'))
      work_fail(w, GA_PARSE, "'%s' is not a name in quotes, a colon and a number",
                excerpt_of(member).text);
    names[count] = text_to_plain(w, inside(name));
    values[count] = next_number(
        w, trimmed((slice){colon + 1, (size_t)(member.start + member.length - colon - 1)}));
  }
  return (ga_symbols){count, names, values};
}

ga_array read_json_matrix(work *w, slice text) {
  slice rows, entries;
  const size_t height = open_array(w, text, &rows);
  const size_t width =
      height ? open_array(w, next_element(&(slice){rows.start, rows.length}), &entries) : 0;
  if ((double)height * (double)width > (double)text.length)
    work_fail(w, GA_SIZE, "the matrix has %zu rows, but they are not all of %zu entries", height,
              width);
  ga_array matrix = {height, width, false, ZEROS(w, double, 2 * height * width)};
  for (size_t i = 0; i < height; i++) {
    const size_t found = open_array(w, next_element(&rows), &entries);
    if (found != width)
      work_fail(w, GA_SIZE, "row %zu of the matrix: %zu entries wanted, %zu found", i + 1, width,
                found);
    for (size_t j = 0; j < width; j++) {
      const slice entry = next_element(&entries);
      double *z = matrix.values + 2 * (j * height + i);
      read_complex_number(w, entry, z, z + 1);
      matrix.is_complex |= is_enclosed(entry, '[', ']');
    }
  }
  for (size_t i = 0; !matrix.is_complex && i < height * width; i++)
    matrix.values[i] = matrix.values[2 * i];
  return matrix;
}

ga_strings read_json_texts(work *w, slice text) {
  slice rest;
  ga_strings texts = {open_array(w, text, &rest), NULL};
  work_require_within(w, (double)texts.count, LIMIT_SERIES_TERMS, "the terms of the series");
  texts.items = NEW(w, char *, texts.count);
  for (size_t i = 0; i < texts.count; i++) {
    const slice element = next_element(&rest);
    const slice own = is_enclosed(element, '"', '"') ? inside(element) : element;
    if (memchr(own.start, 0, own.length))
      work_fail(w, GA_PARSE, "term %zu holds a NUL character", i + 1);
    texts.items[i] = memcpy(ZEROS(w, char, own.length + 1), own.start, own.length);
  }
  return texts;
}

ga_list read_json_list(work *w, slice text, ga_algebra algebra) {
  const ga_strings texts = read_json_texts(w, text);
  const ga_list list = {texts.count, NEW(w, ga_mv, texts.count)};
  for (size_t i = 0; i < list.count; i++)
    list.items[i] = read_multivector(w, slice_of(texts.items[i]), algebra);
  return list;
}
