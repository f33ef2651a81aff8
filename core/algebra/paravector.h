/* A paravector is a scalar s plus a vector v. With v^2 = r^2 its eigenvalues are s + r and s - r,
 * so its root and its logarithm have closed forms, with a few terms for each of its own. */
#ifndef GA_PARAVECTOR_H
#define GA_PARAVECTOR_H

#include "algebra/mv.h"

typedef struct paravector {
  ga_algebra algebra;
  double scalar;
  const double *vector; /* a coefficient for each basis vector */
} paravector;

enum { UNIT_TERMS_MOST = 5, PARAVECTOR_TERMS_MOST = (LIMIT_VECTORS + 1) * (UNIT_TERMS_MOST + 1) };

/* Terms in any order, of which some may share a blade. */
typedef struct paravector_value {
  size_t count;
  term terms[PARAVECTOR_TERMS_MOST];
} paravector_value;

typedef enum paravector_function { PARAVECTOR_ROOT, PARAVECTOR_LOG } paravector_function;

/* What a method says of a value. */
typedef enum outcome { DECLINED, FOUND, NONE_EXISTS } outcome;

/* Declines where an eigenvalue is near zero, where both are negative, and where v^2 cancels. */
outcome paravector_apply(paravector_function function, paravector a, ga_branch branch,
                         paravector_value *x);
/* The same for a multivector, which is declined unless it is a paravector. */
outcome mv_paravector_apply(work *w, paravector_function function, ga_mv a, ga_branch branch,
                            ga_mv *x);

#endif
