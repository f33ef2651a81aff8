/* Square roots. docs/roots.md gives the rules by which one is chosen. */
#ifndef GA_ROOTS_H
#define GA_ROOTS_H

#include "inverse/inverse.h"

/* The careful series start within this radius, where a dozen terms give every digit. */
#define SERIES_RADIUS 0.25
/* A rest this small beside its scalar loses two digits in a matrix, so it is computed apart. */
#define NEAR_SCALAR 0x1p-6
/* A computed root or plane commutes with another to this share. */
#define FAMILY_TOLERANCE 1e-9
/* A vector lies in an eigenspace of a small matrix to this share. */
#define PLANE_TOLERANCE 1e-12
enum {
  /* This many square roots bring any double to 1. */
  LOG_ROOTS_MOST = 64,
  /* Newton's iteration doubles the digits, so this many steps take one digit to all. */
  MEND_STEPS = 6
};

ga_mv square_root(work *w, ga_mv a, ga_branch branch);

/* list.c */
typedef struct root_list root_list;
root_list *roots_of(work *w, ga_mv a);
/* At most this many. */
double roots_left(const root_list *s);
bool roots_next(work *w, root_list *s, ga_mv *x, bool *isolated);

#endif
