/* Dense input in algebras too large for the referee. Each value is put into its equation, with a
 * product written from the definition, and must have the same bits alone and in a batch. */
#include "support.h"

enum { COLUMNS = 3, SAMPLES = 48 };
#define TOLERANCE 1e-12

static long double blade_sign(ga_algebra algebra, uint64_t a, uint64_t b) {
  unsigned swaps = (unsigned)__builtin_popcountll(a & b & algebra.negative);
  for (uint64_t later = a >> 1; later; later >>= 1)
    swaps += (unsigned)__builtin_popcountll(later & b);
  return a & b & algebra.null ? 0 : swaps % 2 ? -1 : 1;
}

/* Of coefficients indexed by their blades' masks. */
static long double product_term(ga_algebra algebra, const long double *a, const long double *b,
                                uint64_t mask) {
  long double sum = 0;
  for (uint64_t i = 0; i >> algebra.n == 0; i++)
    sum += blade_sign(algebra, i, i ^ mask) * a[i] * b[i ^ mask];
  return sum;
}

static const long double *by_mask(ga_mv a) {
  long double *x = held(calloc((size_t)1 << a.algebra.n, sizeof *x));
  for (size_t i = 0; i < a.count; i++)
    x[a.blades ? a.blades[i] : mask_at(a.algebra.n, i)] = a.coefs[i];
  return x;
}

/* Whether a * b = c in the scalar and in some other blades, drawn at random. */
static bool is_product(ga_mv a, ga_mv b, ga_mv c) {
  const long double *left = by_mask(a), *right = by_mask(b), *wanted = by_mask(c);
  const double allowed = TOLERANCE * fmax(largest(a) * largest(b), largest(c));
  bool agrees = true;
  for (unsigned i = 0; i < SAMPLES; i++) {
    const uint64_t mask = i ? below(1u << a.algebra.n) : 0;
    agrees &= fabsl(product_term(a.algebra, left, right, mask) - wanted[mask]) <= allowed;
  }
  return agrees;
}

typedef ga_status batch_function(const ga_algebra *, size_t, const double *, double *, ga_status *,
                                 ga_error *);

/* The function of `a`, which must not change when `a` is the last column of a batch. */
static ga_mv value_of(batch_function *function, ga_mv a, size_t width) {
  double *columns = held(calloc(COLUMNS * a.count, sizeof *columns));
  double *x = held(calloc((COLUMNS + 1) * width, sizeof *x)), *alone = x + COLUMNS * width;
  columns[0] = columns[a.count] = 2;
  memcpy(columns + (COLUMNS - 1) * a.count, a.coefs, a.count * sizeof *columns);
  expect(!function(&a.algebra, COLUMNS, columns, x, NULL, &last_error) &&
             !function(&a.algebra, 1, a.coefs, alone, NULL, &last_error),
         "refused: %s", last_error.message);
  expect(!memcmp(alone, alone - width, width * sizeof *x), "other bits in a batch");
  return (ga_mv){a.algebra, width, NULL, alone};
}

/* Newton's identities give the first coefficients from the scalar parts of the powers. */
static void test_polynomial(ga_mv a) {
  const size_t degree = (size_t)1 << (a.algebra.n + 1) / 2;
  const double *c = value_of(ga_charpoly_batch, a, degree + 1).coefs;
  const long double *terms = by_mask(a);
  const double first = (double)degree * a.coefs[0],
               second = (double)degree * (double)product_term(a.algebra, terms, terms, 0);
  expect(c[0] == 1 && fabs(c[1] + first) <= TOLERANCE * fabs(first) &&
             fabs(2 * c[2] - first * first + second) <= TOLERANCE * first * first,
         "the leading coefficients");
  /* The polynomial at -1/2 is the determinant of A + 1/2. Its terms cancel, so they set the scale.
   */
  long double value = 0, size = 0;
  for (size_t i = 0; i <= degree; i++) {
    value = value * -0.5L + c[i];
    size = size * 0.5L + fabs(c[i]);
  }
  const double shifted = *value_of(ga_det_batch, mix(1, a, 0.5, scalar(a.algebra, 1)), 1).coefs;
  expect(fabsl(value - shifted) <= 100 * TOLERANCE * size, "the value at -1/2");
}

static void test_algebra(ga_algebra algebra) {
  const size_t length = (size_t)1 << algebra.n;
  const ga_mv one = scalar(algebra, 1), small = random_dense(algebra, 0.75),
              a = mix(1, small, 1.25, one);
  expect(is_product(a, small, CALL(ga_mul, &a, &small)), "the product");
  expect(is_product(a, value_of(ga_inv_batch, a, length), one), "the inverse");
  const ga_mv root = value_of(ga_sqrt_batch, a, length), log = value_of(ga_log_batch, a, length);
  expect(is_product(root, root, a) && root.coefs[0] > 0, "the root");
  /* With the root known to be right, these tie the logarithm and the exponential to it. */
  expect(gap(value_of(ga_exp_batch, mix(0.5, log, 0, one), length), root) < TOLERANCE,
         "exp(log(A) / 2)");
  const ga_mv tiny = mix(0x1p-10, small, 0, one);
  ga_mv series = one;
  for (unsigned k = 5; k; k--)
    series = mix(1.0 / k, CALL(ga_mul, &tiny, &series), 1, one);
  expect(gap(value_of(ga_exp_batch, tiny, length), series) < 16 * DBL_EPSILON, "the series of exp");
  /* A square with eigenvalues all round the origin. */
  const ga_mv square = mix(1, CALL(ga_mul, &small, &small), 0, one),
              other = value_of(ga_sqrt_batch, square, length);
  expect(gap(CALL(ga_mul, &other, &other), square) < 1e-8, "the root of a square");
  test_polynomial(a);
  settle("%s", name_of(algebra));
}

int main(void) {
  static const unsigned signatures[][3] = {
      {9, 0, 0}, {5, 4, 0},  {6, 3, 0}, {7, 2, 0}, {8, 0, 1}, {10, 0, 0}, {6, 4, 0}, {7, 3, 0},
      {7, 1, 2}, {11, 0, 0}, {6, 5, 0}, {4, 7, 0}, {6, 6, 0}, {12, 0, 0}, {7, 6, 0}, {7, 7, 0}};
  for (size_t i = 0; i < COUNT(signatures); i++)
    test_algebra(cl(signatures[i][0], signatures[i][1], signatures[i][2]));
  return finish();
}
