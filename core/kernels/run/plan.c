/* The kernels' tables for each small algebra, made from the builder on first use. They live in
 * static memory, so a small call takes no lock and allocates nothing. */
#include "kernels/run/run.h"

#include "algebra/model.h"
#include "base/locks.h"
#include "matrix/representation.h"

#include <stdatomic.h>

enum { ALGEBRA_COUNT = 1093 }; /* 1 + 3 + ... + 3^PLAN_VECTORS */

static plan plans[ALGEBRA_COUNT];
static atomic_bool is_ready[ALGEBRA_COUNT];
static uint8_t orders[2 << KERNEL_VECTORS]; /* that of n vectors starts at 2^n */

AT_LOAD static void fill_orders(void) {
  for (unsigned n = 0; n <= KERNEL_VECTORS; n++)
    for (size_t i = blade_bit(n) + 1; i < 2 * blade_bit(n); i++)
      orders[i] = (uint8_t)blade_next(n, orders[i - 1]);
}

/* In the host algebra, the vector `partner` is the e- that joins the null vector `null`. A blade
 * with both has no coefficient, and one with e- has that of the blade with e+ in its place. */
static void fill_layout(work *w, layout *map, blade negative, span s, blade null, blade partner) {
  if (s.rank > LAYOUT_VECTORS)
    return;
  representation rep = {.negative = negative | partner,
                        .subalgebra = s,
                        .count = blade_bit(s.rank),
                        .blades = NEW(w, blade, LAYOUT_BLADES),
                        .source = NEW(w, uint32_t, LAYOUT_BLADES)};
  representation_build(w, &rep);
  *map = (layout){
      .blocks = (uint8_t)rep.blocks, .size = (uint8_t)rep.size, .parts = (uint8_t)rep.parts};
  for (size_t i = 0; i < rep.count; i++) {
    const blade b = rep.blades[rep.source[i] >> 1], rest = b & ~partner;
    const bool is_moved = b & partner, passes_odd = is_moved && blade_is_odd(rest & -null);
    map->source[i] =
        (int8_t)(is_moved && (b & null) ? NO_BLADE : (int)(is_moved ? rest | null : b));
    map->offset[i] = map->source[i] * TILE_COLUMNS * (int)sizeof(double);
    map->sign[i] = (rep.source[i] & 1) != passes_odd ? -1 : 1;
  }
}

static void fill_layouts(work *w, plan *p, ga_algebra a) {
  const blade solid = blade_all(a.n) & ~a.null, host = blade_all(a.n + 1),
              partner = host - blade_all(a.n);
  fill_layout(w, &p->whole, a.negative, span_of_vectors(solid), 0, 0);
  fill_layout(w, &p->even, a.negative, span_even(solid), 0, 0);
  if (!a.null) {
    p->whole_host = p->whole;
    p->even_host = p->even;
  } else if (blade_grade(a.null) == 1) {
    fill_layout(w, &p->whole_host, a.negative, span_of_vectors(host), a.null, partner);
    fill_layout(w, &p->even_host, a.negative, span_even(host), a.null, partner);
  }
  for (size_t slot = 0; !a.null && p->whole.blocks && slot < blade_bit(a.n); slot++) {
    p->slot_position[slot] = (uint8_t)blade_position(a.n, (blade)p->whole.source[slot]);
    p->position_slot[p->slot_position[slot]] = (uint8_t)slot;
  }
}

static void fill_even_signs(plan *p, ga_algebra a) {
  for (blade b = 0; b < blade_bit(a.n); b++) {
    if (blade_is_odd(b))
      continue;
    p->even_squares[b / 2] = blade_product_negative(a.negative, b, b) ? -1 : 1;
    for (unsigned k = 0; k < 5; k++) {
      const blade place = EVEN_FOUR(k), four = 2 * place + blade_is_odd(place);
      p->even_turns[k][b / 2] = blade_product_negative(a.negative, four, four ^ b) ? -1 : 1;
    }
  }
}

static void fill_products(plan *p, ga_algebra a) {
  const blade half = blade_bit(a.n) / 2;
  p->first_square = a.null & 1 ? 0 : a.negative & 1 ? -1 : 1;
  for (blade i = 0; i < half; i++) {
    for (blade c = 0; c < half; c++) {
      const blade b = i ^ c, row = b + (blade_product_negative(a.negative >> 1, i, b) ? half : 0);
      p->partner[i][c] = (uint16_t)(16 * (i & b & a.null >> 1 ? 2 * half : row));
    }
  }
}

/* Motors of the plane are those of space without the third vector. A null vector may stand first or
 * last, which changes no sign if the last is taken as -e0. */
static void fill_motors(plan *p, ga_algebra a) {
  const unsigned d = a.n - (a.null != 0);
  if (a.negative || d < 2 || d > 3 || (a.null > 1 && a.null != blade_bit(d)))
    return;
  const blade lacking = blade_bit(PLAN_VECTORS), x = a.null == 1 ? 2 : 1, y = 2 * x,
              z = d == 3 ? 4 * x : lacking, e0 = a.null ? a.null : lacking;
  const blade parts[8] = {0, y | z, x | z, x | y, e0 | x | y | z, e0 | x, e0 | y, e0 | z};
  p->has_motors = true;
  for (int i = 0; i < 8; i++)
    p->motor[i] = (int8_t)(parts[i] & lacking ? NO_BLADE : (int)parts[i]);
}

/* The squares are the digits of the algebra's number in bijective base 3. */
static size_t number_of(const ga_algebra *a) {
#define TERNARY(m) ((m) % 2 + (m) / 2 % 2 * 3 + (m) / 4 * 9)
#define EIGHT(m)                                                                                   \
  27 * TERNARY(m), 27 * TERNARY(m) + 1, 27 * TERNARY(m) + 3, 27 * TERNARY(m) + 4,                  \
      27 * TERNARY(m) + 9, 27 * TERNARY(m) + 10, 27 * TERNARY(m) + 12, 27 * TERNARY(m) + 13
  static const uint16_t ternary[64] = {EIGHT(0), EIGHT(1), EIGHT(2), EIGHT(3),
                                       EIGHT(4), EIGHT(5), EIGHT(6), EIGHT(7)};
  return (size_t)ternary[(blade_bit(a->n) - 1) % 64] + ternary[a->negative] + 2u * ternary[a->null];
}

static void fill_plan(work *w, void *algebra) {
  const ga_algebra a = *(const ga_algebra *)algebra;
  plan *p = &plans[number_of(&a)];
  if (is_ready[number_of(&a)])
    return;
  if (algebra_is_conformal(a)) {
    ga_algebra flat = flat_algebra(a);
    fill_plan(w, &flat);
    p->flat = &plans[number_of(&flat)];
  }
  fill_layouts(w, p, a);
  if (a.n <= LAYOUT_VECTORS)
    fill_products(p, a);
  if (a.n == 4 || a.n == 5)
    fill_even_signs(p, a);
  fill_motors(p, a);
  is_ready[number_of(&a)] = true;
}

static __attribute__((noinline)) bool make_plan(ga_algebra algebra) {
  work w;
  work_begin(&w);
  lock_take(PLAN_LOCK);
  const ga_status status = work_try(&w, fill_plan, &algebra);
  lock_give(PLAN_LOCK);
  work_end(&w);
  return !status;
}

bool plan_job(kernel_job *job, const ga_algebra *algebra) {
  job->algebra = *algebra;
  job->order = algebra->n <= KERNEL_VECTORS ? orders + blade_bit(algebra->n) : NULL;
  job->plan = NULL;
  if (algebra->n > PLAN_VECTORS)
    return true;
  const size_t number = number_of(algebra);
  job->plan = &plans[number];
  return atomic_load_explicit(&is_ready[number], memory_order_acquire) || make_plan(*algebra);
}
