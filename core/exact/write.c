/* Exact values as text that reads back. */
#include "exact/radicals.h"

#include <stdlib.h>
#include <string.h>

void write_integer(ring *r, buffer *out, const fmpz *value) {
  const double bits = (double)fmpz_bits(value);
  ring_charge(r, 4 * multiply_cost(bits, bits), bits);
  const work_mark mark = work_here(r->work);
  const char *digits = fmpz_get_str(NEW(r->work, char, fmpz_sizeinbase(value, 10) + 2), 10, value);
  buffer_add(out, digits + (*digits == '-'));
  work_release(r->work, mark);
}

/* One term of a polynomial, with its roots of whole numbers multiplied into one. */
typedef struct written_term {
  const ring *ring;
  ulong *exponents, degree; /* the degree is that in the symbols */
  fmpq *coef;
  fmpz *radicand;
  radical_set nested;
} written_term;

static void read_term(ring *r, written_term *t, const poly *p, slong index) {
  fmpq_mpoly_get_term_coeff_fmpq(t->coef, p, index, r->ctx);
  fmpq_mpoly_get_term_exp_ui(t->exponents, p, index, r->ctx);
  ring_charge(r, poly_term_bytes(r), 0);
  t->degree = t->nested = 0;
  for (size_t v = 0; v < r->symbol_count; v++)
    t->degree += t->exponents[v];
  fmpz_one(t->radicand);
  for (size_t k = 0; k < r->radical_count; k++) {
    const poly *square = r->radicals[k].square;
    if (!t->exponents[r->symbol_count + k])
      continue;
    if (k == IMAGINARY_UNIT || !poly_is_constant(r, square)) {
      t->nested |= radical_bit(k);
      continue;
    }
    fmpz *common = t->radicand + 1;
    ring_charge(r, 16 * multiply_cost(poly_bits(square), (double)fmpz_bits(t->radicand)),
                poly_bits(square));
    fmpz_gcd(common, t->radicand, fmpq_numref(square->content));
    fmpq_mul_fmpz(t->coef, t->coef, common);
    fmpz_mul(t->radicand, t->radicand, fmpq_numref(square->content));
    fmpz_divexact(t->radicand, t->radicand, common);
    fmpz_divexact(t->radicand, t->radicand, common);
  }
}

static written_term term_new(ring *r) {
  return (written_term){.ring = r,
                        .exponents = NEW(r->work, ulong, r->last_variable + 1),
                        .coef = ring_rational(r),
                        .radicand = ring_integers(r, 2)};
}

void written_content(ring *r, const poly *p, fmpq *content) {
  written_term t = term_new(r);
  fmpq_zero(content);
  for (slong i = 0; i < fmpq_mpoly_length(p, r->ctx); i++) {
    read_term(r, &t, p, i);
    fmpq_gcd(content, content, t.coef);
  }
}

/* FLINT's order of the symbols, and within that the plainest radical first. */
static int compare_terms(const void *left, const void *right) {
  const written_term *a = left, *b = right;
  if (a->degree != b->degree)
    return a->degree > b->degree ? -1 : 1;
  for (size_t v = 0; v < a->ring->symbol_count; v++)
    if (a->exponents[v] != b->exponents[v])
      return a->exponents[v] > b->exponents[v] ? -1 : 1;
  return a->nested != b->nested ? (a->nested < b->nested ? -1 : 1)
                                : fmpz_cmp(a->radicand, b->radicand);
}

static void begin_factor(buffer *out, bool *has_factor) {
  buffer_add(out, *has_factor ? "*" : "");
  *has_factor = true;
}

/* Returns whether it wrote a factor: a lone 1 before a blade is left out. */
static bool write_term(ring *r, buffer *out, const written_term *t, bool is_first,
                       bool before_blade) {
  const bool negative = fmpq_sgn(t->coef) < 0, is_whole = fmpz_is_one(fmpq_denref(t->coef));
  buffer_add(out, is_first ? (negative ? "-" : "") : negative ? " - " : " + ");
  bool has_factor = !fmpz_is_pm1(fmpq_numref(t->coef)) || !is_whole ||
                    !(t->degree || t->nested || !fmpz_is_one(t->radicand) || before_blade);
  if (has_factor)
    write_integer(r, out, fmpq_numref(t->coef));
  if (!is_whole) {
    buffer_add(out, "/");
    write_integer(r, out, fmpq_denref(t->coef));
  }
  if (!fmpz_is_one(t->radicand)) {
    begin_factor(out, &has_factor);
    buffer_add(out, "sqrt(");
    write_integer(r, out, t->radicand);
    buffer_add(out, ")");
  }
  for (radical_set left = t->nested; left; left &= left - 1) {
    const char *name = r->radicals[__builtin_ctzll(left)].name;
    ring_charge(r, (double)strlen(name), (double)strlen(name));
    has_factor &= !(left & radical_bit(IMAGINARY_UNIT)) || !is_whole ||
                  !fmpz_is_one(t->radicand); /* as in 2i */
    begin_factor(out, &has_factor);
    buffer_add(out, name);
  }
  for (size_t v = 0; v < r->symbol_count; v++) {
    if (!t->exponents[v])
      continue;
    begin_factor(out, &has_factor);
    buffer_add(out, r->symbols[v]);
    if (t->exponents[v] > 1)
      buffer_format(out, "^%lu", (unsigned long)t->exponents[v]);
  }
  return has_factor;
}

/* Writes p's terms, each with its sign, through the scratch term `one`. Returns as the last did. */
static bool write_terms(ring *r, buffer *out, const poly *p, bool is_first, bool before_blade,
                        written_term *one) {
  const size_t count = (size_t)poly_terms(p);
  const work_mark mark = work_here(r->work);
  written_term *sorted = count > 1 && radicals_in(r, p) ? NEW(r->work, written_term, count) : NULL;
  for (size_t i = 0; sorted && i < count; i++) {
    ring_charge(r, 0, 8 * poly_term_bytes(r));
    sorted[i] = term_new(r);
    read_term(r, sorted + i, p, (slong)i);
  }
  if (sorted)
    qsort(sorted, count, sizeof *sorted, compare_terms);
  bool has_factor = false;
  for (size_t i = 0; i < count; i++) {
    if (!sorted)
      read_term(r, one, p, (slong)i);
    has_factor = write_term(r, out, sorted ? sorted + i : one, is_first && !i, before_blade);
  }
  work_release(r->work, mark);
  return has_factor;
}

char *poly_text(ring *r, const poly *p) {
  buffer out = buffer_new(r->work);
  written_term scratch = term_new(r);
  if (!write_terms(r, &out, p, true, false, &scratch))
    buffer_add(&out, "0");
  return out.text;
}

static void write_element(buffer *out, const element *a) {
  ring *r = a->ring;
  written_term scratch = term_new(r);
  for (size_t i = 0; i < a->count; i++) {
    const exact_term *t = &a->terms[i];
    const bool bracketed = t->mask && poly_terms(&t->coef) > 1;
    buffer_add(out, !bracketed ? "" : i ? " + (" : "(");
    const bool has_factor =
        write_terms(r, out, &t->coef, bracketed || !i, t->mask && !bracketed, &scratch);
    if (t->mask) {
      buffer_add(out, bracketed ? ")*" : has_factor ? "*" : "");
      write_blade(out, r->given, t->mask);
    }
  }
  buffer_add(out, a->count ? "" : "0");
}

/* Leaves no common factor. A bottom with symbols gets whole coefficients, as does the top. */
fraction lowest_terms(fraction f) {
  ring *r = f.top->ring;
  f = without_radicals_below(f);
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
