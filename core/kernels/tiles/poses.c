/* Coordinates and poses in two and three dimensions, to and from points and motors. */
#include "kernels/tiles/motors.h"

static point coordinates_at(model space, const tile *a, int v) {
  point p = {splat(1), {{0}}};
  for (unsigned k = 0; k < space.d; k++)
    p.x[k] = a->rows[k].v[v];
  return p;
}

static columns make_points(tiling *c, model space, const tile *in, tile *x, columns wanted) {
  tile_clear(c, x);
  x->used = point_blades(c);
  EACH_VECTOR {
    const point p = coordinates_at(space, in, v);
    put_point(c, space, x, v, &p, 0.5 * dot3(p.x, p.x) + 0.5);
    if (c->is_conformal) /* further out, the weight would be lost */
      wanted &= ~(lanes_of(dot3(p.x, p.x) >= CONFORMAL_DISTANCE2_MOST) << v * LANES);
  }
  return wanted;
}

static columns read_points(tiling *c, model space, const tile *in, tile *x, columns wanted) {
  EACH_VECTOR {
    const point p = point_at(c, space, in, v);
    for (unsigned k = 0; k < space.d; k++)
      x->rows[k].v[v] = has_dual(c) ? p.x[k] / p.weight : p.x[k];
  }
  return wanted & ~tile_nonzero(c, in, set_less(in->used, point_blades(c)));
}

/* The row of part i of the quaternion w, x, y, z, which with the option xyzw has w last. */
static unsigned quaternion_row(const tiling *c, model space, unsigned i) {
  return (has_dual(c) ? space.d : 0) + (c->job->setting ? (i + 3) % 4 : i);
}

static bits make_motor(const tiling *c, model space, const tile *in, tile *x, int v) {
  motor m = {{{0}}, {{0}}};
  bits ok;
  if (space.d == 3) {
    for (unsigned i = 0; i < 4; i++)
      m.q[i] = in->rows[quaternion_row(c, space, i)].v[v];
    const vec size2 = fused(m.q[0], m.q[0], dot3(m.q + 1, m.q + 1)), size = root(size2);
    for (unsigned i = 0; i < 4; i++)
      m.q[i] /= size;
    ok = in_range(size2);
  } else {
    const vec angle = in->rows[pose_length(space) - 1].v[v];
    sine_and_cosine(0.5 * angle, m.q + 3, m.q);
    ok = magnitude(angle) < KERNEL_ANGLE_MOST;
  }
  vec half[4] = {{0}};
  for (unsigned k = 0; has_dual(c) && k < space.d; k++)
    half[k + 1] = 0.5 * in->rows[k].v[v];
  add_quaternion_product(m.d, half, m.q);
  put_motor(motor_blades(c), x, v, &m, true);
  return ok;
}

/* The angle of a turn about the third axis, from -pi to pi. */
static vec plane_angle(const motor *m) {
  const vec half = angle_of(magnitude(m->q[3]), magnitude(m->q[0]));
  return negated_where((m->q[0] * m->q[3] < 0), 2 * half);
}

/* What follows from a motor: a moved point, its pose or its angle. */
static bits read_motor(const tiling *c, kernel which, model space, const tile *in, tile *x, int v) {
  const motor m = motor_at(motor_blades(c), in, v);
  point p = which == KERNEL_MOVE ? coordinates_at(space, in + 1, v) : (point){splat(1), {{0}}};
  vec moved[3];
  const bits ok = motor_move(moved, &m, p.x, p.weight, VERSOR_TOLERANCE, true);
  const vec r2 = dot3(m.q + 1, m.q + 1);
  if (which == KERNEL_ANGLE) {
    x->rows->v[v] = 2 * angle_of(root(r2), magnitude(m.q[0]));
    return ok & ((r2 > KERNEL_NORM2_LEAST * KERNEL_NORM2_LEAST) |
                 ((m.q[1] == 0) & (m.q[2] == 0) & (m.q[3] == 0)));
  }
  for (unsigned k = 0; k < space.d; k++)
    x->rows[k].v[v] = moved[k];
  if (which == KERNEL_TO_POSE && space.d == 2)
    x->rows[pose_length(space) - 1].v[v] = plane_angle(&m);
  for (unsigned i = 0; which == KERNEL_TO_POSE && space.d == 3 && i < 4; i++)
    x->rows[quaternion_row(c, space, i)].v[v] = m.q[i] / root(fused(m.q[0], m.q[0], r2));
  return ok;
}

columns pose_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  const model space = model_of(c->job->algebra);
  const size_t length = c->job->in[which == KERNEL_MOVE].length;
  if (!motor_blades(c) || space.kind == NO_MODEL)
    return 0;
  switch (which) {
  case KERNEL_POINT:
    return length == space.d ? make_points(c, space, in, x, wanted) : 0;
  case KERNEL_COORDINATES:
    return read_points(c, space, in, x, wanted);
  case KERNEL_FROM_POSE:
    if (length != pose_length(space))
      return 0;
    tile_clear(c, x);
    wanted &= COLUMNS_WHERE(make_motor(c, space, in, x, v));
    end_motors(c, x);
    return wanted;

  default:
    if (which == KERNEL_MOVE && length != space.d)
      return 0;
    return wanted & motor_columns(c, in) & COLUMNS_WHERE(read_motor(c, which, space, in, x, v));
  }
}
