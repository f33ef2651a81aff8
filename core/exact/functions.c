/* ga_exact_eig and ga_exact_exp. */
#include "exact/spectrum.h"

#include <string.h>

ga_strings exact_eigenvalues(work *w, slice text, ga_algebra algebra, ga_strings *imaginary) {
  const element *a = read_without_symbols(w, text, algebra, "exact eigenvalues");
  ring *r = a->ring;
  const unsigned exponent = exact_degree_exponent(a, GA_DEGREE_DEFAULT);
  const size_t degree = degree_within_limit(w, exponent);
  char *(*texts)[2] = work_alloc(w, degree, sizeof *texts);
  ranked *order = NEW(w, ranked, degree);
  size_t count = 0;
  for (const component *c = exact_spectrum_of(element_body(a)).components; c; c = c->next) {
    for (size_t k = 0; k < c->eigenvalues.count; k++) {
      const zero z = c->eigenvalues.items[k];
      const size_t repeats = (size_t)occurrences(eigenprojector(c, z), exponent);
      const cplx value = complex_double(r, z.value);
      char *re = short_number_text(r, radical_part(r, z.value, IMAGINARY_UNIT, 0));
      for (int sign = 1; sign >= (c->is_doubled ? -1 : 1); sign -= 2) {
        char *im = short_number_text(
            r, poly_scaled(r, radical_part(r, z.value, IMAGINARY_UNIT, 1), sign, 1));
        for (size_t i = 0; i < repeats && count < degree; i++, count++) {
          texts[count][0] = re;
          texts[count][1] = im;
          order[count] = (ranked){sign > 0 ? value : conj(value), count};
        }
      }
    }
  }
  ASSERT(count == degree);
  sort_eigenvalues(order, count);
  const ga_strings real = {count, NEW(w, char *, count)};
  *imaginary = (ga_strings){count, NEW(w, char *, count)};
  for (size_t i = 0; i < count; i++) {
    real.items[i] = texts[order[i].index][0];
    imaginary->items[i] = texts[order[i].index][1];
  }
  return real;
}

/* exp(re) * (cos(im) * by[0] + sin(im) * by[1]), where im is not negative. */
typedef struct wave {
  const poly *re, *im;
  const element *by[2];
  struct wave *next;
} wave;

static wave *wave_at(ring *r, wave **list, const poly *re, const poly *im) {
  while (*list &&
         !(fmpq_mpoly_equal((*list)->re, re, r->ctx) && fmpq_mpoly_equal((*list)->im, im, r->ctx)))
    list = &(*list)->next;
  if (!*list)
    *list = work_copy(r->work, &(wave){re, im, {element_new(r), element_new(r)}, NULL}, 1,
                      sizeof(wave));
  return *list;
}

static void add_wave(wave **list, const component *c, zero z) {
  ring *r = c->a->ring;
  const element *power = eigenprojector(c, z), *series = power;
  for (size_t k = 1; k < z.multiplicity; k++) {
    power = element_over(shifted_times(c, z, power), poly_new(r, (long)k));
    series = element_add(series, 1, power);
  }
  const poly *im = radical_part(r, z.value, IMAGINARY_UNIT, 1);
  const int sign = number_sign(r, im);
  wave *x =
      wave_at(r, list, radical_part(r, z.value, IMAGINARY_UNIT, 0), poly_scaled(r, im, sign, 1));
  x->by[0] = add_real_share(x->by[0], c, series);
  x->by[1] = add_real_share(
      x->by[1], c,
      element_times(series, poly_scaled(r, r->radicals[IMAGINARY_UNIT].variable, sign, 1)));
}

/* Adds name(argument) times the text to a sum. An argument of 0 stands for the factor 1. */
static void add_product(ring *r, buffer *sum, const char *name, const poly *argument,
                        const char *text) {
  const bool has_call = !poly_is_zero(r, argument), is_bare = is_one_term(text) || !has_call;
  const bool negative = is_bare && *text == '-';
  if (!strcmp(text, "0"))
    return;
  buffer_add(sum, sum->length ? (negative ? " - " : " + ") : negative ? "-" : "");
  text += negative;
  if (has_call)
    buffer_format(sum, "%s(%s)", name, short_number_text(r, argument));
  if (has_call && is_bare && *text == '1' && (!text[1] || text[1] == '/'))
    buffer_add(sum, text + 1);
  else
    buffer_format(sum, !has_call ? "%s" : is_bare ? "*%s" : "*(%s)", text);
}

char *exact_exponential(work *w, slice text, ga_algebra algebra) {
  const exact_spectrum s =
      exact_spectrum_of(read_without_symbols(w, text, algebra, "an exact exponential"));
  wave *waves = NULL;
  for (const component *c = s.components; c; c = c->next)
    for (size_t k = 0; k < c->eigenvalues.count; k++)
      add_wave(&waves, c, c->eigenvalues.items[k]);
  buffer sum = buffer_new(w);
  for (const wave *x = waves; x; x = x->next) {
    buffer turn = buffer_new(w);
    add_product(s.ring, &turn, "cos", x->im, short_text(x->by[0]));
    add_product(s.ring, &turn, "sin", x->im, short_text(x->by[1]));
    add_product(s.ring, &sum, "exp", x->re, turn.text);
  }
  return sum.text;
}
