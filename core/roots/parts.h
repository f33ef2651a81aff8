/* What the files on roots, exp and log share. Their inputs are near unit size (see scaled_of). */
#ifndef GA_ROOT_PARTS_H
#define GA_ROOT_PARTS_H

#include "algebra/paravector.h"
#include "engine/engine.h"
#include "roots/roots.h"

/* The residual of a stable root, against its length squared, with room for large matrices. */
#define ROOT_BACKWARD_TOLERANCE (2048 * DBL_EPSILON)
/* A commutator or an eigenvalue this small is the rounding error of a singular value decomposition.
 */
#define COMMUTANT_TOLERANCE 1e-13
/* A longer square root of -1 would cost the root more than six digits. */
#define UNIT_NORM_MOST 1e3
enum {
  /* A search that has not ended after this many steps is unlikely to. */
  SEARCH_STEPS = 120,
  /* Above this, a list comes from a subalgebra, since the whole matrix has over 256 rows. */
  ALL_ROOTS_VECTORS = 16
};

/* In a complex call the reverse conjugates i, so what looks like a rotor there is none. */
static inline bool may_be_rotor(const work *w, ga_mv a) {
  return !w->imaginary && mv_is_even(a);
}

/* principal.c */
bool root_is_valid(work *w, ga_mv x, ga_mv a);
/* The same, after improving an x that commutes with a but narrowly fails. */
bool root_mend(work *w, ga_mv *x, ga_mv a);
/* Regains the digits that a root loses beside a large scalar, or where its terms cancel. */
ga_mv root_polish(work *w, ga_mv x, ga_mv a);
/* False if an eigenvalue is zero or negative to working precision. The result is unchecked. */
bool principal_root(work *w, ga_mv a, ga_mv *x);
bool is_near_negative_scalar(work *w, ga_mv a);
/* For a with no null part: a^(1/2^count) - 1, within SERIES_RADIUS of zero. */
bool principal_root_near_one(work *w, ga_mv a, ga_mv *difference, int *count);
/* Extends a root of a's body to a root of a. */
bool lift_root(work *w, ga_mv a, ga_mv *x);

/* clusters.c: eigenvalues that are equal to working precision */
typedef struct cluster {
  size_t first, count; /* its place on the diagonal */
  cplx mean;
  size_t mirror; /* over R and H, the cluster of the conjugate; perhaps this one */
  bool is_zero, is_negative;
} cluster;
typedef struct spectrum {
  cmatrix t, q; /* the Schur form, with each cluster in one piece and the special ones first */
  size_t parts; /* of the ring */
  double tolerance;
  size_t count;
  cluster *clusters;
} spectrum;
/* A special cluster's root is not a function of the matrix. */
static inline bool cluster_is_special(const spectrum *s, const cluster *c) {
  return c->is_zero || (c->is_negative && s->parts != 2);
}
/* The change of a's matrices that its rounding may have caused. */
double rounding_of(ga_mv a, matrices m);
bool touches_negative_axis(work *w, cmatrix t, double size, double tolerance);
spectrum spectrum_of(work *w, schur form, size_t parts, double tolerance);
/* The matrix acts on the columns of `right` as `t`, and right * left projects onto them. */
typedef struct invariant_part {
  cmatrix right, left, t;
} invariant_part;
bool spectrum_part(work *w, const spectrum *s, size_t first, size_t count, invariant_part *part);

/* jordan.c: Jordan chains over the ring, longest first. A chain's columns start with its top.
 * Over H a real eigenvalue's chain is two complex ones, side by side. */
typedef struct chains {
  cmatrix right, left;
  size_t count, copies;
  size_t *length, *first;
} chains;
bool jordan_chains(work *w, const spectrum *s, size_t index, invariant_part part, chains *found);

/* Adds to `top` the projection of the coordinate vector that lies most within the space, which
 * keeps real spaces real, and takes it out of the space. */
void pick_top(work *w, cmatrix space, cmatrix top);
/* The second column of the quaternions whose first column is `from`. */
void quaternion_partner(cmatrix to, cmatrix from);

/* spectral.c: the roots of a, which has no null part, inside one subalgebra */
typedef enum verdict { ROOT_FOUND, ROOT_NONE, ROOT_UNSURE } verdict;
typedef struct root_plan root_plan;
verdict plan_roots(work *w, ga_mv a, const span *room, bool all_signs, root_plan **plan);
/* Bit i of a choice flips one sign. Choice 0 is the principal root if there is one. */
size_t plan_sign_count(const root_plan *plan);
bool plan_is_principal(const root_plan *plan);
/* Choice 0, checked. */
ga_mv plan_first_root(const root_plan *plan);
/* A negative eigenvalue that has no partner, which rules out a real root; 0 if there is none. */
double unpaired_eigenvalue(work *w, ga_mv a);
ga_mv plan_root(work *w, const root_plan *plan, uint64_t choice, bool *isolated);

/* room.c: roots that need more blades than a generates */
bool root_with_unit(work *w, ga_mv a, const span *ambient, ga_mv *x);
verdict plan_with_room(work *w, ga_mv a, span start, const span *ambient, bool all_signs,
                       root_plan **plan);

/* sqrt.c: within about 1e-8 of -1, a motor's principal root is so large that no rounding of it
 * satisfies the equation. The motor without its negligible terms has a root that does. */
bool without_negligible_turn(work *w, ga_mv a, ga_mv *near);

/* rotor.c */
bool rotor_root(work *w, ga_mv a, ga_mv *x);
ga_mv rotor_polish(work *w, ga_mv x, ga_mv a);

/* commutant.c: the sums of `blades`, in coefficient order, that commute with a */
typedef struct commutant {
  const blade *blades;
  cmatrix onto; /* the orthogonal projector */
} commutant;
/* The room holds a and the blades. */
commutant commutant_of(work *w, ga_mv a, const span *room, const blade *blades, size_t count);
/* The same, where a commutator of this length counts as zero. */
commutant commutant_within(work *w, ga_mv a, const span *room, const blade *blades, size_t count,
                           double cutoff);
ga_mv commutant_nearest(work *w, const commutant *c, ga_mv wish);
/* In [-1, 1), and the same on every run. */
double next_uniform(uint64_t *state);
ga_mv commutant_member(work *w, const commutant *c, ga_algebra algebra, uint64_t *state);

/* null_roots.c, search.c: with null vectors, where the body's root does not extend */
bool root_in_commutant(work *w, ga_mv a, bool even, ga_mv body_root, ga_mv *x);
/* The idempotent on whose range a is nilpotent. */
bool nilpotent_range(work *w, ga_mv a, ga_mv *projector);
/* For a nilpotent a: a root in c and in the range of the projector. The result is unchecked. */
bool search_root(work *w, ga_mv a, const span *room, const commutant *c, ga_mv projector,
                 int starts, ga_mv *x);

#endif
