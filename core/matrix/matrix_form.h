/* The matrices that users see. */
#ifndef GA_MATRIX_FORM_H
#define GA_MATRIX_FORM_H

#include "matrix/linalg.h"

ga_array matrix_form(work *w, ga_mv a, ga_matrix_form form);
ga_mv from_matrix_form(work *w, ga_array matrix, ga_algebra algebra, ga_matrix_form form);

/* The three forms of 2^n rows, with real entries in any call. */
ga_array regular_matrix(work *w, ga_mv a, ga_matrix_form form);

typedef struct description {
  const char *ring;
  size_t size, blocks;
  ga_list idempotents, ideal_basis;
  ga_array *generators; /* one for each basis vector */
} description;
description describe_representation(work *w, ga_algebra algebra);

/* physics.c: the forms of Pauli, Dirac and Weyl. The entries are column by column. */
ga_array physics_matrix(work *w, ga_mv a, ga_matrix_form form);
ga_mv from_physics_matrix(work *w, const cplx *entries, ga_algebra algebra, ga_matrix_form form);

#endif
