/* libFuzzer targets, chosen by FUZZ_TARGET. Whatever is accepted must survive a round trip. Text
 * targets take their algebra from the first byte. */
#include "multivector.h"

#include <stdlib.h>
#include <string.h>

static void require(bool holds) {
  if (!holds)
    abort();
}

static bool same(const ga_mv *a, const ga_mv *b) {
  return a->count == b->count &&
         !memcmp((void *)a->coefs, (void *)b->coefs, a->count * (a->blades ? 16 : 8));
}

static void round_trip(ga_mv a, const uint8_t *stored, size_t stored_size) {
  char *text;
  unsigned char *blob;
  size_t size;
  ga_mv again;
  require(!ga_text(&a, &text, NULL) && !ga_parse(text, a.algebra, &again, NULL) &&
          same(&a, &again));
  ga_mv_free(&again);
  require(!ga_to_blob(&a, &blob, &size, NULL) && !ga_from_blob(blob, size, &again, NULL) &&
          same(&a, &again));
  require(!stored || (size == stored_size && !memcmp(blob, stored, size)));
  ga_mv_free(&again);
  ga_free(blob);
  ga_free(text);
  ga_mv_free(&a);
}

static void exact_round_trip(const char *text, ga_algebra algebra) {
  char *first, *second;
  if (ga_exact_mul(text, "1", algebra, &first, NULL))
    return;
  const ga_status status = ga_exact_mul(first, "1", algebra, &second, NULL);
  require(status == GA_LIMIT || (!status && !strcmp(first, second)));
  ga_free(status ? NULL : second);
  ga_free(first);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char *const algebras[] = {"3,0",  "pga3", "-+++", "5,5",
                                         "12,0", "1,0",  "0,0",  "32,32"};
  ga_algebra algebra;
  ga_mv a;
  char *text = calloc(size + 2, 1);
  require(text != NULL);
  memcpy(text, data, size);
  if (!strcmp(FUZZ_TARGET, "blob")) {
    if (!ga_from_blob(data, size, &a, NULL))
      round_trip(a, data, size);
  } else if (!strcmp(FUZZ_TARGET, "algebra")) {
    if (!ga_algebra_parse(text, &algebra, NULL) && !ga_parse("1 + I", algebra, &a, NULL))
      round_trip(a, NULL, 0);
  } else {
    require(!ga_algebra_parse(algebras[text[0] & 7], &algebra, NULL));
    if (!strcmp(FUZZ_TARGET, "exact"))
      exact_round_trip(text + 1, algebra);
    else if (!ga_parse(text + 1, algebra, &a, NULL))
      round_trip(a, NULL, 0);
  }
  free(text);
  return 0;
}
