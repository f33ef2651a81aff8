/* Whole numbers in, whole numbers out: the polynomials, the determinant and the adjugate exactly.
 */
#include "exact/exact.h"
#include "polynomial/polynomial.h"

#include <math.h>

/* Up to here, the exact answer takes about a millisecond. */
enum { WHOLE_SPAN_MOST = 8 };

typedef struct request {
  exact_question question;
  ga_mv a;
  ga_degree degree;
  value *out;
  bool answered;
} request;

/* Doubles suffice while no sum in the recursion can pass 2^53. */
static void by_recursion(work *w, void *context) {
  request *r = context;
  const size_t n = blade_bit(number_degree_exponent(w, r->a, r->degree)), parts = number_parts(w);
  double *c = NEW(w, double, (n + 1) * parts);
  ga_mv *steps = NEW(w, ga_mv, n + 1);
  faddeev_recursion(w, r->a, n, c, steps);
  for (size_t k = 0; k < n; k++)
    if (!(mv_bound(steps[k]) * mv_bound(r->a) * (double)n < 0x1p53))
      return;
  const double sign = n % 2 ? -1 : 1;
  if (r->question == EXACT_CHARPOLY)
    r->out->array = (ga_array){1, n + 1, parts == 2, c};
  else if (r->question == EXACT_DET)
    *r->out = (value){.number = sign * c[n * parts] + 0.0,
                      .imaginary = parts == 2 ? sign * c[2 * n + 1] + 0.0 : 0};
  else
    r->out->mv = mv_scale(w, steps[n - 1], -sign);
  r->answered = true;
}

static void by_integers(work *w, void *context) {
  request *r = context;
  const exact_question question = r->question;
  ga_array numbers;
  r->answered = !w->imaginary && exact_whole(w, question, r->a, r->degree, &numbers, &r->out->mv);
  if (r->answered && question == EXACT_DET)
    r->out->number = numbers.values[0];
  else if (r->answered && question != EXACT_ADJ)
    r->out->array = numbers;
}

/* Without FLINT, or with complex numbers. The minimal polynomial of a whole matrix is whole. */
static void by_rounding(work *w, void *context) {
  request *r = context;
  r->out->array = minimal_polynomial(w, r->a, -1);
  for (size_t i = 0; i < r->out->array.columns * number_parts(w); i++)
    r->out->array.values[i] = round(r->out->array.values[i]) + 0.0;
  r->answered = true;
}

/* What is too large for an exact method is left to the floating-point one. */
static bool attempt(work *w, void (*method)(work *, void *), request *r) {
  const ga_status status = work_try(w, method, r);
  if (status && status != GA_LIMIT && status != GA_OVERFLOW)
    work_rethrow(w, NULL);
  return !status && r->answered;
}

bool whole_answer(work *w, exact_question question, ga_mv a, ga_degree degree, value *out) {
  if (!mv_is_whole(a))
    return false;
  const unsigned rank = span_of(a).rank, exponent = number_degree_exponent(w, a, degree);
  if (rank > WHOLE_SPAN_MOST || (question != EXACT_MINPOLY && exponent > WHOLE_SPAN_MOST))
    return false;
  request r = {question, a, degree, out, false};
  const bool is_quick = question != EXACT_MINPOLY && rank + exponent <= WHOLE_SPAN_MOST;
  return (is_quick && attempt(w, by_recursion, &r)) || attempt(w, by_integers, &r) ||
         (!is_quick && attempt(w, question == EXACT_MINPOLY ? by_rounding : by_recursion, &r));
}
