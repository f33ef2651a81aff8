/* The mean of rotors m: the leading eigenvector of the map x -> sum of m <reverse(m) x>, made a
 * rotor. In Cl(3,0) this is Markley, Cheng, Crassidis and Oshman, Averaging quaternions. */
#include "geometry/geometry.h"
#include "kernels/run/run.h"

#include <math.h>
#include <string.h>

/* A start with a smaller part along the leading eigenvector gives it too few digits. */
#define START_SHARE_LEAST 0x1p-6
/* This many separate eigenvalues that differ in their fourteenth digit. */
enum { MEAN_SQUARINGS = 48 };

/* The sum for a pair of blades is kept under one mask, with the second blade in its upper half. */
enum { HALF = LIMIT_VECTORS / 2 };
static const ga_algebra pairs = {LIMIT_VECTORS, 0, 0};

/* The kernel's repair, where that changes no more than rounding or a file's few digits do. */
static bool is_nearly_unit(work *w, ga_mv a, ga_mv *unit) {
  if (a.algebra.n > LAYOUT_VECTORS)
    return false;
  a = mv_dense(w, a);
  *unit = mv_like(w, a);
  return kernel_on_one(NULL, KERNEL_NEAREST_VERSOR, &a.algebra, a.coefs, NULL, unit->coefs,
                       a.count) &&
         mv_largest(mv_sub(w, a, *unit)) <= VERSOR_TOLERANCE / 4;
}

static ga_mv unit_rotor(work *w, ga_mv a) {
  ga_mv unit;
  if (!is_nearly_unit(w, a, &unit))
    unit = normalized(w, as_versor(w, a, "V"));
  if (!mv_is_even(unit))
    work_fail(w, GA_NOTVERSOR, "V is not a rotor or a motor: it reflects");
  return mv_sparse(w, mv_leading_positive(w, unit));
}

void moments_add(work *w, moments *m, ga_mv rotor, double weight, bool negated) {
  require_weight(w, weight);
  if (weight == 0)
    return;
  work_require_within(w, rotor.algebra.n, HALF, "the basis vectors of a mean");
  const ga_mv unit = unit_rotor(w, rotor);
  work_require_within(w, (double)unit.count, LIMIT_MEAN_BLADES, "the blades of a mean");
  ga_mv products = mv_reserve(w, pairs, unit.count * unit.count);
  for (size_t j = 0; j < unit.count; j++)
    for (size_t i = 0; i < unit.count && !(unit.blades[j] & unit.algebra.null); i++)
      mv_push(&products, unit.blades[i] | unit.blades[j] << HALF,
              unit.coefs[i] * unit.coefs[j] * weight);
  mv_require_fits(w, products);
  total_add(w, &m->products, products, negated);
  total_add(w, &m->leading_positive, mv_scale(w, unit, weight), negated);
  m->weighted_count += weight == 1 ? 0 : negated ? -1 : 1;
  m->count += negated ? -1 : 1;
}

/* The sum of the squares of each blade, or for one with a null vector just its presence. */
static ga_mv blades_in(work *w, ga_mv sums, ga_algebra algebra) {
  term *terms = NEW(w, term, sums.count);
  for (size_t i = 0; i < sums.count; i++) {
    const blade b = sums.blades[i] & blade_all(HALF);
    terms[i] = (term){b, b & algebra.null ? 1 : b == sums.blades[i] >> HALF ? sums.coefs[i] : 0};
  }
  return mv_collect(w, algebra, terms, sums.count);
}

/* In rigid conformal motions the huge terms of e+ and e- would cancel, so they are left out. */
static blade unseen_vectors(work *w, ga_mv sums, ga_mv squares) {
  const blade minus = squares.algebra.negative, both = minus / 2 * 3;
  if (!reduce(w, FLAT, &squares, 1).is_flat)
    return squares.algebra.null;
  for (size_t i = 0; i < sums.count; i++)
    if (sums.blades[i] & minus && mv_coef(sums, sums.blades[i] ^ both) != sums.coefs[i])
      return 0;
  return both;
}

static void scale_to_unit(matrices m) {
  const double largest = values_largest(m.data, m.size * m.size);
  for (size_t i = 0; i < m.size * m.size && largest > 0; i++)
    m.data[i] /= largest;
}

/* Boosts give negative eigenvalues almost as large as the leading one. The root of the sum of all
 * their squares is larger than any, so adding it leaves the leading one well apart. */
static void shift_eigenvalues_up(matrices m) {
  double sum = 0;
  for (size_t i = 0; i < m.size * m.size; i++)
    sum += m.data[i] * m.data[i % m.size * m.size + i / m.size];
  matrices_add_scalar(m, sqrt(fabs(sum)));
}

/* Repeated squaring leaves a multiple of the projector on the leading eigenvectors. */
static matrices leading_power(work *w, matrices m, bool is_definite) {
  const size_t count = m.size * m.size;
  matrices next = {1, m.size, false, NEW(w, double, count)};
  scale_to_unit(m);
  if (!is_definite)
    shift_eigenvalues_up(m);
  for (int step = 0; step < MEAN_SQUARINGS; step++) {
    matrices_multiply(w, next, m, m);
    scale_to_unit(next);
    for (size_t i = 0; i < count; i++)
      m.data[i] -= next.data[i];
    const matrices change = m;
    m = next;
    next = change;
    if (values_largest(change.data, count) <= CLUSTER_TOLERANCE)
      break;
  }
  return m;
}

static ga_mv image_of(work *w, matrices m, ga_mv x) {
  const ga_mv y = mv_like(w, x);
  memset(y.coefs, 0, y.count * sizeof *y.coefs);
  for (size_t i = 0; i < m.size * m.size; i++)
    y.coefs[i % m.size] += m.data[i] * x.coefs[i / m.size];
  return y;
}

/* The mean of two rotors is along a + b or a - b, whichever is the short way. Near half a turn
 * apart the two eigenvalues nearly tie, so neither is found as an eigenvector. One is the plain sum
 * s, and the other is the d with d d' = 2 (a a' + b b') - s s'. */
static ga_mv sum_of_two(work *w, ga_mv sums, ga_mv plain, ga_mv used, blade unseen) {
  const ga_mv seen = unseen ? spectral_part(w, plain) : plain;
  if (reverse_square(w, seen, &(bool){0}) >= 2 - SCALAR_TOLERANCE * mv_dot(w, seen, seen))
    return plain;
  term pivot = {0, 0};
  for (size_t j = 0; j < used.count; j++) {
    const double square = 2 * used.coefs[j] - pow(mv_coef(plain, used.blades[j]), 2);
    if (!(used.blades[j] & unseen) && square > pivot.coef)
      pivot = (term){used.blades[j], square};
  }
  const ga_mv column = mv_like(w, used);
  for (size_t i = 0; i < used.count; i++)
    column.coefs[i] = mv_coef(sums, used.blades[i] | pivot.mask << HALF);
  return mv_combine(w, 2, column, -mv_coef(plain, pivot.mask), plain);
}

ga_mv moments_mean(work *w, const moments *m, ga_algebra algebra) {
  if (m->count == 0)
    work_fail(w, GA_SINGULAR, "the weights are all zero, so there is no mean");
  const ga_mv sums = total_value(w, &m->products, pairs, 1), used = blades_in(w, sums, algebra);
  const size_t size = used.count;
  work_require_within(w, (double)size, LIMIT_MEAN_BLADES, "the blades of a mean");
  const blade unseen = unseen_vectors(w, sums, used);
  const ga_mv plain = total_value(w, &m->leading_positive, algebra, 1);
  if (m->count == 2 && m->weighted_count == 0)
    return mv_leading_positive(w, nearest_versor(w, sum_of_two(w, sums, plain, used, unseen)));
  const matrices map = {1, size, false, ZEROS(w, double, size *size)},
                 seen = {1, size, false, ZEROS(w, double, size *size)};
  for (size_t k = 0; k < sums.count; k++) {
    const blade row = sums.blades[k] & blade_all(HALF), column = sums.blades[k] >> HALF;
    const size_t i = blade_find(used.blades, size, row), j = blade_find(used.blades, size, column);
    if (column & unseen || i == size || j == size) /* or the square underflowed */
      continue;
    map.data[j * size + i] =
        blade_is_odd(column & algebra.negative) ? -sums.coefs[k] : sums.coefs[k];
    seen.data[j * size + i] = row & unseen ? 0 : map.data[j * size + i];
  }
  /* Where several means are as good, as for two rotors half a turn apart, the start chooses. */
  const matrices projector = leading_power(w, seen, !(algebra.negative & ~unseen));
  const ga_mv start = mv_like(w, used);
  size_t longest = 0;
  for (size_t i = 0; i < size; i++) {
    start.coefs[i] = used.blades[i] & unseen ? 0 : mv_coef(plain, used.blades[i]);
    if (values_length(projector.data + i * size, size) >
        values_length(projector.data + longest * size, size))
      longest = i;
  }
  ga_mv leading = image_of(w, projector, start);
  if (!(mv_length(leading) > START_SHARE_LEAST * mv_length(start)))
    leading.coefs = projector.data + longest * size;
  return mv_leading_positive(w, nearest_versor(w, image_of(w, map, leading)));
}

void moments_free(moments *m) {
  total_free(&m->products);
  total_free(&m->leading_positive);
  m->count = 0;
}

static void release_moments(void *m) {
  moments_free(m);
}

typedef struct addition {
  moments *sums;
  ga_mv rotor;
  double weight;
} addition;

static void add_column(work *w, void *context) {
  const addition *next = context;
  moments_add(w, next->sums, next->rotor, next->weight, false);
}

void run_mean(work *w, call *c) {
  const grid rotors = c->in->grid;
  const size_t count = rotors.rows * rotors.columns, length = blade_bit(c->algebra.n);
  if (!count)
    work_fail(w, GA_SIZE, "the mean of no rotors does not exist");
  moments *m = work_guarded(w, sizeof *m, release_moments);
  const work_mark mark = work_here(w);
  for (size_t i = 0; i < count; i++) {
    work_poll(w);
    if (work_try(w, add_column,
                 &(addition){m,
                             {c->algebra, length, NULL, rotors.coefs + i * length},
                             weight_at(w, c, 1, count, i)}))
      work_rethrow(w, text_format(w, "rotor %zu", i + 1));
    work_release(w, mark);
  }
  c->out->mv = moments_mean(w, m, c->algebra);
}
