#include "syntax/forest.h"

#include <string.h>

static TreeId add_tree(Forest *forest, Tree tree) {
  if (!forest->trees.count) log_push(forest->arena, &forest->trees, (Tree){0});
  return log_push(forest->arena, &forest->trees, tree);
}

TreeId forest_token(Forest *forest, uint32_t from, uint32_t to) {
  return add_tree(forest, (Tree){.from = from, .to = to});
}

static const uint32_t *edge_set(const Forest *forest, uint32_t id) {
  return id ? forest->edge_sets.items[id - 1] : NULL;
}

static uint32_t edge_set_with(Forest *forest, uint32_t id, uint32_t rank) {
  if (bits_have(edge_set(forest, id), rank)) return id;
  uint32_t *known = map_slot(forest->arena, &forest->edge_set_with, map_pair(id, rank));
  if (*known) return *known;
  uint32_t ranks = forest->grammar->ranks;
  Bits set = bits_new(forest->arena, ranks);
  bits_add_all(set, edge_set(forest, id), ranks);
  bits_add(set, rank);
  vec_push(forest->arena, &forest->edge_sets, set);
  return *known = forest->edge_sets.count;
}

bool forest_try(Forest *forest, Tree *tree, const Production *production, const TreeId *children,
                uint32_t at) {
  *tree = (Tree){.production = production->number + 1, .from = at, .to = at};
  bool is_empty = true;
  for (uint32_t i = 0, count = production->parts.count; i < count; i++) {
    const Tree *child = tree_at(forest, children[count - 1 - i]);
    for (Side side = LEFT; side <= RIGHT; side++)
      if (bits_meet(production->parts.items[i].banned_edge[side],
                    edge_set(forest, child->edges[side]), forest->grammar->ranks))
        return false;
    if (child->from == child->to) continue;
    if (is_empty) tree->from = child->from, tree->edges[LEFT] = child->edges[LEFT];
    is_empty = false;
    tree->to = child->to;
    tree->edges[RIGHT] = child->edges[RIGHT];
  }
  for (Side side = LEFT; side <= RIGHT; side++)
    if (production->is_watched[side])
      tree->edges[side] = edge_set_with(forest, tree->edges[side], production->rank);
  return true;
}

TreeId forest_keep(Forest *forest, Tree tree, const TreeId *children) {
  tree.first_child = forest->children.count;
  for (uint32_t i = tree_arity(forest, &tree); i-- > 0;)
    log_push(forest->arena, &forest->children, children[i]);
  return add_tree(forest, tree);
}

// A `*` has a `+` or nothing. A `+` has one element, or a shorter `+` and then one more.
void forest_list(const Forest *forest, TreeId list, bool with_separators, Trees *parts) {
  for (const Tree *tree = tree_at(forest, list); tree_arity(forest, tree);
       tree = tree_at(forest, tree_child(forest, tree, 0))) {
    uint32_t arity = tree_arity(forest, tree);
    if (tree_production(forest, tree)->symbol->kind == SYMBOL_STAR) continue;
    vec_push(forest->arena, parts, tree_child(forest, tree, arity - 1));
    if (arity == 1) return;
    if (arity == 3 && with_separators) vec_push(forest->arena, parts, tree_child(forest, tree, 1));
  }
}

bool forest_equal(const Forest *one, TreeId a, const Forest *other, TreeId b) {
  Trees pairs = {0};
  vec_push(one->arena, &pairs, a);
  vec_push(one->arena, &pairs, b);
  while (pairs.count) {
    const Tree *right = tree_at(other, pairs.items[--pairs.count]);
    const Tree *left = tree_at(one, pairs.items[--pairs.count]);
    if (left->production != right->production) return false;
    if (!left->production &&
        (left->to - left->from != right->to - right->from ||
         memcmp(one->source->text + left->from, other->source->text + right->from,
                left->to - left->from) != 0))
      return false;
    for (uint32_t i = 0; i < tree_arity(one, left); i++) {
      vec_push(one->arena, &pairs, tree_child(one, left, i));
      vec_push(one->arena, &pairs, tree_child(other, right, i));
    }
  }
  return true;
}

uint32_t forest_breaks(const Forest *forest, uint32_t from, uint32_t to) {
  uint32_t breaks = 0;
  bool is_blank = false;
  for (const char *at = forest->source->text + from; at < forest->source->text + to; at++) {
    if (*at == '\n' && is_blank) return 2;
    breaks |= *at == '\n';
    is_blank = *at == '\n' || (is_blank && (*at == ' ' || *at == '\t'));
  }
  return breaks;
}
