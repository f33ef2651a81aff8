#include "algebra/signature.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void algebra_require_valid(work *w, ga_algebra a) {
  work_require_within(w, a.n, LIMIT_VECTORS, "the number of basis vectors");
  if (!algebra_is_valid(real_algebra(a)) && !algebra_metric(a))
    work_fail(w, GA_ALGEBRA, "the algebra's masks overlap or pass its %u vectors", a.n);
}

void algebra_require_same(work *w, ga_algebra a, ga_algebra b) {
  if (!algebra_equal(a, b))
    work_fail(w, GA_ALGEBRA, "mixed algebras: %s and %s", algebra_name_of(a).text,
              algebra_metric(a) && algebra_metric(b) && a.n == b.n && !metrics_equal(a, b)
                  ? "another such metric"
                  : algebra_name_of(b).text);
}

ga_algebra complex_algebra(work *w, ga_algebra a) {
  work_require_within(w, a.n, LIMIT_COMPLEX_VECTORS, "the basis vectors of a complex algebra");
  a.null |= COMPLEX_MARK;
  return a;
}

ga_algebra algebra_common(work *w, ga_algebra a, ga_algebra b) {
  if (!algebra_equal(real_algebra(a), real_algebra(b)))
    algebra_require_same(w, a, b);
  return algebra_is_complex(b) ? b : a;
}

ga_algebra algebra_in_place_of(work *w, ga_algebra own, ga_algebra wanted) {
  if (own.n != wanted.n)
    algebra_require_same(w, wanted, own);
  return algebra_is_complex(own) ? complex_algebra(w, wanted) : wanted;
}

void algebra_require_no_null(work *w, ga_algebra a) {
  if (a.null)
    work_fail(w, GA_ALGEBRA, "needs an algebra without null vectors (r = 0), not %s",
              algebra_name_of(a).text);
}

ga_algebra algebra_from_counts(work *w, double p, double q, double r) {
  if (!(p >= 0 && q >= 0 && r >= 0 && isfinite(p + q + r)) || p != floor(p) || q != floor(q) ||
      r != floor(r))
    work_fail(w, GA_ALGEBRA, "the algebra's p, q and r must be whole numbers, 0 or more");
  work_require_within(w, p + q + r, LIMIT_VECTORS, "the number of basis vectors");
  return algebra_plain((unsigned)p, (unsigned)q, (unsigned)r);
}

static const char *skip_spaces(const char *at) {
  return at + strspn(at, " ");
}

static bool read_squares(work *w, const char *at, ga_algebra *algebra) {
  if (at[strspn(at, "+-0 ")])
    return false;
  size_t count = 0;
  *algebra = (ga_algebra){0};
  for (; *at; at = skip_spaces(at + 1), count++) {
    if (count < LIMIT_VECTORS && *at != '+')
      *(*at == '0' ? &algebra->null : &algebra->negative) |= blade_bit((unsigned)count);
  }
  work_require_within(w, (double)count, LIMIT_VECTORS, "the number of basis vectors");
  algebra->n = (unsigned)count;
  return count > 0;
}

/* Cl(3,0,1), Cl_{3,0}, [3 0], 3,0 or 3. Zeros alone are squares, and authors differ on Cl(3). */
static bool read_counts(work *w, const char *at, ga_algebra *algebra) {
  const bool may_be_single = *at == '[' || (is_digit(*at) && *at != '0');
  if ((at[0] | 0x20) == 'c' && (at[1] | 0x20) == 'l')
    at = skip_spaces(at + 2 + (at[2] == '_'));
  const int closer = *at == '(' ? ')' : *at == '[' ? ']' : *at == '{' ? '}' : '\0';

  double counts[3] = {0};
  unsigned found = 0;
  at += closer != '\0';
  do {
    at = skip_spaces(at + (found && *at == ','));
    if (!is_digit(*at) || found == 3)
      return false;
    for (; is_digit(*at); at++)
      counts[found] = fmin(10 * counts[found] + (*at - '0'), 1e15);
    found++;
    at = skip_spaces(at);
  } while (*at != closer);
  if ((found < 2 && !may_be_single) || (closer && at[1]))
    return false;
  *algebra = algebra_from_counts(w, counts[0], counts[1], counts[2]);
  return true;
}

ga_algebra signature_read(work *w, const char *plain, slice text) {
  static const struct {
    const char *name;
    unsigned p, q, r;
  } named[] = {{"pga2", 2, 0, 1}, {"pga3", 3, 0, 1},    {"cga2", 3, 1, 0},      {"cga3", 4, 1, 0},
               {"sta", 1, 3, 0},  {"complex", 0, 1, 0}, {"quaternion", 0, 2, 0}};

  for (size_t i = 0; i < COUNT_OF(named); i++)
    if (slice_is(slice_of(plain), named[i].name))
      return algebra_plain(named[i].p, named[i].q, named[i].r);
  ga_algebra algebra;
  const bool only_zeros_apart = strchr(plain, ' ') && !plain[strspn(plain, "0 ")];
  if (only_zeros_apart)
    work_fail(w, GA_ALGEBRA, "the algebra '%s' could be counts or squares: write Cl(0,0) or 00",
              excerpt_of(text).text);
  if (!read_counts(w, plain, &algebra) && !read_squares(w, plain, &algebra))
    work_fail(w, GA_ALGEBRA,
              "unknown algebra '%s': write Cl(p,q), Cl(p,q,r), squares such as -+++, a metric such "
              "as [[2,1],[1,2]], or one of "
              "pga2, pga3, cga2, cga3, sta, complex, quaternion",
              excerpt_of(text).text);
  return algebra;
}

algebra_name algebra_name_of(ga_algebra given) {
  const ga_algebra a = real_algebra(given);
  algebra_name name = {{0}};
  const unsigned q = blade_grade(a.negative), r = blade_grade(a.null);
  if (algebra_metric(a)) {
    snprintf(name.text, sizeof name.text, "the %ux%u metric", a.n, a.n);
  } else if (!algebra_is_plain(a)) {
    for (unsigned i = 0; i < a.n; i++)
      name.text[i] = "+-0"[(a.negative >> i & 1) + 2 * (a.null >> i & 1)];
  } else if (r) {
    snprintf(name.text, sizeof name.text, "Cl(%u,%u,%u)", a.n - q - r, q, r);
  } else {
    snprintf(name.text, sizeof name.text, "Cl(%u,%u)", a.n - q, q);
  }
  if (algebra_is_complex(given))
    memcpy(name.text + strlen(name.text), " complex", sizeof " complex");
  return name;
}
