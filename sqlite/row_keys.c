/* Tells the rows of a table-valued function apart, across its scans. */
#include "tables.h"

#include <string.h>

typedef struct content {
  int type;
  int64_t number; /* the bits of a number, or the length of the bytes */
  slice bytes;
} content;

static content content_of(sqlite3_value *v) {
  content x = {sqlite3_value_type(v), 0, {"", 0}};
  if (x.type == SQLITE_INTEGER) {
    x.number = sqlite3_value_int64(v);
  } else if (x.type == SQLITE_FLOAT) {
    memcpy(&x.number, &(double){sqlite3_value_double(v)}, sizeof x.number);
  } else if (x.type != SQLITE_NULL) {
    const void *bytes = x.type == SQLITE_TEXT ? sqlite3_value_text(v) : sqlite3_value_blob(v);
    x.number = sqlite3_value_bytes(v);
    x.bytes = bytes ? (slice){bytes, (size_t)x.number} : x.bytes;
  }
  return x;
}

bool has_same_arguments(const cursor *c, int count, sqlite3_value **values) {
  if (!count || count != c->in.count)
    return false;
  for (int i = 0; i < count; i++) {
    if (!c->arguments[i])
      return false;
    const content old = content_of(c->arguments[i]), new = content_of(values[i]);
    if (old.type != new.type || old.number != new.number || old.bytes.length != new.bytes.length ||
        memcmp(old.bytes.start, new.bytes.start, new.bytes.length) != 0)
      return false;
  }
  return true;
}

/* The mixing function of Steele, Lea and Flood, Fast splittable pseudorandom number generators. */
static uint64_t mixed(uint64_t z) {
  z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9u;
  z = (z ^ z >> 27) * 0x94D049BB133111EBu;
  return z ^ z >> 31;
}

static void absorb(uint64_t digest[2], uint64_t word) {
  digest[0] = mixed(digest[0] ^ word) + digest[1];
  digest[1] = mixed(digest[1] + digest[0] + 1);
}

/* An argument may be a whole file, so the key holds 128 bits that depend on all of it. */
static void make_digest(cursor *c) {
  c->digest[0] = c->digest[1] = 0;
  for (int i = 0; i < c->in.count; i++) {
    const content x = content_of(c->arguments[i]);
    absorb(c->digest, (uint64_t)x.type);
    absorb(c->digest, (uint64_t)x.number);
    for (size_t done = 0; done < x.bytes.length; done += sizeof(uint64_t)) {
      const size_t left = x.bytes.length - done;
      uint64_t word = 0;
      memcpy(&word, x.bytes.start + done, left < sizeof word ? left : sizeof word);
      absorb(c->digest, word);
    }
  }
  c->has_digest = true;
}

void result_row_key(cursor *c, sqlite3_context *context) {
  if (!c->has_digest)
    make_digest(c);
  const uint64_t key[3] = {c->digest[0], c->digest[1], c->row};
  sqlite3_result_blob(context, key, sizeof key, SQLITE_TRANSIENT);
}
