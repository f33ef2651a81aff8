/* Remaps a few columns at a time, with one in each lane. */
#include "kernels/remap.h"

#include "kernels/lanes/columns.h"
#include "kernels/lanes/layouts.h"

GA_INLINE void apply_shears(const remap *m, vec *x) {
  const shear *s = m->shears;
  for (size_t left = m->shear_count; left; left--, s++)
    x[s->to] = fused(x[s->from], splat(s->factor), x[s->to]);
}

static void shear_and_clear(const remap *m, vec *x, vec *terms) {
  for (size_t i = 0; i < m->from_length; i++)
    terms[i] = magnitude(x[i]);
  for (const shear *s = m->shears, *end = s + m->shear_count; s < end; s++)
    terms[s->to] += terms[s->from] * fabs(s->factor);
  apply_shears(m, x);
  for (size_t i = 0; i < m->from_length; i++)
    x[i] = keep(~(magnitude(x[i]) < m->cancelled_share * terms[i]), x[i]);
}

GA_INLINE void spoil_imbalanced(const remap *m, vec *x, int length) {
  vec halves[2] = {splat(0), splat(0)};
  UNROLL
  for (int i = 0; i < length / 2; i++) {
    halves[0] = fused(x[i], x[i], halves[0]);
    halves[1] = fused(x[length / 2 + i], x[length / 2 + i], halves[1]);
  }
  x[0] = pick((halves[0] <= m->imbalance_most * halves[1]) &
                  (halves[1] <= m->imbalance_most * halves[0]),
              x[0], splat(NAN));
}

/* With a stride of 0, one column fills every lane. */
GA_INLINE unsigned remap_lanes(const remap *m, strip to, strip from, vec *in, vec *out) {
  const int from_length = (int)from.length, to_length = (int)to.length;
  bits zeros = {0}, nonfinite = {0};
  load_columns(in, 1, NULL, from.data, from.stride, from_length);
  if (!m->shears_last) {
    UNROLL
    for (int i = 0; i < from_length; i++)
      zeros |= in[i] == 0;
    m->cancelled_share != 0 ? shear_and_clear(m, in, out) : apply_shears(m, in);
  }
  const blend *b = m->blends;
  if (m->blends_two) {
    UNROLL
    for (int i = 0; i < to_length; i++)
      out[i] = fused(in[b[i].from[0]], splat(b[i].factors[0]), in[b[i].from[1]] * b[i].factors[1]);
  } else {
    UNROLL
    for (int i = 0; i < to_length; i++)
      out[i] = in[b[i].from[0]] * b[i].factors[0];
  }
  if (m->imbalance_most != 0)
    spoil_imbalanced(m, out, to_length);
  if (m->shears_last) {
    apply_shears(m, out);
    UNROLL
    for (int i = 0; i < to_length; i++)
      nonfinite |= ~(magnitude(out[i]) < INFINITY);
  }
  store_columns(to.data, to.stride, to_length, out, 1, NULL);
  return (has_bits(zeros) ? MET_ZERO : 0u) | (has_bits(nonfinite) ? GAVE_NONFINITE : 0u);
}

/* The last group of columns overlaps the one before, so that it too is whole. */
GA_INLINE unsigned remap_all(const remap *m, strip to, strip from, size_t count, vec *rows,
                             size_t from_length, size_t to_length) {
  const size_t step = count < LANES ? 1 : LANES;
  unsigned found = 0;
  for (size_t next = 0; next < count; next += step) {
    const size_t first = next + step <= count ? next : count - step;
    found |= remap_lanes(
        m, (strip){to.data + first * to.stride, step > 1 ? to.stride : 0, to_length, NULL},
        (strip){from.data + first * from.stride, step > 1 ? from.stride : 0, from_length, NULL},
        rows, rows + from_length);
  }
  return found;
}

/* Short columns are unrolled, which halves their time. */
unsigned SET_SYMBOL(remap_columns)(const remap *m, strip to, strip from, size_t count,
                                   double *scratch) {
  const size_t length = m->from_length == m->to_length ? m->to_length : 0;
  vec *rows = (vec *)scratch;
  return length == 8    ? remap_all(m, to, from, count, rows, 8, 8)
         : length == 16 ? remap_all(m, to, from, count, rows, 16, 16)
         : length == 32 ? remap_all(m, to, from, count, rows, 32, 32)
                        : remap_all(m, to, from, count, rows, m->from_length, m->to_length);
}

/* The blends of a small remap, for rows that lie by blade as the layouts have them. */
typedef struct placed_blend {
  const vec *from[2];
  double factors[2];
} placed_blend;

enum { SMALL_LENGTH_MOST = 2 * LAYOUT_BLADES };

typedef struct lanes_room {
  vec given[SMALL_LENGTH_MOST];
  row in[SMALL_LENGTH_MOST], out[SMALL_LENGTH_MOST];
  placed_blend inward[SMALL_LENGTH_MOST], outward[SMALL_LENGTH_MOST];
} lanes_room;

static void place_blends(const remapped_job *r, lanes_room *room) {
  const unsigned n = r->job->algebra.n, last = (1u << n) - 1;
  for (unsigned i = 0; i < r->inward->to_length; i++) {
    const blend in = r->inward->blends[i], out = r->outward->blends[i];
    placed_blend *inward = room->inward + (i & ~last) + r->job->order[i & last];
    for (int k = 0; k < 2; k++) {
      inward->from[k] = room->given + in.from[k];
      inward->factors[k] = in.factors[k];
      room->outward[i].from[k] =
          room->out[(out.from[k] & ~last) + r->job->order[out.from[k] & last]].v;
      room->outward[i].factors[k] = out.factors[k];
    }
  }
}

GA_INLINE vec blended(const placed_blend *b, bool is_of_two) {
  return is_of_two ? fused(*b->from[0], splat(b->factors[0]), *b->from[1] * b->factors[1])
                   : *b->from[0] * b->factors[0];
}

/* False where the separate steps would have more to do. */
GA_INLINE bool load_remapped(const remapped_job *r, lanes_room *room, size_t first, int n,
                             int halves) {
  const int length = halves << n;
  bits zeros = {0};
  vec sizes[2] = {splat(0), splat(0)};
  load_columns(room->given, 1, NULL, r->from.data + first * r->from.stride, r->from.stride, length);
  if (!kernel_traits[r->job->kernel].gives_numbers) {
    UNROLL
    for (int i = 0; i < length; i++)
      zeros |= room->given[i] == 0;
  }
  apply_shears(r->inward, room->given);
  UNROLL
  for (int i = 0; i < length; i++) {
    const vec x = room->in[i].v[0] = blended(room->inward + i, halves == 2);
    sizes[i >> n] = halves == 2 ? fused(x, x, sizes[i >> n]) : x;
  }
  /* With a margin, since the squares are added in another order here. */
  const double most = r->inward->imbalance_most * (1 - 0x1p-20);
  if (halves == 2 && most != 0)
    zeros |= ~((sizes[0] < most * sizes[1]) & (sizes[1] < most * sizes[0]));
  return !has_bits(zeros);
}

GA_INLINE void store_complex_polynomial(const remapped_job *r, lanes_room *room, double *to, int n,
                                        int halves) {
  const size_t degree = (size_t)1 << (n - 1) / 2, full = (size_t)halves * degree;
  vec factors[2][8], x[2 + 16] = {splat(1)};
  UNROLL
  for (size_t i = 0; i < 2 * full; i++)
    x[2 + i] = factors[i / (2 * degree)][i % (2 * degree)] =
        room->out[(i / (2 * degree) << n) + i % (2 * degree)].v[0];
  if (halves == 2)
    MULTIPLY_MONIC(x + 2, factors[0], factors[1], degree, splat(0));
  if (r->is_determinant)
    store_columns(to, r->to.stride, 2, x + 2 * full, 1, NULL);
  else
    store_columns(to, r->to.stride, 2 + 2 * (int)full, x, 1, NULL);
}

GA_INLINE bool store_remapped(const remapped_job *r, lanes_room *room, size_t first, int n,
                              int halves) {
  const int length = halves << n, degree = 1 << (n + 1) / 2;
  double *to = r->to.data + first * r->to.stride;
  bits nonfinite = {0};
  if (r->job->kernel == KERNEL_COMPLEX_CHARPOLY) {
    store_complex_polynomial(r, room, to, n, halves);
  } else if (r->job->kernel == KERNEL_DET) {
    store_columns(to, r->to.stride, 1, room->out[degree].v, ROW_VECTORS, NULL);
  } else if (r->job->kernel == KERNEL_CHARPOLY) {
    store_columns(to, r->to.stride, degree + 1, room->out->v, ROW_VECTORS, NULL);
  } else {
    UNROLL
    for (int i = 0; i < length; i++)
      room->given[i] = blended(room->outward + i, halves == 2);
    apply_shears(r->outward, room->given);
    UNROLL
    for (int i = 0; i < length; i++)
      nonfinite |= ~(magnitude(room->given[i]) < INFINITY);
    store_columns(to, r->to.stride, length, room->given, 1, NULL);
  }
  return !has_bits(nonfinite);
}

GA_INLINE size_t remapped_function(const remapped_job *r, lanes_room *room, size_t first, int n,
                                   int halves) {
  const layout *map = &r->job->plan->whole;
  layout_kernel *const run = kernel_of(map);
  for (; first + LANES <= r->count && load_remapped(r, room, first, n, halves); first += LANES) {
    for (int start = 0; start < halves << n; start += 1 << n)
      if (!is_general(r->job, room->in + start, n) ||
          lanes_of(~run(r->job->kernel, map, room->in[start].v, room->out[start].v, ~(bits){0})))
        return first;
    if (!store_remapped(r, room, first, n, halves))
      return first;
  }
  return first;
}

size_t SET_SYMBOL(run_remapped)(const remapped_job *r, size_t first) {
  const unsigned n = r->job->algebra.n;
  const bool has_halves = r->inward->blends_two;
  lanes_room room;
  place_blends(r, &room);
  return n == 3   ? (has_halves ? remapped_function(r, &room, first, 3, 2)
                                : remapped_function(r, &room, first, 3, 1))
         : n == 4 ? remapped_function(r, &room, first, 4, 1)
         : n == 5 ? (has_halves ? remapped_function(r, &room, first, 5, 2)
                                : remapped_function(r, &room, first, 5, 1))
                  : first;
}
