/* The three models of space in docs/geometry.md, for the algebra in use. */
#ifndef REFEREE_MODELS_H
#define REFEREE_MODELS_H

#include "spectral.h"

bool is_conformal(void);
bool is_projective(void);
/* The dimension of space, or 0 if the algebra is no model. */
unsigned dimension(void);
/* The mask of the vector along coordinate k. */
unsigned axis(unsigned k);
/* The mask of e0, or of e+ and e-, or of all null vectors in an algebra that is no model. */
unsigned far_vectors(void);
/* Whether `a` is conformal, and has no term along eo or e+ e-. */
bool is_flat(wide a);

wide vector_along_axes(wide coordinates);
wide point_for(wide coordinates);
/* False for a point at infinity. */
bool coordinates_for(wide point, wide *coordinates);
wide translator(wide coordinates);

/* x moved by the versor v, with its grades. */
wide image_under(wide v, wide x);
/* The scalar part of reverse(a) * a. */
real reverse_scalar(wide a);
/* a (reverse(a) a)^(-1/2), with the sign that makes that product positive. */
bool unit_versor(wide a, wide *v);
/* How far `a` is from a versor, as a share of its own norm; Inf if that norm is zero. */
double versor_defect(wide a);

#endif
