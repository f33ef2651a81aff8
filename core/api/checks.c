#include "api/checks.h"

#include "api/extended.h"

#include <math.h>

static bool is_count(double x) {
  return x >= 0 && x == floor(x);
}

static void check_choice(work *w, const parameter *p, double index) {
  unsigned last = 0;
  for (const char *at = p->words; index != 0 && *at; at++)
    last += *at == ' ';
  if (!is_count(index) || index > last)
    work_fail(w, GA_OPTION, "unknown option for %s; the options are: %s", p->name, p->words);
}

void check_settings(work *w, const call *c) {
  if (algebra_is_extended(c->algebra))
    require_meaning(w, c->operation, c->algebra);
  for (unsigned i = 1; i < c->count; i++) {
    const parameter *p = &c->operation->in[i];
    const value *v = &c->in[i];
    if (p->kind == KIND_WHOLE && !is_count(v->number))
      work_fail(w, GA_OPTION, "the count must be a whole number, 0 or more, and %s is not",
                p->name);
    if (p->kind == KIND_CHOICE)
      check_choice(w, p, v->number);
    for (size_t k = 0; p->kind == KIND_GRADES && k < v->array.rows * v->array.columns; k++)
      if (!is_count(v->array.values[k]) || !isfinite(v->array.values[k]))
        work_fail(w, GA_OPTION, "a grade must be a whole number, 0 or more");
  }
}

/* The largest magnitude in a value that holds doubles, else 0. */
static double largest_in(const parameter *p, const value *v, ga_algebra algebra) {
  const kind k = p->kind;
  double sum = 0;
  switch (k) {
  case KIND_MULTIVECTOR:
    return mv_largest(v->mv);
  case KIND_NUMBER:
    return v->number + (is_complex_scalar(p, algebra) ? 0 * v->imaginary : 0);
  case KIND_LIST:
    for (size_t i = 0; i < v->list.count; i++)
      sum += 0 * mv_largest(v->list.items[i]);
    return sum;
  case KIND_GRID:
    return values_largest(v->grid.coefs, v->grid.rows * v->grid.columns * column_length(algebra));
  default:
    return kind_is_array(k) ? values_largest(v->array.values, v->array.rows * v->array.columns
                                                                  << v->array.is_complex)
                            : 0;
  }
}

void check_tuple_length(work *w, const parameter *p, ga_algebra algebra, size_t found) {
  const size_t wanted = tuple_length(w, p->kind, algebra);
  if (found != wanted)
    work_fail(w, GA_SIZE, "%zu %s wanted for %s, %zu found", wanted,
              p->kind == KIND_COMPONENTS    ? "coefficients"
              : p->kind == KIND_COORDINATES ? "coordinates"
                                            : "numbers of a pose",
              algebra_name_of(algebra).text, found);
}

void check_arguments(work *w, const call *c) {
  for (unsigned i = 0; i < c->count; i++) {
    const parameter *p = &c->operation->in[i];
    if (kind_is_tuple(p->kind))
      check_tuple_length(w, p, c->algebra, c->in[i].array.rows * c->in[i].array.columns);
    if (!isfinite(largest_in(p, &c->in[i], c->algebra)))
      work_fail(w, GA_NONFINITE, "argument %u: %s is NaN or Inf, in %s", i + 1,
                p->kind == KIND_NUMBER   ? "the number"
                : kind_is_array(p->kind) ? "an entry"
                                         : "a coefficient",
                p->name);
  }
}

void check_results(work *w, const call *c) {
  for (unsigned i = 0; i < result_count(c->operation); i++)
    if (!isfinite(largest_in(&c->operation->out[i], &c->out[i], c->algebra)))
      fail_overflow(w);
}
