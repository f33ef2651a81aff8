/* Without null vectors, the complex algebra of n vectors is made of real algebras whose
 * pseudoscalar is i: one of n + 1 vectors if n is even, and two of n vectors if it is odd
 * (Lounesto, Clifford Algebras and Spinors). These have no more doubles than the
 * complex one. With null vectors, the stand-in is the algebra with two more vectors. */
#include "extended/stand_in.h"

#include "matrix/embedding.h"

/* A column is one multivector, and its condition is that of both halves together. A kernel sees
 * only each half, so it may take those that differ by no more than this in their squared lengths.
 */
#define IMBALANCE_MOST 64.0

/* Where i and each vector of the given algebra go. A coefficient of 0 drops the blade. */
typedef struct images {
  term imaginary, vectors[COLUMN_VECTORS];
} images;

static term product_of(ga_algebra algebra, term a, term b) {
  return (term){a.mask ^ b.mask, blade_product_negative(algebra.negative, a.mask, b.mask)
                                     ? -a.coef * b.coef
                                     : a.coef * b.coef};
}

static images same_vectors(unsigned n, term imaginary) {
  images to = {.imaginary = imaginary};
  for (unsigned k = 0; k < n; k++)
    to.vectors[k] = (term){blade_bit(k), 1};
  return to;
}

/* The first vector is the added one if n is even. Its square is chosen so that the pseudoscalar
 * squares to -1. If that changes the square of a given vector, this goes to i times it. */
static images pseudoscalar_images(work *w, ga_algebra diagonal, bool is_oriented, stand_in *s) {
  const unsigned solid = diagonal.n - blade_grade(diagonal.null), added = solid % 2 == 0;
  images to = {{0, 0}, {{0, 0}}};
  s->algebra = (ga_algebra){added, 0, 0};
  s->columns = 2 - added;
  for (unsigned k = 0; k < diagonal.n; k++) {
    if (diagonal.null >> k & 1)
      continue;
    s->algebra.negative |= (diagonal.negative >> k & 1) << s->algebra.n;
    to.vectors[k] = (term){blade_bit(s->algebra.n++), 1};
  }
  const blade all = blade_all(s->algebra.n);
  const bool is_turned = !blade_product_negative(s->algebra.negative, all, all);
  s->algebra.negative ^= is_turned;
  to.imaginary = (term){all, is_oriented ? centre_orientation(w, s->algebra, all) : 1};
  for (term *v = to.vectors; is_turned && v < to.vectors + diagonal.n; v++)
    *v = v->mask == 1 ? product_of(s->algebra, to.imaginary, *v) : *v;
  return to;
}

static term *blade_images(work *w, const stand_in *s, const images *to, const metric_frame *f) {
  const unsigned n = s->given.n;
  term *all = NEW(w, term, blade_bit(n));
  all[0] = (term){0, 1};
  for (blade b = 1; b < blade_bit(n); b++) {
    const int k = __builtin_ctzll(b);
    all[b] = product_of(s->algebra, to->vectors[k], all[b & (b - 1)]);
    all[b].coef *= f ? f->scales[k] : 1;
  }
  return all;
}

static void add_source(blend *b, size_t from, double factor) {
  const bool is_second = b->factors[0] != 0;
  b->from[is_second] = (uint32_t)from;
  b->factors[is_second] = factor;
}

/* Two columns are the two parts if i has no image. Otherwise each vector is negated in the second.
 */
static void fill_remaps(work *w, stand_in *s, const images *to, const metric_frame *f) {
  const size_t given = column_length(s->given), own = blade_bit(s->algebra.n),
               parts = given >> s->given.n;
  const bool are_parts = to->imaginary.coef == 0, are_halves = s->columns == 2 && !are_parts;
  const term *all = blade_images(w, s, to, f);
  const blade *order = blade_table(w, s->given.n);
  const uint16_t *positions = blade_positions_if_small(s->algebra.n);
  blend *inward = ZEROS(w, blend, s->columns * own), *outward = ZEROS(w, blend, given);
  for (size_t row = 0; row < given; row++) {
    const blade b = order[row >> (parts - 1)];
    const size_t part = row & (parts - 1);
    const term image = part && !are_parts ? product_of(s->algebra, to->imaginary, all[b]) : all[b];
    for (size_t half = 0; half <= are_halves && image.coef != 0; half++) {
      const size_t place = (are_parts ? part : half) * own + positions[image.mask];
      const double factor = half && blade_is_odd(b) ? -image.coef : image.coef;
      add_source(inward + place, row, factor);
      add_source(outward + row, place, (are_halves ? 0.5 : 1) / factor);
    }
  }
  s->inward = (remap){.from_length = given,
                      .to_length = s->columns * own,
                      .blends = inward,
                      .blends_two = are_halves};
  s->outward = (remap){.from_length = s->columns * own,
                       .to_length = given,
                       .blends = outward,
                       .blends_two = are_halves,
                       .shears_last = true};
  if (f) {
    add_frame_shears(w, &s->inward, f, parts);
    add_frame_shears(w, &s->outward, f, parts);
    s->weights = blade_products(w, f->sizes, s->given.n);
  }
  s->mixes = are_halves || s->inward.shear_count;
}

const stand_in *stand_in_for(work *w, ga_algebra algebra, structure kept) {
  const unsigned n = algebra.n;
  const bool is_complex = algebra_is_complex(algebra),
             has_parts = !is_complex || kept == KEEPS_COEFFICIENTS || kept == KEEPS_GRADES;
  if (n + !has_parts > COLUMN_VECTORS)
    return NULL;
  const bool needs_frame = algebra_metric(algebra) && kept != KEEPS_COEFFICIENTS;
  const metric_frame *f = needs_frame ? find_frame(w, algebra, &(const char *){NULL}) : NULL;
  if (needs_frame && !f)
    return NULL;
  const ga_algebra diagonal = f ? f->diagonal : basic_algebra(algebra);
  stand_in *s = NEW(w, stand_in, 1);
  *s = (stand_in){.given = algebra,
                  .algebra = diagonal,
                  .columns = 1u + (is_complex && has_parts),
                  .is_identity = !is_complex && !f};
  if (s->is_identity)
    return s;
  const bool takes_pseudoscalar = !has_parts && (!diagonal.null || kept == KEEPS_EIGENVALUES);
  s->algebra.n += has_parts || takes_pseudoscalar ? 0 : 2;
  if (s->algebra.n > COLUMN_VECTORS)
    return NULL;
  const images to = takes_pseudoscalar
                        ? pseudoscalar_images(w, diagonal, kept == KEEPS_EIGENVALUES, s)
                        : same_vectors(n, has_parts ? (term){0, 0} : (term){(blade)3 << n, 1});
  fill_remaps(w, s, &to, f);
  s->inward.imbalance_most = kept == KEEPS_PRODUCT && s->inward.blends_two ? IMBALANCE_MOST : 0;
  return s;
}
