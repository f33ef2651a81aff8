/* The minimal polynomial by Arnoldi's process on 1, a, a^2, ..., which never forms a raw power. */
#include "polynomial/polynomial.h"

#include <math.h>

/* The default share below which a power counts as a combination of the earlier ones. */
#define MINPOLY_TOLERANCE 1e-10

/* a * basis[j] = sum of h(i, j) * basis[i], and the basis is orthonormal. */
typedef struct krylov {
  ga_mv *basis;
  matrices h;
} krylov;

/* `x` owns its coefficients, so it is updated in place where the blades agree. */
static double remove_component(work *w, ga_mv *x, ga_mv unit, size_t full_count) {
  if (x->count != full_count || unit.count != full_count) {
    const double component = mv_dot(w, *x, unit);
    *x = mv_combine(w, 1, *x, -component, unit);
    return component;
  }
  double component = 0;
  for (size_t i = 0; i < full_count; i++)
    component += x->coefs[i] * unit.coefs[i];
  for (size_t i = 0; i < full_count; i++)
    x->coefs[i] -= component * unit.coefs[i];
  return component;
}

/* The most that the degree can be. It is asked for only once a few steps have not ended. */
static size_t degree_bound(work *w, ga_mv a, unsigned rank) {
  const unsigned by_vectors = number_degree_exponent(w, a, GA_DEGREE_SPAN),
                 exponent = by_vectors < rank ? by_vectors : rank;
  span_require_within(w, &(span){.rank = rank});
  work_require_within(w, ldexp(1, (int)(rank + rank / 2)), LIMIT_HELD_DOUBLES,
                      "the coefficients of the powers");
  const size_t bound =
      null_vectors_used(a) ? blade_bit(exponent) : number_degree(representation_with_numbers(w, a));
  work_require_within(w, ldexp((double)bound, (int)rank), LIMIT_HELD_DOUBLES,
                      "the coefficients of the powers");
  return bound;
}

static krylov arnoldi(work *w, ga_mv a, double tolerance) {
  enum { FREE_STEPS = 4 };
  const unsigned rank = span_of_with_numbers(w, a).rank;
  const size_t parts = number_parts(w);
  const size_t full_count = rank <= LIMIT_DENSE_VECTORS ? blade_bit(rank) : SIZE_MAX;
  const double negligible = (tolerance < 0 ? MINPOLY_TOLERANCE : tolerance) * mv_length(a);
  size_t bound = rank <= COMMUTANT_SPAN_MOST ? degree_bound(w, a, rank) : SIZE_MAX, degree = 0;
  ga_mv *basis = work_resize(w, NULL, FREE_STEPS + 1, sizeof *basis);
  double **columns = work_resize(w, NULL, FREE_STEPS + 1, sizeof *columns);
  basis[0] = mv_term(w, a.algebra, 0, 1);
  for (;;) {
    double *column = columns[degree] = ZEROS(w, double, (degree + 2) * parts);
    const work_mark mark = work_here(w);
    ga_mv next = mv_mul(w, a, basis[degree++]);
    for (size_t i = 0; i < 2 * degree * parts; i++) { /* twice, to keep the basis orthogonal */
      const ga_mv unit = basis[i / parts % degree];
      column[i % (degree * parts)] +=
          remove_component(w, &next, i % parts ? mv_times_number(w, unit, 0, 1) : unit, full_count);
    }
    const double length = column[degree * parts] = mv_length(next);
    if (length <= negligible || degree == bound)
      break;
    basis[degree] = mv_keep(w, mark, mv_divide(w, next, length));
    if (degree == FREE_STEPS) {
      bound = degree_bound(w, a, rank);
      if (degree >= bound)
        break;
      basis = work_resize(w, basis, bound + 1, sizeof *basis);
      columns = work_resize(w, columns, bound + 1, sizeof *columns);
    }
    if (degree == 2 && bound == SIZE_MAX && rank > w->span_limit)
      span_require_within(w, &(span){.rank = span_of(basis[2]).rank});
  }
  const matrices h = {1, degree, parts == 2, ZEROS(w, double, degree *degree *parts)};
  for (size_t j = 0; j < degree; j++)
    for (size_t i = 0; i / parts <= j + 1 && i / parts < degree; i++)
      h.data[j * degree * parts + i] = columns[j][i];
  return (krylov){basis, h};
}

static ga_mv without_large_corners(work *w, ga_mv a) {
  reduce(w, TRIANGULAR, &a, 1);
  return a;
}

static size_t minimal_degree(work *w, ga_mv a, double tolerance) {
  return arnoldi(w, scaled_of(w, without_large_corners(w, a)).value, tolerance).h.size;
}

ga_array minimal_polynomial(work *w, ga_mv a, double tolerance) {
  const scaled unit = scaled_of(w, without_large_corners(w, a));
  const matrices h = arnoldi(w, unit.value, tolerance).h;
  const cplx *c = hessenberg_polynomial(w, h);
  /* Each short step of Arnoldi's process loses digits, which the matrix's own polynomial keeps. */
  const bool is_full = h.size > 2 && !null_vectors_used(a) && span_of(a).rank <= w->span_limit &&
                       h.size == number_degree(representation_with_numbers(w, unit.value));
  const double *full =
      is_full ? smallest_polynomial(w, unit.value).values
      : h.size > 2 && h.size == blade_bit(number_degree_exponent(w, a, GA_DEGREE_SPAN))
          ? characteristic_polynomial(w, unit.value, GA_DEGREE_SPAN).values
          : NULL;
  const size_t parts = number_parts(w);
  const ga_array p = {1, h.size + 1, parts == 2, NEW(w, double, (h.size + 1) * parts)};
  for (size_t i = 0; i < p.columns * parts; i++) {
    const cplx own = c[h.size - i / parts];
    p.values[i] = ldexp(full        ? full[i]
                        : i % parts ? cimag(own)
                                    : creal(own),
                        unit.exponent * (int)(i / parts));
  }
  lapack_require_finite(w, p.values, p.columns * parts);
  if (values_largest(p.values + h.size * parts, parts) == 0 && c[0] != 0)
    require_no_underflow(w, a);
  return p;
}

/* The inverse is a polynomial of degree rank - 1 in a: the basis times the first column of h^-1. */
ga_mv inverse_by_minimal_polynomial(work *w, ga_mv a) {
  const krylov k = arnoldi(w, a, ROTOR_TOLERANCE);
  if (!matrices_invert(w, k.h, NULL))
    work_fail(w, GA_NOCONVERGENCE, "the minimal polynomial has no constant term");
  const work_mark mark = work_here(w);
  ga_mv x = mv_reserve(w, a.algebra, 0);
  for (size_t i = 0; i < k.h.size; i++)
    x = mv_keep(w, mark, mv_combine(w, 1, x, k.h.data[i], k.basis[i]));
  return x;
}

/* Negative asks for the default. */
static double tolerance_of(work *w, const call *c) {
  if (c->count > 1 && c->in[1].number < 0)
    work_fail(w, GA_OPTION, "the tolerance must not be negative");
  return c->count > 1 ? c->in[1].number : -1;
}

/* Huge doubles are all whole, but their rounding is not meant. */
static bool is_meant_exactly(const call *c) {
  return c->count == 1 && mv_largest(c->in->mv) < 0x1p53;
}

void run_minpoly(work *w, call *c) {
  if (!is_meant_exactly(c) || !whole_answer(w, EXACT_MINPOLY, c->in->mv, GA_DEGREE_DEFAULT, c->out))
    c->out->array = minimal_polynomial(w, c->in->mv, tolerance_of(w, c));
}

void run_rank(work *w, call *c) {
  value exact;
  const bool is_exact =
      is_meant_exactly(c) && whole_answer(w, EXACT_MINPOLY, c->in->mv, GA_DEGREE_DEFAULT, &exact);
  c->out->number = (double)(is_exact ? exact.array.columns - 1
                                     : minimal_degree(w, c->in->mv, tolerance_of(w, c)));
}
