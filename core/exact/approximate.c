/* Signs and doubles of numbers in radicals, by intervals whose precision doubles until they tell.
 */
#include "exact/radicals.h"

#include <math.h>

enum {
  FIRST_PRECISION = 128,
  /* More than a double holds, so that rounding twice hardly ever differs from rounding once. */
  SURE_BITS = 80
};

static void enclose(ring *r, const poly *a, size_t precision, fmpz *bounds);

static const fmpz *bounds_of_radical(ring *r, radical *x, size_t precision) {
  if (x->precision == precision)
    return x->bounds;
  x->precision = 0;
  enclose(r, x->square, precision, x->bounds);
  if (fmpz_sgn(x->bounds) < 0)
    fmpz_zero(x->bounds);
  for (ulong side = 0; side < 2; side++) {
    fmpz_mul_2exp(x->bounds + side, x->bounds + side, precision);
    (side ? fmpz_cdiv_q : fmpz_fdiv_q)(x->bounds + side, x->bounds + side,
                                       fmpq_denref(x->square->content));
    fmpz_sqrt(x->bounds + side, x->bounds + side);
    fmpz_add_ui(x->bounds + side, x->bounds + side, side);
  }
  x->precision = precision;
  return x->bounds;
}

/* Bounds on 2^precision times a, without the denominator of its content. */
static void enclose(ring *r, const poly *a, size_t precision, fmpz *bounds) {
  const work_mark mark = work_here(r->work);
  fmpz *product = ring_integers(r, 3), *coef = product + 2;
  ulong *exponents = NEW(r->work, ulong, r->last_variable + 1);
  const double bits = (double)precision + poly_bits(a);
  fmpz_zero(bounds);
  fmpz_zero(bounds + 1);
  for (slong i = 0; i < a->zpoly->length; i++) {
    ring_charge(r, 2 * (double)r->radical_count * multiply_cost(bits, bits), i ? 0 : bits);
    fmpq_mpoly_get_term_exp_ui(exponents, a, i, r->ctx);
    fmpz_one(product);
    fmpz_mul_2exp(product, product, precision);
    fmpz_set(product + 1, product);
    for (size_t k = 1; k < r->radical_count; k++) {
      if (!exponents[r->symbol_count + k])
        continue;
      const fmpz *factor = bounds_of_radical(r, r->radicals + k, precision);
      for (int side = 0; side < 2; side++) {
        fmpz_mul(product + side, product + side, factor + side);
        (side ? fmpz_cdiv_q_2exp : fmpz_fdiv_q_2exp)(product + side, product + side, precision);
      }
    }
    fmpz_mul(coef, a->zpoly->coeffs + i, fmpq_numref(a->content));
    for (int side = 0; side < 2; side++)
      fmpz_addmul(bounds + side, coef, product + (side ^ (fmpz_sgn(coef) < 0)));
  }
  work_release(r->work, mark);
}

/* Leaves in bounds[0] the number, which is not zero, as `enclose` scales it. Returns the precision.
 */
static size_t settle(ring *r, const poly *a, fmpz *bounds) {
  for (size_t precision = FIRST_PRECISION;; precision *= 2) {
    enclose(r, a, precision, bounds);
    fmpz_sub(bounds + 1, bounds + 1, bounds);
    if (fmpz_bits(bounds + 1) + SURE_BITS < fmpz_bits(bounds))
      return precision;
  }
}

int number_sign(ring *r, const poly *a) {
  if (poly_terms(a) <= 1)
    return fmpq_sgn(a->content);
  fmpz *bounds = ring_integers(r, 2);
  settle(r, a, bounds);
  return fmpz_sgn(bounds);
}

double number_double(ring *r, const poly *a) {
  if (poly_is_zero(r, a))
    return 0;
  fmpz *top = ring_integers(r, 4), *bottom = top + 1, *quotient = top + 2, *remainder = top + 3;
  const double precision = (double)settle(r, a, top), sign = fmpz_sgn(top);
  fmpz_abs(top, top);
  fmpz_set(bottom, fmpq_denref(a->content));
  /* A quotient of 60 or 61 bits, whose last bit tells of a remainder, rounds as the number does. */
  const slong shift = 60 + (slong)fmpz_bits(bottom) - (slong)fmpz_bits(top);
  fmpz *shifted = shift > 0 ? top : bottom;
  fmpz_mul_2exp(shifted, shifted, (ulong)(shift > 0 ? shift : -shift));
  fmpz_fdiv_qr(quotient, remainder, top, bottom);
  const double digits = (double)(fmpz_get_ui(quotient) | !fmpz_is_zero(remainder));
  const double exponent = fmax(-4 * DBL_MAX_EXP, fmin(4 * DBL_MAX_EXP, -precision - (double)shift));
  const double x = ldexp(sign * digits, (int)exponent);
  if (isinf(x))
    fail_overflow(r->work);
  return x;
}

cplx complex_double(ring *r, const poly *z) {
  const double re = number_double(r, radical_part(r, z, IMAGINARY_UNIT, 0));
  return complex_of(re, number_double(r, radical_part(r, z, IMAGINARY_UNIT, 1)));
}

void poly_set_double(ring *r, poly *x, double value) {
  int exponent;
  const double digits = ldexp(frexp(value, &exponent), DBL_MANT_DIG);
  fmpq *q = ring_rational(r);
  ring_charge(r, 0, DBL_MAX_EXP / 4.0);
  fmpz_set_d(fmpq_numref(q), digits);
  exponent -= DBL_MANT_DIG;
  (exponent < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(q, q,
                                                 (ulong)(exponent < 0 ? -exponent : exponent));
  fmpq_mpoly_set_fmpq(x, q, r->ctx);
}
