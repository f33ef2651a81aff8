/* Between the engine and multivectors of any algebra, for the careful path. */
#include "engine/engine.h"

#include <math.h>
#include <string.h>

/* The null vectors `nulls` that the bits of `part` choose. */
static blade null_blade(blade nulls, size_t part) {
  blade chosen = 0;
  for (; part; part /= 2, nulls &= nulls - 1)
    chosen |= part % 2 ? blade_lowest(nulls) : 0;
  return chosen;
}

/* Moves the null blade `e` out of a's terms, or into them. It stands on the right. */
static ga_mv moved_null(work *w, ga_mv a, blade e, blade nulls_wanted) {
  a = mv_sparse(w, a);
  ga_mv x = mv_reserve(w, a.algebra, a.count);
  for (size_t i = 0; i < a.count; i++)
    if ((a.blades[i] & a.algebra.null) == nulls_wanted)
      mv_push(&x, a.blades[i] ^ e,
              blade_product_negative(0, a.blades[i] & ~e, e) ? -a.coefs[i] : a.coefs[i]);
  return x;
}

static double *image_from(const engine *e, const representation *rep, blade nulls, ga_mv a) {
  if (!nulls)
    return to_matrices(e->work, rep, a, 0).data;
  double *x = image_new(e);
  for (size_t part = 0; part < blade_bit(e->null_count); part++) {
    const work_mark mark = work_here(e->work);
    const blade own = null_blade(nulls, part);
    memcpy(x + part * e->part_doubles,
           to_matrices(e->work, rep, moved_null(e->work, a, own, own), 0).data,
           e->part_doubles * sizeof *x);
    work_release(e->work, mark);
  }
  return x;
}

static ga_mv multivector_from(const engine *e, const representation *rep, blade nulls,
                              ga_algebra algebra, double *x) {
  work *w = e->work;
  matrices m = {rep->blocks, e->square.size, rep->parts > 1, x};
  ga_mv sum = from_matrices(w, rep, algebra, m, 0);
  for (size_t part = 1; part < blade_bit(e->null_count); part++) {
    m.data += e->part_doubles;
    sum = mv_add(w, sum,
                 moved_null(w, from_matrices(w, rep, algebra, m, 0), null_blade(nulls, part), 0));
  }
  return sum;
}

bool by_engine_within(work *w, engine_function *function, const span *room, ga_mv a, ga_mv *x) {
  if (room->rank > w->span_limit)
    return false;
  const work_mark mark = work_here(w);
  const blade nulls = mv_vectors_used(a) & a.algebra.null;
  const representation *rep = representation_get(w, a.algebra, room);
  if (engine_suits(rep, blade_grade(nulls))) {
    const engine e = engine_of(w, rep, blade_grade(nulls));
    split_image found = {0, image_new(&e)};
    if (function(
            &e, &found,
            (split_image){mv_scalar(a), image_from(&e, rep, nulls, mv_without_scalar(w, a))}) &&
        isfinite(values_largest(found.rest, e.doubles))) {
      const span own = span_of(a);
      const ga_mv sum =
          mv_plus(w, multivector_from(&e, rep, nulls, a.algebra, found.rest), found.scalar);
      *x = mv_keep(w, mark,
                   nulls && own.rank < room->rank + e.null_count ? mv_coset(w, sum, &own, 0) : sum);
      return true;
    }
  }
  work_release(w, mark);
  return false;
}

bool by_engine(work *w, engine_function *function, ga_mv a, ga_mv *x) {
  const span own = span_of(a);
  span room = {0};
  for (unsigned i = 0; i < own.rank; i++)
    span_add(&room, own.basis[i] & ~a.algebra.null);
  /* Where the null parts need far larger matrices than the body has, the terms are the better way.
   */
  return room.rank + null_vectors_used(a) <= own.rank + 1 &&
         by_engine_within(w, function, &room, a, x);
}

bool is_unpaired_within(work *w, const span *room, ga_mv a, double *eigenvalue) {
  const representation *rep = representation_get(w, a.algebra, room);
  if (rep->parts > 1 || !engine_suits(rep, 0))
    return false;
  const engine e = engine_of(w, rep, 0);
  return has_unpaired_eigenvalue(&e, to_matrices(w, rep, mv_body(w, a), 0).data, eigenvalue);
}
