/* Functions of a multivector A. Each is a polynomial in A, which interpolates the function at the
 * roots of A's minimal polynomial (Higham, Functions of Matrices, section 1.2.2). */
#ifndef REFEREE_SPECTRAL_H
#define REFEREE_SPECTRAL_H

#include "linear.h"

enum { DEGREE_MOST = 16 };

/* An orthonormal basis of the real polynomials in A, from Arnoldi's process. */
typedef struct powers {
  size_t degree; /* of the minimal polynomial */
  real scalar;   /* of A */
  wide basis[DEGREE_MOST];
  /* (A - scalar) basis[j] is the sum of step[j].at[i] basis[i], for i up to j + 1. */
  wide step[DEGREE_MOST];
} powers;

typedef struct spectrum {
  powers powers;
  complex_number values[DEGREE_MOST]; /* as often as the real minimal polynomial has each */
  real size;                          /* of A's body */
} spectrum;

/* 2^ceil(n/2), the degree of the characteristic polynomial. */
size_t default_degree(void);
powers powers_of(wide a);
/* The polynomial of `degree` that vanishes on the first `degree` powers, highest power first. */
wide minimal_polynomial_of(const powers *p, size_t degree);
/* False if `a` is singular. */
bool inverse_of(wide a, wide *x);

spectrum spectrum_for(wide a);
/* A root of multiplicity m keeps only 1/m of the bits, so these allow for far less than all. */
bool is_zero_value(const spectrum *s, complex_number z);
bool is_real_value(complex_number z);
size_t count_zero_values(const spectrum *s);
bool has_negative_value(const spectrum *s);

typedef complex_number scalar_function(complex_number z, const void *context);
wide function_of(const spectrum *s, scalar_function *f, const void *context);

/* The logarithm, or with an exponent as the context, that power. */
scalar_function log_or_power_at;

wide exponential_of(wide a);
/* False where an eigenvalue is negative or zero. */
bool logarithm_of(wide a, wide *x);
bool power_of(wide a, double t, wide *x);

#endif
