/* The decompositions of multivector.h. */
#include "api/public.h"

#define TWO_RESULTS(name, first, second)                                                           \
  ga_status ga_##name(const ga_mv *a, first x, second y, ga_error *error) {                        \
    request r = begin_with(OP_##name, a, x);                                                       \
    r.out[1] = y;                                                                                  \
    return request_run(&r, error);                                                                 \
  }

TWO_RESULTS(diagonalize, ga_mv *, ga_mv *)
TWO_RESULTS(polar, ga_mv *, ga_mv *)
TWO_RESULTS(projectors, ga_list *, ga_array *)

ga_status ga_svd(const ga_mv *a, ga_mv *u, ga_mv *s, ga_mv *v, ga_error *error) {
  request r = begin_with(OP_svd, a, u);
  r.out[1] = s;
  r.out[2] = v;
  return request_run(&r, error);
}

ga_status ga_funm(const ga_mv *a, const ga_function *f, ga_mv *x, ga_error *error) {
  request r = begin_with(OP_funm, a, x);
  next(&r, f && f->evaluate ? f : NULL)->function = f ? *f : (ga_function){0};
  return request_run(&r, error);
}
