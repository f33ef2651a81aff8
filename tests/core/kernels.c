/* A column must get the same bits alone, packed, and at any place in a batch of any length. The
 * referee judges the values. */
#include "shapes.h"

#include "api/export.h"

enum { COLUMNS = 35, REPEATS = 80 };

typedef struct trial {
  const operation *op;
  ga_algebra algebra;
  ga_operand in[ARGUMENTS_MOST];
  unsigned operands;
  size_t width, column;

} trial;

static double *doubles(size_t count) {
  return held(calloc(count + 1, sizeof(double)));
}

static void measure(work *w, void *context) {
  trial *t = context;
  t->width = result_length(w, &(call){.operation = t->op, .algebra = t->algebra}, 0);
  for (unsigned i = 0; i < t->operands; i++)
    if (kind_is_tuple(t->op->in[i].kind))
      t->in[i].length = t->in[i].stride = tuple_length(w, t->op->in[i].kind, t->algebra);
}

/* With SHAPE_COUNT, each column has its own shape. */
static ga_operand operand_of(const trial *t, unsigned index, shape wanted) {
  static const double powers[] = {0.3, 0.5, -1, 2, 3, 0, -1.5, 1};
  const kind k = t->op->in[index].kind;
  if (k == KIND_GRADES || k == KIND_BLADE)
    return (ga_operand){.text = k == KIND_GRADES ? "0,2" : "e21"};
  const size_t length = k == KIND_MULTIVECTOR ? blade_bit(t->algebra.n)
                        : k == KIND_NUMBER    ? 1
                                              : t->in[index].length;
  double *values = doubles(REPEATS * length);
  for (size_t i = 0; i < REPEATS * length; i++)
    values[i] = k == KIND_NUMBER ? powers[below(COUNT(powers))] : uniform();
  for (size_t j = 0; k == KIND_MULTIVECTOR && j < REPEATS; j++)
    memcpy(values + j * length,
           random_shape(t->algebra, wanted == SHAPE_COUNT ? below(SHAPE_COUNT) : wanted).coefs,
           length * sizeof *values);
  return (ga_operand){.values = values, .stride = length, .length = length};
}

static double *run(const trial *t, size_t first, size_t count, ga_status *statuses) {
  ga_operand in[ARGUMENTS_MOST];
  for (unsigned i = 0; i < t->operands; i++) {
    in[i] = t->in[i];
    in[i].values = in[i].values ? in[i].values + first * in[i].stride : NULL;
  }
  const ga_result out = {doubles(count * t->width), t->width, t->width, NULL};
  expect(
      !ga_batch(t->op->name, &t->algebra, count, in, t->operands, &out, 1, statuses, &last_error),
      "%s runs", t->op->name);
  return out.values;
}

static const char *inputs_of(const trial *t) {
  const char *text = t->op->name;
  for (unsigned i = 0; i < t->operands && t->in[i].values && !t->in[i].blades; i++) {
    double *values = (double *)t->in[i].values + t->column * t->in[i].stride;
    text = format("%s; %s", text,
                  t->op->in[i].kind == KIND_MULTIVECTOR
                      ? show((ga_mv){t->algebra, t->in[i].length, NULL, values})
                      : format("%g", *values));
  }
  return text;
}

/* One versor for many columns becomes a matrix, which rounds otherwise than its products do. */
static void compare_repeated(trial *t, const double *x, ga_status status) {
  ga_status alone_status;
  const double *alone = run(t, t->column, 1, &alone_status);
  double size = 1, error = 0;
  for (size_t i = 0; !status && i < t->width; i++) {
    size = fmax(size, fabs(x[i]));
    error = fmax(error, fabs(x[i] - alone[i]));
  }
  const bool agrees = alone_status == status && error <= 1024 * DBL_EPSILON * size;
  expect(agrees, "status %d against %d, off by %g: %s", status, alone_status, error / size,
         agrees ? "" : inputs_of(t));
}

static void compare_packed(trial t, const double *x) {
  ga_status statuses[REPEATS];
  const double *wanted = x;
  for (unsigned i = 0; i < t.operands; i++)
    if (t.op->in[i].kind == KIND_MULTIVECTOR)
      t.in[i] = packed_columns(t.in[i], t.algebra.n, REPEATS);
  ga_result out = {NULL, t.width, t.width, NULL};
  if (t.op->out->kind == KIND_MULTIVECTOR) {
    const ga_operand shape =
        packed_columns((ga_operand){.values = x, .length = t.width}, t.algebra.n, REPEATS);
    out = (ga_result){NULL, shape.length, shape.length, shape.blades};
    wanted = shape.values;
  }
  out.values = doubles(REPEATS * out.length);
  const ga_status status =
      ga_batch(t.op->name, &t.algebra, REPEATS, t.in, t.operands, &out, 1, statuses, &last_error);
  expect(!status && !memcmp(out.values, wanted, REPEATS * out.length * sizeof *x), "%s packed",
         t.op->name);
}

/* One number for all columns can take straight-line code, which a batch of two never does. */
static void compare_one_number(trial t, double number) {
  ga_status statuses[REPEATS];
  t.in[t.operands - 1] = (ga_operand){.values = &number, .length = 1};
  const double *x = run(&t, 0, REPEATS, statuses);
  for (size_t first = 0; first < REPEATS; first += 6)
    expect(!memcmp(run(&t, first, 2, statuses), x + first * t.width, 2 * t.width * sizeof *x),
           "%s with %g", t.op->name, number);
}

static void try_operation(const operation *op, ga_algebra algebra, shape left, shape right) {
  trial t = {.op = op, .algebra = algebra, .operands = required_count(op)};
  ga_status statuses[REPEATS], others[REPEATS];
  if (run_protected(measure, &t, NULL) || (op->kernel == KERNEL_POLARITY && algebra.null) ||
      (!has_poses(algebra) && (kernel_traits[op->kernel].needs_model ||
                               (op->kernel == KERNEL_INTERPOLATE && algebra.n > PLAN_VECTORS))))
    return;
  for (unsigned i = 0; i < t.operands; i++)
    t.in[i] = operand_of(&t, i, op->kernel == KERNEL_COORDINATES ? POINT : i ? right : left);
  const size_t bytes = t.width * sizeof(double), most = algebra.n > 5 ? 3 : COLUMNS;
  const double *x = run(&t, 0, algebra.n > 5 ? most : REPEATS, statuses);
  for (t.column = 0; t.column < most; t.column++) {
    const double *own = x + t.column * t.width;
    const size_t count = left == SHAPE_COUNT ? most - t.column : 1;

    const bool is_same = !memcmp(run(&t, t.column, count, others), own, count * bytes);
    expect(is_same, "a batch of %zu: %s", count, is_same ? "" : inputs_of(&t));
  }
  if (algebra.n > 5)
    return;
  compare_packed(t, x);
  if (op->in[t.operands - 1].kind == KIND_NUMBER) {
    compare_one_number(t, 0.3);
    compare_one_number(t, 0.5);
  }
  t.in[0].stride = 0;
  x = run(&t, 0, REPEATS, statuses);
  for (t.column = 0; t.column < REPEATS; t.column += 13)
    compare_repeated(&t, x + t.column * t.width, statuses[t.column]);
}

int main(void) {
  static const char *const algebras[] = {"2,0", "3,0",   "pga2", "pga3", "sta", "3,1",   "cga3",
                                         "0,3", "2,1,2", "+-0+", "6,0",  "5,1", "4,2,1", "4,4"};
  static const shape pairs[][2] = {{SHAPE_COUNT, SHAPE_COUNT},
                                   {MOTOR, MOTOR},
                                   {MOTOR, POINT},
                                   {BIVECTOR, VECTOR},
                                   {DENSE, DENSE}};
  for (size_t i = 0; i < COUNT(algebras); i++) {
    for (size_t k = 0; k < COUNT(pairs); k++) {
      for (const operation *op = operations; op < operations + OPERATION_COUNT; op++, forget())
        if (op->kernel)
          try_operation(op, algebra_named(algebras[i]), pairs[k][0], pairs[k][1]);
    }
    settle("the %s kernels in %s", ga_kernel(), algebras[i]);
  }
  return finish();
}
