/* All that differs between Linux, macOS and Windows. */
#ifndef GA_SYSTEM_H
#define GA_SYSTEM_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

/* The usual stack of a main thread, which the BLAS expects. */
enum { THREAD_STACK_BYTES = 8 << 20 };

#if defined __MINGW32__ && !defined __clang__
#define PRINTF_STYLE gnu_printf
#else
#define PRINTF_STYLE printf
#endif

/* Runs as the library loads, and if that is linked in, before the host's own constructors. */
#define AT_LOAD __attribute__((constructor(101)))

#ifdef __MINGW32__ /* whose own macros seem to -Wconversion to narrow a double */
#include <math.h>

#undef isfinite
#undef isinf
#undef isnan
#undef isnormal
#undef signbit
#define isfinite __builtin_isfinite
#define isinf __builtin_isinf
#define isnan __builtin_isnan
#define isnormal __builtin_isnormal
#define signbit __builtin_signbit
#endif

/* Those that this process may run on. */
size_t system_processors(void);
/* With a large stack, and deaf to the host's signals. */
bool system_start_thread(pthread_t *thread, void *(*body)(void *), void *context);
/* Of the calling thread; 0 if that cannot be known. */
size_t system_stack_left(void);
bool system_limits_memory(void);
bool system_can_map(size_t bytes);
/* A function of the BLAS that is loaded, or NULL. */
void (*system_blas_function(const char *name))(void);
void system_at_fork(void (*before)(void), void (*after)(void));

#endif
