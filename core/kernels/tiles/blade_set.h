/* Sets of the blades of an algebra with n <= 8, as bits indexed by the blades' masks. */
#ifndef GA_BLADE_SET_H
#define GA_BLADE_SET_H

#include "kernels/job.h"

enum { SET_WORDS = (1 << KERNEL_VECTORS) / 64 };

typedef struct blade_set {
  uint64_t word[SET_WORDS];
} blade_set;

/* One word holds the blades of the first six vectors. These are those that have vector k. */
#define WITH_VECTOR(k) (~(UINT64_MAX / ((UINT64_C(1) << (1 << (k))) + 1)))
#define FOLD(op, f, s) (f(s, 0) op f(s, 1) op f(s, 2) op f(s, 3) op f(s, 4) op f(s, 5))
#define IF_HAS(s, k) ((s) >> (k)&1 ? WITH_VECTOR(k) : 0)
#define UNLESS_HAS(s, k) ((s) >> (k)&1 ? ~WITH_VECTOR(k) : 0)
#define SHARING_ODD(s) FOLD(^, IF_HAS, s)
#define SHARING_NONE(s) (~FOLD(|, IF_HAS, s))
#define SHARING_ALL(s) (~FOLD(|, UNLESS_HAS, s))
#define FOUR(f, s) f(s), f((s) + 1), f((s) + 2), f((s) + 3)
#define SIXTEEN(f, s) FOUR(f, s), FOUR(f, (s) + 4), FOUR(f, (s) + 8), FOUR(f, (s) + 12)
#define TABLE(f)                                                                                   \
  { SIXTEEN(f, 0), SIXTEEN(f, 16), SIXTEEN(f, 32), SIXTEEN(f, 48) }

/* Word `index` of the set of blades that share an odd number of vectors with `mask`. */
GA_INLINE uint64_t sharing_odd(unsigned mask, unsigned index) {
  static const uint64_t table[64] = TABLE(SHARING_ODD);
  return table[mask % 64] ^ -(uint64_t)(6 >> (mask / 64 & index) & 1);
}

GA_INLINE uint64_t sharing_none(unsigned mask, unsigned index) {
  static const uint64_t table[64] = TABLE(SHARING_NONE);
  return mask / 64 & index ? 0 : table[mask % 64];
}

GA_INLINE uint64_t sharing_all(unsigned mask, unsigned index) {
  static const uint64_t table[64] = TABLE(SHARING_ALL);
  return mask / 64 & ~index ? 0 : table[mask % 64];
}

/* Bit i of the result is bit i XOR `mask` of the word. */
GA_INLINE uint64_t xor_bits(uint64_t word, unsigned mask) {
  _Pragma("GCC unroll 6") for (unsigned k = 0; k < 6; k++) {
    const uint64_t swapped =
        (word & WITH_VECTOR(k)) >> (1 << k) | (word << (1 << k) & WITH_VECTOR(k));
    word = mask >> k & 1 ? swapped : word;
  }
  return word;
}

#define EACH_WORD(set, value)                                                                      \
  blade_set set;                                                                                   \
  _Pragma("GCC unroll 4") for (unsigned i = 0; i < SET_WORDS; i++) set.word[i] = (value)

GA_INLINE blade_set set_and(blade_set a, blade_set b) {
  EACH_WORD(x, a.word[i] & b.word[i]);
  return x;
}

GA_INLINE blade_set set_or(blade_set a, blade_set b) {
  EACH_WORD(x, a.word[i] | b.word[i]);
  return x;
}

GA_INLINE blade_set set_less(blade_set a, blade_set b) {
  EACH_WORD(x, a.word[i] & ~b.word[i]);
  return x;
}

GA_INLINE blade_set set_odd_in(unsigned mask) {
  EACH_WORD(x, sharing_odd(mask, i));
  return x;
}

GA_INLINE blade_set set_odd(void) {
  return set_odd_in(255);
}

/* The blades that have none of these vectors. */
GA_INLINE blade_set set_without(unsigned vectors) {
  EACH_WORD(x, sharing_none(vectors & 255, i));
  return x;
}

GA_INLINE blade_set set_of(unsigned mask) {
  EACH_WORD(x, (uint64_t)(i == mask / 64) << mask % 64);
  return x;
}

/* Bit k of `grades` asks for grade k. */
GA_INLINE blade_set set_of_grades(unsigned grades) {
  static const uint64_t by_grade[] = {0,
                                      0,
                                      0x1,
                                      0x100010116,
                                      0x1011601161668,
                                      0x116166816686880,
                                      0x1668688068808000,
                                      0x6880800080000000,
                                      0x8000000000000000,
                                      0,
                                      0};
  blade_set x = {{0}};
  for (grades &= 511; grades; grades &= grades - 1) {
    const uint64_t *row = by_grade + __builtin_ctz(grades);
    x = set_or(x, (blade_set){{row[2], row[1], row[1], row[0]}});
  }
  return x;
}

GA_INLINE bool set_is_empty(blade_set a) {
  return !(a.word[0] | a.word[1] | a.word[2] | a.word[3]);
}

GA_INLINE bool set_has(const blade_set *a, unsigned mask) {
  return a->word[mask / 64] >> mask % 64 & 1;
}

GA_INLINE void set_add(blade_set *a, unsigned mask) {
  a->word[mask / 64] |= (uint64_t)1 << mask % 64;
}

GA_INLINE unsigned set_count(blade_set a) {
  return blade_grade(a.word[0]) + blade_grade(a.word[1]) + blade_grade(a.word[2]) +
         blade_grade(a.word[3]);
}

/* As blade_sign_mask, for eight vectors. */
GA_INLINE unsigned sign_mask(unsigned negative, unsigned a) {
  unsigned above = a >> 1;
  above ^= above >> 1;
  above ^= above >> 2;
  return above ^ above >> 4 ^ (a & negative);
}

#endif
