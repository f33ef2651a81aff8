#include "numbers.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

enum { BLOCK_BYTES = 16 << 20, BLOCKS_MOST = 512, ALIGNMENT = 16 };

static char *blocks[BLOCKS_MOST];
static size_t current_block, bytes_used;
static long current_bits = PRECISION;

static void *take(size_t bytes) {
  bytes += -bytes % ALIGNMENT;
  if (bytes_used + bytes > BLOCK_BYTES) {
    current_block++;
    bytes_used = 0;
  }
  if (current_block == BLOCKS_MOST || bytes > BLOCK_BYTES)
    abort();
  if (!blocks[current_block])
    blocks[current_block] = malloc(BLOCK_BYTES);
  if (!blocks[current_block])
    abort();
  bytes_used += bytes;
  return blocks[current_block] + bytes_used - bytes;
}

void *scratch(size_t count, size_t size) {
  return memset(take(count * size), 0, count * size);
}

void numbers_forget(void) {
  current_block = bytes_used = 0;
}

void numbers_use_bits(long bits) {
  current_bits = bits;
}

static real fresh(void) {
  real x = take(sizeof *x + mpfr_custom_get_size(current_bits));
  mpfr_custom_init_set(x, MPFR_ZERO_KIND, 0, current_bits, x + 1);
  return x;
}

real number(double x) {
  real result = fresh();
  if (x != 0)
    mpfr_set_d(result, x, MPFR_RNDN);
  return result;
}

real pi(void) {
  real x = fresh();
  mpfr_const_pi(x, MPFR_RNDN);
  return x;
}

double rounded(real x) {
  return mpfr_get_d(x, MPFR_RNDN);
}

long bits_of(real x) {
  return mpfr_regular_p(x) ? mpfr_get_exp(x) : mpfr_zero_p(x) ? INT_MIN / 2 : INT_MAX / 2;
}

bool is_zero(real x) {
  return mpfr_zero_p(x);
}

bool is_negative(real x) {
  return !mpfr_nan_p(x) && mpfr_sgn(x) < 0;
}

bool is_within(real a, double factor, real b) {
  return !mpfr_nan_p(a) && !mpfr_nan_p(b) && mpfr_cmpabs(a, multiple(factor, b)) <= 0;
}

static real combine(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), real a,
                    real b) {
  real x = fresh();
  function(x, a, b, MPFR_RNDN);
  return x;
}

real plus(real a, real b) {
  return combine(mpfr_add, a, b);
}
real minus(real a, real b) {
  return combine(mpfr_sub, a, b);
}
real by(real a, real b) {
  return combine(mpfr_mul, a, b);
}
real over(real a, real b) {
  return combine(mpfr_div, a, b);
}
real angle_of(real y, real x) {
  return combine(mpfr_atan2, y, x);
}

real multiple(double factor, real a) {
  real x = fresh();
  mpfr_mul_d(x, a, factor, MPFR_RNDN);
  return x;
}

real larger(real a, real b) {
  real x = mpfr_nan_p(a) || (!mpfr_nan_p(b) && mpfr_cmpabs(a, b) >= 0) ? a : b;
  return is_negative(x) ? apply(mpfr_neg, x) : x;
}

real apply(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), real a) {
  real x = fresh();
  function(x, a, MPFR_RNDN);
  return x;
}

void accumulate(real sum, int sign, real a, real b) {
  const size_t block = current_block, used = bytes_used;
  (sign > 0 ? mpfr_add : mpfr_sub)(sum, sum, by(a, b), MPFR_RNDN);
  current_block = block;
  bytes_used = used;
}

complex_number complex_from(double re, double im) {
  return (complex_number){number(re), number(im)};
}

complex_number complex_plus(complex_number a, complex_number b) {
  return (complex_number){plus(a.re, b.re), plus(a.im, b.im)};
}

complex_number complex_minus(complex_number a, complex_number b) {
  return (complex_number){minus(a.re, b.re), minus(a.im, b.im)};
}

complex_number complex_by(complex_number a, complex_number b) {
  const complex_number x = {by(a.re, b.re), by(a.re, b.im)};
  accumulate(x.re, -1, a.im, b.im);
  accumulate(x.im, 1, a.im, b.re);
  return x;
}

static real squared_modulus(complex_number a) {
  return plus(by(a.re, a.re), by(a.im, a.im));
}

complex_number complex_over(complex_number a, complex_number b) {
  return complex_scaled(over(number(1), squared_modulus(b)),
                        complex_by(a, (complex_number){b.re, apply(mpfr_neg, b.im)}));
}

complex_number complex_scaled(real factor, complex_number a) {
  return (complex_number){by(factor, a.re), by(factor, a.im)};
}

real complex_size(complex_number a) {
  return plus(apply(mpfr_abs, a.re), apply(mpfr_abs, a.im));
}

complex_number complex_sqrt(complex_number a) {
  real sum = plus(apply(mpfr_sqrt, squared_modulus(a)), apply(mpfr_abs, a.re));
  if (is_zero(sum))
    return a;
  real major = apply(mpfr_sqrt, multiple(0.5, sum)), minor = over(multiple(0.5, a.im), major);
  if (!is_negative(a.re))
    return (complex_number){major, minor};
  return (complex_number){apply(mpfr_abs, minor),
                          is_negative(a.im) ? apply(mpfr_neg, major) : major};
}

complex_number complex_exp(complex_number a) {
  enum { ANGLE_BITS_MOST = 4096 }; /* reducing a larger angle would take too long */
  const complex_number turn = {fresh(), fresh()};
  if (bits_of(a.im) < ANGLE_BITS_MOST)
    mpfr_sin_cos(turn.im, turn.re, a.im, MPFR_RNDN);
  else
    mpfr_set_nan(turn.re);
  return complex_scaled(apply(mpfr_exp, a.re), turn);
}

complex_number complex_log(complex_number a) {
  return (complex_number){multiple(0.5, apply(mpfr_log, squared_modulus(a))), angle_of(a.im, a.re)};
}
