/* Rotors of space are quaternions, and motors are dual quaternions q + epsilon d with epsilon^2 =
 * 0. With q = s + v and r = |v|, a function f of one follows from f and f' at the complex number s
 * + i r. Without `has_dual`, d is neither read nor written. */
#ifndef GA_MOTOR_FORMULAS_H
#define GA_MOTOR_FORMULAS_H

#include "kernels/lanes/elementary.h"

/* This near -1, a motor's translation across its axis would cancel, so it is computed apart. */
#define NEAR_MINUS_ONE 0x1p-4
/* Products of the hyperbolic functions of this much do not overflow. */
#define KERNEL_HYPERBOLIC_MOST 100.0

typedef struct motor {
  vec q[4], d[4];
} motor;

/* The sign of each blade in plan.motor: i, j and k are -e23, e13 and -e12, and epsilon is -e0123.
 */
GA_INLINE vec motor_signed(vec coef, int slot) {
  return slot == 0 || slot == 2 ? coef : -coef;
}

GA_INLINE vec dot3(const vec *a, const vec *b) {
  return fused(a[2], b[2], fused(a[1], b[1], a[0] * b[0]));
}

/* x = sum + a x b */
GA_INLINE void add_cross(vec *x, const vec *sum, const vec *a, const vec *b) {
  UNROLL
  for (int i = 0; i < 3; i++)
    x[i] = fused(a[(i + 1) % 3], b[(i + 2) % 3], fused(-a[(i + 2) % 3], b[(i + 1) % 3], sum[i]));
}

/* f = value + i r ratio, f' = slope + i r slope_ratio, and bend = (slope - ratio) / r^2. */
typedef struct complex_values {
  vec value, ratio, slope, slope_ratio, bend;
} complex_values;

GA_INLINE void motor_from_values(motor *x, const motor *a, complex_values f, bool has_dual) {
  x->q[0] = f.value;
  UNROLL
  for (int i = 1; i < 4; i++)
    x->q[i] = f.ratio * a->q[i];
  if (!has_dual)
    return;
  const vec dot = dot3(a->q + 1, a->d + 1), along = fused(f.slope_ratio, a->d[0], f.bend * dot);
  x->d[0] = fused(f.slope, a->d[0], -f.slope_ratio * dot);
  UNROLL
  for (int i = 1; i < 4; i++)
    x->d[i] = fused(f.ratio, a->d[i], along * a->q[i]);
}

/* Near -1 a root or logarithm magnifies the part of d across the axis by 1/r, and the formula above
 * would cancel along the axis. This takes the two parts apart. Returns the lanes in which the
 * result, as rounded, still satisfies its equation. */
GA_INLINE bits mend_near_minus_one(motor *x, const motor *a, complex_values f, vec r2, bits near,
                                   bool is_root) {
  const vec *v = a->q + 1, *d = a->d + 1, zero[3] = {{0}};
  vec turned[3], across[3], high = splat(0), low = splat(0), terms = splat(0);
  UNROLL
  for (int i = 0; i < 3; i++) { /* Kahan's difference of products */
    const int j = (i + 1) % 3, k = (i + 2) % 3;
    const vec product = d[k] * v[j];
    turned[i] = exactly_fused(d[j], v[k], -product) - exactly_fused(d[k], v[j], -product);
  }
  add_cross(across, zero, v, turned);
  const vec reciprocal = 1 / r2,
            along = fused(f.slope * dot3(v, d), reciprocal, f.slope_ratio * a->d[0]);
  UNROLL
  for (int i = 0; i < 3; i++) {
    x->d[i + 1] = pick(near, fused(f.ratio * reciprocal, across[i], along * v[i]), x->d[i + 1]);
    add_exactly(&high, &low, x->q[i + 1], x->d[i + 1]);
    terms += magnitude(x->q[i + 1] * x->d[i + 1]);
  }
  const vec length2 = f.ratio * f.ratio * r2, s2 = a->q[0] * a->q[0];
  const vec miss = fused(-f.ratio * r2, along, high) + low;
  const vec size2 = s2 + dot3(d, d);
  if (!is_root) /* the rule of analytic/log.c */
    return ~near |
           (dot3(x->d + 1, x->d + 1) * s2 <= MOTOR_LOG_GROWTH_MOST * MOTOR_LOG_GROWTH_MOST * size2);
  const vec doubt =
      pick(magnitude(miss) > terms * (DBL_EPSILON / 4), miss, terms * (DBL_EPSILON / 4));
  const double allowed = EQUATION_TOLERANCE / 8;
  return ~near | (doubt * doubt * s2 <= allowed * allowed * length2 * length2 * size2);
}

GA_INLINE bits motor_from_branch(motor *x, const motor *a, complex_values f, vec r2, bool has_dual,
                                 bool is_root) {
  const vec s = a->q[0];
  const bits near = (s < 0) & (r2 < NEAR_MINUS_ONE * NEAR_MINUS_ONE * s * s);
  motor_from_values(x, a, f, has_dual);
  if (__builtin_expect(!lanes_of(near), true))
    return ~near;
  const bits clear_of_axis = ~near | (r2 > KERNEL_NORM2_LEAST * s * s);
  return has_dual ? clear_of_axis & mend_near_minus_one(x, a, f, r2, near, is_root) : clear_of_axis;
}

GA_INLINE bits motor_inverse(motor *x, const motor *a, bool has_dual) {
  const vec size2 = fused(a->q[0], a->q[0], dot3(a->q + 1, a->q + 1)), reciprocal = 1 / size2;
  const vec slope =
      has_dual ? 2 * reciprocal * fused(a->q[0], a->d[0], dot3(a->q + 1, a->d + 1)) : size2;
  UNROLL
  for (int i = 0; i < 4; i++) {
    const vec factor = i ? -reciprocal : reciprocal;
    x->q[i] = a->q[i] * factor;
    if (has_dual)
      x->d[i] = fused(-slope, a->q[i], a->d[i]) * factor;
  }
  return in_range(size2);
}

/* The root is t/2 + v/t with t^2 = 2 (|q| + s). For s < 0 that sum is r^2 / (|q| - s). */
typedef struct root_sizes {
  vec size, sum, t;
} root_sizes;

GA_INLINE root_sizes root_sizes_of(const motor *a) {
  const vec s = a->q[0], r2 = dot3(a->q + 1, a->q + 1), size = root(fused(s, s, r2));
  vec sum = size + magnitude(s);
  if (lanes_of(s < 0))
    sum = pick(s < 0, r2 / sum, sum);
  return (root_sizes){size, sum, root(2 * sum)};
}

GA_INLINE bits motor_root(motor *x, const motor *a, root_sizes z, bool has_dual) {
  const vec r2 = dot3(a->q + 1, a->q + 1), both = 1 / (z.t * z.size), ratio = z.size * both;
  const complex_values f = {0.5 * z.t, ratio, 0.5 * z.sum * both, -0.5 * both,
                            -both * ratio * ratio};
  return in_range(fused(a->q[0], a->q[0], r2)) & motor_from_branch(x, a, f, r2, has_dual, true);
}

/* Whether q has length 1, given |q|^2 - 1. */
GA_INLINE bits is_unit(vec less_one) {
  return magnitude(less_one) <= ROTOR_TOLERANCE;
}

/* Whether q is orthogonal to d, given `defect` = q . d. */
GA_INLINE bits is_rigid(const motor *a, vec size2, vec defect, double tolerance) {
  return defect * defect <= tolerance * tolerance * size2 * (size2 + dot3(a->d + 1, a->d + 1));
}

/* The logarithm of a rotor is exactly a bivector. A positive number counts as no rotor. */
GA_INLINE bits motor_log(motor *x, const motor *a, bool has_dual) {
  const vec s = a->q[0], r2 = dot3(a->q + 1, a->q + 1), size2 = fused(s, s, r2), r = root(r2);
  const vec less_one = fused(s - 1, s + 1, r2);
  const bits turns = r2 > KERNEL_NORM2_LEAST * KERNEL_NORM2_LEAST * size2;
  const vec divisor = pick(turns, r, s), both = 1 / (divisor * size2);
  const vec per_r = both * size2, reciprocal = both * divisor;
  const vec ratio = pick(turns, angle_of(r, s), splat(1)) * per_r, slope = s * reciprocal;
  const bits unit = is_unit(less_one) & (has_dual ? r2 + dot3(a->d + 1, a->d + 1) > 0 : r2 > 0);
  const vec value = lanes_of(~unit) ? keep(~unit, 0.5 * logarithm_of(size2, less_one)) : splat(0);
  const complex_values f = {value, ratio, slope, -reciprocal,
                            keep(turns, (slope - ratio) * per_r * per_r)};
  const bits ok = in_range(size2) & motor_from_branch(x, a, f, r2, has_dual, false);
  if (has_dual)
    x->d[0] = keep(~(unit & is_rigid(a, splat(1), x->d[0], ROTOR_TOLERANCE)), x->d[0]);
  return ok;
}

/* cos r and (sin r) / r, or their hyperbolic partners, and 1 / r^2 unless r is negligible. */
typedef struct radial_values {
  vec cosine, sinc, r2, per_r2;
} radial_values;

GA_INLINE radial_values radial_values_of(const motor *a, bool hyperbolic) {
  radial_values x = {.r2 = dot3(a->q + 1, a->q + 1)};
  const bits turns = x.r2 > KERNEL_NORM2_LEAST;
  const vec r = root(x.r2), per_r = keep(turns, 1 / r);
  vec sine;
  (hyperbolic ? hyperbolic_pair : sine_and_cosine)(r, &sine, &x.cosine);
  x.sinc = pick(turns, sine * per_r, splat(1));
  x.per_r2 = per_r * per_r;
  return x;
}

GA_INLINE bits motor_exp(motor *x, const motor *a, bool has_dual) {
  const radial_values r = radial_values_of(a, false);
  const vec scale = lanes_of(a->q[0] != 0) ? exponential_of(a->q[0]) : splat(1);
  const vec value = scale * r.cosine, ratio = scale * r.sinc;
  motor_from_values(x, a, (complex_values){value, ratio, value, ratio, (value - ratio) * r.per_r2},
                    has_dual);
  return (magnitude(a->q[0]) < KERNEL_EXP_SCALAR_MOST) &
         (r.r2 < KERNEL_ANGLE_MOST * KERNEL_ANGLE_MOST);
}

GA_INLINE bits motor_trigonometric(motor *x, const motor *a, kernel which, bool has_dual) {
  const bool hyperbolic = kernel_traits[which].is_hyperbolic;
  const double sign = hyperbolic ? 1 : -1;
  const radial_values r = radial_values_of(a, !hyperbolic);
  const vec s = a->q[0];
  vec sine, cosine;
  (hyperbolic ? hyperbolic_pair : sine_and_cosine)(s, &sine, &cosine);
  const vec cos_value = cosine * r.cosine, cos_ratio = sign * sine * r.sinc,
            sin_value = sine * r.cosine, sin_ratio = cosine * r.sinc;
  bits ok = (magnitude(s) < (hyperbolic ? KERNEL_HYPERBOLIC_MOST : KERNEL_ANGLE_MOST)) &
            (root(r.r2) < (hyperbolic ? KERNEL_ANGLE_MOST : KERNEL_HYPERBOLIC_MOST));
  complex_values f = {sin_value, sin_ratio, cos_value, cos_ratio, splat(0)};
  if (kernel_traits[which].part == COSINE_PART) {
    f = (complex_values){cos_value, cos_ratio, sign * sin_value, sign * sin_ratio, splat(0)};
  } else if (kernel_traits[which].part == TANGENT_PART) { /* the slope is 1 / cos^2 */
    const vec real2 = cos_value * cos_value, imaginary2 = cos_ratio * cos_ratio * r.r2;
    const vec per = 1 / (real2 + imaginary2);
    f = (complex_values){sine * cosine * per, r.cosine * r.sinc * per,
                         (real2 - imaginary2) * per * per, -2 * cos_value * cos_ratio * per * per,
                         splat(0)};
    ok &= per < KERNEL_NORM2_MOST;
  }
  f.bend = (f.slope - f.ratio) * r.per_r2;
  motor_from_values(x, a, f, has_dual);
  return ok;
}

GA_INLINE bits motor_function(motor *x, const motor *a, kernel which, bool has_dual) {
  switch (which) {
  case KERNEL_INV:
    return motor_inverse(x, a, has_dual);
  case KERNEL_SQRT:
    return motor_root(x, a, root_sizes_of(a), has_dual);
  case KERNEL_EXP:
    return motor_exp(x, a, has_dual);
  case KERNEL_LOG:
    return motor_log(x, a, has_dual);
  default:
    return motor_trigonometric(x, a, which, has_dual);
  }
}

GA_INLINE void add_quaternion_product(vec *x, const vec *a, const vec *b) {
  UNROLL
  for (int i = 0; i < 4; i++)
    x[i] = fused(a[0], b[i], i ? fused(a[i], b[0], x[i]) : x[0] - dot3(a + 1, b + 1));
  add_cross(x + 1, x + 1, a + 1, b + 1);
}

GA_INLINE motor motor_product(const motor *a, const motor *b, bool has_dual) {
  motor x = {{{0}}, {{0}}};
  add_quaternion_product(x.q, a->q, b->q);
  if (has_dual) {
    add_quaternion_product(x.d, a->q, b->d);
    add_quaternion_product(x.d, a->d, b->q);
  }
  return x;
}

/* exp(t log(a)) */
GA_INLINE bits motor_power(motor *x, const motor *a, vec t, bool has_dual) {
  motor exponent = {{{0}}, {{0}}};
  const bits ok = motor_log(&exponent, a, has_dual);
  UNROLL
  for (int i = 0; i < 4; i++) {
    exponent.q[i] *= t;
    if (has_dual)
      exponent.d[i] *= t;
  }
  return ok & motor_exp(x, &exponent, has_dual);
}

/* a exp(t log(+-b / a)), the short way. At exactly half a turn the axis decides the sign. */
GA_INLINE bits motor_interpolate(motor *x, const motor *a, const motor *b, vec t, bool has_dual) {
  motor inverse, step, part;
  bits ok = motor_inverse(&inverse, a, has_dual);
  step = motor_product(&inverse, b, has_dual);
  const bits negative = step.q[0] < 0;
  ok &= step.q[0] != 0; /* at a half turn, a written rule chooses the way */
  UNROLL
  for (int i = 0; i < 4; i++) {
    step.q[i] = negated_where(negative, step.q[i]);
    step.d[i] = negated_where(negative, step.d[i]);
  }
  ok &= motor_power(&part, &step, t, has_dual);
  *x = motor_product(a, &part, has_dual);
  return ok;
}

/* Moves the point p of this weight, or the direction p if that is 0. A drift of q . d away from 0
 * has no effect. Returns the lanes in which that drift is within `tolerance`. */
GA_INLINE bits motor_move(vec *x, const motor *a, const vec *p, vec weight, double tolerance,
                          bool has_dual) {
  const vec s = a->q[0], *v = a->q + 1, *d = a->d + 1, size2 = fused(s, s, dot3(v, v));
  const vec factor = 2 / size2;
  vec inner[3], outer[3];
  UNROLL
  for (int i = 0; i < 3; i++) {
    inner[i] = has_dual ? fused(weight, d[i], s * p[i]) : s * p[i];
    outer[i] = has_dual ? weight * fused(s, d[i], -a->d[0] * v[i]) : splat(-0.0);
  }
  add_cross(inner, inner, v, p);
  add_cross(outer, outer, v, inner);
  UNROLL
  for (int i = 0; i < 3; i++)
    x[i] = fused(factor, outer[i], p[i]);
  return has_dual ? in_range(size2) & is_rigid(a, size2, fused(s, a->d[0], dot3(v, d)), tolerance)
                  : in_range(size2);
}

/* How far q . d may drift before ga_apply shows it, or ga_sandwich refuses. */
GA_INLINE double drift_allowed(kernel which) {
  return which == KERNEL_APPLY ? ROTOR_TOLERANCE : VERSOR_TOLERANCE;
}

#endif
