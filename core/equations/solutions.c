/* Lists of solutions. Where it can, an equation reduces to a square root (Dargys and Acus, Spectral
 * square roots of the multivector, section 8). */
#include "equations/equations.h"
#include "equations/riccati.h"

#include <math.h>

struct solutions {

  root_list *roots; /* or */
  subspace_list *subspaces;
  bool has_equation;
  equation equation;
  ga_mv reciprocal; /* of its a: a solution is (root - c) / a */
  double given;
  blade imaginary; /* of the call that made it */
  solution_finish *finish;
  const void *context;
};

static bool is_central(work *w, ga_mv c) {
  c = mv_sparse(w, c);
  for (size_t i = 0; i < c.count; i++)
    for (unsigned k = 0; k < c.algebra.n; k++)
      if (blades_anticommute(c.blades[i], blade_bit(k)) && !(w->imaginary & blade_bit(k)) &&
          !(c.blades[i] & c.algebra.null & blade_bit(k)))
        return false;
  return true;
}

/* With c = d, (x a + c)^2 = b a + c^2 if c commutes with a and x, or a is a scalar. */
static solutions *solutions_of(work *w, equation given) {
  solutions *s = ZEROS(w, solutions, 1);
  const equation *e = &s->equation;
  s->has_equation = true;
  s->equation = equation_scaled(w, given);
  if (!mv_term_count(mv_sub(w, e->c, e->d)) && (!span_of(e->a).rank || is_central(w, e->c)) &&
      try_inverse(w, e->a, &s->reciprocal))
    s->roots = roots_of(w, mv_add(w, mv_mul(w, e->b, e->a), mv_mul(w, e->c, e->c)));
  else
    s->subspaces = subspaces_of(w, e);
  return s;
}

double solutions_left(const solutions *s) {

  return s->roots ? roots_left(s->roots) : subspace_count(s->subspaces) - s->given;
}

static bool next_from_subspace(work *w, solutions *s, ga_mv *x, bool *isolated) {
  const equation *e = &s->equation;
  const work_mark mark = work_here(w);
  const double size = mv_length(e->a);
  while (subspaces_next(w, s->subspaces, x, isolated)) {
    if (equation_polish(w, e, x, size > 0 ? ROOT_BACKWARD_TOLERANCE / size : INFINITY)) {
      *isolated = *isolated && (x->algebra.n <= SUBSPACE_VECTORS_MOST && !x->algebra.null
                                    ? true
                                    : solution_is_isolated(w, e, *x));
      return true;
    }
    if (*isolated) /* a member of a family need not extend to the null part */
      work_fail(w, GA_NOCONVERGENCE,
                "solution %.0f is too ill-conditioned to compute in double precision",
                s->given + 1);
    work_release(w, mark);
  }
  return false;
}

static bool next_solution(work *w, solutions *s, ga_mv *x, bool *isolated) {

  work_poll(w);
  if (!(s->roots ? roots_next(w, s->roots, x, isolated) : next_from_subspace(w, s, x, isolated)))
    return false;
  s->given++;
  if (s->roots && s->has_equation) {
    const double noise = ROOT_BACKWARD_TOLERANCE * mv_length(*x) * mv_length(s->reciprocal);
    *x = mv_mul(w, mv_sub(w, *x, s->equation.c), s->reciprocal);
    mv_require_fits(w, *x);
    if (!equation_polish(w, &s->equation, x, noise))
      work_fail(w, GA_NOCONVERGENCE,
                "solution %.0f is too ill-conditioned to compute in double precision", s->given);
  }
  mv_require_fits(w, *x);
  return true;
}

void solutions_finish_with(solutions *s, blade imaginary, solution_finish *finish,
                           const void *context) {
  s->imaginary = imaginary;
  s->finish = finish;
  s->context = context;
}

bool solutions_next(work *w, solutions *s, ga_mv *x, bool *isolated) {
  w->imaginary = s->imaginary;
  const bool is_found = next_solution(w, s, x, isolated);
  w->imaginary = 0;
  if (is_found && s->finish)
    *x = s->finish(w, s->context, *x);
  return is_found;
}

void run_roots(work *w, call *c) {
  algebra_require_no_null(w, c->algebra);
  c->out->solutions = ZEROS(w, solutions, 1);
  c->out->solutions->roots = roots_of(w, c->in->mv);
}

void run_quadratic(work *w, call *c) {
  c->out->solutions =
      solutions_of(w, (equation){mv_term(w, c->algebra, 0, 1), mv_scale(w, c->in[1].mv, -1),
                                 c->in[0].mv, c->in[0].mv});
}

void run_riccati(work *w, call *c) {

  c->out->solutions =
      solutions_of(w, (equation){c->in[0].mv, c->in[1].mv, c->in[2].mv, c->in[2].mv});
}

void run_riccati_general(work *w, call *c) {
  c->out->solutions =
      solutions_of(w, (equation){c->in[0].mv, c->in[1].mv, c->in[2].mv, c->in[3].mv});
}
