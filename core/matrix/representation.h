/* The smallest faithful matrices of a subalgebra spanned by non-null blades.
 *
 * The idempotent P is the product of (1 + t)/2 over commuting blades t that square to +1. The left
 * ideal has the basis u_j P, with scalars k P from the ring. Each blade is +-u_a k t_b, and its
 * matrix has one entry in each column j: in row j XOR a, with the sign (-1)^popcount(b AND j).
 * So coefficients, placed in the slots [b][a][k], become the columns by a Walsh-Hadamard transform
 * over b and an XOR within each column. The high bits of b and j choose the diagonal block. */
#ifndef GA_REPRESENTATION_H
#define GA_REPRESENTATION_H

#include "algebra/complex.h"
#include "simd/simd.h"

#include <string.h>

typedef struct representation {
  blade negative;  /* the algebra's vectors that square to -1 */
  blade imaginary; /* unless 0, the central blade that is +i in every block */
  span subalgebra;
  size_t count;               /* of blades: blocks * size * size * parts */
  size_t blocks, size, parts; /* `parts` is 1, 2 or 4 for R, C or H */
  unsigned kept_count, ideal_count;
  blade kept[LIMIT_SPAN];  /* the t */
  blade ideal[LIMIT_SPAN]; /* the u_j are their ordered products */
  blade units[2];          /* the k */
  blade *blades;           /* in order; NULL when they are all blades of the first vectors */
  uint32_t *source;        /* for each slot, twice its blade's position, plus 1 if negated */
} representation;

static inline ring_shape shape_of(const representation *rep) {
  return (ring_shape){rep->blocks, rep->size, rep->parts};
}

/* Cached, and valid until the work releases its memory. Fails past the work's span limit. */
const representation *representation_get(work *w, ga_algebra algebra, const span *subalgebra);
const representation *representation_of(work *w, ga_mv a);
/* The same with the call's numbers in it, so that in a complex call the matrices are complex. */
const representation *representation_with_numbers(work *w, ga_mv a);
void span_require_within(work *w, const span *subalgebra);
/* Needs `negative`, `imaginary`, `subalgebra`, `count` and room in the two arrays. */
void representation_build(work *w, representation *rep);
size_t representation_cache_bytes(void);

/* Diagonal blocks, end to end and column-major. A quaternion is a 2 x 2 complex block. */
typedef struct matrices {
  size_t blocks, size;
  bool is_complex;
  double *data;
} matrices;

static inline size_t block_doubles(matrices m) {
  return m.size * m.size * (m.is_complex ? 2 : 1);
}

static inline matrices block_of(matrices m, size_t index) {
  return (matrices){1, m.size, m.is_complex, m.data + index * block_doubles(m)};
}

/* Shaped for `rep`, and uninitialised. */
matrices matrices_new(work *w, const representation *rep);
static inline matrices matrices_zero(work *w, const representation *rep) {
  const matrices m = matrices_new(w, rep);
  memset(m.data, 0, m.blocks * block_doubles(m) * sizeof *m.data);
  return m;
}
/* The degree of the real polynomial of these matrices. */
size_t representation_degree(const representation *rep);
/* Whether the polynomial in the call's numbers also has the conjugate of each block's. */
static inline bool needs_conjugates(const representation *rep) {
  return rep->parts == 2 && !rep->imaginary;
}
/* The degree of that polynomial. */
static inline size_t number_degree(const representation *rep) {
  return representation_degree(rep) >> (rep->imaginary != 0);
}
/* The matrices of 2^exponent * a, which must be finite and in the subalgebra. */
matrices to_matrices(work *w, const representation *rep, ga_mv a, int exponent);
/* 2^exponent times the nearest member of the subalgebra. Overwrites `m`. */
ga_mv from_matrices(work *w, const representation *rep, ga_algebra algebra, matrices m,
                    int exponent);

#endif
