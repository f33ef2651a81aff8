/* The shapes and the fitting of multivector.h. */
#include "api/public.h"
#include "geometry/shapes.h"

#include <stdlib.h>

static void add_coordinates(request *r, const double *x) {
  const ga_algebra algebra = r->call.algebra;
  next(r, x)->array =
      (ga_array){algebra_is_valid(algebra) ? model_of(algebra).d : 0, 1, false, (double *)x};
}

static ga_status make_flat(operation_id id, const double *point, const double *vector,
                           ga_algebra algebra, ga_mv *x, ga_error *error) {
  request r = begin(id, algebra, x);
  add_coordinates(&r, point);
  add_coordinates(&r, vector);
  return request_run(&r, error);
}

ga_status ga_line(const double *point, const double *direction, ga_algebra algebra, ga_mv *x,
                  ga_error *error) {
  return make_flat(OP_line, point, direction, algebra, x, error);
}

ga_status ga_plane(const double *point, const double *normal, ga_algebra algebra, ga_mv *x,
                   ga_error *error) {
  return make_flat(OP_plane, point, normal, algebra, x, error);
}

static ga_status make_round(request r, const double *centre, double radius, const double *normal,
                            ga_error *error) {
  add_coordinates(&r, centre);
  add_number(&r, radius);
  if (normal)
    add_coordinates(&r, normal);
  return request_run(&r, error);
}

ga_status ga_sphere(const double *centre, double radius, ga_algebra algebra, ga_mv *x,
                    ga_error *error) {
  return make_round(begin(OP_sphere, algebra, x), centre, radius, NULL, error);
}

ga_status ga_circle(const double *centre, double radius, const double *normal, ga_algebra algebra,
                    ga_mv *x, ga_error *error) {
  return make_round(begin(OP_circle, algebra, x), centre, radius, normal, error);
}

ga_status ga_shape(const ga_mv *a, ga_shape_description *shape, ga_error *error) {
  ga_array numbers = {0};
  request r = begin_with(OP_shape, a, shape ? &numbers : NULL);
  const ga_status status = request_run(&r, error);
  if (!status && shape)
    *shape = shape_description(numbers);
  free(numbers.values);
  return status;
}

BINARY(project, ga_mv *)

ga_status ga_null_text(const ga_mv *a, char **text, ga_error *error) {
  request r = begin_with(OP_text, a, text);
  add_number(&r, 1);
  return request_run(&r, error);
}

/* `second` is the second set of columns, if the operation has one. */
static ga_status over_columns(request r, size_t count, const double *first, const double *second,
                              const double *weights, ga_error *error) {
  r.dense = true;
  for (unsigned i = 0; i < required_count(r.call.operation); i++)
    next(&r, i ? second : first)->grid = (grid){1, count, (double *)(i ? second : first)};
  if (weights)
    next(&r, weights)->array = (ga_array){1, count, false, (double *)weights};
  return request_run(&r, error);
}

ga_status ga_fit(const ga_algebra *algebra, size_t count, const double *p, const double *q,
                 const double *weights, ga_mv *x, ga_error *error) {
  return over_columns(begin(OP_fit, algebra ? *algebra : (ga_algebra){0}, x), count,
                      algebra ? p : NULL, q, weights, error);
}

ga_status ga_weighted_mean(const ga_algebra *algebra, size_t count, const double *a,
                           const double *weights, ga_mv *x, ga_error *error) {
  return over_columns(begin(OP_mean, algebra ? *algebra : (ga_algebra){0}, x), count,
                      algebra ? a : NULL, NULL, weights, error);
}
