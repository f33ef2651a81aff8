/* Between the columns of a strip and the values of a call. */
#include "api/loop.h"

#include <string.h>

value value_in_strip(const parameter *p, const strip *s, size_t column, ga_algebra algebra) {
  double *data = s->data + column * s->stride;
  if (p->kind == KIND_MULTIVECTOR)
    return (value){.mv = {algebra_of_strip(s, algebra), s->length, (blade *)s->blades, data}};
  if (algebra_is_complex(algebra) &&
      (p->kind == KIND_POLYNOMIAL ||
       (p->kind == KIND_COMPONENTS && s->length == 2 * (size_t)algebra.n)))
    return (value){.array = {1, s->length / 2, true, data}};
  if (p->kind != KIND_MATRIX && p->kind != KIND_TRANSFORM)
    return kind_is_number(p->kind) || p->kind == KIND_CHOICE
               ? (value){.number = *data, .imaginary = s->length > 1 ? data[1] : 0}
               : (value){.array = {s->length, 1, false, data}};
  size_t rows = 1; /* square, or a rigid motion without its last row */
  while ((rows + 1) * (rows + 1) <= s->length)
    rows++;
  return (value){.array = {rows, s->length / rows, false, data}};
}

static void put_packed(work *w, ga_mv a, const strip *s, double *data) {
  memset(data, 0, s->length * sizeof *data);
  a = mv_by_terms(w, a);
  const blade *blades = mv_blades(w, a);
  for (size_t i = 0; i < a.count; i++) {
    if (a.coefs[i] == 0)
      continue;
    const size_t place = blade_find(s->blades, s->length, blades[i]);
    if (place == s->length) {
      buffer name = buffer_new(w);
      const bool is_imaginary = algebra_is_complex(a.algebra) && blades[i] & GA_IMAGINARY;
      buffer_add(&name, is_imaginary ? "i*" : "");
      write_blade(&name, a.algebra, blades[i] & blade_all(a.algebra.n));
      work_fail(w, GA_SIZE, "the result has a term in %s, which its list of blades lacks",
                name.text);
    }
    data[place] = a.coefs[i];
  }
}

void put_in_strip(work *w, kind k, const value *v, const strip *s, size_t column) {
  double *data = s->data + column * s->stride;
  if (k == KIND_MULTIVECTOR) {
    s->blades ? put_packed(w, v->mv, s, data) : mv_write_dense(v->mv, data);
    return;
  }
  strip from = strip_of_value(k, v);
  from.length += kind_is_number(k) && s->length == 2; /* with its imaginary part */
  /* A shorter polynomial gets leading zeros. */
  if (from.length > s->length || (from.length < s->length && k != KIND_POLYNOMIAL))
    work_fail(w, GA_SIZE, "the result has %zu numbers, and there is room for %zu", from.length,
              s->length);
  const size_t zeros = s->length - from.length;
  for (size_t i = 0; i < s->length; i++)
    data[i] = i < zeros ? 0 : from.data[i - zeros] + 0.0;
}

strip strip_of_value(kind k, const value *v) {
  static const blade none = 0;
  if (k == KIND_MULTIVECTOR)
    return v->mv.count ? (strip){v->mv.coefs, 0, v->mv.count, v->mv.blades}
                       : (strip){(double *)&v->number, 0, 0, &none};
  if (kind_is_number(k))
    return (strip){(double *)&v->number, 0, 1, NULL};
  return (strip){v->array.values, 0,
                 v->array.rows * v->array.columns * (v->array.is_complex ? 2 : 1), NULL};
}
