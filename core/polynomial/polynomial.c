/* The characteristic polynomial and its roots. They depend on the body alone. */
#include "polynomial/polynomial.h"

#include <math.h>
#include <stdlib.h>

size_t degree_within_limit(work *w, unsigned exponent) {
  work_require_within(w, ldexp(1, (int)exponent), LIMIT_DEGREE, "the degree of the polynomial");
  return blade_bit(exponent);
}

void require_no_underflow(work *w, ga_mv a) {
  ga_mv x;
  if (try_inverse(w, scaled_of(w, mv_body(w, a)).value, &x))
    work_fail(w, GA_OVERFLOW,
              "underflow: the determinant is not zero, but too small for a double; use ga_logdet");
}

static void subtract_multiple(double *restrict x, double factor, const double *restrict a,
                              size_t count) {
  for (size_t i = 0; i < count; i++)
    x[i] -= factor * a[i];
}

static cplx entry_of(matrices h, size_t row, size_t column) {
  const size_t i = column * h.size + row;
  return h.is_complex ? complex_of(h.data[2 * i], h.data[2 * i + 1]) : h.data[i];
}

/* La Budde's recurrence on the leading submatrices (Rehman and Ipsen, La Budde's method for
 * computing characteristic polynomials). Polynomial i starts at i (i + 1) / 2. */
cplx *hessenberg_polynomial(work *w, matrices h) {
  const size_t n = h.size, total = (n + 1) * (n + 2) / 2;
  double *re = ZEROS(w, double, 2 * total), *im = re + total;
  re[0] = 1;
  for (size_t i = 1; i <= n; i++) {
    const size_t here = i * (i + 1) / 2;
    for (size_t k = 0; k < i; k++) {
      re[here + k + 1] = re[here - i + k];
      im[here + k + 1] = im[here - i + k];
    }
    cplx chain = 1;
    for (size_t row = i; row-- && chain != 0;) {
      const cplx factor = chain * entry_of(h, row, i - 1);
      const size_t from = row * (row + 1) / 2;
      subtract_multiple(re + here, creal(factor), re + from, row + 1);
      if (h.is_complex) {
        subtract_multiple(re + here, -cimag(factor), im + from, row + 1);
        subtract_multiple(im + here, creal(factor), im + from, row + 1);
        subtract_multiple(im + here, cimag(factor), re + from, row + 1);
      }
      chain *= row ? entry_of(h, row, row - 1) : 0;
    }
    if (i % 64 == 0)
      work_poll(w);
  }
  cplx *c = NEW(w, cplx, n + 1);
  for (size_t k = 0; k <= n; k++)
    c[k] = complex_of(re[total - n - 1 + k], im[total - n - 1 + k]);
  return c;
}

/* Highest power first. */
typedef struct polynomial {
  size_t degree;
  double *c;
} polynomial;

static polynomial multiply(work *w, polynomial a, polynomial b) {
  const polynomial x = {a.degree + b.degree, ZEROS(w, double, a.degree + b.degree + 1)};
  for (size_t i = 0; i <= a.degree; i++)
    if (a.c[i] != 0)
      subtract_multiple(x.c + i, -a.c[i], b.c, b.degree + 1);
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
  subtract_multiple(x.c, -1, multiply(w, im, im).c, x.degree + 1);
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
  const ga_mv model = accurate_spectral_model(w, a);
  const ga_array smallest = smallest_polynomial(w, model);
  polynomial p = {smallest.columns - 1, smallest.values};
  while (p.degree < wanted) /* every block appears equally often in a larger matrix */
    p = multiply(w, p, p);
  lapack_require_finite(w, p.c, wanted + 1);
  if (p.c[wanted] == 0)
    require_no_underflow(w, model);
  return (ga_array){1, wanted + 1, false, p.c};
}

/* Prodanov, Algorithmic computation of multivector inverses and characteristic polynomials. */
ga_mv faddeev_recursion(work *w, ga_mv a, size_t degree, double *c, ga_mv *steps) {
  const work_mark start = work_here(w);
  ga_mv m = mv_term(w, a.algebra, 0, 1);
  c[0] = 1;
  for (size_t k = 1;; k++) {
    const work_mark mark = steps ? work_here(w) : start;
    const ga_mv product = mv_mul(w, a, m);
    c[k] = 0 - (double)degree * mv_scalar(product) / (double)k;
    const ga_mv next = mv_plus(w, product, c[k]);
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

ga_array faddeev(work *w, ga_mv a, ga_degree degree, ga_list *steps) {
  const size_t n = degree_within_limit(w, degree_exponent(a, degree));
  work_require_within(w, ldexp((double)n, (int)span_of(mv_body(w, spectral_model(w, a))).rank),
                      LIMIT_HELD_DOUBLES, "the coefficients of the steps");
  const ga_array c = {1, n + 1, false, NEW(w, double, n + 1)};
  *steps = (ga_list){n + 1, NEW(w, ga_mv, n + 1)};
  faddeev_recursion(w, a, n, c.values, steps->items);
  const double *stable = characteristic_polynomial(w, a, degree).values;
  const double radius = mv_length(mv_body(w, a));
  for (size_t k = 1; k <= n; k++) {
    const double size = fabs(stable[k]) + fabs(stable[k - 1]) * radius + pow(radius, (double)k);
    if (!(fabs(c.values[k] - stable[k]) <=
          FADDEEV_TOLERANCE * fmax(size, values_largest(stable + 1, n) * (radius >= 1))))
      work_fail(w, GA_NOCONVERGENCE,
                "the recursion lost its accuracy to rounding at step %zu of %zu; use ga_charpoly "
                "or ga_exact_charpoly",
                k, n);
  }
  return c;
}

/* Over H rounding breaks the conjugate pairs. Each value takes the nearest to its conjugate. */
static void restore_pairs(cplx *values, size_t count) {
  for (size_t i = 0; i < count; i += 2) {
    size_t mate = i + 1;
    for (size_t j = i + 2; j < count; j++)
      if (abs2(values[j] - conj(values[i])) < abs2(values[mate] - conj(values[i])))
        mate = j;
    values[i] = (values[i] + conj(values[mate])) / 2;
    values[mate] = values[i + 1];
    values[i + 1] = conj(values[i]);
  }
}

ga_array eigenvalues(work *w, ga_mv a) {
  const size_t wanted = degree_within_limit(w, degree_exponent(a, GA_DEGREE_DEFAULT));
  const scaled unit = scaled_of(w, accurate_spectral_model(w, a));
  const representation *rep = representation_of(w, unit.value);
  const matrices m = to_matrices(w, rep, mv_without_scalar(w, unit.value), 0);
  const size_t degree = representation_degree(rep);
  cplx *values = NEW(w, cplx, wanted);
  for (size_t b = 0, count = 0; b < m.blocks; b++) {
    cplx *found = block_schur(w, block_of(m, b), (matrices){0});
    if (rep->parts == 4)
      restore_pairs(found, m.size);
    for (size_t i = 0; i < m.size; i++) {
      const double re = creal(found[i]) + mv_scalar(unit.value);
      values[count++] = complex_of(ldexp(re, unit.exponent), ldexp(cimag(found[i]), unit.exponent));
      if (rep->parts == 2) {
        values[count] = conj(values[count - 1]);
        count++;
      }
    }
  }
  for (size_t i = degree; i < wanted; i++)
    values[i] = values[i - degree];
  lapack_require_finite(w, values, 2 * wanted);
  ranked *order = NEW(w, ranked, wanted);
  for (size_t i = 0; i < wanted; i++)
    order[i] = (ranked){values[i], i};
  sort_eigenvalues(order, wanted);
  for (size_t i = 0; i < wanted; i++)
    values[i] = order[i].value;
  return (ga_array){wanted, 1, true, (double *)values};
}
