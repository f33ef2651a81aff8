/* Roots, logarithms, powers, and the circular and hyperbolic functions with their inverses. */
#include "judge.h"

#include <string.h>

static complex_number shifted(complex_number z, double shift) {
  return complex_plus(z, complex_from(shift, 0));
}
static complex_number times(double factor, complex_number z) {
  return complex_scaled(number(factor), z);
}
static complex_number turned(complex_number z, double sign) {
  return complex_by(complex_from(0, sign), z);
}

static complex_number sinh_at(complex_number z) {
  return times(0.5, complex_minus(complex_exp(z), complex_exp(times(-1, z))));
}
static complex_number cosh_at(complex_number z) {
  return times(0.5, complex_plus(complex_exp(z), complex_exp(times(-1, z))));
}

static complex_number tanh_at(complex_number z) {
  if (is_negative(z.re))
    return times(-1, tanh_at(times(-1, z)));
  const complex_number decay = complex_exp(times(-2, z));
  return complex_over(shifted(times(-1, decay), 1), shifted(decay, 1));
}

static complex_number asinh_at(complex_number z) {
  if (is_negative(z.re))
    return times(-1, asinh_at(times(-1, z)));
  return complex_log(complex_plus(z, complex_sqrt(shifted(complex_by(z, z), 1))));
}

static complex_number acosh_at(complex_number z) {
  return complex_log(
      complex_plus(z, complex_by(complex_sqrt(shifted(z, 1)), complex_sqrt(shifted(z, -1)))));
}

static complex_number atanh_at(complex_number z) {
  return times(0.5,
               complex_minus(complex_log(shifted(z, 1)), complex_log(shifted(times(-1, z), 1))));
}

static complex_number sin_at(complex_number z) {
  return turned(sinh_at(turned(z, 1)), -1);
}
static complex_number cos_at(complex_number z) {
  return cosh_at(turned(z, 1));
}
static complex_number tan_at(complex_number z) {
  return turned(tanh_at(turned(z, 1)), -1);
}
static complex_number asin_at(complex_number z) {
  return turned(asinh_at(turned(z, 1)), -1);
}
static complex_number atan_at(complex_number z) {
  return turned(atanh_at(turned(z, 1)), -1);
}
static complex_number acos_at(complex_number z) {
  return complex_minus((complex_number){multiple(0.5, pi()), number(0)}, asin_at(z));
}

typedef enum cut { NO_CUT, REAL_PAST_ONE, IMAGINARY_PAST_ONE, REAL_BELOW_ONE } cut;

typedef struct elementary {
  const char *name;
  complex_number (*at)(complex_number);
  cut cut;
  bool has_poles; /* at the ends of its cut */
} elementary;

static const elementary *elementary_named(const char *name) {
  static const elementary all[] = {{"exp", complex_exp},
                                   {"sin", sin_at},
                                   {"cos", cos_at},
                                   {"tan", tan_at},
                                   {"sinh", sinh_at},
                                   {"cosh", cosh_at},
                                   {"tanh", tanh_at},
                                   {"asin", asin_at, REAL_PAST_ONE},
                                   {"acos", acos_at, REAL_PAST_ONE},
                                   {"atan", atan_at, IMAGINARY_PAST_ONE, true},
                                   {"asinh", asinh_at, IMAGINARY_PAST_ONE},
                                   {"acosh", acosh_at, REAL_BELOW_ONE},
                                   {"atanh", atanh_at, REAL_PAST_ONE, true}};
  const elementary *f = all;
  while (strcmp(f->name, name) != 0)
    f++;
  return f;
}

static complex_number elementary_at(complex_number z, const void *f) {
  return ((const elementary *)f)->at(z);
}

/* As a share of `size`. A matrix method rounds each eigenvalue by a share of the whole, so values
 * this close to the two sides of a cut lose digits. */
static double distance_from_cut(const elementary *f, complex_number z, real size) {
  z = f->cut == IMAGINARY_PAST_ONE ? turned(z, 1) : z;
  const bool is_beside = f->cut == REAL_BELOW_ONE ? rounded(z.re) < 1 : fabs(rounded(z.re)) > 1;
  return is_beside ? fmin(1, fabs(rounded(over(z.im, larger(size, number(1)))))) : 1;
}

/* The same for the negative axis. A rotor near -1 must keep its digits all the same. */
static expected beside_negative_axis(const trial *t, const spectrum *s, wide x) {
  expected e = unique(x);
  /* With null vectors, the kernels' real matrices also have the conjugate eigenvalues. */
  for (size_t i = 0; space.imaginary && space.null && i < s->powers.degree; i++)
    e.condition = is_negative(s->values[i].re) ? COMPLEX_NULL_CONDITION : e.condition;
  for (size_t i = 0; t->drawn[0] == REFLECTION && i < s->powers.degree; i++)
    if (is_negative(s->values[i].re))
      e.condition = fmax(e.condition, fabs(rounded(over(s->size, s->values[i].im))));
  return e;
}

static existence state_at(const elementary *f, complex_number z) {
  const double noise = 0x1p-56;
  z = f->cut == IMAGINARY_PAST_ONE ? turned(z, 1) : z;
  const double along =
      rounded(minus(f->cut == REAL_BELOW_ONE ? z.re : apply(mpfr_abs, z.re), number(1)));
  if (!f->cut || !is_within(z.im, noise, larger(z.re, number(1))))
    return UNIQUE;
  if (fabs(along) < noise && f->has_poles)
    return ABSENT;
  return (f->cut == REAL_BELOW_ONE ? along < noise : along > -noise) ? UNDECIDED : UNIQUE;
}

static existence state_of(const elementary *f, const spectrum *s) {
  /* The referee's own bits run out in the periods of a huge argument. */
  existence worst = f->cut || rounded(s->size) < 0x1p100 ? UNIQUE : UNDECIDED;
  for (size_t i = 0; i < s->powers.degree; i++)
    worst = state_at(f, s->values[i]) > worst ? state_at(f, s->values[i]) : worst;
  return worst;
}

/* Near a cut, as a motor near -1 is, the principal value reaches far further than the motor does.
 * Terms with two null vectors grow as the square of that. */
static bool is_too_long(wide x, wide a) {
  const unsigned far = scalable_vectors(a);
  return far && !is_within(reach_of(x, far, size_of_degree(x, far, 0)),
                           grade_of(space.null) > 1 ? 1e4 : 1e6,
                           reach_of(a, far, size_of_degree(a, far, 0)));
}

/* Whether rounding the value x to doubles leaves its equation well within the promise. */
static bool survives_rounding(wide x, wide a) {
  return is_within(dot(x, x), EQUATION_PROMISE / VALUE_SLACK, length_of(a));
}

static expected elementary_means(const trial *t, const wide *in) {
  const elementary *f = elementary_named(row_at(t->question.row).name);
  const spectrum s = spectrum_for(in[0]);
  if (state_of(f, &s) != UNIQUE)
    return verdict_only(state_of(f, &s));
  const wide x = function_of(&s, elementary_at, f);
  double distance = 1;
  for (size_t i = 0; f->cut && i < s.powers.degree; i++)
    distance = fmin(distance, distance_from_cut(f, s.values[i], s.size));
  if (!f->cut || (rounded(s.size) < 0.5 && distance == 1))
    return unique(x);
  /* These go through roots and logarithms of a large A, whose errors need not cancel. */
  const bool is_lost = t->drawn[0] == DEFECTIVE && !survives_rounding(x, constant(1));
  expected e =
      is_lost || is_too_long(x, in[0]) || distance < 1e-6 ? verdict_only(UNDECIDED) : unique(x);
  e.condition = pow(fmax(1 / distance, fmin(condition_of(in[0]), fmin(rounded(s.size), 1e7))),
                    space.null ? 2 : 1);
  return e;
}

static const char *exp_promise(const trial *t, const wide *in, wide x) {
  (void)t;
  return stays_in_subalgebra(in[0], x) ? NULL
                                       : "the exponential has a blade that A cannot generate";
}

/* Off its principal branch, an inverse function need only solve its equation. */
static const char *inverse_function_promise(const trial *t, const wide *in, wide x) {
  if (elementary_means(t, in).state == UNIQUE || is_too_long(x, in[0]))
    return NULL;
  /* At a defective branch point, the rounding of a translation alone breaks the equation. */
  if (is_translated() && t->drawn[0] == DEFECTIVE)
    return NULL;
  /* Just off a cut the principal value is right too, even where its rounding solves nothing. */
  const elementary *f = elementary_named(row_at(t->question.row).name);
  const spectrum given = spectrum_for(in[0]);
  if (state_of(f, &given) == UNIQUE &&
      is_small_beside(difference(x, function_of(&given, elementary_at, f)), BRANCH_PROMISE, x))
    return NULL;
  const spectrum s = spectrum_for(x);
  const wide back =
      function_of(&s, elementary_at, elementary_named(row_at(t->question.row).name + 1));
  /* Rounding a value near a pole of the tangent moves its tangent by epsilon times the square. */
  const double allowed =
      BRANCH_PROMISE + VALUE_SLACK * rounded(length_of(in[0])) *
                           (elementary_named(row_at(t->question.row).name)->has_poles);
  const wide miss = difference(back, in[0]);
  return is_within(length_of(miss), allowed, larger(number(1), length_of(in[0]))) ||
                 is_small_somewhere(miss, allowed, in[0])
             ? NULL
             : "the result does not solve its equation";
}

static void draw_with_branch(trial *t) {
  const ga_branch branch = t->variant % 4 == 0                       ? GA_PRINCIPAL
                           : t->variant % 8 == 1 && !space.imaginary ? GA_ROTOR
                                                                     : GA_ANY_BRANCH;
  if (branch == GA_ROTOR)
    add_member(t,
               random_below(2) ? pick_family(t, ROTOR, ROTOR_NEAR_MINUS_ONE)
                               : pick_family(t, BOOST, FAR_SIMILARITY),
               1);
  else
    add_any(t);
  add_setting(t, branch);
  t->is_ordinary &= branch != GA_ROTOR;
}

typedef struct real_power {
  const spectrum *spectrum;
  double t;
} real_power;

static complex_number power_or_zero_at(complex_number z, const void *context) {
  const real_power *p = context;
  return is_zero_value(p->spectrum, z) ? complex_from(0, 0)
                                       : complex_exp(times(p->t, complex_log(z)));
}

static bool is_well_conditioned(wide a) {
  wide x;
  return inverse_of(a, &x) && rounded(by(length_of(a), length_of(x))) < 1e4;
}

/* Where there is no principal value, another exists over C and H, and for a square. */
static existence other_branch(const trial *t, wide a, const spectrum *s) {
  if (space.imaginary && is_well_conditioned(a) && !is_translated() && t->drawn[0] <= WHOLE)
    return SOME;
  if (setting_at(t, 1) != GA_ANY_BRANCH || space.null || !(has_all_roots() || t->has_root) ||
      !is_well_conditioned(a))
    return UNDECIDED;
  for (size_t i = 0; i < s->powers.degree; i++) /* close ones may have a root of any size */
    for (size_t j = 0; j < i; j++)
      if (is_within(complex_size(complex_minus(s->values[i], s->values[j])), 1e-2, s->size))
        return UNDECIDED;
  return SOME;
}

static expected sqrt_means(const trial *t, const wide *in) {
  const spectrum s = spectrum_for(in[0]);
  const size_t zero_count = count_zero_values(&s);
  if (has_negative_value(&s) || zero_count > 1)
    return verdict_only(other_branch(t, in[0], &s));
  const wide x = function_of(&s, power_or_zero_at, &(real_power){&s, 0.5});
  if (zero_count && is_whole(in[0]) && !space.null && survives_rounding(x, in[0]) &&
      setting_at(t, 1) != GA_ROTOR)
    return verdict_only(SOME);
  const bool is_lost = far_vectors() && !survives_rounding(brought_near(x), brought_near(in[0]));
  return zero_count || is_lost || is_too_long(x, in[0]) ||
                 (setting_at(t, 1) == GA_ROTOR && space.n > 5)
             ? verdict_only(UNDECIDED)
             : beside_negative_axis(t, &s, x);
}

/* Over C, a negative eigenvalue takes the value from just above the axis. Rounding can put the
 * eigenvalue of a real multivector on neither side. */
static bool is_on_upper_branch(wide a, wide x, scalar_function *f, const double *exponent) {
  if (!space.imaginary || is_translated() ||
      !is_zero(length_of(difference(a, without_vectors(a, space.imaginary)))) ||
      !is_well_conditioned(a))
    return true;
  const spectrum own = spectrum_for(a),
                 above = spectrum_for(
                     sum(a, blade_times(space.imaginary, multiple(0x1p-70, own.size))));
  return !has_negative_value(&own) ||
         is_small_beside(difference(x, function_of(&above, f, exponent)), BRANCH_PROMISE, x);
}

/* Over C a root may also need i. */
static bool stays_with_numbers(wide a, wide x) {
  return stays_in_subalgebra(
      space.imaginary ? sum(a, blade_times(space.imaginary, multiple(0x1p-200, length_of(a)))) : a,
      x);
}

static const char *sqrt_promise(const trial *t, const wide *in, wide x) {
  if (!is_on_upper_branch(in[0], x, log_or_power_at, &(double){0.5}))
    return "a negative eigenvalue is not on the branch of complex numbers";
  if (!squares_to(t, x, in[0]))
    return "the root does not square to A";
  if (setting_at(t, 1) == GA_PRINCIPAL && !stays_with_numbers(in[0], x))
    return "the principal root has a blade that A cannot generate";
  if (setting_at(t, 1) == GA_ROTOR &&
      (grades_used(x) & ODD_GRADES || versor_defect(brought_near(x)) > 1e-4))
    return "the root is no rotor";
  return NULL;
}

static bool has_value_on_left(const spectrum *s) {
  for (size_t i = 0; i < s->powers.degree; i++)
    if (is_negative(s->values[i].re))
      return true;
  return false;
}

static expected log_means(const trial *t, const wide *in) {
  const spectrum s = spectrum_for(in[0]);
  wide x;
  /* A boost of rapidity 18 or more can round to a singular multivector. */
  const bool may_be_boost = !(grades_used(in[0]) & ODD_GRADES) && rounded(s.size) > 3e7;
  if (!inverse_of(body(in[0]), &x))
    return verdict_only(may_be_boost ? UNDECIDED : ABSENT);
  if (!logarithm_of(in[0], &x))
    return verdict_only(other_branch(t, in[0], &s));
  const bool is_lost = (far_vectors() || t->drawn[0] == DEFECTIVE) &&
                       !survives_rounding(brought_near(grades_kept(x, ~1u)), constant(1));
  return is_lost ||
                 ((has_value_on_left(&s) || is_negative(in[0].at[0])) && is_too_long(x, in[0])) ||
                 (setting_at(t, 1) == GA_ROTOR && space.n > 5)
             ? verdict_only(UNDECIDED)
             : beside_negative_axis(t, &s, x);
}

static const char *log_promise(const trial *t, const wide *in, wide x) {
  const wide a = in[0], turn = without_vectors(sum(a, constant(1)), far_vectors());
  const bool is_near_minus_one = far_vectors() && rounded(length_of(turn)) < 1e-6;
  if (!is_small_somewhere(difference(exponential_of(x), a),
                          t->is_ordinary      ? EQUATION_SLACK
                          : is_near_minus_one ? 2e-7
                                              : EQUATION_PROMISE,
                          a))
    return "the exponential of the logarithm is not A";
  if (!is_on_upper_branch(a, x, log_or_power_at, NULL))
    return "a negative eigenvalue is not on the branch of complex numbers";
  if (setting_at(t, 1) == GA_PRINCIPAL && !stays_with_numbers(a, x))
    return "the principal logarithm has a blade that A cannot generate";
  const bool is_plain_rotor =
      t->is_ordinary && t->drawn[0] == ROTOR && space.n <= 5 && !space.imaginary;
  return (setting_at(t, 1) == GA_ROTOR || is_plain_rotor) && grades_used(x) & ~4u
             ? "the logarithm of a rotor is no bivector"
             : NULL;
}

static void draw_with_exponent(trial *t) {
  static const double exponents[] = {0.3, 0.5, -1, 2, 3, -1.5, 0.01, 7, -2.7, 1000, 1e9, 1e17};
  add_any(t);
  const double exponent = exponents[random_below(sizeof exponents / sizeof *exponents)];
  add_setting(t, exponent);
  t->is_ordinary &= exponent < 10;
  t->keeps_ties &= exponent > 0 || t->drawn[0] != TRIANGULAR; /* as for the inverse */
}

static wide whole_power_of(wide a, double t) {
  if (t == 1)
    return a;
  const wide half = whole_power_of(a, floor(t / 2)), square = product(half, half);
  return fmod(t, 2) == 1 ? product(square, a) : square;
}

static expected pow_means(const trial *t, const wide *in) {
  const double exponent = setting_at(t, 1);
  wide x = in[0];
  if (exponent < 0 && !inverse_of(body(in[0]), &x))
    return verdict_only(ABSENT);
  if (exponent == floor(exponent) && exponent > 0)
    return unique(whole_power_of(in[0], exponent));
  if (exponent == floor(exponent))
    return inverse_of(in[0], &x) ? unique(whole_power_of(x, -exponent)) : verdict_only(UNDECIDED);
  const spectrum s = spectrum_for(in[0]);
  if (has_negative_value(&s) || count_zero_values(&s) > (exponent > 0))
    return verdict_only(UNDECIDED);
  x = function_of(&s, power_or_zero_at, &(real_power){&s, exponent});
  if (count_zero_values(&s) || !far_vectors())
    return beside_negative_axis(t, &s, x);
  const wide root = function_of(&s, power_or_zero_at, &(real_power){&s, 0.5});
  return survives_rounding(brought_near(root), brought_near(in[0])) && !is_too_long(root, in[0])
             ? beside_negative_axis(t, &s, x)
             : verdict_only(UNDECIDED);
}

#define ELEMENTARY(name, ...)                                                                      \
  { name, elementary_means, .honours_triangles = true, .is_series = true, __VA_ARGS__ }
#define INVERSE(name) ELEMENTARY(name, .promise = inverse_function_promise, .is_normwise = true)

const judge function_judges[] = {
    {"sqrt", sqrt_means, draw_with_branch, sqrt_promise, .honours_triangles = true},
    {"log", log_means, draw_with_branch, log_promise, .honours_triangles = true},
    {"pow", pow_means, draw_with_exponent, .honours_triangles = true},
    ELEMENTARY("exp", .promise = exp_promise),
    ELEMENTARY("sin", ),
    ELEMENTARY("cos", ),
    ELEMENTARY("tan", ),
    ELEMENTARY("sinh", ),
    ELEMENTARY("cosh", ),
    ELEMENTARY("tanh", ),
    INVERSE("asin"),
    INVERSE("acos"),
    INVERSE("atan"),
    INVERSE("asinh"),
    INVERSE("acosh"),
    INVERSE("atanh"),
    {0}};
