/* Sums, products, involutions, sizes and matrices. */
#include "judge.h"

#define MEANS(name, result)                                                                        \
  static expected name##_means(const trial *t, const wide *in) {                                   \
    (void)t;                                                                                       \
    return result;                                                                                 \
  }

static bool lies_in_right(unsigned a, unsigned b) {
  return !(a & ~b);
}
static bool lies_in_left(unsigned a, unsigned b) {
  return !(b & ~a);
}
static bool lies_in_either(unsigned a, unsigned b) {
  return lies_in_right(a, b) || lies_in_left(a, b);
}
static wide pseudoscalar(void) {
  return blade_times(space.vectors, number(1));
}
static wide scalar_product_of(wide a, wide b) {
  return space.imaginary ? parts_at(product(a, b), 0) : just(dot(hermitian(body(a)), b));
}
static wide vector_of(wide components) {
  const size_t parts = components.count / space.n;
  wide x = constant(0);
  for (unsigned k = 0; k < space.n; k++)
    x = sum(x, blade_with(1u << k, slice_at(components, k * parts, parts)));
  return x;
}
/* In the real algebra. */
static wide part_of(wide a, size_t part) {
  const wide x = zeros(a.count / space.parts);
  for (size_t i = 0; i < x.count && part < space.parts; i++)
    x.at[i] = a.at[i * space.parts + part];
  return x;
}
static real norm_of(wide a) {
  if (space.imaginary)
    return apply(mpfr_sqrt, length_of(scalar_product_of(a, reverse(a))));
  return apply(mpfr_sqrt, apply(mpfr_abs, reverse_scalar(a)));
}

static unsigned listed_grades(wide list) {
  return 1u << (int)rounded(list.at[0]) | 1u << (int)rounded(list.at[1]);
}

MEANS(abs, unique(just(length_of(in[0]))))
MEANS(add, exactly(sum(in[0], in[1])))
MEANS(sub, exactly(difference(in[0], in[1])))
MEANS(distance, unique(just(length_of(difference(in[0], in[1])))))
MEANS(coef, exactly(parts_at(in[0], (unsigned)rounded(in[1].at[0]))))
MEANS(real, exactly(part_of(in[0], 0)))
MEANS(imag, exactly(part_of(in[0], 1)))
MEANS(parse, exactly(in[0]))
MEANS(reverse, exactly(reverse(in[0])))
MEANS(involute, exactly(grades_negated(in[0], ODD_GRADES)))
MEANS(conjugate, exactly(reverse(grades_negated(in[0], ODD_GRADES))))
MEANS(hermitian, exactly(hermitian(in[0])))
MEANS(dual, exactly(dual(in[0])))
MEANS(undual, exactly(undual(in[0])))
MEANS(polarity, exactly(scaled_by(over(number(1), volume_in_frame()),
                                  product(in[0], hermitian(pseudoscalar())))))
MEANS(grade, exactly(grades_kept(in[0], listed_grades(in[1]))))
MEANS(negate_grades, exactly(grades_negated(in[0], listed_grades(in[1]))))
MEANS(vector, exactly(vector_of(in[0])))
MEANS(mul, unique(product(in[0], in[1])))
MEANS(outer, unique(wedge(in[0], in[1])))
MEANS(lcontract, unique(product_where(lies_in_right, in[0], in[1])))
MEANS(rcontract, unique(product_where(lies_in_left, in[0], in[1])))
MEANS(inner, unique(product_where(lies_in_either, in[0], in[1])))
MEANS(regressive, unique(undual(wedge(dual(in[0]), dual(in[1])))))
MEANS(commutator, unique(commutator(in[0], in[1])))
MEANS(scalar_product, unique(scalar_product_of(in[0], in[1])))
MEANS(norm, unique(just(norm_of(in[0]))))
MEANS(normalize, is_zero(norm_of(in[0]))
                     ? verdict_only(ABSENT)
                     : unique(scaled_by(over(number(1), norm_of(in[0])), in[0])))

static void draw_with_grades(trial *t) {
  add_any(t);
  add_numbers(t, from_doubles((double[]){t->variant % (space.n + 1), t->variant % 3}, 2), 2);
}

/* The duals of flat multivectors are not flat, so their large terms may cancel. */
static void draw_without_ties(trial *t) {
  add_any(t);
  add_any(t);
  t->keeps_ties = false;
}

static void draw_with_blade(trial *t) {
  add_any(t);
  add_setting(t, (double)(t->variant & space.vectors));
}

static void draw_components(trial *t) {
  add_numbers(t, random_list(space.n * space.parts, random_scale()), space.n);
}

static void draw_with_places(trial *t) {
  add_member(t, DENSE, 100);
  add_setting(t, random_below(6));
}

static expected round_means(const trial *t, const wide *in) {
  const double power = pow(10, setting_at(t, 1));
  const wide x = times_double(power, in[0]);
  for (size_t i = 0; i < x.count; i++)
    x.at[i] = over(apply(mpfr_rint_round, x.at[i]), number(power));
  return exactly(x);
}

static void draw_with_orders(trial *t) {
  add_any(t);
  add_setting(t, t->variant % 3);
  add_setting(t, t->variant / 3 % 3);
}

static size_t place_in_order(ga_order order, unsigned mask) {
  size_t before = 0;
  for (unsigned b = 0; b <= space.vectors; b++)
    before += grade_of(b) != grade_of(mask) ? grade_of(b) < grade_of(mask) : b < mask;
  return order == GA_GRADED    ? space.position[mask] / space.parts
         : order == GA_BITMASK ? mask
                               : before;
}

static expected reorder_means(const trial *t, const wide *in) {
  const wide x = constant(0);
  for (unsigned b = 0; b <= space.vectors; b++)
    for (size_t part = 0; part < space.parts; part++)
      x.at[place_in_order((ga_order)setting_at(t, 2), b) * space.parts + part] =
          in[0].at[place_in_order((ga_order)setting_at(t, 1), b) * space.parts + part];
  return exactly(x);
}

/* A random map, one that is near rank 1, or Hilbert's matrix. */
static void draw_with_map(trial *t) {
  const size_t n = space.n;
  const unsigned kind = random_below(4);
  const double offset = kind == 1 ? round(random_size(1, 8)) : 0;
  const wide map = random_list(n * n, 1);
  for (size_t i = 0; i < n * n; i++) {
    const size_t diagonal = i % n + i / n;
    map.at[i] = kind == 2 ? number(1 / (1 + (double)diagonal)) : plus(map.at[i], number(offset));
  }
  if (random_below(2))
    add_any(t);
  else
    add_numbers(t,
                blade_times(random_below(2) ? space.vectors : random_below((unsigned)space.blades),
                            number(1)),
                1);
  add_numbers(t, map, n);
}

static expected outermorphism_means(const trial *t, const wide *in) {
  (void)t;
  wide images[BLADES_MOST], x = blade_with(0, parts_at(in[0], 0));
  images[0] = constant(1);
  for (unsigned b = 1; b <= space.vectors; b++) {
    const wide column = slice_at(in[1], (size_t)__builtin_ctz(b) * space.n, space.n);
    images[b] = wedge(vector_of(column), images[b & (b - 1)]);
    x = sum(x, product(blade_with(0, parts_at(in[0], b)), images[b]));
  }
  return unique(x);
}

static void draw_with_form(trial *t) {
  add_any(t);
  add_setting(t, t->variant % 2 ? GA_SMALLEST : t->variant % 4 ? GA_LEFT : GA_RIGHT);
}

/* Of x -> a x + x b. Over C, the columns for the imaginary parts are left out. */
static wide product_matrix(wide a, wide b) {
  const wide all = sylvester_matrix(a, b);
  wide x = space.imaginary ? zeros(0) : all;
  for (size_t j = 0; space.imaginary && j < space.blades; j += 2)
    x = joined(x, item(all, j));
  return x;
}

/* The smallest matrix is unique only up to a change of basis, which keeps the traces of its powers
 * and, since blades are unitary, its norm. Each is a multiple of a scalar part. */
static expected matrix_means(const trial *t, const wide *in) {
  if (setting_at(t, 1) != GA_SMALLEST) {
    const bool is_left = setting_at(t, 1) == GA_LEFT;
    return exactly(product_matrix(is_left ? in[0] : constant(0), is_left ? constant(0) : in[0]));
  }
  expected e = unique(just(space.null ? number(0) : dot(in[0], in[0])));
  e.sizes = just(dot(in[0], in[0]));
  wide power = in[0];
  for (real size = length_of(in[0]); e.value.count < 4; size = by(size, length_of(in[0]))) {
    e.value = joined(e.value, just(power.at[0]));
    e.sizes = joined(e.sizes, just(size));
    power = product(power, in[0]);
  }
  e.value = joined(e.value, just(space.imaginary ? in[0].at[1] : number(0)));
  e.sizes = joined(e.sizes, just(length_of(in[0])));
  return e;
}

static wide matrix_view(const trial *t, const wide *in, wide x) {
  (void)in;
  if (setting_at(t, 1) != GA_SMALLEST)
    return x;
  size_t side = 1;
  while (4 * side * side <= x.count)
    side *= 2;
  const size_t parts = side * side < x.count ? 2 : 1;
  complex_number *m = scratch(side * side, sizeof *m);
  for (size_t i = 0; i < side * side; i++)
    m[i] = (complex_number){x.at[parts * i], parts == 2 ? x.at[2 * i + 1] : number(0)};
  const wide traces = zeros(5);
  traces.at[0] = space.null ? number(0) : dot(x, x);
  for (size_t i = 0; i < side * side; i++) {
    const size_t row = i % side, column = i / side;
    complex_number square = complex_from(0, 0);
    for (size_t k = 0; k < side; k++)
      square = complex_plus(square, complex_by(m[k * side + row], m[column * side + k]));
    traces.at[1] = row == column ? plus(traces.at[1], m[i].re) : traces.at[1];
    traces.at[2] = row == column ? plus(traces.at[2], square.re) : traces.at[2];
    traces.at[4] = row == column && space.imaginary ? plus(traces.at[4], m[i].im) : traces.at[4];
    traces.at[3] = plus(traces.at[3], complex_by(square, m[row * side + column]).re);
  }
  return times_double(1 / (double)side, traces);
}

static void draw_left_matrix(trial *t) {
  add_numbers(t, product_matrix(times_double(random_scale(), families[DENSE].draw()), constant(0)),
              space.vectors + 1);
  add_setting(t, GA_LEFT);
}

MEANS(from_matrix, exactly(item(in[0], 0)))

static void draw_grids(trial *t) {
  for (size_t rows = 2; rows <= 3; rows++) { /* 2 x 3, then 3 x 2 */
    wide entries = zeros(0);
    for (int i = 0; i < 6; i++)
      entries = joined(entries, families[random_below(2) ? DENSE : FEW_TERMS].draw());
    add_numbers(t, times_double(random_scale(), entries), rows);
  }
}

static expected matmul_means(const trial *t, const wide *in) {
  (void)t;
  wide x = zeros(0);
  for (size_t i = 0; i < 4; i++) {
    wide entry = constant(0);
    for (size_t k = 0; k < 3; k++)
      entry = sum(entry, product(item(in[0], 2 * k + i % 2), item(in[1], i / 2 * 3 + k)));
    x = joined(x, entry);
  }
  return unique(x);
}

#define WITHOUT_METRIC(name, ...)                                                                  \
  { #name, name##_means, __VA_ARGS__, .needs_no_metric = true }

const judge everyday_judges[] = {
    WITHOUT_METRIC(abs, NULL),
    WITHOUT_METRIC(add, NULL),
    WITHOUT_METRIC(sub, NULL),
    WITHOUT_METRIC(distance, NULL),
    WITHOUT_METRIC(coef, draw_with_blade),
    WITHOUT_METRIC(real, NULL),
    WITHOUT_METRIC(imag, NULL),
    WITHOUT_METRIC(parse, NULL),
    WITHOUT_METRIC(reverse, NULL),
    WITHOUT_METRIC(involute, NULL),
    WITHOUT_METRIC(conjugate, NULL),
    {"hermitian", hermitian_means},
    WITHOUT_METRIC(dual, NULL),
    WITHOUT_METRIC(undual, NULL),
    {"polarity", polarity_means, .serves = has_no_null},
    WITHOUT_METRIC(grade, draw_with_grades),
    WITHOUT_METRIC(negate_grades, draw_with_grades),
    WITHOUT_METRIC(vector, draw_components),
    {"mul", mul_means},
    WITHOUT_METRIC(outer, NULL),
    {"lcontract", lcontract_means},
    {"rcontract", rcontract_means},
    {"inner", inner_means},
    WITHOUT_METRIC(regressive, draw_without_ties),
    {"commutator", commutator_means},
    {"scalar_product", scalar_product_means},
    {"norm", norm_means},
    {"normalize", normalize_means},
    WITHOUT_METRIC(round, draw_with_places),
    WITHOUT_METRIC(reorder, draw_with_orders),
    WITHOUT_METRIC(outermorphism, draw_with_map),
    {"matrix", matrix_means, draw_with_form, .view = matrix_view, .vectors_most = 6},
    {"from_matrix", from_matrix_means, draw_left_matrix, .vectors_most = 6},
    {"matmul", matmul_means, draw_grids, .vectors_most = 7},
    {0}};
