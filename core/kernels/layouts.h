/* Each operation from coefficients to coefficients, for each shape of matrix. A group is an array
 * of vectors, one for each coefficient, and one more that is zero. */
#ifndef GA_LAYOUTS_H
#define GA_LAYOUTS_H

#include "kernels/analytic.h"

GA_INLINE void hadamard_slots(vec *slots, int count, int row) {
  UNROLL
  for (int stage = 0; stage < 3; stage++) {
    UNROLL
    for (int i = 0; i < count; i++) {
      const int step = row << stage;
      if (step < count && !(i & step)) {
        const vec a = slots[i], b = slots[i + step];
        slots[i] = a + b;
        slots[i + step] = a - b;
      }
    }
  }
}

/* Where the Hadamard transform leaves an entry: see matrix/representation.h. */
GA_INLINE int slot_of_entry(block_shape s, int i) {
  return i ^ i / (s.size * s.parts) % s.size * s.parts;
}

/* Returns the sum of the squares of the coefficients. */
GA_INLINE vec to_matrices(block_shape s, int count, const lane_layout *layout, const vec *group,
                          vec *matrices, bool with_scalar) {
  vec slots[KERNEL_BLADES];
  UNROLL
  for (int i = 0; i < count; i++)
    slots[i] = group[layout->source[i]] * layout->sign[i];
  const vec norm2 = squares(slots, s.is_dual ? 4 : count);
  if (!with_scalar)
    slots[0] = splat(0);
  hadamard_slots(slots, count, s.is_dual ? count : s.size * s.parts);
  UNROLL
  for (int i = 0; i < count; i++)
    matrices[i] = slots[slot_of_entry(s, i)];
  return norm2;
}

GA_INLINE vec from_matrices(block_shape s, int count, const lane_layout *layout,
                            const vec *matrices, vec *group, vec factor) {
  const int row = s.is_dual ? count : s.size * s.parts;
  vec slots[KERNEL_BLADES];
  UNROLL
  for (int i = 0; i < count; i++)
    slots[slot_of_entry(s, i)] = matrices[i];
  hadamard_slots(slots, count, row);
  factor *= (double)row / count;
  UNROLL
  for (int i = 0; i < count; i++) {
    slots[i] *= factor;
    group[layout->source[i]] = slots[i] * layout->sign[i] + 0.0; /* no negative zero */
  }
  return squares(slots, s.is_dual ? 4 : count);
}

/* Also false for NaN and Inf. */
GA_INLINE bits in_range(block_shape s, vec norm2, const vec *matrices) {
  const bits ok = (norm2 > KERNEL_NORM2_LEAST) & (norm2 < KERNEL_NORM2_MOST);
  return s.is_dual ? ok & (squares(matrices + 4, 4) < KERNEL_NORM2_MOST) : ok;
}

/* Cofactors where they are accurate, and elimination in the other lanes. */
GA_INLINE void quick_inverse_4(block_shape s, vec *a) {
  vec x[KERNEL_BLADES];
  const bits accurate = cofactor_inverse_4(x, a, s.parts);
  if (!lanes_of(~accurate)) {
    copy(a, x, length_of(s));
    return;
  }
  s.inverse(a);
  copy_where(s, accurate, a, x);
}

GA_INLINE bits layout_inverse(block_shape s, int blocks, const lane_layout *layout, const vec *in,
                              vec *out) {
  const int length = length_of(s), count = blocks * length;
  vec a[KERNEL_BLADES];
  const vec norm2 = to_matrices(s, count, layout, in, a, true);
  const bits ok = in_range(s, norm2, a);
  UNROLL
  for (int b = 0; b < blocks; b++) {
    if (s.is_dual)
      dual_inverse(a);
    else if (s.size == 4)
      quick_inverse_4(s, a + b * length);
    else
      block_inverse(a + b * length, s.size, s.parts);
  }
  return ok &
         (norm2 * from_matrices(s, count, layout, a, out, splat(1)) < KERNEL_INVERSE_CONDITION2);
}

/* Whole numbers are left to the exact path once a product could round. */
GA_INLINE bits exact_if_whole(int count, const lane_layout *layout, const vec *in, vec bound) {
  const bits small = bound < 0x1p52;
  if (!lanes_of(~small))
    return small;
  bits whole = ~small;
  for (int i = 0; i < count; i++) {
    const vec size = magnitude(in[layout->source[i]]);
    whole &= (size >= 0x1p52) | ((size + 0x1p52) - 0x1p52 == size);
  }
  return ~whole;
}

GA_INLINE bits layout_polynomial(block_shape s, int blocks, const lane_layout *layout,
                                 const vec *in, vec *out) {
  const int length = length_of(s), degree = s.parts == 1 ? s.size : 2 * s.size;
  vec a[KERNEL_BLADES], c[2][9];
  const vec norm2 = to_matrices(s, blocks * length, layout, in, a, true);
  vec typical = root(norm2), bound = splat(1);
  UNROLL
  for (int power = 1; power < degree; power *= 2)
    typical *= typical;
  bits ok = in_range(s, norm2, a);
  UNROLL
  for (int b = 0; b < blocks; b++) {
    block_polynomial(c[b], a + b * length, s.size, s.parts);
    /* Over C and H the determinant is a square, but only over C is it computed as one. */
    ok &= magnitude(c[b][degree]) >
          typical * (s.parts == 2 ? KERNEL_DET_LEAST * KERNEL_DET_LEAST : KERNEL_DET_LEAST);
    bound *= typical * (1 << 2 * degree);
  }
  UNROLL
  for (int k = 0; k <= blocks * degree; k++) {
    vec sum = blocks == 1 ? c[0][k] + 0.0 : splat(0);
    UNROLL
    for (int i = 0; i <= degree; i++)
      if (blocks == 2 && k - i >= 0 && k - i <= degree)
        sum += c[0][i] * c[1][k - i];
    out[k] = sum;
  }
  return ok & exact_if_whole(blocks * length, layout, in, bound);
}

GA_INLINE bits layout_function(block_shape s, int blocks, lane_operation operation,
                               const lane_layout *layout, const vec *in, vec *out, bits ok) {
  const int length = length_of(s), count = blocks * length;
  vec a[KERNEL_BLADES], x[KERNEL_BLADES], factor = splat(1), shifts[2] = {{0}};
  const vec norm2 = to_matrices(s, count, layout, in, a, operation == LANE_SQRT);
  ok &= in_range(s, operation == LANE_EXP ? norm2 + 1 : norm2, a);
  if (operation == LANE_EXP) {
    ok &= magnitude(in[0]) < KERNEL_EXP_SCALAR_MOST;
    for (int lane = 0; lane < LANES; lane++)
      factor[lane] = ok[lane] && in[0][lane] != 0 ? exp(in[0][lane]) : 1;
  }
  for (int b = 0; b < blocks; b++) {
    if (operation == LANE_SQRT)
      ok &= checked_root(s, x + b * length, a + b * length, root(norm2), ok, KERNEL_ROOT_RESIDUAL);
    else if (operation == LANE_EXP)
      ok &= block_expm1(s, a + b * length, ok);
    else
      ok &= block_log(s, a + b * length, in[0], root(norm2), ok, shifts + b);
  }
  const vec shift = blocks == 1 ? shifts[0] : 0.5 * (shifts[0] + shifts[1]);
  for (int b = 0; blocks == 2 && operation == LANE_LOG && b < 2; b++)
    add_scalar(s, a + b * length, shifts[b] - shift);
  from_matrices(s, count, layout, operation == LANE_SQRT ? x : a, out, factor);
  out[0] += operation == LANE_EXP ? factor : shift;
  return ok;
}

typedef bits layout_kernel(lane_operation operation, const lane_layout *layout, const vec *in,
                           vec *out, bits wanted);

GA_INLINE bits layout_run(block_shape s, int blocks, lane_operation operation,
                          const lane_layout *layout, const vec *in, vec *out, bits wanted) {
  switch (operation) {
  case LANE_INV:
    return layout_inverse(s, blocks, layout, in, out);
  case LANE_SQRT:
    return layout_function(s, blocks, LANE_SQRT, layout, in, out, wanted);
  case LANE_EXP:
    return layout_function(s, blocks, LANE_EXP, layout, in, out, wanted);
  case LANE_LOG:
    return layout_function(s, blocks, LANE_LOG, layout, in, out, wanted);
  default:
    return s.is_dual ? (bits){0} : layout_polynomial(s, blocks, layout, in, out);
  }
}

/* These macros only bind constants. */
#define SHAPE(name, m, d, dual)                                                                    \
  static void name##_product(vec *restrict x, const vec *a, const vec *b) {                        \
    (dual) ? dual_product(x, a, b) : block_product(x, a, b, m, d);                                 \
  }                                                                                                \
  static void name##_inverse(vec *a) {                                                             \
    (dual) ? dual_inverse(a) : block_inverse(a, m, d);                                             \
  }                                                                                                \
  LAYOUT(name, 1, m, d, dual)
#define LAYOUT(name, blocks, m, d, dual)                                                           \
  static bits name##_##blocks(lane_operation operation, const lane_layout *layout, const vec *in,  \
                              vec *out, bits wanted) {                                             \
    const block_shape s = {m, d, dual, name##_product, name##_inverse};                            \
    return layout_run(s, blocks, operation, layout, in, out, wanted);                              \
  }
#define SPLIT_SHAPE(name, m, d) SHAPE(name, m, d, false) LAYOUT(name, 2, m, d, false)

SPLIT_SHAPE(r1, 1, 1)
SPLIT_SHAPE(r2, 2, 1)
SPLIT_SHAPE(r4, 4, 1)
SPLIT_SHAPE(h1, 1, 4)
SPLIT_SHAPE(h2, 2, 4)
SHAPE(c1, 1, 2, false)
SHAPE(c2, 2, 2, false)
SHAPE(c4, 4, 2, false)
SHAPE(motor, 1, 4, true)

static layout_kernel *kernel_of(const lane_layout *layout) {
  static layout_kernel *const by_shape[2][3][3] = {
      {{r1_1, r2_1, r4_1}, {c1_1, c2_1, c4_1}, {h1_1, h2_1}},
      {{r1_2, r2_2, r4_2}, {0}, {h1_2, h2_2}}};
  if (!layout->blocks)
    return NULL;
  return layout->is_dual ? motor_1
                         : by_shape[layout->blocks - 1][layout->parts / 2][layout->size / 2];
}

#endif
