/* Format 1 holds basic algebras, and format 2 extended ones. Each multivector has exactly one blob,
 * so that SQL can compare bytes. */
#include "codec/codec.h"

#include "simd/simd.h"

#include <math.h>
#include <string.h>

enum { BASIC_FORMAT = 1, EXTENDED_FORMAT = 2, WORD = 8 };
enum { FLAG_SPARSE = 1, FLAG_SQUARES = 2, FLAG_COMPLEX = 4, FLAG_METRIC = 8 };
enum { AT_VERSION = 3, AT_FLAGS, AT_P, AT_Q, AT_R };
static const unsigned char magic[AT_VERSION] = {0xC1, 'G', 'A'}; /* 0xC1 is never UTF-8 */

static uint64_t little_endian(uint64_t word) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  return __builtin_bswap64(word);
#else
  return word;
#endif
}

static uint64_t get_word(const void *from) {
  uint64_t word;
  memcpy(&word, from, WORD);
  return little_endian(word);
}

static unsigned char *put_word(unsigned char *to, uint64_t word) {
  word = little_endian(word);
  return (unsigned char *)memcpy(to, &word, WORD) + WORD;
}

static double get_double(const void *from) {
  const uint64_t word = get_word(from);
  double value;
  memcpy(&value, &word, WORD);
  return value;
}

static void get_doubles(double *to, const char *from, size_t count) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  for (size_t i = 0; i < count; i++)
    to[i] = get_double(from + WORD * i);
#else
  memcpy(to, from, WORD * count);
#endif
}

static unsigned char *put_double(unsigned char *to, double value) {
  uint64_t word;
  memcpy(&word, &value, WORD);
  return put_word(to, word);
}

enum { CENSUS_MOST = 64 };

static census census_from(ga_mv a, size_t first) {
  return simd()->census(a.coefs + first,
                        a.count - first < CENSUS_MOST ? a.count - first : CENSUS_MOST);
}

/* The census of the first coefficients, with the faults of all. */
GA_INLINE census census_of(ga_mv a, size_t *terms) {
  census first = a.count ? census_from(a, 0) : (census){0, true, false};
  *terms = blade_grade(first.terms);
  for (size_t i = CENSUS_MOST; i < a.count; i += CENSUS_MOST) {
    const census next = census_from(a, i);
    *terms += blade_grade(next.terms);
    first.is_finite &= next.is_finite;
    first.has_negative_zero |= next.has_negative_zero;
  }
  return first;
}

static bool is_stored_sparse(unsigned n, size_t terms) {
  return n > LIMIT_DENSE_VECTORS || 1 + 2 * terms < blade_bit(n);
}

GA_INLINE unsigned char *write_header(unsigned char *blob, ga_algebra algebra, bool sparse) {
  const unsigned q = blade_grade(algebra.negative), r = blade_grade(algebra.null);
  const bool plain = algebra_is_plain(algebra);
  memcpy(blob, magic, sizeof magic);
  blob[AT_VERSION] = BASIC_FORMAT;
  blob[AT_FLAGS] = (unsigned char)((sparse ? FLAG_SPARSE : 0) | (plain ? 0 : FLAG_SQUARES));
  blob[AT_P] = (unsigned char)(algebra.n - q - r);
  blob[AT_Q] = (unsigned char)q;
  blob[AT_R] = (unsigned char)r;
  blob += BLOB_HEADER;
  return plain ? blob : put_word(put_word(blob, algebra.null), algebra.negative);
}

/* A metric has the header of Cl(n,0), and then its upper triangle. */
static unsigned char *write_extended_header(unsigned char *blob, ga_algebra algebra, bool sparse) {
  const metric *m = algebra_metric(algebra);
  unsigned char *at = write_header(blob, basic_algebra(algebra), sparse);
  blob[AT_VERSION] = EXTENDED_FORMAT;
  blob[AT_FLAGS] |=
      (unsigned char)((algebra_is_complex(algebra) ? FLAG_COMPLEX : 0) | (m ? FLAG_METRIC : 0));
  for (unsigned j = 0; m && j < algebra.n; j++)
    for (unsigned i = 0; i <= j; i++)
      at = put_double(at, m->entries[j * algebra.n + i]);
  return at;
}

/* The dense form has 2 to this power of doubles. */
static unsigned dense_exponent(ga_algebra algebra) {
  return algebra.n + algebra_is_complex(algebra);
}

/* Each of the 64 terms that `present` lists. */
GA_INLINE unsigned char *put_terms(unsigned char *at, const blade *blades, const double *coefs,
                                   uint64_t present) {
  for (; present; present &= present - 1) {
    const int k = __builtin_ctzll(present);
    at = put_double(put_word(at, blades[k]), coefs[k]);
  }
  return at;
}

size_t blob_write_small(unsigned char *blob, const ga_algebra *algebra, const double *coefs) {
  const size_t count = blade_bit(algebra->n);
  uint64_t present = 0;
  for (size_t i = count; i--;)
    present = 2 * present + (get_word(coefs + i) != 0);
  const bool sparse = is_stored_sparse(algebra->n, blade_grade(present));
  unsigned char *at = write_header(blob, *algebra, sparse);
  if (sparse)
    at = put_terms(put_word(at, blade_grade(present)), blade_table_if_small(algebra->n), coefs,
                   present);
  for (size_t i = 0; !sparse && i < count; i++)
    at = put_double(at, coefs[i]);
  return (size_t)(at - blob);
}

slice blob_of(work *w, ga_mv a) {
  size_t terms;
  a = mv_by_terms(w, a);
  const census found = census_of(a, &terms);
  if (!found.is_finite)
    fail_overflow(w);
  const bool sparse = is_stored_sparse(dense_exponent(a.algebra), terms),
             is_extended = algebra_is_extended(a.algebra);
  const size_t words = sparse ? 1 + 2 * terms : column_length(a.algebra);
  unsigned char *const blob = NEW(w, unsigned char,
                                  BLOB_HEADER + metric_bytes(a.algebra) + WORD * (2 + words)),
                       *const body = is_extended ? write_extended_header(blob, a.algebra, sparse)
                                                 : write_header(blob, a.algebra, sparse),
                       *at = body;
  if (sparse) {
    const blade *blades = mv_blades(w, a);
    at = put_word(at, terms);
    for (size_t i = 0; i < a.count; i += CENSUS_MOST)
      at = put_terms(at, blades + i, a.coefs + i, i ? census_from(a, i).terms : found.terms);
  } else {
    const double *coefs = mv_dense(w, a).coefs;
    for (size_t i = 0; i < words; i++)
      at = put_double(at, coefs[i] + 0.0); /* no negative zero */
  }
  return (slice){(const char *)blob, (size_t)(body - blob) + WORD * words};
}

static _Noreturn void fail_length(work *w, slice blob, double wanted) {
  work_fail(w, GA_BLOB, "the blob is %s: %.0f bytes wanted, %zu found",
            (double)blob.length < wanted ? "cut short" : "too long", wanted, blob.length);
}

GA_INLINE void require_length(work *w, slice blob, size_t least) {
  if (blob.length < least)
    fail_length(w, blob, (double)least);
}

/* Returns the offset after the header and the squares. */
static size_t read_signature(work *w, slice blob, ga_algebra *algebra) {
  const unsigned char *bytes = (const unsigned char *)blob.start;
  if (blob.length >= sizeof magic ? memcmp(bytes, magic, sizeof magic) != 0
                                  : blob.length && memcmp(bytes, magic, blob.length) != 0)
    work_fail(w, GA_BLOB, "the blob is not a multivector: it lacks the magic bytes");
  require_length(w, blob, BLOB_HEADER);
  if (!bytes[AT_VERSION] || bytes[AT_VERSION] > EXTENDED_FORMAT)
    work_fail(w, GA_BLOB,
              "the blob has format version %d, %s versions 1 and 2 that this library reads",
              bytes[AT_VERSION], bytes[AT_VERSION] ? "newer than the" : "none of the");
  const int kind = bytes[AT_FLAGS] & ~(FLAG_SPARSE | FLAG_SQUARES);
  if (kind > (FLAG_COMPLEX | FLAG_METRIC) ||
      (kind != 0) != (bytes[AT_VERSION] == EXTENDED_FORMAT) ||
      bytes[AT_P] + bytes[AT_Q] + bytes[AT_R] > LIMIT_VECTORS)
    work_fail(w, GA_BLOB,
              "the blob is damaged: its header has unknown flags for format version %d, or more "
              "than %d vectors",
              bytes[AT_VERSION], LIMIT_VECTORS);
  *algebra = algebra_plain(bytes[AT_P], bytes[AT_Q], bytes[AT_R]);
  if (!(bytes[AT_FLAGS] & FLAG_SQUARES))
    return BLOB_HEADER;
  require_length(w, blob, BLOB_HEADER + 2 * WORD);
  algebra->null = get_word(bytes + BLOB_HEADER);
  algebra->negative = get_word(bytes + BLOB_HEADER + WORD);
  if (!algebra_is_valid(*algebra) || algebra_is_plain(*algebra) ||
      blade_grade(algebra->null) != bytes[AT_R] || blade_grade(algebra->negative) != bytes[AT_Q])
    work_fail(w, GA_BLOB, "the blob is damaged: its squares do not match its header");
  return BLOB_HEADER + 2 * WORD;
}

static ga_algebra read_metric(work *w, const char *at, unsigned n) {
  const ga_array matrix = {n, n, false, NEW(w, double, n *n)};
  for (unsigned j = 0; j < n; j++) {
    for (unsigned i = 0; i <= j; i++, at += WORD) {
      const double entry = matrix.values[j * n + i] = matrix.values[i * n + j] = get_double(at);
      if (!isfinite(entry) || (entry == 0 && signbit(entry)))
        work_fail(w, GA_BLOB, "the blob is damaged: its metric holds NaN, Inf or a negative zero");
    }
  }
  const ga_algebra algebra = algebra_from_metric(w, matrix, (slice){0});
  if (!algebra_metric(algebra))
    work_fail(w, GA_BLOB,
              "the blob is damaged: a diagonal of 1, -1 and 0 is not stored as a metric");
  return algebra;
}

/* Returns the offset of the coefficients. */
static size_t read_header(work *w, slice blob, ga_algebra *algebra) {
  size_t offset = read_signature(w, blob, algebra);
  if (blob.start[AT_VERSION] == BASIC_FORMAT)
    return offset;
  const unsigned n = algebra->n;
  const bool has_metric = blob.start[AT_FLAGS] & FLAG_METRIC;
  if (has_metric ? n > LIMIT_METRIC_VECTORS || algebra->null || algebra->negative
                 : n > LIMIT_COMPLEX_VECTORS)
    work_fail(w, GA_BLOB, "the blob is damaged: its numbers of vectors do not suit its flags");
  if (has_metric) {
    require_length(w, blob, offset += WORD * n * (n + 1) / 2);
    *algebra = read_metric(w, blob.start + BLOB_HEADER, n);
  }
  *algebra = blob.start[AT_FLAGS] & FLAG_COMPLEX ? complex_algebra(w, *algebra) : *algebra;
  return offset;
}

static _Noreturn void fail_not_finite(work *w) {
  work_fail(w, GA_BLOB, "the blob is damaged: a coefficient is not finite (NaN or Inf)");
}

static ga_mv read_sparse(work *w, slice blob, size_t offset, ga_algebra algebra) {
  require_length(w, blob, offset + WORD);
  const uint64_t count = get_word(blob.start + offset);
  const size_t bytes = blob.length - offset - WORD;
  if (bytes % (2 * WORD) || bytes / (2 * WORD) != count)
    fail_length(w, blob, (double)offset + WORD + 2.0 * WORD * (double)count);
  if (count > LIMIT_TERMS)
    work_require_within(w, (double)count, LIMIT_TERMS, "the number of terms");
  ga_mv a = mv_reserve(w, algebra, count);
  blade *const blades = a.blades;
  double *const coefs = a.coefs;
  const bool is_complex = algebra_is_complex(algebra);
  const uint16_t *const positions = is_complex ? NULL : blade_positions_if_small(algebra.n);
  const blade outside = ~(blade_all(algebra.n) | (is_complex ? GA_IMAGINARY : 0));
  const char *at = blob.start + offset + WORD;
  int last_position = -1;
  for (size_t i = 0; i < count; i++, at += 2 * WORD) {
    const blade b = blades[i] = get_word(at);
    const double size = fabs(coefs[i] = get_double(at + WORD));
    const bool is_in_order = !(b & outside) && (positions ? positions[b] > last_position
                                                          : !i || blade_before(blades[i - 1], b));
    if (!is_in_order || size == 0)
      work_fail(w, GA_BLOB, "the blob is damaged: term %zu is %s", i + 1,
                b & outside   ? "outside the algebra"
                : is_in_order ? "zero"
                              : "out of order");
    if (!(size < INFINITY))
      fail_not_finite(w);
    last_position = positions ? positions[b] : 0;
  }
  a.count = count;
  return a;
}

static ga_mv read_dense(work *w, slice blob, size_t offset, ga_algebra algebra, size_t *terms) {
  if (algebra.n > LIMIT_VECTORS / 2 || blob.length != offset + WORD * column_length(algebra))
    fail_length(w, blob, (double)offset + ldexp(WORD, (int)dense_exponent(algebra)));
  const size_t count = dense_length(w, algebra);
  const ga_mv a = {algebra, count, NULL, NEW(w, double, count)};
  get_doubles(a.coefs, blob.start + offset, count);
  const census found = census_of(a, terms);
  if (found.has_negative_zero)
    work_fail(w, GA_BLOB, "the blob is damaged: a coefficient is a negative zero");
  if (!found.is_finite)
    fail_not_finite(w);
  return a;
}

ga_mv blob_read(work *w, slice blob) {
  ga_algebra algebra;
  const size_t offset = read_header(w, blob, &algebra);
  const bool sparse = blob.start[AT_FLAGS] & FLAG_SPARSE;
  size_t terms = (blob.length - offset) / (2 * WORD);
  const ga_mv a =
      sparse ? read_sparse(w, blob, offset, algebra) : read_dense(w, blob, offset, algebra, &terms);
  if (sparse != is_stored_sparse(dense_exponent(algebra), terms))
    work_fail(w, GA_BLOB, "the blob is damaged: a multivector with %zu terms is stored %s", terms,
              sparse ? "dense" : "sparse");
  return a;
}

bool blob_is_complex(slice blob) {
  return blob.length >= BLOB_HEADER && blob.start[AT_VERSION] == EXTENDED_FORMAT &&
         blob.start[AT_FLAGS] & FLAG_COMPLEX;
}

static bool scatter_terms(const char *at, size_t terms, unsigned n, double *coefs) {
  const uint16_t *const positions = blade_positions_if_small(n);
  memset(coefs, 0, sizeof *coefs << n);
  for (size_t next = 0; terms--; at += 2 * WORD) {
    const blade b = get_word(at);
    const uint64_t size = 2 * get_word(at + WORD), infinity = (uint64_t)0x7FF << 53;
    if (b >> n || positions[b] < next || size - 1 >= infinity - 1)
      return false;
    next = positions[b];
    coefs[next++] = get_double(at + WORD);
  }
  return true;
}

bool blob_read_small(slice blob, ga_algebra *algebra, double *coefs) {
  const unsigned char *bytes = (const unsigned char *)blob.start;
  if (blob.length < BLOB_HEADER + WORD || memcmp(bytes, magic, sizeof magic) != 0 ||
      bytes[AT_VERSION] != BASIC_FORMAT || bytes[AT_FLAGS] > FLAG_SPARSE)
    return false;
  const unsigned n = (unsigned)bytes[AT_P] + bytes[AT_Q] + bytes[AT_R];
  if (n > SMALL_BLOB_VECTORS)
    return false;
  *algebra = algebra_plain(bytes[AT_P], bytes[AT_Q], bytes[AT_R]);
  const char *body = blob.start + BLOB_HEADER;
  if (bytes[AT_FLAGS]) {
    const uint64_t terms = get_word(body);
    return terms < (1 << SMALL_BLOB_VECTORS) &&
           blob.length == BLOB_HEADER + WORD * (1 + 2 * terms) && is_stored_sparse(n, terms) &&
           scatter_terms(body + WORD, terms, n, coefs);
  }
  if (blob.length != BLOB_HEADER + WORD * blade_bit(n))
    return false;
  get_doubles(coefs, body, blade_bit(n));
  const census found = simd()->census(coefs, blade_bit(n));
  return found.is_finite && !found.has_negative_zero &&
         !is_stored_sparse(n, blade_grade(found.terms));
}
