/* The printed form: 1 + 2*e1 - 0.5*e23, or 1 + 2i + (3 - i)*e12. */
#include "codec/codec.h"

#include <math.h>

void write_blade(buffer *out, ga_algebra algebra, blade b) {
  const unsigned first = algebra_first_label(algebra);
  const bool braces = b && algebra.n + first > 10;
  char text[3 * LIMIT_VECTORS + 3], *at = text;
  *at++ = b ? 'e' : '1';
  for (char separator = '{'; b; b &= b - 1, separator = ',') {
    const unsigned label = (unsigned)__builtin_ctzll(b) + first;
    if (braces)
      *at++ = separator;
    if (label > 9)
      *at++ = (char)('0' + label / 10);
    *at++ = (char)('0' + label % 10);
  }
  if (braces)
    *at++ = '}';
  buffer_put(out, text, (size_t)(at - text));
}

/* Refuses at once what cannot fit, by the length of the blade names alone. */
static void require_room(const buffer *out, size_t terms) {
  const double least = (double)terms * (terms < 1 << 16 ? 1 : 2 * log2((double)terms) - 8);
  work_require_within(out->work, least, (double)out->work->text_limit, "the least bytes of text");
}

/* With its sign, which joins it to the text from `start` on. */
static void write_term(buffer *out, size_t start, ga_algebra algebra, term t, const char *unit) {
  buffer_add(out, out->length == start ? (t.coef < 0 ? "-" : "") : t.coef < 0 ? " - " : " + ");
  const bool has_number = fabs(t.coef) != 1 || (!t.mask && !*unit);
  if (has_number)
    write_number(out, fabs(t.coef));
  if (*unit)
    buffer_add(out, unit);
  if (t.mask) {
    buffer_add(out, has_number || *unit ? "*" : "");
    write_blade(out, algebra, t.mask);
  }
}

static void write_real_terms(buffer *out, ga_mv a) {
  const size_t start = out->length;
  blade b = 0;
  for (size_t i = 0; i < a.count; i++) {
    b = blade_of_term(&a, i, b);
    if (i % 4096 == 4095)
      work_poll(out->work);
    if (a.coefs[i] != 0)
      write_term(out, start, a.algebra, (term){b, a.coefs[i]}, "");
  }
}

static void write_complex_terms(buffer *out, ga_mv a) {
  const size_t start = out->length;
  complex_walk walk = complex_walk_of(out->work, a);
  for (size_t count = 1; complex_walk_on(&walk); count++) {
    const bool is_bracketed = walk.mask && walk.re != 0 && walk.im != 0;
    if (is_bracketed)
      buffer_add(out, out->length == start ? "(" : " + (");
    const size_t first = is_bracketed ? out->length : start;
    const blade own = is_bracketed ? 0 : walk.mask;
    if (walk.re != 0)
      write_term(out, first, a.algebra, (term){own, walk.re}, "");
    if (walk.im != 0)
      write_term(out, first, a.algebra, (term){own, walk.im}, "i");
    if (is_bracketed) {
      buffer_add(out, ")*");
      write_blade(out, a.algebra, walk.mask);
    }
    if (count % 4096 == 0)
      work_poll(out->work);
  }
}

void write_multivector(buffer *out, ga_mv a) {
  const size_t start = out->length;
  require_room(out, mv_term_count(a) >> algebra_is_complex(a.algebra));
  (algebra_is_complex(a.algebra) ? write_complex_terms : write_real_terms)(out, a);
  if (out->length == start)
    buffer_add(out, "0");
}

char *multivector_text(work *w, ga_mv a) {
  buffer out = buffer_new(w);
  write_multivector(&out, a);
  return out.text;
}

ga_strings blade_names(work *w, ga_algebra algebra) {
  const size_t count = dense_count(w, algebra.n);
  buffer all = buffer_new(w);
  require_room(&all, count);
  blade b = 0;
  for (size_t i = 0; i < count; i++) {
    b = i ? blade_next(algebra.n, b) : 0;
    write_blade(&all, algebra, b);
    buffer_put(&all, "", 1);
  }
  const ga_strings names = {count, NEW(w, char *, count)};
  for (size_t i = 0; i < count; i++) {
    names.items[i] = all.text;
    all.text += slice_of(all.text).length + 1;
  }
  return names;
}
