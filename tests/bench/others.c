/* The rows whose baseline is not LAPACK. */
#include "bench.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mat.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static void invert(void *a) {
  require(ga_inv(a, GA_INV_AUTO, &result, &last_error));
  ga_mv_free(&result);
}

static void invert_exactly(void *context) {
  char **texts = context, *x;
  require(ga_exact_inv(texts[0], algebra_named(texts[1]), &x, &last_error));
  ga_free(x);
}

static ga_mv one_digit(ga_algebra algebra) {
  const ga_mv a = scalar(algebra, 0);
  for (size_t i = 0; i < a.count; i++)
    a.coefs[i] = (below(2) ? 1.0 : -1.0) * (1 + below(9));
  return a;
}

/* In a child, so that the peak is that of one call and its input. */
void run_memory(void) {
  for (int exact = 0; exact < 2; exact++) {
    if (fork()) {
      wait(NULL);
      continue;
    }
    if (exact)
      invert_exactly((const char *[]){show(one_digit(cl(6, 6, 0))), "6,6"});
    else
      invert(REF(random_dense(cl(10, 10, 0), 1)));
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    const double peak = (double)usage.ru_maxrss / 1024;
    printf("| peak memory, %s | | | | %.0f MiB | %s%s |\n",
           exact ? "exact inverse, Cl(6,6)" : "inverse, Cl(10,10)", peak, exact ? "none" : "80 MiB",
           !exact && peak >= 80 ? " (missed)" : "");
    exit(0);
  }
}

void run_sparse(void) {
  ga_mv wide = mv("3 + e{1,40} + 2e{2,17,33} - e{1,2,5,39} + 0.5e{9,64}", cl(32, 32, 0));
  ga_mv narrow = mv("3 + e{1,8} + 2e{2,5,6} - e{1,2,3,7} + 0.5e{4,10}", cl(5, 5, 0));
  print_row("inverse, five terms, Cl(32,32)", "the same in Cl(5,5)",
            compare((job){invert, NULL, &wide}, (job){invert, NULL, &narrow}, 1), 3);
  const char *text = "0";
  for (int i = 1; i <= 64; i++)
    text = format("%s + %.17e*e{%d}", text, uniform(), i);
  wide = mv(text, cl(64, 0, 0));
  narrow = random_dense(cl(6, 6, 0), 1);
  print_row("inverse, dense vector, Cl(64,0), no matrix", "dense Cl(6,6)",
            compare((job){invert, NULL, &wide}, (job){invert, NULL, &narrow}, 1), 0);
}

static void invert_integers(void *matrix) {
  fmpz_mat_t x;
  fmpz_t denominator;
  fmpz_mat_init(x, 16, 16);
  fmpz_init(denominator);
  fmpz_mat_inv(x, denominator, matrix);
  fmpz_clear(denominator);
  fmpz_mat_clear(x);
}

void run_exact_rows(void) {
  const ga_mv a = one_digit(cl(4, 4, 0));
  ga_array smallest;
  require(ga_matrix(&a, GA_SMALLEST, &smallest, &last_error));
  fmpz_mat_t matrix;
  fmpz_mat_init(matrix, 16, 16);
  for (slong i = 0; i < 256; i++)
    fmpz_set_d(fmpz_mat_entry(matrix, i / 16, i % 16), smallest.values[i]);
  const job small = {invert_exactly, NULL, (const char *[]){show(a), "4,4"}};
  print_row("exact inverse, Cl(4,4)", "FLINT, 16 x 16",
            compare(small, (job){invert_integers, NULL, matrix}, 1), 0);
  print_row(
      "exact inverse, Cl(6,6)", "ours, Cl(4,4)",
      compare((job){invert_exactly, NULL, (const char *[]){show(one_digit(cl(6, 6, 0))), "6,6"}},
              small, 1),
      0);
}

static void print(void *a) {
  char *text;
  require(ga_text(a, &text, &last_error));
  ga_free(text);
}

static void parse(void *text) {
  require(ga_parse(text, cl(20, 0, 0), &result, &last_error));
  ga_mv_free(&result);
}

void run_printing(void) {
  ga_mv many = CALL(ga_parse, show(random_dense(cl(17, 0, 0), 1)), cl(20, 0, 0)), few = many;
  many.count = 100000;
  few.count = 10000;
  few.blades += 45000; /* from the middle, where the names are as long on average */
  print_row("printing, 100,000 terms", "a tenth of them",
            compare((job){print, NULL, &many}, (job){print, NULL, &few}, 1), 0);
  print_row(
      "parsing, 100,000 terms", "a tenth of them",
      compare((job){parse, NULL, (void *)show(many)}, (job){parse, NULL, (void *)show(few)}, 1), 0);
}
