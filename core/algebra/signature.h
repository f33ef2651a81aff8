/* Algebras: making, reading and naming them.
 *
 * A basic algebra is real, and its vectors are orthogonal with the squares 1, -1 and 0. An extended
 * one has a metric, complex coefficients or both. It is marked by bits of `null` above its vectors,
 * so that ga_algebra keeps its released size. Only the codec and extended/ compute in one. */
#ifndef GA_SIGNATURE_H
#define GA_SIGNATURE_H

#include "algebra/blade.h"
#include "base/buffer.h"

typedef struct algebra_name {
  char text[LIMIT_VECTORS + sizeof " complex"];
} algebra_name;

#define COMPLEX_MARK GA_IMAGINARY
/* With this mark, `negative` is the metric's address. Many bits, so that no stray mask has them. */
#define METRIC_MARK ((blade)0x4D65747269630000)

/* One block without pointers, so that a copy of its bytes is a metric too. */
typedef struct metric {
  size_t bytes;
  /* Column by column. Then come the entries as they were typed, if they were, each ended by a NUL.
   */
  double entries[];
} metric;

static inline bool algebra_is_extended(ga_algebra a) {
  return a.null >> LIMIT_COMPLEX_VECTORS && a.n <= LIMIT_COMPLEX_VECTORS;
}

static inline bool algebra_is_complex(ga_algebra a) {
  return a.null & COMPLEX_MARK && a.n <= LIMIT_COMPLEX_VECTORS;
}

/* NULL if it has none. */
static inline const metric *algebra_metric(ga_algebra a) {
  const bool is_marked =
      (a.null & ~(COMPLEX_MARK | 1)) == METRIC_MARK && a.n <= LIMIT_METRIC_VECTORS;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): ga_algebra keeps its released layout
  return is_marked ? (const metric *)(uintptr_t)a.negative : NULL;
}

/* The same vectors with real coefficients. */
static inline ga_algebra real_algebra(ga_algebra a) {
  a.null &= algebra_is_complex(a) ? ~COMPLEX_MARK : ~(blade)0;
  return a;
}

/* The doubles of a dense multivector. */
static inline size_t column_length(ga_algebra a) {
  return blade_bit(a.n) << algebra_is_complex(a);
}

/* The same, or ga:limit where that would be too long. */
static inline size_t dense_length(work *w, ga_algebra a) {
  return dense_count(w, a.n + algebra_is_complex(a));
}

/* metric.c */
/* Checks the matrix. `typed` may be empty. A diagonal of 1, -1 and 0 gives a basic algebra. */
ga_algebra algebra_from_metric(work *w, ga_array matrix, slice typed);
bool metrics_equal(ga_algebra a, ga_algebra b);
static inline size_t metric_bytes(ga_algebra a) {
  return algebra_metric(a) ? algebra_metric(a)->bytes : 0;
}
/* The same algebra, whose metric is a copy in `room`, of metric_bytes. */
ga_algebra algebra_moved(ga_algebra a, void *room);

/* Requires p + q + r <= LIMIT_VECTORS. */
static inline ga_algebra algebra_plain(unsigned p, unsigned q, unsigned r) {
  return (ga_algebra){p + q + r, blade_all(r), blade_all(p + q + r) & ~blade_all(p + r)};
}

/* The basic algebra with the same blades. The vectors of a metric are taken as orthonormal. */
static inline ga_algebra basic_algebra(ga_algebra a) {
  return algebra_metric(a) ? algebra_plain(a.n, 0, 0) : real_algebra(a);
}

static inline bool algebra_equal(ga_algebra a, ga_algebra b) {
  return a.n == b.n && a.null == b.null && (a.negative == b.negative || metrics_equal(a, b));
}

/* For a basic algebra. */
static inline bool algebra_is_valid(ga_algebra a) {
  return a.n <= LIMIT_VECTORS && !(a.null & a.negative) &&
         !((a.null | a.negative) & ~blade_all(a.n));
}

/* The label of the first vector. */
static inline unsigned algebra_first_label(ga_algebra a) {
  return a.null & 1 ? 0 : 1;
}

/* Whether null vectors come first, then positive, then negative. */
static inline bool algebra_is_plain(ga_algebra a) {
  return !(a.null & (a.null + 1)) &&
         (!a.negative || (a.negative | (a.negative - 1)) == blade_all(a.n));
}

void algebra_require_valid(work *w, ga_algebra a);
void algebra_require_same(work *w, ga_algebra a, ga_algebra b);
void algebra_require_no_null(work *w, ga_algebra a);
ga_algebra algebra_from_counts(work *w, double p, double q, double r);
ga_algebra complex_algebra(work *w, ga_algebra a);
/* Of two operands: they must be the same, except that one may be real and the other complex. */
ga_algebra algebra_common(work *w, ga_algebra a, ga_algebra b);
/* `wanted`, for the coefficients of a multivector of `own`. It is complex if either is. */
ga_algebra algebra_in_place_of(work *w, ga_algebra own, ga_algebra wanted);
/* The name of a basic algebra. `plain` has no spaces at its ends, and `text` is what was typed. */
ga_algebra signature_read(work *w, const char *plain, slice text);
/* For messages: a metric is not written out. */
algebra_name algebra_name_of(ga_algebra a);

#endif
