/* The bounded, thread-safe cache of representations. */
#include "matrix/representation.h"

#include "base/locks.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum {
  /* A linear search of this many is still quick. */
  CACHE_ENTRIES = 64,
  /* Enough for the largest representation, which takes 64 MiB, and others beside it. */
  CACHE_BYTES = 160 << 20
};

typedef struct entry {
  representation rep;
  atomic_size_t holders; /* the cache and each work that uses it */
  size_t bytes;
} entry;

static entry *entries[CACHE_ENTRIES]; /* the last used first */
static size_t entry_count, total_bytes;

static void let_go(void *holder) {
  entry *e = *(entry **)holder;
  if (e && atomic_fetch_sub(&e->holders, 1) == 1)
    free(e);
}

static void evict_oldest(void) {
  total_bytes -= entries[--entry_count]->bytes;
  let_go(&entries[entry_count]);
}

__attribute__((destructor)) static void empty_cache(void) {
  lock_take(CACHE_LOCK);
  while (entry_count)
    evict_oldest();
  lock_give(CACHE_LOCK);
}

static void put_first(entry *e, size_t from) {
  for (; from; from--)
    entries[from] = entries[from - 1];
  entries[0] = e;
  atomic_fetch_add(&e->holders, 1);
}

static entry *find(blade negative, blade imaginary, const span *s) {
  entry *found = NULL;
  lock_take(CACHE_LOCK);
  for (size_t i = 0; i < entry_count && !found; i++) {
    const representation *rep = &entries[i]->rep;
    if (rep->negative == negative && rep->imaginary == imaginary &&
        rep->subalgebra.rank == s->rank &&
        !memcmp(rep->subalgebra.basis, s->basis, s->rank * sizeof(blade))) {
      found = entries[i];
      put_first(found, i);
    }
  }
  lock_give(CACHE_LOCK);
  return found;
}

static void remember(entry *e) {
  if (e->bytes > CACHE_BYTES)
    return;
  lock_take(CACHE_LOCK);
  while (entry_count == CACHE_ENTRIES || total_bytes + e->bytes > CACHE_BYTES)
    evict_oldest();
  put_first(e, entry_count++);
  total_bytes += e->bytes;
  lock_give(CACHE_LOCK);
}

size_t representation_cache_bytes(void) {
  lock_take(CACHE_LOCK);
  const size_t bytes = total_bytes;
  lock_give(CACHE_LOCK);
  return bytes;
}

void span_require_within(work *w, const span *subalgebra) {
  if (subalgebra->rank > w->span_limit)
    work_fail(w, GA_LIMIT,
              "the work needs the matrix of a subalgebra of 2^%u blades; the limit is 2^%u, that "
              "of Cl(%u,%u)",
              subalgebra->rank, w->span_limit, w->span_limit / 2, w->span_limit / 2);
}

const representation *representation_get(work *w, ga_algebra algebra, const span *subalgebra) {
  span_require_within(w, subalgebra);
  blade used = 0,
        imaginary = w->imaginary && !span_reduce(subalgebra, w->imaginary) ? w->imaginary : 0;
  for (unsigned i = 0; i < subalgebra->rank; i++) {
    used |= subalgebra->basis[i];
    imaginary = blades_anticommute(imaginary, subalgebra->basis[i]) ? 0 : imaginary;
  }
  entry **holder = work_guarded(w, sizeof(entry *), let_go);
  *holder = find(algebra.negative & used, imaginary, subalgebra);
  if (*holder)
    return &(*holder)->rep;
  const size_t count = blade_bit(subalgebra->rank),
               listed = used == blade_all(subalgebra->rank) ? 0 : count;
  const size_t bytes = sizeof(entry) + listed * sizeof(blade) + count * sizeof(uint32_t);
  entry *e = malloc(bytes);
  if (!e)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu bytes", bytes);
  blade *arrays = (blade *)(e + 1);
  e->rep = (representation){.negative = algebra.negative & used,
                            .imaginary = imaginary,
                            .subalgebra = *subalgebra,
                            .count = count,
                            .blades = listed ? arrays : NULL,
                            .source = (uint32_t *)(arrays + listed)};
  e->bytes = bytes;
  atomic_init(&e->holders, 1);
  *holder = e;
  representation_build(w, &e->rep);
  remember(e);
  return &e->rep;
}

const representation *representation_of(work *w, ga_mv a) {
  const span s = span_of(a);
  return representation_get(w, a.algebra, &s);
}

const representation *representation_with_numbers(work *w, ga_mv a) {
  const span s = span_of_with_numbers(w, a);
  return representation_get(w, a.algebra, &s);
}
