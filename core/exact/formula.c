/* Square roots in radicals, as Octave expressions.
 *
 * In these algebras a = h + v, where h and v^2 = d lie in the centre: R, C, or two copies of R. In
 * each copy the roots are (a + s) / t, with s = +-sqrt(h^2 - d) and t = +-sqrt(2 (h + s)). */
#include "exact/folding.h"

#include <string.h>

enum { BRANCHES_MOST = 5 };

typedef enum block_kind {
  REAL_LINE,
  COMPLEX_LINE,
  DIVISION,
  REAL_SQUARE,
  COMPLEX_SQUARE
} block_kind;

typedef struct block {
  size_t count;
  branch branches[BRANCHES_MOST];
} block;

/* Conditions are text; NULL is false, and "true" is left out of a conjunction. */
static const char *both(work *w, const char *a, const char *b) {
  if (!a || !b)
    return NULL;
  return !strcmp(a, "true") ? b : !strcmp(b, "true") ? a : text_format(w, "%s && %s", a, b);
}

static const char *either(work *w, const char *a, const char *b) {
  if (!a || !b)
    return a ? a : b;
  return !strcmp(a, "true") || !strcmp(b, "true") ? "true" : text_format(w, "(%s || %s)", a, b);
}

/* `relation` is one of <, >, >=, == and !=. */
static const char *compared(ring *r, const poly *p, const char *relation) {
  if (!poly_is_number(r, p))
    return text_format(r->work, "%s %s 0", poly_text(r, p), relation);
  const int sign = number_sign(r, p);
  const bool holds = *relation == '!' ? sign != 0
                                      : strchr(relation, sign < 0   ? '<'
                                                         : sign > 0 ? '>'
                                                                    : '=') != NULL;
  return holds ? "true" : NULL;
}

/* `square` is that of t, or NULL if that is no short number. */
static void add_pair(ring *r, block *b, const char *s, const char *t, const poly *square,
                     const char *condition) {
  const poly *value = condition ? folded_root(r, square) : NULL;
  if (!condition)
    return;
  b->branches[b->count++] = (branch){s, t, condition, value};
  b->branches[b->count++] = (branch){s, text_format(r->work, "(-%s)", t), condition,
                                     value ? poly_scaled(r, value, -1, 1) : NULL};
}

/* Half the trace, and the determinant, of one copy, as complex numbers. */
typedef struct invariants {
  const poly *h, *det;
} invariants;

/* The text of h + s, where s is `sign` times `root`. Where h and s point opposite ways they would
 * cancel, and d / (h - s) is the same number. `agrees` is the condition that they do not. */
static void add_sign(ring *r, block *b, invariants exact, const char *h, char sign,
                     const char *root, const char *d, const char *agrees, const char *condition) {
  work *w = r->work;
  const poly *s = condition ? folded_root(r, exact.det) : NULL;
  const char *sum = text_format(w, "%s %c %s", h, sign, root),
             *quotient = text_format(w, "%s/(%s %c %s)", d, h, sign == '+' ? '-' : '+', root);
  if (!agrees || strcmp(agrees, "true") != 0)
    sum = agrees ? text_format(w, "merge(%s, %s, %s)", agrees, sum, quotient) : quotient;
  add_pair(r, b, root, text_format(w, "sqrt(2*(%s))", sum),
           s ? poly_scaled(r, poly_sum(r, exact.h, sign == '+' ? 1 : -1, s), 2, 1) : NULL,
           condition);
}

static block real_block(ring *r, block_kind kind, const poly *h, const poly *d) {
  work *w = r->work;
  const poly *det = poly_sum(r, poly_times(r, h, h), -1, d);
  const char *h_text = poly_text(r, h), *root = text_format(w, "sqrt(%s)", poly_text(r, det)),
             *d_text = text_format(w, "(%s)", poly_text(r, d)), *positive = compared(r, h, ">");
  block b = {0};
  if (kind == REAL_LINE)
    add_pair(r, &b, "", text_format(w, "sqrt(%s)", h_text), h, positive);
  else
    add_sign(r, &b, (invariants){h, det}, h_text, '+', root, d_text, compared(r, h, ">="),
             both(w, kind == DIVISION ? "true" : compared(r, det, ">="),
                  either(w, positive, compared(r, d, "<"))));
  if (kind == REAL_SQUARE)
    add_sign(r, &b, (invariants){h, det}, h_text, '-', root, d_text, NULL,
             both(w, compared(r, det, ">"), both(w, positive, compared(r, d, ">"))));
  else if (compared(r, det, "=="))
    b.branches[b.count++] = (branch){"", NULL, compared(r, det, "=="), NULL};
  return b;
}

static const char *nonzero(ring *r, const poly *const z[2]) {
  return either(r->work, compared(r, z[0], "!="), compared(r, z[1], "!="));
}

static block complex_block(ring *r, block_kind kind, const poly *const h[2],
                           const poly *const d[2]) {
  work *w = r->work;
  const poly *const det[2] = {
      poly_sum(r, poly_sum(r, poly_times(r, h[0], h[0]), -1, poly_times(r, h[1], h[1])), -1, d[0]),
      poly_sum(r, poly_times(r, poly_times(r, h[0], h[1]), poly_new(r, 2)), -1, d[1])};
  const char *h_text = complex_text(r, h[0], 1, h[1]),
             *root = text_format(w, "sqrt%s", complex_text(r, det[0], 1, det[1]));
  const invariants exact = {complex_number(r, h[0], h[1]), complex_number(r, det[0], det[1])};
  block b = {0};
  if (kind == COMPLEX_LINE) {
    add_pair(r, &b, "", text_format(w, "sqrt%s", h_text), exact.h, nonzero(r, h));
    const char *vanishes = both(w, compared(r, h[0], "=="), compared(r, h[1], "=="));
    if (vanishes)
      b.branches[b.count++] = (branch){"", NULL, vanishes, NULL};
    return b;
  }
  const poly *s = poly_is_number(r, exact.h) ? folded_root(r, exact.det) : NULL;
  const poly *alignment =
      s ? radical_part(r, poly_times(r, s, complex_number(r, h[0], poly_scaled(r, h[1], -1, 1))),
                       IMAGINARY_UNIT, 0)
        : NULL;
  for (int i = 0; i < 2; i++) { /* where d is 0, s is +-h, and only s = h gives a root */
    const char *agrees[2];      /* strictly, or not */
    for (int k = 0; k < 2; k++) {
      const char *relation = text_format(w, "%c%s", "><"[i], k ? "=" : "");
      agrees[k] = !nonzero(r, h) ? (k ? "true" : NULL)
                  : s            ? compared(r, alignment, relation)
                                 : text_format(w, "real(conj%s*%s) %s 0", h_text, root, relation);
    }
    add_sign(r, &b, exact, h_text, "+-"[i], root, complex_text(r, d[0], 1, d[1]), agrees[1],
             both(w, i ? nonzero(r, det) : "true", either(w, nonzero(r, d), agrees[0])));
  }
  return b;
}

/* Whether Octave would take this symbol for a keyword, or it would hide a function of the formula.
 */
static bool is_reserved(const ring *r, const char *symbol) {
  static const char reserved[] =
      " break case catch classdef continue do else elseif end end_try_catch end_unwind_protect"
      " endarguments endclassdef endenumeration endevents endfor endfunction endif endmethods"
      " endparfor endproperties endspmd endswitch endwhile for function global if otherwise parfor"
      " persistent return spmd switch try until unwind_protect unwind_protect_cleanup while"
      " conj imag merge real sparse sqrt true ";
  const size_t length = strlen(symbol);
  for (size_t i = 0; i < r->symbol_count; i++)
    if (!strncmp(r->symbols[i], symbol, length) && r->symbols[i][length] == '(')
      return true;
  return strstr(reserved, text_format(r->work, " %s ", symbol));
}

static void require_supported(ring *r, fraction a) {
  work_require_within(r->work, r->algebra.n, LIMIT_FORMULA_VECTORS,
                      "the basis vectors of a formula");
  if (!poly_is_constant(r, a.bottom))
    work_fail(r->work, GA_LIMIT,
              "the limit for formulas is polynomial coefficients; this one divides by a symbol");
  for (size_t i = 0; i < r->symbol_count; i++)
    if (is_reserved(r, r->symbols[i]))
      work_fail(r->work, GA_PARSE, "the symbol '%s' has a meaning in Octave: rename it",
                r->symbols[i]);
}

/* The representation of the algebra, or for n = 4 of its even part, where that has at most 2 x 2
 * blocks. Otherwise NULL, and the roots are sought among p + q a, with p and q central.
 */
static const representation *small_representation(const element *a) {
  const ga_algebra algebra = a->ring->algebra;
  bool is_even = true;
  for (size_t i = 0; i < a->count; i++)
    is_even &= !blade_is_odd(a->terms[i].mask);
  if (algebra.null || algebra.n > (is_even ? 4 : 3))
    return NULL;
  const span whole =
      algebra.n == 4 ? span_even(blade_all(4)) : span_of_vectors(blade_all(algebra.n));
  return representation_get(a->ring->work, algebra, &whole);
}

/* Takes the part along 1 and the central blade c as h. False unless the rest has its square there.
 */
static bool split_at_centre(const element *a, blade c, const poly **h, const poly **d) {
  ring *r = a->ring;
  for (size_t i = 0; i < a->count; i++)
    if (blades_anticommute(a->terms[i].mask, c))
      return false;
  h[0] = element_coef(a, 0);
  h[1] = c ? element_coef(a, c) : poly_new(r, 0);
  const element *v = element_add(element_add(a, -1, element_of(r, 0, h[0])), -1,
                                 element_of(r, c, h[1])),
                *square = element_mul(v, v);
  d[0] = element_coef(square, 0);
  d[1] = c ? element_coef(square, c) : h[1];
  return square->count == (size_t)!poly_is_zero(r, d[0]) + !poly_is_zero(r, d[1]);
}

/* In a large algebra: 0 if that serves, or else a blade of a's own small subalgebra. */
static blade some_centre(const element *a, const poly **h, const poly **d) {
  ring *r = a->ring;
  const span own = element_span(a);
  const blade *members = own.rank <= 3 ? span_members(r->work, &own) : &(blade){0};
  for (size_t i = 0; i < (own.rank <= 3 ? blade_bit(own.rank) : 1); i++)
    if (!(members[i] & r->algebra.null) && split_at_centre(a, members[i], h, d))
      return members[i];
  work_fail(
      r->work, GA_LIMIT,
      "the limit for formulas is terms that generate an algebra like those of n <= 3 and r = 0; or "
      "else a scalar plus a part with a scalar square, such as a vector or a blade");
}

void exact_root_formulas(work *w, slice text, ga_algebra algebra, ga_strings *roots,
                         ga_strings *conditions) {
  fraction a;
  ring *r = exact_read_with(w, algebra, &text, 1, &a, RADICALS_FOR_SOLVING, NULL);
  require_supported(r, a);
  const representation *rep = small_representation(a.top);
  const poly *h[2], *d[2];
  const blade centre = !rep                                  ? some_centre(a.top, h, d)
                       : rep->blocks == 2 || rep->parts == 2 ? blade_all(algebra.n)
                                                             : 0;
  const bool is_complex = blade_product_negative(algebra.negative, centre, centre);
  const representation square = {.blocks = centre && !is_complex ? 2 : 1, .size = 2, .parts = 1};
  if (rep)
    split_at_centre(a.top, centre, h, d);
  rep = rep ? rep : &square;
  const structure f = {a.top, element_mul(element_of(r, centre, poly_new(r, centre != 0)), a.top),
                       centre, is_complex};
  block blocks[2] = {{0}, {.count = 1}};
  const block_kind real_kind = rep->parts == 4  ? DIVISION
                               : rep->size == 1 ? REAL_LINE
                                                : REAL_SQUARE;
  for (size_t i = 0; i < rep->blocks; i++)
    blocks[i] = f.is_complex
                    ? complex_block(r, rep->size == 1 ? COMPLEX_LINE : COMPLEX_SQUARE, h, d)
                    : real_block(r, real_kind, poly_sum(r, h[0], i ? -1 : 1, h[1]),
                                 poly_sum(r, d[0], i ? -1 : 1, d[1]));
  const size_t count = blocks[0].count * blocks[1].count;
  *roots = (ga_strings){count, NEW(w, char *, count)};
  *conditions = (ga_strings){count, NEW(w, char *, count)};
  for (size_t i = 0; i < count; i++) {
    const branch first = blocks[0].branches[i / blocks[1].count];
    const branch *second = rep->blocks == 2 ? &blocks[1].branches[i % blocks[1].count] : NULL;
    roots->items[i] = root_text(&f, first, second);
    conditions->items[i] =
        text_format(w, "%s", both(w, first.condition, second ? second->condition : "true"));
  }
}
