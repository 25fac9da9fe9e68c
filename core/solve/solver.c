// A run of the solver, from the texts to the verdict.
#include "solve/solver.h"

#include "solve/apart.h"
#include "solve/decisions.h"
#include "term/aterm.h"

enum { WORK_PER_FUEL = 32, PRINTED_CHARACTERS = 4000 };

static TermId read_inputs(Solver *solver) {
  Run *run = solver->run;
  TermList inputs = {0};
  solver->first_input = run->sources.files.count + 1;
  FOR_EACH (Input, input, &run->options.surroundings.inputs) {
    FileId file = run_add_file(run, input->name, input->bytes, input->length);
    TermId term = file ? aterm_read(run, &solver->terms, file) : 0;
    vec_push(&run->heap, &inputs, term);
  }
  TermId list = term_atom(&solver->terms, TERM_NIL, 0);
  while (inputs.count)
    list =
        term_new(&solver->terms, TERM_CONS, 0, 2, (TermId[]){inputs.items[--inputs.count], list});
  return list;
}

Solver *solver_new(Run *run) {
  Arena *arena = &run->arena;
  Solver *solver = arena_new(arena, Solver);
  *solver = (Solver){
      .run = run,
      .own = {1, 1, 1},
      .first_input = UINT32_MAX,
      .spec = {.run = run, .terms = &solver->terms},
      .agenda = {.arena = &run->heap, .order = DEPTH_FIRST, .shuffle = run->options.shuffle},
      .reading = {.terms = &solver->terms, .arena = &run->heap, .step = NEVER}};
  graph_sort_by_label(&run->graph);
  terms_init(&solver->terms, &run->graph);
  // Number 0 of everything is a blank.
  log_push(arena, &solver->constraints, (Constraint){0});
  log_push(arena, &solver->waits, (Wait){0});
  vec_push(arena, &solver->failures, (Failure){0});
  log_push(arena, &solver->sets, (PathSet){0});
  log_push(arena, &solver->paths, (PathLink){0});
  log_push(arena, &solver->nodes, (GraphNode){0});
  log_push(arena, &solver->edges, (GraphEdge){0});
  log_push(arena, &solver->steps, 0);
  return solver;
}

Solver *solver_open(Run *run) {
  Solver *solver = solver_new(run);
  spec_read(&solver->spec, 1);
  TermId inputs = read_inputs(solver);
  if (!run->diagnostics.count) solver_start(solver, inputs);
  return solver;
}

// The variables that `main` starts with are the nearest thing to a result.
static void print_solution(Solver *solver) {
  Run *run = solver->run;
  const Formula *body = solver->spec.main ? solver->spec.main->body : NULL;
  const TermId *frame = solver->constraints.count > 2 ? constraint_at(solver, 2)->frame : NULL;
  Buffer text = {.arena = &run->heap};
  for (uint32_t i = 0; frame && body && body->kind == IS_EXISTS && i < body->operands.count; i++) {
    const Variable *variable = operand(body, i)->variable;
    const Term *value = term_now(&solver->terms, frame[variable->slot]);
    if (value->kind == TERM_SET || (value->kind == TERM_VARIABLE && solver->is_language)) continue;
    buffer_format(&text, "%s = %s\n", names_text(&run->names, variable->name),
                  shown_term(solver, &run->heap, frame[variable->slot], NEVER, PRINTED_CHARACTERS));
  }
  buffer_put(&text, !solver->is_language ? "satisfied\n" : text.bytes.count ? "" : "ok\n");
  run_print(run, 0, 0, buffer_text(&text), text.bytes.count);
}

// A limit on steps is counted in one order, and the naive rule makes the order matter.
static bool solves_apart(const Solver *solver) {
  const Options *options = &solver->run->options;
  return solver->spec.has_units && run_crew(solver->run) && options->keeps_only_names &&
         !options->limits.steps && !solver->is_naive && !solver->trunk;
}

// The last step is recorded for us, in the call that is then under way.
static void conclude(Solver *solver) {
  Run *run = solver->run;
  if (solver->is_language) verdicts_conclude(solver);
  if (solver->is_language && run->options.recording) decisions_conclude(solver);
  failures_conclude(solver);
  if (!run->diagnostics.count && solver->unsolved) solver_report_stuck(solver);
  if (!solver->blamed && solver->gave_up) solver->blamed = solver->current;
  run->trace.frame = constraint_at(solver, constraint_at(solver, solver->blamed)->call)->step;
  if (!run->diagnostics.count && !solver->is_silent) print_solution(solver);
}

static uint64_t effort(const Solver *solver) {
  return (solver->work + solver->terms.work + solver->reading.work) / WORK_PER_FUEL;
}

// Sets, edges, waits, failures and verdicts refer to their constraints, and so do later
// constraints.
static bool is_spent(const Constraint *constraint) {
  FormulaKind kind = constraint->formula->kind;
  return constraint->ended != NEVER && !constraint->wait && !constraint->failure &&
         !constraint->has_verdict &&
         (kind == IS_CALL || kind == IS_MATCH || kind == IS_EQUAL || kind == IS_DATUM);
}

// With no recording, the newest constraints give up their places once they are solved. The solver
// goes depth first, so those are most of them. The first two stay for print_solution().
static void forget_spent(Solver *solver) {
  while (solver->constraints.count > solver->own.constraint + 2 &&
         is_spent(constraint_at(solver, solver->constraints.count - 1)))
    solver->constraints.count--;
}

bool solver_take_next(Solver *solver) {
  ConstraintId next = solver->gave_up ? 0 : agenda_next(&solver->agenda);
  if (!next) return false;
  solver->current = next;
  if (solves_apart(solver) && apart_takes(solver)) return true;
  solver_try(solver);
  if (!solver->run->options.recording) forget_spent(solver);
  return true;
}

bool solver_advance(Solver *solver, uint32_t fuel) {
  uint64_t end = effort(solver) + fuel;
  for (uint32_t tries = 0; effort(solver) + tries < end; tries++) {
    if (solver_take_next(solver)) continue;
    if (solver->gave_up ||
        !((solves_apart(solver) && apart_solve(solver)) || sets_show_unused(solver))) {
      conclude(solver);
      return false;
    }
  }
  return true;
}
