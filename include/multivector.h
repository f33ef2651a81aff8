/* multivector: inverses, square roots and characteristic polynomials in Clifford algebras.
 *
 *   ga_algebra space;
 *   ga_mv a, x;
 *   ga_error error;
 *   if (ga_algebra_parse("Cl(3,0)", &space, &error) || ga_parse("1 + 2e1", space, &a, &error) ||
 *       ga_inv(&a, GA_INV_AUTO, &x, &error))
 *     puts(error.message);
 *
 * A function returns GA_OK or the cause of its failure, and then fills `error` unless that is NULL.
 * Results are written only on success. Release a ga_mv with ga_mv_free and any other allocated
 * result, arrays of multivectors and strings included, with one ga_free. Any thread may call any
 * function. docs/reference.md defines each function. */
#ifndef MULTIVECTOR_H
#define MULTIVECTOR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifndef GA_API
#if !defined _WIN32
#define GA_API __attribute__((visibility("default")))
#elif defined GA_BUILDING
#define GA_API __declspec(dllexport)
#else
#define GA_API
#endif
#endif

typedef enum ga_status {
  GA_OK = 0,
  GA_SINGULAR = 1,
  GA_NOROOT = 2,
  GA_NOLOG = 3,
  GA_NOCONVERGENCE = 4,
  GA_OVERFLOW = 5,
  GA_ALGEBRA = 6,
  GA_SIZE = 7,
  GA_TYPE = 8,
  GA_NONFINITE = 9,
  GA_PARSE = 10,
  GA_BLOB = 11,
  GA_OPTION = 12,
  GA_LIMIT = 13,
  GA_MEMORY = 14,
  GA_INTERRUPTED = 15,
  GA_NOTVERSOR = 16
} ga_status;

typedef struct ga_error {
  ga_status status;
  char message[380]; /* UTF-8 */
} ga_error;

/* Bit i of a mask stands for the i-th basis vector. Vectors in neither mask square to +1.
 * An algebra with a metric or with complex coefficients comes from the functions below. Copy it as
 * a whole and read its `n`; its masks are the library's own. */
typedef struct ga_algebra {
  unsigned n;
  uint64_t null, negative;
} ga_algebra;

/* Dense: `blades` is NULL and `coefs` holds all 2^n coefficients, by grade, then lexicographic.
 * Sparse: `blades` holds `count` distinct masks in that same order; a count of 0 is zero.
 * The first argument's form is the result's. An input may point at the caller's own arrays.
 *
 * In a complex algebra, a dense multivector has a `count` of 2^(n+1): each coefficient is its real
 * and then its imaginary part. In a sparse one, an imaginary part is a term of its own. Its mask
 * holds GA_IMAGINARY, which is ordered as if it were one more vector. */
#define GA_IMAGINARY ((uint64_t)1 << 63)
typedef struct ga_mv {
  ga_algebra algebra;
  size_t count;
  uint64_t *blades;
  double *coefs;
} ga_mv;

/* Column-major. A complex entry is two doubles, real part first. */
typedef struct ga_array {
  size_t rows, columns;
  bool is_complex;
  double *values;
} ga_array;

typedef struct ga_list {
  size_t count;
  ga_mv *items;
} ga_list;

typedef struct ga_strings {
  size_t count;
  char **items;
} ga_strings;

/* Numbers for the symbols of exact text. */
typedef struct ga_symbols {
  size_t count;
  const char *const *names;
  const double *values;
} ga_symbols;

/* A function of a complex number, given as its real and imaginary part. `evaluate` writes the
 * derivative of this order to `y`, where order 0 is the value. Any status but GA_OK ends the call.
 */
typedef struct ga_function {
  ga_status (*evaluate)(const double z[2], unsigned order, double y[2], void *context);
  void *context;
  bool has_derivatives; /* otherwise the order is always 0 */
} ga_function;

typedef enum ga_inv_method {
  GA_INV_AUTO,
  GA_INV_FORMULA,
  GA_INV_FADDEEV,
  GA_INV_MINPOLY,
  GA_INV_MATRIX,
  GA_INV_REGULAR
} ga_inv_method;
/* GA_SHORT is for ga_log alone. */
typedef enum ga_branch { GA_ANY_BRANCH, GA_PRINCIPAL, GA_ROTOR, GA_SHORT } ga_branch;
typedef enum ga_degree { GA_DEGREE_DEFAULT, GA_DEGREE_SPAN, GA_DEGREE_FULL } ga_degree;
typedef enum ga_matrix_form {
  GA_SMALLEST,
  GA_REGULAR,
  GA_LEFT,
  GA_RIGHT,
  GA_PAULI,
  GA_DIRAC,
  GA_WEYL
} ga_matrix_form;
typedef enum ga_order { GA_GRADED, GA_BITMASK, GA_GRADED_BITMASK } ga_order;

/* The library */
GA_API const char *ga_version(void);
GA_API const char *ga_kernel(void);                 /* "portable", "avx2" or "avx512" */
GA_API const char *ga_identifier(ga_status status); /* such as "ga:singular" */
GA_API void ga_free(void *result);
GA_API void ga_mv_free(ga_mv *result);

/* Algebras, text and blobs */
GA_API ga_status ga_algebra_make(unsigned p, unsigned q, unsigned r, ga_algebra *algebra,
                                 ga_error *error);
GA_API ga_status ga_algebra_parse(const char *text, ga_algebra *algebra, ga_error *error);
/* From the n x n inner products of the basis vectors. */
GA_API ga_status ga_algebra_metric(unsigned n, const double *products, ga_algebra *algebra,
                                   ga_error *error);
/* Releases the metric, if there is one, of an algebra from the two functions above. A result holds
 * its own copy of the metric, which goes with it. */
GA_API void ga_algebra_free(ga_algebra *algebra);
/* In place, to the same algebra with complex coefficients. */
GA_API ga_status ga_algebra_complexify(ga_algebra *algebra, ga_error *error);
GA_API bool ga_algebra_is_complex(ga_algebra algebra);
/* The name of the algebra of `a`, which ga_algebra_parse reads. */
GA_API ga_status ga_algebra_name(const ga_mv *a, char **name, ga_error *error);
/* The change of basis to a diagonal algebra, and the name of that. `diagonal` may be NULL. */
GA_API ga_status ga_frame(ga_algebra algebra, ga_array *map, char **diagonal, ga_error *error);
/* The result is dense for n <= 12 and sparse above. */
GA_API ga_status ga_parse(const char *text, ga_algebra algebra, ga_mv *x, ga_error *error);
GA_API ga_status ga_text(const ga_mv *a, char **text, ga_error *error);
/* A conformal multivector in eo and einf. */
GA_API ga_status ga_null_text(const ga_mv *a, char **text, ga_error *error);
GA_API ga_status ga_json(const ga_mv *a, char **text, ga_error *error);
GA_API ga_status ga_dense(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_to_blob(const ga_mv *a, unsigned char **blob, size_t *size, ga_error *error);
GA_API ga_status ga_from_blob(const void *blob, size_t size, ga_mv *x, ga_error *error);
GA_API ga_status ga_reorder(const ga_mv *a, ga_order from, ga_order to, ga_mv *x, ga_error *error);
GA_API ga_status ga_coef(const ga_mv *a, const char *blade, double *coef, ga_error *error);
GA_API ga_status ga_blades(ga_algebra algebra, ga_strings *names, ga_error *error);

/* Complex coefficients. A function that gives one double refuses a complex algebra if its value is
 * complex there. These give the real and the imaginary part, in any algebra. */
GA_API ga_status ga_complex_coef(const ga_mv *a, const char *name, double coef[2], ga_error *error);
GA_API ga_status ga_complex_det(const ga_mv *a, double det[2], ga_error *error);
GA_API ga_status ga_complex_logdet(const ga_mv *a, double *log_abs, double sign[2],
                                   ga_error *error);
GA_API ga_status ga_complex_scalar_product(const ga_mv *a, const ga_mv *b, double product[2],
                                           ga_error *error);
GA_API ga_status ga_real(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_imag(const ga_mv *a, ga_mv *x, ga_error *error);

/* Inverses and equations */
GA_API ga_status ga_inv(const ga_mv *a, ga_inv_method method, ga_mv *x, ga_error *error);
GA_API ga_status ga_rcond(const ga_mv *a, double *rcond, ga_error *error);
GA_API ga_status ga_pinv(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_ldiv(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_rdiv(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_resolvent(const ga_mv *a, double t, ga_mv *x, ga_error *error);
GA_API ga_status ga_sylvester(const ga_mv *a, const ga_mv *b, const ga_mv *c, ga_mv *x,
                              ga_error *error);
/* A `most_steps` of 0 runs to convergence. */
GA_API ga_status ga_refine(const ga_mv *a, const ga_mv *guess, unsigned most_steps, ga_mv *x,
                           unsigned *steps, ga_error *error);
GA_API ga_status ga_series_inv(const ga_list *series, size_t terms, ga_list *x, ga_error *error);

/* Roots. A cursor makes one solution at a time; `found` turns false after the last. */
typedef struct ga_cursor ga_cursor;
GA_API ga_status ga_sqrt(const ga_mv *a, ga_branch branch, ga_mv *x, ga_error *error);
GA_API ga_status ga_roots(const ga_mv *a, ga_cursor **cursor, ga_error *error);
GA_API ga_status ga_quadratic(const ga_mv *a, const ga_mv *b, ga_cursor **cursor, ga_error *error);
GA_API ga_status ga_riccati(const ga_mv *a, const ga_mv *b, const ga_mv *c, ga_cursor **cursor,
                            ga_error *error);
GA_API ga_status ga_riccati_general(const ga_mv *a, const ga_mv *b, const ga_mv *c, const ga_mv *d,
                                    ga_cursor **cursor, ga_error *error);
GA_API ga_status ga_cursor_next(ga_cursor *cursor, bool *found, ga_mv *x, bool *isolated,
                                ga_error *error);
GA_API void ga_cursor_free(ga_cursor *cursor);
GA_API ga_status ga_family(const ga_mv *root, ga_list *directions, ga_error *error);

/* Functions */
GA_API ga_status ga_exp(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_log(const ga_mv *a, ga_branch branch, ga_mv *x, ga_error *error);
GA_API ga_status ga_pow(const ga_mv *a, double t, ga_mv *x, ga_error *error);
GA_API ga_status ga_sin(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_cos(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_tan(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_sinh(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_cosh(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_tanh(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_asin(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_acos(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_atan(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_asinh(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_acosh(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_atanh(const ga_mv *a, ga_mv *x, ga_error *error);

/* Polynomials are rows, highest power first. A negative tolerance asks for the default. */
GA_API ga_status ga_charpoly(const ga_mv *a, ga_degree degree, ga_array *poly, ga_error *error);
GA_API ga_status ga_faddeev(const ga_mv *a, ga_degree degree, ga_array *poly, ga_list *steps,
                            ga_error *error);
GA_API ga_status ga_minpoly(const ga_mv *a, double tolerance, ga_array *poly, ga_error *error);
GA_API ga_status ga_rank(const ga_mv *a, double tolerance, size_t *rank, ga_error *error);
GA_API ga_status ga_det(const ga_mv *a, double *det, ga_error *error);
GA_API ga_status ga_logdet(const ga_mv *a, double *log_abs, double *sign, ga_error *error);
GA_API ga_status ga_adj(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_eig(const ga_mv *a, ga_array *values, ga_error *error);

/* Matrices */
GA_API ga_status ga_matrix(const ga_mv *a, ga_matrix_form form, ga_array *matrix, ga_error *error);
GA_API ga_status ga_from_matrix(const ga_array *matrix, ga_algebra algebra, ga_matrix_form form,
                                ga_mv *x, ga_error *error);
GA_API ga_status ga_representation(ga_algebra algebra, char **json, ga_error *error);
GA_API ga_status ga_outermorphism(const ga_mv *a, const ga_array *map, ga_mv *x, ga_error *error);
/* A matrix of multivectors is its dense entries end to end, column by column. The caller provides
 * `x`, of `rows` or `size` rows and `columns` columns. */
GA_API ga_status ga_matmul(const ga_algebra *algebra, size_t rows, size_t inner, size_t columns,
                           const double *a, const double *b, double *x, ga_error *error);
GA_API ga_status ga_linsolve(const ga_algebra *algebra, size_t size, size_t columns,
                             const double *a, const double *b, double *x, ga_error *error);

/* Versors and geometry; docs/geometry.md gives the conventions. Coordinates and poses are columns.
 */
GA_API ga_status ga_nearest_versor(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_sandwich(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_split(const ga_mv *a, ga_list *parts, ga_error *error);
GA_API ga_status ga_between(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_interpolate(const ga_mv *a, const ga_mv *b, double t, ga_mv *x,
                                ga_error *error);
GA_API ga_status ga_angle(const ga_mv *a, double *angle, ga_error *error);
GA_API ga_status ga_vector(const ga_array *components, ga_algebra algebra, ga_mv *x,
                           ga_error *error);
GA_API ga_status ga_point(const ga_array *xyz, ga_algebra algebra, ga_mv *x, ga_error *error);
GA_API ga_status ga_coordinates(const ga_mv *a, ga_array *xyz, ga_error *error);
GA_API ga_status ga_from_pose(const ga_array *pose, ga_algebra algebra, ga_mv *x, ga_error *error);
GA_API ga_status ga_to_pose(const ga_mv *a, ga_array *pose, ga_error *error);
GA_API ga_status ga_from_transform(const ga_array *matrix, ga_algebra algebra, ga_mv *x,
                                   ga_error *error);
GA_API ga_status ga_to_transform(const ga_mv *a, bool is_homogeneous, ga_array *matrix,
                                 ga_error *error);
GA_API ga_status ga_move(const ga_mv *a, const ga_array *xyz, ga_array *moved, ga_error *error);
/* Of `count` dense multivectors, end to end. */
GA_API ga_status ga_mean(const ga_algebra *algebra, size_t count, const double *a, ga_mv *x,
                         ga_error *error);
/* `motors` gets a dense column for each pose. `columns` and `times` may be NULL. */
GA_API ga_status ga_parse_poses(const char *text, size_t size, ga_algebra algebra,
                                const char *columns, ga_array *motors, ga_array *times,
                                ga_error *error);

/* The everyday algebra */
GA_API ga_status ga_add(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_sub(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_mul(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_outer(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_lcontract(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_rcontract(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_inner(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_regressive(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_commutator(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_apply(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
GA_API ga_status ga_scalar_product(const ga_mv *a, const ga_mv *b, double *value, ga_error *error);
GA_API ga_status ga_distance(const ga_mv *a, const ga_mv *b, double *value, ga_error *error);
GA_API ga_status ga_norm(const ga_mv *a, double *value, ga_error *error);
GA_API ga_status ga_abs(const ga_mv *a, double *value, ga_error *error);
GA_API ga_status ga_round(const ga_mv *a, int places, ga_mv *x, ga_error *error);
GA_API ga_status ga_polarity(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_normalize(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_reverse(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_involute(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_conjugate(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_hermitian(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_dual(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_undual(const ga_mv *a, ga_mv *x, ga_error *error);
GA_API ga_status ga_grade(const ga_mv *a, const unsigned *grades, size_t count, ga_mv *x,
                          ga_error *error);
GA_API ga_status ga_negate_grades(const ga_mv *a, const unsigned *grades, size_t count, ga_mv *x,
                                  ga_error *error);

/* Batches: the fastest path, for one multivector too. `a` holds `count` dense multivectors end to
 * end, and `x`, which must not overlap it, has room for as many results: 2^n doubles each,
 * 2^ceil(n/2) + 1 for a polynomial, 1 for a number. For n <= 5 ordinary input allocates
 * nothing. With `statuses` NULL the first failure ends the call. Otherwise a multivector with no
 * result gets NaN and its cause there, and the call goes on. In a complex algebra each coefficient,
 * determinant and scalar product takes two doubles. */
typedef ga_status ga_unary_batch(const ga_algebra *algebra, size_t count, const double *a,
                                 double *x, ga_status *statuses, ga_error *error);
typedef ga_status ga_binary_batch(const ga_algebra *algebra, size_t count, const double *a,
                                  const double *b, double *x, ga_status *statuses, ga_error *error);
GA_API ga_unary_batch ga_inv_batch, ga_sqrt_batch, ga_log_batch, ga_charpoly_batch, ga_adj_batch,
    ga_pinv_batch, ga_exp_batch, ga_normalize_batch, ga_sin_batch, ga_cos_batch, ga_tan_batch,
    ga_sinh_batch, ga_cosh_batch, ga_tanh_batch, ga_reverse_batch, ga_involute_batch,
    ga_conjugate_batch, ga_hermitian_batch, ga_dual_batch, ga_undual_batch, ga_det_batch,
    ga_rcond_batch, ga_norm_batch, ga_abs_batch, ga_polarity_batch, ga_asin_batch, ga_acos_batch,
    ga_atan_batch, ga_asinh_batch, ga_acosh_batch, ga_atanh_batch, ga_nearest_versor_batch,
    ga_angle_batch;
GA_API ga_binary_batch ga_add_batch, ga_sub_batch, ga_mul_batch, ga_outer_batch, ga_lcontract_batch,
    ga_rcontract_batch, ga_inner_batch, ga_regressive_batch, ga_commutator_batch, ga_apply_batch,
    ga_ldiv_batch, ga_rdiv_batch, ga_scalar_product_batch, ga_distance_batch, ga_sandwich_batch,
    ga_between_batch;
/* Here `b` holds one number t for each multivector. */
GA_API ga_binary_batch ga_pow_batch, ga_resolvent_batch;
/* Here a column of coordinates or a pose takes the place of a multivector. */
GA_API ga_unary_batch ga_vector_batch, ga_point_batch, ga_coordinates_batch, ga_from_pose_batch,
    ga_to_pose_batch;
GA_API ga_binary_batch ga_move_batch;

/* The general batch. An operand gives an argument for each column, `stride` doubles apart; a stride
 * of 0 repeats one. A multivector has all 2^n coefficients, or is packed: it has `length` of them,
 * for the masks `blades` in coefficient order. Coordinates, a pose, grades and a matrix have
 * `length` numbers, and a number or an option's value has 1. With `values` NULL the argument is
 * `text`: a multivector, an option's word or a blade's name, read once. */
typedef struct ga_operand {
  const double *values;
  size_t stride, length;
  const uint64_t *blades;
  const char *text;
} ga_operand;

/* Likewise. A packed result with a term outside its blades is GA_SIZE. */
typedef struct ga_result {
  double *values;
  size_t stride, length;
  const uint64_t *blades;
} ga_result;

/* Runs the function `name`, such as "ga_apply", whose results must be multivectors, numbers or
 * arrays. The operands are its arguments in Octave's order, without the algebra. */
GA_API ga_status ga_batch(const char *name, const ga_algebra *algebra, size_t count,
                          const ga_operand *operands, size_t operand_count,
                          const ga_result *results, size_t result_count, ga_status *statuses,
                          ga_error *error);

typedef enum ga_shape_kind {
  GA_POINT,
  GA_LINE,
  GA_PLANE,
  GA_PAIR,
  GA_CIRCLE,
  GA_SPHERE
} ga_shape_kind;

typedef struct ga_shape_description {
  ga_shape_kind kind;
  unsigned dimensions; /* 2 or 3: the numbers in use below */
  bool has_direction;
  double position[3], direction[3];
  double radius; /* negative if imaginary, and infinite for a line or a plane */
} ga_shape_description;

/* Shapes. Each array has one number for each dimension of the model. */
GA_API ga_status ga_line(const double *point, const double *direction, ga_algebra algebra, ga_mv *x,
                         ga_error *error);
GA_API ga_status ga_plane(const double *point, const double *normal, ga_algebra algebra, ga_mv *x,
                          ga_error *error);
GA_API ga_status ga_sphere(const double *centre, double radius, ga_algebra algebra, ga_mv *x,
                           ga_error *error);
/* In 2 dimensions `normal` may be NULL. */
GA_API ga_status ga_circle(const double *centre, double radius, const double *normal,
                           ga_algebra algebra, ga_mv *x, ga_error *error);
GA_API ga_status ga_shape(const ga_mv *a, ga_shape_description *shape, ga_error *error);
GA_API ga_status ga_project(const ga_mv *a, const ga_mv *b, ga_mv *x, ga_error *error);
/* Of `count` dense multivectors end to end. `weights` has one for each, or is NULL. */
GA_API ga_status ga_fit(const ga_algebra *algebra, size_t count, const double *p, const double *q,
                        const double *weights, ga_mv *x, ga_error *error);
GA_API ga_status ga_weighted_mean(const ga_algebra *algebra, size_t count, const double *a,
                                  const double *weights, ga_mv *x, ga_error *error);

/* Decompositions. Any result but the first may be NULL. */
GA_API ga_status ga_diagonalize(const ga_mv *a, ga_mv *t, ga_mv *d, ga_error *error);
GA_API ga_status ga_projectors(const ga_mv *a, ga_list *projectors, ga_array *values,
                               ga_error *error);
GA_API ga_status ga_polar(const ga_mv *a, ga_mv *w, ga_mv *p, ga_error *error);
GA_API ga_status ga_svd(const ga_mv *a, ga_mv *u, ga_mv *s, ga_mv *v, ga_error *error);
/* A negative tolerance stands for the default. */
GA_API ga_status ga_matrix_rank(const ga_mv *a, double tolerance, size_t *rank, ga_error *error);
GA_API ga_status ga_funm(const ga_mv *a, const ga_function *f, ga_mv *x, ga_error *error);

/* Exact and symbolic: text in, text out. In a build without FLINT these return GA_OPTION. */
GA_API ga_status ga_exact(const char *a, ga_algebra algebra, char **x, ga_error *error);
/* `values` may be NULL for text without symbols. */
GA_API ga_status ga_evaluate(const char *a, ga_algebra algebra, const ga_symbols *values, ga_mv *x,
                             ga_error *error);
GA_API ga_status ga_exact_roots(const char *a, ga_algebra algebra, ga_strings *roots,
                                ga_error *error);
GA_API ga_status ga_exact_eig(const char *a, ga_algebra algebra, ga_strings *re, ga_strings *im,
                              ga_error *error);
GA_API ga_status ga_exact_exp(const char *a, ga_algebra algebra, char **x, ga_error *error);
/* The entries of a square matrix, column by column. */
GA_API ga_status ga_exact_matrix(const char *a, ga_algebra algebra, ga_matrix_form form,
                                 ga_strings *re, ga_strings *im, ga_error *error);
GA_API ga_status ga_exact_inv(const char *a, ga_algebra algebra, char **x, ga_error *error);
GA_API ga_status ga_exact_adj(const char *a, ga_algebra algebra, char **x, ga_error *error);
GA_API ga_status ga_exact_det(const char *a, ga_algebra algebra, char **x, ga_error *error);
GA_API ga_status ga_exact_rank(const char *a, ga_algebra algebra, char **x, ga_error *error);
GA_API ga_status ga_exact_mul(const char *a, const char *b, ga_algebra algebra, char **x,
                              ga_error *error);
GA_API ga_status ga_exact_charpoly(const char *a, ga_algebra algebra, ga_degree degree,
                                   ga_strings *poly, ga_error *error);
GA_API ga_status ga_exact_minpoly(const char *a, ga_algebra algebra, ga_strings *poly,
                                  ga_error *error);
GA_API ga_status ga_exact_faddeev(const char *a, ga_algebra algebra, ga_degree degree,
                                  ga_strings *poly, ga_strings *steps, ga_error *error);
GA_API ga_status ga_exact_series_inv(const ga_strings *series, size_t terms, ga_algebra algebra,
                                     ga_strings *x, long *lowest_power, ga_error *error);
GA_API ga_status ga_inv_mod(const char *a, const char *modulus, unsigned power, ga_algebra algebra,
                            char **x, ga_error *error);
GA_API ga_status ga_sqrt_formula(const char *a, ga_algebra algebra, ga_strings *roots,
                                 ga_strings *conditions, ga_error *error);

/* In the SQLite extension, not in the library: for sqlite3_auto_extension after static linking. */
struct sqlite3;
struct sqlite3_api_routines;
GA_API int sqlite3_multivector_init(struct sqlite3 *db, char **message,
                                    const struct sqlite3_api_routines *api);

#ifdef __cplusplus
}
#endif
#endif
