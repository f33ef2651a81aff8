/* ga_charpoly: exact for whole numbers, and otherwise from a Hessenberg form of the body's
 * matrices. */
#include "polynomial/polynomial.h"

#include <math.h>
#include <stdlib.h>

void require_no_underflow(work *w, ga_mv a) {
  ga_mv x;
  if (reciprocal_of(w, scaled_of(w, mv_body(w, a)).value, &x))
    work_fail(w, GA_OVERFLOW,
              "underflow: the determinant is not zero, but too small for a double; use ga_logdet");
}

cplx *hessenberg_polynomial(work *w, matrices h) {
  const square s = {h.size, h.is_complex ? COMPLEX_ENTRIES : REAL_ENTRIES};
  cplx *c = NEW(w, cplx, h.size + 1);
  const work_mark mark = work_here(w);
  const double *found =
      simd()->hessenberg_polynomial(h.data, s, NEW(w, double, polynomial_room(s)));
  for (size_t k = 0; k <= h.size; k++)
    c[k] = h.is_complex ? complex_of(found[2 * k], found[2 * k + 1]) : found[k];
  work_release(w, mark);
  work_poll(w);
  return c;
}

/* Highest power first. */
typedef struct polynomial {
  size_t degree;
  double *c;
} polynomial;

static polynomial multiply(work *w, polynomial a, polynomial b) {
  const polynomial x = {a.degree + b.degree, ZEROS(w, double, a.degree + b.degree + 1)};
  add_polynomial_product(x.c, a.c, a.degree, b.c, b.degree);
  lapack_require_finite(w, x.c, x.degree + 1);
  return x;
}

static polynomial block_polynomial(work *w, matrices block, bool with_conjugate, int exponent) {
  block_hessenberg(w, block);
  const cplx *c = hessenberg_polynomial(w, block);
  const size_t n = block.size;
  const polynomial re = {n, NEW(w, double, n + 1)}, im = {n, NEW(w, double, n + 1)};
  for (size_t k = 0; k <= n; k++) {
    re.c[k] = ldexp(creal(c[n - k]), exponent * (int)k);
    im.c[k] = with_conjugate ? ldexp(cimag(c[n - k]), exponent * (int)k) : 0;
  }
  if (!with_conjugate)
    return re;
  const polynomial x = multiply(w, re, re);
  add_polynomial_product(x.c, im.c, n, im.c, n);
  return x;
}

/* The product over `count` blocks, by halves. */
static polynomial blocks_polynomial(work *w, matrices m, size_t first, size_t count,
                                    bool with_conjugate, int exponent) {
  if (count == 1)
    return block_polynomial(w, block_of(m, first), with_conjugate, exponent);
  const polynomial half = blocks_polynomial(w, m, first, count / 2, with_conjugate, exponent);
  return multiply(w, half,
                  blocks_polynomial(w, m, first + count / 2, count / 2, with_conjugate, exponent));
}

/* The exponent that brings the eigenvalues, on average, to 1 or just below. */
static int spectral_exponent(work *w, ga_mv a) {
  const int exponent = mv_exponent(w, a);
  const double length = mv_length(mv_ldexp(w, a, -exponent));
  const int total = length > 0 ? exponent + ilogb(length * sqrt(2)) : 0;
  return abs(total) < 16 ? 0 : total < exponent ? exponent : total;
}

ga_array smallest_polynomial(work *w, ga_mv a) {
  const representation *rep = representation_of(w, a);
  const int exponent = spectral_exponent(w, a);
  const matrices m = to_matrices(w, rep, a, -exponent);
  const polynomial p = blocks_polynomial(w, m, 0, m.blocks, rep->parts == 2, exponent);
  return (ga_array){1, p.degree + 1, false, p.c};
}

ga_array characteristic_polynomial(work *w, ga_mv a, ga_degree degree) {
  const size_t wanted = degree_within_limit(w, degree_exponent(a, degree));
  const ga_mv model = centred_spectral_model(w, a);
  const ga_array smallest = smallest_polynomial(w, model);
  polynomial p = {smallest.columns - 1, smallest.values};
  while (p.degree < wanted) /* every block appears equally often in a larger matrix */
    p = multiply(w, p, p);
  lapack_require_finite(w, p.c, wanted + 1);
  if (p.c[wanted] == 0)
    require_no_underflow(w, model);
  return (ga_array){1, wanted + 1, false, p.c};
}

void run_charpoly(work *w, call *c) {
  if (!whole_answer(w, EXACT_CHARPOLY, c->in->mv, option_at(c, 1), c->out))
    c->out->array = characteristic_polynomial(w, c->in->mv, option_at(c, 1));
}
