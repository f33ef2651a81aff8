/* Doubles are rational, so a metric has an exact rank. Modulo a prime the rank is never larger, and
 * is smaller only if the prime divides every largest minor. FLINT is optional, so it cannot serve.
 */
#include "extended/frame.h"

#include <math.h>
#include <string.h>

/* Of x times the power of two that makes every double whole. */
static uint64_t residue(double x, uint64_t prime) {
  int exponent;
  uint64_t value = (uint64_t)ldexp(frexp(fabs(x), &exponent), DBL_MANT_DIG) % prime, power = 2;
  for (int left = exponent + DBL_MANT_DIG - DBL_MIN_EXP; left && value;
       left /= 2, power = power * power % prime)
    value = left % 2 ? value * power % prime : value;
  return x < 0 ? (prime - value) % prime : value;
}

static unsigned rank_modulo(const double *entries, unsigned n, uint64_t prime) {
  uint64_t rows[LIMIT_METRIC_VECTORS][LIMIT_METRIC_VECTORS];
  unsigned rank = 0;
  for (unsigned i = 0; i < n; i++) {
    for (unsigned j = 0; j < n; j++)
      rows[rank][j] = residue(entries[i * n + j], prime);
    uint64_t *row = rows[rank], any = 0;
    for (unsigned k = 0; k < rank; k++) {
      unsigned pivot = 0;
      while (!rows[k][pivot])
        pivot++;
      const uint64_t factor = prime - row[pivot];
      for (unsigned j = 0; j < n; j++)
        row[j] = (row[j] * rows[k][pivot] + factor * rows[k][j]) % prime;
    }
    for (unsigned j = 0; j < n; j++)
      any |= row[j];
    rank += any != 0;
  }
  return rank;
}

unsigned metric_rank(const double *entries, unsigned n) {
  /* Far from powers of two and of ten, which entries are often near. */
  static const uint64_t primes[] = {1610612741, 1372879457, 1873456229, 1234567891};
  unsigned most = 0;
  for (size_t i = 0; i < COUNT_OF(primes) && most < n; i++) {
    const unsigned rank = rank_modulo(entries, n, primes[i]);
    most = rank > most ? rank : most;
  }
  return most;
}
