/* Roots, exponentials and logarithms of tiny matrices, one in each lane. A lane stops when it has
 * converged, so its result does not depend on its neighbours. */
#ifndef GA_ANALYTIC_H
#define GA_ANALYTIC_H

#include "kernels/blocks.h"

typedef struct block_shape {
  int size, parts;
  bool is_dual;
  void (*product)(vec *restrict x, const vec *a, const vec *b);
  void (*inverse)(vec *a);
} block_shape;

/* The vectors that decide convergence: all but a dual quaternion's null part. */
GA_INLINE int body_length(block_shape s) {
  return s.size * s.size * s.parts;
}

GA_INLINE int length_of(block_shape s) {
  return s.is_dual ? 8 : body_length(s);
}

GA_INLINE void add_scalar(block_shape s, vec *a, vec scalar) {
  UNROLL
  for (int i = 0; i < s.size; i++)
    a[i * (s.size + 1) * s.parts] += scalar;
}

GA_INLINE void scale_into(block_shape s, vec *x, const vec *a, vec factor) {
  UNROLL
  for (int i = 0; i < length_of(s); i++)
    x[i] = a[i] * factor;
}

GA_INLINE void copy_where(block_shape s, bits where, vec *x, const vec *a) {
  UNROLL
  for (int i = 0; i < length_of(s); i++)
    x[i] = pick(where, a[i], x[i]);
}

/* The Denman-Beavers iteration, scaled by norms (Higham, Functions of Matrices, section 6.3).
 * Near the negative axis some iterate is ill-conditioned, which fails the lane. */
GA_INLINE bits iterated_root(block_shape s, vec *y, const vec *a, vec norm, bits active) {
  vec z[KERNEL_BLADES], y_inverse[KERNEL_BLADES], z_inverse[KERNEL_BLADES];
  const int length = length_of(s);
  scale_into(s, y, a, 1 / norm);
  clear(z, length);
  add_scalar(s, z, splat(1));
  copy(z_inverse, z, length);
  bits converged = {0}, scaling = active;
  for (int step = 0; step < KERNEL_ROOT_STEPS && lanes_of(active); step++) {
    copy(y_inverse, y, length);
    s.inverse(y_inverse);
    if (step) {
      copy(z_inverse, z, length);
      s.inverse(z_inverse);
    }
    const vec y2 = squares(y, length), z2 = squares(z, length);
    const vec y_inverse2 = squares(y_inverse, length), z_inverse2 = squares(z_inverse, length);
    active &= y_inverse2 < (step ? KERNEL_ITERATE_CONDITION2 : KERNEL_ROOT_CONDITION2);
    const vec mu = pick(scaling, root(root(root(y_inverse2 * z_inverse2 / (y2 * z2)))), splat(1));
    const vec own = 0.5 * mu, other = 0.5 / mu;
    vec change[2] = {{0}};
    UNROLL
    for (int i = 0; i < length; i++) {
      const vec next = own * y[i] + other * z_inverse[i];
      change[i % 2] += (next - y[i]) * (next - y[i]);
      y[i] = pick(active, next, y[i]);
      z[i] = own * z[i] + other * y_inverse[i];
    }
    const vec moved = change[0] + change[1];
    converged |= active & (moved < KERNEL_ROOT_STEP2 * y2);
    scaling &= moved > 0x1p-10 * y2;
    active &= ~converged;
  }
  scale_into(s, y, y, root(norm));
  return converged;
}

/* `norm` is the size of the whole multivector, against which a block may be negligible. */
GA_INLINE bits checked_root(block_shape s, vec *x, const vec *a, vec norm, bits active,
                            double tolerance) {
  const int body = body_length(s);
  const vec margin = norm * KERNEL_ROOT_MARGIN;
  bits ok = s.is_dual   ? dual_root(x, a, margin)
            : body <= 8 ? block_root_2(x, a, margin, s.size, s.parts)
                        : iterated_root(s, x, a, norm, active);
  vec residual[KERNEL_BLADES];
  s.product(residual, x, x);
  UNROLL
  for (int i = 0; i < length_of(s); i++)
    residual[i] -= a[i];
  const vec x2 = squares(x, body);
  const vec allowed = x2 * tolerance;
  if (s.is_dual)
    ok &= squares(residual + 4, 4) * x2 <= allowed * allowed * squares(x + 4, 4);
  return ok & (squares(residual, body) <= allowed * allowed) &
         (allowed < EQUATION_TOLERANCE * norm);
}

/* x = c[0] + c[1] a + ... + c[3 * thirds - 1] a^(3 * thirds - 1), by Paterson and Stockmeyer's
 * rule. */
GA_INLINE void block_series(block_shape s, vec *x, const vec *a, const double *c, int thirds) {
  vec a2[KERNEL_BLADES], a3[KERNEL_BLADES], carried[KERNEL_BLADES];
  s.product(a2, a, a);
  s.product(a3, a2, a);
  clear(carried, length_of(s));
  for (int k = 3 * thirds - 3; k >= 0; k -= 3) {
    UNROLL
    for (int i = 0; i < length_of(s); i++)
      x[i] = carried[i] + c[k + 1] * a[i] + c[k + 2] * a2[i];
    add_scalar(s, x, splat(c[k]));
    if (k)
      s.product(carried, x, a3);
  }
}

/* Replaces a by exp(a) - 1, which keeps a small a to full relative accuracy. Scaling and squaring
 * (Higham, section 10.3). */
GA_INLINE bits block_expm1(block_shape s, vec *a, bits active) {
  static const double inverse_factorial[15] = {1,
                                               1. / 2,
                                               1. / 6,
                                               1. / 24,
                                               1. / 120,
                                               1. / 720,
                                               1. / 5040,
                                               1. / 40320,
                                               1. / 362880,
                                               1. / 3628800,
                                               1. / 39916800,
                                               1. / 479001600,
                                               1. / 6227020800,
                                               1. / 87178291200,
                                               1. / 1307674368000};
  vec scaled[KERNEL_BLADES], other[KERNEL_BLADES];
  const vec norm2 = squares(a, body_length(s));
  active &= norm2 < KERNEL_EXP_NORM2_MOST;
  vec halvings = pick(active & (norm2 > 0.25), power_below(4 * root(norm2)), splat(1));
  scale_into(s, scaled, a, 1 / halvings);
  block_series(s, other, scaled, inverse_factorial, 5);
  s.product(a, other, scaled);
  for (; lanes_of(halvings > 1); halvings *= 0.5) {
    s.product(other, a, a);
    UNROLL
    for (int i = 0; i < length_of(s); i++)
      a[i] = pick(halvings > 1, other[i] + 2 * a[i], a[i]);
  }
  return active;
}

/* Whether factor * exp(logarithm) is `wanted`. */
GA_INLINE bits exp_gives(block_shape s, const vec *logarithm, vec factor, const vec *wanted,
                         bits active) {
  vec x[KERNEL_BLADES];
  copy(x, logarithm, length_of(s));
  active &= block_expm1(s, x, active);
  add_scalar(s, x, splat(1));
  UNROLL
  for (int i = 0; i < length_of(s); i++)
    x[i] = x[i] * factor - wanted[i];
  const double allowed2 = KERNEL_EXP_RESIDUAL * KERNEL_EXP_RESIDUAL;
  if (s.is_dual)
    active &= squares(x + 4, 4) <= allowed2 * squares(wanted + 4, 4);
  return active & (squares(x, body_length(s)) <= allowed2 * squares(wanted, body_length(s)));
}

/* Replaces v by log(scalar + v): roots until v is small beside the scalar, then the series of
 * 2 atanh(v / (2 scalar + v)) (Higham, section 11.3). `shift` takes the real multiple of 1. */
GA_INLINE bits block_log(block_shape s, vec *v, vec scalar, vec norm, bits active, vec *shift) {
  static const double odd_reciprocal[12] = {1,       1. / 3,  1. / 5,  1. / 7,  1. / 9,  1. / 11,
                                            1. / 13, 1. / 15, 1. / 17, 1. / 19, 1. / 21, 1. / 23};
  vec a[KERNEL_BLADES], x[KERNEL_BLADES], z[KERNEL_BLADES], roots = splat(1);
  const int body = body_length(s);
  vec original[KERNEL_BLADES];
  copy(original, v, length_of(s));
  add_scalar(s, original, scalar);
  for (int step = 0;; step++) {
    const bits far = active & ~((scalar > 0) & (squares(v, body) < 0.125 * scalar * scalar));
    if (step == KERNEL_LOG_ROOTS)
      active &= ~far;
    if (!lanes_of(far & active))
      break;
    copy(a, v, length_of(s));
    add_scalar(s, a, scalar);
    active &= ~far | checked_root(s, x, a, norm, far, KERNEL_LOG_RESIDUAL);
    norm = root(squares(x, body));
    vec mean = splat(0);
    UNROLL
    for (int i = 0; i < s.size; i++)
      mean += x[i * (s.size + 1) * s.parts] / s.size;
    add_scalar(s, x, -mean);
    copy_where(s, far, v, x);
    scalar = pick(far, mean, scalar);
    roots = pick(far, 2 * roots, roots);
  }
  copy(a, v, length_of(s));
  add_scalar(s, a, 2 * scalar);
  s.inverse(a);
  s.product(z, v, a);
  s.product(a, z, z);
  block_series(s, x, a, odd_reciprocal, 4);
  s.product(v, x, z);
  scale_into(s, v, v, 2 * roots);
  for (int lane = 0; lane < LANES; lane++)
    (*shift)[lane] = active[lane] ? roots[lane] * log(scalar[lane]) : 0;
  for (; lanes_of(roots > 1); roots *= 0.5)
    scalar = pick(roots > 1, scalar * scalar, scalar);
  return active & exp_gives(s, v, scalar, original, active);
}

#endif
