#include "solve/walks.h"

#include "solve/paths.h"

// A shorter corridor gets a step for each edge, as whoever is learning the rules expects.
enum { SHORTEST_WALK = 8 };

enum { SOURCE, LABEL, REST }; // The arguments of an `Edge`.

static const Template *part(const Branch *branch, uint32_t nth) {
  return branch->pattern->arguments.items[nth];
}

// An annotation on the call could tell of the edge that it was made for.
static bool walks_on(const Predicate *predicate, const Branch *branch) {
  const Formula *call = branch->body;
  if (branch->pattern->kind != TERM_EDGE || call->callee != predicate || call->annotations)
    return false;
  const Variable *path = operand(predicate->body, 0)->variable;
  for (uint32_t i = 0; i < call->operands.count; i++) {
    const Variable *parameter = predicate->parameters.items[i]->variable;
    const Variable *wanted = parameter == path ? part(branch, REST)->variable : parameter;
    if (!wanted || operand(call, i)->variable != wanted) return false;
  }
  return true;
}

// Whether a branch must match every edge of a corridor, or else none. They have one label, without
// data, and differ only in their sources and in what comes after them.
static bool treats_alike(const Branch *branch, const Term *label, const Term *after) {
  if (branch->pattern->kind != TERM_EDGE) return branch->pattern->kind != TERM_VARIABLE;
  if (part(branch, LABEL)->kind == TERM_LABEL && part(branch, LABEL)->name != label->name)
    return true;
  if (part(branch, REST)->kind == TERM_END) return after->kind != TERM_END;
  return part(branch, REST)->kind == TERM_VARIABLE && !branch->guards.count;
}

void walk_on(Solver *solver, Constraint *call, TermId matched) {
  const Terms *terms = &solver->terms;
  const Predicate *predicate = call->formula->callee;
  const Term *path = term_now(terms, matched);
  if (path->folded < SHORTEST_WALK || !walks_on(predicate, call->branch)) return;
  const Term *label = term_at(terms, term_argument(terms, path, LABEL));
  TermId after = path_after_fold(solver, path);
  FOR_EACH (Branch *, branch, &predicate->body->branches) {
    if (!treats_alike(*branch, label, term_at(terms, after))) return;
    if (*branch == call->branch) break;
  }
  call->callee_frame[part(call->branch, REST)->variable->slot] = after;
  call->walked = path->folded;
  // The calls that are saved count all the same, in a message and toward the limit.
  constraint_at(solver, solver->constraints.count - 1)->depth += path->folded - 1U;
}
