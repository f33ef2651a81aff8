/* The kernels' tables for each small algebra, made from the builder on first use. They live in
 * static memory, so a small call takes no lock and allocates nothing. */
#include "matrix/plan.h"

#include <pthread.h>
#include <stdatomic.h>

enum { ALGEBRA_COUNT = 364 }; /* 1 + 3 + ... + 3^KERNEL_VECTORS */

static lane_plan plans[ALGEBRA_COUNT];
static atomic_bool is_ready[ALGEBRA_COUNT];
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

typedef struct order {
  ga_algebra algebra;
  lane_plan *plan;
} order;

static void set_slot(lane_layout *layout, size_t slot, unsigned n, blade b, bool negative) {
  layout->source[slot] = (uint8_t)(b >> n ? blade_bit(n) : blade_position(n, b));
  layout->slot[layout->source[slot]] = (uint8_t)slot;
  layout->sign[slot] = negative ? -1 : 1;
}

/* With `epsilon`, the products of that blade with the subalgebra's fill as many slots again. */
static void fill_layout(work *w, lane_layout *layout, ga_algebra algebra, span s, blade epsilon) {
  representation rep = {.negative = algebra.negative,
                        .subalgebra = s,
                        .count = blade_bit(s.rank),
                        .blades = NEW(w, blade, KERNEL_BLADES),
                        .source = NEW(w, uint32_t, KERNEL_BLADES)};
  representation_build(w, &rep);
  if (epsilon && rep.parts != 4)
    return;
  *layout = (lane_layout){.blocks = (uint8_t)rep.blocks,
                          .size = (uint8_t)rep.size,
                          .parts = (uint8_t)rep.parts,
                          .is_dual = epsilon};
  for (size_t i = 0; i < rep.count; i++) {
    const blade b = rep.blades[rep.source[i] >> 1];
    const bool negative = rep.source[i] & 1;
    set_slot(layout, i, algebra.n, b, negative);
    if (epsilon)
      set_slot(layout, rep.count + i, algebra.n, epsilon ^ b,
               negative != blade_product_negative(algebra.negative, epsilon, b));
  }
}

static void fill_products(lane_plan *plan, ga_algebra algebra) {
  const blade last = blade_bit(algebra.n) / 2;
  plan->last_square = algebra.null & last ? 0 : algebra.negative & last ? -1 : 1;
  for (blade i = 0; i < last; i++) {
    plan->parity[i] = blade_is_odd(i) ? -1 : 1;
    for (blade c = 0; c < last; c++) {
      const blade b = i ^ c, row = b + (blade_product_negative(algebra.negative, i, b) ? last : 0);
      plan->partner[i][c] = (uint16_t)(16 * (i & b & algebra.null ? 2 * last : row));
    }
  }
}

static void fill_plan(work *w, void *context) {
  lane_plan *plan = ((order *)context)->plan;
  const ga_algebra algebra = ((order *)context)->algebra;
  const size_t count = blade_bit(algebra.n);
  const blade *blades = blade_table(w, algebra.n);
  plan->n = algebra.n;
  for (size_t i = 0; i < count; i++) {
    plan->mask[i] = (uint8_t)blades[i];
    plan->grade[i] = (uint8_t)blade_grade(blades[i]);
    plan->position[blades[i]] = (uint8_t)i;
  }
  fill_products(plan, algebra);
  if (!algebra.null) {
    fill_layout(w, &plan->whole, algebra, span_of_vectors(blade_all(algebra.n)), 0);
    fill_layout(w, &plan->even, algebra, span_even(blade_all(algebra.n)), 0);
  } else if (algebra.null == 1 && (algebra.n == 4 || (algebra.n == 3 && !algebra.negative))) {
    /* Motors are dual quaternions. Those of the plane are those of space without e3. */
    fill_layout(w, &plan->even, algebra, span_even(blade_all(4) - 1), blade_all(4));
  }
}

static __attribute__((noinline)) const lane_plan *make_plan(const ga_algebra *algebra,
                                                            size_t index) {
  work w;
  work_begin(&w);
  pthread_mutex_lock(&lock);
  if (!is_ready[index] && !work_try(&w, fill_plan, &(order){*algebra, &plans[index]}))
    is_ready[index] = true;
  pthread_mutex_unlock(&lock);
  work_end(&w);
  return is_ready[index] ? &plans[index] : NULL;
}

const lane_plan *lane_plan_of(const ga_algebra *algebra) {
  /* A mask's bits as ternary digits. The squares make the algebra's number in bijective base 3. */
  static const uint8_t ternary[KERNEL_BLADES] = {0,  1,  3,   4,   9,   10,  12,  13,  27,  28, 30,
                                                 31, 36, 37,  39,  40,  81,  82,  84,  85,  90, 91,
                                                 93, 94, 108, 109, 111, 112, 117, 118, 120, 121};
  const size_t index = ternary[blade_all(algebra->n) % KERNEL_BLADES] + ternary[algebra->negative] +
                       2u * ternary[algebra->null];
  return atomic_load_explicit(&is_ready[index], memory_order_acquire) ? &plans[index]
                                                                      : make_plan(algebra, index);
}

bool lane_single(lane_operation kernel, const ga_algebra *algebra, const double *a, const double *b,
                 double *x) {
  const lane_job job = {
      .plan = lane_plan_of(algebra), .operation = kernel, .count = 1, .a = a, .b = b, .x = x};
  uint16_t failed;
  return job.plan && !kernels()->run_lanes(&job, &failed);
}
