#include "algebra/complex.h"

#include <math.h>
#include <string.h>

/* This many words fit the stack with ease. */
enum { ASIDE_WORDS = 256 };

ga_mv mv_term(work *w, ga_algebra algebra, blade mask, double coef) {
  ga_mv a = mv_reserve(w, algebra, 1);
  mv_push(&a, mask, coef);
  return a;
}

ga_mv mv_collect(work *w, ga_algebra algebra, term *terms, size_t count) {
  blade_sort(w, terms, count, sizeof *terms);
  ga_mv a = mv_reserve(w, algebra, count);
  for (size_t i = 0; i < count;) {
    term sum = terms[i++];
    for (; i < count && terms[i].mask == sum.mask; i++)
      sum.coef += terms[i].coef;
    mv_push(&a, sum.mask, sum.coef);
  }
  return a;
}

ga_mv mv_like(work *w, ga_mv a) {
  a.coefs = NEW(w, double, a.count);
  return a;
}

ga_mv mv_sparse(work *w, ga_mv a) {
  if (!a.blades && algebra_is_complex(a.algebra))
    return mv_from_parts(w, mv_part(w, a, false), mv_part(w, a, true));
  ga_mv x = mv_reserve(w, a.algebra, mv_term_count(a));
  const work_mark mark = work_here(w);
  const blade *blades = mv_blades(w, a);
  for (size_t i = 0; i < a.count; i++)
    mv_push(&x, blades[i], a.coefs[i]);
  work_release(w, mark);
  return x;
}

void mv_write_dense(ga_mv a, double *coefs) {
  const size_t count = column_length(a.algebra);
  if (algebra_is_complex(a.algebra) && (a.blades || !a.count)) {
    write_dense_complex(a, coefs);
    return;
  }
  if (a.count == count) {
    for (size_t i = 0; i < count; i++)
      coefs[i] = a.coefs[i] + 0.0; /* no negative zero */
    return;
  }
  ASSERT(a.blades || !a.count);
  memset(coefs, 0, count * sizeof *coefs);
  const uint16_t *positions = blade_positions_if_small(a.algebra.n);
  for (size_t i = 0; positions && i < a.count; i++)
    coefs[positions[a.blades[i]]] = a.coefs[i] + 0.0;
  for (size_t i = 0; !positions && i < a.count; i++)
    coefs[blade_position(a.algebra.n, a.blades[i])] = a.coefs[i] + 0.0;
}

static void move_all(ga_mv *values, size_t count, double *next) {
  for (ga_mv *a = values; a < values + count; a++) {
    if (!a->count) {
      *a = (ga_mv){a->algebra, 0, (blade *)next, next};
      continue;
    }
    a->coefs = memcpy(next, a->coefs, a->count * sizeof(double));
    next += a->count;
    if (a->blades) {
      a->blades = memcpy(next, a->blades, a->count * sizeof(blade));
      next += a->count;
    }
  }
}

void mv_keep_all(work *w, work_mark mark, ga_mv *values, size_t count) {
  size_t words = 0;
  for (size_t i = 0; i < count; i++)
    words += values[i].count * (values[i].blades ? 2 : 1);
  double aside[ASIDE_WORDS];
  if (words <= COUNT_OF(aside)) { /* two copies cost less than a block of their own */
    move_all(values, count, aside);
    work_release(w, mark);
    move_all(values, count, NEW(w, double, words));
    return;
  }
  double *const kept = work_resize(w, NULL, words, sizeof(double));
  move_all(values, count, kept);
  work_release_except(w, mark, kept);
}

ga_mv mv_keep(work *w, work_mark mark, ga_mv a) {
  mv_keep_all(w, mark, &a, 1);
  return a;
}

void mv_require_well_formed(work *w, ga_mv a) {
  algebra_require_valid(w, a.algebra);
  if (a.count && !a.coefs)
    work_fail(w, GA_TYPE, "the coefficients are NULL");
  if (a.count && !a.blades && a.count != dense_length(w, a.algebra))
    work_fail(w, GA_SIZE, "%zu coefficients wanted, %zu found", column_length(a.algebra), a.count);
  const blade allowed = blade_all(a.algebra.n) | (algebra_is_complex(a.algebra) ? GA_IMAGINARY : 0);
  for (size_t i = 0; a.blades && i < a.count; i++)
    if ((a.blades[i] & ~allowed) || (i && !blade_before(a.blades[i - 1], a.blades[i])))
      work_fail(w, GA_TYPE, "term %zu is out of order or outside the algebra", i + 1);
}

size_t mv_term_count(ga_mv a) {
  size_t count = 0;
  for (size_t i = 0; i < a.count; i++)
    count += a.coefs[i] != 0;
  return count;
}

double mv_coef(ga_mv a, blade mask) {
  const size_t i =
      a.blades ? blade_find(a.blades, a.count, mask) : blade_position(a.algebra.n, mask);
  return i < a.count ? a.coefs[i] : 0;
}

blade mv_vectors_used(ga_mv a) {
  const span s = span_of(a);
  blade used = 0;
  for (unsigned i = 0; i < s.rank; i++)
    used |= s.basis[i];
  return used;
}

unsigned null_vectors_used(ga_mv a) {
  return a.algebra.null ? blade_grade(mv_vectors_used(a) & a.algebra.null) : 0;
}

bool mv_is_even(ga_mv a) {
  const span s = span_of(a);
  for (unsigned i = 0; i < s.rank; i++)
    if (blade_is_odd(s.basis[i]))
      return false;
  return true;
}

bool mv_is_odd(work *w, ga_mv a) {
  const blade *blades = mv_blades(w, a);
  for (size_t i = 0; i < a.count; i++)
    if (a.coefs[i] != 0 && !blade_is_odd(blades[i]))
      return false;
  return true;
}

bool mv_is_vector(ga_mv a) {
  for (size_t i = 0; i < a.count; i++)
    if (a.coefs[i] != 0 && (a.blades ? blade_grade(a.blades[i]) != 1 : i == 0 || i > a.algebra.n))
      return false;
  return true;
}

bool mv_is_whole(ga_mv a) {
  for (size_t i = 0; i < a.count; i++)
    if (a.coefs[i] != floor(a.coefs[i]))
      return false;
  return true;
}
