/* The referee: tries every numerical row of the table on the catalogue, in every way in and on
 * every kernel, and judges each reply in arithmetic of its own. docs/promises.md states the rules.
 *
 *   referee.t                         the seeded part that the tests run
 *   referee.t --long                  more than a million judgements
 *   referee.t --rounds 9 --seed 4 sqrt log     chosen rows, on other inputs
 *   referee.t --metric --complex      only those kinds of algebra; --basic is the third */
#include "judge.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
  COLUMNS_MOST = 8,
  LONG_ROUNDS = 10,
  FAULTS_SHOWN = 6,
  REPLIES_MOST = KERNELS_MOST * (WAY_COUNT + 1)
};

typedef struct tally {
  size_t inputs, judgements, refusals, faults, ordinary, declined;
  double worst_ordinary; /* error, as a share of the value */
} tally;

typedef enum algebra_kind { BASIC, METRIC, COMPLEX, ALGEBRA_KINDS } algebra_kind;

typedef struct settings {
  unsigned kinds; /* a bit for each; 0 stands for all */
  unsigned rounds, seed;
  const char *kernels[KERNELS_MOST];
  size_t kernel_count;
} settings;

static const judge *judge_among(const judge *list, const char *name) {
  while (list->name && strcmp(list->name, name) != 0)
    list++;
  return list->name ? list : NULL;
}

static const judge *judge_named(const char *name) {
  static const judge *const lists[] = {everyday_judges,      inverse_judges,  function_judges,
                                       polynomial_judges,    equation_judges, geometry_judges,
                                       decomposition_judges, shape_judges};
  const judge *found = NULL;
  for (size_t i = 0; !found && i < sizeof lists / sizeof(const judge *); i++)
    found = judge_among(lists[i], name);
  return found;
}

static void print_metric(void) {
  printf("#   the %s metric, of condition %.1e:", metric_names[metric_now.family],
         metric_now.condition);
  for (unsigned i = 0; i < space.n * space.n; i++)
    printf("%s%.17g", !i ? " [" : i % space.n ? " " : "; ", metric_now.entries[i]);
  puts("]");
}

static void print_numbers(const double *values, size_t count, bool is_multivector) {
  for (size_t i = 0; i < count; i++) {
    const unsigned mask = is_multivector ? space.mask[i % space.blades] : 0;
    if (is_multivector && i && i % space.blades == 0)
      printf(" ;");
    if (is_multivector && values[i] == 0)
      continue;
    printf(" %+.17g%s%s", values[i], mask & space.imaginary ? "i" : "",
           mask & space.vectors ? "*e" : "");
    for (unsigned k = 0; k < space.n; k++)
      if (mask >> k & 1)
        printf("%u", k + 1 - (space.null & 1));
  }
  puts("");
}

static void print_fault(const ruling *r, const reply *given, const char *fault, const char *kernel,
                        int way) {
  static const char *const ways[] = {"alone", "sparse", "careful path", "batch"};
  const question *q = &r->trial->question;
  const row_traits row = row_at(q->row);
  printf("# %s in ", row.name);
  for (unsigned k = 0; k < space.n; k++)
    putchar(space.null >> k & 1 ? '0' : space.negative >> k & 1 ? '-' : '+');
  printf("%s (%s, %s, %s): %s; off by %.1e, where the input explains %.1e. %s\n",
         space.imaginary ? " complex" : "", families[r->trial->drawn[0]].name, kernel, ways[way],
         fault, r->error,
         r->truth.value.count ? rounded(over(largest_of(r->changes), largest_of(r->truth.value)))
                              : 0,
         given->error.message);
  if (metric_now.exists)
    print_metric();
  for (unsigned i = 0; i < q->count; i++) {
    printf("#   argument %u:", i + 1);
    print_numbers(q->in[i].values, q->in[i].count, row.is_multivector[i]);
  }
  printf("#   given:");
  print_numbers(given->values, given->count, row.gives_multivectors);
  const argument truth = argument_from(r->truth.value, 1);
  printf("#   right:");
  print_numbers(truth.values, truth.count, row.gives_multivectors && !r->judge->view);
  free(truth.values);
}

static bool are_same(const reply *a, const reply *b) {
  return a->error.status == b->error.status &&
         (a->error.status ||
          (a->count == b->count &&
           (!a->count ||
            !memcmp((const void *)a->values, (const void *)b->values, a->count * sizeof(double)))));
}

typedef struct hearing {
  reply replies[REPLIES_MOST]; /* for each kernel, each way in and then the batch */
  bool was_asked[REPLIES_MOST];
} hearing;

static void judge_replies(const judge *j, const trial *t, const hearing *h, const settings *s,
                          tally *sums) {
  numbers_forget();
  ruling r = ruling_begin(j, t);
  sums->inputs++;
  for (size_t i = 0; i < REPLIES_MOST; i++) {
    const reply *given = h->replies + i;
    const int way = (int)(i % (WAY_COUNT + 1));
    if (!h->was_asked[i])
      continue;
    size_t first = 0;
    while (!h->was_asked[first] || !are_same(h->replies + first, given))
      first++;
    const char *fault = first == i ? fault_of(&r, given) : NULL;
    if (!fault && way == WAY_COUNT && !are_same(given, given - WAY_COUNT))
      fault = "a batch and a single call differ";
    sums->judgements++;
    sums->refusals += given->error.status != GA_OK;
    /* The lanes have matrices for these algebras. */
    const bool has_lanes = space.n <= 5 && grade_of(space.null) <= !space.imaginary;
    if (t->is_ordinary && way == DENSE_CALL && has_lanes && r.truth.state == UNIQUE) {
      sums->ordinary++;
      sums->declined += given->was_declined;
    }
    if (t->is_ordinary && r.error > sums->worst_ordinary && isfinite(r.error))
      sums->worst_ordinary = r.error;
    if (fault) {
      if (sums->faults++ < FAULTS_SHOWN * s->rounds)
        print_fault(&r, given, fault, s->kernels[i / (WAY_COUNT + 1)], way);
      return;
    }
  }
}

/* Asks every question in every way. */
static void hear(const trial *trials, size_t count, const settings *s, hearing *hearings) {
  const row_traits row = row_at(trials->question.row);
  question questions[COLUMNS_MOST];
  reply batch[COLUMNS_MOST];
  for (size_t k = 0; k < s->kernel_count; k++) {
    const size_t first = k * (WAY_COUNT + 1);
    size_t width = 0;
    use_kernel(s->kernels[k]);
    for (size_t c = 0; c < count; c++) {
      questions[c] = trials[c].question;
      for (size_t way = 0; way < (row.has_kernel ? WAY_COUNT : CAREFUL_CALL); way++) {
        hearings[c].replies[first + way] = ask(questions + c, (way_in)way);
        hearings[c].was_asked[first + way] = true;
      }
      const reply *alone = hearings[c].replies + first;
      width = alone->error.status ? width : alone->count;
    }
    bool has_batch = row.has_batch && width;
    for (size_t c = 0; c < count; c++) { /* other errors end a whole batch */
      const reply *alone = hearings[c].replies + first;
      has_batch &= alone->error.status
                       ? alone->error.status <= GA_OVERFLOW || alone->error.status == GA_NOTVERSOR
                       : alone->count == width;
    }
    if (has_batch)
      ask_in_batch(questions, count, width, batch);
    for (size_t c = 0; has_batch && c < count; c++) {
      hearings[c].replies[first + WAY_COUNT] = batch[c];
      hearings[c].was_asked[first + WAY_COUNT] = true;
    }
  }
}

/* One batch in the algebra in use. Its columns share a family, or each has its own. */
static void try_batch(const judge *j, size_t row, family usual, const settings *s, tally *sums) {
  const size_t count = space.blades <= 16   ? COLUMNS_MOST
                       : space.blades == 32 ? 4
                       : space.blades == 64 ? 2
                                            : 1;
  const unsigned variant = random_below(1 << 20);
  trial trials[COLUMNS_MOST];
  hearing hearings[COLUMNS_MOST] = {0};
  for (trial *t = trials; t < trials + count; t++) {
    numbers_forget();
    *t = (trial){.question = {.row = row,
                              .algebra = space.signature,
                              .is_complex = space.imaginary,
                              .metric = metric_now.exists ? metric_now.entries : NULL,
                              .translation = translation_in_use()},
                 .variant = variant,
                 .usual = usual,
                 .honours_triangles = j->honours_triangles};
    if (j->draw)
      j->draw(t);
    while (t->question.count < row_at(row).required_arguments)
      add_any(t);
  }
  hear(trials, count, s, hearings);
  for (size_t c = 0; c < count; c++) {
    judge_replies(j, trials + c, hearings + c, s, sums);
    trial_free(trials + c);
    for (size_t i = 0; i < REPLIES_MOST; i++)
      free(hearings[c].replies[i].values);
  }
}

static ga_algebra algebra_of(unsigned p, unsigned q, unsigned r) {
  return (ga_algebra){p + q + r, (1u << r) - 1, ((1u << q) - 1) << (p + r)};
}

/* A third have null vectors, and a quarter have their vectors in any order. */
static ga_algebra random_algebra(unsigned n) {
  const unsigned r = random_below(3) ? 0 : 1 + (n > 1 && !random_below(3)),
                 q = random_below(n - r + 1);
  const ga_algebra plain = algebra_of(n - r - q, q, r);
  const unsigned turn = random_below(4) ? 0 : random_below(n), all = (1u << n) - 1;
  return (ga_algebra){n, (plain.null << turn | plain.null >> (n - turn)) & all,
                      (plain.negative << turn | plain.negative >> (n - turn)) & all};
}

static void try_algebra(const judge *j, size_t row, unsigned step, const settings *s, tally *sums) {
  if ((j->vectors_most && space.blades > (size_t)1 << j->vectors_most) ||
      (j->serves && !j->serves()))
    return;
  try_batch(j, row, FAMILY_COUNT, s, sums);
  if (space.blades <= 64)
    try_batch(j, row,
              step % 4 == 1   ? NEAR_SCALAR_DENSE
              : step % 4 == 3 ? ROTOR
                              : (family)random_below(FAMILY_COUNT),
              s, sums);
}

/* By the row's name, so that a new row leaves the inputs of the others as they are. */
static void seed_step(const settings *s, size_t row, algebra_kind kind, unsigned step) {
  uint16_t hash = 0;
  for (const char *letter = row_at(row).name; *letter; letter++)
    hash = (uint16_t)(31 * hash + *letter);
  seed_catalogue((uint64_t)s->seed << 40 | (uint64_t)hash << 24 | (uint64_t)kind << 20 | step);
  metric_now.exists = false;
}

static void try_basic(const judge *j, size_t row, const settings *s, tally *sums) {
  /* p, q and r of the algebras that every round tries, and n of those that it draws */
  static const unsigned fixed[][3] = {{2, 0, 0}, {3, 0, 0}, {2, 0, 1}, {3, 0, 1},
                                      {3, 1, 0}, {1, 3, 0}, {4, 1, 0}},
                        drawn[] = {1, 2, 3, 4, 4, 5, 5, 6, 7, 8};
  enum { FIXED = sizeof fixed / sizeof *fixed, DRAWN = sizeof drawn / sizeof *drawn };
  for (unsigned step = 0; step < s->rounds * (FIXED + DRAWN); step++) {
    const unsigned place = step % (FIXED + DRAWN);
    seed_step(s, row, BASIC, step);
    use_algebra(place < FIXED ? algebra_of(fixed[place][0], fixed[place][1], fixed[place][2])
                              : random_algebra(drawn[place - FIXED]),
                false);
    try_algebra(j, row, step, s, sums);
  }
}

static void try_complex(const judge *j, size_t row, const settings *s, tally *sums) {
  static const unsigned drawn[] = {2, 3, 4, 1, 5, 3, 2, 4, 6, 3};
  enum { STEPS = 5, DRAWN = sizeof drawn / sizeof *drawn };
  for (unsigned step = 0; step < s->rounds * STEPS; step++) {
    const unsigned n = drawn[step % DRAWN];
    seed_step(s, row, COMPLEX, step);
    use_algebra(step % DRAWN == 2 ? algebra_of(1, 3, 0) : random_algebra(n), true);
    try_algebra(j, row, step, s, sums);
  }
}

/* Each round has every family of metrics, and one more with complex coefficients. */
static void try_metrics(const judge *j, size_t row, const settings *s, tally *sums) {
  static const unsigned drawn[] = {3, 4, 3, 2, 2, 5, 2, 6, 4, 3, 1, 5, 7, 4, 3, 8, 2};
  enum { STEPS = METRIC_FAMILIES + 1, DRAWN = sizeof drawn / sizeof *drawn };
  const judge *by_definition = judge_among(metric_judges, j->name);
  for (unsigned step = 0; step < s->rounds * STEPS * (by_definition ? 2 : 1); step++) {
    const judge *own = step >= s->rounds * STEPS ? by_definition : j;
    const unsigned n = drawn[step % DRAWN];
    const bool is_complex =
        step % STEPS == METRIC_FAMILIES && n <= 5 && !row_at(row).refuses_complex;
    const metric_family from =
        (metric_family)((step % STEPS < METRIC_FAMILIES ? step % STEPS : step / STEPS) %
                        METRIC_FAMILIES);
    seed_step(s, row, METRIC, step);
    const char *fault = use_metric(from, n, is_complex, own == j && !j->needs_no_metric);
    if (fault) {
      printf("# %s\n", fault);
      print_metric();
      sums->faults++;
    } else if (own == j || from != BADLY_SCALED) { /* no one size suits all blades there */
      try_algebra(own, row, step, s, sums);
    }
  }
}

static bool is_chosen(const char *name, char **chosen) {
  for (char **word = chosen; *word; word++)
    if (!strcmp(*word, name))
      return true;
  return !*chosen;
}

static char **read_options(char **words, settings *s) {
  for (; *words && !strncmp(*words, "--", 2); words++) {
    if (!strcmp(*words, "--long")) {
      s->rounds = LONG_ROUNDS;
    } else if (!strcmp(*words, "--basic") || !strcmp(*words, "--metric") ||
               !strcmp(*words, "--complex")) {
      s->kinds |= 1u << ((*words)[2] == 'b' ? BASIC : (*words)[2] == 'm' ? METRIC : COMPLEX);
    } else if (!strcmp(*words, "--kernels")) {
      for (size_t k = 0; k < s->kernel_count; k++)
        puts(s->kernels[k]);
      exit(0);
    } else if (words[1] && (!strcmp(*words, "--rounds") || !strcmp(*words, "--seed"))) {
      *(strcmp(*words, "--seed") ? &s->rounds : &s->seed) = (unsigned)strtoul(words[1], NULL, 10);
      words++;
    } else {
      puts("Bail out! Usage: referee.t [--kernels] [--long] [--basic] [--metric] [--complex] "
           "[--rounds N] [--seed N] [ROW...]");
      exit(2);
    }
  }
  return words;
}

/* Prints one line of TAP, and returns whether it passed. */
static bool try_row(size_t row, algebra_kind kind, const settings *s, int number, tally *all) {
  static const char *const suffixes[ALGEBRA_KINDS] = {"", " in a metric", " over C"};
  const row_traits traits = row_at(row);
  const judge *j = judge_named(traits.name);
  tally sums = {0};
  if (j)
    (kind == BASIC ? try_basic : kind == METRIC ? try_metrics : try_complex)(j, row, s, &sums);
  /* A kernel that declined ordinary input would be slow in silence. */
  const bool passed =
      sums.judgements > sums.refusals && !sums.faults && 4 * sums.declined <= sums.ordinary;
  printf("%sok %d - %s%s: %s%zu faults in %zu judgements of %zu inputs; %zu refusals; ordinary "
         "input is off by %.1e",
         passed ? "" : "not ", number, traits.name, suffixes[kind], j ? "" : "it has no judge; ",
         sums.faults, sums.judgements, sums.inputs, sums.refusals, sums.worst_ordinary);
  if (traits.has_kernel && kind == BASIC)
    printf(", and %zu of %zu left the kernel", sums.declined, sums.ordinary);
  puts("");
  fflush(stdout);
  all->inputs += sums.inputs;
  all->judgements += sums.judgements;
  return passed;
}

int main(int count, char **words) {
  settings s = {.rounds = 1};
  s.kernel_count = usable_kernels(s.kernels);
  char **chosen = read_options(words + (count > 0), &s);
  tally all = {0};
  int tests = 0, failures = 0;
  for (size_t row = 0; row < row_count(); row++) {
    const row_traits traits = row_at(row);
    const bool has_meaning[ALGEBRA_KINDS] = {true, !traits.refuses_metric, !traits.refuses_complex};
    for (algebra_kind kind = 0; kind < ALGEBRA_KINDS; kind++)
      if (traits.is_numerical && is_chosen(traits.name, chosen) && has_meaning[kind] &&
          (!s.kinds || s.kinds >> kind & 1))
        failures += !try_row(row, kind, &s, ++tests, &all);
  }
  printf("# %zu judgements of %zu inputs, on %zu kernels\n1..%d\n", all.judgements, all.inputs,
         s.kernel_count, tests);
  mpfr_free_cache();
  return failures || !tests;
}
