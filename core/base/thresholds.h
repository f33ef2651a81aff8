/* Every limit, tolerance and crossover. docs/algorithms.md gives the reasoning. */
#ifndef GA_THRESHOLDS_H
#define GA_THRESHOLDS_H

#include <float.h>
#include <stddef.h>

/* Limits that users meet as ga:limit. */
enum {
  LIMIT_VECTORS = 64,
  LIMIT_DENSE_VECTORS = 24,
  LIMIT_SPAN = 24, /* independent blades: the matrix of Cl(12,12) */
  LIMIT_SPAN_SQL = 20,
  LIMIT_REGULAR_VECTORS = 12,
  LIMIT_LEAST_SQUARES_SPAN = 9,
  LIMIT_TERMS = 1 << 24,
  LIMIT_TOTAL_PARTS = 12000000, /* their table and their sorted copy fit 2 GiB */
  LIMIT_DEGREE = 1 << 14,
  LIMIT_ROOTS = 65536,
  LIMIT_SERIES_TERMS = 1 << 13,
  LIMIT_NESTING = 64,
  LIMIT_TEXT = 256 << 20,
  LIMIT_HELD_DOUBLES = 1 << 27, /* in a list of multivectors or matrices */
  LIMIT_MEAN_BLADES = 1024,
  LIMIT_POSE_COLUMNS = 512, /* later ones are skipped */
  LIMIT_SYMBOLS = 512,
  LIMIT_SYMBOL_LENGTH = 63,
  LIMIT_CALL_LENGTH = 1023, /* of a symbol such as sqrt(2) */
  LIMIT_FORMULA_VECTORS = 53 /* so that the row of each blade is a double */,
  LIMIT_EXACT_TEXT = 32 << 20,
  LIMIT_SYMBOL_DEGREE = 1024,
  LIMIT_EXACT_SPAN = 16
};
#define LIMIT_PRODUCT_PAIRS 0x1p32
#define LIMIT_LISTED_PAIRS                                                                         \
  0x1p28                         /* above LIMIT_DENSE_VECTORS, where the terms are kept in lists   \
                                  */
#define LIMIT_PARSE_PAIRS 0x1p20 /* products written in text, beyond one for each character */
#define LIMIT_EXACT_WORK 1.5e9   /* estimated nanoseconds */
#define LIMIT_EXACT_BYTES 0x1p29

/* Tolerances */
#define SINGULAR_CONDITION 0x1p48
#define SUSPECT_CONDITION 0x1p28 /* a rough estimate above this is checked by a careful one */
#define SCALAR_TOLERANCE (4 * DBL_EPSILON)  /* a product counts as a scalar */
#define ROTOR_TOLERANCE (256 * DBL_EPSILON) /* A * reverse(A) counts as 1 */
#define BIVECTOR_TOLERANCE 1e-12            /* the logarithm of a rotor counts as a bivector */
#define VERSOR_TOLERANCE 1e-4               /* A, or a matrix, counts as the nearest versor */
#define TIE_TOLERANCE 1e-6    /* values this close are equal to every rule that chooses */
#define CENTRE_GAIN_LEAST 4.0 /* by which a frame must shrink a conformal multivector */
#define CENTRE_DISTANCE_MOST 0x1p40
#define CORNER_RATIO_LEAST                                                                         \
  16.0 /* of a triangular multivector's corner to its diagonal, to balance it */
#define CANCELLATION_MOST 0x1p8              /* past this, a sum is made in twice the precision */
#define NEAR_SCALAR 0x1p-6                   /* a root's small part is then computed apart */
#define NEAR_MINUS_ONE 0x1p-4                /* likewise a motor's translation across its axis */
#define CONFORMAL_DISTANCE2_MOST 0x1p54      /* where e+ and e- can no longer differ by 1 */
#define CLUSTER_TOLERANCE (32 * DBL_EPSILON) /* the pseudospectrum that joins eigenvalues */
#define NEAR_AXIS 0.0625 /* eigenvalues this close get the pseudospectral test */
#define JORDAN_TOLERANCE_STEP 16.0
#define JORDAN_TOLERANCE_MOST 1e-9
#define ROOT_BACKWARD_TOLERANCE (2048 * DBL_EPSILON) /* |X^2 - A| against |X|^2 */
#define EQUATION_TOLERANCE 1e-8                      /* any residual against |A| */
#define MOTOR_LOG_TOLERANCE 2e-7  /* that of the logarithm of a motor just off -1 */
#define MOTOR_LOG_GROWTH_MOST 3e8 /* that logarithm's length over the motor's */
#define LOG_CHECK_MARGIN 16.0     /* where the check of a logarithm is itself uncertain */
#define POLISH_RESIDUAL (16 * DBL_EPSILON)
#define RANK_TOLERANCE (128 * DBL_EPSILON) /* a singular value of a linear map counts as 0 */
#define FAMILY_TOLERANCE 1e-9              /* a direction commutes with a computed root */
#define PLANE_TOLERANCE 1e-12              /* a vector lies in an eigenspace of a small matrix */
#define CUT_OFFSET 0x1p-20                 /* from which a value on a branch cut is approached */
#define MINPOLY_TOLERANCE 1e-10
#define MEMBER_TOLERANCE 1e-9 /* a matrix lies in the algebra */
#define COMMUTANT_TOLERANCE 1e-13
#define UNIT_NORM_MOST 1e3 /* of a square root of -1 that a search accepts */
#define SEARCH_TOLERANCE (16 * DBL_EPSILON)
#define SEARCH_NORM_MOST 64.0
#define SERIES_RADIUS 0.25 /* where the series of exp, log, sin and cos start */
#define SERIES_TOLERANCE (DBL_EPSILON / 8)
#define SCREW_DOMINANCE 4.0
#define ROTOR_LOG_MARGIN 0.125
#define ANGLE_MOST 0x1p44 /* past this, repeated squaring keeps no digit */
#define CLUSTER_TOLERANCE_STEP 32.0
#define FADDEEV_TOLERANCE 1e-6
#define TANGENT_PAIR_MOST 8.0
#define GROWTH_REFINE 4.0 /* pivot growth, over the condition number, that earns a Newton step */

/* Steps and crossovers */
enum {
  NEWTON_STEPS_MOST = 100,
  LOG_ROOTS_MOST = 64,
  CLUSTER_TRIES = 3,
  MEND_STEPS = 6,
  QUATERNION_POWER_STEPS = 3, /* each gains the digits of VERSOR_TOLERANCE */
  MEAN_SQUARINGS = 48,
  POSE_NUMBERS_LEAST = 5, /* that make a line a row, whatever else it holds */
  POSE_NAMES_LEAST = 3,   /* that make a line a header */
  POLISH_STEPS = 40,      /* each gains at most 16 digits on a tiny solution */
  SUBSPACE_VECTORS_MOST = 12,
  TURN_TRIES = 256,
  TURN_CANDIDATES = 4,
  UNSURE_ROOMS_MOST = 3,
  SEARCH_TRIES = 24,
  SEARCH_STARTS = 72,
  SEARCH_SMALL_STARTS = 6, /* in each of many small subalgebras */
  SEARCH_SMALL_ROOMS = 200,
  SEARCH_STEPS = 120,
  SEARCH_STALL_STEPS = 8, /* that must halve the residual */
  SEARCH_SPAN_MOST = 7,
  COMMUTANT_SPAN_MOST = 8,
  VERSOR_VECTORS_MOST = 5, /* up to here, reverse(A) A tells whether A is a versor */
  TABLE_VECTORS = 12,      /* blade orders kept in static tables */
  PARSE_DENSE_VECTORS = 12,
  DIRECT_PAIRS = 1024, /* products this small never use a matrix */
  DIRECT_PAIRS_PER_BLADE = 24,
  KERNEL_PAIRS_LEAST = 200,

  SMALL_HESSENBERG_MOST = 16, /* likewise against gehrd + orghr */
  SMALL_AXPY_MOST = 24,       /* and against axpy */
  SMALL_SPAN = 6,             /* up to here a matrix costs no more than looking for a closed form */
  WHOLE_SPAN_MOST = 8,
  ALL_ROOTS_VECTORS = 16,
  EXACT_GCD_WEIGHT = 16,
  EXACT_BYTES_GROWTH_MOST = 8, /* of the limit on bytes, when the one on time is raised */
  EXACT_SOLVE_COLUMNS =
      8, /* that FLINT gets at a time in a long inverse, so that Ctrl-C is heard */
  EXACT_STEP_NANOSECONDS = 120,
  EXACT_SLACK_BYTES = 4 << 20,
  CACHE_ENTRIES = 64,
  CACHE_BYTES = 160 << 20,
  SPARE_BLOCKS = 32,
  SPARE_BLOCK_LEAST = 16 << 10,
  SPARE_BLOCK_MOST = 5 << 20,
  SPARE_TOTAL_MOST = 16 << 20,
  THREAD_VECTORS_MOST = 8,
  THREADS_MOST = 64,
  THREADS_LIMITED_MOST = 2, /* under a limit on memory, of which each takes 72 MiB */
  THREAD_STACK_BYTES = 8 << 20,
  BLAS_STACK_BYTES = 5 << 20,    /* a threaded getrf was measured at 3.2 MiB */
  BLAS_THREADED_SIZE = 32,       /* no BLAS shares out a smaller matrix */
  BLAS_BUFFER_BYTES = 136 << 20, /* OpenBLAS maps 128 MiB for each caller */
  CENTRE_TERMS_MOST = 256,
  FAR_CORRECTIONS = 4,
  COMPENSATED_PAIRS_MOST = 1 << 16,
  THREAD_DOUBLES_LEAST = 1 << 18, /* for each thread, at the cost of an inverse */
  THREAD_FUNCTION_COST = 8,
  THREAD_CAREFUL_COST = 64,
  PANEL_DOUBLES = 1 << 19, /* of a matrix of multivectors, so that a panel is a spare block */
  PANEL_COLUMNS_LEAST = 32,
  CHUNK_COLUMNS = 1024,
  CHUNK_COLUMNS_LARGE = 64, /* above LAYOUT_VECTORS, and without a kernel */
  STAGED_COLUMNS = 64       /* that a host hands over one at a time */
};

/* The vector kernels pass anything outside these to the careful path. */
enum {
  KERNEL_VECTORS = 8,
  COLUMN_VECTORS = 12,
  LAYOUT_VECTORS = 5, /* of the largest matrix that a lane holds */
  PLAN_VECTORS = 6,   /* whose even subalgebra is of that size */
  KERNEL_PAIRS_MOST = 4096,
  KERNEL_REPEATS_LEAST = 64, /* columns for which one versor becomes a matrix */
  KERNEL_POWER_MOST = 128,
  KERNEL_ROOT_STEPS = 16,
  KERNEL_LOG_ROOTS = 10
};
#define KERNEL_VERSOR_CONDITION 0x1p43
#define KERNEL_FAR_CONDITION 0x1p11
#define KERNEL_CORRECTION_CONDITION2 0x1p8
#define KERNEL_DIVISION_CONDITION2 0x1p60
#define KERNEL_TANGENT_CONDITION2 0x1p20
#define KERNEL_ANGLE_MOST 0x1p20
#define KERNEL_HYPERBOLIC_MOST 100.0
#define KERNEL_NORM2_LEAST 0x1p-200
#define KERNEL_NORM2_MOST 0x1p200
#define KERNEL_INVERSE_CONDITION2 0x1p86
#define KERNEL_COFACTOR_RATIO2 0x1p11
#define KERNEL_COFACTOR_CONDITION2 0x1p60
#define KERNEL_ACROSS_MARGIN (1 - 0x1p-20)
#define KERNEL_ROOT_MARGIN 0x1p-18
#define KERNEL_ROOT_SIDE 0x1p-10
#define KERNEL_ITERATE_CONDITION2 0x1p22
#define KERNEL_ROOT_CONDITION2 0x1p44
#define KERNEL_ROTOR_NORM2_MOST 0x1p8
#define KERNEL_ROOT_STEP2 0x1p-54
#define KERNEL_ROOT_RESIDUAL (32 * DBL_EPSILON)
#define KERNEL_LOG_RESIDUAL (1024 * DBL_EPSILON)
#define KERNEL_EXP_RESIDUAL 0x1p-38
#define KERNEL_EXP_NORM2_MOST 0x1p12
#define KERNEL_EXP_SCALAR_MOST 400.0
#define KERNEL_ROTOR_DOUBT 0x1p-30
#define KERNEL_DET_LEAST 0x1p-12

#endif
