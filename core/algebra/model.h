/* The three models of d-dimensional space; docs/geometry.md defines them. */
#ifndef GA_MODEL_H
#define GA_MODEL_H

#include "algebra/signature.h"

/* Past this squared distance, a point's coefficients of e+ and e- can no longer differ by 1. */
#define CONFORMAL_DISTANCE2_MOST 0x1p54
/* Up to here, reverse(A) A tells whether A is a versor. */
enum { VERSOR_VECTORS_MOST = 5 };

typedef enum model_kind { NO_MODEL, VECTOR_MODEL, PROJECTIVE_MODEL, CONFORMAL_MODEL } model_kind;

typedef struct model {
  model_kind kind;
  unsigned d;
} model;

/* Cl(d+1,1), whose last two vectors are e+ and e-. */
static inline bool algebra_is_conformal(ga_algebra a) {
  return a.n >= 3 && !a.null && a.negative == blade_bit(a.n - 1);
}

static inline model model_of(ga_algebra a) {
  if (algebra_is_conformal(a))
    return (model){CONFORMAL_MODEL, a.n - 2};
  if (a.negative || a.null > 1 || a.n == a.null)
    return (model){NO_MODEL, 0};
  return (model){a.null ? PROJECTIVE_MODEL : VECTOR_MODEL, a.n - (unsigned)a.null};
}

/* The flat multivectors of a conformal algebra, such as motors and planes, have no part along eo.
 * They form a projective algebra, in which einf = e+ + e- takes the place of e+. */
static inline ga_algebra flat_algebra(ga_algebra conformal) {
  return (ga_algebra){conformal.n - 1, blade_bit(conformal.n - 2), 0};
}

/* The vector of coordinate k, counted from 0. */
static inline blade model_axis(model m, unsigned k) {
  return blade_bit(k + (m.kind == PROJECTIVE_MODEL));
}

/* The numbers in a pose: the position, then the quaternion or the angle. For d = 2 and 3. */
static inline unsigned pose_length(model m) {
  return (m.kind == VECTOR_MODEL ? 0 : m.d) + (m.d == 3 ? 4 : 1);
}

/* What to add to a refusal of a rotation; empty except in the algebra of quaternions. */
const char *quaternion_hint(ga_algebra a);
/* These fail with ga:algebra. The second wants two or three dimensions. */
model require_model(work *w, ga_algebra a);
model require_pose_model(work *w, ga_algebra a);
/* The rows of a versor's matrix. The projective model always has the homogeneous form. */
size_t transform_side(work *w, ga_algebra a, bool is_homogeneous);

#endif
