/* ga_faddeev: the Faddeev-LeVerrier recursion, with its steps. */
#include "polynomial/polynomial.h"

#include <math.h>

/* Steps that differ by more from the stable polynomial are not worth showing. */
#define FADDEEV_TOLERANCE 1e-6

/* Prodanov, Algorithmic computation of multivector inverses and characteristic polynomials. */
ga_mv faddeev_recursion(work *w, ga_mv a, size_t degree, double *c, ga_mv *steps) {
  const work_mark start = work_here(w);
  ga_mv m = mv_term(w, a.algebra, 0, 1);
  const size_t parts = number_parts(w);
  c[parts - 1] = 0;
  c[0] = 1;
  for (size_t k = 1;; k++) {
    const work_mark mark = steps ? work_here(w) : start;
    const ga_mv product = mv_mul(w, a, m);
    const double re = 0 - (double)degree * mv_scalar(product) / (double)k,
                 im = 0 - (double)degree * mv_imaginary_scalar(w, product) / (double)k;
    c[k * parts + parts - 1] = im;
    c[k * parts] = re;
    const ga_mv next = mv_plus_number(w, product, re, im);
    mv_require_fits(w, next);
    if (steps) {
      steps[k - 1] = m;
      steps[k] = next;
    }
    if (k == degree)
      return m;
    m = mv_keep(w, mark, next);
  }
}

static ga_array faddeev(work *w, ga_mv a, ga_degree degree, ga_list *steps) {
  const size_t n = degree_within_limit(w, number_degree_exponent(w, a, degree)),
               parts = number_parts(w);
  work_require_within(w, ldexp((double)n, (int)span_of(mv_body(w, spectral_model(w, a))).rank),
                      LIMIT_HELD_DOUBLES, "the coefficients of the steps");
  const ga_array c = {1, n + 1, parts == 2, NEW(w, double, (n + 1) * parts)};
  *steps = (ga_list){n + 1, NEW(w, ga_mv, n + 1)};
  faddeev_recursion(w, a, n, c.values, steps->items);
  const double *stable = characteristic_polynomial(w, a, degree).values;
  const double radius = mv_length(mv_body(w, a));
  for (size_t i = parts; i < (n + 1) * parts; i++) {
    const size_t k = i / parts;
    const double size = values_largest(stable + k * parts, parts) +
                        values_largest(stable + (k - 1) * parts, parts) * radius +
                        pow(radius, (double)k);
    if (!(fabs(c.values[i] - stable[i]) <=
          FADDEEV_TOLERANCE *
              fmax(size, values_largest(stable + parts, n * parts) * (radius >= 1))))
      work_fail(w, GA_NOCONVERGENCE,
                "the recursion lost its accuracy to rounding at step %zu of %zu; use ga_charpoly "
                "or ga_exact_charpoly",
                k, n);
  }
  return c;
}

void run_faddeev(work *w, call *c) {
  c->out->array = faddeev(w, c->in->mv, option_at(c, 1), &c->out[1].list);
}
