/* Multivectors as values. A ga_mv is never changed once made, may share arrays with another, and
 * may hold zero terms. Results live in the work. */
#ifndef GA_MV_H
#define GA_MV_H

#include "algebra/signature.h"
#include "algebra/span.h"

/* Measured: a product of this many pairs of terms costs less than finding its matrices. */
enum { DIRECT_PAIRS = 1024 };

typedef struct term {
  blade mask;
  double coef;
} term;

/* Making (mv.c) */
/* Sparse, with no terms yet and room for `capacity`. */
static inline ga_mv mv_reserve(work *w, ga_algebra algebra, size_t capacity) {
  blade *blades = work_alloc(w, capacity, sizeof(blade) + sizeof(double));
  return (ga_mv){algebra, 0, blades, (double *)(blades + capacity)};
}
/* Appends a term, later in order than those before it, unless it is zero. */
static inline void mv_push(ga_mv *a, blade mask, double coef) {
  if (coef == 0)
    return;
  a->blades[a->count] = mask;
  a->coefs[a->count++] = coef;
}
ga_mv mv_term(work *w, ga_algebra algebra, blade mask, double coef);
/* Sorts `terms` in place and adds like ones. */
ga_mv mv_collect(work *w, ga_algebra algebra, term *terms, size_t count);
/* With the blades of `a` and coefficients yet to be written. */
ga_mv mv_like(work *w, ga_mv a);
ga_mv mv_sparse(work *w, ga_mv a);
void mv_write_dense(ga_mv a, double *coefs);
static inline ga_mv mv_dense(work *w, ga_mv a) {
  const size_t count = dense_length(w, a.algebra);
  double *coefs = a.coefs;
  if (a.count != count || (a.blades && algebra_is_complex(a.algebra)))
    mv_write_dense(a, coefs = NEW(w, double, count));
  return (ga_mv){a.algebra, count, NULL, coefs};
}
static inline const blade *mv_blades(work *w, ga_mv a) {
  return a.blades || !a.count ? a.blades : blade_table(w, a.algebra.n);
}
/* Releases everything since `mark` but these values, which move. */
void mv_keep_all(work *w, work_mark mark, ga_mv *values, size_t count);
ga_mv mv_keep(work *w, work_mark mark, ga_mv a);
/* Checks a multivector that comes from a caller. */
void mv_require_well_formed(work *w, ga_mv a);

/* Looking (mv.c) */
size_t mv_term_count(ga_mv a);
double mv_coef(ga_mv a, blade mask);
static inline double mv_scalar(ga_mv a) {
  return a.count && !(a.blades && a.blades[0]) ? a.coefs[0] : 0;
}
blade mv_vectors_used(ga_mv a);
unsigned null_vectors_used(ga_mv a);
bool mv_is_even(ga_mv a);
bool mv_is_odd(work *w, ga_mv a);
bool mv_is_vector(ga_mv a);
bool mv_is_whole(ga_mv a);

/* The degree of a polynomial as a power of two, which may be far past any limit (degree.c) */
unsigned degree_exponent(ga_mv a, ga_degree degree);
size_t degree_within_limit(work *w, unsigned exponent);

/* Sums and sizes (linear.c) */
ga_mv mv_combine(work *w, double alpha, ga_mv a, double beta, ga_mv b);
ga_mv mv_add(work *w, ga_mv a, ga_mv b);
ga_mv mv_sub(work *w, ga_mv a, ga_mv b);
ga_mv mv_plus(work *w, ga_mv a, double scalar);
ga_mv mv_scale(work *w, ga_mv a, double factor);
ga_mv mv_divide(work *w, ga_mv a, double divisor);
ga_mv mv_ldexp(work *w, ga_mv a, double exponent);
/* The largest magnitude; NaN if any value is. */
double values_largest(const double *values, size_t count);
double values_length(const double *values, size_t count);
double mv_largest(ga_mv a);
/* The Euclidean length of the coefficients. */
double mv_length(ga_mv a);
/* The sum of their magnitudes, which bounds every product. */
double mv_bound(ga_mv a);
double mv_dot(work *w, ga_mv a, ga_mv b);
void mv_require_fits(work *w, ga_mv a);
_Noreturn void fail_overflow(work *w);
/* An even e with 2^-e * a of about unit size. Fails with ga:overflow if `a` is not finite. */
int mv_exponent(work *w, ga_mv a);

/* Parts and involutions (parts.c) */
typedef struct grade_set {
  bool has[LIMIT_VECTORS + 1];
} grade_set;
ga_mv mv_grades(work *w, ga_mv a, const grade_set *grades);
ga_mv mv_grade(work *w, ga_mv a, unsigned grade);
/* The grades of `a` that `model` has. */
ga_mv mv_keep_grades_of(work *w, ga_mv a, ga_mv model);
/* Of the terms with none of the vectors `shunned`; the first of nearly equal ones. */
term mv_largest_term(work *w, ga_mv a, blade shunned);
/* a or -a: the one whose first coefficient that is not negligible is positive. */
ga_mv mv_leading_positive(work *w, ga_mv a);
ga_mv mv_negate_grades(work *w, ga_mv a, const grade_set *grades);
ga_mv mv_reverse(work *w, ga_mv a);
ga_mv mv_involute(work *w, ga_mv a);
ga_mv mv_conjugate(work *w, ga_mv a);
ga_mv mv_hermitian(work *w, ga_mv a);
ga_mv mv_dual(work *w, ga_mv a);
ga_mv mv_undual(work *w, ga_mv a);
ga_mv mv_without_scalar(work *w, ga_mv a);
/* The terms with no null vector. The rest is nilpotent. */
ga_mv mv_body(work *w, ga_mv a);
ga_mv mv_null_degree(work *w, ga_mv a, unsigned degree);
/* The automorphism that multiplies each null vector by 2^exponent. */
ga_mv mv_stretch_null(work *w, ga_mv a, int exponent);
/* The exponent for mv_stretch_null that makes the nilpotent part the size of the body. */
int mv_null_balance(work *w, ga_mv a);
/* Whether a term of `a` that counts underflows when `a` is stretched and then divided by
 * 2^exponent. */
bool mv_stretch_loses(work *w, ga_mv a, int stretch, int exponent);
/* Refuses a result that was computed after such a loss. */
void require_stretch_kept(work *w, bool is_lost);
/* The y with a * b = b * y, for a blade b. */
ga_mv mv_pass_blade(work *w, ga_mv a, blade b);
/* The terms in the coset `offset` + s. */
ga_mv mv_coset(work *w, ga_mv a, const span *s, blade offset);

/* The coefficients of `a`, read in one order and written in another (reorder.c) */
ga_mv reordered(work *w, ga_mv a, ga_order from, ga_order to);

/* Products, term by term (product.c) */
typedef enum product_kind {
  GEOMETRIC,
  OUTER,
  LEFT_CONTRACTION,
  RIGHT_CONTRACTION,
  INNER,
  ANTICOMMUTING /* the pairs of blades that anticommute */
} product_kind;
ga_mv mv_product(work *w, product_kind kind, ga_mv a, ga_mv b);
double mv_scalar_product(work *w, ga_mv a, ga_mv b);
/* The same in any algebra (extended_product.c) */
ga_mv extended_product(work *w, product_kind kind, ga_mv a, ga_mv b);

#endif
