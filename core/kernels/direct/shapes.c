/* Straight-line code for each operation on each shape of shapes.h, from one source. */
#include "kernels/direct/shapes.h"

/* The blades of plan.motor, in each model. */
static const uint8_t motor_parts[][8] = {[VECTOR_MODEL] = {0, 6, 5, 3},
                                         [PROJECTIVE_MODEL] = {0, 12, 10, 6, 15, 3, 5, 9},
                                         [CONFORMAL_MODEL] = {0, 6, 5, 3, 15, 9, 10, 12}};

GA_INLINE motor motor_of(const vec *coefs, model_kind space) {
  motor m;
  UNROLL
  for (int i = 0; i < 4; i++) {
    m.q[i] = motor_signed(coefs[motor_parts[space][i]], i);
    m.d[i] =
        space == VECTOR_MODEL ? splat(0) : motor_signed(coefs[motor_parts[space][4 + i]], 4 + i);
  }
  return m;
}

GA_INLINE void put_parts(vec *coefs, const motor *m, model_kind space) {
  UNROLL
  for (int i = 0; i < 4; i++) {
    coefs[motor_parts[space][i]] = motor_signed(m->q[i], i);
    if (space != VECTOR_MODEL)
      coefs[motor_parts[space][4 + i]] = motor_signed(m->d[i], 4 + i);
  }
}

/* The terms of products.c, in its order. A conformal product is made in the flat subalgebra. */
GA_INLINE void even_product(vec *x, const vec *a, const vec *b, model_kind space) {
  static const uint8_t even[8] = {0, 3, 5, 6, 9, 10, 12, 15};
  const int count = space == VECTOR_MODEL ? 4 : 8;
  const unsigned null = space == CONFORMAL_MODEL ? PLUS : space == PROJECTIVE_MODEL;
  UNROLL
  for (int i = 0; i < count; i++) {
    UNROLL
    for (int j = 0; j < count; j++) {
      const unsigned left = even[i], right = even[j];
      const vec factor = __builtin_parity(right & sign_mask(0, left)) ? -a[left] : a[left];
      if (!(left & right & null))
        x[left ^ right] = i ? fused(factor, b[right], x[left ^ right]) : factor * b[right];
    }
  }
}

/* As motor_on_points. */
GA_INLINE bits move_point(vec *x, const motor *m, const vec *b, double drift, model_kind space) {
  point p = {space == CONFORMAL_MODEL ? b[MINUS] - b[PLUS] : b[POINT_WEIGHT], {{0}}}, moved = p;
  UNROLL
  for (int k = 0; k < 3; k++)
    p.x[k] = coordinate_signed(b[coordinate_blade(k, space)], k, space);
  const bits ok = motor_move(moved.x, m, p.x, p.weight, drift, space != VECTOR_MODEL);
  UNROLL
  for (int k = 0; k < 3; k++)
    x[coordinate_blade(k, space)] = coordinate_signed(moved.x[k], k, space);
  if (space == CONFORMAL_MODEL) {
    x[MINUS] = moved_minus(m, &moved, b[MINUS]);
    x[PLUS] = x[MINUS] - p.weight;
  } else {
    x[POINT_WEIGHT] = p.weight;
  }
  return ok;
}

GA_INLINE vec numbers_at(const strip *from, size_t first) {
  return from->stride ? load(from->data + first) : splat(*from->data);
}

GA_INLINE bits formula(const kernel_job *job, kernel which, size_t first, const vec *a,
                       const vec *b, root_sizes sizes, vec *x, model_kind space) {
  const bool has_dual = space != VECTOR_MODEL;
  const motor m = motor_of(which == KERNEL_RDIV ? b : a, space);
  motor result;
  bits ok = ~(bits){0};
  if (which == KERNEL_MUL) {
    even_product(x, a, b, space);
  } else if (which == KERNEL_LDIV || which == KERNEL_RDIV) {
    vec reciprocal[LAYOUT_BLADES];
    ok = motor_inverse(&result, &m, has_dual);
    put_parts(reciprocal, &result, space);
    even_product(x, which == KERNEL_LDIV ? reciprocal : a, which == KERNEL_LDIV ? b : reciprocal,
                 space);
  } else if (which == KERNEL_APPLY) {
    ok = move_point(x, &m, b, drift_allowed(job->kernel), space);
  } else if (which == KERNEL_INTERPOLATE) {
    const motor other = motor_of(b, space);
    ok = motor_interpolate(&result, &m, &other, numbers_at(job->in + 2, first), has_dual);
    put_parts(x, &result, space);
  } else if (which == KERNEL_POW) { /* powers.c multiplies out the multiples of a half */
    const vec t = numbers_at(job->in + 1, first);
    ok = motor_power(&result, &m, t, has_dual) & (nearest_whole(2 * t) != 2 * t) &
         (magnitude(t) < (double)KERNEL_POWER_MOST);
    put_parts(x, &result, space);
  } else {
    ok = which == KERNEL_SQRT ? motor_root(&result, &m, sizes, has_dual)
                              : motor_function(&result, &m, which, has_dual);
    put_parts(x, &result, space);
  }
  return ok;
}

/* A root is a long chain of divisions and square roots, so its first half is started one step
 * early. */
GA_INLINE root_sizes sizes_at(const shape *s, const strip *from, size_t first) {
  vec coefs[LAYOUT_BLADES];
  load_shape(coefs, s, from, first);
  const motor m = motor_of(coefs, s->space);
  return root_sizes_of(&m);
}

GA_INLINE size_t run_shape(const kernel_job *job, size_t first, kernel which, const shape *left,
                           const shape *right, const shape *result) {
  const strip in[2] = {job->in[0], right->length ? job->in[1] : job->in[0]}, out = job->out;
  const unsigned computed = result->used == CONFORMAL_MOTOR_BLADES ? MOTOR_BLADES : result->used;
  const size_t count = job->count;
  root_sizes next = {{0}, {0}, {0}};
  if (which == KERNEL_SQRT && first + LANES <= count)
    next = sizes_at(left, in, first);
  for (; first + LANES <= count; first += LANES) {
    const root_sizes sizes = next;
    if (which == KERNEL_SQRT && first + 2 * LANES <= count)
      next = sizes_at(left, in, first + LANES);
    vec a[LAYOUT_BLADES], b[LAYOUT_BLADES], x[LAYOUT_BLADES] = {{0}};
    bits strays = load_shape(a, left, in, first) | load_shape(b, right, in + 1, first);
    bits ok = formula(job, which, first, a, b, sizes, x, left->space);
    ok &= is_finite(x, computed);
    if (which == KERNEL_LOG && !(result->used & 1))
      strays |= (bits)x[0] | (bits)x[15];
    if (left->is_dense || which == KERNEL_LOG)
      ok &= (strays & INT64_MAX) == 0;
    if (lanes_of(~ok))
      break;
    store_shape(x, result, &out, first);
  }
  return first;
}

// clang-format off
#define EACH_FORM(f, which) \
  f(which, packed_motor, packed_point) \
  f(which, packed_rotor, packed_vector) \
  f(which, dense_motor, dense_point) \
  f(which, dense_rotor, dense_vector) \
  f(which, conformal_motor, conformal_point)
#define UNARY(which, motors, points) SHAPE(which, motors, no_shape, motors)
#define BINARY(which, motors, points) SHAPE(which, motors, motors, motors)
#define MOVING(which, motors, points) SHAPE(which, motors, points, points)
/* For each kernel: its left operand, its right operand and its result. */
#define SHAPES_OF_MUL EACH_FORM(BINARY, MUL)
#define SHAPES_OF_LDIV EACH_FORM(BINARY, LDIV)
#define SHAPES_OF_RDIV EACH_FORM(BINARY, RDIV)
#define SHAPES_OF_INTERPOLATE EACH_FORM(BINARY, INTERPOLATE)
#define SHAPES_OF_APPLY EACH_FORM(MOVING, APPLY)
#define SHAPES_OF_INV EACH_FORM(UNARY, INV)
#define SHAPES_OF_SQRT EACH_FORM(UNARY, SQRT)
#define SHAPES_OF_POW EACH_FORM(UNARY, POW)
#define SHAPES_OF_EXP EACH_FORM(UNARY, EXP) \
  SHAPE(EXP, packed_plane, no_shape, packed_rotor) SHAPE(EXP, packed_line, no_shape, packed_motor)
#define SHAPES_OF_LOG EACH_FORM(UNARY, LOG) \
  SHAPE(LOG, packed_rotor, no_shape, packed_plane) SHAPE(LOG, packed_motor, no_shape, packed_line)
#define EACH_KERNEL(f) f(MUL) f(LDIV) f(RDIV) f(INTERPOLATE) f(APPLY) \
  f(INV) f(SQRT) f(POW) f(EXP) f(LOG)

#define SHAPE(which, left, right, result) \
  static size_t which##_##left##_##result(const kernel_job *job, size_t first) { \
    return run_shape(job, first, KERNEL_##which, &left, &right, &result); \
  }
#define DEFINITIONS(which) SHAPES_OF_##which
EACH_KERNEL(DEFINITIONS)
#undef SHAPE

#define SHAPE(which, left, right, result) \
  if (space.kind == (left).space && has_shape(job->in, &left) && has_shape(&job->out, &result) && \
      (!(right).length || has_shape(job->in + 1, &right))) \
    return which##_##left##_##result;
#define CASE(which) case KERNEL_##which: SHAPES_OF_##which return NULL;
// clang-format on

direct_kernel *shape_kernel_of(const kernel_job *job) {
  const model space = model_of(job->algebra);
  const bool is_root = job->kernel == KERNEL_POW && (!job->in[1].stride || job->count == 1) &&
                       *job->in[1].data == 0.5;
  const kernel which = job->kernel == KERNEL_SANDWICH ? KERNEL_APPLY
                       : is_root                      ? KERNEL_SQRT
                                                      : job->kernel;
  if (space.d != 3 || job->setting == GA_ROTOR ||
      (which == KERNEL_INTERPOLATE && job->in[2].stride > 1) ||
      (which == KERNEL_POW && job->in[1].stride > 1))
    return NULL;
  if ((which == KERNEL_APPLY || which == KERNEL_MOVE) && !job->in->stride &&
      job->count >= KERNEL_REPEATS_LEAST)
    return repeated_kernel_of(job, space);
  switch (which) {
    EACH_KERNEL(CASE)
  default:
    return NULL;
  }
}
