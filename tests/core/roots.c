/* Square roots and logarithms that are not principal, and rotors. */
#include "support.h"

enum { EVEN = 0x155, BIVECTOR = 4 };

static void expect_root_of_square(ga_mv x) {
  const ga_mv a = times(x, x), root = CALL(ga_sqrt, &a, GA_ANY_BRANCH);
  expect(gap(times(root, root), a) < 1e-10, "%s: the square of %.300s", name_of(x.algebra),
         show(x));
  if (has_only_grades(x, EVEN))
    expect(has_only_grades(root, EVEN), "%s: an even root of the square of %s", name_of(x.algebra),
           show(x));
  expect(gap(CALL(ga_sqrt, &a, GA_ANY_BRANCH), root) == 0, "the same root again");
  forget();
}

static void test_squares(ga_algebra algebra, int trials) {
  const size_t count = (size_t)1 << algebra.n;
  for (int trial = 0; trial < trials; trial++)
    expect_root_of_square(trial % 10 ? random_terms(algebra, 2 + below(3), 1 + below(3))
                                     : random_dense(algebra, 1));
  for (size_t k = 0; algebra.n <= 4 && k < 4 * count * count; k++) {
    const ga_mv x = scalar(algebra, 0);
    x.coefs[k / 4 % count] = k & 1 ? -1 : 1;
    x.coefs[k / 4 / count] = k & 2 ? -1 : 1;
    expect_root_of_square(x);
  }
  settle("roots of squares in %s", name_of(algebra));
}

/* Lists the roots, checks each, and returns how many there are. */
static size_t check_roots(ga_mv a, size_t most, double agreement, size_t *isolated_count) {
  ga_cursor *cursor = NULL;
  ga_mv roots[64];
  size_t count = *isolated_count = 0;
  bool found = expect(!ga_roots(&a, &cursor, &last_error), "roots of %s", show(a)), isolated;
  while (found && count < most &&
         expect(!ga_cursor_next(cursor, &found, &result, &isolated, &last_error), "next root of %s",
                show(a)) &&
         found) {
    roots[count] = kept(GA_OK);
    expect(gap(CALL(ga_mul, &roots[count], &roots[count]), a) < 1e-9, "%s: root %zu of %.200s",
           name_of(a.algebra), count, show(a));
    for (size_t i = 0; i < count; i++)
      expect(gap(roots[i], roots[count]) > 1e-6, "a repeated root of %s", show(a));
    if (isolated && a.algebra.n % 2 == 0 && !a.blades && has_only_grades(a, EVEN))
      expect(has_only_grades(roots[count], EVEN), "an isolated root of %s is exactly even",
             show(a));
    *isolated_count += isolated;
    count++;
  }
  ga_cursor_free(cursor);
  const ga_mv principal = CALL(ga_sqrt, &a, GA_PRINCIPAL);
  if (principal.coefs && count)
    expect(gap(roots[0], principal) < agreement, "the principal root of %s comes first", show(a));
  return count;
}

static size_t count_roots(ga_mv a, size_t most, size_t *isolated_count) {
  return check_roots(a, most, 1e-9, isolated_count);
}

static void test_lists(void) {
  size_t isolated;
  EACH_SIGNATURE(algebra, 6) {
    for (int trial = 0; trial < 12; trial++, forget()) {
      const ga_mv x = trial % 4 ? random_terms(algebra, 2 + below(3), 2) : random_dense(algebra, 1);
      const size_t count = count_roots(times(x, x), 16, &isolated);
      expect(count > 0 && (trial % 4 || isolated == count), "%s: the list for the square of %s",
             name_of(algebra), show(x));
    }
  }
  expect(count_roots(mv("e1", cl(2, 0, 0)), 64, &isolated) == 0, "no roots");
  expect(count_roots(mv("e1 + e12", cl(4, 1, 0)), 64, &isolated) == 2 && !isolated, "a nilpotent");
  expect(count_roots(mv("5 + 4e{7}", cl(30, 10, 0)), 64, &isolated) == 4 && isolated == 4,
         "in 40 dimensions");
  expect(count_roots(mv("-4", cl(30, 10, 0)), 64, &isolated) == 2 && isolated == 0,
         "a family in 40 dimensions");
  expect(count_roots(mv("-4", cl(31, 0, 0)), 64, &isolated) == 2 && isolated == 2,
         "the centre of Cl(31,0)");
  settle("lists of roots");
}

/* Eigenvalues that are nearly equal, or nearly negative, make single roots ill-conditioned. */
static void test_close_eigenvalues(void) {
  static const char *const shapes[][3] = {{"4,1", "e4", "e15"},
                                          {"1,2", "e123", "e2"},
                                          {"6,0", "e1235", "e12 + 2e15"},
                                          {"3,1", "0.7e123 + e4 / 1000", "e1"},
                                          {"3,2", "e14 - e235 / 1000", "e12"},
                                          {"1,3", "e12", "e3 - e4 + e24"}};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    for (int digits = 6; digits <= 12; digits++) {
      const ga_mv a = mv(format("%s + 1.3e-%d*(%s)", shapes[i][1], digits, shapes[i][2]),
                         algebra_named(shapes[i][0]));
      size_t isolated;
      const double condition = pow(10, digits); /* of the principal root, near the negative axis */
      const size_t count = check_roots(a, 64, 100 * condition * DBL_EPSILON, &isolated);
      expect((count > 0) == !STATUS(ga_sqrt, &a, GA_ANY_BRANCH), "the list for %s", show(a));
    }
  }
  settle("roots with close eigenvalues");
}

/* An invertible square has a root and a logarithm, whatever the signs of its eigenvalues. */
static void test_null_vectors(void) {
  static const char *const names[] = {"pga2",  "pga3",  "2,1,1", "0,3,1",
                                      "3,1,1", "2,0,2", "3,2,1", "2,2,2"};
  for (size_t i = 0; i < COUNT(names); i++) {
    const ga_algebra algebra = algebra_named(names[i]);
    for (unsigned trial = 0; trial < 60; trial++, forget()) {
      const ga_mv frame = mix(1, scalar(algebra, 1), 1, random_terms(algebra, 1, 1)),
                  shape = random_grade(algebra, 1 + trial % algebra.n, 1);
      const ga_mv x = trial % 2 ? shape : times(frame, shape), a = times(x, x);
      double rcond = 0;
      if (ga_rcond(&a, &rcond, &last_error) || rcond < 1e-3)
        continue;
      const ga_mv root = CALL(ga_sqrt, &a, GA_ANY_BRANCH), log = CALL(ga_log, &a, GA_ANY_BRANCH);
      expect(gap(times(root, root), a) < 1e-10 && gap(CALL(ga_exp, &log), a) < 1e-8,
             "the square of %s", show(x));
    }
    settle("invertible squares in %s", names[i]);
  }
  static const char *const singular[][2] = {
      {"-+0-", "-1 + e1 + e2 + e4 + e12 - e24 + e34 - e123 - e234"},
      {"0++0", "-1 + e0 - e1 + e3 - e01 - e02 + e03 + e13 + e23 - e012 + e023"},
      {"-+00", "e1 - e4 - e12 - e23 + e24 - e124 + e134 - e234 + e1234"}};
  for (size_t i = 0; i < COUNT(singular); i++)
    expect_root_of_square(mv(singular[i][1], algebra_named(singular[i][0])));
  const ga_mv vector = mv("1.6e0 - 0.4e1 + 0.7e2 + 0.3e3 + 0.4e4", cl(3, 1, 1));
  expect(gap(CALL(ga_exp, REF(CALL(ga_log, &vector, GA_ANY_BRANCH))), vector) < 1e-12,
         "the log of a vector");
  settle("singular squares and a vector, with null vectors");
}

static void expect_rotor(ga_mv rotor, double tolerance, const char *kind) {
  const ga_mv root = CALL(ga_sqrt, &rotor, GA_ANY_BRANCH),
              unit = times(root, CALL(ga_reverse, &root));
  const char *name = format("%s %s: %s", name_of(rotor.algebra), kind, show(rotor));
  /* Just off -1 a screw has a huge root, and rounding that root leaves this much. */
  tolerance += root.coefs ? 16 * DBL_EPSILON * largest(root) : 0;
  expect(gap(times(root, root), rotor) < tolerance && has_only_grades(root, EVEN), "root, %s",
         name);
  expect(gap(unit, scalar(rotor.algebra, 1)) < tolerance * fmax(1, pow(largest(root), 2)),
         "a rotor as root, %s", name);
  const ga_mv log = CALL(ga_log, &rotor, GA_ANY_BRANCH);
  expect(has_only_grades(log, BIVECTOR) || gap(rotor, scalar(rotor.algebra, 1)) == 0,
         "a bivector as log, %s", name);
  expect(gap(CALL(ga_exp, &log), rotor) < tolerance, "log, %s", name);
}

static void test_rotors(void) {
  static const char *const shapes[][2] = {{"3,0", "e12"},
                                          {"1,3", "e12 / 8"},
                                          {"4,0", "e12 + 0.3e34"},
                                          {"4,0", "e12 + e34"},
                                          {"5,0", "e12 - e45"},
                                          {"3,1", "e12 + e34 / 16"},
                                          {"2,2", "e12 + e34"},
                                          {"4,1", "e14 + e15"},
                                          {"4,1", "e23 + e14 + e15"},
                                          {"4,1", "e12 + e45 / 16"},
                                          {"3,2", "e12 + 0.5e45"},
                                          {"pga3", "e01"},
                                          {"pga3", "e23 + 2e01"},
                                          {"pga3", "e12 + e01"},
                                          {"pga2", "e12 + 3e01"},
                                          {"4,0,1", "e12 + e34 + e01"}};
  const double pi = acos(-1),
               sizes[] = {1e-9, 1e-3, 0.7, pi / 2, 2, pi - 1e-3, pi - 1e-7, pi - 1e-11, pi, 5, 30};
  for (size_t i = 0; i < COUNT(shapes); i++) {
    const ga_algebra algebra = algebra_named(shapes[i][0]);
    for (size_t k = 0; k < 2 * COUNT(sizes); k++) {
      const ga_mv frame = CALL(ga_exp, REF(random_grade(algebra, 2, k % 2 * 0.4))),
                  shape = mv(shapes[i][1], algebra);
      const ga_mv b =
          CALL(ga_grade, REF(CALL(ga_apply, &frame, REF(mix(sizes[k / 2], shape, 0, shape)))),
               (unsigned[]){2}, 1);
      const ga_mv rotor = CALL(ga_exp, &b);
      expect_rotor(rotor, 1e-10, format("%s times %.12g", shapes[i][1], sizes[k / 2]));
      if (k < 6)
        expect(gap(CALL(ga_log, &rotor, GA_ANY_BRANCH), b) < 1e-12, "the log of the exp of %s",
               show(b));
    }
    settle("rotors exp(t (%s)) in %s", shapes[i][1], shapes[i][0]);
  }
  static const char *const negated[][2] = {{"3,0", "-1"},
                                           {"4,1", "-1"},
                                           {"1,3", "-1"},
                                           {"pga3", "-1 + 0.3e01 - 0.4e02 + e03"},
                                           {"4,1", "-1 + 3(e14 + e15) - (e24 + e25)"},
                                           {"4,0", "e1234"},
                                           {"3,1", "-1.25 + 0.75e14"},
                                           {"pga3", "-1 + 1e+9*e02"}};
  for (size_t i = 0; i < COUNT(negated); i++)
    expect_rotor(mv(negated[i][1], algebra_named(negated[i][0])), 1e-12, "negated");
  for (int digits = 2; digits <= 6; digits++) {
    const ga_algebra cga = cl(4, 1, 0);
    const char *shift = format("1e+%d*(e14 + e15)", digits);
    const ga_mv screw = mv(format("0.7e23 + %s", shift), cga),
                motor =
                    times(CALL(ga_exp, REF(mv("0.7e23", cga))), mv(format("1 + %s", shift), cga));
    expect(gap(CALL(ga_exp, &screw), motor) < 1e-14 &&
               gap(CALL(ga_log, &motor, GA_ANY_BRANCH), screw) < 1e-13,
           "a screw along %s", shift);
    const ga_mv skewed =
        mv(format("0.7e23 - 0.2e12 + 0.4e13 + 1e+%d*(e1 + 0.3e2 - 1.1e3)(e4 + e5)", digits), cga);
    expect(gap(CALL(ga_log, REF(CALL(ga_exp, &skewed)), GA_ANY_BRANCH), skewed) < 1e-13,
           "a screw on a skew axis, 1e+%d long", digits);
  }
  const ga_mv boost = mv("30e14", cl(3, 1, 0));
  expect(gap(CALL(ga_log, REF(CALL(ga_exp, &boost)), GA_ANY_BRANCH), boost) < 1e-14,
         "a boost of rapidity 30");
  settle("negated rotors");
}

static void test_verdicts(void) {
  static const char *const none[][3] = {
      {"3,0", "e1 + e12", "none exists"}, {"2,0", "-1 + e1 + e12", "none exists"},
      {"2,1", "e1", "none exists"},       {"1,0,1", "-1 + e0", "none exists"},
      {"0,0,1", "e0", "none found"},      {"pga3", "e0", "none found"}};
  for (size_t i = 0; i < COUNT(none); i++) {
    const ga_mv a = mv(none[i][1], algebra_named(none[i][0]));
    expect(STATUS(ga_sqrt, &a, GA_ANY_BRANCH) == GA_NOROOT &&
               strstr(last_error.message, none[i][2]),
           "no root of %s", none[i][1]);
    expect(STATUS(ga_log, &a, GA_ANY_BRANCH) == GA_NOLOG, "no log of %s", none[i][1]);
  }
  static const char *const some[][2] = {{"3,0", "3e1 + 4e2"},
                                        {"4,1", "e1 + e12"},
                                        {"0,0,4", "e0123"},
                                        {"0,1,3", "2e012"},
                                        {"pga3", "8e01"},
                                        {"pga3", "8e+200*e01"},
                                        {"0,0,4", "1e+200*e0123"},
                                        {"20,10,2", "e{0,1,20,21}"},
                                        {"2,2", "-1 + e1 + e3"},
                                        {"4,0", "-2 + e1 + 0.5e1234"},
                                        {"32,32", "-3 + e{1,40} + 2e{2,17,33}"},
                                        {"40,0", "e{1} + e{1,2}"},
                                        {"pga3", "e1 + e0"},
                                        {"12,0", "e1+e2+e3+e4+e5+e6+e7+e8+e9+e10+e11+e{12}"}};
  for (size_t i = 0; i < COUNT(some); i++) {
    const ga_mv a = mv(some[i][1], algebra_named(some[i][0])), x = CALL(ga_sqrt, &a, GA_ANY_BRANCH);
    expect(gap(CALL(ga_mul, &x, &x), a) < 1e-13, "a root of %s", some[i][1]);
    expect(STATUS(ga_sqrt, &a, GA_PRINCIPAL) == GA_NOROOT &&
               STATUS(ga_log, &a, GA_PRINCIPAL) == GA_NOLOG,
           "nothing principal for %s", some[i][1]);
  }
  const ga_mv idempotent = mv("(1 + e1)(1 + e24)/4", cl(3, 1, 0));
  expect(gap(CALL(ga_sqrt, &idempotent, GA_PRINCIPAL), idempotent) < 1e-14,
         "an idempotent is its own root");
  settle("which roots exist");
}

int main(void) {
  EACH_SIGNATURE(algebra, 6) {
    test_squares(algebra, 400);
  }
  test_lists();
  test_close_eigenvalues();
  test_null_vectors();
  test_rotors();
  test_verdicts();
  return finish();
}
