// Merging (Section 6.1), and what can be known of a reduction from what follows it.
#include "dynsem/merge.h"

#include <string.h>

#include "nabl/patterns.h"

// No more rules than this, and none longer, are searched for tests that contradict each other.
enum { MOST_RIVALS = 16, MOST_STEPS = 200 };

static bool have_same_operands(const Action *a, const Action *b) {
  return a->count == b->count &&
         memcmp(a->operands, b->operands, a->count * sizeof *a->operands) == 0;
}

static bool are_same(const Action *a, const Action *b) {
  return a->kind == b->kind && a->symbol == b->symbol && a->arity == b->arity &&
         have_same_operands(a, b) && a->kind != ACT_GIVE;
}

// A rule shares only with the one before it, so that rules are still tried in their order.
static void merge_plan(Plan *plan, const Plan *before) {
  PlanStep *steps = plan->steps.items;
  uint32_t shared = 0;
  for (; before && are_same(steps[shared].action, before->steps.items[shared].action); shared++) {
    steps[shared].action = before->steps.items[shared].action;
    steps[shared].action->sharers++;
  }
  for (uint32_t i = shared; i + 1 < plan->steps.count; i++)
    steps[i].action->next = steps[i + 1].action;
  if (!before) return;
  before->steps.items[shared].action->alternative = steps[shared].action;
}

static void link_failures(const Plan *plan) {
  const Action *otherwise = NULL;
  FOR_EACH (PlanStep, step, &plan->steps) {
    if (step->action->alternative) otherwise = step->action->alternative;
    step->action->otherwise = otherwise;
  }
}

static bool contradict(const Action *a, const Action *b) {
  if (a->kind > ACT_DIFFERENT || b->kind > ACT_DIFFERENT || !have_same_operands(a, b)) return false;
  return !are_same(a, b);
}

// Whether no later rule can fit once this one has come so far.
static bool is_last_to_fit(const Group *group, uint32_t nth, uint32_t reached) {
  if (group->plans.count > nth + MOST_RIVALS || reached > MOST_STEPS) return false;
  const PlanStep *passed = group->plans.items[nth]->steps.items;
  for (uint32_t rival = nth + 1; rival < group->plans.count; rival++) {
    bool is_excluded = false;
    FOR_EACH (PlanStep, step, &group->plans.items[rival]->steps) {
      for (uint32_t i = 0; i < reached; i++)
        is_excluded |= contradict(passed[i].action, step->action);
    }
    if (!is_excluded) return false;
  }
  return true;
}

// The rule's last reduction needs no frame if nothing follows it. If all that follows is to match
// its result, as with `--> Done()`, then one frame does for all the rounds of a loop.
static void find_tail(const Group *group, uint32_t nth) {
  const Plan *plan = group->plans.items[nth];
  const Action *give = vec_last(&plan->steps).action;
  uint32_t place = plan->steps.count - 1;
  while (place && (plan->steps.items[place - 1].action->kind == ACT_MATCH ||
                   plan->steps.items[place - 1].action->kind == ACT_CONSTANT))
    place--;
  Action *last = place ? plan->steps.items[--place].action : NULL;
  if (!last || last->kind != ACT_REDUCE || last->plan != plan) return;
  for (uint32_t i = 1; i < give->count; i++)
    if (give->operands[i] != last->out + i) return;
  const Template *result = plan->rule->conclusion.result;
  const Action *next = last->next;
  bool passes_on = give->operands[0] == last->out;
  bool is_fixed =
      result->kind != TERM_VARIABLE && !result->arguments.count && result->form < FORM_MAP;
  if (next == give && passes_on)
    last->then = THEN_NOTHING;
  else if (next == give || (next->next == give && next->kind == ACT_CONSTANT))
    last->then = is_fixed ? THEN_SAME : THEN_MORE;
  else if (next->next == give && next->operands[0] == last->out && passes_on)
    last->then = is_last_to_fit(group, nth, place) ? THEN_SAME : THEN_MORE;
}

static Name subject_symbol(const Merged *merged, const DsRule *rule) {
  return pattern_symbol(merged->heap, pattern_core(rule->conclusion.subject));
}

typedef VEC(const DsRule *) Members;

// A rule that fits any term is in every group of its arrow.
static Members *sort_into_groups(Merged *merged) {
  Run *run = merged->heap->run;
  const DsRules *rules = &merged->semantics->explicit_rules;
  FOR_EACH (DsRule, rule, rules) {
    Group group = {.arrow = rule->conclusion.arrow, .symbol = subject_symbol(merged, rule)};
    uint32_t *place = map_slot(&run->arena, &merged->group_of, map_pair(group.arrow, group.symbol));
    if (*place) continue;
    vec_push(&run->arena, &merged->groups, arena_new(&run->arena, Group));
    *vec_last(&merged->groups) = group;
    *place = merged->groups.count;
  }
  Members *members = arena_array(&run->scratch, Members, merged->groups.count + 1);
  FOR_EACH (DsRule, rule, rules) {
    Name arrow = rule->conclusion.arrow;
    Name symbol = subject_symbol(merged, rule);
    if (symbol)
      vec_push(&run->scratch, &members[map_get(&merged->group_of, map_pair(arrow, symbol)) - 1],
               rule);
    for (uint32_t i = 0; !symbol && i < merged->groups.count; i++)
      if (merged->groups.items[i]->arrow == arrow) vec_push(&run->scratch, &members[i], rule);
  }
  return members;
}

static void merge_group(Factoriser *factoriser, const Members *members) {
  Group *group = factoriser->group;
  Run *run = factoriser->merged->heap->run;
  for (; group->slots <= factoriser->merged->semantics->components.count; group->slots++) {
    vec_push(&run->arena, &group->names, 0);
    vec_push(&run->scratch, &factoriser->provenances, (Provenance){0});
  }
  FOR_EACH (const DsRule *, rule, members) {
    Plan *plan = factorise(factoriser, *rule);
    merge_plan(plan, group->plans.count ? vec_last(&group->plans) : NULL);
    vec_push(&run->arena, &group->plans, plan);
  }
  group->first = group->plans.items[0]->steps.items[0].action;
  for (uint32_t i = 0; i < group->plans.count; i++) {
    link_failures(group->plans.items[i]);
    find_tail(group, i);
  }
}

#define FOR_ACTIONS(step, merged)                                                                  \
  FOR_EACH (Group *, each_group, &(merged)->groups)                                                \
    FOR_EACH (Plan *, each_plan, &(*each_group)->plans)                                            \
      FOR_EACH (PlanStep, step, &(*each_plan)->steps)

// Without a store or a fresh address, to reduce the same again gives the same. A recording shows
// the rules as they are written, so there it is done again.
static void settle_memos(Merged *merged, const Map *memo_of) {
  const Options *options = &merged->heap->run->options;
  bool remembers = !merged->stores && !options->recording && !options->uncached;
  FOR_ACTIONS(step, merged) remembers &= step->action->kind != ACT_FRESH;
  FOR_ACTIONS(step, merged) {
    Action *action = step->action;
    if (action->kind == ACT_BUILD)
      action->memo = map_get(memo_of, map_pair(action->symbol, action->arity)) != 0;
    if (!remembers) action->memo = 0;
    if (action->memo) action->then = THEN_MORE;
  }
}

void merge_rules(Merged *merged, const Semantics *semantics, DsHeap *heap) {
  Arena *scratch = &heap->run->scratch;
  arena_release(scratch);
  *merged = (Merged){.semantics = semantics, .heap = heap};
  FOR_EACH (DsComponent, component, &semantics->components) merged->stores += component->is_store;
  const Members *members = sort_into_groups(merged);
  Names memo_shapes = {scratch};
  Map memo_of = {0};
  for (uint32_t i = 0; i < merged->groups.count; i++)
    merge_group(&(Factoriser){merged,
                              merged->groups.items[i],
                              {scratch},
                              .memo_shapes = &memo_shapes,
                              .memo_of = &memo_of},
                &members[i]);
  settle_memos(merged, &memo_of);
}
