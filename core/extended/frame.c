/* G = F^T D F, by symmetric elimination with the pivots of Bunch and Parlett (Direct methods for
 * solving symmetric indefinite systems of linear equations). LAPACK's sytrf would leave 2 x 2
 * blocks, and would let rounding decide the rank. */
#include "extended/frame.h"

#include <limits.h>
#include <math.h>

/* A pivot has at least this share of the largest entry, so that no multiplier passes 2. */
#define PIVOT_SHARE 0.5
/* A smaller pivot may be the rounding error of a zero, so the rank is then found exactly. */
#define DOUBTFUL_PIVOT 0x1p-20
/* Rounding decides the sign of a smaller one. */
#define PIVOT_LEAST (64 * DBL_EPSILON)
/* Rounding errors grow by the inverse root of the product of the pivots. This costs half the
 * digits. */
#define PIVOT_PRODUCT_LEAST DBL_EPSILON
/* However small the part without null vectors is, the core takes it as meant. So where the shears
 * leave only this share of a coefficient's terms, which is their rounding error, it must be zero.
 */
#define CANCELLED_SHARE (32 * DBL_EPSILON)
enum {
  /* Each round halves the spread of the exponents, which starts below 2^12. */
  BALANCE_ROUNDS = 16,
  /* Within this many binary orders, no blade's scale leaves the doubles. */
  SCALE_ORDERS_MOST = 900
};

typedef struct elimination {
  unsigned n;
  double g[LIMIT_METRIC_VECTORS][LIMIT_METRIC_VECTORS]; /* of the vectors, each over 2^exponent */
  int exponents[LIMIT_METRIC_VECTORS];
  blade left; /* the vectors that have not been a pivot */
  shear *shears;
  size_t shear_count;
} elimination;

/* Brings the largest entry of each row near 1, by powers of two (Ruiz, A scaling algorithm to
 * equilibrate both rows and columns norms in matrices). So the units of the vectors do not matter.
 */
static void balance(elimination *e, const double *entries) {
  const unsigned n = e->n;
  int orders[LIMIT_METRIC_VECTORS * LIMIT_METRIC_VECTORS], steps[LIMIT_METRIC_VECTORS];
  for (unsigned i = 0; i < n; i++) {
    for (unsigned j = 0; j < n; j++)
      orders[i * n + j] = entries[i * n + j] == 0 ? INT_MIN / 2 : ilogb(entries[i * n + j]);
    e->exponents[i] = entries[i * n + i] == 0 ? 0 : ilogb(entries[i * n + i]) / 2;
  }
  bool has_moved = true;
  for (int round = 0; has_moved && round < BALANCE_ROUNDS; round++) {
    for (unsigned i = 0; i < n; i++) {
      int largest = INT_MIN;
      for (unsigned j = 0; j < n; j++)
        largest = orders[i * n + j] - e->exponents[j] > largest
                      ? orders[i * n + j] - e->exponents[j]
                      : largest;
      steps[i] = largest < INT_MIN / 4 ? 0 : (largest - e->exponents[i]) / 2;
    }
    has_moved = false;
    for (unsigned i = 0; i < n; i++) {
      e->exponents[i] += steps[i];
      has_moved |= steps[i] != 0;
    }
  }
  for (unsigned i = 0; i < n; i++)
    for (unsigned j = 0; j < n; j++)
      e->g[i][j] = ldexp(entries[i * n + j], -e->exponents[i] - e->exponents[j]);
}

/* Vector j loses `factor` times vector k, so coordinate k gains that much of coordinate j. */
static void note_shear(elimination *e, unsigned j, unsigned k, double factor) {
  if (factor != 0)
    e->shears[e->shear_count++] = (shear){k, j, ldexp(factor, e->exponents[j] - e->exponents[k])};
}

/* Gives vector j a square as large as its product with vector k. Half of k makes that 1 or -1 in a
 * null basis. */
static void mix(elimination *e, unsigned j, unsigned k) {
  const double rest = e->g[j][j] + e->g[k][k] / 4,
               share = (rest < 0) == (e->g[j][k] < 0) ? 0.5 : -0.5,
               square = rest + 2 * share * e->g[j][k];
  for (unsigned i = 0; i < e->n; i++)
    e->g[i][j] = e->g[j][i] += share * e->g[k][i];
  e->g[j][j] = square;
  note_shear(e, j, k, -share);
}

/* The first that will do, so that the frame stays close to the given vectors. */
static unsigned choose_pivot(elimination *e) {
  unsigned row = (unsigned)__builtin_ctzll(e->left), column = row;
  for (unsigned i = 0; i < e->n; i++)
    for (unsigned j = i; j < e->n && e->left >> i & 1; j++)
      if (e->left >> j & 1 && fabs(e->g[i][j]) > fabs(e->g[row][column]))
        row = i, column = j;
  for (unsigned i = 0; i < e->n; i++)
    if (e->left >> i & 1 && fabs(e->g[i][i]) >= PIVOT_SHARE * fabs(e->g[row][column]))
      return i;
  mix(e, row, column);
  return row;
}

static void eliminate(elimination *e, unsigned k) {
  e->left &= ~blade_bit(k);
  for (unsigned j = 0; j < e->n; j++) {
    if (!(e->left >> j & 1))
      continue;
    const double factor = e->g[k][j] / e->g[k][k];
    for (unsigned i = j; i < e->n; i++)
      if (e->left >> i & 1)
        e->g[i][j] = e->g[j][i] -= factor * e->g[k][i];
    note_shear(e, j, k, factor);
  }
}

const metric_frame *find_frame(work *w, ga_algebra algebra, const char **reason) {
  const unsigned n = algebra.n;
  ASSERT(algebra_metric(algebra));
  const double *entries = algebra_metric(algebra)->entries;
  elimination e = {.n = n, .left = blade_all(n), .shears = NEW(w, shear, n * (n + 1) / 2)};
  metric_frame *f = NEW(w, metric_frame, 1);
  balance(&e, entries);
  *f = (metric_frame){.diagonal = {n, 0, 0}, .shears = e.shears};
  double product = 1, orders = 0;
  for (unsigned count = 0; count < n; count++) {
    const unsigned k = choose_pivot(&e);
    const double pivot = fabs(e.g[k][k]);
    if (pivot < DOUBTFUL_PIVOT && metric_rank(entries, n) == count)
      break;
    product *= fmin(pivot, 1);
    if (pivot < PIVOT_LEAST || product < PIVOT_PRODUCT_LEAST) {
      *reason = "the metric is too nearly singular for double precision; make it exactly singular, "
                "choose basis vectors that are further apart, or use the ga_exact_ functions";
      return NULL;
    }
    f->diagonal.negative |= e.g[k][k] < 0 ? blade_bit(k) : 0;
    eliminate(&e, k);
  }
  f->diagonal.null = e.left;
  f->shear_count = e.shear_count;
  for (unsigned k = 0; k < n; k++) {
    f->sizes[k] = ldexp(1, e.exponents[k]);
    f->scales[k] = f->sizes[k] * (e.left >> k & 1 ? 1 : sqrt(fabs(e.g[k][k])));
    orders += fabs((double)e.exponents[k]);
  }
  *reason = "the metric's vectors are so long or so short that their products leave the range of "
            "doubles; choose other units";
  return orders > SCALE_ORDERS_MOST ? NULL : f;
}

const metric_frame *frame_of_metric(work *w, ga_algebra algebra) {
  const char *reason;
  const metric_frame *f = find_frame(w, algebra, &reason);
  if (!f)
    work_fail(w, GA_ALGEBRA, "%s", reason);
  return f;
}

ga_array frame_matrix(work *w, const metric_frame *f, bool is_inverse) {
  const size_t n = f->diagonal.n;
  const ga_array map = {n, n, false, ZEROS(w, double, n *n)};
  for (size_t j = 0; j < n; j++) {
    double *x = map.values + j * n;
    x[j] = is_inverse ? 1 / f->scales[j] : 1;
    for (size_t step = 0; step < f->shear_count; step++) {
      const shear s = f->shears[is_inverse ? f->shear_count - 1 - step : step];
      x[s.to] += (is_inverse ? -s.factor : s.factor) * x[s.from];
    }
    for (size_t i = 0; !is_inverse && i < n; i++)
      x[i] *= f->scales[i];
  }
  return map;
}

double *blade_products(work *w, const double *factors, unsigned n) {
  double *products = NEW(w, double, blade_bit(n));
  products[0] = 1;
  for (blade b = 1; b < blade_bit(n); b++)
    products[b] = products[b & (b - 1)] * factors[__builtin_ctzll(b)];
  return products;
}

/* A shear of the vectors moves each blade that has the one and lacks the other. The new vector
 * passes those that lie between the two. */
void add_frame_shears(work *w, remap *m, const metric_frame *f, size_t parts) {
  const unsigned n = f->diagonal.n;
  const uint16_t *positions = blade_positions_if_small(n);
  const bool is_inverse = m->shears_last;
  m->shear_count = f->shear_count * parts * blade_bit(n) / 4;
  m->cancelled_share = f->diagonal.null && f->shear_count && !is_inverse ? CANCELLED_SHARE : 0;
  shear *next = NEW(w, shear, m->shear_count);
  m->shears = next;
  for (size_t step = 0; step < f->shear_count; step++) {
    const shear s = f->shears[is_inverse ? f->shear_count - 1 - step : step];
    const blade to = blade_bit(s.to), from = blade_bit(s.from), others = blade_all(n) ^ to ^ from,
                between = (to - 1) ^ (from - 1);
    blade b = 0;
    do {
      for (size_t part = 0; part < parts; part++)
        *next++ = (shear){(uint32_t)(parts * positions[b | to] + part),
                          (uint32_t)(parts * positions[b | from] + part),
                          blade_is_odd(b & between) != is_inverse ? -s.factor : s.factor};
      b = (b - others) & others;
    } while (b);
  }
}
