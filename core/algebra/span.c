#include "algebra/span.h"

#include <string.h>

bool span_add(span *s, blade b) {
  b = span_reduce(s, b);
  if (!b)
    return false;
  const blade pivot = blade_lowest(b);
  for (unsigned i = 0; i < s->rank; i++)
    if (s->basis[i] & pivot)
      s->basis[i] ^= b;
  unsigned place = s->rank++;
  for (; place && blade_lowest(s->basis[place - 1]) > pivot; place--)
    s->basis[place] = s->basis[place - 1];
  s->basis[place] = b;
  return true;
}

static bool has_all_even(const span *s, unsigned n) {
  bool has_all = s->rank + 1 == n;
  for (unsigned i = 0; has_all && i < s->rank; i++)
    has_all = !blade_is_odd(s->basis[i]);
  return has_all;
}

static bool has_odd_term(ga_mv a) {
  if (a.blades) {
    for (size_t i = 0; i < a.count; i++)
      if (blade_grade(a.blades[i]) % 2 && a.coefs[i] != 0)
        return true;
    return false;
  }
  uint64_t any = 0;
  size_t start = 0, length = 1; /* of each grade in turn */
  for (unsigned grade = 0; grade <= a.algebra.n && !(any << 1); grade++) {
    for (size_t i = start; grade % 2 && i < start + length; i++) {
      uint64_t word;
      memcpy(&word, a.coefs + i, sizeof word);
      any |= word;
    }
    start += length;
    length = length * (a.algebra.n - grade) / (grade + 1);
  }
  return any << 1;
}

void span_add_terms(span *s, ga_mv a) {
  const unsigned n = a.algebra.n;
  const blade *const blades = a.blades ? a.blades : blade_table_if_small(n);
  blade b = 0;
  size_t i = 0;
  for (bool has_even = has_all_even(s, n); !has_even && i < a.count && s->rank < n; i++) {
    b = blades ? blades[i] : blade_of_term(&a, i, b);
    if (a.coefs[i] != 0 && span_add(s, b))
      has_even = has_all_even(s, n);
  }
  /* Beside all the even blades, one odd blade is as good as another. */
  if (i < a.count && s->rank < n && has_odd_term(a))
    span_add(s, 1);
}

span span_of(ga_mv a) {
  unsigned vectors = 0; /* a dense multivector lists them first */
  while (!a.blades && vectors < a.algebra.n && vectors + 1 < a.count && a.coefs[vectors + 1] != 0)
    vectors++;
  if (vectors == a.algebra.n)
    return span_of_vectors(blade_all(vectors));
  span s = {0};
  span_add_terms(&s, a);
  return s;
}

span span_of_vectors(blade vectors) {
  span s = {0};
  for (; vectors; vectors &= vectors - 1)
    s.basis[s.rank++] = blade_lowest(vectors);
  return s;
}

span span_even(blade vectors) {
  span s = {0};
  for (blade rest = vectors & (vectors - 1); rest; rest &= rest - 1)
    span_add(&s, blade_lowest(vectors) | blade_lowest(rest));
  return s;
}

span span_commutant(const span *ambient, const span *s) {
  span result = *ambient;
  for (unsigned i = 0; i < s->rank; i++) {
    span kept = {0};
    blade offender = 0;
    for (unsigned j = result.rank; j--;) {
      const blade b = result.basis[j];
      if (!blades_anticommute(b, s->basis[i]))
        span_add(&kept, b);
      else if (offender)
        span_add(&kept, b ^ offender);
      else
        offender = b;
    }
    result = kept;
  }
  return result;
}

/* If there is one, a row or a product of two rows is one. */
blade span_negative_square(ga_algebra algebra, const span *s) {
  blade best = 0;
  for (unsigned i = 0; i < s->rank; i++) {
    for (unsigned j = i; j < s->rank; j++) {
      const blade b = i == j ? s->basis[i] : s->basis[i] ^ s->basis[j];
      if (blade_product_negative(algebra.negative, b, b) && (!best || blade_before(b, best)))
        best = b;
    }
  }
  return best;
}

size_t span_coordinates(const span *s, blade b) {
  size_t coordinates = 0;
  for (unsigned i = 0; i < s->rank; i++)
    coordinates |= (size_t)((b & blade_lowest(s->basis[i])) != 0) << i;
  return coordinates;
}

blade *span_members(work *w, const span *s) {
  blade *members = NEW(w, blade, dense_count(w, s->rank));
  members[0] = 0;
  for (unsigned i = 0; i < s->rank; i++)
    for (size_t j = 0; j < blade_bit(i); j++)
      members[blade_bit(i) + j] = members[j] ^ s->basis[i];
  blade_sort(w, members, blade_bit(s->rank), sizeof *members);
  return members;
}
