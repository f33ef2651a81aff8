/* The functions of multivector.h that read an algebra or a multivector. */
#include "api/export.h"

typedef struct reading {
  const char *text;
  double counts[3];
  ga_array products;
  ga_algebra algebra;
  ga_mv x;
} reading;

static void read_algebra(work *w, void *context) {
  reading *r = context;
  work_require_within(w, (double)r->products.rows, LIMIT_VECTORS, "the number of basis vectors");
  r->algebra = export_algebra(
      w, r->text              ? algebra_read(w, slice_of(r->text))
         : r->products.values ? algebra_from_metric(w, r->products, (slice){0})
                              : algebra_from_counts(w, r->counts[0], r->counts[1], r->counts[2]));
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

ga_status ga_algebra_metric(unsigned n, const double *products, ga_algebra *algebra,
                            ga_error *error) {
  return make_algebra(&(reading){.products = {n, n, false, (double *)products}},
                      products ? algebra : NULL, error);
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
