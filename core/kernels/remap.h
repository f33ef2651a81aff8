/* A sparse linear map of the doubles of a column. It is how the columns of an extended algebra
 * reach the kernels of a basic one, and come back. */
#ifndef GA_REMAP_H
#define GA_REMAP_H

#include "kernels/job.h"

/* x[to] += factor * x[from] */
typedef struct shear {
  uint32_t to, from;
  double factor;
} shear;

/* An entry of the result, as a sum of one or two entries. */
typedef struct blend {
  uint32_t from[2];
  double factors[2];
} blend;

typedef struct remap {
  size_t from_length, to_length;
  const blend *blends; /* one for each entry of the result */
  bool blends_two;
  const shear *shears;
  size_t shear_count;
  bool shears_last; /* otherwise they act before the blends */
  /* Unless 0: a result is made NaN if the squares of one half of it pass those of the other by this
   * factor. */
  double imbalance_most;
  /* Unless 0: where the first shears cancel an entry to this share of its terms, it becomes zero.
   */
  double cancelled_share;
} remap;

/* What a remap has met in any of its columns. */
enum { MET_ZERO = 1, GAVE_NONFINITE = 2 };

/* Each row of the scratch has this many doubles, which is enough for every instruction set. */
enum { REMAP_LANES = 8 };
static inline size_t remap_scratch_doubles(const remap *m) {
  return 2 * (m->from_length > m->to_length ? m->from_length : m->to_length) * REMAP_LANES;
}

/* The columns of `to` and `from` must not overlap. */
typedef unsigned remapper(const remap *m, strip to, strip from, size_t count, double *scratch);

/* A small function between two remaps. */
typedef struct remapped_job {
  const kernel_job *job; /* for its kernel and its algebra, which has a layout and no null vector */
  const remap *inward, *outward;
  strip from, to;
  size_t count;
  bool is_determinant; /* of a complex polynomial, only that is wanted */
} remapped_job;
/* Keeps the columns in their lanes through all three steps, which saves half the time and gives the
 * same bits. Returns the first column from `first` on that it has not done. */
typedef size_t remapped_runner(const remapped_job *r, size_t first);

/* run/run.c: with the instruction set in use */
remapper remap_columns;
remapped_runner run_remapped;

/* x = a * b, for complex polynomials with leading ones, which are left out. It is a macro so that
 * doubles and vectors round alike. */
#define MULTIPLY_MONIC(x, a, b, degree, zero)                                                      \
  do {                                                                                             \
    for (size_t i = 0; i < 2 * (degree); i++) {                                                    \
      (x)[i] = (a)[i] + (b)[i];                                                                    \
      (x)[2 * (degree) + i] = zero;                                                                \
    }                                                                                              \
    for (size_t i = 0; i < 2 * (degree); i += 2) {                                                 \
      for (size_t j = 0; j < 2 * (degree); j += 2) {                                               \
        (x)[i + j + 2] += (a)[i] * (b)[j] - (a)[i + 1] * (b)[j + 1];                               \
        (x)[i + j + 3] += (a)[i] * (b)[j + 1] + (a)[i + 1] * (b)[j];                               \
      }                                                                                            \
    }                                                                                              \
  } while (0)

#endif
