/* A tile holds 16 multivectors side by side, one row for each blade, and knows which blades are in
 * use. A kernel runs only the terms that those reach, in a fixed order, so a column's result does
 * not depend on its neighbours. A kernel takes the columns that are `wanted` and returns those that
 * it has done; the others are left undefined. */
#ifndef GA_TILE_H
#define GA_TILE_H

#include "algebra/model.h"
#include "kernels/lanes/row.h"
#include "kernels/tiles/blade_set.h"

enum {
  /* Measured: from this many columns on, one versor is quicker as a matrix. */
  KERNEL_REPEATS_LEAST = 64,
  /* A larger power could overflow on the way, so the careful path carries its exponent apart. */
  KERNEL_POWER_MOST = 128
};

typedef unsigned columns; /* a bit for each */

typedef struct tile {
  blade_set used; /* the other rows are zero, as is rows[NO_BLADE] */
  row *rows;
} tile;

typedef struct repeated_map repeated_map;

/* What the kernels of one chunk share. */
typedef struct tiling {
  const kernel_job *job;
  const plan *plan; /* may be NULL */
  unsigned n, null, negative;
  unsigned blades, words; /* 2^n, and the words of a blade_set that can be in use */
  int vectors;            /* of each row that are in use */
  bool is_conformal;
  row *free;              /* the rows that no tile has */
  repeated_map *repeated; /* where one versor moves many columns, or NULL */
} tiling;

#define EACH_VECTOR for (int v = 0; v < c->vectors; v++)
/* For the busiest loops: the function gets the count of vectors as its last argument, a constant.
 */
#define WITH_VECTORS(function, ...)                                                                \
  (c->vectors == 1 ? function(__VA_ARGS__, 1) : function(__VA_ARGS__, ROW_VECTORS))
#define EACH_OF(vectors)                                                                           \
  UNROLL                                                                                           \
  for (int v = 0; v < (vectors); v++)
#define EACH_BLADE(mask, set)                                                                      \
  for (unsigned word_##mask = 0, mask; word_##mask < c->words; word_##mask++)                      \
    for (uint64_t rest_##mask = (set).word[word_##mask];                                           \
         rest_##mask && (mask = 64 * word_##mask + (unsigned)__builtin_ctzll(rest_##mask), true);  \
         rest_##mask &= rest_##mask - 1)
/* The columns where a condition on vector v holds. */
#define COLUMNS_WHERE(condition)                                                                   \
  __extension__({                                                                                  \
    columns found = 0;                                                                             \
    EACH_VECTOR found |= lanes_of(condition) << v * LANES;                                         \
    found;                                                                                         \
  })

GA_INLINE bits lanes_in(columns set, int v) {
  return where_of(set >> v * LANES);
}

GA_INLINE blade_set all_blades(const tiling *c) {
  return set_without(~(c->blades - 1));
}

GA_INLINE tiling with_algebra(tiling c, ga_algebra algebra, const plan *p) {
  c.plan = p;
  c.n = algebra.n;
  c.null = (unsigned)algebra.null;
  c.negative = (unsigned)algebra.negative;
  c.blades = 1u << algebra.n;
  c.words = (c.blades + 63) / 64;
  c.is_conformal = algebra_is_conformal(algebra);
  return c;
}

/* The tiles made after TILE_SCOPE go with the enclosing block. */
typedef struct tile_scope {
  tiling *tiling;
  row *free;
} tile_scope;

static inline void leave_scope(const tile_scope *scope) {
  scope->tiling->free = scope->free;
}

#define TILE_SCOPE                                                                                 \
  __attribute__((cleanup(leave_scope), unused)) const tile_scope scope = {c, c->free}

/* Its rows are yet to be written. */
GA_INLINE tile new_tile(tiling *c) {
  row *zero = c->free;
  *zero = (row){{{0}}};
  c->free += (c->blades < 4 ? 4 : c->blades) + 1; /* four rows hold a small polynomial */
  return (tile){.rows = zero + 1};
}

/* The same rows with fewer blades in use, for the kernels that read only those. */
GA_INLINE tile part_of(const tile *a, blade_set blades) {
  return (tile){set_and(a->used, blades), a->rows};
}

GA_INLINE tile body_of(const tiling *c, const tile *a) {
  return part_of(a, set_without(c->null));
}

/* tile.c */
void tile_clear(const tiling *c, tile *x) PER_SET(tile_clear);
/* x = a on the blades in use, negated on `negated`. They may be the same tile, here and below. */
void tile_signed(const tiling *c, tile *x, const tile *a, blade_set negated) PER_SET(tile_signed);
void tile_scale(const tiling *c, tile *x, const tile *a, const row *factor) PER_SET(tile_scale);
/* x = a + sign * b */
void tile_add(const tiling *c, tile *x, const tile *a, double sign, const tile *b)
    PER_SET(tile_add);
void tile_pick(const tiling *c, tile *x, const tile *a, columns where) PER_SET(tile_pick);
void tile_zero(const tiling *c, tile *x, blade_set blades, columns where) PER_SET(tile_zero);
row tile_squares(const tiling *c, const tile *a, blade_set blades) PER_SET(tile_squares);
columns tile_nonzero(const tiling *c, const tile *a, blade_set blades) PER_SET(tile_nonzero);
/* The columns that are even or odd. */
columns tile_pure(const tiling *c, const tile *a) PER_SET(tile_pure);

/* Methods are tried in turn, each on the columns that are left, and their results joined. */
typedef struct cascade {
  tiling *tiling;
  tile *result, spare;
  columns left, done;
} cascade;

GA_INLINE cascade cascade_begin(tiling *c, tile *result, columns wanted) {
  return (cascade){c, result, new_tile(c), wanted, 0};
}

GA_INLINE tile *cascade_target(cascade *k) {
  return k->done ? &k->spare : k->result;
}

GA_INLINE void cascade_add(cascade *k, columns done) {
  if (k->done && done)
    tile_pick(k->tiling, k->result, &k->spare, done);
  k->done |= done;
  k->left &= ~done;
}

/* The form of every kernel. `in` holds the operands; a number is the first row of its tile. */
typedef columns tile_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted);

/* flat.c: see flat_algebra */
columns flat_columns(const tiling *c, const tile *a) PER_SET(flat_columns);
/* Runs `method` in the flat subalgebra, on the columns that are flat in each of `count` operands,
 * and takes them out of the cascade whether it did them or not. */
void cascade_flat(cascade *k, tile_kernel *method, kernel which, const tile *in, int count)
    PER_SET(cascade_flat);
/* Runs the job's `method`. Where the first `count` operands dilate as well as move far, it does so
 * in a frame that is dilated by a power of two, as find_conformal_balance would choose it. */
columns run_dilated(tiling *c, tile_kernel *method, const tile *in, int count, bool gives_numbers,
                    tile *x, columns wanted) PER_SET(run_dilated);
/* Completes a tile of which the flat subalgebra's rows have been written. */
void flat_expand(const tiling *c, tile *x) PER_SET(flat_expand);

/* loading.c: these return the columns that are finite, and that fit the blades of a packed strip */
columns load_tile(const tiling *c, tile *x, const strip *from, bool is_multivector, size_t first,
                  int count) PER_SET(load_tile);
columns store_tile(const tiling *c, const tile *a, const strip *to, bool is_multivector,
                   size_t first, int count) PER_SET(store_tile);

/* maps.c */
tile_kernel map_kernel PER_SET(map_kernel);
void tile_reverse(const tiling *c, tile *x, const tile *a) PER_SET(tile_reverse);

/* sizes.c */
tile_kernel size_kernel PER_SET(size_kernel);
/* The scalar part of reverse(a) * a, in twice the precision where its terms cancel. */
typedef struct reverse_square {
  row scalar, length2; /* the second is of the body's coefficients */
  columns cancels;
} reverse_square;
void reverse_square_of(const tiling *c, const tile *a, reverse_square *x)
    PER_SET(reverse_square_of);

/* products.c. The result is never an operand. */
tile_kernel product_kernel PER_SET(product_kernel);
/* Term by term. `kept`, unless NULL, lists the blades that are wanted of the result. */
void tile_product(const tiling *c, kernel which, tile *x, const tile *a, const tile *b,
                  const blade_set *kept) PER_SET(tile_product);
/* Adds a * b to high + low, in twice the precision. */
void tile_add_product_exactly(const tiling *c, tile *high, tile *low, const tile *a, const tile *b,
                              const blade_set *kept) PER_SET(tile_add_product_exactly);
/* The geometric product as ga_mul gives it. */
columns tile_multiply(tiling *c, tile *x, const tile *a, const tile *b, columns wanted)
    PER_SET(tile_multiply);
columns vector_columns(const tiling *c, const tile *a) PER_SET(vector_columns);
/* The columns whose product has so few terms that it needs no matrix. */
columns light_columns(const tiling *c, const tile *a, const tile *b) PER_SET(light_columns);

/* gram.c: reverse(a) * a = scalar + rest, for an even or odd a. A versor has no rest. */
typedef struct gram {
  reverse_square square;
  tile rest;
  row rest2; /* the sum of its squares */
} gram;
/* Gives up on a column once its rest is longer than `most` times its scalar. */
columns gram_of(tiling *c, const tile *a, gram *g, double most, columns wanted) PER_SET(gram_of);
/* The scalar part of the square of the rest, which for n <= 5 is all of it. */
row rest_squared(const tiling *c, const gram *g) PER_SET(rest_squared);

/* matrices.c: `which` through the smallest of two layouts that holds each column */
columns through_layouts(tiling *c, kernel which, const layout *whole, const layout *even,
                        const tile *a, tile *x, columns wanted) PER_SET(through_layouts);
tile_kernel polynomial_kernel PER_SET(polynomial_kernel);
tile_kernel complex_polynomial_kernel PER_SET(complex_polynomial_kernel);

/* motors.c */
/* The columns that are rotors of Cl(2,0) or Cl(3,0), or motors of the other models, in any scale.
 */
columns motor_columns(const tiling *c, const tile *a) PER_SET(motor_columns);
tile_kernel motor_kernel PER_SET(motor_kernel);

/* inverses.c, functions.c, powers.c, versors.c, poses.c */
tile_kernel inverse_kernel PER_SET(inverse_kernel);
tile_kernel division_kernel PER_SET(division_kernel);
tile_kernel function_kernel PER_SET(function_kernel);
tile_kernel power_kernel PER_SET(power_kernel);
tile_kernel interpolation_kernel PER_SET(interpolation_kernel);
tile_kernel sandwich_kernel PER_SET(sandwich_kernel);
tile_kernel nearest_versor_kernel PER_SET(nearest_versor_kernel);
tile_kernel pose_kernel PER_SET(pose_kernel);

/* versors.c: the matrix of one versor, filled as its blades are met */
struct repeated_map {
  blade_set known;
  blade_set *reach; /* for each blade, those of its image */
  double *entries;
  bool has_failed;
};

/* maps.c, dense.c and shapes.c: straight from the caller's memory and back, for the commonest
 * inputs, with the bits that the tiles would give. Each does columns from `first` on, and returns
 * the first that it has not done. NULL if there is none for this job. */
typedef size_t direct_kernel(const kernel_job *job, size_t first);
direct_kernel *dense_map_of(const kernel_job *job) PER_SET(dense_map_of);
direct_kernel *dense_kernel_of(const kernel_job *job) PER_SET(dense_kernel_of);
direct_kernel *shape_kernel_of(const kernel_job *job) PER_SET(shape_kernel_of);

#endif
