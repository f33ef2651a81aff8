/* Points, poses and what versors do. */
#include "judge.h"

static bool is_model(void) {
  return dimension() > 0;
}
static bool has_poses(void) {
  return dimension() == 2 || dimension() == 3;
}
/* The families of a metric have no motors. */
static bool has_angles(void) {
  return has_poses() && (!metric_now.exists || dimension() == space.n);
}
static bool has_z(void) {
  return dimension() >= 3;
}
static bool has_y(void) {
  return dimension() >= 2;
}
static bool has_planes(void) {
  return space.n - grade_of(space.null) >= 2;
}
static bool has_transforms(void) {
  return !space.null || (is_projective() && !metric_now.exists);
}
static bool has_positions(void) {
  return is_projective() || is_conformal();
}
static bool is_odd(wide a) {
  return !(grades_used(a) & EVEN_GRADES);
}

/* A multivector within 1e-4 of a versor counts as one, so only clear cases are decided. */
static existence versor_state(wide v) {
  const double defect = versor_defect(brought_near(v));
  const double cancellation =
      fabs(rounded(over(dot(brought_near(v), brought_near(v)), reverse_scalar(v))));
  return defect < 1e-11 ? UNIQUE : defect > 0.1 && cancellation < 100 ? ABSENT : UNDECIDED;
}

static void draw_coordinates(trial *t) {
  add_numbers(t, random_list(dimension(), is_conformal() ? random_size(-3, 7) : random_scale()),
              dimension());
}

static expected point_means(const trial *t, const wide *in) {
  (void)t;
  expected e = unique(point_for(in[0]));
  const wide sizes = zeros(space.blades);
  for (size_t i = 0; i < space.blades; i++)
    sizes.at[i] = larger(e.value.at[i], number(space.mask[i] & far_vectors() && is_conformal()));
  e.sizes = sizes;
  return e;
}

static void draw_point(trial *t) {
  add_member(t, POINT, random_scale());
}

static expected coordinates_means(const trial *t, const wide *in) {
  const char *name = row_at(t->question.row).name;
  wide x;
  if (!coordinates_for(in[0], &x))
    return verdict_only(ABSENT);
  return unique(name[1] ? x : slice_at(x, (size_t)(name[0] - 'x'), 1));
}

/* The quaternion w + xi + yj + zk is the rotor w - x e23 + y e13 - z e12. */
static wide quaternion_blade(unsigned part) {
  static const unsigned masks[] = {0, 6, 5, 3};
  return blade_times(masks[part] * axis(0), number(part % 2 ? -1 : 1));
}

static size_t quaternion_place(const trial *t, unsigned part) {
  return (has_positions() ? 3 : 0) + (setting_at(t, 1) ? (part + 3) % 4 : part);
}

static void draw_pose(trial *t) {
  const wide pose = joined(random_list(has_positions() ? dimension() : 0, random_size(-3, 9)),
                           dimension() == 3 ? random_list(4, random_scale()) : random_list(1, 7));
  add_numbers(t, pose, pose.count);
  add_setting(t, t->variant % 2);
}

static expected from_pose_means(const trial *t, const wide *in) {
  const wide pose = in[0];
  wide turn = constant(0);
  for (unsigned part = 0; part < 4 && dimension() == 3; part++)
    turn = sum(turn, scaled_by(pose.at[quaternion_place(t, part)], quaternion_blade(part)));
  if (dimension() == 2)
    turn = exponential_of(scaled_by(multiple(0.5, pose.at[pose.count - 1]), quaternion_blade(3)));
  return unique(product(translator(pose), scaled_by(over(number(1), length_of(turn)), turn)));
}

static void draw_motor(trial *t) {
  add_member(t, pick_family(t, MOTOR, FAR_MOTOR), t->variant % 4 ? 1 : random_scale());
  t->is_ordinary = t->variant % 4;
}

static void draw_motor_with_order(trial *t) {
  draw_motor(t);
  add_setting(t, t->variant / 4 % 2);
}

static wide turn_of(wide motor) {
  const wide turn = without_vectors(motor, far_vectors());
  return scaled_by(over(number(1), length_of(turn)), turn);
}

static wide moved_coordinates(wide v, wide coordinates) {
  wide x;
  coordinates_for(image_under(v, point_for(coordinates)), &x);
  return x;
}

static expected to_pose_means(const trial *t, const wide *in) {
  const wide turn = turn_of(in[0]),
             position = has_positions() ? moved_coordinates(in[0], zeros(dimension())) : zeros(0);
  expected e = unique(joined(position, zeros(dimension() == 3 ? 4 : 1)));
  for (unsigned part = 0; part < 4 && dimension() == 3; part++)
    e.value.at[quaternion_place(t, part)] = dot(turn, quaternion_blade(part));
  if (dimension() == 2)
    e.value.at[position.count] =
        multiple(2, apply(mpfr_atan, over(dot(turn, quaternion_blade(3)), turn.at[0])));
  const wide sizes = zeros(e.value.count);
  for (size_t i = 0; i < e.value.count; i++)
    sizes.at[i] = i < position.count ? length_of(position) : number(1);
  e.sizes = sizes;
  return e;
}

static expected angle_means(const trial *t, const wide *in) {
  (void)t;
  const wide turn = turn_of(in[0]);
  return unique(
      just(multiple(2, angle_of(length_of(grades_kept(turn, ~1u)), apply(mpfr_abs, turn.at[0])))));
}

static void draw_move(trial *t) {
  draw_motor(t);
  add_numbers(t, random_list(dimension(), random_size(-3, 9)), dimension());
}

static expected move_means(const trial *t, const wide *in) {
  (void)t;
  return unique(moved_coordinates(in[0], in[1]));
}

/* The projective model has the matrix of [x; 1], and any other that of its vectors. */
static wide transform_of(wide v) {
  const size_t side = space.n, d = dimension();
  wide matrix = zeros(0);
  for (unsigned k = 0; k < side; k++) {
    if (!is_projective()) {
      matrix = joined(matrix, slice_at(image_under(v, blade_times(1u << k, number(1))), 1, side));
    } else if (k < d) {
      const wide image = image_under(body(v), blade_times(axis(k), number(1)));
      matrix = joined(matrix, joined(slice_at(image, 2, d), zeros(1)));
    } else {
      matrix = joined(matrix, joined(moved_coordinates(v, zeros(d)), just(number(1))));
    }
  }
  return matrix;
}

static void draw_versor_or_not(trial *t) {
  if (random_below(8))
    add_member(t, pick_family(t, ROTOR, FAMILY_COUNT - 1), t->variant % 4 ? 1 : random_scale());
  else
    add_member(t, DENSE, 1);
}

static expected to_transform_means(const trial *t, const wide *in) {
  (void)t;
  const existence state = versor_state(in[0]);
  return state == UNIQUE ? unique(transform_of(in[0])) : verdict_only(state);
}

static void draw_transform(trial *t) {
  t->drawn[0] = pick_family(t, ROTOR, is_translated() ? BOOST : FAR_MOTOR);
  wide v = families[t->drawn[0]].draw();
  if (is_within(reverse_scalar(v), 1e-4, dot(brought_near(v), brought_near(v))))
    v = families[ROTOR].draw();
  add_numbers(t, transform_of(v), space.n);
}

static expected from_transform_means(const trial *t, const wide *in) {
  expected e = unique(joined(in[0], just(number(1))));
  e.condition =
      t->drawn[0] == BOOST || t->drawn[0] == REFLECTION ? rounded(dot(in[0], in[0])) / space.n : 1;
  return e;
}

/* The versor's own matrix, and its norm at the size of that matrix. */
static wide transform_view(const trial *t, const wide *in, wide v) {
  (void)t, (void)in;
  return joined(transform_of(v), just(apply(mpfr_abs, reverse_scalar(v))));
}

static void draw_sandwich(trial *t) {
  draw_versor_or_not(t);
  const bool keeps_ties = t->keeps_ties;
  add_member(t, random_below(2) ? POINT : pick_family(t, DENSE, FAMILY_COUNT - 1), random_scale());
  t->keeps_ties = keeps_ties && is_flat(argument_at(t, 1));
}

/* The families of versors are versors over C too, and no dense multivector is one. */
static expected complex_sandwich_means(const trial *t, const wide *in) {
  wide reciprocal;
  if (t->drawn[0] == DENSE || !inverse_of(in[0], &reciprocal))
    return verdict_only(UNDECIDED);
  expected e = unique(product(
      product(in[0], is_odd(in[0]) ? grades_negated(in[1], ODD_GRADES) : in[1]), reciprocal));
  e.condition = condition_of(in[0]);
  return e;
}

static expected sandwich_means(const trial *t, const wide *in) {
  if (space.imaginary)
    return complex_sandwich_means(t, in);
  const existence state = versor_state(in[0]);
  return state == UNIQUE ? unique(image_under(in[0], in[1])) : verdict_only(state);
}

static const char *sandwich_promise(const trial *t, const wide *in, wide x) {
  (void)t;
  return grades_used(x) & ~grades_used(in[1]) ? "the result has a grade that X lacks" : NULL;
}

static void draw_drifted(trial *t) {
  add_member(t, pick_family(t, ROTOR, FAMILY_COUNT - 1), random_scale());
  const argument v = t->question.in[0];
  for (size_t i = 0; i < v.count && space.n <= 5 && t->variant % 2 && !t->keeps_ties; i++)
    v.values[i] *= 1 + 1e-3 * random_signed();
}

static expected nearest_versor_means(const trial *t, const wide *in) {
  (void)t;
  wide v;
  return unit_versor(in[0], &v) ? unique(v) : verdict_only(UNDECIDED);
}

/* Two vectors, or in the projective model also two points or two lines. */
static void draw_objects(trial *t) {
  for (int i = 0; i < 2; i++) {
    const unsigned kind = is_projective() && has_poses() ? t->variant % 3 : 0;
    const wide point = families[POINT].draw();
    const wide object = !kind       ? families[VECTOR].draw()
                        : kind == 1 ? point
                                    : undual(wedge(dual(point), dual(families[POINT].draw())));
    add_numbers(t, times_double(fabs(random_scale()), object), 1);
  }
}

/* The smallest rotor from a to b is the root of b / a, once both have length 1. */
static expected between_means(const trial *t, const wide *in) {
  (void)t;
  wide a, b, v;
  if (!unit_versor(in[0], &a) || !unit_versor(in[1], &b))
    return verdict_only(UNDECIDED);
  if (is_negative(reverse_scalar(a)) != is_negative(reverse_scalar(b)))
    return verdict_only(ABSENT);
  const wide half = sum(constant(1), scaled_by(reverse_scalar(a), product(b, reverse(a))));
  return rounded(half.at[0]) > 1e-6 && unit_versor(half, &v) ? unique(v) : verdict_only(UNDECIDED);
}

/* a exp(t log(a \ b)), with the sign of b that is the short way. */
static expected path_between(wide a, wide b, real t) {
  wide step, generator;
  if (versor_state(a) != UNIQUE || versor_state(b) != UNIQUE || !inverse_of(a, &step))
    return verdict_only(UNDECIDED);
  if (is_odd(a) != is_odd(b))
    return verdict_only(ABSENT);
  step = product(step, b);
  step = is_negative(step.at[0]) ? times_double(-1, step) : step;
  /* Otherwise the path is along a bivector that is not the principal logarithm. */
  if (is_negative(reverse_scalar(step)) || !logarithm_of(step, &generator) ||
      !is_within(length_of(grades_kept(generator, ~5u)), 1e-9,
                 larger(number(1), length_of(generator))))
    return verdict_only(UNDECIDED);
  expected e = unique(product(a, exponential_of(scaled_by(t, generator))));
  e.condition = fmax(condition_of(a), condition_of(b));
  return e;
}

static void draw_path(trial *t) {
  add_versor(t);
  add_member(t, random_below(2) ? t->drawn[0] : pick_family(t, ROTOR, FAMILY_COUNT - 1), 1);
  add_setting(t, random_signed() + 0.5);
}

static expected interpolate_means(const trial *t, const wide *in) {
  (void)t;
  return path_between(in[0], in[1], in[2].at[0]);
}

static bool has_markley_mean(void) {
  return dimension() == space.n && space.n <= 3;
}

static void draw_rotors(trial *t) {
  static const family choices[] = {ROTOR, ROTOR_NEAR_MINUS_ONE, BOOST, MOTOR, FAR_MOTOR};
  const size_t count = has_markley_mean() ? 2 + random_below(4) : 2;
  wide list = zeros(0);
  t->drawn[0] = family_in_use(choices[random_below(sizeof choices / sizeof *choices)]);
  t->keeps_ties = families[t->drawn[0]].keeps_ties;
  for (size_t i = 0; i < count; i++)
    list = joined(list, families[t->drawn[0]].draw());
  add_numbers(t, list, count);
}

/* Of two rotors it is their midpoint. Of more it is the leading eigenvector of the sum of m m'. */
static expected mean_means(const trial *t, const wide *in) {
  (void)t;
  const size_t count = in->count / space.blades;
  wide units[5], columns[8];
  for (size_t i = 0; i < count; i++)
    if (!unit_versor(item(in[0], i), units + i))
      return verdict_only(UNDECIDED);
  /* Above n = 5 the normalised sum of two rotors is no rotor, and the nearest one is another. */
  if (count == 2)
    return space.n <= 5 ? path_between(units[0], units[1], number(0.5)) : verdict_only(UNDECIDED);
  for (size_t j = 0; j < space.blades; j++) {
    columns[j] = constant(0);
    for (size_t i = 0; i < count; i++)
      columns[j] = sum(columns[j], scaled_by(units[i].at[j], units[i]));
  }
  for (int squarings = 0; squarings < 24; squarings++) {
    wide next[8];
    for (size_t j = 0; j < space.blades; j++) {
      next[j] = constant(0);
      for (size_t k = 0; k < space.blades; k++)
        next[j] = sum(next[j], scaled_by(columns[j].at[k], columns[k]));
    }
    for (size_t j = 0; j < space.blades; j++)
      columns[j] = next[j];
  }
  return unique(scaled_by(over(number(1), length_of(columns[0])), columns[0]));
}

static const char *mean_promise(const trial *t, const wide *in, wide x) {
  (void)t, (void)in;
  return versor_state(x) == ABSENT ? "the mean is no rotor" : NULL;
}

const judge geometry_judges[] = {
    {"point", point_means, draw_coordinates, .serves = is_model},
    {"coordinates", coordinates_means, draw_point, .serves = is_model},
    {"x", coordinates_means, draw_point, .serves = is_model},
    {"y", coordinates_means, draw_point, .serves = has_y},
    {"z", coordinates_means, draw_point, .serves = has_z},
    {"from_pose", from_pose_means, draw_pose, .serves = has_poses},
    {"to_pose", to_pose_means, draw_motor_with_order, .serves = has_poses},
    {"angle", angle_means, draw_motor, .serves = has_angles},
    {"move", move_means, draw_move, .serves = has_poses},
    {"to_transform", to_transform_means, draw_versor_or_not, .serves = has_transforms},
    {"from_transform", from_transform_means, draw_transform, .view = transform_view,
     .serves = has_transforms},
    {"sandwich", sandwich_means, draw_sandwich, sandwich_promise},
    {"nearest_versor", nearest_versor_means, draw_drifted},
    {"between", between_means, draw_objects, .serves = has_planes},
    {"interpolate", interpolate_means, draw_path},
    {"mean", mean_means, draw_rotors, mean_promise, .has_free_sign = true},
    {0}};
