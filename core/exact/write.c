/* Exact values as text that reads back. */
#include "exact/ring.h"

#include <string.h>

static void write_integer(ring *r, buffer *out, const fmpz *value) {
  const double bits = (double)fmpz_bits(value);
  ring_charge(r, 4 * multiply_cost(bits, bits), bits);
  const work_mark mark = work_here(r->work);
  const char *digits = fmpz_get_str(NEW(r->work, char, fmpz_sizeinbase(value, 10) + 2), 10, value);
  buffer_add(out, digits + (*digits == '-'));
  work_release(r->work, mark);
}

/* Writes p's terms, each with its sign; `is_first` drops a leading plus. Returns whether the last
 * wrote a factor: a lone 1 before a blade is left out. */
static bool write_terms(ring *r, buffer *out, const poly *p, bool is_first, bool before_blade,
                        fmpq *coef) {
  ulong exponents[LIMIT_SYMBOLS + 1];
  bool has_factor = false;
  for (slong i = 0; i < fmpq_mpoly_length(p, r->ctx); i++) {
    fmpq_mpoly_get_term_coeff_fmpq(coef, p, i, r->ctx);
    fmpq_mpoly_get_term_exp_ui(exponents, p, i, r->ctx);
    ring_charge(r, poly_term_bytes(r), 0);
    const bool negative = fmpq_sgn(coef) < 0;
    buffer_add(out, is_first && !i ? (negative ? "-" : "") : negative ? " - " : " + ");
    bool has_symbol = false;
    for (size_t v = 0; v < r->symbol_count; v++)
      has_symbol |= exponents[v] > 0;
    has_factor = !fmpz_is_pm1(fmpq_numref(coef)) || !fmpz_is_one(fmpq_denref(coef)) ||
                 !(has_symbol || before_blade);
    if (has_factor)
      write_integer(r, out, fmpq_numref(coef));
    if (!fmpz_is_one(fmpq_denref(coef))) {
      buffer_add(out, "/");
      write_integer(r, out, fmpq_denref(coef));
    }
    for (size_t v = 0; v < r->symbol_count; v++) {
      if (exponents[v])
        buffer_format(out, "%s%s", has_factor ? "*" : "", r->symbols[v]);
      if (exponents[v] > 1)
        buffer_format(out, "^%lu", (unsigned long)exponents[v]);
      has_factor |= exponents[v] > 0;
    }
  }
  return has_factor;
}

char *poly_text(ring *r, const poly *p) {
  buffer out = buffer_new(r->work);
  if (!write_terms(r, &out, p, true, false, ring_rational(r)))
    buffer_add(&out, "0");
  return out.text;
}

static void write_element(buffer *out, const element *a) {
  ring *r = a->ring;
  fmpq *coef = ring_rational(r);
  for (size_t i = 0; i < a->count; i++) {
    const exact_term *t = &a->terms[i];
    const bool bracketed = t->mask && poly_terms(&t->coef) > 1;
    buffer_add(out, !bracketed ? "" : i ? " + (" : "(");
    const bool has_factor =
        write_terms(r, out, &t->coef, bracketed || !i, t->mask && !bracketed, coef);
    if (t->mask) {
      buffer_add(out, bracketed ? ")*" : has_factor ? "*" : "");
      write_blade(out, r->algebra, t->mask);
    }
  }
  buffer_add(out, a->count ? "" : "0");
}

/* Leaves no common factor. A bottom with symbols gets whole coefficients, as does the top. */
static fraction lowest_terms(fraction f) {
  ring *r = f.top->ring;
  poly *common = f.bottom;
  for (size_t i = 0; i < f.top->count && !poly_is_constant(r, common); i++)
    common = poly_gcd(r, common, &f.top->terms[i].coef);
  fraction x = {element_new(r), poly_new(r, 0)};
  poly_divide_exactly(r, x.bottom, f.bottom, common);
  for (size_t i = 0; i < f.top->count; i++)
    poly_divide_exactly(r, element_append(x.top, f.top->terms[i].mask), &f.top->terms[i].coef,
                        common);
  fmpq *content = ring_rational(r);
  fmpq_set(content, x.bottom->content);
  for (size_t i = 0; i < x.top->count && !poly_is_constant(r, x.bottom); i++)
    fmpq_gcd(content, content, x.top->terms[i].coef.content);
  if (fmpq_sgn(content) != fmpq_sgn(x.bottom->content))
    fmpq_neg(content, content);
  fmpq_inv(content, content);
  poly *scale = poly_new(r, 0);
  fmpq_mpoly_set_fmpq(scale, content, r->ctx);
  return (fraction){element_times(x.top, scale), poly_times(r, x.bottom, scale)};
}

char *fraction_text(fraction f) {
  ring *r = f.top->ring;
  if (!fmpq_mpoly_is_one(f.bottom, r->ctx))
    f = lowest_terms(f);
  buffer out = buffer_new(r->work);
  const bool has_bottom = !fmpq_mpoly_is_one(f.bottom, r->ctx);
  buffer_add(&out, has_bottom ? "(" : "");
  write_element(&out, f.top);
  if (has_bottom)
    buffer_format(&out, ")/(%s)", poly_text(r, f.bottom));
  return out.text;
}
