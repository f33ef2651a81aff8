/* Elements with names of their own: the imaginary unit, the quaternions' i, j and k, the conformal
 * null vectors, and a bare v for 1. In exact text a bare word is a symbol, so only e{o}, e{inf} and
 * the imaginary unit count there. */
#include "algebra/model.h"
#include "codec/parser.h"

#include <string.h>

typedef enum named { NOT_NAMED, ORIGIN, INFINITE, SCALAR, UNIT } named;

static bool is_exactly(slice word, const char *text) {
  return word.length == strlen(text) && !strncmp(word.start, text, word.length);
}

bool is_imaginary_unit(const parser *p, slice word) {
  const unsigned n = p->algebra.n;
  if (algebra_is_complex(p->algebra))
    return is_exactly(word, "i");
  return !p->machine->push_symbol && (n == 1 || n == 2) && !p->algebra.null &&
         p->algebra.negative == blade_all(n) &&
         (is_exactly(word, "i") || is_exactly(word, "j") || is_exactly(word, n == 1 ? "im" : "k"));
}

static named name_at(const parser *p, const char *at, size_t *length) {
  static const struct {
    const char *text;
    named meaning;
  } names[] = {{"e{o}", ORIGIN},    {"e_{o}", ORIGIN}, {"e{inf}", INFINITE}, {"e_{inf}", INFINITE},
               {"eo", ORIGIN},      {"e_o", ORIGIN},   {"no", ORIGIN},       {"einf", INFINITE},
               {"e_inf", INFINITE}, {"ni", INFINITE},  {"ninf", INFINITE},   {"v", SCALAR}};
  if (!is_letter(*at) || is_digit(at[1]))
    return NOT_NAMED;
  const slice word = word_at(at);
  for (size_t i = 0; i < COUNT_OF(names); i++) {
    *length = strlen(names[i].text);
    if (strchr(names[i].text, '{')
            ? !strncmp(at, names[i].text, *length)
            : !p->machine->push_symbol && is_exactly(word, names[i].text) && at[*length] != '{')
      return names[i].meaning;
  }
  *length = word.length;
  return is_imaginary_unit(p, word) ? UNIT : NOT_NAMED;
}

bool starts_named(const parser *p, const char *at) {
  return name_at(p, at, &(size_t){0}) != NOT_NAMED;
}

/* einf = e- + e+, and eo = (e- - e+) / 2 */
static void push_null_vector(parser *p, named which, slice name) {
  const machine *m = p->machine;
  if (!algebra_is_conformal(real_algebra(p->algebra)))
    parse_fail(p, name.start, GA_PARSE, "only a conformal algebra, Cl(d+1,1), has %s; this is %s",
               excerpt_of(name).text, algebra_name_of(p->algebra).text);
  m->push_blade(p, p->algebra.negative, false);
  m->push_blade(p, p->algebra.negative / 2, which == ORIGIN);
  m->apply(p, ADD);
  if (which == ORIGIN) {
    m->push_number(p, (decimal){{"2", 1}, {"", 0}, 0});
    m->apply(p, DIVIDE);
  }
}

bool parse_named(parser *p) {
  slice name = {p->at, 0};
  const named which = name_at(p, p->at, &name.length);
  if (which == NOT_NAMED)
    return false;
  p->operation = p->at;
  p->at += name.length;
  if (which == SCALAR)
    p->machine->push_blade(p, 0, false);
  else if (which == UNIT && algebra_is_complex(p->algebra))
    p->machine->push_blade(p, GA_IMAGINARY, false);
  else if (which == UNIT)
    p->machine->push_blade(p, p->algebra.n == 1 ? 1 : (blade)(*name.start - 'i' + 1), false);
  else
    push_null_vector(p, which, name);
  return true;
}
