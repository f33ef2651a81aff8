/* With null vectors, no finite test is known for the root of a nilpotent. This looks for one by the
 * Levenberg-Marquardt method, from seeded starts. */
#include "roots/parts.h"

#include <math.h>

/* The residual of an exact root of modest size, once it is rounded. */
#define SEARCH_TOLERANCE (16 * DBL_EPSILON)
/* A search that grows this long is heading for a root at infinity. */
#define SEARCH_NORM_MOST 64.0
/* This many steps must halve the residual. */
enum { SEARCH_STALL_STEPS = 8 };

typedef struct problem {
  ga_algebra algebra;
  size_t count; /* blades are indexed by their coordinates in the span, so products XOR indices */
  blade *blades;
  double *target;
  signed char *signs; /* of blade i times blade j */
  matrices moves;     /* its columns span the space in which the root lies */
} problem;

static double residual_of(const problem *p, const double *x, double *residual) {
  for (size_t i = 0; i < p->count; i++)
    residual[i] = -p->target[i];
  for (size_t i = 0; i < p->count; i++)
    for (size_t j = 0; j < p->count; j++)
      residual[i ^ j] += p->signs[i * p->count + j] * x[i] * x[j];
  return values_length(residual, p->count);
}

/* x += factor * m * v */
static void add_image(double *x, double factor, matrices m, const double *v) {
  for (size_t j = 0; j < m.size; j++)
    for (size_t i = 0; i < m.size; i++)
      x[i] += factor * m.data[j * m.size + i] * v[j];
}

/* trial = x - moves J^T (J J^T + damping)^-1 residual, where J is the derivative along the moves */
static bool damped_step(work *w, const problem *p, const double *x, const double *residual,
                        double damping, double *trial) {
  const size_t n = p->count;
  const matrices jacobian = matrices_like(w, p->moves), transposed = matrices_like(w, jacobian),
                 square = matrices_like(w, jacobian);
  for (size_t j = 0; j < n; j++)
    for (size_t i = 0; i < n; i++)
      square.data[j * n + (i ^ j)] = (p->signs[i * n + j] + p->signs[j * n + i]) * x[i];
  matrices_multiply(w, jacobian, square, p->moves);
  for (size_t j = 0; j < n; j++)
    for (size_t i = 0; i < n; i++)
      transposed.data[i * n + j] = jacobian.data[j * n + i];
  matrices_multiply(w, square, jacobian, transposed);
  matrices_add_scalar(square, damping);
  if (!matrices_invert(w, square, NULL))
    return false;
  double *multipliers = ZEROS(w, double, 2 * n), *step = multipliers + n;
  /* The inverse is symmetric but for rounding, and elimination leaves its transpose the small
   * residual. */
  for (size_t i = 0; i < n * n; i++)
    multipliers[i / n] += square.data[i] * residual[i % n];
  add_image(step, 1, transposed, multipliers);
  for (size_t j = 0; j < n; j++)
    trial[j] = x[j];
  add_image(trial, -1, p->moves, step);
  return true;
}

/* The bound on the size matters: (d + e0 / 2d)^2 tends to e0, which has no root. */
static bool descend(work *w, const problem *p, double *x) {
  double *residual = NEW(w, double, 3 * p->count), *trial = residual + p->count,
         *spare = trial + p->count;
  const double goal = SEARCH_TOLERANCE * fmax(1, values_length(p->target, p->count));
  double size = residual_of(p, x, residual), damping_scale = 1, earlier = INFINITY;
  for (int step = 0; step < SEARCH_STEPS && size > goal && damping_scale < 1 / sqrt(DBL_EPSILON);
       step++) {
    if (step % SEARCH_STALL_STEPS == 0) {
      if (size > earlier / 2)
        break;
      earlier = size;
    }
    const work_mark mark = work_here(w);
    const bool better =
        damped_step(w, p, x, residual, fmax(damping_scale * size * size, POLISH_RESIDUAL), trial) &&
        residual_of(p, trial, spare) < size;
    work_release(w, mark);
    work_poll(w);
    damping_scale *= better ? 0.25 : 16;
    for (size_t i = 0; better && i < p->count; i++)
      x[i] = trial[i];
    size = residual_of(p, x, residual);
    if (values_largest(x, p->count) > SEARCH_NORM_MOST)
      return false;
  }
  return size <= goal * fmax(1, values_length(x, p->count));
}

static problem problem_of(work *w, ga_mv a, const span *room, const commutant *c, ga_mv projector) {
  const size_t n = blade_bit(room->rank);
  const problem p = {a.algebra,
                     n,
                     ZEROS(w, blade, n),
                     NEW(w, double, n),
                     NEW(w, signed char, n *n),
                     {1, n, false, NEW(w, double, n *n)}};
  for (size_t i = 1; i < n; i++)
    p.blades[i] = p.blades[i & (i - 1)] ^ room->basis[__builtin_ctzll(i)];
  for (size_t i = 0; i < n; i++) {
    const ga_mv move =
        mv_mul(w, projector, commutant_nearest(w, c, mv_term(w, a.algebra, p.blades[i], 1)));
    p.target[i] = mv_coef(a, p.blades[i]);
    for (size_t j = 0; j < n; j++) {
      p.moves.data[i * n + j] = mv_coef(move, p.blades[j]);
      const bool negative = blade_product_negative(a.algebra.negative, p.blades[i], p.blades[j]);
      p.signs[i * n + j] = (signed char)(p.blades[i] & p.blades[j] & a.algebra.null ? 0
                                         : negative                                 ? -1
                                                                                    : 1);
    }
  }
  return p;
}

/* Noise, or a few blades and their partners in the target: a nilpotent's roots are singular points,
 * which a dense start may near too slowly. */
static void make_start(work *w, const problem *p, int attempt, uint64_t *state, double *x) {
  double *wish = ZEROS(w, double, p->count);
  for (size_t i = 0; i < p->count; i++) {
    x[i] = 0;
    wish[i] = attempt % 3 ? 0 : 2 * next_uniform(state) / sqrt((double)p->count);
  }
  for (int k = 0; k < attempt % 3; k++) {
    const size_t chosen = (size_t)((next_uniform(state) + 1) / 2 * (double)p->count);
    for (size_t i = 0; i < p->count; i++)
      if (i == 0 || p->target[i] != 0)
        wish[chosen ^ i] += next_uniform(state);
  }
  add_image(x, 1, p->moves, wish);
}

bool search_root(work *w, ga_mv a, const span *room, const commutant *c, ga_mv projector,
                 int starts, ga_mv *x) {
  const problem p = problem_of(w, a, room, c, projector);
  double *guess = NEW(w, double, p.count);
  term *terms = NEW(w, term, p.count);
  uint64_t state = 1;
  for (int attempt = 0; attempt < starts; attempt++) {
    make_start(w, &p, attempt, &state, guess);
    if (!descend(w, &p, guess))
      continue;
    for (size_t i = 0; i < p.count; i++)
      terms[i] = (term){p.blades[i], guess[i]};
    *x = mv_collect(w, a.algebra, terms, p.count);
    return true;
  }
  return false;
}
