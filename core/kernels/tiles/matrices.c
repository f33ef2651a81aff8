/* Sends tiles through the small matrices of layouts.c. */
#include "kernels/lanes/layouts.h"
#include "kernels/tiles/tile.h"

static columns run_layout(const tiling *c, kernel which, const layout *map, const tile *a, tile *x,
                          columns wanted) {
  layout_kernel *const run = kernel_of(map);
  columns done = 0;
  tile_clear(c, x);
  EACH_VECTOR {
    const bits lanes = lanes_in(wanted, v);
    if (lanes_of(lanes))
      done |= lanes_of(run(which, map, a->rows->v + v, x->rows->v + v, lanes)) << v * LANES;
  }
  x->rows[NO_BLADE] = (row){{{0}}};
  return done & wanted;
}

/* The blades that products of those in `pattern` can reach. */
static uint64_t closure(uint64_t pattern) {
  uint64_t reached = 1;
  while (pattern & ~reached)
    reached |= xor_bits(reached, (unsigned)__builtin_ctzll(pattern & ~reached));
  return reached;
}

/* Pivoting leaves rounding errors outside the subalgebra that the input generates. */
static void clear_unreachable(const tiling *c, const tile *a, tile *x, columns wanted) {
  const uint64_t body = sharing_none(c->null, 0);
  uint64_t last = 0, reached = 1;
  EACH_VECTOR {
    if (!lanes_of(lanes_in(wanted, v)))
      continue;
    bits patterns = {0};
    EACH_BLADE (b, a->used)
      patterns |= (a->rows[b].v[v] != 0) & (int64_t)((uint64_t)1 << b);
    for (int lane = 0; lane < LANES; lane++) {
      const uint64_t pattern = (uint64_t)patterns[lane];
      if (pattern != last)
        reached = closure(pattern & body) | (c->null ? closure(pattern) & ~body : 0);
      last = pattern;
      patterns[lane] = (int64_t)reached;
    }
    EACH_BLADE (b, x->used)
      x->rows[b].v[v] = keep((patterns & (int64_t)((uint64_t)1 << b)) != 0, x->rows[b].v[v]);
  }
}

/* The columns that surely generate every blade: with e1, e2, ... or, if even, e12, e13, ... */
static columns generating(const tiling *c, const tile *a, bool even) {
  const unsigned solid = (c->blades - 1) & ~c->null, first = even ? solid & -solid : 0;
  columns all = ~0u;
  for (unsigned b = 1; b < c->blades; b *= 2)
    if (b != first)
      all &= COLUMNS_WHERE(a->rows[b | first].v[v] != 0);
  return all;
}

columns through_layouts(tiling *c, kernel which, const layout *whole, const layout *even,
                        const tile *a, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  const columns evens = even->blocks ? wanted & ~tile_nonzero(c, a, set_odd()) : 0;
  for (int is_even = 0; is_even < 2; is_even++) {
    const layout *map = is_even ? even : whole;
    const columns own = is_even ? evens : wanted & ~evens;
    if (!own || !map->blocks)
      continue;
    tile *target = cascade_target(&k);
    const columns done = run_layout(c, which, map, a, target, own);
    target->used = is_even ? set_less(all_blades(c), set_odd()) : all_blades(c);
    if (which == KERNEL_INV)
      target->used = set_and(target->used, set_without(c->null));
    clear_unreachable(c, a, target, done & ~generating(c, a, is_even));
    cascade_add(&k, done);
  }
  return k.done;
}

/* In place, from `degree` to twice that. */
static void square_polynomial(const tiling *c, row *p, int degree) {
  EACH_VECTOR {
    for (int k = 2 * degree; k > 0; k--) {
      vec sum = splat(0);
      for (int i = k > degree ? k - degree : 0; i <= k && i <= degree; i++)
        sum = fused(p[i].v[v], p[k - i].v[v], sum);
      p[k].v[v] = sum;
    }
  }
}

/* The polynomial depends on the body alone, and a smaller matrix has a root of it. */
static columns body_polynomial(const tiling *c, const layout *map, const tile *a, tile *x,
                               columns wanted) {
  const int full = 1 << (c->job->algebra.n + 1) / 2;
  if (!wanted || !map->blocks)
    return 0;
  wanted = run_layout(c, KERNEL_CHARPOLY, map, a, x, wanted);
  x->used = (blade_set){{((uint64_t)2 << full) - 1}};
  for (int degree = layout_degree(map); degree < full; degree *= 2) {
    const row size2 = tile_squares(c, x, x->used);
    /* Whole numbers stay exact, and the constant term does not underflow. */
    wanted &= COLUMNS_WHERE((size2.v[v] < 0x1p52) &
                            (magnitude(x->rows[degree].v[v]) > KERNEL_NORM2_LEAST));
    square_polynomial(c, x->rows, degree);
  }
  return wanted;
}

columns polynomial_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  const int full = 1 << (c->n + 1) / 2;
  if (!c->plan)
    return 0;
  cascade k = cascade_begin(c, x, wanted);
  const columns flat = c->is_conformal ? wanted & flat_columns(c, in) : 0,
                evens = wanted & ~flat & ~tile_nonzero(c, in, set_odd());
  if (flat)
    cascade_add(&k, body_polynomial(c, &c->plan->flat->whole, in, cascade_target(&k), flat));
  cascade_add(&k, body_polynomial(c, &c->plan->even, in, cascade_target(&k), evens));
  cascade_add(&k, body_polynomial(c, &c->plan->whole, in, cascade_target(&k), k.left & ~flat));
  if (which == KERNEL_DET && k.done)
    EACH_VECTOR x->rows[0].v[v] = c->n ? x->rows[full].v[v] : -x->rows[full].v[v];
  return k.done;
}

columns complex_polynomial_kernel(tiling *c, kernel which, const tile *in, tile *x,
                                  columns wanted) {
  if (!c->plan)
    return 0;
  wanted = run_layout(c, which, &c->plan->whole, in, x, wanted);
  x->used = (blade_set){{blade_all((unsigned)layout_degree(&c->plan->whole))}};
  return wanted;
}
