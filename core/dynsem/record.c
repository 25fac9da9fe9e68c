// The steps of a run, and its environments as scopes.
//
// A map is drawn if it is no store and all its keys are strings. Each extension of it is a new
// scope, with a declaration for each new entry and an edge to the map that it extends. An entry
// knows its declaration, so a read of the map tells which one the machine used.
#include <string.h>

#include "dynsem/machine.h"

static const DsFrame *top(const Machine *machine) {
  return &vec_last(&machine->frames);
}

// One for each role, name and piece of the program. Editors go by the check's sites, not by these.
static SiteId site_for(Machine *machine, SiteRole role, TermId place, Name name, const char *what) {
  Graph *graph = &machine->run->graph;
  uint32_t *id = map_slot(graph->arena, &machine->site_of, map_pair(place, name * 4 + role));
  if (*id) return *id;
  Site site = {.role = role, .span = machine_span(machine, place), .what = what};
  if (role == SITE_DECLARATION || role == SITE_REFERENCE) {
    site.name = name;
    site.flags = SITE_IMPLIED;
  }
  return *id = graph_add_site(graph, site);
}

static SiteId site_of_key(Machine *machine, SiteRole role, const DsValue *key) {
  Name name = names_intern(&machine->run->names, value_bytes(key), key->count);
  bool is_placed = machine_span(machine, key->origin).file;
  return site_for(machine, role, is_placed ? key->origin : machine->place, name, "binding");
}

// The first of a node's environments that is drawn.
static ScopeId scope_of(const Machine *machine, const Derived *node) {
  for (uint32_t i = 1; i < machine->inputs; i++)
    if (map_is_drawn(node->slots[i])) return node->slots[i]->scope;
  return 0;
}

static Event event_at(Machine *machine, uint32_t id, StepKind kind, MomentKind what,
                      const Action *action) {
  const Derived *node = derived_at(machine, id);
  log_push(&machine->run->arena, &machine->moments, (Moment){id, action, machine->stores});
  return (Event){.kind = (uint8_t)kind,
                 .rule = (uint8_t)what,
                 .site = site_for(machine, SITE_OTHER, node->place, 0, NULL),
                 .scope = id ? scope_of(machine, node) : 0};
}

// That a term has begun is a step only once something else happens in it.
static void tell_beginning(Machine *machine) {
  if (!machine->untold) return;
  Event event = event_at(machine, machine->untold, STEP_CALL, MOMENT_BEGINS, NULL);
  trace_call(&machine->run->trace, event.rule, event.site, event.scope);
  machine->untold = 0;
}

static void set_store(Machine *machine, uint32_t component, DsValue *value) {
  if (machine->stores[component] == value) return;
  DsValue **stores = arena_array(&machine->run->arena, DsValue *, machine->inputs);
  memcpy(stores, machine->stores, machine->inputs * sizeof *stores);
  stores[component] = value;
  machine->stores = stores;
}

static bool is_store(const Machine *machine, uint32_t component) {
  return machine->merged.semantics->components.items[component].is_store;
}

// The run's edges have a label of their own, if there is room for one.
static void add_label(Machine *machine) {
  Graph *graph = &machine->run->graph;
  Label *labels = arena_array(graph->arena, Label, MAX_LABELS);
  const char *name = "E";
  for (uint32_t i = 0; i < graph->label_count; i++) labels[i] = graph->labels[i];
  for (uint32_t i = 0; i < graph->label_count; i++) {
    if (!text_equal(labels[i].name, name)) continue;
    name = text_format(graph->arena, "%sE", name);
    i = UINT32_MAX;
  }
  if (graph->label_count < MAX_LABELS)
    labels[graph->label_count++] = (Label){
        name, "at run time, to the environment that this one extends", "out to", .dynamic = true};
  graph->labels = labels;
  machine->label = graph->label_count - 1;
  // The check may have a label called D, which is not the D of the order.
  Label alone[MAX_LABELS];
  Graph named = {.labels = alone, .label_count = graph->label_count};
  name = labels[machine->label].name;
  for (uint32_t i = 0; i < MAX_LABELS; i++) alone[i] = (Label){i == machine->label ? name : ""};
  machine->rules = rules_of(&named, text_format(graph->arena, "%s*", name),
                            text_format(graph->arena, "D < %s", name));
}

void recorder_start(Machine *machine, DsValue **inputs) {
  Run *run = machine->run;
  Graph *graph = &run->graph;
  add_label(machine);
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    if (site->flags & SITE_SETTLED && site->span.file == 1 && site->binds)
      map_put(&run->arena, &machine->static_site, site->span.from, id);
  }
  machine->first_declaration = graph->declarations.count;
  machine->stores = arena_array(&run->arena, DsValue *, machine->inputs);
  log_push(&run->arena, &machine->derived, (Derived){.place = machine->place});
  Event event = event_at(machine, 0, STEP_NOTE, MOMENT_START, NULL);
  machine->narrator = machine_narrator(machine->checker);
  run->trace.frame = 0;
  run->trace.run_begins = trace_length(&run->trace);
  for (uint32_t i = 0; i + 1 < machine->inputs; i++) {
    Name label = machine->merged.semantics->components.items[i].label;
    const char *what = text_format(&run->arena, "first %s", names_text(&run->names, label));
    machine->stores[i] = is_store(machine, i) ? inputs[1 + i] : NULL;
    if (is_store(machine, i)) {
      inputs[1 + i]->scope = NEVER;
      continue;
    }
    SiteId site = site_for(machine, SITE_SCOPE, machine->place, label, what);
    graph_site(graph, site)->flags = SITE_FILE;
    inputs[1 + i]->scope = graph_add_scope(graph, site);
    if (!event.scope) event.scope = inputs[1 + i]->scope;
  }
  trace_emit(&run->trace, event);
}

uint32_t recorder_begin(Machine *machine, const DsFrame *frame, DsValue *const *inputs) {
  Arena *arena = &machine->run->arena;
  tell_beginning(machine);
  Derived node = {
      .group = frame->group,
      .slots = arena_array(arena, DsValue *, frame->group ? frame->group->slots : machine->inputs),
      .began = trace_length(&machine->run->trace),
      .ended = NEVER,
      .after = NEVER,
      .place = frame->place};
  memcpy(node.slots, inputs, machine->inputs * sizeof *inputs);
  if (machine->frames.count) {
    node.parent = top(machine)->derived;
    node.premise = top(machine)->at;
  }
  for (uint32_t i = 0; i + 1 < machine->inputs; i++)
    if (is_store(machine, i)) set_store(machine, i, inputs[1 + i]);
  return machine->untold = log_push(arena, &machine->derived, node);
}

// A rule whose conclusion does not match is passed over in silence, and a read has its own step.
void recorder_failure(Machine *machine, const Action *action) {
  if (action->place < action->plan->matching || action->kind == ACT_READ) return;
  tell_beginning(machine);
  trace_emit(&machine->run->trace,
             event_at(machine, top(machine)->derived, STEP_CHECK, MOMENT_FAILS, action));
}

void recorder_read(Machine *machine, const Action *action, const DsValue *entry) {
  DsValue **slots = derived_at(machine, top(machine)->derived)->slots;
  const DsValue *map = slots[action->operands[0]];
  const DsValue *key = slots[action->operands[1]];
  tell_beginning(machine);
  Event event = event_at(machine, top(machine)->derived, STEP_NOTE, MOMENT_READS, action);
  if (map_is_drawn(map) && key->kind == DS_STRING) {
    event.kind = STEP_LOOKUP;
    event.site = site_of_key(machine, SITE_REFERENCE, key);
    event.scope = map->scope;
    event.a = entry ? entry->declaration : 0;
  }
  trace_emit(&machine->run->trace, event);
}

// A value that holds an environment, as a closure does, keeps that in the picture.
static Datum datum_of(const DsValue *value) {
  for (uint32_t i = 0; value->kind == DS_TERM && i < value->count; i++)
    if (map_is_drawn(value->parts[i])) return datum_scope(value->symbol, value->parts[i]->scope);
  return datum_word(value->kind == DS_TERM ? value->symbol : 0);
}

// The entry is on a path that has just been copied, so no other map has it.
static void declare(Machine *machine, DsValue *made, const DsValue *key) {
  Run *run = machine->run;
  DsValue *entry = (DsValue *)map_find(&run->scratch, made, key);
  if (entry->declaration) return;
  SiteId site = site_of_key(machine, SITE_DECLARATION, entry->parts[MAP_KEY]);
  log_push(&run->arena, &machine->bound, entry->parts[MAP_VALUE]);
  entry->declaration = graph_declare(&run->graph, made->scope, site);
  trace_write(&run->trace, entry->declaration, datum_of(entry->parts[MAP_VALUE]));
}

// No edge can take an entry away, so what is left without one is drawn afresh.
static void copy_entries(Machine *machine, DsValue *made, Entries entries) {
  const DsValue *copy = &(DsValue){.kind = DS_MAP};
  FOR_EACH (const DsValue *, entry, &entries)
    copy = map_with(&machine->heap, copy, (*entry)->parts[MAP_KEY], (*entry)->parts[MAP_VALUE]);
  memcpy(made, copy, sizeof *made + copy->count * sizeof(DsValue *));
}

static ScopeId draw(Machine *machine, const Action *action, DsValue *made, DsValue **slots) {
  Run *run = machine->run;
  const DsValue *base = slots[action->operands[0]];
  if (base->scope == NEVER) return made->scope = NEVER;
  arena_release(&run->scratch);
  VEC(const DsValue *) keys = {0};
  if (action->kind == ACT_EXTEND) {
    for (uint32_t i = 1; i < action->count; i += 2)
      vec_push(&run->scratch, &keys, slots[action->operands[i]]);
  } else {
    const DsValue *source = action->kind == ACT_UNITE ? slots[action->operands[1]] : made;
    Entries entries = map_entries(&run->scratch, source, UINT32_MAX);
    entries_sort(&entries);
    FOR_EACH (const DsValue *, entry, &entries)
      vec_push(&run->scratch, &keys, (*entry)->parts[MAP_KEY]);
    if (source == made) copy_entries(machine, made, entries);
  }
  FOR_EACH (const DsValue *, key, &keys) {
    if ((*key)->kind != DS_STRING || !(*key)->count) return made->scope = NEVER;
  }
  const char *rule = action->plan->rule->name;
  SiteId site = site_for(machine, SITE_SCOPE, machine->place, names_of(&run->names, rule), NULL);
  if (!*graph_site(&run->graph, site)->what)
    graph_site(&run->graph, site)->what = text_format(&run->arena, "by %s", rule);
  made->scope = graph_add_scope(&run->graph, site);
  if (base->scope && action->kind != ACT_NATIVE)
    graph_add_edge(&run->graph, made->scope, machine->label, EDGE_DIRECT, base->scope);
  FOR_EACH (const DsValue *, key, &keys) declare(machine, made, *key);
  return made->scope;
}

void recorder_map(Machine *machine, const Action *action, DsValue *made) {
  DsValue **slots = derived_at(machine, top(machine)->derived)->slots;
  tell_beginning(machine);
  slots[action->out] = made;
  ScopeId scope = draw(machine, action, made, slots);
  for (uint32_t i = 0; i + 1 < machine->inputs; i++)
    if (machine->stores[i] == slots[action->operands[0]]) set_store(machine, i, made);
  Event event = event_at(machine, top(machine)->derived, STEP_NOTE, MOMENT_CHANGES, action);
  if (scope != NEVER) {
    event.kind = STEP_SCOPE;
    event.scope = scope;
  }
  trace_emit(&machine->run->trace, event);
}

// A rule that only passes on the result of its last premise ends in the same step as that premise.
void recorder_result(Machine *machine, const Action *give) {
  Trace *trace = &machine->run->trace;
  uint32_t id = top(machine)->derived;
  Derived *node = derived_at(machine, id);
  for (uint32_t i = 0, nth = 1; i + 1 < machine->inputs; i++)
    if (is_store(machine, i)) set_store(machine, i, node->slots[give->operands[nth++]]);
  const Action *last = give->place ? give->plan->steps.items[give->place - 1].action : give;
  node->conclusion = give;
  node->after = machine->derived.count;
  if (machine->untold) {
    trace_emit(trace, event_at(machine, id, STEP_NOTE, MOMENT_AXIOM, give));
    machine->untold = 0;
  } else {
    if (last->then != THEN_NOTHING || top(machine)->at != give)
      trace_emit(trace, event_at(machine, id, STEP_RETURN, MOMENT_GIVES, give));
    trace_leave(trace);
    // An environment is a value, and does not end with a term that was reduced in it.
    graph_scope(trace->graph, scope_of(machine, node))->ended = NEVER;
  }
  node->ended = trace_length(trace) - 1;
}

void recorder_print(Machine *machine) {
  event_at(machine, 1, STEP_OUTPUT, MOMENT_GIVES, NULL);
}

// The error is the last step, and shows the lookup if it was one that failed.
void recorder_stop(Machine *machine) {
  Run *run = machine->run;
  tell_beginning(machine);
  QueryRecord query = trace_query(&run->trace, trace_length(&run->trace) - 1);
  if (query.outcome == QUERY_FAILED) run->failure = query;
  if (machine->frames.count)
    run->stopped_in =
        event_at(machine, top(machine)->derived, STEP_ERROR, MOMENT_FAILS, NULL).scope;
}
