#include "syntax/tokens.h"

#include <string.h>

#include "base/unicode.h"

enum { MOST_NODES = 4000, DEEPEST_SYMBOL = 40, ASCII = 128, END_OF_TEXT = 0 };

typedef enum {
  NODE_ACCEPTS, // Node 0, alone.
  NODE_READS,   // A character of its class.
  NODE_UNLESS,  // Goes on without reading, unless a character of its class is next.
  NODE_FORKS,   // Goes on to `other` as well.
} NodeKind;

typedef struct {
  NodeKind kind;
  CharClass class;
  uint32_t next, other;
} Node;

// What a character does to a state. The bits above these two are the next state, or 0 for none.
typedef uint32_t Move;
enum { MOVE_IS_KNOWN = 1, MOVE_ACCEPTS_BEFORE = 2, MOVE_BITS = 2 };

typedef struct {
  Move moves[ASCII];
  Offsets nodes; // Those that the last character led to, in ascending order.
} State;

struct Recogniser {
  Recognisers *all;
  bool is_regular;
  VEC(Node) nodes;
  VEC(State) states; // From 1, which is the start.
  Map by_nodes, wide_moves;
  Offsets due, after;
  uint32_t *seen; // By node, the latest move that came to it.
  uint32_t moves_made;
};

static uint32_t add_node(Recogniser *it, Node node) {
  it->is_regular &= it->nodes.count < MOST_NODES;
  vec_push(it->all->arena, &it->nodes, node);
  return it->nodes.count - 1;
}

// Each of these builds the nodes that read something and then go on to `next`, and gives the first.

static uint32_t literal_nodes(Recogniser *it, const Symbol *literal, uint32_t next) {
  for (uint32_t at = literal->length, width = 0; at-- > 0 && it->is_regular;) {
    if (utf8_continues(literal->word[at])) continue;
    uint32_t character = utf8_decode(literal->word + at, literal->length - at, &width);
    CharClass class = class_of_range(it->all->arena, character, character);
    if (literal->ignores_case) class = class_in_any_case(it->all->arena, class);
    next = add_node(it, (Node){NODE_READS, class, next});
  }
  return next;
}

static uint32_t symbol_nodes(Recogniser *it, const Symbol *symbol, uint32_t next, uint32_t depth);

static uint32_t list_nodes(Recogniser *it, const Symbol *list, uint32_t next, uint32_t depth) {
  uint32_t fork = add_node(it, (Node){NODE_FORKS, .next = next});
  uint32_t element = symbol_nodes(it, list->element, fork, depth);
  uint32_t again = list->separator ? symbol_nodes(it, list->separator, element, depth) : element;
  it->nodes.items[fork].other = again;
  return element;
}

static uint32_t production_nodes(Recogniser *it, const Symbol *symbol, uint32_t next,
                                 uint32_t depth) {
  uint32_t any = add_node(it, (Node){NODE_READS}); // Which nothing gets past.
  FOR_EACH (Production *, production, &symbol->productions) {
    uint32_t first = next;
    for (uint32_t i = (*production)->parts.count; i-- > 0;)
      first = symbol_nodes(it, (*production)->parts.items[i].symbol, first, depth);
    any = add_node(it, (Node){NODE_FORKS, .next = first, .other = any});
  }
  return any;
}

// A restricted `X+` is made of shorter ones, each of which is restricted too.
static uint32_t symbol_nodes(Recogniser *it, const Symbol *symbol, uint32_t next, uint32_t depth) {
  it->is_regular &= depth < DEEPEST_SYMBOL && !(depth && symbol->rejected) &&
                    !(symbol->kind == SYMBOL_PLUS && symbol->restrictions.count);
  FOR_EACH (Restriction, restriction, &symbol->restrictions) {
    it->is_regular &= !depth || restriction->count == 1;
    if (it->is_regular && restriction->count == 1)
      next = add_node(it, (Node){NODE_UNLESS, *restriction->items, next});
  }
  if (!it->is_regular) return 0;
  switch (symbol->kind) {
  case SYMBOL_CLASS: return add_node(it, (Node){NODE_READS, symbol->class, next});
  case SYMBOL_LITERAL: return literal_nodes(it, symbol, next);
  case SYMBOL_PLUS: return list_nodes(it, symbol, next, depth + 1);
  default: return production_nodes(it, symbol, next, depth + 1);
  }
}

// The state of the nodes in `after`; or 0 for none.
static uint32_t state_after(Recogniser *it) {
  Arena *arena = it->all->arena;
  uint32_t count = it->after.count;
  size_t size = count * sizeof *it->after.items;
  if (!count) return 0;
  sort_numbers(it->after.items, count);
  uint32_t hash = hash_bytes((const char *)it->after.items, size);
  for (uint32_t rank = 0;; rank++) {
    uint32_t *known = map_slot(arena, &it->by_nodes, map_pair(rank, hash));
    if (!*known) {
      uint32_t *nodes = memcpy(arena_alloc(arena, size), it->after.items, size);
      vec_push(arena, &it->states, (State){.nodes = {nodes, count}});
      it->all->work += ASCII;
      return *known = it->states.count - 1;
    }
    const Offsets *nodes = &it->states.items[*known].nodes;
    if (nodes->count == count && !memcmp(nodes->items, it->after.items, size)) return *known;
  }
}

Recogniser *recogniser_for(Recognisers *all, const Symbol *symbol) {
  if (!all->of_symbol)
    all->of_symbol = arena_array(all->arena, Recogniser *, all->grammar->symbols.count);
  Recogniser *it = all->of_symbol[symbol->number];
  if (it) return it->is_regular ? it : NULL;
  it = all->of_symbol[symbol->number] = arena_new(all->arena, Recogniser);
  *it = (Recogniser){all, .is_regular = true};
  uint32_t first = symbol_nodes(it, symbol, add_node(it, (Node){NODE_ACCEPTS}), 0);
  all->work += it->nodes.count;
  if (!it->is_regular) return NULL;
  it->seen = arena_array(all->arena, uint32_t, it->nodes.count);
  vec_push(all->arena, &it->states, (State){0});
  vec_push(all->arena, &it->after, first);
  state_after(it);
  return it;
}

// The steps that read nothing are taken only now, since a restriction needs the next character.
static Move work_out_move(Recogniser *it, uint32_t state, uint32_t character) {
  Arena *arena = it->all->arena;
  Move move = MOVE_IS_KNOWN;
  it->moves_made++;
  it->after.count = 0;
  FOR_EACH (uint32_t, id, &it->states.items[state].nodes) vec_push(arena, &it->due, *id);
  for (; it->due.count; it->all->work++) {
    uint32_t id = it->due.items[--it->due.count];
    if (it->seen[id] == it->moves_made) continue;
    it->seen[id] = it->moves_made;
    const Node *node = &it->nodes.items[id];
    bool has_it = character != END_OF_TEXT && class_has(&node->class, character);
    if (node->kind == NODE_ACCEPTS) move |= MOVE_ACCEPTS_BEFORE;
    if (node->kind == NODE_READS && has_it) vec_push(arena, &it->after, node->next);
    if (node->kind == NODE_FORKS) vec_push(arena, &it->due, node->other);
    if (node->kind == NODE_FORKS || (node->kind == NODE_UNLESS && !has_it))
      vec_push(arena, &it->due, node->next);
  }
  return move | state_after(it) << MOVE_BITS;
}

static Move slow_move(Recogniser *it, uint32_t state, uint32_t character) {
  Move move = character < ASCII ? 0 : map_get(&it->wide_moves, map_pair(state, character));
  if (move) return move;
  move = work_out_move(it, state, character);
  if (character < ASCII)
    it->states.items[state].moves[character] = move;
  else
    map_put(it->all->arena, &it->wide_moves, map_pair(state, character), move);
  return move;
}

uint32_t recognise(Recogniser *it, const Source *source, uint32_t from, uint32_t end, Arena *arena,
                   Offsets *ends) {
  uint32_t at = from;
  for (uint32_t state = 1;;) {
    uint32_t character = (uint8_t)source->text[at];
    uint32_t width = 1;
    Move move = character < ASCII ? it->states.items[state].moves[character] : 0;
    if (!move) {
      if (character >= ASCII)
        character = utf8_decode(source->text + at, source->length - at, &width);
      move = slow_move(it, state, character);
    }
    if (move & MOVE_ACCEPTS_BEFORE) vec_push(arena, ends, at);
    state = move >> MOVE_BITS;
    if (!state || at >= end) break;
    at += width;
  }
  it->all->work += at - from;
  return at;
}
