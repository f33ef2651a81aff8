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
  double *re, *im; /* `im` is NULL in a real one */
} polynomial;

static polynomial multiply(work *w, polynomial a, polynomial b) {
  const size_t degree = a.degree + b.degree;
  const polynomial x = {degree, ZEROS(w, double, degree + 1),
                        a.im ? ZEROS(w, double, degree + 1) : NULL};
  if (a.im) {
    add_polynomial_product(x.im, a.re, a.degree, b.im, b.degree);
    add_polynomial_product(x.im, a.im, a.degree, b.re, b.degree);
    add_polynomial_product(x.re, a.im, a.degree, b.im, b.degree);
    for (size_t k = 0; k <= degree; k++)
      x.re[k] = -x.re[k];
  }
  add_polynomial_product(x.re, a.re, a.degree, b.re, b.degree);
  lapack_require_finite(w, x.re, degree + 1);
  return x;
}

static polynomial block_polynomial(work *w, const representation *rep, matrices block,
                                   int exponent) {
  block_hessenberg(w, block);
  const cplx *c = hessenberg_polynomial(w, block);
  const size_t n = block.size;
  const polynomial p = {n, NEW(w, double, n + 1), rep->parts == 2 ? NEW(w, double, n + 1) : NULL};
  for (size_t k = 0; k <= n; k++) {
    p.re[k] = ldexp(creal(c[n - k]), exponent * (int)k);
    if (p.im)
      p.im[k] = ldexp(cimag(c[n - k]), exponent * (int)k);
  }
  if (!needs_conjugates(rep))
    return p;
  const polynomial real_part = {n, p.re, NULL}, x = multiply(w, real_part, real_part);
  add_polynomial_product(x.re, p.im, n, p.im, n);
  return x;
}

/* The product over `count` blocks, by halves. */
static polynomial blocks_polynomial(work *w, const representation *rep, matrices m, size_t first,
                                    size_t count, int exponent) {
  if (count == 1)
    return block_polynomial(w, rep, block_of(m, first), exponent);
  const polynomial half = blocks_polynomial(w, rep, m, first, count / 2, exponent);
  return multiply(w, half, blocks_polynomial(w, rep, m, first + count / 2, count / 2, exponent));
}

static ga_array row_of(work *w, polynomial p) {
  const ga_array row = {1, p.degree + 1, p.im != NULL,
                        p.im ? NEW(w, double, 2 * (p.degree + 1)) : p.re};
  for (size_t k = 0; p.im && k <= p.degree; k++) {
    row.values[2 * k] = p.re[k];
    row.values[2 * k + 1] = p.im[k];
  }
  return row;
}

/* The exponent that brings the eigenvalues, on average, to 1 or just below. */
static int spectral_exponent(work *w, ga_mv a) {
  const int exponent = mv_exponent(w, a);
  const double length = mv_length(mv_ldexp(w, a, -exponent));
  const int total = length > 0 ? exponent + ilogb(length * sqrt(2)) : 0;
  return abs(total) < 16 ? 0 : total < exponent ? exponent : total;
}

static polynomial polynomial_of_matrices(work *w, ga_mv a) {
  const representation *rep = representation_with_numbers(w, a);
  const int exponent = spectral_exponent(w, a);
  const matrices m = to_matrices(w, rep, a, -exponent);
  return blocks_polynomial(w, rep, m, 0, m.blocks, exponent);
}

ga_array smallest_polynomial(work *w, ga_mv a) {
  return row_of(w, polynomial_of_matrices(w, a));
}

ga_array characteristic_polynomial(work *w, ga_mv a, ga_degree degree) {
  const size_t wanted = degree_within_limit(w, number_degree_exponent(w, a, degree));
  const ga_mv model = centred_spectral_model(w, a);
  polynomial p = polynomial_of_matrices(w, model);
  while (p.degree < wanted) /* every block appears equally often in a larger matrix */
    p = multiply(w, p, p);
  lapack_require_finite(w, p.re, wanted + 1);
  if (p.re[wanted] == 0 && (!p.im || p.im[wanted] == 0))
    require_no_underflow(w, model);
  return row_of(w, p);
}

void run_charpoly(work *w, call *c) {
  if (!whole_answer(w, EXACT_CHARPOLY, c->in->mv, option_at(c, 1), c->out))
    c->out->array = characteristic_polynomial(w, c->in->mv, option_at(c, 1));
}
