// A short cut for the parser. Nearly every lexical symbol is a regular expression, and for those a
// finite automaton finds where a token may end, at a few instructions a character.
//
// The productions are put in line to make a nondeterministic automaton (Thompson 1968). Its sets of
// nodes become the states of a deterministic one, as the text comes to them.
#pragma once

#include "syntax/grammar.h"

typedef struct Recogniser Recogniser;
typedef VEC(uint32_t) Offsets;

// Starts with its first two fields set.
typedef struct {
  const Grammar *grammar;
  Arena *arena;
  Recogniser **of_symbol;
  uint64_t work;
} Recognisers;

// NULL if the symbol is recursive, or has a part with a reject production or a long restriction.
Recogniser *recogniser_for(Recognisers *all, const Symbol *symbol);

// Adds the places up to `end` at which the symbol may end, and gives how far it could be followed.
// The symbol's own reject productions, and restrictions of several characters, are not applied.
uint32_t recognise(Recogniser *it, const Source *source, uint32_t from, uint32_t end, Arena *arena,
                   Offsets *ends);
