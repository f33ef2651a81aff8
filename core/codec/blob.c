/* Format 1. Each multivector has exactly one blob, so that SQL can compare bytes. */
#include "codec/codec.h"

#include <math.h>
#include <string.h>

enum { FORMAT_VERSION = 1, FLAG_SPARSE = 1, FLAG_SQUARES = 2, WORD = 8 };
enum { AT_VERSION = 3, AT_FLAGS, AT_P, AT_Q, AT_R };
static const unsigned char magic[AT_VERSION] = {0xC1, 'G', 'A'}; /* 0xC1 is never UTF-8 */
static const uint64_t negative_zero = (uint64_t)1 << 63;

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

static unsigned char *put_double(unsigned char *to, double value) {
  uint64_t word;
  value += 0.0;
  memcpy(&word, &value, WORD);
  return put_word(to, word);
}

static bool is_stored_sparse(unsigned n, size_t terms) {
  return n > LIMIT_DENSE_VECTORS || 1 + 2 * terms < blade_bit(n);
}

size_t blob_size(ga_mv a) {
  const size_t terms = mv_term_count(a), masks = algebra_is_plain(a.algebra) ? 0 : 2;
  return BLOB_HEADER +
         WORD * (masks +
                 (is_stored_sparse(a.algebra.n, terms) ? 1 + 2 * terms : blade_bit(a.algebra.n)));
}

void blob_write(work *w, ga_mv a, unsigned char *blob) {
  const size_t terms = mv_term_count(a);
  const unsigned q = blade_grade(a.algebra.negative), r = blade_grade(a.algebra.null);
  const bool sparse = is_stored_sparse(a.algebra.n, terms), plain = algebra_is_plain(a.algebra);
  memcpy(blob, magic, sizeof magic);
  blob[AT_VERSION] = FORMAT_VERSION;
  blob[AT_FLAGS] = (unsigned char)((sparse ? FLAG_SPARSE : 0) | (plain ? 0 : FLAG_SQUARES));
  blob[AT_P] = (unsigned char)(a.algebra.n - q - r);
  blob[AT_Q] = (unsigned char)q;
  blob[AT_R] = (unsigned char)r;
  blob += BLOB_HEADER;
  if (!plain)
    blob = put_word(put_word(blob, a.algebra.null), a.algebra.negative);
  if (sparse)
    blob = put_word(blob, terms);
  a = sparse ? mv_sparse(w, a) : mv_dense(w, a);
  for (size_t i = 0; i < a.count; i++)
    blob = put_double(sparse ? put_word(blob, a.blades[i]) : blob, a.coefs[i]);
}

slice blob_of(work *w, ga_mv a) {
  const size_t size = blob_size(a);
  unsigned char *blob = NEW(w, unsigned char, size);
  blob_write(w, a, blob);
  return (slice){(const char *)blob, size};
}

static void require_length(work *w, slice blob, double wanted, bool exactly) {
  if ((double)blob.length < wanted || (exactly && (double)blob.length > wanted))
    work_fail(w, GA_BLOB, "the blob is %s: %.0f bytes wanted, %zu found",
              (double)blob.length < wanted ? "cut short" : "too long", wanted, blob.length);
}

/* Returns the offset after the header. */
static size_t read_header(work *w, slice blob, ga_algebra *algebra) {
  const unsigned char *bytes = (const unsigned char *)blob.start;
  if (blob.length &&
      memcmp(bytes, magic, blob.length < sizeof magic ? blob.length : sizeof magic) != 0)
    work_fail(w, GA_BLOB, "the blob is not a multivector: it lacks the magic bytes");
  require_length(w, blob, BLOB_HEADER, false);
  if (bytes[AT_VERSION] != FORMAT_VERSION)
    work_fail(w, GA_BLOB, "the blob has format version %d, %s version %d that this library reads",
              bytes[AT_VERSION], bytes[AT_VERSION] ? "newer than the" : "not the", FORMAT_VERSION);
  if (bytes[AT_FLAGS] > (FLAG_SPARSE | FLAG_SQUARES) ||
      bytes[AT_P] + bytes[AT_Q] + bytes[AT_R] > LIMIT_VECTORS)
    work_fail(w, GA_BLOB,
              "the blob is damaged: its header has unknown flags or more than %d vectors",
              LIMIT_VECTORS);
  *algebra = algebra_plain(bytes[AT_P], bytes[AT_Q], bytes[AT_R]);
  if (!(bytes[AT_FLAGS] & FLAG_SQUARES))
    return BLOB_HEADER;
  require_length(w, blob, BLOB_HEADER + 2 * WORD, false);
  algebra->null = get_word(bytes + BLOB_HEADER);
  algebra->negative = get_word(bytes + BLOB_HEADER + WORD);
  if (!algebra_is_valid(*algebra) || algebra_is_plain(*algebra) ||
      blade_grade(algebra->null) != bytes[AT_R] || blade_grade(algebra->negative) != bytes[AT_Q])
    work_fail(w, GA_BLOB, "the blob is damaged: its squares do not match its header");
  return BLOB_HEADER + 2 * WORD;
}

static ga_mv read_sparse(work *w, slice blob, size_t offset, ga_algebra algebra) {
  require_length(w, blob, (double)offset + WORD, false);
  const uint64_t count = get_word(blob.start + offset);
  require_length(w, blob, (double)offset + WORD + 2.0 * WORD * (double)count, true);
  work_require_within(w, (double)count, LIMIT_TERMS, "the number of terms");
  ga_mv a = mv_reserve(w, algebra, count);
  for (const char *at = blob.start + offset + WORD; a.count < count; at += 2 * WORD) {
    const blade b = get_word(at);
    const char *fault = b & ~blade_all(algebra.n)                            ? "outside the algebra"
                        : a.count && !blade_before(a.blades[a.count - 1], b) ? "out of order"
                        : get_double(at + WORD) == 0                         ? "zero"
                                                                             : NULL;
    if (fault)
      work_fail(w, GA_BLOB, "the blob is damaged: term %zu is %s", a.count + 1, fault);
    mv_push(&a, b, get_double(at + WORD));
  }
  return a;
}

ga_mv blob_read(work *w, slice blob) {
  ga_mv a = {0};
  const size_t offset = read_header(w, blob, &a.algebra);
  const bool sparse = blob.start[AT_FLAGS] & FLAG_SPARSE;
  if (sparse) {
    a = read_sparse(w, blob, offset, a.algebra);
  } else {
    require_length(w, blob, (double)offset + ldexp(WORD, (int)a.algebra.n), true);
    a.count = dense_count(w, a.algebra.n);
    a.coefs = NEW(w, double, a.count);
    for (size_t i = 0; i < a.count; i++) {
      if (get_word(blob.start + offset + WORD * i) == negative_zero)
        work_fail(w, GA_BLOB, "the blob is damaged: coefficient %zu is a negative zero", i + 1);
      a.coefs[i] = get_double(blob.start + offset + WORD * i);
    }
  }
  if (!isfinite(mv_largest(a)))
    work_fail(w, GA_BLOB, "the blob is damaged: a coefficient is not finite (NaN or Inf)");
  if (sparse != is_stored_sparse(a.algebra.n, mv_term_count(a)))
    work_fail(w, GA_BLOB, "the blob is damaged: a multivector with %zu terms is stored %s",
              mv_term_count(a), sparse ? "dense" : "sparse");
  return a;
}

/* Whether 2^n stored doubles are as a dense blob must have them. Most have no zero. */
GA_INLINE bool is_stored_dense(const unsigned char *words, unsigned n) {
  size_t i = 0;
  _Pragma("GCC unroll 8") for (; i < blade_bit(n);
                               i++) if (get_word(words + WORD * i) << 1 == 0) break;
  size_t terms = i;
  for (; i < blade_bit(n); i++) {
    if (get_word(words + WORD * i) == negative_zero)
      return false;
    terms += get_word(words + WORD * i) != 0;
  }
  return !is_stored_sparse(n, terms);
}

/* To or from little-endian. */
GA_INLINE void copy_words(void *to, const void *from, unsigned n) {
  for (size_t i = 0; i < blade_bit(n); i++)
    memcpy((char *)to + WORD * i, &(uint64_t){get_word((const char *)from + WORD * i)}, WORD);
}

bool blob_read_small(slice blob, ga_algebra *algebra, double *coefs) {
  const unsigned char *bytes = (const unsigned char *)blob.start;
  if (blob.length < BLOB_HEADER || memcmp(bytes, magic, sizeof magic) != 0 ||
      bytes[AT_VERSION] != FORMAT_VERSION || bytes[AT_FLAGS])
    return false;
  const unsigned n = 0u + bytes[AT_P] + bytes[AT_Q] + bytes[AT_R];
  if (n > KERNEL_VECTORS || blob.length != BLOB_HEADER + WORD * blade_bit(n))
    return false;
  *algebra = algebra_plain(bytes[AT_P], bytes[AT_Q], bytes[AT_R]);
  copy_words(coefs, bytes + BLOB_HEADER, n);
  return is_stored_dense(bytes + BLOB_HEADER, n);
}

bool blob_finish_small(slice model, double *words) {
  const unsigned n = (unsigned)__builtin_ctzll((model.length - BLOB_HEADER) / WORD);
  memcpy(words, model.start, BLOB_HEADER);
  copy_words(words + 1, words + 1, n); /* nothing, on a little-endian machine */
  return is_stored_dense((const unsigned char *)(words + 1), n);
}
