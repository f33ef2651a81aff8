/* The transform of matrix/transform.c, on a column of a grid at a time. */
#include "grids/grids.h"
#include "simd/simd.h"

#include <string.h>

/* The rows of the matrix of one entry, in one block. */
static size_t entry_side(const representation *rep) {
  return rep->parts == 4 ? 2 * rep->size : rep->size;
}

block_matrix block_matrix_new(work *w, const representation *rep, size_t rows, size_t columns) {
  block_matrix m = {
      rep->blocks, rows * entry_side(rep), columns * entry_side(rep), rep->parts > 1 ? 2 : 1, 0,
      NULL};
  work_require_within(w, (double)rows * (double)columns * (double)rep->count, LIMIT_HELD_DOUBLES,
                      "the coefficients of the matrix");
  m.block_length = m.rows * (m.columns + 1) * m.parts;
  m.data = NEW(w, double, m.blocks *m.block_length);
  return m;
}

/* w + xi + yj + zk is [w + xi, y + zi; -y + zi, w - xi]. */
static void spread_quaternions(const double *q, size_t count, double *left, double *right) {
  for (size_t i = 0; i < count; i++, q += 4, left += 4, right += 4) {
    left[0] = q[0], left[1] = q[1], left[2] = -q[2], left[3] = q[3];
    right[0] = q[2], right[1] = q[3], right[2] = q[0], right[3] = -q[1];
  }
}

static void gather_quaternions(double *q, size_t count, const double *left, const double *right) {
  for (size_t i = 0; i < count; i++, q += 4, left += 4, right += 4) {
    q[0] = (left[0] + right[2]) / 2, q[1] = (left[1] - right[3]) / 2;
    q[2] = (right[0] - left[2]) / 2, q[3] = (left[3] + right[1]) / 2;
  }
}

/* Between the slots [b][a][row][k] of one column of the grid and their places in m. */
static void exchange(const representation *rep, block_matrix m, size_t column, double *slots,
                     bool is_to_matrix) {
  const size_t rows = m.rows / entry_side(rep), columns = m.columns / entry_side(rep),
               run = rows * rep->parts, height = m.rows * m.parts;
  for (size_t b = 0; b < rep->blocks * rep->size; b++) {
    const size_t j = b % rep->size;
    double *top = m.data + b / rep->size * m.block_length +
                  (j * columns + column) * (rep->parts == 4 ? 2 : 1) * height;
    for (size_t a = 0; a < rep->size; a++, slots += run) {
      double *place = top + (a ^ j) * run;
      if (rep->parts < 4)
        memcpy(is_to_matrix ? place : slots, is_to_matrix ? slots : place, run * sizeof *slots);
      else if (is_to_matrix)
        spread_quaternions(slots, rows, place, place + height);
      else
        gather_quaternions(slots, rows, place, place + height);
    }
  }
}

static double *first_of_slot(const representation *rep, double *slots, size_t index, size_t rows) {
  return slots + index / rep->parts * rows * rep->parts + index % rep->parts;
}

block_matrix block_matrix_of(work *w, const representation *rep, grid g) {
  const block_matrix m = block_matrix_new(w, rep, g.rows, g.columns);
  const size_t count = rep->count, parts = rep->parts, row = rep->size * parts;
  double *slots = NEW(w, double, count *g.rows);
  for (size_t column = 0; column < g.columns; column++) {
    for (size_t i = 0; i < count; i++) {
      const double *from = g.coefs + column * g.rows * count + (rep->source[i] >> 1),
                   sign = rep->source[i] & 1 ? -1 : 1;
      double *to = first_of_slot(rep, slots, i, g.rows);
      for (size_t r = 0; r < g.rows; r++)
        to[r * parts] = sign * from[r * count];
    }
    simd()->hadamard(slots, count / row, row * g.rows);
    exchange(rep, m, column, slots, true);
    work_poll(w);
  }
  return m;
}

void write_grid(work *w, const representation *rep, block_matrix m, grid g) {
  const size_t count = rep->count, parts = rep->parts, row = rep->size * parts;

  double *slots = NEW(w, double, count *g.rows);
  const double scale = (double)row / (double)count;
  for (size_t column = 0; column < g.columns; column++) {
    exchange(rep, m, column, slots, false);
    simd()->hadamard(slots, count / row, row * g.rows);
    for (size_t i = 0; i < count; i++) {
      const double *from = first_of_slot(rep, slots, i, g.rows),
                   factor = rep->source[i] & 1 ? -scale : scale;
      double *to = g.coefs + column * g.rows * count + (rep->source[i] >> 1);
      for (size_t r = 0; r < g.rows; r++)
        to[r * count] = factor * from[r * parts] + 0.0;
    }
    work_poll(w);
  }
}
