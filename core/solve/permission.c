// Permission to extend: Figure 4.11, with predicates and matching.
//
// A query may be answered once no unsolved constraint can add an edge that it might follow. The
// solver can tell that only if every edge's source is in plain sight, and not, say, the answer of
// another query. So an edge may leave only a variable that comes from a `new`, perhaps by way of
// parameters. The same walk finds what each formula promises, which is the figure's ↪.
//
// The figure's Δ↓ and Δ↑ are kept together, on one stack of what formulas do to variables.
#include <stdlib.h>

#include "solve/spec.h"

typedef struct {
  const Variable *variable;
  uint32_t givers;     // How many formulas give it; or, in a match, how many branches do.
  LabelSet needs;      // Less those that a `new` within has met.
  LabelSet promises;   // All that might be added, met or not.
  bool is_shared;      // Some of those are left to a new compilation unit.
  const Formula *need; // The first that needs it.
} Effect;

// What is given does not depend on what is needed, but the converse does; so they settle in turn.
typedef enum { FINDING_GIVEN, FINDING_NEEDED, CONCLUDING } Stage;

typedef struct {
  Run *run;
  Stage stage;
  VEC(Effect) effects;
} Checker;

static void affect(Checker *checker, Effect effect) {
  if (effect.variable && (effect.givers || effect.promises))
    vec_push(&checker->run->fixed, &checker->effects, effect);
}

static int by_slot_and_place(const void *left, const void *right) {
  const Effect *a = left;
  const Effect *b = right;
  if (a->variable->slot != b->variable->slot) return a->variable->slot < b->variable->slot ? -1 : 1;
  return (a->need->number > b->need->number) - (a->need->number < b->need->number);
}

// WF-Conj. Leaves one effect a variable from `first` on, in the order of their slots.
static void merge(Checker *checker, uint32_t first) {
  Effect *effects = checker->effects.items;
  if (checker->effects.count - first < 2) return;
  qsort(effects + first, checker->effects.count - first, sizeof *effects, by_slot_and_place);
  Effect *kept = &effects[first];
  for (uint32_t i = first + 1; i < checker->effects.count; i++) {
    if (effects[i].variable != kept->variable) {
      *++kept = effects[i];
      continue;
    }
    if (!kept->needs) kept->need = effects[i].need;
    kept->givers += effects[i].givers;
    kept->needs |= effects[i].needs;
    kept->promises |= effects[i].promises;
    kept->is_shared |= effects[i].is_shared;
  }
  checker->effects.count = (uint32_t)(kept - effects) + 1;
}

static void refuse(Checker *checker, const Effect *effect, bool is_of_pattern) {
  Run *run = checker->run;
  const char *name = names_text(&run->names, effect->variable->name);
  const Predicate *callee = effect->need->callee;
  Diagnostic *error =
      run_error(run, ERROR_PERMISSION, effect->need->span,
                "this %s an edge %s to `%s`, but there is no permission to extend `%s`",
                callee ? "call adds" : "adds", run->graph.labels[least_label(effect->needs)].name,
                name, name);
  diagnostic_relate(error, effect->variable->span,
                    is_of_pattern ? "`%s` comes out of a pattern, so it could be any node"
                                  : "`%s` is introduced here, and no `new` is sure to make it",
                    name);
  if (callee) diagnostic_relate(error, callee->name_span, "this predicate extends its parameter");
  diagnostic_hint(
      error,
      "An edge may leave only a variable that a `new` makes, in this rule or one that it "
      "calls, or a parameter. Otherwise no query could know when a node has all its "
      "edges. Make a new node with an edge to `%s`, and extend that.",
      name);
}

// WF-Exists, for the variables from a slot on.
static void end_scope(Checker *checker, uint32_t first, uint32_t slot, bool is_of_pattern) {
  merge(checker, first);
  for (; checker->effects.count > first; checker->effects.count--) {
    const Effect *effect = &vec_last(&checker->effects);
    if (effect->variable->slot < slot) break;
    if (checker->stage == CONCLUDING && effect->needs && !effect->givers)
      refuse(checker, effect, is_of_pattern);
  }
}

static void walk(Checker *checker, Formula *formula);

// WF-Forall, and the like for a match: a need that is met within a branch does not leave it, and a
// match gives what all its branches do. The body of an `every` may never be solved at all.
static INLINED void walk_branches(Checker *checker, Formula *formula) {
  uint32_t first = checker->effects.count;
  FOR_EACH (Branch *, branch, &formula->branches) {
    uint32_t own = checker->effects.count;
    walk(checker, (*branch)->body);
    end_scope(checker, own, (*branch)->first_slot, true);
    for (uint32_t i = own; i < checker->effects.count; i++) {
      Effect *effect = &checker->effects.items[i];
      if (effect->givers) effect->needs = 0;
      effect->givers = effect->givers && formula->kind == IS_MATCH;
    }
  }
  merge(checker, first);
  for (uint32_t i = first; i < checker->effects.count; i++)
    checker->effects.items[i].givers = checker->effects.items[i].givers == formula->branches.count;
}

static void walk_call(Checker *checker, const Formula *call) {
  for (uint32_t i = 0; i < call->operands.count; i++) {
    const Variable *parameter = call->callee->parameters.items[i]->variable;
    affect(checker, (Effect){.variable = operand(call, i)->variable,
                             .givers = parameter->is_given,
                             .needs = parameter->needs,
                             .promises = parameter->needs,
                             .is_shared = parameter->needs &&
                                          (parameter->is_shared || call->callee->is_unit),
                             .need = call});
  }
}

static void walk(Checker *checker, Formula *formula) {
  uint32_t first = checker->effects.count;
  switch (formula->kind) {
  case IS_ALL:
  case IS_EXISTS:
    FOR_EACH (Formula *, part, &formula->parts) walk(checker, *part);
    if (formula->operands.count)
      end_scope(checker, first, operand(formula, 0)->variable->slot, false);
    return;
  case IS_NEW: // WF-Node-Var.
    affect(checker,
           (Effect){.variable = operand(formula, 0)->variable, .givers = 1, .need = formula});
    return;
  case IS_EDGE: // WF-Edge-Var, and Ext-Edge.
    affect(checker, (Effect){.variable = operand(formula, 0)->variable,
                             .needs = label_set(formula->label),
                             .promises = label_set(formula->label),
                             .need = formula});
    break;
  case IS_CALL: walk_call(checker, formula); break;
  case IS_MATCH:
  case IS_EVERY: walk_branches(checker, formula); break;
  default: return;
  }
  formula->promises.count = 0;
  for (uint32_t i = first; checker->stage == CONCLUDING && i < checker->effects.count; i++) {
    const Effect *effect = &checker->effects.items[i];
    if (effect->promises)
      vec_push(&checker->run->fixed, &formula->promises,
               (Promise){effect->variable->slot, effect->is_shared, effect->promises});
  }
}

// What is left at the end is what the predicate does to its parameters, whose slots come first.
static bool walk_predicate(Predicate *predicate, void *context) {
  Checker *checker = context;
  bool has_changed = false;
  checker->effects.count = 0;
  walk(checker, predicate->body);
  merge(checker, 0);
  FOR_EACH (Effect, effect, &checker->effects) {
    Variable *parameter = predicate->parameters.items[effect->variable->slot]->variable;
    LabelSet needs = effect->givers || checker->stage == FINDING_GIVEN ? 0 : effect->needs;
    bool is_shared = needs && effect->is_shared;
    has_changed |= parameter->is_given != (effect->givers != 0) || parameter->needs != needs ||
                   parameter->is_shared != is_shared;
    parameter->is_shared = is_shared;
    parameter->is_given = effect->givers != 0;
    parameter->needs = needs;
  }
  return has_changed;
}

void spec_check_permissions(Spec *spec) {
  Checker checker = {.run = spec->run};
  for (; checker.stage <= CONCLUDING; checker.stage++) spec_settle(spec, walk_predicate, &checker);
}
