// Why a rule does not fit. No slot is written twice, so its tests can simply be read again.
#include "dynsem/machine.h"

enum { VALUE_CHARACTERS = 60, RULE_CHARACTERS = 70 };

const char *rule_excerpt(const Machine *machine, Arena *arena, Span span) {
  return span_excerpt(&machine->run->sources, arena, span, RULE_CHARACTERS);
}

const PlanStep *failing_step(Arena *arena, const Plan *plan, DsValue *const *slots) {
  FOR_EACH (PlanStep, step, &plan->steps) {
    const Action *action = step->action;
    const uint32_t *in = action->operands;
    uint64_t work = 0;
    for (uint32_t i = 0; i < action->count; i++)
      if (!slots[in[i]]) return NULL;
    bool holds = true;
    if (action->kind == ACT_MATCH)
      holds = value_is(slots[in[0]], action->symbol, action->arity);
    else if (action->kind == ACT_READ)
      holds = slots[action->out];
    else if (action_is_test(action))
      holds = values_equal(arena, slots[in[0]], slots[in[1]], &work) == (action->kind == ACT_EQUAL);
    if (!holds) return step;
  }
  return NULL;
}

const char *failure_words(const Machine *machine, Arena *arena, const Plan *plan,
                          const PlanStep *step, DsValue *const *slots) {
  const Action *action = step->action;
  const DsValue *first = slots[action->operands[0]];
  const char *left = value_words(&machine->heap, arena, first, VALUE_CHARACTERS);
  const char *right = value_words(&machine->heap, arena, slots[action->operands[action->count - 1]],
                                  VALUE_CHARACTERS);
  const char *cause = NULL;
  if (step->pattern)
    cause = text_format(arena, "`%s` does not match `%s`", left,
                        rule_excerpt(machine, arena, step->pattern->span));
  else if (action->kind == ACT_READ)
    cause = text_format(arena, "there is no `%s` in `%s`", right, left);
  else if (action->kind == ACT_EQUAL)
    cause = text_format(arena, "`%s` is not `%s`", left, right);
  else
    cause = text_format(arena, "both sides are `%s`", left);
  if (step < plan->steps.items + plan->matching) return cause;
  return text_format(arena, "`%s` fails, as %s", rule_excerpt(machine, arena, step->span), cause);
}

static void report_no_rule(Machine *machine, Name arrow, const DsValue *term, const char *text) {
  Run *run = machine->run;
  const char *name = term->kind == DS_TERM ? names_text(&run->names, term->symbol) : "";
  bool is_named = *name && *name != '[' && *name != '(';
  Diagnostic *error = run_error(run, ERROR_RUNTIME, machine_span(machine, machine->place),
                                "no rule fits `%s`: there is none for %s", text,
                                is_named ? text_format(&run->heap, "`%s`", name) : "such a term");
  diagnostic_hint(error, "The definition needs a rule with the conclusion `%s%s -%s-> …`.",
                  is_named ? name : "", is_named ? "(…)" : "…", names_text(&run->names, arrow));
}

// The message has the rule that came furthest, and each rule has a note at its premise.
void report_stuck(Machine *machine, const Group *group, Name arrow, DsValue *const *slots) {
  Run *run = machine->run;
  Arena *arena = &run->heap;
  const char *text = value_words(&machine->heap, arena, slots[0], VALUE_CHARACTERS);
  if (!group) {
    report_no_rule(machine, arrow, slots[0], text);
    return;
  }
  const Plan *best = group->plans.items[0];
  const PlanStep *furthest = failing_step(arena, best, slots);
  FOR_EACH (Plan *, plan, &group->plans) {
    const PlanStep *step = failing_step(arena, *plan, slots);
    if (step - (*plan)->steps.items <= furthest - best->steps.items) continue;
    best = *plan;
    furthest = step;
  }
  Diagnostic *error = run_error(run, ERROR_RUNTIME, machine_span(machine, machine->place),
                                "no rule fits `%s`: in %s, %s", text, best->rule->name,
                                failure_words(machine, arena, best, furthest, slots));
  for (uint32_t i = 0; i < group->plans.count && i < MOST_RELATED; i++) {
    const Plan *plan = group->plans.items[i];
    const PlanStep *step = failing_step(arena, plan, slots);
    if (i + 1 == MOST_RELATED && group->plans.count > MOST_RELATED)
      diagnostic_relate(error, step->span, "the rule %s fails here, and %u more fail after it",
                        plan->rule->name, group->plans.count - MOST_RELATED);
    else
      diagnostic_relate(error, step->span, "in the rule %s, %s", plan->rule->name,
                        failure_words(machine, arena, plan, step, slots));
  }
}
