/* A kernel computes one operation on many columns, and declines each column that it cannot vouch
 * for. This file has the plain data that all the folders below it share. */
#ifndef GA_KERNELS_H
#define GA_KERNELS_H

#include "algebra/blade.h"

/* Kernels do not scale. Between these squared lengths, no power that they form leaves the doubles.
 */
#define KERNEL_NORM2_LEAST 0x1p-200
#define KERNEL_NORM2_MOST 0x1p200
/* Near SINGULAR_CONDITION, the careful path alone decides what is singular. */
#define KERNEL_INVERSE_CONDITION2 0x1p86
/* A conformal versor whose norm cancels by more is moved to the origin by the careful path. */
#define KERNEL_FAR_CONDITION 0x1p11
/* A quotient by a divisor of a worse condition gets one correction. */
#define KERNEL_CORRECTION_CONDITION2 0x1p8
/* Past this, one correction is not enough. */
#define KERNEL_DIVISION_CONDITION2 0x1p60
enum { /* Tiles serve up to this many vectors, whose blades fit a byte. */
       KERNEL_VECTORS = 8,
       /* Column methods serve up to this many. Above it, the set-up of the careful path is
          negligible. */
       COLUMN_VECTORS = 12,
       /* Up to this many, a lane holds a whole matrix. */
       LAYOUT_VECTORS = 5,
       /* With one more, it still holds the matrix of the even subalgebra. */
       PLAN_VECTORS = 6,
       /* The columns of one job. Between jobs a call can be interrupted. */
       CHUNK_COLUMNS = 1024,
       /* Measured: a product of more pairs of terms is quicker through matrices. */
       KERNEL_PAIRS_MOST = 4096
};

enum {
  LAYOUT_BLADES = 1 << LAYOUT_VECTORS,
  TILE_COLUMNS = 16,
  TILES_MOST = 26, /* alive at once, in the deepest composition of kernels */
  NO_BLADE = -1    /* in a table: a coefficient that is always zero */
};

typedef enum kernel {
  KERNEL_NONE,
#define KERNEL(name, ...) KERNEL_##name,
#include "kernels/table.def"
#undef KERNEL
  KERNEL_COUNT
} kernel;

typedef enum trigonometric_part {
  NO_PART,
  COSINE_PART,
  SINE_PART,
  TANGENT_PART
} trigonometric_part;

typedef struct traits {
  uint8_t multivectors, numbers; /* its operands, in this order */
  bool gives_numbers;
  bool is_map;        /* it only adds, copies or negates coefficients */
  bool is_complement; /* a map that sends each blade to its complement */
  bool has_layout;    /* lanes/layouts.c computes it */
  bool needs_layout;  /* and its tiles have no other way */
  bool needs_model;   /* of space */
  bool dilates;       /* it commutes with conformal dilations */
  bool is_series;     /* it mixes its argument with 1 */
  bool moves;         /* its first operand acts on the second, and may become a matrix */
  bool is_costly;     /* several times an inverse */
  bool is_algebraic;  /* it needs only the geometric product, so it serves any isomorphic algebra */
  bool is_hyperbolic;
  trigonometric_part part;
} traits;

#define ONE .multivectors = 1
#define TWO .multivectors = 2
#define THROUGH_LAYOUT ONE, .has_layout = true, .needs_layout = true, .dilates = true
#define FUNCTION THROUGH_LAYOUT, .is_costly = true, .is_algebraic = true
#define SERIES FUNCTION, .is_series = true
#define INVARIANT THROUGH_LAYOUT, .gives_numbers = true
static const traits kernel_traits[KERNEL_COUNT] = {
#define KERNEL(name, on_tiles, first, last, ...) [KERNEL_##name] = {__VA_ARGS__},
#include "kernels/table.def"
#undef KERNEL
};
#undef ONE
#undef TWO
#undef THROUGH_LAYOUT
#undef FUNCTION
#undef SERIES
#undef INVARIANT

static inline int operand_count(kernel which) {
  return kernel_traits[which].multivectors + kernel_traits[which].numbers;
}

/* How a subalgebra's coefficients become a matrix. One kernel serves every signature of a shape,
 * because the permutation and the signs are data. */
typedef struct layout {
  uint8_t blocks, size, parts;   /* `parts` is 1, 2 or 4 for R, C or H; no blocks, no kernel */
  int8_t source[LAYOUT_BLADES];  /* each slot's blade */
  int32_t offset[LAYOUT_BLADES]; /* of that blade's row, in bytes; multiplying costs a tenth */
  double sign[LAYOUT_BLADES];
} layout;

/* The place of each blade of grade 4 among the even blades of five vectors. */
#define EVEN_FOUR(k) ((k) == 4 ? 15 : 15 ^ 8 >> (k))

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
  /* For n = 4 and 5, of each even blade in the order of the masks: its square, and its sign as a
   * product of blade EVEN_FOUR(k) and another. */
  double even_squares[16], even_turns[5][16];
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

  const plan *plan;     /* NULL above PLAN_VECTORS */
  const uint8_t *order; /* the blade of each coefficient */
  ga_status *statuses;  /* unless NULL, a column that surely has no value gets its status here */
  size_t count;         /* at most CHUNK_COLUMNS */
  strip in[3], out;
  const struct extended_kernel *extended; /* for the loop: unless NULL, it runs the job */
} kernel_job;

/* The tiles, then a matrix of the algebra and the blades of each of its columns. */
#define KERNEL_SCRATCH_BYTES(n)                                                                    \
  (sizeof(double) *                                                                                \
   ((size_t)TILES_MOST * TILE_COLUMNS * ((1u << (n)) + 1) + ((size_t)((1u << (n)) + 4) << (n))))

/* Runs the tiles, and lists the columns that they decline. Above LAYOUT_VECTORS it needs `scratch`.
 */
typedef size_t chunk_runner(const kernel_job *job, void *scratch, uint16_t *declined);

#endif
