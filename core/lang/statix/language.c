// Statix-core as a Language: the program is a specification, and its inputs are terms. All the work
// is in solve/, and docs/statix.md is the manual.
#include "lang/language.h"
#include "solve/narrator/narrator.h"

enum { SWITCH_QUERIES };
enum { QUERIES_GUARDED, QUERIES_NAIVE };

static const Switch switches[] = {
    [SWITCH_QUERIES] = {.id = "queries",
                        .values = {"guarded", "naive"},
                        .description = "Whether a query waits until no edge that it could follow "
                                       "is promised, or is answered at once, which is unsound."},
};

static void parse(Run *run) {
  Solver *solver = solver_open(run);
  solver->is_naive = run_switch(run, SWITCH_QUERIES) == QUERIES_NAIVE;
  solver->decider =
      run_decider(run, SWITCH_QUERIES, solver->is_naive ? QUERIES_GUARDED : QUERIES_NAIVE);
  run->program = solver;
}

// Reading a specification has checked all that does not depend on its inputs.
static void check(Run *run) {
  (void)run;
}

static bool advance(Run *run, uint32_t fuel) {
  return solver_advance(run->program, fuel);
}

static Span position(const Run *run) {
  const Solver *solver = run->program;
  return solver->current ? constraint_at(solver, solver->current)->formula->span : (Span){0};
}

// A specification chooses its own labels. These are the ones that the lessons use.
static const Label usual_labels[] = {{.name = "P", .meaning = "to the enclosing scope"},
                                     {.name = "D", .meaning = "to a declaration"},
                                     {.name = "I", .meaning = "into an imported scope"}};

const Language statix_language = {
    .id = "statix",
    .name = "Statix",
    .extension = "mstx",
    .group = "Make your own",
    .summary = "Write binding rules of your own, and watch them being solved.",
    .modules = true,
    .input_extension = "aterm",
    .syntax = SPEC_SYNTAX,
    .labels = usual_labels,
    .label_count = COUNT_OF(usual_labels),
    .policies = {switches, COUNT_OF(switches)},
    .declares_switches = true,
    .parse = parse,
    .check = check,
    .advance = advance,
    .position = position,
    .narrator = SOLVER_NARRATOR,
};
