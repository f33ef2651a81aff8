/* The products that users call. Conformal operands keep their digits, and flat ones stay flat. */
#ifndef GA_PRODUCTS_H
#define GA_PRODUCTS_H

#include "reduce/reduce.h"

ga_mv geometric_product(work *w, ga_mv a, ga_mv b);
ga_mv commutator_product(work *w, ga_mv a, ga_mv b);

#endif
