/* Subalgebras spanned by blades: subspaces of the masks over GF(2). */
#ifndef GA_SPAN_H
#define GA_SPAN_H

#include "algebra/blade.h"

/* In reduced echelon form, so equal spans have equal bases. A row's pivot is its lowest vector. */
typedef struct span {
  unsigned rank;
  blade basis[LIMIT_VECTORS];
} span;

/* The one member of b's coset that has no pivot; 0 when b is in the span. */
static inline blade span_reduce(const span *s, blade b) {
  for (unsigned i = 0; i < s->rank; i++)
    if (b & blade_lowest(s->basis[i]))
      b ^= s->basis[i];
  return b;
}

/* Returns whether the span grew. */
bool span_add(span *s, blade b);
void span_add_terms(span *s, ga_mv a);
span span_of(ga_mv a);
span span_of_vectors(blade vectors);
/* The even blades of these vectors. */
span span_even(blade vectors);
/* The members of `ambient` that commute with all of `s`. */
span span_commutant(const span *ambient, const span *s);
/* A low blade of the span that squares to -1, or 0. */
blade span_negative_square(ga_algebra algebra, const span *s);
/* Which rows of the basis multiply to the member `b`. */
size_t span_coordinates(const span *s, blade b);
/* All 2^rank members in coefficient order. */
blade *span_members(work *w, const span *s);

#endif
