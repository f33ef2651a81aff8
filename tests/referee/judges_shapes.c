/* Shapes, projections and fits. A shape is the join of points on it, which this file computes from
 * the definition of each model. */
#include "judge.h"
#include "spectral.h"

static bool has_rounds(void) {
  return !space.null && space.negative == 1u << (space.n - 1) && (space.n == 4 || space.n == 5);
}

static bool has_shapes(void) {
  return space.null ? space.null == 1 && !space.negative && (space.n == 3 || space.n == 4)
                    : has_rounds();
}

static size_t axes(void) {
  return space.n - (space.null ? 1 : 2);
}

static wide at_infinity(void) {
  return sum(blade_times(space.negative / 2, number(1)), blade_times(space.negative, number(1)));
}

/* In the projective model, the vector e0 + x whose dual is the point. */
static wide lifted(wide x) {
  wide v = space.null ? blade_times(1, number(1))
                      : sum(blade_times(space.negative / 2, number(-1)),
                            scaled_by(multiple(0.5, plus(dot(x, x), number(1))), at_infinity()));
  for (size_t k = 0; k < x.count; k++)
    v = sum(v, blade_times(1u << (k + space.null), x.at[k]));
  return v;
}

static wide unit(wide a) {
  return scaled_by(over(number(1), length_of(a)), a);
}

static wide cross(wide a, wide b) {
  const wide x = zeros(3);
  for (size_t i = 0; i < 3; i++)
    x.at[i] =
        minus(by(a.at[(i + 1) % 3], b.at[(i + 2) % 3]), by(a.at[(i + 2) % 3], b.at[(i + 1) % 3]));
  return x;
}

/* Unit vectors which, followed by the normal, are right-handed. */
static void frame_across(wide normal, wide *u) {
  if (normal.count == 2) {
    u[0] = unit(joined(just(normal.at[1]), just(multiple(-1, normal.at[0]))));
    return;
  }
  u[0] = unit(cross(from_doubles((double[]){0.3, 0.5, 0.7}, 3), normal));
  u[1] = unit(cross(normal, u[0]));
}

static wide flat_through(wide point, const wide *directions, size_t count) {
  wide x = lifted(point);
  for (size_t i = 0; i < count; i++)
    x = wedge(x, lifted(sum(point, directions[i])));
  return space.null ? dual(x) : wedge(x, at_infinity());
}

static wide round_through(wide centre, real radius, const wide *directions, size_t count) {
  wide x = constant(1);
  for (size_t i = 0; i <= count; i++)
    x = wedge(x, lifted(sum(centre, scaled_by(multiple(i < count ? 1 : -1, radius),
                                              directions[i < count ? i : 0]))));
  return scaled_by(over(number(1), apply(mpfr_sqrt, apply(mpfr_abs, product(x, reverse(x)).at[0]))),
                   x);
}

static wide random_coordinates(double size) {
  const wide x = zeros(axes());
  for (size_t k = 0; k < x.count; k++)
    x.at[k] = number(size * (random_below(2000) - 999.5) / 1000);
  return x;
}

static void draw_flat(trial *t) {
  add_numbers(t, random_coordinates(pow(10, random_below(7))), axes());
  add_numbers(t, random_coordinates(random_scale()), axes());
}

static void draw_sphere(trial *t) {
  add_numbers(t, random_coordinates(pow(10, random_below(4))), axes());
  add_setting(t, (1 + random_below(1000)) / 100.0);
}

static void draw_circle(trial *t) {
  draw_sphere(t);
  add_numbers(t, random_coordinates(1), axes());
}

static expected line_means(const trial *t, const wide *in) {
  (void)t;
  return unique(flat_through(in[0], (wide[]){unit(in[1])}, 1));
}

static expected plane_means(const trial *t, const wide *in) {
  (void)t;
  wide u[2];
  frame_across(in[1], u);
  return unique(flat_through(in[0], u, axes() - 1));
}

static expected round_means(const trial *t, const wide *in) {
  wide u[3];
  const bool has_normal = t->question.count == 3 && axes() == 3;
  for (size_t k = 0; k < 3; k++)
    u[k] = from_doubles((double[]){k == 0, k == 1, k == 2}, axes());
  if (has_normal)
    frame_across(in[2], u);
  return unique(round_through(in[0], in[1].at[0], u, has_normal ? 2 : axes()));
}

/* The numbers that ga_shape should give are planted, and the blade is made from them. */
static void draw_shape(trial *t) {
  const bool is_round = has_rounds() && random_below(2);
  const size_t d = axes(), dimension = 1 + random_below((unsigned)(d - !is_round));
  const wide direction = unit(random_coordinates(1));
  wide position = random_coordinates(3), u[3] = {direction};
  real radius = number(is_round ? 1 + random_below(3) : 0);
  for (size_t k = 0; k < d && dimension == d; k++)
    u[k] = from_doubles((double[]){k == 0, k == 1, k == 2}, d);
  if (dimension == 2 && d == 3)
    frame_across(direction, u);
  for (size_t k = 0; k < dimension && !is_round; k++)
    position = difference(position, scaled_by(dot(position, u[k]), u[k]));
  /* The points of a pair run along its direction. */
  const wide x = !is_round ? flat_through(position, u, dimension)
                           : times_double(dimension == 1 ? -1 : 1,
                                          round_through(position, radius, u, dimension));
  add_numbers(t, times_double(fabs(random_scale()), x), 1);
  t->planted = argument_from(
      joined(joined(just(number((double)((is_round ? GA_PAIR : GA_LINE) + dimension - 1))),
                    just(radius)),
             joined(position, times_double(dimension < d, direction))),
      1);
}

static expected some_value(const trial *t, const wide *in) {
  (void)t, (void)in;
  return verdict_only(SOME);
}

static const char *planted_promise(const trial *t, const wide *in, wide x) {
  (void)in;
  const wide planted = from_doubles(t->planted.values, t->planted.count);
  return is_small_beside(difference(x, planted), EQUATION_SLACK, planted)
             ? NULL
             : "it is not what the input was made from";
}

/* A vector, and a blade that is the outer product of others. */
static void draw_projection(trial *t) {
  wide b = families[VECTOR].draw();
  for (unsigned k = random_below(space.n - 1); k; k--)
    b = wedge(b, families[VECTOR].draw());
  add_numbers(t, families[VECTOR].draw(), 1);
  add_numbers(t, b, 1);
}

static bool is_euclidean(void) {
  return space.n > 1 && !space.null && !space.negative;
}

static expected project_means(const trial *t, const wide *in) {
  (void)t;
  if (is_zero(length_of(in[1])))
    return verdict_only(ABSENT);
  const wide b = unit(in[1]), along = difference(product(in[0], b), wedge(in[0], b));
  expected e = unique(grades_kept(product(along, reverse(b)), 1 << 1));
  e.condition =
      rounded(over(length_of(in[0]), larger(length_of(e.value), multiple(1e-9, length_of(in[0])))));
  return e;
}

enum { FIT_POINTS = 6 };

/* The points Q are the points P moved by a planted motor, whose scalar is positive. */
static void draw_fit(trial *t) {
  wide motor =
           exponential_of(times_double(0.25, unit(grades_kept(families[DENSE].draw(), 1 << 2)))),
       p = zeros(0), q = p;
  for (int i = 0; i < FIT_POINTS; i++) {
    const wide point = dual(lifted(random_coordinates(3)));
    p = joined(p, point);
    q = joined(q, grades_kept(product(product(motor, point), reverse(motor)), 1u << axes()));
  }
  add_numbers(t, p, 1);
  add_numbers(t, q, 1);
  t->planted = argument_from(motor, 1);
}

static bool is_projective_space(void) {
  return space.null && has_shapes();
}

const judge shape_judges[] = {
    {"line", line_means, draw_flat, .serves = has_shapes},
    {"plane", plane_means, draw_flat, .serves = has_shapes},
    {"sphere", round_means, draw_sphere, .serves = has_rounds},
    {"circle", round_means, draw_circle, .serves = has_rounds},
    {"shape", some_value, draw_shape, planted_promise, .serves = has_shapes},
    {"project", project_means, draw_projection, .serves = is_euclidean},
    {"fit", some_value, draw_fit, planted_promise, .serves = is_projective_space},
    {0}};
