// The derivation as it stands at a step: the terms that are under way, each above those of its
// premises that have begun. What is finished is shown as deep as there is room for, and counted
// below that.
#include "dynsem/machine.h"

enum {
  MOST_ROWS = 32,
  MOST_UNDER_WAY = 12,
  MOST_STORED = 40,
  TERM_CHARACTERS = 48,
  VALUE_CHARACTERS = 40,
};

typedef struct {
  const View *view;
  const Machine *machine;
  Step step;
  uint32_t current;
  uint32_t begun; // The nodes before this one have.
  Derivation *made;
} Tree;

static const char *words(const Tree *tree, const DsValue *value, uint32_t characters) {
  return value_words(&tree->machine->heap, tree->view->arena, value, characters);
}

static uint32_t end_of(const Tree *tree, uint32_t id) {
  uint32_t after = derived_at(tree->machine, id)->after;
  return after < tree->begun ? after : tree->begun;
}

// While a node is under way, its rule is the one that the step, or its latest premise, is in.
static const Plan *rule_of(const Tree *tree, uint32_t id) {
  const Derived *node = derived_at(tree->machine, id);
  const Action *action = id == tree->current ? moment_at(tree->machine, tree->step)->action : NULL;
  if (node->ended <= tree->step) return node->conclusion->plan;
  if (action) return action->plan;
  for (uint32_t child = id + 1; child < end_of(tree, id); child = end_of(tree, child))
    action = derived_at(tree->machine, child)->premise;
  return action ? action->plan : first_to_fit(tree->view->arena, node);
}

static void add_row(const Tree *tree, uint32_t id, uint32_t depth, bool is_open) {
  const Machine *machine = tree->machine;
  const Derived *node = derived_at(machine, id);
  const Plan *plan = rule_of(tree, id);
  Buffer context = {.arena = tree->view->arena};
  for (uint32_t i = 1; i < machine->inputs; i++)
    if (!machine->merged.semantics->components.items[i - 1].is_store)
      buffer_format(&context, "%s%s", context.bytes.count ? ", " : "",
                    words(tree, node->slots[i], VALUE_CHARACTERS / 2));
  Name arrow = node->premise ? node->premise->symbol : machine->merged.semantics->first_arrow;
  DerivationRow row = {
      .depth = depth,
      .context = buffer_text(&context),
      .term = words(tree, node->slots[0], TERM_CHARACTERS),
      .arrow = names_text(tree->view->graph->names, arrow),
      .rule = plan ? plan->rule->name : NULL,
      .spots = {plan ? plan->rule->span : (Span){0}, machine_span(machine, node->place)},
      .began = node->began,
      .folded = is_open ? 0 : end_of(tree, id) - id - 1,
      .is_current = id == tree->current};
  if (node->ended <= tree->step)
    row.result = words(tree, node->slots[node->conclusion->operands[0]], VALUE_CHARACTERS);
  vec_push(tree->view->arena, &tree->made->rows, row);
}

// Counts the rows if finished nodes are opened so many levels deep, and stops at too many unless
// it is to add them. The way to the current node is always open.
static uint32_t list(const Tree *tree, uint32_t id, uint32_t depth, uint32_t levels, bool adds) {
  bool is_on_way = id <= tree->current && tree->current < end_of(tree, id);
  bool is_open = is_on_way || levels;
  uint32_t rows = 1;
  if (adds) add_row(tree, id, depth, is_open);
  for (uint32_t child = id + 1; is_open && child < end_of(tree, id) && (adds || rows <= MOST_ROWS);
       child = end_of(tree, child))
    rows += list(tree, child, depth + 1, is_on_way ? levels : levels - 1, adds);
  return rows;
}

static void add_store(const Tree *tree, uint32_t component, const DsValue *store) {
  const View *view = tree->view;
  const Machine *machine = tree->machine;
  const DsValue *before =
      moment_at(machine, tree->step - (tree->step > view->trace->run_begins))->stores[component];
  ShownStore shown = {
      names_text(view->graph->names, machine->merged.semantics->components.items[component].label)};
  Entries entries =
      store->kind == DS_MAP ? map_entries(view->arena, store, UINT32_MAX) : (Entries){0};
  if (store->kind != DS_MAP) shown.value = words(tree, store, 2 * VALUE_CHARACTERS);
  entries_sort(&entries);
  shown.unlisted = entries.count > MOST_STORED ? entries.count - MOST_STORED : 0;
  for (uint32_t i = shown.unlisted; i < entries.count; i++) {
    DsValue *const *parts = entries.items[i]->parts;
    const DsValue *old =
        before->kind == DS_MAP ? map_find(view->arena, before, parts[MAP_KEY]) : NULL;
    StoreEntry entry = {words(tree, parts[MAP_KEY], VALUE_CHARACTERS),
                        words(tree, parts[MAP_VALUE], VALUE_CHARACTERS),
                        !old || old->parts[MAP_VALUE] != parts[MAP_VALUE]};
    vec_push(view->arena, &shown.entries, entry);
  }
  vec_push(view->arena, &tree->made->stores, shown);
}

static uint32_t first_not_begun(const Machine *machine, Step step) {
  uint32_t low = 1;
  for (uint32_t high = machine->derived.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (derived_at(machine, middle)->began <= step)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

Derivation derivation_at(const View *view, Step step) {
  const Machine *machine = machine_of(view);
  Derivation made = {0};
  if (step < view->trace->run_begins) return made;
  const Moment *moment = moment_at(machine, step);
  Tree tree = {view, machine, step, moment->derived, first_not_begun(machine, step), &made};
  for (uint32_t i = 0; i + 1 < machine->inputs; i++)
    if (moment->stores[i]) add_store(&tree, i, moment->stores[i]);
  if (!tree.current) return made;
  uint32_t root = tree.current;
  for (uint32_t i = 1; i < MOST_UNDER_WAY && root > 1; i++)
    root = derived_at(machine, root)->parent;
  made.unlisted = root - 1;
  uint32_t levels = 0;
  while (levels < MOST_UNDER_WAY && list(&tree, root, 0, levels + 1, false) <= MOST_ROWS) levels++;
  list(&tree, root, 0, levels, true);
  return made;
}
