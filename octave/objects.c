/* Objects of the class multivector, whose fields multivector.m describes. */
#include "gateway.h"

#include <string.h>

static const char *fields[] = {"format", "algebra", "dims", "coefs"};

bool is_object(const mxArray *array) {
  return !mxIsDouble(array) && !strcmp(mxGetClassName(array), "multivector");
}

const mxArray *object_for_algebra(const mxArray *array) {
  if (mxIsStruct(array) && mxGetNumberOfElements(array) == 1)
    array = mxGetField(array, 0, "I");
  return array && is_object(array) ? array : NULL;
}

static bool is_square_matrix(const argument *a) {
  return a->is_object && a->size.count == 2 && a->count > 1 && a->size.dims[0] == a->size.dims[1];
}

/* What gives here what Octave's function of this name does to a matrix; NULL if there is no doubt.
 */
static const char *matrix_advice(const invocation *in) {
  static const char *const advice[][2] = {{"inv", "ga_linsolve (A, eye (rows (A)))"},
                                          {"det", "det on the blocks from ga_matrix"},
                                          {"eig", "eig on the blocks from ga_matrix"},
                                          {"mtimes", "ga_matmul"},
                                          {"mpower", "ga_matmul"},
                                          {"mldivide", "ga_linsolve"},
                                          {"mrdivide", "ga_linsolve"}};
  const char *name = in->method ? in->method : in->call.operation->name + strlen("ga_");
  const bool has_single = in->call.count > 1 &&
                          in->call.operation->in[1].kind == KIND_MULTIVECTOR &&
                          (in->arguments[0].count == 1 || in->arguments[1].count == 1);
  for (size_t i = 0; !has_single && i < COUNT_OF(advice); i++)
    if (!strcmp(name, advice[i][0]))
      return advice[i][1];
  return NULL;
}

/* Through Octave's own function, which spares the user the name __ga_fields__. */
static void warn(const char *identifier, const char *message) {
  mexCallMATLAB(0, NULL, 3,
                (mxArray *[]){mxCreateString(identifier), mxCreateString("multivector: %s"),
                              mxCreateString(message)},
                "warning");
}

void warn_of_surprises(work *w, const invocation *in) {
  static bool told_of_matrix, told_of_eig, told_of_column;
  const argument *first = in->arguments, *second = in->arguments + 1;
  const char *advice =
      is_square_matrix(first) || is_square_matrix(second) ? matrix_advice(in) : NULL;
  if (advice && !told_of_matrix) {
    told_of_matrix = true;
    warn("ga:elementwise", text_format(w,
                                       "this acts on each element of a matrix of multivectors; for "
                                       "the matrix as a whole, use %s",
                                       advice));
  }
  if (in->call.operation == &operations[OP_eig] && in->wanted > 1 && !told_of_eig) {
    told_of_eig = true;
    warn("ga:elementwise", "the second output of eig tells which multivectors have "
                           "eigenvalues; for T and D, use ga_diagonalize");
  }
  const argument *numbers = first->is_scalars ? first : second;
  if (in->is_operator && numbers->is_scalars && numbers->count > 1 && mxGetN(numbers->array) == 1 &&
      numbers->count == blade_bit(in->call.algebra.n) && !told_of_column) {
    told_of_column = true;
    warn("ga:coefficients",
         text_format(w,
                     "an operator takes this column as %zu scalars; if it holds coefficients, "
                     "use multivector (x, alg)",
                     numbers->count));
  }
}

ga_algebra open_object(work *w, argument *a) {
  mxArray *object;
  const mxArray *values[COUNT_OF(fields)];
  mexCallMATLAB(1, &object, 1, (mxArray **)&a->array, "struct");
  for (size_t i = 0; i < COUNT_OF(fields); i++) {
    values[i] = mxGetNumberOfElements(object) == 1 ? mxGetField(object, 0, fields[i]) : NULL;
    if (!values[i])
      work_fail(w, GA_BLOB, "the object is damaged: it lacks the field %s", fields[i]);
    if (!i && one_number(w, values[i]) != BASIC_OBJECT_FORMAT &&
        one_number(w, values[i]) != EXTENDED_OBJECT_FORMAT)
      work_fail(w, GA_BLOB,
                "the object has format %.0f, newer than the format %d that this version reads",
                one_number(w, values[i]), EXTENDED_OBJECT_FORMAT);
  }
  a->is_object = true;
  a->size = (extent){mxGetNumberOfElements(values[2]), full_numbers(w, values[2], "a size")};
  a->array = values[3];
  double count = 1;
  for (size_t i = 0; i < a->size.count; i++)
    count *= a->size.dims[i] >= 0 ? (double)(size_t)a->size.dims[i] : -1;
  if (a->size.count < 2 ||
      count != (double)(mxIsCell(a->array) ? mxGetNumberOfElements(a->array) : mxGetN(a->array)))
    work_fail(w, GA_BLOB, "the object is damaged: its size and its coefficients do not agree");
  return algebra_of(w, values[1]);
}

extent extent_of(work *w, const mxArray *array) {
  const size_t count = (size_t)mxGetNumberOfDimensions(array);
  double *dims = NEW(w, double, count);
  for (size_t i = 0; i < count; i++)
    dims[i] = (double)mxGetDimensions(array)[i];
  return (extent){count, dims};
}

static const char *size_text(work *w, extent size) {
  buffer text = buffer_new(w);
  for (size_t i = 0; i < size.count; i++)
    buffer_format(&text, "%s%.0f", i ? "x" : "", size.dims[i]);
  return text.text;
}

void agree_in_size(work *w, invocation *in, const argument *a) {
  const bool has_elements = a->is_scalars || a->parameter->kind == KIND_NUMBER || !a->numbers;
  if (a->count == 1 || !(a->is_object || has_elements))
    return;
  const extent own = a->is_object ? a->size : extent_of(w, a->array);
  if (in->size.count && (own.count != in->size.count ||
                         memcmp(own.dims, in->size.dims, own.count * sizeof *own.dims) != 0))
    work_fail(w, GA_SIZE, "sizes %s and %s do not agree", size_text(w, in->size),
              size_text(w, own));
  in->size = own;
}

mxArray *as_returned(work *w, const invocation *in, mxArray *coefs, extent size) {
  if (!in->object)
    return coefs;
  const ga_algebra algebra = result_algebra(&in->call);
  mxArray *values[] = {mxCreateDoubleScalar(algebra_is_extended(algebra) ? EXTENDED_OBJECT_FORMAT
                                                                         : BASIC_OBJECT_FORMAT),
                       mxCreateString(algebra_text(w, algebra)), new_array(1, size.count, 1),
                       coefs},
          *object = mxCreateStructMatrix(1, 1, COUNT_OF(fields), fields);
  memcpy(mxGetPr(values[2]), size.dims, size.count * sizeof *size.dims);
  for (int i = 0; i < (int)COUNT_OF(fields); i++)
    mxSetFieldByNumber(object, 0, i, values[i]);
  if (!in->method) /* only a method of the class may make an object */
    mexCallMATLAB(
        1, &object, 3,
        (mxArray *[]){(mxArray *)in->object, object,
                      mxCreateLogicalScalar(mxIsSparse(coefs) || mxIsComplex(coefs) ||
                                            mxGetNumberOfElements(coefs) < OWN_ARRAY_LEAST)},
        "__from_fields__");
  return object;
}
