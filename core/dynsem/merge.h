// The rules as the machine runs them (Section 6.1).
//
// *Factorisation* makes each explicit rule a sequence of simple actions on numbered slots. The
// rules for one constructor form a group, in which the same action on the same slots always has the
// same slot for its result. So no slot is written twice, and no premise is worked out twice.
//
// *Merging* makes a tree of a group's sequences, in which each rule shares what it starts with with
// the rule before it. When a test fails, the run goes on where the next rule parts from it.
//
//   factorise.c   one rule, as actions
//   merge.c       the groups, and which reductions need no frame or can be remembered
//   merged_text.c the result, for people
#pragma once

#include "dynsem/natives.h"
#include "dynsem/semantics.h"
#include "dynsem/value.h"

// Each with its operands. The first four can fail.
typedef enum {
  ACT_MATCH,     // A term, which must have this symbol and arity. Gives its parts.
  ACT_EQUAL,     // Two values.
  ACT_DIFFERENT, // Two values.
  ACT_READ,      // A map and a key.
  ACT_CONSTANT,  // None.
  ACT_BUILD,     // The parts of a term.
  ACT_EXTEND,    // A map, and then keys and values in turn, of which the earlier hide the later.
  ACT_UNITE,     // A map, and another that hides it.
  ACT_NATIVE,    // Its arguments.
  ACT_FRESH,     // None.
  ACT_REDUCE,    // A term and every component. Gives the result and every store.
  ACT_GIVE,      // The rule's result and every store.
} ActionKind;

// What a rule has left to do after a reduction.
typedef enum {
  THEN_MORE,
  THEN_NOTHING, // It gives the result as it is.
  THEN_SAME,    // It checks the result, or replaces it, in a way that once done need not be again.
} Then;

typedef struct Action {
  ActionKind kind;
  uint32_t count, *operands;
  uint32_t out; // The slot of its first result.
  Name symbol;  // Or the arrow.
  uint32_t arity;
  const struct Action *next, *otherwise; // The second is NULL if no rule is left.
  DsValue *constant;
  const Native *native;

  uint32_t integers; // To build: as bits, the parts that the signature says are integers.
  bool is_call;      // To reduce: the term is not just a part of the one at hand.
  Then then;

  // If a reduction takes its term and all its environments from one value, as from a thunk, and the
  // rules have no store, then its result depends on that value alone, and is remembered there. For
  // a reduction, this is that value's slot, plus one; to build, it is whether to leave room.
  uint32_t memo;

  struct Action *alternative; // The next of those that come after the same action.
  const struct Plan *plan;    // The first rule that has it,
  uint32_t place, sharers;    // where, and how many rules in a row have it.
} Action;

typedef struct {
  Action *action;
  Span span;               // Of the premise or the conclusion that it is from.
  const Template *pattern; // What a test matches against, if anything.
} PlanStep;

typedef struct Plan {
  const DsRule *rule;
  VEC(PlanStep) steps;
  uint32_t matching; // So many of them match the left of its conclusion.
} Plan;

// Slot 0 has the term, and those after it the components.
typedef struct {
  Name arrow, symbol; // No symbol for the rules that fit any term.
  VEC(Plan *) plans;
  Action *first;
  uint32_t slots;
  VEC(Name) names; // By slot, the first variable that stands for it, or 0.
} Group;

typedef struct {
  const Semantics *semantics;
  DsHeap *heap; // For the constants.
  VEC(Group *) groups;
  Map group_of; // By arrow and symbol, a place among those, plus one.
  uint32_t stores;
} Merged;

void merge_rules(Merged *merged, const Semantics *semantics, DsHeap *heap);

// NULL if there is no rule for it.
static inline const Group *merged_group(const Merged *merged, Name arrow, const DsValue *term) {
  Name symbol = term->kind == DS_TERM ? term->symbol : 0;
  uint32_t place = map_get(&merged->group_of, map_pair(arrow, symbol));
  if (!place) place = map_get(&merged->group_of, map_pair(arrow, 0));
  return place ? merged->groups.items[place - 1] : NULL;
}

static inline bool action_is_test(const Action *action) {
  return action->kind <= ACT_READ;
}

static inline const PlanStep *action_source(const Action *action) {
  return &action->plan->steps.items[action->place];
}

void merged_write(const Merged *merged, Buffer *text);

// The rest is between factorise.c and merge.c.

// Where a slot's value comes from, if it is a part of another's.
typedef struct {
  const Action *match;
  bool is_within_subject;
} Provenance;

// What the rules of a group have in common.
typedef struct {
  Merged *merged;
  Group *group;
  Names actions;               // Each different action, spelled out,
  Map slot_of;                 // and its `out`, plus one.
  VEC(Provenance) provenances; // By slot.
  Names *memo_shapes;          // For all groups: how a reduction takes a value apart,
  Map *memo_of;                // and by constructor, the one such way that is remembered.
} Factoriser;

Plan *factorise(Factoriser *factoriser, const DsRule *rule);

// The symbol of the terms that a pattern matches; or 0, if it is not for one constructor.
Name pattern_symbol(const DsHeap *heap, const Template *pattern);
