// A frame has the slots of one term's group, and follows the group's actions. A premise that is a
// reduction starts a new frame, which takes the place of this one if this has nothing left to do.
//
// A failed test leads to another rule for the same term. But when no rule is left the run ends, as
// in Section 6.2: there is no going back to try another rule for the term around it.
#include "dynsem/machine.h"

#include <string.h>

enum { WORK_PER_FUEL = 16 };

Machine *machine_new(const Semantics *semantics, const Terms *terms) {
  Run *run = semantics->run;
  Machine *machine = arena_new(&run->arena, Machine);
  machine->run = run;
  machine->records = run->options.recording;
  machine->inputs = 1 + semantics->components.count;
  values_init(&machine->heap, run, terms);
  merge_rules(&machine->merged, semantics, &machine->heap);
  return machine;
}

static DsValue **slots_of(const Machine *machine, const DsFrame *frame) {
  return frame->derived ? derived_at(machine, frame->derived)->slots
                        : machine->stack.items + frame->base;
}

// A term that a rule has built stands where its first part does, if the program has that.
static TermId place_of(const Machine *machine, const DsValue *term) {
  for (uint32_t depth = 0; depth < 3 && term->kind == DS_TERM; depth++) {
    if (term->origin && term->symbol != machine->heap.cons && term->symbol != machine->heap.nil)
      return term->origin;
    if (!term->count) break;
    term = term->parts[0];
  }
  return machine->place;
}

// Starts on a term. Gives false after an error.
static inline bool enter(Machine *machine, Name arrow, DsValue *const *inputs, uint32_t count,
                         bool is_call) {
  Run *run = machine->run;
  const Group *group = merged_group(&machine->merged, arrow, inputs[0]);
  machine->place = place_of(machine, inputs[0]);
  if (is_call && ++machine->calls > run->options.limits.calls) {
    run_limit(run, LIMIT_CALLS, machine_span(machine, machine->place));
    return false;
  }
  DsFrame frame = {group,  group ? group->first : NULL, machine->stack.count, 0, machine->place,
                   is_call};
  if (machine->records) frame.derived = recorder_begin(machine, &frame, inputs);
  vec_push(&run->heap, &machine->frames, frame);
  if (!group) {
    report_stuck(machine, NULL, arrow, inputs);
    return false;
  }
  if (machine->records) return true;
  vec_reserve(&run->heap, &machine->stack, frame.base + group->slots);
  DsValue **slots = machine->stack.items + frame.base;
  machine->stack.count += group->slots;
  memset(slots, 0, group->slots * sizeof *slots);
  for (uint32_t i = 0; i < count; i++) slots[i] = inputs[i];
  if (machine->heap.bytes > machine->heap.due)
    values_collect(&machine->heap, machine->stack.items, machine->stack.count);
  return true;
}

void machine_start(Machine *machine, TermId program, const Narrator *checker) {
  DsValue *inputs[1 + MOST_COMPONENTS] = {value_of_program(&machine->heap, program)};
  for (uint32_t i = 1; i < machine->inputs; i++) inputs[i] = map_empty(&machine->heap);
  machine->has_started = true;
  machine->place = program;
  machine->checker = checker;
  if (machine->records) recorder_start(machine, inputs);
  enter(machine, machine->merged.semantics->first_arrow, inputs, machine->inputs, false);
}

// A recording shows the whole derivation, so there a spent frame stays, but is not counted.
static bool reduce(Machine *machine, DsFrame *frame, const Action *action, DsValue **slots) {
  DsValue *inputs[1 + MOST_COMPONENTS];
  inputs[0] = slots[action->operands[0]];
  uint32_t count = action->count;
  for (uint32_t i = 1; i < count; i++) inputs[i] = slots[action->operands[i]];
  bool is_call = action->is_call;
  frame->at = action;
  if (action->then == THEN_NOTHING ||
      (action->then == THEN_SAME && frame > machine->frames.items && frame[-1].at == action)) {
    is_call |= frame->is_call;
    machine->calls -= frame->is_call;
    frame->is_call = false;
    machine->stack.count = frame->base;
    machine->frames.count -= !machine->records;
  }
  return enter(machine, action->symbol, inputs, count, is_call);
}

// Where the result of a reduction is remembered, or NULL.
static DsValue **memo_of(const Action *action, DsValue **slots) {
  DsValue *holder = action->memo ? slots[action->memo - 1] : NULL;
  return holder && holder->has_memo ? &holder->parts[holder->count] : NULL;
}

static void print_result(Machine *machine, const DsValue *result) {
  Buffer text = {.arena = &machine->run->heap};
  value_write(&machine->heap, &text, result);
  buffer_put(&text, "\n");
  if (machine->records) recorder_print(machine);
  run_print(machine->run, 0, 0, buffer_text(&text), text.bytes.count);
}

// Hands a rule's results to the frame that waits for them. Tells whether there is one.
static bool give(Machine *machine, const DsFrame *frame, const Action *action, DsValue **slots) {
  if (machine->records) recorder_result(machine, action);
  machine->calls -= frame->is_call;
  machine->stack.count = frame->base;
  if (!--machine->frames.count) {
    print_result(machine, slots[action->operands[0]]);
    return false;
  }
  DsFrame *waiting = &vec_last(&machine->frames);
  DsValue **its_slots = slots_of(machine, waiting);
  for (uint32_t i = 0; i < action->count; i++)
    its_slots[waiting->at->out + i] = slots[action->operands[i]];
  DsValue **memo = memo_of(waiting->at, its_slots);
  if (memo) *memo = its_slots[waiting->at->out];
  waiting->at = waiting->at->next;
  machine->place = waiting->place;
  return true;
}

static DsValue *build(Machine *machine, const Action *action, DsValue **slots) {
  DsValue *term = value_new(&machine->heap, DS_TERM, action->count,
                            (action->count + action->memo) * sizeof(DsValue *));
  term->symbol = action->symbol;
  term->has_memo = action->memo;
  if (action->memo) term->parts[action->count] = NULL;
  for (uint32_t i = 0, integers = action->integers; i < action->count; i++, integers >>= 1) {
    DsValue *part = slots[action->operands[i]];
    if (integers & 1 && part->kind == DS_STRING) part = integer_from_text(machine, part);
    if (!part) return NULL;
    term->parts[i] = part;
  }
  return term;
}

static bool are_equal(Machine *machine, const DsValue *a, const DsValue *b) {
  if (a->kind == DS_INTEGER && b->kind == DS_INTEGER) return value_number(a) == value_number(b);
  arena_release(&machine->run->scratch);
  return values_equal(&machine->run->scratch, a, b, &machine->heap.work);
}

// Gives false if the key is absent, and after an error.
static bool read_map(Machine *machine, const Action *action, DsValue **slots) {
  const DsValue *map = slots[action->operands[0]];
  if (map->kind != DS_MAP) {
    report_no_map(machine, action, map);
    return false;
  }
  const DsValue *entry = map_find(&machine->run->scratch, map, slots[action->operands[1]]);
  if (entry) slots[action->out] = entry->parts[MAP_VALUE];
  if (machine->records) recorder_read(machine, action, entry);
  return entry;
}

// Follows the top frame's actions as far as a reduction that is still to be done, or a result.
// Gives NULL after an error. An action whose slot is filled has been done for an earlier rule.
static const Action *follow(Machine *machine, const DsFrame *frame, DsValue **slots) {
  for (const Action *action = frame->at;;) {
    const uint32_t *in = action->operands;
    DsValue **out = slots + action->out;
    bool holds = true;
    switch (action->kind) {
    case ACT_MATCH: {
      const DsValue *term = slots[in[0]];
      holds = value_is(term, action->symbol, action->arity);
      for (uint32_t i = 0; holds && i < action->arity; i++) out[i] = term->parts[i];
      break;
    }
    case ACT_EQUAL: holds = are_equal(machine, slots[in[0]], slots[in[1]]); break;
    case ACT_DIFFERENT: holds = !are_equal(machine, slots[in[0]], slots[in[1]]); break;
    case ACT_READ: holds = *out || read_map(machine, action, slots); break;
    case ACT_CONSTANT: *out = action->constant; break;
    case ACT_BUILD: holds = *out || (*out = build(machine, action, slots)); break;
    case ACT_EXTEND:
    case ACT_UNITE: holds = *out || (*out = operate_extend(machine, action, slots)); break;
    case ACT_NATIVE: holds = *out || (*out = operate(machine, action, slots)); break;
    case ACT_FRESH:
      if (!*out) *out = value_of_number(&machine->heap, DS_ADDRESS, ++machine->addresses);
      break;
    case ACT_REDUCE: {
      DsValue **memo = memo_of(action, slots);
      if (memo && !*out) *out = *memo;
      if (!*out) return action;
      break;
    }
    case ACT_GIVE: return action;
    }
    if (holds) {
      action = action->next;
      continue;
    }
    if (machine->run->diagnostics.count) return NULL;
    if (machine->records) recorder_failure(machine, action);
    if (!(action = action->otherwise)) {
      report_stuck(machine, frame->group, frame->group->arrow, slots);
      return NULL;
    }
  }
}

bool machine_advance(Machine *machine, uint32_t fuel) {
  bool goes_on = !machine->run->diagnostics.count;
  for (machine->heap.work = 0; goes_on; machine->heap.work += WORK_PER_FUEL / 2) {
    if (machine->heap.work >= (uint64_t)fuel * WORK_PER_FUEL) return true;
    DsFrame *frame = &vec_last(&machine->frames);
    DsValue **slots = slots_of(machine, frame);
    const Action *action = follow(machine, frame, slots);
    goes_on = action && (action->kind == ACT_GIVE ? give(machine, frame, action, slots)
                                                  : reduce(machine, frame, action, slots));
  }
  if (machine->records && machine->run->diagnostics.count) recorder_stop(machine);
  return false;
}
