/* Text and blobs. Nothing here depends on the locale. */
#ifndef GA_CODEC_H
#define GA_CODEC_H

#include "algebra/mv.h"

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

/* print.c */
void write_blade(buffer *out, ga_algebra algebra, blade b);
void write_multivector(buffer *out, ga_mv a);
char *multivector_text(work *w, ga_mv a);
ga_strings blade_names(work *w, ga_algebra algebra);

/* json.c. The strings written are our own and need no escapes. */
void write_json_numbers(buffer *out, const double *values, size_t count);
void write_json_strings(buffer *out, ga_strings strings);
void write_json_list(buffer *out, ga_list list);
void write_json_matrix(buffer *out, ga_array matrix);
ga_array read_json_numbers(work *w, slice text);
ga_array read_json_matrix(work *w, slice text);
ga_list read_json_list(work *w, slice text, ga_algebra algebra);

/* blade_names.c: the name of one blade, or "1" */
blade read_blade_name(work *w, slice text, ga_algebra algebra, bool *negative);

/* evaluate.c */
ga_mv read_multivector(work *w, slice text, ga_algebra algebra);

/* blob.c; docs/blob-format.md draws the layout */
enum { BLOB_HEADER = 8 };
size_t blob_size(ga_mv a);
void blob_write(work *w, ga_mv a, unsigned char *blob);
slice blob_of(work *w, ga_mv a);
ga_mv blob_read(work *w, slice blob);
/* For the hot path: a dense blob of a plain algebra with n <= 5, unchecked for NaN and Inf. */
bool blob_read_small(slice blob, ga_algebra *algebra, double *coefs);
/* Turns a spare word and the coefficients after it into a blob like `model`, which the above read.
 * False if that blob would have to be sparse. */
bool blob_finish_small(slice model, double *words);

#endif
