// Runs a program by the merged rules, on a stack of its own.
//
//   machine.c      the loop, with a case for each action
//   operate.c      native operations, and maps that are extended
//   stuck.c        why a premise failed, and why no rule fits a term
//   record.c       steps, and environments as scopes
//   narrator.c     the steps in words; lookups.c explains a read of an environment
//   derivation.c   the derivation so far
#pragma once

#include "dynsem/merge.h"
#include "view/derivation.h"

// A term that is being reduced.
typedef struct {
  const Group *group;
  const Action *at; // The reduction that it waits for; in the top frame, the action that is next.
  uint32_t base;    // Of its slots, on the stack.
  uint32_t derived; // If it is recorded.
  TermId place;     // The term; or if a rule has built that, the nearest one in the program.
  bool is_call;     // It counts toward the limit on calls.
} DsFrame;

// A node of the derivation. They are numbered from 1 as they begin, so each is followed by all that
// lie below it.
typedef struct {
  const Group *group; // NULL if there is no rule.
  DsValue **slots;    // As each is written only once, they tell all that the rules did.
  const Action *premise, *conclusion; // The parent's ACT_REDUCE, and its own ACT_GIVE.
  uint32_t parent, after;             // The second is the first node that does not lie below it.
  Step began, ended;
  TermId place;
} Derived;

// An event's `rule`.
typedef enum {
  MOMENT_START,
  MOMENT_BEGINS, // A term is to be reduced,
  MOMENT_GIVES,  // and has its result;
  MOMENT_AXIOM,  // or both at once, if nothing came between.
  MOMENT_FAILS,
  MOMENT_READS,
  MOMENT_CHANGES, // A map.
} MomentKind;

// What a step is about.
typedef struct {
  uint32_t derived;
  const Action *action;
  DsValue **stores; // By component.
} Moment;

typedef struct Machine {
  Run *run;
  DsHeap heap;
  Merged merged;
  uint32_t inputs; // The slots that a frame starts with.
  VEC(DsFrame) frames;
  DsValues stack;
  uint64_t calls;
  int64_t addresses;
  bool has_started;
  TermId place; // Of the top frame, when the machine last left its loop or made a call.

  // The rest is for a recording.
  bool records;
  Narrator narrator;
  const Narrator *checker; // Tells of the steps before the run.
  LOG(Derived) derived;
  LOG(Moment) moments;        // By step, from the run's first.
  LOG(const DsValue *) bound; // By declaration, from the run's first.
  DeclarationId first_declaration;
  uint32_t untold; // The node that has begun, if that is not yet a step.
  DsValue **stores;
  uint32_t label;
  PathRules rules;
  Map site_of;     // See site_for().
  Map static_site; // By its offset in the program, a reference that the check has settled.
} Machine;

Machine *machine_new(const Semantics *semantics, const Terms *terms);

// `checker` is the narrator of the steps so far.
void machine_start(Machine *machine, TermId program, const Narrator *checker);

// Goes on for about `fuel` reductions, and tells whether there is more to do.
bool machine_advance(Machine *machine, uint32_t fuel);

static inline Span machine_span(const Machine *machine, TermId place) {
  return term_origin(machine->heap.terms, place);
}

// operate.c. The first two give NULL after an error.
DsValue *operate(Machine *machine, const Action *action, DsValue **slots);
DsValue *integer_from_text(Machine *machine, DsValue *string);
DsValue *operate_extend(Machine *machine, const Action *action, DsValue **slots);
void report_no_map(Machine *machine, const Action *action, const DsValue *value);

// stuck.c

// The first step of a rule that fails on what the slots hold; or NULL, if none is known to.
const PlanStep *failing_step(Arena *arena, const Plan *plan, DsValue *const *slots);

// "`i = 0` fails: `i` is `3`"
const char *failure_words(const Machine *machine, Arena *arena, const Plan *plan,
                          const PlanStep *step, DsValue *const *slots);
void report_stuck(Machine *machine, const Group *group, Name arrow, DsValue *const *slots);
const char *rule_excerpt(const Machine *machine, Arena *arena, Span span);

// record.c
void recorder_start(Machine *machine, DsValue **inputs);
uint32_t recorder_begin(Machine *machine, const DsFrame *frame, DsValue *const *inputs);
void recorder_failure(Machine *machine, const Action *action);
void recorder_read(Machine *machine, const Action *action, const DsValue *entry);
void recorder_map(Machine *machine, const Action *action, DsValue *made);
void recorder_result(Machine *machine, const Action *give);
void recorder_stop(Machine *machine);
void recorder_print(Machine *machine);

static inline Derived *derived_at(const Machine *machine, uint32_t id) {
  return log_at(&machine->derived, id);
}

static inline bool map_is_drawn(const DsValue *value) {
  return value->kind == DS_MAP && value->scope && value->scope != NEVER;
}

// narrator.c, lookups.c and derivation.c
Narrator machine_narrator(const Narrator *checker);
void explain_read(const View *view, Step step, Explanation *explanation);
Derivation derivation_at(const View *view, Step step);

static inline const Machine *machine_of(const View *view) {
  return ((const Run *)view->program)->machine;
}

// The last steps, which the session records, are about what the one before them is.
static inline const Moment *moment_at(const Machine *machine, Step step) {
  uint32_t nth = step - machine->run->trace.run_begins;
  return log_at(&machine->moments, nth < machine->moments.count ? nth : machine->moments.count - 1);
}

// The rule that a term is being reduced by at an action; at first, the first whose conclusion fits.
const Plan *first_to_fit(Arena *arena, const Derived *node);
