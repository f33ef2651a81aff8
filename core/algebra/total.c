/* A hash table of 128-bit integers, one for each blade and each 32 exponents that occur. */
#include "algebra/total.h"

#include <math.h>
#include <stdlib.h>

enum {
  DIGIT_BITS = 32,
  PART_DIGITS = 4,
  LEAST_EXPONENT = DBL_MIN_EXP - 2 * DBL_MANT_DIG, /* of the last bit of a widened subnormal */
  PLACES = (DBL_MAX_EXP - LEAST_EXPONENT) / DIGIT_BITS + 1
};

typedef struct total_part {
  blade mask;
  uint64_t low, high; /* two's complement, in units of 2^(LEAST_EXPONENT + DIGIT_BITS * place) */
  int place;
  bool is_used;
} total_part;

static bool is_live(const total_part *part) {
  return part->low || part->high;
}

/* The address is the seed, so that stored blades cannot be chosen to collide. */
static total_part *find_part(const total *t, blade mask, int place) {
  uint64_t hash = (mask ^ (uintptr_t)t->parts) * 0x9E3779B97F4A7C15u + (uint64_t)place;
  hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93u;
  for (size_t i = (size_t)(hash ^ hash >> 32);; i++) {
    total_part *part = &t->parts[i & (t->capacity - 1)];
    if (!part->is_used || (part->mask == mask && part->place == place))
      return part;
  }
}

/* Also shrinks, since reading the sum costs as much as the table is large. */
static void make_room(work *w, total *t, size_t more) {
  const size_t needed = t->live + more + 4;
  work_require_within(w, (double)needed, LIMIT_TOTAL_PARTS, "the parts of the sum");
  if (4 * (t->used + more) < 3 * t->capacity && 16 * needed > t->capacity)
    return;
  total next = {.capacity = 1, .used = t->live, .live = t->live};
  while (next.capacity < 2 * needed && 3 * next.capacity < 4 * (size_t)LIMIT_TOTAL_PARTS)
    next.capacity *= 2;
  next.parts = calloc(next.capacity, sizeof *next.parts);
  if (!next.parts)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu parts of a sum", next.capacity);
  for (size_t i = 0; i < t->capacity; i++)
    if (is_live(&t->parts[i]))
      *find_part(&next, t->parts[i].mask, t->parts[i].place) = t->parts[i];
  free(t->parts);
  *t = next;
}

static void add_term(total *t, blade mask, double coef) {
  int exponent;
  const uint64_t mantissa = (uint64_t)(int64_t)(frexp(fabs(coef), &exponent) * 0x1p53);
  const int position = exponent - DBL_MANT_DIG - LEAST_EXPONENT, shift = position % DIGIT_BITS;
  const uint64_t low = mantissa << shift, high = mantissa >> 1 >> (63 - shift);
  total_part *part = find_part(t, mask, position / DIGIT_BITS);
  if (!part->is_used) {
    *part = (total_part){.mask = mask, .place = position / DIGIT_BITS, .is_used = true};
    t->used++;
  }
  t->live -= is_live(part);
  const uint64_t negated = coef < 0 ? UINT64_MAX : 0, sum = part->low + ((low ^ negated) - negated);
  part->high += (high ^ negated) + (negated && !low) + (sum < part->low);
  part->low = sum;
  t->live += is_live(part);
}

void total_add(work *w, total *t, ga_mv a, bool negated) {
  const blade *blades = mv_blades(w, a);
  make_room(w, t, a.count);
  for (size_t i = 0; i < a.count; i++)
    if (a.coefs[i] != 0)
      add_term(t, blades[i], negated ? -a.coefs[i] : a.coefs[i]);
}

/* Leaves the magnitude in digits of 32 bits, and returns whether the number is negative. */
static bool normalize(int64_t *digits, int count) {
  int64_t carry = 0;
  for (int i = 0; i < count; i++) {
    const int64_t sum = digits[i] + carry;
    digits[i] = sum & UINT32_MAX;
    carry = (sum - digits[i]) / ((int64_t)1 << DIGIT_BITS);
  }
  if (!carry)
    return false;
  for (int i = 0; i < count; i++)
    digits[i] = UINT32_MAX - digits[i] + !i;
  normalize(digits, count);
  return true;
}

/* For the parts of one blade. */
static double quotient_of(const total_part *parts, size_t count, double divisor) {
  enum { GUARD = 2 }; /* zeros below, so that there are always three leading digits */
  int least = PLACES, top = 0;
  for (size_t i = 0; i < count; i++) {
    least = parts[i].place < least ? parts[i].place : least;
    top = parts[i].place > top ? parts[i].place : top;
  }
  int64_t digits[GUARD + PLACES + PART_DIGITS] = {0};
  for (const total_part *part = parts; part < parts + count; part++) {
    int64_t *at = digits + GUARD + part->place - least;
    at[0] += (uint32_t)part->low;
    at[1] += (uint32_t)(part->low >> DIGIT_BITS);
    at[2] += (uint32_t)part->high;
    at[3] += (int32_t)(part->high >> DIGIT_BITS);
  }
  top += GUARD + PART_DIGITS - least;
  const bool negative = normalize(digits, top + 1);
  while (top > GUARD && !digits[top])
    top--;
  if (!digits[top])
    return 0;
  const int spare = __builtin_clz((uint32_t)digits[top]);
  const uint64_t third = (uint64_t)digits[top - 2] << spare;
  uint64_t leading = ((uint64_t)digits[top] << DIGIT_BITS | (uint64_t)digits[top - 1]) << spare |
                     third >> DIGIT_BITS;
  leading |= (uint32_t)third != 0; /* anything below decides a tie */
  for (int i = 0; i < top - 2; i++)
    leading |= digits[i] != 0;
  return ldexp((double)leading / (negative ? -divisor : divisor),
               LEAST_EXPONENT + DIGIT_BITS * (least - GUARD + top - 1) - spare);
}

ga_mv total_value(work *w, const total *t, ga_algebra algebra, double divisor) {
  total_part *parts = NEW(w, total_part, t->live);
  for (size_t i = 0, count = 0; i < t->capacity; i++)
    if (is_live(&t->parts[i]))
      parts[count++] = t->parts[i];
  blade_sort(w, parts, t->live, sizeof *parts);
  ga_mv x = mv_reserve(w, algebra, t->live);
  for (size_t first = 0, end = 0; first < t->live; first = end) {
    while (end < t->live && parts[end].mask == parts[first].mask)
      end++;
    mv_push(&x, parts[first].mask, quotient_of(parts + first, end - first, divisor));
  }
  work_require_within(w, (double)x.count, LIMIT_TERMS, "the number of terms");
  return x;
}

void total_free(total *t) {
  free(t->parts);
  *t = (total){0};
}
