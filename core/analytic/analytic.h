/* Exponentials, logarithms, powers and trigonometric functions. */
#ifndef GA_ANALYTIC_H
#define GA_ANALYTIC_H

#include "algebra/model.h"
#include "engine/engine.h"
#include "roots/roots.h"

/* Past this, repeated squaring keeps no digit. */
#define ANGLE_MOST 0x1p44

/* series.c: coefs[0] a + coefs[1] a^2 + ..., for a body within SERIES_RADIUS */
ga_mv power_series(work *w, ga_mv a, const double *coefs, size_t count);

/* Whether its powers soon fill a large subalgebra, so that matrices are cheaper than terms. */
bool is_filled(const work *w, ga_mv a);

/* exp.c */
/* How often to halve a to bring it within SERIES_RADIUS. Also gives its spectral bound. */
int series_halvings(work *w, ga_mv a, double *bound);
void require_angle_within(work *w, double bound);
ga_mv exponential(work *w, ga_mv a);

/* screw.c: closed forms for n <= 5 */
bool rotor_logarithm(work *w, ga_mv a, ga_mv *x);
/* For a bivector far larger than its eigenvalues, which repeated squaring would ruin. */
bool screw_exponential(work *w, ga_mv a, ga_mv *x);

/* log.c, pow.c */
ga_mv logarithm(work *w, ga_mv a, ga_branch branch);
/* log(1 + e), for a body within SERIES_RADIUS. */
ga_mv series_log1p(work *w, ga_mv e);
ga_mv power(work *w, ga_mv a, double t);

/* trigonometry.c */
ga_mv sine(work *w, ga_mv a);
ga_mv cosine(work *w, ga_mv a);
ga_mv tangent(work *w, ga_mv a);
ga_mv hyperbolic_sine(work *w, ga_mv a);
ga_mv hyperbolic_cosine(work *w, ga_mv a);
ga_mv hyperbolic_tangent(work *w, ga_mv a);

#endif
