#include "base/spare.h"

#include "base/thresholds.h"

#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* Oldest first. A thread that finds the lock taken does without. */
static struct {
  void *memory;
  size_t bytes;
} blocks[SPARE_BLOCKS];
static size_t count, total_bytes;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static bool enter(size_t bytes) {
  return bytes >= SPARE_BLOCK_LEAST && bytes <= SPARE_BLOCK_MOST && !pthread_mutex_trylock(&lock);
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
    pthread_mutex_unlock(&lock);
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
  pthread_mutex_unlock(&lock);
}

__attribute__((destructor)) void spare_clear(void) {
  if (pthread_mutex_trylock(&lock))
    return;
  while (count)
    free(remove_block(0));
  pthread_mutex_unlock(&lock);
}
