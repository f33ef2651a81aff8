/* ga_exact_roots: one root for each choice of signs on the distinct eigenvalues (Dargys and Acus,
 * Spectral square roots of the multivector). */
#include "exact/spectrum.h"

#include <math.h>
#include <string.h>

/* One eigenvalue of one component. */
typedef struct place {
  const component *component;
  zero eigenvalue;
  int half_plane;          /* 1 above the real axis or on its negative half, -1 below it, else 0 */
  const poly *shared;      /* places of one block with this equal have one sign */
  cplx approximation, gap; /* the gap is this less the last eigenvalue of the component */
  size_t bit;              /* of a choice; NO_BIT for the eigenvalue 0 */
  const element *share;    /* of the principal root, once it is needed */
} place;

#define NO_BIT SIZE_MAX
/* A root that fits a line of this length stays multiplied out. */
enum { PLAIN_LENGTH_MOST = 160 };

typedef struct signs {
  exact_spectrum spectrum;
  size_t place_count, bit_count;
  place *places;     /* in the order of the components */
  bool is_quadratic; /* in every component */
} signs;

static place place_of(const exact_spectrum *s, const component *c, zero z) {
  ring *r = s->ring;
  const poly *re = radical_part(r, z.value, IMAGINARY_UNIT, 0);
  const int side = number_sign(r, radical_part(r, z.value, IMAGINARY_UNIT, 1));
  place p = {c,
             z,
             side ? side : number_sign(r, re) < 0,
             z.value,
             complex_double(r, z.value),
             complex_double(
                 r, poly_sum(r, z.value, -1, c->eigenvalues.items[c->eigenvalues.count - 1].value)),
             NO_BIT,
             NULL};
  if (p.approximation == 0 && !poly_is_zero(r, z.value))
    fail_overflow(r->work);
  if (side > 0 && !s->has_complex_matrix)
    p.shared = poly_sum(r, poly_scaled(r, re, 2, 1), -1, z.value);
  return p;
}

/* A root is isolated if no two of its eigenvalues cancel. So 0 may occur only once in a block, and
 * a negative eigenvalue needs complex matrices. */
static bool allows_isolated_roots(const signs *s) {
  ring *r = s->spectrum.ring;
  const unsigned n = r->algebra.n,
                 type = (n + 6 * blade_grade(r->algebra.negative)) % 8; /* p - q */
  double kernels[2] = {0};
  for (const place *p = s->places; p < s->places + s->place_count; p++) {
    const component *c = p->component;
    if (poly_is_zero(r, p->eigenvalue.value)) {
      if (r->algebra.null || p->eigenvalue.multiplicity > 1)
        return false;
      kernels[c->block] += occurrences(eigenprojector(c, p->eigenvalue), (n + 1) / 2) *
                           (c->is_doubled && !s->spectrum.has_complex_matrix ? 2 : 1);
    } else if (p->half_plane && !s->spectrum.has_complex_matrix &&
               !(radicals_in(r, p->eigenvalue.value) & radical_bit(IMAGINARY_UNIT))) {
      return false;
    }
  }
  const bool is_quaternionic = type >= 4 && type <= 6;
  return fmax(kernels[0], kernels[1]) <= 1 + is_quaternionic;
}

/* Block by block, in the order of the eigenvalues. */
static void number_signs(signs *s) {
  ring *r = s->spectrum.ring;
  ranked *order = NEW(r->work, ranked, s->place_count);
  for (size_t block = 0; block < 2; block++) {
    size_t count = 0;
    for (size_t i = 0; i < s->place_count; i++)
      if (s->places[i].component->block == block && !poly_is_zero(r, s->places[i].shared))
        order[count++] = (ranked){complex_double(r, s->places[i].shared), i};
    sort_eigenvalues(order, count);
    for (size_t i = 0; i < count; i++) {
      place *own = s->places + order[i].index;
      size_t j = 0;
      while (!fmpq_mpoly_equal(s->places[order[j].index].shared, own->shared, r->ctx))
        j++;
      own->bit = j < i ? s->places[order[j].index].bit : s->bit_count++;
    }
  }
}

static signs signs_of(const element *a) {
  signs s = {.spectrum = exact_spectrum_of(a), .is_quadratic = true};
  size_t count = 0;
  for (const component *c = s.spectrum.components; c; c = c->next)
    count += c->eigenvalues.count;
  s.places = NEW(a->ring->work, place, count);
  for (const component *c = s.spectrum.components; c; c = c->next) {
    s.is_quadratic &= polynomial_degree(a->ring, c->polynomial) <= 2;
    for (size_t k = 0; k < c->eigenvalues.count; k++)
      s.places[s.place_count++] = place_of(&s.spectrum, c, c->eigenvalues.items[k]);
  }
  return s;
}

static int sign_at(const place *p, size_t choice) {
  return p->bit != NO_BIT && choice >> p->bit & 1 ? -1 : 1;
}

/* The binomial series about the eigenvalue ends, since the rest is nilpotent there. */
static const element *principal_share(const place *p) {
  ring *r = p->component->a->ring;
  const zero z = p->eigenvalue;
  const element *power = element_times(eigenprojector(p->component, z), complex_root(r, z.value)),
                *sum = power;
  for (long k = 1; (size_t)k < z.multiplicity; k++) {
    power = element_over(shifted_times(p->component, z, power),
                         poly_scaled(r, z.value, 2 * k, 3 - 2 * k));
    sum = element_add(sum, 1, power);
  }
  return add_real_share(element_new(r), p->component, sum);
}

/* A root, and unless they are NULL, the same as a quotient. */
typedef struct root {
  const element *x, *top, *divisor;
} root;

static root by_projectors(const signs *s, size_t choice) {
  const element *x = element_new(s->spectrum.ring);
  for (place *p = s->places; p < s->places + s->place_count; p++) {
    p->share = p->share ? p->share : principal_share(p);
    x = element_add(x, sign_at(p, choice), p->share);
  }
  return (root){x, NULL, NULL};
}

/* The product and the sum of the roots chosen for two eigenvalues, which may be the same. They come
 * from the polynomial alone, so they need fewer radicals than the eigenvalues do. */
static void combine_roots(const place *first, const place *second, size_t choice,
                          const poly **product, const poly **sum) {
  ring *r = first->component->a->ring;
  const poly *f = first->component->polynomial, *constant = polynomial_coef(r, f, 0);
  const bool is_linear = polynomial_degree(r, f) == 1;
  const poly *det = is_linear ? poly_times(r, constant, constant) : constant;
  const poly *trace =
      is_linear ? poly_scaled(r, constant, -2, 1) : poly_scaled(r, polynomial_coef(r, f, 1), -1, 1);
  const int signs_of_roots[2] = {sign_at(first, choice), sign_at(second, choice)};
  /* The principal roots multiply to the principal root of det, unless the angles add up past pi. */
  const int side = number_sign(r, radical_part(r, det, IMAGINARY_UNIT, 1));
  const int det_half_plane =
      side ? side : number_sign(r, radical_part(r, det, IMAGINARY_UNIT, 0)) < 0;
  const bool wraps = first->half_plane == second->half_plane && det_half_plane != first->half_plane;
  *product = poly_scaled(r, complex_root(r, det),
                         signs_of_roots[0] * signs_of_roots[1] * (wraps ? -1 : 1), 1);
  *sum = complex_root(r, poly_sum(r, trace, 1, poly_scaled(r, *product, 2, 1)));
  /* A sum of principal roots is a principal root too, but a difference may be its opposite. */
  const cplx difference = first->gap / (csqrt(first->approximation) + csqrt(second->approximation));
  const bool is_opposite = signs_of_roots[0] != signs_of_roots[1] &&
                           creal(complex_double(r, *sum) * conj(difference)) < 0;
  *sum = poly_is_zero(r, *sum)
             ? poly_new(r, 1) /* any divisor gives the root 0 */
             : poly_scaled(r, *sum, is_opposite ? -signs_of_roots[0] : signs_of_roots[0], 1);
}

/* Where X^2 - t X + s = 0, X is (A + s) / t. Each root starts a tower of its own. */
static root by_formula(const signs *s, size_t choice) {
  ring *r = s->spectrum.ring;
  const element *addend = element_new(r), *divisor = addend, *reciprocal = addend;
  r->radical_count = s->spectrum.given_radicals;
  for (const place *p = s->places; p < s->places + s->place_count;
       p += p->component->eigenvalues.count) {
    const component *c = p->component;
    const poly *product, *sum;
    combine_roots(p, p + c->eigenvalues.count - 1, choice, &product, &sum);
    addend = add_real_share(addend, c, element_times(c->unit, product));
    divisor = add_real_share(divisor, c, element_times(c->unit, sum));
    reciprocal = add_real_share(reciprocal, c, element_over(c->unit, sum));
  }
  addend = element_add(s->spectrum.a, 1, addend);
  return (root){element_mul(addend, reciprocal), addend, divisor};
}

static char *text_of_root(root x) {
  char *plain = short_text(x.x);
  if (!x.divisor || strlen(plain) < PLAIN_LENGTH_MOST)
    return plain;
  const char *top = short_text(x.top), *bottom = short_text(x.divisor);
  char *quotient = text_format(
      x.x->ring->work, element_is_scalar(x.divisor) ? "(%s)/(%s)" : "(%s)*inv(%s)", top, bottom);
  return strlen(quotient) < strlen(plain) ? quotient : plain;
}

static char *opposite_text(const element *x, const char *text) {
  if (!is_one_term(text))
    return short_text(element_times(x, poly_new(x->ring, -1)));
  return text_format(x->ring->work, "%s%s", *text == '-' ? "" : "-", text + (*text == '-'));
}

ga_strings exact_roots(work *w, slice text, ga_algebra algebra) {
  signs s = signs_of(read_without_symbols(w, text, algebra, "exact roots"));
  ring *r = s.spectrum.ring;
  if (!allows_isolated_roots(&s))
    return (ga_strings){0, NEW(w, char *, 1)};
  number_signs(&s);
  work_require_within(w, ldexp(1, (int)s.bit_count), LIMIT_ROOTS, "the number of roots");
  const size_t count = (size_t)1 << s.bit_count;
  const ga_strings texts = {count, NEW(w, char *, count)};
  for (size_t choice = 0; 2 * choice < count; choice++) {
    root x = (s.is_quadratic ? by_formula : by_projectors)(&s, choice);
    size_t own = choice;
    if (x.x->count && number_sign(r, &x.x->terms->coef) < 0) { /* so that a minus goes outside */
      const poly *minus = poly_new(r, -1);
      x = (root){element_times(x.x, minus), x.top,
                 x.divisor ? element_times(x.divisor, minus) : NULL};
      own = count - 1 - choice;
    }
    texts.items[own] = text_of_root(x);
    if (count > 1)
      texts.items[count - 1 - own] = opposite_text(x.x, texts.items[own]);
  }
  return texts;
}
