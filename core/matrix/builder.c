/* Builds a representation from primitive idempotents (Dargys and Acus, Spectral square roots of
 * the multivector, section 10). */
#include "matrix/representation.h"

#include <string.h>

typedef struct signed_blade {
  blade mask;
  bool negative;
} signed_blade;

static signed_blade times(const representation *rep, signed_blade a, signed_blade b) {
  const bool flipped = blade_product_negative(rep->negative, a.mask, b.mask);
  return (signed_blade){a.mask ^ b.mask, (a.negative != b.negative) != flipped};
}

static signed_blade ordered_product(const representation *rep, const blade *factors,
                                    size_t chosen) {
  signed_blade product = {0, false};
  for (; chosen; chosen >>= 1, factors++)
    if (chosen & 1)
      product = times(rep, product, (signed_blade){*factors, false});
  return product;
}

/* Bit i says whether b anticommutes with kept blade i. */
static blade syndrome(const representation *rep, blade b) {
  blade bits = 0;
  for (unsigned i = 0; i < rep->kept_count; i++)
    bits |= (blade)blades_anticommute(b, rep->kept[i]) << i;
  return bits;
}

static bool commutes_with_kept(const representation *rep, blade b) {
  for (unsigned i = 0; i < rep->kept_count; i++)
    if (blades_anticommute(b, rep->kept[i]))
      return false;
  return true;
}

/* Each choice takes the first blades, in coefficient order, that will do. */
static void choose_blades(representation *rep, const blade *members) {
  span taken = {0}, syndromes = {0};
  unsigned unit_count = 0;
  if (span_add(&taken, rep->imaginary))
    rep->units[unit_count++] = rep->imaginary;
  for (size_t i = 1; i < rep->count; i++)
    if (commutes_with_kept(rep, members[i]) &&
        !blade_product_negative(rep->negative, members[i], members[i]) &&
        span_add(&taken, members[i]))
      rep->kept[rep->kept_count++] = members[i];
  for (size_t i = 1; taken.rank + rep->ideal_count < rep->subalgebra.rank; i++) {
    const blade bits = syndrome(rep, members[i]);
    if (!bits && span_add(&taken, members[i]))
      rep->units[unit_count++] = members[i];
    else if (span_add(&syndromes, bits))
      rep->ideal[rep->ideal_count++] = members[i];
  }
  rep->parts = blade_bit(unit_count);
  rep->size = blade_bit(rep->ideal_count);
  rep->blocks = blade_bit(rep->kept_count - rep->ideal_count);
}

/* Products of the kept blades such that t[i] anticommutes with ideal[i] alone. The rest are
 * central. */
static void dual_basis(const representation *rep, signed_blade *t) {
  for (unsigned i = 0; i < rep->kept_count; i++)
    t[i] = (signed_blade){rep->kept[i], false};
  for (unsigned i = 0; i < rep->ideal_count; i++) {
    unsigned found = i;
    while (found + 1 < rep->kept_count && !blades_anticommute(t[found].mask, rep->ideal[i]))
      found++;
    const signed_blade pivot = t[found];
    t[found] = t[i];
    t[i] = pivot;
    for (unsigned j = 0; j < rep->kept_count; j++)
      if (j != i && blades_anticommute(t[j].mask, rep->ideal[i]))
        t[j] = times(rep, t[j], pivot);
  }
}

/* The blade whose matrix has the unit k in row j XOR a of every column j. */
static signed_blade unsigned_pattern(const representation *rep, const signed_blade *t, size_t a,
                                     size_t k) {
  const signed_blade row = ordered_product(rep, rep->ideal, a),
                     unit = ordered_product(rep, rep->units, k);
  signed_blade result = times(rep, row, unit);
  for (unsigned i = 0; i < rep->ideal_count; i++) {
    const signed_blade moved = times(rep, row, (signed_blade){rep->ideal[i], false});
    const bool reordered =
        moved.negative != ordered_product(rep, rep->ideal, a ^ blade_bit(i)).negative;
    if (reordered != blades_anticommute(unit.mask, rep->ideal[i]))
      result = times(rep, result, t[i]);
  }
  return result;
}

void representation_build(work *w, representation *rep) {
  const work_mark mark = work_here(w);
  const span *s = &rep->subalgebra;
  const blade *members = rep->blades ? span_members(w, s) : blade_table(w, s->rank);
  if (rep->blades)
    memcpy(rep->blades, members, rep->count * sizeof *members);
  choose_blades(rep, members);
  uint32_t *position = NEW(w, uint32_t, rep->count);
  for (size_t i = 0; i < rep->count; i++)
    position[rep->blades ? span_coordinates(s, members[i]) : members[i]] = (uint32_t)i;
  signed_blade t[LIMIT_SPAN] = {{0}};
  dual_basis(rep, t);
  const size_t row = rep->size * rep->parts;
  signed_blade *current = NEW(w, signed_blade, row);
  for (size_t i = 0; i < row; i++)
    current[i] = unsigned_pattern(rep, t, i / rep->parts, i % rep->parts);
  for (size_t step = 0; step < rep->blocks * rep->size; step++) { /* b in Gray code order */
    uint32_t *source = rep->source + (step ^ step >> 1) * row;
    if (row > 64 || step % 4096 == 4095)
      work_poll(w);
    for (size_t i = 0; i < row; i++) {
      if (step)
        current[i] = times(rep, current[i], t[__builtin_ctzll(step)]);
      const size_t index = rep->blades ? span_coordinates(s, current[i].mask) : current[i].mask;
      source[i] = 2 * position[index] + current[i].negative;
    }
  }
  work_release(w, mark);
}
