/* Column methods take one dense column at a time, straight from the caller's memory. Those that go
 * before the tiles give a full multivector with n > LAYOUT_VECTORS to the engine. Those that go
 * after them find the roots and logarithms that are not principal, or prove that there are none. */
#ifndef GA_COLUMN_H
#define GA_COLUMN_H

#include "algebra/paravector.h"
#include "engine/engine.h"
#include "kernels/job.h"

/* How the coefficients of one algebra become an image of the engine, and come back. */
typedef struct dense_map {
  engine engine; /* without its work and its scratch */
  size_t part_slots;
  const uint16_t *places, *back_places;
  const double *signs, *back_factors; /* a factor is 0 outside the subalgebra */
} dense_map;

typedef enum subalgebra { WHOLE_ALGEBRA, EVEN_SUBALGEBRA, SUBALGEBRA_COUNT } subalgebra;

typedef struct column {
  work *work;
  ga_algebra algebra;
  size_t count; /* of coefficients */
  ga_branch branch;
  const double *a, *b;
  double *x;
  size_t length;                           /* of x */
  const dense_map *maps[SUBALGEBRA_COUNT]; /* NULL where the engine does not suit the algebra */
  engine engines[SUBALGEBRA_COUNT];
} column;

/* dense_map.c */
/* Sets the column's maps. They last at least as long as the work's memory of this moment. */
void find_dense_maps(column *c);
/* Whether the engine can compute with the map, and not only test its eigenvalues. */
static inline bool is_computable(const dense_map *map) {
  return map && column_doubles(map->engine.square) >= COLUMN_DOUBLES_LEAST;
}
/* With `has_scalar` false, the image lacks the scalar. */
double *image_of_column(const engine *e, const dense_map *map, const double *a, bool has_scalar);
void store_image(const column *c, const engine *e, const dense_map *map, const double *image,
                 double *x);

static inline const engine *engine_in(const column *c, const dense_map *map) {
  return c->engines + (map == c->maps[EVEN_SUBALGEBRA] ? EVEN_SUBALGEBRA : WHOLE_ALGEBRA);
}

/* admission.c */
/* A column that fills more than half of a subalgebra, and so generates all of it. */
typedef struct filled {
  bool is_filling;      /* and of no extreme size */
  const dense_map *map; /* NULL unless it is, and the engine can compute with it */
  subalgebra subalgebra;
  survey survey;
} filled;

filled filled_by(const column *c, const double *a);
/* Whether the tiles have matrices for it, which compute several columns at once. */
static inline bool has_layout(const column *c, filled f) {
  return f.subalgebra == EVEN_SUBALGEBRA && c->algebra.n <= PLAN_VECTORS && !c->algebra.null;
}

/* Whether a conformal column may have no part along eo, as motors and similarities have none. */
bool may_lack_origin(const column *c, const double *a);
/* Whether the careful path may have a reduction for it, which keeps digits that the engine loses.
 */
bool may_be_reducible(const column *c, const double *a, filled f);

typedef outcome column_method(const column *c);

/* products.c */
column_method column_product, column_inverse, column_left_quotient, column_right_quotient;
/* For the careful path, with n > LAYOUT_VECTORS. False if the product is declined. */
bool product_by_engine(work *w, ga_algebra algebra, const double *a, const double *b, double *x);
/* functions.c */
column_method column_root, column_log, column_exp, column_cos, column_sin, column_tan, column_cosh,
    column_sinh, column_tanh, column_other_root, column_other_log;
/* invariants.c */
/* The second takes what the layouts decline, which is a small determinant. */
column_method column_polynomial, column_small_polynomial, column_determinant,
    column_complex_polynomial;

#endif
