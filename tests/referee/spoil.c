/* Linked into a second referee, for tools/spoil. It spoils each result of the kernel set that
 * GA_SPOIL names, or with GA_SPOIL=careful each result of a careful function, by 1e-9. */
#include "api/checks.h"
#include "equations/equations.h"

#include <stdlib.h>
#include <string.h>

#define SPOILED (1 + 1e-9)

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap chooses these names
size_t __real_kernel_run(work *w, const kernel_job *job, uint16_t *declined);
void __real_check_results(work *w, const call *c);
bool __real_solutions_next(work *w, solutions *s, ga_mv *x, bool *isolated);

static bool is_spoiled(const char *name) {
  const char *wanted = getenv("GA_SPOIL");
  return wanted && !strcmp(wanted, name);
}

size_t __wrap_kernel_run(work *w, const kernel_job *job, uint16_t *declined) {
  const size_t count = __real_kernel_run(w, job, declined);
  for (size_t j = 0; is_spoiled(simd()->name) && j < job->count; j++)
    for (size_t i = 0; i < job->out.length; i++)
      job->out.data[j * job->out.stride + i] *= SPOILED;
  return count;
}

static double *spoiled_copy(work *w, const double *values, size_t count) {
  double *copy = NEW(w, double, count);
  for (size_t i = 0; i < count; i++)
    copy[i] = values[i] * SPOILED;
  return copy;
}

void __wrap_check_results(work *w, const call *c) {
  __real_check_results(w, c);
  if (!is_spoiled("careful"))
    return;
  value *v = (value *)c->out;
  const kind k = c->operation->out->kind;
  for (unsigned i = 0; i < RESULTS_MOST; i++)
    if (c->operation->out[i].kind == KIND_MULTIVECTOR)
      v[i].mv = mv_scale(w, v[i].mv, SPOILED);
  if (kind_is_number(k))
    v->number *= SPOILED;
  if (kind_is_array(k))
    v->array.values =
        spoiled_copy(w, v->array.values, v->array.rows * v->array.columns << v->array.is_complex);
  if (k == KIND_GRID)
    v->grid.coefs =
        spoiled_copy(w, v->grid.coefs, v->grid.rows * v->grid.columns * column_length(c->algebra));
  for (size_t i = 0; k == KIND_LIST && i < v->list.count; i++)
    v->list.items[i] = mv_scale(w, v->list.items[i], SPOILED);
}

bool __wrap_solutions_next(work *w, solutions *s, ga_mv *x, bool *isolated) {
  const bool is_found = __real_solutions_next(w, s, x, isolated);
  if (is_found && is_spoiled("careful"))
    *x = mv_scale(w, *x, SPOILED);
  return is_found;
}
// NOLINTEND(bugprone-reserved-identifier)
