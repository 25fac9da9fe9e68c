// The merged rules in the notation of Figure 8, where `[…] + […]` are alternatives.
#include "dynsem/merge.h"

enum { DEEPEST_INDENT = 40, MOST_PRIMES = 3 };

typedef struct {
  const Merged *merged;
  const Group *group;
  Buffer *text;
  const char **names; // By slot.
} Writing;

static const char *text_of(const Writing *it, Name name) {
  return names_text(&it->merged->heap->run->names, name);
}

// A slot goes by the first variable for it, with primes if another has that name.
static void name_slots(Writing *it) {
  Arena *arena = it->text->arena;
  Names taken = {arena};
  it->names = arena_array(arena, const char *, it->group->slots);
  for (uint32_t pass = 0, nameless = 0; pass < 2; pass++) {
    for (uint32_t slot = 0; slot < it->group->slots; slot++) {
      Name own = it->group->names.items[slot];
      if ((own == 0) != pass) continue;
      const char *name = own ? text_of(it, own) : text_format(arena, "t%u", nameless++);
      uint32_t known = taken.texts.count;
      for (uint32_t i = 0; i < MOST_PRIMES && names_of(&taken, name) <= known; i++)
        name = text_format(arena, "%s'", name);
      while (names_of(&taken, name) <= known) name = text_format(arena, "%s%u", name, slot);
      it->names[slot] = name;
    }
  }
  FOR_EACH (Plan *, plan, &it->group->plans) {
    FOR_EACH (PlanStep, step, &(*plan)->steps) {
      if (step->action->kind != ACT_CONSTANT) continue;
      Buffer literal = {.arena = arena};
      value_write(it->merged->heap, &literal, step->action->constant);
      it->names[step->action->out] = buffer_text(&literal);
    }
  }
}

// Slots are listed, or else they are those from `first` on.
typedef struct {
  const uint32_t *listed;
  uint32_t first;
} Row;

static const char *nth(const Writing *it, Row row, uint32_t place) {
  return it->names[row.listed ? row.listed[place] : row.first + place];
}

static const char *term_text_of(const Writing *it, Name symbol, Row parts, uint32_t arity) {
  const DsHeap *heap = it->merged->heap;
  Buffer text = {.arena = it->text->arena};
  if (symbol == heap->cons)
    return text_format(text.arena, "[%s | %s]", nth(it, parts, 0), nth(it, parts, 1));
  if (symbol == heap->nil || value_is(heap->booleans[false], symbol, arity) ||
      value_is(heap->booleans[true], symbol, arity))
    return text_of(it, symbol);
  buffer_format(&text, "%s(", symbol == heap->tuple ? "" : text_of(it, symbol));
  for (uint32_t i = 0; i < arity; i++)
    buffer_format(&text, "%s%s", i ? ", " : "", nth(it, parts, i));
  buffer_put(&text, ")");
  return buffer_text(&text);
}

// A row of inputs has a place for every component, and one of results only for the stores.
static void put_components(const Writing *it, Row row, bool are_stores, bool are_results) {
  uint32_t count = 0;
  for (uint32_t i = 0; i < it->merged->semantics->components.count; i++) {
    const DsComponent *component = &it->merged->semantics->components.items[i];
    if (component->is_store != are_stores) continue;
    buffer_format(it->text, "%s%s %s",
                  count        ? ", "
                  : are_stores ? " :: "
                               : "",
                  text_of(it, component->label), nth(it, row, 1 + (are_results ? count : i)));
    count++;
  }
  if (count && !are_stores) buffer_put(it->text, " |- ");
}

static void put_left(const Writing *it, Row inputs, Name arrow) {
  put_components(it, inputs, false, false);
  buffer_put(it->text, nth(it, inputs, 0));
  put_components(it, inputs, true, false);
  buffer_format(it->text, " -%s-> ", text_of(it, arrow));
}

static void put_right(const Writing *it, Row results) {
  buffer_put(it->text, nth(it, results, 0));
  put_components(it, results, true, true);
}

static void put_action(const Writing *it, const Action *action) {
  Buffer *text = it->text;
  Row in = {action->operands};
  Row out = {NULL, action->out};
  switch (action->kind) {
  case ACT_MATCH:
    buffer_format(text, "%s => %s", nth(it, in, 0),
                  term_text_of(it, action->symbol, out, action->arity));
    return;
  case ACT_EQUAL:
  case ACT_DIFFERENT:
    buffer_format(text, "%s %s %s", nth(it, in, 0),
                  action->kind == ACT_EQUAL ? "==" : "!=", nth(it, in, 1));
    return;
  case ACT_REDUCE:
    put_left(it, in, action->symbol);
    put_right(it, out);
    return;
  case ACT_GIVE:
    buffer_put(text, "gives ");
    put_right(it, in);
    return;
  case ACT_READ: buffer_format(text, "%s[%s]", nth(it, in, 0), nth(it, in, 1)); break;
  case ACT_UNITE: buffer_format(text, "{%s, %s}", nth(it, in, 1), nth(it, in, 0)); break;
  case ACT_FRESH: buffer_put(text, "fresh"); break;
  case ACT_EXTEND:
    buffer_put(text, action->count > 1 ? "{" : "");
    for (uint32_t i = 1; i < action->count; i += 2)
      buffer_format(text, "%s |--> %s, ", nth(it, in, i), nth(it, in, i + 1));
    buffer_format(text, "%s%s", nth(it, in, 0), action->count > 1 ? "}" : "");
    break;
  default: buffer_put(text, term_text_of(it, action->symbol, in, action->count));
  }
  buffer_format(text, " => %s", nth(it, out, 0));
}

static void new_line(const Writing *it, const char *before, uint32_t depth, const char *mark) {
  int indent = 4 + 4 * (int)(depth < DEEPEST_INDENT ? depth : DEEPEST_INDENT);
  buffer_format(it->text, "%s\n%*s", before, indent, mark);
}

static void put_group(Writing *it) {
  const Action *action = it->group->first;
  name_slots(it);
  if (action->kind == ACT_MATCH && !action->operands[0] && !action->alternative) {
    it->names[0] = term_text_of(it, action->symbol, (Row){NULL, action->out}, action->arity);
    action = action->next;
  }
  buffer_put(it->text, "\n  ");
  put_left(it, (Row){0}, it->group->arrow);
  if (it->group->plans.count == 1)
    put_right(it, (Row){vec_last(&it->group->plans.items[0]->steps).action->operands});
  else
    buffer_put(it->text, "…");
  VEC(const Action *) open = {0}; // For each bracket, the alternative that comes after it.
  const char *before = "\n  where";
  for (bool is_later = false; action;) {
    bool opens = is_later || action->alternative;
    if (opens) vec_push(it->text->arena, &open, action->alternative);
    if (opens || (action->kind != ACT_CONSTANT && (action->kind != ACT_GIVE || open.count))) {
      new_line(it, before, open.count, !opens ? "" : is_later ? "+ [ " : "[ ");
      while (action->kind == ACT_CONSTANT && !action->next->alternative) action = action->next;
      if (action->kind != ACT_CONSTANT) put_action(it, action);
      before = action->kind == ACT_CONSTANT ? "" : ",";
    }
    is_later = action->kind == ACT_GIVE;
    const char *rule = action->plan->rule->name;
    for (action = action->next; !action && open.count; action = open.items[--open.count])
      buffer_put(it->text, " ]");
    if (is_later && it->group->plans.count > 1) buffer_format(it->text, " // %s", rule);
    if (is_later) before = "";
  }
  buffer_put(it->text, "\n");
}

void merged_write(const Merged *merged, Buffer *text) {
  buffer_put(
      text, "// The rules as they are run. Every environment and store is written out, and every\n"
            "// premise does one thing. The rules for a constructor are merged into one, in which\n"
            "// `[…] + […]` are alternatives, and what comes before those is done once.\n"
            "rules\n");
  FOR_EACH (Group *, group, &merged->groups) put_group(&(Writing){merged, *group, text});
}
