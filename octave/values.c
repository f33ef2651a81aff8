/* Single Octave values to the core's. */
#include "gateway.h"

#include <math.h>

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

/* Octave holds pairs too, so this is one copy where the MEX interface would make two. NULL if
 * Octave has dropped imaginary parts that are all zero. */
static const double *pairs_by_octave(const mxArray *array) {
  mxArray *column, *pairs;
  mexCallMATLAB(1, &column, 1, (mxArray **)&array, "vec");
  mexCallMATLAB(1, &pairs, 2, (mxArray *[]){column, mxCreateString("double")}, "typecast");
  return mxGetNumberOfElements(pairs) == 2 * mxGetNumberOfElements(array) ? mxGetPr(pairs) : NULL;
}

const double *stored_parts(work *w, const mxArray *array, const char *wanted) {
  const bool is_double = mxIsDouble(array);
  if (!is_double)
    require_numeric(w, array, wanted);

  if (is_double && !mxIsComplex(array))
    return mxGetPr(array);
  const double *pairs =
      is_double && !mxIsSparse(array) && mxGetNumberOfElements(array) >= OWN_ARRAY_LEAST
          ? pairs_by_octave(array)
          : NULL;
  if (pairs)
    return pairs;
  const size_t count =
      (mxIsSparse(array) ? (size_t)mxGetJc(array)[mxGetN(array)] : mxGetNumberOfElements(array))
      << mxIsComplex(array);
  const bool is_complex = mxIsComplex(array);
  const void *imaginary = is_complex ? mxGetImagData(array) : NULL, *real = mxGetData(array);
  const mxClassID type = mxGetClassID(array);
  double *numbers = NEW(w, double, count);
  for (size_t i = 0; i < count; i++)
    numbers[i] = entry_of((i & is_complex) ? imaginary : real, type, i >> is_complex);
  return numbers;
}

static void require_real(work *w, const mxArray *array, const char *wanted) {
  if (mxIsComplex(array))
    work_fail(w, GA_TYPE, "complex input: %s must be real here", wanted);
}

const double *stored_numbers(work *w, const mxArray *array, const char *wanted) {
  require_real(w, array, wanted);
  return stored_parts(w, array, wanted);
}

const double *full_parts(work *w, const mxArray *array, const char *wanted) {
  if (mxIsSparse(array))
    work_fail(w, GA_TYPE, "%s wanted, a sparse array found; use full ()", wanted);
  return stored_parts(w, array, wanted);
}

const double *full_numbers(work *w, const mxArray *array, const char *wanted) {
  require_real(w, array, wanted);
  return full_parts(w, array, wanted);
}

slice text_of(work *w, const mxArray *array) {
  if (!array || !mxIsChar(array))
    work_fail(w, GA_TYPE, "text wanted, %s found",
              array ? excerpt_of(slice_of(mxGetClassName(array))).text : "nothing");
  const size_t length = mxGetNumberOfElements(array);
  if (length && mxGetM(array) != 1)
    work_fail(w, GA_TYPE, "one row of text wanted; for several, use a cell array");
  return (slice){length ? (const char *)mxGetChars(array) : "", length};
}

ga_algebra algebra_of(work *w, const mxArray *array) {
  if (mxIsChar(array))
    return algebra_read(w, text_of(w, array));
  const size_t count = mxGetNumberOfElements(array);
  if (!count || !mxIsNumeric(array) || mxIsComplex(array) || mxIsSparse(array) ||
      mxGetNumberOfDimensions(array) > 2)
    work_fail(w, GA_ALGEBRA,
              "an algebra is [p q], [p q r], a metric that is real and full, or text such as "
              "\"Cl(3,0)\" or \"pga3\"");
  const double *counts = stored_numbers(w, array, "an algebra");
  if (count == 1 && *counts >= 0 && *counts == floor(*counts))
    return algebra_from_counts(w, *counts, 0, 0);
  if (count != 2 && count != 3)
    return algebra_from_metric(w, (ga_array){mxGetM(array), mxGetN(array), false, (double *)counts},
                               (slice){0});
  return algebra_from_counts(w, counts[0], counts[1], count == 3 ? counts[2] : 0);
}

ga_array matrix_of(work *w, const mxArray *array) {
  if (!array)
    work_fail(w, GA_TYPE, "a matrix wanted, nothing found");
  require_numeric(w, array, "a matrix");
  return (ga_array){mxGetM(array), mxGetN(array), mxIsComplex(array),
                    (double *)full_parts(w, array, "a full matrix")};
}

double one_number(work *w, const mxArray *array) {
  const double *numbers = full_numbers(w, array, "a number");
  if (mxGetNumberOfElements(array) != 1)
    work_fail(w, GA_SIZE, "one number wanted, %zu found", mxGetNumberOfElements(array));
  return *numbers;
}

bool holds_long_integers(const mxArray *array) {
  return mxIsInt64(array) || mxIsUint64(array);
}

void write_long_integer(buffer *out, const mxArray *array, size_t index) {
  if (mxIsInt64(array))
    buffer_format(out, "%lld", (long long)((const int64_t *)mxGetData(array))[index]);
  else
    buffer_format(out, "%llu", (unsigned long long)((const uint64_t *)mxGetData(array))[index]);
}

/* A double may stand for a whole number only where no digit can have been lost. */
slice whole_number_text(work *w, const mxArray *array) {
  if (mxIsChar(array))
    return text_of(w, array);
  const double number = one_number(w, array);
  if (holds_long_integers(array)) {
    buffer text = buffer_new(w);
    write_long_integer(&text, array, 0);
    return buffer_slice(&text);
  }
  if (number != floor(number) ||
      (fabs(number) > 0x1p53 && (!mxIsDouble(array) || frexp(number, &(int){0}) != 0.5)))
    work_fail(w, GA_TYPE, "a whole number up to 2^53 wanted; give a larger one as text");
  return slice_of(text_format(w, "%.0f", number));
}

slice bytes_of(work *w, const mxArray *array) {
  if (!array || !mxIsUint8(array))
    work_fail(w, GA_TYPE, "a blob is a uint8 vector");
  return (slice){mxGetData(array), mxGetNumberOfElements(array)};
}

ga_symbols symbols_of(work *w, const mxArray *array) {
  if (!mxIsStruct(array) || mxGetNumberOfElements(array) != 1)
    work_fail(w, GA_TYPE,
              "one struct wanted, with a number for each symbol, such as struct (\"a\", 1)");
  const size_t count = (size_t)mxGetNumberOfFields(array);
  const char **names = NEW(w, const char *, count);
  double *values = NEW(w, double, count);
  for (size_t i = 0; i < count; i++) {
    const mxArray *field = mxGetFieldByNumber(array, 0, (int)i);
    names[i] = text_to_plain(w, slice_of(mxGetFieldNameByNumber(array, (int)i)));
    if (!field || mxGetNumberOfElements(field) != 1)
      work_fail(w, GA_SIZE, "the value of %s must be one number",
                excerpt_of(slice_of(names[i])).text);
    values[i] = one_number(w, field);
  }
  return (ga_symbols){count, names, values};
}

typedef struct handle {
  work *work;
  mxArray *array;
  bool takes_order;
} handle;

/* An error in the user's function passes through the core as Octave's own exception. */
static ga_status call_handle(const double z[2], unsigned order, double y[2], void *context) {
  const handle *f = context;
  mxArray *result = NULL,
          *inputs[] = {f->array, mxCreateDoubleMatrix(1, 1, z[1] != 0 ? mxCOMPLEX : mxREAL),
                       mxCreateDoubleScalar(order)};
  *mxGetPr(inputs[1]) = z[0];
  if (z[1] != 0)
    *mxGetPi(inputs[1]) = z[1];
  mexCallMATLAB(1, &result, 2 + f->takes_order, inputs, "feval");
  if (!result || !mxIsNumeric(result) || mxGetNumberOfElements(result) != 1)
    work_fail(f->work, GA_TYPE, "f must give one number");
  const ga_array number = matrix_of(f->work, result);
  y[0] = number.values[0];
  y[1] = number.is_complex ? number.values[1] : 0;
  mxDestroyArray(result);
  mxDestroyArray(inputs[1]);
  mxDestroyArray(inputs[2]);
  return GA_OK;
}

ga_function function_of(work *w, const mxArray *array) {
  if (!mxIsClass(array, "function_handle"))
    work_fail(w, GA_TYPE, "a function handle wanted, such as @exp or @(z, k) exp (z)");
  handle f = {w, (mxArray *)array, false};
  mxArray *count = NULL;
  mexCallMATLAB(1, &count, 1, &f.array, "__ga_nargin__");
  f.takes_order = mxGetScalar(count) >= 2;
  return (ga_function){call_handle, work_copy(w, &f, 1, sizeof f), f.takes_order};
}
