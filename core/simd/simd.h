/* Routines on arrays and small matrices, in vector instructions. The files in the folders below
 * this one are compiled once for each instruction set, and simd() gives the set in use. */
#ifndef GA_SIMD_H
#define GA_SIMD_H

#include "base/work.h"

typedef enum instruction_set { PORTABLE_SET, AVX2_SET, AVX512_SET, SET_COUNT } instruction_set;

/* What a blob needs to know of at most 64 doubles. */
typedef struct census {
  uint64_t terms; /* a bit for each that is not zero */
  bool is_finite, has_negative_zero;
} census;

typedef struct survey {
  size_t terms; /* that are not zero */
  double squares;
} survey;

/* `blocks` matrices with `size` rows over R, C or H, for `parts` of 1, 2 or 4. All three are powers
 * of two. */
typedef struct ring_shape {
  size_t blocks, size, parts;
} ring_shape;

/* How the entries of a square matrix are stored, column by column. A quaternion w + xi + yj + zk is
 * the complex block [w + xi, y + zi; -y + zi, w - xi]. */
typedef enum entry_kind { REAL_ENTRIES, COMPLEX_ENTRIES, QUATERNION_ENTRIES } entry_kind;

/* The size of a square matrix is a power of two, and a column has at least this many doubles. */
enum { COLUMN_DOUBLES_LEAST = 4, SIMD_SIZE_MOST = 64 };
enum { SIMD_PRODUCT_SIZE_MOST = 32 }; /* measured: above this, gemm is faster than our product */

typedef struct square {
  size_t size; /* in real or complex entries */
  entry_kind entries;
} square;

typedef struct simd_set {
  const char *name;
  instruction_set index;

  /* On arrays of any length */
  double (*largest)(const double *values, size_t count);
  census (*census)(const double *values, size_t count);
  double (*sum_of_squares)(const double *values, size_t count, double scale);

  /* On arrays whose length is a multiple of 4 */
  survey (*survey)(const double *values, size_t count);
  /* Whether a value is not zero where `mask` is. */
  bool (*has_terms_outside)(const double *values, const double *mask, size_t count);
  bool (*has_largest_twice)(const double *values, size_t count); /* in magnitude */
  /* to[i] = from[places[i]] * factors[i] */
  void (*gather)(double *to, const double *from, const uint16_t *places, const double *factors,
                 size_t count);
  /* x = the sum of factors[k] * terms[k], for up to 4 terms. Returns the sum of x's squares. */
  double (*combine)(double *x, const double *factors, const double *const *terms, size_t term_count,
                    size_t count);

  /* The Walsh-Hadamard transform across `rows` rows of `length` doubles. */
  void (*hadamard)(double *data, size_t rows, size_t length);
  /* Between the slots of matrix/representation.h and matrices. The first overwrites the slots. The
   * second gives them times blocks * size, or twice that over H. */
  void (*slots_to_matrices)(double *matrices, double *slots, ring_shape shape);
  void (*matrices_to_slots)(double *slots, const double *matrices, ring_shape shape);

  /* A gather into `slots`, and then slots_to_matrices. With `has_scalar` false, slot 0 is cleared.
   */
  void (*gather_to_matrices)(double *matrices, double *slots, const double *from,
                             const uint16_t *places, const double *signs, ring_shape shape,
                             bool has_scalar);

  /* On one square matrix of at most SIMD_SIZE_MOST rows */
  /* x = factor * a * b, or with `adds`, x += that. x is neither a nor b. */
  void (*multiply)(double *x, const double *a, const double *b, square s, double factor, bool adds);
  /* x = the inverse of a, and `a` is overwritten. False at a zero pivot. `determinant` takes that
   * of a real matrix, and the squared modulus of any other. */
  bool (*invert)(double *x, double *a, square s, double *determinant);
  /* h = an upper Hessenberg matrix that is similar to a, and `a` is overwritten. The entries below
   * the subdiagonal are left undefined. */
  void (*hessenberg)(double *h, double *a, square s);

  /* On a square matrix of any size */
  /* Completes a quaternion matrix of which the first column of each pair has been written. */
  void (*mirror_quaternions)(double *x, size_t size);
  /* The polynomial of a Hessenberg matrix, lowest power first, within `room`. Its coefficients are
   * complex if the entries are. */
  double *(*hessenberg_polynomial)(const double *h, square s, double *room);
} simd_set;

/* The doubles of `room` for hessenberg_polynomial. */
static inline size_t polynomial_room(square s) {
  return (s.size + 2) * (s.size + 8) * (s.entries == REAL_ENTRIES ? 1 : 2);
}

static inline size_t column_doubles(square s) {
  return s.entries == REAL_ENTRIES ? s.size : 2 * s.size;
}

/* The best set for this CPU, or the one that GA_KERNEL names if the CPU has it. */
const simd_set *simd(void);
/* For the tests, which judge every set in one process. False if this CPU cannot run that set. */
bool simd_switch(const char *name);

#endif
