/* The characteristic and minimal polynomials, and what follows from them. */
#include "judge.h"

typedef struct recursion {
  wide coefs, steps; /* c_0 to c_N, and M_0 to M_N */
} recursion;

/* Faddeev and LeVerrier's recursion. It loses bits, of which there are plenty. */
static recursion recursion_of(wide a) {
  const size_t degree = default_degree();
  numbers_use_bits(2L * PRECISION);
  recursion r = {parts_at(constant(1), 0), constant(1)};
  for (size_t k = 1; k <= degree; k++) {
    const wide next = product(a, item(r.steps, k - 1));
    const wide coef = zeros(space.parts);
    for (size_t i = 0; i < coef.count; i++)
      coef.at[i] = over(multiple(-(double)degree, next.at[i]), number((double)k));
    r.coefs = joined(r.coefs, coef);
    r.steps = joined(r.steps, sum(next, blade_with(0, coef)));
  }
  numbers_use_bits(PRECISION);
  return r;
}

/* Whole numbers give these exactly, while the answer is below 2^53. Over C, no step of the
 * recursion may pass that. */
static expected whole_or_rounded(wide a, wide value) {
  const double steps =
      pow(rounded(length_of(a)) * sqrt((double)space.blades), (double)default_degree()) * 1e3;
  return is_whole(a) && rounded(largest_of(value)) < 0x1p53 && (!space.imaginary || steps < 0x1p53)
             ? exactly(value)
             : unique(value);
}

static wide magnitudes(wide a) {
  const wide x = zeros(a.count);
  for (size_t i = 0; i < a.count; i++)
    x.at[i] = length_of(slice_at(a, i - i % space.parts, space.parts));
  return x;
}

/* 1, size, size^2, ..., each `repeats` times. */
static wide powers_of_size(real size, size_t count, size_t repeats) {
  const wide x = zeros(count * repeats);
  for (size_t i = 0; i < x.count; i++)
    x.at[i] = i < repeats ? number(1) : by(x.at[i - repeats], size);
  return x;
}

/* Each coefficient is judged at its own size, however small. */
static expected charpoly_means(const trial *t, const wide *in) {
  (void)t;
  expected e = whole_or_rounded(in[0], recursion_of(body(in[0])).coefs);
  const wide sizes = magnitudes(e.value);
  e.sizes = sizes;
  if (t->keeps_ties) { /* changes that keep ties can keep a coefficient that cancels at zero */
    real radius = number(0);
    for (size_t k = 1; k <= default_degree(); k++)
      radius = larger(radius, apply(mpfr_exp, over(apply(mpfr_log, sizes.at[k * space.parts]),
                                                   number((double)k))));
    e.sizes = powers_of_size(radius, default_degree() + 1, space.parts);
  }
  return e;
}

static wide determinant_of(wide a) {
  return times_double(space.n ? 1 : -1, slice_at(recursion_of(body(a)).coefs,
                                                 default_degree() * space.parts, space.parts));
}

static expected det_means(const trial *t, const wide *in) {
  (void)t;
  return whole_or_rounded(in[0], determinant_of(in[0]));
}

static expected logdet_means(const trial *t, const wide *in) {
  wide x;
  if (!inverse_of(body(in[0]), &x) ||
      (!t->keeps_ties && rounded(by(length_of(x), length_of(body(in[0])))) > 0x1p44))
    return verdict_only(UNDECIDED);
  const wide det = determinant_of(in[0]);
  real size = apply(mpfr_log, length_of(det));
  expected e = unique(joined(just(size), scaled_by(over(number(1), length_of(det)), det)));
  e.sizes = joined(just(larger(size, number(1))), powers_of_size(size, 1, space.parts));
  return e;
}

static expected adj_means(const trial *t, const wide *in) {
  (void)t;
  return whole_or_rounded(
      in[0], times_double(space.n ? -1 : 1, item(recursion_of(in[0]).steps, default_degree() - 1)));
}

/* The recursion is the meaning, so each step may be off by a share of its terms. */
static expected faddeev_means(const trial *t, const wide *in) {
  (void)t;
  const recursion r = recursion_of(in[0]);
  real size = multiple(sqrt((double)default_degree()), length_of(in[0]));
  expected e = unique(joined(r.coefs, r.steps));
  e.sizes = joined(powers_of_size(size, default_degree() + 1, space.parts),
                   powers_of_size(size, default_degree() + 1, space.blades));
  return e;
}

static void draw_modest(trial *t) {
  add_member(t, pick_family(t, DENSE, DEFECTIVE), random_below(4) ? 1 : 1e-5);
}

/* Eigenvalues are right if they are the roots of a nearby multivector's polynomial. */
static expected eig_means(const trial *t, const wide *in) {
  expected e = charpoly_means(t, in);
  e.is_exact = false;
  if (!t->keeps_ties)
    e.sizes =
        powers_of_size(multiple(2, length_of(body(in[0]))), default_degree() + 1, space.parts);
  return e;
}

static wide polynomial_with_roots(const trial *t, const wide *in, wide roots) {
  (void)t, (void)in;
  const size_t degree = roots.count / 2;
  complex_number c[DEGREE_MOST + 1] = {complex_from(1, 0)};
  for (size_t i = 0; i < degree; i++) {
    c[i + 1] = complex_from(0, 0);
    for (size_t k = i + 1; k; k--)
      c[k] = complex_minus(
          c[k], complex_by(c[k - 1], (complex_number){roots.at[2 * i], roots.at[2 * i + 1]}));
  }
  const wide x = zeros((degree + 1) * space.parts);
  for (size_t i = 0; i < x.count; i++)
    x.at[i] = i % space.parts ? c[i / 2].im : c[i / space.parts].re;
  return x;
}

/* A power is dependent when its new part is below 1e-10 of A. Near that, either degree is right.
 * Beside a huge corner, a new part that looks like rounding may come from a true eigenvalue. */
static size_t clear_degree(const trial *t, const powers *p, wide a) {
  const bool has_noise = !space.null && t->drawn[0] != TRIANGULAR;
  real size = length_of(brought_near(a));
  const bool is_exact = is_whole(a) && rounded(length_of(a)) < 0x1p53;
  double kept = 1; /* each short step magnifies the rounding errors of those before it */
  for (size_t j = 0; j + 1 < p->degree && !is_exact; j++) {
    if (is_within(p->step[j].at[j + 1], 1e-4, size))
      return has_noise && kept > 1e-3 && is_within(p->step[j].at[j + 1], 1e-14, size) ? j + 1 : 0;
    kept *= rounded(over(p->step[j].at[j + 1], size));
  }
  return kept > 1e-3 || p->degree == default_degree() ? p->degree : 0;
}

/* The coefficients of z times the polynomial, or with `turns` of i times it. Highest power first.
 */
static wide shifted_or_turned(wide polynomial, bool turns) {
  const wide x = zeros(polynomial.count);
  for (size_t i = 0; i < x.count; i++)
    x.at[i] = turns             ? multiple(i % 2 ? 1 : -1, polynomial.at[i ^ 1])
              : i + 2 < x.count ? polynomial.at[i + 2]
                                : x.at[i];
  return x;
}

/* Arnoldi's process over C, in which each vector carries its polynomial. Empty where a step is so
 * short that either degree is right. */
static wide complex_minimal_polynomial(const trial *t, wide a) {
  const size_t length = 2 * (default_degree() + 1);
  const wide unit = blade_times(space.imaginary, number(1));
  wide basis[DEGREE_MOST] = {constant(1)}, polynomials[DEGREE_MOST];
  polynomials[0] = zeros(length);
  polynomials[0].at[length - 2] = number(1);
  double kept = 1;
  for (size_t count = 2;; count += 2) {
    basis[count - 1] = product(unit, basis[count - 2]);
    polynomials[count - 1] = shifted_or_turned(polynomials[count - 2], true);
    wide next = product(a, basis[count - 2]),
         own = shifted_or_turned(polynomials[count - 2], false);
    for (size_t i = 0; i < count; i++) {
      real component = dot(basis[i], next);
      next = difference(next, scaled_by(component, basis[i]));
      own = difference(own, scaled_by(component, polynomials[i]));
    }
    const wide found = slice_at(own, length - count - 2, count + 2);
    const bool is_noise =
        !space.null && t->drawn[0] != TRIANGULAR && is_within(length_of(next), 1e-14, length_of(a));
    if (count + 2 == length || is_noise || is_within(length_of(next), NEGLIGIBLE, length_of(a)))
      return scaled_by(over(number(1), found.at[0]), found);
    if ((kept *= rounded(over(length_of(next), length_of(a)))) < 1e-3)
      return zeros(0);
    basis[count] = scaled_by(over(number(1), length_of(next)), next);
    polynomials[count] = scaled_by(over(number(1), length_of(next)), own);
  }
}

static expected complex_minpoly_means(const trial *t, const wide *in) {
  expected e = unique(complex_minimal_polynomial(t, brought_near(in[0])));
  e.sizes = powers_of_size(multiple(2, length_of(in[0])), e.value.count / 2, 2);
  return e.value.count ? e : verdict_only(UNDECIDED);
}

static expected minpoly_means(const trial *t, const wide *in) {
  if (space.imaginary)
    return complex_minpoly_means(t, in);
  const powers p = powers_of(brought_near(in[0]));
  const size_t degree = clear_degree(t, &p, in[0]);
  if (!degree)
    return verdict_only(UNDECIDED);
  expected e = whole_or_rounded(in[0], minimal_polynomial_of(&p, degree));
  for (size_t k = 0; e.is_exact && k <= degree; k++)
    e.value.at[k] = apply(mpfr_rint_round, e.value.at[k]);
  e.sizes = powers_of_size(multiple(2, length_of(in[0])), degree + 1, 1);
  return e;
}

static expected rank_means(const trial *t, const wide *in) {
  const powers p = powers_of(brought_near(in[0]));
  const size_t terms = space.imaginary ? complex_minpoly_means(t, in).value.count / 2 : 0,
               degree = space.imaginary ? terms - (terms > 0) : clear_degree(t, &p, in[0]);
  return degree ? exactly(just(number((double)degree))) : verdict_only(UNDECIDED);
}

const judge polynomial_judges[] = {
    {"charpoly", charpoly_means, .is_normwise = true},
    {"det", det_means, .is_normwise = true},
    {"logdet", logdet_means, .is_normwise = true},
    {"adj", adj_means, .is_normwise = true},
    {"faddeev", faddeev_means, draw_modest},
    {"eig", eig_means, .view = polynomial_with_roots, .is_normwise = true},
    {"minpoly", minpoly_means},
    {"rank", rank_means},
    {0}};
