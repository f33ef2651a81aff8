/* Remaps a few columns at a time, with one in each lane. */
#include "kernels/remap.h"

#include "kernels/lanes/columns.h"

GA_INLINE void apply_shears(const remap *m, vec *x) {
  for (const shear *s = m->shears, *end = s + m->shear_count; s < end; s++)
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
