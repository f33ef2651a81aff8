/* Products in twice the precision (Ogita, Rump and Oishi, Accurate sum and dot product). */
#include "arithmetic/arithmetic.h"

#include <math.h>

/* Up to here, a sum for every blade costs less than a sort. */
enum { INDEXED_VECTORS = 8 };

/* More pairs would take over a millisecond, and such products are not those of versors. */
enum { COMPENSATED_PAIRS_MOST = 1 << 16 };

typedef struct doubled_term {
  blade mask;
  double high, low;
} doubled_term;

static void add_to(doubled_term *sum, doubled_term t) {
  const double next = sum->high + t.high, taken = next - sum->high;
  sum->low += t.low + ((sum->high - (next - taken)) + (t.high - taken));
  sum->high = next;
}

/* start + a * b. The blades of a small algebra index their sums; otherwise the terms are sorted. */
static doubled add_product(work *w, ga_mv start, ga_mv a, ga_mv b) {
  start = mv_sparse(w, start);
  a = mv_sparse(w, a);
  b = mv_sparse(w, b);
  const unsigned n = a.algebra.n;
  if ((double)a.count * (double)b.count > COMPENSATED_PAIRS_MOST)
    return (doubled){mv_add(w, start, mv_mul(w, a, b)), mv_reserve(w, a.algebra, 0)};
  const bool is_indexed = n <= INDEXED_VECTORS;
  size_t count = is_indexed ? blade_bit(n) : 0;
  doubled_term *terms =
      ZEROS(w, doubled_term, is_indexed ? count : a.count * b.count + start.count);
  for (size_t i = 0; i < start.count; i++)
    terms[is_indexed ? start.blades[i] : count++] =
        (doubled_term){start.blades[i], start.coefs[i], 0};
  for (size_t i = 0; i < a.count; i++) {
    const blade signs = blade_sign_mask(a.algebra.negative, a.blades[i]);
    for (size_t j = 0; j < b.count; j++) {
      if (a.blades[i] & b.blades[j] & a.algebra.null)
        continue;
      const blade mask = a.blades[i] ^ b.blades[j];
      const double left = blade_is_odd(b.blades[j] & signs) ? -a.coefs[i] : a.coefs[i],
                   product = left * b.coefs[j];
      doubled_term *sum = terms + (is_indexed ? mask : count++);
      sum->mask = mask;
      add_to(sum, (doubled_term){mask, product, fma(left, b.coefs[j], -product)});
    }
  }
  if (!is_indexed)
    blade_sort(w, terms, count, sizeof *terms);
  const blade *order = is_indexed ? blade_table(w, n) : NULL;
  doubled x = {mv_reserve(w, a.algebra, count), mv_reserve(w, a.algebra, count)};
  for (size_t i = 0; i < count;) {
    doubled_term sum = terms[order ? order[i] : i];
    for (i++; !order && i < count && terms[i].mask == sum.mask; i++)
      add_to(&sum, terms[i]);
    doubled_term rounded = {sum.mask, sum.high, 0};
    add_to(&rounded, (doubled_term){sum.mask, sum.low, 0});
    mv_push(&x.high, sum.mask, rounded.high);
    mv_push(&x.low, sum.mask, rounded.low);
  }
  return x;
}

doubled doubled_product(work *w, doubled a, doubled b) {
  return add_product(w, mv_add(w, mv_mul(w, a.high, b.low), mv_mul(w, a.low, b.high)), a.high,
                     b.high);
}

ga_mv compensated_product(work *w, ga_mv a, ga_mv b) {
  return add_product(w, mv_reserve(w, a.algebra, 0), a, b).high;
}

ga_mv compensated_triple(work *w, ga_mv a, ga_mv b, ga_mv c) {
  const doubled half = add_product(w, mv_reserve(w, a.algebra, 0), a, b);
  return add_product(w, mv_mul(w, half.low, c), half.high, c).high;
}

doubled doubled_difference(work *w, doubled a, doubled b) {
  const doubled x = add_product(w, a.high, b.high, mv_term(w, a.high.algebra, 0, -1));
  return (doubled){x.high, mv_add(w, x.low, mv_sub(w, a.low, b.low))};
}

ga_mv compensated_residual(work *w, ga_mv c, ga_mv a, ga_mv b) {
  return add_product(w, c, mv_scale(w, a, -1), b).high;
}

double reverse_square(work *w, ga_mv a, bool *cancels) {
  const blade *blades = mv_blades(w, a);
  doubled_term sum = {0};
  double length2 = 0;
  for (int exactly = 0; exactly < 2; exactly++) {
    sum = (doubled_term){0};
    for (size_t i = 0; i < a.count; i++) {
      const double coef = blades[i] & a.algebra.null ? 0 : a.coefs[i],
                   left = blade_is_odd(blades[i] & a.algebra.negative) ? -coef : coef;
      if (exactly) {
        add_to(&sum, (doubled_term){0, left * coef, fma(left, coef, -left * coef)});
      } else {
        sum.high += left * coef;
        length2 += coef * coef;
      }
    }
    if (!exactly && !(*cancels = length2 > CANCELLATION_MOST * fabs(sum.high)))
      break;
  }
  return sum.high + sum.low;
}
