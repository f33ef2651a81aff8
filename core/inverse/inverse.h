/* Inverses, divisions and linear equations. */
#ifndef GA_INVERSE_H
#define GA_INVERSE_H

#include "forms/forms.h"

/* inverse.c */
bool try_inverse(work *w, ga_mv a, ga_mv *x);
/* As find_centre, but only for an `a` that is not singular where it stands: moving a rounded null
 * vector would give it an inverse. */
bool find_regular_centre(work *w, ga_mv a, frame *f);
/* As try_inverse, but a far conformal object keeps its digits. */
bool try_accurate_inverse(work *w, ga_mv a, ga_mv *x);
/* As spectral_model, from the centre of a far conformal object. */
ga_mv accurate_spectral_model(work *w, ga_mv a);
_Noreturn void fail_singular(work *w, const char *what);
ga_mv inverse(work *w, ga_mv a);
ga_mv inverse_by_matrix(work *w, ga_mv a);
double reciprocal_condition(work *w, ga_mv a);

/* pseudoinverse.c */
ga_mv pseudoinverse(work *w, ga_mv a);

/* least_squares.c: the least-squares solution of a x + x b = c that has the least length. The
 * rank and the residual are judged after the shrinking. */
ga_mv least_solution(work *w, shrinking near, ga_mv a, ga_mv b, ga_mv c);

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

/* frames.c */
typedef ga_mv branch_function(work *w, ga_mv a, ga_branch branch);
/* False where the value does not exist. Any other failure goes on. */
bool try_function(work *w, branch_function *function, ga_mv a, ga_branch branch, ga_mv *x);
/* The function of a flat multivector as a projective one, and of a far one at its centre. */
ga_mv in_best_frame(work *w, branch_function *function, ga_mv a, ga_branch branch);

#endif
