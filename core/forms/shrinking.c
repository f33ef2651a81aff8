/* A rank can be judged only where all the terms have a like size. These changes of basis bring a
 * far motor or a triangular multivector there, and round nothing. */
#include "forms/forms.h"

#include <math.h>

shrinking shrinking_for(work *w, const ga_mv *values, size_t count) {
  shrinking s = {0};
  s.is_balanced = find_balance(w, values, count, &s.balance);
  ga_mv body = mv_body(w, values[0]);
  for (size_t i = 1; i < count; i++)
    if (mv_largest(mv_body(w, values[i])) > mv_largest(body))
      body = mv_body(w, values[i]);
  for (size_t i = 0; i < count && body.algebra.null; i++) {
    const ga_mv null_part = mv_sub(w, values[i], mv_body(w, values[i]));
    const int stretch = mv_null_balance(w, mv_add(w, body, null_part));
    if (ldexp(CORNER_RATIO_LEAST, stretch) < 1 && stretch < s.stretch)
      s.stretch = stretch;
  }
  return s;
}

ga_mv shrunk(work *w, shrinking s, ga_mv a) {
  return mv_stretch_null(w, s.is_balanced ? balanced(w, s.balance, a) : a, s.stretch);
}

ga_mv unshrunk(work *w, shrinking s, ga_mv x) {
  x = mv_stretch_null(w, x, -s.stretch);
  return s.is_balanced ? unbalanced(w, s.balance, x) : x;
}
