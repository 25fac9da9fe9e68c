#include "solve/apart.h"

#include <stdlib.h>

#include "base/crew.h"
#include "solve/branch.h"

enum { LARGEST_ARGUMENTS = 1024 }; // Terms to go through, to see that a call's are ground.

// A unit that has put some calls aside.
typedef struct {
  ConstraintId unit;
  ConstraintIds calls;
  uint64_t size; // Of their text.
  bool is_solved;
  Resolved resolved;
  Results results;
} Batch;

// Calls that are solved at the same time.
typedef struct {
  VEC(Batch) batches;
  Map batch_of; // By unit, a place in `batches` plus one.
} Round;

typedef struct Apart {
  IdMap unit_of; // By call, that of its unit; or 0 if nothing that comes of it is to be put aside.
  Round with_results, ground;
  IdMap is_taken_back; // By call, until it is tried.
} Apart;

static bool push_variables(Solver *solver, const Template *template, const TermId *frame) {
  if (template->variable) {
    TermId id = frame[template->variable->slot];
    vec_push(&solver->run->heap, &solver->arguments, id);
    return term_now(&solver->terms, id)->kind != TERM_VARIABLE;
  }
  FOR_EACH (Template *, part, &template->arguments) {
    if (!push_variables(solver, *part, frame)) return false;
  }
  return true;
}

// A set of paths does not count as ground, since it is worked out only when it is used.
static bool has_ground_arguments(Solver *solver, const Constraint *call) {
  TermList *stack = &solver->arguments;
  bool is_ground = true;
  // A result mostly comes last, and is unbound.
  for (uint32_t i = call->formula->operands.count; is_ground && i-- > 0;)
    is_ground = push_variables(solver, operand(call->formula, i), call->frame);
  for (uint32_t seen = 0; is_ground && stack->count; seen++) {
    const Term *term = term_now(&solver->terms, stack->items[--stack->count]);
    is_ground = term->kind != TERM_VARIABLE && term->kind != TERM_SET && seen < LARGEST_ARGUMENTS;
    for (uint32_t i = 0; term->level != LEVEL_GROUND && i < term->arity; i++) {
      TermId argument = term_argument(&solver->terms, term, i);
      vec_push(&solver->run->heap, stack, argument);
    }
  }
  stack->count = 0;
  return is_ground;
}

static void put_aside(Solver *solver, Round *round, ConstraintId unit) {
  Arena *heap = &solver->run->heap;
  uint32_t *place = map_slot(heap, &round->batch_of, unit);
  if (!*place) {
    vec_push(heap, &round->batches, (Batch){unit});
    *place = round->batches.count;
  }
  Batch *batch = &round->batches.items[*place - 1];
  Span text = term_origin(&solver->terms, constraint_at(solver, solver->current)->subject);
  batch->size += text.to - text.from;
  vec_push(heap, &batch->calls, solver->current);
}

static bool takes_call(Solver *solver, const Constraint *call) {
  Arena *heap = &solver->run->heap;
  Apart *apart = solver->apart;
  bool begins_unit = call->formula->callee->is_unit;
  ConstraintId unit = begins_unit ? solver->current : id_map_get(&apart->unit_of, call->call);
  if (id_map_get(&apart->is_taken_back, solver->current))
    unit = *id_map_slot(heap, &apart->is_taken_back, solver->current) = 0;
  *id_map_slot(heap, &apart->unit_of, solver->current) = unit;
  if (!unit || begins_unit || call->formula->promises.count) return false;
  bool has_results = formula_is_apart(call->formula);
  if (!has_results && !has_ground_arguments(solver, call)) return false;
  put_aside(solver, has_results ? &apart->with_results : &apart->ground, unit);
  return true;
}

// An equation outside all units is how a specification tells them to go on. They would soon wait
// for the results, so those come first.
static bool takes_equation(Solver *solver, const Constraint *equation) {
  const Apart *apart = solver->apart;
  ConstraintId id = solver->current;
  if (!apart->with_results.batches.count || id_map_get(&apart->unit_of, equation->call))
    return false;
  apart_solve(solver);
  agenda_add(&solver->agenda, id);
  return true;
}

bool apart_takes(Solver *solver) {
  const Constraint *it = constraint_at(solver, solver->current);
  if (!solver->apart) solver->apart = arena_new(&solver->run->heap, Apart);
  if (it->formula->kind == IS_CALL) return takes_call(solver, it);
  return it->formula->kind == IS_EQUAL && takes_equation(solver, it);
}

// What the threads of a stage share.
typedef struct {
  Solver *solver;
  Run run; // The solver's as it stood at the start. Its own goes on counting memory.
  Batch *batches;
} Shared;

static void solve_batch(void *context, Task *task) {
  const Shared *shared = context;
  const Batch *batch = &shared->batches[task->number];
  task->result = branch_solve(shared->solver, &shared->run, &batch->calls, &task->arena);
}

// After a limit the rest are not tried, since each of them might take as long to meet it.
static bool gather_batch(void *context, Task *task) {
  Solver *solver = ((Shared *)context)->solver;
  Run *run = solver->run;
  Batch *batch = &((Shared *)context)->batches[task->number];
  const BranchResult *result = task->result;
  FileId file = constraint_place(solver, constraint_at(solver, batch->calls.items[0])).file;
  task->name = file ? sources_get(&run->sources, file)->name : NULL;
  batch->is_solved = result && result->outcome == BRANCH_SOLVED;
  task->is_redone = !batch->is_solved;
  if (batch->is_solved) {
    batch->resolved = resolved_copy(&run->heap, &result->resolved);
    batch->results = results_copy(&run->heap, &result->results);
  }
  return result && result->outcome != BRANCH_MET_LIMIT;
}

// A large one that started last would keep the other threads waiting.
static int largest_first(const void *left, const void *right) {
  const Batch *a = left;
  const Batch *b = right;
  if (a->size != b->size) return a->size > b->size ? -1 : 1;
  return a->unit < b->unit ? -1 : 1;
}

// This changes the trunk, so it waits until no branch is left.
static void settle_or_take_back(Solver *solver, const Batch *batch) {
  bool is_solved = batch->is_solved && results_bind(solver, &batch->results);
  if (is_solved) resolved_add(solver, &batch->resolved);
  FOR_EACH (ConstraintId, call, &batch->calls) {
    solver->current = *call;
    if (is_solved) {
      solver_settle(solver);
      continue;
    }
    *id_map_slot(&solver->run->heap, &solver->apart->is_taken_back, *call) = true;
    agenda_add(&solver->agenda, *call);
  }
}

bool apart_solve(Solver *solver) {
  Apart *apart = solver->apart;
  Run *run = solver->run;
  if (!apart) return false;
  bool has_results = apart->with_results.batches.count;
  Round *round = has_results ? &apart->with_results : &apart->ground;
  if (!round->batches.count) return false;
  qsort(round->batches.items, round->batches.count, sizeof(Batch), largest_first);
  Shared shared = {solver, *run, round->batches.items};
  Stage stage = {has_results ? "results" : "solve", round->batches.count, &shared,
                 .work = solve_batch, .gather = gather_batch};
  Escape escape = stage.count > 1 ? crew_run(run_crew(run), &stage, &run->budget) : ESCAPE_NONE;
  if (escape != ESCAPE_NONE) budget_escape(&run->budget, escape);
  FOR_EACH (Batch, batch, &round->batches) settle_or_take_back(solver, batch);
  *round = (Round){0};
  return true;
}
