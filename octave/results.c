/* Runs a batch into Octave's arrays. Results of a fixed length are written in place; the others are
 * gathered a column at a time and joined at the end. */
#include "gateway.h"

#include <math.h>

static void skip_to_column(work *w, const invocation *in, sparse_columns *s, size_t column) {
  while (s->columns < column) /* a missing column holds one NaN, since all NaN is not sparse */
    sparse_append(w, s, (ga_mv){in->call.algebra, 1, &(blade){0}, &(double){NAN}});
}

/* Exact text answers coefficients with coefficients. */
static ga_mv coefficients_of_exact(work *w, ga_algebra algebra, slice text) {
  const ga_mv x = read_multivector(w, text, algebra);
  if (mv_largest(x) >= 0x1p53)
    work_fail(w, GA_OVERFLOW,
              "the result does not fit a double exactly; give A as text to get text");
  return x;
}

static void write_column(work *w, void *host, size_t column, const call *c) {
  invocation *in = host;
  in->blamed = 0;
  for (unsigned i = 0; i < RESULTS_MOST; i++) {
    output *out = &in->results[i];
    if (!out->kind || in->batch.out[i].data)
      continue;
    value v = c->out[i];
    if (out->kind != c->operation->out[i].kind)
      v.mv = coefficients_of_exact(w, c->algebra, v.text);
    if (out->pieces) {
      out->pieces[column] = value_array(w, in, out->kind, &v);
    } else if (in->form == SPARSE_COLUMN) {
      skip_to_column(w, in, &out->sparse, column);
      sparse_append(w, &out->sparse, v.mv);
    } else {
      mv_write_dense(v.mv, mxGetPr(in->outputs[i]) + column * column_length(c->algebra));
    }
  }
}

static bool is_complex_result(const invocation *in, unsigned index) {
  return algebra_is_complex(result_algebra(&in->call)) &&
         (!kind_is_number(in->results[index].kind) || in->call.operation->out[index].is_scalar);
}

/* A complex one has twice the rows until it is complete. */
static mxArray *fixed_array(const invocation *in, unsigned index, size_t length) {
  const kind k = in->results[index].kind;
  const size_t parts = 1u + is_complex_result(in, index), count = in->batch.count,
               side = (size_t)sqrt((double)length);
  return k == KIND_TRANSFORM    ? new_array(side, side, count)
         : k == KIND_POLYNOMIAL ? new_array(parts * count, length / parts, 1)
         : k == KIND_MULTIVECTOR && in->form == DENSE_ROW ? new_array(parts, length / parts, 1)
                                                          : new_array(length, count, 1);
}

static void begin_output(work *w, invocation *in, unsigned index) {
  output *out = &in->results[index];
  const kind own = in->call.operation->out[index].kind;
  const size_t count = in->batch.count;
  out->kind = own == KIND_EXACT && (in->arguments->numbers || in->object) ? KIND_MULTIVECTOR : own;
  const size_t length = out->kind != KIND_MULTIVECTOR ? result_length(w, &in->call, index)
                        : in->form <= DENSE_ROW       ? column_length(result_algebra(&in->call))
                                                      : 0;
  if (length)
    in->outputs[index] = fixed_array(in, index, length);
  else if (out->kind == KIND_MULTIVECTOR && in->form == SPARSE_COLUMN)
    sparse_begin(w, &out->sparse, count);
  else
    out->pieces = ZEROS(w, mxArray *, count + 1);
  if (length && out->kind == own)
    in->batch.out[index] = (strip){mxGetPr(in->outputs[index]), length, length, NULL};
  else
    in->batch.write = write_column;
  in->batch.is_transposed |= length && own == KIND_POLYNOMIAL;
  for (size_t i = 0; out->kind != own && i < length * count; i++)
    mxGetPr(in->outputs[index])[i] = NAN;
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

static mxArray *join_pieces(const invocation *in, const output *out) {
  const size_t count = in->batch.count;
  if (out->kind == KIND_SHAPE)
    return shape_structs(out->pieces, count);
  const bool is_algebra_name = in->call.operation->has_no_algebra && out->kind == KIND_TEXT,
             is_cell = out->kind == KIND_MULTIVECTOR && in->form == BLOB_FORM;
  if ((count == 1 || is_algebra_name) && out->pieces[0] && !is_cell)
    return out->pieces[0];
  if (out->kind == KIND_POLYNOMIAL || out->kind == KIND_EIGENVALUES)
    return join_numbers(out->pieces, count, 1, out->kind == KIND_POLYNOMIAL,
                        out->kind == KIND_EIGENVALUES || algebra_is_complex(in->call.algebra));
  if (count == 1 && !is_cell)
    return mxCreateDoubleScalar(NAN);
  mxArray *cell = mxCreateCellMatrix(1, (mwSize)count);
  for (size_t j = 0; j < count; j++)
    mxSetCell(cell, (mwIndex)j, out->pieces[j] ? out->pieces[j] : mxCreateDoubleScalar(NAN));
  return cell;
}

/* One number for each element of an array of objects. */
static void give_size(work *w, const invocation *in, mxArray *array) {
  mwSize *dims = NEW(w, mwSize, in->size.count);
  for (size_t i = 0; i < in->size.count; i++)
    dims[i] = (mwSize)in->size.dims[i];
  if (in->size.count)
    mxSetDimensions(array, dims, (mwSize)in->size.count);
}

static void end_output(work *w, invocation *in, unsigned index) {
  output *out = &in->results[index];

  const size_t count = in->batch.count;
  mxArray **array = &in->outputs[index];
  if (out->pieces) {
    *array = join_pieces(in, out);
  } else if (out->sparse.entries) {
    skip_to_column(w, in, &out->sparse, count);
    *array = sparse_array(&out->sparse, result_algebra(&in->call));
  } else if (is_complex_result(in, index)) {
    *array = complex_of_pairs(*array);
  }
  if (out->kind == KIND_MULTIVECTOR)
    *array = as_returned(w, in, *array,
                         in->size.count ? in->size : (extent){2, (double[]){1, (double)count}});
  else if (kind_is_number(out->kind) || out->kind == KIND_SHAPE)
    give_size(w, in, *array);
}

void give_results(work *w, invocation *in) {
  const unsigned all = result_count(in->call.operation), count = in->wanted > 1 ? all : 1;
  batch *b = &in->batch;
  b->statuses = in->wanted > (int)all ? NEW(w, ga_status, b->count) : NULL;
  for (unsigned i = 0; i < count; i++)
    begin_output(w, in, i);
  batch_run(w, b);
  in->blamed = 0;
  for (unsigned i = 0; i < count; i++)
    end_output(w, in, i);
  if (!b->statuses)
    return;
  mxLogical *ok = mxGetLogicals(in->outputs[all] = mxCreateLogicalMatrix(1, (mwSize)b->count));
  for (size_t j = 0; j < b->count; j++)
    ok[j] = b->statuses[j] == GA_OK;
  give_size(w, in, in->outputs[all]);
}
