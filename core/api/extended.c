#include "api/extended.h"

#include "equations/equations.h"
#include "extended/passage.h"
#include "matrix/matrix_form.h"

#include <string.h>

void require_meaning(work *w, const operation *op, ga_algebra algebra) {
  const char *reason = algebra_metric(algebra) && op->refuses_metric ? op->refuses_metric
                       : algebra_is_complex(algebra)                 ? op->refuses_complex
                                                                     : NULL;
  if (reason)
    work_fail(w, GA_ALGEBRA, "not defined for %s: %s", algebra_name_of(algebra).text, reason);
}

static ga_array matrix_product(work *w, ga_array a, ga_array b) {
  const size_t n = a.rows;
  const ga_array x = {n, n, false, ZEROS(w, double, n *n)};
  for (size_t i = 0; i < n * n; i++)
    for (size_t k = 0; k < n; k++)
      x.values[i] += a.values[k * n + i % n] * b.values[i / n * n + k];
  return x;
}

/* The matrix of the same map of vectors, in the frame or from it. */
static ga_array carried_transform(work *w, const passage *p, ga_array t, bool is_inward) {
  const size_t n = p->given.n;
  if (p->diagonal.null)
    work_fail(w, GA_ALGEBRA, "in a singular metric, the images of the vectors do not fix a versor");
  if (t.rows != n || t.columns != n || t.is_complex)
    work_fail(w, GA_ALGEBRA,
              "a metric is no model of space, so its transforms are real and %zux%zu", n, n);
  return matrix_product(w, matrix_product(w, frame_matrix(w, p->frame, !is_inward), t),
                        frame_matrix(w, p->frame, is_inward));
}

static ga_mv carried(work *w, passage *p, ga_mv a, bool is_inward) {
  return is_inward ? carry_in(w, p, a) : carry_out(w, p, a);
}

static ga_list carried_list(work *w, passage *p, ga_list list, bool is_inward) {
  const ga_list x = {list.count, NEW(w, ga_mv, list.count)};
  for (size_t i = 0; i < list.count; i++) {
    const work_mark mark = work_here(w);
    x.items[i] = mv_keep(w, mark, carried(w, p, list.items[i], is_inward));
  }
  return x;
}

static grid carried_grid(work *w, passage *p, grid g, bool is_inward) {
  const ga_algebra from = is_inward ? p->given : p->working;
  const size_t count = g.rows * g.columns, from_length = column_length(from),
               to_length = dense_length(w, is_inward ? p->working : p->given);
  work_require_within(w, (double)count * (double)to_length, LIMIT_HELD_DOUBLES,
                      "the coefficients of the matrix");
  const grid x = {g.rows, g.columns, NEW(w, double, count *to_length)};
  const work_mark mark = work_here(w);
  for (size_t i = 0; i < count; i++, work_release(w, mark))
    mv_write_dense(
        carried(w, p, (ga_mv){from, from_length, NULL, g.coefs + i * from_length}, is_inward),
        x.coefs + i * to_length);
  return x;
}

/* The generators become the matrices of the given vectors. */
static void carry_description(work *w, passage *p, description *d) {
  const unsigned n = p->given.n;
  d->idempotents = carried_list(w, p, d->idempotents, false);
  d->ideal_basis = carried_list(w, p, d->ideal_basis, false);
  for (unsigned k = 0; p->frame && k < n; k++)
    d->generators[k] =
        matrix_form(w, carry_in(w, p, mv_term(w, p->given, blade_bit(k), 1)), GA_SMALLEST);
}

static ga_mv finish_solution(work *w, const void *p, ga_mv x) {
  return carry_out(w, p, x);
}

static void carry_value(work *w, passage *p, kind k, value *v, bool is_inward) {
  if (k == KIND_MULTIVECTOR)
    v->mv = carried(w, p, v->mv, is_inward);
  else if (k == KIND_LIST)
    v->list = carried_list(w, p, v->list, is_inward);
  else if (k == KIND_GRID)
    v->grid = carried_grid(w, p, v->grid, is_inward);
  else if (k == KIND_TRANSFORM)
    v->array = carried_transform(w, p, v->array, is_inward);
  else if (k == KIND_DESCRIPTION)
    carry_description(w, p, v->description);
  else if (k == KIND_SOLUTIONS)
    solutions_finish_with(v->solutions, passage_imaginary(p), finish_solution, p);
}

static void run_through_passage(work *w, call *c, careful_function *run) {
  const operation *op = c->operation;
  passage *p = passage_of(w, c->algebra, !op->ignores_metric);
  call own = *c;
  own.algebra = p->working;
  for (unsigned i = 0; i < c->count; i++)
    carry_value(w, p, op->in[i].kind, &own.in[i], true);
  w->imaginary = passage_imaginary(p);
  run(w, &own);
  for (unsigned k = 0; op->divides_by_pseudoscalar && p->frame && k < p->given.n; k++)
    own.out->mv = mv_divide(w, own.out->mv, p->frame->scales[k]);
  for (unsigned i = 0; i < result_count(op); i++) {
    carry_value(w, p, op->out[i].kind, &own.out[i], false);
    c->out[i] = own.out[i];
  }
  w->imaginary = 0;
}

static value part_of(work *w, kind k, value v, bool is_imaginary) {
  if (k == KIND_MULTIVECTOR)
    return (value){.mv = mv_part(w, v.mv, is_imaginary)};
  if (k != KIND_COMPONENTS)
    return v;
  const size_t count = v.array.rows * v.array.columns;
  const ga_array part = {count, 1, false, ZEROS(w, double, count)};
  for (size_t i = 0; i < count && is_imaginary <= v.array.is_complex; i++)
    part.values[i] = v.array.values[(i << v.array.is_complex) + is_imaginary];
  return (value){.array = part};
}

/* The result for one part of the first argument and one of the others. A number is given as a
 * scalar.
 */
static ga_mv on_parts(work *w, const call *c, careful_function *run, bool first, bool others) {
  call own = *c;
  own.algebra = real_algebra(c->algebra);
  for (unsigned i = 0; i < c->count; i++)
    own.in[i] = part_of(w, c->operation->in[i].kind, c->in[i], i ? others : first);
  algebra_metric(own.algebra) ? run_through_passage(w, &own, run) : run(w, &own);
  return c->operation->out->kind == KIND_MULTIVECTOR ? own.out->mv
                                                     : mv_term(w, own.algebra, 0, own.out->number);
}

static void set_result(work *w, call *c, ga_mv x) {
  c->out[0] = c->operation->out->kind == KIND_MULTIVECTOR
                  ? (value){.mv = x}
                  : (value){.number = mv_scalar(mv_part(w, x, false)),
                            .imaginary = mv_scalar(mv_part(w, x, true))};
}

static ga_mv by_parts(work *w, const call *c, careful_function *run) {
  const ga_mv re = on_parts(w, c, run, false, false), both = on_parts(w, c, run, true, true);
  if (c->operation->linearity == LINEAR)
    return mv_from_parts(w, re, both);
  return mv_from_parts(
      w, mv_sub(w, re, both),
      mv_add(w, on_parts(w, c, run, false, true), on_parts(w, c, run, true, false)));
}

/* From the definition a product is slower, but it is exact on short numbers, and needs no frame. */
static bool takes_definition(work *w, const call *c) {
  if (!c->operation->is_product || !algebra_metric(c->algebra))
    return false;
  return (has_few_digits(c->in[0].mv.coefs, c->in[0].mv.count) &&
          has_few_digits(c->in[1].mv.coefs, c->in[1].mv.count)) ||
         !find_frame(w, c->algebra, &(const char *){NULL});
}

void run_extended(work *w, call *c, careful_function *run) {
  const operation *op = c->operation;
  for (unsigned i = 0; i < c->count; i++)
    if (op->in[i].kind == KIND_MULTIVECTOR)
      c->in[i].mv = mv_promoted(w, c->in[i].mv, c->algebra);
  if (op->takes_extended)
    run(w, c);
  else if (takes_definition(w, c))
    set_result(w, c, extended_product(w, op->product, c->in[0].mv, c->in[1].mv));
  else if (op->linearity && algebra_is_complex(c->algebra))
    set_result(w, c, by_parts(w, c, run));
  else
    run_through_passage(w, c, run);
}
