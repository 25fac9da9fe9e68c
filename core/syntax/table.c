#include "syntax/table.h"

#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"

enum { WORK_PER_ITEM = 4 };

static int by_number(const void *left, const void *right) {
  return (*(const uint32_t *)left > *(const uint32_t *)right) -
         (*(const uint32_t *)left < *(const uint32_t *)right);
}

static void add_shift(Table *table, ParseState *state, const Symbol *terminal, Bits is_shifted) {
  if (!bits_have(is_shifted, terminal->number))
    vec_push(table->arena, &state->shifts, (Shift){terminal});
  bits_add(is_shifted, terminal->number);
}

static void close_state(Table *table, ParseState *state) {
  const Grammar *grammar = table->grammar;
  uint32_t symbol_words = bits_words(grammar->symbols.count);
  size_t size = sizeof(uint32_t) * (symbol_words + bits_words(grammar->productions.count));
  Bits is_done = memset(arena_resize(table->arena, NULL, size), 0, size); // By symbol,
  Bits is_predicted = is_done + symbol_words;                             // and by production.
  table->work += size / 64;
  FOR_EACH (uint32_t, item, &state->items) {
    const Production *production = grammar->items.items[*item];
    if (*item == production->first_item) bits_add(is_predicted, production->number);
  }
  for (uint32_t i = 0; i < state->items.count; i++, table->work += WORK_PER_ITEM) {
    Production *production = grammar->items.items[state->items.items[i]];
    const Part *next = item_part(grammar, state->items.items[i]);
    if (!next) {
      vec_push(table->arena, &state->reductions, production);
    } else if (is_terminal(production, next->symbol)) {
      add_shift(table, state, next->symbol, is_done);
    } else if (!bits_have(is_done, next->symbol->number)) {
      if (!next->banned_child) bits_add(is_done, next->symbol->number);
      table->work += next->symbol->productions.count;
      FOR_EACH (Production *, child, &next->symbol->productions) {
        if (bits_have(is_predicted, (*child)->number) ||
            bits_have(next->banned_child, (*child)->rank))
          continue;
        bits_add(is_predicted, (*child)->number);
        vec_push(table->arena, &state->items, (*child)->first_item);
      }
    }
  }
  arena_free(table->arena, is_done);
}

// The state whose kernel is `table->kernel`, which this empties; or 0 for none.
static StateId state_of_kernel(Table *table) {
  Items *kernel = &table->kernel;
  uint32_t count = kernel->count;
  size_t size = count * sizeof *kernel->items;
  kernel->count = 0;
  if (!count) return 0;
  qsort(kernel->items, count, sizeof *kernel->items, by_number);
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
