/* Rational multivectors as integer matrices. An entry over C or H becomes the real matrix of left
 * multiplication by it, and the first column of that is the entry again. */
#include "exact/ring.h"

#include <flint/fmpz_vec.h>
#include <math.h>
#include <stdlib.h>

/* A long inverse gives FLINT this many columns at a time, so that Ctrl-C is heard. */
enum { EXACT_SOLVE_COLUMNS = 8 };

/* The slots of matrix/representation.h after the transform, over one denominator. */
typedef struct integer_form {
  ring *ring;
  const representation *rep;
  fmpz *slots, *denominator;
  double bits;
} integer_form;

static void hadamard(const integer_form *f) {
  fmpz *spare = ring_integers(f->ring, 1);
  const size_t count = f->rep->count;
  ring_charge(f->ring, (double)count * log2((double)count) * multiply_cost(f->bits, 0),
              (double)count * (32 + f->bits / 8));
  for (size_t step = f->rep->size * f->rep->parts; step < count; step *= 2) {
    for (size_t i = 0; i < count; i++) {
      if (i & step)
        continue;
      fmpz_sub(spare, f->slots + i, f->slots + i + step);
      fmpz_add(f->slots + i, f->slots + i, f->slots + i + step);
      fmpz_swap(spare, f->slots + i + step);
    }
  }
}

static const blade *blades_of(const integer_form *f) {
  return f->rep->blades ? f->rep->blades : blade_table(f->ring->work, f->rep->subalgebra.rank);
}

static integer_form empty_form(ring *r, const span *s) {
  if (s->rank > LIMIT_EXACT_SPAN)
    work_fail(r->work, GA_LIMIT,
              "the exact result needs a subalgebra of 2^%u blades; the limit is 2^%d", s->rank,
              LIMIT_EXACT_SPAN);
  const integer_form f = {r, representation_get(r->work, r->algebra, s),
                          ring_integers(r, blade_bit(s->rank)), ring_integers(r, 1), 0};
  fmpz_one(f.denominator);
  return f;
}

/* A constant polynomial is its content times 1. */
static integer_form form_of(const element *a, const span *s) {
  integer_form f = empty_form(a->ring, s);
  for (size_t i = 0; i < a->count; i++) {
    const double bits = poly_bits(&a->terms[i].coef);
    ring_charge(a->ring,
                16 * multiply_cost((double)fmpz_bits(f.denominator),
                                   (double)fmpz_bits(fmpq_denref(a->terms[i].coef.content))),
                0);
    fmpz_lcm(f.denominator, f.denominator, fmpq_denref(a->terms[i].coef.content));
    f.bits = fmax(f.bits, bits);
  }
  f.bits += (double)fmpz_bits(f.denominator);
  ring_charge(a->ring, (double)a->count * multiply_cost(f.bits, (double)fmpz_bits(f.denominator)),
              (double)a->count * f.bits / 8);
  fmpz *coefs = ring_integers(a->ring, f.rep->count);
  const blade *blades = blades_of(&f);
  for (size_t i = 0, j = 0; i < a->count; i++) {
    while (blades[j] != a->terms[i].mask)
      j++;
    fmpz_divexact(coefs + j, f.denominator, fmpq_denref(a->terms[i].coef.content));
    fmpz_mul(coefs + j, coefs + j, fmpq_numref(a->terms[i].coef.content));
  }
  for (size_t i = 0; i < f.rep->count; i++)
    (f.rep->source[i] & 1 ? fmpz_neg : fmpz_set)(f.slots + i, coefs + (f.rep->source[i] >> 1));
  hadamard(&f);
  f.bits = (double)llabs(_fmpz_vec_max_bits(f.slots, (slong)f.rep->count));
  return f;
}

static element *element_from(integer_form f) {
  ring *r = f.ring;
  const representation *rep = f.rep;
  f.bits = (double)llabs(_fmpz_vec_max_bits(f.slots, (slong)rep->count));
  hadamard(&f);
  fmpz_mul_ui(f.denominator, f.denominator, rep->size * rep->blocks);
  fmpz *coefs = ring_integers(r, rep->count);
  for (size_t i = 0; i < rep->count; i++)
    (rep->source[i] & 1 ? fmpz_neg : fmpz_set)(coefs + (rep->source[i] >> 1), f.slots + i);
  element *x = element_new(r);
  const blade *blades = blades_of(&f);
  fmpq *value = ring_rational(r);
  for (size_t i = 0; i < rep->count; i++) {
    if (fmpz_is_zero(coefs + i))
      continue;
    ring_charge(r, 16 * multiply_cost(f.bits, (double)fmpz_bits(f.denominator)), 64 + f.bits / 4);
    fmpq_set_fmpz_frac(value, coefs + i, f.denominator);
    fmpq_mpoly_set_fmpq(element_append(x, blades[i]), value, r->ctx);
  }
  return x;
}

static void clear_matrix(void *memory) {
  fmpz_mat_clear(memory);
}

static fmpz_mat_struct *matrix_of_size(ring *r, slong rows, slong columns) {
  fmpz_mat_struct *m = work_guarded(r->work, sizeof *m, clear_matrix);
  fmpz_mat_init(m, rows, columns);
  return m;
}

static fmpz_mat_struct *matrix_new(const integer_form *f, bool is_square) {
  const slong size = (slong)f->rep->size, rows = size * (slong)f->rep->parts;
  ring_charge(f->ring, 0, (double)(rows * rows) * (32 + f->bits / 8));
  return matrix_of_size(f->ring, rows, is_square ? rows : size);
}

/* Part `row % parts` of the entry in row `row / parts`. */
static fmpz *slot_at(const integer_form *f, size_t block, size_t row, size_t column) {
  const size_t m = f->rep->size, d = f->rep->parts;
  return f->slots + (block * m + column) * m * d + (row ^ column * d);
}

static void fill_block(const integer_form *f, size_t block, fmpz_mat_struct *m) {
  static const bool negated[4][4] = {{0, 0, 0, 0}, {0, 1, 0, 1}, {0, 1, 1, 0}, {0, 0, 1, 1}};
  const size_t d = f->rep->parts, copies = (size_t)fmpz_mat_ncols(m) / f->rep->size;
  for (size_t j = 0; j < (size_t)fmpz_mat_ncols(m); j++)
    for (size_t i = 0; i < (size_t)fmpz_mat_nrows(m); i++)
      (negated[i % d][j % copies] ? fmpz_neg : fmpz_set)(
          fmpz_mat_entry(m, (slong)(i ^ j % copies), (slong)j), slot_at(f, block, i, j / copies));
}

static void store_block(const integer_form *f, size_t block, const fmpz_mat_struct *columns) {
  for (slong j = 0; j < fmpz_mat_ncols(columns); j++)
    for (slong i = 0; i < fmpz_mat_nrows(columns); i++)
      fmpz_set(slot_at(f, block, (size_t)i, (size_t)j), fmpz_mat_entry(columns, i, j));
}

element *rational_product(const element *a, const element *b, const span *s) {
  const integer_form left = form_of(a, s), right = form_of(b, s);
  fmpz_mat_struct *m = matrix_new(&left, true), *columns = matrix_new(&right, false),
                  *product = matrix_new(&right, false);
  const double count = (double)left.rep->count;
  ring_charge(a->ring, count * (double)fmpz_mat_nrows(m) * multiply_cost(left.bits, right.bits) / 2,
              count * (left.bits + right.bits) / 2);
  for (size_t block = 0; block < left.rep->blocks; block++) {
    fill_block(&left, block, m);
    fill_block(&right, block, columns);
    fmpz_mat_mul(product, m, columns);
    store_block(&left, block, product);
  }
  fmpz_mul(left.denominator, left.denominator, right.denominator);
  return element_from(left);
}

/* Elimination modulo enough primes for Hadamard's bound, then the Chinese remainders. */
static void charge_elimination(const integer_form *f, double weight) {
  const double n = (double)(f->rep->size * f->rep->parts), bits = n * (f->bits + log2(n) / 2),
               blocks = (double)f->rep->blocks;
  ring_charge(f->ring,
              blocks *
                  (weight * n * n * n * (bits / 60 + 1) + 24 * n * n * multiply_cost(bits, bits)),
              blocks * n * n * bits / 2);
}

static void swap_columns(fmpz_mat_struct *part, fmpz_mat_struct *whole, slong first) {
  for (slong i = 0; i < fmpz_mat_nrows(part); i++)
    _fmpz_vec_swap(fmpz_mat_entry(part, i, 0), fmpz_mat_entry(whole, i, first),
                   fmpz_mat_ncols(part));
}

/* m x = denominator * b, a few columns at a time. False if m is singular. */
static bool solve_in_parts(ring *r, fmpz_mat_struct *x, fmpz *denominator, const fmpz_mat_struct *m,
                           fmpz_mat_struct *b) {
  fmpz_mat_struct *given = matrix_of_size(r, fmpz_mat_nrows(m), EXACT_SOLVE_COLUMNS),
                  *found = matrix_of_size(r, fmpz_mat_nrows(m), EXACT_SOLVE_COLUMNS);
  fmpz *own = ring_integers(r, 2), *factor = own + 1;
  fmpz_one(denominator);
  for (slong first = 0; first < fmpz_mat_ncols(b); first += EXACT_SOLVE_COLUMNS) {
    work_poll(r->work);
    swap_columns(given, b, first);
    const bool is_regular = fmpz_mat_solve(found, own, m, given);
    swap_columns(given, b, first);
    if (!is_regular)
      return false;
    fmpz_gcd(factor, denominator, own);
    fmpz_divexact(own, own, factor);
    fmpz_divexact(factor, denominator, factor);
    fmpz_mul(denominator, denominator, own);
    fmpz_mat_scalar_mul_fmpz(x, x, own);
    fmpz_mat_scalar_mul_fmpz(found, found, factor);
    swap_columns(found, x, first);
  }
  return true;
}

element *rational_inverse(const element *a) {
  const span s = element_span(a);
  const integer_form f = form_of(a, &s);
  const size_t blocks = f.rep->blocks, length = f.rep->count / blocks;
  fmpz_mat_struct *m = matrix_new(&f, true), *units = matrix_new(&f, false),
                  *x = matrix_new(&f, false);
  fmpz *denominators = ring_integers(a->ring, blocks);
  for (size_t j = 0; j < f.rep->size; j++)
    fmpz_set(fmpz_mat_entry(units, (slong)(j * f.rep->parts), (slong)j), f.denominator);
  charge_elimination(&f, 4);
  fmpz_one(f.denominator);
  for (size_t block = 0; block < blocks; block++) {
    fill_block(&f, block, m);
    const bool is_small =
        fmpz_mat_nrows(m) <= 32; /* measured: no fractions beats many primes here */
    if (a->ring->time > LIMIT_EXACT_WORK && fmpz_mat_ncols(units) > EXACT_SOLVE_COLUMNS
            ? !solve_in_parts(a->ring, x, denominators + block, m, units)
            : !(is_small ? fmpz_mat_solve_fflu : fmpz_mat_solve)(x, denominators + block, m, units))
      return NULL;
    store_block(&f, block, x);
    ring_charge(a->ring,
                16 * multiply_cost((double)fmpz_bits(f.denominator),
                                   (double)fmpz_bits(denominators + block)),
                0);
    fmpz_lcm(f.denominator, f.denominator, denominators + block);
  }
  const double bits = (double)fmpz_bits(f.denominator);
  ring_charge(a->ring, (double)f.rep->count * multiply_cost(bits, bits / (double)blocks),
              (double)f.rep->count * bits / 4);
  for (size_t block = 0; block < blocks; block++) {
    fmpz_divexact(denominators + block, f.denominator, denominators + block);
    _fmpz_vec_scalar_mul_fmpz(f.slots + block * length, f.slots + block * length, (slong)length,
                              denominators + block);
  }
  return element_from(f);
}

static void clear_polynomial(void *memory) {
  fmpz_poly_clear(memory);
}

poly *rational_polynomial(const element *a) {
  ring *r = a->ring;
  const span s = element_span(a);
  const integer_form f = form_of(a, &s);
  fmpz_mat_struct *m = matrix_new(&f, true);
  fmpz_poly_struct *own =
      work_guarded(r->work, sizeof *own, clear_polynomial); /* zeroed is initialised */
  poly *product = poly_new(r, 1), *factor = poly_new(r, 0);
  fmpz *scale = ring_integers(r, 1);
  fmpq *coef = ring_rational(r);
  ulong *exponents = ZEROS(r->work, ulong, r->last_variable + 1);
  charge_elimination(&f, 8);
  for (size_t block = 0; block < f.rep->blocks; block++) {
    fill_block(&f, block, m);
    fmpz_mat_charpoly(own, m);
    if (f.rep->parts == 4) /* the real form of a quaternion matrix has each factor twice */
      fmpz_poly_sqrt(own, own);
    fmpq_mpoly_zero(factor, r->ctx);
    fmpz_one(scale);
    for (slong k = fmpz_poly_degree(own); k >= 0; k--) {
      const double bits = (double)fmpz_bits(scale) + f.bits;
      ring_charge(r, (16 + (double)own->length) * multiply_cost(bits, (double)fmpz_bits(scale)),
                  bits);
      exponents[r->last_variable] = (ulong)k;
      fmpq_set_fmpz_frac(coef, own->coeffs + k, scale);
      if (own->coeffs[own->length - 1] < 0)
        fmpq_neg(coef, coef);
      fmpq_mpoly_set_coeff_fmpq_ui(factor, coef, exponents, r->ctx);
      fmpz_mul(scale, scale, f.denominator);
    }
    poly_multiply(r, product, product, factor);
  }
  return product;
}
