/* ga_project. */
#include "geometry/shapes.h"

typedef struct reading {
  ga_mv a, b;
  figure point, flat;
} reading;

static void read_both(work *w, void *context) {
  reading *r = context;
  r->point = figure_of(w, r->a, "A");
  r->flat = figure_of(w, r->b, "B");
}

/* The general formula would give a sphere about the projection of a conformal point. */
static bool project_conformal_point(work *w, ga_mv a, ga_mv b, ga_mv *x) {
  reading r = {.a = a, .b = b};
  if (!algebra_is_conformal(a.algebra) || blade_grade(mv_largest_term(w, a, 0).mask) != 1)
    return false;
  const ga_status status = work_try(w, read_both, &r);
  if (status == GA_MEMORY || status == GA_INTERRUPTED)
    work_rethrow(w, NULL);
  if (status || !r.point.is_round || r.point.radius != 0 || r.flat.is_round)
    return false;
  const ga_mv along = mv_product(w, LEFT_CONTRACTION,
                                 mv_product(w, LEFT_CONTRACTION, r.point.position, r.flat.carrier),
                                 mv_reverse(w, r.flat.carrier));
  *x = point_at(w, a.algebra, components_of(w, mv_add(w, r.flat.position, along)));
  return true;
}

/* (A . B) / B, grade by grade. */
void run_project(work *w, call *c) {
  const ga_mv a = c->in[0].mv,
              b = mv_ldexp(w, c->in[1].mv, -mv_exponent(w, mv_body(w, c->in[1].mv)));
  const ga_mv blade_b = mv_grade(w, b, blade_grade(mv_largest_term(w, b, 0).mask));
  if (mv_length(mv_sub(w, b, blade_b)) > VERSOR_TOLERANCE * mv_length(b))
    work_fail(w, GA_TYPE, "B is not a blade: it has more than one grade");
  if (project_conformal_point(w, a, blade_b, &c->out->mv))
    return;
  ga_mv reciprocal, sum = mv_reserve(w, c->algebra, 0);
  if (!try_accurate_inverse(w, blade_b, &reciprocal))
    fail_singular(w, "B");
  for (unsigned grade = 0; grade <= c->algebra.n; grade++) {
    const ga_mv shared = mv_product(w, INNER, mv_grade(w, a, grade), blade_b);
    sum = mv_add(w, sum, mv_grade(w, geometric_product(w, shared, reciprocal), grade));
  }
  c->out->mv = sum;
}
