/* Metrics that are not diagonal. The judges compute in a diagonal algebra, so a question is
 * translated to the metric's basis and its reply back. The translation is the library's frame,
 * which is first shown to keep the product that is written here from the definition. */
#ifndef REFEREE_METRICS_H
#define REFEREE_METRICS_H

#include "catalogue.h"
#include "subject.h"

typedef enum metric_family {
  RANDOM_METRIC,
  NULL_BASIS,
  SINGULAR_METRIC,
  BADLY_SCALED,
  METRIC_FAMILIES
} metric_family;

typedef struct metric_in_use {
  bool exists;
  bool is_translated; /* otherwise the judges see the metric's own coefficients */
  double condition;   /* by which the translation can magnify a rounding error */
  metric_family family;
  double entries[VECTORS_MOST * VECTORS_MOST];
} metric_in_use;

extern metric_in_use metric_now;
extern const char *const metric_names[METRIC_FAMILIES];

/* Draws a metric, and uses its diagonal algebra. Returns the fault of its frame, or NULL. */
const char *use_metric(metric_family from, unsigned n, bool is_complex, bool is_translated);
/* NULL unless a metric is in use and translated. */
const translation *translation_in_use(void);

/* The metric's pseudoscalar over that of the algebra in use. */
real volume_in_frame(void);

/* The geometric product in the metric's own basis. */
wide metric_product(wide a, wide b);
/* The sum of the terms of grade `grade(r, s)` in the products of a's grade r and b's grade s. */
wide metric_graded_product(int (*grade)(int, int), wide a, wide b);

#endif
