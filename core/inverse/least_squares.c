/* Linear equations without a unique solution, by the singular values of their real matrix. */
#include "inverse/inverse.h"

/* A singular value this small is the rounding error of the map. */
#define RANK_TOLERANCE (128 * DBL_EPSILON)

/* The equation keeps each coset of the subalgebra of a and b. A column holds the coefficients of
 * one coset's members. */
typedef struct coset {
  ga_algebra algebra;
  const blade *members;
  blade offset;
} coset;

static ga_mv from_column(work *w, coset place, cmatrix column) {
  const double noise = DBL_EPSILON * cm_norm(column);
  term *terms = NEW(w, term, column.rows);
  for (size_t j = 0; j < column.rows; j++)
    terms[j] = (term){place.members[j] ^ place.offset,
                      cabs(column.data[j]) > noise ? creal(column.data[j]) : 0};
  return mv_collect(w, place.algebra, terms, column.rows);
}

/* Lengths are those of the equation as given, so what solves a y + y b = 0 is taken out of x there.
 * Each step removes one such y, the longest that is left, from x and from the others. */
static ga_mv without_kernel(work *w, const reduction *near, coset place, cmatrix kernel, ga_mv x) {
  ga_mv *ys = NEW(w, ga_mv, kernel.columns + 1);
  for (size_t j = 0; j < kernel.columns; j++)
    ys[j] = restore(w, near, from_column(w, place, cm_columns(kernel, j, 1)));
  ys[kernel.columns] = x;
  const work_mark mark = work_here(w);
  for (size_t left = kernel.columns; left; left--, ys++) {
    size_t longest = 0;
    for (size_t j = 1; j < left; j++)
      longest = mv_length(ys[j]) > mv_length(ys[longest]) ? j : longest;
    const ga_mv unit = mv_divide(w, ys[longest], mv_length(ys[longest]));
    ys[longest] = ys[0];
    for (size_t j = 1; j <= left; j++)
      ys[j] = mv_combine(w, 1, ys[j], -mv_dot(w, ys[j], unit), unit);
    mv_keep_all(w, mark, ys + 1, left);
    work_poll(w);
  }
  return *ys;
}

/* a, b and c have been reduced, and the result has not. */
static ga_mv solve_coset(work *w, const reduction *near, ga_mv a, ga_mv b, ga_mv c, const span *own,
                         blade offset) {
  const size_t count = blade_bit(own->rank);
  const blade *members = span_members(w, own);
  const cmatrix map = cm_zeros(w, count, count), given = cm_zeros(w, count, 1);
  for (size_t j = 0; j < count; j++) {
    const work_mark mark = work_here(w);
    const ga_mv unit = mv_term(w, a.algebra, members[j] ^ offset, 1);
    const ga_mv image = mv_sparse(
        w, mv_add(w, mv_product(w, GEOMETRIC, a, unit), mv_product(w, GEOMETRIC, unit, b)));
    for (size_t i = 0; i < image.count; i++)
      *at(map, span_coordinates(own, image.blades[i] ^ offset), j) = image.coefs[i];
    given.data[span_coordinates(own, members[j])] = mv_coef(c, members[j] ^ offset);
    work_release(w, mark);
  }
  const svd f = cm_svd(w, map, true);
  const cmatrix parts = cm_product(w, cm_adjoint(w, f.u), given);
  const double cutoff = RANK_TOLERANCE * (mv_length(a) + mv_length(b));
  size_t rank = 0;
  for (size_t j = 0; j < count; j++) {
    parts.data[j] = f.values[j] > cutoff ? parts.data[j] / f.values[j] : 0;
    rank += f.values[j] > cutoff;
  }
  const coset place = {a.algebra, members, offset};
  const ga_mv x = from_column(w, place, cm_product(w, f.v, parts));
  return changes_anything(near)
             ? without_kernel(w, near, place, cm_columns(f.v, rank, count - rank),
                              restore(w, near, x))
             : x;
}

ga_mv least_solution(work *w, const reduction *near, ga_mv a, ga_mv b, ga_mv c) {
  a = reduce_alike(w, near, a);
  b = reduce_alike(w, near, b);
  c = reduce_alike(w, near, c);
  span own = span_of(a);
  span_add_terms(&own, b);
  work_require_within(w, own.rank, LIMIT_LEAST_SQUARES_SPAN,
                      "the independent blades of a least-squares problem");
  const int exponent = mv_exponent(w, mv_largest(a) > mv_largest(b) ? a : b),
            c_exponent = mv_exponent(w, c);
  a = mv_sparse(w, mv_ldexp(w, a, -exponent));
  b = mv_sparse(w, mv_ldexp(w, b, -exponent));
  const work_mark mark = work_here(w);
  ga_mv state[2] = {
      mv_reserve(w, a.algebra, 0),
      mv_sparse(w, mv_ldexp(w, c, -c_exponent))}; /* the solution; what is left of c */
  while (state[1].count) {
    const blade offset = span_reduce(&own, state[1].blades[0]);
    state[0] = mv_add(w, state[0], solve_coset(w, near, a, b, state[1], &own, offset));
    state[1] = mv_sparse(w, mv_sub(w, state[1], mv_coset(w, state[1], &own, offset)));
    mv_keep_all(w, mark, state, 2);
    work_poll(w);
  }
  return mv_ldexp(w, state[0], c_exponent - exponent);
}
