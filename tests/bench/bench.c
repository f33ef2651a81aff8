/* Our time, coefficients in to coefficients out, beside the faster of Eigen and LAPACK on the
 * smallest matrix, with no conversion. Each figure is the best of several rounds, which alternate
 * between the two. Usage: bench [WORD], to run only the rows whose name holds WORD. Run it through
 * tests/bench/run.
 */
#include "bench.h"
#include "peers.h"

#include "matrix/lapack.h"

void dgees_(const char *, const char *, void *, in_int, void *, in_int, int *, void *, void *,
            void *, in_int, void *, in_int, void *, int *, size_t, size_t);
void zgees_(const char *, const char *, void *, in_int, void *, in_int, int *, void *, void *,
            in_int, void *, in_int, void *, void *, int *, size_t, size_t);
/* For a root, exp, log or polynomial, this is only the first step of LAPACK's way. */
static const char *const routines[] = {"getrf + getri", "gees", "gees", "gees", "gehrd", "gemm"};

typedef struct load {
  task task;
  ga_algebra algebra;
  size_t count, length, at_once;
  double *a, *x;
  int size, workspace_length, *pivots;
  size_t blocks, doubles; /* in all, and in one block */
  bool is_complex;
  double *matrices, *copies, *vectors, *values, *workspace;
} load;

static void run_ours(void *context) {
  const load *l = context;
  ga_status (*const functions[])(const ga_algebra *, size_t, const double *, double *, ga_status *,
                                 ga_error *) = {ga_inv_batch, ga_sqrt_batch, ga_exp_batch,
                                                ga_log_batch, ga_charpoly_batch};
  for (size_t i = 0; i < l->count * l->length; i += l->at_once * l->length)
    require(l->task == PRODUCT ? ga_mul_batch(&l->algebra, l->at_once, l->a + i,
                                              l->a + i + l->length, l->x + i, NULL, &last_error)
                               : functions[l->task](&l->algebra, l->at_once, l->a + i, l->x + i,
                                                    NULL, &last_error));
}

static void reset_matrices(void *context) {
  const load *l = context;
  memcpy(l->copies, l->matrices, l->blocks * l->doubles * sizeof(double));
}

static void run_lapack(void *context) {
  const load *l = context;
  const int *n = &l->size, *length = &l->workspace_length;
  const double one[2] = {1, 0}, zero[2] = {0, 0};
  double *v = l->values, *extra = v + 2 * l->size;
  int info, selected;
  for (double *m = l->copies; m < l->copies + l->blocks * l->doubles; m += l->doubles) {
    if (l->task == INVERSE) {
      (l->is_complex ? zgetrf_ : dgetrf_)(n, n, m, n, l->pivots, &info);
      (l->is_complex ? zgetri_ : dgetri_)(n, m, n, l->pivots, l->workspace, length, &info);
    } else if (l->task == PRODUCT) {
      (l->is_complex ? zgemm_ : dgemm_)("N", "N", n, n, n, one, m, n, l->matrices, n, zero,
                                        l->vectors, n, 1, 1);
    } else if (l->task == POLYNOMIAL) {
      (l->is_complex ? zgehrd_ : dgehrd_)(n, &(int){1}, n, m, n, v, l->workspace, length, &info);
    } else if (l->is_complex) {
      zgees_("V", "N", NULL, n, m, n, &selected, v, l->vectors, n, l->workspace, length, extra,
             NULL, &info, 1, 1);
    } else {
      dgees_("V", "N", NULL, n, m, n, &selected, v, extra, l->vectors, n, l->workspace, length,
             NULL, &info, 1, 1);
    }
  }
}

static double *doubles(size_t count) {
  return held(calloc(count, sizeof(double)));
}

/* Roots and logarithms get squares of random multivectors, which have principal ones over R too. */
static load make_load(task t, ga_algebra algebra, size_t count, bool single) {
  load l = {.task = t,
            .algebra = algebra,
            .count = count,
            .length = (size_t)1 << algebra.n,
            .at_once = single ? 1 : count};
  l.a = doubles((count + 1) * l.length);
  l.x = doubles(count * l.length + 2);
  for (size_t j = 0; j <= count; j++) {
    ga_mv a = random_dense(algebra, 1);
    a = t == ROOT || t == LOG ? CALL(ga_mul, &a, &a) : a;
    memcpy(l.a + j * l.length, a.coefs, l.length * sizeof(double));
  }
  return l;
}

static void add_matrices(load *l) {
  const size_t split =
      (l->algebra.n + 64 - 2 * (unsigned)__builtin_popcountll(l->algebra.negative)) % 4 == 1 ? 2
                                                                                             : 1;
  for (size_t j = 0; j < l->count; j++) {
    ga_array m;
    require(ga_matrix(&(ga_mv){l->algebra, l->length, NULL, l->a + j * l->length}, GA_SMALLEST, &m,
                      &last_error));
    const size_t size = m.rows / split, parts = m.is_complex ? 2 : 1;
    if (!j) {
      l->size = (int)size;
      l->is_complex = m.is_complex;
      l->blocks = l->count * split;
      l->doubles = size * size * parts;
      l->matrices = doubles(l->blocks * l->doubles);
    }
    for (size_t column = 0; column < m.rows; column++)
      memcpy(l->matrices + j * split * l->doubles + column * size * parts,
             m.values + (column * m.rows + column / size * size) * parts,
             size * parts * sizeof(double));
    ga_free(m.values);
  }
  l->workspace_length = 70 * l->size + 4200;
  l->workspace = doubles(2 * (size_t)l->workspace_length);
  l->copies = doubles(l->blocks * l->doubles);
  l->vectors = doubles(l->doubles);
  l->values = doubles(4 * (size_t)l->size);
  l->pivots = (int *)doubles((size_t)l->size);
}

typedef struct row {
  const char *name;
  task task;
  unsigned from, to;
  bool single;
} row;

typedef struct contest {
  timing time;
  const char *peer;
} contest;

static contest against_best_peer(task t, ga_algebra algebra, bool single) {
  load l = make_load(t, algebra, algebra.n <= 6 ? 256 : algebra.n <= 10 ? 16 : 1, single);
  add_matrices(&l);
  contest c = {
      compare((job){run_ours, NULL, &l}, (job){run_lapack, reset_matrices, &l}, (double)l.count),
      routines[t]};
  if (l.size > (t == POLYNOMIAL ? BY_HAND_POLYNOMIAL_MOST : BY_HAND_SIZE_MOST))
    return c;
  by_hand_job by_hand = {t, l.size, l.is_complex, l.blocks, l.matrices, l.copies};
  const job eigen = {eigen_by_hand, NULL, &by_hand};
  if (best_time(eigen) / (double)l.count < c.time.theirs)
    c = (contest){compare((job){run_ours, NULL, &l}, eigen, (double)l.count), "Eigen"};
  return c;
}

static void run_named(void) {
  static const unsigned named[][2] = {{3, 0}, {3, 1},  {4, 1}, {8, 0},
                                      {5, 5}, {12, 0}, {8, 8}, {10, 10}};
  for (size_t i = 0; i < COUNT(named); i++, forget()) {
    const unsigned p = named[i][0], q = named[i][1];
    const bool single = p + q > 5;
    const contest c = against_best_peer(INVERSE, cl(p, q, 0), single);
    print_row(format("inverse in Cl(%u,%u), %s", p, q, single ? "single" : "batch"), c.peer, c.time,
              0);
  }
}

/* The worst of the signatures, which have each type of matrix among them. */
static void run_row(row r, unsigned n) {
  contest worst = {0};
  unsigned worst_q = 0;
  for (unsigned q = n > 3 ? n / 2 - 2 : 0; q <= (n > 3 ? n / 2 + 1 : n); q++, forget()) {
    const contest c = against_best_peer(r.task, cl(n - q, q, 0), r.single);
    if (!worst.peer || c.time.ours / c.time.theirs > worst.time.ours / worst.time.theirs) {
      worst = c;
      worst_q = q;
    }
  }
  print_row(format("%s, n = %u, Cl(%u,%u)", r.name, n, n - worst_q, worst_q), worst.peer,
            worst.time, 0);
}

static void run_rotors(void) {
  static const char *const names[] = {"inverse", "root", "exp", "log"};
  for (unsigned k = 0; k < 8; k++, forget()) {
    const task t = k % 4;
    load general = make_load(t, cl(4, 1, 0), 256, false),
         rotors = make_load(t, k < 4 ? cl(3, 0, 1) : cl(4, 1, 0), 256, false);
    for (size_t j = 0; j < rotors.count; j++) {
      const ga_mv b = random_grade(rotors.algebra, 2, 1);
      memcpy(rotors.a + j * rotors.length, (t == EXP ? b : CALL(ga_exp, &b)).coefs,
             rotors.length * sizeof(double));
    }
    print_row(format("%s, batch, %s", names[t], k < 4 ? "PGA motors" : "CGA rotors"), "our Cl(4,1)",
              compare((job){run_ours, NULL, &rotors}, (job){run_ours, NULL, &general}, 256), 1);
  }
}

static void use_threads(void *count) {
  setenv("GA_NUM_THREADS", count, 1);
}

static void run_on_two(void *l) {
  use_threads("2");
  run_ours(l);
  use_threads("1");
}

static void run_scaling(void) {
  load roots = make_load(ROOT, cl(4, 1, 0), 50000, false);
  print_row("root, batch, Cl(4,1), two threads", "one thread",
            compare((job){run_on_two, NULL, &roots}, (job){run_ours, NULL, &roots}, 50000),
            1 / 1.6);
  forget();
  load many = make_load(INVERSE, cl(4, 1, 0), 0, false), few;
  many.count = many.at_once = 4000000;
  many.a = doubles(32 * many.count);
  many.x = doubles(32 * many.count);
  for (size_t i = 0; i < 32 * many.count; i++)
    many.a[i] = uniform();
  few = many;
  few.count = few.at_once = many.count / 10;
  print_row("inverse, 4,000,000 columns, Cl(4,1)", "a tenth of them",
            compare_with_tenth((job){run_ours, NULL, &many}, (job){run_ours, NULL, &few}), 11);
  forget();
}

int main(int count, char **words) {
  static const row rows[] = {{"map, product", PRODUCT, 3, 14, false},
                             {"map, inverse", INVERSE, 3, 14, false},
                             {"map, polynomial", POLYNOMIAL, 3, 14, false},
                             {"map, root", ROOT, 3, 14, false},
                             {"map, exp", EXP, 3, 14, false},
                             {"map, log", LOG, 3, 14, false},
                             {"inverse, single", INVERSE, 3, 6, true},
                             {"inverse, large", INVERSE, 16, 17, true},
                             {"root, large", ROOT, 16, 16, true},
                             {"product, large", PRODUCT, 16, 16, true}};
  const char *word = count > 1 ? words[1] : "";
  use_threads("1");
  if (strstr("memory", word))
    run_memory();
  for (size_t i = 0; i < COUNT(rows); i++)
    for (unsigned n = rows[i].from; n <= rows[i].to && strstr(rows[i].name, word); n++)
      run_row(rows[i], n);
  static const struct {
    const char *name;
    void (*run)(void);
  } others[] = {
      {"named", run_named},    {"rotors", run_rotors},    {"scaling", run_scaling},
      {"sparse", run_sparse},  {"exact", run_exact_rows}, {"sql", run_sql},
      {"text", run_printing},  {"peers", run_peers},      {"cliffs", run_cliffs},
      {"grids", run_grids},    {"papers", run_papers},    {"decompositions", run_decompositions},
      {"metric", run_metrics}, {"complex", run_complex},  {"sweep", run_sweep}};
  for (size_t i = 0; i < COUNT(others); i++)
    if (strstr(others[i].name, word))
      others[i].run();
  return 0;
}
