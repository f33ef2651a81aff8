/* Between slots and matrices; matrix/representation.h explains the transform. */
#define LANES_MOST 4
#include "simd/matrices/routines.h"

/* The signs that take a quaternion (w, x, y, z) to its first complex column, and (y, z, w, x) to
 * its second. */
static const double first_signs[4] = {1, 1, -1, 1}, second_signs[4] = {1, 1, 1, -1};
/* Within a quaternion, the part of a swap of its halves that passes between vectors. */
enum { OTHER_HALF = 2 & -LANES };

GA_INLINE void butterflies(vec v[4]) {
  const vec a = v[0] + v[1], b = v[0] - v[1], c = v[2] + v[3], d = v[2] - v[3];
  v[0] = a + c;
  v[1] = b + d;
  v[2] = a - c;
  v[3] = b - d;
}

/* Depth first, so that the small transforms run in cache. */
void routine_hadamard(double *data, size_t rows, size_t length) {
  if (rows < 2)
    return;
  const size_t ways = rows % 4 || length % LANES ? 2 : 4,
               step = ways == 2 ? rows / 2 * length : rows / 4 * length;
  for (size_t i = 0; rows > ways && i < ways; i++)
    routine_hadamard(data + i * step, ways == 2 ? rows / 2 : rows / 4, length);
  for (size_t i = 0; step % LANES && i < step; i++) {
    const double a = data[i], b = data[i + step];
    data[i] = a + b;
    data[i + step] = a - b;
  }
  for (double *at = data; step % LANES == 0 && at < data + step; at += LANES) {
    if (ways == 2) {
      const vec a = load(at), b = load(at + step);
      store(at, a + b);
      store(at + step, a - b);
      continue;
    }
    vec v[4] = {load(at), load(at + step), load(at + 2 * step), load(at + 3 * step)};
    butterflies(v);
    UNROLL
    for (size_t j = 0; j < 4; j++)
      store(at + j * step, v[j]);
  }
}

/* Where the slots come from: an array, or with `places` a gather from the coefficients. */
typedef struct source {
  const double *values, *signs;
  const uint16_t *places;
  double scalar_factor;
} source;

GA_INLINE vec slots_at(source from, size_t i) {
  if (!from.places)
    return load(from.values + i);
  const vec slots = gathered(from.values, from.places + i) * load(from.signs + i);
  return i ? slots : slots * load((const double[]){from.scalar_factor, 1, 1, 1});
}

GA_INLINE void last_stages(vec *v, size_t ways) {
  butterflies(v);
  if (ways == 4)
    return;
  butterflies(v + 4);
  UNROLL
  for (size_t j = 0; j < 4; j++) {
    const vec low = v[j], high = v[j + 4];
    v[j] = low + high;
    v[j + 4] = low - high;
  }
}

/* The last stages of the transform, on 4 or 8 columns at a time, with the XOR within each column.
 * With `to_matrices` false they are undone, into `slots`. */
GA_INLINE void some_columns(double *matrices, source from, double *slots, ring_shape shape,
                            size_t ways, bool to_matrices) {
  const size_t parts = shape.parts, row = shape.size * parts, copies = parts == 4 ? 2 : 1;
  for (size_t first = 0; first < shape.blocks * shape.size; first += ways) {
    _Pragma("GCC unroll 2") for (size_t i = 0; i < row; i += LANES) {
      vec v[8];
      UNROLL
      for (size_t j = 0; j < ways; j++)
        if (to_matrices)
          v[j] = slots_at(from, (first + j) * row + i);
      if (to_matrices)
        last_stages(v, ways);
      UNROLL
      for (size_t j = 0; j < ways; j++) {
        const size_t place = i ^ (((first + j) & (shape.size - 1)) * parts & (size_t)-LANES),
                     within = j * parts % LANES, other = place ^ OTHER_HALF;
        double *column = matrices + (first + j) * copies * row;
        if (parts == 4 && to_matrices) {
          store(column + place, v[j] * load(first_signs + place % 4));
          store(column + row + other, xor_lanes(v[j], 2) * load(second_signs + other % 4));
        } else if (parts == 4) {
          v[j] = load(column + place) * load(first_signs + place % 4) +
                 xor_lanes(load(column + row + other) * load(second_signs + other % 4), 2);
        } else if (to_matrices) {
          store(column + place, xor_lanes(v[j], within));
        } else {
          v[j] = xor_lanes(load(column + place), within);
        }
      }
      if (!to_matrices)
        last_stages(v, ways);
      UNROLL
      for (size_t j = 0; j < ways; j++)
        if (!to_matrices)
          store(slots + (first + j) * row + i, v[j]);
    }
  }
}

/* One real or complex block of size 8 goes through the whole transform in registers. */
GA_INLINE bool is_one_pass(ring_shape shape) {
  return shape.size == 8 && shape.blocks == 1 && shape.parts < 4;
}

GA_INLINE void one_pass(double *matrices, source from, double *slots, size_t parts,
                        bool to_matrices) {
  if (parts == 1)
    some_columns(matrices, from, slots, (ring_shape){1, 8, 1}, 8, to_matrices);
  else
    some_columns(matrices, from, slots, (ring_shape){1, 8, 2}, 8, to_matrices);
}

/* The XOR alone, for matrices too small for some_columns. */
GA_INLINE void single_entries(double *matrices, double *slots, ring_shape shape, bool to_matrices) {
  const size_t row = shape.size * shape.parts;
  const bool is_quaternion = shape.parts == 4;
  for (size_t j = 0; j < shape.blocks * shape.size; j++) {
    double *column = matrices + j * row * (is_quaternion ? 2 : 1);
    for (size_t i = 0; i < row; i++) {
      const size_t place = i ^ (j & (shape.size - 1)) * shape.parts, other = place ^ 2;
      const double sign = is_quaternion ? first_signs[place % 4] : 1;
      double *slot = slots + j * row + i;
      if (to_matrices)
        column[place] = *slot * sign;
      if (to_matrices && is_quaternion)
        column[row + other] = *slot * second_signs[other % 4];
      if (!to_matrices)
        *slot = column[place] * sign +
                (is_quaternion ? column[row + other] * second_signs[other % 4] : 0);
    }
  }
}

GA_INLINE void transform(double *matrices, double *slots, ring_shape shape, bool to_matrices) {
  const size_t rows = shape.blocks * shape.size, row = shape.size * shape.parts;
  const bool is_tiny = rows < 4 || row < 4;
  const source from = {.values = slots};
  if (is_one_pass(shape)) {
    one_pass(matrices, from, slots, shape.parts, to_matrices);
    return;
  }
  if (to_matrices)
    routine_hadamard(slots, is_tiny ? rows : rows / 4, is_tiny ? row : 4 * row);
  if (is_tiny)
    single_entries(matrices, slots, shape, to_matrices);
  else if (shape.parts == 1)
    some_columns(matrices, from, slots, (ring_shape){shape.blocks, shape.size, 1}, 4, to_matrices);
  else if (shape.parts == 2)
    some_columns(matrices, from, slots, (ring_shape){shape.blocks, shape.size, 2}, 4, to_matrices);
  else
    some_columns(matrices, from, slots, (ring_shape){shape.blocks, shape.size, 4}, 4, to_matrices);
  if (!to_matrices)
    routine_hadamard(slots, is_tiny ? rows : rows / 4, is_tiny ? row : 4 * row);
}

void routine_slots_to_matrices(double *matrices, double *slots, ring_shape shape) {
  transform(matrices, slots, shape, true);
}

void routine_gather_to_matrices(double *matrices, double *slots, const double *from,
                                const uint16_t *places, const double *signs, ring_shape shape,
                                bool has_scalar) {
  if (!places)
    __builtin_unreachable();
  if (is_one_pass(shape)) {
    one_pass(matrices, (source){from, signs, places, has_scalar}, NULL, shape.parts, true);
    return;
  }
  routine_gather(slots, from, places, signs, shape.blocks * shape.size * shape.size * shape.parts);
  if (!has_scalar)
    store(slots, load(slots) * load((const double[]){0, 1, 1, 1}));
  routine_slots_to_matrices(matrices, slots, shape);
}

void routine_matrices_to_slots(double *slots, const double *matrices, ring_shape shape) {
  transform((double *)matrices, slots, shape, false);
}
