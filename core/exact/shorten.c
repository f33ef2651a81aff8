/* Short text for multivectors of real numbers, in the manner of (e3 + sqrt(2 + sqrt(5))*e12)/2. */
#include "exact/radicals.h"

#include <string.h>

/* A rational times the rest, which is empty for 1. */
typedef struct factored {
  fmpq *factor;
  const char *rest;
} factored;

enum {
  /* The time grows quickly with the terms, and longer numbers are hardly read. */
  PARTED_TERMS_MOST = 8,
  /* One denominator reads better than many, even where it takes this many more characters. */
  BRACKET_ALLOWANCE = 4
};

bool is_one_term(const char *text) {
  for (int depth = 0; *text; text++) {
    depth += (*text == '(') - (*text == ')');
    if (*text == ' ' && !depth)
      return false;
  }
  return true;
}

static size_t length_of(factored f) {
  return strlen(f.rest) + fmpz_sizeinbase(fmpq_numref(f.factor), 10) +
         fmpz_sizeinbase(fmpq_denref(f.factor), 10);
}

static factored multiplied_out(ring *r, const poly *a) {
  factored f = {ring_rational(r), ""};
  if (poly_is_constant(r, a)) {
    fmpq_set(f.factor, a->content);
    return f;
  }
  poly *primitive = poly_scaled(r, a, 1, 1);
  written_content(r, a, f.factor);
  fmpq_div(primitive->content, primitive->content, f.factor);
  f.rest = poly_text(r, primitive);
  if (*f.rest == '-') {
    fmpq_neg(f.factor, f.factor);
    f.rest = poly_text(r, poly_scaled(r, primitive, -1, 1));
  }

  return f;
}

/* The terms without the last radical, plus those with it, each in its shortest form. */
static factored in_two_parts(ring *r, const poly *a) {
  const factored plain = multiplied_out(r, a);
  if (poly_terms(a) < 3 || poly_terms(a) > PARTED_TERMS_MOST)
    return plain;
  const poly *without = radical_part(r, a, last_radical(radicals_in(r, a)), 0);
  if (poly_is_zero(r, without))
    return plain;
  const char *first = short_number_text(r, without),
             *second = short_number_text(r, poly_sum(r, a, -1, without));
  const factored parted = {
      ring_rational(r),
      text_format(r->work, "%s %c %s", first, "+-"[*second == '-'], second + (*second == '-'))};
  fmpq_one(parted.factor);
  return length_of(parted) < length_of(plain) ? parted : plain;
}

/* That, or the root of the number's square, which may have far fewer terms. */
static factored shortest(ring *r, const poly *a) {
  const factored plain = in_two_parts(r, a);
  if (!strstr(plain.rest, "sqrt(") || (poly_terms(a) == 1 && !strchr(plain.rest, '*')))
    return plain;
  factored root = {ring_rational(r), NULL};
  const poly *square = without_square_factor(r, poly_times(r, a, a), root.factor);
  if (poly_terms(square) > 2 * poly_terms(a) + 2 || radicals_in(r, square) >= radicals_in(r, a))
    return plain;
  root.rest = text_format(r->work, "sqrt(%s)", radicand_text(r, square));
  /* Nesting is worth it only where it saves much, since it hides that 1 + sqrt(2) is plain. */
  if (3 * length_of(root) >= 2 * length_of(plain))
    return plain;
  if (number_sign(r, a) < 0)
    fmpq_neg(root.factor, root.factor);
  return root;
}

static void write_factored(ring *r, buffer *out, factored f, const fmpz *scale, blade mask) {
  fmpq *factor = ring_rational(r);
  fmpq_mul_fmpz(factor, f.factor, scale);
  const bool negative = fmpq_sgn(factor) < 0, is_unit = fmpz_is_pm1(fmpq_numref(factor)),
             is_whole = fmpz_is_one(fmpq_denref(factor));
  buffer_add(out, out->length ? (negative ? " - " : " + ") : negative ? "-" : "");
  if (!is_unit || !(*f.rest || mask)) {
    write_integer(r, out, fmpq_numref(factor));
    buffer_add(out, *f.rest || mask ? "*" : "");
  }
  const bool is_bare = is_one_term(f.rest) || (is_unit && is_whole && !negative && !mask);
  buffer_format(out, is_bare ? "%s" : "(%s)", f.rest);
  if (mask) {
    buffer_add(out, *f.rest ? "*" : "");
    write_blade(out, r->algebra, mask);
  }
  if (!is_whole) {
    buffer_add(out, "/");
    write_integer(r, out, fmpq_denref(factor));
  }
}

static char *number_text(ring *r, factored f) {
  buffer out = buffer_new(r->work);
  write_factored(r, &out, f, &(fmpz){1}, 0);
  return out.text;
}

/* Writes the later terms that share the rest of term `first` as one product, and marks them as
 * written. False if there are none. */
static bool write_group(const element *a, buffer *out, const factored *terms, size_t first,
                        const fmpz *scale, bool *is_written) {
  ring *r = a->ring;
  const char *rest = terms[first].rest;
  factored shared = {ring_rational(r), NULL}, own = {ring_rational(r), ""};
  size_t count = 0;
  ring_charge(r, (double)a->count, 0);
  for (size_t i = first; *rest && i < a->count; i++) {
    if (!strcmp(terms[i].rest, rest)) {
      fmpq_gcd(shared.factor, shared.factor, terms[i].factor);
      count++;
    }
  }
  if (count < 2)
    return false;
  if (fmpq_sgn(terms[first].factor) < 0)
    fmpq_neg(shared.factor, shared.factor);
  buffer inner = buffer_new(r->work);
  for (size_t i = first; i < a->count; i++) {
    if (!strcmp(terms[i].rest, rest)) {
      fmpq_div(own.factor, terms[i].factor, shared.factor);
      write_factored(r, &inner, own, &(fmpz){1}, a->terms[i].mask);
      is_written[i] = true;
    }
  }
  shared.rest = text_format(r->work, is_one_term(rest) ? "%s*(%s)" : "(%s)*(%s)", rest, inner.text);
  write_factored(r, out, shared, scale, 0);
  return true;
}

static char *sum_text(const element *a, const factored *terms, const fmpz *denominator) {
  ring *r = a->ring;
  buffer out = buffer_new(r->work);
  bool *is_written = ZEROS(r->work, bool, a->count);
  for (size_t i = 0; i < a->count; i++)
    if (!is_written[i] && !write_group(a, &out, terms, i, denominator, is_written))
      write_factored(r, &out, terms[i], denominator, a->terms[i].mask);
  if (fmpz_is_one(denominator))
    return out.text;
  buffer whole = buffer_new(r->work);
  buffer_format(&whole, is_one_term(out.text) ? "%s/" : "(%s)/", out.text);
  write_integer(r, &whole, denominator);
  return whole.text;
}

char *short_text(const element *a) {
  ring *r = a->ring;
  if (!a->count)
    return text_format(r->work, "0");
  factored *terms = NEW(r->work, factored, a->count);
  fmpz *common = ring_integers(r, 1);
  fmpz_one(common);
  for (size_t i = 0; i < a->count; i++) {
    terms[i] = shortest(r, &a->terms[i].coef);
    const fmpz *own = fmpq_denref(terms[i].factor);
    ring_charge(r, 16 * multiply_cost((double)fmpz_bits(common), (double)fmpz_bits(own)),
                (double)fmpz_bits(own));
    fmpz_lcm(common, common, own);
  }
  char *apart = sum_text(a, terms, &(fmpz){1});
  char *together = a->count > 1 && !fmpz_is_one(common) ? sum_text(a, terms, common) : apart;
  return strlen(together) <= strlen(apart) + BRACKET_ALLOWANCE ? together : apart;
}

const char *radicand_text(ring *r, const poly *a) {
  const char *plain = poly_text(r, a),
             *other = poly_terms(a) < 3 ? plain : number_text(r, in_two_parts(r, a));
  return strlen(other) < strlen(plain) ? other : plain;
}

char *short_number_text(ring *r, const poly *a) {
  return short_text(element_of(r, 0, a));
}
