// Words for the steps of a run. The steps before it are the check's, which has a narrator of its
// own.
#include "dynsem/machine.h"

enum { TERM_CHARACTERS = 44, TITLE_CHARACTERS = 24, VALUE_CHARACTERS = 56, MOST_LISTED = 3 };

typedef struct {
  const View *view;
  const Machine *machine;
  const Event *event;
  const Derived *node;
  const Action *action;
  Step step;
} Told;

static bool is_of_run(const View *view, Step step) {
  return step >= view->trace->run_begins;
}

static const char *words(const Told *told, const DsValue *value, uint32_t characters) {
  return value_words(&told->machine->heap, told->view->arena, value, characters);
}

static const char *operand_words(const Told *told, uint32_t nth) {
  const DsValue *value = told->node->slots[told->action->operands[nth]];
  return words(told, value, VALUE_CHARACTERS);
}

static const char *quoted_source(const Told *told, const Action *action) {
  return rule_excerpt(told->machine, told->view->arena, action_source(action)->span);
}

static const char *rule_phrase(const Told *told, const Plan *plan) {
  return say(told->view, "The rule %s, on %s", plan->rule->name,
             view_place(told->view, plan->rule->span));
}

const Plan *first_to_fit(Arena *arena, const Derived *node) {
  if (!node->group) return NULL;
  FOR_EACH (Plan *, plan, &node->group->plans) {
    const PlanStep *failing = failing_step(arena, *plan, node->slots);
    if (!failing || failing >= (*plan)->steps.items + (*plan)->matching) return *plan;
  }
  return NULL;
}

// "Ifz-1", "Ifz-1 and Ifz-2": the rules that share an action.
static const char *sharers_of(const Told *told, const Group *group, const Action *action) {
  Plan *const *plan = group->plans.items;
  while (*plan != action->plan) plan++;
  const char *first = (*plan)->rule->name;
  if (action->sharers == 1) return first;
  return action->sharers == 2 ? say(told->view, "%s and %s", first, plan[1]->rule->name)
                              : say(told->view, "%s and %u more rules", first, action->sharers - 1);
}

// "`n - 1` in s4, for the premise `e2 --> I(j)` of Mul"
static const char *task_words(const Told *told) {
  const View *view = told->view;
  const Derived *node = told->node;
  const char *text = say(view, "`%s`", words(told, node->slots[0], TERM_CHARACTERS));
  if (told->event->scope) text = say(view, "%s in %s", text, scope_label(view, told->event->scope));
  if (!node->parent) return say(view, "The run starts on %s", text);
  return say(view, "The premise `%s` of %s needs %s", quoted_source(told, node->premise),
             sharers_of(told, derived_at(told->machine, node->parent)->group, node->premise), text);
}

static Description begins(const Told *told) {
  const View *view = told->view;
  const Plan *plan = first_to_fit(view->arena, told->node);
  const char *title = say(view, "Reduce `%s`", words(told, told->node->slots[0], TITLE_CHARACTERS));
  if (!plan)
    return (Description){title, say(view, "%s. No rule has such a term.", task_words(told))};
  const Action *first = plan->steps.items[plan->matching].action;
  const char *how = first->sharers > 1 && first->plan == plan
                        ? say(view, "The rules %s start alike, and what they share is done once",
                              sharers_of(told, told->node->group, first))
                        : say(view, "The rule %s is for that", plan->rule->name);
  return (Description){title, say(view, "%s. %s.", task_words(told), how), rule_phrase(told, plan)};
}

// The rules that wait for nothing else end in the same step.
static const char *others_ending(const Told *told) {
  uint32_t count = 0;
  const Derived *outermost = told->node;
  for (; outermost->parent && derived_at(told->machine, outermost->parent)->ended == told->step;
       count++)
    outermost = derived_at(told->machine, outermost->parent);
  if (!count) return "";
  const char *text = words(told, outermost->slots[0], TERM_CHARACTERS);
  return count == 1 ? say(told->view, " So does `%s`, whose last premise this was.", text)
                    : say(told->view, " So do the %u terms that waited only for this, out to `%s`.",
                          count, text);
}

static Description gives(const Told *told) {
  const View *view = told->view;
  const Plan *plan = told->action->plan;
  const char *result = operand_words(told, 0);
  const char *text =
      told->event->rule == MOMENT_AXIOM
          ? say(view, "%s. By %s, it gives `%s` at once.", task_words(told), plan->rule->name,
                result)
          : say(view, "The premises of %s hold, so `%s` gives `%s`.", plan->rule->name,
                words(told, told->node->slots[0], TERM_CHARACTERS), result);
  return (Description){say(view, "Conclude %s", plan->rule->name),
                       say(view, "%s%s", text, others_ending(told)), rule_phrase(told, plan)};
}

static const char *what_is_next(const Told *told) {
  const Action *next = told->action->otherwise;
  if (!next) return "No rule is left";
  return say(told->view, "%s is tried next%s", next->plan->rule->name,
             next->place > next->plan->matching ? ", from where the two part" : "");
}

static Description fails(const Told *told) {
  const View *view = told->view;
  const Action *action = told->action;
  const char *rules = sharers_of(told, told->node->group, action);
  return (Description){say(view, "%s %s not fit", rules, action->sharers > 1 ? "do" : "does"),
                       say(view, "In %s, %s. %s.", rules,
                           failure_words(told->machine, view->arena, action->plan,
                                         action_source(action), told->node->slots),
                           what_is_next(told)),
                       rule_phrase(told, action->plan)};
}

// "the store S", if the map is one.
static const char *map_words(const Told *told, const DsValue *map) {
  const Semantics *semantics = told->machine->merged.semantics;
  for (uint32_t i = 0; i < semantics->components.count; i++)
    if (moment_at(told->machine, told->step)->stores[i] == map)
      return say(told->view, "the store %s",
                 names_text(told->view->graph->names, semantics->components.items[i].label));
  return "the map";
}

static Description reads(const Told *told) {
  const View *view = told->view;
  const DsValue *found = told->node->slots[told->action->out];
  if (told->event->kind == STEP_LOOKUP) return (Description){0};
  if (!found) return fails(told);
  const char *key = operand_words(told, 1);
  return (Description){say(view, "Read `%s`", text_shorten(view->arena, key, TITLE_CHARACTERS)),
                       say(view, "In %s, `%s` is `%s`.",
                           map_words(told, told->node->slots[told->action->operands[0]]), key,
                           words(told, found, VALUE_CHARACTERS)),
                       rule_phrase(told, told->action->plan)};
}

static const char *new_entries(const Told *told) {
  const Action *action = told->action;
  if (action->kind == ACT_UNITE)
    return say(told->view, "the entries of `%s`", operand_words(told, 1));
  Buffer text = {.arena = told->view->arena};
  for (uint32_t i = 1; i < action->count && i < 2 * MOST_LISTED; i += 2) {
    const DsValue *key = told->node->slots[action->operands[i]];
    buffer_format(&text, "%s`%s ↦ %s`", i > 1 ? ", " : "",
                  told->event->kind == STEP_SCOPE
                      ? text_shorten(text.arena, value_bytes(key), TITLE_CHARACTERS)
                      : operand_words(told, i),
                  operand_words(told, i + 1));
  }
  if (action->count / 2 > MOST_LISTED)
    buffer_format(&text, " and %u more", action->count / 2 - MOST_LISTED);
  return action->count > 1 ? buffer_text(&text) : "nothing";
}

static Description changes(const Told *told) {
  const View *view = told->view;
  const Action *action = told->action;
  const DsValue *base = told->node->slots[action->operands[0]];
  const char *rule = action->plan->rule->name;
  bool removes = action->kind == ACT_NATIVE;
  Description it = {.rule = rule_phrase(told, action->plan)};
  if (told->event->kind != STEP_SCOPE) {
    const char *map = map_words(told, told->node->slots[action->out]);
    it.title = removes ? "Remove an entry" : "Write";
    it.text = removes ? say(view, "%s takes `%s` out of %s.", rule, operand_words(told, 1), map)
                      : say(view, "%s puts %s in %s.", rule, new_entries(told), map);
    return it;
  }
  const char *made = scope_label(view, told->event->scope);
  it.title = "New environment";
  if (removes)
    it.text = say(view, "%s makes %s, a copy of `%s` without `%s`.", rule, made,
                  operand_words(told, 0), operand_words(told, 1));
  else if (base->scope)
    it.text = say(view, "%s makes %s, which extends %s with %s.", rule, made,
                  scope_label(view, base->scope), new_entries(told));
  else
    it.text = say(view, "%s makes %s, which extends no other, and holds %s.", rule, made,
                  new_entries(told));
  return it;
}

static Told told_at(const View *view, Step step) {
  const Machine *machine = machine_of(view);
  const Moment *moment = moment_at(machine, step);
  return (Told){
      view,           machine, trace_event(view->trace, step), derived_at(machine, moment->derived),
      moment->action, step};
}

static Description describe(const View *view, Step step) {
  if (!is_of_run(view, step)) return machine_of(view)->checker->describe(view, step);
  Told told = told_at(view, step);
  StepKind kind = told.event->kind;
  if (kind == STEP_ERROR || kind == STEP_END || kind == STEP_OUTPUT) return (Description){0};
  switch ((MomentKind)told.event->rule) {
  case MOMENT_START:
    return (Description){"Run", say(view, "%s program runs.%s",
                                    step > 1 ? "The check has found nothing wrong, so the" : "The",
                                    told.event->scope
                                        ? say(view,
                                              " Each environment is drawn as a new scope, and "
                                              "%s, the first, is empty.",
                                              scope_label(view, told.event->scope))
                                        : "")};
  case MOMENT_BEGINS: return begins(&told);
  case MOMENT_FAILS: return fails(&told);
  case MOMENT_READS: return reads(&told);
  case MOMENT_CHANGES: return changes(&told);
  default: return gives(&told);
  }
}

static Spots spots(const View *view, Step step) {
  if (!is_of_run(view, step)) return machine_of(view)->checker->spots(view, step);
  Told told = told_at(view, step);
  Spots it = {.term = graph_site(view->graph, told.event->site)->span};
  if (told.event->kind == STEP_ERROR && view->error && view->error->related_count)
    it.rule = view->error->related[0].span;
  if (told.event->kind >= STEP_OUTPUT && told.event->kind != STEP_NOTE) return it;
  if (told.action) {
    it.rule = told.action->kind == ACT_GIVE ? told.action->plan->rule->span
                                            : action_source(told.action)->span;
  } else {
    const Plan *plan = first_to_fit(view->arena, told.node);
    if (plan) it.rule = plan->rule->span;
  }
  return it;
}

// An address is shown with what a store has there.
static const char *datum(const View *view, DeclarationId declaration, Step step,
                         uint32_t characters) {
  const Machine *machine = machine_of(view);
  if (declaration < machine->first_declaration)
    return machine->checker->datum(view, declaration, step, characters);
  const DsValue *value = *log_at(&machine->bound, declaration - machine->first_declaration);
  const char *text = value_words(&machine->heap, view->arena, value, characters);
  for (uint32_t i = 0;
       value->kind == DS_ADDRESS && is_of_run(view, step) && i + 1 < machine->inputs; i++) {
    const DsValue *store = moment_at(machine, step)->stores[i];
    const DsValue *entry =
        store && store->kind == DS_MAP ? map_find(view->arena, store, value) : NULL;
    if (!entry) continue;
    const char *held =
        value_words(&machine->heap, view->arena, entry->parts[MAP_VALUE], characters);
    return text_shorten(view->arena, say(view, "%s ↦ %s", text, held), characters);
  }
  return text;
}

static const char *call_title(const View *view, Step call, Step step) {
  if (!is_of_run(view, call)) return machine_of(view)->checker->call_title(view, call, step);
  Told told = told_at(view, call);
  return words(&told, told.node->slots[0], TERM_CHARACTERS);
}

static void explain_step(const View *view, Step step, Explanation *explanation) {
  (is_of_run(view, step) ? explain_read : machine_of(view)->checker->explain)(view, step,
                                                                              explanation);
}

static NewEdges new_edges(const View *view, Step step) {
  return is_of_run(view, step) ? (NewEdges){0} : machine_of(view)->checker->new_edges(view, step);
}

static WaitingQueries waiting(const View *view, Step step) {
  return is_of_run(view, step) ? (WaitingQueries){0}
                               : machine_of(view)->checker->waiting(view, step);
}

static ConstraintList constraints(const View *view, Step step) {
  return machine_of(view)->checker->constraints(
      view, is_of_run(view, step) ? view->trace->run_begins - 1 : step);
}

Narrator machine_narrator(const Narrator *checker) {
  Narrator it = *checker;
  it.describe = describe;
  it.explain = explain_step;
  it.datum = datum;
  it.call_title = call_title;
  it.spots = spots;
  it.new_edges = new_edges;
  it.waiting = waiting;
  it.constraints = constraints;
  it.derivation = derivation_at;
  return it;
}
