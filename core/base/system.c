/* Each system hides some of these functions from strict POSIX. */
#undef _POSIX_C_SOURCE
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier)

#include "base/system.h"

#include <stdint.h>
#include <string.h>

static bool create_thread(pthread_t *thread, void *(*body)(void *), void *context) {
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes))
    return false;
  const bool started = !pthread_attr_setstacksize(&attributes, THREAD_STACK_BYTES) &&
                       !pthread_create(thread, &attributes, body, context);
  pthread_attr_destroy(&attributes);
  return started;
}

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

size_t system_processors(void) {
  return (size_t)pthread_num_processors_np();
}

bool system_start_thread(pthread_t *thread, void *(*body)(void *), void *context) {
  return create_thread(thread, body, context);
}

size_t system_stack_left(void) {
  MEMORY_BASIC_INFORMATION stack = {0};
  return VirtualQuery(&stack, &stack, sizeof stack)
             ? (uintptr_t)&stack - (uintptr_t)stack.AllocationBase
             : 0;
}

bool system_limits_memory(void) {
  return false;
}

bool system_can_map(size_t bytes) {
  void *memory = VirtualAlloc(NULL, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
  return memory && VirtualFree(memory, 0, MEM_RELEASE);
}

void (*system_blas_function(const char *name))(void) {
  static const char *const libraries[] = {"libopenblas.dll", "openblas.dll", "libblas.dll"};
  FARPROC found = NULL;
  for (size_t i = 0; !found && i < sizeof libraries / sizeof *libraries; i++)
    if (GetModuleHandleA(libraries[i]))
      found = GetProcAddress(GetModuleHandleA(libraries[i]), name);
  return (void (*)(void))found;
}

void system_at_fork(void (*before)(void), void (*after)(void)) {
  (void)before, (void)after;
}

#else

#include <dlfcn.h>
#include <sched.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

size_t system_processors(void) {
#ifdef __linux__
  cpu_set_t allowed;
  if (!sched_getaffinity(0, sizeof allowed, &allowed))
    return (size_t)CPU_COUNT(&allowed);
#endif
  const long count = sysconf(_SC_NPROCESSORS_ONLN);
  return count < 1 ? 1 : (size_t)count;
}

bool system_start_thread(pthread_t *thread, void *(*body)(void *), void *context) {
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  const bool started = create_thread(thread, body, context);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return started;
}

static void find_stack(void **lowest, size_t *size) {
#if defined __APPLE__
  *size = pthread_get_stacksize_np(pthread_self());
  *lowest = (char *)pthread_get_stackaddr_np(pthread_self()) - *size;
#elif defined __linux__
  pthread_attr_t attributes;
  if (pthread_getattr_np(pthread_self(), &attributes))
    return;
  pthread_attr_getstack(&attributes, lowest, size);
  pthread_attr_destroy(&attributes);
#else
  (void)lowest, (void)size;
#endif
}

size_t system_stack_left(void) {
  static _Thread_local void *lowest; /* kept, since on the first thread glibc reads a file for it */
  static _Thread_local size_t size;
  if (!size)
    find_stack(&lowest, &size);
  const uintptr_t left = (uintptr_t)__builtin_frame_address(0) - (uintptr_t)lowest;
  return left < size ? left : 0; /* a coroutine's stack lies elsewhere */
}

bool system_limits_memory(void) {
  struct rlimit limit;
  return (!getrlimit(RLIMIT_AS, &limit) && limit.rlim_cur != RLIM_INFINITY) ||
         (!getrlimit(RLIMIT_DATA, &limit) && limit.rlim_cur != RLIM_INFINITY);
}

bool system_can_map(size_t bytes) {
  void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return memory != MAP_FAILED && !munmap(memory, bytes); // NOLINT(performance-no-int-to-ptr)
}

void (*system_blas_function(const char *name))(void) {
  void *address = dlsym(RTLD_DEFAULT, name), (*function)(void);
  memcpy(&function, &address, sizeof function);
  return function;
}

void system_at_fork(void (*before)(void), void (*after)(void)) {
  pthread_atfork(before, after, after);
}

#endif
