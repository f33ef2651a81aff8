/* Basis blades as bit masks: their signs and their order. */
#ifndef GA_BLADE_H
#define GA_BLADE_H

#include "base/work.h"

/* The tables of blade orders then take 84 KiB. */
enum { TABLE_VECTORS = 12 };

typedef uint64_t blade;

static inline blade blade_bit(unsigned index) {
  return (blade)1 << index;
}

/* The pseudoscalar of n vectors. */
static inline blade blade_all(unsigned n) {
  return n < 64 ? blade_bit(n) - 1 : ~(blade)0;
}

static inline blade blade_lowest(blade b) {
  return b & -b;
}

/* Filled as the library loads. The order and the positions for n vectors start at 2^n. */
typedef struct blade_tables {
  blade orders[2 << TABLE_VECTORS];
  uint16_t positions[2 << TABLE_VECTORS];
  uint8_t grades[1 << TABLE_VECTORS];
} blade_tables;
extern blade_tables small_tables;

/* The oldest x86-64 has no instruction to count bits. */
static inline unsigned blade_grade(blade b) {
  if (b < COUNT_OF(small_tables.grades))
    return small_tables.grades[b];
  b -= b >> 1 & 0x5555555555555555u;
  b = (b & 0x3333333333333333u) + (b >> 2 & 0x3333333333333333u);
  return (unsigned)(((b + (b >> 4)) & 0x0F0F0F0F0F0F0F0Fu) * 0x0101010101010101u >> 56);
}

static inline bool blade_is_odd(blade b) {
  return __builtin_parityll(b);
}

/* a * b is negative exactly when b has an odd number of vectors in this mask. */
static inline blade blade_sign_mask(blade negative, blade a) {
  blade above = a >> 1;
  for (unsigned shift = 1; shift < 64; shift *= 2)
    above ^= above >> shift;
  return above ^ (a & negative);
}

/* Whether a * b = -(a ^ b), with null vectors counted as squaring to +1. */
static inline bool blade_product_negative(blade negative, blade a, blade b) {
  return blade_is_odd(b & blade_sign_mask(negative, a));
}

static inline bool blades_anticommute(blade a, blade b) {
  return (blade_is_odd(a) && blade_is_odd(b)) != blade_is_odd(a & b);
}

/* The coefficient order: by grade, then lexicographic. */
static inline bool blade_before(blade a, blade b) {
  const unsigned grade_a = blade_grade(a), grade_b = blade_grade(b);
  return grade_a != grade_b ? grade_a < grade_b : (a & blade_lowest(a ^ b)) != 0;
}

/* The blade after `b` in coefficient order. */
blade blade_next(unsigned n, blade b);
/* The blade of term i, for a walk through `a` in order; `previous` is that of term i - 1. */
static inline blade blade_of_term(const ga_mv *a, size_t i, blade previous) {
  return a->blades ? a->blades[i] : i ? blade_next(a->algebra.n, previous) : 0;
}
/* All 2^n blades in order. */
const blade *blade_table(work *w, unsigned n);
/* These are NULL above TABLE_VECTORS. The second is indexed by the blade. */
static inline const blade *blade_table_if_small(unsigned n) {
  return n <= TABLE_VECTORS ? small_tables.orders + blade_bit(n) : NULL;
}

static inline const uint16_t *blade_positions_if_small(unsigned n) {
  return n <= TABLE_VECTORS ? small_tables.positions + blade_bit(n) : NULL;
}

uint64_t blade_position(unsigned n, blade b);
blade blade_at(unsigned n, uint64_t position);
/* The position of `b` among `count` ordered blades, or `count` if it is not there. */
size_t blade_find(const blade *blades, size_t count, blade b);
/* Sorts records of `size` bytes, each of which starts with a blade. The sort is stable. */
void blade_sort(work *w, void *records, size_t count, size_t size);

/* 2^n, or ga:limit where a dense vector would be too long. */
static inline size_t dense_count(work *w, unsigned n) {
  if (n > LIMIT_DENSE_VECTORS)
    work_fail(w, GA_LIMIT, "a dense vector would have 2^%u coefficients; the limit is 2^%d", n,
              LIMIT_DENSE_VECTORS);
  return (size_t)1 << n;
}

#endif
