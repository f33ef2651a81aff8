/* ga_projectors. They are found in the smallest subalgebra that holds A and the algebra's centre.
 * That may have more blocks than the algebra has, so equal eigenvalues are then joined. */
#include "decompositions/decompositions.h"

#include "matrix/embedding.h"

#include <math.h>

/* Spaces with a larger condition number may be one defective space that rounding has scattered. */
#define DOUBTFUL_CONDITION 1e5
/* They are joined if this many times the usual rounding explains that. */
#define DOUBTFUL_WIDENING 1024.0
/* Twice widened, the tolerance is still below that of an equation. */
#define WIDENING_MOST (DOUBTFUL_WIDENING * DOUBTFUL_WIDENING)

/* The complex Schur form does not know that its entries are quaternions. Dropping what is not one
 * spoils P P = P by the square of the rounding over the gap, which shows below this gap. */
#define CROWDED_GAP 1e-6
/* Each step of P = 3 P^2 - 2 P^3 squares that error. */
enum { PURIFYING_STEPS = 3 };

/* An eigenspace of one block of the subalgebra. */
typedef struct piece {
  const eigenspace *space;
  size_t own_block, block; /* of the subalgebra, and of the algebra */
  cplx value;              /* as the algebra's matrix has it */
  size_t leader;           /* the first piece with this block and value */
} piece;

typedef struct splitting {
  const representation *rep;
  size_t count;
  piece *pieces;
} splitting;

static size_t leader_of(const splitting *s, const piece *p, double tolerance) {
  size_t i = 0;
  for (const piece *q = s->pieces; q < p; q++, i++) {
    /* Within a block of the subalgebra, only conjugates can meet here. */
    const bool may_meet =
        q->own_block != p->own_block || cimag(q->space->value) * cimag(p->space->value) < 0;
    const double reach = tolerance * (p->space->condition + q->space->condition);
    if (may_meet && q->block == p->block && abs2(q->value - p->value) <= reach * reach)
      return q->leader;
  }
  return i;
}

/* Of a + scalar. `centre` is the pseudoscalar if that commutes with everything, and otherwise 0. */
static splitting split(work *w, ga_mv a, double scalar, blade centre, double widening) {
  span room = span_of_with_numbers(w, a);
  span_add(&room, centre);
  splitting s = {.rep = representation_get(w, a.algebra, &room)};
  const matrices m = to_matrices(w, s.rep, a, 0);
  const matrices sides = to_matrices(
      w, s.rep,
      mv_term(w, a.algebra, centre, centre ? centre_orientation(w, a.algebra, centre) : 1), 0);
  /* Past that size, the scalar's rounding joins all eigenvalues anyway. */
  const double tolerance =
      widening * rounding_of(mv_plus(w, a, fmin(fabs(scalar), 1 / DBL_EPSILON)), m);
  work_require_within(w, (double)(m.blocks * m.size) * (double)s.rep->count, LIMIT_HELD_DOUBLES,
                      "the coefficients of the projectors");
  s.pieces = NEW(w, piece, m.blocks * m.size);
  for (size_t b = 0; b < m.blocks; b++) {
    const schur form = schur_of(w, block_of(m, b), 0);
    eigenspaces spaces = eigenspaces_of(w, form, s.rep->parts, tolerance, true);
    if (worst_condition(spaces) > DOUBTFUL_CONDITION)
      spaces = eigenspaces_of(w, form, s.rep->parts, DOUBTFUL_WIDENING * tolerance, true);
    const double *side = block_of(sides, b).data, turn = w->imaginary       ? 1
                                                         : sides.is_complex ? side[1]
                                                                            : 0;
    for (const eigenspace *e = spaces.items; e < spaces.items + spaces.count; e++) {
      piece *p = s.pieces + s.count++;
      *p = (piece){
          e, b, (w->imaginary ? side[0] + side[1] : *side) < 0,
          complex_of(creal(e->value), turn != 0 ? turn * cimag(e->value) : fabs(cimag(e->value))),
          0};
      p->leader = leader_of(&s, p, tolerance);
    }
  }
  return s;
}

static bool is_crowded(const splitting *s, size_t leader) {
  for (const piece *p = s->pieces; p < s->pieces + s->count; p++)
    if (p->leader != leader && abs2(p->value - s->pieces[leader].value) < CROWDED_GAP * CROWDED_GAP)
      return true;
  return false;
}

static ga_mv purified(work *w, ga_mv p) {
  for (int step = 0; step < PURIFYING_STEPS; step++) {
    const ga_mv square = mv_mul(w, p, p);
    p = mv_combine(w, 3, square, -2, mv_mul(w, square, p));
  }
  return p;
}

static ga_mv projector_of(work *w, const splitting *s, size_t leader, ga_algebra algebra) {
  size_t share = 0;
  for (size_t i = 0; i < s->count; i++)
    share += s->pieces[i].leader == leader;
  if (share == s->count)
    return mv_term(w, algebra, 0, 1);
  const matrices m = matrices_zero(w, s->rep);
  for (const piece *p = s->pieces + leader; p < s->pieces + s->count; p++)
    if (p->leader == leader)
      block_add_product(w, block_of(m, p->own_block), p->space->part.right, p->space->part.left);
  const ga_mv p = from_matrices(w, s->rep, algebra, m, 0);
  return s->rep->parts == 4 && is_crowded(s, leader) ? purified(w, p) : p;
}

static bool is_idempotent(work *w, ga_mv p) {
  const double length = mv_length(p);
  return mv_length(mv_sub(w, mv_mul(w, p, p), p)) <= EQUATION_TOLERANCE * length * length;
}

/* False if rounding has parted the copies of one eigenvalue that null vectors make. The projectors
 * on such parts lie outside the algebra. */
static bool find_projectors(work *w, call *c, double widening) {
  ga_mv a = c->in->mv;
  const reduction near = reduce(w, TRIANGULAR | CENTRE, &a, 1);
  const scaled unit = scaled_of(w, mv_without_scalar(w, a));
  const ga_algebra host = null_vectors_used(a) ? host_algebra(w, a.algebra) : a.algebra;
  const splitting s = split(
      w, null_vectors_used(a) ? embed(w, unit.value, host) : unit.value,
      ldexp(mv_scalar(a), -unit.exponent),
      a.algebra.n % 2 && !a.algebra.null ? blade_all(a.algebra.n) & ~w->imaginary : 0, widening);
  ranked *order = NEW(w, ranked, s.count);
  ga_list list = {0, NEW(w, ga_mv, s.count)};
  cplx *values = NEW(w, cplx, s.count);
  for (size_t block = 0; block < 2; block++) {
    size_t count = 0;
    for (size_t i = 0; i < s.count; i++)
      if (s.pieces[i].leader == i && s.pieces[i].block == block)
        order[count++] = (ranked){s.pieces[i].value, i};
    sort_eigenvalues(order, count);
    for (const ranked *next = order; next < order + count; next++) {
      const work_mark mark = work_here(w);
      const ga_mv p = unembed(w, projector_of(w, &s, next->index, host), a.algebra);
      if (null_vectors_used(a) && !is_idempotent(w, p))
        return false;
      values[list.count] = complex_of(ldexp(creal(next->value), unit.exponent) + mv_scalar(a),
                                      ldexp(cimag(next->value), unit.exponent));
      list.items[list.count++] =
          mv_keep(w, mark, restore(w, &near, unit.stretch ? scaled_back(w, unit, p, 0) : p));
      work_poll(w);
    }
  }
  c->out[0].list = list;
  c->out[1].array = (ga_array){list.count, 1, true, (double *)values};
  return true;
}

void run_projectors(work *w, call *c) {
  const work_mark mark = work_here(w);
  for (double widening = 1; !find_projectors(w, c, widening); widening *= DOUBTFUL_WIDENING) {
    if (widening == WIDENING_MOST)
      work_fail(w, GA_NOCONVERGENCE, "the eigenvalues are too close to tell their spaces apart");
    work_release(w, mark);
  }
}
