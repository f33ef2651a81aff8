/* Multivectors that use all their blades need no tile: a few columns at a time go straight through
 * the algebra's matrix, or through every term of the product. */
#include "kernels/direct/across.h"
#include "kernels/lanes/columns.h"
#include "kernels/lanes/even_inverse.h"
#include "kernels/lanes/layouts.h"
#include "kernels/tiles/tile.h"

GA_INLINE const uint8_t *order_of(int length) {
  static const uint8_t two[] = {0, 1, 2, 3}, three[] = {ORDER_OF_3}, four[] = {ORDER_OF_4},
                       five[] = {ORDER_OF_5};
  return length == 32 ? five : length == 16 ? four : length == 8 ? three : two;
}

/* A lone column fills every lane. */
GA_INLINE void load_dense(vec *to, size_t spacing, const kernel_job *job, const strip *from,
                          size_t first, int length) {
  const double *data = from->data + first * from->stride;
  if (job->count == 1 || !from->stride) {
    UNROLL
    for (int i = 0; i < length; i++)
      to[spacing * order_of(length)[i]] = splat(data[i]);
  } else {
    load_columns(to, spacing, order_of(length), data, from->stride, length);
  }
}

GA_INLINE void store_dense(const kernel_job *job, size_t first, int length, const vec *from,
                           size_t spacing, const uint8_t *place) {
  double *data = job->out.data + first * job->out.stride;
  if (job->count > 1) {
    store_columns(data, job->out.stride, length, from, spacing, place);
    return;
  }
  UNROLL
  for (int i = 0; i < length; i++)
    data[i] = from[spacing * (size_t)(place ? place[i] : i)][0] + 0.0;
}

/* The columns that a step takes. */
GA_INLINE size_t step_of(const kernel_job *job) {
  return job->count == 1 ? 1 : LANES;
}

GA_INLINE size_t dense_function(const kernel_job *job, size_t first, int n) {
  const int length = 1 << n, degree = 1 << (n + 1) / 2;
  const layout *map = &job->plan->whole;
  layout_kernel *const run = kernel_of(map);
  row in[LAYOUT_BLADES], out[LAYOUT_BLADES];
  for (; first + step_of(job) <= job->count; first += step_of(job)) {
    load_dense(in->v, ROW_VECTORS, job, job->in, first, length);
    if (!is_general(job, in, n) || lanes_of(~run(job->kernel, map, in->v, out->v, ~(bits){0})))
      break;
    if (job->kernel == KERNEL_DET)
      store_dense(job, first, 1, out[degree].v, ROW_VECTORS, NULL);
    else if (job->kernel == KERNEL_COMPLEX_CHARPOLY)
      store_dense(job, first, degree, out->v, ROW_VECTORS, NULL);
    else if (job->kernel == KERNEL_CHARPOLY)
      store_dense(job, first, degree + 1, out->v, ROW_VECTORS, NULL);
    else
      store_dense(job, first, length, out->v, ROW_VECTORS, order_of(length));
  }
  return first;
}

/* With h the first vector, (a0 + h a1)(b0 + h b1) = (a0 b0 + h^2 a1' b1) + h (a0' b1 + a1 b0),
 * where ' is the involution. So one look in the table serves four products. `pairs` starts with b.
 */
GA_INLINE bits all_terms(const plan *p, const vec *a, vec *pairs, vec *out, int length) {
  const int half = length / 2, room = LANES == 8 ? 8 : 4; /* by the number of registers */
  const int together = half < room ? half : room;
  vec poison = splat(0);
  UNROLL
  for (int i = 0; i < length; i++)
    pairs[length + i] = -pairs[i];
  pairs[2 * length] = pairs[2 * length + 1] = splat(0);
  for (int first = 0; first < half; first += together) {
    vec sums[16] = {{0}};
    _Pragma("GCC unroll 1") for (int i = 0; i < half; i++) {
      static const double parity[16] = {1, -1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1, -1, -1, 1};
      const vec a0 = a[2 * i], a1 = a[2 * i + 1], a0_passed = a0 * parity[i],
                a1_passed = a1 * (parity[i] * p->first_square);
      UNROLL
      for (int k = 0; k < together; k++) {
        const vec *pair =
            (const vec *)((const char *)pairs + (size_t)p->partner[i][first + k] * LANES);
        sums[2 * k] = fused(a1_passed, pair[1], fused(a0, pair[0], sums[2 * k]));
        sums[2 * k + 1] = fused(a1, pair[0], fused(a0_passed, pair[1], sums[2 * k + 1]));
      }
    }
    copy(out + 2 * first, sums, 2 * together);
    poison += squares(sums, 2 * together);
  }
  return poison < INFINITY;
}

/* Apart from its caller, whose loop would hoist every table entry and spill it. */
static __attribute__((noinline)) bits largest_product(const plan *p, const vec *a, vec *pairs,
                                                      vec *out) {
  return all_terms(p, a, pairs, out, LAYOUT_BLADES);
}

/* The lanes that may have no part along eo, judged by the vectors and by one pair of bivectors. */
GA_INLINE bits may_lack_origin(const vec *a, int n) {
  const int plus = 1 << n >> 2, minus = 2 * plus;
  return n < 3 ? (bits){0} : (a[plus] == a[minus]) & (a[plus + 1] == a[minus + 1]);
}

/* As mend_vector_products. */
GA_INLINE void mend_vectors(const vec *a, const vec *b, vec *x, int length) {
  bits others = {0};
  UNROLL
  for (int i = 0; i < length; i++)
    if (__builtin_popcount((unsigned)i) != 1)
      others |= (bits)a[i] | (bits)b[i];
  const bits vectors = (others & INT64_MAX) == 0;
  for (int j = 2; lanes_of(vectors) && j < length; j *= 2)
    for (int i = 1; i < j; i *= 2)
      x[i | j] = pick(vectors, plane_part(a[i], a[j], b[i], b[j]), x[i | j]);
}

GA_INLINE size_t dense_product(const kernel_job *job, size_t first, int n) {
  const int length = 1 << n;
  vec a[LAYOUT_BLADES], pairs[2 * LAYOUT_BLADES + 2], out[LAYOUT_BLADES];
  for (; first + step_of(job) <= job->count; first += step_of(job)) {
    load_dense(a, 1, job, job->in, first, length);
    load_dense(pairs, 1, job, job->in + 1, first, length);
    if (job->plan->flat && lanes_of(may_lack_origin(a, n) & may_lack_origin(pairs, n)))
      break;
    if (lanes_of(n == LAYOUT_VECTORS ? ~largest_product(job->plan, a, pairs, out)
                                     : ~all_terms(job->plan, a, pairs, out, length)))
      break;
    if (lanes_of(a[0] == 0))
      mend_vectors(a, pairs, out, length);
    store_dense(job, first, length, out, 1, order_of(length));
  }
  return first;
}

GA_INLINE size_t dense_even_inverse(const kernel_job *job, size_t first, int n) {
  const int length = 1 << n, plus = length / 4;
  row in[LAYOUT_BLADES], out[LAYOUT_BLADES];
  for (; first + step_of(job) <= job->count; first += step_of(job)) {
    bits odd = {0};
    load_dense(in->v, ROW_VECTORS, job, job->in, first, length);
    UNROLL
    for (int b = 0; b < length; b++) {
      odd |= __builtin_parity((unsigned)b) ? (bits)in[b].v[0] : (bits){0};
      out[b].v[0] = splat(0);
    }
    if (has_bits(odd & INT64_MAX) ||
        (job->plan->flat && lanes_of(in[plus + 1].v[0] == in[2 * plus + 1].v[0])) ||
        lanes_of(~even_inverse_of(job->plan, in->v, out->v, n)))
      break;
    store_dense(job, first, length, out->v, ROW_VECTORS, order_of(length));
  }
  return first;
}

#define SIZED(name, n)                                                                             \
  static size_t name##_##n(const kernel_job *job, size_t first) {                                  \
    return dense_##name(job, first, n);                                                            \
  }
// clang-format off
SIZED(function, 1) SIZED(function, 2) SIZED(function, 3) SIZED(function, 4)
SIZED(function, 5)
SIZED(even_inverse, 4) SIZED(even_inverse, 5)
SIZED(product, 1) SIZED(product, 2) SIZED(product, 3) SIZED(product, 4) SIZED(product, 5)
// clang-format on

#if LANES == 8
            static size_t lone_inverse(const kernel_job *job, size_t first) {
  const unsigned n = job->algebra.n;
  const double *a = job->in->data;

  if (!(lanes_of(load(a) == 0) & ((2u << n) - 1)) && (!job->plan->flat || a[n - 1] != a[n]) &&
      inverse_across(job->plan, n, a, job->out.data))
    return 1;
  return n == 3 ? function_3(job, first) : function_5(job, first);
}
#endif

/* These three guess from the first column, which decides only the speed. */
static bool looks_dense(const strip *s) {
  return s->length && s->data[0] != 0 && s->data[s->length > 1] != 0;
}

static bool looks_even(const strip *s) {
  return s->length && s->data[0] != 0 && s->data[s->length - 2] != 0;
}

/* By the products of the first vector with e+ and e-. Motors have code of their own. */
static bool looks_flat(const kernel_job *job) {
  const double *last_two = job->in->data + 2 * job->algebra.n - 2;
  return job->plan->flat && last_two[0] == last_two[1];
}

direct_kernel *dense_kernel_of(const kernel_job *job) {
  static direct_kernel *const functions[] = {NULL,       function_1, function_2,
                                             function_3, function_4, function_5},
                              *const products[] = {NULL,      product_1, product_2,
                                                   product_3, product_4, product_5};
  const unsigned n = job->algebra.n;
  const kernel which = job->kernel;
  if (n > LAYOUT_VECTORS || job->in[0].blades || job->out.blades)
    return NULL;
  if (which == KERNEL_MUL)
    return !job->in[1].blades && (n <= 3 ||
                                  (!job->plan->has_motors &&
                                   (n == 4 || (looks_even(job->in) && looks_even(job->in + 1) &&
                                               !looks_flat(job) && !job->algebra.null))) ||
                                  (looks_dense(job->in) && looks_dense(job->in + 1)))
               ? products[n]
               : NULL;
  if (which == KERNEL_INV && n >= 4 && !job->algebra.null && job->in->length &&
      job->in->data[1] == 0 && !looks_flat(job))
    return n == 4 ? even_inverse_4 : even_inverse_5;
  if (!kernel_traits[which].has_layout || job->algebra.null || job->setting == GA_ROTOR ||
      !looks_dense(job->in))
    return NULL;
#if LANES == 8
  if (job->count == 1 && which == KERNEL_INV && (n == 3 || n == 5))
    return lone_inverse;
#endif
  return functions[n];
}
