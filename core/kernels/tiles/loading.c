/* Between the caller's columns and tiles. */
#define UNROLL_IF_KNOWN /* no length is known here */
#include "kernels/lanes/columns.h"
#include "kernels/tiles/tile.h"

/* The row of each of a strip's numbers; NULL where that is its index. */
static const uint8_t *places_of(const tiling *c, const strip *s, bool is_multivector,
                                uint8_t room[1 << KERNEL_VECTORS]) {
  if (!is_multivector || !s->blades)
    return is_multivector ? c->job->order : NULL;
  for (size_t i = 0; i < s->length; i++)
    room[i] = (uint8_t)s->blades[i];
  return room;
}

/* Spare lanes repeat the last column. */
static void load_lanes(vec *to, const uint8_t *place, const double *from, size_t stride, int length,
                       int count) {
  if (count == 1 || !stride) {
    for (int i = 0; i < length; i++)
      to[ROW_VECTORS * (place ? place[i] : i)] = splat(from[i]);
  } else if (count < LANES) {
    for (int i = 0; i < length; i++) {
      vec lanes = {0};
      for (int lane = 0; lane < LANES; lane++)
        lanes[lane] = from[(size_t)(lane < count ? lane : count - 1) * stride + (size_t)i];
      to[ROW_VECTORS * (place ? place[i] : i)] = lanes;
    }
  } else if (length >= HALF && place) { // NOLINT(bugprone-branch-clone): a faster copy
    load_columns(to, ROW_VECTORS, place, from, stride, length);
  } else if (length == 1 && stride == 1) {
    to[ROW_VECTORS * (place ? *place : 0)] = load(from);
  } else {
    load_columns(to, ROW_VECTORS, place, from, stride, length);
  }
}

static void store_lanes(double *to, size_t stride, int length, const vec *from,
                        const uint8_t *place, int count) {
  if (count < LANES) {
    for (int lane = 0; lane < count; lane++, to += stride)
      for (int i = 0; i < length; i++)
        to[i] = from[ROW_VECTORS * (place ? place[i] : i)][lane] + 0.0;
  } else if (length >= HALF && place) { // NOLINT(bugprone-branch-clone): a faster copy
    store_columns(to, stride, length, from, ROW_VECTORS, place);
  } else if (length == 1 && stride == 1) {
    store(to, from[ROW_VECTORS * (place ? *place : 0)] + 0.0);
  } else {
    store_columns(to, stride, length, from, ROW_VECTORS, place);
  }
}

GA_INLINE uint64_t rows_in_use(const row *rows, unsigned count, int vectors) {
  uint64_t used = 0;
  for (unsigned b = count; b--;) {
    bits any = (bits)rows[b].v[0];
    UNROLL
    for (int v = 1; v < vectors; v++)
      any |= (bits)rows[b].v[v];
    used = 2 * used + has_bits(any);
  }
  return used;
}

/* Zero times x is zero unless x is NaN or Inf. */
GA_INLINE columns finite_in(const tiling *c, const tile *a, int vectors) {
  row faults = {{{0}}};
  columns finite = 0;
  EACH_BLADE (b, a->used)
    EACH_OF (vectors)
      faults.v[v] = (vec)((bits)faults.v[v] | (bits)(a->rows[b].v[v] * 0));
  EACH_OF (vectors)
    finite |= lanes_of(faults.v[v] == 0) << v * LANES;
  return finite;
}

static columns finite_columns(const tiling *c, const tile *a) {
  return WITH_VECTORS(finite_in, c, a);
}

static columns finite_numbers(const tiling *c, const tile *a, size_t length) {
  columns finite = ~0u;
  for (size_t i = 0; i < length; i++)
    finite &= COLUMNS_WHERE(magnitude(a->rows[i].v[v]) < INFINITY);
  return finite;
}

columns load_tile(const tiling *c, tile *x, const strip *from, bool is_multivector, size_t first,
                  int count) {
  uint8_t room[1 << KERNEL_VECTORS];
  const uint8_t *place = places_of(c, from, is_multivector, room);
  if (is_multivector && from->length < c->blades)
    tile_clear(c, x);
  EACH_VECTOR {
    const int skipped = v * LANES < count ? v * LANES : count - 1;
    load_lanes(x->rows->v + v, place, from->data + (first + (size_t)skipped) * from->stride,
               from->stride, (int)from->length, count - skipped);
  }
  if (!is_multivector)
    return finite_numbers(c, x, from->length);
  const unsigned in_word = c->blades < 64 ? c->blades : 64;
  x->used = (blade_set){{0}};
  for (unsigned i = 0; i < c->words; i++)
    x->used.word[i] = WITH_VECTORS(rows_in_use, x->rows + 64 * i, in_word);
  return finite_columns(c, x);
}

columns store_tile(const tiling *c, const tile *a, const strip *to, bool is_multivector,
                   size_t first, int count) {
  uint8_t room[1 << KERNEL_VECTORS];
  const uint8_t *place = places_of(c, to, is_multivector, room);
  for (int v = 0; v * LANES < count; v++)
    store_lanes(to->data + (first + (size_t)v * LANES) * to->stride, to->stride, (int)to->length,
                a->rows->v + v, place, count - v * LANES);
  if (!is_multivector)
    return finite_numbers(c, a, to->length);
  if (!to->blades)
    return finite_columns(c, a);
  blade_set listed = {{0}};
  for (size_t i = 0; i < to->length; i++)
    set_add(&listed, place[i]);
  return finite_columns(c, a) & ~tile_nonzero(c, a, set_less(a->used, listed));
}
