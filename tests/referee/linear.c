#include "linear.h"

wide sylvester_matrix(wide a, wide b) {
  const wide matrix = zeros(space.blades * space.blades);
  for (size_t j = 0; j < space.blades; j++) {
    const wide unit = blade_times(space.mask[j], number(1));
    const wide image = sum(product(a, unit), product(unit, b));
    for (size_t i = 0; i < space.blades; i++)
      item(matrix, j).at[i] = image.at[i];
  }
  return matrix;
}

/* Gauss-Jordan elimination on a copy. It takes no pivot from a column after the first `size`. */
typedef struct elimination {
  wide entries;
  size_t rank, *row_of_column;
} elimination;

static elimination eliminate(wide matrix, size_t size, real least) {
  elimination e = {zeros(matrix.count), 0, scratch(size, sizeof(size_t))};
  real *const m = e.entries.at;
  bool *is_row_done = scratch(size, sizeof(bool)),
       *is_column_done = scratch(size + 1, sizeof(bool));
  for (size_t i = 0; i < matrix.count; i++)
    m[i] = multiple(1, matrix.at[i]);
  for (; e.rank < size; e.rank++) {
    size_t pivot = SIZE_MAX;
    for (size_t i = 0; i < size * size; i++)
      if (!is_row_done[i % size] && !is_column_done[i / size] &&
          (pivot == SIZE_MAX || mpfr_cmpabs(m[i], m[pivot]) > 0))
        pivot = i;
    if (is_within(m[pivot], 1, least))
      break;
    const size_t row = pivot % size, column = pivot / size;
    is_row_done[row] = is_column_done[column] = true;
    e.row_of_column[column] = row;
    for (size_t j = 0; j < matrix.count / size; j++) {
      if (is_column_done[j] || is_zero(m[j * size + row]))
        continue;
      m[j * size + row] = over(m[j * size + row], m[pivot]);
      for (size_t i = 0; i < size; i++)
        if (i != row && !is_zero(m[column * size + i]))
          accumulate(m[j * size + i], -1, m[column * size + i], m[j * size + row]);
    }
  }
  return e;
}

size_t rank_above(wide matrix, size_t size, real least) {
  return eliminate(matrix, size, least).rank;
}

static bool solve_above(wide matrix, wide given, real least, wide *x) {
  const size_t size = given.count;
  const elimination e = eliminate(joined(matrix, given), size, least);
  *x = zeros(size);
  for (size_t j = 0; j < size && e.rank == size; j++)
    x->at[j] = e.entries.at[size * size + e.row_of_column[j]];
  return e.rank == size;
}

bool solve(wide matrix, wide given, wide *x) {
  return solve_above(matrix, given, multiple(NEGLIGIBLE, largest_of(matrix)), x);
}

/* The limit of Tikhonov's regularisation. */
wide least_squares(wide matrix, wide given) {
  const size_t size = given.count;
  const wide normal = zeros(size * size), right = zeros(size);
  real damping = multiple(NEGLIGIBLE, dot(matrix, matrix));
  for (size_t j = 0; j < size; j++) {
    const wide column = slice_at(matrix, j * size, size);
    right.at[j] = dot(column, given);
    for (size_t i = 0; i <= j; i++)
      normal.at[j * size + i] = normal.at[i * size + j] =
          dot(column, slice_at(matrix, i * size, size));
    normal.at[j * size + j] = plus(normal.at[j * size + j], damping);
  }
  wide x;
  solve_above(normal, right, number(0), &x);
  return x;
}
