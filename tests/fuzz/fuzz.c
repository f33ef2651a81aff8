/* libFuzzer targets, chosen by FUZZ_TARGET. Whatever is accepted must survive a round trip. Text
 * targets take their algebra from the first byte. */
#include "api/export.h"
#include "equations/equations.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(bool holds) {
  if (!holds)
    abort();
}

static bool same(const ga_mv *a, const ga_mv *b) {
  return a->count == b->count &&
         !memcmp((void *)a->coefs, (void *)b->coefs, a->count * (a->blades ? 16 : 8));
}

/* A name reads back to the same algebra. */
static void require_name(const ga_mv *a) {
  char *name;
  ga_algebra again;
  require(!ga_algebra_name(a, &name, NULL) && !ga_algebra_parse(name, &again, NULL) &&
          algebra_equal(again, a->algebra));
  ga_algebra_free(&again);
  ga_free(name);
}

static void round_trip(ga_mv a, const uint8_t *stored, size_t stored_size) {
  char *text;
  unsigned char *blob;
  size_t size;
  ga_mv again;
  require(!ga_text(&a, &text, NULL) && !ga_parse(text, a.algebra, &again, NULL) &&
          same(&a, &again));
  ga_mv_free(&again);
  require(!ga_to_blob(&a, &blob, &size, NULL) && !ga_from_blob(blob, size, &again, NULL) &&
          same(&a, &again));
  require_name(&again);
  require(!stored || (size == stored_size && !memcmp(blob, stored, size)));
  ga_mv_free(&again);
  ga_free(blob);
  ga_free(text);
  ga_mv_free(&a);
}

/* Nested roots have no one form, so for those only the value must stay. */
static void require_same(const char *a, const char *b, const char *exponent, ga_algebra algebra) {
  const size_t size = strlen(a) + strlen(b) + 16;
  char *text = malloc(size), *difference;
  require(text != NULL);
  snprintf(text, size, "(%s)%s - (%s)", a, exponent, b);
  const ga_status status = ga_exact(text, algebra, &difference, NULL);
  require(status == GA_LIMIT || (!status && !strcmp(difference, "0")));
  ga_free(status ? NULL : difference);
  free(text);
}

static void exact_round_trip(const char *text, ga_algebra algebra) {
  char *first, *second;
  if (ga_exact(text, algebra, &first, NULL))
    return;
  const ga_status status = ga_exact(first, algebra, &second, NULL);
  require(status == GA_LIMIT || (!status && (strstr(first, "sqrt") || !strcmp(first, second))));
  if (!status)
    require_same(first, second, "", algebra);
  ga_free(status ? NULL : second);
  ga_strings roots = {0};
  if (algebra.n <= 4 && !ga_exact_roots(first, algebra, &roots, NULL) && roots.count)
    require_same(roots.items[0], first, "^2", algebra);
  if (algebra.n <= 4 && !ga_exact_exp(first, algebra, &second, NULL))
    ga_free(second);
  ga_mv x;
  if (!ga_evaluate(text, algebra, &(ga_symbols){1, (const char *[]){"a"}, &(double){0.3}}, &x,
                   NULL))
    ga_mv_free(&x);
  ga_free(roots.items);
  ga_free(first);
}

static ga_status identity(const double z[2], unsigned order, double y[2], void *context) {
  (void)context;
  y[0] = order ? order == 1 : z[0];
  y[1] = order ? 0 : z[1];
  return GA_OK;
}

static void run_call(work *w, void *context) {
  call *c = context;
  call_run(w, c);
  if (c->operation->out->kind == KIND_SOLUTIONS)
    solutions_next(w, c->out->solutions, &(ga_mv){0}, &(bool){0});
}

/* Each motor that a file gives is a pose, and each refusal says where or why. */
static void read_poses(const char *text, size_t size, unsigned choice) {
  static const ga_algebra algebras[] = {{4, 1, 0}, {5, 0, 16}, {3, 1, 0}, {3, 0, 0}};
  const ga_algebra algebra = algebras[choice % 4];
  ga_array motors;
  ga_error error;
  const ga_status status = ga_parse_poses(
      text, size, algebra, choice & 4 ? "t x y z qw qx qy qz angle" : NULL, &motors, NULL, &error);
  require(!status || status == GA_OVERFLOW || !strncmp(error.message, "line ", 5));
  if (status)
    return;
  for (size_t j = 0; j < motors.columns; j++)
    for (size_t i = 0; i < motors.rows; i++)
      require(isfinite(motors.values[j * motors.rows + i]));
  ga_free(motors.values);
}

/* The first bytes choose the function and the algebra, and each later pair is a coefficient. */
static void call_function(const uint8_t *data, size_t size) {
  static const char *const algebras[16] = {"pga3",
                                           "cga3",
                                           "pga2",
                                           "3,0",
                                           "sta",
                                           "2,0",
                                           "cga2",
                                           "2,1",
                                           "sta complex",
                                           "3 complex",
                                           "pga2 complex",
                                           "1 complex",
                                           "[[2,1,0],[1,-1,1],[0,1,3]]",
                                           "[[0,0,0,-1],[0,1,0,0],[0,0,1,0],[-1,0,0,0]]",
                                           "[[1,1,0],[1,1,0],[0,0,1e+20]]",
                                           "[[0,3],[3,0]] complex"};
  double numbers[ARGUMENTS_MOST][32] = {{0}};
  for (size_t i = 2; i + 2 < size; i += 3)
    numbers[data[i] / 32 % 4][data[i] % 32] =
        ldexp((int8_t)data[i + 1], (int8_t)data[i + 2] * (data[i] & 128 ? 7 : 1) / 8);
  call c = {.operation = &operations[data[0] % OPERATION_COUNT]};
  require(!ga_algebra_parse(algebras[data[1] % COUNT_OF(algebras)], &c.algebra, NULL));
  const size_t n = c.algebra.n;
  for (; c.count < required_count(c.operation); c.count++) {
    const kind k = c.operation->in[c.count].kind;
    double *own = numbers[c.count];
    if (k == KIND_MULTIVECTOR)
      c.in[c.count].mv = (ga_mv){c.algebra, column_length(c.algebra), NULL, own};
    else if (k == KIND_GRID)
      c.in[c.count].grid = (grid){1, 1, own};
    else if (k == KIND_FUNCTION)
      c.in[c.count].function = (ga_function){identity, NULL, true};
    else if (k == KIND_NUMBER)
      c.in[c.count].number = *own;
    else if (kind_is_array(k))
      c.in[c.count].array =
          kind_is_tuple(k) ? (ga_array){data[1] / 32, 1, false, own} : (ga_array){n, n, false, own};
    else
      break;
  }
  if (c.count == required_count(c.operation))
    run_protected(run_call, &c, NULL);
  ga_algebra_free(&c.algebra);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const algebras[] = {"3,0",
                                         "pga3",
                                         "-+++",
                                         "5,5",
                                         "12,0",
                                         "1,0",
                                         "0,0",
                                         "32,32",
                                         "sta complex",
                                         "1 complex",
                                         "0,0 complex",
                                         "31,31 complex",
                                         "[[1,0.5],[0.5,1]]",
                                         "[[0,0,0],[0,0,-1],[0,-1,1/3]]",
                                         "[[2,1],[1,1/2]] complex",
                                         "[[3]]"};
  ga_algebra algebra = {0};
  ga_mv a;
  char *text = calloc(size + 2, 1);
  require(text != NULL);
  memcpy(text, data, size);
  if (!strcmp(FUZZ_TARGET, "blob")) {
    if (!ga_from_blob(data, size, &a, NULL))
      round_trip(a, data, size);
  } else if (!strcmp(FUZZ_TARGET, "poses")) {
    read_poses(text + 1, size ? size - 1 : 0, (unsigned char)*text);
  } else if (!strcmp(FUZZ_TARGET, "functions")) {
    call_function((uint8_t *)text, size);
  } else if (!strcmp(FUZZ_TARGET, "algebra")) {
    if (!ga_algebra_parse(text, &algebra, NULL) && !ga_parse("1 + I", algebra, &a, NULL)) {
      ga_mv x;
      if (algebra_metric(algebra) && algebra.n <= 6 && !ga_inv(&a, GA_INV_AUTO, &x, NULL))
        round_trip(x, NULL, 0);
      round_trip(a, NULL, 0);
    }
  } else {
    require(!ga_algebra_parse(algebras[text[0] & 15], &algebra, NULL));
    if (!strcmp(FUZZ_TARGET, "exact"))
      exact_round_trip(text + 1, algebra);
    else if (!ga_parse(text + 1, algebra, &a, NULL))
      round_trip(a, NULL, 0);
  }
  ga_algebra_free(&algebra);
  free(text);
  return 0;
}
