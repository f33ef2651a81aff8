/* Compiled once for each instruction set, with its LANES, KERNEL_SET and KERNEL_NAME. */
#include "kernels/arrays.h"
#include "kernels/lanes.h"

const kernel_set KERNEL_SET = {KERNEL_NAME, run_lanes, largest,     sum_of_squares,
                               hadamard,    xor_rows,  invert_small};
