/* The printed form: 1 + 2*e1 - 0.5*e23. */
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

void write_multivector(buffer *out, ga_mv a) {
  const size_t start = out->length;
  require_room(out, mv_term_count(a));
  blade b = 0;
  for (size_t i = 0; i < a.count; i++) {
    b = blade_of_term(&a, i, b);
    const double coef = a.coefs[i];
    if (coef == 0)
      continue;
    if (i % 4096 == 4095)
      work_poll(out->work);
    buffer_add(out, out->length == start ? (coef < 0 ? "-" : "") : coef < 0 ? " - " : " + ");
    if (!b || fabs(coef) != 1) {
      write_number(out, fabs(coef));
      buffer_add(out, b ? "*" : "");
    }
    if (b)
      write_blade(out, a.algebra, b);
  }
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
