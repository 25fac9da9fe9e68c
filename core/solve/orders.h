// The orders of `min`. They see only the *word* of a path, which is its labels: unlike the label
// order of chapter 2, they go on comparing two paths that have parted by edges with one label.
#pragma once

#include "graph/choose.h"
#include "solve/spec.h"

typedef uint32_t WordId; // 0 is the empty word.

// A word is kept as *runs* of one label, so that a long chain of scopes makes it no larger.
typedef struct {
  WordId before;  // The word without its last run,
  uint32_t label; // which is of this label.
  uint32_t length;
  // For `scala`: how many P there are in the longest start of B and P, and what comes after that.
  uint32_t depth;
  enum { RANK_OWN, RANK_IMPORT, RANK_WILDCARD, RANK_LOWEST } rank;
  bool has_left_blocks;
} Word;

// The words that have been met, as a tree.
typedef struct {
  Arena *arena;
  const Order *order;
  VEC(Word) all;
  Map after;
} Words;

Words words_for(Arena *arena, const Order *order);
WordId word_after(Words *words, WordId before, uint32_t label, uint32_t times);
bool word_is_below(const Words *words, WordId lower, WordId higher);

// Under `lexico` or its reverse, the labels that decide between two words.
typedef struct {
  uint32_t first, second;
  uint32_t nth; // From 1, at the end that the order starts from; or 0 if there are no such labels.
} Difference;

Difference words_difference(const Words *words, WordId first, WordId second);

// A copy of the rules that chooses by the order. The query's context must be the words.
const PathRules *rules_choosing_by(Arena *arena, const PathRules *plain, const Order *order);
