#include "matrix/blas.h"

#include "base/locks.h"

#include <stdarg.h>
#include <stdatomic.h>

enum {
  /* A threaded getrf was measured at 3.2 MiB. */
  BLAS_STACK_BYTES = 5 << 20,
  /* No BLAS shares out a smaller matrix. */
  BLAS_THREADED_SIZE = 32,
  /* OpenBLAS maps 128 MiB for each caller. */
  BLAS_BUFFER_BYTES = 136 << 20
};

typedef enum blas_state { UNTRIED, THREAD_SAFE, WITHOUT_LOCKS, WIDE_INTEGERS, NO_ROOM } blas_state;

static bool has_wide_integers(void) {
  int version[3][2] = {{-1, -1}, {-1, -1}, {-1, -1}};
  ilaver_(version[0], version[1], version[2]);
  return version[0][1] != -1;
}

/* OpenBLAS maps a buffer for each concurrent caller, and retries for ever if it cannot. So the
 * first is mapped here, right after a trial, and under a limit on memory no second is ever needed.
 */
static blas_state try_blas(void) {
  int (*const parallel)(void) = (int (*)(void))system_blas_function("openblas_get_parallel");
  if (has_wide_integers())
    return WIDE_INTEGERS;
  if (!parallel)
    return THREAD_SAFE;
  if (!system_can_map(BLAS_BUFFER_BYTES))
    return NO_ROOM;
  const int one = 1;
  dgetrf_(&one, &one, &(double){1}, &one, &(int){0}, &(int){0});
  return parallel() ? THREAD_SAFE : WITHOUT_LOCKS;
}

static blas_state usable_state(work *w) {
  static _Atomic blas_state known;
  blas_state state = atomic_load(&known);
  if (state == UNTRIED || state == NO_ROOM) {
    lock_take(BLAS_LOCK);
    state = atomic_load(&known);
    state = state == UNTRIED || state == NO_ROOM ? try_blas() : state;
    atomic_store(&known, state);
    lock_give(BLAS_LOCK);
  }
  if (state == WIDE_INTEGERS)
    work_fail(w, GA_OPTION,
              "the BLAS in this process has 64-bit integers; multivector needs one with 32");
  if (state == NO_ROOM)
    work_fail(w, GA_MEMORY, "out of memory: the BLAS needs %d bytes", BLAS_BUFFER_BYTES);
  return state;
}

/* The first caller takes the lock. Only a second one asks the system, which is slow, whether it
 * must wait. */
bool blas_enter(work *w, size_t size) {
  const blas_state state = usable_state(w);
  if (size >= BLAS_THREADED_SIZE && system_stack_left() < BLAS_STACK_BYTES)
    return false;
  w->holds_blas = w->blas != BLAS_SHARED && lock_try(BLAS_LOCK);
  if (!w->holds_blas && w->blas == BLAS_UNKNOWN)
    w->blas = state == WITHOUT_LOCKS || system_limits_memory() ? BLAS_EXCLUSIVE : BLAS_SHARED;
  if (!w->holds_blas && w->blas == BLAS_EXCLUSIVE) {
    lock_take(BLAS_LOCK);
    w->holds_blas = true;
  }
  return true;
}

void blas_leave(const work *w) {
  if (w->holds_blas)
    lock_give(BLAS_LOCK);
}

/* Every argument of a Fortran routine is one word, and on each supported system the caller removes
 * them. So all routines can be called as the longest one. */
enum { WORDS_MOST = 18 };
typedef struct deferred_call {
  void (*routine)(void);
  void *words[WORDS_MOST];
} deferred_call;

static void *make_call(void *context) {
  typedef void *word;
  typedef void longest_routine(word, word, word, word, word, word, word, word, word, word, word,
                               word, word, word, word, word, word, word);
  const deferred_call *c = context;
  const word *a = c->words;
  ((longest_routine *)c->routine)(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10],
                                  a[11], a[12], a[13], a[14], a[15], a[16], a[17]);
  return NULL;
}

void blas_call_on_thread(work *w, void (*routine)(void), ...) {
  deferred_call c = {routine, {0}};
  va_list arguments;
  va_start(arguments, routine);
  for (size_t i = 0; i < WORDS_MOST && (i == 0 || c.words[i - 1]); i++)
    c.words[i] = va_arg(arguments, void *);
  va_end(arguments);
  pthread_t thread;
  blas_enter(w, 0);
  const bool started = system_start_thread(&thread, make_call, &c);
  if (started)
    pthread_join(thread, NULL);
  blas_leave(w);
  if (!started)
    work_fail(w, GA_MEMORY, "out of memory: LAPACK needs a stack of %d bytes", THREAD_STACK_BYTES);
}
