/* Takes a batch LANES multivectors at a time: loads them, chooses a layout for each, and stores. */
#ifndef GA_LANES_H
#define GA_LANES_H

#include "kernels/across.h"
#include "kernels/layouts.h"

GA_INLINE void load_rows(vec *group, const double *from, size_t stride, int length, size_t used) {
  for (int i = 0; i < length; i += LANES) {
    vec rows[LANES];
    UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
      rows[lane] = load(from + (lane < used ? lane * stride : 0) + i);
    transpose(rows);
    copy(group + i, rows, LANES);
  }
}

/* The stride is the length, or 0. Spare lanes repeat the first multivector. */
GA_INLINE void load_group(vec *group, const double *from, size_t stride, int length, size_t used) {
  if (used == 1 || !stride) {
    UNROLL
    for (int i = 0; i < length; i++)
      group[i] = splat(from[i]);
  } else if (length < LANES) {
    for (int i = 0; i < length; i++) {
      vec row = {0};
      for (size_t lane = 0; lane < LANES; lane++)
        row[lane] = from[(lane < used ? lane * stride : 0) + (size_t)i];
      group[i] = row;
    }
  } else if (used == LANES) { /* the usual case, with constant addresses */
    load_rows(group, from, (size_t)length, length, LANES);
  } else {
    load_rows(group, from, stride, length, used);
  }
}

GA_INLINE void store_group(double *to, const vec *group, size_t stride, int length, size_t used) {
  if (used == 1) {
    UNROLL
    for (int i = 0; i < length; i++)
      to[i] = group[i][0];
    return;
  }
  int i = 0;
  for (; used == LANES && i + LANES <= length; i += LANES) {
    vec rows[LANES];
    copy(rows, group + i, LANES);
    transpose(rows);
    UNROLL
    for (size_t lane = 0; lane < LANES; lane++)
      store(to + lane * stride + i, rows[lane]);
  }
  for (size_t lane = 0; i < length && lane < used; lane++)
    for (int j = i; j < length; j++)
      to[lane * stride + (size_t)j] = group[j][lane];
}

/* Term by term, so that zeros and whole numbers stay exact, with null vectors too. With h the last
 * vector, (a0 + a1 h)(b0 + b1 h) = (a0 b0 + h^2 a1 b1') + (a0 b1 + a1 b0') h, where ' is the
 * involution. So one look in the table serves four products. */
GA_INLINE bits group_product(const lane_plan *plan, const vec *a, const vec *b, vec *out,
                             int length) {
  const int half = length / 2, room = LANES == 8 ? 8 : 4; /* by the number of registers */
  const int together = half < room ? half : room;
  vec pairs[2 * KERNEL_BLADES + 2], poison = splat(0);
  if (length == 1) {
    out[0] = a[0] * b[0] + 0.0;
    return magnitude(out[0]) < INFINITY;
  }
  UNROLL
  for (int i = 0; i < length; i++) {
    pairs[i] = b[plan->position[i / 2 + i % 2 * half]];
    pairs[length + i] = -pairs[i];
  }
  pairs[2 * length] = pairs[2 * length + 1] = splat(0);
  for (int first = 0; first < half; first += together) {
    vec sums[16] = {{0}};
    _Pragma("GCC unroll 1") for (int i = 0; i < half; i++) {
      const vec a0 = a[plan->position[i]],
                a1 = a[plan->position[half + i]] * plan->parity[i ^ first];
      const vec a1_h2 = a1 * plan->last_square;
      UNROLL
      for (int c = 0; c < together; c++) {
        const vec *pair =
            (const vec *)((const char *)pairs + (size_t)plan->partner[i][first + c] * LANES);
        sums[2 * c] += a0 * pair[0];
        sums[2 * c + 1] += a0 * pair[1];
        sums[2 * c] += (__builtin_parity((unsigned)c) ? -a1_h2 : a1_h2) * pair[1];
        sums[2 * c + 1] += (__builtin_parity((unsigned)c) ? -a1 : a1) * pair[0];
      }
    }
    UNROLL
    for (int k = 0; k < 2 * together; k++)
      out[plan->position[first + k / 2 + k % 2 * half]] = sums[k];
    poison += squares(sums, 2 * together);
  }
  return poison < INFINITY;
}

/* Apart from its caller, whose loop would hoist every table entry and spill it. */
static __attribute__((noinline)) bits largest_product(const lane_plan *plan, const vec *a,
                                                      const vec *b, vec *out) {
  return group_product(plan, a, b, out, KERNEL_BLADES);
}

/* The coefficients that products of those in `pattern` can reach. */
static int64_t closure(const lane_plan *plan, int64_t pattern) {
  unsigned members[KERNEL_BLADES] = {0};
  uint32_t reached = 1;
  const int length = 1 << plan->n;
  for (int i = 1, count = 1; i < length && count < length; i++) {
    if (!(pattern >> i & 1) || reached >> plan->mask[i] & 1)
      continue;
    for (int j = 0; j < count; j++) {
      const unsigned product = members[j] ^ plan->mask[i];
      members[(count + j) % KERNEL_BLADES] = product;
      reached |= 1u << product;
    }
    count *= 2;
  }
  int64_t result = 0;
  for (int i = 0; i < length; i++)
    result |= (int64_t)(reached >> plan->mask[i] & 1) << i;
  return result;
}

typedef struct closure_memo {
  int64_t pattern, closure;
} closure_memo;

/* Pivoting leaves rounding errors outside the subalgebra that the input generates. */
static void clear_unreachable(const lane_plan *plan, const vec *in, vec *out, size_t used,
                              closure_memo *memo) {
  const int length = 1 << plan->n;
  bits patterns = {0};
  for (int i = 1; i < length; i++)
    patterns |= ((bits)(in[i] != 0) & 1) << i;
  for (size_t lane = 0; lane < used; lane++) {
    if (patterns[lane] != memo->pattern)
      *memo = (closure_memo){patterns[lane], closure(plan, patterns[lane])};
    patterns[lane] = memo->closure;
  }
  for (int i = 1; i < length; i++)
    out[i] = keep(-(patterns >> i & 1), out[i]);
}

/* A rotor's logarithm is a bivector: drops the rest where it is only rounding error. Returns the
 * lanes where it is too large to drop and too small to trust, and large boosts, which have a better
 * formula. */
static bits clear_rotor_noise(const lane_plan *plan, const vec *in, vec *out, bits even) {
  vec in2[2] = {{0}}, noise2[2] = {{0}}, rest2 = splat(0); /* the body, then the null part */
  for (int i = 0; i < 1 << plan->n; i++) {
    if (plan->grade[i] & 1)
      continue;
    const int part = plan->even.is_dual && (plan->mask[i] & 1);
    in2[part] += in[i] * in[i];
    if (i)
      rest2 += in[i] * in[i];
    if (plan->grade[i] != 2)
      noise2[part] += out[i] * out[i];
  }
  const vec noise = (noise2[0] / in2[0] + noise2[1] / (in2[0] + in2[1])) / in2[0];
  const bits is_rotor = even & (rest2 > 0) & (noise <= ROTOR_TOLERANCE * ROTOR_TOLERANCE);
  for (int i = 0; i < 1 << plan->n; i++)
    if (plan->grade[i] != 2)
      out[i] = keep(~is_rotor, out[i]);
  return (~is_rotor | (in2[0] > KERNEL_ROTOR_NORM2_MOST)) & (rest2 > 0) &
         (noise < KERNEL_ROTOR_DOUBT * KERNEL_ROTOR_DOUBT);
}

/* Even lanes take the even subalgebra's smaller matrix. */
GA_INLINE bits group_function(const lane_job *job, const vec *in, vec *out, int n, size_t used,
                              closure_memo *memo) {
  const lane_plan *plan = job->plan;
  const int length = 1 << n;
  layout_kernel *const whole_kernel = kernel_of(&plan->whole);
  bits generates = ~(bits){0}, ok = {0};
  UNROLL
  for (int i = 1; i <= n; i++)
    generates &= in[i] != 0;
  if (whole_kernel && !lanes_of(~generates))
    return whole_kernel(job->operation, &plan->whole, in, out, generates);
  bits odd_part = {0};
  for (int i = 1; i < length; i++)
    if (plan->grade[i] & 1)
      odd_part |= (bits)in[i];
  const bits even = (vec)odd_part == splat(plan->even.blocks ? 0 : NAN); /* NaN equals nothing */
  if (lanes_of(even)) {
    UNROLL
    for (int i = 0; i < length; i++)
      out[i] = splat(0);
    ok = even & kernel_of(&plan->even)(job->operation, &plan->even, in, out, even);
    if (job->operation == LANE_LOG)
      ok &= ~clear_rotor_noise(plan, in, out, even);
  }
  if (whole_kernel && lanes_of(~even)) {
    vec other[KERNEL_BLADES + 1];
    ok |= ~even & whole_kernel(job->operation, &plan->whole, in, other, ~even);
    for (int i = 0; i < length; i++)
      out[i] = lanes_of(even) ? pick(even, out[i], other[i]) : other[i];
  }
  bits generates_even = even; /* e12, e13, ... */
  UNROLL
  for (int i = n + 1; i < 2 * n; i++)
    generates_even &= in[i] != 0;
  if (whole_kernel && lanes_of(~generates & ~generates_even))
    clear_unreachable(plan, in, out, used, memo);
  return ok;
}

GA_INLINE size_t run_sized(const lane_job *job, uint16_t *failed, int n) {
  const int length = 1 << n, degree = 1 << (n + 1) / 2;
  const lane_operation operation = job->operation;
  vec in[KERNEL_BLADES + 1], right[KERNEL_BLADES], out[KERNEL_BLADES + 1];
  closure_memo memo = {0, 1};
  size_t failures = 0;
  in[length] = splat(0);
  for (size_t first = 0; first < job->count; first += LANES) {
    const size_t used = job->count - first < LANES ? job->count - first : LANES;
    double *to = job->x + first * job->x_stride;
    bits ok = {0};
    load_group(in, job->a + first * job->a_stride, job->a_stride, length, used);
    if (operation == LANE_CHARPOLY || operation == LANE_DET) {
      if (job->plan->whole.blocks) {
        ok = kernel_of(&job->plan->whole)(operation, &job->plan->whole, in, out, ok);
        if (operation == LANE_DET)
          store_group(to, n ? out + degree : in, job->x_stride, 1, used);
        else
          store_group(to, out, job->x_stride, degree + 1, used);
      }
    } else {
      if (operation == LANE_MUL)
        load_group(right, job->b + first * job->b_stride, job->b_stride, length, used);
      ok = operation != LANE_MUL ? group_function(job, in, out, n, used, &memo)
           : n == KERNEL_VECTORS ? largest_product(job->plan, in, right, out)
                                 : group_product(job->plan, in, right, out, length);
      if (lanes_of(ok))
        store_group(to, out, (size_t)length, length, used);
    }
    for (unsigned bad = lanes_of(~ok) & ((1u << used) - 1); bad; bad &= bad - 1)
      failed[failures++] = (uint16_t)(first + (size_t)__builtin_ctz(bad));
  }
  return failures;
}

static __attribute__((noinline)) size_t run_groups(const lane_job *job, uint16_t *failed) {
  switch (job->plan->n) {
  case 0:
    return run_sized(job, failed, 0);
  case 1:
    return run_sized(job, failed, 1);
  case 2:
    return run_sized(job, failed, 2);
  case 3:
    return run_sized(job, failed, 3);
  case 4:
    return run_sized(job, failed, 4);
  default:
    return run_sized(job, failed, 5);
  }
}

static size_t run_lanes(const lane_job *job, uint16_t *failed) {
#if LANES == 8
  if (job->count == 1 && job->operation == LANE_INV && inverse_across(job->plan, job->a, job->x))
    return 0;
#endif
  return run_groups(job, failed);
}

#endif
