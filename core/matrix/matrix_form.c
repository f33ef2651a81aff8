/* The matrices that users see. */
#include "matrix/matrix_form.h"

#include "matrix/embedding.h"

#include <math.h>
#include <string.h>

static bool is_regular_form(ga_matrix_form form) {
  return form >= GA_REGULAR && form <= GA_RIGHT;
}

ga_array regular_matrix(work *w, ga_mv a, ga_matrix_form form) {
  work_require_within(w, a.algebra.n, LIMIT_REGULAR_VECTORS,
                      "the basis vectors of a regular matrix");
  const size_t count = blade_bit(a.algebra.n);
  const blade *order = blade_table(w, a.algebra.n);
  double *by_mask = NEW(w, double, count), *values = NEW(w, double, count *count);
  a = mv_dense(w, a);
  for (size_t i = 0; i < count; i++)
    by_mask[order[i]] = a.coefs[i];
  for (size_t j = 0; j < count; j++) {
    for (size_t i = 0; i < count; i++) {
      const blade b = order[i] ^ order[j], factor = order[form == GA_REGULAR ? i : j];
      const bool negated = form == GA_LEFT ? blade_product_negative(a.algebra.negative, b, factor)
                                           : blade_product_negative(a.algebra.negative, factor, b);
      values[j * count + i] =
          factor & b & a.algebra.null ? 0 : (negated ? -1 : 1) * by_mask[b] + 0.0;
    }
  }
  return (ga_array){count, count, false, values};
}

/* Where column j of the blocks lies in the whole matrix, in doubles. */
static size_t column_start(matrices m, size_t j) {
  return (j * m.blocks * m.size + j / m.size * m.size) * (m.is_complex ? 2 : 1);
}

static cplx array_entry(ga_array a, size_t i) {
  return a.is_complex ? complex_of(a.values[2 * i], a.values[2 * i + 1]) : a.values[i];
}

/* These forms are fixed by the matrices of the blades, so they are linear over C. */
static ga_array fixed_form(work *w, ga_mv a, ga_matrix_form form) {
  ga_array (*const of_real)(work *, ga_mv, ga_matrix_form) =
      is_regular_form(form) ? regular_matrix : physics_matrix;
  if (!w->imaginary)
    return of_real(w, a, form);
  const ga_array re = of_real(w, mv_unit_part(w, a, false), form),
                 im = of_real(w, mv_unit_part(w, a, true), form);
  cplx *entries = NEW(w, cplx, re.rows * re.columns);
  for (size_t i = 0; i < re.rows * re.columns; i++)
    entries[i] = array_entry(re, i) + I * array_entry(im, i);
  return (ga_array){re.rows, re.columns, true, (double *)entries};
}

ga_array matrix_form(work *w, ga_mv a, ga_matrix_form form) {
  if (form != GA_SMALLEST)
    return fixed_form(w, a, form);
  const ga_algebra host = host_algebra(w, a.algebra);
  const matrices m = to_matrices(w, whole_representation(w, host), embed(w, a, host), 0);
  const size_t n = m.blocks * m.size, column = block_doubles(m) / m.size;
  const ga_array x = {n, n, m.is_complex, ZEROS(w, double, n *m.blocks *column)};
  for (size_t j = 0; j < n; j++)
    for (size_t i = 0; i < column; i++)
      x.values[column_start(m, j) + i] = m.data[j * column + i] + 0.0;
  lapack_require_finite(w, m.data, n * column);
  return x;
}

static void require_square(work *w, ga_array matrix, size_t size) {
  if (matrix.rows != size || matrix.columns != size)
    work_fail(w, GA_SIZE, "a %zux%zu matrix wanted, %zux%zu found", size, size, matrix.rows,
              matrix.columns);
}

static ga_mv read_smallest(work *w, ga_array matrix, ga_algebra algebra, double largest) {
  const ga_algebra host = host_algebra(w, algebra);
  const representation *rep = whole_representation(w, host);
  const matrices m = matrices_new(w, rep);
  const size_t n = m.blocks * m.size;
  const int exponent = largest > 1 ? ilogb(largest) : 0;
  require_square(w, matrix, n);
  for (size_t k = 0; k < n * m.size; k++) {
    const size_t j = k / m.size;
    const cplx value =
        array_entry(matrix, j * n + j / m.size * m.size + k % m.size) * ldexp(1, -exponent);
    memcpy(m.data + k * (m.is_complex ? 2 : 1), &value,
           m.is_complex ? sizeof value : sizeof(double));
  }
  return unembed(w, from_matrices(w, rep, host, m, exponent), algebra);
}

/* The real multivector whose matrix is nearest to factor * matrix. */
static ga_mv read_fixed(work *w, ga_array matrix, cplx factor, ga_algebra algebra,
                        ga_matrix_form form) {
  if (is_regular_form(form)) {
    require_square(w, matrix, dense_count(w, algebra.n));
    const ga_mv x = {algebra, matrix.rows, NULL, NEW(w, double, matrix.rows)};
    for (size_t j = 0; j < x.count; j++)
      x.coefs[j] = creal(factor * array_entry(matrix, form == GA_REGULAR ? j * x.count : j));
    return x;
  }
  require_square(w, matrix, form == GA_PAULI ? 2 : 4);
  cplx entries[16];
  for (size_t i = 0; i < matrix.rows * matrix.columns; i++)
    entries[i] = factor * array_entry(matrix, i);
  return from_physics_matrix(w, entries, algebra, form);
}

/* Pauli's matrices have an i of their own, so the real part alone gives every one of them. */
static ga_mv read_complex_fixed(work *w, ga_array matrix, ga_algebra algebra, ga_matrix_form form) {
  algebra.n -= 2;
  return mv_with_unit(w, read_fixed(w, matrix, 1, algebra, form),
                      read_fixed(w, matrix, form == GA_PAULI ? 0 : -I, algebra, form));
}

ga_mv from_matrix_form(work *w, ga_array matrix, ga_algebra algebra, ga_matrix_form form) {
  const size_t entries = matrix.rows * matrix.columns;
  const double largest = values_largest(matrix.values, entries * (matrix.is_complex ? 2 : 1));
  if (!isfinite(largest))
    work_fail(w, GA_NONFINITE, "an entry of the matrix is NaN or Inf");
  const ga_mv x = form == GA_SMALLEST ? read_smallest(w, matrix, algebra, largest)
                  : w->imaginary      ? read_complex_fixed(w, matrix, algebra, form)
                                      : read_fixed(w, matrix, 1, algebra, form);
  const ga_array back = matrix_form(w, x, form);
  for (size_t i = 0; i < entries; i++)
    if (cabs(array_entry(back, i) - array_entry(matrix, i)) > MEMBER_TOLERANCE * largest)
      work_fail(w, GA_TYPE, "the matrix is outside %s: entry (%zu,%zu) does not fit the others",
                w->imaginary ? "the algebra" : algebra_name_of(algebra).text, i % matrix.rows + 1,
                i / matrix.rows + 1);
  return x;
}

static ga_mv idempotent(work *w, ga_algebra algebra, const representation *rep, size_t signs) {
  const work_mark mark = work_here(w);
  ga_mv p = mv_term(w, algebra, 0, 1);
  for (unsigned i = 0; i < rep->kept_count; i++) {
    const double half = signs >> (rep->kept_count - 1 - i) & 1 ? -0.5 : 0.5;
    p = mv_product(w, GEOMETRIC, p, mv_plus(w, mv_term(w, algebra, rep->kept[i], half), 0.5));
  }
  return mv_keep(w, mark, mv_sparse(w, p));
}

description describe_representation(work *w, ga_algebra algebra) {
  const ga_algebra host = host_algebra(w, algebra);
  work_require_within(w, ldexp(8.0 * algebra.n, (int)host.n), LIMIT_HELD_DOUBLES,
                      "the entries of the generators");
  const representation *rep = whole_representation(w, host),
                       *body = whole_representation(w, algebra);
  description d = {.ring = rep->parts == 1   ? "R"
                           : rep->parts == 2 ? "C"
                                             : "H",
                   .size = rep->size,
                   .blocks = rep->blocks,
                   .generators = NEW(w, ga_array, algebra.n)};
  d.idempotents =
      (ga_list){blade_bit(body->kept_count), NEW(w, ga_mv, blade_bit(body->kept_count))};
  for (size_t i = 0; i < d.idempotents.count; i++)
    d.idempotents.items[i] = idempotent(w, algebra, body, i);
  d.ideal_basis = (ga_list){body->size, NEW(w, ga_mv, body->size)};
  d.ideal_basis.items[0] = d.idempotents.items[0];
  for (size_t j = 1; j < body->size; j++) {
    const work_mark mark = work_here(w);
    const ga_mv factor = mv_term(w, algebra, body->ideal[__builtin_ctzll(j)], 1);
    d.ideal_basis.items[j] =
        mv_keep(w, mark, mv_product(w, GEOMETRIC, factor, d.ideal_basis.items[j & (j - 1)]));
  }
  for (unsigned i = 0; i < algebra.n - blade_grade(w->imaginary); i++)
    d.generators[i] = matrix_form(w, mv_term(w, algebra, blade_bit(i), 1), GA_SMALLEST);
  return d;
}
