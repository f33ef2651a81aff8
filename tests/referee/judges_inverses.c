/* Inverses, quotients and linear equations. */
#include "judge.h"

static expected inv_means(const trial *t, const wide *in) {
  (void)t;
  wide x;
  /* Only the non-null part decides, however large the rest is. */
  if (!inverse_of(body(in[0]), &x))
    return verdict_only(ABSENT);
  for (unsigned degree = 1; degree <= grade_of(space.null); degree *= 2)
    x = difference(times_double(2, x), product(x, product(in[0], x)));
  return unique(x);
}

static void draw_with_method(trial *t) {
  add_any(t);
  if (t->variant % 4 == 0 && space.n <= (space.imaginary ? 3 : 5)) {
    add_setting(t, 1 + t->variant / 4 % 5);
    t->is_ordinary = false;
  }
}

/* The least and the largest eigenvalue of hermitian(a) a, which are squares of singular values. */
static real condition_from(const spectrum *s) {
  real least = s->values->re, most = least;
  for (size_t i = 0; i < s->powers.degree; i++) {
    least = mpfr_less_p(s->values[i].re, least) ? s->values[i].re : least;
    most = larger(most, s->values[i].re);
  }
  return is_zero(most) ? most : apply(mpfr_sqrt, apply(mpfr_abs, over(least, most)));
}

static real reciprocal_condition_of(wide a) {
  const spectrum s = spectrum_for(product(hermitian(a), a));
  return condition_from(&s);
}

static const char *inv_promise(const trial *t, const wide *in, wide x) {
  if (is_translated()) /* the value is judged, with the translation's rounding */
    return NULL;
  if (!stays_in_subalgebra(in[0], x))
    return "the inverse has a blade that A cannot generate";
  if (grades_used(in[0]) == 2 && grades_used(x) != 2 && !setting_at(t, 1))
    return "the inverse of a vector is no vector";
  const wide truth = body(inv_means(t, in).value);
  real error = over(largest_of(difference(body(x), truth)), largest_of(truth));
  const double promised = 100 * DBL_EPSILON;
  return rounded(error) <= promised ||
                 rounded(by(error, reciprocal_condition_of(body(in[0])))) <= promised
             ? NULL
             : "the error is more than 100 kappa epsilon";
}

/* left * inverse(divisor) * right */
static expected quotient(const trial *t, wide left, wide divisor, wide right) {
  const expected e = inv_means(t, &divisor);
  return e.state == UNIQUE ? unique(product(product(left, e.value), right)) : e;
}

/* A quotient that is well determined is still refused with its divisor. */
static expected unless_ill_conditioned(const trial *t, expected e, wide divisor) {
  const wide a = body(divisor);
  return e.state == UNIQUE && !t->keeps_ties &&
                 rounded(by(length_of(a), length_of(inv_means(t, &a).value))) > 0x1p44
             ? verdict_only(UNDECIDED)
             : e;
}

static expected ldiv_means(const trial *t, const wide *in) {
  return unless_ill_conditioned(t, quotient(t, constant(1), in[0], in[1]), in[0]);
}

static expected rdiv_means(const trial *t, const wide *in) {
  return unless_ill_conditioned(t, quotient(t, in[0], in[1], constant(1)), in[1]);
}

static expected apply_means(const trial *t, const wide *in) {
  expected e = quotient(t, product(in[0], in[1]), in[0], constant(1));
  e.condition = condition_of(in[0]);
  return unless_ill_conditioned(t, e, in[0]);
}

static void draw_with_number(trial *t) {
  add_any(t);
  const double re = t->is_ordinary ? -2 : random_below(2) ? 3 * random_signed() : random_below(3);
  add_numbers(t, joined(just(number(re)), random_list(space.parts - 1, t->variant % 2)), 1);
}

static expected resolvent_means(const trial *t, const wide *in) {
  const wide shifted = difference(blade_with(0, in[1]), in[0]);
  expected e = inv_means(t, &shifted);
  /* Beside a huge nilpotent, the referee's own bits cannot tell t from zero. */
  if (e.state == ABSENT && !is_zero(in[1].at[0]) &&
      is_within(in[1].at[0], 0x1p-60, length_of(in[0])))
    return verdict_only(UNDECIDED);
  e.inverted = shifted;
  return e;
}

static expected rcond_means(const trial *t, const wide *in) {
  (void)t;
  expected e = unique(just(reciprocal_condition_of(
      without_vectors(in[0], is_flat(in[0]) ? far_vectors() : space.null))));
  e.sizes = just(number(1));
  return e;
}

static complex_number reciprocal_above(complex_number z, const void *least) {
  return is_within(z.re, 1, (real)least) ? complex_from(0, 0) : complex_over(complex_from(1, 0), z);
}

/* A singular value counts as zero below 2^-48 of the largest. Near that, either is right. */
static expected pinv_means(const trial *t, const wide *in) {
  const wide a = body(in[0]);
  const spectrum s = spectrum_for(product(hermitian(a), a));
  if (rounded(condition_from(&s)) > 0x1p-44)
    return inv_means(t, in);
  if (t->keeps_ties)
    return verdict_only(UNDECIDED);
  if (!is_zero(length_of(difference(in[0], a))))
    return is_whole(in[0]) && rounded(largest_of(in[0])) < 1e3 && space.n <= 5
               ? unique(least_squares(sylvester_matrix(in[0], constant(0)), constant(1)))
               : verdict_only(UNDECIDED);
  for (size_t i = 0; i < s.powers.degree; i++)
    if (!is_within(s.values[i].re, 0x1p-100, s.size) && is_within(s.values[i].re, 0x1p-84, s.size))
      return verdict_only(UNDECIDED);
  return unique(
      product(function_of(&s, reciprocal_above, multiple(0x1p-92, s.size)), hermitian(a)));
}

static void draw_with_guess(trial *t) {
  add_member(t, pick_family(t, DENSE, NEAR_SCALAR_DENSE), random_scale());
  const wide a = argument_at(t, 0);
  const expected e = inv_means(t, &a);
  add_numbers(t, e.state == UNIQUE ? times_double(1 + random_signed() / 2, e.value) : a, 1);
}

static wide first_multivector(const trial *t, const wide *in, wide x) {
  (void)t, (void)in;
  return item(x, 0);
}

static void draw_series(trial *t) {
  const wide first =
      families[random_below(2) ? NEAR_SCALAR_DENSE : pick_family(t, DENSE, WHOLE)].draw();
  add_numbers(t,
              times_double(random_scale(), joined(first, joined(families[DENSE].draw(),
                                                                families[FEW_TERMS].draw()))),
              1);
  add_setting(t, 5);
}

static expected series_inv_means(const trial *t, const wide *in) {
  const wide first = item(in[0], 0);
  expected e = inv_means(t, &first);
  for (size_t k = 1; e.state == UNIQUE && (double)k < setting_at(t, 1); k++) {
    wide known = constant(0);
    for (size_t i = 1; i <= k && i < 3; i++)
      known = difference(known, product(item(in[0], i), item(e.value, k - i)));
    e.value = joined(e.value, product(item(e.value, 0), known));
  }
  return e;
}

static void draw_system(trial *t) {
  for (int entries = 4; entries >= 2; entries -= 2) {
    wide list = zeros(0);
    for (int i = 0; i < entries; i++)
      list = joined(list, families[random_below(2) ? DENSE : NEAR_SCALAR_DENSE].draw());
    add_numbers(t, times_double(random_scale(), list), 2);
  }
}

/* [a b; c d] [x; y] = [u; v], by eliminating x. */
static expected linsolve_means(const trial *t, const wide *in) {
  const wide a = item(in[0], 0), c = item(in[0], 1), b = item(in[0], 2), d = item(in[0], 3),
             u = item(in[1], 0);
  const expected ratio = quotient(t, c, a, constant(1));
  if (ratio.state != UNIQUE)
    return verdict_only(UNDECIDED);
  const expected y = quotient(t, constant(1), difference(d, product(ratio.value, b)),
                              difference(item(in[1], 1), product(ratio.value, u)));
  return y.state == UNIQUE
             ? unique(joined(quotient(t, constant(1), a, difference(u, product(b, y.value))).value,
                             y.value))
             : y;
}

/* A third are singular equations in whole numbers, most of which have solutions. */
static void draw_sylvester(trial *t) {
  if (t->variant % 3) {
    add_any(t);
    add_member(t, random_below(2) ? t->drawn[0] : pick_family(t, DENSE, FAMILY_COUNT - 1), 1);
    const bool keeps_ties = t->keeps_ties;
    add_member(t, random_below(2) ? t->drawn[0] : DENSE, 1);
    t->keeps_ties = keeps_ties;
    return;
  }
  const wide a = families[FEW_TERMS].draw(), x = families[FEW_TERMS].draw();
  const wide b = times_double(-1, random_below(2)   ? a
                                  : random_below(2) ? reverse(a)
                                                    : grades_negated(a, ODD_GRADES));
  add_numbers(t, a, 1);
  add_numbers(t, b, 1);
  add_numbers(t, random_below(8) ? sum(product(a, x), product(x, b)) : x, 1);
}

static expected sylvester_means(const trial *t, const wide *in) {
  const wide matrix = sylvester_matrix(in[0], in[1]);
  wide x;
  if (t->variant % 3) {
    real least = multiple(0x1p-36, plus(largest_of(body(brought_near(in[0]))),
                                        largest_of(body(brought_near(in[1])))));
    const bool is_regular =
        rank_above(sylvester_matrix(body(brought_near(in[0])), body(brought_near(in[1]))),
                   space.blades, least) == space.blades;
    return is_regular && solve(matrix, in[2], &x) ? unique(x) : verdict_only(UNDECIDED);
  }
  /* Changed input would make the equation regular, so these are judged as they were drawn. */
  const wide a = argument_at(t, 0), b = argument_at(t, 1), c = argument_at(t, 2);
  x = least_squares(sylvester_matrix(a, b), c);
  if (!is_small_beside(difference(sum(product(a, x), product(x, b)), c), 1e-20, c))
    return verdict_only(ABSENT);
  expected e = unique(x);
  const wide sizes = zeros(x.count);
  for (size_t i = 0; i < x.count; i++)
    sizes.at[i] = multiple(16, length_of(x));
  e.sizes = sizes;
  return e;
}

const judge inverse_judges[] = {{"inv", inv_means, draw_with_method, inv_promise},
                                {"ldiv", ldiv_means},
                                {"rdiv", rdiv_means},
                                {"apply", apply_means},
                                {"resolvent", resolvent_means, draw_with_number, .is_series = true},
                                {"rcond", rcond_means},
                                {"pinv", pinv_means},
                                {"refine", inv_means, draw_with_guess, .view = first_multivector},
                                {"series_inv", series_inv_means, draw_series, .vectors_most = 7},
                                {"linsolve", linsolve_means, draw_system, .vectors_most = 7},
                                {"sylvester", sylvester_means, draw_sylvester, .vectors_most = 5},
                                {0}};
