// The switches of a language, and the values chosen for a run. They are tables, kept apart from
// resolution, so that a designer can change a rule without touching the code that applies it.
#pragma once

#include "base/diagnostic.h"

enum { MAX_SWITCHES = 24, MAX_SWITCH_VALUES = 8 };

typedef struct {
  const char *id;
  const char *values[MAX_SWITCH_VALUES];
  const char *description;
} Switch;

// For each switch, the index of its value.
typedef struct {
  uint8_t of[MAX_SWITCHES];
} Policy;

typedef struct {
  const char *id, *description;
  Policy policy;
} Preset;

typedef struct {
  const Switch *switches;
  uint32_t switch_count;
  const Preset *presets; // The first is the default. With none, each switch has its first value.
  uint32_t preset_count;
} PolicyTable;

Policy policy_default(const PolicyTable *table);

// Applies settings such as "spec,ambiguity=lexical", from left to right. Gives NULL, or a sentence
// that says what is wrong and lists what would be right.
const char *policy_apply(const PolicyTable *table, Policy *policy, Arena *arena, const char *text);

// Says that this switch decided something, and that the value `flip` would decide otherwise.
Decider policy_decider(const PolicyTable *table, const Policy *policy, uint32_t index,
                       uint32_t flip);
