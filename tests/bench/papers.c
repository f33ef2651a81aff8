/* Exact roots of the papers' examples, and the decompositions beside LAPACK. */
#include "bench.h"

#include "matrix/lapack.h"

void dgeev_(const char *, const char *, in_int n, double *a, in_int lda, double *re, double *im,
            double *left, in_int ldl, double *right, in_int ldr, double *work, in_int lwork,
            int *info, size_t, size_t);
void zgeev_(const char *, const char *, in_int n, double *a, in_int lda, double *values,
            double *left, in_int ldl, double *right, in_int ldr, double *work, in_int lwork,
            double *rwork, int *info, size_t, size_t);

static void find_roots(void *context) {
  const char **texts = context;
  ga_strings roots;
  require(ga_exact_roots(texts[0], algebra_named(texts[1]), &roots, &last_error));
  ga_free(roots.items);
}

static void find_exponential(void *context) {
  const char **texts = context;
  char *x;
  require(ga_exact_exp(texts[0], algebra_named(texts[1]), &x, &last_error));
  ga_free(x);
}

void run_papers(void) {
  static const char *examples[][3] = {
      {"e1", "0,1", "4.1.1"},
      {"-1 + 2e2", "1,1", "4.2.2"},
      {"-1 + e3 - e12 + 0.5e123", "3,0", "5.1, 1"},
      {"-1 + 2e1 + e2 + 2e3 - 2e12 - 2e13 + e23 - e123", "3,0", "5.1, 3"},
      {"e1 - 2e23", "1,2", "5.2"},
      {"2 + e1 + e13", "2,1", "5.3, 1"},
      {"2 + e1 + 2e3 + e13", "2,1", "5.3, 2"},
      {"e3 + e12", "0,3", "5.4, 2"},
      {"-1", "4,1", "7"},
      {"-11 + 31e123", "3,0", "8"}};
  for (size_t i = 0; i < COUNT(examples); i++)
    print_row(format("exact roots, section %s", examples[i][2]), "5 ms",
              (timing){best_time((job){find_roots, NULL, examples[i]}), 5000}, 1);
  print_row("exact exponential, section 5.1, 3", "5 ms",
            (timing){best_time((job){find_exponential, NULL, examples[3]}), 5000}, 1);
}

typedef enum decomposition {
  DIAGONAL,
  PROJECTORS,
  FUNCTION,
  POLAR,
  SINGULAR_VALUES,
  RANK
} decomposition;

typedef struct problem {
  decomposition which;
  ga_mv a;
  ga_array matrix;
  size_t blocks;
  double *room;
} problem;

enum { ROOM_MATRICES = 24 };

static ga_status square(const double z[2], unsigned order, double y[2], void *context) {
  (void)order, (void)context;
  y[0] = z[0] * z[0] - z[1] * z[1];
  y[1] = 2 * z[0] * z[1];
  return GA_OK;
}

static void decompose(void *context) {
  const problem *p = context;
  ga_mv x[3] = {0};
  ga_list list = {0};
  size_t rank;
  require(p->which == DIAGONAL     ? ga_diagonalize(&p->a, x, x + 1, &last_error)
          : p->which == PROJECTORS ? ga_projectors(&p->a, &list, NULL, &last_error)
          : p->which == FUNCTION
              ? ga_funm(&p->a, &(ga_function){square, NULL, false}, x, &last_error)
          : p->which == POLAR ? ga_polar(&p->a, x, x + 1, &last_error)
          : p->which == RANK  ? ga_matrix_rank(&p->a, -1, &rank, &last_error)
                              : ga_svd(&p->a, x, x + 1, x + 2, &last_error));
  for (int i = 0; i < 3; i++)
    ga_mv_free(x + i);
  ga_free(list.items);
}

/* Block by block. Projectors and functions need the left eigenvectors too. */
static void decompose_by_lapack(void *context) {
  const problem *p = context;
  const size_t size = p->matrix.rows / p->blocks, parts = 1 + p->matrix.is_complex,
               entries = 2 * size * (size + 1);
  const int n = (int)size, length = (int)(4 * entries);
  double *a = p->room, *left = a + entries, *right = left + entries, *values = right + entries,
         *reals = values + entries, *work = reals + 4 * entries;
  const char *sides = p->which == DIAGONAL ? "N" : "V", *job = p->which == RANK ? "N" : "S";
  int info, *indices = (int *)(work + 8 * entries);
  for (size_t b = 0; b < p->blocks; b++) {
    for (size_t j = 0; j < size; j++)
      memcpy(a + j * size * parts,
             p->matrix.values + ((b * size + j) * p->matrix.rows + b * size) * parts,
             size * parts * sizeof *a);
    if (p->which < POLAR && parts == 1)
      dgeev_(sides, "V", &n, a, &n, values, values + n, left, &n, right, &n, work, &length, &info,
             1, 1);
    else if (p->which < POLAR)
      zgeev_(sides, "V", &n, a, &n, values, left, &n, right, &n, work, &length, reals, &info, 1, 1);
    else if (parts == 1)
      dgesdd_(job, &n, &n, a, &n, values, left, &n, right, &n, work, &length, indices, &info, 1);
    else
      zgesdd_(job, &n, &n, a, &n, values, left, &n, right, &n, work, &length, reals, indices, &info,
              1);
  }
}

void run_decompositions(void) {
  static const char *const names[] = {"diagonalize", "projectors", "funm",
                                      "polar",       "svd",        "matrix_rank"};
  static const unsigned signatures[][3] = {{5, 5, 1}, {7, 3, 1}, {6, 5, 2}, {11, 0, 1},
                                           {7, 7, 1}, {9, 5, 1}}; /* p, q and the blocks */
  for (size_t i = 0; i < COUNT(signatures); i++) {
    problem p = {.a = random_dense(cl(signatures[i][0], signatures[i][1], 0), 1),
                 .blocks = signatures[i][2]};
    require(ga_matrix(&p.a, GA_SMALLEST, &p.matrix, &last_error));
    held(p.matrix.values);
    p.room =
        held(calloc((p.matrix.rows * (p.matrix.rows + 1) + 1) * 2 * ROOM_MATRICES, sizeof *p.room));
    for (p.which = DIAGONAL; p.which <= RANK; p.which++)
      print_row(format("%s, %s", names[p.which], name_of(p.a.algebra)),
                p.which < POLAR ? "geev" : "gesdd",
                compare((job){decompose, NULL, &p}, (job){decompose_by_lapack, NULL, &p}, 1), 1.5);
    forget();
  }
}
