/* Runs the kernels of a stand-in on the columns of an extended algebra, a group at a time. */
#include "extended/stand_in.h"

#include "kernels/run/run.h"

#include <math.h>
#include <string.h>

/* The doubles of a group, so that its operands and results stay in the first cache. */
enum { GROUP_DOUBLES = 1024 };

static bool is_polynomial(kernel which) {
  return which == KERNEL_CHARPOLY || which == KERNEL_DET;
}

static bool is_length(kernel which) {
  return which == KERNEL_ABS || which == KERNEL_DISTANCE;
}

/* A kernel's other roots and logarithms need not be on the branch of complex numbers. */
static bool serves_complex(const kernel_job *job, bool uses_metric) {
  const traits form = kernel_traits[job->kernel];
  if (!uses_metric)
    return form.is_map || job->kernel == KERNEL_COEF || is_length(job->kernel);
  return is_polynomial(job->kernel) || (form.is_algebraic && job->setting <= GA_PRINCIPAL);
}

const extended_kernel *plan_extended_job(work *w, kernel_job *job, ga_algebra algebra, size_t terms,
                                         bool uses_metric, bool is_product, bool is_bilinear) {
  const bool is_complex = algebra_is_complex(algebra),
             is_invariant = is_complex && is_polynomial(job->kernel),
             crosses_parts = is_complex && is_bilinear;
  /* The pseudoscalar of a frame is not that of its metric. */
  if ((is_complex && !crosses_parts && !serves_complex(job, uses_metric)) ||
      (uses_metric && kernel_traits[job->kernel].is_complement))
    return NULL;
  const stand_in *s = stand_in_for(w, algebra,
                                   is_invariant    ? KEEPS_EIGENVALUES
                                   : !uses_metric  ? KEEPS_COEFFICIENTS
                                   : crosses_parts ? KEEPS_GRADES
                                                   : KEEPS_PRODUCT);
  const kernel which = is_invariant ? KERNEL_COMPLEX_CHARPOLY : job->kernel;
  if (!s || !kernel_serves(which, s->algebra.n, 2 * terms))
    return NULL;
  if (is_complex && (which == KERNEL_SQRT || which == KERNEL_LOG))
    job->setting = GA_PRINCIPAL;
  if (!plan_job(job, &s->algebra))
    work_fail(w, GA_MEMORY, "out of memory: asked for the tables of an algebra");
  return work_copy(w, &(extended_kernel){s, which, crosses_parts, is_product && s->weights}, 1,
                   sizeof(extended_kernel));
}

typedef struct group {
  work *work;
  const extended_kernel *kernel;
  const kernel_job *job;
  kernel_job own; /* in the stand-in */
  size_t count;
  strip given[2], out; /* the dense columns of the group, and its results */
  double *densified[2], *scratch, *crossed, *polynomials[2];
  bool is_declined[CHUNK_COLUMNS];
} group;

static size_t multivectors_of(const group *g) {
  return kernel_traits[g->job->kernel].multivectors;
}

/* An operand may be packed, or real where the algebra is complex. */
static strip dense_operand(const group *g, size_t index, size_t first) {
  const ga_algebra algebra = g->kernel->stand_in->given;
  const size_t length = column_length(algebra);
  strip s = g->job->in[index];
  s.data += first * s.stride;
  if (!g->densified[index])
    return s;
  for (size_t j = 0; j < (s.stride ? g->count : 1); j++) {
    double *to = g->densified[index] + j * length, *from = s.data + j * s.stride;
    if (s.blades || !s.length)
      mv_write_dense((ga_mv){algebra, s.length, (blade *)s.blades, from}, to);
    for (size_t i = 0; !s.blades && i < s.length; i++)
      to[2 * i] = from[i], to[2 * i + 1] = 0;
  }
  return (strip){g->densified[index], s.stride ? length : 0, length, NULL};
}

/* The product over the halves, squared as often as null vectors have doubled the degree. False if
 * it has left the doubles. */
static bool finish_polynomial(const group *g, const double *p, double *to) {
  const stand_in *s = g->kernel->stand_in;
  const size_t full = blade_bit((s->given.n + 1) / 2);
  const double *other = s->columns == 2 ? p + g->own.out.length : p;
  for (size_t degree = g->own.out.length / 2, turn = 0; degree < full; degree *= 2, turn ^= 1) {
    MULTIPLY_MONIC(g->polynomials[turn], p, other, degree, 0);
    p = other = g->polynomials[turn];
  }
  const double *last = p + 2 * full - 2, sign = full % 2 ? -1 : 1;
  double sum = 0;
  if (g->job->kernel == KERNEL_DET) {
    to[0] = sign * last[0] + 0.0;
    to[1] = sign * last[1] + 0.0;
  } else {
    to[0] = 1;
    to[1] = 0;
    for (size_t i = 0; i < 2 * full; i++)
      sum += to[i + 2] = p[i] + 0.0;
  }
  return isnormal(fabs(last[0]) + fabs(last[1])) && isfinite(sum);
}

/* A function of a number plus a vector is another, and the inverse of a vector is a vector. The
 * kernel cannot see that, since i times a vector is none in the stand-in. */
static void keep_paravector(const group *g, const double *a, double *x) {
  const size_t low = 2 + 2 * (size_t)g->kernel->stand_in->given.n;
  for (size_t i = low; i < g->out.length; i++)
    if (a[i] != 0)
      return;
  memset(x + low, 0, (g->out.length - low) * sizeof *x);
  if (g->job->kernel == KERNEL_INV && a[0] == 0 && a[1] == 0)
    x[0] = x[1] = 0;
}

/* The blades that a function of the operands can have. In a metric, only their vectors tell. */
static void restore_zeros(const group *g, size_t column) {
  const stand_in *s = g->kernel->stand_in;
  const unsigned n = s->given.n;
  const size_t is_complex = algebra_is_complex(s->given);
  const blade *order = blade_table_if_small(n);
  span inside;
  blade used = 0;
  inside.rank = 0;
  for (const strip *a = g->given; s->mixes && a < g->given + multivectors_of(g); a++) {
    for (size_t i = 0; i < a->length && inside.rank <= n; i++) {
      const blade b =
          a->data[column * a->stride + i] == 0 ? 0 : order[i >> is_complex] | (i & is_complex) << n;
      used |= b;
      if (b && !s->weights)
        span_add(&inside, b);
    }
  }
  if (s->weights)
    inside = span_of_vectors(used);
  if (is_complex && multivectors_of(g) == 1 && kernel_traits[g->job->kernel].is_algebraic)
    keep_paravector(g, g->given->data + column * g->given->stride,
                    g->out.data + column * g->out.stride);
  if (s->mixes && inside.rank < n + is_complex)
    clear_rounding_outside(s->given, g->out.data + column * g->out.stride, &inside, s->weights);
}

static void finish_multivectors(group *g, bool has_zeros) {
  const stand_in *s = g->kernel->stand_in;
  const strip found = {g->own.out.data, s->outward.from_length, s->outward.from_length, NULL};
  const bool is_finite =
      !(remap_columns(&s->outward, g->out, found, g->count, g->scratch) & GAVE_NONFINITE);
  for (size_t j = 0; (!is_finite || has_zeros) && j < g->count; j++) {
    if (g->is_declined[j] || (g->own.statuses && g->own.statuses[j]))
      continue;
    g->is_declined[j] =
        !is_finite && !isfinite(values_largest(g->out.data + j * g->out.stride, g->out.length));
    if (has_zeros)
      restore_zeros(g, j);
  }
}

static void finish_numbers(group *g) {
  const size_t length = g->kernel->stand_in->columns * g->own.out.length;
  for (size_t j = 0; j < g->count && g->own.out.data != g->out.data; j++) {
    const double *found = g->own.out.data + j * length;
    double *to = g->out.data + j * g->out.stride;
    if (g->is_declined[j])
      continue;
    if (g->kernel->kernel == KERNEL_COMPLEX_CHARPOLY) {
      g->is_declined[j] = !finish_polynomial(g, found, to);
      continue;
    }
    if (is_length(g->kernel->kernel))
      *to = hypot(found[0], found[1]);
    else
      memcpy(to, found, length * sizeof *found);
    g->is_declined[j] = !isfinite(to[0]) || !isfinite(to[g->out.length - 1]);
  }
}

static bool has_only_few_digits(const group *g, size_t column) {
  for (const strip *a = g->given; a < g->given + multivectors_of(g); a++)
    if (!has_few_digits(a->data + column * a->stride, a->length))
      return false;
  return true;
}

static void run_stand_in(group *g, const kernel_job *job) {
  uint16_t declined[CHUNK_COLUMNS];
  for (size_t i = kernel_run(g->work, job, declined); i--;)
    g->is_declined[declined[i] / g->kernel->stand_in->columns] = true;
}

/* (a + i b)(c + i d) = a c - b d + i (a d + b c), of which a c and b d have been computed. */
static void cross_parts(group *g) {
  kernel_job crossed = g->own;
  const size_t length = crossed.in[1].length, results = crossed.out.length;
  for (size_t j = 0; j < g->count; j++) {
    double *c = crossed.in[1].data + 2 * j * length;
    for (size_t i = 0; i < length; i++) {
      const double re = c[i];
      c[i] = c[length + i];
      c[length + i] = re;
    }
  }
  crossed.out.data = g->crossed;
  run_stand_in(g, &crossed);
  for (size_t j = 0; j < g->count; j++) {
    double *x = g->own.out.data + 2 * j * results;
    const double *mixed = g->crossed + 2 * j * results;
    for (size_t i = 0; i < results; i++) {
      x[i] -= x[results + i];
      x[results + i] = mixed[i] + mixed[results + i];
    }
  }
}

static void run_group(group *g, size_t first) {
  const stand_in *s = g->kernel->stand_in;
  const traits form = kernel_traits[g->job->kernel];
  unsigned met = 0;
  for (size_t i = 0; i < multivectors_of(g); i++) {
    g->given[i] = dense_operand(g, i, first);
    met |= remap_columns(&s->inward,
                         (strip){g->own.in[i].data, s->inward.to_length, s->inward.to_length, NULL},
                         g->given[i], g->own.in[i].stride ? g->count : 1, g->scratch);
  }
  for (int i = form.multivectors; i < operand_count(g->job->kernel); i++)
    g->own.in[i].data = g->job->in[i].data + first * g->job->in[i].stride;
  g->out.data = g->job->out.data + first * g->out.stride;
  if (form.gives_numbers && !algebra_is_complex(s->given))
    g->own.out = g->out;
  g->own.count = g->count * s->columns;
  g->own.statuses =
      g->job->statuses && !algebra_is_complex(s->given) ? g->job->statuses + first : NULL;
  memset(g->is_declined, 0, g->count);
  run_stand_in(g, &g->own);
  if (g->kernel->crosses_parts)
    cross_parts(g);
  for (size_t j = 0; g->kernel->leaves_few_digits && j < g->count; j++)
    g->is_declined[j] |= has_only_few_digits(g, j);
  form.gives_numbers ? finish_numbers(g) : finish_multivectors(g, !form.is_map && met & MET_ZERO);
}

/* Takes the memory for groups of `size` columns. */
static void begin_groups(group *g, size_t size) {
  work *w = g->work;
  const stand_in *s = g->kernel->stand_in;
  const size_t length = blade_bit(s->algebra.n), given = column_length(s->given);
  g->own = *g->job;
  g->own.kernel = g->kernel->kernel;
  g->out = g->job->out;
  g->densified[0] = g->densified[1] = NULL;
  for (size_t i = 0; i < multivectors_of(g); i++) {
    const strip *a = g->job->in + i;
    g->own.in[i] = (strip){NEW(w, double, size * s->inward.to_length),
                           a->stride || s->columns > 1 ? length : 0, length, NULL};
    g->densified[i] = !a->blades && a->length == given ? NULL : NEW(w, double, size *given);
  }
  const size_t results =
      g->own.kernel == KERNEL_COMPLEX_CHARPOLY     ? blade_bit((s->algebra.n + 1) / 2)
      : kernel_traits[g->own.kernel].gives_numbers ? (g->out.length + s->columns - 1) / s->columns
                                                   : length;
  g->own.out = (strip){ZEROS(w, double, size * s->columns * results), results, results, NULL};
  g->crossed = g->kernel->crosses_parts ? ZEROS(w, double, 2 * size * results) : NULL;
  g->scratch = NEW(w, double, remap_scratch_doubles(&s->inward));
  for (int i = 0; i < 2; i++)
    g->polynomials[i] = NEW(w, double, 2 * blade_bit((s->given.n + 1) / 2));
}

static bool can_stay_in_lanes(const group *g) {
  const stand_in *s = g->kernel->stand_in;
  const kernel_job *job = g->job;
  return job->count >= TILE_COLUMNS && kernel_traits[g->own.kernel].has_layout &&
         job->setting != GA_ROTOR && s->algebra.n <= LAYOUT_VECTORS && !s->algebra.null &&
         s->inward.from_length == s->inward.to_length && !g->densified[0];
}

size_t extended_kernel_run(work *w, const extended_kernel *k, const kernel_job *job,
                           uint16_t *declined) {
  if (k->stand_in->is_identity)
    return kernel_run(w, job, declined);
  const work_mark mark = work_here(w);
  const size_t fitting = GROUP_DOUBLES / k->stand_in->inward.to_length,
               most = fitting < TILE_COLUMNS ? TILE_COLUMNS : fitting,
               size = most < job->count ? most : job->count;
  group g; /* clearing all of it would take a tenth of a lone call */
  g.work = w;
  g.kernel = k;
  g.job = job;
  begin_groups(&g, size);
  size_t failures = 0;
  const remapped_job lanes = {&g.own,   &k->stand_in->inward, &k->stand_in->outward,    job->in[0],
                              job->out, job->count,           job->kernel == KERNEL_DET};
  for (size_t first = 0; first < job->count; first += size) {
    if (can_stay_in_lanes(&g) && (first = run_remapped(&lanes, first)) == job->count)
      break;
    g.count = job->count - first < size ? job->count - first : size;
    run_group(&g, first);
    for (const bool *next = g.is_declined;
         (next = memchr(next, true, (size_t)(g.is_declined + g.count - next))); next++)
      declined[failures++] = (uint16_t)(first + (size_t)(next - g.is_declined));
  }
  work_release(w, mark);
  return failures;
}
