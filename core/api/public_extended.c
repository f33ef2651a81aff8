/* The functions of multivector.h for metrics and complex coefficients. */
#include "api/public.h"

#include <stdlib.h>

void ga_algebra_free(ga_algebra *algebra) {
  if (!algebra)
    return;
  free((void *)algebra_metric(*algebra));
  *algebra = (ga_algebra){0};
}

static void complexify(work *w, void *context) {
  ga_algebra *algebra = context;
  algebra_require_valid(w, *algebra);
  *algebra = complex_algebra(w, *algebra);
}

ga_status ga_algebra_complexify(ga_algebra *algebra, ga_error *error) {
  return algebra ? run_protected(complexify, algebra, error)
                 : report(error, GA_TYPE, "an argument is NULL");
}

bool ga_algebra_is_complex(ga_algebra algebra) {
  return algebra_is_complex(algebra);
}

ga_status ga_algebra_name(const ga_mv *a, char **name, ga_error *error) {
  request r = begin_with(OP_algebra, a, name);
  return request_run(&r, error);
}

ga_status ga_frame(ga_algebra algebra, ga_array *map, char **diagonal, ga_error *error) {
  request r = begin(OP_frame, algebra, map);
  r.out[1] = diagonal;
  return request_run(&r, error);
}

static ga_status run_for_pairs(request r, ga_error *error) {
  r.wants_pairs = true;
  return request_run(&r, error);
}

ga_status ga_complex_coef(const ga_mv *a, const char *name, double coef[2], ga_error *error) {
  request r = begin_with(OP_coef, a, coef);
  add_text(&r, name);
  return run_for_pairs(r, error);
}

ga_status ga_complex_det(const ga_mv *a, double det[2], ga_error *error) {
  return run_for_pairs(begin_with(OP_det, a, det), error);
}

ga_status ga_complex_logdet(const ga_mv *a, double *log_abs, double sign[2], ga_error *error) {
  request r = begin_with(OP_logdet, a, log_abs);
  r.out[1] = sign;
  return run_for_pairs(r, error);
}

ga_status ga_complex_scalar_product(const ga_mv *a, const ga_mv *b, double product[2],
                                    ga_error *error) {
  request r = begin_with(OP_scalar_product, a, product);
  add_multivector(&r, b);
  return run_for_pairs(r, error);
}

UNARY(real, ga_mv *)
UNARY(imag, ga_mv *)
