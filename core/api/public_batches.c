/* The batches of multivector.h: each describes the caller's memory to the loop. */
#include "algebra/model.h"
#include "api/export.h"
#include "api/extended.h"
#include "kernels/run/run.h"

typedef struct batch_request {
  const operation *operation;
  const ga_algebra *algebra;
  size_t count, operand_count, result_count;
  const ga_operand *operands;
  const ga_result *results;
  ga_status *statuses;
} batch_request;

static strip checked_strip(work *w, const parameter *p, strip s, ga_algebra algebra,
                           bool is_result) {
  if (!s.data)
    work_fail(w, GA_TYPE, "an argument is NULL: the values of %s", p->name);
  if (p->kind == KIND_MULTIVECTOR) {
    s.length = s.blades || s.length ? s.length : dense_length(w, algebra);
    mv_require_well_formed(w, (ga_mv){is_result ? algebra : algebra_of_strip(&s, algebra), s.length,
                                      (blade *)s.blades, s.data});
    return s;
  }
  const bool is_one = kind_is_number(p->kind) || p->kind == KIND_CHOICE;
  if (!is_one && !kind_is_array(p->kind) && p->kind != KIND_GRADES)
    work_fail(w, GA_TYPE, "%s is not made of numbers, so a batch cannot hold it", p->name);
  const size_t parts = 1u + is_complex_scalar(p, algebra);
  if (is_one && (s.length > parts || (is_result && parts == 2 && s.length != 2)))
    work_fail(w, GA_SIZE, "%s is %s, not %zu", p->name,
              parts == 2 ? "complex, so its length is 2" : "one number", s.length);
  return (strip){s.data, s.stride, is_one && !s.length ? 1 : s.length, NULL};
}

static void add_operand(work *w, batch *b, unsigned index, const ga_operand *given) {
  call *c = b->call;
  const parameter *p = &c->operation->in[index];
  if (!given->values && given->text && !kind_is_array(p->kind) && p->kind <= KIND_BLADE) {
    c->in[index] = value_from_text(w, p, slice_of(given->text), c->algebra);
    return;
  }
  const strip s = checked_strip(
      w, p, (strip){(double *)given->values, given->stride, given->length, given->blades},
      c->algebra, false);
  if (p->kind <= KIND_POSE || kind_is_array(p->kind))
    b->in[index] = s;
  else if (s.stride)
    work_fail(w, GA_OPTION, "%s holds for the whole batch, so its stride must be 0", p->name);
  else
    c->in[index] = value_in_strip(p, &s, 0, c->algebra);
}

static void run_request(work *w, void *context) {
  const batch_request *r = context;
  const operation *op = r->operation;
  call c = {.operation = op, .algebra = *r->algebra, .count = (unsigned)r->operand_count};
  batch b = {.call = &c, .count = r->count, .statuses = r->statuses};
  algebra_require_valid(w, c.algebra);
  if (r->operand_count < required_count(op) || r->operand_count > parameter_count(op) ||
      !r->result_count || r->result_count > result_count(op))
    work_fail(w, GA_TYPE, "%s takes %u to %u operands and 1 to %u results, not %zu and %zu",
              op->name, required_count(op), parameter_count(op), result_count(op), r->operand_count,
              r->result_count);
  require_meaning(w, op, c.algebra);
  if (!r->count)
    return;
  for (unsigned i = 0; i < c.count; i++)
    add_operand(w, &b, i, &r->operands[i]);
  for (unsigned i = 0; i < r->result_count; i++) {
    const ga_result *given = &r->results[i];
    b.out[i] = checked_strip(w, &op->out[i],
                             (strip){given->values, given->stride, given->length, given->blades},
                             result_algebra(&c), true);
    if (r->count > 1 && given->stride < b.out[i].length)
      work_fail(w, GA_SIZE, "the results %s overlap: their stride is %zu, and their length %zu",
                op->out[i].name, given->stride, b.out[i].length);
  }
  batch_run(w, &b);
}

ga_status ga_batch(const char *name, const ga_algebra *algebra, size_t count,
                   const ga_operand *operands, size_t operand_count, const ga_result *results,
                   size_t result_count, ga_status *statuses, ga_error *error) {
  if (!name || !algebra || !operands || !results)
    return report(error, GA_TYPE, "an argument is NULL");
  batch_request r = {operation_named(name), algebra,  count,   operand_count,
                     result_count,          operands, results, statuses};
  return r.operation ? run_protected(run_request, &r, error)
                     : report(error, GA_OPTION, "no function has that name");
}

/* The doubles in one column of a dense batch. A wrong algebra is refused later. */
GA_INLINE size_t dense_width(kind k, ga_algebra algebra) {
  const unsigned n = algebra.n % LIMIT_VECTORS;
  const size_t parts = 1u + algebra_is_complex(algebra);
  if (k == KIND_MULTIVECTOR)
    return blade_bit(n) * parts;
  if (!kind_is_tuple(k))
    return k == KIND_POLYNOMIAL ? (blade_bit((n + 1) / 2) + 1) * parts : 1;
  algebra.n = n;
  return k == KIND_COMPONENTS ? n * parts
         : k == KIND_POSE     ? pose_length(model_of(algebra))
                              : model_of(algebra).d;
}

static ga_operand dense_operand(kind k, const double *values, ga_algebra algebra) {
  const size_t width = dense_width(k, algebra);
  return (ga_operand){.values = values, .stride = width, .length = kind_is_tuple(k) ? width : 0};
}

typedef struct lone_column {
  kernel kernel;
  const ga_algebra *algebra;
  const double *a, *b;
  double *x;
  size_t length;
  bool is_done;
} lone_column;

static void offer_to_kernel(work *w, void *context) {
  lone_column *c = context;
  c->is_done = kernel_on_one(w, c->kernel, c->algebra, c->a, c->b, c->x, c->length);
}

static bool run_lone_column(lone_column *c) {
  const unsigned n = c->algebra->n;
  if (n <= LAYOUT_VECTORS)
    offer_to_kernel(NULL, c);
  else if (n <= KERNEL_VECTORS && !kernel_traits[c->kernel].is_costly &&
           kernel_serves(c->kernel, n, blade_bit(n)))
    run_protected(offer_to_kernel, c, NULL);
  return c->is_done;
}

ga_status run_dense_batch(operation_id id, const ga_algebra *algebra, size_t count, const double *a,
                          const double *b, double *x, ga_status *statuses, ga_error *error) {
  const operation *op = &operations[id];
  const bool is_binary = op->in[1].kind && !op->in[1].is_optional;
  if (!algebra || (count && (!a || !x || (is_binary && !b))))
    return report(error, GA_TYPE, "an argument is NULL");
  const size_t width = dense_width(op->out->kind, *algebra) << is_complex_scalar(op->out, *algebra);
  /* Setting up the loop would take longer than one small multivector does. */
  if (count == 1 && kernel_traits[op->kernel].multivectors == 1 + is_binary &&
      !kernel_traits[op->kernel].numbers && algebra_is_valid(*algebra) &&
      run_lone_column(&(lone_column){op->kernel, algebra, a, b, x, width, false})) {
    if (statuses)
      *statuses = GA_OK;
    return GA_OK;
  }
  const ga_operand operands[] = {dense_operand(op->in[0].kind, a, *algebra),
                                 dense_operand(op->in[1].kind, b, *algebra)};
  const ga_result result = {x, width, op->out->kind == KIND_MULTIVECTOR ? 0 : width, NULL};
  return run_protected(
      run_request,
      &(batch_request){op, algebra, count, 1u + is_binary, 1, operands, &result, statuses}, error);
}
