/* Octave's arguments to a batch. */
#include "api/checks.h"
#include "api/extended.h"
#include "gateway.h"

#include <math.h>
#include <string.h>

/* Beside an object, numbers are scalars unless a function finds them shaped as coefficients. */
static bool are_scalars(const invocation *in, const argument *a) {
  if (!in->object || a->is_object)
    return false;
  const size_t length = blade_bit(in->call.algebra.n), rows = mxGetM(a->array);
  return in->is_operator || !(rows == length || (rows == 1 && mxGetN(a->array) == length));
}

static void measure_scalars(work *w, argument *a) {
  if (a->is_sparse) {
    mxArray *full;
    mexCallMATLAB(1, &full, 1, (mxArray **)&a->array, "full");
    a->numbers = stored_parts(w, a->array = full, "numbers");
    a->is_complex = mxIsComplex(full);
  }
  a->is_sparse = false;
  a->is_scalars = true;
  a->count = mxGetNumberOfElements(a->array);
}

static void measure_multivectors(work *w, const invocation *in, argument *a) {
  const ga_algebra algebra = in->call.algebra;
  if (!mxIsDouble(a->array) && (mxIsChar(a->array) || mxIsCell(a->array))) {
    a->count = mxIsCell(a->array) ? mxGetNumberOfElements(a->array) : 1;
    return;
  }
  static const double none = 0;
  a->numbers = stored_parts(w, a->array, "coefficients or text");
  a->numbers = a->numbers ? a->numbers : &none;
  a->is_sparse = mxIsSparse(a->array);
  if (are_scalars(in, a)) {
    measure_scalars(w, a);
    return;
  }
  if (a->is_sparse)
    work_require_within(w, algebra.n, SPARSE_VECTORS_MOST, "the basis vectors of a sparse column");
  const size_t length = a->is_sparse ? blade_bit(algebra.n) : dense_count(w, algebra.n),
               rows = mxGetM(a->array), columns = mxGetN(a->array);
  if (mxGetNumberOfDimensions(a->array) > (a->parameter->kind == KIND_GRID ? 3 : 2))
    work_fail(w, GA_SIZE, "an array of %d dimensions found; reshape it to %zuxK",
              (int)mxGetNumberOfDimensions(a->array), length);
  a->is_row = rows == 1 && columns == length && length > 1;
  a->count = a->is_row ? 1 : columns;
  if (rows == length || a->is_row)
    return;
  if (columns == length && length > 1)
    work_fail(w, GA_SIZE,
              "a %zux%zu matrix found, but each multivector is a column of %zu: transpose it", rows,
              columns, length);
  work_fail(w, GA_SIZE, "%zu coefficients wanted for %s, %zu found", length,
            algebra_name_of(algebra).text, rows == 1 ? columns : rows);
}

static size_t measure_tuples(work *w, ga_algebra algebra, argument *a) {
  const size_t length = tuple_length(w, a->parameter->kind, algebra), rows = mxGetM(a->array),
               columns = mxGetN(a->array);
  a->numbers = (a->is_complex ? full_parts : full_numbers)(w, a->array, "numbers");
  a->is_row = rows == 1 && length > 1;
  a->count = a->is_row ? 1 : columns;
  if (rows != length && rows > 1 && columns == length)
    work_fail(w, GA_SIZE, "a %zux%zu matrix found, but each is a column of %zu: transpose it", rows,
              columns, length);
  check_tuple_length(w, a->parameter, algebra, a->is_row ? columns : rows);
  return length << a->is_complex;
}

static ga_mv sparse_part(work *w, const argument *a, ga_algebra algebra, size_t column,
                         size_t part) {
  const mwIndex *rows = mxGetIr(a->array), *starts = mxGetJc(a->array);
  const size_t first = (size_t)starts[column],
               end = (size_t)starts[a->is_row ? mxGetN(a->array) : column + 1];
  work_require_within(w, (double)(end - first), LIMIT_TERMS, "the number of terms");
  ga_mv x = mv_reserve(w, algebra, end - first);
  for (size_t i = first, j = 0; i < end; i++) {
    while (a->is_row && (size_t)starts[j + 1] <= i)
      j++;
    mv_push(&x, blade_at(algebra.n, a->is_row ? j : (uint64_t)rows[i]),
            a->numbers[(i << a->is_complex) + part]);
  }
  return x;
}

static const mxArray *element_at(const argument *a, size_t column) {
  return mxIsCell(a->array) ? mxGetCell(a->array, (mwIndex)column) : a->array;
}

static ga_mv blob_at(work *w, const argument *a, ga_algebra algebra, size_t column) {
  const ga_mv x = blob_read(w, bytes_of(w, element_at(a, column)));
  if (!a->is_object || !algebra_equal(real_algebra(algebra), x.algebra))
    algebra_require_same(w, algebra, x.algebra);
  return x;
}

static const blade scalar_blades[] = {0, GA_IMAGINARY};

/* The doubles of each multivector of a full array. */
static size_t doubles_in_column(const argument *a, ga_algebra algebra) {
  return (a->is_scalars ? 1 : blade_bit(algebra.n)) << a->is_complex;
}

/* Real numbers give a multivector of the real algebra. */
static ga_mv multivector_at(work *w, const argument *a, ga_algebra algebra, size_t column) {
  const ga_algebra real = real_algebra(algebra);
  if (a->is_sparse && a->numbers) {
    const ga_mv re = sparse_part(w, a, real, column, 0);
    return a->is_complex ? mv_from_parts(w, re, sparse_part(w, a, real, column, 1)) : re;
  }
  if (a->numbers) {
    const size_t length = doubles_in_column(a, algebra);
    return (ga_mv){a->is_complex ? algebra : real, length,
                   a->is_scalars ? (blade *)scalar_blades : NULL,
                   (double *)a->numbers + column * length};
  }
  return a->is_object ? blob_at(w, a, algebra, column)
                      : read_multivector(w, text_of(w, element_at(a, column)), algebra);
}

/* Doubles would round them. */
static slice text_of_long_integers(work *w, const argument *a, ga_algebra algebra, size_t column) {
  const size_t count = a->is_scalars ? 1 : blade_bit(algebra.n);
  buffer text = buffer_new(w);
  blade b = 0;
  buffer_add(&text, "0");
  for (size_t i = 0; i < count; i++) {
    b = i ? blade_next(algebra.n, b) : 0;
    if (a->numbers[column * count + i] == 0)
      continue;
    buffer_add(&text, " + ");
    write_long_integer(&text, a->array, column * count + i);
    buffer_add(&text, "*");
    write_blade(&text, algebra, b);
  }
  return buffer_slice(&text);
}

static slice exact_text_at(work *w, const argument *a, ga_algebra algebra, size_t column) {
  if (!a->numbers && !a->is_object)
    return text_of(w, element_at(a, column));
  if (a->numbers && holds_long_integers(a->array))
    return text_of_long_integers(w, a, algebra, column);
  const ga_mv x = multivector_at(w, a, algebra, column);
  if (!isfinite(mv_largest(x)))
    work_fail(w, GA_NONFINITE, "a coefficient is NaN or Inf");
  if (!mv_is_whole(x) || mv_largest(x) > 0x1p53)
    work_fail(w, GA_TYPE, "text wanted: of numbers, only whole ones up to 2^53 are exact");
  return slice_of(multivector_text(w, x));
}

/* Many matrices are the elements of a cell array, or the pages of an array. */
static ga_array matrix_at(work *w, const argument *a, const value *whole, size_t column) {
  if (mxIsCell(a->array))
    return matrix_of(w, element_at(a, column));
  ga_array page = whole->array;
  page.columns /= a->count;
  page.values += page.rows * page.columns * column << page.is_complex;
  return page;
}

static value value_at(work *w, const invocation *in, unsigned index, size_t column) {
  const argument *a = &in->arguments[index];
  const ga_algebra algebra = in->call.algebra;
  switch (a->parameter->kind) {
  case KIND_MULTIVECTOR:
    return (value){.mv = multivector_at(w, a, algebra, column)};
  case KIND_EXACT:
    return (value){.text = exact_text_at(w, a, algebra, column)};
  case KIND_BLOB:
    blob_at(w, a, algebra, column);
    return (value){.text = bytes_of(w, element_at(a, column))};
  default:
    return (value){.array = matrix_at(w, a, &in->call.in[index], column)};
  }
}

static void read_column(work *w, void *host, size_t column, call *c) {
  invocation *in = host;
  for (unsigned i = 0; i < c->count; i++) {
    const argument *a = &in->arguments[i];
    in->blamed = a->position;
    if (a->is_read_by_column)
      c->in[i] = value_at(w, in, i, a->count == 1 ? 0 : column);
  }
  in->blamed = 0;
}

static void read_constant(work *w, void *context) {
  invocation *in = context;
  in->call.in[in->call.count] = value_at(w, in, in->call.count, 0);
}

/* A single value is read once. If that fails, it fails again in each column, as any other would. */
static void read_by_column(work *w, invocation *in, argument *a) {
  a->is_read_by_column = a->count != 1 || work_try(w, read_constant, in);
  if (a->is_read_by_column)
    in->batch.read = read_column;
}

static void read_in_place(invocation *in, const argument *a, size_t length) {
  in->batch.in[in->call.count] = (strip){(double *)a->numbers, a->count == 1 ? 0 : length, length,
                                         a->is_scalars ? scalar_blades : NULL};
}

static grid grid_of(work *w, const argument *a, ga_algebra algebra) {
  const extent size = a->size.count ? a->size : extent_of(w, a->array);
  const bool has_coefficients = a->numbers && !a->is_object && !a->is_scalars;
  if (size.count > 2u + has_coefficients)
    work_fail(w, GA_SIZE, "a matrix of multivectors has rows and columns, and no more dimensions");
  grid g = {a->count == 1 ? 1 : (size_t)size.dims[has_coefficients], 1, (double *)a->numbers};
  g.columns = a->count == 1 || size.count < 2u + has_coefficients
                  ? 1
                  : (size_t)size.dims[1 + has_coefficients];
  if (a->numbers && !a->is_sparse && !a->is_scalars && a->is_complex == algebra_is_complex(algebra))
    return g;
  const size_t length = dense_length(w, algebra);
  work_require_within(w, (double)a->count * (double)length, LIMIT_HELD_DOUBLES,
                      "the coefficients of the matrix");
  g.coefs = NEW(w, double, a->count *length);
  for (size_t i = 0; i < a->count; i++)
    mv_write_dense(mv_promoted(w, multivector_at(w, a, algebra, i), algebra), g.coefs + i * length);
  return g;
}

/* Many multivectors that make one value. */
static value collection_of(work *w, const argument *a, ga_algebra algebra) {
  if (a->parameter->kind == KIND_GRID)
    return (value){.grid = grid_of(w, a, algebra)};
  if (a->parameter->kind == KIND_EXACT_LIST) {
    const ga_strings texts = {a->count, NEW(w, char *, a->count)};
    for (size_t i = 0; i < a->count; i++)
      texts.items[i] = text_to_plain(w, exact_text_at(w, a, algebra, i));
    return (value){.strings = texts};
  }
  const ga_list list = {a->count, NEW(w, ga_mv, a->count)};
  for (size_t i = 0; i < a->count; i++)
    list.items[i] = multivector_at(w, a, algebra, i);
  return (value){.list = list};
}

static size_t page_count(const mxArray *array) {
  size_t pages = 1;
  for (mwSize i = 2; i < mxGetNumberOfDimensions(array); i++)
    pages *= (size_t)mxGetDimensions(array)[i];
  return pages;
}

static value setting_of(work *w, const argument *a, ga_algebra algebra) {
  const parameter *p = a->parameter;
  if (p->kind == KIND_WHOLE)
    return (value){.number = one_number(w, a->array)};
  if (p->kind == KIND_GRADES || p->kind == KIND_WEIGHTS)
    return (value){.array = {1, mxGetNumberOfElements(a->array), false,
                             (double *)full_numbers(w, a->array, p->name)}};
  if (p->kind == KIND_SYMBOLS)
    return (value){.symbols = symbols_of(w, a->array)};
  if (p->kind == KIND_FUNCTION)
    return (value){.function = function_of(w, a->array)};
  if (p->kind == KIND_INTEGER)
    return (value){.text = whole_number_text(w, a->array)};
  if (p->kind == KIND_CONTENT && mxIsUint8(a->array))
    return (value){.text = bytes_of(w, a->array)};
  if (p->kind == KIND_CHOICE && !mxIsChar(a->array))
    work_fail(w, GA_OPTION, "an option is a word: %s", p->words);
  return value_from_text(w, p, text_of(w, a->array), algebra);
}

static void read_argument(work *w, invocation *in, argument *a) {
  value *v = &in->call.in[in->call.count];
  const kind k = a->parameter->kind;
  a->count = 1;
  if (k == KIND_MULTIVECTOR || k == KIND_EXACT) {
    measure_multivectors(w, in, a);
    if (k == KIND_MULTIVECTOR && a->numbers && !a->is_sparse)
      read_in_place(in, a, doubles_in_column(a, in->call.algebra));
    else
      read_by_column(w, in, a);
  } else if (k == KIND_LIST || k == KIND_EXACT_LIST || k == KIND_GRID) {
    measure_multivectors(w, in, a);
    *v = collection_of(w, a, in->call.algebra);
    a->count = 1;
  } else if (k == KIND_NUMBER) {
    a->numbers = (a->is_complex ? full_parts : full_numbers)(w, a->array, "a number");
    a->count = mxGetNumberOfElements(a->array);
    read_in_place(in, a, 1u + a->is_complex);
  } else if (kind_is_tuple(k)) {
    read_in_place(in, a, measure_tuples(w, in->call.algebra, a));
  } else if (k == KIND_BLOB || k == KIND_MATRIX || k == KIND_TRANSFORM) {
    if (mxIsCell(a->array))
      a->count = mxGetNumberOfElements(a->array);
    else if (k != KIND_BLOB)
      v->array = matrix_of(w, a->array), a->count = page_count(a->array);
    if (k == KIND_BLOB && a->count)
      in->call.algebra = blob_read(w, bytes_of(w, element_at(a, 0))).algebra;
    read_by_column(w, in, a);
  } else {
    *v = setting_of(w, a, in->call.algebra);
  }
}

static void try_algebra(work *w, void *array) {
  algebra_of(w, array);
}

static size_t element_count(work *w, const mxArray *object) {
  argument a = {.array = object};
  open_object(w, &a);
  return mxGetN(a.array);
}

static bool has_algebra_at(work *w, const invocation *in, unsigned index) {
  if ((int)index >= in->given)
    return false;
  /* Beside objects, one number is a count or a tolerance. */
  if (in->object && mxIsNumeric(in->inputs[index]) && mxGetNumberOfElements(in->inputs[index]) == 1)
    return false;
  /* There, numbers that come last are weights where those may follow. */
  const bool are_weights = in->object && in->call.operation->in[index].kind == KIND_WEIGHTS &&
                           (int)index + 1 == in->given && mxIsNumeric(in->inputs[index]) &&
                           mxGetNumberOfElements(in->inputs[index]) == element_count(w, in->object);
  return !are_weights && (object_for_algebra(in->inputs[index]) ||
                          !work_try(w, try_algebra, (void *)in->inputs[index]));
}

static void require_arity(work *w, const invocation *in, bool takes_algebra) {
  const operation *op = in->call.operation;
  const int most = (int)parameter_count(op) + takes_algebra,
            least = (int)required_count(op) + takes_algebra;
  if (in->given >= least && in->given <= most)
    return;
  const bool lacks_algebra =
      in->given == least - 1 && takes_algebra && !has_algebra_at(w, in, algebra_position(op));
  work_fail(w, lacks_algebra ? GA_ALGEBRA : GA_TYPE,
            "%s%d argument%s wanted, %d found%s; see 'help %s'",
            least == most       ? ""
            : in->given < least ? "at least "
                                : "at most ",
            in->given < least ? least : most, most == 1 ? "" : "s", in->given,
            lacks_algebra ? " (there is no default algebra)" : "", op->name);
}

static bool holds_multivectors(kind k) {
  return k == KIND_MULTIVECTOR || k == KIND_EXACT || k == KIND_EXACT_LIST || k == KIND_LIST ||
         k == KIND_GRID;
}

/* Pairs the inputs with the parameters and settles the algebra. Returns their number. */
static unsigned find_arguments(work *w, invocation *in) {
  const operation *op = in->call.operation;
  unsigned place = algebra_position(op);
  bool is_an_object[ARGUMENTS_MOST] = {0};
  for (unsigned i = 0; i < place && (int)i < in->given; i++) {
    is_an_object[i] = holds_multivectors(op->in[i].kind) && is_object(in->inputs[i]);
    in->object = is_an_object[i] ? in->inputs[i] : in->object;
  }
  /* An optional argument before the algebra may be left out. */
  if (place > required_count(op) && (int)place == in->given &&
      (!in->object || has_algebra_at(w, in, place - 1)))
    place--;
  const bool takes_algebra = !op->has_no_algebra && (!in->object || has_algebra_at(w, in, place));
  bool has_algebra = takes_algebra;
  require_arity(w, in, takes_algebra);
  in->blamed = place + 1;
  const mxArray *model = takes_algebra ? object_for_algebra(in->inputs[place]) : NULL;
  if (takes_algebra)
    in->call.algebra =
        model ? open_object(w, &(argument){.array = model}) : algebra_of(w, in->inputs[place]);
  in->object = in->object ? in->object : model;
  const unsigned count = (unsigned)in->given - takes_algebra;
  for (unsigned i = 0; i < count; i++) {
    argument *a = &in->arguments[i];
    in->blamed = i + 1 + (takes_algebra && i >= place);
    *a = (argument){
        .array = in->inputs[in->blamed - 1], .position = in->blamed, .parameter = &op->in[i]};
    if (!is_an_object[i])
      continue;
    const ga_algebra own = open_object(w, a);
    if (takes_algebra && op->may_change_algebra)
      in->call.algebra = algebra_in_place_of(w, own, in->call.algebra);
    else
      in->call.algebra = has_algebra ? algebra_common(w, in->call.algebra, own) : own;
    has_algebra = true;
  }
  for (argument *a = in->arguments; a < in->arguments + count; a++) {
    const parameter *p = a->parameter;
    in->blamed = a->position;
    a->is_complex = (holds_multivectors(p->kind) || p->kind == KIND_COMPONENTS || p->is_scalar) &&
                    mxIsComplex(a->array);
    in->call.algebra = a->is_complex ? complex_algebra(w, in->call.algebra) : in->call.algebra;
  }
  in->blamed = 0;
  require_meaning(w, op, in->call.algebra);
  return count;
}

void read_arguments(work *w, invocation *in) {
  const unsigned count = find_arguments(w, in);
  bool is_row = false, is_sparse = false, has_shape = false;
  size_t columns = 1;
  for (; in->call.count < count; in->call.count++) {
    argument *a = &in->arguments[in->call.count];
    in->blamed = a->position;
    read_argument(w, in, a);
    if (in->object)
      agree_in_size(w, in, a);
    if (a->count != 1 && columns != 1 && a->count != columns)
      work_fail(w, GA_SIZE, "%zu columns found beside %zu; they must agree, or one be single",
                a->count, columns);
    columns = a->count == 1 ? columns : a->count;
    is_sparse |= a->is_sparse;
    is_row = has_shape ? is_row : a->is_row && holds_multivectors(a->parameter->kind);
    has_shape |= a->numbers && holds_multivectors(a->parameter->kind);
  }
  in->blamed = 0;
  in->batch.count = columns;
  const unsigned n = in->call.algebra.n;
  in->form = in->object && n > SAVED_VECTORS_MOST ? BLOB_FORM
             : n > SPARSE_VECTORS_MOST            ? TEXT_FORM
             : is_sparse || n + algebra_is_complex(in->call.algebra) > LIMIT_DENSE_VECTORS
                 ? SPARSE_COLUMN
             : is_row && columns == 1 && !in->object ? DENSE_ROW
                                                     : DENSE_COLUMN;
}
