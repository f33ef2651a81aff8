#include "factors.h"

#include <string.h>

static ga_mv load(work *w, stored s) {
  return blob_read(w, (slice){s.blob, s.size});
}

static void save(work *w, stored *s, ga_mv a) {
  const slice bytes = blob_of(w, a);
  void *blob = sqlite3_realloc64(s->blob, bytes.length);
  if (!blob)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu bytes", bytes.length);
  *s = (stored){memcpy(blob, bytes.start, bytes.length), bytes.length};
}

static ga_mv multiply(work *w, ga_mv a, ga_mv b) {
  call c = {.operation = &operations[OP_mul],
            .algebra = algebra_common(w, a.algebra, b.algebra),
            .count = 2,
            .in = {{.mv = a}, {.mv = b}}};
  call_run(w, &c);
  return c.out->mv;
}

/* By halves, which keeps rounding errors low. */
static ga_mv multiply_rows(work *w, const stored *rows, size_t count) {
  if (count == 1)
    return load(w, *rows);
  const work_mark mark = work_here(w);
  const ga_mv first = multiply_rows(w, rows, count / 2);
  const ga_mv result = multiply(w, first, multiply_rows(w, rows + count / 2, count - count / 2));
  /* A metric lives in the memory that would be released, so the result goes through its blob. */
  if (count > 4 && algebra_metric(result.algebra)) {
    const slice blob = blob_of(w, result);
    void *kept = memcpy(work_resize(w, NULL, blob.length, 1), blob.start, blob.length);
    work_release_except(w, mark, kept);
    return load(w, (stored){kept, blob.length});
  }
  return count > 4 ? mv_keep(w, mark, result) : result;
}

static void make_room(work *w, factors *q) {
  if (q->head > q->capacity / 2) {
    memmove(q->rows, q->rows + q->head, (q->end - q->head) * sizeof *q->rows);
    q->split -= q->head;
    q->covered -= q->head;
    q->end -= q->head;
    q->head = 0;
    return;
  }
  stored *rows = sqlite3_realloc64(q->rows, (2 * q->capacity + 16) * sizeof *rows);
  if (!rows)
    work_fail(w, GA_MEMORY, "out of memory: asked for %zu rows", 2 * q->capacity);
  q->rows = rows;
  q->capacity = 2 * q->capacity + 16;
}

void factors_append(work *w, factors *q, ga_mv a) {
  if (q->end == q->capacity)
    make_room(w, q);
  q->rows[q->end] = (stored){0};
  save(w, &q->rows[q->end], a);
  q->end++;
}

void factors_drop_first(work *w, factors *q) {
  if (q->head == q->split) {
    for (size_t i = q->end - 1; i > q->head + 1; i--) {
      const work_mark mark = work_here(w);
      save(w, &q->rows[i - 1], multiply(w, load(w, q->rows[i - 1]), load(w, q->rows[i])));
      work_release(w, mark);
    }
    q->split = q->covered = q->end;
  }
  sqlite3_free(q->rows[q->head++].blob);
}

ga_mv factors_product(work *w, factors *q) {
  if (q->covered < q->end) {
    const ga_mv fresh = multiply_rows(w, q->rows + q->covered, q->end - q->covered);
    save(w, &q->back, q->covered > q->split ? multiply(w, load(w, q->back), fresh) : fresh);
    q->covered = q->end;
  }
  const ga_mv x = load(w, q->head < q->split ? q->rows[q->head] : q->back);
  return q->head < q->split && q->split < q->end ? multiply(w, x, load(w, q->back)) : x;
}

void factors_free(factors *q) {
  for (size_t i = q->head; i < q->end; i++)
    sqlite3_free(q->rows[i].blob);
  sqlite3_free(q->rows);
  sqlite3_free(q->back.blob);
}
