/* One rotor or motor on many points: it becomes a matrix once. */
#include "kernels/direct/shapes.h"

/* One motor as a matrix: the images of the three axes and of the origin. False if it is no motor.
 */
GA_INLINE bool matrix_of(const kernel_job *job, vec matrix[4][3]) {
  const strip *from = job->in;
  const model space = model_of(job->algebra);
  const plan *p = space.kind == CONFORMAL_MODEL ? job->plan->flat : job->plan;
  double coefs[LAYOUT_BLADES + 1] = {0}, *by_blade = coefs + 1;
  for (size_t i = 0; i < from->length; i++)
    by_blade[from->blades ? from->blades[i] : job->order[i]] = from->data[i];
  motor m;
  for (int i = 0; i < 8; i++) {
    const int b = (int)p->motor[i], twin = space.kind == CONFORMAL_MODEL && i >= 4 ? b + 8 : b;
    if (by_blade[twin] != by_blade[b])
      return false;
    (i < 4 ? m.q : m.d)[i % 4] = motor_signed(splat(by_blade[b]), i);
    by_blade[b] = by_blade[twin] = 0;
  }
  bool is_motor = true;
  for (int b = 0; b < LAYOUT_BLADES; b++)
    is_motor &= by_blade[b] == 0;
  for (int j = 0; j < 4; j++) {
    const vec axis[3] = {splat(j == 0), splat(j == 1), splat(j == 2)};
    is_motor &= !lanes_of(
        ~motor_move(matrix[j], &m, axis, splat(j == 3), drift_allowed(job->kernel), true));
  }
  return is_motor;
}

GA_INLINE size_t run_repeated(const kernel_job *job, size_t first, const shape *s) {
  const strip in = job->in[1], out = job->out;
  const bool has_weight = s->space == PROJECTIVE_MODEL;
  vec matrix[4][3];
  if (!matrix_of(job, matrix))
    return first;
  for (const size_t count = job->count; first + LANES <= count; first += LANES) {
    vec b[LAYOUT_BLADES], x[LAYOUT_BLADES] = {{0}}, p[3];
    const bits strays = load_shape(b, s, &in, first);
    UNROLL
    for (int k = 0; k < 3; k++)
      p[k] = coordinate_signed(b[coordinate_blade(k, s->space)], k, s->space);
    x[POINT_WEIGHT] = b[POINT_WEIGHT];
    UNROLL
    for (int k = 0; k < 3; k++) {
      const vec start = has_weight ? matrix[3][k] * b[POINT_WEIGHT] : matrix[3][k];
      const vec moved =
          fused(matrix[2][k], p[2], fused(matrix[1][k], p[1], fused(matrix[0][k], p[0], start)));
      x[coordinate_blade(k, s->space)] = coordinate_signed(moved, k, s->space);
    }
    if (lanes_of(~is_finite(x, s->used & ~(1u << POINT_WEIGHT))) ||
        (s->is_dense && lanes_of((strays & INT64_MAX) != 0)))
      break;
    store_shape(x, s, &out, first);
  }
  return first;
}

static size_t repeated_on_coordinates(const kernel_job *job, size_t first) {
  return run_repeated(job, first, &packed_vector);
}

static size_t repeated_on_vectors(const kernel_job *job, size_t first) {
  return run_repeated(job, first, &dense_vector);
}

static size_t repeated_on_dense(const kernel_job *job, size_t first) {
  return run_repeated(job, first, &dense_point);
}

#if LANES == 4
/* A packed point is one vector, so nothing is transposed. The terms are those of run_repeated. */
static size_t repeated_on_packed(const kernel_job *job, size_t first) {
  const strip in = job->in[1], out = job->out;
  vec matrix[4][3], images[4];
  if (!matrix_of(job, matrix))
    return first;
  for (int j = 0; j < 4; j++)
    images[j] =
        (vec){-matrix[j][2][0], matrix[j][1][0], -matrix[j][0][0], j == 3} * (j % 2 ? 1 : -1);
  for (const size_t count = job->count; first + LANES <= count; first += LANES) {
    vec x[LANES], sum = splat(-0.0);
    UNROLL
    for (size_t k = 0; k < LANES; k++) {
      const double *p = in.data + (first + k) * in.stride;
      x[k] = fused(images[2], splat(p[0]),
                   fused(images[1], splat(p[1]),
                         fused(images[0], splat(p[2]), fused(images[3], splat(p[3]), splat(0)))));
      sum += x[k];
    }
    if (lanes_of(~(magnitude(sum) < INFINITY)))
      break;
    UNROLL
    for (size_t k = 0; k < LANES; k++)
      store(out.data + (first + k) * out.stride, x[k]);
  }
  return first;
}
#else
static size_t repeated_on_packed(const kernel_job *job, size_t first) {
  return run_repeated(job, first, &packed_point);
}
#endif

direct_kernel *repeated_kernel_of(const kernel_job *job, model space) {
  static const struct {
    const shape *points;
    direct_kernel *run;
  } all[] = {{&packed_vector, repeated_on_coordinates},
             {&dense_vector, repeated_on_vectors},
             {&packed_point, repeated_on_packed},
             {&dense_point, repeated_on_dense}};
  if (job->kernel == KERNEL_MOVE)
    return job->in[1].length == 3 ? repeated_on_coordinates : NULL;
  for (size_t i = 0; i < COUNT_OF(all); i++)
    if (all[i].points->space == space.kind && has_shape(job->in + 1, all[i].points) &&
        has_shape(&job->out, all[i].points))
      return all[i].run;
  return NULL;
}
