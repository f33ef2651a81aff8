/* What the functions of multivector.h are made of. Each fills in a request for a row of the table.
 */
#ifndef GA_PUBLIC_H
#define GA_PUBLIC_H

#include "api/export.h"

static inline request begin(operation_id id, ga_algebra algebra, void *out) {
  return (request){.call = {.operation = &operations[id], .algebra = algebra},
                   .dense = algebra.n <= PARSE_DENSE_VECTORS,
                   .out = {out}};
}

static inline value *next(request *r, const void *required) {
  if (!required)
    r->has_null = true;
  return &r->call.in[r->call.count++];
}

static inline void add_multivector(request *r, const ga_mv *a) {
  next(r, a)->mv = a ? *a : (ga_mv){0};
}

static inline void add_number(request *r, double number) {
  *next(r, r) = (value){.number = number};
}

static inline void add_text(request *r, const char *text) {
  next(r, text)->text = slice_of(text ? text : "");
}

static inline request begin_with(operation_id id, const ga_mv *a, void *out) {
  request r = begin(id, a ? a->algebra : (ga_algebra){0}, out);
  r.dense = a && a->count && !a->blades;
  add_multivector(&r, a);
  return r;
}

static inline void add_array(request *r, const ga_array *a) {
  next(r, a ? a->values : NULL)->array = a ? *a : (ga_array){0};
}

#define UNARY(name, result)                                                                        \
  ga_status ga_##name(const ga_mv *a, result out, ga_error *error) {                               \
    request r = begin_with(OP_##name, a, out);                                                     \
    return request_run(&r, error);                                                                 \
  }
#define WITH(name, second, add, result)                                                            \
  ga_status ga_##name(const ga_mv *a, second b, result out, ga_error *error) {                     \
    request r = begin_with(OP_##name, a, out);                                                     \
    add(&r, b);                                                                                    \
    return request_run(&r, error);                                                                 \
  }
#define BINARY(name, result) WITH(name, const ga_mv *, add_multivector, result)
/* These define the function and its batch form. */
#define UNARY_WITH_BATCH(name, result) UNARY(name, result) BATCH_OF_ONE_OPERAND(name)
#define BINARY_WITH_BATCH(name, result) BINARY(name, result) BATCH_OF_TWO_OPERANDS(name)
#define BATCH_OF_ONE_OPERAND(name)                                                                 \
  ga_status ga_##name##_batch(const ga_algebra *algebra, size_t count, const double *a, double *x, \
                              ga_status *statuses, ga_error *error) {                              \
    return run_dense_batch(OP_##name, algebra, count, a, NULL, x, statuses, error);                \
  }
#define BATCH_OF_TWO_OPERANDS(name)                                                                \
  ga_status ga_##name##_batch(const ga_algebra *algebra, size_t count, const double *a,            \
                              const double *b, double *x, ga_status *statuses, ga_error *error) {  \
    return run_dense_batch(OP_##name, algebra, count, a, b, x, statuses, error);                   \
  }
#endif
