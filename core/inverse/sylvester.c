/* Sylvester's equation. */
#include "inverse/inverse.h"

#include <math.h>

/* Rounding scatters the eigenvalues of a Jordan block of size 8 by this share, so sums that are
 * smaller may stand for zero. */
#define SCATTER_MOST 0x1p-6
/* An equation that magnifies some right-hand side by this much may be singular but for rounding. */
#define GROWTH_MOST 0x1p42

/* A right-hand side that a singular equation happens to solve does not show that it is singular.
 * One without any pattern does. */
static bool magnifies_probe(work *w, cmatrix left, cmatrix right, double size) {
  const cmatrix probe = cm_zeros(w, left.rows, left.rows);
  for (size_t i = 0; i < left.rows * left.rows; i++)
    probe.data[i] = sin((double)(i * i + 1));
  const double before = cm_norm(probe);
  return !cm_sylvester(w, left, 1, right, probe) ||
         !(cm_norm(probe) * size <= GROWTH_MOST * before);
}

/* Bartels and Stewart's method on one block. `c` becomes the solution. */
static bool solve_block(work *w, matrices a, matrices b, matrices c, double size, bool is_strict) {
  const schur left = schur_of(w, a, 0), right = schur_of(w, b, 0);
  double least2 = INFINITY;
  for (size_t i = 0; i < a.size; i++)
    for (size_t j = 0; j < a.size; j++)
      least2 = fmin(least2, abs2(*at(left.t, i, i) + *at(right.t, j, j)));
  if (sqrt(least2) * SINGULAR_CONDITION <= size ||
      (is_strict && sqrt(least2) < SCATTER_MOST * size &&
       magnifies_probe(w, left.t, right.t, size)))
    return false;
  const cmatrix p = schur_vectors(w, left), q = schur_vectors(w, right);
  const cmatrix y = cm_product(w, cm_product(w, cm_adjoint(w, p), cm_from_block(w, c)), q);
  const double before = cm_norm(y);
  if (!cm_sylvester(w, left.t, 1, right.t, y) ||
      !(cm_norm(y) * size <= SINGULAR_CONDITION * before))
    return false;
  cm_to_block(c, cm_product(w, cm_product(w, p, y), cm_adjoint(w, q)));
  return true;
}

/* For a and b without null part. The equation splits over the cosets g * y of their subalgebra,
 * each the size of that subalgebra: a g y + g y b = g (a' y + y b). */
static bool solve_by_cosets(work *w, ga_mv a, ga_mv b, ga_mv c, bool is_strict, ga_mv *x) {
  span own = span_of(a);
  span_add_terms(&own, b);
  span wider = own; /* for a dense c, one large matrix beats many cosets */
  span_add_terms(&wider, mv_body(w, c));
  if (wider.rank > own.rank + SMALL_SPAN && wider.rank <= w->span_limit &&
      4 * mv_term_count(c) > blade_bit(wider.rank))
    own = wider;
  const representation *rep = representation_get(w, a.algebra, &own);
  const double size = mv_length(a) + mv_length(b);
  const work_mark mark = work_here(w);
  ga_mv state[2] = {mv_reserve(w, a.algebra, 0),
                    mv_sparse(w, c)}; /* the solution; what is left of c */
  while (state[1].count) {
    const blade g = span_reduce(&own, state[1].blades[0]);
    const ga_mv part = mv_coset(w, state[1], &own, g), offset = mv_term(w, a.algebra, g, 1);
    ga_mv solid = part; /* dividing by g treats its null vectors as squaring to 1 */
    solid.algebra.null = 0;
    const ga_mv y =
        mv_product(w, GEOMETRIC, mv_hermitian(w, mv_term(w, solid.algebra, g, 1)), solid);
    const int exponent = mv_exponent(w, y);
    const matrices left = to_matrices(w, rep, mv_pass_blade(w, a, g), 0),
                   right = to_matrices(w, rep, b, 0);
    const matrices m = to_matrices(w, rep, y, -exponent);
    for (size_t i = 0; i < m.blocks; i++)
      if (!solve_block(w, block_of(left, i), block_of(right, i), block_of(m, i), size, is_strict))
        return false;
    state[0] =
        mv_add(w, state[0],
               mv_product(w, GEOMETRIC, offset, from_matrices(w, rep, a.algebra, m, exponent)));
    state[1] = mv_sub(w, state[1], part);
    mv_keep_all(w, mark, state, 2);
  }
  *x = state[0];
  return true;
}

/* With a scalar on one side, the equation is a division. */
static bool solve_body(work *w, ga_mv a, ga_mv b, ga_mv c, bool is_strict, ga_mv *x) {
  const bool left_is_scalar = !span_of(a).rank;
  if (!left_is_scalar && span_of(b).rank)
    return solve_by_cosets(w, a, b, c, is_strict, x);
  if (!mv_term_count(c)) {
    *x = c;
    return true;
  }
  ga_mv reciprocal;
  if (!try_inverse(w, mv_add(w, a, b), &reciprocal) ||
      !(mv_length(reciprocal) * (mv_length(a) + mv_length(b)) < SINGULAR_CONDITION))
    return false;
  *x = left_is_scalar ? mv_mul(w, c, reciprocal) : mv_mul(w, reciprocal, c);
  return true;
}

/* A strict solver also refuses a singular equation that has solutions. */
static bool solve(work *w, ga_mv a, ga_mv b, ga_mv c, bool is_strict, ga_mv *x) {
  const int exponent = mv_exponent(
      w, mv_largest(mv_body(w, a)) > mv_largest(mv_body(w, b)) ? mv_body(w, a) : mv_body(w, b));
  const int c_exponent = mv_exponent(w, c);
  a = mv_ldexp(w, a, -exponent);
  b = mv_ldexp(w, b, -exponent);
  c = mv_ldexp(w, c, -c_exponent);
  const ga_mv a_body = mv_body(w, a), b_body = mv_body(w, b);
  const ga_mv a_null = mv_sub(w, a, a_body), b_null = mv_sub(w, b, b_body);
  *x = mv_reserve(w, a.algebra, 0);
  while (mv_term_count(c)) { /* each round adds a null vector, so it ends */
    ga_mv step;
    mv_require_fits(w, c);
    if (!solve_body(w, a_body, b_body, c, is_strict, &step))
      return false;
    *x = mv_add(w, *x, step);
    c = mv_combine(w, -1, mv_mul(w, a_null, step), -1, mv_mul(w, step, b_null));
  }
  *x = mv_ldexp(w, *x, c_exponent - exponent);
  return true;
}

bool try_sylvester(work *w, ga_mv a, ga_mv b, ga_mv c, ga_mv *x) {
  return solve(w, a, b, c, false, x);
}

static bool least_solves_under(work *w, const reduction *near, ga_mv a, ga_mv b, ga_mv c,
                               double tolerance, ga_mv *x) {
  *x = least_solution(w, near, a, b, c);
  const ga_mv residual =
      mv_sub(w, mv_add(w, geometric_product(w, a, *x), geometric_product(w, *x, b)), c);
  return mv_length(residual) <= tolerance * mv_length(c);
}

bool least_solves(work *w, ga_mv a, ga_mv b, ga_mv c, double tolerance, ga_mv *x) {
  span own = span_of(a);
  span_add_terms(&own, b);
  if (own.rank > LIMIT_LEAST_SQUARES_SPAN)
    return false;
  const reduction near = reduce(w, TRIANGULAR | NULL_PARTS, (ga_mv[]){a, b}, 2);
  const bool is_solved = least_solves_under(w, &near, a, b, c, tolerance, x);
  if (!changes_anything(&near) ||
      (is_solved && mv_length(*x) * (mv_length(a) + mv_length(b)) < GROWTH_MOST * mv_length(c)))
    return is_solved;
  /* What lies beside a corner may be rounding error, which the reduction has magnified. */
  ga_mv plain;
  if (!least_solves_under(w, &(reduction){0}, a, b, c, tolerance, &plain))
    return is_solved;
  *x = plain;
  return true;
}

/* Without null vectors, each coset that c does not touch has the least solution 0. With them the
 * cosets are coupled, so all must be regular. */
static bool solution_in_place(work *w, ga_mv a, ga_mv b, ga_mv c, bool is_strict, ga_mv *x) {
  const bool is_coupled = is_strict && (null_vectors_used(a) || null_vectors_used(b));
  return solve(w, a, b, c, is_strict, x) && (!is_coupled || sylvester_is_regular(w, a, b));
}

/* c - a x - x b. Products of two corners are huge and cancel, so they get sums of their own. */
static doubled residual_of(work *w, const reduction *r, ga_mv a, ga_mv b, doubled c, ga_mv x) {
  const ga_mv a_diagonal = diagonal_of(w, a, r->corners->blade),
              b_diagonal = diagonal_of(w, b, r->corners->blade),
              x_diagonal = diagonal_of(w, x, r->corners->blade);
  const ga_mv a_corner = mv_sub(w, a, a_diagonal), b_corner = mv_sub(w, b, b_diagonal),
              x_corner = mv_sub(w, x, x_diagonal),
              factors[][2] = {{a_corner, x_corner},   {x_corner, b_corner}, {a_corner, x_diagonal},
                              {x_diagonal, b_corner}, {a_diagonal, x},      {x, b_diagonal}};
  for (size_t i = 0; i < COUNT_OF(factors); i++) {
    c = doubled_difference(
        w, c, doubled_product(w, doubled_of(w, factors[i][0]), doubled_of(w, factors[i][1])));
  }
  return c;
}

static bool direct_solution(work *w, ga_mv a, ga_mv b, ga_mv c, bool is_strict, ga_mv *x) {
  ga_mv pair[2] = {a, b}, step;
  doubled left = doubled_of(w, c);
  const reduction r = reduce(w, TRIANGULAR, pair, 2);
  if (!changes_anything(&r))
    return solution_in_place(w, a, b, c, is_strict, x);
  /* The corner magnifies the errors of the other terms, so each residual is solved in turn. */
  *x = mv_reserve(w, a.algebra, 0);
  for (int round = 0; round < FAR_CORRECTIONS; round++) {
    /* With a triangular c, the other corner of a residual is rounding, which would grow twice. */
    const ga_mv residual = triangular_like(w, *r.corners, mv_add(w, left.high, left.low), c);
    if (!solution_in_place(w, pair[0], pair[1], reduce_alike(w, &r, residual), is_strict && !round,
                           &step))
      return round > 0;
    step = restore(w, &r, step);
    *x = mv_add(w, *x, step);
    left = residual_of(w, &r, a, b, left, step);
  }
  return true;
}

void run_sylvester(work *w, call *call) {
  const ga_mv a = call->in[0].mv, b = call->in[1].mv, c = call->in[2].mv;
  ga_mv *x = &call->out->mv;
  if (!direct_solution(w, a, b, c, true, x) && !least_solves(w, a, b, c, EQUATION_TOLERANCE, x) &&
      !direct_solution(w, a, b, c, false, x))
    work_fail(w, GA_SINGULAR,
              "the equation is singular: an eigenvalue of A is the opposite of one of B, and no "
              "solution was found");
}

/* On the coset of a blade, this depends only on the signs with which it passes the blades of the
 * equation, so one of each kind is tried. */
bool sylvester_is_regular(work *w, ga_mv a, ga_mv b) {
  a = mv_body(w, a);
  b = mv_body(w, b);
  span own = span_of(a);
  span_add_terms(&own, b);
  span kinds = {0}, movers = {0};
  for (unsigned k = 0; k < a.algebra.n; k++) {
    blade signs = 0;
    for (unsigned i = 0; i < own.rank; i++)
      signs |= (blade)blades_anticommute(own.basis[i], blade_bit(k)) << i;
    if (span_add(&kinds, signs))
      span_add(&movers, blade_bit(k));
  }
  span cosets = {0};
  for (unsigned i = 0; i < movers.rank; i++)
    span_add(&cosets, span_reduce(&own, movers.basis[i]));
  const blade *members = span_members(w, &cosets);
  bool is_regular = true;
  for (size_t i = 0; is_regular && i < blade_bit(cosets.rank); i++) {
    const work_mark mark = work_here(w);
    ga_mv y;
    is_regular = solve(w, a, b, mv_term(w, a.algebra, members[i], 1), true, &y);
    work_release(w, mark);
  }
  return is_regular;
}
