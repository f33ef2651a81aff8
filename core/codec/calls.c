/* Calls in exact text, such as sqrt(2) and reverse(1 + e12). */
#include "codec/parser.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The place of `word` among words that each end with a space, or -1. */
static int place_among(const char *words, const char *word) {
  const size_t length = strlen(word);
  for (int place = 0; *words; words = strchr(words, ' ') + 1, place++)
    if (!strncmp(words, word, length) && words[length] == ' ')
      return place;
  return -1;
}

/* Finds the kind of the call, and respells its name. */
static bool recognise(text_call *c) {
  static const char circular[] = "sin cos tan cot sec csc sinh cosh tanh coth sech csch ";
  if (!strcmp(c->name, "ln"))
    snprintf(c->name, sizeof c->name, "log");
  if (!strncmp(c->name, "arc", 3) && place_among(circular, c->name + 3) >= 0)
    memmove(c->name + 1, c->name + 3, strlen(c->name) - 2);
  c->kind = (call_kind)(1 + place_among("inv reverse involute conjugate dual grade ", c->name));
  return c->kind != SCALAR_CALL || place_among("sqrt exp log log2 log10 abs ", c->name) >= 0 ||
         place_among(circular, c->name + (c->name[0] == 'a')) >= 0;
}

/* Any other word before a bracket is a symbol that multiplies it. These are surely meant as calls.
 */
static bool is_unsupported(const char *name) {
  return place_among("adj cbrt ceil charpoly commutator conj det floor hermitian imag inverse "
                     "involution norm normalise normalize pinv polarity real rev reversion round "
                     "sign trace transpose undual ",
                     name) >= 0;
}

/* The comma of grade(A, k) could pass for a decimal one, so it is found first, from the end. */
static void parse_graded_bracket(parser *p, text_call *c) {
  const char *end = p->at + 1;
  for (size_t depth = 1; *end && (depth += (size_t)(*end == '(') - (*end == ')')); end++)
    continue;
  const char *comma = end - 1;
  while (*comma == ' ' || is_digit(*comma))
    comma--;
  char *after;
  const unsigned long grade = strtoul(comma + 1, &after, 10);
  if (!*end || *comma != ',' || after == comma + 1 || after + strspn(after, " ") != end)
    parse_fail(p, c->text.start, GA_PARSE, "write grade(A, k), where k is a whole number");
  c->grade = grade > LIMIT_VECTORS ? LIMIT_VECTORS + 1 : (unsigned)grade;
  p->text[comma - p->text] = ')';
  parse_bracket(p);
  p->text[comma - p->text] = ',';
  p->at = end + 1;
}

bool parse_call(parser *p) {
  const slice word = word_at(p->at);
  const char *bracket = p->at + word.length + strspn(p->at + word.length, " ");
  text_call c = {.text = word};
  if (!p->machine->call || *bracket != '(' || word.length >= sizeof c.name)
    return false;
  for (size_t i = 0; i < word.length; i++)
    c.name[i] = (char)(is_letter(word.start[i]) ? word.start[i] | 0x20 : word.start[i]);
  if (is_unsupported(c.name))
    parse_fail(p, p->at, GA_PARSE,
               "exact text has no function %s; if that is a symbol, put * before the bracket",
               excerpt_of(word).text);
  if (!recognise(&c))
    return false;
  p->at = bracket;
  c.kind == GRADE_CALL ? parse_graded_bracket(p, &c) : parse_bracket(p);
  c.text.length = (size_t)(p->at - word.start);
  p->operation = word.start;
  p->machine->call(p, &c);
  return true;
}
