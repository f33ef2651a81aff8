/* Chooses the instruction set. */
#include "simd/simd.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

extern const simd_set simd_portable, simd_avx2, simd_avx512;

/* The set of that name if this CPU can run it, and otherwise the best that it can. */
static const simd_set *choose(const char *wanted) {
  const simd_set *usable[3] = {&simd_portable};
  size_t count = 1;
#ifdef GA_HAS_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    usable[count++] = &simd_avx2;
#endif
#ifdef GA_HAS_AVX512
  if (__builtin_cpu_supports("fma") && __builtin_cpu_supports("avx512f") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl"))
    usable[count++] = &simd_avx512;
#endif

  for (size_t i = 0; wanted && i < count; i++)
    if (!strcmp(wanted, usable[i]->name))
      return usable[i];
  return usable[count - 1];
}

static _Atomic(const simd_set *) chosen;

/* Apart, so that the usual call saves no registers. */
static __attribute__((noinline)) const simd_set *choose_once(void) {
  const simd_set *set = choose(getenv("GA_KERNEL"));
  atomic_store(&chosen, set);
  return set;
}

const simd_set *simd(void) {
  const simd_set *set = atomic_load_explicit(&chosen, memory_order_relaxed);
  return set ? set : choose_once();
}

bool simd_switch(const char *name) {
  const simd_set *set = choose(name);
  atomic_store(&chosen, set);
  return !strcmp(set->name, name);
}
