/* The directions in which a root's family runs (Dargys and Acus, Spectral square roots of the
 * multivector, sections 4 to 7): those that commute with its square, less those that commute with
 * it. */
#include "roots/parts.h"

#include <math.h>

/* Over C, i times a direction is the same direction. */
static void remove_turned(work *w, cmatrix space, cmatrix top, ga_algebra algebra,
                          const blade *blades) {
  const cmatrix turned = cm_zeros(w, top.rows, 1);
  for (size_t i = 0; i < top.rows; i++)
    turned.data[blade_find(blades, top.rows, blades[i] ^ w->imaginary)] =
        blade_product_negative(algebra.negative, blades[i], w->imaginary) ? -top.data[i]
                                                                          : top.data[i];
  cm_project_out(w, space, turned);
}

void run_family(work *w, call *c) {
  const unsigned n = c->algebra.n;
  work_require_within(w, n, LIMIT_LEAST_SQUARES_SPAN, "the basis vectors of a family");
  ga_mv root = c->in->mv;
  const reduction near = reduce(w, TRIANGULAR | NULL_PARTS, &root, 1);
  const ga_mv x = mv_sparse(w, mv_ldexp(w, root, -mv_exponent(w, root)));
  const span whole = span_with_numbers(w, blade_all(n));
  const blade *blades = span_members(w, &whole);
  const size_t count = blade_bit(whole.rank);
  const double size = mv_length(x);
  const cmatrix space =
      commutant_within(w, mv_mul(w, x, x), &whole, blades, count, FAMILY_TOLERANCE * size * size)
          .onto;
  cm_add_product(w, space, -1,
                 commutant_within(w, x, &whole, blades, count, FAMILY_TOLERANCE * size).onto,
                 cm_copy(w, space));
  ga_list *directions = &c->out->list;
  *directions = (ga_list){0, NEW(w, ga_mv, count)};
  while (directions->count < count &&
         cm_norm(space) > 0.5) { /* a projector's norm is the root of its rank */
    const cmatrix top = cm_zeros(w, count, 1);
    pick_top(w, space, top);
    if (w->imaginary)
      remove_turned(w, space, top, c->algebra, blades);
    ga_mv d = mv_reserve(w, c->algebra, count);
    for (size_t i = 0; i < count; i++)
      mv_push(&d, blades[i], cabs(top.data[i]) > POLISH_RESIDUAL ? creal(top.data[i]) : 0);
    /* The two commutants are nested only to their tolerance, so the length needs mending too. */
    d = restore(w, &near, d);
    directions->items[directions->count++] = mv_divide(w, d, mv_length(d));
    work_poll(w);
  }
}
