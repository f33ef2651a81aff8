/* Text and blobs. Nothing here depends on the locale. */
#ifndef GA_CODEC_H
#define GA_CODEC_H

#include "algebra/complex.h"

enum {
  /* Up to here, a multivector that is read from text or a blob comes back dense. */
  PARSE_DENSE_VECTORS = 12,
  /* A blob of up to this many vectors is read straight into a dense column. */
  SMALL_BLOB_VECTORS = 5
};

struct description;

/* decimal.c: digits * 10^exponent */
typedef struct short_decimal {
  uint64_t digits;
  int exponent;
} short_decimal;
/* The fewest digits that read back to a value of 0 or more; of those, the nearest. */
short_decimal shortest_decimal(double value);
/* False for the few that need more precision, or are near the ends of the range. */
bool nearest_double(short_decimal d, double *value);

/* number.c */
typedef struct decimal {
  slice whole, fraction; /* digits */
  long exponent;
} decimal;
/* Reads unsigned digits, with `point` or '.' before the fraction. An exponent without a sign is
 * taken only if `bare_exponent`. Returns the end, which is `at` if there is no number. */
const char *decimal_scan(const char *at, char point, bool bare_exponent, decimal *d);
double decimal_value(work *w, decimal d);
/* Whether a decimal comma here could also separate thousands, as in 1,000. */
bool decimal_may_be_thousands(decimal d);
bool is_nonfinite_word(slice word);
/* One number as a cell of a table holds it: padded, perhaps with a decimal comma. */
double read_number(work *w, slice text);
/* With the fewest digits that read back to the same double. */
void write_number(buffer *out, double value);

/* algebras.c: the names of all algebras */
ga_algebra algebra_read(work *w, slice text);
/* The name that reads back to the same algebra. */
char *algebra_text(work *w, ga_algebra algebra);
/* The entries of a metric, row by row: as they were typed, or else in their shortest digits. */
const char **metric_entry_texts(work *w, ga_algebra algebra);

/* print.c */
void write_blade(buffer *out, ga_algebra algebra, blade b);
void write_multivector(buffer *out, ga_mv a);
char *multivector_text(work *w, ga_mv a);
ga_strings blade_names(work *w, ga_algebra algebra);

/* json.c. The strings written are our own and need no escapes. */
void write_json_numbers(buffer *out, const double *values, size_t count);
/* Complex ones as pairs. */
void write_json_array(buffer *out, ga_array numbers);
void write_json_strings(buffer *out, ga_strings strings);
void write_json_list(buffer *out, ga_list list);
void write_json_matrix(buffer *out, ga_array matrix);
/* Square, and column by column. Without `im`, an entry is one string. */
void write_json_text_matrix(buffer *out, ga_strings re, const ga_strings *im);
void write_json_description(buffer *out, const struct description *d, unsigned n);
ga_array read_json_numbers(work *w, slice text);
/* One row, whose entries may be pairs. */
ga_array read_json_complex(work *w, slice text);
/* A number, or a pair [re,im]. */
void read_complex_number(work *w, slice text, double *re, double *im);
ga_array read_json_matrix(work *w, slice text);
/* An object of numbers. */
ga_symbols read_json_symbols(work *w, slice text);
ga_strings read_json_texts(work *w, slice text);
ga_list read_json_list(work *w, slice text, ga_algebra algebra);

/* blade_names.c: the name of one blade, or "1" */
blade read_blade_name(work *w, slice text, ga_algebra algebra, bool *negative);

/* lists.c: a number, or a fraction of two, with its sign */
typedef struct item {
  bool negative, is_fraction;
  decimal number, divisor;
} item;
/* Returns the end, which is `at` if there is none. */
const char *scan_item(const char *at, char point, item *found);

/* evaluate.c */
ga_mv read_multivector(work *w, slice text, ga_algebra algebra);

/* blob.c; docs/blob-format.md draws the layout */
enum { BLOB_HEADER = 8 };
slice blob_of(work *w, ga_mv a);
ga_mv blob_read(work *w, slice blob);
/* By its header alone, which may be damaged. */
bool blob_is_complex(slice blob);
/* For n <= SMALL_BLOB_VECTORS, with all the coefficients and no work. The first is false for any
 * blob but a sound one of a plain algebra. The second takes a kernel's result, and returns the
 * length.
 */
enum { SMALL_BLOB_MOST = BLOB_HEADER + (sizeof(double) << SMALL_BLOB_VECTORS) };
bool blob_read_small(slice blob, ga_algebra *algebra, double *coefs);
size_t blob_write_small(unsigned char *blob, const ga_algebra *algebra, const double *coefs);

#endif
