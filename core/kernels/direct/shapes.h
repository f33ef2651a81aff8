/* The commonest shapes of column: rotors, motors and points of three dimensions, packed or dense.
 * With the blades known, the compiler unrolls the code for each and keeps it in registers. */
#ifndef GA_SHAPES_H
#define GA_SHAPES_H

#include "kernels/lanes/columns.h"
#include "kernels/tiles/motors.h"

typedef struct shape {
  model_kind space;
  bool is_dense;
  int length;
  uint8_t blades[LAYOUT_BLADES];
  unsigned used; /* a bit for each blade that may be non-zero */
} shape;

enum {
  ROTOR_BLADES = 0x69,
  MOTOR_BLADES = 0x9669,
  CONFORMAL_MOTOR_BLADES = 0x969669,
  VECTOR_BLADES = 0x16,
  POINT_BLADES = 0x6880,
  CONFORMAL_POINT_BLADES = 0x10116,
  POINT_WEIGHT = 14, /* the blade e123 */
  PLUS = 8,          /* the conformal vectors e+ and e- */
  MINUS = 16
};

// clang-format off
static const shape
    no_shape = {0},
    packed_rotor = {VECTOR_MODEL, false, 4, {0, 3, 5, 6}, ROTOR_BLADES},
    packed_plane = {VECTOR_MODEL, false, 3, {3, 5, 6}, ROTOR_BLADES - 1},
    packed_vector = {VECTOR_MODEL, false, 3, {1, 2, 4}, VECTOR_BLADES},
    dense_rotor = {VECTOR_MODEL, true, 8, {ORDER_OF_3}, ROTOR_BLADES},
    dense_vector = {VECTOR_MODEL, true, 8, {ORDER_OF_3}, VECTOR_BLADES},
    packed_motor = {PROJECTIVE_MODEL, false, 8, {0, 3, 5, 9, 6, 10, 12, 15}, MOTOR_BLADES},
    packed_line = {PROJECTIVE_MODEL, false, 6, {3, 5, 9, 6, 10, 12}, MOTOR_BLADES & 0x7FFE},
    packed_point = {PROJECTIVE_MODEL, false, 4, {7, 11, 13, 14}, POINT_BLADES},
    dense_motor = {PROJECTIVE_MODEL, true, 16, {ORDER_OF_4}, MOTOR_BLADES},
    dense_point = {PROJECTIVE_MODEL, true, 16, {ORDER_OF_4}, POINT_BLADES},
    conformal_motor = {CONFORMAL_MODEL, true, 32, {ORDER_OF_5}, CONFORMAL_MOTOR_BLADES},
    conformal_point = {CONFORMAL_MODEL, true, 32, {ORDER_OF_5}, CONFORMAL_POINT_BLADES};
// clang-format on

GA_INLINE bool has_shape(const strip *s, const shape *wanted) {
  bool same = s->length == (size_t)wanted->length && !s->blades == wanted->is_dense;
  for (size_t i = 0; same && s->blades && i < s->length; i++)
    same = s->blades[i] == wanted->blades[i];
  return same;
}

/* A conformal motor has the same coefficient on a blade with e+ and on its twin with e-. */
GA_INLINE bool is_twin(const shape *s, int b) {
  return s->used == CONFORMAL_MOTOR_BLADES && (s->used >> b & 1) && b >= MINUS;
}

/* Fills coefs[blade]. Returns the bits of what should have been zero. */
GA_INLINE bits load_shape(vec *coefs, const shape *s, const strip *from, size_t first) {
  bits strays = {0};
  load_columns(coefs, 1, s->blades, from->data + first * from->stride, from->stride, s->length);
  UNROLL
  for (int b = 0; b < LAYOUT_BLADES; b++) {
    if (is_twin(s, b))
      strays |= (bits)(coefs[b] - coefs[b - MINUS + PLUS]);
    if (s->used >> b & 1)
      continue;
    if (s->is_dense && b < s->length)
      strays |= (bits)coefs[b];
    coefs[b] = splat(0);
  }
  return strays;
}

GA_INLINE void store_shape(vec *coefs, const shape *s, const strip *to, size_t first) {
  UNROLL
  for (int b = MINUS; b < LAYOUT_BLADES; b++)
    if (is_twin(s, b))
      coefs[b] = coefs[b - MINUS + PLUS];
  store_columns(to->data + first * to->stride, to->stride, s->length, coefs, 1, s->blades);
}

/* The blade of a point's coordinate k, and that coordinate from its coefficient or back. */
GA_INLINE int coordinate_blade(int k, model_kind space) {
  return space == PROJECTIVE_MODEL ? 15 ^ 2 << k : 1 << k;
}

GA_INLINE vec coordinate_signed(vec coef, int k, model_kind space) {
  return space == PROJECTIVE_MODEL && k != 1 ? -coef : coef;
}

/* A sum is finite only if its terms are. Input that is not finite makes the result so. */
GA_INLINE bits is_finite(const vec *coefs, unsigned blades) {
  vec sums[2] = {splat(-0.0), splat(-0.0)};
  UNROLL
  for (int b = 0; b < LAYOUT_BLADES; b++)
    if (blades >> b & 1)
      sums[__builtin_popcount(blades >> b) % 2] += coefs[b];
  return magnitude(sums[0] + sums[1]) < INFINITY;
}

/* repeated.c: one motor on many points */
direct_kernel *repeated_kernel_of(const kernel_job *job, model space) PER_SET(repeated_kernel_of);

#endif
