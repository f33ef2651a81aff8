/* Points, lines, planes, circles and spheres in the projective and conformal models. */
#ifndef GA_SHAPES_H
#define GA_SHAPES_H

#include "geometry/geometry.h"

/* null_basis.c: a conformal multivector as plain + eo ^ origin + einf ^ infinity + eo ^ einf ^
 * both, where the four parts have only the axes. A projective one has e0 for eo, and no einf. */
typedef struct null_parts {
  ga_mv plain, origin, infinity, both;
} null_parts;

null_parts null_parts_of(work *w, ga_mv a);
ga_mv from_null_parts(work *w, null_parts parts);
char *null_basis_text(work *w, ga_mv a);

/* shapes.c */
typedef struct figure {
  bool is_round;
  ga_mv position; /* the centre, or the point nearest the origin */
  ga_mv carrier;  /* the unit blade of the directions that it spans */
  double radius;  /* negative if imaginary */
} figure;

model require_shape_model(work *w, ga_algebra algebra);
/* Of a blade in its direct or its dual form. `name` is that of the argument. */
figure figure_of(work *w, ga_mv a, const char *name);
/* The direct form, normalised. */
ga_mv blade_of_figure(work *w, figure f);
static inline unsigned dimension_of(figure f) {
  return blade_grade(f.carrier.blades[0]);
}
/* The coordinates of a vector along the axes. */
double *components_of(work *w, ga_mv vector);

/* A shape as the hosts get it: its kind and radius, then d numbers each for position and direction.
 * A flat has the radius 0 here, and what has no direction has zeros. */
enum { SHAPE_KIND, SHAPE_RADIUS, SHAPE_POSITION };
ga_shape_description shape_description(ga_array numbers);
const char *shape_name(ga_shape_kind kind);

/* fit.c: running means and the sums of products about them, which keep their digits far away */
typedef struct fit_sums {
  double weight, origins[2][3], means[2][3], products[9], spreads[2];
} fit_sums;

void fit_add(work *w, fit_sums *s, ga_mv p, ga_mv q, double weight);
ga_mv fit_result(work *w, const fit_sums *s, ga_algebra algebra);

#endif
