#include "extended/passage.h"

#include <math.h>
#include <string.h>

static remap frame_remap(work *w, const metric_frame *f, bool is_inverse) {
  const size_t count = blade_bit(f->diagonal.n);
  const blade *order = blade_table(w, f->diagonal.n);
  const double *scales = blade_products(w, f->scales, f->diagonal.n);
  blend *blends = NEW(w, blend, count);
  for (size_t i = 0; i < count; i++)
    blends[i] = (blend){{(uint32_t)i}, {is_inverse ? 1 / scales[order[i]] : scales[order[i]]}};
  remap m = {.from_length = count, .to_length = count, .blends = blends, .shears_last = is_inverse};
  add_frame_shears(w, &m, f, 1);
  return m;
}

passage *passage_of(work *w, ga_algebra algebra, bool uses_metric) {
  passage *p = ZEROS(w, passage, 1);
  /* A list of solutions outlives the caller's metric. */
  p->given = algebra_moved(algebra, work_alloc(w, metric_bytes(algebra), 1));
  p->diagonal = basic_algebra(algebra);
  if (algebra_metric(algebra) && uses_metric) {
    p->frame = frame_of_metric(w, algebra);
    p->diagonal = p->frame->diagonal;
    p->inward = frame_remap(w, p->frame, false);
    p->outward = frame_remap(w, p->frame, true);
  }
  p->working = p->diagonal;
  p->working.n += algebra_is_complex(algebra) ? 2 : 0;
  return p;
}

/* For a real multivector, which is then one of `algebra`. */
static ga_mv remapped(work *w, const passage *p, const remap *m, ga_mv a, ga_algebra algebra) {
  if (p->frame && mv_term_count(a)) {
    const strip from = {mv_dense(w, a).coefs, 0, m->from_length, NULL};
    a = (ga_mv){algebra, m->to_length, NULL, NEW(w, double, m->to_length)};
    const work_mark mark = work_here(w);
    remap_columns(m, (strip){a.coefs, 0, a.count, NULL}, from, 1,
                  NEW(w, double, remap_scratch_doubles(m)));
    work_release(w, mark);
    mv_require_fits(w, a);
  }
  a.algebra = algebra;
  return a;
}

static ga_mv part_inward(work *w, passage *p, ga_mv a, bool is_imaginary) {
  const ga_mv part = mv_part(w, a, is_imaginary);
  p->used |= p->frame ? mv_vectors_used(part) : 0;
  return remapped(w, p, &p->inward, part, p->diagonal);
}

ga_mv carry_in(work *w, passage *p, ga_mv a) {
  const ga_mv re = part_inward(w, p, a, false);
  return algebra_is_complex(p->given) ? mv_with_unit(w, re, part_inward(w, p, a, true)) : re;
}

/* The length of the terms that have just one of the two vectors of i. */
static double stray_length(work *w, ga_mv x, blade imaginary) {
  const blade *blades = mv_blades(w, x);
  double length = 0;
  for (size_t i = 0; i < x.count; i++)
    if (x.coefs[i] != 0 && blade_is_odd(blades[i] & imaginary))
      length = hypot(length, x.coefs[i]);
  return length;
}

ga_mv carry_out(work *w, const passage *p, ga_mv x) {
  const ga_algebra real = real_algebra(p->given);
  if (algebra_is_complex(p->given)) {
    mv_require_fits(w, x);
    if (stray_length(w, x, passage_imaginary(p)) > EQUATION_TOLERANCE * mv_length(x))
      work_fail(w, GA_NOCONVERGENCE,
                "the result is too ill-conditioned to compute in double precision");
    x = mv_from_parts(w, remapped(w, p, &p->outward, mv_unit_part(w, x, false), real),
                      remapped(w, p, &p->outward, mv_unit_part(w, x, true), real));
  } else {
    x = remapped(w, p, &p->outward, x, real);
  }
  if (!p->frame || !p->used || p->used == blade_all(real.n))
    return x;
  const span inside = span_of_vectors(p->used | blade_bit(real.n));
  x = mv_dense(w, x);
  clear_rounding_outside(p->given, x.coefs, &inside, blade_products(w, p->frame->sizes, real.n));
  return x;
}

void clear_rounding_outside(ga_algebra algebra, double *coefs, const span *inside,
                            const double *weights) {
  const blade *order = blade_table_if_small(algebra.n);
  const size_t is_complex = algebra_is_complex(algebra), length = column_length(algebra);
  double largest[2] = {0, 0};
  for (int pass = 0; pass < 2; pass++) {
    for (size_t i = 0; i < length; i++) {
      if (coefs[i] == 0)
        continue;
      const blade b = order[i >> is_complex];
      const bool is_outside = span_reduce(inside, b | (i & is_complex) << algebra.n) != 0;
      const double size = fabs(coefs[i]) * (weights ? weights[b] : 1);
      largest[is_outside] = size > largest[is_outside] ? size : largest[is_outside];
      coefs[i] = pass && is_outside ? 0 : coefs[i];
    }
    if (largest[1] == 0 || !(largest[1] <= ROTOR_TOLERANCE * largest[0]))
      return;
  }
}

bool has_few_digits(const double *coefs, size_t count) {
  const uint64_t later_digits = blade_all(DBL_MANT_DIG - FLT_MANT_DIG);
  for (size_t i = 0; i < count; i++) {
    uint64_t word;
    memcpy(&word, coefs + i, sizeof word);
    if (word & later_digits && coefs[i] != floor(coefs[i]))
      return false;
  }
  return true;
}
