/* Runs one Octave call, and raises its error. */
#include "gateway.h"

#include <quit.h>
#include <stdio.h>
#include <string.h>

_Static_assert(sizeof(octave_f77_int_type) == sizeof(int),
               "this Octave's BLAS has 64-bit integers; multivector needs one with 32");

/* From Octave 9 on, the header hides this from C. */
extern sig_atomic_t octave_interrupt_state; // NOLINT(readability-redundant-declaration)

static bool is_interrupted(void *host) {
  (void)host;
  return *(volatile sig_atomic_t *)&octave_interrupt_state > 0;
}

/* The class's methods call __ga_fields__ ("row", ...), which returns the fields of an object. An
 * operator adds its own name, as in "mul mtimes". */
static void find_operation(work *w, invocation *in) {
  const char *name = mexFunctionName();
  if (in->given && !strcmp(name, "__ga_fields__")) {
    const slice given = text_of(w, *in->inputs++);
    char *names = memcpy(ZEROS(w, char, given.length + 1), given.start, given.length),
         *space = strchr(names, ' ');
    in->is_operator = space != NULL;
    in->method = space ? space + 1 : names;
    names[strcspn(names, " ")] = '\0';
    name = names;
    in->given--;
  }
  in->call.operation = operation_named(name);
  if (!in->call.operation)
    work_fail(w, GA_OPTION, "this file has been renamed; its name chooses the function");
}

static void run(work *w, void *context) {
  invocation *in = context;
  find_operation(w, in);
  const int most = (int)result_count(in->call.operation) + 1;
  if (in->wanted > most)
    work_fail(w, GA_TYPE, "at most %d outputs, %d asked for", most, in->wanted);
  read_arguments(w, in);
  if (in->object)
    warn_of_surprises(w, in);
  const kind k = in->call.operation->out->kind;
  (k == KIND_SOLUTIONS ? give_solutions : k == KIND_POSES ? give_poses : give_results)(w, in);
}

static void raise_error(const invocation *in, ga_status status, const char *message) {
  char place[24] = "";
  if (in->blamed)
    snprintf(place, sizeof place, "argument %u: ", in->blamed);
  if (in->method) /* this spares the user the name __ga_fields__ */
    mexCallMATLAB(0, NULL, 4,
                  (mxArray *[]){mxCreateString(ga_identifier(status)),
                                mxCreateString("multivector: %s%s"), mxCreateString(place),
                                mxCreateString(message)},
                  "error");
  mexErrMsgIdAndTxt(ga_identifier(status), "%s%s", place, message);
}

void ga_octave_call(int wanted, mxArray **outputs, int given, const mxArray **inputs) {
  invocation in = {.wanted = wanted, .given = given, .outputs = outputs, .inputs = inputs};
  in.batch.call = &in.call;
  in.batch.host = &in;
  /* Octave's own errors throw through these frames, and ga_funm's function may call us again. */
  work own __attribute__((cleanup(work_end))), *w = &own;
  work_begin(w);
  w->interrupted = is_interrupted;
  const ga_status status = work_try(w, run, &in);
  if (status == GA_INTERRUPTED) /* as Octave's own interrupt, which no try block can swallow */
    OCTAVE_QUIT;
  if (status)
    raise_error(&in, status, w->error.message);
}
