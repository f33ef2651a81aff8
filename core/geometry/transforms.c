/* Between versors and the matrices with which they move vectors or homogeneous coordinates. */
#include "geometry/geometry.h"
#include "kernels/run/run.h"

#include <math.h>

/* A general versor replaces a rigid one only if it misses the matrix by this share of what that
 * does. */
#define BETTER_FIT 0x1p-6

static double *entry(ga_array m, size_t row, size_t column) {
  return m.values + column * m.rows + row;
}

static blade axes_of(model space) {
  return blade_all(space.d) * model_axis(space, 0);
}

/* Writes the matrix of v on these vectors into the top left of t. */
static void write_linear(work *w, ga_mv v, blade axes, ga_array t) {
  const size_t size = blade_grade(axes);
  if (!(v.algebra.negative & axes) || v.algebra.n > KERNEL_VECTORS) {
    const cmatrix m = size ? versor_matrix(w, v, axes) : (cmatrix){0};
    for (size_t i = 0; i < size * size; i++)
      *entry(t, i % size, i / size) = creal(*at(m, i % size, i / size)) + 0.0;
    return;
  }
  for (unsigned j = 0; j < size; j++) { /* Cayley's transform would lose a large boost's digits */
    const ga_mv image = moved_by(w, v, mv_term(w, v.algebra, blade_bit(j), 1));
    for (unsigned i = 0; i < size; i++)
      *entry(t, i, j) = mv_coef(image, blade_bit(i));
  }
}

static ga_array square_array(work *w, size_t side) {
  return (ga_array){side, side, false, ZEROS(w, double, side *side)};
}

/* For an ordinary motor of three dimensions, the kernel finds the pose. */
static bool write_pose(work *w, ga_mv a, model space, ga_array t) {
  double pose[7];
  const unsigned length = pose_length(space);
  if (space.d != 3 ||
      !kernel_on_one(NULL, KERNEL_TO_POSE, &a.algebra, mv_dense(w, a).coefs, NULL, pose, length))
    return false;
  quaternion_to_matrix(pose + length - 4, t.values, 1, t.rows);
  for (size_t k = 0; k + 4 < length; k++)
    *entry(t, k, 3) = pose[k];
  return true;
}

/* For an ordinary versor of a small algebra, the kernel moves each basis vector. */
static bool write_images(work *w, ga_mv v, ga_array t) {
  const unsigned n = v.algebra.n;
  if (n > LAYOUT_VECTORS)
    return false;
  v = mv_dense(w, v);
  for (unsigned j = 0; j < n; j++) {
    double vector[LAYOUT_BLADES] = {0}, image[LAYOUT_BLADES];
    vector[1 + j] = 1;
    if (!kernel_on_one(NULL, KERNEL_SANDWICH, &v.algebra, v.coefs, vector, image, v.count))
      return false;
    for (unsigned i = 0; i < n; i++)
      *entry(t, i, j) = image[1 + i];
  }
  return n > 0;
}

void run_to_transform(work *w, call *c) {
  const model space = model_of(c->algebra);
  const bool is_homogeneous = option_at(c, 1) || c->algebra.null;
  const ga_array t = c->out->array = square_array(w, transform_side(w, c->algebra, is_homogeneous));
  if (is_homogeneous)
    *entry(t, space.d, space.d) = 1;
  if ((is_homogeneous || space.kind == VECTOR_MODEL) && write_pose(w, c->in->mv, space, t))
    return;
  if (!is_homogeneous) {
    if (!write_images(w, c->in->mv, t))
      write_linear(w, as_versor(w, c->in->mv, "V"), blade_all(c->algebra.n), t);
    return;
  }
  const motion m = require_motion(w, c->in->mv);
  write_linear(w, m.turn, axes_of(space), t);
  for (size_t k = 0; k < space.d; k++)
    *entry(t, k, space.d) = m.shift[k];
}

/* The iteration t (3 - adjoint(t) t) / 2 of Newton and Schulz, while the defect is above rounding.
 */
static cmatrix nearest_isometry(work *w, cmatrix t, const double *metric) {
  for (int step = 0; step < MEND_STEPS; step++) {
    const cmatrix adjoint = cm_adjoint(w, t);
    for (size_t i = 0; i < t.rows * t.rows; i++)
      adjoint.data[i] *= metric[i % t.rows] * metric[i / t.rows];
    const cmatrix defect = cm_product(w, adjoint, t), last = cm_copy(w, t);
    cm_add_diagonal(defect, -1);
    const double size = cm_norm(defect), norm = cm_norm(t);
    if (!(size > SCALAR_TOLERANCE * norm * norm && size < SERIES_RADIUS))
      break;
    cm_add_product(w, t, -0.5, last, defect);
  }
  return t;
}

typedef struct isometry {
  ga_algebra algebra;
  blade axes;
  ga_array matrix; /* in its top left */
  ga_mv versor;
  double gap; /* between the versor's matrix and that one, over the largest entry */
} isometry;

static void fit_versor(work *w, void *context) {
  isometry *f = context;
  const size_t size = blade_grade(f->axes);
  const cmatrix t = cm_zeros(w, size, size);
  for (size_t i = 0; i < size * size; i++)
    t.data[i] = *entry(f->matrix, i % size, i / size);
  if (!(cm_norm(t) < SINGULAR_CONDITION))
    return;
  f->versor = versor_of_matrix(w, f->algebra,
                               nearest_isometry(w, t, metric_of(w, f->algebra, f->axes)), f->axes);
  const ga_array back = square_array(w, size);
  write_linear(w, f->versor, f->axes, back);
  const double largest = values_largest(back.values, size * size);
  for (size_t i = 0; i < size * size; i++)
    back.values[i] -= *entry(f->matrix, i % size, i / size);
  f->gap = size ? values_largest(back.values, size * size) / largest : 0;
}

static isometry isometry_of(work *w, ga_algebra algebra, blade axes, ga_array matrix) {
  const model space = model_of(algebra);
  isometry f = {algebra, axes, matrix, {{0}, 0, NULL, NULL}, INFINITY};
  double q[4];
  if (space.d == 3 && axes == axes_of(space) &&
      (f.gap = quaternion_of_matrix(matrix.values, 1, matrix.rows, q)) <= TYPED_MATRIX_TOLERANCE) {
    f.versor = mv_leading_positive(w, rotor_of_quaternion(w, algebra, q));
    return f;
  }
  const ga_status status = work_try(w, fit_versor, &f);
  if (status && !status_is_per_column(status))
    work_rethrow(w, NULL);
  return f;
}

static ga_mv require_isometry(work *w, isometry f) {
  if (!(f.gap <= TYPED_MATRIX_TOLERANCE))
    work_fail(w, GA_NOTVERSOR, "the matrix is not within %.0e of a rotation, reflection or boost",
              TYPED_MATRIX_TOLERANCE);
  return f.versor;
}

static ga_mv from_homogeneous(work *w, ga_algebra algebra, model space, ga_array t) {
  for (size_t j = 0; t.rows > space.d && j <= space.d; j++)
    if (fabs(*entry(t, space.d, j) - (j == space.d)) > VERSOR_TOLERANCE)
      work_fail(w, GA_NOTVERSOR,
                "the matrix is no rigid motion: its last row is not 0 ... 0 1; is it transposed?");
  const motion m = {require_isometry(w, isometry_of(w, algebra, axes_of(space), t)),
                    entry(t, 0, space.d)};
  if (space.kind == VECTOR_MODEL && values_largest(m.shift, space.d) > VERSOR_TOLERANCE)
    work_fail(w, GA_NOTVERSOR, "the matrix translates, which no versor of %s does",
              algebra_name_of(algebra).text);
  return versor_of_motion(w, m);
}

/* A conformal matrix read as a rigid motion. Its entries grow with the translation in the last two
 * rows and columns, and with its square where they meet, so each is judged at its own size. */
static isometry as_rigid(work *w, ga_algebra algebra, model space, ga_array t) {
  isometry f = isometry_of(w, algebra, axes_of(space), t);
  const double *shift = entry(t, 0, space.d + 1), size = 1 + values_length(shift, space.d);
  if (!(f.gap <= VERSOR_TOLERANCE && size < SINGULAR_CONDITION))
    return (isometry){.gap = INFINITY};
  f.versor = versor_of_motion(w, (motion){f.versor, (double *)shift});
  const ga_array back = square_array(w, algebra.n);
  write_linear(w, f.versor, blade_all(algebra.n), back);
  for (size_t i = 0; i < t.rows * t.rows; i++)
    f.gap = fmax(f.gap, fabs(back.values[i] - t.values[i]) /
                            pow(size, (i % t.rows >= space.d) + (i / t.rows >= space.d)));
  return f;
}

static ga_mv from_linear(work *w, ga_algebra algebra, ga_array t) {
  const model space = model_of(algebra);
  const isometry rigid =
      space.kind == CONFORMAL_MODEL ? as_rigid(w, algebra, space, t) : (isometry){.gap = INFINITY};
  if (rigid.gap <= ROTOR_TOLERANCE)
    return rigid.versor;
  const isometry general = isometry_of(w, algebra, blade_all(algebra.n), t);
  /* A rounded matrix of a far motion is nearer to that than to what the general way finds. */
  return require_isometry(
      w,
      rigid.gap <= VERSOR_TOLERANCE && !(general.gap < rigid.gap * BETTER_FIT) ? rigid : general);
}

void run_from_transform(work *w, call *c) {
  const ga_array t = c->in->array;
  const ga_algebra algebra = c->algebra;
  const model space = algebra.null ? require_model(w, algebra) : model_of(algebra);
  const size_t side = space.d + 1;
  if (t.is_complex)
    work_fail(w, GA_TYPE, "the matrix is complex; a transform is real");
  if (!algebra.null && t.rows == algebra.n && t.columns == algebra.n)
    c->out->mv = from_linear(w, algebra, t);
  else if (space.kind != NO_MODEL && t.columns == side && (t.rows == side || t.rows == space.d))
    c->out->mv = from_homogeneous(w, algebra, space, t);
  else
    work_fail(
        w, GA_SIZE, "a %s%s matrix wanted, %zux%zu found",
        algebra.null ? "" : text_format(w, "%ux%u%s", algebra.n, algebra.n, space.kind ? ", " : ""),
        space.kind ? text_format(w, "%zux%zu or %ux%zu", side, side, space.d, side) : "", t.rows,
        t.columns);
}
