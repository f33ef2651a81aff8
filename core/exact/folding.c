#include "exact/folding.h"

#include <flint/fmpz_vec.h>
#include <math.h>
#include <string.h>

/* A longer number gives a longer root than the formula does. */
enum { FOLDED_TERMS_MOST = 4, FOLDED_BITS_MOST = 64 };
/* Octave evaluates the text in doubles, so its terms may be only this much larger than their sum.
 */
#define FOLDED_CANCELLATION_MOST 32.0

const poly *complex_number(ring *r, const poly *re, const poly *im) {
  return poly_sum(r, re, 1, poly_times(r, im, r->radicals[IMAGINARY_UNIT].variable));
}

const char *complex_text(ring *r, const poly *re, int sign, const poly *im) {
  if (poly_is_zero(r, im))
    return text_format(r->work, "(%s)", poly_text(r, re));
  return text_format(r->work, "(%s %c 1i*(%s))", poly_text(r, re), sign > 0 ? '+' : '-',
                     poly_text(r, im));
}

static bool is_short_number(ring *r, const poly *z) {
  return z && poly_terms(z) <= FOLDED_TERMS_MOST && poly_bits(z) <= FOLDED_BITS_MOST &&
         poly_is_number(r, z);
}

const poly *folded_root(ring *r, const poly *z) {
  const bool has_room = r->symbol_count + r->radical_count + 2 <= r->last_variable;
  const poly *root = has_room && is_short_number(r, z) ? complex_root(r, z) : NULL;
  return is_short_number(r, root) ? root : NULL;
}

static bool cancels(ring *r, const poly *a) {
  poly *sizes = poly_scaled(r, a, 1, 1);
  fmpq_abs(sizes->content, sizes->content);
  for (slong i = 0; i < sizes->zpoly->length; i++)
    fmpz_abs(sizes->zpoly->coeffs + i, sizes->zpoly->coeffs + i);
  for (radical_set left = radicals_in(r, a); left; left &= left - 1) {
    const poly *square = r->radicals[__builtin_ctzll(left)].square;
    if (poly_terms(square) > 2 ||
        cancels(r, square)) /* a longer one may be written in another form */
      return true;
  }
  return number_double(r, sizes) > FOLDED_CANCELLATION_MOST * fabs(number_double(r, a));
}

/* One copy's share of the coefficient of b, or NULL if that is 0. */
static const char *share(const structure *f, branch root, int side, blade b) {
  ring *r = f->a->ring;
  const poly *own = element_coef(f->a, b), *other = element_coef(f->turned, b);
  const bool is_central = b == 0 || b == f->centre;
  if (!root.t ||
      (!is_central && poly_is_zero(r, f->is_complex ? own : poly_sum(r, own, side, other)) &&
       (!f->is_complex || poly_is_zero(r, other))))
    return NULL;
  const char *halved = *root.s ? "/2" : ""; /* the central part of a root is t/2, or t on a line */
  if (f->is_complex)
    return is_central
               ? text_format(r->work, "%s(%s)%s", b ? "imag" : "real", root.t, halved)
               : text_format(r->work, "real(%s/%s)", complex_text(r, own, -1, other), root.t);
  if (is_central)
    return text_format(r->work, b && side < 0 ? "(-%s)%s" : "%s%s", root.t, halved);
  return text_format(r->work, "(%s)/%s", poly_text(r, poly_sum(r, own, side, other)), root.t);
}

/* The same share as a number, or NULL. */
static const poly *folded_share(const structure *f, branch root, int side, blade b) {
  ring *r = f->a->ring;
  if (!root.value)
    return root.t ? NULL : poly_new(r, 0);
  if (b == 0 || b == f->centre)
    return poly_scaled(r, radical_part(r, root.value, IMAGINARY_UNIT, b && f->is_complex),
                       b ? side : 1, *root.s ? 2 : 1);
  const poly *own = element_coef(f->a, b), *other = element_coef(f->turned, b);
  const poly *top = f->is_complex ? complex_number(r, own, poly_scaled(r, other, -1, 1))
                                  : poly_sum(r, own, side, other);
  return is_short_number(r, top) && !poly_is_zero(r, root.value)
             ? radical_part(r, poly_over(r, top, root.value), IMAGINARY_UNIT, 0)
             : NULL;
}

/* In brackets, since a space in a matrix starts a new element. */
static const char *coefficient_text(const structure *f, branch first, const branch *second,
                                    blade b) {
  ring *r = f->a->ring;
  const char *up = share(f, first, 1, b), *down = second ? share(f, *second, -1, b) : NULL;
  if (!up && !down)
    return "0";
  const char *formula = text_format(r->work, "(%s%s%s)%s", up ? up : "", up && down ? " + " : "",
                                    down ? down : "", second ? "/2" : "");
  const poly *value = folded_share(f, first, 1, b),
             *other = second && value ? folded_share(f, *second, -1, b) : value;
  if (!other || cancels(r, value = poly_scaled(r, poly_sum(r, value, 1, other), 1, 2)))
    return formula;
  const char *number = poly_text(r, value);
  return strlen(number) >= strlen(formula) ? formula
         : is_one_term(number)             ? number
                                           : text_format(r->work, "(%s)", number);
}

/* A sparse column, where the full one would be too long. */
static char *sparse_root_text(const structure *f, branch first, const branch *second) {
  ring *r = f->a->ring;
  buffer rows = buffer_new(r->work), values = buffer_new(r->work);
  element *blades = element_new(r);
  const element *const parts[] = {f->a, f->turned};
  fmpq_mpoly_one(element_append(blades, 0), r->ctx);
  fmpq_mpoly_one(element_append(blades, f->centre), r->ctx);
  for (int k = 0; k < 2; k++)
    for (size_t i = 0; i < parts[k]->count; i++)
      fmpq_mpoly_one(element_append(blades, parts[k]->terms[i].mask), r->ctx);
  element_collect(blades);
  for (size_t i = 0; i < blades->count; i++) {
    const blade b = blades->terms[i].mask;
    buffer_format(&rows, " %llu", (unsigned long long)blade_position(r->algebra.n, b) + 1);
    buffer_format(&values, " (%s)", coefficient_text(f, first, second, b));
  }
  return text_format(r->work, "sparse([%s ], 1, [%s ], 2^%u, 1)", rows.text, values.text,
                     r->algebra.n);
}

char *root_text(const structure *f, branch first, const branch *second) {
  ring *r = f->a->ring;
  if (r->algebra.n > PARSE_DENSE_VECTORS)
    return sparse_root_text(f, first, second);
  const blade *order = blade_table(r->work, r->algebra.n);
  buffer out = buffer_new(r->work);
  for (size_t i = 0; i < blade_bit(r->algebra.n); i++) {
    buffer_add(&out, i ? "; " : "[");
    buffer_add(&out, coefficient_text(f, first, second, order[i]));
  }
  buffer_add(&out, "]");
  return out.text;
}
