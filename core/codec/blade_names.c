/* Blade names: e12, E12, v12, e_12, e_{12}, e1_2, e{1,2} and {1,2}. */
#include "codec/parser.h"

#include <string.h>

typedef struct labels {
  unsigned count;
  uint16_t values[LIMIT_VECTORS + 1];
} labels;

bool starts_blade(const char *at) {
  if (*at != 'e' && *at != 'E' && *at != 'v')
    return *at == '{';
  at += 1 + (at[1] == '_');
  return is_digit(*at) || *at == '{';
}

static void add_label(labels *l, unsigned value) {
  if (l->count < COUNT_OF(l->values))
    l->values[l->count++] = (uint16_t)value;
}

static bool has_label(ga_algebra algebra, unsigned label) {
  return label - algebra_first_label(algebra) < algebra.n;
}

static bool is_blade(ga_algebra algebra, const labels *l, bool ascending) {
  for (unsigned i = 0; i < l->count; i++) {
    if (!has_label(algebra, l->values[i]))
      return false;
    for (unsigned j = 0; j < i; j++)
      if (ascending ? l->values[j] >= l->values[i] : l->values[j] == l->values[i])
        return false;
  }
  return true;
}

static char *braced(work *w, const labels *l) {
  buffer out = buffer_new(w);
  for (unsigned i = 0; i < l->count; i++)
    buffer_format(&out, "%s%u", i ? "," : "e{", l->values[i]);
  buffer_add(&out, "}");
  return out.text;
}

/* `singles` labels of one digit, then labels of two. */
static labels split_digits(slice digits, size_t singles) {
  labels l = {0};
  for (size_t i = 0; i < digits.length; i += i < singles ? 1 : 2) {
    const unsigned first = (unsigned)(digits.start[i] - '0');
    add_label(&l, i < singles ? first
                  : first     ? 10 * first + (unsigned)(digits.start[i + 1] - '0')
                              : 100);
  }
  return l;
}

static labels read_digit_run(const parser *p, const char *start, slice digits) {
  const labels singles = split_digits(digits, digits.length);
  for (size_t pairs = 1; p->algebra.n > 9 && 2 * pairs <= digits.length && pairs <= LIMIT_VECTORS;
       pairs++) {
    const labels other = split_digits(digits, digits.length - 2 * pairs);
    if (!is_blade(p->algebra, &other, true))
      continue;
    if (is_blade(p->algebra, &singles, false))
      parse_fail(p, start, GA_PARSE, "e%s is ambiguous: write %s or %s", excerpt_of(digits).text,
                 braced(p->work, &other), braced(p->work, &singles));
    if (other.count > 1)
      parse_fail(p, start, GA_PARSE, "labels past 9 need separators: write %s",
                 braced(p->work, &other));
    return other;
  }
  return singles;
}

static slice scan_digits(parser *p) {
  const slice digits = {p->at, strspn(p->at, "0123456789")};
  if (!digits.length)
    parse_fail(p, p->at, GA_PARSE,
               *p->at ? "a vector's label is wanted here"
                      : "the text ends early: a vector's label is wanted");
  p->at += digits.length;
  return digits;
}

static unsigned label_of(slice digits) {
  unsigned value = 0;
  for (size_t i = 0; i < digits.length && value < 1000; i++)
    value = 10 * value + (unsigned)(digits.start[i] - '0');
  return value;
}

/* GluCat's label -k is the k-th vector that squares to -1. */
static unsigned negative_label(const parser *p, slice digits) {
  const blade negative = algebra_metric(p->algebra) ? 0 : p->algebra.negative;
  blade rest = label_of(digits) ? negative : 0;
  for (unsigned k = label_of(digits); k > 1; k--)
    rest &= rest - 1;
  if (!rest)
    parse_fail(p, digits.start - 1, GA_PARSE, "no vector -%s: %s has %u that square to -1",
               excerpt_of(digits).text, algebra_name_of(p->algebra).text, blade_grade(negative));
  return blade_grade(blade_lowest(rest) - 1) + algebra_first_label(p->algebra);
}

static labels scan_labels(parser *p) {
  const char *const start = p->at;
  const bool subscript = *start != '{' && start[1] == '_';
  p->at += (*start != '{') + subscript;
  const bool braces = *p->at == '{';
  labels l = {0};
  slice digits = {p->at, 0};
  if (braces) {
    p->at++;
    skip_spaces(p);
  }
  for (bool more = !braces || *p->at != '}'; more;) {
    const bool is_negative = braces && !subscript && *p->at == '-';
    p->at += is_negative;
    digits = scan_digits(p);
    add_label(&l, is_negative ? negative_label(p, digits) : label_of(digits));
    if (braces)
      skip_spaces(p);
    more = braces ? *p->at != '}' : *p->at == '_';
    p->at += more && *p->at == (braces ? ',' : '_');
    if (braces)
      skip_spaces(p);
  }
  p->at += braces;
  return l.count == 1 && (!braces || subscript) ? read_digit_run(p, start, digits) : l;
}

static _Noreturn void fail_label(const parser *p, slice name, slice number, unsigned label) {
  const char *hint =
      p->machine && p->machine->push_symbol ? "; and a symbol may not look like a blade" : "";
  if (number.length && name.start[0] == 'e' && is_digit(name.start[1]))
    hint = text_format(p->work, "; the number is written %se+%s", excerpt_of(number).text,
                       excerpt_of((slice){name.start + 1, name.length - 1}).text);
  if (label == 0 && !p->algebra.null)
    parse_fail(p, name.start, GA_PARSE, "no vector e0: there is no null vector in %s%s",
               algebra_name_of(p->algebra).text, hint);
  parse_fail(p, name.start, GA_PARSE, "no vector e%u in %s%s", label,
             algebra_name_of(p->algebra).text, hint);
}

blade parse_blade(parser *p, slice number, bool *negative) {
  const char *const start = p->at;
  const labels l = scan_labels(p);
  const slice name = {start, (size_t)(p->at - start)};
  blade b = 0;
  *negative = false;
  for (unsigned i = 0; i < l.count; i++) {
    if (!has_label(p->algebra, l.values[i]))
      fail_label(p, name, number, l.values[i]);
    const blade vector = blade_bit(l.values[i] - algebra_first_label(p->algebra));
    if (b & vector)
      parse_fail(p, start, GA_PARSE, "repeated index %u in %s; write a product with *", l.values[i],
                 excerpt_of(name).text);
    *negative ^= blade_product_negative(0, b, vector);
    b |= vector;
  }
  return b;
}

blade parse_blade_name(parser *p, bool *negative) {
  if (starts_blade(p->at))
    return parse_blade(p, (slice){0}, negative);
  const blade b = *p->at == 'I' ? blade_all(p->algebra.n) : 0;
  p->at += *p->at == '1' || *p->at == 'I';
  *negative = false;
  return b;
}

blade read_blade_name(work *w, slice text, ga_algebra algebra, bool *negative) {
  parser p = {.work = w, .algebra = algebra, .original = text, .text = text_to_plain(w, text)};
  p.at = p.text;
  skip_spaces(&p);
  const char *const start = p.at;
  const blade b = parse_blade_name(&p, negative);
  const bool is_named = p.at > start;
  skip_spaces(&p);
  if (*p.at || !is_named)
    work_fail(w, GA_PARSE, "'%s' is not the name of a blade, such as 1 or e12",
              excerpt_of(text).text);
  return b;
}
