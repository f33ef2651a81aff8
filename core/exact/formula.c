/* Square roots in radicals, as Octave expressions.
 *
 * In these algebras a = h + v, where h and v^2 = d lie in the centre: R, C, or two copies of R. In
 * each copy the roots are (a + s) / t, with s = +-sqrt(h^2 - d) and t = +-sqrt(2 (h + s)). */
#include "exact/ring.h"

#include <string.h>

enum { BRANCHES_MOST = 5 };

typedef enum block_kind {
  REAL_LINE,
  COMPLEX_LINE,
  DIVISION,
  REAL_SQUARE,
  COMPLEX_SQUARE
} block_kind;

/* One root in one copy of the centre. A `t` of NULL is the root 0. */
typedef struct branch {
  const char *s, *t, *condition;
} branch;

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
  if (!poly_is_constant(r, p))
    return text_format(r->work, "%s %s 0", poly_text(r, p), relation);
  const int sign = fmpq_sgn(p->content);
  const bool holds = *relation == '!' ? sign != 0
                                      : strchr(relation, sign < 0   ? '<'
                                                         : sign > 0 ? '>'
                                                                    : '=') != NULL;
  return holds ? "true" : NULL;
}

static poly *combined(ring *r, const poly *a, int sign, const poly *b) {
  poly *x = poly_new(r, 0);
  poly_add(r, x, a, sign, b);
  return x;
}

static void add_pair(work *w, block *b, const char *s, const char *t, const char *condition) {
  if (!condition)
    return;
  b->branches[b->count++] = (branch){s, t, condition};
  b->branches[b->count++] = (branch){s, text_format(w, "(-%s)", t), condition};
}

/* The text of h + s, where s is `sign` times `root`. Where h and s point opposite ways they would
 * cancel, and d / (h - s) is the same number. `agrees` is the condition that they do not. */
static void add_sign(work *w, block *b, const char *h, char sign, const char *root, const char *d,
                     const char *agrees, const char *condition) {
  const char *sum = text_format(w, "%s %c %s", h, sign, root),
             *quotient = text_format(w, "%s/(%s %c %s)", d, h, sign == '+' ? '-' : '+', root);
  if (!agrees || strcmp(agrees, "true") != 0)
    sum = agrees ? text_format(w, "merge(%s, %s, %s)", agrees, sum, quotient) : quotient;
  add_pair(w, b, root, text_format(w, "sqrt(2*(%s))", sum), condition);
}

static block real_block(ring *r, block_kind kind, const poly *h, const poly *d) {
  work *w = r->work;
  const poly *det = combined(r, poly_times(r, h, h), -1, d);
  const char *h_text = poly_text(r, h), *root = text_format(w, "sqrt(%s)", poly_text(r, det)),
             *d_text = text_format(w, "(%s)", poly_text(r, d)), *positive = compared(r, h, ">");
  block b = {0};
  if (kind == REAL_LINE)
    add_pair(w, &b, "", text_format(w, "sqrt(%s)", h_text), positive);
  else
    add_sign(w, &b, h_text, '+', root, d_text, compared(r, h, ">="),
             both(w, kind == DIVISION ? "true" : compared(r, det, ">="),
                  either(w, positive, compared(r, d, "<"))));
  if (kind == REAL_SQUARE)
    add_sign(w, &b, h_text, '-', root, d_text, NULL,
             both(w, compared(r, det, ">"), both(w, positive, compared(r, d, ">"))));
  else if (compared(r, det, "=="))
    b.branches[b.count++] = (branch){"", NULL, compared(r, det, "==")};
  return b;
}

static const char *complex_text(ring *r, const poly *re, int sign, const poly *im) {
  if (poly_is_zero(r, im))
    return text_format(r->work, "(%s)", poly_text(r, re));
  return text_format(r->work, "(%s %c 1i*(%s))", poly_text(r, re), sign > 0 ? '+' : '-',
                     poly_text(r, im));
}

static const char *nonzero(ring *r, const poly *const z[2]) {
  return either(r->work, compared(r, z[0], "!="), compared(r, z[1], "!="));
}

static block complex_block(ring *r, block_kind kind, const poly *const h[2],
                           const poly *const d[2]) {
  work *w = r->work;
  const poly *const det[2] = {
      combined(r, combined(r, poly_times(r, h[0], h[0]), -1, poly_times(r, h[1], h[1])), -1, d[0]),
      combined(r, poly_times(r, poly_times(r, h[0], h[1]), poly_new(r, 2)), -1, d[1])};
  const char *h_text = complex_text(r, h[0], 1, h[1]),
             *root = text_format(w, "sqrt%s", complex_text(r, det[0], 1, det[1]));
  block b = {0};
  if (kind == COMPLEX_LINE) {
    add_pair(w, &b, "", text_format(w, "sqrt%s", h_text), nonzero(r, h));
    const char *zero = both(w, compared(r, h[0], "=="), compared(r, h[1], "=="));
    if (zero)
      b.branches[b.count++] = (branch){"", NULL, zero};
    return b;
  }
  for (int i = 0; i < 2; i++) { /* where d is 0, s is +-h, and only s = h gives a root */
    const char *agrees =
        nonzero(r, h) ? text_format(w, "real(conj%s*%s) %c 0", h_text, root, "><"[i]) : NULL;
    add_sign(w, &b, h_text, "+-"[i], root, complex_text(r, d[0], 1, d[1]),
             agrees ? text_format(w, "real(conj%s*%s) %c= 0", h_text, root, "><"[i]) : "true",
             both(w, i ? nonzero(r, det) : "true", either(w, nonzero(r, d), agrees)));
  }
  return b;
}

typedef struct structure {
  const element *a, *turned; /* a, and the central blade times a */
  blade centre;              /* 0 if the centre is R */
  bool is_complex;
} structure;

/* One copy's share of the coefficient of b, or NULL if that is 0. */
static const char *share(const structure *f, branch root, int side, blade b) {
  ring *r = f->a->ring;
  const poly *own = element_coef(f->a, b), *other = element_coef(f->turned, b);
  const bool is_central = b == 0 || b == f->centre;
  if (!root.t ||
      (!is_central && poly_is_zero(r, f->is_complex ? own : combined(r, own, side, other)) &&
       (!f->is_complex || poly_is_zero(r, other))))
    return NULL;
  const char *halved = *root.s ? "/2" : ""; /* the central part of a root is t/2, or t on a line */
  if (f->is_complex)
    return is_central
               ? text_format(r->work, "%s(%s)%s", b ? "imag" : "real", root.t, halved)
               : text_format(r->work, "real(%s/%s)", complex_text(r, own, -1, other), root.t);
  if (is_central)
    return text_format(r->work, b && side < 0 ? "(-%s)%s" : "%s%s", root.t, halved);
  return text_format(r->work, "(%s)/%s", poly_text(r, combined(r, own, side, other)), root.t);
}

/* A sparse column, where the full one would be too long. */
static char *sparse_root_text(const structure *f, branch root) {
  ring *r = f->a->ring;
  buffer rows = buffer_new(r->work), values = buffer_new(r->work);
  for (size_t i = 0; i <= f->a->count; i++) {
    const blade b = i ? f->a->terms[i - 1].mask : 0;
    const char *value = i && !b ? NULL : share(f, root, 1, b);
    if (value) {
      buffer_format(&rows, " %llu", (unsigned long long)blade_position(r->algebra.n, b) + 1);
      buffer_format(&values, " (%s)", value);
    }
  }
  return text_format(r->work, "sparse([%s ], 1, [%s ], 2^%u, 1)", rows.text, values.text,
                     r->algebra.n);
}

static char *root_text(const structure *f, branch first, const branch *second) {
  ring *r = f->a->ring;
  if (r->algebra.n > PARSE_DENSE_VECTORS)
    return sparse_root_text(f, first);
  const blade *order = blade_table(r->work, r->algebra.n);
  buffer out = buffer_new(r->work);
  for (size_t i = 0; i < blade_bit(r->algebra.n); i++) {
    const char *up = share(f, first, 1, order[i]),
               *down = second ? share(f, *second, -1, order[i]) : NULL;
    buffer_add(&out, i ? "; " : "[");
    if (up || down) /* in brackets, since a space in a matrix starts a new element */
      buffer_format(&out, "(%s%s%s)%s", up ? up : "", up && down ? " + " : "", down ? down : "",
                    second ? "/2" : "");
    else
      buffer_add(&out, "0");
  }
  buffer_add(&out, "]");
  return out.text;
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
 * blocks. Otherwise NULL, and the roots are sought among the sums of a scalar and a multiple of a.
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

void exact_root_formulas(work *w, slice text, ga_algebra algebra, ga_strings *roots,
                         ga_strings *conditions) {
  fraction a;
  ring *r = exact_read(w, algebra, &text, 1, &a);
  require_supported(r, a);
  static const representation real_square = {.blocks = 1, .size = 2, .parts = 1};
  const representation *small = small_representation(a.top), *rep = small ? small : &real_square;
  const blade centre = rep->blocks == 2 || rep->parts == 2 ? blade_all(algebra.n) : 0;
  const structure f = {a.top, element_mul(element_of(r, centre, poly_new(r, centre != 0)), a.top),
                       centre, rep->parts == 2};
  const poly *zero = poly_new(r, 0), *const h[2] = {element_coef(a.top, 0),
                                                    centre ? element_coef(a.top, centre) : zero};
  const element *v = element_add(element_add(a.top, -1, element_of(r, 0, h[0])), -1,
                                 element_of(r, centre, h[1])),
                *square = element_mul(v, v);
  if (!small && !element_is_scalar(square))
    work_fail(w, GA_LIMIT,
              "the limit for formulas is n <= 3, or an even multivector with n = 4, and r = 0; or "
              "else a scalar plus a part with a scalar square, such as a vector or a blade");
  const poly *const d[2] = {element_coef(square, 0), centre ? element_coef(square, centre) : zero};
  block blocks[2] = {{0}, {.count = 1}};
  const block_kind real_kind = rep->parts == 4  ? DIVISION
                               : rep->size == 1 ? REAL_LINE
                                                : REAL_SQUARE;
  for (size_t i = 0; i < rep->blocks; i++)
    blocks[i] = f.is_complex
                    ? complex_block(r, rep->size == 1 ? COMPLEX_LINE : COMPLEX_SQUARE, h, d)
                    : real_block(r, real_kind, combined(r, h[0], i ? -1 : 1, h[1]),
                                 combined(r, d[0], i ? -1 : 1, d[1]));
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
