/* SQL gives one row at a time, and setting up the loop takes longer than a small kernel does. So a
 * row of small multivectors is offered to the loop's kernel first. The loop takes every other row,
 * and reports every error. */
#include "extension.h"
#include "kernels/run/run.h"

bool has_small_form(const operation *op, int count) {
  bool has_form =
      op->kernel && count && (op->out->kind == KIND_MULTIVECTOR || op->out->kind == KIND_NUMBER);
  for (int i = 0; i < count; i++)
    has_form &= op->in[i].kind == KIND_MULTIVECTOR;
  return has_form;
}

GA_INLINE bool read_small(sqlite3_context *context, sqlite3_value **values, int index,
                          ga_algebra *algebra, double *coefs) {
  if (sqlite3_value_type(values[index]) == SQLITE_BLOB) {
    const char *bytes = sqlite3_value_blob(values[index]);
    return bytes && blob_read_small((slice){bytes, (size_t)sqlite3_value_bytes(values[index])},
                                    algebra, coefs);
  }
  /* A constant was read in the algebra of some row's blob, which run_small compares with this
   * row's. */
  const constant *known = sqlite3_get_auxdata(context, index);
  if (!known || known->algebra.n > LAYOUT_VECTORS || !algebra_is_plain(known->algebra))
    return false;
  *algebra = known->algebra;
  mv_write_dense(known->value.mv, coefs);
  return true;
}

bool run_small(const operation *op, sqlite3_context *context, int count, sqlite3_value **values) {
  _Alignas(WORK_ALIGNMENT) double a[LAYOUT_BLADES], b[LAYOUT_BLADES], x[LAYOUT_BLADES];
  ga_algebra algebra, other;
  if (!read_small(context, values, 0, &algebra, a) ||
      (count > 1 && !(read_small(context, values, 1, &other, b) && algebra_equal(algebra, other))))
    return false;
  const bool gives_number = op->out->kind == KIND_NUMBER;
  if (!kernel_on_one(NULL, op->kernel, &algebra, a, b, x, gives_number ? 1 : blade_bit(algebra.n)))
    return false;
  if (gives_number) {
    sqlite3_result_double(context, *x);
    return true;
  }
  unsigned char blob[SMALL_BLOB_MOST];
  const int length = (int)blob_write_small(blob, &algebra, x);
  if (length > sqlite3_limit(sqlite3_context_db_handle(context), SQLITE_LIMIT_LENGTH, -1))
    return false;
  sqlite3_result_blob(context, blob, length, SQLITE_TRANSIENT);
  return true;
}
