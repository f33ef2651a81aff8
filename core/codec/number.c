#include "codec/codec.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static slice digits_at(const char *at) {
  size_t length = 0;
  while (is_digit(at[length]))
    length++;
  return (slice){at, length};
}

const char *decimal_scan(const char *at, char point, bool bare_exponent, decimal *d) {
  const char *const start = at;
  *d = (decimal){digits_at(at), {at, 0}, 0};
  at += d->whole.length;
  if (*at == '.' || (*at == point && d->whole.length && is_digit(at[1]))) {
    d->fraction = digits_at(at + 1);
    at += 1 + d->fraction.length;
  }
  if (!d->whole.length && !d->fraction.length)
    return start;
  if ((*at | 0x20) != 'e')
    return at;
  const bool has_sign = at[1] == '+' || at[1] == '-', negative = at[1] == '-';
  if (!is_digit(at[1 + has_sign]) || !(has_sign || bare_exponent))
    return at;
  for (at += 1 + has_sign; is_digit(*at); at++)
    if (d->exponent < 200000000) /* anything larger is as far out of range */
      d->exponent = 10 * d->exponent + (*at - '0');
  d->exponent = negative ? -d->exponent : d->exponent;
  return at;
}

/* strtod sees no decimal point, so the locale cannot matter. */
double decimal_value(work *w, decimal d) {
  const size_t length = d.whole.length + d.fraction.length;
  if (length < DBL_DIG && !d.fraction.length && !d.exponent) {
    double value = 0;
    for (size_t i = 0; i < length; i++)
      value = 10 * value + (d.whole.start[i] - '0');
    return value;
  }
  const work_mark mark = work_here(w);
  char *digits = NEW(w, char, length + 24);
  memcpy(digits, d.whole.start, d.whole.length);
  memcpy(digits + d.whole.length, d.fraction.start, d.fraction.length);
  snprintf(digits + length, 24, "e%ld", d.exponent - (long)d.fraction.length);
  const double value = strtod(digits, NULL);
  work_release(w, mark);
  return value;
}

bool decimal_may_be_thousands(decimal d) {
  return d.fraction.length == 3 && d.whole.length && d.whole.length <= 3 &&
         d.whole.start[0] != '0' && d.fraction.start[-1] == ',';
}

bool is_nonfinite_word(slice word) {
  return slice_is(word, "nan") || slice_is(word, "inf") || slice_is(word, "infinity");
}

double read_number(work *w, slice text) {
  const char *at = text_to_plain(w, text);
  at += strspn(at, " ");
  const bool negative = *at == '-';
  at += negative || *at == '+';
  decimal d;
  const char *end = decimal_scan(at, ',', true, &d);
  const slice word = {at, strcspn(at, " ")};
  if (is_nonfinite_word(word))
    work_fail(w, GA_NONFINITE, "'%s' is not finite", excerpt_of(text).text);
  if (end == at || end[strspn(end, " ")])
    work_fail(w, GA_PARSE, "'%s' is not a number", excerpt_of(text).text);
  if (decimal_may_be_thousands(d))
    work_fail(w, GA_PARSE, "'%s' is ambiguous: write %.*s.%.3s or %.*s%.3s", excerpt_of(text).text,
              (int)d.whole.length, d.whole.start, d.fraction.start, (int)d.whole.length,
              d.whole.start, d.fraction.start);
  const double value = decimal_value(w, d);
  if (!isfinite(value))
    work_fail(w, GA_NONFINITE, "'%s' is not finite as a double", excerpt_of(text).text);
  return negative ? -value : value;
}

/* digits * 10^exponent */
typedef struct shortest {
  unsigned long long digits;
  int exponent;
} shortest;

static bool reads_back(shortest s, double value) {
  char text[40];
  snprintf(text, sizeof text, "%llue%d", s.digits, s.exponent);
  return strtod(text, NULL) == value;
}

static shortest shortest_of(double value) {
  if (value < 1e15 && value == floor(value))
    return (shortest){(unsigned long long)value, 0};
  for (int precision = value < DBL_MIN ? 1 : DBL_DIG;; precision++) {
    char text[48], *at = text;
    snprintf(text, sizeof text, "%.*e", precision - 1, value);
    shortest s = {0, 0};
    for (; *at != 'e'; at++)
      if (is_digit(*at))
        s.digits = 10 * s.digits + (unsigned)(*at - '0');
    s.exponent = (int)strtol(at + 1, NULL, 10) - (precision - 1);
    if (precision == DBL_DECIMAL_DIG || reads_back(s, value))
      return s;
    s.digits++; /* at a power of two, the interval that rounds to it is wider above */
    if (frexp(value, &(int){0}) == 0.5 && reads_back(s, value))
      return s;
  }
}

void write_number(buffer *out, double value) {
  if (value < 0)
    buffer_add(out, "-");
  shortest s = shortest_of(fabs(value));
  for (; s.digits && s.digits % 10 == 0; s.digits /= 10)
    s.exponent++;
  char digits[24], text[64];
  const int count = snprintf(digits, sizeof digits, "%llu", s.digits), point = count + s.exponent;
  if (point > 16 || point < -3)
    snprintf(text, sizeof text, "%c%s%se%+03d", digits[0], count > 1 ? "." : "", digits + 1,
             point - 1);
  else if (point <= 0)
    snprintf(text, sizeof text, "0.%.*s%s", -point, "000", digits);
  else if (point >= count)
    snprintf(text, sizeof text, "%s%.*s", digits, point - count, "0000000000000000");
  else
    snprintf(text, sizeof text, "%.*s.%s", point, digits, digits + point);
  buffer_add(out, text);
}
