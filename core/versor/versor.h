/* Versors in any n: products of invertible vectors. */
#ifndef GA_VERSOR_H
#define GA_VERSOR_H

#include "analytic/analytic.h"

/* cayley.c: versors and their matrices. A matrix acts on the vectors `axes`, in their order. */
/* The matrix of x -> v x' v^-1, for a versor v that uses no other vectors. */
cmatrix versor_matrix(work *w, ga_mv v, blade axes);
/* The other way, for an isometry without null vectors. The versor has norm 1. */
ga_mv versor_of_matrix(work *w, ga_algebra algebra, cmatrix t, blade axes);
/* A versor of norm 1 that shares a's largest blade and those next to it, up to scale. False if
 * there is none. */
bool versor_through(work *w, ga_mv a, ga_mv *v);
/* The matrix of x -> (b x - x b) / 2 for a bivector b, and the other way. */
cmatrix bivector_matrix(work *w, ga_mv b, blade axes);
ga_mv bivector_of_matrix(work *w, ga_algebra algebra, cmatrix m, blade axes);
/* The square of each of these vectors. */
double *metric_of(work *w, ga_algebra algebra, blade axes);

/* nearest.c */
ga_mv nearest_versor(work *w, ga_mv a);
/* That, with the scale of `a`, if it is within VERSOR_TOLERANCE; else ga:notversor. */
ga_mv as_versor(work *w, ga_mv a, const char *name);

/* sandwich.c: for a `v` from as_versor */
ga_mv moved_by(work *w, ga_mv v, ga_mv a);

/* rotor_branch.c: the logarithm that is a bivector */
ga_mv rotor_bivector(work *w, ga_mv rotor);
careful_function run_rotor_sqrt, run_rotor_log;

/* norm.c */
double reverse_norm(work *w, ga_mv a);
ga_mv normalized(work *w, ga_mv a);

/* planes.c: for matrices that act on all the vectors of the algebra */

/* Largest first; the angle counts instead of the modulus with `by_angle`. */
cplx *matrix_eigenvalues(work *w, cmatrix m, bool by_angle);
/* A blade that squares to 1 or -1, in the eigenspaces of m for `first` and `second`, which are
 * conjugate or both real. Unless they are real and differ, it squares to -1. */
bool invariant_plane(work *w, ga_algebra algebra, cmatrix m, cplx first, cplx second, ga_mv *plane);

#endif
