/* The parser's machine for doubles. Values are runs on one stack of terms, so a sum joins two runs
 * and long text costs linear time. */
#include "codec/parser.h"

#include <math.h>

typedef struct evaluation {
  term *terms;
  size_t count, capacity, depth, starts[MACHINE_DEPTH];
  size_t collect_at; /* the length at which a sum's like terms are added */
  double pairs_left;
} evaluation;

static void push_term(parser *p, term t) {
  evaluation *e = p->state;
  if (!isfinite(t.coef))
    parse_fail(p, p->operation, GA_NONFINITE, "the value is not finite as a double");
  if (e->count == e->capacity) {
    work_require_within(p->work, (double)e->count, 2.0 * LIMIT_TERMS,
                        "the number of terms being read");
    e->capacity *= 2;
    e->terms = work_resize(p->work, e->terms, e->capacity, sizeof(term));
  }
  e->terms[e->count++] = t;
}

static void begin_value(evaluation *e) {
  e->starts[e->depth++] = e->count;
}

static size_t run_length(const evaluation *e, size_t below_top) {
  return (below_top ? e->starts[e->depth - 1] : e->count) - e->starts[e->depth - 1 - below_top];
}

static ga_mv pop(parser *p) {
  evaluation *e = p->state;
  const size_t length = run_length(e, 0);
  e->count = e->starts[--e->depth];
  return mv_collect(p->work, p->algebra, e->terms + e->count, length);
}

static void push(parser *p, ga_mv a) {
  begin_value(p->state);
  for (size_t i = 0; i < a.count; i++)
    push_term(p, (term){a.blades[i], a.coefs[i]});
}

static void push_number(parser *p, decimal d) {
  begin_value(p->state);
  push_term(p, (term){0, decimal_value(p->work, d)});
}

static void push_blade(parser *p, blade b, bool negative) {
  begin_value(p->state);
  push_term(p, (term){b, negative ? -1 : 1});
}

static void spend(parser *p, double pairs) {
  evaluation *e = p->state;
  e->pairs_left -= pairs;
  if (e->pairs_left < 0)
    parse_fail(p, p->operation, GA_LIMIT,
               "this product of %.0f pairs of terms passes the limit for products in text, %.0f "
               "pairs; use ga_mul",
               pairs, LIMIT_PARSE_PAIRS);
}

/* The vectors of a sparse multivector, and i. */
static blade factors_of(ga_mv a) {
  blade all = 0;
  for (size_t i = 0; i < a.count; i++)
    all |= a.blades[i];
  return all;
}

static ga_mv multiply(parser *p, product_kind kind, ga_mv a, ga_mv b) {
  /* In a metric, each contraction passes over all blades. */
  const bool contracts = algebra_metric(p->algebra) && kind == GEOMETRIC &&
                         factors_of(a) & ~GA_IMAGINARY && factors_of(b) & ~GA_IMAGINARY;
  spend(p, (double)a.count * (double)b.count + (contracts ? (double)blade_bit(p->algebra.n) : 0));
  return (algebra_is_extended(p->algebra) ? extended_product : mv_product)(p->work, kind, a, b);
}

static bool is_complex_number(const parser *p, ga_mv a) {
  return algebra_is_complex(p->algebra) && factors_of(a) == GA_IMAGINARY;
}

static ga_mv complex_reciprocal(parser *p, ga_mv z) {
  /* A power of two keeps the squares in range and rounds nothing. */
  const double scale = ldexp(1, ilogb(mv_length(z)));
  ga_mv x = mv_divide(p->work, z, scale);
  double square = 0;
  for (size_t i = 0; i < x.count; i++)
    square += x.coefs[i] * x.coefs[i];
  x = mv_divide(p->work, mv_divide(p->work, x, square), scale);
  x.coefs[x.count - 1] *= -1;
  return x;
}

static double divisor_of(parser *p, ga_mv b) {
  if (!mv_term_count(b))
    parse_fail(p, p->operation, GA_PARSE, "division by zero");
  if (mv_term_count(b) > 1 || mv_scalar(b) == 0)
    parse_fail(p, p->operation, GA_PARSE, "text can divide only by a number; use ga_rdiv");
  return mv_scalar(b);
}

static void apply(parser *p, operator_kind kind) {
  evaluation *e = p->state;
  const work_mark mark = work_here(p->work);
  term *last = e->terms + e->count - 1;
  if (kind == NEGATE) {
    for (size_t i = e->starts[e->depth - 1]; i < e->count; i++)
      e->terms[i].coef = -e->terms[i].coef;
  } else if (kind == ADD) {
    e->depth--;
    if (run_length(e, 0) > e->collect_at) {
      push(p, pop(p));
      e->collect_at = 2 * e->count > e->collect_at ? 2 * e->count : e->collect_at;
    }
  } else if (kind == MULTIPLY && run_length(e, 0) == 1 && run_length(e, 1) == 1 && !last[-1].mask) {
    const term product = {last->mask, last[-1].coef * last->coef}; /* the common 2*e1 */
    e->depth--;
    e->count -= 2;
    push_term(p, product);
  } else {
    const ga_mv b = pop(p), a = pop(p);
    if (kind == DIVIDE)
      spend(p, (double)a.count);
    push(p, kind == DIVIDE && is_complex_number(p, b)
                ? multiply(p, GEOMETRIC, a, complex_reciprocal(p, b))
            : kind == DIVIDE ? mv_divide(p->work, a, divisor_of(p, b))
                             : multiply(p, kind == WEDGE ? OUTER : GEOMETRIC, a, b));
  }
  work_release(p->work, mark);
}

static void raise_to(parser *p, long exponent) {
  const work_mark mark = work_here(p->work);
  ga_mv base = pop(p), x = mv_term(p->work, p->algebra, 0, 1);
  if (exponent < 0 && is_complex_number(p, base)) {
    base = complex_reciprocal(p, base);
    exponent = -exponent;
  }
  if (exponent < 0 || (base.count == 1 && !base.blades[0])) {
    x.coefs[0] = pow(divisor_of(p, base), (double)exponent);
    exponent = 0;
  }
  for (; exponent; exponent /= 2) {
    if (exponent % 2)
      x = multiply(p, GEOMETRIC, x, base);
    if (exponent > 1)
      base = multiply(p, GEOMETRIC, base, base);
  }
  push(p, x);
  work_release(p->work, mark);
}

ga_mv read_multivector(work *w, slice text, ga_algebra algebra) {
  static const machine doubles = {push_number, push_blade, NULL, apply, raise_to, NULL};
  const work_mark mark = work_here(w);
  evaluation e;
  e.count = e.depth = 0;
  e.capacity = 64;
  e.terms = work_resize(w, NULL, e.capacity, sizeof(term));
  e.collect_at = 1 << 20;
  e.pairs_left = LIMIT_PARSE_PAIRS + (double)text.length;
  parse(w, text, algebra, &doubles, &e);
  const ga_mv a = mv_collect(w, algebra, e.terms, e.count);
  work_require_within(w, (double)a.count, LIMIT_TERMS, "the number of terms");
  if (!isfinite(mv_largest(a)))
    work_fail(w, GA_NONFINITE, "the sum of like terms is not finite as a double");
  return mv_keep(w, mark, a);
}
