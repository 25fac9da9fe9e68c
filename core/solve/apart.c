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
} Batch;

typedef struct Apart {
  IdMap unit_of; // By call, that of its unit; or 0 if nothing that comes of it is to be put aside.
  VEC(Batch) batches;
  Map batch_of;        // By unit, a place in `batches` plus one.
  IdMap is_taken_back; // By call, until it is tried.
  VEC(Resolved) resolved;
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

static void put_aside(Solver *solver, ConstraintId unit) {
  Arena *heap = &solver->run->heap;
  Apart *apart = solver->apart;
  uint32_t *place = map_slot(heap, &apart->batch_of, unit);
  if (!*place) {
    vec_push(heap, &apart->batches, (Batch){unit});
    *place = apart->batches.count;
  }
  Batch *batch = &apart->batches.items[*place - 1];
  Span text = term_origin(&solver->terms, constraint_at(solver, solver->current)->subject);
  batch->size += text.to - text.from;
  vec_push(heap, &batch->calls, solver->current);
}

bool apart_takes(Solver *solver) {
  Arena *heap = &solver->run->heap;
  const Constraint *call = constraint_at(solver, solver->current);
  if (call->formula->kind != IS_CALL) return false;
  if (!solver->apart) solver->apart = arena_new(heap, Apart);
  Apart *apart = solver->apart;
  const Annotations *annotations = call->formula->callee->annotations;
  bool begins_unit = annotations && annotations->is_unit;
  ConstraintId unit = begins_unit ? solver->current : id_map_get(&apart->unit_of, call->call);
  if (id_map_get(&apart->is_taken_back, solver->current))
    unit = *id_map_slot(heap, &apart->is_taken_back, solver->current) = 0;
  *id_map_slot(heap, &apart->unit_of, solver->current) = unit;
  if (!unit || begins_unit || call->formula->promises.count || !has_ground_arguments(solver, call))
    return false;
  put_aside(solver, unit);
  return true;
}

// What the threads of a stage share.
typedef struct {
  Solver *solver;
  Run run; // The solver's as it stood at the start. Its own goes on counting memory.
} Round;

static void solve_batch(void *context, Task *task) {
  const Round *round = context;
  const Batch *batch = &round->solver->apart->batches.items[task->number];
  task->result = branch_solve(round->solver, &round->run, &batch->calls, &task->arena);
}

// After a limit the rest are not tried, since each of them might take as long to meet it.
static bool gather_batch(void *context, Task *task) {
  Solver *solver = ((Round *)context)->solver;
  Run *run = solver->run;
  Batch *batch = &solver->apart->batches.items[task->number];
  const BranchResult *result = task->result;
  FileId file = constraint_place(solver, constraint_at(solver, batch->calls.items[0])).file;
  task->name = file ? sources_get(&run->sources, file)->name : NULL;
  batch->is_solved = result && result->outcome == BRANCH_SOLVED;
  task->is_redone = !batch->is_solved;
  if (!result || result->outcome == BRANCH_MET_LIMIT) return false;
  if (batch->is_solved) {
    Resolved kept = resolved_copy(&run->heap, &result->resolved);
    vec_push(&run->heap, &solver->apart->resolved, kept);
  }
  return true;
}

// A large one that started last would keep the other threads waiting.
static int largest_first(const void *left, const void *right) {
  const Batch *a = left;
  const Batch *b = right;
  if (a->size != b->size) return a->size > b->size ? -1 : 1;
  return a->unit < b->unit ? -1 : 1;
}

bool apart_solve(Solver *solver) {
  Apart *apart = solver->apart;
  Run *run = solver->run;
  if (!apart || !apart->batches.count) return false;
  qsort(apart->batches.items, apart->batches.count, sizeof(Batch), largest_first);
  Round round = {solver, *run};
  Stage stage = {"solve", apart->batches.count, &round, .work = solve_batch,
                 .gather = gather_batch};
  Escape escape = stage.count > 1 ? crew_run(run_crew(run), &stage, &run->budget) : ESCAPE_NONE;
  if (escape != ESCAPE_NONE) budget_escape(&run->budget, escape);
  FOR_EACH (Batch, batch, &apart->batches) {
    FOR_EACH (ConstraintId, call, &batch->calls) {
      solver->current = *call;
      if (batch->is_solved) {
        solver_settle(solver);
        continue;
      }
      *id_map_slot(&run->heap, &apart->is_taken_back, *call) = true;
      agenda_add(&solver->agenda, *call);
    }
  }
  apart->batches.count = 0;
  apart->batch_of = (Map){0};
  return true;
}

void apart_conclude(Solver *solver) {
  if (!solver->apart) return;
  FOR_EACH (Resolved, resolved, &solver->apart->resolved) resolved_add(solver, resolved);
}
