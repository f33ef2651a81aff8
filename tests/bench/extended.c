/* Metrics and complex coefficients, beside the real diagonal algebras that do the same work. */
#include "bench.h"

typedef struct function {
  const char *name;
  ga_unary_batch *run;
  bool needs_square;
} function;

static const function functions[] = {{"inverse", ga_inv_batch, false},
                                     {"root", ga_sqrt_batch, true},
                                     {"polynomial", ga_charpoly_batch, false}};

typedef struct columns {
  ga_unary_batch *run; /* NULL for a product */
  ga_algebra algebra;
  size_t count;
  double *a, *x;
} columns;

static void run_columns(void *context) {
  const columns *c = context;
  require(c->run ? c->run(&c->algebra, c->count, c->a, c->x, NULL, &last_error)
                 : ga_mul_batch(&c->algebra, c->count, c->a, c->a + ((size_t)1 << c->algebra.n),
                                c->x, NULL, &last_error));
}

/* Roots get squares, which have principal ones over R too. */
static job job_for(const function *f, ga_algebra algebra, size_t count) {
  const size_t length = (size_t)1 << (algebra.n + ga_algebra_is_complex(algebra));
  columns *c = held(malloc(sizeof *c));
  *c = (columns){f ? f->run : NULL, algebra, count,
                 held(calloc(length * (count + 1), sizeof(double))),
                 held(calloc(length * (count + 1), sizeof(double)))};
  double *const drawn = f && f->needs_square ? c->x : c->a;
  for (size_t i = 0; i < length * (count + 1); i++)
    drawn[i] = uniform();
  if (drawn != c->a)
    require(ga_mul_batch(&algebra, count, drawn, drawn, c->a, NULL, &last_error));
  return (job){run_columns, NULL, c};
}

static size_t columns_for(unsigned n) {
  return n <= 5 ? 1024 : 256;
}

/* No entry is zero, and `negative` eigenvalues are. */
static ga_algebra dense_metric(unsigned n, unsigned negative, ga_algebra *diagonal) {
  double products[64];
  for (unsigned i = 0; i < n; i++)
    for (unsigned j = 0; j <= i; j++)
      products[i * n + j] = products[j * n + i] = uniform() / n + (i != j             ? 0
                                                                   : i + negative < n ? 1.25
                                                                                      : -1.25);
  ga_algebra algebra;
  ga_array map;
  char *name;
  require(ga_algebra_metric(n, products, &algebra, &last_error));
  require(ga_frame(algebra, &map, &name, &last_error));
  ga_free(map.values);
  *diagonal = algebra_named(held(name));
  return algebra;
}

static void keep_worse(timing *worst, timing t) {
  if (!(t.ours / t.theirs <= worst->ours / worst->theirs))
    *worst = t;
}

void run_metrics(void) {
  for (const function *f = functions; f < functions + COUNT(functions); f++) {
    for (unsigned n = 3; n <= 8; n++) {
      const size_t count = columns_for(n);
      timing worst = {0, 0};
      for (unsigned negative = 0; negative <= 3; negative++, forget()) {
        ga_algebra diagonal, algebra = dense_metric(n, negative, &diagonal);
        timing t = compare(job_for(f, algebra, count), job_for(f, diagonal, count), (double)count);
        t.theirs = 3 * t.theirs + compare(job_for(NULL, diagonal, count),
                                          job_for(NULL, diagonal, count), (double)count)
                                      .ours;
        keep_worse(&worst, t);
        ga_algebra_free(&algebra);
      }
      print_row(format("%s, batch, dense metric, n = %u, worst signature", f->name, n),
                "3 times its diagonal algebra, plus a product", worst, 1);
    }
  }
}

/* Both are the slowest among four signatures without null vectors, which have each type of matrix.
 */
void run_complex(void) {
  for (const function *f = functions; f < functions + COUNT(functions); f++) {
    for (unsigned n = 3; n <= 8; n++) {
      const size_t count = columns_for(n);
      timing slowest = {0, 0};
      for (unsigned negative = 0; negative <= 3; negative++, forget()) {
        ga_algebra algebra = cl(n - negative, negative, 0);
        require(ga_algebra_complexify(&algebra, &last_error));
        const timing t =
            compare(job_for(f, algebra, count),
                    job_for(f, cl(n + 1 - negative, negative, 0), count), (double)count);
        slowest = (timing){fmax(slowest.ours, t.ours), fmax(slowest.theirs, t.theirs)};
      }
      print_row(format("%s, batch, complex, n = %u", f->name, n),
                "the slowest real algebra with one more vector", slowest, 1.5);
    }
  }
}
