/* Products in an extended algebra, from the definition. Nothing is divided, so whole numbers stay
 * exact, and e1 e2 is G12 + e12 to the last bit. */
#include "algebra/complex.h"

#include <string.h>

/* The arrays here are indexed by the blade. */
typedef struct expansion {
  work *work;
  product_kind kind;
  unsigned n;
  const double *metric;
  double *sum;
} expansion;

/* A contraction uses up all of one factor. */
static void add_outer_product(const expansion *e, const double *a, const double *b) {
  const blade all = blade_all(e->n);
  for (blade left = 0; left <= (e->kind == LEFT_CONTRACTION ? 0 : all); left++) {
    if (a[left] == 0)
      continue;
    const bool takes_scalar = e->kind == RIGHT_CONTRACTION || (e->kind == INNER && left);
    const blade others = takes_scalar ? 0 : all & ~left, signs = blade_sign_mask(0, left);
    blade right = 0;
    do {
      e->sum[left | right] += (blade_is_odd(right & signs) ? -a[left] : a[left]) * b[right];
      right = (right - others) & others;
    } while (right);
  }
}

/* The x with a = x ^ e_k + the terms without e_k. False if it is zero. */
static bool take_right_factor(const expansion *e, double *x, const double *a, unsigned k) {
  const blade vector = blade_bit(k);
  bool has_term = false;
  for (blade b = 0; b <= blade_all(e->n); b++) {
    x[b] = b & vector ? 0 : blade_is_odd(b >> k) ? -a[b | vector] : a[b | vector];
    has_term |= x[b] != 0;
  }
  return has_term;
}

/* The left contraction of e_k on a. False if it is zero. */
static bool contract(const expansion *e, double *x, const double *a, unsigned k) {
  bool has_term = false;
  memset(x, 0, sizeof *x << e->n);
  for (blade b = 1; b <= blade_all(e->n); b++) {
    double coef = a[b];
    for (blade rest = coef != 0 ? b : 0; rest; rest &= rest - 1, coef = -coef) {
      const double product = e->metric[k * e->n + (unsigned)__builtin_ctzll(rest)];
      x[b ^ blade_lowest(rest)] += coef * product;
      has_term |= product != 0;
    }
  }
  return has_term;
}

/* The sum, over each set of a's vectors from `first` on, of what is left of a, wedged with b
 * contracted by that set (Rota and Stein, Plethystic Hopf algebras). */
static void expand(const expansion *e, const double *a, const double *b, unsigned first) {
  const work_mark mark = work_here(e->work);
  double *factor = NEW(e->work, double, 2 * blade_bit(e->n)),
         *contracted = factor + blade_bit(e->n);
  work_poll(e->work);
  add_outer_product(e, a, b);
  for (unsigned k = first; k < e->n; k++)
    if (take_right_factor(e, factor, a, k) && contract(e, contracted, b, k))
      expand(e, factor, contracted, k + 1);
  work_release(e->work, mark);
}

static const double *by_blade(work *w, ga_mv a) {
  const blade *blades = mv_blades(w, a);
  double *coefs = ZEROS(w, double, blade_bit(a.algebra.n));
  for (size_t i = 0; i < a.count; i++)
    coefs[blades[i]] = a.coefs[i];
  return coefs;
}

static bool is_number(ga_mv a) {
  return mv_term_count(a) == (mv_scalar(a) != 0);
}

static ga_mv real_product(work *w, product_kind kind, ga_mv a, ga_mv b) {
  const ga_algebra algebra = a.algebra;
  const metric *m = algebra_metric(algebra);
  if (!m || kind == OUTER || is_number(a) || is_number(b)) {
    a.algebra = b.algebra = basic_algebra(algebra);
    ga_mv x = mv_product(w, kind, a, b);
    x.algebra = algebra;
    return x;
  }
  const size_t count = blade_bit(algebra.n);
  const expansion e = {w, kind, algebra.n, m->entries, ZEROS(w, double, count)};
  expand(&e, by_blade(w, a), by_blade(w, b), 0);
  const blade *order = blade_table(w, algebra.n);
  ga_mv x = mv_reserve(w, algebra, count);
  for (size_t i = 0; i < count; i++)
    mv_push(&x, order[i], e.sum[order[i]]);
  return x;
}

ga_mv extended_product(work *w, product_kind kind, ga_mv a, ga_mv b) {
  if (kind == ANTICOMMUTING)
    return mv_combine(w, 0.5, extended_product(w, GEOMETRIC, a, b), -0.5,
                      extended_product(w, GEOMETRIC, b, a));
  if (!algebra_is_complex(a.algebra) && !algebra_is_complex(b.algebra))
    return real_product(w, kind, a, b);
  ga_mv parts[2][2];
  for (int i = 0; i < 4; i++)
    parts[i / 2][i % 2] = real_product(w, kind, mv_part(w, a, i / 2), mv_part(w, b, i % 2));
  return mv_from_parts(w, mv_sub(w, parts[0][0], parts[1][1]), mv_add(w, parts[0][1], parts[1][0]));
}
