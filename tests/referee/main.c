/* The referee: tries every numerical row of the table on the catalogue, in every way in and on
 * every kernel, and judges each reply in arithmetic of its own. docs/promises.md states the rules.
 *
 *   referee.t                         the seeded part that the tests run
 *   referee.t --long                  more than a million judgements
 *   referee.t --rounds 9 --seed 4 sqrt log     chosen rows, on other inputs */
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

typedef struct settings {
  unsigned rounds, seed;
  const char *kernels[KERNELS_MOST];
  size_t kernel_count;
} settings;

static const judge *judge_named(const char *name) {
  static const judge *const lists[] = {everyday_judges,      inverse_judges,  function_judges,
                                       polynomial_judges,    equation_judges, geometry_judges,
                                       decomposition_judges, shape_judges};
  for (size_t i = 0; i < sizeof lists / sizeof(const judge *); i++)
    for (const judge *j = lists[i]; j->name; j++)
      if (!strcmp(j->name, name))
        return j;
  return NULL;
}

static void print_numbers(const double *values, size_t count, bool is_multivector) {
  for (size_t i = 0; i < count; i++) {
    const unsigned mask = is_multivector ? space.mask[i % space.blades] : 0;
    if (is_multivector && i && !mask)
      printf(" ;");
    if (is_multivector && values[i] == 0)
      continue;
    printf(" %+.17g%s", values[i], mask ? "*e" : "");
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
  printf(" (%s, %s, %s): %s; off by %.1e, where the input explains %.1e. %s\n",
         families[r->trial->drawn[0]].name, kernel, ways[way], fault, r->error,
         r->truth.value.count ? rounded(over(largest_of(r->changes), largest_of(r->truth.value)))
                              : 0,
         given->error.message);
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
    const bool has_lanes = space.n <= 5 && grade_of(space.null) <= 1;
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
  const size_t count = space.n <= 4 ? COLUMNS_MOST : space.n == 5 ? 4 : space.n == 6 ? 2 : 1;
  const unsigned variant = random_below(1 << 20);
  trial trials[COLUMNS_MOST];
  hearing hearings[COLUMNS_MOST] = {0};
  for (trial *t = trials; t < trials + count; t++) {
    numbers_forget();
    *t = (trial){.question = {.row = row, .algebra = space.signature},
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

static void try_row(const judge *j, size_t row, const settings *s, tally *sums) {
  /* p, q and r of the algebras that every round tries, and n of those that it draws */
  static const unsigned fixed[][3] = {{2, 0, 0}, {3, 0, 0}, {2, 0, 1}, {3, 0, 1},
                                      {3, 1, 0}, {1, 3, 0}, {4, 1, 0}},
                        drawn[] = {1, 2, 3, 4, 4, 5, 5, 6, 7, 8};
  enum { FIXED = sizeof fixed / sizeof *fixed, DRAWN = sizeof drawn / sizeof *drawn };
  for (unsigned step = 0; step < s->rounds * (FIXED + DRAWN); step++) {
    const unsigned place = step % (FIXED + DRAWN);
    seed_catalogue((uint64_t)s->seed << 40 | (uint64_t)row << 24 | step);
    use_algebra(place < FIXED ? algebra_of(fixed[place][0], fixed[place][1], fixed[place][2])
                              : random_algebra(drawn[place - FIXED]));
    if ((j->vectors_most && space.n > j->vectors_most) || (j->serves && !j->serves()))
      continue;
    try_batch(j, row, FAMILY_COUNT, s, sums);
    if (space.n <= 6)
      try_batch(j, row,
                step % 4 == 1   ? NEAR_SCALAR_DENSE
                : step % 4 == 3 ? ROTOR
                                : (family)random_below(FAMILY_COUNT),
                s, sums);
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
    } else if (!strcmp(*words, "--kernels")) {
      for (size_t k = 0; k < s->kernel_count; k++)
        puts(s->kernels[k]);
      exit(0);
    } else if (words[1] && (!strcmp(*words, "--rounds") || !strcmp(*words, "--seed"))) {
      *(strcmp(*words, "--seed") ? &s->rounds : &s->seed) = (unsigned)strtoul(words[1], NULL, 10);
      words++;
    } else {
      puts("Bail out! Usage: referee.t [--kernels] [--long] [--rounds N] [--seed N] [ROW...]");
      exit(2);
    }
  }
  return words;
}

int main(int count, char **words) {
  settings s = {.rounds = 1};
  s.kernel_count = usable_kernels(s.kernels);
  char **chosen = read_options(words + (count > 0), &s);
  tally all = {0};
  int tests = 0, failures = 0;

  for (size_t row = 0; row < row_count(); row++) {
    const row_traits traits = row_at(row);
    if (!traits.is_numerical || !is_chosen(traits.name, chosen))
      continue;
    const judge *j = judge_named(traits.name);
    tally sums = {0};
    if (j)
      try_row(j, row, &s, &sums);
    /* A kernel that declined ordinary input would be slow in silence. */
    const bool passed =
        sums.judgements > sums.refusals && !sums.faults && 4 * sums.declined <= sums.ordinary;
    failures += !passed;
    printf("%sok %d - %s: %s%zu faults in %zu judgements of %zu inputs; %zu refusals; ordinary "
           "input is off by %.1e",
           passed ? "" : "not ", ++tests, traits.name, j ? "" : "it has no judge; ", sums.faults,
           sums.judgements, sums.inputs, sums.refusals, sums.worst_ordinary);
    if (traits.has_kernel)
      printf(", and %zu of %zu left the kernel", sums.declined, sums.ordinary);
    puts("");
    fflush(stdout);
    all.inputs += sums.inputs;
    all.judgements += sums.judgements;
  }
  printf("# %zu judgements of %zu inputs, on %zu kernels\n1..%d\n", all.judgements, all.inputs,
         s.kernel_count, tests);
  mpfr_free_cache();
  return failures || !tests;
}
