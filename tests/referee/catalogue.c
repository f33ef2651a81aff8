#include "catalogue.h"

#include <math.h>

static uint64_t state;

void seed_catalogue(uint64_t seed) {
  state = seed;
}

/* Steele, Lea and Flood, Fast splittable pseudorandom number generators. */
double random_signed(void) {
  uint64_t z = state += 0x9E3779B97F4A7C15u;
  z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9u;
  z = (z ^ z >> 27) * 0x94D049BB133111EBu;
  return ldexp((double)((z ^ z >> 31) >> 11), -52) - 1;
}

unsigned random_below(unsigned bound) {
  return (unsigned)((random_signed() + 1) / 2 * bound);
}

double random_size(double least, double most) {
  return pow(10, least + (most - least) * fabs(random_signed()));
}

double random_scale(void) {
  static const double scales[] = {1e-200, 1e200, 1e-20, 1e20, 1e-5, 30, 1e6, -1};
  return random_below(3) ? 1 : scales[random_below(sizeof scales / sizeof *scales)];
}

wide random_list(size_t count, double size) {
  const wide x = zeros(count);
  for (size_t i = 0; i < count; i++)
    x.at[i] = number(size * random_signed());
  return x;
}

static double random_sign(void) {
  return random_below(2) ? 1 : -1;
}

static wide of_grades(unsigned grades, double length) {
  const wide x = grades_kept(random_list(space.blades, 1), grades);
  return is_zero(length_of(x)) ? x : scaled_by(over(number(length), length_of(x)), x);
}

static wide dense(void) {
  return of_grades(~0u, 1 + random_signed() / 2);
}
static wide even(void) {
  return of_grades(EVEN_GRADES, 1 + random_signed() / 2);
}
static wide vector(void) {
  return of_grades(1 << 1, 1 + random_signed() / 2);
}
static wide bivector(void) {
  return of_grades(1 << 2, 1 + random_signed() / 2);
}

static wide near_scalar(void) {
  return sum(constant(0.6 + random_signed() / 10),
             of_grades(random_below(3) ? ~1u : EVEN_GRADES - 1, 0.1));
}

static wide square(void) {
  const wide x = dense();
  return product(x, x);
}

static wide blade(void) {
  wide x = vector();
  for (unsigned more = random_below(space.n); more; more--)
    x = wedge(x, vector());
  return random_below(2) ? x : sum(x, constant(random_signed()));
}

static wide whole_terms(unsigned terms, unsigned most) {
  const wide x = constant(0);
  while (terms--)
    x.at[random_below((unsigned)space.blades)] = number(random_sign() * (1 + random_below(most)));
  return x;
}

static wide few_terms(void) {
  return whole_terms(1 + random_below(4), 3);
}
static wide whole(void) {
  return whole_terms((unsigned)space.blades, 4);
}

static wide whole_square(void) {
  const wide x = random_below(2) ? whole() : few_terms();
  return product(x, x);
}

/* A basis blade other than 1 that has this square, or 1 if a search finds none. */
static wide unit_with_square(int sign) {
  for (int tries = 0; tries < 64; tries++) {
    const unsigned mask = random_below((unsigned)space.blades);
    if (mask && sign_of_product(mask, mask) == sign)
      return blade_times(mask, number(random_sign()));
  }
  return constant(1);
}

static wide half_projector(void) {
  return times_double(0.5, sum(constant(1), unit_with_square(1)));
}

static wide complement_of(wide projector) {
  return difference(constant(1), projector);
}

/* Half of the time `a` stays exact, and otherwise it is seen from a random frame. */
static wide perhaps_conjugated(wide a) {
  const wide frame =
      sum(constant(1), random_below(2) ? times_double(0.05, few_terms()) : of_grades(~1u, 0.2));
  wide back;
  return random_below(2) && inverse_of(frame, &back) ? product(product(frame, a), back) : a;
}

static wide idempotent(void) {
  return perhaps_conjugated(half_projector());
}

/* p x (1 - p), which squares to zero. */
static wide corner(wide p, wide x) {
  return product(product(p, x), complement_of(p));
}

static wide nilpotent(void) {
  const wide x = whole();
  return perhaps_conjugated(space.null && random_below(2) ? difference(x, body(x))
                                                          : corner(half_projector(), x));
}

static wide defective(void) {
  static const double eigenvalues[] = {1, 2, -1, 0.25};
  const wide a = sum(constant(eigenvalues[random_below(4)]), nilpotent());
  return random_below(2) ? a : sum(a, times_double(random_size(-2, -14), few_terms()));
}

static wide singular(void) {
  wide (*const draw)(void) = random_below(2) ? dense : whole;
  const wide left = product(draw(), half_projector());
  return product(left, draw());
}

/* Several small singular values at once are what make cofactors inaccurate. */
static wide graded_spectrum(void) {
  wide x = near_scalar();
  for (int i = 0; i < 2; i++) {
    const wide p = half_projector();
    x = product(x, sum(p, times_double(random_size(0, -7), complement_of(p))));
  }
  return product(x, near_scalar());
}

/* A product of two positive semidefinite multivectors, of which one is singular. */
static wide covariances(void) {
  const wide x = product(body(whole()), half_projector()),
             y = product(body(whole()),
                         sum(constant(1), times_double(2 * random_below(20), half_projector())));
  return product(product(x, hermitian(x)), product(y, hermitian(y)));
}

/* The matrix [a b; 0 d], with a large b. */
static wide triangular(void) {
  const wide p = half_projector(), q = complement_of(p);
  const wide x = sum(constant(1.5), times_double(0.125, few_terms())),
             y = sum(constant(0.75), times_double(0.125, few_terms()));
  const wide diagonal = sum(product(product(p, x), p), product(product(q, y), q));
  return sum(diagonal, times_double(round(random_size(0, 10)), corner(p, whole())));
}

static wide mixed_sizes(void) {
  const wide x = dense();
  const unsigned chosen = 1u << random_below(space.n + 1);
  const wide part = space.null && random_below(2) ? difference(x, body(x)) : grades_kept(x, chosen);
  return sum(difference(x, part), times_double(random_size(-12, 12), part));
}

static wide point(void) {
  return dimension() ? times_double(1 + random_below(3),
                                    point_for(random_list(dimension(), random_size(0, 3))))
                     : vector();
}

/* The part of `a` that fixes the origin and infinity. */
static wide euclidean(wide a) {
  return without_vectors(a, far_vectors());
}

static wide rotor(void) {
  return exponential_of(times_double(0.5, bivector()));
}

static wide rotor_near_one(void) {
  return exponential_of(times_double(random_size(-1, -12), bivector()));
}

static wide rotor_near_minus_one(void) {
  return times_double(-1, rotor_near_one());
}

static wide boost(void) {
  const wide plane = wedge(vector(), vector());
  return times_double(random_sign(), exponential_of(times_double(random_size(0, 1), plane)));
}

/* A translation, or in an algebra that is no model, any bivector with a null vector. */
static wide translation_generator(double distance) {
  if (dimension())
    return difference(translator(random_list(dimension(), distance)), constant(1));
  const wide b = of_grades(1 << 2, distance);
  return difference(b, body(b));
}

static wide motor_at(double distance) {
  const wide turn = exponential_of(
      times_double(random_below(4) ? 1.5 : random_size(-1, -9), euclidean(bivector())));
  return times_double(random_sign(),
                      product(exponential_of(translation_generator(distance)), turn));
}

static wide motor(void) {
  return motor_at(2);
}
static wide far_motor(void) {
  return motor_at(random_size(2, 10));
}

static wide dilation_generator(void) {
  return is_conformal() ? blade_times(far_vectors(), number(random_sign() * random_size(0, -4)))
                        : constant(0);
}

static wide far_similarity(void) {
  const wide far = far_motor();
  return product(far, exponential_of(dilation_generator()));
}

static wide far_generator(void) {
  const wide turn = euclidean(bivector()), shift = translation_generator(random_size(2, 10));
  return sum(sum(turn, shift), times_double(random_below(2), dilation_generator()));
}

static wide reflection(void) {
  const wide mirror = random_below(2) ? euclidean(vector()) : vector();
  return random_below(2) ? mirror : product(motor(), mirror);
}

const family_traits families[FAMILY_COUNT] = {
    [DENSE] = {"dense", dense},
    [EVEN] = {"even", even},
    [SQUARE] = {"square", square, .has_root = true},
    [NEAR_SCALAR_DENSE] = {"near a scalar", near_scalar, .is_ordinary = true},
    [VECTOR] = {"vector", vector},
    [BIVECTOR] = {"bivector", bivector},
    [BLADE] = {"blade", blade},
    [FEW_TERMS] = {"few terms", few_terms},
    [WHOLE] = {"whole", whole},
    [WHOLE_SQUARE] = {"whole square", whole_square, .has_root = true},
    [IDEMPOTENT] = {"idempotent", idempotent},
    [NILPOTENT] = {"nilpotent", nilpotent},
    [SINGULAR] = {"singular", singular},
    [GRADED_SPECTRUM] = {"graded spectrum", graded_spectrum},
    [COVARIANCES] = {"covariances", covariances},
    [DEFECTIVE] = {"defective", defective},
    [TRIANGULAR] = {"triangular", triangular, .keeps_ties = true},
    [MIXED_SIZES] = {"mixed sizes", mixed_sizes},
    [FAR_GENERATOR] = {"far generator", far_generator, .keeps_ties = true},
    [POINT] = {"point", point},
    [ROTOR] = {"rotor", rotor, .is_ordinary = true},
    [ROTOR_NEAR_ONE] = {"rotor near 1", rotor_near_one},
    [ROTOR_NEAR_MINUS_ONE] = {"rotor near -1", rotor_near_minus_one},
    [REFLECTION] = {"reflection", reflection},
    [BOOST] = {"boost", boost},
    [MOTOR] = {"motor", motor, .keeps_ties = true},
    [FAR_MOTOR] = {"far motor", far_motor, .keeps_ties = true},
    [FAR_SIMILARITY] = {"far similarity", far_similarity, .keeps_ties = true}};
