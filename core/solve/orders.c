#include "solve/orders.h"

#include <string.h>

Words words_for(Arena *arena, const Order *order) {
  Words words = {.arena = arena, .order = order};
  vec_push(arena, &words.all, (Word){0});
  return words;
}

WordId word_after(Words *words, WordId before, uint32_t label, uint32_t times) {
  Word word = words->all.items[before];
  if (word.label != label) word.before = before;
  word.label = label;
  word.length += times;
  WordId *known = map_slot(words->arena, &words->after,
                           map_pair(word.before, word.length * MAX_LABELS + label));
  if (*known) return *known;
  const Order *order = words->order;
  if (order->kind == ORDER_SCALA && !word.has_left_blocks) {
    if (label == order->scala.parent) word.depth += times;
    word.has_left_blocks = label != order->scala.parent && label != order->scala.block;
    if (label == order->scala.import) word.rank = RANK_IMPORT;
    if (label == order->scala.wildcard) word.rank = RANK_WILDCARD;
    if (has_label(order->scala.lowest, label)) word.rank = RANK_LOWEST;
  }
  vec_push(words->arena, &words->all, word);
  return *known = words->all.count - 1;
}

static uint32_t run_of(const Word *all, WordId word) {
  return all[word].length - all[all[word].before].length;
}

// Where one word has the shorter run of a label, it is that word's next run that differs.
static Difference last_difference(const Word *all, WordId first, WordId second) {
  uint32_t same = 0;
  while (first && second && all[first].label == all[second].label) {
    uint32_t runs[] = {run_of(all, first), run_of(all, second)};
    same += runs[0] < runs[1] ? runs[0] : runs[1];
    if (runs[0] <= runs[1]) first = all[first].before;
    if (runs[1] <= runs[0]) second = all[second].before;
  }
  return (Difference){all[first].label, all[second].label, first && second ? same + 1 : 0};
}

static Difference first_difference(const Word *all, WordId first, WordId second) {
  WordId at[] = {first, second};
  WordId next[] = {0, 0};
  while (all[at[0]].before != all[at[1]].before) {
    bool later = all[all[at[1]].before].length > all[all[at[0]].before].length;
    next[later] = at[later];
    at[later] = all[at[later]].before;
  }
  if (at[0] == at[1]) return (Difference){0};
  uint32_t same = all[all[at[0]].before].length;
  if (all[at[0]].label == all[at[1]].label) {
    bool shorter = all[at[1]].length < all[at[0]].length;
    same = all[at[shorter]].length;
    at[shorter] = next[shorter];
  }
  return (Difference){all[at[0]].label, all[at[1]].label, at[0] && at[1] ? same + 1 : 0};
}

Difference words_difference(const Words *words, WordId first, WordId second) {
  bool is_reversed = words->order->kind == ORDER_REVERSE_LEXICO;
  return (is_reversed ? last_difference : first_difference)(words->all.items, first, second);
}

bool word_is_below(const Words *words, WordId lower, WordId higher) {
  const Word *all = words->all.items;
  if (words->order->kind == ORDER_SCALA) {
    const Word *a = &all[lower];
    const Word *b = &all[higher];
    return a->depth <= b->depth && a->rank <= b->rank && (a->depth < b->depth || a->rank < b->rank);
  }
  Difference at = words_difference(words, lower, higher);
  return at.nth && has_label(words->order->less[at.second], at.first);
}

static Verdict beats(const Rivals *rivals) {
  const Hop *hops = rivals->resolution->hops.items;
  bool is_below = word_is_below(rivals->resolution->query.context, hops[rivals->first->hop].summary,
                                hops[rivals->second->hop].summary);
  return (Verdict){.fate = is_below ? FATE_SHADOWED : FATE_CHOSEN};
}

static uint32_t summarise(const void *words, uint32_t before, uint32_t label, uint32_t times) {
  return word_after((Words *)words, before, label, times);
}

// More labels cannot undo a difference at the front, or lower a depth or a rank. They can change
// everything at the back.
static bool dooms(const void *context, uint32_t winner, uint32_t start) {
  const Words *words = context;
  return words->order->kind != ORDER_REVERSE_LEXICO && word_is_below(words, winner, start);
}

// The label order only makes the search try the likely winners first.
const PathRules *rules_choosing_by(Arena *arena, const PathRules *plain, const Order *order) {
  static const Comparison by_words = {.beats = beats, .summarise = summarise, .dooms = dooms};
  PathRules *rules = arena_resize(arena, NULL, sizeof *rules);
  *rules = *plain;
  rules->comparison = &by_words;
  rules->order = order->text;
  memcpy(rules->less, order->less, sizeof order->less);
  if (order->kind != ORDER_SCALA) return rules;
  const uint32_t last_first[] = {order->scala.parent, order->scala.wildcard, order->scala.import,
                                 order->scala.block};
  LabelSet earlier = ALL_LABELS;
  for (size_t i = 0; i < COUNT_OF(last_first); i++)
    rules->less[last_first[i]] = earlier &= ~label_set(last_first[i]);
  return rules;
}
