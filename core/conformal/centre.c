/* Finds the translation and the dilation that make a conformal multivector smallest. Both have
 * exact inverses, and are applied in twice the precision. */
#include "algebra/model.h"
#include "conformal/conformal.h"

#include <math.h>

/* A frame that shrinks a multivector by less saves no digit. */
#define CENTRE_GAIN_LEAST 4.0
/* A longer translation comes from rounding errors, not from the object. */
#define CENTRE_DISTANCE_MOST 0x1p40
/* With more terms, the products in twice the precision cost more than the function. */
enum { CENTRE_TERMS_MOST = 256 };

/* a = (a part along eo) + (one along neither or both) + (one along einf) */
typedef struct null_parts {
  ga_mv origin;
  double origin_size, middle_size, infinity_size;
} null_parts;

static null_parts null_parts_of(work *w, ga_mv a) {
  const blade minus = a.algebra.negative, plus = minus / 2;
  a = mv_sparse(w, a);
  term *terms = NEW(w, term, 2 * a.count);
  size_t count = 0;
  double middle2 = 0, infinity2 = 0;
  for (size_t i = 0; i < a.count; i++) {
    const blade b = a.blades[i], along = b & (plus | minus), twin = b ^ plus ^ minus;
    const double coef = a.coefs[i];
    if (along != plus && along != minus) {
      middle2 += coef * coef;
      continue;
    }
    const double other = mv_coef(a, twin);
    if (along == minus && other != 0)
      continue;
    terms[count++] = (term){b, (coef - other) / 2};
    terms[count++] = (term){twin, (other - coef) / 2};
    infinity2 += (coef + other) * (coef + other) / 2;
  }
  const ga_mv origin = mv_collect(w, a.algebra, terms, count);
  return (null_parts){origin, mv_length(origin), sqrt(middle2), sqrt(infinity2)};
}

static ga_mv times_infinity(work *w, ga_mv a) {
  const blade minus = a.algebra.negative;
  return mv_product(
      w, GEOMETRIC, a,
      mv_add(w, mv_term(w, a.algebra, minus / 2, 1), mv_term(w, a.algebra, minus, 1)));
}

/* A translation changes the middle part linearly, and by orthogonal amounts for each axis. */
static ga_mv best_translation(work *w, ga_mv a) {
  const ga_mv origin = null_parts_of(w, a).origin;
  ga_mv t = mv_reserve(w, a.algebra, a.algebra.n);
  for (unsigned k = 0; k + 2 < a.algebra.n; k++) {
    const work_mark mark = work_here(w);
    const ga_mv change = mv_product(
        w, ANTICOMMUTING, times_infinity(w, mv_term(w, a.algebra, blade_bit(k), 1)), origin);
    const double size2 = mv_dot(w, change, change), step = -mv_dot(w, a, change) / size2;
    work_release(w, mark);
    mv_push(&t, blade_bit(k), fabs(step) < CENTRE_DISTANCE_MOST ? step : 0);
  }
  return t;
}

/* The power of two whose square multiplies einf. */
static double best_dilation(null_parts p) {
  const double larger = fmax(p.origin_size, p.infinity_size),
               goal = fmax(p.middle_size, sqrt(p.origin_size * p.infinity_size));
  const int twos = larger > goal ? ilogb(fmin(larger / goal, 0x1p48)) / 2 : 0;
  return ldexp(1, p.infinity_size > p.origin_size ? -twos : twos);
}

static ga_mv conjugated(work *w, ga_mv versor, ga_mv a) {
  return mv_keep_grades_of(w, compensated_triple(w, versor, a, mv_reverse(w, versor)), a);
}

bool is_off_centre(work *w, ga_mv a) {
  bool cancels = false;
  if (algebra_is_conformal(a.algebra) && mv_term_count(a) <= CENTRE_TERMS_MOST)
    reverse_square(w, scaled_of(w, a).value, &cancels);
  return cancels;
}

bool find_centre(work *w, ga_mv a, frame *f) {
  const int exponent = mv_exponent(w, a);
  const ga_mv unit = mv_ldexp(w, a, -exponent);
  ga_mv shift = times_infinity(w, mv_scale(w, best_translation(w, unit), -0.5));
  ga_mv moved = conjugated(w, mv_reverse(w, mv_plus(w, shift, 1)), unit);
  if (!(mv_length(moved) < mv_length(unit))) {
    shift.count = 0;
    moved = unit;
  }
  const double scale = best_dilation(null_parts_of(w, moved));
  const ga_mv turn = mv_term(w, a.algebra, a.algebra.negative / 2 * 3, (scale - 1 / scale) / 2);
  f->versor = mv_plus(w, mv_combine(w, 1, turn, scale, shift), (scale + 1 / scale) / 2);
  f->subalgebra = span_of(a);
  f->centred = mv_ldexp(w, conjugated(w, mv_reverse(w, f->versor), unit), exponent);
  return CENTRE_GAIN_LEAST * mv_length(f->centred) < mv_length(a);
}

ga_mv from_centre(work *w, const frame *f, ga_mv x) {
  const int exponent = mv_exponent(w, x);
  x = conjugated(w, f->versor, mv_ldexp(w, x, -exponent));
  const ga_mv within = mv_coset(w, x, &f->subalgebra, 0);
  const bool is_rounding = mv_length(mv_sub(w, x, within)) <= ROTOR_TOLERANCE * mv_length(x);
  return mv_ldexp(w, is_rounding ? within : x, exponent);
}

bool find_regular_centre(work *w, ga_mv a, frame *f) {
  ga_mv x, flat = a;
  if (!is_off_centre(w, a) || flatten_all(w, &flat, 1))
    return false;
  /* A dense multivector's terms also cancel by chance, and then it is well conditioned. */
  const ga_mv unit = scaled_of(w, a).value;
  return reciprocal_of(w, unit, &x) && !(mv_length(unit) * mv_length(x) < CANCELLATION_MOST) &&
         find_centre(w, a, f);
}
