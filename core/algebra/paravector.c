#include "algebra/paravector.h"

#include <complex.h>
#include <math.h>

/* A smaller r, beside the length of v, or a smaller eigenvalue beside r, would lose digits. */
#define SHARE_LEAST 0x1p-5
/* Squares of sizes within this range neither overflow nor underflow. */
#define SIZE2_MOST 0x1p400

/* A square root j of -1 that commutes with v. */
typedef struct imaginary_unit {
  size_t count;
  term terms[UNIT_TERMS_MOST];
} imaginary_unit;

/* A blade that commutes with each basis vector in `used`, and squares to -1; 0 if there is none. */
static blade commuting_blade(ga_algebra algebra, blade used) {
  const blade all = blade_all(algebra.n);
  if (used == all) /* only an odd pseudoscalar commutes with every vector */
    return !algebra.null && algebra.n % 2 && blade_product_negative(algebra.negative, all, all)
               ? all
               : 0;
  const span solid = span_of_vectors(all & ~algebra.null), own = span_of_vectors(used),
             commutant = span_commutant(&solid, &own);
  return span_negative_square(algebra, &commutant);
}

static double component(const paravector *a, blade e) {
  return a->vector[__builtin_ctzll(e)];
}

/* Adds factor * (v contracted onto e f g), for three basis vectors in their order. */
static void add_contraction(imaginary_unit *j, const paravector *a, blade three, double factor) {
  for (blade rest = three; rest; rest &= rest - 1) {
    const blade e = blade_lowest(rest);
    const double coef = (blade_product_negative(a->algebra.negative, e, three) ? -factor : factor) *
                        component(a, e);
    size_t i = 0;
    while (i < j->count && j->terms[i].mask != (three ^ e))
      i++;
    j->terms[i] = (term){three ^ e, coef + (i < j->count ? j->terms[i].coef : 0)};
    j->count += i == j->count;
  }
}

/* A plane that is orthogonal to v: that of v within three directions. These are three basis vectors
 * of one sign, or else two negative ones and the positive part of v. */
static bool orthogonal_plane(imaginary_unit *j, const paravector *a) {
  const blade negative = a->algebra.negative,
              positive = blade_all(a->algebra.n) & ~negative & ~a->algebra.null;
  blade three = blade_grade(positive) >= 3 ? positive : negative;
  if (blade_grade(three) < 2)
    return false;
  while (blade_grade(three) > 3)
    three ^= blade_bit(63 - (unsigned)__builtin_clzll(three));
  if (blade_grade(three) == 3)
    add_contraction(j, a, three, 1);
  for (blade rest = blade_grade(three) == 2 ? positive : 0; rest; rest &= rest - 1) {
    const blade e = blade_lowest(rest);
    add_contraction(j, a, three | e,
                    blade_product_negative(0, e, three) ? -component(a, e) : component(a, e));
  }
  double largest = 0, square = 0;
  for (size_t i = 0; i < j->count; i++)
    largest = fabs(j->terms[i].coef) > largest ? fabs(j->terms[i].coef) : largest;
  if (largest == 0) { /* v has no part within them */
    *j = (imaginary_unit){1, {{three & (three - 1), 1}}};
    return true;
  }
  for (term *t = j->terms; t < j->terms + j->count; t++) {
    t->coef /= largest;
    square += blade_is_odd(t->mask & negative) ? -t->coef * t->coef : t->coef * t->coef;
  }
  for (size_t i = 0; i < j->count; i++)
    j->terms[i].coef /= sqrt(square);
  return true;
}

/* Adds unit * (alpha + beta v). A plane is orthogonal to v, so only their outer product is left. */
static void add_multiple(paravector_value *x, const paravector *a, term unit, bool is_plane,
                         double alpha, double beta) {
  const blade signs = blade_sign_mask(a->algebra.negative, unit.mask);
  x->terms[x->count++] = (term){unit.mask, unit.coef * alpha};
  for (unsigned k = 0; k < a->algebra.n; k++)
    if (!(is_plane && unit.mask >> k & 1))
      x->terms[x->count++] =
          (term){unit.mask ^ blade_bit(k),
                 (signs >> k & 1 ? -unit.coef : unit.coef) * beta * a->vector[k]};
}

/* One eigenvalue is negative. On its idempotent (1 - v/r)/2, j takes the place of i. Where no plane
 * is orthogonal to v, the matrix is real and 2 x 2, so that eigenvalue has no partner. */
static outcome with_negative_eigenvalue(paravector_function function, const paravector *a, double r,
                                        paravector_value *x) {
  blade used = 0;
  for (unsigned k = 0; k < a->algebra.n; k++)
    used |= a->vector[k] != 0 ? blade_bit(k) : 0;
  const blade mask = commuting_blade(a->algebra, used);
  imaginary_unit j = {mask != 0, {{mask, 1}}};
  if (!mask && !orthogonal_plane(&j, a))
    return NONE_EXISTS;
  const double s = a->scalar, up = sqrt(r + s), down = sqrt(r - s);
  const bool is_root = function == PARAVECTOR_ROOT;
  const double imaginary = is_root ? down / 2 : acos(0);
  add_multiple(x, a, (term){0, 1}, false, is_root ? up / 2 : log((r + s) * (r - s)) / 2,
               is_root  ? up / (2 * r)
               : s == 0 ? 0
                        : atanh(s / r) / r);
  for (size_t i = 0; i < j.count; i++)
    add_multiple(x, a, j.terms[i], !mask, imaginary, -imaginary / r);
  return FOUND;
}

outcome paravector_apply(paravector_function function, paravector a, ga_branch branch,
                         paravector_value *x) {
  double square = 0, length2 = 0, alpha, beta;
  for (unsigned k = 0; k < a.algebra.n; k++) {
    const double own = a.algebra.null >> k & 1 ? 0 : a.vector[k] * a.vector[k];
    square += a.algebra.negative >> k & 1 ? -own : own;
    length2 += own;
  }
  const double s = a.scalar, r = sqrt(fabs(square));
  if (!(length2 > 1 / SIZE2_MOST && length2 + s * s < SIZE2_MOST &&
        fabs(square) > SHARE_LEAST * SHARE_LEAST * length2) ||
      (square > 0 ? fabs(fabs(s) - r) < SHARE_LEAST * r || s < -r : s < 0 && r < SHARE_LEAST * -s))
    return DECLINED;
  x->count = 0;
  if (square > 0 && s < r)
    return branch == GA_PRINCIPAL ? NONE_EXISTS : with_negative_eigenvalue(function, &a, r, x);
  if (function == PARAVECTOR_ROOT) {
    const double modulus = square < 0 ? sqrt(s * s - square) : sqrt((s + r) * (s - r));
    alpha = sqrt((s < 0 ? square / (s - modulus) : s + modulus) / 2);
    beta = 0.5 / alpha;
  } else if (square < 0) {
    alpha = creal(clog(s + r * I));
    beta = atan2(r, s) / r;
  } else {
    alpha = log(s) + log1p(-(r / s) * (r / s)) / 2;
    beta = atanh(r / s) / r;
  }
  add_multiple(x, &a, (term){0, 1}, false, alpha, beta);
  return FOUND;
}

outcome mv_paravector_apply(work *w, paravector_function function, ga_mv a, ga_branch branch,
                            ga_mv *x) {
  if (w->imaginary) /* a negative eigenvalue then takes i, and no other blade */
    return DECLINED;
  double vector[LIMIT_VECTORS] = {0};
  for (size_t i = a.count; i--;) {
    if (a.coefs[i] == 0 || (a.blades ? !a.blades[i] : !i))
      continue;
    if (a.blades ? blade_grade(a.blades[i]) > 1 : i > a.algebra.n)
      return DECLINED;
    vector[a.blades ? (size_t)__builtin_ctzll(a.blades[i]) : i - 1] = a.coefs[i];
  }
  paravector_value value;
  const outcome found =
      paravector_apply(function, (paravector){a.algebra, mv_scalar(a), vector}, branch, &value);
  if (found == FOUND)
    *x = mv_collect(w, a.algebra, value.terms, value.count);
  return found;
}
