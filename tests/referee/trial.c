/* Puts together the arguments of a trial. */
#include "judge.h"

#include <stdlib.h>

argument argument_from(wide values, size_t rows) {
  const argument a = {values.count, rows, calloc(values.count + 1, sizeof(double))};
  if (!a.values)
    abort();
  for (size_t i = 0; i < a.count; i++)
    a.values[i] = rounded(values.at[i]) + 0.0;
  return a;
}

void add_numbers(trial *t, wide values, size_t rows) {
  t->question.in[t->question.count++] = argument_from(values, rows);
}

void add_setting(trial *t, double value) {
  add_numbers(t, just(number(value)), 1);
}

/* The referee's own rounding errors must not pass for terms. */
static wide without_noise(wide a) {
  real largest = largest_of(a);
  const wide x = zeros(a.count);
  for (size_t i = 0; i < a.count; i++)
    if (!is_within(a.at[i], 0x1p-140, largest))
      x.at[i] = a.at[i];
  return x;
}

/* Real eigenvalues are common among real multivectors, so these lie on or near the cuts. */
static wide perhaps_nearly_real(wide a) {
  const wide re = without_vectors(a, space.imaginary);
  return random_below(2)   ? a
         : random_below(2) ? re
                           : sum(re, times_double(random_size(-2, -16), difference(a, re)));
}

family family_in_use(family from) {
  if (is_translated() && (families[from].keeps_ties || from == MIXED_SIZES))
    return from >= ROTOR ? ROTOR : DENSE;
  return from;
}

void add_member(trial *t, family from, double scale) {
  from = family_in_use(from);
  const bool is_first = !t->question.count;
  t->drawn[t->question.count] = from;
  t->keeps_ties = (is_first || t->keeps_ties) && families[from].keeps_ties &&
                  (from != TRIANGULAR || (t->honours_triangles && fabs(scale) < 100));
  t->is_ordinary = (is_first || t->is_ordinary) && families[from].is_ordinary && scale == 1;
  t->has_root = is_first && families[from].has_root && scale == 1;
  const wide a = without_noise(families[from].draw());
  const bool is_free = from <= EVEN || (from >= VECTOR && from <= WHOLE);
  add_numbers(t, times_double(scale, space.imaginary && is_free ? perhaps_nearly_real(a) : a), 1);
}

family pick_family(const trial *t, family first, family last) {
  return t->usual >= first && t->usual <= last ? t->usual
                                               : (family)(first + random_below(last - first + 1));
}

void add_any(trial *t) {
  const family from = pick_family(t, DENSE, FAMILY_COUNT - 1);
  add_member(t, from, t->usual == FAMILY_COUNT ? random_scale() : 1);
}

void add_versor(trial *t) {
  add_member(t, pick_family(t, ROTOR, FAMILY_COUNT - 1), 1);
}

wide argument_at(const trial *t, unsigned index) {
  return from_doubles(t->question.in[index].values, t->question.in[index].count);
}

double setting_at(const trial *t, unsigned index) {
  return index < t->question.count ? *t->question.in[index].values : 0;
}

void trial_free(trial *t) {
  for (unsigned i = 0; i < t->question.count; i++)
    free(t->question.in[i].values);
  free(t->planted.values);
}
