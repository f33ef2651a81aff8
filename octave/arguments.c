/* Octave arrays to the core's values. */
#include "gateway.h"

#include <math.h>
#include <string.h>

static double entry_of(const void *data, mxClassID type, size_t i) {
  switch (type) {
  case mxSINGLE_CLASS:
    return ((const float *)data)[i];
  case mxINT8_CLASS:
    return ((const int8_t *)data)[i];
  case mxINT16_CLASS:
    return ((const int16_t *)data)[i];
  case mxUINT16_CLASS:
    return ((const uint16_t *)data)[i];
  case mxINT32_CLASS:
    return ((const int32_t *)data)[i];
  case mxUINT32_CLASS:
    return ((const uint32_t *)data)[i];
  case mxINT64_CLASS:
    return (double)((const int64_t *)data)[i];
  case mxUINT64_CLASS:
    return (double)((const uint64_t *)data)[i];
  case mxDOUBLE_CLASS:
    return ((const double *)data)[i];
  default: /* uint8 and logical */
    return ((const uint8_t *)data)[i];
  }
}

static void require_numeric(work *w, const mxArray *array, const char *wanted) {
  if (!mxIsNumeric(array) && !mxIsLogical(array))
    work_fail(w, GA_TYPE, "%s wanted, %s found", wanted,
              excerpt_of(slice_of(mxGetClassName(array))).text);
}

/* The entries of a full array, or the stored entries of a sparse one. */
static const double *stored_numbers(work *w, const mxArray *array, const char *wanted) {
  const bool is_double = mxIsDouble(array);
  if (!is_double)
    require_numeric(w, array, wanted);
  if (mxIsComplex(array))
    work_fail(w, GA_TYPE, "complex input: these algebras are real, so coefficients must be real");
  if (is_double)
    return mxGetPr(array);
  const size_t count =
      mxIsSparse(array) ? (size_t)mxGetJc(array)[mxGetN(array)] : mxGetNumberOfElements(array);
  const void *data = mxGetData(array);
  const mxClassID type = mxGetClassID(array);
  double *numbers = NEW(w, double, count);
  for (size_t i = 0; i < count; i++)
    numbers[i] = entry_of(data, type, i);
  return numbers;
}

static const double *full_numbers(work *w, const mxArray *array, const char *wanted) {
  if (mxIsSparse(array))
    work_fail(w, GA_TYPE, "%s wanted, a sparse array found; use full ()", wanted);
  return stored_numbers(w, array, wanted);
}

static slice text_of(work *w, const mxArray *array) {
  if (!array || !mxIsChar(array))
    work_fail(w, GA_TYPE, "text wanted, %s found",
              array ? excerpt_of(slice_of(mxGetClassName(array))).text : "nothing");
  const size_t length = mxGetNumberOfElements(array);
  if (length && mxGetM(array) != 1)
    work_fail(w, GA_TYPE, "one row of text wanted; for several, use a cell array");
  return (slice){length ? (const char *)mxGetChars(array) : "", length};
}

static ga_algebra algebra_of(work *w, const mxArray *array) {
  if (mxIsChar(array))
    return algebra_read(w, text_of(w, array));
  const size_t count = mxGetNumberOfElements(array);
  if ((count != 2 && count != 3) || !mxIsNumeric(array) || mxIsComplex(array) || mxIsSparse(array))
    work_fail(w, GA_ALGEBRA,
              "an algebra is [p q], [p q r], or text such as \"Cl(3,0)\" or \"pga3\"");
  const double *counts = stored_numbers(w, array, "an algebra");
  return algebra_from_counts(w, counts[0], counts[1], count == 3 ? counts[2] : 0);
}

static void measure_multivectors(work *w, argument *a, ga_algebra algebra) {
  if (!mxIsDouble(a->array) && (mxIsChar(a->array) || mxIsCell(a->array))) {
    a->count = mxIsCell(a->array) ? mxGetNumberOfElements(a->array) : 1;
    return;
  }
  static const double none = 0;
  a->numbers = stored_numbers(w, a->array, "coefficients or text");
  a->numbers = a->numbers ? a->numbers : &none;
  a->is_sparse = mxIsSparse(a->array);
  if (a->is_sparse)
    work_require_within(w, algebra.n, SPARSE_VECTORS_MOST, "the basis vectors of a sparse column");
  const size_t length = a->is_sparse ? blade_bit(algebra.n) : dense_count(w, algebra.n),
               rows = mxGetM(a->array), columns = mxGetN(a->array);
  if (mxGetNumberOfDimensions(a->array) > 2)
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

static ga_mv sparse_column(work *w, const argument *a, ga_algebra algebra, size_t column) {
  const mwIndex *rows = mxGetIr(a->array), *starts = mxGetJc(a->array);
  const size_t first = (size_t)starts[column],
               end = (size_t)starts[a->is_row ? mxGetN(a->array) : column + 1];
  work_require_within(w, (double)(end - first), LIMIT_TERMS, "the number of terms");
  ga_mv x = mv_reserve(w, algebra, end - first);
  for (size_t i = first, j = 0; i < end; i++) {
    while (a->is_row && (size_t)starts[j + 1] <= i)
      j++;
    mv_push(&x, blade_at(algebra.n, a->is_row ? j : (uint64_t)rows[i]), a->numbers[i]);
  }
  return x;
}

static ga_mv multivector_at(work *w, const argument *a, ga_algebra algebra, size_t column) {
  if (a->is_sparse)
    return sparse_column(w, a, algebra, column);
  if (a->numbers)
    return (ga_mv){algebra, blade_bit(algebra.n), NULL,
                   (double *)a->numbers + (column << algebra.n)};
  return read_multivector(
      w, text_of(w, mxIsCell(a->array) ? mxGetCell(a->array, (mwIndex)column) : a->array), algebra);
}

static ga_array matrix_of(work *w, const mxArray *array) {
  require_numeric(w, array, "a matrix");
  ga_array m = {mxGetM(array), mxGetN(array), mxIsComplex(array), NULL};
  if (!m.is_complex || mxIsSparse(array)) {
    m.values = (double *)full_numbers(w, array, "a full matrix");
    return m;
  }
  const void *parts[2] = {mxGetData(array), mxGetImagData(array)};
  const mxClassID type = mxGetClassID(array);
  m.values = NEW(w, double, 2 * m.rows * m.columns);
  for (size_t i = 0; i < 2 * m.rows * m.columns; i++)
    m.values[i] = entry_of(parts[i % 2], type, i / 2);
  return m;
}

static slice blob_at(work *w, const argument *a, size_t column) {
  const mxArray *array = mxIsCell(a->array) ? mxGetCell(a->array, (mwIndex)column) : a->array;
  if (!array || !mxIsUint8(array))
    work_fail(w, GA_TYPE, "a blob is a uint8 vector");
  return (slice){mxGetData(array), mxGetNumberOfElements(array)};
}

static double one_number(work *w, const mxArray *array) {
  const double *numbers = full_numbers(w, array, "a number");
  if (mxGetNumberOfElements(array) != 1)
    work_fail(w, GA_SIZE, "one number wanted, %zu found", mxGetNumberOfElements(array));
  return *numbers;
}

/* A double may stand for a whole number only where no digit can have been lost. */
static slice whole_number_text(work *w, const mxArray *array) {
  if (mxIsChar(array))
    return text_of(w, array);
  const double number = one_number(w, array);
  if (number != floor(number) ||
      (fabs(number) > 0x1p53 && (!mxIsDouble(array) || frexp(number, &(int){0}) != 0.5)))
    work_fail(w, GA_TYPE, "a whole number up to 2^53 wanted; give a larger one as text");
  return slice_of(text_format(w, "%.0f", number));
}

static slice exact_text_at(work *w, const invocation *in, const argument *a, size_t column) {
  if (!a->numbers)
    return text_of(w, mxIsCell(a->array) ? mxGetCell(a->array, (mwIndex)column) : a->array);
  const ga_mv x = multivector_at(w, a, in->call.algebra, column);
  mv_require_valid(w, x);
  if (!mv_is_whole(x) || mv_largest(x) > 0x1p53)
    work_fail(w, GA_TYPE, "text wanted: of numbers, only whole ones up to 2^53 are exact");
  return slice_of(multivector_text(w, x));
}

static void measure(work *w, invocation *in, argument *a, value *v) {
  a->count = 1;
  switch (a->letter) {
  case 'm':
  case 'e':
    measure_multivectors(w, a, in->call.algebra);
    break;
  case 'l':
    measure_multivectors(w, a, in->call.algebra);
    v->list = (ga_list){a->count, NEW(w, ga_mv, a->count)};
    for (size_t i = 0; i < a->count; i++)
      v->list.items[i] = multivector_at(w, a, in->call.algebra, i);
    a->count = 1;
    break;
  case 'x':
    a->numbers = full_numbers(w, a->array, "a number");
    a->count = mxGetNumberOfElements(a->array);
    break;
  case 'b':
    a->count = mxIsCell(a->array) ? mxGetNumberOfElements(a->array) : 1;
    if (a->count)
      in->call.algebra = blob_read(w, blob_at(w, a, 0)).algebra;
    break;
  case 'k':
    v->number = one_number(w, a->array);
    break;
  case 'o':
    if (!mxIsChar(a->array))
      work_fail(w, GA_OPTION, "an option is a word: %s", in->call.operation->options);
    v->number = option_index(w, in->call.operation, text_of(w, a->array));
    break;
  case 'g':
    v->array = (ga_array){1, mxGetNumberOfElements(a->array), false,
                          (double *)full_numbers(w, a->array, "grades")};
    break;
  case 'M':
    v->array = matrix_of(w, a->array);
    break;
  default:
    v->text = a->letter == 'i' ? whole_number_text(w, a->array) : text_of(w, a->array);
  }
}

static void try_algebra(work *w, void *array) {
  algebra_of(w, array);
}

static void require_arity(work *w, const invocation *in) {
  const operation *op = in->call.operation;
  const char *optional = strchr(op->parameters, '|');
  const int most = (int)strlen(op->parameters) - (optional != NULL),
            least = optional ? (int)(optional - op->parameters) : most;
  if (in->given >= least && in->given <= most)
    return;
  const char *algebra = strchr(op->parameters, 'a');
  const bool lacks_algebra =
      in->given == least - 1 && algebra &&
      (algebra - op->parameters >= in->given ||
       work_try(w, try_algebra, (void *)in->inputs[algebra - op->parameters]));
  work_fail(w, lacks_algebra ? GA_ALGEBRA : GA_TYPE,
            "%s%d argument%s wanted, %d found%s; see 'help %s'",
            least == most       ? ""
            : in->given < least ? "at least "
                                : "at most ",
            in->given < least ? least : most, most == 1 ? "" : "s", in->given,
            lacks_algebra ? " (there is no default algebra)" : "", op->name);
}

void read_arguments(work *w, invocation *in) {
  const char *letters = in->call.operation->parameters, *algebra = strchr(letters, 'a');
  require_arity(w, in);
  if (algebra) {
    in->blamed = (unsigned)(algebra - letters) + 1;
    in->call.algebra = algebra_of(w, in->inputs[in->blamed - 1]);
  }
  bool is_row = false, is_sparse = false, has_shape = false;
  in->columns = 1;
  for (unsigned position = 1; position <= (unsigned)in->given; position++, letters++) {
    letters += *letters == '|';
    if (*letters == 'a')
      continue;
    argument *a = &in->arguments[in->call.count];
    *a = (argument){
        .array = in->inputs[position - 1], .position = in->blamed = position, .letter = *letters};
    measure(w, in, a, &in->call.in[in->call.count++]);
    if (a->count != 1 && in->columns != 1 && a->count != in->columns)
      work_fail(w, GA_SIZE, "%zu columns found beside %zu; they must agree, or one be single",
                a->count, in->columns);
    in->columns = a->count == 1 ? in->columns : a->count;
    is_sparse |= a->is_sparse;
    is_row = has_shape ? is_row : a->is_row;
    has_shape |= a->numbers && a->letter != 'x';
  }
  in->blamed = 0;
  const unsigned n = in->call.algebra.n;
  in->form = n > SPARSE_VECTORS_MOST                ? TEXT_FORM
             : is_sparse || n > LIMIT_DENSE_VECTORS ? SPARSE_COLUMN
             : is_row && in->columns == 1           ? DENSE_ROW
                                                    : DENSE_COLUMN;
}

void read_column(work *w, invocation *in, size_t column) {
  for (unsigned i = 0; i < in->call.count; i++) {
    const argument *a = &in->arguments[i];
    const size_t own = a->count == 1 ? 0 : column;
    value *v = &in->call.in[i];
    in->blamed = a->position;
    if (a->letter == 'm')
      v->mv = multivector_at(w, a, in->call.algebra, own);
    else if (a->letter == 'e')
      v->text = exact_text_at(w, in, a, own);
    else if (a->letter == 'x')
      v->number = a->numbers[own];
    else if (a->letter == 'b')
      algebra_require_same(w, in->call.algebra, blob_read(w, v->text = blob_at(w, a, own)).algebra);
  }
  in->blamed = 0;
}
