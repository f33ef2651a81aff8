#include "spectral.h"

#include <math.h>

#define EIGENVALUE_NOISE 0x1p-60

size_t default_degree(void) {
  return (size_t)1 << (space.n + 1) / 2;
}

powers powers_of(wide a) {
  powers p = {.scalar = a.at[0], .basis = {constant(1)}};
  a = difference(a, blade_times(0, p.scalar));
  real size = length_of(a);
  for (;;) {
    const size_t j = p.degree++;
    wide next = product(a, p.basis[j]);
    p.step[j] = zeros(j + 2);
    for (size_t k = 0; k < 2 * p.degree; k++) { /* twice, to keep the basis orthogonal */
      const size_t i = k % p.degree;
      real component = dot(p.basis[i], next);
      p.step[j].at[i] = plus(p.step[j].at[i], component);
      next = difference(next, scaled_by(component, p.basis[i]));
    }
    real rest = p.step[j].at[j + 1] = length_of(next);
    if (p.degree == space.parts * default_degree() || is_within(rest, NEGLIGIBLE, size))
      return p;
    p.basis[p.degree] = scaled_by(over(number(1), rest), next);
  }
}

/* The determinant of z - shift - (the steps), expanded along its last column. */
static wide shifted_polynomial(const powers *p, size_t degree, real shift) {
  wide minors[DEGREE_MOST + 1] = {just(number(1))};
  for (size_t k = 1; k <= degree; k++) {
    minors[k] = difference(joined(minors[k - 1], zeros(1)),
                           joined(zeros(1), scaled_by(shift, minors[k - 1])));
    real chain = number(1);
    for (size_t i = k; i--;) {
      minors[k] = difference(
          minors[k], joined(zeros(k - i), scaled_by(by(chain, p->step[k - 1].at[i]), minors[i])));
      chain = i ? by(chain, p->step[i - 1].at[i]) : chain;
    }
  }
  return minors[degree];
}

wide minimal_polynomial_of(const powers *p, size_t degree) {
  return shifted_polynomial(p, degree, p->scalar);
}

static wide from_coordinates(const powers *p, wide coordinates) {
  wide x = constant(0);
  for (size_t i = 0; i < p->degree; i++)
    x = sum(x, scaled_by(coordinates.at[i], p->basis[i]));
  return x;
}

bool inverse_of(wide a, wide *x) {
  const powers p = powers_of(a);
  const size_t m = p.degree;
  const wide matrix = zeros(m * m), one = joined(just(number(1)), zeros(m - 1));
  for (size_t j = 0; j < m; j++)
    for (size_t i = 0; i < m && i <= j + 1; i++)
      matrix.at[j * m + i] = i == j ? plus(p.step[j].at[i], p.scalar) : p.step[j].at[i];
  const bool exists = solve(matrix, one, x);
  *x = from_coordinates(&p, *x);
  return exists;
}

/* A polynomial's value, its first derivative and half its second, at z. */
typedef struct taylor {
  complex_number z, terms[3];
  bool is_root;
} taylor;

static taylor taylor_at(const complex_number *c, size_t degree, complex_number z) {
  taylor t = {z, {c[0], complex_from(0, 0), complex_from(0, 0)}, false};
  real bound = complex_size(c[0]), radius = complex_size(z);
  for (size_t k = 1; k <= degree; k++) {
    for (size_t order = 3; order--;)
      t.terms[order] =
          complex_plus(complex_by(t.terms[order], z), order ? t.terms[order - 1] : c[k]);
    bound = plus(by(bound, radius), complex_size(c[k]));
  }
  t.is_root = is_within(complex_size(t.terms[0]), ldexp(1, 16 - PRECISION), bound);
  return t;
}

/* Laguerre's method, which converges from nearly anywhere. Schroeder's step is taken where it does
 * better, as it is quick at a multiple root. */
static complex_number some_root(const complex_number *c, size_t degree) {
  enum { STEPS_MOST = 2000, CYCLE_BREAK = 16 };
  const double m = (double)degree;
  taylor t = taylor_at(c, degree, complex_from(0, 0));
  for (int step = 1; !t.is_root && step < STEPS_MOST; step++) {
    const complex_number g = complex_over(t.terms[1], t.terms[0]), g2 = complex_by(g, g);
    const complex_number h =
        complex_minus(g2, complex_scaled(number(2), complex_over(t.terms[2], t.terms[0])));
    const complex_number root = complex_sqrt(
        complex_scaled(number(m - 1), complex_minus(complex_scaled(number(m), h), g2)));
    const complex_number up = complex_plus(g, root), down = complex_minus(g, root);
    complex_number move =
        complex_over(complex_from(step % CYCLE_BREAK ? m : m / 3, 0),
                     is_within(complex_size(up), 1, complex_size(down)) ? down : up);
    /* No root is nearer than the geometric mean of all their distances. */
    real reach = apply(mpfr_exp2, number((double)bits_of(complex_size(t.terms[0])) / m + 1));
    if (!is_within(complex_size(move), 1, reach))
      move = complex_scaled(reach, complex_from(cos(step) / 2, sin(step) / 2));
    const taylor safe = taylor_at(c, degree, complex_minus(t.z, move)),
                 bold = taylor_at(c, degree, complex_minus(t.z, complex_over(g, h)));
    t = is_within(complex_size(bold.terms[0]), 0.25, complex_size(safe.terms[0])) ? bold : safe;
  }
  if (!t.is_root)
    mpfr_set_nan(t.z.re);
  return t.z;
}

spectrum spectrum_for(wide a) {
  spectrum s = {.powers = powers_of(a), .size = length_of(body(a))};
  const wide polynomial = shifted_polynomial(&s.powers, s.powers.degree, number(0));
  complex_number *c = scratch(polynomial.count, sizeof *c);
  for (size_t k = 0; k < polynomial.count; k++)
    c[k] = (complex_number){polynomial.at[k], number(0)};
  for (size_t degree = s.powers.degree; degree; degree--) {
    const complex_number z = some_root(c, degree);
    for (size_t k = 1; k < degree; k++)
      c[k] = complex_plus(c[k], complex_by(c[k - 1], z));
    s.values[degree - 1] = (complex_number){plus(z.re, s.powers.scalar), z.im};
  }
  return s;
}

bool is_zero_value(const spectrum *s, complex_number z) {
  return is_zero(s->size) || is_within(complex_size(z), EIGENVALUE_NOISE, s->size);
}

bool is_real_value(complex_number z) {
  return is_within(z.im, EIGENVALUE_NOISE, z.re);
}

size_t count_zero_values(const spectrum *s) {
  size_t count = 0;
  for (size_t i = 0; i < s->powers.degree; i++)
    count += is_zero_value(s, s->values[i]);
  return count;
}

bool has_negative_value(const spectrum *s) {
  for (size_t i = 0; i < s->powers.degree; i++)
    if (!is_zero_value(s, s->values[i]) && is_negative(s->values[i].re) &&
        is_real_value(s->values[i]))
      return true;
  return false;
}

/* Equal eigenvalues are moved apart by far less than any judgement can see. Returns the bits that
 * their divided differences then lose. */
static long separate(const spectrum *s, complex_number *nodes) {
  const size_t m = s->powers.degree;
  real size = larger(s->powers.step[0].at[1], s->powers.scalar);
  long lost = 0;
  for (size_t i = 0; i < m; i++) {
    real own = larger(complex_size(s->values[i]), multiple(EIGENVALUE_NOISE, size));
    own = is_within(own, 1, number(1)) ? own : number(1); /* exp changes on that scale */
    nodes[i] = s->values[i];
    /* Beside a graded cluster the polynomial is so steep that no other node may move. */
    bool is_repeated = false;
    for (size_t j = 0; j < i; j++)
      is_repeated |= is_within(complex_size(complex_minus(nodes[i], s->values[j])), 0x1p-170, own);
    nodes[i].re = plus(nodes[i].re, multiple(is_repeated ? 0x1p-180 * (double)i : 0, own));
    long bits = 0;
    for (size_t j = 0; j < i; j++)
      bits += bits_of(size) - bits_of(complex_size(complex_minus(nodes[i], nodes[j])));
    lost = bits > lost ? bits : lost;
  }
  /* A small argument cancels in the formulas of sin, asin and their kin. */
  lost += is_zero(size) || bits_of(size) > 0 ? 0 : -bits_of(size);
  return lost < 16 * PRECISION ? lost : 16 * PRECISION;
}

wide function_of(const spectrum *s, scalar_function *f, const void *context) {
  const powers *p = &s->powers;
  const size_t m = p->degree;
  complex_number nodes[DEGREE_MOST], slopes[DEGREE_MOST], x[DEGREE_MOST], next[DEGREE_MOST];
  numbers_use_bits(PRECISION / 2 + separate(s, nodes));
  for (size_t i = 0; i < m; i++) {
    slopes[i] = f(nodes[i], context);
    x[i] = complex_from(0, 0);
  }
  for (size_t order = 1; order < m; order++)
    for (size_t i = m - 1; i >= order; i--)
      slopes[i] = complex_over(complex_minus(slopes[i], slopes[i - 1]),
                               complex_minus(nodes[i], nodes[i - order]));
  numbers_use_bits(PRECISION);
  for (size_t k = m; k--;) { /* Newton's form: x = slopes[k] + (A - nodes[k]) x */
    const complex_number shift = {minus(p->scalar, nodes[k].re), apply(mpfr_neg, nodes[k].im)};
    for (size_t i = 0; i < m; i++) {
      next[i] = complex_by(shift, x[i]);
      for (size_t j = i ? i - 1 : 0; j < m; j++)
        next[i] = complex_plus(next[i], complex_scaled(p->step[j].at[i], x[j]));
    }
    for (size_t i = 0; i < m; i++)
      x[i] = i ? next[i] : complex_plus(next[i], slopes[k]);
  }
  const wide coordinates = zeros(m);
  for (size_t i = 0; i < m; i++)
    coordinates.at[i] = x[i].re;
  return from_coordinates(p, coordinates);
}

static complex_number exp_at(complex_number z, const void *context) {
  (void)context;
  return complex_exp(z);
}

wide exponential_of(wide a) {
  const spectrum s = spectrum_for(a);
  return function_of(&s, exp_at, NULL);
}

complex_number log_or_power_at(complex_number z, const void *context) {
  const double *t = context;
  if (t && *t == 0.5)
    return complex_sqrt(z);
  return t ? complex_exp(complex_scaled(number(*t), complex_log(z))) : complex_log(z);
}

static bool principal_value(wide a, const double *t, wide *x) {
  const spectrum s = spectrum_for(a);
  if (count_zero_values(&s) || has_negative_value(&s))
    return false;
  *x = function_of(&s, log_or_power_at, t);
  return true;
}

bool logarithm_of(wide a, wide *x) {
  return principal_value(a, NULL, x);
}

bool power_of(wide a, double t, wide *x) {
  return principal_value(a, &t, x);
}
