// The filters that compare whole trees, and so can be applied only when the parse is done.
//
// `prefer` and `avoid` look at the productions at which two readings first differ. If those are
// level, `longest-match` looks at the first such production in each that they do not share: the one
// that starts sooner, or else goes further, wins. If the grammar leaves them level even so, the one
// that mistakes fewer keywords wins.
#include <ctype.h>

#include "syntax/forest.h"

enum { DEEPEST_COMPARISON = 100 };

typedef struct {
  Forest *forest;
  Bits is_settled;
  Map rival;    // By tree, a reading that it could not be chosen over.
  Map mistakes; // By tree, how many keywords it mistakes, plus one.
  bool has_greed;
  uint32_t depth;
  uint64_t work, most_work;
} Chooser;

static const Tree *settled(Chooser *chooser, TreeId id);

// A production that only passes its one child on does not hide that child's.
static int preference_of(Chooser *chooser, const Tree *tree) {
  const Forest *forest = chooser->forest;
  for (const Production *it; (it = tree_production(forest, tree)); chooser->work++) {
    if (it->preference || it->constructor || it->parts.count != 1) return it->preference;
    tree = settled(chooser, tree_child(forest, tree, 0));
  }
  return 0;
}

static bool have_same_extent(const Tree *a, const Tree *b) {
  return a->from == b->from && a->to == b->to;
}

// Whether two trees differ only within their children.
static bool have_same_top(const Forest *forest, const Tree *a, const Tree *b) {
  if (!a->production || a->production != b->production) return false;
  for (uint32_t i = 0; i < tree_arity(forest, a); i++)
    if (!have_same_extent(tree_at(forest, tree_child(forest, a, i)),
                          tree_at(forest, tree_child(forest, b, i))))
      return false;
  return true;
}

// Goes down two readings to the first place at which they really differ.
static void narrow(Chooser *chooser, TreeId pair[2]) {
  const Forest *forest = chooser->forest;
  for (const Tree *a, *b;
       a = tree_at(forest, pair[0]), b = tree_at(forest, pair[1]), have_same_top(forest, a, b);) {
    uint32_t nth = 0;
    while (nth + 1 < tree_arity(forest, a) &&
           tree_child(forest, a, nth) == tree_child(forest, b, nth))
      nth++;
    if (!tree_arity(forest, a) || tree_child(forest, a, nth) == tree_child(forest, b, nth)) return;
    settled(chooser, pair[0] = tree_child(forest, a, nth));
    settled(chooser, pair[1] = tree_child(forest, b, nth));
    chooser->work++;
  }
}

static void open_top(Chooser *chooser, Trees *walk) {
  const Forest *forest = chooser->forest;
  const Tree *tree = tree_at(forest, walk->items[--walk->count]);
  for (uint32_t i = tree_arity(forest, tree); i-- > 0; chooser->work++) {
    settled(chooser, tree_child(forest, tree, i));
    vec_push(forest->arena, walk, tree_child(forest, tree, i));
  }
}

static int greed_at_top(const Forest *forest, const Trees *walk) {
  const Tree *tree = walk->count ? tree_at(forest, vec_last(walk)) : NULL;
  return tree && tree->production ? tree_production(forest, tree)->greed : 0;
}

// Walks both trees in preorder, side by side, and skips what they share.
static int compare_greed(Chooser *chooser, const TreeId pair[2]) {
  const Forest *forest = chooser->forest;
  Trees walks[2] = {{0}};
  int outcome = 0;
  for (int i = 0; i < 2; i++) vec_push(forest->arena, &walks[i], pair[i]);
  while (!outcome && walks[0].count && walks[1].count && chooser->work < chooser->most_work) {
    const Tree *a = tree_at(forest, vec_last(&walks[0]));
    const Tree *b = tree_at(forest, vec_last(&walks[1]));
    int greed = greed_at_top(forest, &walks[0]);
    bool is_other_greedy = greed_at_top(forest, &walks[1]);
    if (a == b) {
      walks[0].count--;
      walks[1].count--;
    } else if (!greed || !is_other_greedy) {
      bool is_a_first = a->from < b->from || (a->from == b->from && a->to >= b->to);
      open_top(chooser, &walks[greed || (!is_other_greedy && !is_a_first)]);
    } else if (have_same_extent(a, b)) {
      for (int i = 0; i < 2; i++) open_top(chooser, &walks[i]);
    } else {
      outcome = a->from != b->from ? (a->from < b->from ? 1 : -1) : a->to > b->to ? greed : -greed;
    }
  }
  for (int i = 0; i < 2; i++) arena_free(forest->arena, walks[i].items);
  return outcome;
}

// A token mistakes a keyword if it is a name that is spelt as one, or a keyword that is only the
// start of a word.
static bool mistakes_keyword(const Chooser *chooser, const Symbol *symbol, const Tree *token) {
  const char *text = chooser->forest->source->text + token->from;
  uint32_t length = token->to - token->from;
  if (symbol->kind == SYMBOL_LITERAL)
    return is_keyword(symbol) && (isalnum((uint8_t)text[length]) || text[length] == '_');
  return grammar_has_keyword(chooser->forest->grammar, text, length);
}

static uint32_t mistakes_in(Chooser *chooser, TreeId root) {
  const Forest *forest = chooser->forest;
  Trees due = {0};
  for (vec_push(forest->arena, &due, root); due.count && chooser->work < chooser->most_work;) {
    TreeId id = vec_last(&due);
    const Tree *tree = tree_at(forest, id);
    uint32_t waiting = due.count;
    uint32_t sum = 1;
    for (uint32_t i = 0; i < tree_arity(forest, tree); i++, chooser->work++) {
      TreeId child = tree_child(forest, tree, i);
      const Tree *part = settled(chooser, child);
      if (!part->production)
        sum +=
            mistakes_keyword(chooser, tree_production(forest, tree)->parts.items[i].symbol, part);
      else if (map_get(&chooser->mistakes, child))
        sum += map_get(&chooser->mistakes, child) - 1;
      else
        vec_push(forest->arena, &due, child);
    }
    if (due.count == waiting)
      map_put(forest->arena, &chooser->mistakes, due.items[--due.count], sum);
  }
  arena_free(forest->arena, due.items);
  return map_get(&chooser->mistakes, root);
}

// More than 0 if the first is the better. Of several start symbols, the first that fits is taken.
static int compare(Chooser *chooser, TreeId first, TreeId second) {
  const Forest *forest = chooser->forest;
  TreeId pair[] = {first, second};
  narrow(chooser, pair);
  const Tree *a = tree_at(forest, pair[0]);
  const Tree *b = tree_at(forest, pair[1]);
  if (a->production && tree_production(forest, a)->symbol == forest->grammar->start)
    return (int)b->production - (int)a->production;
  int outcome = preference_of(chooser, a) - preference_of(chooser, b);
  if (!outcome && chooser->has_greed) outcome = compare_greed(chooser, pair);
  if (outcome || !forest->grammar->keywords.count) return outcome;
  return (int)mistakes_in(chooser, second) - (int)mistakes_in(chooser, first);
}

// Puts the best of a tree's readings in its place.
static const Tree *settled(Chooser *chooser, TreeId id) {
  Forest *forest = chooser->forest;
  Tree *head = tree_at(forest, id);
  if (!head->other || bits_have(chooser->is_settled, id)) return head;
  if (chooser->depth == DEEPEST_COMPARISON) chooser->work = chooser->most_work;
  if (chooser->work >= chooser->most_work) return head;
  bits_add(chooser->is_settled, id);
  chooser->depth++;
  TreeId best = id;
  TreeId rival = 0;
  for (TreeId other = head->other; other; other = tree_at(forest, other)->other, chooser->work++) {
    int outcome = compare(chooser, other, best);
    if (outcome > 0) best = other;
    if (outcome >= 0) rival = outcome ? 0 : other;
  }
  chooser->depth--;
  if (rival) map_put(forest->arena, &chooser->rival, id, rival);
  if (best != id) *head = *tree_at(forest, best);
  if (best != id && map_get(&chooser->mistakes, id))
    map_put(forest->arena, &chooser->mistakes, id, 0);
  return head;
}

// A child is made before its parent is, so in the order of their making few comparisons have to
// settle anything else first. But only the trees that lie under the root matter.
static void settle_in_order(Chooser *chooser, TreeId root) {
  const Forest *forest = chooser->forest;
  Bits is_under = bits_new(forest->arena, forest->trees.count);
  Trees due = {0};
  for (vec_push(forest->arena, &due, root); due.count;) {
    TreeId id = due.items[--due.count];
    if (bits_have(is_under, id)) continue;
    bits_add(is_under, id);
    for (; id; id = tree_at(forest, id)->other)
      for (uint32_t i = 0; i < tree_arity(forest, tree_at(forest, id)); i++)
        vec_push(forest->arena, &due, tree_child(forest, tree_at(forest, id), i));
  }
  for (TreeId id = 1; id < forest->trees.count; id++)
    if (bits_have(is_under, id)) settled(chooser, id);
}

Ambiguity forest_choose(Forest *forest, TreeId root, uint64_t most_work) {
  if (!forest->has_choices) return (Ambiguity){0};
  Chooser chooser = {.forest = forest,
                     .is_settled = bits_new(forest->arena, forest->trees.count),
                     .most_work = most_work};
  FOR_EACH (Production *, production, &forest->grammar->productions)
    chooser.has_greed |= (*production)->greed != 0;
  settle_in_order(&chooser, root);
  Ambiguity shortest = {0};
  uint32_t least = UINT32_MAX;
  Trees due = {0};
  for (vec_push(forest->arena, &due, root); due.count && chooser.rival.count;) {
    TreeId pair[] = {vec_last(&due), map_get(&chooser.rival, vec_last(&due))};
    open_top(&chooser, &due);
    if (!pair[1]) continue;
    narrow(&chooser, pair);
    const Tree *tree = tree_at(forest, pair[0]);
    if (tree->to - tree->from >= least) continue;
    least = tree->to - tree->from;
    shortest = (Ambiguity){{pair[0], pair[1]}};
  }
  shortest.gave_up = chooser.work >= most_work;
  return shortest;
}
