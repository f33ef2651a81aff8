/* Groups eigenvalues. Rounding scatters those of a Jordan block of size j by eps^(1/j), so distance
 * cannot decide. Two are the same when a perturbation within the tolerance can join them. */
#include "roots/parts.h"

#include <math.h>

/* Rounding scatters the eigenvalues of a Jordan block this far, so these get the full test. */
#define NEAR_AXIS 0.0625

double rounding_of(ga_mv a, matrices m) {
  return CLUSTER_TOLERANCE * mv_length(a) * sqrt((double)m.size);
}

static bool is_near_axis(cplx value, double size) {
  return abs2(value - fmin(creal(value), 0)) <= NEAR_AXIS * NEAR_AXIS * size * size;
}

bool touches_negative_axis(work *w, cmatrix t, double size, double tolerance) {
  double tested = 1;
  for (size_t i = 0; i < t.rows; i++) {
    const double nearest = fmin(creal(*at(t, i, i)), 0);
    if (!is_near_axis(*at(t, i, i), size) || nearest == tested)
      continue;
    if (cm_distance_to_singular(w, t, nearest) <= tolerance)
      return true;
    tested = nearest;
  }
  return false;
}

/* Tests the midpoint of each edge of the shortest tree through the eigenvalues (Prim's method). No
 * third eigenvalue is nearer to such a midpoint than the edge's ends. */
static size_t label_clusters(work *w, cmatrix t, double tolerance, size_t *label) {
  const size_t n = t.rows;
  size_t *nearest = ZEROS(w, size_t, n), count = 1;
  for (size_t i = 0; i < n; i++)
    label[i] = i ? n : 0;
  for (size_t added = 0, step = 1; step < n; step++) {
    size_t next = n;
    double least = INFINITY;
    for (size_t i = 0; i < n; i++) {
      if (label[i] < n)
        continue;
      const cplx value = *at(t, i, i);
      if (abs2(value - *at(t, added, added)) < abs2(value - *at(t, nearest[i], nearest[i])))
        nearest[i] = added;
      const double distance = abs2(value - *at(t, nearest[i], nearest[i]));
      if (next == n || distance < least) {
        least = distance;
        next = i;
      }
    }
    const cplx middle = (*at(t, next, next) + *at(t, nearest[next], nearest[next])) / 2;
    const bool joined =
        least <= tolerance * tolerance || cm_distance_to_singular(w, t, middle) <= tolerance;
    label[next] = joined ? label[nearest[next]] : count++;
    added = next;
    work_poll(w);
  }
  return count;
}

static size_t nearest_eigenvalue(cmatrix t, cplx z) {
  size_t best = 0;
  for (size_t i = 1; i < t.rows; i++)
    if (abs2(*at(t, i, i) - z) < abs2(*at(t, best, best) - z))
      best = i;
  return best;
}

/* LAPACK's order depends on rounding, and would decide that of the roots. */
static void order_labels(work *w, cmatrix t, size_t count, size_t *label) {
  ranked *means = ZEROS(w, ranked, count);
  size_t *place = ZEROS(w, size_t, count);
  for (size_t i = 0; i < t.rows; i++) {
    means[label[i]].value += *at(t, i, i);
    place[label[i]]++;
  }
  for (size_t k = 0; k < count; k++)
    means[k] = (ranked){means[k].value / (double)place[k], k};
  sort_eigenvalues(means, count);
  for (size_t k = 0; k < count; k++)
    place[means[k].index] = k;
  for (size_t i = 0; i < t.rows; i++)
    label[i] = place[label[i]];
}

static void classify(work *w, spectrum *s, const size_t *label) {
  for (size_t i = 0; i < s->t.rows; i++) {
    s->clusters[label[i]].count++;
    s->clusters[label[i]].mean += *at(s->t, i, i);
  }
  if (cm_distance_to_singular(w, s->t, 0) <= s->tolerance)
    s->clusters[label[nearest_eigenvalue(s->t, 0)]].is_zero = true;
  for (size_t k = 0; k < s->count; k++) {
    cluster *c = &s->clusters[k];
    c->mean = c->is_zero ? 0 : c->mean / (double)c->count;
    const double re = creal(c->mean);
    c->mirror = s->parts == 2 || c->is_zero ? k : label[nearest_eigenvalue(s->t, conj(c->mean))];
    if (s->parts == 2)
      c->is_negative = re < 0 && label[nearest_eigenvalue(s->t, re)] == k &&
                       cm_distance_to_singular(w, s->t, re) <= s->tolerance;
    else
      c->is_negative = re < 0 && c->mirror == k;
    if (c->is_negative || (s->parts != 2 && c->mirror == k))
      c->mean = re;
  }
}

spectrum spectrum_of(work *w, schur form, size_t parts, double tolerance) {
  spectrum s = {cm_copy(w, form.t), schur_vectors(w, form), parts, tolerance, 0, NULL};
  const size_t n = s.t.rows;
  size_t *label = NEW(w, size_t, n), placed = 0;
  s.count = label_clusters(w, s.t, tolerance, label);
  s.clusters = ZEROS(w, cluster, s.count);
  order_labels(w, s.t, s.count, label);
  classify(w, &s, label);
  for (int pass = 0; pass < 2; pass++) {
    for (size_t i = placed; i < n; i = i < placed ? placed : i + 1) {
      const size_t k = label[i];
      if (pass == 0 && !cluster_is_special(&s, &s.clusters[k]))
        continue;
      s.clusters[k].first = placed;
      for (size_t j = i; j < n; j++) {
        if (label[j] != k)
          continue;
        cm_move_eigenvalue(w, s.t, s.q, j, placed);
        for (size_t moved = j; moved > placed; moved--)
          label[moved] = label[moved - 1];
        label[placed++] = k;
      }
      work_poll(w);
    }
  }
  return s;
}

bool spectrum_part(work *w, const spectrum *s, size_t first, size_t count, invariant_part *part) {
  const size_t n = s->t.rows, end = first + count;
  part->t = cm_copy(w, cm_part(s->t, first, first, count, count));
  part->right = cm_copy(w, cm_columns(s->q, first, count));
  part->left = cm_adjoint(w, part->right);
  const work_mark mark = work_here(w);
  const cmatrix above = cm_copy(w, cm_part(s->t, 0, first, first, count));
  const cmatrix beside = cm_copy(w, cm_part(s->t, first, end, count, n - end));
  const bool apart =
      cm_sylvester(w, cm_part(s->t, 0, 0, first, first), -1, part->t, above) &&
      cm_sylvester(w, part->t, -1, cm_part(s->t, end, end, n - end, n - end), beside);
  cm_add_product(w, part->right, -1, cm_columns(s->q, 0, first), above);
  cm_add_product(w, part->left, 1, beside, cm_adjoint(w, cm_columns(s->q, end, n - end)));
  work_release(w, mark);
  return apart;
}
