/* The tolerances that several folders must agree on. Any other threshold stands beside its
 * algorithm. */
#ifndef GA_PRECISION_H
#define GA_PRECISION_H

#include <float.h>

/* Past this condition number, an inverse has at most one correct digit. */
#define SINGULAR_CONDITION 0x1p48
/* The rounding error of one short product. Terms below it count as zero. */
#define SCALAR_TOLERANCE (4 * DBL_EPSILON)
/* The rounding error of a chain of products, such as a rotor that has been computed. */
#define ROTOR_TOLERANCE (256 * DBL_EPSILON)
/* The backward error of a Schur form. Eigenvalues that such a change can join count as equal. */
#define CLUSTER_TOLERANCE (32 * DBL_EPSILON)
/* A residual that no further step of Newton's iteration can reduce. */
#define POLISH_RESIDUAL (16 * DBL_EPSILON)
/* The residual that docs/promises.md allows a root, a logarithm or a solution, as a share of A. */
#define EQUATION_TOLERANCE 1e-8
/* A check that rounds as much as what it checks must pass by this factor. */
#define LOG_CHECK_MARGIN 16.0
/* A versor may be this far from a true one, as when it was printed to five digits. */
#define VERSOR_TOLERANCE 1e-4
/* Every rule that chooses treats values this close as equal, so that no CPU or LAPACK tips it. */
#define TIE_TOLERANCE 1e-6
/* A matrix or a bivector from elsewhere may be this far from its space, after its own computation.
 */
#define MEMBER_TOLERANCE 1e-9
/* A sum that cancels by more loses over two digits, and is made in twice the precision. */
#define CANCELLATION_MOST 0x1p8
/* A corner or a null part this much larger than the rest costs a digit, so it is reduced. */
#define CORNER_RATIO_LEAST 16.0
/* A motor's logarithm that is this much longer than the motor breaks its equation when it is
 * rounded. */
#define MOTOR_LOG_GROWTH_MOST 3e8

#endif
