/* The functions of multivector.h that are not one call of the table: reading, cursors, batches. */
#include "api/export.h"

#include <stdlib.h>

typedef struct reading {
  const char *text;
  double counts[3];
  ga_algebra algebra;
  ga_mv x;
} reading;

static void read_algebra(work *w, void *context) {
  reading *r = context;
  r->algebra = r->text ? algebra_read(w, slice_of(r->text))
                       : algebra_from_counts(w, r->counts[0], r->counts[1], r->counts[2]);
}

static ga_status make_algebra(reading *r, ga_algebra *algebra, ga_error *error) {
  if (!algebra)
    return report(error, GA_TYPE, "an argument is NULL");
  const ga_status status = run_protected(read_algebra, r, error);
  if (!status)
    *algebra = r->algebra;
  return status;
}

ga_status ga_algebra_make(unsigned p, unsigned q, unsigned r, ga_algebra *algebra,
                          ga_error *error) {
  return make_algebra(&(reading){.counts = {p, q, r}}, algebra, error);
}

ga_status ga_algebra_parse(const char *text, ga_algebra *algebra, ga_error *error) {
  return make_algebra(&(reading){.text = text}, text ? algebra : NULL, error);
}

static void read_text(work *w, void *context) {
  reading *r = context;
  algebra_require_valid(w, r->algebra);
  r->x = export_multivector(w, read_multivector(w, slice_of(r->text), r->algebra),
                            r->algebra.n <= PARSE_DENSE_VECTORS);
}

ga_status ga_parse(const char *text, ga_algebra algebra, ga_mv *x, ga_error *error) {
  if (!text || !x)
    return report(error, GA_TYPE, "an argument is NULL");
  reading r = {.text = text, .algebra = algebra};
  const ga_status status = run_protected(read_text, &r, error);
  if (!status)
    *x = r.x;
  return status;
}

struct ga_cursor {
  work work;
  call call;
  bool dense, found, isolated;
  ga_mv x;
};

static void start_cursor(work *w, void *cursor) {
  call_run(w, &((ga_cursor *)cursor)->call);
}

static ga_status open_cursor(operation_id id, const ga_mv *const *arguments, unsigned count,
                             ga_cursor **result, ga_error *error) {
  for (unsigned i = 0; i < count; i++)
    if (!arguments[i] || !result)
      return report(error, GA_TYPE, "an argument is NULL");
  ga_cursor *cursor = malloc(sizeof *cursor);
  if (!cursor)
    return report(error, GA_MEMORY, "out of memory: asked for a cursor");
  work_begin(&cursor->work);
  cursor->call =
      (call){.operation = &operations[id], .algebra = arguments[0]->algebra, .count = count};
  cursor->dense = arguments[0]->count && !arguments[0]->blades;
  for (unsigned i = 0; i < count; i++)
    cursor->call.in[i].mv = *arguments[i];
  const ga_status status = work_try(&cursor->work, start_cursor, cursor);
  if (!status) {
    *result = cursor;
    return GA_OK;
  }
  report(error, status, cursor->work.error.message);
  ga_cursor_free(cursor);
  return status;
}

ga_status ga_roots(const ga_mv *a, ga_cursor **cursor, ga_error *error) {
  return open_cursor(OP_roots, &a, 1, cursor, error);
}

ga_status ga_quadratic(const ga_mv *a, const ga_mv *b, ga_cursor **cursor, ga_error *error) {
  return open_cursor(OP_quadratic, (const ga_mv *[]){a, b}, 2, cursor, error);
}

ga_status ga_riccati(const ga_mv *a, const ga_mv *b, const ga_mv *c, ga_cursor **cursor,
                     ga_error *error) {
  return open_cursor(OP_riccati, (const ga_mv *[]){a, b, c}, 3, cursor, error);
}

static void advance(work *w, void *context) {
  ga_cursor *cursor = context;
  const work_mark mark = work_here(w);
  cursor->found = solutions_next(w, cursor->call.out[0].solutions, &cursor->x, &cursor->isolated);
  if (cursor->found)
    cursor->x = export_multivector(w, cursor->x, cursor->dense);
  work_release(w, mark);
}

ga_status ga_cursor_next(ga_cursor *cursor, bool *found, ga_mv *x, bool *isolated,
                         ga_error *error) {
  if (!cursor || !found || !x)
    return report(error, GA_TYPE, "an argument is NULL");
  const ga_status status = work_try(&cursor->work, advance, cursor);
  if (status)
    return report(error, status, cursor->work.error.message);
  *found = cursor->found;
  if (*found)
    *x = cursor->x;
  if (*found && isolated)
    *isolated = cursor->isolated;
  return GA_OK;
}

void ga_cursor_free(ga_cursor *cursor) {
  if (cursor)
    work_end(&cursor->work);
  free(cursor);
}

static void run_batch(work *w, void *b) {
  batch_run(w, b);
}

static ga_status start_batch(operation_id id, const ga_algebra *algebra, size_t count,
                             const double *a, const double *b, double *x, ga_status *statuses,
                             ga_error *error) {
  if (!algebra || (count && (!a || !x || (id == OP_mul && !b))))
    return report(error, GA_TYPE, "an argument is NULL");
  if (count == 1 && algebra->n <= KERNEL_VECTORS && algebra_is_valid(*algebra) &&
      lane_single(operations[id].kernel, algebra, a, b, x)) {
    if (statuses)
      *statuses = GA_OK;
    return GA_OK;
  }
  const size_t stride = blade_bit(algebra->n % LIMIT_VECTORS);
  return run_protected(
      run_batch, &(batch){&operations[id], *algebra, count, a, b, stride, stride, x, statuses},
      error);
}

ga_status ga_mul_batch(const ga_algebra *algebra, size_t count, const double *a, const double *b,
                       double *x, ga_status *statuses, ga_error *error) {
  return start_batch(OP_mul, algebra, count, a, b, x, statuses, error);
}

#define BATCH(name)                                                                                \
  ga_status ga_##name##_batch(const ga_algebra *algebra, size_t count, const double *a, double *x, \
                              ga_status *statuses, ga_error *error) {                              \
    return start_batch(OP_##name, algebra, count, a, NULL, x, statuses, error);                    \
  }

BATCH(inv)
BATCH(sqrt)
BATCH(exp)
BATCH(log)
BATCH(charpoly)
BATCH(det)
