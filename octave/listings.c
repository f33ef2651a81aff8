/* Results that the core makes one at a time, gathered into columns. */
#include "api/trajectory.h"
#include "equations/equations.h"
#include "gateway.h"

#include <math.h>
#include <string.h>

void give_solutions(work *w, invocation *in) {
  if (in->batch.count != 1)
    work_fail(w, GA_SIZE, "one multivector wanted, %zu found: each has its own list of solutions",
              in->batch.count);
  in->call = call_of_column(w, &in->batch, 0);
  call_run(w, &in->call);
  solutions *s = in->call.out[0].solutions;
  const unsigned last = in->call.count - 1;
  const bool has_most = in->call.operation->in[last].kind == KIND_WHOLE;
  const double most = fmin(solutions_left(s), has_most ? in->call.in[last].number : INFINITY);
  if (!has_most && most > LIMIT_ROOTS)
    work_fail(
        w, GA_LIMIT,
        "there are 2^%.0f solutions; the limit is %d unless a maximum count follows the algebra",
        log2(most), LIMIT_ROOTS);
  const bool is_dense = in->form == DENSE_COLUMN || in->form == DENSE_ROW;
  work_require_within(w, ldexp(most, is_dense ? (int)in->call.algebra.n : 4), LIMIT_HELD_DOUBLES,
                      "the coefficients of the solutions");
  ga_list list = {0, NEW(w, ga_mv, (size_t)most)};
  bool *isolated = NEW(w, bool, (size_t)most);
  for (double held = 0; (double)list.count < most; list.count++) {
    const work_mark mark = work_here(w);
    ga_mv x;
    if (!solutions_next(w, s, &x, &isolated[list.count]))
      break;
    held += (double)x.count;
    work_require_within(w, held, LIMIT_HELD_DOUBLES, "the coefficients of the solutions");
    list.items[list.count] = mv_keep(w, mark, x);
  }
  in->outputs[0] = list_array(w, in, list);
  if (in->wanted < 2)
    return;
  in->outputs[1] = mxCreateLogicalMatrix(1, (mwSize)list.count);
  for (size_t j = 0; j < list.count; j++)
    mxGetLogicals(in->outputs[1])[j] = isolated[j];
}

void give_poses(work *w, invocation *in) {
  call_run(w, &in->call);
  const trajectory t = read_trajectory(w, &in->call);
  in->outputs[0] = new_array(blade_bit(t.algebra.n), t.count, 1);
  write_motors(w, t, mxGetPr(in->outputs[0]));
  in->outputs[0] = as_returned(w, in, in->outputs[0], (extent){2, (double[]){1, (double)t.count}});
  if (in->wanted > 1)
    in->outputs[1] = new_array(1, t.count, 1);
  if (in->wanted > 1 && t.count)
    memcpy(mxGetPr(in->outputs[1]), t.times, t.count * sizeof *t.times);
}
