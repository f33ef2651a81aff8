#include "api/table.h"

#include "algebra/model.h"
#include "versor/versor.h"

#include <stdlib.h>
#include <string.h>

/* A row may name run_NAME, which is defined beside its mathematics, without declaring it. */
#define OPERATION(name, ...) careful_function run_##name;
#include "api/table.def"
#undef OPERATION

#define PARAMETER(which, ...)                                                                      \
  { .kind = KIND_##which, .name = __VA_ARGS__ }
#define MULTIVECTOR(...) PARAMETER(MULTIVECTOR, __VA_ARGS__)
#define NUMBER(...) PARAMETER(NUMBER, __VA_ARGS__)
#define SCALAR(name) NUMBER(name, .is_scalar = true)
#define WHOLE(...) PARAMETER(WHOLE, __VA_ARGS__)
#define CHOICE(...) PARAMETER(CHOICE, __VA_ARGS__)
#define TEXT(...) PARAMETER(TEXT, __VA_ARGS__)
#define EXACT(...) PARAMETER(EXACT, __VA_ARGS__)
#define OPTIONAL .is_optional = true, .follows_algebra = true
#define DEGREE CHOICE("degree", .words = "default span full", OPTIONAL)
#define BRANCH CHOICE("branch", .words = "any principal rotor", OPTIONAL)
#define FORM CHOICE("form", .words = "smallest regular left right pauli dirac weyl", OPTIONAL)
#define ORDER(name) CHOICE(name, .words = "graded bitmask graded-bitmask", .follows_algebra = true)
#define ONE_TO_ONE .in = {MULTIVECTOR("A")}, .out = {MULTIVECTOR("X")}
#define TWO_TO_ONE .in = {MULTIVECTOR("A"), MULTIVECTOR("B")}, .out = {MULTIVECTOR("X")}

/* How a row meets extended algebras */
#define AS_GIVEN .takes_extended = true
#define TERMWISE .ignores_metric = true, .linearity = LINEAR
#define EXTERIOR .ignores_metric = true, .linearity = BILINEAR
#define PRODUCT(kind) .is_product = true, .product = (kind)
#define PRODUCT_BY_PARTS(kind) PRODUCT(kind), .linearity = BILINEAR
#define REAL_VERSORS .refuses_complex = "it rests on the geometry of real vectors; see ga_real"
#define NEEDS_MODEL                                                                                \
  REAL_VERSORS,                                                                                    \
      .refuses_metric = "the models of space are Cl(d,0), Cl(d,0,1) and Cl(d+1,1); see ga_frame"
#define BASIC_EXACT                                                                                \
  .refuses_complex = "this exact function takes real coefficients",                                \
  .refuses_metric = "this exact function needs orthogonal vectors whose squares are 1, -1 or 0"

#define GRIDS_TO_GRID                                                                              \
  .in = {PARAMETER(GRID, "A"), PARAMETER(GRID, "B")}, .out = {PARAMETER(GRID, "X")}

const operation operations[OPERATION_COUNT] = {
#define OPERATION(id, ...) {.name = "ga_" #id, __VA_ARGS__},
#include "api/table.def"
};

static int compare_name(const void *name, const void *op) {
  return strcmp(name, ((const operation *)op)->name + 3);
}

const operation *operation_named(const char *name) {
  return bsearch(strncmp(name, "ga_", 3) ? name : name + 3, operations, OPERATION_COUNT,
                 sizeof *operations, compare_name);
}

static double choice_index(work *w, const parameter *p, slice word) {
  const char *at = p->words;
  for (unsigned index = 0; *at; index++) {
    char option[32] = {0};
    const size_t length = strcspn(at, " ");
    if (slice_is(word, memcpy(option, at, length)))
      return index;
    at += length + (at[length] == ' ');
  }
  work_fail(w, GA_OPTION, "unknown option '%s'; the options are: %s", excerpt_of(word).text,
            p->words);
}

value value_from_text(work *w, const parameter *p, slice text, ga_algebra algebra) {
  bool negative;
  switch (p->kind) {
  case KIND_MULTIVECTOR:
    return (value){.mv = read_multivector(w, text, algebra)};
  case KIND_NUMBER:
  case KIND_WHOLE:
    if (!is_complex_scalar(p, algebra))
      return (value){.number = read_number(w, text)};
    value z;
    read_complex_number(w, text, &z.number, &z.imaginary);
    return z;
  case KIND_CHOICE:
    return (value){.number = choice_index(w, p, text)};
  case KIND_GRADES: { /* with or without brackets: '2,0' is two grades, never a decimal comma */
    const char *plain = text_to_plain(w, text);
    return (value){.array = read_json_numbers(
                       w, slice_of(strchr(plain, '[') ? plain : text_format(w, "[%s]", plain)))};
  }
  case KIND_BLADE: {
    const blade mask = read_blade_name(w, text, algebra, &negative);
    return (value){.blade = {mask, negative ? -1 : 1}};
  }
  default:
    return (value){.text = text};
  }
}

size_t tuple_length(work *w, kind k, ga_algebra algebra) {
  return k == KIND_COMPONENTS    ? algebra.n
         : k == KIND_COORDINATES ? require_model(w, algebra).d
                                 : pose_length(require_pose_model(w, algebra));
}

size_t result_length(work *w, const call *c, unsigned index) {
  const kind k = c->operation->out[index].kind;
  const unsigned n = c->algebra.n;
  if (k == KIND_MULTIVECTOR)
    return dense_length(w, result_algebra(c));
  if (k == KIND_POLYNOMIAL && c->operation->kernel && !option_at(c, 1) &&
      blade_bit((n + 1) / 2) <= LIMIT_DEGREE)
    return (blade_bit((n + 1) / 2) + 1) << algebra_is_complex(c->algebra);
  if (k == KIND_TRANSFORM) {
    const size_t side = transform_side(w, c->algebra, option_at(c, 1));
    return side * side;
  }
  return kind_is_tuple(k) ? tuple_length(w, k, c->algebra)
                          : (size_t)kind_is_number(k)
                                << is_complex_scalar(&c->operation->out[index], c->algebra);
}
