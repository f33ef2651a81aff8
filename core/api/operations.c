/* The table of operations, and the bodies that are too long for a row of it. */
#include "api/operations.h"
#include "exact/exact.h"

#include <math.h>

#define IN(index) (c->in[index])
#define OUT (c->out[0])
#define A IN(0).mv
#define B IN(1).mv
#define X OUT.mv
#define OPTION(type) ((type)IN(1).number)
#define TEXT(string) (OUT.text = slice_of(string))
#define EXACT(question) exact_answer(w, question, IN(0).text, c->algebra, OPTION(ga_degree))
#define DEGREES "default span full"
#define BRANCHES "any principal"
#define FORMS "smallest regular"

static void run_adj(work *w, call *c) {
  if (!whole_answer(w, OP_adj, A, GA_DEGREE_DEFAULT, &OUT))
    X = adjugate(w, A);
}

static void run_charpoly(work *w, call *c) {
  if (!whole_answer(w, OP_charpoly, A, OPTION(ga_degree), &OUT))
    OUT.array = characteristic_polynomial(w, A, OPTION(ga_degree));
}

static void run_det(work *w, call *c) {
  if (!whole_answer(w, OP_det, A, GA_DEGREE_DEFAULT, &OUT))
    OUT.number = determinant(w, A);
}

/* Negative asks for the default. */
static double tolerance_of(work *w, const call *c) {
  if (c->count > 1 && IN(1).number < 0)
    work_fail(w, GA_OPTION, "the tolerance must not be negative");
  return c->count > 1 ? IN(1).number : -1;
}

static void run_minpoly(work *w, call *c) {
  if (c->count > 1 || !whole_answer(w, OP_minpoly, A, GA_DEGREE_DEFAULT, &OUT))
    OUT.array = minimal_polynomial(w, A, tolerance_of(w, c));
}

static void run_rank(work *w, call *c) {
  value exact; /* huge doubles are all whole, but their rounding is not meant */
  const bool is_exact = c->count == 1 && mv_largest(A) < 0x1p53 &&
                        whole_answer(w, OP_minpoly, A, GA_DEGREE_DEFAULT, &exact);
  OUT.number =
      (double)(is_exact ? exact.array.columns - 1 : minimal_degree(w, A, tolerance_of(w, c)));
}

static void run_coef(work *w, call *c) {
  bool negative;
  const double coef = mv_coef(A, read_blade_name(w, IN(1).text, c->algebra, &negative));
  OUT.number = negative ? 0 - coef : coef;
}

static void run_from_blob(work *w, call *c) {
  X = blob_read(w, IN(0).text);
  c->algebra = X.algebra;
  c->out[1].text = slice_of(text_format(w, "%s", algebra_name_of(c->algebra).text));
}

static void run_json(work *w, call *c) {
  const ga_mv dense = mv_dense(w, A);
  buffer json = buffer_new(w);
  write_json_numbers(&json, dense.coefs, dense.count);
  OUT.text = buffer_slice(&json);
}

static void run_refine(work *w, call *c) {
  unsigned steps = 0;
  const double most = fmin(IN(2).number, NEWTON_STEPS_MOST);
  X = c->count > 2 && most == 0 ? B : newton_inverse(w, A, B, (unsigned)most, &steps);
  c->out[1].number = steps;
}

static void run_resolvent(work *w, call *c) {
  if (!try_inverse(w, mv_plus(w, mv_scale(w, A, -1), IN(1).number), &X))
    fail_singular(w, "t - A");
}

static void run_series_inv(work *w, call *c) {
  if (!IN(0).list.count)
    work_fail(w, GA_SIZE, "the series has no terms");
  work_require_within(w, IN(1).number, LIMIT_SERIES_TERMS, "the terms of the series");
  OUT.list = series_inverse(w, IN(0).list, (size_t)IN(1).number);
}

static void run_sylvester(work *w, call *c) {
  if (!try_sylvester(w, A, B, IN(2).mv, &X))
    work_fail(w, GA_SINGULAR,
              "the equation is singular: an eigenvalue of A is the opposite of one of B");
}

static const grade_set *grades_of(work *w, ga_array list) {
  grade_set *grades = ZEROS(w, grade_set, 1);
  for (size_t i = 0; i < list.rows * list.columns; i++) {
    const double grade = list.values[i];
    if (!(grade >= 0 && grade == floor(grade) && isfinite(grade)))
      work_fail(w, GA_OPTION, "a grade must be a whole number, 0 or more");
    if (grade <= LIMIT_VECTORS)
      grades->has[(unsigned)grade] = true;
  }
  return grades;
}

#define OPERATION(name, hosts, parameters, results, options, kernel, ...)                          \
  static void body_##name(work *w, call *c) {                                                      \
    (void)w;                                                                                       \
    __VA_ARGS__;                                                                                   \
  }
#include "api/operations.def"
#undef OPERATION

const operation operations[OPERATION_COUNT] = {
#define OPERATION(name, hosts, parameters, results, options, kernel, ...)                          \
  {"ga_" #name, hosts, parameters, results, options, kernel, body_##name},
#include "api/operations.def"
};
