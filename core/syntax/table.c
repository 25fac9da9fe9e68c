#include "syntax/table.h"

#include <string.h>

#include "base/unicode.h"

enum { WORK_PER_ITEM = 4 };

typedef struct {
  Table *table;
  ParseState *state;
  Bits is_predicted; // By production.
  // These two are by symbol and by production, for one walk down the left edges.
  Bits is_entered, is_seen;
  VEC(const Part *) due;
} Closure;

// Predicts all that can lie along the left edge of the parts that are due. To leave out what is
// banned there is more than thrift: a stack that can never be reduced might live to the end of a
// long chain of operators, and every operator would add another.
static void predict(Closure *it, const uint32_t *banned) {
  Table *table = it->table;
  while (it->due.count) {
    const Part *part = it->due.items[--it->due.count];
    const Symbol *symbol = part->symbol;
    if (bits_have(it->is_entered, symbol->number)) continue;
    if (!part->banned_child) bits_add(it->is_entered, symbol->number);
    table->work += symbol->productions.count;
    FOR_EACH (Production *, each, &symbol->productions) {
      const Production *child = *each;
      if (bits_have(it->is_seen, child->number) || bits_have(part->banned_child, child->rank) ||
          (!symbol->is_nullable && bits_have(banned, child->rank)))
        continue;
      bits_add(it->is_seen, child->number);
      if (!bits_have(it->is_predicted, child->number))
        vec_push(table->arena, &it->state->items, child->first_item);
      bits_add(it->is_predicted, child->number);
      if (child->parts.count && !is_terminal(child, child->parts.items->symbol))
        vec_push(table->arena, &it->due, child->parts.items);
    }
  }
}

static void list_moves(Table *table, ParseState *state, Bits is_shifted) {
  FOR_EACH (uint32_t, item, &state->items) {
    Production *production = table->grammar->items.items[*item];
    const Part *next = item_part(table->grammar, *item);
    table->work += WORK_PER_ITEM;
    if (!next) vec_push(table->arena, &state->reductions, production);
    if (!next || !is_terminal(production, next->symbol) ||
        bits_have(is_shifted, next->symbol->number))
      continue;
    bits_add(is_shifted, next->symbol->number);
    vec_push(table->arena, &state->shifts, (Shift){next->symbol});
  }
}

// The parts that ban nothing share one walk, and each of the others has its own.
static void close_state(Table *table, ParseState *state) {
  const Grammar *grammar = table->grammar;
  uint32_t symbol_words = bits_words(grammar->symbols.count);
  uint32_t production_words = bits_words(grammar->productions.count);
  size_t walk_size = sizeof(uint32_t) * (symbol_words + production_words);
  size_t size = walk_size + sizeof(uint32_t) * production_words;
  Bits all = memset(arena_resize(table->arena, NULL, size), 0, size);
  Closure closure = {table, state, .is_entered = all, .is_seen = all + symbol_words,
                     .is_predicted = all + symbol_words + production_words};
  FOR_EACH (uint32_t, item, &state->items) {
    const Production *production = grammar->items.items[*item];
    if (*item == production->first_item) bits_add(closure.is_predicted, production->number);
  }
  for (int bans = 0; bans < 2; bans++)
    for (uint32_t i = 0; i < state->kernel; i++) {
      const Part *next = item_part(grammar, state->items.items[i]);
      if (!next || is_terminal(grammar->items.items[state->items.items[i]], next->symbol) ||
          (next->banned_edge[LEFT] != NULL) != bans)
        continue;
      if (bans) memset(all, 0, walk_size);
      table->work += bans ? walk_size / 64 : 0;
      vec_push(table->arena, &closure.due, next);
      predict(&closure, next->banned_edge[LEFT]);
    }
  table->work += size / 64;
  list_moves(table, state, memset(all, 0, walk_size));
  arena_free(table->arena, closure.due.items);
  arena_free(table->arena, all);
}

// The state whose kernel is `table->kernel`, which this empties; or 0 for none.
static StateId state_of_kernel(Table *table) {
  Items *kernel = &table->kernel;
  uint32_t count = kernel->count;
  size_t size = count * sizeof *kernel->items;
  kernel->count = 0;
  if (!count) return 0;
  sort_numbers(kernel->items, count);
  uint32_t hash = hash_bytes((const char *)kernel->items, size);
  for (uint32_t rank = 0;; rank++) {
    StateId *known = map_slot(table->arena, &table->by_kernel, map_pair(rank, hash));
    if (*known) {
      const ParseState *state = state_at(table, *known);
      if (state->kernel == count && !memcmp(state->items.items, kernel->items, size)) return *known;
      continue;
    }
    ParseState *state = arena_new(table->arena, ParseState);
    vec_reserve(table->arena, &state->items, count);
    memcpy(state->items.items, kernel->items, size);
    state->kernel = state->items.count = count;
    close_state(table, state);
    vec_push(table->arena, &table->states, state);
    return *known = table->states.count;
  }
}

StateId table_start(Table *table, const Symbol *symbol) {
  StateId *known = map_slot(table->arena, &table->by_symbol, symbol->number);
  if (*known) return *known;
  FOR_EACH (Production *, production, &symbol->productions)
    vec_push(table->arena, &table->kernel, (*production)->first_item);
  return *known = state_of_kernel(table);
}

static StateId state_after(Table *table, StateId from, const Symbol *symbol, uint32_t rank) {
  const Items *items = &state_at(table, from)->items;
  table->work += items->count;
  FOR_EACH (uint32_t, item, items) {
    const Part *next = item_part(table->grammar, *item);
    if (next && next->symbol == symbol && !bits_have(next->banned_child, rank))
      vec_push(table->arena, &table->kernel, *item + 1);
  }
  return state_of_kernel(table);
}

StateId table_shift(Table *table, StateId from, Shift *shift) {
  if (!shift->to) shift->to = state_after(table, from, shift->terminal, 0);
  return shift->to;
}

StateId table_goto(Table *table, StateId from, const Production *made) {
  uint64_t key = map_pair(from, made->number);
  StateId known = map_get(&table->by_production, key);
  if (known) return known - 1;
  StateId to = state_after(table, from, made->symbol, made->rank);
  map_put(table->arena, &table->by_production, key, to + 1);
  return to;
}

// The width of the character at a place, if it is in the class; else 0.
static uint32_t member_width(const CharClass *class, const Source *source, uint32_t at) {
  uint32_t width = 1;
  uint32_t character = (uint8_t)source->text[at];
  if (character >= 0x80) character = utf8_decode(source->text + at, source->length - at, &width);
  return at < source->length && class_has(class, character) ? width : 0;
}

bool is_restricted(const Symbol *symbol, const Source *source, uint32_t at) {
  FOR_EACH (Restriction, restriction, &symbol->restrictions) {
    uint32_t width = 1;
    for (uint32_t i = 0, next = at; width && i < restriction->count; i++, next += width)
      width = member_width(&restriction->items[i], source, next);
    if (width) return true;
  }
  return false;
}

static char small(char letter) {
  return (char)(letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter);
}

uint32_t terminal_length(const Symbol *terminal, const Source *source, uint32_t at, uint32_t end) {
  uint32_t length = terminal->word ? terminal->length : member_width(&terminal->class, source, at);
  if (length > end - at) return 0;
  for (uint32_t i = 0; terminal->word && i < length; i++) {
    char letter = source->text[at + i];
    if (letter != terminal->word[i] &&
        !(terminal->ignores_case && small(letter) == small(terminal->word[i])))
      return 0;
  }
  return is_restricted(terminal, source, at + length) ? 0 : length;
}
