/* Lists: all roots, the solutions of quadratic equations, the directions of a family, and the parts
 * of a bivector. */
#include "judge.h"

#include <string.h>

static size_t items_in(wide list) {
  return list.count / space.blades;
}

/* With well separated eigenvalues off the negative axis, each real one and each conjugate pair has
 * a free sign. Returns how many, or 0 for any other multivector. */
static size_t free_signs(wide a) {
  const spectrum s = spectrum_for(a);
  size_t halves = 0;
  if (s.powers.degree < space.parts * default_degree() || has_negative_value(&s))
    return 0;
  for (size_t i = 0; i < s.powers.degree; i++) {
    for (size_t j = 0; j <= i; j++)
      if (is_within(complex_size(j < i ? complex_minus(s.values[i], s.values[j]) : s.values[i]),
                    1e-2, s.size))
        return 0;
    halves += is_real_value(s.values[i]) ? 2 : 1;
  }
  return halves / 2;
}

static expected roots_means(const trial *t, const wide *in) {
  (void)t;
  return verdict_only(free_signs(in[0]) ? SOME : UNDECIDED);
}

static const char *roots_promise(const trial *t, const wide *in, wide list) {
  const size_t signs = free_signs(in[0]), count = items_in(list);
  wide principal;
  for (size_t i = 0; i < count; i++) {
    if (!squares_to(t, item(list, i), in[0]))
      return "a root does not square to A";
    for (size_t j = 0; j < i && signs; j++)
      if (is_small_beside(difference(item(list, i), item(list, j)), 1e-6, item(list, i)))
        return "a root is listed twice";
  }
  if (signs && count != (size_t)fmin(ldexp(1, (int)signs), SOLUTIONS_MOST))
    return "the number of roots is wrong";
  if (signs && power_of(in[0], 0.5, &principal) &&
      !is_small_beside(difference(item(list, 0), principal), EQUATION_SLACK, principal))
    return "the first root is not the principal one";
  return NULL;
}

/* x a x + c x + x d = b */
typedef struct quadratic {
  wide a, b, c, d;
} quadratic;

static quadratic quadratic_of(const trial *t, const wide *in) {
  if (t->question.count == 2)
    return (quadratic){constant(1), times_double(-1, in[1]), in[0], in[0]};
  return (quadratic){in[0], in[1], in[2], in[t->question.count - 1]};
}

static wide left_side(const quadratic *e, wide x) {
  return sum(product(product(x, e->a), x), sum(product(e->c, x), product(x, e->d)));
}

static wide coefficient_of_kind(unsigned kind) {
  static const family choices[] = {WHOLE, FEW_TERMS, DENSE};
  return kind == 1 && !random_below(3) ? constant(1 + random_below(3))
                                       : families[choices[kind]].draw();
}

/* The equation is made from a solution, which a complete list must then hold. */
static void draw_equation(trial *t) {
  const unsigned kind = t->variant % 3, count = row_at(t->question.row).required_arguments;
  const wide x = coefficient_of_kind(kind), c = coefficient_of_kind(kind);
  const wide a = count == 2        ? constant(1)
                 : random_below(4) ? coefficient_of_kind(kind)
                                   : times_double(2, families[IDEMPOTENT].draw());
  const quadratic e = {a, constant(0), c, count == 4 ? coefficient_of_kind(kind) : c};
  add_numbers(t, count == 2 ? e.c : e.a, 1);
  add_numbers(t, times_double(count == 2 ? -1 : 1, left_side(&e, x)), 1);
  for (unsigned i = 2; i < count; i++)
    add_numbers(t, i == 2 ? e.c : e.d, 1);
  t->planted = argument_from(x, 1);
}

/* Whether no other solution is near the planted one. */
static bool is_planted_isolated(const trial *t, const quadratic *e) {
  const wide x = from_doubles(t->planted.values, t->planted.count);
  const wide matrix = sylvester_matrix(sum(product(x, e->a), e->c), sum(product(e->a, x), e->d));
  return rank_above(matrix, space.blades, multiple(1e-2, largest_of(matrix))) == space.blades;
}

static expected equation_means(const trial *t, const wide *in) {
  const quadratic e = quadratic_of(t, in);
  return verdict_only(!space.null && is_planted_isolated(t, &e) ? SOME : UNDECIDED);
}

static const char *equation_promise(const trial *t, const wide *in, wide list) {
  const quadratic e = quadratic_of(t, in);
  const wide planted = from_doubles(t->planted.values, t->planted.count);
  bool has_planted = false;
  for (size_t i = 0; i < items_in(list); i++) {
    const wide x = item(list, i), square = product(product(x, e.a), x);
    real terms = larger(larger(length_of(e.b), length_of(square)), multiple(1e-4, length_of(x)));
    if (is_translated()) /* the way back from the frame rounds a long solution once more */
      terms = larger(terms, multiple(4 * DBL_EPSILON * metric_now.condition / EQUATION_PROMISE,
                                     by(dot(x, x), length_of(e.a))));
    if (!is_within(length_of(difference(left_side(&e, x), e.b)), EQUATION_PROMISE, terms))
      return "a solution does not satisfy the equation";
    has_planted |= is_small_beside(difference(x, planted), EQUATION_SLACK, planted);
  }
  return has_planted || items_in(list) == SOLUTIONS_MOST || !is_planted_isolated(t, &e)
             ? NULL
             : "an isolated solution is missing";
}

static size_t commutator_rank(wide a, real least) {
  return rank_above(sylvester_matrix(a, times_double(-1, a)), space.blades, least);
}

/* A family's dimension is that of what commutes with X^2, less that of what commutes with X. It is
 * clear where a tight and a loose tolerance agree on it. */
static expected family_means(const trial *t, const wide *in) {
  (void)t;
  const wide x = brought_near(in[0]), square = product(x, x);
  size_t ranks[2][2];
  for (int loose = 0; loose < 2; loose++) {
    const double tolerance = loose ? 1e-5 : space.null || is_flat(x) ? NEGLIGIBLE : 1e-13;
    ranks[loose][0] = commutator_rank(x, multiple(tolerance, length_of(x)));
    ranks[loose][1] = commutator_rank(square, multiple(tolerance, dot(x, x)));
  }
  if (memcmp(ranks[0], ranks[1], sizeof *ranks) != 0)
    return verdict_only(UNDECIDED);
  return exactly(just(number((double)(ranks[0][0] - ranks[0][1]) / (double)space.parts)));
}

static wide count_of_items(const trial *t, const wide *in, wide list) {
  (void)t, (void)in;
  return just(number((double)items_in(list)));
}

static const char *family_promise(const trial *t, const wide *in, wide list) {
  (void)t;
  const wide square = product(in[0], in[0]);
  for (size_t i = 0; i < items_in(list); i++) {
    if (fabs(rounded(length_of(item(list, i))) - 1) > EQUATION_SLACK)
      return "a direction is not of length 1";
    if (!is_within(length_of(commutator(item(list, i), square)), EQUATION_PROMISE,
                   dot(in[0], in[0])))
      return "a direction does not commute with the square";
  }
  return NULL;
}

static void draw_bivector(trial *t) {
  static const family choices[] = {BIVECTOR, BIVECTOR, WHOLE, FEW_TERMS, FAR_GENERATOR};
  t->drawn[0] = choices[random_below(sizeof choices / sizeof *choices)];
  add_numbers(t, times_double(random_scale(), grades_kept(families[t->drawn[0]].draw(), 1 << 2)),
              1);
}

/* With at most one negative vector, a bivector in general position splits. */
static expected split_means(const trial *t, const wide *in) {
  (void)in;
  const bool has_split =
      !space.null &&
      (!space.negative || (t->drawn[0] == BIVECTOR && grade_of(space.negative) == 1));
  return verdict_only(has_split ? SOME : UNDECIDED);
}

static const char *split_promise(const trial *t, const wide *in, wide list) {
  (void)t;
  wide rest = in[0];
  real size = larger(length_of(list), length_of(in[0]));
  for (size_t i = 0; i < items_in(list); i++) {
    const wide part = item(list, i);
    if (grades_used(part) != 4 ||
        !is_within(length_of(wedge(part, part)), EQUATION_PROMISE, by(size, size)))
      return "a part is not a simple bivector";
    if (!is_within(length_of(commutator(part, in[0])), EQUATION_PROMISE, by(size, size)))
      return "a part does not commute with B";
    rest = difference(rest, part);
  }
  return is_within(length_of(rest), EQUATION_SLACK, size) ? NULL : "the parts do not add up to B";
}

const judge equation_judges[] = {
    {"roots", roots_means, .promise = roots_promise, .serves = has_no_null},
    {"quadratic", equation_means, draw_equation, equation_promise, .vectors_most = 5},
    {"riccati", equation_means, draw_equation, equation_promise, .vectors_most = 5},
    {"riccati_general", equation_means, draw_equation, equation_promise, .serves = has_no_null,
     .vectors_most = 5},
    {"family", family_means, .promise = family_promise, .view = count_of_items, .vectors_most = 5},
    {"split", split_means, draw_bivector, split_promise},
    {0}};
