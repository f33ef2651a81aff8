#include "exact/radicals.h"

#include "base/spare.h"

#include <flint/fmpz_vec.h>
#include <math.h>
#include <pthread.h>
#include <stdlib.h>

enum {
  /* Measured: a gcd costs about this many products. */
  EXACT_GCD_WEIGHT = 16,
  /* The most that the limit on bytes grows when the limit on time is raised. */
  EXACT_BYTES_GROWTH_MOST = 8,
  /* Measured: the cost of one call of FLINT on tiny operands. */
  EXACT_STEP_NANOSECONDS = 120,
  /* Room for FLINT's own caches, beyond the estimate. */
  EXACT_SLACK_BYTES = 4 << 20
};

_Static_assert(EXACT_SLACK_BYTES / 2 * 3 > SPARE_BLOCK_MOST, "a probe must go back to malloc");

/* FLINT caches integers for each thread. A large cache goes at once, and any other with its thread.
 * Only then may flint_cleanup run, since it also frees tables that the host may be using. */
static pthread_key_t cache_key;
static bool has_cache_key;

static void drop_cache(void *unused) {
  (void)unused;
  flint_cleanup();
}

AT_LOAD static void make_cache_key(void) {
  has_cache_key = !pthread_key_create(&cache_key, drop_cache);
}

__attribute__((destructor)) static void drop_cache_key(void) {
  if (has_cache_key)
    pthread_key_delete(cache_key);
}

static void close_ring(void *memory) {
  ring *r = memory;
  if (r->is_open)
    fmpq_mpoly_ctx_clear(r->ctx);
  if (!has_cache_key || pthread_setspecific(cache_key, &cache_key) || r->bytes > EXACT_SLACK_BYTES)
    _fmpz_cleanup();
}

/* How many times the default budget the user will wait for. */
static double patience(void) {
  const char *setting = getenv("GA_EXACT_SECONDS");
  const long seconds = setting ? strtol(setting, NULL, 10) : 0;
  return fmax(1, (double)seconds * 1e9 / LIMIT_EXACT_WORK);
}

ring *ring_open(work *w, ga_algebra algebra, size_t symbol_count, const char **symbols,
                size_t radical_room) {
  ring *r = work_guarded(w, sizeof *r, close_ring);
  *r = (ring){.work = w,
              .given = algebra,
              .algebra = basic_algebra(algebra),
              .symbol_count = symbol_count,
              .symbols = symbols};
  r->last_variable = symbol_count + (radical_room ? radical_room + 1 : 0);
  const double share = patience();
  r->time_limit = share * LIMIT_EXACT_WORK;
  r->bytes_limit = fmin(share, EXACT_BYTES_GROWTH_MOST) * LIMIT_EXACT_BYTES;
  ring_charge(r, 0, 0);
  fmpq_mpoly_ctx_init(r->ctx, (slong)r->last_variable + 1, ORD_DEGLEX);
  r->is_open = true;
  if (radical_room)
    radicals_begin(r);
  return r;
}

void ring_charge(ring *r, double nanoseconds, double bytes) {
  r->time += nanoseconds + EXACT_STEP_NANOSECONDS;
  r->bytes += bytes;
  if (!(r->time <= r->time_limit && r->bytes <= r->bytes_limit))
    work_fail(r->work, GA_LIMIT,
              "the exact result needs at least %.2g steps and %.2g bytes, by estimate; the limits "
              "are %.2g and %.2g, unless the environment variable GA_EXACT_SECONDS raises them",
              r->time, r->bytes, r->time_limit, r->bytes_limit);
  work_poll(r->work);
  if (r->bytes < r->probed_bytes)
    return;
  /* Ask for the memory first, where a refusal is an error and not an abort. */
  const work_mark mark = work_here(r->work);
  r->probed_bytes = 1.25 * r->bytes + EXACT_SLACK_BYTES / 4.0;
  work_alloc(r->work, (size_t)(2 * r->probed_bytes) + EXACT_SLACK_BYTES, 1);
  work_release(r->work, mark);
}

double multiply_cost(double a_bits, double b_bits) {
  if (a_bits <= 64 && b_bits <= 64)
    return 4;
  const double longer = fmax(a_bits, b_bits) / 64 + 1, shorter = fmin(a_bits, b_bits) / 64 + 1;
  return (longer > 2 ? 25 : 2) + longer * fmin(shorter, 2 * sqrt(shorter));
}

typedef struct integers {
  size_t count;
  fmpz values[];
} integers;

static void clear_integers(void *memory) {
  integers *list = memory;
  for (size_t i = 0; i < list->count; i++)
    fmpz_clear(list->values + i);
}

fmpz *ring_integers(ring *r, size_t count) {
  integers *list = work_guarded(r->work, sizeof *list + count * sizeof(fmpz), clear_integers);
  list->count = count; /* zeroed memory is the integer 0 */
  return list->values;
}

static void clear_rational(void *memory) {
  fmpq_clear(memory);
}

fmpq *ring_rational(ring *r) {
  fmpq *q = work_guarded(r->work, sizeof *q, clear_rational);
  fmpq_init(q);
  return q;
}

typedef struct owned_poly {
  ring *ring;
  poly value;
} owned_poly;

static void clear_poly(void *memory) {
  owned_poly *p = memory;
  fmpq_mpoly_clear(&p->value, p->ring->ctx);
}

poly *poly_new(ring *r, long value) {
  ring_charge(r, 0, 256);
  owned_poly *p = work_guarded(r->work, sizeof *p, clear_poly);
  p->ring = r;
  fmpq_mpoly_init(&p->value, r->ctx);
  fmpq_mpoly_set_si(&p->value, value, r->ctx);
  return &p->value;
}

static double content_bits(const poly *p) {
  return (double)(fmpz_bits(fmpq_numref(p->content)) + fmpz_bits(fmpq_denref(p->content)));
}

double poly_bits(const poly *p) {
  return content_bits(p) + (double)llabs(_fmpz_vec_max_bits(p->zpoly->coeffs, p->zpoly->length));
}

double poly_terms(const poly *p) {
  return (double)p->zpoly->length;
}

double poly_term_bytes(const ring *r) {
  return 24 + (double)r->last_variable;
}

bool poly_is_zero(ring *r, const poly *p) {
  return fmpq_mpoly_is_zero(p, r->ctx);
}

bool poly_is_constant(ring *r, const poly *p) {
  return fmpq_mpoly_is_fmpq(p, r->ctx);
}

/* Fractions are kept in lowest terms, at the price of a gcd. */
static double reduction_cost(const poly *a, const poly *b) {
  const bool whole = fmpz_is_one(fmpq_denref(a->content)) && fmpz_is_one(fmpq_denref(b->content));
  return (whole ? 1 : EXACT_GCD_WEIGHT) * multiply_cost(content_bits(a), content_bits(b));
}

static double degree_of(ring *r, const poly *p) {
  return poly_is_constant(r, p) ? 0 : (double)fmpq_mpoly_total_degree_si(p, r->ctx);
}

poly *poly_variable(ring *r, size_t index) {
  poly *x = poly_new(r, 0);
  fmpq_mpoly_gen(x, (slong)index, r->ctx);
  return x;
}

poly *poly_coef(ring *r, const poly *p, size_t variable, size_t power) {
  poly *coef = poly_new(r, 0);
  const double bits = poly_bits(p);
  ring_charge(r, poly_terms(p) * poly_term_bytes(r) + 16 * multiply_cost(bits, bits), bits / 8);
  fmpq_mpoly_get_coeff_vars_ui(coef, p, &(slong){(slong)variable}, &(ulong){power}, 1, r->ctx);
  ring_charge(r, 0, poly_terms(coef) * (poly_term_bytes(r) + bits / 8));
  return coef;
}

void multiply_formally(ring *r, poly *x, const poly *a, const poly *b) {
  const double pairs = poly_terms(a) * poly_terms(b), a_bits = poly_bits(a), b_bits = poly_bits(b);
  const double degree = degree_of(r, a) + degree_of(r, b),
               term_bytes = poly_term_bytes(r) + (a_bits + b_bits) / 8;
  work_require_within(r->work, degree, r->symbol_count ? LIMIT_SYMBOL_DEGREE : LIMIT_DEGREE,
                      "the degree in the symbols");
  const double terms =
      fmin(pairs, pow(degree + 1, (double)(r->symbol_count + r->radical_count) + 1));
  ring_charge(
      r, pairs * (poly_term_bytes(r) / 2 + multiply_cost(a_bits, b_bits)) + reduction_cost(a, b),
      terms * term_bytes);
  fmpq_mpoly_mul(x, a, b, r->ctx);
}

void poly_multiply(ring *r, poly *x, const poly *a, const poly *b) {
  const bool may_square = r->radical_count && !poly_is_constant(r, a) && !poly_is_constant(r, b);
  multiply_formally(r, x, a, b);
  if (may_square)
    replace_squared_radicals(r, x);
}

void poly_add(ring *r, poly *x, const poly *a, int sign, const poly *b) {
  const double terms = poly_terms(a) + poly_terms(b), a_bits = poly_bits(a), b_bits = poly_bits(b);
  const double gcds = EXACT_GCD_WEIGHT / 2.0 * multiply_cost(content_bits(a), content_bits(b));
  const double each =
      poly_term_bytes(r) / 2 +
      multiply_cost(fmax(a_bits, b_bits), fmax(content_bits(a), content_bits(b)) / 8);
  ring_charge(r, terms * each + gcds,
              x == a ? terms * fabs(a_bits - b_bits) / 8
                     : terms * (poly_term_bytes(r) + (a_bits + b_bits) / 8));
  (sign > 0 ? fmpq_mpoly_add : fmpq_mpoly_sub)(x, a, b, r->ctx);
}

poly *poly_sum(ring *r, const poly *a, int sign, const poly *b) {
  poly *x = poly_new(r, 0);
  poly_add(r, x, a, sign, b);
  return x;
}

poly *poly_scaled(ring *r, const poly *a, long numerator, long denominator) {
  poly *x = poly_new(r, 0);
  const double bytes = poly_terms(a) * (poly_term_bytes(r) + poly_bits(a) / 8);
  ring_charge(r, bytes, bytes);
  fmpq_mpoly_scalar_mul_si(x, a, numerator, r->ctx);
  fmpq_mpoly_scalar_div_si(x, x, denominator, r->ctx);
  return x;
}

poly *poly_times(ring *r, const poly *a, const poly *b) {
  poly *x = poly_new(r, 0);
  poly_multiply(r, x, a, b);
  return x;
}

poly *poly_power(ring *r, const poly *a, uint64_t exponent) {
  poly *x = poly_new(r, 1);
  if (poly_is_constant(r, a)) /* refuse at once what would take many squarings to find too large */
    work_require_within(r->work, fmax(content_bits(a) - 2, 0) * (double)exponent / 8,
                        LIMIT_EXACT_BYTES / 64, "the bytes of an exact power");
  for (int bit = exponent ? 63 - __builtin_clzll(exponent) : -1; bit >= 0; bit--) {
    poly_multiply(r, x, x, x);
    if (exponent >> bit & 1)
      poly_multiply(r, x, x, a);
  }
  return x;
}

void poly_charge_gcd(ring *r, const poly *a, const poly *b, double weight) {
  const double terms = poly_terms(a) + poly_terms(b) + factor_growth(r, a, b),
               bits = poly_bits(a) + poly_bits(b);
  const double degree = fmax(degree_of(r, a), degree_of(r, b)) + 1,
               variables = (double)(r->symbol_count + r->radical_count);
  const double images =
      variables > 0 ? degree * degree * variables * (variables > 1 && degree > 16 ? degree : 1)
                    : degree;
  ring_charge(r, weight * terms * (images * (bits / 64 + 4) + multiply_cost(bits, bits)),
              terms * (poly_term_bytes(r) + bits / 8) + 64 * images);
}

poly *poly_gcd(ring *r, const poly *a, const poly *b) {
  poly *x = poly_new(r, 0);
  poly_charge_gcd(r, a, b, 1);
  if (!fmpq_mpoly_gcd(x, a, b, r->ctx))
    work_fail(r->work, GA_LIMIT, "the polynomials are past the limits of FLINT's gcd");
  return x;
}

/* `b` must divide `a`, and not be zero. */
void poly_divide_exactly(ring *r, poly *x, const poly *a, const poly *b) {
  if (radicals_in(r, b)) {
    const poly *conjugates = clear_radicals(r, &b);
    a = poly_times(r, a, conjugates);
  }
  const double bits = poly_bits(a), terms = poly_terms(a) + factor_growth(r, a, b);
  ring_charge(r,
              terms * poly_terms(b) * multiply_cost(bits, poly_bits(b)) +
                  EXACT_GCD_WEIGHT * multiply_cost(content_bits(a), content_bits(b)),
              terms * (poly_term_bytes(r) + bits / 8));
  fmpq_mpoly_divides(x, a, b, r->ctx);
  if (poly_terms(x) > terms)
    ring_charge(r, 0, (poly_terms(x) - terms) * (poly_term_bytes(r) + bits / 8));
}

poly *poly_over(ring *r, const poly *a, const poly *b) {
  poly *x = poly_new(r, 0);
  poly_divide_exactly(r, x, a, b);
  return x;
}

typedef struct factors {
  ring *ring;
  fmpq_mpoly_factor_t list;
} factors;

static void clear_factors(void *memory) {
  factors *f = memory;
  fmpq_mpoly_factor_clear(f->list, f->ring->ctx);
}

const poly *poly_factors(ring *r, const poly *p, size_t *count) {
  factors *f = work_guarded(r->work, sizeof *f, clear_factors);
  f->ring = r;
  fmpq_mpoly_factor_init(f->list, r->ctx);
  poly_charge_gcd(r, p, p, 64);
  if (!fmpq_mpoly_factor(f->list, p, r->ctx))
    work_fail(r->work, GA_LIMIT, "the polynomial is past the limits of FLINT's factorisation");
  *count = (size_t)f->list->num;
  return f->list->poly;
}
