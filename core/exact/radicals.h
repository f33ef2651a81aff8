/* Numbers in square roots. A ring holds a tower of radicals. Each is the positive root of a number
 * made from those before it, and is added only if they cannot express it. So a polynomial in which
 * no radical is squared is zero only if it has no terms. Radical 0 is the imaginary unit, which
 * users' text holds only in a complex algebra. */
#ifndef GA_RADICALS_H
#define GA_RADICALS_H

#include "exact/ring.h"

/* After FLINT, whose headers use the name I that complex.h defines. */
#include "matrix/linalg.h"

enum {
  IMAGINARY_UNIT = 0,
  /* For the functions that solve equations. Their results would be unreadable with more. */
  RADICALS_FOR_SOLVING = 20
};

struct radical {
  const poly *square; /* with whole coefficients, as it is written */
  const poly *variable, *variable_squared;
  const char *name;
  unsigned depth;   /* of its nesting */
  fmpz *bounds;     /* below and above it, times 2^precision */
  size_t precision; /* 0 until it has bounds */
};

typedef uint64_t radical_set;

static inline radical_set radical_bit(size_t index) {
  return (radical_set)1 << index;
}

/* Of a set that is not empty. */
static inline size_t last_radical(radical_set set) {
  return (size_t)(63 - __builtin_clzll(set));
}

/* ring.c: a product that leaves radicals squared */
void multiply_formally(ring *r, poly *x, const poly *a, const poly *b);

/* radicals.c: arithmetic */
void radicals_begin(ring *r);
radical_set radicals_in(ring *r, const poly *p);
bool poly_is_number(ring *r, const poly *p);
void replace_squared_radicals(ring *r, poly *p);
/* p is part 0 plus part 1 times that radical. */
poly *radical_part(ring *r, const poly *p, size_t index, size_t part);
/* Multiplies *p by the factor that leaves it no radical, and returns that factor. */
const poly *clear_radicals(ring *r, const poly **p);
fraction without_radicals_below(fraction f);
/* The real (0) or imaginary (1) part. */
element *element_part(const element *a, size_t part);

/* extraction.c: square roots */
/* Of a real number that is not negative. */
const poly *number_root(ring *r, const poly *a);
/* The principal root of a complex number. */
const poly *complex_root(ring *r, const poly *z);
/* Writes the positive number a as factor^2 times the result, whose whole coefficients share no
 * small square. */
poly *without_square_factor(ring *r, const poly *a, fmpq *factor);

/* approximate.c: of real numbers, with every digit right however much their terms cancel */
int number_sign(ring *r, const poly *a);
/* Fails with ga:overflow. */
double number_double(ring *r, const poly *a);
cplx complex_double(ring *r, const poly *z);
void poly_set_double(ring *r, poly *x, double value);

/* solve.c: the roots of a monic polynomial, whose coefficients are complex numbers */
typedef struct zero {
  const poly *value;
  size_t multiplicity;
} zero;

typedef struct zeros {
  size_t count;
  zero *items;
} zeros;

/* Fails with ga:limit if square roots do not express them. */
zeros zeros_of(ring *r, const poly *polynomial);
/* Divides the polynomial by x - z, and gives the remainder. */
const poly *divide_by_zero_at(ring *r, const poly **polynomial, const poly *z);

/* shorten.c: the shortest of a few ways to write real numbers */
char *short_text(const element *a);
char *short_number_text(ring *r, const poly *a);
/* As that, but never as one root. */
const char *radicand_text(ring *r, const poly *a);
/* Whether the text is one term, so that a sign or a factor can go before it. */
bool is_one_term(const char *text);

#endif
