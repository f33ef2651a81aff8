/* Foresees the size of a gcd and its quotients, from their images in one variable. Each symbol
 * becomes a random multiple of a random power of t, modulo a prime. Once the powers are spread
 * widely enough, few terms meet, and the images have as many terms as the polynomials do. */
#include "exact/ring.h"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <math.h>

enum {
  TERMS_HARMLESS = 1 << 12, /* a result this small can be paid for afterwards */
  IMAGE_DEGREE_MOST = 1 << 16,
  SPARSE_SHARE = 8,      /* an image with this many powers to a term has had few terms meet */
  IMAGE_STEP_COST = 4000 /* nanoseconds of a gcd and two divisions, for each power of t */
};
#define IMAGE_PRIME 2147483647u

/* The monomials that could occur in a factor of p. */
static double monomials_within(ring *r, const poly *p) {
  slong degrees[VARIABLES_MOST];
  const double total = (double)fmpq_mpoly_total_degree_si(p, r->ctx);
  double in_box = 1, in_simplex = 1, used = 0;
  fmpq_mpoly_degrees_si(degrees, p, r->ctx);
  for (size_t v = 0; v <= r->last_variable; v++) {
    if (degrees[v] <= 0)
      continue;
    used++;
    in_box *= (double)degrees[v] + 1;
    in_simplex *= (total + used) / used;
  }
  return fmin(in_box, in_simplex);
}

static ulong scrambled(size_t index, ulong bound) {
  const uint64_t z = (index + 1) * 0x9E3779B97F4A7C15u;
  return (ulong)(((z ^ z >> 29) * 0xBF58476D1CE4E5B9u >> 32) % bound);
}

static void take_image(ring *r, nmod_poly_t image, const poly *p, ulong spread) {
  ulong exponents[VARIABLES_MOST];
  for (slong i = 0; i < p->zpoly->length; i++) {
    ulong coef = fmpz_fdiv_ui(p->zpoly->coeffs + i, IMAGE_PRIME), power = 0;
    fmpq_mpoly_get_term_exp_ui(exponents, p, i, r->ctx);
    for (size_t v = 0; v <= r->last_variable; v++) {
      if (!exponents[v])
        continue;
      const ulong multiple = 1 + scrambled(2 * v, IMAGE_PRIME - 1);
      coef = nmod_mul(coef, nmod_pow_ui(multiple, exponents[v], image->mod), image->mod);
      power += exponents[v] * scrambled(2 * v + 1, spread);
    }
    coef = nmod_add(coef, nmod_poly_get_coeff_ui(image, (slong)power), image->mod);
    nmod_poly_set_coeff_ui(image, (slong)power, coef);
  }
}

static double terms_of_image(const nmod_poly_t image) {
  double terms = 0;
  for (slong i = 0; i < image->length; i++)
    terms += image->coeffs[i] != 0;
  return terms;
}

/* The most terms in the images of the gcd and the quotients; 0 if there is no common factor. */
static double terms_of_factors(ring *r, const poly *a, const poly *b, ulong spread) {
  nmod_poly_t images[3];
  for (int i = 0; i < 3; i++)
    nmod_poly_init(images[i], IMAGE_PRIME);
  take_image(r, images[0], a, spread);
  take_image(r, images[1], b, spread);
  nmod_poly_gcd(images[2], images[0], images[1]);
  const bool has_factor = terms_of_image(images[2]) > 1;
  double terms = 0;
  for (int i = 0; i < 3; i++) {
    if (has_factor && i < 2)
      nmod_poly_div(images[i], images[i], images[2]);
    terms = has_factor ? fmax(terms, terms_of_image(images[i])) : 0;
    nmod_poly_clear(images[i]);
  }
  return terms;
}

double factor_growth(ring *r, const poly *a, const poly *b) {
  if (poly_terms(a) < 2 || poly_terms(b) < 2)
    return 0;
  const double given = poly_terms(a) + poly_terms(b),
               bound = fmax(monomials_within(r, a), monomials_within(r, b));
  const double degree = fmax((double)fmpq_mpoly_total_degree_si(a, r->ctx),
                             (double)fmpq_mpoly_total_degree_si(b, r->ctx));
  if (bound <= fmax(TERMS_HARMLESS, 2 * given))
    return fmin(bound, degree);
  for (ulong spread = 16;; spread *= 4) {
    const double length = degree * (double)spread;
    if (length > fmax(IMAGE_DEGREE_MOST, 4 * SPARSE_SHARE * SPARSE_SHARE * given))
      return bound;
    ring_charge(r, IMAGE_STEP_COST * length + 4 * given * poly_term_bytes(r), 256 * length);
    const double terms = terms_of_factors(r, a, b, spread);
    r->bytes -= 256 * length;
    if (SPARSE_SHARE * terms <= length / 2)
      return fmax(0, 2 * terms - given);
  }
}
