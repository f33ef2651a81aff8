/* Each function from coefficients to coefficients, for each shape of small matrix. */
#include "kernels/lanes/layouts.h"

#include "kernels/lanes/block_functions.h"
#include "kernels/lanes/block_polynomials.h"

/* A root from the Schur form has about this residual, against its length squared. */
#define KERNEL_ROOT_RESIDUAL (32 * DBL_EPSILON)
/* Minors that cancel by more leave the determinant too few digits. */
#define KERNEL_DET_LEAST 0x1p-12
/* A rest this small beside its scalar loses two digits in a root, so it is computed apart. */
#define SMALL_REST 0x1p-6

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

GA_INLINE vec *slot_in(const vec *group, const layout *map, int slot) {
  return (vec *)((const char *)group + map->offset[slot]);
}

/* Returns the sum of the squares of the coefficients. */
GA_INLINE vec to_matrices(block_shape s, int count, const layout *map, const vec *group,
                          vec *matrices, bool with_scalar) {
  vec slots[LAYOUT_BLADES];
  UNROLL
  for (int i = 0; i < count; i++)
    slots[i] = *slot_in(group, map, i) * map->sign[i];
  const vec norm2 = squares(slots, count);
  if (!with_scalar)
    slots[0] = splat(0);
  hadamard_slots(slots, count, s.size * s.parts);
  UNROLL
  for (int i = 0; i < count; i++)
    matrices[i] = slots[slot_of_entry(s, i)];
  return norm2;
}

GA_INLINE vec from_matrices(block_shape s, int count, const layout *map, const vec *matrices,
                            vec *group, vec factor) {
  const int row = s.size * s.parts;
  vec slots[LAYOUT_BLADES];
  UNROLL
  for (int i = 0; i < count; i++)
    slots[slot_of_entry(s, i)] = matrices[i];
  hadamard_slots(slots, count, row);
  factor *= (double)row / count;
  UNROLL
  for (int i = 0; i < count; i++) {
    slots[i] *= factor;
    *slot_in(group, map, i) = fused(slots[i], splat(map->sign[i]), splat(0)); /* no negative zero */
  }
  return squares(slots, count);
}

/* Cofactors where they are accurate, and elimination in the other lanes. */
GA_INLINE void quick_inverse_4(block_shape s, vec *a) {
  vec x[LAYOUT_BLADES];
  const bits accurate = cofactor_inverse_4(x, a, s.parts);
  if (!lanes_of(~accurate)) {
    copy(a, x, length_of(s));
    return;
  }
  s.inverse(a);
  copy_where(s, accurate, a, x);
}

GA_INLINE bits layout_inverse(block_shape s, int blocks, const layout *map, const vec *in,
                              vec *out) {
  const int length = length_of(s), count = blocks * length;
  vec a[LAYOUT_BLADES];
  const vec norm2 = to_matrices(s, count, map, in, a, true);
  const bits ok = in_range(norm2);
  UNROLL
  for (int b = 0; b < blocks; b++) {
    if (s.size == 4)
      quick_inverse_4(s, a + b * length);
    else
      block_inverse(a + b * length, s.size, s.parts);
  }
  return ok & (norm2 * from_matrices(s, count, map, a, out, splat(1)) < KERNEL_INVERSE_CONDITION2);
}

/* Whole numbers are left to the exact path once a product could round. */
GA_INLINE bits exact_if_whole(int count, const layout *map, const vec *in, vec bound) {
  const bits small = bound < 0x1p52;
  if (!lanes_of(~small))
    return small;
  bits whole = ~small;
  for (int i = 0; i < count && lanes_of(whole); i++) {
    const vec size = magnitude(*slot_in(in, map, i));
    whole &= (size >= 0x1p52) | ((size + 0x1p52) - 0x1p52 == size);
  }
  return ~whole;
}

GA_INLINE bits layout_polynomial(block_shape s, int blocks, const layout *map, const vec *in,
                                 vec *out) {
  const int length = length_of(s), degree = s.parts == 1 ? s.size : 2 * s.size;
  vec a[LAYOUT_BLADES], c[2][9];
  const vec norm2 = to_matrices(s, blocks * length, map, in, a, true);
  vec typical = root(norm2), bound = splat(1);
  UNROLL
  for (int power = 1; power < degree; power *= 2)
    typical *= typical;
  bits ok = in_range(norm2);
  UNROLL
  for (int b = 0; b < blocks; b++) {
    block_polynomial(c[b], a + b * length, s.size, s.parts);
    /* Over C and H the determinant is a square, but only over C is it computed as one. */
    bits is_accurate =
        magnitude(c[b][degree]) >
        typical * (s.parts == 2 ? KERNEL_DET_LEAST * KERNEL_DET_LEAST : KERNEL_DET_LEAST);
    if (s.parts == 1 && s.size == 2) /* one minor rounds no more than its entries have */
      is_accurate = magnitude(c[b][2]) > typical * 0x1p-30;
    if (s.parts == 1 && s.size == 4 && lanes_of(~is_accurate)) {
      const vec determinant = pivoted_determinant_4(a + b * length);
      c[b][4] = pick(is_accurate, c[b][4], determinant);
      /* The next coefficient must be large, and whole numbers are left to the exact path. */
      is_accurate |= (magnitude(c[b][3]) * root(norm2) > typical * (16 * KERNEL_DET_LEAST)) &
                     (magnitude(determinant) > typical * DBL_EPSILON) &
                     exact_if_whole(blocks * length, map, in, splat(INFINITY));
    }
    ok &= is_accurate;
    bound *= typical * (1 << 2 * degree);
  }
  UNROLL
  for (int k = 0; k <= blocks * degree; k++) {
    vec sum = blocks == 1 ? c[0][k] + 0.0 : splat(0);
    UNROLL
    for (int i = 0; i <= degree; i++)
      if (blocks == 2 && k - i >= 0 && k - i <= degree)
        sum = fused(c[0][i], c[1][k - i], sum);
    out[k * ROW_VECTORS] = sum;
  }
  return ok & exact_if_whole(blocks * length, map, in, bound);
}

GA_INLINE bits layout_complex_polynomial(block_shape s, const layout *map, const vec *in,
                                         vec *out) {
  vec a[LAYOUT_BLADES], sums[10];
  const vec norm2 = to_matrices(s, length_of(s), map, in, a, true);
  vec typical2 = norm2;
  UNROLL
  for (int power = 1; power < s.size; power *= 2)
    typical2 *= typical2;
  minor_sums(sums, a, s.size, 2);
  UNROLL
  for (int i = 0; i < 2 * s.size; i++)
    out[i * ROW_VECTORS] = i / 2 % 2 ? sums[i + 2] : -sums[i + 2];
  return in_range(norm2) &
         (squares(sums + 2 * s.size, 2) > typical2 * (KERNEL_DET_LEAST * KERNEL_DET_LEAST));
}

/* Beside a large scalar h, the root x keeps too few digits of its small part. That part is
 * (a - h) / (x + sqrt(h)), in which nothing cancels. */
GA_INLINE void mend_root_near_scalar(block_shape s, int blocks, const layout *map, const vec *in,
                                     vec *x, bits near, vec *shift) {
  const int length = length_of(s);
  vec rest[LAYOUT_BLADES], sum[LAYOUT_BLADES], small[LAYOUT_BLADES];
  to_matrices(s, blocks * length, map, in, rest, false);
  *shift = keep(near, root(in[0]));
  for (int b = 0; b < blocks; b++) {
    copy(sum, x + b * length, length);
    add_scalar(s, sum, *shift);
    s.inverse(sum);
    s.product(small, rest + b * length, sum);
    copy_where(s, near, x + b * length, small);
  }
}

GA_INLINE bits layout_root(block_shape s, int blocks, const layout *map, const vec *in, vec *out,
                           bits ok) {
  const int length = length_of(s), count = blocks * length;
  vec a[LAYOUT_BLADES], x[LAYOUT_BLADES], shift = splat(0);
  const vec norm2 = to_matrices(s, count, map, in, a, true);
  ok &= in_range(norm2);
  for (int b = 0; b < blocks; b++)
    ok &= checked_root(s, x + b * length, a + b * length, root(norm2), ok, KERNEL_ROOT_RESIDUAL);
  const bits near = ok & (in[0] > 0) & (norm2 < (1 + SMALL_REST * SMALL_REST) * in[0] * in[0]);
  if (count > 1 && lanes_of(near))
    mend_root_near_scalar(s, blocks, map, in, x, near, &shift);
  from_matrices(s, count, map, x, out, splat(1));
  out[0] += shift;
  return ok;
}

GA_INLINE bits layout_exp(block_shape s, int blocks, const layout *map, const vec *in, vec *out,
                          bits ok) {
  const int length = length_of(s), count = blocks * length;
  vec a[LAYOUT_BLADES];
  ok &= in_range(to_matrices(s, count, map, in, a, false) + 1) &
        (magnitude(in[0]) < KERNEL_EXP_SCALAR_MOST);
  const vec factor = exponential_of(keep(ok, in[0]));
  for (int b = 0; b < blocks; b++)
    ok &= block_expm1(s, a + b * length, ok);
  from_matrices(s, count, map, a, out, factor);
  out[0] += factor;
  return ok;
}

GA_INLINE bits layout_log(block_shape s, int blocks, const layout *map, const vec *in, vec *out,
                          bits ok) {
  const int length = length_of(s), count = blocks * length;
  vec a[LAYOUT_BLADES], shifts[2] = {{0}};
  const vec norm2 = to_matrices(s, count, map, in, a, false);
  ok &= in_range(norm2);
  for (int b = 0; b < blocks; b++)
    ok &= block_log(s, a + b * length, in[0], root(norm2), ok, shifts + b);
  const vec shift = blocks == 1 ? shifts[0] : 0.5 * (shifts[0] + shifts[1]);
  for (int b = 0; blocks == 2 && b < 2; b++)
    add_scalar(s, a + b * length, shifts[b] - shift);
  from_matrices(s, count, map, a, out, splat(1));
  out[0] += shift;
  return ok;
}

GA_INLINE bits layout_trigonometric(block_shape s, int blocks, kernel which, const layout *map,
                                    const vec *in, vec *out, bits ok) {
  const int length = length_of(s), count = blocks * length;
  vec a[LAYOUT_BLADES];
  ok &= in_range(to_matrices(s, count, map, in, a, true) + 1);
  _Pragma("GCC unroll 1") for (int b = 0; b < blocks; b++) ok &=
      block_trigonometric(s, a + b * length, kernel_traits[which].part,
                          kernel_traits[which].is_hyperbolic ? 1 : -1, ok);
  from_matrices(s, count, map, a, out, splat(1));
  return ok;
}

GA_INLINE bits layout_run(block_shape s, int blocks, kernel which, const layout *map, const vec *in,
                          vec *out, bits wanted) {
  switch (which) {
  case KERNEL_INV:
    return layout_inverse(s, blocks, map, in, out);
  case KERNEL_SQRT:
    return layout_root(s, blocks, map, in, out, wanted);
  case KERNEL_EXP:
    return layout_exp(s, blocks, map, in, out, wanted);
  case KERNEL_LOG:
    return layout_log(s, blocks, map, in, out, wanted);
  case KERNEL_CHARPOLY:
  case KERNEL_DET:
    return layout_polynomial(s, blocks, map, in, out);
  case KERNEL_COMPLEX_CHARPOLY:
    return s.parts == 2 ? layout_complex_polynomial(s, map, in, out) : (bits){0};
  default:
    return layout_trigonometric(s, blocks, which, map, in, out, wanted);
  }
}

/* These macros only bind constants. */
#define SHAPE(name, m, d)                                                                          \
  static __attribute__((noinline)) void name##_product_apart(vec *restrict x, const vec *a,        \
                                                             const vec *b) {                       \
    block_product(x, a, b, m, d);                                                                  \
  }                                                                                                \
  static void name##_product(vec *restrict x, const vec *a, const vec *b) {                        \
    (m) * (m) * (d) > 8 ? name##_product_apart(x, a, b) : block_product(x, a, b, m, d);            \
  }                                                                                                \
  static void name##_inverse(vec *a) {                                                             \
    block_inverse(a, m, d);                                                                        \
  }                                                                                                \
  LAYOUT(name, 1, m, d)
#define LAYOUT(name, blocks, m, d)                                                                 \
  static bits name##_##blocks(kernel which, const layout *map, const vec *in, vec *out,            \
                              bits wanted) {                                                       \
    const block_shape s = {m, d, name##_product, name##_inverse};                                  \
    return layout_run(s, blocks, which, map, in, out, wanted);                                     \
  }
#define SPLIT_SHAPE(name, m, d) SHAPE(name, m, d) LAYOUT(name, 2, m, d)

SPLIT_SHAPE(real1, 1, 1)
SPLIT_SHAPE(real2, 2, 1)
SPLIT_SHAPE(real4, 4, 1)
SPLIT_SHAPE(quaternion1, 1, 4)
SPLIT_SHAPE(quaternion2, 2, 4)
SHAPE(complex1, 1, 2)
SHAPE(complex2, 2, 2)
SHAPE(complex4, 4, 2)

layout_kernel *kernel_of(const layout *map) {
  static layout_kernel *const by_shape[2][3][3] = {
      {{real1_1, real2_1, real4_1},
       {complex1_1, complex2_1, complex4_1},
       {quaternion1_1, quaternion2_1}},
      {{real1_2, real2_2, real4_2}, {0}, {quaternion1_2, quaternion2_2}}};
  return by_shape[map->blocks - 1][map->parts / 2][map->size / 2];
}
