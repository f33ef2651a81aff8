/* The engine computes functions of one multivector at a time from three operations on its matrices:
 * multiply, invert and add. The image of a multivector is an array of doubles that holds them.
 *
 * With null vectors, a multivector is a sum of parts A_S e_S, where e_S is a product of null
 * vectors and A_S has none. Its image holds the matrices of each A_S in turn, and the first part
 * is its body. No part ever rounds another, so a huge translation needs no scaling. */
#ifndef GA_IMAGE_H
#define GA_IMAGE_H

#include "matrix/linalg.h"

enum { NULL_VECTORS_MOST = 6 }; /* a product takes 3^r products of parts */

typedef struct engine {
  work *work;
  const simd_set *simd;
  ring_shape shape;
  square square; /* of one block */
  unsigned null_count;
  size_t block_doubles, part_doubles, doubles;
  double *scratch;     /* room for one image, which any operation may overwrite */
  double entry_weight; /* takes the squares of the entries to those of the coefficients */
  /* With null vectors: the involution of a part, as a gather. */
  const uint16_t *involution;
  const double *involution_signs;
} engine;

/* Whether the engine has vector code for these matrices. */
bool engine_suits(const representation *rep, unsigned null_count);
engine engine_of(work *w, const representation *rep, unsigned null_count);
/* The same engine, for the bodies alone. */
engine engine_for_bodies(const engine *e);

static inline double *image_new(const engine *e) {
  return NEW(e->work, double, e->doubles);
}

/* Sizes are those of the body: the Euclidean length of its coefficients. These give its square. */
double image_size2(const engine *e, const double *a);
/* x = the sum of factors[k] * terms[k]. x may be one of the terms, here and in the next two. */
double image_sum(const engine *e, double *x, const double *factors, const double *const *terms,
                 size_t count);

static inline double image_scale(const engine *e, double *x, double factor, const double *a) {
  return image_sum(e, x, &factor, &a, 1);
}

static inline double image_combine(const engine *e, double *x, double alpha, const double *a,
                                   double beta, const double *b) {
  return image_sum(e, x, (const double[]){alpha, beta}, (const double *const[]){a, b}, 2);
}

void image_add_scalar(const engine *e, double *x, double scalar);
double image_scalar(const engine *e, const double *a);
/* A new image, scalar + rest. */
double *image_plus(const engine *e, double scalar, const double *rest);

/* x = factor * a * b, or with `adds`, x += that. x is neither a nor b. */
void image_multiply_add(const engine *e, double *x, const double *a, const double *b, double factor,
                        bool adds);

static inline void image_multiply(const engine *e, double *x, const double *a, const double *b) {
  image_multiply_add(e, x, a, b, 1, false);
}

typedef enum inversion {
  NOT_INVERTED,
  INVERTED,
  INVERTED_NEGATIVE /* a real block's determinant is */
} inversion;

/* x is not a. */
inversion image_invert(const engine *e, double *x, const double *a);

/* Whether `miss` is at most `share` of `a`. A part with k null vectors is judged against the
 * products of k of a's parts, from which it was made. */
bool image_is_within(const engine *e, const double *miss, double share, const double *a);

#endif
