/* Square roots of numbers: found in the tower where it has them, which denests them, and otherwise
 * added to it (Borodin, Fagin, Hopcroft and Tompa, Decreasing the nesting depth of expressions
 * involving square roots). */
#include "exact/radicals.h"

#include <math.h>

/* Trying these finds every square factor below 2^36. One that is missed only makes the text longer.
 */
enum { TRIAL_DIVISOR_MOST = 4096 };

poly *without_square_factor(ring *r, const poly *a, fmpq *factor) {
  fmpz *rest = ring_integers(r, 1), *outside = fmpq_numref(factor);
  const double bits = poly_bits(a);
  ring_charge(r, 16 * multiply_cost(bits, bits), bits);
  fmpq *content = ring_rational(r);
  written_content(r, a, content);
  fmpz_mul(rest, fmpq_numref(content), fmpq_denref(content));
  fmpq_one(factor);
  for (ulong p = 2; p <= TRIAL_DIVISOR_MOST && fmpz_cmp_ui(rest, p * p * p) >= 0; p += 1 + p % 2) {
    ulong count = 0;
    for (; !fmpz_fdiv_ui(rest, p); count++) {
      ring_charge(r, bits / 8, 0);
      fmpz_divexact_ui(rest, rest, p);
      fmpz_mul_ui(outside, outside, count % 2 ? p : 1);
    }

    r->time += 8 + bits / 32;
  }
  if (fmpz_is_square(rest)) {
    fmpz_sqrt(rest, rest);
    fmpz_mul(outside, outside, rest);
  }
  fmpq_div_fmpz(factor, factor, fmpq_denref(content));
  poly *x = poly_scaled(r, a, 1, 1);
  fmpq_mul(content, factor, factor);
  fmpq_div(x->content, x->content, content);
  return x;
}

/* Among roots of whole numbers alone, a rational is no square if a prime that none of them has
 * divides it an odd number of times. This spares a search of all their products. */
static bool is_surely_no_square(ring *r, const poly *a, size_t count) {
  if (!poly_is_constant(r, a))
    return false;
  for (size_t k = 1; k < count; k++)
    if (r->radicals[k].depth > 1)
      return false;
  const work_mark mark = work_here(r->work);
  fmpz *rest = ring_integers(r, 2), *common = rest + 1;
  const double bits = poly_bits(a);
  ring_charge(r, 16 * multiply_cost(bits, bits), bits / 4);
  fmpz_mul(rest, fmpq_numref(a->content), fmpq_denref(a->content));
  for (size_t k = 1; k < count; k++) {
    const poly *square = r->radicals[k].square;
    for (fmpz_set(common, fmpq_numref(square->content)); !fmpz_is_one(common);) {
      ring_charge(r, 16 * multiply_cost(bits, poly_bits(square)), 0);
      fmpz_gcd(common, common, rest);
      fmpz_divexact(rest, rest, common);
    }
  }
  const bool is_square = fmpz_is_square(rest);
  work_release(r->work, mark);
  return !is_square;
}

/* The norm p^2 - q^2 d of p + q sqrt(d). */
static poly *norm_of(ring *r, const poly *p, const poly *q, size_t index) {
  return poly_sum(r, poly_times(r, p, p), -1,
                  poly_times(r, poly_times(r, q, q), r->radicals[index].square));
}

/* u + q sqrt(d) / (2 u), which squares to p + q sqrt(d) if u^2 is (p + n) / 2 and n^2 the norm. */
static poly *completed(ring *r, const poly *u, const poly *q, size_t index) {
  return poly_sum(
      r, u, 1,
      poly_times(r, poly_over(r, q, poly_scaled(r, u, 2, 1)), r->radicals[index].variable));
}

/* A root of either sign among the first `count` radicals, or NULL. `a` is real, and not zero. */
static const poly *root_among(ring *r, const poly *a, size_t count) {
  if (is_surely_no_square(r, a, count))
    return NULL;
  if (count <= 1) {
    poly *x = poly_scaled(r, a, 1, 1);
    fmpz_sqrt(fmpq_numref(x->content), fmpq_numref(a->content));
    fmpz_sqrt(fmpq_denref(x->content), fmpq_denref(a->content));
    return x;
  }
  const work_mark mark = work_here(r->work);
  const size_t last = count - 1;
  const radical *d = r->radicals + last;
  const poly *u;
  if (!(radicals_in(r, a) & radical_bit(last))) {
    if ((u = root_among(r, a, last)))
      return u;
    if ((u = root_among(r, poly_times(r, a, d->square), last)))
      return poly_times(r, poly_over(r, u, d->square), d->variable);
  } else {
    const poly *p = radical_part(r, a, last, 0), *q = radical_part(r, a, last, 1);
    const poly *n = root_among(r, norm_of(r, p, q, last), last);
    for (int sign = 1; n && sign >= -1; sign -= 2)
      if ((u = root_among(r, poly_scaled(r, poly_sum(r, p, sign, n), 1, 2), last)))
        return completed(r, u, q, last);
  }
  work_release(r->work, mark);
  return NULL;
}

static unsigned depth_of(ring *r, const poly *a) {
  unsigned depth = 0;
  for (radical_set left = radicals_in(r, a); left; left &= left - 1)
    if (r->radicals[__builtin_ctzll(left)].depth > depth)
      depth = r->radicals[__builtin_ctzll(left)].depth;
  return depth;
}

static const poly *adjoin(ring *r, const poly *a) {
  const size_t variable = r->symbol_count + r->radical_count;
  work_require_within(r->work, (double)r->radical_count,
                      (double)(r->last_variable - r->symbol_count - 1),
                      "the number of independent square roots");
  fmpq *factor = ring_rational(r);
  radical *added = r->radicals + r->radical_count;
  poly *x = poly_variable(r, variable), *squared = poly_new(r, 0);
  multiply_formally(r, squared, x, x);
  added->square = without_square_factor(r, a, factor);
  added->variable = poly_variable(r, variable);
  added->variable_squared = squared;
  added->name = text_format(r->work, "sqrt(%s)", radicand_text(r, added->square));
  added->depth = depth_of(r, a) + 1;
  added->precision = 0;
  r->radical_count++;
  fmpq_mpoly_scalar_mul_fmpq(x, x, factor, r->ctx);
  return x;
}

/* The root of p + q sqrt(d) through one new radical that is nested less deeply, or NULL. */
static const poly *denested(ring *r, const poly *a) {
  const radical_set used = radicals_in(r, a);
  if (!used)
    return NULL;
  const size_t last = last_radical(used);
  const poly *p = radical_part(r, a, last, 0), *q = radical_part(r, a, last, 1);
  const poly *n = root_among(r, norm_of(r, p, q, last), last);
  const poly *half = n ? poly_scaled(r, poly_sum(r, p, 1, n), 1, 2) : a;
  /* Both p + n and p - n are positive, since a is and their product is q^2 d. */
  return depth_of(r, half) < depth_of(r, a) ? completed(r, number_root(r, half), q, last) : NULL;
}

const poly *number_root(ring *r, const poly *a) {
  if (poly_is_zero(r, a))
    return a;
  const poly *x = root_among(r, a, r->radical_count);
  x = x ? x : denested(r, a);
  return x ? poly_scaled(r, x, number_sign(r, x), 1) : adjoin(r, a);
}

const poly *complex_root(ring *r, const poly *z) {
  const poly *re = radical_part(r, z, IMAGINARY_UNIT, 0),
             *im = radical_part(r, z, IMAGINARY_UNIT, 1);
  if (!poly_is_zero(r, im)) {
    const poly *modulus = number_root(r, norm_of(r, re, im, IMAGINARY_UNIT));
    return completed(r, number_root(r, poly_scaled(r, poly_sum(r, re, 1, modulus), 1, 2)), im,
                     IMAGINARY_UNIT);
  }
  return number_sign(r, re) >= 0 ? number_root(r, re)
                                 : poly_times(r, number_root(r, poly_scaled(r, re, -1, 1)),
                                              r->radicals[IMAGINARY_UNIT].variable);
}
