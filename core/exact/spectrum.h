/* The exact eigenvalues of a multivector of numbers. With complex coefficients allowed, blades that
 * commute with it split it into components, each of which has a polynomial of low degree. */
#ifndef GA_EXACT_SPECTRUM_H
#define GA_EXACT_SPECTRUM_H

#include "exact/radicals.h"

typedef struct component {
  const element *unit, *a; /* an idempotent, and the multivector times it */
  const poly *polynomial;  /* the minimal one of `a` beside that unit */
  zeros eigenvalues;
  size_t block;    /* of the algebra's matrix */
  bool is_doubled; /* it also stands for its complex conjugate, which is not listed */
  struct component *next;
} component;

typedef struct exact_spectrum {
  ring *ring;
  const element *a;
  component *components;
  bool has_complex_matrix; /* then the components have the eigenvalues of ga_matrix, not their
                              conjugates */
  size_t given_radicals;   /* those of the text, before any of the eigenvalues */
} exact_spectrum;

/* Reads the text. `name` is that of the function, for the error if it has a symbol. */
const element *read_without_symbols(work *w, slice text, ga_algebra algebra, const char *name);
exact_spectrum exact_spectrum_of(const element *a);
/* The idempotent of an eigenvalue within its component. */
const element *eigenprojector(const component *c, zero eigenvalue);
/* (a - eigenvalue) * x */
element *shifted_times(const component *c, zero eigenvalue, const element *x);
/* Adds to `sum` what x gives to a real multivector: its real part, twice if c is doubled. */
element *add_real_share(const element *sum, const component *c, const element *x);
/* How often the eigenvalue of this idempotent occurs in the matrix of size 2^exponent. */
double occurrences(const element *projector, unsigned exponent);

#endif
