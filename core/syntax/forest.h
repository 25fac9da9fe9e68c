// Parse trees. Where a piece of text can be read in several ways, its tree has the others hanging
// from it, and all share their children: so there may be exponentially many trees in a forest.
#pragma once

#include "syntax/grammar.h"

typedef uint32_t TreeId; // From 1.
typedef VEC(TreeId) Trees;

typedef struct {
  uint32_t production; // Its number plus one, or 0 for a token.
  uint32_t from, to;   // Without the layout round it.
  uint32_t first_child;
  TreeId other;
  uint32_t edges[2]; // By side, the watched productions along that edge: a place in `edge_sets`.
} Tree;

// Starts with its first three fields set.
typedef struct {
  const Grammar *grammar;
  Arena *arena;
  const Source *source;
  LOG(Tree) trees;
  LOG(TreeId) children;
  bool has_choices; // Some tree has another reading.
  VEC(Bits) edge_sets;
  Map edge_set_with; // By a place in `edge_sets` and a rank.
} Forest;

static inline Tree *tree_at(const Forest *forest, TreeId id) {
  return log_at(&forest->trees, id);
}

static inline const Production *tree_production(const Forest *forest, const Tree *tree) {
  return tree->production ? forest->grammar->productions.items[tree->production - 1] : NULL;
}

static inline uint32_t tree_arity(const Forest *forest, const Tree *tree) {
  return tree->production ? tree_production(forest, tree)->parts.count : 0;
}

static inline TreeId tree_child(const Forest *forest, const Tree *tree, uint32_t nth) {
  return *log_at(&forest->children, tree->first_child + nth);
}

TreeId forest_token(Forest *forest, uint32_t from, uint32_t to);

// Fills in a tree for these children, which are last first, unless a priority bans one of them. An
// empty tree lies at `at`. forest_keep() then adds it to the forest.
bool forest_try(Forest *forest, Tree *tree, const Production *production, const TreeId *children,
                uint32_t at);
TreeId forest_keep(Forest *forest, Tree tree, const TreeId *children);

// The elements of a list, with the separators between them if `with_separators`; added to `parts`,
// the last first.
void forest_list(const Forest *forest, TreeId list, bool with_separators, Trees *parts);

// In a piece of layout: 2 if it has a blank line, or else 1 if it has a line break, or else 0.
uint32_t forest_breaks(const Forest *forest, uint32_t from, uint32_t to);

// Whether two trees have the same productions and the same tokens.
bool forest_equal(const Forest *one, TreeId a, const Forest *other, TreeId b);

// choose.c. Settles each choice in a tree by `prefer`, `avoid`, `longest-match` and keywords.
typedef struct {
  TreeId readings[2]; // Of the shortest piece of text that still has more than one; or 0.
  bool gave_up;
} Ambiguity;
Ambiguity forest_choose(Forest *forest, TreeId root, uint64_t most_work);
