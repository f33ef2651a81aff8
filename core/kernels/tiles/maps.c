/* Sums, and the maps that send each blade to one blade: involutions, grades and duals. */
#include "kernels/tiles/tile.h"

enum {
  REVERSED_GRADES = 1 << 2 | 1 << 3 | 1 << 6 | 1 << 7,
  CONJUGATED_GRADES = 1 << 1 | 1 << 2 | 1 << 5 | 1 << 6
};

void tile_reverse(const tiling *c, tile *x, const tile *a) {
  tile_signed(c, x, a, set_of_grades(REVERSED_GRADES));
}

static blade_set negated_blades(const tiling *c, kernel which) {
  switch (which) {
  case KERNEL_REVERSE:
    return set_of_grades(REVERSED_GRADES);
  case KERNEL_INVOLUTE:
    return set_odd();
  case KERNEL_CONJUGATE:
    return set_of_grades(CONJUGATED_GRADES);
  case KERNEL_HERMITIAN: {
    const blade_set reversed = set_of_grades(REVERSED_GRADES), odd = set_odd_in(c->negative);
    return set_less(set_or(reversed, odd), set_and(reversed, odd));
  }
  case KERNEL_NEGATE_GRADES:
    return set_of_grades(c->job->setting);
  default:
    return (blade_set){{0}};
  }
}

/* Whether the image of blade b, its complement, is negated. */
static bool complement_is_negated(const tiling *c, kernel which, unsigned b) {
  const unsigned all = c->blades - 1, rest = all ^ b;
  if (which == KERNEL_POLARITY) /* b times the inverse of the pseudoscalar */
    return __builtin_parity(all & (sign_mask(c->negative, b) ^ sign_mask(c->negative, all)));
  return which == KERNEL_DUAL ? __builtin_parity(rest & sign_mask(0, b))
                              : __builtin_parity(b & sign_mask(0, rest));
}

static void complement(const tiling *c, kernel which, tile *x, const tile *a) {
  tile_clear(c, x);
  EACH_BLADE (b, a->used) {
    const unsigned rest = (c->blades - 1) ^ b;
    const bits sign = (bits){0} - (int64_t)complement_is_negated(c, which, b);
    set_add(&x->used, rest);
    EACH_VECTOR x->rows[rest].v[v] = negated_where(sign, a->rows[b].v[v]);
  }
}

columns map_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  if (which == KERNEL_POLARITY && c->null)
    return 0;
  if (which == KERNEL_ADD || which == KERNEL_SUB) {
    tile_add(c, x, in, which == KERNEL_ADD ? 1 : -1, in + 1);
  } else if (kernel_traits[which].is_complement) {
    complement(c, which, x, in);
  } else {
    const tile kept = which == KERNEL_GRADE ? part_of(in, set_of_grades(c->job->setting)) : *in;
    tile_signed(c, x, &kept, negated_blades(c, which));
  }
  return wanted;
}

/* Dense columns need no tile here: coefficient i is a multiple of coefficient i, or for a
 * complement, of the one as far from the end. */
GA_INLINE size_t run_dense(const kernel_job *job, size_t first, const double *factors, bool is_sum,
                           bool is_reversed) {
  const size_t length = job->out.length;
  for (; first < job->count; first++) {
    const double *a = job->in[0].data + first * job->in[0].stride,
                 *b = is_sum ? job->in[1].data + first * job->in[1].stride : a;
    double *x = job->out.data + first * job->out.stride;
    vec faults = splat(0);
    for (size_t i = 0; i < length; i += LANES) {
      const vec given =
          is_reversed ? xor_lanes(load(b + length - LANES - i), LANES - 1) : load(b + i);
      const vec result = given * load(factors + i) + (is_sum ? load(a + i) + 0.0 : splat(0));
      faults = fused(result, splat(0), faults);
      store(x + i, result);
    }
    if (lanes_of(faults != 0))
      break;
  }
  return first;
}

static size_t dense_map(const kernel_job *job, size_t first) {
  const tiling c = with_algebra((tiling){.job = job}, job->algebra, job->plan);
  const kernel which = job->kernel;
  const bool is_sum = kernel_traits[which].multivectors == 2,
             is_reversed = kernel_traits[which].is_complement;
  const blade_set negated = which == KERNEL_SUB ? all_blades(&c) : negated_blades(&c, which),
                  kept = which == KERNEL_GRADE ? set_of_grades(job->setting) : negated;
  double factors[1 << KERNEL_VECTORS];
  static const double signs[2] = {1, -1};
  const uint8_t *order = job->order;
  for (unsigned i = 0; is_reversed && i < c.blades; i++)
    factors[i] = signs[complement_is_negated(&c, which, (c.blades - 1) ^ order[i])];
  for (unsigned i = 0; !is_reversed && i < c.blades; i++)
    factors[i] = signs[set_has(&negated, order[i])];
  for (unsigned i = 0; which == KERNEL_GRADE && i < c.blades; i++)
    factors[i] = set_has(&kept, order[i]);
  return is_sum        ? run_dense(job, first, factors, true, false)
         : is_reversed ? run_dense(job, first, factors, false, true)
                       : run_dense(job, first, factors, false, false);
}

direct_kernel *dense_map_of(const kernel_job *job) {
  const bool is_dense = !job->in->blades && !job->out.blades &&
                        (kernel_traits[job->kernel].multivectors == 1 || !job->in[1].blades);
  return is_dense && job->out.length >= LANES &&
                 !(job->kernel == KERNEL_POLARITY && job->algebra.null)
             ? dense_map
             : NULL;
}
