/* The one catalogue of inputs, in the algebra in use. It is seeded, and made without the library.
 */
#ifndef REFEREE_CATALOGUE_H
#define REFEREE_CATALOGUE_H

#include "models.h"

typedef enum family {
  DENSE,
  EVEN,
  SQUARE,
  NEAR_SCALAR_DENSE,
  VECTOR,
  BIVECTOR,
  BLADE,
  FEW_TERMS,
  WHOLE,
  WHOLE_SQUARE,
  IDEMPOTENT,
  NILPOTENT,
  SINGULAR,
  GRADED_SPECTRUM,
  COVARIANCES,
  DEFECTIVE,
  TRIANGULAR,
  MIXED_SIZES,
  FAR_GENERATOR,
  POINT,
  /* The versors */
  ROTOR,
  ROTOR_NEAR_ONE,
  ROTOR_NEAR_MINUS_ONE,
  REFLECTION,
  BOOST,
  MOTOR,
  FAR_MOTOR,
  FAR_SIMILARITY,
  FAMILY_COUNT
} family;

typedef struct family_traits {
  const char *name;
  wide (*draw)(void);
  /* It is well conditioned for every function, so kernels must serve it and results be tight. */
  bool is_ordinary;
  /* Its equal coefficients are equal by design, as those of e+ and e- in a conformal motor. */
  bool keeps_ties;
  /* It is the square of a multivector of modest size. */
  bool has_root;
} family_traits;

extern const family_traits families[FAMILY_COUNT];

void seed_catalogue(uint64_t seed);
double random_signed(void); /* in [-1, 1) */
unsigned random_below(unsigned bound);
/* Ten to a power between these two. */
double random_size(double least, double most);
wide random_list(size_t count, double size);
/* 1 for most draws, and otherwise a factor from 1e-200 to 1e+200. */
double random_scale(void);

#endif
