/* Roots, exponentials and logarithms of tiny matrices, one in each lane. A lane stops when it has
 * converged, so its result does not depend on its neighbours. */
#ifndef GA_BLOCK_FUNCTIONS_H
#define GA_BLOCK_FUNCTIONS_H

#include "kernels/lanes/block_polynomials.h"
#include "kernels/lanes/elementary.h"

/* A tangent's error grows with the condition number of the cosine. */
#define KERNEL_TANGENT_CONDITION2 0x1p20
/* The closed form divides by sums of roots, which must be this far from zero. */
#define KERNEL_ROOT_MARGIN 0x1p-18
/* Over C an eigenvalue may come this much nearer to the axis, since only its side matters. */
#define KERNEL_ROOT_SIDE 0x1p-10
/* The inverse of an iterate is large where an eigenvalue is near the negative axis. */
#define KERNEL_ITERATE_CONDITION2 0x1p22
/* The first iterate is A itself, whose small eigenvalues do less harm. */
#define KERNEL_ROOT_CONDITION2 0x1p44
/* The iteration converges quadratically, so a step is the square root of the error that it leaves.
 */
#define KERNEL_ROOT_STEP2 0x1p-54
/* The roots within a logarithm may be rougher, since its own check follows. */
#define KERNEL_LOG_RESIDUAL (1024 * DBL_EPSILON)
/* That check: far within the promise, and far above the residual of a well-conditioned logarithm.
 */
#define KERNEL_EXP_RESIDUAL 0x1p-38
/* Past this, the careful path carries the result's exponent apart, and knows closed forms. */
#define KERNEL_EXP_NORM2_MOST 0x1p12
enum {
  /* Enough for an eigenvalue at an angle of 2^-11 from the negative axis. */
  KERNEL_ROOT_STEPS = 16,
  /* Enough for any input within the range of the kernels. */
  KERNEL_LOG_ROOTS = 10
};

typedef struct block_shape {
  int size, parts;
  void (*product)(vec *restrict x, const vec *a, const vec *b);
  void (*inverse)(vec *a);
} block_shape;

GA_INLINE int length_of(block_shape s) {
  return s.size * s.size * s.parts;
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

GA_INLINE void complex_root(vec *x, const vec *z) {
  const vec larger = root(0.5 * (root(squares(z, 2)) + magnitude(z[0])));
  const vec smaller = keep(larger > 0, 0.5 * z[1] / larger);
  const bits right = z[0] >= 0;
  x[1] = pick(right, smaller, pick(z[1] < 0, -larger, larger));
  x[0] = pick(right, larger, magnitude(smaller));
}

/* The principal root of a block with two eigenvalues. With a = h + v and v^2 = q, both central,
 * it is t/2 + v/t, where t is the sum of the roots of h +- sqrt(q). Returns the lanes whose
 * eigenvalues are clear of the negative axis by the measure `margin`. */
GA_INLINE bits block_root_2(vec *x, const vec *a, vec margin, int m, int d) {
  if (m == 2 && d == 2) {
    const vec h[2] = {0.5 * (a[0] + a[6]), 0.5 * (a[1] + a[7])};
    const vec v[2] = {0.5 * (a[0] - a[6]), 0.5 * (a[1] - a[7])};
    vec q[2], up[2], down[2], reciprocal[2];
    entry_product(q, v, v, 2);
    entry_add_product(q, 1, a + 2, a + 4, 2);
    complex_root(q, q);
    complex_root(up, (vec[]){h[0] + q[0], h[1] + q[1]});
    complex_root(down, (vec[]){h[0] - q[0], h[1] - q[1]});
    const vec t[2] = {up[0] + down[0], up[1] + down[1]};
    entry_inverse(reciprocal, t, 2);
    entry_product(q, v, reciprocal, 2);
    entry_product(x + 2, a + 2, reciprocal, 2);
    entry_product(x + 4, a + 4, reciprocal, 2);
    UNROLL
    for (int i = 0; i < 2; i++) {
      x[i] = 0.5 * t[i] + q[i];
      x[6 + i] = 0.5 * t[i] - q[i];
    }
    const vec side = margin * KERNEL_ROOT_SIDE; /* over C, only t and the side of the axis matter */
    return (squares(t, 2) > margin) & (squares(up, 2) > margin) & (squares(down, 2) > margin) &
           (up[0] * up[0] > side) & (down[0] * down[0] > side);
  }
  const vec h = m == 2 ? 0.5 * (a[0] + a[3]) : a[0], v = m == 2 ? 0.5 * (a[0] - a[3]) : splat(0);
  const vec q = m == 2 ? fused(v, v, a[1] * a[2]) : d == 1 ? splat(0) : -squares(a + 1, d - 1);
  const vec s = root(fused(h, h, -q)), t2 = 2 * pick(h < 0, q / (h - s), h + s);
  const vec t = root(t2), reciprocal = 1 / t;
  UNROLL
  for (int i = 1; i < m * m * d; i++)
    x[i] = a[i] * reciprocal;
  x[0] = 0.5 * t + v * reciprocal;
  if (m == 2)
    x[3] = 0.5 * t - v * reciprocal;
  return (t2 > margin) & (s > margin);
}

/* The lanes in which a real 4 x 4 matrix shows a negative eigenvalue: det(a + t) is negative for
 * some t. They would run through every step of the iteration, and hold up the others. */
GA_INLINE bits shows_negative_eigenvalue(const vec *a) {
  static const double shifts[] = {0,    0.08, 0.17, 0.27, 0.38, 0.5,
                                  0.63, 0.77, 0.92, 1.08, 1.25, 1.45};
  vec sums[4];
  bits found = {0};
  minor_sums_4(sums, a, 1);
  if (!lanes_of((sums[0] < 0) | (sums[1] < 0) | (sums[2] < 0) | (sums[3] < 0)))
    return found;
  UNROLL
  for (size_t i = 0; i < COUNT_OF(shifts); i++) {
    const vec t = splat(shifts[i]);
    found |= fused(fused(fused(sums[0] + t, t, sums[1]), t, sums[2]), t, sums[3]) < -0x1p-30;
  }
  return found;
}

#define PICK_EVEN(i, s) ((i) & ~1)
#define PICK_ODD(i, s) ((i) | 1)
#define PICK_ALTERNATE(i, s) ((i) % 2 * LANES + (i))

/* Inverts y and z. A lone column fills every lane, so one inverse then does both, side by side. */
GA_INLINE void invert_both(block_shape s, vec *y_inverse, vec *z_inverse, const vec *y,
                           const vec *z, bool is_lone) {
  const int length = length_of(s);
  if (!is_lone) {
    copy(y_inverse, y, length);
    s.inverse(y_inverse);
    copy(z_inverse, z, length);
    s.inverse(z_inverse);
    return;
  }
  for (int i = 0; i < length; i++)
    y_inverse[i] = SHUFFLE(y[i], z[i], PICK_ALTERNATE, 0);
  s.inverse(y_inverse);
  for (int i = 0; i < length; i++) {
    z_inverse[i] = SHUFFLE(y_inverse[i], y_inverse[i], PICK_ODD, 0);
    y_inverse[i] = SHUFFLE(y_inverse[i], y_inverse[i], PICK_EVEN, 0);
  }
}

GA_INLINE bool has_equal_neighbours(const vec *a, int length) {
  for (int i = 0; i < length; i++)
    if (lanes_of(a[i] != xor_lanes(a[i], 1)))
      return false;
  return true;
}

/* The Denman-Beavers iteration, scaled by norms (Higham, Functions of Matrices, section 6.3).
 * Near the negative axis some iterate is ill-conditioned, which fails the lane. */
GA_INLINE bits iterated_root(block_shape s, vec *y, const vec *a, vec norm, bits active) {
  vec z[LAYOUT_BLADES], y_inverse[LAYOUT_BLADES], z_inverse[LAYOUT_BLADES];
  const int length = length_of(s);
  scale_into(s, y, a, 1 / norm);
  clear(z, length);
  add_scalar(s, z, splat(1));
  copy(z_inverse, z, length);
  if (s.parts == 1)
    active &= ~shows_negative_eigenvalue(y);
  const bool is_lone = has_equal_neighbours(y, length);
  if (is_lone)
    active |= (bits)xor_lanes((vec)active, 1);
  bits converged = {0}, scaling = active;
  for (int step = 0; step < KERNEL_ROOT_STEPS && lanes_of(active); step++) {
    if (step) {
      invert_both(s, y_inverse, z_inverse, y, z, is_lone);
    } else {
      copy(y_inverse, y, length);
      s.inverse(y_inverse);
    }
    const vec y2 = squares(y, length), z2 = squares(z, length);
    const vec y_inverse2 = squares(y_inverse, length), z_inverse2 = squares(z_inverse, length);
    active &= y_inverse2 < (step ? KERNEL_ITERATE_CONDITION2 : KERNEL_ROOT_CONDITION2);
    const vec mu = pick(scaling, root(root(root(y_inverse2 * z_inverse2 / (y2 * z2)))), splat(1));
    const vec own = 0.5 * mu, other = 0.5 / mu;
    vec change[2] = {{0}};
    UNROLL
    for (int i = 0; i < length; i++) {
      const vec next = fused(own, y[i], other * z_inverse[i]);
      change[i % 2] = fused(next - y[i], next - y[i], change[i % 2]);
      y[i] = pick(active, next, y[i]);
      z[i] = fused(own, z[i], other * y_inverse[i]);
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
  const int length = length_of(s);
  const vec margin = norm * KERNEL_ROOT_MARGIN;
  bits ok = length <= 8 ? block_root_2(x, a, margin, s.size, s.parts)
                        : iterated_root(s, x, a, norm, active);
  vec residual[LAYOUT_BLADES];
  s.product(residual, x, x);
  UNROLL
  for (int i = 0; i < length_of(s); i++)
    residual[i] -= a[i];
  const vec x2 = squares(x, length);
  const vec allowed = x2 * tolerance;
  return ok & (squares(residual, length) <= allowed * allowed) &
         (allowed < EQUATION_TOLERANCE * norm);
}

/* x = c[0] + c[1] a + ... + c[3 * thirds - 1] a^(3 * thirds - 1), by Paterson and Stockmeyer's
 * rule. */
GA_INLINE void block_series(block_shape s, vec *x, const vec *a, const double *c, int thirds) {
  vec a2[LAYOUT_BLADES], a3[LAYOUT_BLADES], carried[LAYOUT_BLADES];
  s.product(a2, a, a);
  s.product(a3, a2, a);
  clear(carried, length_of(s));
  for (int k = 3 * thirds - 3; k >= 0; k -= 3) {
    UNROLL
    for (int i = 0; i < length_of(s); i++)
      x[i] = fused(splat(c[k + 2]), a2[i], fused(splat(c[k + 1]), a[i], carried[i]));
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
  vec scaled[LAYOUT_BLADES], other[LAYOUT_BLADES];
  const vec norm2 = squares(a, length_of(s));
  active &= norm2 < KERNEL_EXP_NORM2_MOST;
  vec halvings = pick(active & (norm2 > 0.25), power_below(4 * root(norm2)), splat(1));
  scale_into(s, scaled, a, 1 / halvings);
  block_series(s, other, scaled, inverse_factorial, 5);
  s.product(a, other, scaled);
  for (; lanes_of(halvings > 1); halvings *= 0.5) {
    s.product(other, a, a);
    UNROLL
    for (int i = 0; i < length_of(s); i++)
      a[i] = pick(halvings > 1, fused(splat(2), a[i], other[i]), a[i]);
  }
  return active;
}

/* Replaces a by its cosine, sine or tangent: `sign` is 1 for the hyperbolic ones and -1 otherwise.
 * A series, then the double-angle formulas, on cos - 1 so that a small angle keeps its digits. */
GA_INLINE bits block_trigonometric(block_shape s, vec *a, trigonometric_part part, double sign,
                                   bits active) {
  vec scaled[LAYOUT_BLADES], square[LAYOUT_BLADES], pair[2][LAYOUT_BLADES];
  vec *const cosine = pair[0], *const sine = pair[1];
  const int length = length_of(s);
  const vec norm2 = squares(a, length);
  active &= norm2 < KERNEL_EXP_NORM2_MOST;
  vec halvings = pick(active & (norm2 > 1), power_below(2 * root(norm2)), splat(1));
  scale_into(s, scaled, a, 1 / halvings);
  s.product(square, scaled, scaled);
  scale_into(s, square, square, splat(sign));
  _Pragma("GCC unroll 1") for (int i = 0; i < 2; i++) {
    block_series(s, a, square, i ? inverse_odd_factorials : inverse_even_factorials, 3);
    s.product(pair[i], a, i ? scaled : square);
  }
  for (; lanes_of(halvings > 1); halvings *= 0.5) {
    s.product(square, sine, sine);
    s.product(scaled, sine, cosine);
    UNROLL
    for (int i = 0; i < length; i++) {
      sine[i] = pick(halvings > 1, 2 * (sine[i] + scaled[i]), sine[i]);
      cosine[i] = pick(halvings > 1, 2 * sign * square[i], cosine[i]);
    }
  }
  add_scalar(s, cosine, splat(1));
  if (part != TANGENT_PART) {
    copy(a, pair[part == SINE_PART], length);
    return active;
  }
  const vec pair2 = squares(cosine, length) + squares(sine, length);
  s.inverse(cosine);
  s.product(a, sine, cosine);
  return active & (pair2 * squares(cosine, length) < KERNEL_TANGENT_CONDITION2);
}

/* Whether factor * exp(logarithm) is `wanted`. */
GA_INLINE bits exp_gives(block_shape s, const vec *logarithm, vec factor, const vec *wanted,
                         bits active) {
  vec x[LAYOUT_BLADES];
  copy(x, logarithm, length_of(s));
  active &= block_expm1(s, x, active);
  add_scalar(s, x, splat(1));
  UNROLL
  for (int i = 0; i < length_of(s); i++)
    x[i] = fused(x[i], factor, -wanted[i]);
  const double allowed2 = KERNEL_EXP_RESIDUAL * KERNEL_EXP_RESIDUAL;
  return active & (squares(x, length_of(s)) <= allowed2 * squares(wanted, length_of(s)));
}

/* Replaces v by log(scalar + v): roots until v is small beside the scalar, then the series of
 * 2 atanh(v / (2 scalar + v)) (Higham, section 11.3). `shift` takes the real multiple of 1. */
GA_INLINE bits block_log(block_shape s, vec *v, vec scalar, vec norm, bits active, vec *shift) {
  vec a[LAYOUT_BLADES], x[LAYOUT_BLADES], z[LAYOUT_BLADES], roots = splat(1);
  const int length = length_of(s);
  vec original[LAYOUT_BLADES];
  copy(original, v, length_of(s));
  add_scalar(s, original, scalar);
  for (int step = 0;; step++) {
    const bits far = active & ~((scalar > 0) & (squares(v, length) < 0.125 * scalar * scalar));
    if (step == KERNEL_LOG_ROOTS)
      active &= ~far;
    if (!lanes_of(far & active))
      break;
    copy(a, v, length_of(s));
    add_scalar(s, a, scalar);
    active &= ~far | checked_root(s, x, a, norm, far, KERNEL_LOG_RESIDUAL);
    norm = root(squares(x, length));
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
  block_series(s, x, a, odd_reciprocals, 4);
  s.product(v, x, z);
  scale_into(s, v, v, 2 * roots);
  *shift = keep(active, roots * logarithm_of(scalar, scalar - 1));
  for (; lanes_of(roots > 1); roots *= 0.5)
    scalar = pick(roots > 1, scalar * scalar, scalar);
  return active & exp_gives(s, v, scalar, original, active);
}

#endif
