/* The columns and rows of each table-valued function. */
#include "equations/equations.h"
#include "tables.h"

static bool next_solution(work *w, cursor *c) {
  const call *made = &c->in.call;
  if (made->operation->in[made->count - 1].kind == KIND_WHOLE &&
      (double)c->row >= made->in[made->count - 1].number)
    return false;
  return solutions_next(w, made->out->solutions, &c->current, &c->isolated);
}

static void solution_column(work *w, cursor *c) {
  if (c->wanted_column)
    sqlite3_result_int(c->in.context, c->isolated);
  else
    result_multivector(w, c->in.context, c->current);
}

static bool next_entry(work *w, cursor *c) {
  (void)w;
  return c->row < c->in.call.out->array.rows * c->in.call.out->array.columns;
}

static void eigenvalue_column(work *w, cursor *c) {
  (void)w;
  sqlite3_result_double(c->in.context,
                        c->in.call.out->array.values[2 * c->row + (size_t)c->wanted_column] + 0.0);
}

static void step_column(work *w, cursor *c) {
  const ga_array coefs = c->in.call.out[0].array;
  if (c->wanted_column == 0)
    sqlite3_result_int64(c->in.context, (sqlite3_int64)c->row);
  else if (c->wanted_column == 1)
    result_number(w, c->in.context, coefs.values + (c->row << coefs.is_complex), coefs.is_complex);
  else
    result_multivector(w, c->in.context, c->in.call.out[1].list.items[c->row]);
}

static bool next_term(work *w, cursor *c) {
  if (!c->row) {
    c->terms = complex_walk_of(w, c->in.call.out->mv);
    c->before_rows = work_here(w);
  }
  return complex_walk_on(&c->terms);
}

static void term_column(work *w, cursor *c) {
  const blade b = c->terms.mask;
  if (c->wanted_column == 0) {
    buffer name = buffer_new(w);
    write_blade(&name, c->in.call.algebra, b);
    result_text(c->in.context, buffer_slice(&name));
  } else if (c->wanted_column == 1) {
    sqlite3_result_int(c->in.context, (int)blade_grade(b));
  } else {
    result_number(w, c->in.context, (double[]){c->terms.re, c->terms.im},
                  algebra_is_complex(c->in.call.algebra));
  }
}

static bool next_item(work *w, cursor *c) {
  (void)w;
  return c->row < c->in.call.out->list.count;
}

static void item_column(work *w, cursor *c) {
  result_multivector(w, c->in.context, c->in.call.out->list.items[c->row]);
}

static bool next_string(work *w, cursor *c) {
  (void)w;
  return c->row < c->in.call.out->strings.count;
}

static void exact_step_column(work *w, cursor *c) {
  (void)w;
  if (c->wanted_column)
    result_text(c->in.context,
                slice_of(c->in.call.out[c->wanted_column - 1].strings.items[c->row]));
  else
    sqlite3_result_int64(c->in.context, (sqlite3_int64)c->row);
}

static void string_column(work *w, cursor *c) {
  (void)w;
  result_text(c->in.context, slice_of(c->in.call.out[c->wanted_column].strings.items[c->row]));
}

static bool only_row(work *w, cursor *c) {
  (void)w;
  return !c->row;
}

static void factor_column(work *w, cursor *c) {
  result_multivector(w, c->in.context, c->in.call.out[c->wanted_column].mv);
}

static void projector_column(work *w, cursor *c) {
  if (c->wanted_column)
    sqlite3_result_double(
        c->in.context,
        c->in.call.out[1].array.values[2 * c->row + (size_t)c->wanted_column - 1] + 0.0);
  else
    item_column(w, c);
}

const table_kind table_kinds[] = {
    {"ga_roots", "root BLOB, isolated INTEGER", OP_roots, 2, next_solution, solution_column, 0},
    {"ga_quadratic", "root BLOB, isolated INTEGER", OP_quadratic, 2, next_solution, solution_column,
     0},
    {"ga_riccati", "root BLOB, isolated INTEGER", OP_riccati, 2, next_solution, solution_column, 0},
    {"ga_riccati_general", "root BLOB, isolated INTEGER", OP_riccati_general, 2, next_solution,
     solution_column, 0},
    {"ga_split", "part BLOB", OP_split, 1, next_item, item_column, 0},
    {"ga_family", "direction BLOB", OP_family, 1, next_item, item_column, 0},
    {"ga_parse_poses", "time, motor BLOB, line INTEGER", OP_parse_poses, 3, next_pose_row,
     pose_column, 1 << TIME_COLUMN | 1 << LINE_COLUMN},
    {"ga_exact_faddeev", "k INTEGER, c TEXT, m TEXT", OP_exact_faddeev, 3, next_string,
     exact_step_column, 0},
    {"ga_exact_roots", "root TEXT", OP_exact_roots, 1, next_string, string_column, 0},
    {"ga_exact_eig", "re TEXT, im TEXT", OP_exact_eig, 2, next_string, string_column, 0},
    {"ga_diagonalize", "t BLOB, d BLOB", OP_diagonalize, 2, only_row, factor_column, 0},
    {"ga_polar", "w BLOB, p BLOB", OP_polar, 2, only_row, factor_column, 0},
    {"ga_svd", "u BLOB, s BLOB, v BLOB", OP_svd, 3, only_row, factor_column, 0},
    {"ga_projectors", "projector BLOB, re REAL, im REAL", OP_projectors, 3, next_item,
     projector_column, 0},
    {"ga_eig", "re REAL, im REAL", OP_eig, 2, next_entry, eigenvalue_column, 0},
    {"ga_faddeev", "k INTEGER, c REAL, m BLOB", OP_faddeev, 3, next_entry, step_column, 0},
    {"ga_terms", "blade TEXT, grade INTEGER, coef REAL", OP_parse, 3, next_term, term_column, 0}};

const size_t table_kind_count = COUNT_OF(table_kinds);

bool is_table(const operation *op) {
  for (size_t i = 0; i < table_kind_count; i++)
    if (op == &operations[table_kinds[i].operation])
      return true;
  return false;
}
