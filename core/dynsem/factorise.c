// Factorisation (Section 6.1): nested patterns and terms become actions of one level each.
#include <string.h>

#include "dynsem/merge.h"

typedef VEC(uint32_t) Slots;

typedef struct {
  Factoriser *shared;
  Run *run;
  DsHeap *heap;
  Plan *plan;
  Span span;      // Of the premise at hand.
  Map variables;  // Their slots, plus one.
  Map matched;    // By what would build it, the slot of a term that has been matched, plus one.
  uint32_t fresh; // How many addresses the rule has taken.
  bool is_store;  // The term at hand is one.
} Rewriter;

static Name spell(Rewriter *it, Names *among, ActionKind kind, uint32_t symbol, uint32_t arity,
                  const Slots *operands) {
  Buffer text = {.arena = &it->run->scratch};
  buffer_format(&text, "%d %u %u", (int)kind, symbol, arity);
  FOR_EACH (uint32_t, slot, operands) buffer_format(&text, " %u", *slot);
  Name name = names_of(among, buffer_text(&text));
  arena_free(text.arena, text.bytes.items);
  return name;
}

static void add_slot(Rewriter *it, Slots *slots, uint32_t slot) {
  vec_push(&it->run->scratch, slots, slot);
}

// Adds an action with so many results. Its kind, symbol, arity and operands say all that it does.
static Action *act(Rewriter *it, Action made, const Slots *operands, uint32_t results) {
  Factoriser *shared = it->shared;
  Arena *arena = &it->run->arena;
  Name spelling = spell(it, &shared->actions, made.kind, made.symbol, made.arity, operands);
  uint32_t *out = map_slot(&it->run->scratch, &shared->slot_of, spelling);
  if (!*out) {
    *out = shared->group->slots + 1;
    for (uint32_t i = 0; i < results; i++, shared->group->slots++) {
      vec_push(arena, &shared->group->names, 0);
      vec_push(&it->run->scratch, &shared->provenances, (Provenance){0});
    }
  }
  Action *action = arena_new(arena, Action);
  *action = made;
  action->out = *out - 1;
  action->count = operands->count;
  action->operands = arena_array(arena, uint32_t, operands->count + 1);
  for (uint32_t i = 0; i < operands->count; i++) action->operands[i] = operands->items[i];
  action->plan = it->plan;
  action->place = it->plan->steps.count;
  action->sharers = 1;
  vec_push(arena, &it->plan->steps, (PlanStep){action, it->span, NULL});
  return action;
}

static Action *act_on_two(Rewriter *it, ActionKind kind, uint32_t a, uint32_t b) {
  return act(it, (Action){.kind = kind}, &(Slots){(uint32_t[]){a, b}, 2}, kind >= ACT_READ);
}

Name pattern_symbol(const DsHeap *heap, const Template *pattern) {
  switch (pattern->kind) {
  case TERM_NIL: return heap->nil;
  case TERM_CONS: return heap->cons;
  case TERM_TUPLE: return heap->tuple;
  case TERM_CONSTRUCTOR: return pattern->form <= FORM_BOOLEAN ? pattern->name : 0;
  default: return 0;
  }
}

static uint32_t constant(Rewriter *it, Name spelling, DsValue *value) {
  Action made = {.kind = ACT_CONSTANT, .symbol = spelling, .arity = value->kind, .constant = value};
  return act(it, made, &(Slots){0}, 1)->out;
}

static uint32_t literal(Rewriter *it, const Template *term) {
  const char *text = names_text(&it->run->names, term->name);
  DsValue *value = value_of_text(it->heap, text, strlen(text), "", 0);
  int64_t number = 0;
  if (term->form == FORM_INTEGER && value_as_integer(value, &number) == NUMERAL)
    value = value_of_number(it->heap, DS_INTEGER, number);
  return constant(it, term->name, value_keep(it->heap, value));
}

static uint32_t empty_map(Rewriter *it, bool is_store) {
  DsValue empty = {.kind = DS_MAP, .scope = is_store ? NEVER : 0};
  return constant(it, is_store, value_keep(it->heap, &empty));
}

static uint32_t build(Rewriter *it, const Template *term);

// From the right, for what comes first hides what follows. Entries in a row make one scope.
static uint32_t build_map(Rewriter *it, const Template *map, bool is_store) {
  Slots parts = {0};
  FOR_EACH (Template *, part, &map->arguments) {
    bool is_entry = (*part)->form == FORM_ENTRY;
    add_slot(it, &parts, build(it, is_entry ? (*part)->arguments.items[0] : *part));
    add_slot(it, &parts, is_entry ? build(it, (*part)->arguments.items[1]) : NEVER);
  }
  uint32_t end = parts.count;
  bool has_base = end && parts.items[end - 1] == NEVER;
  uint32_t made = has_base ? parts.items[end -= 2] : empty_map(it, is_store);
  if (!parts.count && is_store) return made;
  do {
    if (end && parts.items[end - 1] == NEVER) {
      made = act_on_two(it, ACT_UNITE, made, parts.items[end -= 2])->out;
      continue;
    }
    uint32_t start = end;
    while (start && parts.items[start - 1] != NEVER) start -= 2;
    Slots operands = {0};
    add_slot(it, &operands, made);
    for (uint32_t i = start; i < end; i++) add_slot(it, &operands, parts.items[i]);
    made = act(it, (Action){.kind = ACT_EXTEND}, &operands, 1)->out;
    end = start;
  } while (end);
  return made;
}

static uint32_t integer_parts(const Semantics *semantics, Name name, uint32_t arity) {
  const DsConstructor *declared = semantics_constructor(semantics, name, arity);
  uint32_t bits = 0;
  for (uint32_t i = 0; declared && !declared->is_syntax && i < arity && i < 32; i++)
    bits |= (uint32_t)sort_is_integer(semantics, &declared->arguments.items[i]) << i;
  return bits;
}

// To build again what has been matched gives the very term, which knows its place in the program.
static uint32_t build_term(Rewriter *it, Name symbol, const Slots *parts) {
  DsHeap *heap = it->heap;
  Name spelling = spell(it, &it->shared->actions, ACT_BUILD, symbol, parts->count, parts);
  if (map_get(&it->matched, spelling)) return map_get(&it->matched, spelling) - 1;
  for (int truth = false; truth <= true; truth++)
    if (value_is(heap->booleans[truth], symbol, parts->count))
      return constant(it, symbol, heap->booleans[truth]);
  if (!parts->count) return constant(it, symbol, value_atom(heap, symbol));
  Action made = {.kind = ACT_BUILD, .symbol = symbol, .arity = parts->count};
  made.integers = integer_parts(it->shared->merged->semantics, symbol, parts->count);
  return act(it, made, parts, 1)->out;
}

static uint32_t build(Rewriter *it, const Template *term) {
  bool is_store = it->is_store;
  it->is_store = false;
  if (term->kind == TERM_VARIABLE) return map_get(&it->variables, term->name) - 1;
  if (term->kind == TERM_STRING) return literal(it, term);
  if (term->form == FORM_MAP) return build_map(it, term, is_store);
  Slots parts = {0};
  FOR_EACH (Template *, part, &term->arguments) add_slot(it, &parts, build(it, *part));
  Action made = {.kind = ACT_READ};
  if (term->form == FORM_FRESH) {
    made = (Action){.kind = ACT_FRESH, .arity = it->fresh++};
  } else if (term->form == FORM_NATIVE) {
    made = (Action){.kind = ACT_NATIVE, .symbol = term->name};
    made.native = native_named(names_text(&it->run->names, term->name));
  } else if (term->form != FORM_READ) {
    return build_term(it, pattern_symbol(it->heap, term), &parts);
  }
  return act(it, made, &parts, 1)->out;
}

static void test_equal(Rewriter *it, uint32_t slot, uint32_t other, const Template *pattern) {
  act_on_two(it, ACT_EQUAL, slot, other);
  vec_last(&it->plan->steps).pattern = pattern;
}

static void match(Rewriter *it, uint32_t slot, const Template *pattern) {
  Factoriser *shared = it->shared;
  Name symbol = pattern_symbol(it->heap, pattern);
  if (pattern->kind == TERM_VARIABLE) {
    uint32_t known = pattern->name ? map_get(&it->variables, pattern->name) : 0;
    if (known)
      test_equal(it, slot, known - 1, NULL);
    else
      map_put(&it->run->scratch, &it->variables, pattern->name, slot + 1);
    if (!known && !shared->group->names.items[slot])
      shared->group->names.items[slot] = pattern->name;
    if (pattern->arguments.count) match(it, slot, pattern->arguments.items[0]);
    return;
  }
  if (!symbol) {
    test_equal(it, slot, pattern->form == FORM_MAP ? empty_map(it, true) : literal(it, pattern),
               pattern);
    return;
  }
  uint32_t arity = pattern->arguments.count;
  const Action *action = act(it, (Action){.kind = ACT_MATCH, .symbol = symbol, .arity = arity},
                             &(Slots){&slot, 1}, arity);
  vec_last(&it->plan->steps).pattern = pattern;
  bool is_within = slot == 0 || shared->provenances.items[slot].is_within_subject;
  Slots parts = {0};
  for (uint32_t i = 0; i < arity; i++) {
    shared->provenances.items[action->out + i] = (Provenance){action, is_within};
    add_slot(it, &parts, action->out + i);
  }
  map_put(&it->run->scratch, &it->matched,
          spell(it, &shared->actions, ACT_BUILD, symbol, arity, &parts), slot + 1);
  for (uint32_t i = 0; i < arity; i++) match(it, action->out + i, pattern->arguments.items[i]);
}

// The slot of the one value that all the operands are parts of, plus one; or 0.
static uint32_t memo_holder(Rewriter *it, Name arrow, const Slots *operands) {
  Factoriser *shared = it->shared;
  const Action *whole = shared->provenances.items[operands->items[0]].match;
  if (!whole || shared->provenances.items[operands->items[0]].is_within_subject) return 0;
  Slots places = {0};
  FOR_EACH (uint32_t, slot, operands) {
    if (*slot - whole->out >= whole->arity) return 0;
    add_slot(it, &places, *slot - whole->out);
  }
  Name shape = spell(it, shared->memo_shapes, ACT_REDUCE, arrow, 0, &places);
  uint32_t *chosen =
      map_slot(&it->run->scratch, shared->memo_of, map_pair(whole->symbol, whole->arity));
  if (!*chosen) *chosen = shape;
  return *chosen == shape ? whole->operands[0] + 1 : 0;
}

static void reduce(Rewriter *it, const DsReduction *reduction) {
  uint32_t slots[1 + MOST_COMPONENTS] = {0};
  FOR_EACH (DsLabelled, one, &reduction->environments)
    slots[1 + one->component] = build(it, one->term);
  slots[0] = build(it, reduction->subject);
  FOR_EACH (DsLabelled, one, &reduction->before) {
    it->is_store = true;
    slots[1 + one->component] = build(it, one->term);
  }
  Slots operands = {slots, 1 + reduction->environments.count + reduction->before.count};
  Action made = {.kind = ACT_REDUCE, .symbol = reduction->arrow};
  made.is_call = !it->shared->provenances.items[slots[0]].is_within_subject;
  made.memo = memo_holder(it, reduction->arrow, &operands);
  uint32_t out = act(it, made, &operands, 1 + reduction->after.count)->out;
  match(it, out, reduction->result);
  FOR_EACH (DsLabelled, one, &reduction->after) match(it, ++out, one->term);
}

static void premise(Rewriter *it, const DsPremise *premise) {
  it->span = premise->span;
  if (premise->kind == PREMISE_REDUCES) {
    reduce(it, &premise->reduction);
    return;
  }
  uint32_t left = build(it, premise->left);
  bool is_atom = pattern_symbol(it->heap, premise->right) && !premise->right->arguments.count;
  if (premise->kind == PREMISE_MATCHES || (premise->kind == PREMISE_EQUAL && is_atom))
    match(it, left, premise->right);
  else
    act_on_two(it, premise->kind == PREMISE_EQUAL ? ACT_EQUAL : ACT_DIFFERENT, left,
               build(it, premise->right));
}

Plan *factorise(Factoriser *factoriser, const DsRule *rule) {
  DsHeap *heap = factoriser->merged->heap;
  Plan *plan = arena_new(&heap->run->arena, Plan);
  Rewriter it = {factoriser, heap->run, heap, plan, rule->conclusion_span};
  const DsReduction *conclusion = &rule->conclusion;
  plan->rule = rule;
  match(&it, 0, conclusion->subject);
  FOR_EACH (DsLabelled, one, &conclusion->environments) match(&it, 1 + one->component, one->term);
  FOR_EACH (DsLabelled, one, &conclusion->before) match(&it, 1 + one->component, one->term);
  plan->matching = plan->steps.count;
  FOR_EACH (DsPremise, each, &rule->premises) premise(&it, each);
  it.span = rule->conclusion_span;
  Slots results = {0};
  add_slot(&it, &results, build(&it, conclusion->result));
  FOR_EACH (DsLabelled, one, &conclusion->after) {
    it.is_store = true;
    add_slot(&it, &results, build(&it, one->term));
  }
  act(&it, (Action){.kind = ACT_GIVE}, &results, 0);
  return plan;
}
