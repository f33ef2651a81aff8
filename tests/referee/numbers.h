/* Real and complex numbers of many bits, as values. A number is never changed once it is made, and
 * lasts until numbers_forget. */
#ifndef REFEREE_NUMBERS_H
#define REFEREE_NUMBERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <mpfr.h>

enum { PRECISION = 512 };

typedef mpfr_ptr real;

typedef struct complex_number {
  real re, im;
} complex_number;

/* Zeroed memory that lasts as the numbers do. */
void *scratch(size_t count, size_t size);
void numbers_forget(void);
/* The bits of the numbers that are made from now on. */
void numbers_use_bits(long bits);

real number(double x);
real pi(void);
double rounded(real x);
/* The base 2 logarithm of |x|, rounded up; a very negative number for zero. */
long bits_of(real x);
bool is_zero(real x);
bool is_negative(real x);
/* Whether |a| <= factor * |b|. */
bool is_within(real a, double factor, real b);

real plus(real a, real b);
real minus(real a, real b);
real by(real a, real b);
real over(real a, real b);
real multiple(double factor, real a);
real larger(real a, real b); /* of the magnitudes */
real angle_of(real y, real x);
/* An MPFR function of one argument, such as mpfr_sqrt. */
real apply(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), real a);
/* sum += sign * a * b, in place, for a sum that nothing else holds yet. */
void accumulate(real sum, int sign, real a, real b);

complex_number complex_from(double re, double im);
complex_number complex_plus(complex_number a, complex_number b);
complex_number complex_minus(complex_number a, complex_number b);
complex_number complex_by(complex_number a, complex_number b);
complex_number complex_over(complex_number a, complex_number b);
complex_number complex_scaled(real factor, complex_number a);
/* |re| + |im| */
real complex_size(complex_number a);
/* The principal values. */
complex_number complex_sqrt(complex_number a);
complex_number complex_exp(complex_number a);
complex_number complex_log(complex_number a);

#endif
