/* Lists of coefficients, with or without brackets, and JSON objects. */
#include "codec/parser.h"

#include <string.h>

const char *scan_item(const char *at, char point, item *found) {
  const char *const start = at + (*at == '-' || *at == '+'),
                    *end = decimal_scan(start, point, true, &found->number);
  found->negative = *at == '-';
  const char *after = *end == '/' ? decimal_scan(end + 1, point, true, &found->divisor) : end + 1;
  found->is_fraction = after != end + 1;
  return end == start ? at : found->is_fraction ? after : end;
}

void push_item(parser *p, const item *found, blade b, bool negative) {
  p->machine->push_number(p, found->number);
  if (found->is_fraction) {
    p->machine->push_number(p, found->divisor);
    p->machine->apply(p, DIVIDE);
  }
  p->machine->push_blade(p, b, negative != found->negative);
  p->machine->apply(p, MULTIPLY);
}

/* Adds the item times the blade to the value on the stack. */
static void add_item(parser *p, const item *found, blade b, bool negative) {
  push_item(p, found, b, negative);
  p->machine->apply(p, ADD);
}

typedef struct survey {
  size_t count;
  const char *fault;     /* where it stops being a list; NULL if it is one */
  const char *thousands; /* a decimal comma that could separate thousands */
  bool all_signed;       /* the items after the first, so that it is a sum as well */
} survey;

/* With `point` a comma, commas are decimal; otherwise they separate. */
static survey walk(parser *p, const char *at, const char *end, char point, bool emit) {
  survey s = {.all_signed = true};
  blade b = 0;
  bool settled = false; /* by a comma that can only be decimal */
  for (at += strspn(at, " "); at < end; s.count++) {
    item found;
    const char *after = scan_item(at, point, &found), *next = after + strspn(after, " ");
    const bool separated = *next == ';' || (*next == ',' && point != ',');
    if (after == at || (next == after && !separated && next < end)) {
      s.fault = after;
      return s;
    }
    s.all_signed &= !separated && (!s.count || *at == '-' || *at == '+');
    if (decimal_may_be_thousands(found.number))
      s.thousands = at;
    else
      settled |= found.number.fraction.length && found.number.fraction.start[-1] == ',';
    p->operation = at;
    if (emit)
      add_item(p, &found, b = s.count ? blade_next(p->algebra.n, b) : 0, false);
    at = next + separated;
    at += strspn(at, " ");
    if (separated && at >= end && *next == ',')
      s.fault = at;
    if (s.count % 4096 == 4095)
      work_poll(p->work);
  }
  s.thousands = settled ? NULL : s.thousands;
  return s;
}

static _Noreturn void fail_item(const parser *p, const char *at) {
  const slice word = {at + (*at == '-' || *at == '+'), 3};
  if (strlen(word.start) >= 3 && is_nonfinite_word(word))
    parse_fail(p, at, GA_NONFINITE, "the coefficient is not finite");
  if (*at == 'i' || *at == 'j')
    parse_fail(p, at, GA_PARSE,
               algebra_is_complex(p->algebra) ? "in a list, write a complex coefficient as [re,im]"
                                              : "a complex coefficient; " REAL_ALGEBRA_HINT);
  parse_fail(p, at, GA_PARSE,
             !*at                 ? "the text ends early: a number is wanted"
             : strchr(",;]", *at) ? "a coefficient is missing (an empty cell)"
                                  : "a number is wanted in a list of coefficients");
}

static void expect(parser *p, char wanted) {
  skip_spaces(p);
  if (*p->at != wanted)
    parse_fail(p, p->at, GA_PARSE, "%s'%c' is wanted",
               *p->at ? "" : "the text ends early: ", wanted);
  p->at++;
  skip_spaces(p);
}

static void push_zero(parser *p) {
  p->machine->push_number(p, (decimal){slice_of("0"), slice_of(""), 0});
}

static void parse_item(parser *p, blade b, bool negative) {
  item found;
  p->operation = p->at;
  p->at = scan_item(p->at, '.', &found);
  if (p->at == p->operation)
    fail_item(p, p->at);
  add_item(p, &found, b, negative);
  skip_spaces(p);
}

/* A number of JSON, or in a complex algebra a pair of them. */
static void parse_coefficient(parser *p, blade b, bool negative) {
  const bool is_pair = *p->at == '[' && algebra_is_complex(p->algebra);
  if (is_pair)
    expect(p, '[');
  parse_item(p, b, negative);
  if (is_pair) {
    expect(p, ',');
    parse_item(p, b | GA_IMAGINARY, negative);
    expect(p, ']');
  }
}

static void parse_pairs(parser *p) {
  const size_t wanted = dense_count(p->work, p->algebra.n);
  size_t count = 0;
  push_zero(p);
  for (blade b = 0; count < wanted && (!count || *p->at == ','); count++) {
    expect(p, count ? ',' : '[');
    parse_coefficient(p, b = count ? blade_next(p->algebra.n, b) : 0, false);
    work_poll(p->work);
  }
  if (*p->at == (count < wanted ? ']' : ','))
    parse_fail(p, p->at, GA_SIZE, "%zu coefficients wanted, %s found", wanted,
               count < wanted ? "fewer" : "more");
  expect(p, ']');
  if (*p->at)
    parse_fail(p, p->at, GA_PARSE, "nothing may follow the closing bracket");
}

static void parse_object(parser *p) {
  push_zero(p);
  char separator = '{';
  do {
    expect(p, separator);
    separator = ',';
    expect(p, '"');
    bool negative;
    const blade b = parse_blade_name(p, &negative);
    expect(p, '"');
    expect(p, ':');
    parse_coefficient(p, b, negative);
  } while (*p->at == ',');
  expect(p, '}');
  if (*p->at)
    parse_fail(p, p->at, GA_PARSE, "nothing may follow the closing brace");
}

/* One number with a decimal comma, or numbers that each bring their sign. */
static bool is_also_sum(parser *p, const char *end) {
  const survey s = walk(p, p->at, end, ',', false);
  return !s.fault && s.all_signed;
}

/* A faulty list is still reported as a list where only a list could have that fault. */
static bool is_meant_as_list(parser *p, const survey *s, const char *end, size_t wanted) {
  if (s->fault)
    return s->count && (strchr(p->at, ';') || *s->fault == ',' ||
                        (s->count > 1 && !s->all_signed && !strpbrk(p->at, "*(ev{")));
  return s->count > 1 && (s->count == wanted || !is_also_sum(p, end));
}

bool parse_list(parser *p) {
  const char *at = p->at, *end = at + strlen(at);
  while (end > at && end[-1] == ' ')
    end--;
  if (at[0] == '{' && at[1 + strspn(at + 1, " ")] == '"') {
    parse_object(p);
    return true;
  }
  const bool brackets = *at == '[';
  if (brackets && algebra_is_complex(p->algebra) && strchr(at + 1, '[')) {
    parse_pairs(p);
    return true;
  }
  if (brackets && (end == at + 1 || end[-1] != ']'))
    parse_fail(p, end, GA_PARSE, "the text ends early: ']' is wanted");
  at += brackets;
  end -= brackets;
  const size_t wanted = p->algebra.n <= LIMIT_DENSE_VECTORS ? blade_bit(p->algebra.n) : SIZE_MAX;
  const survey commas = walk(p, at, end, ',', false),
               points = strchr(at, ';') ? commas : walk(p, at, end, '.', false);
  const bool by_points = !strchr(at, ';') && (commas.fault || commas.count != wanted ||
                                              (!points.fault && points.count == wanted));
  const survey *s = by_points ? &points : &commas;
  if (!brackets && !is_meant_as_list(p, s, end, wanted))
    return false;
  if (s->fault)
    fail_item(p, s->fault);
  if (s->count != wanted)
    parse_fail(p, at, GA_SIZE, "%.0f coefficients wanted, %zu found",
               (double)blade_all(p->algebra.n) + 1, s->count);
  if (!brackets && is_also_sum(p, end)) {
    char *dotted = text_format(p->work, "%s", excerpt_of((slice){at, (size_t)(end - at)}).text),
         *comma = strchr(dotted, ',');
    if (comma)
      *comma = '.';
    parse_fail(p, at, GA_PARSE, "ambiguous: write %s%s%s for the sum, or [%s] for the list",
               comma ? "" : "(", dotted, comma ? "" : ")",
               excerpt_of((slice){at, (size_t)(end - at)}).text);
  }
  if (!by_points && s->thousands)
    parse_fail(p, s->thousands, GA_PARSE,
               "ambiguous: the comma could mark decimals or thousands; write 1.000 or 1000");
  push_zero(p);
  walk(p, at, end, by_points ? '.' : ',', true);
  return true;
}
