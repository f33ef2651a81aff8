/* With null vectors, a root of the body need not extend, and no finite test is known. This looks
 * for a root by the Levenberg-Marquardt method, from seeded starts. */
#include "functions/roots.h"

#include <math.h>

double next_uniform(uint64_t *state) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return ldexp((double)(*state >> 11), -52) - 1;
}

typedef struct problem {
  ga_algebra algebra;
  size_t count; /* blades are indexed by their coordinates in the span, so products XOR indices */
  blade *blades;
  double *target;
  signed char *signs; /* of blade i times blade j */
} problem;

static double residual_of(const problem *p, const double *x, double *residual) {
  for (size_t i = 0; i < p->count; i++)
    residual[i] = -p->target[i];
  for (size_t i = 0; i < p->count; i++)
    for (size_t j = 0; j < p->count; j++)
      residual[i ^ j] += p->signs[i * p->count + j] * x[i] * x[j];
  return values_length(residual, p->count);
}

/* trial = x - J^T (J J^T + damping)^-1 residual */
static bool damped_step(work *w, const problem *p, const double *x, const double *residual,
                        double damping, double *trial) {
  const size_t n = p->count;
  const matrices jacobian = {1, n, false, NEW(w, double, n *n)},
                 transposed = matrices_like(w, jacobian), normal = matrices_like(w, jacobian);
  for (size_t j = 0; j < n; j++)
    for (size_t i = 0; i < n; i++)
      jacobian.data[j * n + (i ^ j)] = transposed.data[(i ^ j) * n + j] =
          (p->signs[i * n + j] + p->signs[j * n + i]) * x[i];
  matrices_multiply(normal, jacobian, transposed);
  matrices_add_scalar(normal, damping);
  if (!matrices_invert(w, normal, NULL))
    return false;
  for (size_t j = 0; j < n; j++)
    trial[j] = x[j];
  for (size_t i = 0; i < n; i++) {
    double multiplier = 0;
    for (size_t j = 0; j < n; j++)
      multiplier += normal.data[i * n + j] * residual[j];
    for (size_t j = 0; j < n; j++)
      trial[j] -= transposed.data[i * n + j] * multiplier;
  }
  return true;
}

/* The bound on the size matters: (d + e0 / 2d)^2 tends to e0, which has no root. */
static bool descend(work *w, const problem *p, double *x) {
  double *residual = NEW(w, double, 3 * p->count), *trial = residual + p->count,
         *spare = trial + p->count;
  const double goal = SEARCH_TOLERANCE * values_length(p->target, p->count);
  double size = residual_of(p, x, residual), boldness = 1;
  for (int step = 0; step < SEARCH_STEPS && size > goal && boldness < 1 / sqrt(DBL_EPSILON);
       step++) {
    const work_mark mark = work_here(w);
    const bool better =
        damped_step(w, p, x, residual, fmax(boldness * size * size, POLISH_RESIDUAL), trial) &&
        residual_of(p, trial, spare) < size;
    work_release(w, mark);
    work_poll(w);
    boldness *= better ? 0.25 : 16;
    for (size_t i = 0; better && i < p->count; i++)
      x[i] = trial[i];
    size = residual_of(p, x, residual);
    if (values_largest(x, p->count) > SEARCH_NORM_MOST)
      return false;
  }
  return size <= goal * fmax(1, values_length(x, p->count));
}

static problem problem_of(work *w, ga_mv a, const span *room) {
  const size_t n = blade_bit(room->rank);
  const problem p = {a.algebra, n, ZEROS(w, blade, n), NEW(w, double, n),
                     NEW(w, signed char, n *n)};
  for (size_t i = 1; i < n; i++)
    p.blades[i] = p.blades[i & (i - 1)] ^ room->basis[__builtin_ctzll(i)];
  for (size_t i = 0; i < n; i++) {
    p.target[i] = mv_coef(a, p.blades[i]);
    for (size_t j = 0; j < n; j++) {
      const bool negative = blade_product_negative(a.algebra.negative, p.blades[i], p.blades[j]);
      p.signs[i * n + j] = (signed char)(p.blades[i] & p.blades[j] & a.algebra.null ? 0
                                         : negative                                 ? -1
                                                                                    : 1);
    }
  }
  return p;
}

/* First the body's root, that with noise, and noise alone. Then a few blades and their partners in
 * the target: a nilpotent's roots are singular points, which a dense start nears too slowly. */
static void make_start(const problem *p, ga_mv body_root, int attempt, uint64_t *state, double *x) {
  for (size_t i = 0; i < p->count; i++) {
    const bool is_body = !(p->blades[i] & p->algebra.null);
    const bool is_quiet = attempt == 0 || attempt >= SEARCH_TRIES || (attempt % 3 == 1 && is_body);
    x[i] = (attempt % 3 < 2 ? mv_coef(body_root, p->blades[i]) : 0) +
           (is_quiet ? 0 : 2 * next_uniform(state) / sqrt((double)p->count));
  }
  for (int k = 0; attempt >= SEARCH_TRIES && k <= attempt % 2; k++) {
    const size_t chosen = (size_t)((next_uniform(state) + 1) / 2 * (double)p->count);
    for (size_t i = 0; i < p->count; i++)
      if (i == 0 || p->target[i] != 0)
        x[chosen ^ i] += next_uniform(state);
  }
}

bool search_root(work *w, ga_mv a, const span *ambient, ga_mv body_root, ga_mv *x) {
  span room = span_of(a);
  span_add_terms(&room, body_root);
  if (room.rank > SEARCH_SPAN_MOST)
    return false;
  for (unsigned i = 0; i < ambient->rank && room.rank < SEARCH_SPAN_MOST - 1; i++)
    span_add(&room, ambient->basis[i]);
  const problem p = problem_of(w, a, &room);
  double *guess = NEW(w, double, p.count);
  term *terms = NEW(w, term, p.count);
  uint64_t state = 1;
  for (int attempt = 0; attempt < 3 * SEARCH_TRIES; attempt++) {
    make_start(&p, body_root, attempt, &state, guess);
    if (!descend(w, &p, guess))
      continue;
    for (size_t i = 0; i < p.count; i++)
      terms[i] = (term){p.blades[i], guess[i]};
    *x = mv_collect(w, a.algebra, terms, p.count);
    return root_is_valid(w, *x, a);
  }
  return false;
}
