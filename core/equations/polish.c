/* Every solution is improved on the equation as it was given, and checked against it. */
#include "equations/riccati.h"

#include <math.h>

/* A singular step is still worth taking if it leaves only this share of the residual. */
#define STEP_RESIDUAL_MOST 0x1p-6
/* Each step gains at most 16 digits on a tiny solution, and doubles span 600. */
enum { POLISH_STEPS = 40 };

equation equation_scaled(work *w, equation e) {
  const double size = fmax(fmax(mv_largest(mv_body(w, e.c)), mv_largest(mv_body(w, e.d))),
                           sqrt(mv_largest(mv_body(w, e.a))) * sqrt(mv_largest(mv_body(w, e.b))));
  const int exponent = size > 0 ? -ilogb(size) : 0;
  ga_mv *const all[] = {&e.a, &e.b, &e.c, &e.d};
  for (size_t i = 0; i < COUNT_OF(all); i++) {
    *all[i] =
        mv_sparse(w, mv_ldexp(w, *all[i], exponent)); /* a copy: a cursor outlives its arguments */
    mv_require_fits(w, *all[i]);
  }
  return e;
}

/* The residual, and its size beside the terms of the equation as they come out. */
static double miss_of(work *w, const equation *e, ga_mv x, ga_mv *residual) {
  const ga_mv square = compensated_triple(w, x, e->a, x),
              linear = mv_add(w, compensated_product(w, e->c, x), compensated_product(w, x, e->d));
  *residual = mv_sub(w, mv_sub(w, e->b, square), linear);
  const double length = mv_length(*residual);
  return length == 0 ? 0 : length / fmax(mv_length(e->b), mv_length(square));
}

bool equation_polish(work *w, const equation *e, ga_mv *x, double noise) {
  if (!mv_term_count(e->b) && mv_length(*x) <= noise)
    *x = e->b;
  const work_mark mark = work_here(w);
  ga_mv residual, step, best = *x;
  double least = INFINITY;
  for (int count = 0, stalls = 0; count < POLISH_STEPS && stalls < 2; count++) {
    const double miss = miss_of(w, e, *x, &residual);
    if (!isfinite(mv_largest(residual)))
      fail_overflow(w);
    stalls += miss < EQUATION_TOLERANCE && miss > least / 2;
    best = miss < least ? *x : best;
    least = fmin(least, miss);
    const ga_mv left = mv_add(w, mv_mul(w, *x, e->a), e->c),
                right = mv_add(w, mv_mul(w, e->a, *x), e->d);
    if (miss <= POLISH_RESIDUAL)
      break;
    if (!try_sylvester(w, left, right, residual, &step)) { /* within a family */
      if (miss <= ROOT_BACKWARD_TOLERANCE ||
          !least_solves(w, left, right, residual, STEP_RESIDUAL_MOST, &step))
        break;
    }
    ga_mv kept[2] = {mv_add(w, *x, step), best};
    mv_keep_all(w, mark, kept, 2);
    *x = kept[0];
    best = kept[1];
  }
  *x = best;
  /* With b = 0 and a nilpotent x, every term is rounding error. */
  miss_of(w, e, *x, &residual);
  return least <= EQUATION_TOLERANCE ||
         (!mv_term_count(e->b) && mv_length(residual) <= ROOT_BACKWARD_TOLERANCE * mv_length(*x));
}

bool solution_is_isolated(work *w, const equation *e, ga_mv x) {
  return sylvester_is_regular(w, mv_add(w, mv_mul(w, x, e->a), e->c),
                              mv_add(w, mv_mul(w, e->a, x), e->d));
}
