/* The careful paths that only unpack a call for a function with a plain signature. */
#include "api/loop.h"
#include "exact/exact.h"
#include "extended/frame.h"
#include "geometry/shapes.h"
#include "matrix/matrix_form.h"

#define A (c->in[0].mv)
#define B (c->in[1].mv)
#define X (c->out[0].mv)
#define ADAPTER(name, statement)                                                                   \
  void run_##name(work *w, call *c) {                                                              \
    (void)w;                                                                                       \
    statement;                                                                                     \
  }

static const grade_set *grades_of(work *w, ga_array list) {
  grade_set *grades = ZEROS(w, grade_set, 1);
  for (size_t i = 0; i < list.rows * list.columns; i++)
    if (list.values[i] <= LIMIT_VECTORS)
      grades->has[(unsigned)list.values[i]] = true;
  return grades;
}

static ga_strings exactly(work *w, const call *c, exact_question question) {
  return exact_answer(w, question, c->in->text, c->algebra, option_at(c, 1));
}

static double coordinate(work *w, const call *c, unsigned index) {
  if (index >= tuple_length(w, KIND_COORDINATES, c->algebra))
    work_fail(w, GA_ALGEBRA, "the points of %s have no coordinate %c",
              algebra_name_of(c->algebra).text, "xyz"[index]);
  return position_of(w, A)[index];
}

ADAPTER(abs, c->out->number = mv_length(A))
ADAPTER(algebra, c->out->text = slice_of(algebra_text(w, c->algebra)))
ADAPTER(blades, c->out->strings = blade_names(w, c->algebra))
ADAPTER(coef, c->out->number = c->in[1].blade.coef * mv_coef(A, c->in[1].blade.mask) + 0.0)
ADAPTER(distance, c->out->number = mv_length(mv_sub(w, A, B)))
ADAPTER(evaluate, X = exact_evaluate(w, c->in->text, c->algebra,
                                     c->count > 1 ? &c->in[1].symbols : &(ga_symbols){0}))
ADAPTER(exact, c->out->text = slice_of(exact_form(w, c->in->text, c->algebra)))
ADAPTER(exact_adj, c->out->text = slice_of(exactly(w, c, EXACT_ADJ).items[0]))
ADAPTER(exact_charpoly, c->out->strings = exactly(w, c, EXACT_CHARPOLY))
ADAPTER(exact_det, c->out->text = slice_of(exactly(w, c, EXACT_DET).items[0]))
ADAPTER(exact_eig,
        c->out->strings = exact_eigenvalues(w, c->in->text, c->algebra, &c->out[1].strings))
ADAPTER(exact_exp, c->out->text = slice_of(exact_exponential(w, c->in->text, c->algebra)))
ADAPTER(exact_faddeev, c->out->strings = exact_steps(w, c->in->text, c->algebra, option_at(c, 1),
                                                     &c->out[1].strings))
ADAPTER(exact_inv, c->out->text = slice_of(exactly(w, c, EXACT_INV).items[0]))
ADAPTER(exact_minpoly, c->out->strings = exactly(w, c, EXACT_MINPOLY))
ADAPTER(exact_mul,
        c->out->text = slice_of(exact_product(w, c->in[0].text, c->in[1].text, c->algebra)))
ADAPTER(exact_rank, c->out->text = slice_of(exactly(w, c, EXACT_RANK).items[0]))
ADAPTER(exact_roots, c->out->strings = exact_roots(w, c->in->text, c->algebra))
ADAPTER(exact_series_inv, c->out->strings = exact_series_inverse(w, c->in->strings, c->in[1].number,
                                                                 c->algebra, &c->out[1].number))
ADAPTER(from_matrix, X = from_matrix_form(w, c->in->array, c->algebra, option_at(c, 1)))
ADAPTER(grade, X = mv_grades(w, A, grades_of(w, c->in[1].array)))
ADAPTER(imag, X = mv_part(w, A, true))
ADAPTER(inv_mod, c->out->text = slice_of(exact_inverse_modulo(w, c->in[0].text, c->in[1].text,
                                                              c->in[2].number, c->algebra)))
ADAPTER(kernel, c->out->text = slice_of(simd()->name))
ADAPTER(matrix, c->out->array = matrix_form(w, A, option_at(c, 1)))
ADAPTER(negate_grades, X = mv_negate_grades(w, A, grades_of(w, c->in[1].array)))
ADAPTER(parse, X = A)
ADAPTER(real, X = mv_part(w, A, false))
ADAPTER(reorder, X = reordered(w, A, option_at(c, 1), option_at(c, 2)))
ADAPTER(sqrt_formula,
        exact_root_formulas(w, c->in->text, c->algebra, &c->out[0].strings, &c->out[1].strings))
ADAPTER(text,
        c->out->text = slice_of(option_at(c, 1) ? null_basis_text(w, A) : multivector_text(w, A)))
ADAPTER(to_blob, c->out->text = blob_of(w, A))
ADAPTER(version, c->out->text = slice_of(GA_VERSION))
ADAPTER(x, c->out->number = coordinate(w, c, 0))
ADAPTER(y, c->out->number = coordinate(w, c, 1))
ADAPTER(z, c->out->number = coordinate(w, c, 2))

void run_exact_matrix(work *w, call *c) {
  ga_strings parts[2];
  const bool is_complex = exact_matrix(w, c->in->text, c->algebra, option_at(c, 1), parts);
  for (int i = 0; i < 2; i++)
    c->out[i].texts = (text_matrix){parts[i], is_complex};
}

void run_frame(work *w, call *c) {
  const size_t n = c->algebra.n;
  const metric_frame *f = algebra_metric(c->algebra) ? frame_of_metric(w, c->algebra) : NULL;
  c->out[0].array = f ? frame_matrix(w, f, false) : (ga_array){n, n, false, ZEROS(w, double, n *n)};
  for (size_t i = 0; !f && i < n; i++)
    c->out[0].array.values[i * (n + 1)] = 1;
  const ga_algebra diagonal = f ? f->diagonal : real_algebra(c->algebra);
  c->out[1].text = slice_of(
      algebra_text(w, algebra_is_complex(c->algebra) ? complex_algebra(w, diagonal) : diagonal));
}

void run_from_blob(work *w, call *c) {
  X = blob_read(w, c->in->text);
  c->algebra = X.algebra;
  c->out[1].text = slice_of(algebra_text(w, c->algebra));
}

void run_json(work *w, call *c) {
  const ga_mv dense = mv_dense(w, A);
  buffer json = buffer_new(w);
  write_json_array(
      &json, (ga_array){1, blade_bit(c->algebra.n), algebra_is_complex(c->algebra), dense.coefs});
  c->out->text = buffer_slice(&json);
}

void run_representation(work *w, call *c) {
  const description d = describe_representation(w, c->algebra);
  c->out->description = work_copy(w, &d, 1, sizeof d);
}

void run_vector(work *w, call *c) {
  X = mv_reserve(w, c->algebra, c->algebra.n);
  for (unsigned i = 0; i < c->algebra.n; i++)
    mv_push(&X, blade_bit(i), c->in->array.values[i]);
}
