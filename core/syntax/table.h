// The LR(0) automaton of a grammar, and the lookahead that goes with it. Both are worked out only
// as far as a text needs them, so there is no build step and no grammar makes too large a table.
//
// A state is the set of places at which the productions under way may be. It moves on a production,
// not on its symbol, so that a child which a priority bans is never even begun.
#pragma once

#include "syntax/grammar.h"

typedef uint32_t StateId; // From 1.
typedef VEC(uint32_t) Items;

typedef struct {
  const Symbol *terminal;
  StateId to; // 0 until it is asked for.
} Shift;

typedef struct {
  Items items; // Its kernel, and then what that predicts.
  uint32_t kernel;
  VEC(Shift) shifts;
  Productions reductions;
} ParseState;

// Starts with its first two fields set.
typedef struct {
  const Grammar *grammar;
  Arena *arena;
  VEC(ParseState *) states;
  Map by_kernel, by_symbol, by_production;
  Items kernel;
  uint64_t work;

  // For lookahead.c.
  Symbols *starting_with; // By byte, the tokens that may.
  Bits *reducible_before; // By token.
  VEC(Bits) unions;
  Map union_with; // By a place in `unions` and a token.
} Table;

static inline ParseState *state_at(const Table *table, StateId id) {
  return table->states.items[id - 1];
}

// The part that an item reads next, or NULL at the end of its production.
static inline const Part *item_part(const Grammar *grammar, uint32_t item) {
  const Production *production = grammar->items.items[item];
  uint32_t read = item - production->first_item;
  return read < production->parts.count ? &production->parts.items[read] : NULL;
}

StateId table_start(Table *table, const Symbol *symbol);
StateId table_shift(Table *table, StateId from, Shift *shift);
StateId table_goto(Table *table, StateId from, const Production *made); // 0 if it has no place.

// Whether a literal or a class is at a place in a text that ends at `end`, restrictions and all.
// Gives its length in bytes, or 0.
uint32_t terminal_length(const Symbol *terminal, const Source *source, uint32_t at, uint32_t end);
bool is_restricted(const Symbol *symbol, const Source *source, uint32_t at);

// lookahead.c. By number, the context-free productions that may be complete just before this place.
const uint32_t *table_reducible(Table *table, const Source *source, uint32_t at, uint32_t end);
