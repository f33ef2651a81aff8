/* The limits that users meet as ga:limit. docs/promises.md lists them. */
#ifndef GA_LIMITS_H
#define GA_LIMITS_H

enum {
  LIMIT_VECTORS = 64,
  LIMIT_COMPLEX_VECTORS = 62, /* two more vectors make the imaginary unit */
  LIMIT_METRIC_VECTORS = 12,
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
  LIMIT_RADICALS = 63, /* square roots of which none follows from the others */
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

#endif
