#include "solve/trials.h"

// To put back so many terms or constraints takes about as long as to try one constraint.
enum { PUT_BACK_PER_FUEL = 24, WORK_PER_FUEL = 32 };

static void spend(uint64_t *fuel, uint64_t amount) {
  *fuel -= amount < *fuel ? amount : *fuel;
}

static uint64_t work_of(const Solver *solver) {
  return solver->work + solver->terms.work + solver->reading.work;
}

bool solver_exhaust(Solver *solver, uint64_t *fuel) {
  while (*fuel && !solver->gave_up) {
    uint64_t before = work_of(solver);
    solver->current = agenda_next(&solver->agenda);
    if (!solver->current) return true;
    solver_try(solver);
    spend(fuel, 1 + (work_of(solver) - before) / WORK_PER_FUEL);
  }
  return false;
}

void trials_begin(Trials *trials, Solver *solver, Arena *keeper, uint64_t fuel) {
  Run *run = solver->run;
  arena_release(&run->scratch);
  *trials = (Trials){.solver = solver,
                     .run = *run,
                     .arena = arena_copy(&run->arena, keeper),
                     .heap = arena_copy(&run->heap, keeper),
                     .failures = solver->failures.count,
                     .fuel = fuel};
}

void trial_bind(Trials *trials, TermId variable, TermId term) {
  Solver *solver = trials->solver;
  if (terms_unify(&solver->terms, variable, term) != UNIFIED) return;
  FOR_EACH (TermId, linked, &solver->terms.linked) {
    if (term_at(&solver->terms, *linked)->kind != TERM_VARIABLE) continue;
    promises_follow(solver, *linked);
    solver_wake(solver, ON_TERM, *linked);
  }
}

void trial_undo(Trials *trials) {
  const Solver *solver = trials->solver;
  Run *run = solver->run;
  arena_release(&run->scratch);
  arena_put_back(&run->arena, &trials->arena);
  arena_put_back(&run->heap, &trials->heap);
  trials->run.budget = run->budget;
  *run = trials->run;
  spend(&trials->fuel,
        (solver->terms.all.count + (uint64_t)solver->constraints.count) / PUT_BACK_PER_FUEL);
}
