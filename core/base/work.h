/* The context of one call: its memory, its error and its way out.
 *
 * Everything below a work_try allocates from the work and reports failure with work_fail, which
 * unwinds to that work_try. Nothing is freed by hand, so no failure can leak. */
#ifndef GA_WORK_H
#define GA_WORK_H

#include "base/limits.h"
#include "base/precision.h"
#include "base/system.h"
#include "multivector.h"

#include <setjmp.h>

#define GA_INLINE static inline __attribute__((always_inline))
/* What must hold whatever the input is. Only the builds with sanitizers check it, since the library
 * may never abort its host. */
#ifdef GA_SANITIZE
#define ASSERT(condition) ((condition) ? (void)0 : __builtin_trap())
#else
#define ASSERT(condition) ((void)sizeof(condition))
#endif
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

enum { WORK_INLINE_BYTES = 24 << 10, WORK_ALIGNMENT = 64 };

/* Under ASan every allocation is its own block, so that overruns are seen. */
#ifdef GA_SANITIZE
enum { INLINE_REQUEST_MOST = 0 };
#else
enum { INLINE_REQUEST_MOST = WORK_INLINE_BYTES / 4 };
#endif

typedef struct work_block work_block;

typedef enum blas_access { BLAS_UNKNOWN, BLAS_SHARED, BLAS_EXCLUSIVE } blas_access;

typedef struct work {
  ga_error error;
  jmp_buf *escape;
  work_block *newest;
  size_t serial;               /* of the newest block */
  size_t used;                 /* bytes of `storage` */
  unsigned span_limit;         /* independent blades in the largest matrix allowed */
  size_t text_limit;           /* bytes */
  bool (*interrupted)(void *); /* may be NULL */
  void *host;                  /* passed to `interrupted` */
  /* During a call in a complex algebra, the blade that stands for i; see algebra/complex.h. */
  uint64_t imaginary;
  blas_access blas;
  bool holds_blas; /* its lock, during a call */
  unsigned char storage[WORK_INLINE_BYTES];
} work;

typedef struct work_mark {
  size_t serial, used;
} work_mark;

void work_begin(work *w);
void work_end(work *w);

/* Runs `body`. On failure, releases what it allocated and returns the status. */
ga_status work_try(work *w, void (*body)(work *, void *), void *context);
_Noreturn void work_fail(work *w, ga_status status, const char *format, ...)
    __attribute__((format(PRINTF_STYLE, 3, 4)));
/* Fails again with the error that work_try caught, after `prefix` unless that is NULL. */
_Noreturn void work_rethrow(work *w, const char *prefix);
void work_poll(work *w);
void work_require_within(work *w, double asked, double limit, const char *what);

static inline size_t work_padding(const void *address) {
  return -(uintptr_t)address % WORK_ALIGNMENT;
}

/* For what does not fit the work's own storage. */
void *work_alloc_block(work *w, size_t count, size_t size);

/* Uninitialised, and aligned for vector loads. */
static inline void *work_alloc(work *w, size_t count, size_t size) {
  const size_t start = w->used + work_padding(w->storage + w->used);
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > INLINE_REQUEST_MOST ||
      start + bytes > WORK_INLINE_BYTES)
    return work_alloc_block(w, count, size);
  w->used = start + bytes;
  return w->storage + start;
}

void *work_zeros(work *w, size_t count, size_t size);
void *work_copy(work *w, const void *source, size_t count, size_t size);
#define NEW(w, type, count) ((type *)work_alloc(w, count, sizeof(type)))
#define ZEROS(w, type, count) ((type *)work_zeros(w, count, sizeof(type)))

/* Memory that can grow. Pass NULL to create it; it is released with the marks of that moment. */
void *work_resize(work *w, void *memory, size_t count, size_t size);
/* Zeroed memory that is passed to `cleanup` when it is released. */
void *work_guarded(work *w, size_t size, void (*cleanup)(void *));

static inline work_mark work_here(const work *w) {
  return (work_mark){w->serial, w->used};
}

void work_release(work *w, work_mark mark);
/* As work_release, but `survivor`, from work_resize, stays. */
void work_release_except(work *w, work_mark mark, void *survivor);

/* True for the statuses which say that a value does not exist. */
static inline bool status_is_absence(ga_status status) {
  return (status >= GA_SINGULAR && status <= GA_NOCONVERGENCE) || status == GA_NOTVERSOR;
}

/* True for the statuses which concern one multivector of a batch, and not the whole call. */
static inline bool status_is_per_column(ga_status status) {
  return status_is_absence(status) || status == GA_OVERFLOW || status == GA_NONFINITE;
}

#endif
