/* Clifford algebra from its definition, in many bits. Nothing here calls the library. */
#ifndef REFEREE_CLIFFORD_H
#define REFEREE_CLIFFORD_H

#include "numbers.h"

#include "multivector.h"

enum { VECTORS_MOST = 8, BLADES_MOST = 1 << VECTORS_MOST };

/* A list of numbers. A multivector is the list of all its coefficients, in the library's order. */
typedef struct wide {
  size_t count;
  real *at;
} wide;

/* The algebra of all multivectors until the next use_algebra. With complex coefficients, i times a
 * blade counts as a blade of its own, which follows it. */
typedef struct algebra_in_use {
  ga_algebra signature;
  unsigned n;
  size_t blades;
  unsigned vectors, null, negative;
  unsigned imaginary;           /* the bit of i, or 0 */
  size_t parts;                 /* of a coefficient */
  unsigned mask[BLADES_MOST];   /* of each coefficient */
  size_t position[BLADES_MOST]; /* of each mask */
} algebra_in_use;

extern algebra_in_use space;
void use_algebra(ga_algebra signature, bool is_complex);

static inline unsigned grade_of(unsigned mask) {
  return (unsigned)__builtin_popcount(mask & ~space.imaginary);
}
/* Blade a times blade b is this multiple of the blade a XOR b. */
int sign_of_product(unsigned a, unsigned b);
/* The same where every vector squares to 1. */
int sign_of_order(unsigned a, unsigned b);

/* Lists */
wide zeros(size_t count);
wide just(real x);
wide from_doubles(const double *values, size_t count);
wide slice_at(wide a, size_t first, size_t count);
wide joined(wide a, wide b);
wide sum(wide a, wide b);
wide difference(wide a, wide b);
wide scaled_by(real factor, wide a);
wide times_double(double factor, wide a);
real dot(wide a, wide b);
real length_of(wide a);
real largest_of(wide a);

/* Multivectors */
wide blade_times(unsigned mask, real coef);
wide constant(double x);
/* Multivector `index` of a list of them. */
wide item(wide list, size_t index);
real coefficient(wide a, unsigned mask);
/* The parts of a blade's coefficient, and the multivector with just that coefficient. */
wide parts_at(wide a, unsigned mask);
wide blade_with(unsigned mask, wide parts);
/* The terms of the geometric product for which `counts` holds; all of them if it is NULL. */
wide product_where(bool (*counts)(unsigned, unsigned), wide a, wide b);
wide product(wide a, wide b);
wide wedge(wide a, wide b);
wide commutator(wide a, wide b);
/* Bit k of `grades` stands for grade k. */
unsigned grades_used(wide a);
wide grades_kept(wide a, unsigned grades);
wide grades_negated(wide a, unsigned grades);
enum { ODD_GRADES = 0xAA, EVEN_GRADES = 0x155 };
wide reverse(wide a);
wide hermitian(wide a);
wide dual(wide a);
wide undual(wide a);
/* The terms that have none of these vectors. */
wide without_vectors(wide a, unsigned vectors);
/* The terms without null vectors. */
wide body(wide a);

#endif
