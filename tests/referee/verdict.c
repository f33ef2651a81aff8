/* Decides whether a reply is as close to the truth as the rounding of its input allows. */
#include "judge.h"

#include <string.h>

/* Changed inputs are tried only while the reply is not yet explained. */
enum { SAMPLES_MOST = 24 };
/* The slack of a value and the change of its input already cover a translation of this condition.
 */
#define TRANSLATION_FREE 32.0

ruling ruling_begin(const judge *j, const trial *t) {
  ruling r = {.judge = j, .trial = t};
  for (unsigned i = 0; i < t->question.count; i++)
    r.in[i] = argument_at(t, i);
  r.truth = j->meaning(t, r.in);
  if (is_translated()) {
    r.truth.is_exact &= !row_at(t->question.row).gives_multivectors && r.truth.value.count == 1;
    r.truth.condition =
        fmax(1, r.truth.condition) * fmax(1, metric_now.condition / TRANSLATION_FREE);
  }
  r.changes = zeros(r.truth.value.count);
  return r;
}

/* Zeros stay zero, unless the judge is normwise. */
static wide slightly_changed(const ruling *r, wide a, bool is_multivector) {
  /* A matrix mixes a large grade with the small ones. */
  const bool is_mixed = r->judge->honours_triangles && r->trial->drawn[0] == MIXED_SIZES;
  const bool is_normwise =
      (r->judge->is_normwise || is_mixed) && is_multivector && !r->trial->keeps_ties;
  const wide x = zeros(a.count), shares = random_list(a.count, INPUT_CHANGE);
  real largest = is_normwise ? largest_of(body(a)) : NULL;
  for (size_t i = 0; i < a.count; i++) {
    size_t twin = 0;
    while (twin < i && (!r->trial->keeps_ties || mpfr_cmpabs(a.at[twin], a.at[i])))
      twin++;
    real size = is_normwise ? largest : a.at[i];
    if (is_multivector && is_translated()) /* a frame mixes the terms of each grade */
      size = multiple(
          fmax(1, metric_now.condition / TRANSLATION_FREE),
          larger(size, largest_of(grades_kept(item(a, i / space.blades),
                                              1u << grade_of(space.mask[i % space.blades])))));
    else if (is_multivector && space.imaginary) /* the two parts of a coefficient are one number */
      size = larger(size, a.at[i ^ 1]);
    x.at[i] = plus(a.at[i], by(shares.at[twin], size));
  }
  return x;
}

static wide aligned(const ruling *r, wide x) {
  return r->judge->has_free_sign && is_negative(dot(x, r->truth.value)) ? times_double(-1, x) : x;
}

static bool take_sample(ruling *r) {
  if (r->samples == SAMPLES_MOST || r->is_unstable)
    return false;
  const row_traits row = row_at(r->trial->question.row);
  wide in[QUESTION_ARGUMENTS];
  for (unsigned i = 0; i < r->trial->question.count; i++)
    in[i] = row.is_rounded[i] ? slightly_changed(r, r->in[i], row.is_multivector[i]) : r->in[i];
  const expected other = r->judge->meaning(r->trial, in);
  r->samples++;
  r->is_unstable = other.state != r->truth.state || other.value.count != r->truth.value.count;
  const wide change =
      r->is_unstable ? zeros(0) : difference(aligned(r, other.value), r->truth.value);
  for (size_t i = 0; i < change.count; i++) {
    r->changes.at[i] = larger(r->changes.at[i], change.at[i]);
    r->is_unstable |= !mpfr_number_p(change.at[i]);
  }
  return true;
}

/* The vectors whose terms may be huge without costing the other terms a digit. */
static unsigned vectors_apart(const ruling *r) {
  if (!row_at(r->trial->question.row).gives_multivectors || r->judge->view || is_translated() ||
      r->truth.value.count != space.blades)
    return 0;
  bool is_all_flat = r->trial->keeps_ties;
  for (unsigned i = 0; i < r->trial->question.count; i++)
    is_all_flat &= r->in[i].count != space.blades || is_flat(r->in[i]);
  return is_all_flat && is_flat(r->truth.value) ? far_vectors() : space.null;
}

static bool is_explained(const ruling *r, real miss, real size, real change) {
  const bool is_triangular = r->judge->honours_triangles && r->trial->drawn[0] == TRIANGULAR;
  return is_within(miss, 1,
                   plus(plus(multiple(is_triangular ? TRIANGULAR_SLACK
                                                    : VALUE_SLACK * fmax(1, r->truth.condition),
                                      size),
                             multiple(CHANGE_MARGIN, change)),
                        number(DBL_MIN)));
}

/* Terms with null vectors are derivatives of the others, and are sums of terms of this size, which
 * may cancel whatever the input is. */
static real size_of_terms(const ruling *r, unsigned apart, unsigned degree) {
  real reach = number(0),
       size = larger(size_of_degree(r->truth.value, apart, 0), number(r->judge->is_series));
  for (unsigned i = 0; i < r->trial->question.count; i++)
    if (row_at(r->trial->question.row).is_multivector[i] && r->in[i].count == space.blades)
      reach = larger(
          reach, reach_of(r->in[i], apart,
                          larger(size_of_degree(r->in[i], apart, 0), number(r->judge->is_series))));
  if (r->truth.inverted.count)
    reach = larger(reach,
                   reach_of(r->truth.inverted, apart, size_of_degree(r->truth.inverted, apart, 0)));
  while (degree--)
    size = by(size, reach);
  return size;
}

static bool is_close(const ruling *r, wide miss) {
  const wide value = r->truth.value;
  for (size_t i = 0; i < r->truth.sizes.count; i++)
    if (!is_explained(r, miss.at[i], r->truth.sizes.at[i], r->changes.at[i]))
      return false;
  if (r->truth.sizes.count)
    return true;
  const unsigned apart = vectors_apart(r);
  if (!apart) {
    /* The far terms of a bivector cancel in its square. */
    const bool is_far = (r->judge->is_series ||
                         (r->trial->drawn[0] == FAR_GENERATOR && value.count == space.blades)) &&
                        r->trial->keeps_ties && is_conformal();
    return is_explained(
        r, largest_of(miss),
        larger(largest_of(value), is_far ? size_of_terms(r, far_vectors(), 1) : number(0)),
        largest_of(r->changes));
  }
  for (unsigned degree = 1; degree <= grade_of(apart); degree++)
    if (!is_explained(r, size_of_degree(miss, apart, degree),
                      larger(largest_of(value), size_of_terms(r, apart, space.null ? degree : 1)),
                      largest_of(r->changes)))
      return false;
  /* The referee's own error, which shows where the true value is zero. */
  real noise = multiple(0x1p-100, largest_of(value));
  return is_explained(r, size_of_degree(miss, apart, 0),
                      larger(noise, size_of_degree(value, apart, 0)),
                      size_of_degree(r->changes, apart, 0));
}

static const char *fault_of_value(ruling *r, wide x) {
  const wide value = r->truth.value;
  x = r->judge->view ? r->judge->view(r->trial, r->in, x) : x;
  if (x.count != value.count)
    return "the result has the wrong size";
  for (size_t i = 0; r->truth.is_exact && i < x.count; i++)
    if (rounded(x.at[i]) != rounded(value.at[i]))
      return "the result is not exact";
  const wide miss = difference(aligned(r, x), value);
  r->error = rounded(over(largest_of(miss), larger(largest_of(value), largest_of(r->truth.sizes))));
  while (!is_close(r, miss))
    if (!take_sample(r))
      return r->is_unstable || !is_within(largest_of(r->changes), UNDETERMINED, largest_of(value))
                 ? NULL
                 : "the result is further off than the input's rounding explains";
  return NULL;
}

static bool fits_a_double(wide value) {
  const double least = 1e-290, most = 1e290;
  for (size_t i = 0; i < value.count; i++)
    if (!(fabs(rounded(value.at[i])) < most))
      return false;
  return is_zero(largest_of(value)) || rounded(largest_of(value)) > least;
}

static bool is_well_determined(ruling *r) {
  while (take_sample(r))
    if (r->is_unstable ||
        !is_within(largest_of(r->changes), WELL_DETERMINED, largest_of(r->truth.value)))
      return false;
  return !r->is_unstable &&
         is_within(largest_of(r->changes), WELL_DETERMINED, largest_of(r->truth.value));
}

static const char *fault_of_refusal(ruling *r, ga_status status) {
  if (status == GA_MEMORY || status == GA_INTERRUPTED || status == GA_NONFINITE ||
      status == GA_SIZE)
    return "the error does not concern the value";
  if (r->truth.state == SOME)
    return "a value exists, and was refused";
  const bool has_underflowed = r->judge->is_series && is_zero(largest_of(r->truth.value));
  if (r->truth.state != UNIQUE || !fits_a_double(r->truth.value) || has_underflowed)
    return NULL;
  for (size_t i = 0; status == GA_OVERFLOW && i < r->truth.sizes.count; i++)
    if (!fits_a_double(slice_at(r->truth.value, i, 1)))
      return NULL;
  return is_well_determined(r) ? "the value is well determined, and was refused" : NULL;
}

const char *fault_of(ruling *r, const reply *given) {
  r->error = 0;
  if (given->error.status)
    return fault_of_refusal(r, given->error.status);
  if (r->truth.state == ABSENT) /* a translated argument is rounded, and may then have one */
    return is_translated() ? NULL : "there is no such value, and one was given";
  const wide x = from_doubles(given->values, given->count);
  const char *broken = r->judge->promise ? r->judge->promise(r->trial, r->in, x) : NULL;
  return broken || r->truth.state != UNIQUE ? broken : fault_of_value(r, x);
}
