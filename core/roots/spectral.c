/* The spectral square roots (Dargys and Acus, Spectral square roots of the multivector), on Schur
 * forms. Only admissible signs get a bit: over R and H conjugate eigenvalues share theirs. When
 * roots exist follows Higham, Functions of Matrices, theorems 1.22 and 1.23. */
#include "roots/parts.h"

#include <math.h>

/* Input may carry rounding errors of its own, so each try widens the tolerance by this factor. */
#define CLUSTER_TOLERANCE_STEP 32.0
/* The last try still lies far within the promised residual. */
enum { CLUSTER_TRIES = 3 };

/* Negates a root on one Jordan chain, or on a pair that belongs together. */
typedef struct flip {
  cmatrix right, left;
  double weight; /* 2 also flips the conjugate chain, once the result is projected on the algebra */
} flip;

typedef struct block_plan {
  cmatrix special; /* the root on the special clusters */
  invariant_part regular;
  cplx *diagonal;   /* the roots of the regular eigenvalues */
  size_t *sign_bit; /* for each of them */
  flip *flips;
  size_t flip_count;
} block_plan;

struct root_plan {
  const representation *rep;
  ga_algebra algebra;
  block_plan *blocks;
  size_t cluster_signs, flip_signs;
  bool is_principal, is_always_in_family;
  ga_mv first_root;
};

static void add_flip(block_plan *b, const chains *c, size_t chain, size_t count, double weight) {
  const size_t first = c->first[chain], width = c->first[chain + count] - first;
  b->flips[b->flip_count++] = (flip){cm_columns(c->right, first, width),
                                     cm_part(c->left, first, 0, width, c->left.columns), weight};
}

/* Chains pair up, with lengths that differ by at most one, and the root zigzags between them. */
static bool nilpotent_root(block_plan *b, const chains *c, cmatrix root) {
  for (size_t k = 0; k < c->count && c->length[k] > 1; k += 2) {
    const size_t longer = c->length[k], shorter = c->length[k + 1];
    if (longer > shorter + 1)
      return false;
    for (size_t copy = 0; copy < c->copies; copy++) {
      const size_t x = c->first[k] + copy * longer, y = c->first[k + 1] + copy * shorter;
      for (size_t i = 0; i < shorter; i++) {
        *at(root, y + i, x + i) = 1;
        if (i + 1 < longer)
          *at(root, x + i + 1, y + i) = 1;
      }
    }
    add_flip(b, c, k, 2, 1);
  }
  return true;
}

/* A root of -1 that commutes with the matrix. Over R it turns each chain into an equal one. */
static bool imaginary_unit(block_plan *b, const chains *c, cmatrix unit) {
  const size_t step = c->copies == 2 ? 1 : 2;
  for (size_t k = 0; k < c->count; k += step) {
    const size_t length = c->length[k];
    if (step == 2 && c->length[k + 1] != length)
      return false;
    for (size_t x = c->first[k]; x < c->first[k] + length; x++) {
      *at(unit, step == 2 ? x + length : x, x) = step == 2 ? 1 : complex_of(0, 1);
      *at(unit, step == 2 ? x : x + length, x + length) = step == 2 ? -1 : complex_of(0, -1);
    }
    add_flip(b, c, k, step, 1);
  }
  return true;
}

static verdict plan_special(work *w, root_plan *plan, block_plan *b, const spectrum *s,
                            size_t index) {
  const cluster *own = &s->clusters[index];
  invariant_part part;
  chains c;
  if (own->is_negative && s->parts == 1 && own->count % 2)
    return ROOT_NONE;
  if (!spectrum_part(w, s, own->first, own->count, &part) || !jordan_chains(w, s, index, part, &c))
    return ROOT_UNSURE;
  const cmatrix pattern = cm_zeros(w, own->count, own->count);
  if (!(own->is_zero ? nilpotent_root(b, &c, pattern) : imaginary_unit(b, &c, pattern)))
    return ROOT_NONE;
  plan->is_principal &= own->is_zero && c.length[0] == 1;
  plan->is_always_in_family |= own->is_negative || own->count > c.copies;
  cmatrix columns = cm_product(w, c.right, pattern);
  if (own->is_negative) {
    cplx *diagonal = NEW(w, cplx, own->count);
    cm_scale(part.t, -1);
    for (size_t i = 0; i < own->count; i++)
      diagonal[i] = csqrt(*at(part.t, i, i));
    triangular_root(w, part.t, diagonal);
    columns = cm_product(w, part.right, cm_product(w, part.t, cm_product(w, part.left, columns)));
  }
  cm_add_product(w, b->special, 1, columns, c.left);
  return ROOT_FOUND;
}

/* The chains of a repeated eigenvalue may take different signs. */
static void plan_repeated(work *w, block_plan *b, const spectrum *s, size_t index) {
  const cluster *own = &s->clusters[index];
  invariant_part part;
  chains c;
  if (own->count > 1 && spectrum_part(w, s, own->first, own->count, &part) &&
      jordan_chains(w, s, index, part, &c))
    for (size_t k = 1; k < c.count; k++)
      add_flip(b, &c, k, 1, own->mirror == index ? 1 : 2);
}

static verdict plan_block(work *w, root_plan *plan, block_plan *b, const spectrum *s,
                          bool all_signs) {
  const size_t n = s->t.rows;
  size_t special = 0, *bit = ZEROS(w, size_t, s->count);
  *b = (block_plan){.special = cm_zeros(w, n, n), .flips = NEW(w, flip, n)};
  for (size_t k = 0; k < s->count; k++) {
    const cluster *c = &s->clusters[k];
    if (s->clusters[c->mirror].mirror != k)
      return ROOT_UNSURE;
    if (cluster_is_special(s, c)) {
      const verdict v = plan_special(w, plan, b, s, k);
      if (v != ROOT_FOUND)
        return v;
      special += c->count;
    } else if (k <= c->mirror) {
      bit[k] = bit[c->mirror] = plan->cluster_signs++;
      plan->is_principal &= !c->is_negative || w->imaginary;
      if (all_signs)
        plan_repeated(w, b, s, k);
    }
  }
  plan->flip_signs += b->flip_count;
  b->diagonal = NEW(w, cplx, n - special);
  b->sign_bit = NEW(w, size_t, n - special);
  for (size_t k = 0; k < s->count; k++) {
    const cluster *c = &s->clusters[k];
    for (size_t i = c->first; !cluster_is_special(s, c) && i < c->first + c->count; i++) {
      b->diagonal[i - special] =
          csqrt(c->mean) * csqrt(*at(s->t, i, i) / c->mean); /* one branch for all */
      b->sign_bit[i - special] = bit[k];
    }
  }
  return spectrum_part(w, s, special, n - special, &b->regular) ? ROOT_FOUND : ROOT_UNSURE;
}

static bool is_chosen(uint64_t choice, size_t bit) {
  return bit < 64 && choice >> bit & 1;
}

ga_mv plan_root(work *w, const root_plan *plan, uint64_t choice, bool *isolated) {
  const matrices m = matrices_new(w, plan->rep);
  size_t flip_bit = plan->cluster_signs;
  *isolated = !plan->is_always_in_family;
  for (size_t index = 0; index < m.blocks; index++) {
    const work_mark mark = work_here(w);
    const block_plan *b = &plan->blocks[index];
    const cmatrix u = cm_copy(w, b->regular.t), x = cm_copy(w, b->special);
    cplx *diagonal = NEW(w, cplx, u.rows);
    for (size_t i = 0; i < u.rows; i++)
      diagonal[i] = is_chosen(choice, b->sign_bit[i]) ? -b->diagonal[i] : b->diagonal[i];
    triangular_root(w, u, diagonal);
    cm_add_product(w, x, 1, cm_product(w, b->regular.right, u), b->regular.left);
    for (const flip *f = b->flips; f < b->flips + b->flip_count; f++) {
      if (is_chosen(choice, flip_bit++)) {
        cm_add_product(w, x, -2 * f->weight, cm_product(w, x, f->right), f->left);
        *isolated = false;
      }
    }
    cm_to_block(block_of(m, index), x);
    work_release(w, mark);
  }
  return from_matrices(w, plan->rep, plan->algebra, m, 0);
}

/* A wider tolerance is tried where a narrow one gives no root, since the input may carry rounding
 * errors of its own. Whatever is found must pass the same check. */
static verdict plan_from_forms(work *w, ga_mv a, const representation *rep, const schur *forms,
                               double tolerance, bool all_signs, root_plan **result) {
  verdict first = ROOT_UNSURE;
  for (int attempt = 0; attempt < CLUSTER_TRIES; attempt++) {
    const work_mark mark = work_here(w);
    root_plan *plan = *result = NEW(w, root_plan, 1);
    *plan = (root_plan){.rep = rep,
                        .algebra = a.algebra,
                        .blocks = NEW(w, block_plan, rep->blocks),
                        .is_principal = true};
    verdict v = ROOT_FOUND;
    for (size_t b = 0; b < rep->blocks && v == ROOT_FOUND; b++) {
      const spectrum s = spectrum_of(w, forms[b], rep->parts, tolerance);
      v = plan_block(w, plan, &plan->blocks[b], &s, all_signs);
    }
    bool isolated;
    if (v == ROOT_FOUND) {
      plan->first_root = plan_root(w, plan, 0, &isolated);
      if (root_mend(w, &plan->first_root, a))
        return ROOT_FOUND;
    }
    if (attempt == 0 && v == ROOT_NONE)
      first = ROOT_NONE;
    work_release(w, mark);
    tolerance *= CLUSTER_TOLERANCE_STEP;
  }
  return first;
}

verdict plan_roots(work *w, ga_mv a, const span *room, bool all_signs, root_plan **result) {
  const representation *rep = representation_get(w, a.algebra, room);
  const matrices m = to_matrices(w, rep, mv_without_scalar(w, a), 0);
  schur *forms = NEW(w, schur, m.blocks);
  for (size_t b = 0; b < m.blocks; b++)
    forms[b] = schur_of(w, block_of(m, b), mv_scalar(a));
  const double tolerance = rounding_of(a, m);
  const verdict v = plan_from_forms(w, a, rep, forms, tolerance, all_signs, result);
  bool has_kernel = false;
  for (size_t b = 0; v == ROOT_UNSURE && b < m.blocks; b++)
    has_kernel |= schur_deflate(w, forms + b, tolerance);
  return has_kernel ? plan_from_forms(w, a, rep, forms, tolerance, all_signs, result) : v;
}

double unpaired_eigenvalue(work *w, ga_mv a) {
  const representation *rep = representation_of(w, a = spectral_model(w, a));
  const matrices m = to_matrices(w, rep, a, 0);
  const double tolerance = rounding_of(a, m);
  double found = 0;
  for (size_t b = 0; b < m.blocks; b++) {
    const spectrum s = spectrum_of(w, schur_of(w, block_of(m, b), 0), rep->parts, tolerance);
    for (const cluster *c = s.clusters; c < s.clusters + s.count; c++) {
      if (c->is_negative && c->count % 2)
        return creal(c->mean);
      found = c->is_negative ? creal(c->mean) : found;
    }
  }
  return found;
}

ga_mv plan_first_root(const root_plan *plan) {
  return plan->first_root;
}

size_t plan_sign_count(const root_plan *plan) {
  return plan->cluster_signs + plan->flip_signs;
}

bool plan_is_principal(const root_plan *plan) {
  return plan->is_principal;
}
