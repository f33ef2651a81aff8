/* The code that is compiled once for each instruction set. It sees only plain data. */
#ifndef GA_KERNELS_H
#define GA_KERNELS_H

#include "algebra/blade.h"

enum {
  LAYOUT_BLADES = 1 << LAYOUT_VECTORS,
  TILE_COLUMNS = 16,
  TILES_MOST = 26, /* alive at once, in the deepest composition of kernels */
  NO_BLADE = -1    /* in a table: a coefficient that is always zero */
};

typedef enum kernel {
  KERNEL_NONE,
  /* maps.c */
  KERNEL_COPY,
  KERNEL_REVERSE,
  KERNEL_INVOLUTE,
  KERNEL_CONJUGATE,
  KERNEL_HERMITIAN,
  KERNEL_GRADE,
  KERNEL_NEGATE_GRADES,
  KERNEL_DUAL,
  KERNEL_UNDUAL,
  KERNEL_POLARITY,
  KERNEL_ADD,
  KERNEL_SUB,
  /* sizes.c */
  KERNEL_COEF,
  KERNEL_SCALAR_PRODUCT,
  KERNEL_NORM,
  KERNEL_ABS,
  KERNEL_DISTANCE,
  KERNEL_NORMALIZE,
  /* products.c */
  KERNEL_MUL,
  KERNEL_OUTER,
  KERNEL_LCONTRACT,
  KERNEL_RCONTRACT,
  KERNEL_INNER,
  KERNEL_COMMUTATOR,
  KERNEL_REGRESSIVE,
  /* inverses.c */
  KERNEL_INV,
  KERNEL_LDIV,
  KERNEL_RDIV,
  KERNEL_RESOLVENT,
  /* functions.c */
  KERNEL_SQRT,
  KERNEL_EXP,
  KERNEL_LOG,
  KERNEL_COS,
  KERNEL_SIN,
  KERNEL_TAN,
  KERNEL_COSH,
  KERNEL_SINH,
  KERNEL_TANH,
  KERNEL_CHARPOLY,
  KERNEL_DET,
  KERNEL_POW,
  /* versors.c */
  KERNEL_APPLY,
  KERNEL_SANDWICH,
  KERNEL_NEAREST_VERSOR,
  /* poses.c */
  KERNEL_POINT,
  KERNEL_COORDINATES,
  KERNEL_FROM_POSE,
  KERNEL_TO_POSE,
  KERNEL_MOVE,
  KERNEL_ANGLE,
  KERNEL_INTERPOLATE,
  KERNEL_COUNT
} kernel;

/* How a subalgebra's coefficients become a matrix. One kernel serves every signature of a shape,
 * because the permutation and the signs are data. */
typedef struct layout {
  uint8_t blocks, size, parts;   /* `parts` is 1, 2 or 4 for R, C or H; no blocks, no kernel */
  int8_t source[LAYOUT_BLADES];  /* each slot's blade */
  int32_t offset[LAYOUT_BLADES]; /* of that blade's row, in bytes; multiplying costs a tenth */
  double sign[LAYOUT_BLADES];
} layout;

/* What the kernels know of one algebra with n <= PLAN_VECTORS. */
typedef struct plan {
  layout whole, even; /* of the vectors that are not null */
  /* For roots and series. One null vector becomes e+ + e-; with none, these are the above. */
  layout whole_host, even_host;
  /* For a lone inverse: the coefficient of each slot of `whole`, and the other way. */
  uint8_t slot_position[LAYOUT_BLADES], position_slot[LAYOUT_BLADES];
  /* For dense products, by the blades without the first vector. Blade i times some row of (b, -b,
   * 0) is blade c; partner[i][c] is 16 times that row. */
  uint16_t partner[LAYOUT_BLADES / 2][LAYOUT_BLADES / 2];
  double first_square;
  /* Where even multivectors are dual quaternions: the blades of 1, i, j, k, then of their partners.
   */
  bool has_motors;
  int8_t motor[8];
  const struct plan *flat; /* in a conformal algebra, the plan of its flat subalgebra */
} plan;

/* Numbers for many columns. Multivectors have `length` coefficients: those of `blades`, or with
 * that NULL all of them. */
typedef struct strip {
  double *data;
  size_t stride; /* from one column to the next; 0 repeats the first */
  size_t length;
  const blade *blades;
} strip;

typedef struct kernel_job {
  kernel kernel;
  unsigned setting; /* an option's index, a set of grades, or twice a blade plus 1 if negated */
  ga_algebra algebra;
  bool may_dilate;      /* the function commutes with dilations */
  const plan *plan;     /* NULL above PLAN_VECTORS */
  const uint8_t *order; /* the blade of each coefficient */
  void *scratch;        /* above LAYOUT_VECTORS: kernel_scratch_bytes, aligned */
  size_t count;         /* at most CHUNK_COLUMNS */
  strip in[3], out;
} kernel_job;

/* The tiles, then a matrix of the algebra and the blades of each of its columns. */
#define KERNEL_SCRATCH_BYTES(n)                                                                    \
  (sizeof(double) *                                                                                \
   ((size_t)TILES_MOST * TILE_COLUMNS * ((1u << (n)) + 1) + ((size_t)((1u << (n)) + 4) << (n))))

/* What a blob needs to know of at most 64 doubles. */
typedef struct census {
  uint64_t terms; /* a bit for each that is not zero */
  bool is_finite, has_negative_zero;
} census;

typedef struct kernel_set {
  const char *name;
  /* Lists, in order, the columns that it leaves to the careful path, and returns how many. */
  size_t (*run)(const kernel_job *job, uint16_t *declined);
  double (*largest)(const double *values, size_t count);
  census (*census)(const double *values, size_t count);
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
/* For the tests, which judge every set in one process. False if this CPU cannot run that set. */
bool kernels_switch(const char *name);

#endif
