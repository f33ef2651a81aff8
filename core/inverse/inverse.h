/* Inverses, divisions and linear equations. */
#ifndef GA_INVERSE_H
#define GA_INVERSE_H

#include "products/products.h"

/* Newton's iteration at least halves its error, so it ends long before this or not at all. */
enum { NEWTON_STEPS_MOST = 100 };

/* inv.c: these return false for a singular multivector */
bool try_inverse(work *w, ga_mv a, ga_mv *x);
/* With every reduction, so that triangular and far conformal multivectors keep their digits. */
bool try_accurate_inverse(work *w, ga_mv a, ga_mv *x);
_Noreturn void fail_singular(work *w, const char *what);
ga_mv inverse(work *w, ga_mv a);

/* cross_checks.c: by any method but the default */
ga_mv inverse_by(work *w, ga_mv a, ga_inv_method method);

/* rcond.c */
double reciprocal_condition(work *w, ga_mv a);

/* pinv.c */
ga_mv pseudoinverse(work *w, ga_mv a);

/* least_squares.c: the least-squares solution of a x + x b = c that has the least length. The
 * rank and the residual are judged after the reduction. */
ga_mv least_solution(work *w, const reduction *near, ga_mv a, ga_mv b, ga_mv c);

/* division.c */
ga_mv left_quotient(work *w, ga_mv divisor, ga_mv dividend);
ga_mv right_quotient(work *w, ga_mv dividend, ga_mv divisor);

/* newton.c */
ga_mv newton_inverse(work *w, ga_mv a, ga_mv guess, unsigned most_steps, unsigned *steps);

/* sylvester.c: a x + x b = c. False if that is singular. */
bool try_sylvester(work *w, ga_mv a, ga_mv b, ga_mv c, ga_mv *x);

/* Whether the least solution is within reach, and leaves no more than this share of c. */
bool least_solves(work *w, ga_mv a, ga_mv b, ga_mv c, double tolerance, ga_mv *x);
/* Whether a x + x b = 0 has only the solution 0, in the whole algebra. */
bool sylvester_is_regular(work *w, ga_mv a, ga_mv b);

#endif
