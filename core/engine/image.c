#include "engine/image.h"

#include <math.h>
#include <string.h>

enum {

  NULL_PART_BLADES_MOST = 1 << 15, /* the places of the involution have 16 bits */
  ENGINE_BLADES_MOST = 1 << 20     /* a dozen images are alive at once, which is then 100 MiB */
};

static square square_of(const representation *rep) {
  return rep->parts == 4 ? (square){2 * rep->size, QUATERNION_ENTRIES}
                         : (square){rep->size, rep->parts == 2 ? COMPLEX_ENTRIES : REAL_ENTRIES};
}

bool engine_suits(const representation *rep, unsigned null_count) {
  return column_doubles(square_of(rep)) >= COLUMN_DOUBLES_LEAST &&
         null_count <= NULL_VECTORS_MOST && rep->count << null_count <= ENGINE_BLADES_MOST &&
         (!null_count || rep->count <= NULL_PART_BLADES_MOST);
}

/* The parity of a slot's blade is linear in the slot's number. So after the Walsh-Hadamard
 * transform, the involution moves whole entries by an XOR, and changes some signs. */
static void add_involution(engine *e, const representation *rep) {
  size_t odd_bits = 0;
  for (size_t slot = 1; slot < rep->count; slot *= 2) {
    const size_t position = rep->source[slot] >> 1;
    odd_bits |=
        blade_is_odd(rep->blades ? rep->blades[position] : blade_at(rep->subalgebra.rank, position))
            ? slot
            : 0;
  }
  const size_t row = rep->size * rep->parts, copies = rep->parts == 4 ? 2 : 1,
               moved = odd_bits / row;
  uint16_t *places = NEW(e->work, uint16_t, e->part_doubles);
  double *signs = NEW(e->work, double, e->part_doubles);
  for (size_t j = 0, next = 0; j < rep->blocks * rep->size; j++) {
    for (size_t copy = 0; copy < copies; copy++) {
      for (size_t i = 0; i < row; i++, next++) {
        const size_t slot = i ^ (j & (rep->size - 1)) * rep->parts ^ 2 * copy;
        places[next] = (uint16_t)(((j ^ moved) * copies + copy) * row +
                                  (i ^ (moved & (rep->size - 1)) * rep->parts));
        signs[next] = blade_is_odd(slot & odd_bits) ? -1 : 1;
      }
    }
  }
  e->involution = places;
  e->involution_signs = signs;
}

engine engine_of(work *w, const representation *rep, unsigned null_count) {
  engine e = {.work = w,
              .simd = simd(),
              .shape = shape_of(rep),
              .square = square_of(rep),
              .null_count = null_count};
  e.block_doubles = e.square.size * column_doubles(e.square);
  e.part_doubles = rep->blocks * e.block_doubles;
  e.doubles = e.part_doubles << null_count;
  e.entry_weight = 1 / (double)(rep->blocks * e.square.size);
  e.scratch = image_new(&e);
  if (null_count)
    add_involution(&e, rep);
  return e;
}

engine engine_for_bodies(const engine *e) {
  engine bodies = *e;
  bodies.null_count = 0;
  bodies.doubles = e->part_doubles;
  return bodies;
}

double image_size2(const engine *e, const double *a) {
  return e->entry_weight * e->simd->survey(a, e->part_doubles).squares;
}

double image_sum(const engine *e, double *x, const double *factors, const double *const *terms,
                 size_t count) {
  ASSERT(count >= 1 && count <= 4);
  if (e->null_count) {
    const double *rests[4];
    for (size_t k = 0; k < count; k++)
      rests[k] = terms[k] + e->part_doubles;
    e->simd->combine(x + e->part_doubles, factors, rests, count, e->doubles - e->part_doubles);
  }
  return e->entry_weight * e->simd->combine(x, factors, terms, count, e->part_doubles);
}

static size_t diagonal_step(const engine *e) {
  return column_doubles(e->square) + (e->square.entries == REAL_ENTRIES ? 1 : 2);
}

void image_add_scalar(const engine *e, double *x, double scalar) {
  for (double *block = x; block < x + e->part_doubles; block += e->block_doubles)
    for (size_t i = 0, step = diagonal_step(e); i < e->block_doubles; i += step)
      block[i] += scalar;
}

double image_scalar(const engine *e, const double *a) {
  double sum = 0;
  for (const double *block = a; block < a + e->part_doubles; block += e->block_doubles)
    for (size_t i = 0, step = diagonal_step(e); i < e->block_doubles; i += step)
      sum += block[i];
  return e->entry_weight * sum;
}

double *image_plus(const engine *e, double scalar, const double *rest) {
  double *x = work_copy(e->work, rest, e->doubles, sizeof *rest);
  image_add_scalar(e, x, scalar);
  return x;
}

static void multiply_parts(const engine *e, double *x, const double *a, const double *b,
                           double factor, bool adds) {
  for (size_t i = 0; i < e->part_doubles; i += e->block_doubles)
    if (e->square.size <= SIMD_PRODUCT_SIZE_MOST)
      e->simd->multiply(x + i, a + i, b + i, e->square, factor, adds);
    else
      block_multiply(e->work, x + i, a + i, b + i, e->square, factor, adds);
}

static void involute_part(const engine *e, double *x, const double *a) {
  e->simd->gather(x, a, e->involution, e->involution_signs, e->part_doubles);
}

/* The terms of part `whole` of a * b in which a's part has a null vector. Passing an odd number of
 * null vectors turns a part of b into its involute. */
static void multiply_null_parts(const engine *e, double *x, size_t whole, const double *a,
                                const double *const b[2], double factor, bool adds) {
  for (size_t left = whole; left; left = (left - 1) & whole, adds = true)
    multiply_parts(e, x, a + left * e->part_doubles,
                   b[blade_is_odd(left)] + (whole ^ left) * e->part_doubles,
                   blade_product_negative(0, left, whole ^ left) ? -factor : factor, adds);
}

void image_multiply_add(const engine *e, double *x, const double *a, const double *b, double factor,
                        bool adds) {
  ASSERT(x != a && x != b);
  multiply_parts(e, x, a, b, factor, adds);
  if (!e->null_count)
    return;
  double *involute = e->scratch;
  for (size_t part = 1, at = e->part_doubles; at < e->doubles; part++, at += e->part_doubles) {
    involute_part(e, involute + at - e->part_doubles, b + at - e->part_doubles);
    multiply_parts(e, x + at, a, b + at, factor, adds);
    multiply_null_parts(e, x + at, part, a, (const double *const[]){b, involute}, factor, true);
  }
}

inversion image_invert(const engine *e, double *x, const double *a) {
  ASSERT(x != a);
  const work_mark mark = work_here(e->work);
  double *spare = memcpy(e->scratch, a, e->part_doubles * sizeof *a),
         *involute = e->null_count ? image_new(e) : NULL;
  inversion found = INVERTED;
  for (size_t i = 0; found != NOT_INVERTED && i < e->part_doubles; i += e->block_doubles) {
    double determinant;
    if (!(e->square.size >= COLUMN_DOUBLES_LEAST && e->square.size <= SIMD_SIZE_MOST
              ? e->simd->invert(x + i, spare + i, e->square, &determinant)
              : block_invert(e->work, x + i, spare + i, e->square, &determinant)))
      found = NOT_INVERTED;
    else if (signbit(determinant))
      found = INVERTED_NEGATIVE;
  }
  /* Each further part of a * x is zero, which gives that part of x from the earlier ones. */
  for (size_t part = 1, at = e->part_doubles; found != NOT_INVERTED && at < e->doubles;
       part++, at += e->part_doubles) {
    involute_part(e, involute + at - e->part_doubles, x + at - e->part_doubles);
    multiply_null_parts(e, spare, part, a, (const double *const[]){x, involute}, 1, false);
    multiply_parts(e, x + at, x, spare, -1, false);
  }
  if (involute)
    work_release(e->work, mark);
  return found;
}

bool image_is_within(const engine *e, const double *miss, double share, const double *a) {
  const double body2 = image_size2(e, a);
  double reach2 = 0; /* by which each null vector makes the parts of `a` larger, squared */
  for (size_t part = 1; part < blade_bit(e->null_count); part++) {
    const double ratio2 = image_size2(e, a + part * e->part_doubles) / body2;
    reach2 = fmax(reach2, blade_grade(part) == 1 ? ratio2 : pow(ratio2, 1.0 / blade_grade(part)));
  }
  for (size_t part = 0; part < blade_bit(e->null_count); part++) {
    double allowed2 = share * share * body2;
    for (unsigned k = blade_grade(part); k; k--)
      allowed2 *= reach2;
    if (!(image_size2(e, miss + part * e->part_doubles) <= allowed2 && isfinite(allowed2)))
      return false;
  }
  return true;
}
