/* Sums of terms. Products, written or implied, bind tighter than sums, and ^ tighter still. */
#include "codec/parser.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void parse_fail(const parser *p, const char *where, ga_status status, const char *format, ...) {
  char cause[sizeof p->work->error.message];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  work_fail(p->work, status, "at position %zu: %s", (size_t)(where - p->text) + 1, cause);
}

static _Noreturn void fail_unexpected(const parser *p) {
  if (!*p->at)
    parse_fail(p, p->at, GA_PARSE, "the text ends early");
  slice rest = p->original;
  uint32_t character;
  for (const char *plain = p->text; plain < p->at; plain++) {
    const size_t length = utf8_decode(rest, &character), step = length ? length : 1;
    rest = (slice){rest.start + step, rest.length - step};
  }
  const bool is_text = utf8_decode(rest, &character) && character;
  parse_fail(p, p->at, GA_PARSE, "unexpected '%s'%s", excerpt_of(rest).text,
             is_text ? "" : "; the text must be UTF-8");
}

static void apply(parser *p, operator_kind kind, const char *where) {
  p->operation = where;
  p->machine->apply(p, kind);
}

static slice since(const parser *p, const char *start) {
  return (slice){start, (size_t)(p->at - start)};
}

/* 2e1 is twice e1, but in 2E1, 1e3*e12 and 1.0e12 v1 the writer may have meant an exponent. */
static void refuse_doubtful_exponent(const parser *p, slice number) {
  if ((*p->at | 0x20) != 'e' || !is_digit(p->at[1]))
    return;
  const slice digits = {p->at + 1, strspn(p->at + 1, "0123456789")};
  const char *const end = digits.start + digits.length, *next = end + strspn(end, " ");
  if (*next == '*')
    next += 1 + strspn(next + 1, " ");
  const bool before_blade =
      next > end && (starts_blade(next) || (*next == 'I' && word_at(next).length == 1));
  if (!before_blade && *p->at == 'e')
    return;
  const excerpt n = excerpt_of(number), d = excerpt_of(digits);
  if (!before_blade)
    parse_fail(p, number.start, GA_PARSE,
               "ambiguous: write %sE+%s for the number, or %s*e%s for the blade", n.text, d.text,
               n.text, d.text);
  const bool is_unit =
      strspn(number.start, "1") == 1 && number.length == 1 + strspn(number.start + 1, ".0");
  const excerpt rest = excerpt_of(*next == 'v' ? word_at(next + 1) : word_at(next));
  const char *e = *next == 'v' ? "e" : "";
  parse_fail(p, number.start, GA_PARSE,
             "ambiguous: write %se+%s*%s%s for the number, or %s%se%s*%s%s for the blade",
             is_unit ? "1" : n.text, d.text, e, rest.text, is_unit ? "" : n.text,
             is_unit ? "" : "*", d.text, e, rest.text);
}

static slice parse_number(parser *p) {
  const char *const start = p->operation = p->at;
  decimal d;
  p->at = decimal_scan(start, ',', false, &d);
  if (p->at == start)
    fail_unexpected(p);
  if (decimal_may_be_thousands(d))
    parse_fail(p, start, GA_PARSE, "ambiguous: write %s.%.3s or %s%.3s", excerpt_of(d.whole).text,
               d.fraction.start, excerpt_of(d.whole).text, d.fraction.start);
  const slice word = word_at(p->at), number = since(p, start);
  if (!is_imaginary_unit(p, word) &&
      (slice_is(word, "j") || slice_is(word, "im") || (word.length == 1 && *p->at == 'i')))
    parse_fail(p, start, GA_PARSE,
               algebra_is_complex(p->algebra) ? "the imaginary unit is written i"
                                              : "a complex coefficient; " REAL_ALGEBRA_HINT);
  const bool has_exponent = memchr(start, 'e', number.length) || memchr(start, 'E', number.length);
  if (!has_exponent)
    refuse_doubtful_exponent(p, number);
  p->machine->push_number(p, d);
  return has_exponent ? (slice){0} : number;
}

/* a1e2 or xe2: one symbol, or a symbol times a blade? */
static bool ends_like_blade(slice word) {
  size_t stem = word.length;
  while (stem && is_digit(word.start[stem - 1]))
    stem--;
  return stem < word.length && stem >= 2 && word.start[stem - 1] == 'e' &&
         (stem == 2 || is_digit(word.start[stem - 2]));
}

static void parse_word(parser *p) {
  const slice word = word_at(p->at);
  if (is_nonfinite_word(word))
    parse_fail(p, p->at, GA_NONFINITE, "%s is not finite", excerpt_of(word).text);
  if (word.length == 1 && *p->at == 'I') {
    p->machine->push_blade(p, blade_all(p->algebra.n), false);
  } else if (!p->machine->push_symbol) {
    parse_fail(p, p->at, GA_PARSE,
               !algebra_is_complex(p->algebra) && (slice_is(word, "i") || slice_is(word, "j"))
                   ? "'%s' makes a complex coefficient; " REAL_ALGEBRA_HINT
                   : "'%s' is not a blade; symbols need the ga_exact_ functions",
               excerpt_of(word).text);
  } else if (ends_like_blade(word)) {
    parse_fail(p, p->at, GA_PARSE,
               "the symbol %s ends like a blade: put * before the blade, or rename the symbol",
               excerpt_of(word).text);
  } else {
    p->has_e_or_symbol = true;
    p->machine->push_symbol(p, word);
  }
  p->at += word.length;
}

static void parse_sum(parser *p);

void parse_bracket(parser *p) {
  if (++p->depth > LIMIT_NESTING)
    parse_fail(p, p->at, GA_LIMIT, "the text nests %u deep; the limit is %d", p->depth,
               LIMIT_NESTING);
  p->at++;
  parse_sum(p);
  if (*p->at != ')')
    fail_unexpected(p);
  p->at++;
  p->depth--;
}

/* `number` is the number just before it, if any, and becomes this factor if that is a number. */
static void parse_atom(parser *p, slice *number) {
  const char *const start = p->at;
  const slice before =
      number->length && number->start + number->length == start ? *number : (slice){0};
  *number = (slice){0};
  if (++p->steps % 4096 == 0)
    work_poll(p->work);
  if (*start == '(') {
    parse_bracket(p);
  } else if (parse_named(p)) {
    p->has_e_or_symbol |= *start == 'e';
  } else if (starts_blade(start)) {
    bool negative;
    const blade b = parse_blade(p, before, &negative);
    if (is_letter(*p->at) && !starts_blade(p->at) && p->machine->push_symbol && *start != '{')
      parse_fail(p, start, GA_PARSE, "a symbol may not look like a blade, as %s does",
                 excerpt_of(word_at(start)).text);
    if (before.length && *start == 'e' && is_imaginary_unit(p, word_at(p->at)))
      parse_fail(p, before.start, GA_PARSE,
                 "ambiguous: write an exponent with its sign, as in 1e+2i, or a product with *");
    p->has_e_or_symbol |= *start == 'e';
    p->alias = *start == 'v' || *start == 'E' ? start : p->alias;
    p->machine->push_blade(p, b, negative);
  } else if (is_letter(*start)) {
    if (!parse_call(p))
      parse_word(p);
  } else {
    *number = parse_number(p);
  }
}

static bool parse_signs(parser *p) {
  bool negative = false;
  for (; *p->at == ' ' || *p->at == '+' || *p->at == '-'; p->at++)
    negative ^= *p->at == '-';
  return negative;
}

static void parse_exponent(parser *p, const char *base, const char *caret, bool negative) {
  const slice digits = {p->at, strspn(p->at, "0123456789")};
  p->at += digits.length;
  if (starts_blade(base) || *p->at == '.' || *p->at == ',' || is_letter(*p->at))
    parse_fail(p, caret, GA_PARSE,
               "ambiguous: write (a)^2 for a whole power, or a^(2*b) for an outer product");
  if (digits.length > 9)
    parse_fail(p, digits.start, GA_LIMIT, "the exponent has %zu digits; the limit is 9",
               digits.length);
  p->operation = caret;
  p->machine->raise(p, (negative ? -1 : 1) * strtol(digits.start, NULL, 10));
}

/* Whether the factor here has a blade before any closing bracket: a^(1/2) is no outer product. */
static bool holds_blade(const parser *p, const char *at) {
  for (const bool bracketed = *at == '('; *at && *at != ')'; at++)
    if (starts_blade(at) || *at == 'I' || starts_named(p, at) || !bracketed)
      return starts_blade(at) || *at == 'I' || starts_named(p, at);
  return false;
}

/* ^ is a power before a whole number, and otherwise the outer product. */
static void parse_factor(parser *p, slice *number) {
  const char *base = p->at;
  parse_atom(p, number);
  bool raised = false;
  for (skip_spaces(p); *p->at == '^' || (p->at[0] == '*' && p->at[1] == '*'); skip_spaces(p)) {
    const char *const caret = p->at;
    p->at += *caret == '^' ? 1 : 2;
    const bool negative = parse_signs(p);
    *number = (slice){0};
    if (is_digit(*p->at)) {
      if (raised)
        parse_fail(p, caret, GA_PARSE, "ambiguous: write (a^b)^c, or work out the exponent");
      parse_exponent(p, base, caret, negative);
      raised = true;
      continue;
    }
    base = p->at;
    if (*caret == '*' || !holds_blade(p, base))
      parse_fail(p, base, GA_PARSE,
                 *base ? "a whole number or a blade is wanted after ^" : "the text ends early");
    parse_atom(p, number);
    if (negative)
      apply(p, NEGATE, caret);
    apply(p, WEDGE, caret);
  }
}

static void parse_product(parser *p) {
  slice number = {0};
  bool negative = parse_signs(p);
  parse_factor(p, &number);
  for (;;) {
    const char *const where = p->at;
    if (*where == '*' || *where == '/') {
      p->at++;
      negative ^= parse_signs(p);
    } else if (!is_letter(*where) && *where != '(' && *where != '{') {
      break;
    }
    parse_factor(p, &number);
    if (*where == '/' && algebra_is_complex(p->algebra) && is_digit(p->at[-1]) &&
        is_imaginary_unit(p, word_at(p->at)))
      parse_fail(p, where, GA_PARSE, "ambiguous: write a/b*i, or a/(b*i)");
    apply(p, *where == '/' ? DIVIDE : MULTIPLY, where);
  }
  if (negative)
    apply(p, NEGATE, p->at);
}

static void parse_sum(parser *p) {
  parse_product(p);
  while (*p->at == '+' || *p->at == '-') {
    const char *const where = p->at;
    parse_product(p);
    apply(p, ADD, where);
  }
}

void parse(work *w, slice text, ga_algebra algebra, const machine *m, void *state) {
  parser p = {.work = w,
              .machine = m,
              .state = state,
              .algebra = algebra,
              .original = text,
              .text = text_to_plain(w, text)};
  p.at = p.operation = p.text;
  skip_spaces(&p);
  if (parse_list(&p))
    return;
  parse_sum(&p);
  if (*p.at)
    fail_unexpected(&p);
  if (m->push_symbol && p.alias && p.has_e_or_symbol)
    parse_fail(
        &p, p.alias, GA_PARSE,
        "a symbol may not look like a blade, as %s does: rename it, or write the blade with e",
        excerpt_of(word_at(p.alias)).text);
}
