/* The steps of the Faddeev-LeVerrier recursion, exactly (Prodanov, section 5.2). */
#include "exact/ring.h"

ga_strings exact_steps(work *w, slice text, ga_algebra algebra, ga_degree degree,
                       ga_strings *steps) {
  fraction a;
  ring *r = exact_read(w, algebra, &text, 1, &a);
  const size_t last = degree_within_limit(w, exact_degree_exponent(a.top, degree));
  const ga_strings coefs = {last + 1, NEW(w, char *, last + 1)};
  *steps = (ga_strings){last + 1, NEW(w, char *, last + 1)};
  poly *c = poly_new(r, 1), *bottom = poly_new(r, 1);
  element *m = element_of(r, 0, c);
  for (size_t k = 0; k <= last; k++) {
    if (k) {
      element *product = element_mul(a.top, m);
      c = poly_times(r, element_coef(product, 0), poly_new(r, -(long)last));
      poly_divide_exactly(r, c, c, poly_new(r, (long)k));
      element_empty(m);
      m = element_plus(product, c);
      element_empty(product);
      bottom = poly_times(r, bottom, a.bottom);
    }
    coefs.items[k] = fraction_text((fraction){element_of(r, 0, c), bottom});
    steps->items[k] = fraction_text((fraction){m, bottom});
  }
  return coefs;
}
