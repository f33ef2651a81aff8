/* ga_exact_matrix. The matrix of a blade has small whole entries, which doubles hold exactly. */
#include "exact/ring.h"
#include "matrix/matrix_form.h"

#include <string.h>

/* Measured: the nanoseconds for each entry of a blade's matrix. */
enum { ENTRY_COST = 8 };

static ga_array matrix_of_blade(ring *r, blade b, ga_matrix_form form) {
  return matrix_form(r->work, mv_term(r->work, r->algebra, b, 1), form);
}

bool exact_matrix(work *w, slice text, ga_algebra algebra, ga_matrix_form form, ga_strings *parts) {
  fraction a;
  ring *r = exact_read(w, algebra, &text, 1, &a);
  const ga_array shape = matrix_of_blade(r, 0, form);
  const size_t count = shape.rows * shape.columns, width = 1 + shape.is_complex;
  ring_charge(r, ENTRY_COST * (double)(count * width) * (double)(a.top->count + 1),
              32 * (double)count);
  element **entries = ZEROS(w, element *, count * width);
  double *numbers = NEW(w, double, count *width);
  for (size_t t = 0; t < a.top->count; t++) {
    const work_mark mark = work_here(w);
    memcpy(numbers, matrix_of_blade(r, a.top->terms[t].mask, form).values,
           count * width * sizeof *numbers);
    work_release(w, mark);
    for (size_t i = 0; i < count * width; i++) {
      if (numbers[i] == 0)
        continue;
      entries[i] = entries[i] ? entries[i] : element_new(r);
      element_absorb(entries[i],
                     element_of(r, 0, poly_scaled(r, &a.top->terms[t].coef, (long)numbers[i], 1)));
    }
  }
  char *zero = text_format(w, "0");
  for (size_t part = 0; part < 2; part++) {
    parts[part] = (ga_strings){count, NEW(w, char *, count)};
    for (size_t i = 0; i < count; i++) {
      element *entry = part < width ? entries[i * width + part] : NULL;
      parts[part].items[i] =
          entry ? fraction_text((fraction){element_collect(entry), a.bottom}) : zero;
    }
  }
  return shape.is_complex;
}
