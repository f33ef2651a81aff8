#include "base/work.h"

#include "base/spare.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Stands just before the memory that it describes. */
struct work_block {
  work_block *older, *newer;
  void *allocation;
  void (*cleanup)(void *);
  size_t serial, size;
};

enum { BLOCK_OVERHEAD = sizeof(work_block) + WORK_ALIGNMENT };

_Static_assert(sizeof(work_block) <= WORK_ALIGNMENT, "work_guarded leaves this much room");

void work_begin(work *w) {
  w->error.status = GA_OK;
  w->error.message[0] = '\0';
  w->escape = NULL;
  w->newest = NULL;
  w->serial = w->used = 0;
  w->span_limit = LIMIT_SPAN;
  w->text_limit = LIMIT_TEXT;
  w->interrupted = NULL;
  w->host = NULL;
  w->imaginary = 0;
  w->blas = BLAS_UNKNOWN;
}

void work_end(work *w) {
  work_release(w, (work_mark){0, 0});
}

ga_status work_try(work *w, void (*body)(work *, void *), void *context) {
  jmp_buf escape;
  jmp_buf *const outer = w->escape;
  const work_mark mark = work_here(w);
  const uint64_t imaginary = w->imaginary;
  w->escape = &escape;
  if (setjmp(escape)) {
    w->imaginary = imaginary;
    w->escape = outer;
    work_release(w, mark);
    return w->error.status;
  }
  body(w, context);
  w->escape = outer;
  return GA_OK;
}

static void drop_cut_character(char *text) {
  const size_t length = strlen(text);
  size_t start = length;
  while (start > 0 && (text[start - 1] & 0xC0) == 0x80)
    start--;
  if (start == 0)
    return;
  const unsigned char lead = (unsigned char)text[start - 1];
  const size_t needed = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : lead >= 0xC0 ? 2 : 1;
  if (length - start + 1 < needed)
    text[start - 1] = '\0';
}

void work_fail(work *w, ga_status status, const char *format, ...) {
  char message[sizeof w->error.message]; /* an argument may be the previous message */
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  drop_cut_character(message);
  memcpy(w->error.message, message, strlen(message) + 1);
  w->error.status = status;
  longjmp(*w->escape, 1);
}

void work_rethrow(work *w, const char *prefix) {
  work_fail(w, w->error.status, "%s%s%s", prefix ? prefix : "", prefix ? ": " : "",
            w->error.message);
}

void work_poll(work *w) {
  if (w->interrupted && w->interrupted(w->host))
    work_fail(w, GA_INTERRUPTED, "interrupted");
}

void work_require_within(work *w, double asked, double limit, const char *what) {
  if (asked <= limit)
    return;
  if (asked < 1e21)
    work_fail(w, GA_LIMIT, "%s would be %.0f; the limit is %.0f", what, asked, limit);
  work_fail(w, GA_LIMIT, "%s would be %.0e; the limit is %.0f", what, asked, limit);
}

static size_t byte_count(work *w, size_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu items of %zu bytes", count, size);
  return bytes;
}

static work_block *new_block(work *w, size_t bytes) {
  unsigned char *allocation = spare_take(BLOCK_OVERHEAD + bytes);
  if (!allocation)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu bytes", bytes);
  work_block *block = (work_block *)(allocation + work_padding(allocation + sizeof(work_block)));
  *block = (work_block){.allocation = allocation, .size = bytes};
  return block;
}

/* A block inside the work's own storage has no allocation. */
static void free_block(const work_block *block) {
  if (block->allocation)
    spare_give(block->allocation, BLOCK_OVERHEAD + block->size);
}

static void link_block(work *w, work_block *block) {
  if (block->older)
    block->older->newer = block;
  *(block->newer ? &block->newer->older : &w->newest) = block;
}

static void unlink_block(work *w, const work_block *block) {
  if (block->older)
    block->older->newer = block->newer;
  *(block->newer ? &block->newer->older : &w->newest) = block->older;
}

static void *push_block(work *w, work_block *block) {
  block->older = w->newest;
  block->newer = NULL;
  block->serial = ++w->serial;
  link_block(w, block);
  return block + 1;
}

void *work_alloc_block(work *w, size_t count, size_t size) {
  return push_block(w, new_block(w, byte_count(w, count, size)));
}

void *work_zeros(work *w, size_t count, size_t size) {
  return memset(work_alloc(w, count, size), 0, count * size);
}

void *work_copy(work *w, const void *source, size_t count, size_t size) {
  void *copy = work_alloc(w, count, size);
  return count ? memcpy(copy, source, count * size) : copy;
}

void *work_resize(work *w, void *memory, size_t count, size_t size) {
  work_block *block = new_block(w, byte_count(w, count, size));
  if (!memory)
    return push_block(w, block);
  const work_block *old = (work_block *)memory - 1;
  memcpy(block + 1, memory, old->size < block->size ? old->size : block->size);
  block->older = old->older;
  block->newer = old->newer;
  block->serial = old->serial;
  link_block(w, block);
  free_block(old);
  return block + 1;
}

void *work_guarded(work *w, size_t size, void (*cleanup)(void *)) {
  const size_t start = w->used + work_padding(w->storage + w->used) + WORK_ALIGNMENT;
  work_block *block;
  if (size <= INLINE_REQUEST_MOST && start + size <= WORK_INLINE_BYTES) {
    block = (work_block *)(w->storage + start) - 1;
    *block = (work_block){0};
    w->used = start + size;
  } else {
    block = new_block(w, size);
  }
  block->cleanup = cleanup;
  return memset(push_block(w, block), 0, size);
}

void work_release(work *w, work_mark mark) {
  while (w->newest && w->newest->serial > mark.serial) {
    work_block *block = w->newest;
    w->newest = block->older;
    if (w->newest)
      w->newest->newer = NULL;
    if (block->cleanup)
      block->cleanup(block + 1);
    free_block(block);
  }
  w->used = mark.used;
}

void work_release_except(work *w, work_mark mark, void *survivor) {
  work_block *block = (work_block *)survivor - 1;
  unlink_block(w, block);
  work_release(w, mark);
  push_block(w, block);
}
