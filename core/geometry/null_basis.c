/* Between the vectors e+ and e- of the conformal model and the null vectors eo and einf. */
#include "geometry/shapes.h"

#include "codec/codec.h"

#include <math.h>

/* The x for which `vectors` ^ x is the part of a that has just those among `special`. */
static ga_mv part_along(work *w, ga_mv a, blade special, blade vectors) {
  ga_mv x = mv_reserve(w, a.algebra, a.count);
  for (size_t i = 0; i < a.count; i++) {
    const blade rest = a.blades[i] ^ vectors;
    if ((a.blades[i] & special) == vectors)
      mv_push(&x, rest, blade_product_negative(0, vectors, rest) ? -a.coefs[i] : a.coefs[i]);
  }
  return x;
}

null_parts null_parts_of(work *w, ga_mv a) {
  const blade minus = a.algebra.negative, plus = minus / 2, special = a.algebra.null | plus | minus;
  a = mv_sparse(w, a);
  const ga_mv plain = part_along(w, a, special, 0), none = mv_reserve(w, a.algebra, 0);
  if (!minus)
    return (null_parts){plain, part_along(w, a, special, special), none, none};
  const ga_mv along_plus = part_along(w, a, special, plus),
              along_minus = part_along(w, a, special, minus);
  return (null_parts){plain, mv_sub(w, along_minus, along_plus),
                      mv_combine(w, 0.5, along_plus, 0.5, along_minus),
                      mv_scale(w, part_along(w, a, special, special), -1)};
}

static ga_mv plus_along(work *w, ga_mv sum, blade vectors, ga_mv x) {
  return mv_add(w, sum, mv_product(w, OUTER, mv_term(w, x.algebra, vectors, 1), x));
}

ga_mv from_null_parts(work *w, null_parts parts) {
  const blade minus = parts.plain.algebra.negative, plus = minus / 2;
  if (!minus)
    return plus_along(w, parts.plain, parts.plain.algebra.null, parts.origin);
  ga_mv x = plus_along(w, parts.plain, plus, mv_combine(w, 1, parts.infinity, -0.5, parts.origin));
  x = plus_along(w, x, minus, mv_combine(w, 1, parts.infinity, 0.5, parts.origin));
  return plus_along(w, x, plus | minus, mv_scale(w, parts.both, -1));
}

/* The null vectors are written last, which changes the sign where one passes an odd blade. */
static void write_part(work *w, buffer *out, ga_mv part, const char *name, bool is_odd) {
  part = mv_sparse(w, is_odd ? mv_involute(w, part) : part);
  mv_require_fits(w, part);
  for (size_t i = 0; i < part.count; i++) {
    const bool is_negative = part.coefs[i] < 0,
               is_one = !part.blades[i] && fabs(part.coefs[i]) == 1;
    buffer_add(out, out->length ? (is_negative ? " - " : " + ") : is_negative ? "-" : "");
    if (!is_one || !*name)
      write_multivector(out, mv_term(w, part.algebra, part.blades[i], fabs(part.coefs[i])));
    buffer_format(out, "%s%s", is_one || !*name ? "" : part.blades[i] ? "^" : "*", name);
  }
}

char *null_basis_text(work *w, ga_mv a) {
  if (!algebra_is_conformal(a.algebra))
    work_fail(w, GA_ALGEBRA, "only a conformal algebra has eo and einf, and %s is none",
              algebra_name_of(a.algebra).text);
  const null_parts parts = null_parts_of(w, a);
  buffer out = buffer_new(w);
  write_part(w, &out, parts.plain, "", false);
  write_part(w, &out, parts.origin, "eo", true);
  write_part(w, &out, parts.infinity, "einf", true);
  write_part(w, &out, parts.both, "eo^einf", false);
  buffer_add(&out, out.length ? "" : "0");
  return out.text;
}
