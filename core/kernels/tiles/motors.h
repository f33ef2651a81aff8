/* Rotors and motors of two and three dimensions, between tiles and the formulas. */
#ifndef GA_MOTORS_H
#define GA_MOTORS_H

#include "kernels/lanes/motor_formulas.h"
#include "kernels/tiles/tile.h"

/* The blades of a motor's parts, or NULL if the algebra has no motors. */
GA_INLINE const int8_t *motor_blades(const tiling *c) {
  const plan *p = c->plan && c->is_conformal ? c->plan->flat : c->plan;
  return p && p->has_motors ? p->motor : NULL;
}

GA_INLINE bool has_dual(const tiling *c) {
  return c->null || c->is_conformal;
}

GA_INLINE motor motor_at(const int8_t *blades, const tile *a, int v) {
  motor m;
  UNROLL
  for (int i = 0; i < 4; i++) {
    m.q[i] = motor_signed(a->rows[blades[i]].v[v], i);
    m.d[i] = motor_signed(a->rows[blades[4 + i]].v[v], 4 + i);
  }
  return m;
}

/* Into a cleared tile, which end_motors then completes. */
GA_INLINE void put_motor(const int8_t *blades, tile *x, int v, const motor *m, bool dual) {
  UNROLL
  for (int i = 0; i < 4; i++) {
    x->rows[blades[i]].v[v] = motor_signed(m->q[i], i);
    if (dual)
      x->rows[blades[4 + i]].v[v] = motor_signed(m->d[i], 4 + i);
  }
}

void end_motors(const tiling *c, tile *x) PER_SET(end_motors);

/* A point's weight and its coordinates times that weight. */
typedef struct point {
  vec weight, x[3];
} point;

/* The blades of a point: vectors, or in the projective model their duals. */
GA_INLINE blade_set point_blades(const tiling *c) {
  return set_and(set_of_grades(c->null ? 1u << (c->n - 1) : 2), all_blades(c));
}

GA_INLINE point point_at(const tiling *c, model space, const tile *a, int v) {
  point p = {splat(0), {{0}}};
  const unsigned dual = c->null ? c->blades - 1 : 0;
  UNROLL
  for (unsigned k = 0; k < 3; k++) {
    const vec coef = a->rows[k < space.d ? (int)(model_axis(space, k) ^ dual) : NO_BLADE].v[v];
    p.x[k] = dual && k % 2 == 0 ? -coef : coef;
  }
  if (has_dual(c))
    p.weight =
        dual ? a->rows[dual ^ 1].v[v] : a->rows[c->blades / 2].v[v] - a->rows[c->blades / 4].v[v];
  return p;
}

/* Into a cleared tile. A conformal point also needs its coefficient of e-. */
GA_INLINE void put_point(const tiling *c, model space, tile *x, int v, const point *p, vec minus) {
  const unsigned dual = c->null ? c->blades - 1 : 0;
  UNROLL
  for (unsigned k = 0; k < 3; k++)
    if (k < space.d)
      x->rows[model_axis(space, k) ^ dual].v[v] = dual && k % 2 == 0 ? -p->x[k] : p->x[k];
  if (dual) {
    x->rows[dual ^ 1].v[v] = p->weight;
  } else if (c->is_conformal) {
    x->rows[c->blades / 2].v[v] = minus;
    x->rows[c->blades / 4].v[v] = minus - p->weight;
  }
}

/* The coefficient of e- of a conformal vector, after a motion that ends in the translation t. It
 * grows by t . (R x) + weight t^2 / 2, where R x = moved - weight t. */
GA_INLINE vec moved_minus(const motor *m, const point *moved, vec minus) {
  const vec origin[3] = {{0}};
  vec t[3], middle[3];
  motor_move(t, m, origin, splat(1), 0, true);
  UNROLL
  for (int k = 0; k < 3; k++)
    middle[k] = fused(-0.5 * moved->weight, t[k], moved->x[k]);
  return minus + dot3(t, middle);
}

/* Motors on points, spheres and the vectors of Cl(2,0) and Cl(3,0). */
tile_kernel motor_on_points PER_SET(motor_on_points);

#endif
