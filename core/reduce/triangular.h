#ifndef GA_TRIANGULAR_H
#define GA_TRIANGULAR_H

#include "conformal/conformal.h"

/* A change of basis that shrinks the corner of triangular multivectors. */
typedef struct balance {
  blade blade; /* squares to 1, and blade * corner = side * corner */
  int side, exponent;
} balance;

/* Whether all the values are triangular alike, and one has a corner far larger than its diagonal.
 */
bool find_balance(work *w, const ga_mv *values, size_t count, balance *found);
/* The same, where the corner is the part along einf. That change is a dilation, and keeps grades.
 */
bool find_conformal_balance(work *w, const ga_mv *values, size_t count, balance *found);
ga_mv balanced(work *w, balance b, ga_mv a);
ga_mv unbalanced(work *w, balance b, ga_mv x);
/* `a` without the corner that should be zero, if that is zero in `model`. */
ga_mv triangular_like(work *w, balance b, ga_mv a, ga_mv model);
/* The terms that commute with the blade g, which are the diagonal blocks. */
ga_mv diagonal_of(work *w, ga_mv a, blade g);

#endif
