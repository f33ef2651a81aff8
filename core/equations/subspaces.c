/* x solves x a x + c x + x d = b exactly when the columns of [1; x] span an invariant subspace of
 * [d a; b -c] (Lancaster and Rodman, Algebraic Riccati Equations, section 7.1). The Schur form,
 * reordered into clusters, gives a basis for each eigenvalue, and a solution takes half of them. */
#include "equations/riccati.h"

#include <math.h>

/* An eigenvalue, with its conjugate where the ring ties them. Any multiple of `step` of the first
 * columns spans an invariant subspace that belongs to the ring. */
typedef struct unit {
  cmatrix basis;
  size_t step, taken;
  bool is_one_chain; /* then a part of it is as rigid as the whole */
} unit;

typedef struct block_list {
  unit *units;
  size_t count;
  cmatrix solution;
  bool is_started;
} block_list;

struct subspace_list {
  const representation *rep;
  ga_algebra algebra;
  int exponent; /* of the solutions, beside those of the balanced equation */
  block_list *blocks;
  double count;
  bool is_started;
  int pass; /* the isolated solutions, the others, the end */
};

/* Eigenvectors first. Among several, seeded ones: coordinate vectors would often give no solution.
 */
static cmatrix ordered_basis(work *w, const spectrum *s, size_t index, size_t copies,
                             uint64_t *state, bool *is_one_chain) {
  const cluster *own = &s->clusters[index];
  invariant_part part;
  chains c;
  *is_one_chain = true;
  if (!spectrum_part(w, s, own->first, own->count, &part) ||
      (own->count > copies && !jordan_chains(w, s, index, part, &c)))
    work_fail(w, GA_NOCONVERGENCE,
              "the solutions are too ill-conditioned to compute in double precision");
  if (own->count <= copies)
    return part.right;
  const cmatrix basis = cm_zeros(w, s->t.rows, own->count);
  *is_one_chain = c.count == 1;
  if (c.length[0] == 1) {
    for (size_t j = 0; j < basis.columns; j += copies) {
      for (size_t i = 0; i < basis.rows; i++)
        *at(basis, i, j) = next_uniform(state);
      if (copies == 2)
        quaternion_partner(cm_columns(basis, j + 1, 1), cm_columns(basis, j, 1));
    }
    return cm_product(w, part.right, cm_product(w, part.left, basis));
  }
  for (size_t height = 1, j = 0; height <= c.length[0]; height++)
    for (size_t k = 0; k < c.count * copies && c.length[k / copies] >= height; k++)
      cm_assign(cm_columns(basis, j++, 1),
                cm_columns(c.right,
                           c.first[k / copies] + (k % copies + 1) * c.length[k / copies] - height,
                           1));
  return basis;
}

static cmatrix with_conjugates(work *w, cmatrix basis, size_t parts) {
  const cmatrix both = cm_zeros(w, basis.rows, 2 * basis.columns);
  for (size_t j = 0; j < basis.columns; j++) {
    cm_assign(cm_columns(both, 2 * j, 1), cm_columns(basis, j, 1));
    for (size_t i = 0; i < basis.rows; i++)
      *at(both, i, 2 * j + 1) = conj(*at(basis, i, j));
    if (parts == 4)
      quaternion_partner(cm_columns(both, 2 * j + 1, 1), cm_columns(basis, j, 1));
  }
  return both;
}

static block_list list_block(work *w, const matrices *quarters, size_t index, size_t parts) {
  const size_t m = quarters->size;
  const cmatrix whole = cm_zeros(w, 2 * m, 2 * m);
  for (size_t k = 0; k < 4; k++)
    cm_assign(cm_part(whole, k / 2 * m, k % 2 * m, m, m),
              cm_from_block(w, block_of(quarters[k], index)));
  const matrices block = {1, 2 * m, quarters->is_complex,
                          NEW(w, double, 4 * block_doubles(*quarters))};
  cm_to_block(block, whole);
  const spectrum s =
      spectrum_of(w, schur_of(w, block, 0), parts, CLUSTER_TOLERANCE * cm_norm(whole));
  block_list list = {.units = ZEROS(w, unit, s.count), .solution = cm_zeros(w, m, m)};
  uint64_t state = 1;
  for (size_t k = 0; k < s.count; k++) {
    const size_t mirror = s.clusters[k].mirror, copies = parts == 4 && mirror == k ? 2 : 1;
    if (mirror < k)
      continue;
    unit *u = &list.units[list.count++];
    u->basis = ordered_basis(w, &s, k, copies, &state, &u->is_one_chain);
    u->basis = mirror == k ? u->basis : with_conjugates(w, u->basis, parts);
    u->step = mirror == k ? copies : 2;
  }
  return list;
}

static double count_choices(work *w, const block_list *b) {
  const size_t m = b->solution.rows;
  double *ways = ZEROS(w, double, m + 1);
  ways[0] = 1;
  for (const unit *u = b->units; u < b->units + b->count; u++)
    for (size_t sum = m; sum; sum--)
      for (size_t taken = u->step; taken <= u->basis.columns && taken <= sum; taken += u->step)
        ways[sum] += ways[sum - taken];
  return ways[m];
}

subspace_list *subspaces_of(work *w, const equation *e) {
  subspace_list *s = ZEROS(w, subspace_list, 1);
  const double a_size = mv_largest(mv_body(w, e->a)), b_size = mv_largest(mv_body(w, e->b));
  s->exponent = a_size > 0 && b_size > 0 ? (ilogb(b_size) - ilogb(a_size)) / 2
                : a_size > 0             ? -ilogb(a_size)
                : b_size > 0             ? ilogb(b_size)
                                         : 0;
  const ga_mv entries[4] = {e->d, mv_ldexp(w, e->a, s->exponent), mv_ldexp(w, e->b, -s->exponent),
                            mv_scale(w, e->c, -1)};
  s->algebra = e->a.algebra;
  const blade solid = blade_all(s->algebra.n) & ~s->algebra.null & ~w->imaginary;
  span room = span_with_numbers(w, s->algebra.n <= SUBSPACE_VECTORS_MOST ? solid : 0);
  span_add(&room, blade_is_odd(solid) ? solid : 0);
  for (size_t k = 0; k < 4; k++)
    span_add_terms(&room, mv_body(w, entries[k]));
  work_require_within(w, room.rank, ALL_ROOTS_VECTORS, "the independent blades of the equation");
  s->rep = representation_get(w, s->algebra, &room);
  matrices quarters[4];
  for (size_t k = 0; k < 4; k++)
    quarters[k] = to_matrices(w, s->rep, mv_body(w, entries[k]), 0);
  s->blocks = NEW(w, block_list, s->rep->blocks);
  s->count = 1;
  for (size_t i = 0; i < s->rep->blocks; i++) {
    s->blocks[i] = list_block(w, quarters, i, s->rep->parts);
    s->count *= count_choices(w, s->blocks + i);
  }
  return s;
}

double subspace_count(const subspace_list *s) {
  return s->count;
}

/* The next choice in lexicographic order: one unit gives up a step, and those after it take all
 * they can. Returns how many columns are still lacking, or SIZE_MAX at the end. */
static size_t next_choice(block_list *b) {
  size_t lacking = b->solution.rows, first = 0;
  if (b->is_started) {
    size_t later = 0; /* the columns that the units after `first` have */
    for (size_t k = 0; k < b->count; k++)
      lacking -= b->units[k].taken;
    for (first = b->count; first; first--) {
      unit *u = &b->units[first - 1];
      if (u->taken && later >= lacking + u->step) {
        u->taken -= u->step;
        lacking += u->step;
        break;
      }
      lacking += u->taken;
      later += u->basis.columns;
    }
    b->is_started = first > 0;
    if (!first)
      return SIZE_MAX;
  }
  b->is_started = true;
  for (unit *u = b->units + first; u < b->units + b->count; u++) {
    u->taken = u->basis.columns < lacking ? u->basis.columns : lacking - lacking % u->step;
    lacking -= u->taken;
  }
  return lacking;
}

static bool is_rigid(const block_list *b) {
  for (const unit *u = b->units; u < b->units + b->count; u++)
    if (u->taken && u->taken < u->basis.columns && !u->is_one_chain)
      return false;
  return true;
}

/* False where the upper half of the subspace is singular, which is a solution at infinity. */
static bool solve_choice(work *w, block_list *b) {
  const size_t m = b->solution.rows;
  const cmatrix chosen = cm_zeros(w, 2 * m, m);
  for (size_t k = 0, j = 0; k < b->count; j += b->units[k++].taken)
    cm_assign(cm_columns(chosen, j, b->units[k].taken),
              cm_columns(b->units[k].basis, 0, b->units[k].taken));
  const cmatrix basis = cm_svd(w, chosen, true).u, upper = cm_copy(w, cm_part(basis, 0, 0, m, m));
  if (!cm_invert(w, upper) || !(cm_norm(upper) * PLANE_TOLERANCE < 1))
    return false;
  cm_assign(b->solution, cm_product(w, cm_part(basis, m, 0, m, m), upper));
  return true;
}

static bool advance_block(work *w, block_list *b, bool only_rigid) {
  for (size_t lacking, skipped = 0; (lacking = next_choice(b)) != SIZE_MAX; skipped++) {
    const work_mark mark = work_here(w);
    work_poll(w);
    work_require_within(w, (double)skipped, LIMIT_ROOTS,
                        "the subspaces in a row that give no solution");
    const bool is_solved = !lacking && (!only_rigid || is_rigid(b)) && solve_choice(w, b);
    work_release(w, mark);
    if (is_solved)
      return true;
  }
  return false;
}

/* As an odometer, whose last block turns fastest. */
static bool advance(work *w, subspace_list *s) {
  size_t first = s->is_started ? s->rep->blocks : 0;
  while (first && !advance_block(w, &s->blocks[first - 1], !s->pass))
    first--;
  s->is_started = first || !s->is_started;
  for (size_t i = first; s->is_started && i < s->rep->blocks; i++) {
    s->blocks[i].is_started = false;
    s->is_started = advance_block(w, s->blocks + i, !s->pass);
  }
  return s->is_started;
}

static bool has_families(const subspace_list *s) {
  for (const block_list *b = s->blocks; b < s->blocks + s->rep->blocks; b++)
    for (size_t k = 0; k < b->count; k++)
      if (!b->units[k].is_one_chain)
        return true;
  return false;
}

bool subspaces_next(work *w, subspace_list *s, ga_mv *x, bool *isolated) {
  while (s->pass < 1 + has_families(s)) {
    if (!advance(w, s)) {
      s->pass++;
      continue;
    }
    *isolated = true;
    for (size_t i = 0; i < s->rep->blocks; i++)
      *isolated &= is_rigid(s->blocks + i);
    if (s->pass && *isolated)
      continue;
    const matrices m = matrices_new(w, s->rep);
    for (size_t i = 0; i < m.blocks; i++)
      cm_to_block(block_of(m, i), s->blocks[i].solution);
    *x = from_matrices(w, s->rep, s->algebra, m, s->exponent);
    return true;
  }
  return false;
}
