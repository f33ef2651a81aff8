/* The zeros of a polynomial in square roots. FLINT factors it over the rationals. A factor is then
 * solved if it is quadratic, a polynomial in a square, or a quartic that splits into quadratics. */
#include "exact/radicals.h"

const poly *divide_by_zero_at(ring *r, const poly **polynomial, const poly *z) {
  const poly *variable = poly_variable(r, r->last_variable);
  poly *quotient = poly_new(r, 0), *value = poly_new(r, 0);
  for (size_t k = polynomial_degree(r, *polynomial) + 1; k--;) {
    quotient = poly_sum(r, poly_times(r, quotient, variable), 1, value);
    value = poly_sum(r, poly_times(r, value, z), 1, polynomial_coef(r, *polynomial, k));
  }
  *polynomial = quotient;
  return value;
}

/* Euclid's algorithm, since FLINT's knows no radicals. `a` is monic, and so is the result. */
static const poly *common_factor(ring *r, const poly *a, const poly *b) {
  const poly *variable = poly_variable(r, r->last_variable);
  for (;;) {
    const size_t degree = polynomial_degree(r, a);
    while (!poly_is_zero(r, b) && polynomial_degree(r, b) >= degree) {
      const size_t top = polynomial_degree(r, b);
      const poly *factor =
          poly_times(r, polynomial_coef(r, b, top), poly_power(r, variable, top - degree));
      b = poly_sum(r, b, -1, poly_times(r, factor, a));
    }
    if (poly_is_zero(r, b))
      return a;
    const poly *remainder = polynomial_monic(r, poly_scaled(r, b, 1, 1));
    b = a;
    a = remainder;
  }
}

/* Factors without repeated zeros: those that f shares with each rational factor of its norm. */
static const poly **factors_of(ring *r, const poly *f, size_t *count) {
  const poly *norm = f;
  clear_radicals(r, &norm);
  const poly *rational = poly_factors(r, norm, count);
  const poly **factors = NEW(r->work, const poly *, *count);
  for (size_t i = 0; i < *count; i++)
    factors[i] = common_factor(r, f, rational + i);
  return factors;
}

/* The zeros of x^2 + b x + c, each plus `shift`. The first has the principal root added. */
static void add_quadratic(ring *r, zeros *found, const poly *b, const poly *c, const poly *shift) {
  const poly *half = poly_scaled(r, b, -1, 2), *middle = poly_sum(r, half, 1, shift);
  const poly *root = complex_root(r, poly_sum(r, poly_times(r, half, half), -1, c));
  const bool is_double = poly_is_zero(r, root);
  for (int sign = 1; sign >= (is_double ? 1 : -1); sign -= 2)
    found->items[found->count++] = (zero){poly_sum(r, middle, sign, root), 1u + is_double};
}

/* Descartes: y^4 + p y^2 + q y + s is (y^2 + u y + a)(y^2 - u y + b) if u^2 is a zero of its
 * resolvent. */
static bool add_quartic(ring *r, zeros *found, const poly *const *coefs, const poly *shift) {
  const poly *s = coefs[0], *q = coefs[1], *p = coefs[2], *z = poly_variable(r, r->last_variable);
  const poly *sum = poly_sum(r, z, 1, p);
  const poly *resolvent = poly_sum(
      r, poly_times(r, z, poly_sum(r, poly_times(r, sum, sum), -1, poly_scaled(r, s, 4, 1))), -1,
      poly_times(r, q, q));
  size_t count;
  const poly **factors = factors_of(r, resolvent, &count);
  for (size_t i = 0; i < count; i++) {
    if (polynomial_degree(r, factors[i]) != 1)
      continue;
    const poly *square = poly_scaled(r, polynomial_coef(r, factors[i], 0), -1, 1),
               *u = complex_root(r, square);
    const poly *both = poly_sum(r, p, 1, square), *apart = poly_over(r, q, u);
    for (int sign = 1; sign >= -1; sign -= 2)
      add_quadratic(r, found, poly_scaled(r, u, sign, 1),
                    poly_scaled(r, poly_sum(r, both, -sign, apart), 1, 2), shift);
    return true;
  }
  return false;
}

/* For degrees above 2. A shift first removes the second coefficient. */
static bool add_by_shape(ring *r, zeros *found, const poly *f) {
  const size_t degree = polynomial_degree(r, f);
  if (degree & (degree - 1))
    return false;
  const poly *shift = poly_scaled(r, polynomial_coef(r, f, degree - 1), -1, (long)degree);
  const poly **coefs = NEW(r->work, const poly *, degree),
             *variable = poly_variable(r, r->last_variable);
  bool is_even = true;
  for (size_t k = 0; k < degree; k++) {
    coefs[k] = divide_by_zero_at(r, &f, shift);
    is_even &= k % 2 == 0 || poly_is_zero(r, coefs[k]);
  }
  if (!is_even)
    return degree == 4 && add_quartic(r, found, coefs, shift);
  const poly *in_square = poly_new(r, 1);
  for (size_t k = degree; k; k -= 2)
    in_square = poly_sum(r, poly_times(r, in_square, variable), 1, coefs[k - 2]);
  const zeros squares = zeros_of(r, in_square);
  for (size_t i = 0; i < squares.count; i++)
    add_quadratic(r, found, poly_new(r, 0), poly_scaled(r, squares.items[i].value, -1, 1), shift);
  return true;
}

static void add_zeros(ring *r, zeros *found, const poly *f) {
  const size_t degree = polynomial_degree(r, f);
  if (degree == 1)
    found->items[found->count++] = (zero){poly_scaled(r, polynomial_coef(r, f, 0), -1, 1), 1};
  else if (degree == 2)
    add_quadratic(r, found, polynomial_coef(r, f, 1), polynomial_coef(r, f, 0), poly_new(r, 0));
  else if (degree && !add_by_shape(r, found, f))
    work_fail(r->work, GA_LIMIT,
              "the eigenvalues need the zeros of a factor of degree %zu; the limit is factors that "
              "square roots solve, so use ga_eig, ga_roots or ga_exp",
              degree);
}

zeros zeros_of(ring *r, const poly *polynomial) {
  const size_t degree = polynomial_degree(r, polynomial);
  zeros found = {0, NEW(r->work, zero, degree)};
  if (degree <= 2) {
    add_zeros(r, &found, polynomial);
    return found;
  }
  size_t count;
  const poly **factors = factors_of(r, polynomial, &count);
  for (size_t i = 0; i < count; i++)
    add_zeros(r, &found, factors[i]);
  for (zero *z = found.items; found.count < degree && z < found.items + found.count; z++) {
    const poly *rest = polynomial;
    for (z->multiplicity = 0; poly_is_zero(r, divide_by_zero_at(r, &rest, z->value));)
      z->multiplicity++;
  }
  return found;
}
