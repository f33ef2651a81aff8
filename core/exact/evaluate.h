/* The values of symbols and calls, while text is read for ga_evaluate. */
#ifndef GA_EVALUATE_H
#define GA_EVALUATE_H

#include "codec/parser.h"
#include "exact/radicals.h"

double value_of_symbol(const parser *p, const ga_symbols *given, slice name);
const poly *value_of_call(const parser *p, ring *r, const text_call *c, const poly *argument);

#endif
