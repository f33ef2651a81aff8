/* The functions of multivector.h for versors and geometry. */
#include "api/public.h"
#include "api/trajectory.h"

#include <stdlib.h>
#include <string.h>

#define FROM_ARRAY(name)                                                                           \
  ga_status ga_##name(const ga_array *a, ga_algebra algebra, ga_mv *x, ga_error *error) {          \
    request r = begin(OP_##name, algebra, x);                                                      \
    add_array(&r, a);                                                                              \
    return request_run(&r, error);                                                                 \
  }

// clang-format off
UNARY_WITH_BATCH(nearest_versor, ga_mv *)
UNARY_WITH_BATCH(angle, double *)
UNARY_WITH_BATCH(coordinates, ga_array *)
UNARY_WITH_BATCH(to_pose, ga_array *)
UNARY(split, ga_list *)
BINARY_WITH_BATCH(sandwich, ga_mv *)
BINARY_WITH_BATCH(between, ga_mv *)
WITH(to_transform, bool, add_number, ga_array *)
WITH(move, const ga_array *, add_array, ga_array *) BATCH_OF_TWO_OPERANDS(move)
FROM_ARRAY(vector) BATCH_OF_ONE_OPERAND(vector)
FROM_ARRAY(point) BATCH_OF_ONE_OPERAND(point)
FROM_ARRAY(from_pose) BATCH_OF_ONE_OPERAND(from_pose)
FROM_ARRAY(from_transform)

ga_status ga_interpolate(const ga_mv *a, const ga_mv *b, double t, ga_mv *x, ga_error *error) {
  // clang-format on
  request r = begin_with(OP_interpolate, a, x);
  add_multivector(&r, b);
  add_number(&r, t);
  return request_run(&r, error);
}

ga_status ga_mean(const ga_algebra *algebra, size_t count, const double *a, ga_mv *x,
                  ga_error *error) {
  return ga_weighted_mean(algebra, count, a, NULL, x, error);
}

typedef struct pose_request {
  call call;
  ga_array motors, times;
} pose_request;

static void read_poses(work *w, void *context) {
  pose_request *r = context;
  check_given(w, &r->call);
  call_run(w, &r->call);
  const trajectory t = read_trajectory(w, &r->call);
  r->motors = export_room(w, blade_bit(t.algebra.n), t.count);
  r->times = export_room(w, 1, t.count);
  write_motors(w, t, r->motors.values);
  if (t.count)
    memcpy(r->times.values, t.times, t.count * sizeof *t.times);
}

ga_status ga_parse_poses(const char *text, size_t size, ga_algebra algebra, const char *columns,
                         ga_array *motors, ga_array *times, ga_error *error) {
  if (!text || !motors)
    return report(error, GA_TYPE, "an argument is NULL");
  pose_request r = {
      .call = {.operation = &operations[OP_parse_poses],
               .algebra = algebra,
               .count = 2,
               .in = {{.text = {text, size}}, {.text = slice_of(columns ? columns : "")}}}};
  const ga_status status = run_protected(read_poses, &r, error);
  if (status)
    free(r.motors.values);
  else
    *motors = r.motors;
  if (status || !times)
    free(r.times.values);
  else
    *times = r.times;
  return status;
}
