/* Products and linear systems of matrices of multivectors. */
#include "algebra/model.h"
#include "grids/grids.h"
#include "matrix/blas.h"
#include "reduce/reduce.h"

#include <math.h>
#include <string.h>

/* A rough estimate above this is checked by a careful one. */
#define SUSPECT_CONDITION 0x1p28
enum {
  /* A panel of this size is a spare block, which needs no fresh pages. */
  PANEL_DOUBLES = 1 << 19,
  /* With fewer columns, gemm is slow. */
  PANEL_COLUMNS_LEAST = 32
};

typedef grid grid_function(work *w, const representation *rep, grid a, grid b);

static grid grid_new(work *w, size_t rows, size_t columns, size_t length) {
  work_require_within(w, (double)rows * (double)columns * (double)length, LIMIT_HELD_DOUBLES,
                      "the coefficients of the matrix");
  return (grid){rows, columns, NEW(w, double, rows *columns *length)};
}

static void multiply_panel(work *w, const representation *rep, block_matrix left, grid b,
                           grid result) {
  static const double one[2] = {1, 0}, zero[2] = {0, 0};
  const block_matrix right = block_matrix_of(w, rep, b),
                     x = block_matrix_new(w, rep, result.rows, b.columns);
  const int rows = (int)x.rows, columns = (int)x.columns, inner = (int)right.rows;
  for (size_t i = 0; i < x.blocks; i++)
    BLAS(w, x.rows + x.columns + right.rows, (x.parts == 2 ? zgemm_ : dgemm_), "N", "N", &rows,
         &columns, &inner, one, left.data + i * left.block_length, &rows,
         right.data + i * right.block_length, &inner, zero, x.data + i * x.block_length, &rows,
         LETTER, LETTER);
  write_grid(w, rep, x, result);
}

/* A wide B goes in panels, whose memory is used again: fresh pages cost a third of the product. */
static grid product(work *w, const representation *rep, grid a, grid b) {
  const size_t length = rep->count, panels = 1 + b.columns * b.rows * length / PANEL_DOUBLES,
               even_share = (b.columns + panels - 1) / panels,
               width = even_share > PANEL_COLUMNS_LEAST ? even_share : PANEL_COLUMNS_LEAST;
  const block_matrix left = block_matrix_of(w, rep, a);
  const grid x = grid_new(w, a.rows, b.columns, length);
  const work_mark mark = work_here(w);
  for (size_t first = 0; first < b.columns; first += width, work_release(w, mark)) {
    const size_t count = b.columns - first < width ? b.columns - first : width;
    multiply_panel(w, rep, left, (grid){b.rows, count, b.coefs + first * b.rows * length},
                   (grid){a.rows, count, x.coefs + first * a.rows * length});
  }
  return x;
}

static _Noreturn void fail_singular_system(work *w) {
  work_fail(w, GA_SINGULAR,
            "the matrix A is singular to working precision: the system has no single solution");
}

/* One more right-hand side, with no pattern, shows by its growth whether the condition is worth
 * LAPACK's estimate, which costs a fifth of the solution. */
static void solve_block(work *w, block_matrix a, double *factors, double *sides, int columns,
                        double norm) {
  const int n = (int)a.rows, with_probe = columns + 1;
  const bool is_complex = a.parts == 2;
  const size_t height = a.rows * a.parts;
  double *probe = sides + (size_t)columns * height, rcond = 0;
  int *pivots = NEW(w, int, a.rows), info;
  for (size_t i = 0; i < height; i++)
    probe[i] = norm * sin((double)(i * i + 1));
  BLAS(w, n, (is_complex ? zgetrf_ : dgetrf_), &n, &n, factors, &n, pivots, &info);
  if (info)
    fail_singular_system(w);
  work_poll(w);
  BLAS(w, n + columns, (is_complex ? zgetrs_ : dgetrs_), "N", &n, &with_probe, factors, &n, pivots,
       sides, &n, &info, LETTER);
  lapack_require_success(w, info, "getrs");
  if (values_largest(probe, height) < SUSPECT_CONDITION)
    return;
  lapack_require_finite(w, factors, height * a.rows);
  BLAS(w, n, (is_complex ? zgecon_ : dgecon_), "1", &n, factors, &n, &norm, &rcond,
       NEW(w, double, 4 * a.rows), NEW(w, double, 2 * a.rows), &info, LETTER);
  if (!(rcond * SINGULAR_CONDITION > 1))
    fail_singular_system(w);
}

static grid solution(work *w, const representation *rep, grid a, grid b) {
  const size_t height = a.rows * rep->count;
  double norm = 0; /* of a column of the block matrix, within the root of its length */
  for (size_t j = 0; j < a.columns; j++)
    norm = fmax(norm, values_length(a.coefs + j * height, height));
  lapack_require_finite(w, &(double){norm * (double)rep->count}, 1);
  const block_matrix m = block_matrix_of(w, rep, a), x = block_matrix_of(w, rep, b);
  for (size_t i = 0; i < m.blocks; i++)
    solve_block(w, m, m.data + i * m.block_length, x.data + i * x.block_length, (int)x.columns,
                norm);
  /* The factors have served, and where their memory is large enough it holds the result. */
  const grid result = b.columns <= a.columns ? (grid){b.rows, b.columns, m.data}
                                             : grid_new(w, b.rows, b.columns, rep->count);
  write_grid(w, rep, x, result);
  return result;
}

static ga_mv entry_of(grid g, ga_algebra algebra, size_t index) {
  return (ga_mv){algebra, blade_bit(algebra.n), NULL, g.coefs + (index << algebra.n)};
}

static grid grid_like(work *w, grid g, ga_algebra algebra) {
  return grid_new(w, g.rows, g.columns, dense_count(w, algebra.n));
}

/* The largest size that each coefficient has in any entry. */
static ga_mv envelope(work *w, grid g, ga_algebra algebra) {
  const size_t count = blade_bit(algebra.n);
  const ga_mv x = {algebra, count, NULL, ZEROS(w, double, count)};
  for (size_t i = 0; i < g.rows * g.columns * count; i++)
    x.coefs[i % count] = fmax(x.coefs[i % count], fabs(g.coefs[i]));
  return x;
}

/* The entries of a grid are dense, so in a complex call too this has every blade. */
static const representation *of_all_blades(work *w, ga_algebra algebra) {
  const span all = span_of_vectors(blade_all(algebra.n));
  return representation_get(w, algebra, &all);
}

static grid embedded(work *w, grid g, ga_algebra algebra, int stretch) {
  const ga_algebra host = host_algebra(w, algebra);
  const grid x = grid_like(w, g, host);
  const work_mark mark = work_here(w);
  for (size_t i = 0; i < g.rows * g.columns; i++, work_release(w, mark))
    mv_write_dense(embed(w, mv_stretch_null(w, entry_of(g, algebra, i), stretch), host),
                   entry_of(x, host, i).coefs);
  return x;
}

static grid in_host(work *w, grid_function *function, ga_algebra algebra, grid a, grid b,
                    const ga_mv sizes[2], int stretch) {
  for (size_t i = 0; i < 2; i++)
    require_stretch_kept(w, mv_stretch_loses(w, sizes[i], stretch, 0));
  const ga_algebra host = host_algebra(w, algebra);
  const grid found = function(w, of_all_blades(w, host), embedded(w, a, algebra, stretch),
                              embedded(w, b, algebra, stretch)),
             x = grid_like(w, found, algebra);
  const work_mark mark = work_here(w);
  for (size_t i = 0; i < x.rows * x.columns; i++, work_release(w, mark))
    mv_write_dense(mv_stretch_null(w, unembed(w, entry_of(found, host, i), algebra), -stretch),
                   entry_of(x, algebra, i).coefs);
  return x;
}

/* A large null part, such as a far translation, is first shrunk, or it would drown the rest. That
 * of a solution shows only afterwards, and then the system is solved again. */
static grid with_null_vectors(work *w, grid_function *function, ga_algebra algebra, grid a,
                              grid b) {
  const ga_mv sizes[2] = {envelope(w, a, algebra), envelope(w, b, algebra)};
  const int stretch =
      (int)fmin(0, fmin(mv_null_balance(w, sizes[0]), mv_null_balance(w, sizes[1])));
  const grid x = in_host(w, function, algebra, a, b, sizes, stretch);
  if (function == product)
    return x;
  const int needed = mv_null_balance(w, envelope(w, x, algebra));
  return ldexp(CORNER_RATIO_LEAST, needed - stretch) <= 1
             ? in_host(w, function, algebra, a, b, sizes, needed)
             : x;
}

/* False unless every entry is flat. */
static bool flatten_grid(work *w, grid g, ga_algebra algebra, grid *flat) {
  ga_mv x;
  if (!algebra_is_conformal(algebra) || !mv_flatten(w, entry_of(g, algebra, 0), &x))
    return false;
  *flat = grid_like(w, g, x.algebra);
  const work_mark mark = work_here(w);
  for (size_t i = 0; i < g.rows * g.columns; i++, work_release(w, mark)) {
    if (!mv_flatten(w, entry_of(g, algebra, i), &x))
      return false;
    mv_write_dense(x, entry_of(*flat, x.algebra, i).coefs);
  }
  return true;
}

static grid in_algebra(work *w, grid_function *function, ga_algebra algebra, grid a, grid b) {
  grid flat_a, flat_b, x = {a.rows, b.columns, NULL};
  if (!x.rows || !x.columns || !a.columns) {
    x = grid_like(w, x, algebra);
    memset(x.coefs, 0, sizeof(double) * x.rows * x.columns << algebra.n);
    return x;
  }
  if (algebra.null)
    return with_null_vectors(w, function, algebra, a, b);
  if (!flatten_grid(w, a, algebra, &flat_a) || !flatten_grid(w, b, algebra, &flat_b))
    return function(w, of_all_blades(w, algebra), a, b);
  const grid flat_x = with_null_vectors(w, function, flat_algebra(algebra), flat_a, flat_b);
  x = grid_like(w, x, algebra);
  const work_mark mark = work_here(w);
  for (size_t i = 0; i < x.rows * x.columns; i++, work_release(w, mark))
    mv_write_dense(mv_unflatten(w, entry_of(flat_x, flat_algebra(algebra), i)),
                   entry_of(x, algebra, i).coefs);
  return x;
}

static void require_fit(work *w, bool fits, grid a, grid b, const char *rule) {
  if (!fits)
    work_fail(w, GA_SIZE, "sizes %zux%zu and %zux%zu do not agree: %s", a.rows, a.columns, b.rows,
              b.columns, rule);
}

void run_matmul(work *w, call *c) {
  const grid a = c->in[0].grid, b = c->in[1].grid;
  require_fit(w, a.columns == b.rows, a, b, "B needs a row for each column of A");
  c->out->grid = in_algebra(w, product, c->algebra, a, b);
}

void run_linsolve(work *w, call *c) {
  const grid a = c->in[0].grid, b = c->in[1].grid;
  require_fit(w, a.rows == a.columns && a.rows == b.rows, a, b,
              "A must be square, with as many rows as B");
  c->out->grid = in_algebra(w, solution, c->algebra, a, b);
}
