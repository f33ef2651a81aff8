/* The names of algebras: a signature or a metric, and perhaps the word "complex". */
#include "codec/codec.h"

#include <string.h>

static void trim_end(char *text) {
  for (size_t end = strlen(text); end && text[end - 1] == ' '; end--)
    text[end - 1] = '\0';
}

/* Alone, the word names the complex numbers as the real algebra Cl(0,1). */
static bool cut_word_complex(char *plain) {
  const size_t length = strlen(plain), word = strlen(" complex");
  if (length <= word || !slice_is(slice_of(plain + length - word), " complex"))
    return false;
  plain[length - word] = '\0';
  trim_end(plain);
  return true;
}

typedef struct metric_reader {
  work *work;
  slice text;
  const char *at;
  buffer typed;
  double *values;
  size_t count;
} metric_reader;

static _Noreturn void fail_metric(const metric_reader *r, const char *wanted) {
  work_fail(r->work, GA_ALGEBRA,
            "the metric '%s' needs %s %s%s%s; write it as in [[1,0.5],[0.5,1]]",
            excerpt_of(r->text).text, wanted, *r->at ? "at '" : "at its end",
            excerpt_of(slice_of(r->at)).text, *r->at ? "'" : "");
}

static bool takes(metric_reader *r, char wanted) {
  const bool is_there = *r->at == wanted;
  r->at += is_there;
  r->at += strspn(r->at, " ");
  return is_there;
}

static void read_entry(metric_reader *r) {
  item found;
  const char *end = scan_item(r->at, '.', &found);
  if (end == r->at || !strchr(" ,;]", *end))
    fail_metric(r, "a finite number");
  work_require_within(r->work, (double)r->count + 1, LIMIT_VECTORS * LIMIT_VECTORS,
                      "the entries of a metric");
  const double size = decimal_value(r->work, found.number) /
                      (found.is_fraction ? decimal_value(r->work, found.divisor) : 1);
  const bool is_zero = strspn(found.number.whole.start, "0") >= found.number.whole.length &&
                       strspn(found.number.fraction.start, "0") >= found.number.fraction.length;
  if (size == 0 && !is_zero)
    fail_metric(r, "a number within the range of doubles");
  r->values[r->count++] = found.negative ? -size : size;
  buffer_put(&r->typed, r->at, (size_t)(end - r->at));
  buffer_put(&r->typed, "", 1);
  r->at = end + strspn(end, " ");
}

/* Returns the number of its entries. */
static size_t read_row(metric_reader *r) {
  const size_t before = r->count;
  do
    read_entry(r);
  while (takes(r, ',') || (*r->at && *r->at != ']' && *r->at != ';'));
  return r->count - before;
}

/* As JSON writes a matrix, or as Octave does. */
static ga_algebra read_metric(work *w, const char *plain, slice text) {
  const size_t room = strlen(plain) < (size_t)LIMIT_VECTORS * LIMIT_VECTORS
                          ? strlen(plain)
                          : (size_t)LIMIT_VECTORS * LIMIT_VECTORS;
  metric_reader r = {w, text, plain, buffer_new(w), NEW(w, double, room), 0};
  size_t rows = 0, columns = 0;
  takes(&r, '[');
  const bool is_nested = *r.at == '[';
  do {
    if (is_nested && !takes(&r, '['))
      fail_metric(&r, "'['");
    const size_t length = read_row(&r);
    if (rows++ && length != columns)
      work_fail(w, GA_ALGEBRA, "a metric must be square, and its rows have %zu and %zu entries",
                columns, length);
    columns = length;
    if (is_nested && !takes(&r, ']'))
      fail_metric(&r, "']'");
  } while (takes(&r, is_nested ? ',' : ';'));
  if (!takes(&r, ']') || *r.at)
    fail_metric(&r, "a last ']'");
  /* By rows it is the transpose, which is the same wherever it is a metric. */
  return algebra_from_metric(w, (ga_array){rows, columns, false, r.values}, buffer_slice(&r.typed));
}

ga_algebra algebra_read(work *w, slice text) {
  char *plain = text_to_plain(w, text);
  plain += strspn(plain, " ");
  trim_end(plain);
  const bool is_complex = cut_word_complex(plain),
             is_metric = *plain == '[' && (strchr(plain + 1, '[') || strchr(plain, ';'));
  const ga_algebra real = is_metric ? read_metric(w, plain, text) : signature_read(w, plain, text);
  return is_complex ? complex_algebra(w, real) : real;
}

char *algebra_text(work *w, ga_algebra algebra) {
  const metric *m = algebra_metric(algebra);
  if (!m)
    return work_copy(w, algebra_name_of(algebra).text, 1, sizeof(algebra_name));
  buffer name = buffer_new(w);
  write_json_matrix(&name, (ga_array){algebra.n, algebra.n, false, (double *)m->entries});
  buffer_add(&name, algebra_is_complex(algebra) ? " complex" : "");
  return name.text;
}

const char **metric_entry_texts(work *w, ga_algebra algebra) {
  const metric *m = algebra_metric(algebra);
  const size_t count = (size_t)algebra.n * algebra.n;
  const char **texts = NEW(w, const char *, count), *typed = (const char *)(m->entries + count);
  const bool was_typed = m->bytes > sizeof *m + count * sizeof(double);
  for (size_t i = 0; i < count; i++) {
    if (was_typed) {
      texts[i] = typed;
      typed += strlen(typed) + 1;
    } else {
      buffer digits = buffer_new(w);
      write_number(&digits, m->entries[i]);
      texts[i] = digits.text;
    }
  }
  return texts;
}
