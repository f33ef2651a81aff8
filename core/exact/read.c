/* The parser's machines for exact text: one finds the symbols, and one computes. */
#include "exact/evaluate.h"
#include "exact/radicals.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct reader {
  ring *ring;
  const ga_symbols *given; /* NULL unless symbols and calls get their values */
  bool has_symbols;        /* in the text so far, so that a root may be one too */
  size_t symbol_count, root_count, depth;
  const char **symbols; /* in order, with calls as they were written */
  fraction stack[MACHINE_DEPTH];
  element *spare;
  fmpq *number;
  fmpz *power;
} reader;

/* By name, then by the number that ends it, so that a2 comes before a10. */
static int compare_symbols(slice a, slice b) {
  size_t stems[2] = {a.length, b.length};
  for (int i = 0; i < 2; i++)
    while (is_digit((i ? b : a).start[stems[i] - 1]))
      stems[i]--;
  const int by_stem = memcmp(a.start, b.start, stems[0] < stems[1] ? stems[0] : stems[1]);
  if (by_stem || stems[0] != stems[1])
    return by_stem ? by_stem : stems[0] < stems[1] ? -1 : 1;
  return a.length != b.length ? (a.length < b.length ? -1 : 1) : memcmp(a.start, b.start, a.length);
}

static size_t symbol_place(const reader *s, slice name) {
  size_t low = 0, high = s->symbol_count;
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (compare_symbols(slice_of(s->symbols[middle]), name) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static void note_symbol(parser *p, slice name) {
  reader *s = p->state;
  const size_t place = symbol_place(s, name);
  if (s->given)
    return;
  s->has_symbols = true;
  if (place < s->symbol_count && !compare_symbols(slice_of(s->symbols[place]), name))
    return;
  work_require_within(p->work, (double)s->symbol_count + 1, LIMIT_SYMBOLS, "the number of symbols");
  if (!memchr(name.start, '(', name.length))
    work_require_within(p->work, (double)name.length, LIMIT_SYMBOL_LENGTH,
                        "the letters of a symbol");
  for (size_t i = s->symbol_count++; i > place; i--)
    s->symbols[i] = s->symbols[i - 1];
  s->symbols[place] = text_format(p->work, "%.*s", (int)name.length, name.start);
}

/* Whether it holds only what cannot make a number negative. */
static bool is_plain_root(slice call) {
  for (size_t i = 0; i < call.length; i++)
    if (!is_digit(call.start[i]) && !strchr("sqrt()+*/. ", call.start[i]))
      return false;
  return true;
}

static void note_call(parser *p, const text_call *c) {
  reader *s = p->state;
  s->root_count += !strcmp(c->name, "sqrt");
  /* A root stays a symbol if it holds one, or if it is that of a negative number. */
  if (c->kind == SCALAR_CALL &&
      (strcmp(c->name, "sqrt") != 0 || s->has_symbols || !is_plain_root(c->text)))
    note_symbol(p, c->text);
}

static void skip_number(parser *p, decimal d) {
  (void)p, (void)d;
}

static void skip_blade(parser *p, blade b, bool negative) {
  (void)p, (void)b, (void)negative;
}

static void skip_operator(parser *p, operator_kind kind) {
  (void)p, (void)kind;
}

static void skip_power(parser *p, long exponent) {
  (void)p, (void)exponent;
}

/* Returns the coefficient of the new value's one term. The slots of the stack are reused. */
static poly *push(reader *s, blade mask) {
  fraction *f = &s->stack[s->depth++];
  if (!f->top)
    *f = (fraction){element_new(s->ring), poly_new(s->ring, 1)};
  element_empty(f->top);
  fmpq_mpoly_one(f->bottom, s->ring->ctx);
  ring_charge(s->ring, poly_term_bytes(s->ring), 2 * poly_term_bytes(s->ring));
  return element_append(f->top, mask);
}

static void push_number(parser *p, decimal d) {
  reader *s = p->state;
  const size_t length = d.whole.length + d.fraction.length;
  const long exponent = d.exponent - (long)d.fraction.length;
  if (length < DBL_DIG && !d.fraction.length && !exponent) {
    fmpq_mpoly_set_si(push(s, 0), (slong)decimal_value(p->work, d), s->ring->ctx);
    return;
  }
  const double bits = log2(10) * ((double)length + fabs((double)exponent));
  ring_charge(s->ring, (exponent < 0 ? 8 : 2) * multiply_cost(bits, bits), bits);
  const work_mark mark = work_here(p->work);
  char *digits = ZEROS(p->work, char, length + 1);
  memcpy(digits, d.whole.start, d.whole.length);
  memcpy(digits + d.whole.length, d.fraction.start, d.fraction.length);
  fmpq_one(s->number);
  fmpz_set_str(fmpq_numref(s->number), digits, 10);
  work_release(p->work, mark);
  if (exponent) {
    fmpz_set_ui(s->power, 10);
    fmpz_pow_ui(s->power, s->power, (ulong)labs(exponent));
    (exponent < 0 ? fmpq_div_fmpz : fmpq_mul_fmpz)(s->number, s->number, s->power);
  }
  fmpq_mpoly_set_fmpq(push(s, 0), s->number, s->ring->ctx);
}

static void push_blade(parser *p, blade b, bool negative) {
  reader *s = p->state;
  const bool is_imaginary = algebra_is_complex(p->algebra) && b & GA_IMAGINARY;
  poly *coef = push(s, b & blade_all(p->algebra.n));
  fmpq_mpoly_set_si(coef, negative ? -1 : 1, s->ring->ctx);
  if (is_imaginary)
    poly_multiply(s->ring, coef, coef, s->ring->radicals[IMAGINARY_UNIT].variable);
}

static void push_symbol(parser *p, slice name) {
  reader *s = p->state;
  if (s->given)
    poly_set_double(s->ring, push(s, 0), value_of_symbol(p, s->given, name));
  else
    fmpq_mpoly_gen(push(s, 0), (slong)symbol_place(s, name), s->ring->ctx);
}

static element *collected(element *a) {
  return a->count == 1 && !poly_is_zero(a->ring, &a->terms->coef) ? a : element_collect(a);
}

static void scale(element *a, const poly *factor) {
  for (size_t i = 0; i < a->count && !fmpq_mpoly_is_one(factor, a->ring->ctx); i++)
    poly_multiply(a->ring, &a->terms[i].coef, &a->terms[i].coef, factor);
}

static void multiply(reader *s, product_kind kind, fraction *a, const fraction *b) {
  if (a->top->count == 1 && b->top->count == 1 && !a->top->terms->mask &&
      fmpq_mpoly_is_one(&b->top->terms->coef, s->ring->ctx) &&
      fmpq_mpoly_is_one(b->bottom, s->ring->ctx)) {
    a->top->terms->mask = b->top->terms->mask; /* the common 2*e1 */
    return;
  }
  element *product = s->spare;
  element_multiply_into(product, kind, collected(a->top), collected(b->top));
  if (!fmpq_mpoly_is_one(b->bottom, s->ring->ctx))
    poly_multiply(s->ring, a->bottom, a->bottom, b->bottom);
  element_empty(a->top);
  s->spare = a->top;
  a->top = product;
}

/* So the bottom is 1 unless it has symbols. */
static void move_constant_up(fraction *f) {
  ring *r = f->top->ring;
  *f = without_radicals_below(*f);
  if (!poly_is_constant(r, f->bottom))
    return;
  for (size_t i = 0; i < f->top->count; i++)
    poly_divide_exactly(r, &f->top->terms[i].coef, &f->top->terms[i].coef, f->bottom);
  fmpq_mpoly_one(f->bottom, r->ctx);
}

static void invert_scalar(parser *p, fraction *f) {
  ring *r = f->top->ring;
  if (!collected(f->top)->count)
    parse_fail(p, p->operation, GA_PARSE, "division by zero");
  if (!element_is_scalar(f->top))
    parse_fail(p, p->operation, GA_PARSE, "text can divide only by a scalar; use ga_exact_inv");
  fmpq_mpoly_swap(&f->top->terms->coef, f->bottom, r->ctx);
  move_constant_up(f);
}

static void apply(parser *p, operator_kind kind) {
  reader *s = p->state;
  ring *r = s->ring;
  fraction *b = &s->stack[s->depth - 1];
  if (kind == NEGATE) {
    for (size_t i = 0; i < b->top->count; i++)
      fmpq_mpoly_neg(&b->top->terms[i].coef, &b->top->terms[i].coef, r->ctx);
    return;
  }
  fraction *a = &s->stack[--s->depth - 1];
  if (kind == DIVIDE)
    invert_scalar(p, b);
  if (kind != ADD) {
    multiply(s, kind == WEDGE ? OUTER : GEOMETRIC, a, b);
    return;
  }
  if (!fmpq_mpoly_equal(a->bottom, b->bottom, r->ctx)) {
    scale(collected(a->top), b->bottom);
    scale(collected(b->top), a->bottom);
    poly_multiply(r, a->bottom, a->bottom, b->bottom);
  }
  element_absorb(a->top, b->top);
}

static void raise_to(parser *p, long exponent) {
  reader *s = p->state;
  fraction *base = &s->stack[s->depth - 1];
  if (exponent < 0)
    invert_scalar(p, base);
  push_blade(p, 0, false);
  fraction *x = &s->stack[--s->depth];
  for (exponent = labs(exponent); exponent; exponent /= 2) {
    if (exponent % 2)
      multiply(s, GEOMETRIC, x, base);
    if (exponent > 1)
      multiply(s, GEOMETRIC, base, base);
  }
  const fraction used = *base;
  *base = *x;
  *x = used;
}

/* The factor of a blade's coefficient under a call that maps blades to blades. */
static int sign_in_call(const text_call *c, unsigned n, blade b) {
  const unsigned grade = blade_grade(b);
  switch (c->kind) {
  case REVERSE_CALL:
    return grade & 2 ? -1 : 1;
  case INVOLUTE_CALL:
    return grade & 1 ? -1 : 1;
  case CONJUGATE_CALL:
    return (grade + 1) & 2 ? -1 : 1;
  case DUAL_CALL:
    return blade_product_negative(0, b, b ^ blade_all(n)) ? -1 : 1;
  default:
    return grade == c->grade;
  }
}

/* The symbol is named by the printed argument, so no text of the user's passes unread. */
static void call_as_symbol(parser *p, const text_call *c, fraction argument) {
  reader *s = p->state;
  const char *name = text_format(p->work, "%s(%s)", c->name, fraction_text(argument));
  work_require_within(p->work, (double)strlen(name), LIMIT_CALL_LENGTH, "the letters of a symbol");
  size_t place = 0;
  while (place < s->symbol_count && strcmp(s->ring->symbols[place], name) != 0)
    place++;
  place = place < s->symbol_count ? place : symbol_place(s, c->text);
  s->ring->symbols[place] = name;
  s->depth--;
  fmpq_mpoly_gen(push(s, 0), (slong)place, s->ring->ctx);
}

static void call_on_scalar(parser *p, const text_call *c, fraction argument) {
  reader *s = p->state;
  ring *r = s->ring;
  if (!element_is_scalar(argument.top))
    parse_fail(p, c->text.start, GA_PARSE, "%s of a blade is no scalar, so it cannot be a symbol",
               c->name);
  if (!poly_is_constant(r, argument.bottom))
    argument = lowest_terms(argument);
  const poly *x = element_coef(argument.top, 0);
  if (radicals_in(r, x) & radical_bit(IMAGINARY_UNIT))
    parse_fail(p, c->text.start, GA_PARSE, "in exact text, %s takes a real argument", c->name);
  const bool is_root = !strcmp(c->name, "sqrt") && poly_is_number(r, x) &&
                       poly_is_constant(r, argument.bottom) && number_sign(r, x) >= 0;
  if (!is_root && !s->given) {
    call_as_symbol(p, c, argument);
    return;
  }
  const poly *value = s->given ? value_of_call(p, r, c, x) : number_root(r, x);
  s->depth--;
  fmpq_mpoly_swap(push(s, 0), poly_scaled(r, value, 1, 1), r->ctx);
}

static void call(parser *p, const text_call *c) {
  reader *s = p->state;
  fraction *f = &s->stack[s->depth - 1];
  element *a = collected(f->top);
  if (c->kind == SCALAR_CALL) {
    call_on_scalar(p, c, *f);
  } else if (c->kind == INVERSE_CALL) {
    const fraction x = exact_inverse(a);
    *f = (fraction){element_times(x.top, f->bottom), x.bottom};
    move_constant_up(f);
  } else {
    for (exact_term *t = a->terms; a->count && t < a->terms + a->count; t++) {
      const int sign = sign_in_call(c, p->algebra.n, t->mask);
      fmpq_mpoly_scalar_mul_si(&t->coef, &t->coef, sign, s->ring->ctx);
      t->mask ^= c->kind == DUAL_CALL ? blade_all(p->algebra.n) : 0;
    }
    element_collect(a);
  }
}

/* As they were typed. Symmetry was checked in doubles, so the upper triangle decides. */
static const poly **read_metric(parser *p) {
  reader *s = p->state;
  const size_t n = s->ring->given.n;
  const char **texts = metric_entry_texts(p->work, s->ring->given);
  const poly **entries = NEW(p->work, const poly *, n *n);
  for (size_t i = 0; i < n; i++) {
    for (size_t j = i; j < n; j++) {
      item found;
      scan_item(texts[i * n + j], '.', &found);
      push_item(p, &found, 0, false);
      entries[i * n + j] = entries[j * n + i] =
          poly_scaled(s->ring, element_coef(s->stack[--s->depth].top, 0), 1, 1);
    }
  }
  return entries;
}

/* A symbol has a letter other than the e of e1 or e{1}. */
static bool may_hold_symbols(slice text) {
  for (size_t i = 0; i < text.length; i++) {
    const char c = text.start[i];
    if (c & 0x80 || (is_letter(c) && !(c == 'e' && i + 1 < text.length &&
                                       (is_digit(text.start[i + 1]) || text.start[i + 1] == '{'))))
      return true;
  }
  return false;
}

ring *exact_read_with(work *w, ga_algebra algebra, const slice *texts, size_t count,
                      fraction *values, size_t more_radicals, const ga_symbols *given) {
  static const machine finder = {skip_number,   skip_blade, note_symbol,
                                 skip_operator, skip_power, note_call};
  static const machine computer = {push_number, push_blade, push_symbol, apply, raise_to, call};
  reader *s = ZEROS(w, reader, 1);
  s->given = given;
  s->symbols = NEW(w, const char *, LIMIT_SYMBOLS + 1);
  for (size_t i = 0; i < count; i++) {
    work_require_within(w, (double)texts[i].length, LIMIT_EXACT_TEXT, "the bytes of exact text");
    if (may_hold_symbols(texts[i]))
      parse(w, texts[i], algebra, &finder, s);
  }
  const char **printed = NEW(w, const char *, s->symbol_count + 1);
  for (size_t i = 0; i <= s->symbol_count; i++) /* a call gets its name when it is read */
    printed[i] = i < s->symbol_count && !strchr(s->symbols[i], '(') ? s->symbols[i] : "_";
  const size_t room = s->root_count + more_radicals + algebra_is_complex(algebra);
  s->ring = ring_open(w, algebra, s->symbol_count, printed,
                      room < LIMIT_RADICALS ? room : LIMIT_RADICALS);
  s->spare = element_new(s->ring);
  s->number = ring_rational(s->ring);
  s->power = ring_integers(s->ring, 1);
  if (algebra_metric(algebra))
    s->ring->metric = read_metric(&(parser){.work = w, .machine = &computer, .state = s});
  for (size_t i = 0; i < count; i++) {
    parse(w, texts[i], algebra, &computer, s);
    values[i] = s->stack[--s->depth];
    s->stack[s->depth].top = NULL; /* its slot is not to be reused */
    element_collect(values[i].top);
  }
  return s->ring;
}

ring *exact_read(work *w, ga_algebra algebra, const slice *texts, size_t count, fraction *values) {
  return exact_read_with(w, algebra, texts, count, values, 0, NULL);
}
