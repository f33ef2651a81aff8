/* The maps of each algebra, made on first use. They live in static memory, so a call takes no lock.
 * Once that memory is full, each call makes its own. */
#include "kernels/column/column.h"

#include "base/locks.h"

#include <stdatomic.h>
#include <string.h>

enum { TABLE_PLACES = 512, PROBES_MOST = 8, POOL_BYTES = 4 << 20 };

typedef struct algebra_maps {
  ga_algebra algebra;
  dense_map maps[SUBALGEBRA_COUNT]; /* one without places does not exist */
} algebra_maps;

static _Atomic(const algebra_maps *) table[TABLE_PLACES];
static _Alignas(WORK_ALIGNMENT) unsigned char pool[POOL_BYTES];
static size_t pool_used;

/* With null vectors, the odd parts of the body go with odd null blades. So the even subalgebra has
 * the matrices of the whole one. */
static dense_map make_map(work *w, ga_algebra algebra, subalgebra which) {
  const blade solid = blade_all(algebra.n) & ~algebra.null;
  const span room =
      which == EVEN_SUBALGEBRA && !algebra.null ? span_even(solid) : span_of_vectors(solid);
  const representation *rep = representation_get(w, algebra, &room);
  const unsigned null_count = blade_grade(algebra.null);
  if (rep->count < COLUMN_DOUBLES_LEAST || null_count > NULL_VECTORS_MOST)
    return (dense_map){0};
  const size_t count = blade_bit(algebra.n), slots = rep->count << null_count;
  const double scale = (rep->parts == 4 ? 0.5 : 1) / (double)(rep->blocks * rep->size);
  const blade *blades = rep->blades ? rep->blades : blade_table(w, room.rank);
  uint16_t *places = NEW(w, uint16_t, slots), *back_places = ZEROS(w, uint16_t, count);
  double *signs = NEW(w, double, slots), *back_factors = ZEROS(w, double, count);
  blade nulls = 0;
  for (size_t slot = 0; slot < slots; nulls = (nulls - algebra.null) & algebra.null) {
    for (const uint32_t *source = rep->source; source < rep->source + rep->count;
         source++, slot++) {
      const blade body = blades[*source >> 1];
      const size_t place = blade_position(algebra.n, body | nulls);
      places[slot] = (uint16_t)place;
      signs[slot] = (*source & 1) != blade_product_negative(0, body, nulls) ? -1 : 1;
      back_places[place] = (uint16_t)slot;
      back_factors[place] =
          which == EVEN_SUBALGEBRA && blade_is_odd(body | nulls) ? 0 : scale * signs[slot];
    }
  }
  return (dense_map){
      engine_of(w, rep, null_count), rep->count, places, back_places, signs, back_factors};
}

/* NULL once the pool is full. */
static void *pooled(const void *data, size_t bytes) {
  unsigned char *copy = pool + pool_used;
  pool_used += (bytes + WORK_ALIGNMENT - 1) / WORK_ALIGNMENT * WORK_ALIGNMENT;
  return data && pool_used <= POOL_BYTES ? memcpy(copy, data, bytes) : NULL;
}

static void keep_in_pool(_Atomic(const algebra_maps *) *place, algebra_maps kept) {
  const size_t count = blade_bit(kept.algebra.n),
               bytes_most = 8 * count * (sizeof(uint16_t) + sizeof(double)) + sizeof kept +
                            16 * (size_t)WORK_ALIGNMENT;
  lock_take(PLAN_LOCK);
  if (!atomic_load(place) && pool_used + bytes_most <= POOL_BYTES) {
    for (dense_map *map = kept.maps; map < kept.maps + SUBALGEBRA_COUNT; map++) {
      engine *e = &map->engine;
      const size_t slots = map->part_slots << e->null_count,
                   entries = e->null_count ? e->part_doubles : 0;
      map->places = pooled(map->places, slots * sizeof(uint16_t));
      map->signs = pooled(map->signs, slots * sizeof(double));
      map->back_places = pooled(map->back_places, count * sizeof(uint16_t));
      map->back_factors = pooled(map->back_factors, count * sizeof(double));
      e->involution = pooled(e->involution, entries * sizeof(uint16_t));
      e->involution_signs = pooled(e->involution_signs, entries * sizeof(double));
    }
    atomic_store(place, pooled(&kept, sizeof kept));
  }
  lock_give(PLAN_LOCK);
}

static __attribute__((noinline)) const algebra_maps *
make_maps(work *w, ga_algebra algebra, _Atomic(const algebra_maps *) *place) {
  algebra_maps *made = NEW(w, algebra_maps, 1);
  *made = (algebra_maps){
      algebra, {make_map(w, algebra, WHOLE_ALGEBRA), make_map(w, algebra, EVEN_SUBALGEBRA)}};
  keep_in_pool(place, *made);
  return made;
}

void find_dense_maps(column *c) {
  const ga_algebra algebra = c->algebra;
  size_t place =
      ((algebra.null << 16 | algebra.negative) << 8 | algebra.n) * 0x9E3779B97F4A7C15u >> 48;
  const algebra_maps *found;
  for (int probe = 1;; probe++, place++) {
    found = atomic_load_explicit(table + place % TABLE_PLACES, memory_order_acquire);
    if (found && algebra_equal(found->algebra, algebra))
      break;
    if (!found || probe == PROBES_MOST) {
      found = make_maps(c->work, algebra, table + place % TABLE_PLACES);
      break;
    }
  }
  double *scratch = NEW(c->work, double, 2 * c->count);
  for (int i = 0; i < SUBALGEBRA_COUNT; i++) {
    c->maps[i] = found->maps[i].places ? found->maps + i : NULL;
    c->engines[i] = found->maps[i].engine;
    c->engines[i].work = c->work;
    c->engines[i].simd = simd();
    c->engines[i].scratch = scratch;
  }
}

double *image_of_column(const engine *e, const dense_map *map, const double *a, bool has_scalar) {
  double *image = image_new(e);
  double *slots = e->scratch;
  for (size_t part = 0, first = 0; part < blade_bit(e->null_count);
       part++, first += map->part_slots)
    e->simd->gather_to_matrices(image + part * e->part_doubles, slots, a, map->places + first,
                                map->signs + first, e->shape, part || has_scalar);
  return image;
}

void store_image(const column *c, const engine *e, const dense_map *map, const double *image,
                 double *x) {
  double *slots = e->scratch;
  for (size_t part = 0; part < blade_bit(e->null_count); part++)
    e->simd->matrices_to_slots(slots + part * map->part_slots, image + part * e->part_doubles,
                               e->shape);
  e->simd->gather(x, slots, map->back_places, map->back_factors, c->count);
}
