/* Jordan chains of one cluster, real over R and quaternionic over H. */
#include "roots/parts.h"

#include <math.h>

/* The tolerance of the ranks grows by this factor until they are those of a nilpotent matrix. */
#define JORDAN_TOLERANCE_STEP 16.0
/* A root from a wider tolerance would not satisfy its equation. */
#define JORDAN_TOLERANCE_MOST 1e-9

/* kernels[j] becomes an orthonormal basis of the kernel of n^j. Returns the nilpotency index, or 0
 * if the ranks at this tolerance are not those of a nilpotent matrix. */
static size_t staircase(work *w, cmatrix n, size_t copies, double tolerance, cmatrix *kernels) {
  const size_t size = n.rows;
  kernels[0] = cm_zeros(w, size, 0);
  if (cm_norm(n) <= tolerance) {
    kernels[1] = cm_identity(w, size);
    return size % copies ? 0 : 1;
  }
  for (size_t j = 1, last_gain = size;; j++) {
    const cmatrix rest = cm_copy(w, n);
    cm_project_out(w, rest, kernels[j - 1]);
    const svd f = cm_svd(w, rest, true);
    size_t rank = 0;
    while (rank < size && f.values[rank] > tolerance)
      rank++;
    const size_t known = kernels[j - 1].columns, nullity = size - rank;
    if (nullity <= known || nullity - known > last_gain || nullity % copies)
      return 0;
    kernels[j] = cm_columns(f.v, rank, nullity);
    last_gain = nullity - known;
    if (!rank)
      return j;
  }
}

static cmatrix orthonormal(work *w, cmatrix m) {
  return cm_svd(w, m, true).u;
}

void pick_top(work *w, cmatrix space, cmatrix top) {
  size_t best = 0;
  double most = 0;
  for (size_t i = 0; i < space.rows; i++) {
    const double weight = cm_norm(cm_part(space, i, 0, 1, space.columns));
    if (weight > most * (1 + TIE_TOLERANCE)) {
      most = weight;
      best = i;
    }
  }
  cm_add_product(w, top, 1 / most, space, cm_adjoint(w, cm_part(space, best, 0, 1, space.columns)));
  cm_project_out(w, space, top);
}

void quaternion_partner(cmatrix to, cmatrix from) {
  for (size_t i = 0; i < from.rows; i += 2) {
    to.data[i] = -conj(from.data[i + 1]);
    to.data[i + 1] = conj(from.data[i]);
  }
}

/* Where new chains of this length may start: in the kernel of n^length, clear of the kernel before
 * it and of the longer chains. */
static cmatrix free_tops(work *w, invariant_part part, const cmatrix *kernels, const chains *c,
                         size_t length) {
  const size_t lower = kernels[length - 1].columns;
  const cmatrix taken = cm_zeros(w, part.right.rows, lower + c->count * c->copies);
  cm_add_product(w, cm_columns(taken, 0, lower), 1, part.right, kernels[length - 1]);
  for (size_t i = 0; i < c->count * c->copies; i++) {
    const size_t k = i / c->copies,
                 column = c->first[k] + (i % c->copies + 1) * c->length[k] - length;
    cm_assign(cm_columns(taken, lower + i, 1), cm_columns(c->right, column, 1));
  }
  const cmatrix space = orthonormal(w, cm_product(w, part.right, kernels[length]));
  cm_project_out(w, space, orthonormal(w, taken));
  return space;
}

static void add_chain(work *w, invariant_part part, cmatrix n, cmatrix space, size_t length,
                      chains *c) {
  const work_mark mark = work_here(w);
  const size_t first = c->first[c->count];
  const cmatrix chain = cm_columns(c->right, first, length * c->copies);
  pick_top(w, space, cm_columns(chain, 0, 1));
  for (size_t k = 1; k < length; k++)
    cm_add_product(w, cm_columns(chain, k, 1), 1, part.right,
                   cm_product(w, n, cm_product(w, part.left, cm_columns(chain, k - 1, 1))));
  for (size_t k = 0; c->copies == 2 && k < length; k++)
    quaternion_partner(cm_columns(chain, length + k, 1), cm_columns(chain, k, 1));
  if (c->copies == 2)
    cm_project_out(w, space, cm_columns(chain, length, 1));
  c->length[c->count++] = length;
  c->first[c->count] = first + chain.columns;
  work_release(w, mark);
  work_poll(w);
}

bool jordan_chains(work *w, const spectrum *s, size_t index, invariant_part part, chains *found) {
  const cluster *own = &s->clusters[index];
  const size_t size = own->count, copies = s->parts == 4 && own->mirror == index ? 2 : 1;
  const cmatrix n = cm_copy(w, part.t);
  cm_add_diagonal(n, -own->mean);
  cmatrix *kernels = NEW(w, cmatrix, size + 1);
  size_t longest = 0;
  double tolerance = s->tolerance;
  while (!longest &&
         tolerance < JORDAN_TOLERANCE_MOST * fmax(1, s->tolerance / CLUSTER_TOLERANCE)) {
    longest = staircase(w, n, copies, tolerance, kernels);
    tolerance = tolerance > 0 ? tolerance * JORDAN_TOLERANCE_STEP : INFINITY;
  }
  if (!longest)
    return false;
  *found = (chains){.right = cm_zeros(w, part.right.rows, size),
                    .copies = copies,
                    .length = ZEROS(w, size_t, size + 1),
                    .first = ZEROS(w, size_t, size + 2)};
  for (size_t length = longest; length; length--) {
    const size_t wanted = (kernels[length].columns - kernels[length - 1].columns) / copies;
    const cmatrix space = free_tops(w, part, kernels, found, length);
    while (found->count < wanted)
      add_chain(w, part, n, space, length, found);
  }
  const cmatrix coordinates = cm_product(w, part.left, found->right);
  if (!cm_invert(w, coordinates))
    return false;
  found->left = cm_product(w, coordinates, part.left);
  return true;
}
