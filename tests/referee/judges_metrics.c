/* The products in a metric, straight from the definition and without any frame. */
#include "judge.h"

static int left_grade(int r, int s) {
  return s - r;
}
static int right_grade(int r, int s) {
  return r - s;
}
static int inner_grade(int r, int s) {
  return r > s ? r - s : s - r;
}

static bool has_whole_metric(void) {
  return metric_now.family == NULL_BASIS || metric_now.family == SINGULAR_METRIC;
}

static void draw_factors(trial *t) {
  static const family choices[] = {DENSE, EVEN, VECTOR, BLADE, WHOLE, WHOLE, FEW_TERMS};
  const family from = choices[random_below(sizeof choices / sizeof *choices)];
  add_member(t, from, from == WHOLE ? 100003 : 1);
  add_member(t, random_below(2) ? from : FEW_TERMS, 1);
}

/* Whole numbers multiply exactly. Anything else is judged beside the terms of the whole product. */
static expected product_value(const wide *in, wide value) {
  if (has_whole_metric() && is_whole(in[0]) && is_whole(in[1]) &&
      rounded(largest_of(value)) < 0x1p48)
    return exactly(value);
  expected e = unique(value);
  real size =
      larger(largest_of(metric_product(in[0], in[1])), by(length_of(in[0]), length_of(in[1])));
  e.sizes = zeros(value.count);
  for (size_t i = 0; i < e.sizes.count; i++)
    e.sizes.at[i] = size;
  e.condition = metric_now.condition;
  return e;
}

#define PRODUCT(name, value)                                                                       \
  static expected name##_in_metric(const trial *t, const wide *in) {                               \
    (void)t;                                                                                       \
    return product_value(in, value);                                                               \
  }

PRODUCT(mul, metric_product(in[0], in[1]))
PRODUCT(commutator,
        times_double(0.5, difference(metric_product(in[0], in[1]), metric_product(in[1], in[0]))))
PRODUCT(scalar_product, parts_at(metric_product(in[0], in[1]), 0))
PRODUCT(lcontract, metric_graded_product(left_grade, in[0], in[1]))
PRODUCT(rcontract, metric_graded_product(right_grade, in[0], in[1]))
PRODUCT(inner, metric_graded_product(inner_grade, in[0], in[1]))

static bool is_regular_metric(void) {
  return metric_now.family != SINGULAR_METRIC;
}

/* The pseudoscalar is that of the metric's own vectors, and its square is a number. */
static expected polarity_in_metric(const trial *t, const wide *in) {
  (void)t;
  const wide volume = blade_times(space.vectors, number(1));
  expected e = unique(scaled_by(over(number(1), metric_product(volume, volume).at[0]),
                                metric_product(in[0], volume)));
  e.condition = metric_now.condition;
  return e;
}

static void draw_one(trial *t) {
  add_member(t, random_below(2) ? DENSE : FEW_TERMS, 1);
}

const judge metric_judges[] = {
    {"mul", mul_in_metric, draw_factors, .vectors_most = 7},
    {"commutator", commutator_in_metric, draw_factors, .vectors_most = 6},
    {"scalar_product", scalar_product_in_metric, draw_factors, .vectors_most = 6},
    {"lcontract", lcontract_in_metric, draw_factors, .vectors_most = 5},
    {"rcontract", rcontract_in_metric, draw_factors, .vectors_most = 5},
    {"inner", inner_in_metric, draw_factors, .vectors_most = 5},
    {"polarity", polarity_in_metric, draw_one, .serves = is_regular_metric},
    {0}};
