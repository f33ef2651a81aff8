/* The core's values to Octave arrays. */
#include "gateway.h"

#include <math.h>
#include <string.h>

mxArray *new_matrix(size_t rows, size_t columns) {
  return mxCreateUninitNumericMatrix((mwSize)rows, (mwSize)columns, mxDOUBLE_CLASS, mxREAL);
}

static mxArray *numeric_array(ga_array a) {
  mxArray *array = mxCreateUninitNumericMatrix((mwSize)a.rows, (mwSize)a.columns, mxDOUBLE_CLASS,
                                               a.is_complex ? mxCOMPLEX : mxREAL);
  double *re = mxGetPr(array), *im = a.is_complex ? mxGetPi(array) : NULL;
  for (size_t i = 0; i < a.rows * a.columns; i++) {
    re[i] = a.values[im ? 2 * i : i] + 0.0;
    if (im)
      im[i] = a.values[2 * i + 1] + 0.0;
  }
  return array;
}

static mxArray *string_row(ga_strings strings) {
  mxArray *cell = mxCreateCellMatrix(1, (mwSize)strings.count);
  for (size_t i = 0; i < strings.count; i++)
    mxSetCell(cell, (mwIndex)i, mxCreateString(strings.items[i]));
  return cell;
}

static mxArray *sparse_columns(work *w, unsigned n, ga_list list) {
  size_t total = 0;
  for (size_t j = 0; j < list.count; j++)
    total += mv_term_count(list.items[j]);
  mxArray *array =
      mxCreateSparse((mwSize)blade_bit(n), (mwSize)list.count, (mwSize)(total ? total : 1), mxREAL);
  mwIndex *rows = mxGetIr(array), *starts = mxGetJc(array);
  double *values = mxGetPr(array);
  for (size_t j = 0; j < list.count; j++) {
    const work_mark mark = work_here(w);
    const ga_mv a = mv_sparse(w, list.items[j]);
    for (size_t i = 0; i < a.count; i++) {
      *rows++ = (mwIndex)blade_position(n, a.blades[i]);
      *values++ = a.coefs[i];
    }
    starts[j + 1] = starts[j] + (mwIndex)a.count;
    work_release(w, mark);
  }
  return array;
}

static mxArray *list_array(work *w, const invocation *in, ga_list list) {
  const unsigned n = in->call.algebra.n;
  if (in->form == SPARSE_COLUMN)
    return sparse_columns(w, n, list);
  if (in->form == TEXT_FORM) {
    const ga_strings texts = {list.count, NEW(w, char *, list.count)};
    for (size_t j = 0; j < list.count; j++)
      texts.items[j] = multivector_text(w, list.items[j]);
    return string_row(texts);
  }
  work_require_within(w, ldexp((double)list.count, (int)n), LIMIT_HELD_DOUBLES,
                      "the coefficients of the result");
  mxArray *array = new_matrix(blade_bit(n), list.count);
  for (size_t j = 0; j < list.count; j++)
    mv_write_dense(list.items[j], mxGetPr(array) + (j << n));
  return array;
}

static mxArray *multivector_array(work *w, const invocation *in, ga_mv a) {
  if (in->form == TEXT_FORM)
    return mxCreateString(multivector_text(w, a));
  mxArray *array = list_array(w, in, (ga_list){1, &a});
  if (in->form == DENSE_ROW) {
    mxSetN(array, (mwSize)mxGetM(array));
    mxSetM(array, 1);
  }
  return array;
}

static mxArray *description_struct(work *w, const invocation *in, description d) {
  const char *names[] = {"ring", "size", "blocks", "idempotents", "ideal_basis", "generators"};
  mxArray *generators = mxCreateCellMatrix(1, in->call.algebra.n);
  for (unsigned i = 0; i < in->call.algebra.n; i++)
    mxSetCell(generators, i, numeric_array(d.generators[i]));
  mxArray *fields[] = {mxCreateString(d.ring),
                       mxCreateDoubleScalar((double)d.size),
                       mxCreateDoubleScalar((double)d.blocks),
                       list_array(w, in, d.idempotents),
                       list_array(w, in, d.ideal_basis),
                       generators};
  mxArray *result = mxCreateStructMatrix(1, 1, COUNT_OF(names), names);
  for (int i = 0; i < (int)COUNT_OF(names); i++)
    mxSetFieldByNumber(result, 0, i, fields[i]);
  return result;
}

/* ga_inv_mod answers coefficients with coefficients. */
static mxArray *text_array(work *w, const invocation *in, slice text) {
  if (in->call.operation != &operations[OP_inv_mod] || !in->arguments[0].numbers)
    return mxCreateString(text.start);
  const ga_mv x = read_multivector(w, text, in->call.algebra);
  if (mv_largest(x) >= 0x1p53)
    work_fail(w, GA_OVERFLOW,
              "the result does not fit a double exactly; give A as text to get text");
  return multivector_array(w, in, x);
}

mxArray *result_array(work *w, const invocation *in, char letter, const value *v) {
  switch (letter) {
  case 'm':
    return multivector_array(w, in, v->mv);
  case 'l':
    return list_array(w, in, v->list);
  case 't':
    return text_array(w, in, v->text);
  case 's':
    return string_row(v->strings);
  case 'd':
    return description_struct(w, in, v->description);
  case 'b': {
    mxArray *blob = mxCreateUninitNumericMatrix(1, (mwSize)v->text.length, mxUINT8_CLASS, mxREAL);
    memcpy(mxGetData(blob), v->text.start, v->text.length);
    return blob;
  }
  default:
    return numeric_array(v->array);
  }
}

/* Polynomials become rows, with leading zeros where shorter; anything else becomes columns. */
static mxArray *join_numbers(mxArray **pieces, size_t count, size_t length, bool as_rows,
                             bool is_complex) {
  for (size_t j = 0; j < count; j++)
    if (pieces[j] && mxGetNumberOfElements(pieces[j]) > length)
      length = mxGetNumberOfElements(pieces[j]);
  mxArray *array =
      mxCreateDoubleMatrix((mwSize)(as_rows ? count : length), (mwSize)(as_rows ? length : count),
                           is_complex ? mxCOMPLEX : mxREAL);
  double *re = mxGetPr(array), *im = is_complex ? mxGetPi(array) : NULL;
  for (size_t j = 0; j < count; j++) {
    const size_t own = pieces[j] ? mxGetNumberOfElements(pieces[j]) : length;
    for (size_t i = 0; i < own; i++) {
      const size_t to = as_rows ? (length - own + i) * count + j : j * length + i;
      re[to] = pieces[j] ? mxGetPr(pieces[j])[i] : NAN;
      if (im && pieces[j])
        im[to] = mxGetPi(pieces[j])[i];
    }
  }
  return array;
}

/* A missing column holds one NaN, since all NaN would not be sparse. */
static mxArray *join_sparse(work *w, const invocation *in, mxArray **pieces) {
  const ga_algebra algebra = in->call.algebra;
  const ga_list list = {in->columns, NEW(w, ga_mv, in->columns)};
  for (size_t j = 0; j < list.count; j++) {
    const size_t count = pieces[j] ? (size_t)mxGetJc(pieces[j])[1] : 0;
    list.items[j] = pieces[j] ? mv_reserve(w, algebra, count) : mv_term(w, algebra, 0, NAN);
    for (size_t i = 0; i < count; i++)
      mv_push(&list.items[j], blade_at(algebra.n, (uint64_t)mxGetIr(pieces[j])[i]),
              mxGetPr(pieces[j])[i]);
  }
  return sparse_columns(w, algebra.n, list);
}

mxArray *join_results(work *w, const invocation *in, char letter, mxArray **pieces) {
  const bool is_algebra_name = in->call.operation == &operations[OP_from_blob] && letter == 't';
  if ((in->columns == 1 || (is_algebra_name && in->columns)) && pieces[0])
    return pieces[0];
  const bool is_columns =
      in->form != TEXT_FORM && (letter == 'm' || (in->call.operation == &operations[OP_inv_mod] &&
                                                  in->arguments[0].numbers));
  if (is_columns && in->form == SPARSE_COLUMN)
    return join_sparse(w, in, pieces);
  if (is_columns || letter == 'p' || letter == 'z')
    return join_numbers(pieces, in->columns, is_columns ? blade_bit(in->call.algebra.n) : 1,
                        letter == 'p', letter == 'z');
  if (in->columns == 1)
    return mxCreateDoubleScalar(NAN);
  mxArray *cell = mxCreateCellMatrix(1, (mwSize)in->columns);
  for (size_t j = 0; j < in->columns; j++)
    mxSetCell(cell, (mwIndex)j, pieces[j] ? pieces[j] : mxCreateDoubleScalar(NAN));
  return cell;
}

void collect_solutions(work *w, invocation *in) {
  solutions *s = in->call.out[0].solutions;
  const unsigned last = in->call.count - 1;
  const double most = fmin(solutions_left(s),
                           in->arguments[last].letter == 'k' ? in->call.in[last].number : INFINITY);
  if (in->arguments[last].letter != 'k' && most > LIMIT_ROOTS)
    work_fail(
        w, GA_LIMIT,
        "there are 2^%.0f solutions; the limit is %d unless a maximum count follows the algebra",
        log2(most), LIMIT_ROOTS);
  const bool is_dense = in->form == DENSE_COLUMN || in->form == DENSE_ROW;
  work_require_within(w, ldexp(most, is_dense ? (int)in->call.algebra.n : 4), LIMIT_HELD_DOUBLES,
                      "the coefficients of the solutions");
  ga_list list = {0, NEW(w, ga_mv, (size_t)most)};
  bool *isolated = NEW(w, bool, (size_t)most);
  for (double held = 0; (double)list.count < most; list.count++) {
    const work_mark mark = work_here(w);
    ga_mv x;
    if (!solutions_next(w, s, &x, &isolated[list.count]))
      break;
    held += (double)x.count;
    work_require_within(w, held, LIMIT_HELD_DOUBLES, "the coefficients of the solutions");
    list.items[list.count] = mv_keep(w, mark, x);
  }
  in->outputs[0] = list_array(w, in, list);
  if (in->wanted < 2)
    return;
  in->outputs[1] = mxCreateLogicalMatrix(1, (mwSize)list.count);
  for (size_t j = 0; j < list.count; j++)
    mxGetLogicals(in->outputs[1])[j] = isolated[j];
}
