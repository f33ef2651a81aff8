/* The characteristic polynomial, the determinant, and the proof that a real matrix has no root. */
#include "engine/engine.h"

#include <math.h>
#include <string.h>

/* Elimination is not orthogonal. It is trusted while the entries grow no more than this. */
#define GROWTH2_MOST 0x1p10
/* The sign of a determinant is sure if rounding could not change it: docs/roots.md allows changes
 * of up to 1e-11 of the matrix. */
#define SURE_CONDITION2_MOST 0x1p56
/* The points at which the polynomial is tried, and how often the space around each dip is divided
 * again. */
enum { SHIFTS = 64, SHIFTS_AT_ONCE = 8, ZOOMS = 5 };

const double *engine_block_polynomial(const engine *e, const double *block) {
  double *a = work_copy(e->work, block, e->block_doubles, sizeof *block), *h = a;
  if (e->square.size > SIMD_SIZE_MOST) {
    block_hessenberg(e->work, (matrices){1, e->square.size, e->square.entries != REAL_ENTRIES, a});
  } else if (e->square.size > 2) {
    e->simd->hessenberg(h = NEW(e->work, double, e->block_doubles), a, e->square);
    if (!(e->simd->survey(a, e->block_doubles).squares <=
          GROWTH2_MOST * e->simd->survey(block, e->block_doubles).squares))
      return NULL;
  }
  return e->simd->hessenberg_polynomial(h, e->square,
                                        NEW(e->work, double, polynomial_room(e->square)));
}

static size_t block_degree(const engine *e) {
  return e->square.entries == COMPLEX_ENTRIES ? 2 * e->square.size : e->square.size;
}

size_t engine_degree(const engine *e) {
  return e->shape.blocks * block_degree(e);
}

/* Over H the block's polynomial is real. Over C it is multiplied by its conjugate. */
static void make_real(const engine *e, double *c, const double *p) {
  const size_t size = e->square.size, parts = e->square.entries == REAL_ENTRIES ? 1 : 2;
  double *re = e->square.entries == COMPLEX_ENTRIES ? NEW(e->work, double, 2 * size + 2) : c,
         *im = re + size + 1;
  for (size_t k = 0; k <= size; k++)
    re[k] = p[(size - k) * parts] + 0.0;
  if (re == c)
    return;
  for (size_t k = 0; k <= size; k++)
    im[k] = p[2 * (size - k) + 1];
  memset(c, 0, (2 * size + 1) * sizeof *c);
  add_polynomial_product(c, re, size, re, size);
  add_polynomial_product(c, im, size, im, size);
}

bool engine_polynomial(const engine *e, double *c, const double *a) {
  const size_t degree = block_degree(e);
  for (size_t b = 0; b < e->shape.blocks; b++) {
    const double *p = engine_block_polynomial(e, a + b * e->block_doubles);
    if (!p)
      return false;
    double *own = b ? NEW(e->work, double, degree + 1) : c;
    make_real(e, own, p);
    if (!b)
      continue;
    const double *earlier = work_copy(e->work, c, b * degree + 1, sizeof *c);
    memset(c, 0, ((b + 1) * degree + 1) * sizeof *c);
    add_polynomial_product(c, earlier, b * degree, own, degree);
  }
  return true;
}

bool engine_determinant(const engine *e, double *determinant, const double *a) {
  ASSERT(e->square.size <= SIMD_SIZE_MOST);
  double *spare = work_copy(e->work, a, e->part_doubles, sizeof *a),
         *inverse = NEW(e->work, double, e->block_doubles);
  *determinant = 1;
  for (size_t i = 0; i < e->part_doubles; i += e->block_doubles) {
    double own;
    if (!e->simd->invert(inverse, spare + i, e->square, &own) || !isnormal(own))
      return false;
    *determinant *= e->square.entries == QUATERNION_ENTRIES ? sqrt(own) : own;
  }
  return true;
}

/* The determinant of block + shift, from its polynomial. `terms` takes the size of what is summed.
 */
static double value_at(const double *p, size_t degree, double shift, double *terms) {
  double value = 1;
  *terms = 1;
  for (size_t k = degree; k--;) {
    value = p[k] - value * shift;
    *terms = fabs(p[k]) + *terms * shift;
  }
  return value;
}

/* Bisects between a shift with a negative determinant and one past every eigenvalue. */
static double eigenvalue_below(const double *p, size_t degree, double low, double high) {
  const double precision = 1e-8;
  double terms;
  for (int step = 0; step < 4 * DBL_MANT_DIG && high - low > precision * low; step++)
    *(value_at(p, degree, (low + high) / 2, &terms) < 0 ? &low : &high) = (low + high) / 2;
  const double beside = value_at(p, degree, low * (1 - precision), &terms);
  return beside < -(double)degree * DBL_EPSILON * terms ? -low : NAN;
}

static bool is_surely_negative(const engine *one_block, const double *block, double shift) {
  const work_mark mark = work_here(one_block->work);
  double *inverse = image_new(one_block);
  const bool is_sure =
      image_invert(one_block, inverse, image_plus(one_block, shift, block)) == INVERTED_NEGATIVE &&
      (image_size2(one_block, block) + shift * shift) * image_size2(one_block, inverse) <
          SURE_CONDITION2_MOST;
  work_release(one_block->work, mark);
  return is_sure;
}

static void values_at(double values[SHIFTS_AT_ONCE], const double *p, size_t degree,
                      const double shifts[SHIFTS_AT_ONCE]) {
  double sums[SHIFTS_AT_ONCE];
  for (int i = 0; i < SHIFTS_AT_ONCE; i++)
    sums[i] = 1;
  for (size_t k = degree; k--;)
    for (int i = 0; i < SHIFTS_AT_ONCE; i++)
      sums[i] = p[k] - sums[i] * shifts[i];
  memcpy(values, sums, sizeof sums);
}

static int lowest_of(const double values[SHIFTS_AT_ONCE]) {
  int lowest = 0;
  for (int i = 1; i < SHIFTS_AT_ONCE; i++)
    lowest = values[i] < values[lowest] ? i : lowest;
  return lowest;
}

/* Two close eigenvalues make a dip, which is negative only between them. NaN if it is not. */
static double shift_in_dip(const double *p, size_t degree, double low, double high) {
  for (int zoom = 0; zoom < ZOOMS; zoom++) {
    const double step = (high - low) / (SHIFTS_AT_ONCE + 1);
    double shifts[SHIFTS_AT_ONCE], values[SHIFTS_AT_ONCE];
    for (int i = 0; i < SHIFTS_AT_ONCE; i++)
      shifts[i] = low + (i + 1) * step;
    values_at(values, p, degree, shifts);
    const int lowest = lowest_of(values);
    if (values[lowest] < 0)
      return shifts[lowest];
    low = shifts[lowest] - step;
    high = shifts[lowest] + step;
  }
  return NAN;
}

/* A negative determinant of block + shift means an odd number of eigenvalues below -shift. The
 * polynomial suggests a shift, and elimination confirms it. NaN if none is found. */
static double proving_shift(const engine *one_block, const double *block, const double *p,
                            double size) {
  const size_t degree = one_block->square.size;
  double shifts[SHIFTS], values[SHIFTS];
  for (int first = 0, tries = 0; first < SHIFTS; first += SHIFTS_AT_ONCE) {
    for (int i = first; i < first + SHIFTS_AT_ONCE; i++)
      shifts[i] = size * i / SHIFTS * (1 + (double)i / SHIFTS);
    values_at(values + first, p, degree, shifts + first);
    const int lowest = first + lowest_of(values + first);
    if (values[lowest] < 0 && tries++ < 3 && is_surely_negative(one_block, block, shifts[lowest]))
      return shifts[lowest];
  }
  for (int i = 0; i + 1 < SHIFTS; i++) {
    if (values[i] > values[i + 1] || (i && values[i] > values[i - 1]) || (!i && p[1] <= 0))
      continue;
    const double shift = shift_in_dip(p, degree, shifts[i ? i - 1 : 0], shifts[i + 1]);
    if (!isnan(shift) && is_surely_negative(one_block, block, shift))
      return shift;
  }
  return NAN;
}

static bool block_has_unpaired(const engine *one_block, const double *block, double *eigenvalue) {
  const size_t degree = one_block->square.size;
  const double *p = engine_block_polynomial(one_block, block),
               size = sqrt(image_size2(one_block, block));
  if (!p)
    return false;
  const double shift = proving_shift(one_block, block, p, size);
  if (eigenvalue && !isnan(shift))
    *eigenvalue = eigenvalue_below(p, degree, shift, 2 * size * sqrt((double)degree));
  return !isnan(shift);
}

bool has_unpaired_eigenvalue(const engine *e, const double *a, double *eigenvalue) {
  engine one_block = engine_for_bodies(e);
  one_block.shape.blocks = 1;
  one_block.doubles = one_block.part_doubles = e->block_doubles;
  one_block.entry_weight = 1 / (double)e->square.size;
  for (size_t i = 0; e->square.entries == REAL_ENTRIES && e->square.size > 1 && i < e->part_doubles;
       i += e->block_doubles)
    if (block_has_unpaired(&one_block, a + i, eigenvalue))
      return true;
  return false;
}
