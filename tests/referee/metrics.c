#include "metrics.h"

#include <math.h>
#include <string.h>

/* A frame's products may differ from the metric's by this share of their terms. */
#define FRAME_SLACK 1e-13

metric_in_use metric_now;
const char *const metric_names[METRIC_FAMILIES] = {"random", "null basis", "singular",
                                                   "badly scaled"};

/* For each direction, the image of each blade. 11 more bits than a double are enough here. */
static long double images[2][BLADES_MOST][BLADES_MOST];
static long double maps[2][VECTORS_MOST * VECTORS_MOST];

static double *entry(unsigned i, unsigned j) {
  return metric_now.entries + i * space.n + j;
}

/* e_k times b: its contraction on b, plus its outer product with b. */
static wide vector_times(unsigned k, wide b) {
  const wide x = wedge(blade_times(1u << k, number(1)), b);
  for (size_t i = 0; i < space.blades; i++)
    for (unsigned j = 0, own = space.mask[i]; j < space.n && !is_zero(b.at[i]); j++)
      if (own >> j & 1 && *entry(k, j) != 0)
        accumulate(coefficient(x, own ^ 1u << j), sign_of_order(1u << j, own ^ 1u << j),
                   number(*entry(k, j)), b.at[i]);
  return x;
}

/* A blade e ^ r is e r less the contraction of e on r, whose blades have a lower grade (Chevalley,
 * The Algebraic Theory of Spinors). */
static wide blade_on(unsigned mask, wide *known) {
  if (known[mask].count)
    return known[mask];
  const unsigned k = (unsigned)__builtin_ctz(mask), rest = mask & (mask - 1);
  wide x = vector_times(k, blade_on(rest, known));
  for (unsigned j = 0; j < space.n; j++)
    if (rest >> j & 1 && *entry(k, j) != 0)
      x = difference(x, times_double(sign_of_order(1u << j, rest ^ 1u << j) * *entry(k, j),
                                     blade_on(rest ^ 1u << j, known)));
  return known[mask] = x;
}

wide metric_product(wide a, wide b) {
  wide *known = scratch(space.blades, sizeof *known), x = constant(0);
  known[0] = b;
  for (unsigned mask = 0; mask <= space.vectors; mask++)
    if (!is_zero(largest_of(parts_at(a, mask))))
      x = sum(x, product(blade_with(0, parts_at(a, mask)), blade_on(mask, known)));
  return x;
}

wide metric_graded_product(int (*grade)(int, int), wide a, wide b) {
  wide x = constant(0);
  for (int r = 0; r <= (int)space.n; r++)
    for (int s = 0; s <= (int)space.n; s++)
      if (grade(r, s) >= 0)
        x = sum(x, grades_kept(metric_product(grades_kept(a, 1u << r), grades_kept(b, 1u << s)),
                               1u << grade(r, s)));
  return x;
}

/* The sum of `rank` squares of small whole vectors, with either sign. */
static void draw_whole(unsigned rank) {
  for (unsigned k = 0; k < rank; k++) {
    double row[VECTORS_MOST], sign = random_below(3) ? 1 : -1;
    for (unsigned i = 0; i < space.n; i++)
      row[i] = i == k ? 3 : (double)random_below(3) - 1;
    for (unsigned i = 0; i < space.n * space.n; i++)
      metric_now.entries[i] += sign * row[i / space.n] * row[i % space.n];
  }
}

/* Pairs of null vectors, in any places, and unit vectors. */
static void draw_null_basis(void) {
  unsigned order[VECTORS_MOST];
  for (unsigned i = 0; i < space.n; i++) {
    const unsigned place = random_below(i + 1);
    order[i] = i;
    order[i] = order[place];
    order[place] = i;
  }
  const unsigned paired = space.n < 2 ? 0 : 2 + 2 * random_below(space.n / 2);
  static const double products[] = {-1, 1, 0.5, -1, 2, 3};
  for (unsigned i = 0; i < paired; i += 2)
    *entry(order[i], order[i + 1]) = *entry(order[i + 1], order[i]) = products[random_below(6)];
  for (unsigned i = paired; i < space.n; i++)
    *entry(order[i], order[i]) = paired ? 1 : 2;
}

static void draw_random(double orders) {
  double scales[VECTORS_MOST];
  for (unsigned i = 0; i < space.n; i++) {
    scales[i] = random_size(-orders, orders);
    for (unsigned j = 0; j <= i; j++)
      *entry(i, j) = *entry(j, i) = scales[i] * scales[j] *
                                    (random_signed() + (i > j             ? 0
                                                        : random_below(3) ? 1.5
                                                                          : -1.5));
  }
}

static void fill_images(int direction) {
  long double(*image)[BLADES_MOST] = images[direction];
  memset(image, 0, sizeof images[0]);
  image[0][0] = 1;
  for (unsigned mask = 1; mask <= space.vectors; mask++)
    for (unsigned b = 0, k = (unsigned)__builtin_ctz(mask); b <= space.vectors; b++)
      for (unsigned j = 0; j < space.n && image[mask & (mask - 1)][b] != 0; j++)
        if (!(b >> j & 1))
          image[mask][b | 1u << j] += sign_of_order(1u << j, b) * maps[direction][k * space.n + j] *
                                      image[mask & (mask - 1)][b];
}

static void translate_multivector(double *coefs, bool is_to_metric) {
  long double sums[BLADES_MOST] = {0};
  for (size_t i = 0; i < space.blades; i++)
    for (unsigned b = 0; b <= space.vectors && coefs[i] != 0; b++)
      if (images[is_to_metric][space.mask[i] & space.vectors][b] != 0)
        sums[space.position[b | (space.mask[i] & space.imaginary)]] +=
            images[is_to_metric][space.mask[i] & space.vectors][b] * coefs[i];
  for (size_t i = 0; i < space.blades; i++)
    coefs[i] = (double)sums[i] + 0.0;
}

static void translate_transform(double *matrix, bool is_to_metric) {
  const unsigned n = space.n;
  long double sums[VECTORS_MOST * VECTORS_MOST] = {0};
  for (unsigned i = 0; i < n * n; i++)
    for (unsigned k = 0; k < n * n; k++)
      sums[i] += maps[is_to_metric][k % n * n + i % n] * matrix[k] *
                 maps[!is_to_metric][i / n * n + k / n];
  for (unsigned i = 0; i < n * n; i++)
    matrix[i] = (double)sums[i];
}

const translation *translation_in_use(void) {
  static const translation both = {translate_multivector, translate_transform};
  return metric_now.exists && metric_now.is_translated ? &both : NULL;
}

real volume_in_frame(void) {
  return number(translation_in_use() ? (double)images[0][space.vectors][space.vectors] : 1);
}

static long double long_double_of(real x) {
  return mpfr_get_ld(x, MPFR_RNDN);
}

static bool set_translation(const double *frame) {
  const unsigned n = space.n;

  for (unsigned j = 0; j < n; j++) {
    wide column, unit = zeros(n);
    unit.at[j] = number(1);
    if (!solve(from_doubles(frame, (size_t)n * n), unit, &column))
      return false;
    for (unsigned i = 0; i < n; i++) {
      maps[0][j * n + i] = frame[j * n + i];
      maps[1][j * n + i] = long_double_of(column.at[i]);
    }
  }
  fill_images(0);
  fill_images(1);
  for (unsigned to = 0; to <= space.vectors; to++) { /* Skeel's condition number */
    long double growth = 0;
    for (unsigned middle = 0; middle <= space.vectors; middle++)
      for (unsigned from = 0; images[0][middle][to] != 0 && from <= space.vectors; from++)
        growth += fabsl(images[0][middle][to] * images[1][from][middle]);
    metric_now.condition = fmax(metric_now.condition, (double)growth);
  }
  return true;
}

/* Returns a random multivector of the metric's basis, and the same in the frame. */
static wide in_both_bases(wide *in_frame) {
  double coefs[BLADES_MOST] = {0};
  for (int terms = 0; terms < 8; terms++)
    coefs[random_below((unsigned)space.blades)] = random_signed();
  *in_frame = from_doubles(coefs, space.blades);
  translate_multivector(coefs, true);
  return from_doubles(coefs, space.blades);
}

static bool keeps_the_product(void) {
  wide a, b;
  const wide left = in_both_bases(&a), found = metric_product(left, in_both_bases(&b));
  double coefs[BLADES_MOST];
  for (size_t i = 0; i < space.blades; i++)
    coefs[i] = rounded(found.at[i]);
  translate_multivector(coefs, false);
  return is_within(length_of(difference(from_doubles(coefs, space.blades), product(a, b))),
                   FRAME_SLACK * metric_now.condition, by(length_of(a), length_of(b)));
}

const char *use_metric(metric_family from, unsigned n, bool is_complex, bool is_translated) {
  double frame[VECTORS_MOST * VECTORS_MOST];
  ga_algebra diagonal = {n, 0, 0};
  numbers_forget();
  use_algebra(diagonal, is_complex);
  metric_now = (metric_in_use){
      .exists = true, .is_translated = is_translated, .condition = 1, .family = from};
  if (from == NULL_BASIS)
    draw_null_basis();
  else if (from == SINGULAR_METRIC)
    draw_whole(n - (n > 1) - (n > 3 && random_below(2)));
  else
    draw_random(from == BADLY_SCALED ? 10 : 0);
  if (!ask_for_frame(n, metric_now.entries, frame, &diagonal))
    return "the metric was refused";
  if (from == SINGULAR_METRIC && n > 1 && !diagonal.null)
    return "a singular metric was taken for a regular one";
  use_algebra(diagonal, is_complex);
  if (!set_translation(frame) || !keeps_the_product())
    return "the frame does not keep the product";
  if (!is_translated)
    use_algebra((ga_algebra){n, 0, 0}, is_complex);
  return NULL;
}
