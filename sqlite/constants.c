/* SQLite keeps what is attached to a constant argument, and drops it from any other. */
#include "extension.h"

#include <string.h>

static void *append(char **room, const void *items, size_t count) {
  void *copy = *room;
  if (!items || !count)
    return items ? copy : NULL;
  *room += count * sizeof(double);
  return memcpy(copy, items, count * sizeof(double));
}

/* Without memory, the argument is just read again. */
void remember_constant(const invocation *in, int index, kind k, value v) {
  const size_t words = k == KIND_MULTIVECTOR ? 2 * v.mv.count
                       : k == KIND_GRADES    ? v.array.rows * v.array.columns
                                             : 0;
  constant *kept =
      in->remembers
          ? sqlite3_malloc64(sizeof *kept + metric_bytes(in->call.algebra) + words * sizeof(double))
          : NULL;
  if (!kept)
    return;
  const ga_algebra algebra = algebra_moved(in->call.algebra, kept + 1);
  char *room = (char *)(kept + 1) + metric_bytes(algebra);
  if (k == KIND_MULTIVECTOR) {
    v.mv.algebra = algebra;
    v.mv.coefs = append(&room, v.mv.coefs, v.mv.count);
    v.mv.blades = append(&room, v.mv.blades, v.mv.count);
  } else if (k == KIND_GRADES) {
    v.array.values = append(&room, v.array.values, words);
  }
  *kept = (constant){algebra, v};
  sqlite3_set_auxdata(in->context, index, kept, sqlite3_free);
}
