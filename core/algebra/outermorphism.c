/* A linear map of the vectors, extended to blades. */
#include "algebra/call.h"

#include <math.h>

/* Up to here, the temporaries are too small to be worth dropping. */
enum { UNKEPT_VECTORS_MOST = 5 };

/* With e the lowest vector in use, a = rest + e ^ factor. */
static ga_mv image_of(work *w, ga_mv a, const ga_mv *images) {
  const blade e = blade_lowest(mv_vectors_used(a));
  if (!e)
    return a;
  work_poll(w);
  const work_mark mark = work_here(w);
  ga_mv rest = mv_reserve(w, a.algebra, a.count), factor = mv_reserve(w, a.algebra, a.count);
  for (size_t i = 0; i < a.count; i++)
    mv_push(a.blades[i] & e ? &factor : &rest, a.blades[i] & ~e, a.coefs[i]);
  const ga_mv moved = mv_product(w, OUTER, images[__builtin_ctzll(e)], image_of(w, factor, images));
  const ga_mv x = rest.count ? mv_add(w, image_of(w, rest, images), moved) : moved;
  return a.algebra.n > UNKEPT_VECTORS_MOST ? mv_keep(w, mark, x) : x;
}

static ga_mv *columns_as_vectors(work *w, ga_algebra algebra, const double *matrix) {
  ga_mv *images = NEW(w, ga_mv, algebra.n);
  for (unsigned j = 0; j < algebra.n; j++) {
    images[j] = mv_reserve(w, algebra, algebra.n);
    for (unsigned i = 0; i < algebra.n; i++)
      mv_push(images + j, blade_bit(i), matrix[j * algebra.n + i]);
  }
  return images;
}

static double binomial_coefficient(unsigned n, unsigned k) {
  double x = 1;
  for (unsigned i = 0; i < k; i++)
    x = x * ((double)n - i) / (i + 1);
  return x;
}

/* Follows image_of through each blade, counting terms, so that a refusal costs no work. */
static void require_images_within(work *w, ga_mv a, const ga_mv *images) {
  blade reach[LIMIT_VECTORS];
  for (unsigned j = 0; j < a.algebra.n; j++)
    reach[j] = mv_vectors_used(images[j]);
  for (size_t i = 0; i < a.count; i++) {
    double terms = 1;
    blade reached = 0;
    unsigned grade = 0;
    for (unsigned j = a.algebra.n; j--;) {
      if (!(a.blades[i] >> j & 1))
        continue;
      terms *= (double)images[j].count;
      work_require_within(w, terms, LIMIT_LISTED_PAIRS,
                          "the pairs of terms to multiply for the image of a blade");
      reached |= reach[j];
      terms = fmin(terms, binomial_coefficient(blade_grade(reached), ++grade));
      work_require_within(w, terms, LIMIT_TERMS, "the terms in the image of a blade");
    }
  }
}

/* Whether some grade of x is far smaller than the terms that were added to make it. Hadamard's
 * inequality bounds those. */
static bool has_cancelled(work *w, ga_mv a, const ga_mv *images, ga_mv x) {
  double lengths[LIMIT_VECTORS], bounds[LIMIT_VECTORS + 1] = {0}, found[LIMIT_VECTORS + 1] = {0};
  for (unsigned j = 0; j < a.algebra.n; j++)
    lengths[j] = mv_length(images[j]);
  for (size_t i = 0; i < a.count; i++) {
    double bound = fabs(a.coefs[i]);
    for (blade rest = a.blades[i]; rest; rest &= rest - 1)
      bound *= lengths[__builtin_ctzll(rest)];
    bounds[blade_grade(a.blades[i])] = fmax(bounds[blade_grade(a.blades[i])], bound);
  }
  const blade *blades = mv_blades(w, x);
  for (size_t i = 0; i < x.count; i++)
    found[blade_grade(blades[i])] = fmax(found[blade_grade(blades[i])], fabs(x.coefs[i]));
  for (unsigned grade = 2; grade <= a.algebra.n; grade++)
    if (bounds[grade] > CANCELLATION_MOST * found[grade])
      return true;
  return false;
}

/* Whole numbers round nowhere while every sum of products stays below 2^53. */
static bool is_exact(ga_mv a, const ga_mv *images) {
  double bound = 0;
  for (size_t i = 0; i < a.count; i++) {
    double term_bound = fabs(a.coefs[i]);
    for (blade rest = a.blades[i]; rest; rest &= rest - 1) {
      const ga_mv image = images[__builtin_ctzll(rest)];
      term_bound *= mv_is_whole(image) ? fmax(1, mv_bound(image)) : INFINITY;
    }
    bound += term_bound;
  }
  return mv_is_whole(a) && bound < 0x1p53;
}

/* map = lower * upper, by elimination with complete pivoting. The rows of `lower` and the columns
 * of `upper` stay in their places, so no permutation is left over. LAPACK's getc2 would raise a
 * zero pivot, and so give a singular map a determinant. */
static void factor_map(work *w, ga_array map, double *lower, double *upper) {
  const size_t n = map.rows;
  double *rest = work_copy(w, map.values, n * n, sizeof *rest);
  for (size_t k = 0; k < n; k++) {
    size_t pivot = 0;
    for (size_t i = 1; i < n * n; i++)
      pivot = fabs(rest[i]) > fabs(rest[pivot]) ? i : pivot;
    if (rest[pivot] == 0)
      return;
    const size_t row = pivot % n, column = pivot / n;
    for (size_t i = 0; i < n; i++) {
      lower[k * n + i] = rest[column * n + i] / rest[pivot];
      upper[i * n + k] = rest[i * n + row];
    }
    for (size_t i = 0; i < n * n; i++)
      rest[i] = i / n == column ? 0 : rest[i] - lower[k * n + i % n] * upper[i / n * n + k];
  }
}

/* Expanding minors loses a power of the condition number. Those of triangular factors lose nothing.
 */
void run_outermorphism(work *w, call *c) {
  const ga_array map = c->in[1].array;
  const unsigned n = c->algebra.n;
  if (map.is_complex)
    work_fail(w, GA_TYPE, "F is complex; a map of the vectors is real");
  if (map.rows != n || map.columns != n)
    work_fail(w, GA_SIZE, "F: a %ux%u matrix wanted, %zux%zu found", n, n, map.rows, map.columns);
  const ga_mv a = mv_sparse(w, c->in->mv), *images = columns_as_vectors(w, c->algebra, map.values);
  if (n > LIMIT_DENSE_VECTORS)
    require_images_within(w, a, images);
  c->out->mv = image_of(w, a, images);
  if (!has_cancelled(w, a, images, c->out->mv) || is_exact(a, images))
    return;
  double *lower = ZEROS(w, double, n *n), *upper = ZEROS(w, double, n *n);
  factor_map(w, map, lower, upper);
  c->out->mv = image_of(w, image_of(w, a, columns_as_vectors(w, c->algebra, upper)),
                        columns_as_vectors(w, c->algebra, lower));
}
