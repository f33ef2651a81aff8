#include "base/spare.h"

#include "base/locks.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum {
  /* For a smaller block, malloc is as quick. */
  SPARE_BLOCK_LEAST = 16 << 10,
  /* The most workspace that is kept between calls. */
  SPARE_TOTAL_MOST = 16 << 20
};

/* Oldest first. A thread that finds the lock taken does without. */
static struct {
  void *memory;
  size_t bytes;
} blocks[SPARE_BLOCKS];
static size_t count, total_bytes;

static bool enter(size_t bytes) {
  return bytes >= SPARE_BLOCK_LEAST && bytes <= SPARE_BLOCK_MOST && lock_try(SPARE_LOCK);
}

static void *remove_block(size_t index) {
  void *memory = blocks[index].memory;
  total_bytes -= blocks[index].bytes;
  memmove(blocks + index, blocks + index + 1, (--count - index) * sizeof *blocks);
  return memory;
}

void *spare_take(size_t bytes) {
  void *memory = NULL;
  if (enter(bytes)) {
    for (size_t i = count; !memory && i--;)
      if (blocks[i].bytes == bytes)
        memory = remove_block(i);
    lock_give(SPARE_LOCK);
  }
  return memory ? memory : malloc(bytes);
}

void spare_give(void *memory, size_t bytes) {
  if (!enter(bytes)) {
    free(memory);
    return;
  }
  while (count == SPARE_BLOCKS || total_bytes + bytes > SPARE_TOTAL_MOST)
    free(remove_block(0));
  blocks[count].memory = memory;
  blocks[count++].bytes = bytes;
  total_bytes += bytes;
  lock_give(SPARE_LOCK);
}

__attribute__((destructor)) void spare_clear(void) {
  if (!lock_try(SPARE_LOCK))
    return;
  while (count)
    free(remove_block(0));
  lock_give(SPARE_LOCK);
}
