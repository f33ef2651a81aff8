/* Every bilinear product is one engine with its own rule for which pairs of blades count. Each
 * coefficient adds its terms in the order of the left-hand blade's mask. */
#include "kernels/tiles/tile.h"

/* Word `index` of the set of blades that give a term with the left-hand blade `left`. */
GA_INLINE uint64_t partners_of(const tiling *c, kernel which, unsigned left, unsigned index) {
  const uint64_t not_null = sharing_none(left & c->null, index);
  if (which == KERNEL_MUL)
    return not_null;
  const uint64_t within = sharing_none(~left & 255, index), around = sharing_all(left, index);
  switch (which) {
  case KERNEL_OUTER:
    return sharing_none(left, index);
  case KERNEL_LCONTRACT:
    return not_null & around;
  case KERNEL_RCONTRACT:
    return not_null & within;
  case KERNEL_INNER:
    return not_null & (around | within);
  default: /* the commutator has the blades that anticommute */
    return not_null & sharing_odd(__builtin_parity(left) ? ~left & 255 : left, index);
  }
}

/* Adds factor * right[j] to the row (left XOR j) for each j in `partners`. Returns those rows. */
GA_INLINE uint64_t add_terms(row *high, row *low, const vec *factor, const row *right,
                             unsigned left, uint64_t partners, int vectors) {
  uint64_t reached = 0;
  for (; partners; partners &= partners - 1) {
    const size_t j = (size_t)__builtin_ctzll(partners), to = j ^ left;
    reached |= (uint64_t)1 << to;
    UNROLL
    for (int v = 0; v < vectors; v++) {
      if (low)
        add_exactly(&high[to].v[v], &low[to].v[v], factor[v], right[j].v[v]);
      else
        high[to].v[v] = fused(factor[v], right[j].v[v], high[to].v[v]);
    }
  }
  return reached;
}

GA_INLINE void add_product(const tiling *c, kernel which, tile *x, row *low, const tile *a,
                           const tile *b, const blade_set *kept, int vectors, unsigned words) {
  row *const high = x->rows;
  const row *const lefts = a->rows, *const rights = b->rows;
  const unsigned negative = c->negative;
  for (unsigned index = 0; index < words * words; index++) {
    const unsigned from = index / words, with = index % words, to = from ^ with;
    const uint64_t available = b->used.word[with], allowed = kept ? kept->word[to] : 0;
    uint64_t reached = 0;
    for (uint64_t rest = available ? a->used.word[from] : 0; rest; rest &= rest - 1) {
      const unsigned low_bits = (unsigned)__builtin_ctzll(rest), left = 64 * from + low_bits;
      const uint64_t partners = available & partners_of(c, which, left, with) &
                                (kept ? xor_bits(allowed, low_bits) : UINT64_MAX);
      const uint64_t negated = sharing_odd(sign_mask(negative, left), with);
      vec plus[ROW_VECTORS], minus[ROW_VECTORS];
      UNROLL
      for (int v = 0; v < vectors; v++) {
        plus[v] = lefts[left].v[v];
        minus[v] = -plus[v];
      }
      row *const low_rows = low ? low + 64 * to : NULL;
      reached |= add_terms(high + 64 * to, low_rows, plus, rights + 64 * with, low_bits,
                           partners & ~negated, vectors) |
                 add_terms(high + 64 * to, low_rows, minus, rights + 64 * with, low_bits,
                           partners & negated, vectors);
    }
    x->used.word[to] |= reached;
  }
}

void tile_product(const tiling *c, kernel which, tile *x, const tile *a, const tile *b,
                  const blade_set *kept) {
  tile_clear(c, x);
  if (c->vectors == 1)
    add_product(c, which, x, NULL, a, b, kept, 1, c->words);
  else if (c->words == 1)
    add_product(c, which, x, NULL, a, b, kept, ROW_VECTORS, 1);
  else
    add_product(c, which, x, NULL, a, b, kept, ROW_VECTORS, c->words);
}

void tile_add_product_exactly(const tiling *c, tile *high, tile *low, const tile *a, const tile *b,
                              const blade_set *kept) {
  if (c->vectors == 1)
    add_product(c, KERNEL_MUL, high, low->rows, a, b, kept, 1, c->words);
  else
    add_product(c, KERNEL_MUL, high, low->rows, a, b, kept, ROW_VECTORS, c->words);
  low->used = set_or(low->used, high->used);
}

static vec term_count(const tiling *c, const tile *a, int v) {
  vec count = splat(0);
  EACH_BLADE (b, a->used)
    count += keep(a->rows[b].v[v] != 0, splat(1));
  return count;
}

columns light_columns(const tiling *c, const tile *a, const tile *b) {
  if (c->words == 1 || set_count(a->used) * set_count(b->used) <= KERNEL_PAIRS_MOST)
    return ~0u;
  return COLUMNS_WHERE(term_count(c, a, v) * term_count(c, b, v) <= (double)KERNEL_PAIRS_MOST);
}

/* The terms of two blades are added as one difference, so swapping a and b negates each exactly. */
GA_INLINE void add_commutator(const tiling *c, tile *x, const tile *a, const tile *b, int vectors) {
  const blade_set lefts = set_or(a->used, b->used);
  EACH_BLADE (left, lefts) {
    for (unsigned with = left / 64; with < c->words; with++) {
      const uint64_t later = with > left / 64 ? UINT64_MAX : UINT64_MAX << left % 64,
                     available = (set_has(&a->used, left) ? b->used.word[with] : 0) |
                                 (set_has(&b->used, left) ? a->used.word[with] : 0),
                     negated = sharing_odd(sign_mask(c->negative, left), with);
      for (uint64_t rest = available & later & partners_of(c, KERNEL_COMMUTATOR, left, with); rest;
           rest &= rest - 1) {
        const unsigned low_bits = (unsigned)__builtin_ctzll(rest), right = 64 * with + low_bits;
        const unsigned first = negated >> low_bits & 1 ? right : left,
                       second = first ^ left ^ right;
        set_add(&x->used, left ^ right);
        EACH_OF (vectors)
          x->rows[left ^ right].v[v] += plane_part(a->rows[first].v[v], a->rows[second].v[v],
                                                   b->rows[first].v[v], b->rows[second].v[v]);
      }
    }
  }
}

columns vector_columns(const tiling *c, const tile *a) {
  const blade_set vectors = set_of_grades(1 << 1);
  if (set_is_empty(set_and(a->used, vectors)) || !COLUMNS_WHERE(a->rows->v[v] == 0))
    return 0;
  return ~tile_nonzero(c, a, set_less(a->used, vectors));
}

/* Where both operands are vectors, the bivector part is made again with plane_part. */
static void mend_vector_products(const tiling *c, const tile *a, const tile *b, tile *x) {
  columns vectors = vector_columns(c, a);
  vectors &= vectors ? vector_columns(c, b) : 0;
  for (unsigned j = 2; vectors && j < c->blades; j *= 2)
    for (unsigned i = 1; i < j; i *= 2)
      EACH_VECTOR
  x->rows[i | j].v[v] =
      pick(lanes_in(vectors, v),
           plane_part(a->rows[i].v[v], a->rows[j].v[v], b->rows[i].v[v], b->rows[j].v[v]),
           x->rows[i | j].v[v]);
}

static void term_by_term(const tiling *c, kernel which, const tile *in, tile *x) {
  if (which == KERNEL_COMMUTATOR) {
    tile_clear(c, x);
    WITH_VECTORS(add_commutator, c, x, in, in + 1);
    return;
  }
  tile_product(c, which, x, in, in + 1, NULL);
  if (which == KERNEL_MUL || which == KERNEL_OUTER)
    mend_vector_products(c, in, in + 1, x);
}

static columns geometric(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  TILE_SCOPE;
  cascade k = cascade_begin(c, x, wanted);
  cascade_flat(&k, geometric, which, in, 2);
  const bool has_matrix = which == KERNEL_MUL || which == KERNEL_COMMUTATOR;
  const columns light = has_matrix ? k.left & light_columns(c, in, in + 1) : k.left;
  if (light)
    term_by_term(c, which, in, cascade_target(&k));
  cascade_add(&k, light);
  return k.done;
}

columns tile_multiply(tiling *c, tile *x, const tile *a, const tile *b, columns wanted) {
  return geometric(c, KERNEL_MUL, (tile[]){*a, *b}, x, wanted);
}

static void regressive(tiling *c, const tile *in, tile *x) {
  TILE_SCOPE;
  tile left = new_tile(c), right = new_tile(c), joined = new_tile(c);
  map_kernel(c, KERNEL_DUAL, in, &left, 0);
  map_kernel(c, KERNEL_DUAL, in + 1, &right, 0);
  term_by_term(c, KERNEL_OUTER, (tile[]){left, right}, &joined);
  map_kernel(c, KERNEL_UNDUAL, &joined, x, 0);
}

columns product_kernel(tiling *c, kernel which, const tile *in, tile *x, columns wanted) {
  if (which != KERNEL_REGRESSIVE)
    return geometric(c, which, in, x, wanted);
  regressive(c, in, x);
  return wanted;
}
