/* ga_evaluate. Sums, products and square roots are exact, so they cannot cancel. Only the other
 * calls, and the result, are rounded. */
#include "exact/evaluate.h"

#include <math.h>
#include <string.h>

/* Each further radical doubles the work, so past these a root is rounded as any other call is. */
enum { EXACT_RADICALS_MOST = 8 };

double value_of_symbol(const parser *p, const ga_symbols *given, slice name) {
  for (size_t i = 0; i < given->count; i++) {
    if (!slice_is(name, given->names[i]))
      continue;
    if (!isfinite(given->values[i]))
      work_fail(p->work, GA_NONFINITE, "the value of %s is NaN or Inf", excerpt_of(name).text);
    return given->values[i];
  }
  parse_fail(p, p->at, GA_PARSE, "the symbol %s has no value", excerpt_of(name).text);
}

static double rounded_call(const char *name, double x) {
  static const struct {
    const char *name, *reciprocal;
    double (*function)(double);
  } functions[] = {{"sqrt", "", sqrt},        {"exp", "", exp},         {"log", "", log},
                   {"log2", "", log2},        {"log10", "", log10},     {"sin", "csc", sin},
                   {"cos", "sec", cos},       {"tan", "cot", tan},      {"sinh", "csch", sinh},
                   {"cosh", "sech", cosh},    {"tanh", "coth", tanh},   {"asin", "acsc", asin},
                   {"acos", "asec", acos},    {"atan", "acot", atan},   {"asinh", "acsch", asinh},
                   {"acosh", "asech", acosh}, {"atanh", "acoth", atanh}};
  for (size_t i = 0; i < COUNT_OF(functions); i++) {
    if (!strcmp(name, functions[i].name))
      return functions[i].function(x);
    if (!strcmp(name, functions[i].reciprocal))
      return *name == 'a' ? functions[i].function(1 / x) : 1 / functions[i].function(x);
  }
  return NAN;
}

const poly *value_of_call(const parser *p, ring *r, const text_call *c, const poly *argument) {
  if (!strcmp(c->name, "abs"))
    return poly_scaled(r, argument, number_sign(r, argument), 1);
  if (!strcmp(c->name, "sqrt") && r->radical_count <= EXACT_RADICALS_MOST &&
      number_sign(r, argument) >= 0)
    return number_root(r, argument);
  const double x = number_double(r, argument), y = rounded_call(c->name, x);
  if (!isfinite(y))
    parse_fail(p, c->text.start, isnan(y) ? GA_PARSE : GA_OVERFLOW, "%s(%.6g) is %s", c->name, x,
               isnan(y) ? "not real" : "too large for a double");
  poly *value = poly_new(r, 0);
  poly_set_double(r, value, y);
  return value;
}

static ga_mv rounded_element(const element *a) {
  ring *r = a->ring;
  ga_mv x = mv_reserve(r->work, real_algebra(r->given), a->count);
  for (size_t i = 0; i < a->count; i++)
    mv_push(&x, a->terms[i].mask, number_double(r, &a->terms[i].coef));
  return x;
}

ga_mv exact_evaluate(work *w, slice text, ga_algebra algebra, const ga_symbols *given) {
  fraction a;
  exact_read_with(w, algebra, &text, 1, &a, 0, given);
  return algebra_is_complex(algebra) ? mv_from_parts(w, rounded_element(element_part(a.top, 0)),
                                                     rounded_element(element_part(a.top, 1)))
                                     : rounded_element(a.top);
}
