/* Reads multivector text and drives a stack machine, so that the floating-point and the exact
 * functions read exactly the same forms. */
#ifndef GA_PARSER_H
#define GA_PARSER_H

#include "codec/codec.h"

typedef enum operator_kind { ADD, NEGATE, MULTIPLY, WEDGE, DIVIDE } operator_kind;

/* No text needs a deeper stack. */
enum { MACHINE_DEPTH = 4 * LIMIT_NESTING + 8 };

#define REAL_ALGEBRA_HINT "coefficients are real unless the algebra's name ends in \"complex\""

typedef struct parser parser;

/* The calls that exact text may hold. All but the first act on multivectors. */
typedef enum call_kind {
  SCALAR_CALL,
  INVERSE_CALL,
  REVERSE_CALL,
  INVOLUTE_CALL,
  CONJUGATE_CALL,
  DUAL_CALL,
  GRADE_CALL
} call_kind;

typedef struct text_call {
  call_kind kind;
  char name[16]; /* as Octave spells it */
  slice text;    /* as it was written, with its argument */
  unsigned grade;
} text_call;

typedef struct machine {
  void (*push_number)(parser *, decimal);
  void (*push_blade)(parser *, blade, bool negative); /* the blade may hold GA_IMAGINARY */
  void (*push_symbol)(parser *, slice name);          /* NULL where symbols are not allowed */
  void (*apply)(parser *, operator_kind);
  void (*raise)(parser *, long exponent);
  void (*call)(parser *, const text_call *); /* on the top value; NULL as push_symbol is */
} machine;

struct parser {
  work *work;
  const machine *machine;
  void *state; /* the machine's */
  ga_algebra algebra;
  slice original;
  char *text; /* in the plain form */
  const char *at;
  const char *operation; /* where a machine's complaint points */
  const char *alias;     /* a blade written with v or E */
  bool has_e_or_symbol;
  unsigned depth, steps;
};

/* Leaves one value on the machine's stack. */
void parse(work *w, slice text, ga_algebra algebra, const machine *m, void *state);
_Noreturn void parse_fail(const parser *p, const char *where, ga_status status, const char *format,
                          ...) __attribute__((format(PRINTF_STYLE, 4, 5)));

/* Reads a sum, from the opening bracket at p->at to its closing one. */
void parse_bracket(parser *p);

/* calls.c: returns false, having pushed nothing, if no call starts at p->at. */
bool parse_call(parser *p);

/* blade_names.c */
bool starts_blade(const char *at);
/* Reads the blade at p->at. `number`, unless empty, stands right before it. */
blade parse_blade(parser *p, slice number, bool *negative);
/* The same, or 1 or I. Where there is none of these, p->at stays. */
blade parse_blade_name(parser *p, bool *negative);

/* named.c: elements with names of their own, such as i and einf */
bool is_imaginary_unit(const parser *p, slice word);
bool starts_named(const parser *p, const char *at);
/* Returns false, having pushed nothing, if there is none at p->at. */
bool parse_named(parser *p);

static inline slice word_at(const char *at) {
  size_t length = 0;
  while (is_letter(at[length]) || is_digit(at[length]) || at[length] == '_')
    length++;
  return (slice){at, length};
}

/* lists.c: returns false, having pushed nothing, if the text is to be read as a sum. */
bool parse_list(parser *p);
/* Pushes the item times the blade. */
void push_item(parser *p, const item *found, blade b, bool negative);

static inline void skip_spaces(parser *p) {
  while (*p->at == ' ')
    p->at++;
}

#endif
