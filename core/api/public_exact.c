/* The exact functions of multivector.h. */
#include "api/public.h"

#define FROM_TEXT(name, result)                                                                    \
  ga_status ga_##name(const char *a, ga_algebra algebra, result out, ga_error *error) {            \
    request r = begin(OP_##name, algebra, out);                                                    \
    add_text(&r, a);                                                                               \
    return request_run(&r, error);                                                                 \
  }

// clang-format off
FROM_TEXT(exact_inv, char **) FROM_TEXT(exact_adj, char **) FROM_TEXT(exact_det, char **)
FROM_TEXT(exact, char **) FROM_TEXT(exact_exp, char **) FROM_TEXT(exact_roots, ga_strings *)
FROM_TEXT(exact_rank, char **) FROM_TEXT(exact_minpoly, ga_strings *)

ga_status ga_exact_mul(const char *a, const char *b, ga_algebra algebra, char **x,
                       ga_error *error) {
  // clang-format on
  request r = begin(OP_exact_mul, algebra, x);
  add_text(&r, a);
  add_text(&r, b);
  return request_run(&r, error);
}

ga_status ga_exact_charpoly(const char *a, ga_algebra algebra, ga_degree degree, ga_strings *poly,
                            ga_error *error) {
  request r = begin(OP_exact_charpoly, algebra, poly);
  add_text(&r, a);
  add_number(&r, degree);
  return request_run(&r, error);
}

ga_status ga_inv_mod(const char *a, const char *modulus, unsigned power, ga_algebra algebra,
                     char **x, ga_error *error) {
  request r = begin(OP_inv_mod, algebra, x);
  add_text(&r, a);
  add_text(&r, modulus);
  add_number(&r, power);
  return request_run(&r, error);
}

ga_status ga_sqrt_formula(const char *a, ga_algebra algebra, ga_strings *roots,
                          ga_strings *conditions, ga_error *error) {
  request r = begin(OP_sqrt_formula, algebra, roots);
  r.out[1] = conditions;
  add_text(&r, a);
  return request_run(&r, error);
}

ga_status ga_exact_faddeev(const char *a, ga_algebra algebra, ga_degree degree, ga_strings *poly,
                           ga_strings *steps, ga_error *error) {
  request r = begin(OP_exact_faddeev, algebra, poly);
  r.out[1] = steps;
  add_text(&r, a);
  add_number(&r, degree);
  return request_run(&r, error);
}

ga_status ga_exact_series_inv(const ga_strings *series, size_t terms, ga_algebra algebra,
                              ga_strings *x, long *lowest_power, ga_error *error) {
  request r = begin(OP_exact_series_inv, algebra, x);
  const ga_strings given = next(&r, series)->strings = series ? *series : (ga_strings){0};
  for (size_t i = 0; i < given.count && !r.has_null; i++)
    r.has_null = !given.items || !given.items[i];
  add_number(&r, (double)terms);
  const ga_status status = request_run(&r, error);
  if (!status && lowest_power)
    *lowest_power = (long)r.call.out[1].number;
  return status;
}

ga_status ga_exact_eig(const char *a, ga_algebra algebra, ga_strings *re, ga_strings *im,
                       ga_error *error) {
  request r = begin(OP_exact_eig, algebra, re);
  r.out[1] = im;
  add_text(&r, a);
  return request_run(&r, error);
}

ga_status ga_exact_matrix(const char *a, ga_algebra algebra, ga_matrix_form form, ga_strings *re,
                          ga_strings *im, ga_error *error) {
  request r = begin(OP_exact_matrix, algebra, re);
  r.out[1] = im;
  add_text(&r, a);
  add_number(&r, form);
  return request_run(&r, error);
}

ga_status ga_evaluate(const char *a, ga_algebra algebra, const ga_symbols *values, ga_mv *x,
                      ga_error *error) {
  request r = begin(OP_evaluate, algebra, x);
  add_text(&r, a);
  const ga_symbols given = next(&r, &r)->symbols = values ? *values : (ga_symbols){0};
  for (size_t i = 0; i < given.count && !r.has_null; i++)
    r.has_null = !given.names || !given.values || !given.names[i];
  return request_run(&r, error);
}
