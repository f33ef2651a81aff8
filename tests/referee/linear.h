/* Linear equations in many bits. A square matrix is the list of its entries, column by column. */
#ifndef REFEREE_LINEAR_H
#define REFEREE_LINEAR_H

#include "clifford.h"

/* Below this share of its scale, a number is the referee's own rounding error. */
#define NEGLIGIBLE 0x1p-280

/* The matrix of x -> a x + x b. */
wide sylvester_matrix(wide a, wide b);
/* The number of pivots above `least`, under complete pivoting. */
size_t rank_above(wide matrix, size_t size, real least);
/* False if the matrix is singular. */
bool solve(wide matrix, wide given, wide *x);
/* The x of least length among those that make matrix * x - given shortest. */
wide least_squares(wide matrix, wide given);

#endif
