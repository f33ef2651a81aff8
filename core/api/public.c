/* The functions of multivector.h on numbers. */
#include "api/public.h"

#include <stdlib.h>

const char *ga_version(void) {
  return GA_VERSION;
}

const char *ga_kernel(void) {
  return simd()->name;
}

const char *ga_identifier(ga_status status) {
  static const char *const names[] = {
      "",           "ga:singular", "ga:noroot", "ga:nolog",       "ga:noconvergence", "ga:overflow",
      "ga:algebra", "ga:size",     "ga:type",   "ga:nonfinite",   "ga:parse",         "ga:blob",
      "ga:option",  "ga:limit",    "ga:memory", "ga:interrupted", "ga:notversor"};
  return (size_t)status < COUNT_OF(names) ? names[status] : "";
}

void ga_free(void *result) {
  free(result);
}

void ga_mv_free(ga_mv *result) {
  if (!result)
    return;
  free(result->coefs);
  *result = (ga_mv){0};
}

// clang-format off
UNARY_WITH_BATCH(adj, ga_mv *)
UNARY_WITH_BATCH(pinv, ga_mv *)
UNARY_WITH_BATCH(exp, ga_mv *)
UNARY_WITH_BATCH(normalize, ga_mv *)
UNARY_WITH_BATCH(sin, ga_mv *)
UNARY_WITH_BATCH(cos, ga_mv *)
UNARY_WITH_BATCH(tan, ga_mv *)
UNARY_WITH_BATCH(sinh, ga_mv *)
UNARY_WITH_BATCH(cosh, ga_mv *)
UNARY_WITH_BATCH(tanh, ga_mv *)
UNARY_WITH_BATCH(asin, ga_mv *)
UNARY_WITH_BATCH(acos, ga_mv *)
UNARY_WITH_BATCH(atan, ga_mv *)
UNARY_WITH_BATCH(asinh, ga_mv *)
UNARY_WITH_BATCH(acosh, ga_mv *)
UNARY_WITH_BATCH(atanh, ga_mv *)
UNARY_WITH_BATCH(polarity, ga_mv *)
UNARY_WITH_BATCH(reverse, ga_mv *)
UNARY_WITH_BATCH(involute, ga_mv *)
UNARY_WITH_BATCH(conjugate, ga_mv *)
UNARY_WITH_BATCH(hermitian, ga_mv *)
UNARY_WITH_BATCH(dual, ga_mv *)
UNARY_WITH_BATCH(undual, ga_mv *)
UNARY_WITH_BATCH(det, double *)
UNARY_WITH_BATCH(rcond, double *)
UNARY_WITH_BATCH(norm, double *)
UNARY_WITH_BATCH(abs, double *)
UNARY(family, ga_list *)
UNARY(eig, ga_array *)
UNARY(text, char **)
UNARY(json, char **)
BINARY_WITH_BATCH(add, ga_mv *)
BINARY_WITH_BATCH(sub, ga_mv *)
BINARY_WITH_BATCH(mul, ga_mv *)
BINARY_WITH_BATCH(outer, ga_mv *)
BINARY_WITH_BATCH(lcontract, ga_mv *)
BINARY_WITH_BATCH(rcontract, ga_mv *)
BINARY_WITH_BATCH(inner, ga_mv *)
BINARY_WITH_BATCH(regressive, ga_mv *)
BINARY_WITH_BATCH(commutator, ga_mv *)
BINARY_WITH_BATCH(apply, ga_mv *)
BINARY_WITH_BATCH(ldiv, ga_mv *)
BINARY_WITH_BATCH(rdiv, ga_mv *)
BINARY_WITH_BATCH(scalar_product, double *)
BINARY_WITH_BATCH(distance, double *)
WITH(inv, ga_inv_method, add_number, ga_mv *) BATCH_OF_ONE_OPERAND(inv)
WITH(sqrt, ga_branch, add_number, ga_mv *) BATCH_OF_ONE_OPERAND(sqrt)
WITH(log, ga_branch, add_number, ga_mv *) BATCH_OF_ONE_OPERAND(log)
WITH(pow, double, add_number, ga_mv *) BATCH_OF_TWO_OPERANDS(pow)
WITH(resolvent, double, add_number, ga_mv *) BATCH_OF_TWO_OPERANDS(resolvent)
WITH(charpoly, ga_degree, add_number, ga_array *) BATCH_OF_ONE_OPERAND(charpoly)
WITH(matrix, ga_matrix_form, add_number, ga_array *)
WITH(coef, const char *, add_text, double *)
WITH(round, int, add_number, ga_mv *)
WITH(outermorphism, const ga_array *, add_array, ga_mv *)

ga_status ga_dense(const ga_mv *a, ga_mv *x, ga_error *error) {
  // clang-format on
  request r = begin_with(OP_parse, a, x);
  r.dense = true;
  return request_run(&r, error);
}

ga_status ga_to_blob(const ga_mv *a, unsigned char **blob, size_t *size, ga_error *error) {
  slice bytes;
  request r = begin_with(OP_to_blob, a, blob && size ? &bytes : NULL);
  const ga_status status = request_run(&r, error);
  if (!status && blob && size) {
    *blob = (unsigned char *)r.call.out[0].text.start;
    *size = r.call.out[0].text.length;
  }
  return status;
}

ga_status ga_from_blob(const void *blob, size_t size, ga_mv *x, ga_error *error) {
  request r = begin(OP_from_blob, (ga_algebra){0}, x);
  next(&r, blob)->text = (slice){blob, size};
  return request_run(&r, error);
}

ga_status ga_reorder(const ga_mv *a, ga_order from, ga_order to, ga_mv *x, ga_error *error) {
  request r = begin_with(OP_reorder, a, x);
  add_number(&r, from);
  add_number(&r, to);
  return request_run(&r, error);
}

ga_status ga_blades(ga_algebra algebra, ga_strings *names, ga_error *error) {
  request r = begin(OP_blades, algebra, names);
  return request_run(&r, error);
}

ga_status ga_representation(ga_algebra algebra, char **json, ga_error *error) {
  request r = begin(OP_representation, algebra, json);
  return request_run(&r, error);
}

ga_status ga_sylvester(const ga_mv *a, const ga_mv *b, const ga_mv *c, ga_mv *x, ga_error *error) {
  request r = begin_with(OP_sylvester, a, x);
  add_multivector(&r, b);
  add_multivector(&r, c);
  return request_run(&r, error);
}

ga_status ga_refine(const ga_mv *a, const ga_mv *guess, unsigned most_steps, ga_mv *x,
                    unsigned *steps, ga_error *error) {
  request r = begin_with(OP_refine, a, x);
  add_multivector(&r, guess);
  if (most_steps)
    add_number(&r, most_steps);
  const ga_status status = request_run(&r, error);
  if (!status && steps)
    *steps = (unsigned)r.call.out[1].number;
  return status;
}

ga_status ga_series_inv(const ga_list *series, size_t terms, ga_list *x, ga_error *error) {
  const ga_mv *first = series && series->count ? series->items : NULL;
  request r = begin_with(OP_series_inv, first, x);
  r.call.in[0].list = first ? *series : (ga_list){0};
  add_number(&r, (double)terms);
  return request_run(&r, error);
}

ga_status ga_faddeev(const ga_mv *a, ga_degree degree, ga_array *poly, ga_list *steps,
                     ga_error *error) {
  request r = begin_with(OP_faddeev, a, poly);
  r.out[1] = steps;
  add_number(&r, degree);
  return request_run(&r, error);
}

ga_status ga_minpoly(const ga_mv *a, double tolerance, ga_array *poly, ga_error *error) {
  request r = begin_with(OP_minpoly, a, poly);
  if (!(tolerance < 0))
    add_number(&r, tolerance);
  return request_run(&r, error);
}

static ga_status run_rank_request(operation_id id, const ga_mv *a, double tolerance, size_t *rank,
                                  ga_error *error) {
  double number = 0;
  request r = begin_with(id, a, rank ? &number : NULL);
  if (!(tolerance < 0))
    add_number(&r, tolerance);
  const ga_status status = request_run(&r, error);
  if (!status && rank)
    *rank = (size_t)number;
  return status;
}

ga_status ga_rank(const ga_mv *a, double tolerance, size_t *rank, ga_error *error) {
  return run_rank_request(OP_rank, a, tolerance, rank, error);
}

ga_status ga_matrix_rank(const ga_mv *a, double tolerance, size_t *rank, ga_error *error) {
  return run_rank_request(OP_matrix_rank, a, tolerance, rank, error);
}

ga_status ga_logdet(const ga_mv *a, double *log_abs, double *sign, ga_error *error) {
  request r = begin_with(OP_logdet, a, log_abs);
  r.out[1] = sign;
  return request_run(&r, error);
}

ga_status ga_from_matrix(const ga_array *matrix, ga_algebra algebra, ga_matrix_form form, ga_mv *x,
                         ga_error *error) {
  request r = begin(OP_from_matrix, algebra, x);
  add_array(&r, matrix);
  add_number(&r, form);
  return request_run(&r, error);
}

static ga_status with_grades(operation_id id, const ga_mv *a, const unsigned *grades, size_t count,
                             ga_mv *x, ga_error *error) {
  double listed[LIMIT_VECTORS + 1];
  request r = begin_with(id, a, x);
  for (size_t k = 0; k <= LIMIT_VECTORS; k++)
    listed[k] = LIMIT_VECTORS + 1; /* no blade has this grade */
  for (size_t i = 0; grades && i < count; i++)
    if (grades[i] <= LIMIT_VECTORS)
      listed[grades[i]] = grades[i];
  next(&r, count ? (const void *)grades : listed)->array =
      (ga_array){1, COUNT_OF(listed), false, listed};
  return request_run(&r, error);
}

ga_status ga_grade(const ga_mv *a, const unsigned *grades, size_t count, ga_mv *x,
                   ga_error *error) {
  return with_grades(OP_grade, a, grades, count, x, error);
}

ga_status ga_negate_grades(const ga_mv *a, const unsigned *grades, size_t count, ga_mv *x,
                           ga_error *error) {
  return with_grades(OP_negate_grades, a, grades, count, x, error);
}

static ga_status on_grids(operation_id id, const ga_algebra *algebra, grid a, grid b, double *x,
                          ga_error *error) {
  grid found;
  request r = begin(id, algebra ? *algebra : (ga_algebra){0}, x ? &found : NULL);
  r.has_null = !algebra;
  r.room = x;
  next(&r, a.coefs)->grid = a;
  next(&r, b.coefs)->grid = b;
  return request_run(&r, error);
}

ga_status ga_matmul(const ga_algebra *algebra, size_t rows, size_t inner, size_t columns,
                    const double *a, const double *b, double *x, ga_error *error) {
  return on_grids(OP_matmul, algebra, (grid){rows, inner, (double *)a},
                  (grid){inner, columns, (double *)b}, x, error);
}

ga_status ga_linsolve(const ga_algebra *algebra, size_t size, size_t columns, const double *a,
                      const double *b, double *x, ga_error *error) {
  return on_grids(OP_linsolve, algebra, (grid){size, size, (double *)a},
                  (grid){size, columns, (double *)b}, x, error);
}
