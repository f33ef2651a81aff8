/* Products term by term. Each coefficient is as accurate as its own sum. */
#include "algebra/mv.h"

#include <math.h>

/* Up to here, a sum for every blade costs less than a sort. */
enum { INDEXED_VECTORS = 5 };

/* The blades that give a non-zero product with one left-hand blade. */
typedef struct partners {
  blade required, forbidden;
  blade odd_in; /* unless it is 0, a partner has an odd number of these vectors */
} partners;

static partners partners_of(product_kind kind, blade null, blade a) {
  switch (kind) {
  case OUTER:
    return (partners){0, a, 0};
  case LEFT_CONTRACTION:
    return (partners){a, a & null, 0};
  case RIGHT_CONTRACTION:
    return (partners){0, ~a | null, 0};
  case ANTICOMMUTING: { /* a scalar anticommutes with nothing, which a contradiction expresses */
    const blade odd_in = blade_is_odd(a) ? ~a : a;
    return odd_in ? (partners){0, a & null, odd_in} : (partners){1, 1, 0};
  }
  default:
    return (partners){0, a & null, 0};
  }
}

static bool is_partner(partners p, blade b) {
  return (b & p.required) == p.required && !(b & p.forbidden) &&
         (!p.odd_in || blade_is_odd(b & p.odd_in));
}

/* Sums indexed by mask. Where few blades are partners they are listed, not searched for, which
 * takes a dense outer product from 4^n steps to 3^n. */
static ga_mv indexed_product(work *w, product_kind kind, ga_mv a, ga_mv b) {
  const ga_algebra algebra = a.algebra;
  const size_t count = blade_bit(algebra.n);
  double *sums = ZEROS(w, double, 2 * count), *right = sums + count;
  for (size_t j = 0; j < b.count; j++)
    right[b.blades[j]] = b.coefs[j];
  for (size_t i = 0; i < a.count; i++) {
    if (b.count > DIRECT_PAIRS)
      work_poll(w);
    const blade left = a.blades[i], signs = blade_sign_mask(algebra.negative, left);
    const double coef[2] = {a.coefs[i], -a.coefs[i]};
    const partners p = partners_of(kind, algebra.null, left);
    const blade open = blade_all(algebra.n) & ~(p.required | p.forbidden);
    if (p.odd_in || blade_bit(blade_grade(open)) >= b.count) {
      for (size_t j = 0; j < b.count; j++)
        if (is_partner(p, b.blades[j]))
          sums[left ^ b.blades[j]] += coef[blade_is_odd(b.blades[j] & signs)] * b.coefs[j];
    } else if (!(p.required & p.forbidden)) {
      blade subset = 0;
      do {
        const blade partner = subset | p.required;
        sums[left ^ partner] += coef[blade_is_odd(partner & signs)] * right[partner];
        subset = (subset - open) & open;
      } while (subset);
    }
  }
  const blade *order = blade_table(w, algebra.n);
  ga_mv x = mv_reserve(w, algebra, count);
  for (size_t i = 0; i < count; i++)
    mv_push(&x, order[i], sums[order[i]]);
  return x;
}

/* Sums in a list that is collected whenever it fills. */
static ga_mv listed_product(work *w, product_kind kind, ga_mv a, ga_mv b) {
  const size_t most_rows = (1 << 20) / (b.count + 1) + 1,
               rows = a.count < most_rows ? a.count : most_rows;
  term *terms = NEW(w, term, rows * b.count);
  const work_mark mark = work_here(w);
  ga_mv x = mv_reserve(w, a.algebra, 0);
  size_t count = 0;
  for (size_t i = 0; i < a.count; i++) {
    const blade left = a.blades[i], signs = blade_sign_mask(a.algebra.negative, left);
    const double coef[2] = {a.coefs[i], -a.coefs[i]};
    const partners p = partners_of(kind, a.algebra.null, left);
    for (size_t j = 0; j < b.count; j++)
      if (is_partner(p, b.blades[j]))
        terms[count++] =
            (term){left ^ b.blades[j], coef[blade_is_odd(b.blades[j] & signs)] * b.coefs[j]};
    if (b.count > DIRECT_PAIRS)
      work_poll(w);
    if (count + b.count > rows * b.count || i + 1 == a.count) {
      x = mv_keep(w, mark, mv_add(w, x, mv_collect(w, a.algebra, terms, count)));
      count = 0;
    }
  }
  return x;
}

/* Refuses a product with too many terms before it is made. Each blade of the result sets one bit of
 * a hash table, so the bits that are set never outnumber the blades. */
static void require_terms_within(work *w, product_kind kind, ga_mv a, ga_mv b) {
  enum { HASH_BITS = 27 };
  const work_mark mark = work_here(w);
  uint64_t *seen = ZEROS(w, uint64_t, blade_bit(HASH_BITS) / 64);
  size_t found = 0;
  for (size_t i = 0; i < a.count; i++) {
    const partners p = partners_of(kind, a.algebra.null, a.blades[i]);
    for (size_t j = 0; j < b.count; j++) {
      if (!is_partner(p, b.blades[j]))
        continue;
      const uint64_t hash = (a.blades[i] ^ b.blades[j]) * 0x9E3779B97F4A7C15u >> (64 - HASH_BITS);
      found += !(seen[hash / 64] >> hash % 64 & 1);
      seen[hash / 64] |= (uint64_t)1 << hash % 64;
    }
    work_poll(w);
    work_require_within(w, (double)found, LIMIT_TERMS, "the terms of the product, counted so far");
  }
  work_release(w, mark);
}

static double steps_needed(product_kind kind, ga_mv a, ga_mv b) {
  double steps = 0;
  for (size_t i = 0; i < a.count; i++) {
    const partners p = partners_of(kind, a.algebra.null, a.blades[i]);
    const blade open = blade_all(a.algebra.n) & ~(p.required | p.forbidden);
    steps += fmin((double)b.count, (double)blade_bit(blade_grade(open)));
  }
  return steps;
}

ga_mv mv_product(work *w, product_kind kind, ga_mv a, ga_mv b) {
  if (kind == INNER) /* both contractions hold the scalar part */
    return mv_add(w, mv_product(w, LEFT_CONTRACTION, a, b),
                  mv_without_scalar(w, mv_product(w, RIGHT_CONTRACTION, a, b)));
  a = a.blades && mv_term_count(a) == a.count ? a : mv_sparse(w, a);
  b = b.blades && mv_term_count(b) == b.count ? b : mv_sparse(w, b);
  const unsigned n = a.algebra.n;
  const double pairs = (double)a.count * (double)b.count;
  if (n <= INDEXED_VECTORS || (n <= LIMIT_DENSE_VECTORS && 16 * pairs >= (double)blade_bit(n))) {
    if (pairs > LIMIT_PRODUCT_PAIRS)
      work_require_within(w, steps_needed(kind, a, b), LIMIT_PRODUCT_PAIRS,
                          "the pairs of terms to multiply");
    return indexed_product(w, kind, a, b);
  }
  /* A geometric product lists nearly every pair; the other kinds skip most. */
  work_require_within(w, pairs,
                      kind == GEOMETRIC && !a.algebra.null ? LIMIT_TERMS : LIMIT_LISTED_PAIRS,
                      "the pairs of terms to multiply");
  if (pairs > LIMIT_TERMS)
    require_terms_within(w, kind, a, b);
  return listed_product(w, kind, a, b);
}

double mv_scalar_product(work *w, ga_mv a, ga_mv b) {
  return mv_dot(w, mv_hermitian(w, mv_body(w, a)), b);
}
