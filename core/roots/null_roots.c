/* With null vectors, a root of the body need not extend. This splits a multivector into an
 * invertible and a nilpotent part, and looks for the root of each among what commutes with it. */
#include "roots/parts.h"

#include <math.h>

enum {
  /* Random turns that are tried for one that clears the negative axis. */
  TURN_TRIES = 256,
  /* The shortest of this many roots is taken. */
  TURN_CANDIDATES = 4,
  /* With these, no square of the sweep in docs/roots.md was missed. */
  SEARCH_STARTS = 72,
  /* Starts in each small subalgebra, where a root is a likely point. */
  SEARCH_SMALL_STARTS = 6,
  /* Small subalgebras that are tried, which bounds the search to about a second. */
  SEARCH_SMALL_ROOMS = 200,
  /* Each step of a search inverts a matrix with a row for each blade. */
  SEARCH_SPAN_MOST = 7
};

/* The least modulus of an eigenvalue that is not zero. Returns whether some eigenvalue is zero. */
static bool gap_around_zero(work *w, ga_mv body, double *gap) {
  const representation *rep = representation_of(w, body);
  const matrices m = to_matrices(w, rep, body, 0);
  bool has_zero = false;
  *gap = INFINITY;
  for (size_t b = 0; b < m.blocks; b++) {
    const spectrum s = spectrum_of(w, schur_of(w, block_of(m, b), 0), rep->parts,
                                   COMMUTANT_TOLERANCE * mv_length(body));
    for (const cluster *c = s.clusters; c < s.clusters + s.count; c++) {
      has_zero |= c->is_zero;
      *gap = c->is_zero ? *gap : fmin(*gap, cabs(c->mean));
    }
  }
  return has_zero;
}

/* The idempotent on whose range a is nilpotent: (1 + sign((r - a) / (r + a))) / 2, for an r inside
 * the gap, by Newton's iteration for the sign (Higham, Functions of Matrices, section 5.3). */
bool nilpotent_range(work *w, ga_mv a, ga_mv *projector) {
  double gap;
  const bool has_zero = gap_around_zero(w, mv_body(w, a), &gap);
  *projector = mv_term(w, a.algebra, 0, has_zero);
  if (!has_zero || isinf(gap))
    return true;
  ga_mv sign, reciprocal;
  if (!try_inverse(w, mv_plus(w, a, gap / 2), &reciprocal))
    return false;
  sign = mv_plus(w, mv_scale(w, reciprocal, gap), -1);
  for (int step = 0; step < NEWTON_STEPS_MOST && try_inverse(w, sign, &reciprocal); step++) {
    const double change = mv_length(mv_sub(w, sign, reciprocal));
    sign = mv_combine(w, 0.5, sign, 0.5, reciprocal);
    *projector = mv_plus(w, mv_scale(w, sign, 0.5), 0.5);
    if (change <= sqrt(DBL_EPSILON))
      return true;
  }
  return false;
}

/* 1 + y, for a y that commutes with a and is near a skew one, whose eigenvalues are not real. */
static ga_mv random_turn(work *w, const commutant *c, ga_algebra algebra, int attempt,
                         uint64_t *state) {
  ga_mv y = commutant_member(w, c, algebra, state);
  for (int round = 0; round <= attempt % 4; round++) {
    y = mv_body(w, y);
    y = commutant_nearest(w, c, mv_combine(w, 0.5, y, -0.5, mv_hermitian(w, y)));
  }
  const double bound = spectral_bound(w, y);
  return mv_plus(w, bound > 0 ? mv_divide(w, y, bound) : y, 1);
}

/* sqrt(a t^2) / t is a root for any t that commutes with a. */
static bool turned_root(work *w, ga_mv a, ga_mv turn, ga_mv *x) {
  ga_mv reciprocal;
  if (!try_inverse(w, turn, &reciprocal) ||
      !principal_root(w, mv_mul(w, a, mv_mul(w, turn, turn)), x))
    return false;
  *x = mv_mul(w, *x, reciprocal);
  return root_mend(w, x, a);
}

/* Whenever an invertible a has a root, some t turns its negative eigenvalues off their axis. The
 * shortest of a few roots is the best conditioned. */
static bool invertible_root(work *w, ga_mv a, const commutant *c, ga_mv *x) {
  if (turned_root(w, a, mv_term(w, a.algebra, 0, 1), x))
    return true;
  uint64_t state = 1;
  int found = 0;
  for (int attempt = 1; attempt < TURN_TRIES && found < TURN_CANDIDATES; attempt++) {
    const work_mark mark = work_here(w);
    ga_mv root;
    const bool is_root = turned_root(w, a, random_turn(w, c, a.algebra, attempt, &state), &root);
    if (is_root && (!found || mv_length(root) < (1 - TIE_TOLERANCE) * mv_length(*x)))
      *x = mv_keep(w, mark, root);
    else
      work_release(w, mark);
    found += is_root;
    work_poll(w);
  }
  return found > 0;
}

static bool root_in_room(work *w, ga_mv a, const span *room, int starts, ga_mv *x) {
  const commutant c = commutant_of(w, a, room, span_members(w, room), blade_bit(room->rank));
  ga_mv projector, root;
  if (!nilpotent_range(w, a, &projector))
    return false;
  const ga_mv nilpotent = mv_mul(w, a, projector);
  if (!invertible_root(w, mv_add(w, mv_sub(w, a, nilpotent), projector), &c, &root))
    return false;
  *x = mv_sub(w, root, mv_mul(w, root, projector));
  if (root_is_valid(w, *x, a))
    return true;
  if (!mv_term_count(projector) || !search_root(w, nilpotent, room, &c, projector, starts, &root))
    return false;
  *x = mv_add(w, *x, root);
  return root_is_valid(w, *x, a);
}

/* A short root is a rare point of the whole room, but a likely one among its own few blades. So
 * this tries a's blades with each pair of others. */
static bool root_in_small_room(work *w, ga_mv a, const span *own, const span *whole, ga_mv *x) {
  span others = {0};
  ga_mv projector;
  if (whole->rank > SEARCH_SPAN_MOST || whole->rank <= own->rank + 2 ||
      !nilpotent_range(w, a, &projector) || !mv_term_count(projector))
    return false;
  for (unsigned i = 0; i < whole->rank; i++)
    span_add(&others, span_reduce(own, whole->basis[i]));
  const blade *members = span_members(w, &others);
  const work_mark mark = work_here(w);
  int rooms = 0;
  for (size_t j = 2; j < blade_bit(others.rank); j++) {
    for (size_t i = 1; i < j && rooms < SEARCH_SMALL_ROOMS; i++) {
      if (!blade_before(members[j], members[i] ^ members[j])) /* each pair's span only once */
        continue;
      span room = *own;
      span_add(&room, members[i]);
      span_add(&room, members[j]);
      if (root_in_room(w, a, &room, SEARCH_SMALL_STARTS, x))
        return true;
      work_release(w, mark);
      rooms++;
    }
  }
  return false;
}

/* First among the vectors that a uses, where the search is surest, and then with others. */
bool root_in_commutant(work *w, ga_mv a, bool even, ga_mv body_root, ga_mv *x) {
  span room = span_of(a);
  span_add_terms(&room, body_root);
  const span own = room;
  for (int pass = 0; pass < 2 && room.rank <= SEARCH_SPAN_MOST; pass++) {
    const blade vectors = pass ? blade_all(a.algebra.n) : mv_vectors_used(a);
    const span more = even ? span_even(vectors) : span_with_numbers(w, vectors);
    const unsigned before = room.rank;
    for (unsigned i = 0; i < more.rank && room.rank < SEARCH_SPAN_MOST - 1; i++)
      span_add(&room, more.basis[i]);
    if ((!pass || room.rank > before) && root_in_room(w, a, &room, SEARCH_STARTS, x))
      return true;
  }
  return root_in_small_room(w, a, &own, &room, x);
}
