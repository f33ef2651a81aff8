/* The code that is compiled once for each instruction set. It sees only plain data. */
#ifndef GA_KERNELS_H
#define GA_KERNELS_H

#include "base/work.h"

enum { KERNEL_BLADES = 1 << KERNEL_VECTORS };

typedef enum lane_operation {
  LANE_NONE,
  LANE_INV,
  LANE_SQRT,
  LANE_EXP,
  LANE_LOG,
  LANE_CHARPOLY,
  LANE_DET,
  LANE_MUL
} lane_operation;

/* How a subalgebra's coefficients become a matrix. One kernel serves every signature of a shape,
 * because the permutation and the signs are data. */
typedef struct lane_layout {
  uint8_t blocks, size, parts;     /* `parts` is 1, 2 or 4 for R, C or H; no blocks, no kernel */
  bool is_dual;                    /* a dual quaternion: 4 slots, then their 4 null partners */
  uint8_t source[KERNEL_BLADES];   /* each slot's coefficient; 2^n for a slot that is always 0 */
  uint8_t slot[KERNEL_BLADES + 1]; /* the other way */
  double sign[KERNEL_BLADES];
} lane_layout;

typedef struct lane_plan {
  unsigned n;
  lane_layout whole, even;
  uint8_t mask[KERNEL_BLADES]; /* the blade of each coefficient */
  uint8_t grade[KERNEL_BLADES];
  uint8_t position[KERNEL_BLADES]; /* the coefficient of each blade */
  /* For products, indexed by the blades without the last vector. Blade i times some row of (b, -b,
   * 0) is blade c; partner[i][c] is 16 times that row. */
  uint16_t partner[KERNEL_BLADES / 2][KERNEL_BLADES / 2];
  double parity[KERNEL_BLADES / 2], last_square;
} lane_plan;

typedef struct lane_job {
  const lane_plan *plan;
  lane_operation operation;
  size_t count;
  const double *a, *b;
  size_t a_stride, b_stride; /* 0 repeats one multivector */
  double *x;
  size_t x_stride;
} lane_job;

typedef struct kernel_set {
  const char *name;
  /* One multivector in each vector lane. Lists those that failed a check, and returns how many. */
  size_t (*run_lanes)(const lane_job *job, uint16_t *failed);
  double (*largest)(const double *values, size_t count);
  double (*sum_of_squares)(const double *values, size_t count, double scale);
  /* The Walsh-Hadamard transform across `rows` rows of `length` doubles. */
  void (*hadamard)(double *data, size_t rows, size_t length);
  /* In row j, swaps the entries i and i XOR j; an entry is `parts` doubles. */
  void (*xor_rows)(double *data, size_t rows, size_t size, size_t parts);
  /* In place, for size <= SMALL_INVERSE_MOST. False at a zero pivot. */
  bool (*invert_small)(double *matrix, size_t size, bool is_complex);
} kernel_set;

/* The best set for this CPU, or the one that GA_KERNEL names if the CPU has it. */
const kernel_set *kernels(void);

#endif
