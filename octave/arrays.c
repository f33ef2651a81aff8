/* Single values of the core to Octave's arrays. */
#include "gateway.h"
#include "geometry/shapes.h"
#include "matrix/matrix_form.h"

#include <math.h>
#include <string.h>

/* Octave copies a MEX function's own arrays on return, but not one that came from zeros. */
mxArray *new_array(size_t rows, size_t columns, size_t pages) {
  const mwSize dims[] = {(mwSize)rows, (mwSize)columns, (mwSize)pages};
  if ((double)rows * (double)columns * (double)pages < OWN_ARRAY_LEAST)
    return mxCreateUninitNumericArray(pages == 1 ? 2 : 3, dims, mxDOUBLE_CLASS, mxREAL);
  mxArray *array, *sizes[3];
  for (int i = 0; i < 3; i++)
    sizes[i] = mxCreateDoubleScalar((double)dims[i]);
  mexCallMATLAB(1, &array, 3, sizes, "zeros");
  return array;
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

mxArray *complex_of_pairs(const mxArray *pairs) {
  const mwSize *given = mxGetDimensions(pairs), count = mxGetNumberOfDimensions(pairs),
               dims[] = {given[0] / 2, given[1], count > 2 ? given[2] : 1};
  mxArray *array;
  if (mxGetNumberOfElements(pairs) < OWN_ARRAY_LEAST) {
    array = numeric_array((ga_array){(size_t)dims[0], mxGetN(pairs), true, mxGetPr(pairs)});
    mxSetDimensions(array, dims, count);
    return array;
  }
  mxArray *size = mxCreateDoubleMatrix(1, COUNT_OF(dims), mxREAL);
  for (size_t i = 0; i < COUNT_OF(dims); i++)
    mxGetPr(size)[i] = (double)dims[i];
  mexCallMATLAB(1, &array, 1, (mxArray **)&pairs, "vec");
  mexCallMATLAB(1, &array, 2, (mxArray *[]){array, mxCreateString("double complex")}, "typecast");
  mexCallMATLAB(1, &array, 2, (mxArray *[]){array, size}, "reshape");
  return array;
}

static mxArray *in_field_of(ga_algebra algebra, mxArray *array) {
  return algebra_is_complex(algebra) ? complex_of_pairs(array) : array;
}

static mxArray *string_cells(ga_strings strings, size_t rows) {
  mxArray *cell = mxCreateCellMatrix((mwSize)rows, (mwSize)(strings.count / rows));
  for (size_t i = 0; i < strings.count; i++)
    mxSetCell(cell, (mwIndex)i, mxCreateString(strings.items[i]));
  return cell;
}

void sparse_begin(work *w, sparse_columns *s, size_t columns) {
  *s = (sparse_columns){.capacity = columns + 1, .ends = NEW(w, size_t, columns)};
  s->entries = work_resize(w, NULL, s->capacity, sizeof *s->entries);
}

void sparse_append(work *w, sparse_columns *s, ga_mv a) {
  const size_t needed = s->count + mv_term_count(a);
  if (needed > s->capacity)
    s->entries = work_resize(w, s->entries, s->capacity = 2 * needed, sizeof *s->entries);
  const work_mark mark = work_here(w);
  for (complex_walk walk = complex_walk_of(w, a); complex_walk_on(&walk);)
    s->entries[s->count++] =
        (struct sparse_entry){blade_position(a.algebra.n, walk.mask), walk.re, walk.im};
  work_release(w, mark);
  s->ends[s->columns++] = s->count;
}

mxArray *sparse_array(const sparse_columns *s, ga_algebra algebra) {
  const bool is_complex = algebra_is_complex(algebra);
  mxArray *array =
      mxCreateSparse((mwSize)blade_bit(algebra.n), (mwSize)s->columns,
                     (mwSize)(s->count ? s->count : 1), is_complex ? mxCOMPLEX : mxREAL);
  mwIndex *rows = mxGetIr(array), *starts = mxGetJc(array);
  double *values = mxGetPr(array), *imaginary = is_complex ? mxGetPi(array) : NULL;
  for (size_t i = 0; i < s->count; i++) {
    rows[i] = (mwIndex)s->entries[i].row;
    values[i] = s->entries[i].re;
    if (imaginary)
      imaginary[i] = s->entries[i].im;
  }
  for (size_t j = 0; j < s->columns; j++)
    starts[j + 1] = (mwIndex)s->ends[j];
  return array;
}

static mxArray *blob_array(slice bytes) {
  mxArray *blob = mxCreateUninitNumericMatrix(1, (mwSize)bytes.length, mxUINT8_CLASS, mxREAL);
  memcpy(mxGetData(blob), bytes.start, bytes.length);
  return blob;
}

static mxArray *cell_element(work *w, const invocation *in, ga_mv a) {
  return in->form == TEXT_FORM ? mxCreateString(multivector_text(w, a)) : blob_array(blob_of(w, a));
}

static mxArray *list_coefficients(work *w, const invocation *in, ga_list list) {
  const ga_algebra algebra = in->call.algebra;
  if (in->form == SPARSE_COLUMN) {
    sparse_columns s;
    sparse_begin(w, &s, list.count);
    for (size_t j = 0; j < list.count; j++)
      sparse_append(w, &s, list.items[j]);
    return sparse_array(&s, algebra);
  }
  if (in->form >= TEXT_FORM) {
    mxArray *cell = mxCreateCellMatrix(1, (mwSize)list.count);
    for (size_t j = 0; j < list.count; j++)
      mxSetCell(cell, (mwIndex)j, cell_element(w, in, list.items[j]));
    return cell;
  }
  work_require_within(w, (double)list.count * (double)column_length(algebra), LIMIT_HELD_DOUBLES,
                      "the coefficients of the result");
  mxArray *array = new_array(column_length(algebra), list.count, 1);
  for (size_t j = 0; j < list.count; j++)
    mv_write_dense(list.items[j], mxGetPr(array) + j * column_length(algebra));
  return in_field_of(algebra, array);
}

mxArray *list_array(work *w, const invocation *in, ga_list list) {
  return as_returned(w, in, list_coefficients(w, in, list),
                     (extent){2, (double[]){1, (double)list.count}});
}

static mxArray *grid_array(work *w, const invocation *in, grid g) {
  const size_t length = column_length(in->call.algebra), count = g.rows * g.columns;
  mxArray *array = in->object ? new_array(length, count, 1) : new_array(length, g.rows, g.columns);
  double *coefs = mxGetPr(array);
  for (size_t i = 0; i < length * count; i++)
    coefs[i] = g.coefs[i] + 0.0;
  return as_returned(w, in, in_field_of(in->call.algebra, array),
                     (extent){2, (double[]){(double)g.rows, (double)g.columns}});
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

mxArray *shape_structs(mxArray *const *pieces, size_t count) {
  const char *names[] = {"kind", "position", "direction", "radius"};
  mxArray *all = mxCreateStructMatrix(1, (mwSize)count, COUNT_OF(names), names);
  for (size_t j = 0; j < count; j++) {
    ga_shape_description s = {.radius = NAN};
    if (pieces[j])
      s = shape_description((ga_array){mxGetM(pieces[j]), 1, false, mxGetPr(pieces[j])});
    mxArray *fields[] = {
        mxCreateString(pieces[j] ? shape_name(s.kind) : ""),
        numeric_array((ga_array){s.dimensions, 1, false, s.position}),
        numeric_array((ga_array){s.dimensions, s.has_direction, false, s.direction}),
        mxCreateDoubleScalar(s.radius)};
    for (int i = 0; i < (int)COUNT_OF(names); i++)
      mxSetFieldByNumber(all, (mwIndex)j, i, fields[i]);
  }
  return all;
}

mxArray *value_array(work *w, const invocation *in, kind k, const value *v) {
  switch (k) {
  case KIND_MULTIVECTOR:
    return cell_element(w, in, v->mv);
  case KIND_LIST:
    return list_array(w, in, v->list);
  case KIND_GRID:
    return grid_array(w, in, v->grid);
  case KIND_TEXT:
  case KIND_EXACT:
    return mxCreateString(v->text.start);
  case KIND_STRINGS:
  case KIND_EXACT_LIST:
    return string_cells(v->strings, 1);
  case KIND_TEXT_MATRIX:
    return string_cells(v->texts.entries, (size_t)sqrt((double)v->texts.entries.count));
  case KIND_DESCRIPTION:
    return description_struct(w, in, *v->description);
  case KIND_BLOB:
    return blob_array(v->text);
  default:
    return numeric_array(v->array);
  }
}
