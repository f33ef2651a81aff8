/* Multivectors whose coefficients are polynomials over the rationals. The variables are the
 * symbols, then the radicals of radicals.h, and last that of a characteristic polynomial.
 *
 * FLINT aborts when memory runs out, so each step is charged to a budget before it runs. Every
 * FLINT object belongs to the work, and is cleared with it. */
#ifndef GA_RING_H
#define GA_RING_H

#include "codec/codec.h"
#include "exact/exact.h"
#include "matrix/representation.h"

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_poly.h>

typedef fmpq_mpoly_struct poly;

enum { VARIABLES_MOST = LIMIT_SYMBOLS + LIMIT_RADICALS + 2 };

typedef struct radical radical;

typedef struct ring {
  work *work;
  /* With a metric, `algebra` only has its number of vectors. With complex coefficients it is the
   * real one, and i is a radical. */
  ga_algebra given, algebra;
  const poly **metric; /* NULL, or its entries row by row */
  const char **symbols;
  size_t symbol_count, radical_count;
  size_t last_variable; /* there is room for radicals up to it */
  radical *radicals;
  bool is_open;
  fmpq_mpoly_ctx_t ctx;
  double time, bytes, probed_bytes; /* spent so far */
  double time_limit, bytes_limit;
} ring;

typedef struct exact_term {
  blade mask;
  poly coef;
} exact_term;

/* Ordered and without zero terms, except between element_append and element_collect. */
typedef struct element {
  ring *ring;
  size_t count, capacity;
  exact_term *terms;
} element;

typedef struct fraction {
  element *top;
  poly *bottom;
} fraction;

/* ring.c: the budget, and polynomials */
ring *ring_open(work *w, ga_algebra algebra, size_t symbol_count, const char **symbols,
                size_t radical_room);
void ring_charge(ring *r, double nanoseconds, double bytes);
/* The nanoseconds to multiply numbers of these many bits. */
double multiply_cost(double a_bits, double b_bits);
fmpz *ring_integers(ring *r, size_t count);
fmpq *ring_rational(ring *r);
poly *poly_new(ring *r, long value);
double poly_bits(const poly *p);
double poly_terms(const poly *p);
double poly_term_bytes(const ring *r);
bool poly_is_zero(ring *r, const poly *p);
bool poly_is_constant(ring *r, const poly *p);
poly *poly_variable(ring *r, size_t index);
/* The coefficient of a power of one variable. */
poly *poly_coef(ring *r, const poly *p, size_t variable, size_t power);
void poly_multiply(ring *r, poly *x, const poly *a, const poly *b);
/* x = a + sign * b */
void poly_add(ring *r, poly *x, const poly *a, int sign, const poly *b);
poly *poly_sum(ring *r, const poly *a, int sign, const poly *b);
/* a * numerator / denominator */
poly *poly_scaled(ring *r, const poly *a, long numerator, long denominator);
poly *poly_times(ring *r, const poly *a, const poly *b);
poly *poly_power(ring *r, const poly *a, uint64_t exponent);
/* Charges for a gcd, or with more weight a factorisation, of these. */
void poly_charge_gcd(ring *r, const poly *a, const poly *b, double weight);
poly *poly_gcd(ring *r, const poly *a, const poly *b);
void poly_divide_exactly(ring *r, poly *x, const poly *a, const poly *b);
poly *poly_over(ring *r, const poly *a, const poly *b);
/* The irreducible factors of a polynomial without radicals. */
const poly *poly_factors(ring *r, const poly *p, size_t *count);

/* growth.c: a factor can have far more terms than its multiple, as (x^12 - 1)/(x - 1) has. This
 * estimates by how many the gcd of a and b, or a quotient by it, passes the terms of a and b. */
double factor_growth(ring *r, const poly *a, const poly *b);

/* element.c */
element *element_new(ring *r);
void element_empty(element *a);
/* Returns the new term's coefficient, which is zero. */
poly *element_append(element *a, blade mask);
/* Moves b's terms to the end of a. */
void element_absorb(element *a, element *b);
element *element_collect(element *a);
element *element_of(ring *r, blade mask, const poly *coef);
const poly *element_coef(const element *a, blade mask);
element *element_times(const element *a, const poly *factor);
/* The divisor must divide each coefficient. */
element *element_over(const element *a, const poly *divisor);
/* a + sign * b */
element *element_add(const element *a, int sign, const element *b);
element *element_plus(const element *a, const poly *scalar);
const element *element_body(const element *a);
element *element_reverse(const element *a);
void element_multiply_into(element *x, product_kind kind, const element *a, const element *b);
element *element_mul(const element *a, const element *b);
span element_span(const element *a);
bool element_is_scalar(const element *a);
/* Whether rational.c can take it. */
bool element_is_rational(const element *a);

/* metric.c: appends the terms of the geometric product in the ring's metric */
void append_metric_product(element *x, const element *a, const element *b);

/* rational.c: through the smallest integer matrix, for rational elements without null vectors */
element *rational_product(const element *a, const element *b, const span *s);
/* NULL if singular. */
element *rational_inverse(const element *a);
poly *rational_polynomial(const element *a);

/* invariants.c */
fraction exact_inverse(const element *a);
element *exact_adjugate(const element *a, unsigned degree_exponent);
poly *exact_determinant(const element *a, unsigned degree_exponent);
poly *exact_polynomial(const element *a, unsigned degree_exponent);
poly *exact_minimal_polynomial(const element *a);
/* The same within the ideal of an idempotent `unit` that commutes with a. NULL past the degree
 * `most`. */
poly *first_dependency(const element *unit, const element *a, size_t most);
poly *polynomial_monic(ring *r, poly *p);
size_t polynomial_degree(ring *r, const poly *p);
poly *polynomial_coef(ring *r, const poly *p, size_t power);
unsigned exact_degree_exponent(const element *a, ga_degree degree);

/* read.c, write.c */
/* Opens a ring with the symbols of all the texts, and reads them. */
ring *exact_read(work *w, ga_algebra algebra, const slice *texts, size_t count, fraction *values);
/* The same, with room for more radicals than the texts hold. With `given`, each symbol is replaced
 * by its number, and each call by its value. */
ring *exact_read_with(work *w, ga_algebra algebra, const slice *texts, size_t count,
                      fraction *values, size_t more_radicals, const ga_symbols *given);
char *poly_text(ring *r, const poly *p);
/* Without its sign. */
void write_integer(ring *r, buffer *out, const fmpz *value);
/* The positive common factor of p's coefficients as they are written, where sqrt(2) sqrt(6) is 2
 * sqrt(3). */
void written_content(ring *r, const poly *p, fmpq *content);
fraction lowest_terms(fraction f);
/* In lowest terms. */
char *fraction_text(fraction f);

#endif
