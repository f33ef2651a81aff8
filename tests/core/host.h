/* What tables.c needs from a host. The C library and SQL each provide it. */
#ifndef TEST_HOST_H
#define TEST_HOST_H

#include "support.h"

/* ga_<function> on up to three texts, as text, or NULL with last_error set. Polynomials are JSON,
 * and solutions are lines that start with 1 where isolated and 0 otherwise. */
const char *host_call(const char *function, const char *option, const char *algebra,
                      char *const *inputs);

#endif
