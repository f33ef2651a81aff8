#include "algebra/complex.h"

#include <string.h>

/* The terms whose bits among `marks` are `wanted`, without those bits. */
static ga_mv marked_terms(work *w, ga_mv a, ga_algebra algebra, blade marks, blade wanted) {
  const blade *blades = mv_blades(w, a);
  ga_mv x = mv_reserve(w, algebra, a.count);
  for (size_t i = 0; i < a.count; i++)
    if ((blades[i] & marks) == wanted)
      mv_push(&x, blades[i] ^ wanted, a.coefs[i]);
  return x;
}

/* The bits of `mark` are above all vectors, so they change neither a sign nor the order. */
static ga_mv joined(work *w, ga_mv re, ga_mv im, ga_algebra algebra, blade mark) {
  re = mv_sparse(w, re);
  im = mv_sparse(w, im);
  for (size_t i = 0; i < im.count; i++)
    im.blades[i] |= mark;
  re.algebra = im.algebra = algebra;
  return im.count ? mv_add(w, re, im) : re;
}

ga_mv mv_part(work *w, ga_mv a, bool is_imaginary) {
  const ga_algebra real = real_algebra(a.algebra);
  if (!algebra_is_complex(a.algebra))
    return is_imaginary ? mv_reserve(w, real, 0) : a;
  if (a.blades || !a.count)
    return marked_terms(w, a, real, GA_IMAGINARY, is_imaginary ? GA_IMAGINARY : 0);
  const ga_mv x = {real, a.count / 2, NULL, NEW(w, double, a.count / 2)};
  for (size_t i = 0; i < x.count; i++)
    x.coefs[i] = a.coefs[2 * i + is_imaginary];
  return x;
}

ga_mv mv_from_parts(work *w, ga_mv re, ga_mv im) {
  return joined(w, re, im, complex_algebra(w, re.algebra), GA_IMAGINARY);
}

ga_mv mv_promoted(work *w, ga_mv a, ga_algebra algebra) {
  if (algebra_is_complex(a.algebra) == algebra_is_complex(algebra))
    return a;
  a = mv_sparse(w, a);
  a.algebra = algebra;
  return a;
}

void write_dense_complex(ga_mv a, double *coefs) {
  const unsigned n = a.algebra.n;
  const uint16_t *positions = blade_positions_if_small(n);
  memset(coefs, 0, column_length(a.algebra) * sizeof *coefs);
  for (size_t i = 0; i < a.count; i++) {
    const blade b = a.blades[i] & ~GA_IMAGINARY;
    coefs[2 * (positions ? positions[b] : blade_position(n, b)) + (b != a.blades[i])] =
        a.coefs[i] + 0.0;
  }
}

complex_walk complex_walk_of(work *w, ga_mv a) {
  return (complex_walk){
      .parts = {mv_sparse(w, mv_part(w, a, false)), mv_sparse(w, mv_part(w, a, true))}};
}

static double take_term(ga_mv *part, blade mask) {
  if (!part->count || *part->blades != mask)
    return 0;
  part->count--;
  part->blades++;
  return *part->coefs++;
}

bool complex_walk_on(complex_walk *walk) {
  ga_mv *re = walk->parts, *im = re + 1;
  if (!re->count && !im->count)
    return false;
  walk->mask = !im->count || (re->count && blade_before(*re->blades, *im->blades)) ? *re->blades
                                                                                   : *im->blades;
  walk->re = take_term(re, walk->mask);
  walk->im = take_term(im, walk->mask);
  return true;
}

ga_mv mv_with_unit(work *w, ga_mv re, ga_mv im) {
  const ga_algebra a = re.algebra;
  work_require_within(w, a.n, LIMIT_COMPLEX_VECTORS, "the basis vectors of this function");
  return joined(w, re, im, (ga_algebra){a.n + 2, a.null, a.negative}, (blade)3 << a.n);
}

ga_mv mv_unit_part(work *w, ga_mv z, bool is_imaginary) {
  const ga_algebra own = {z.algebra.n - 2, z.algebra.null, z.algebra.negative};
  const blade unit = (blade)3 << own.n;
  return marked_terms(w, z, own, unit, is_imaginary ? unit : 0);
}

ga_mv complex_reverse(work *w, ga_mv z) {
  return mv_with_unit(w, mv_reverse(w, mv_unit_part(w, z, false)),
                      mv_reverse(w, mv_unit_part(w, z, true)));
}

ga_mv mv_plus_number(work *w, ga_mv a, double re, double im) {
  a = mv_plus(w, a, re);
  return im == 0 ? a : mv_add(w, a, mv_term(w, a.algebra, w->imaginary, im));
}

ga_mv mv_times_number(work *w, ga_mv a, double re, double im) {
  const ga_mv x = mv_scale(w, a, re);
  return im == 0
             ? x
             : mv_add(w, x, mv_product(w, GEOMETRIC, a, mv_term(w, a.algebra, w->imaginary, im)));
}

span span_with_numbers(const work *w, blade vectors) {
  span s = span_of_vectors(vectors & ~w->imaginary);
  if (w->imaginary)
    span_add(&s, w->imaginary);
  return s;
}

span span_of_with_numbers(const work *w, ga_mv a) {
  span s = span_of(a);
  span_add(&s, w->imaginary);
  return s;
}

unsigned number_degree_exponent(const work *w, ga_mv a, ga_degree degree) {
  if (!w->imaginary)
    return degree_exponent(a, degree);
  const unsigned n =
      degree == GA_DEGREE_SPAN ? blade_grade(mv_vectors_used(a) & ~w->imaginary) : a.algebra.n - 2;
  return degree == GA_DEGREE_FULL ? n : (n + 1) / 2;
}
