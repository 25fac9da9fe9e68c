// Which productions can be complete before a token: SLR's follow sets, turned round, and with the
// priorities taken into account. It only saves work, but on a grammar like most it saves all forks.
// Without it, each `+` in the body of the nth `let` would try to close all n.
#include "syntax/table.h"

typedef struct {
  Table *table;
  Bits reducible;
  // These two are for a walk down right edges on which nothing is banned, and so hold for all such.
  Bits is_entered, is_left;
  VEC(const Part *) parts;
} Walk;

static bool is_empty_able(const Part *part) {
  return !part->symbol->is_lexical && part->symbol->is_nullable;
}

// Marks all that can lie along the right edge of a part.
static void mark_right_edge(Walk *walk, const Part *top) {
  Table *table = walk->table;
  const uint32_t *banned = top->banned_edge[RIGHT];
  uint32_t productions = table->grammar->productions.count;
  Bits is_seen = banned ? bits_new(table->arena, productions) : walk->is_left;
  table->work += banned ? productions / 32 : 0;
  vec_push(table->arena, &walk->parts, top);
  while (walk->parts.count) {
    const Part *part = walk->parts.items[--walk->parts.count];
    if (part->symbol->is_lexical || bits_have(walk->is_entered, part->symbol->number)) continue;
    if (!banned && !part->banned_child) bits_add(walk->is_entered, part->symbol->number);
    table->work += part->symbol->productions.count;
    FOR_EACH (Production *, each, &part->symbol->productions) {
      const Production *child = *each;
      if (bits_have(is_seen, child->number) || bits_have(banned, child->rank) ||
          bits_have(part->banned_child, child->rank))
        continue;
      bits_add(is_seen, child->number);
      bits_add(walk->reducible, child->number);
      for (uint32_t i = child->parts.count; i-- > 0;) {
        vec_push(table->arena, &walk->parts, &child->parts.items[i]);
        if (!is_empty_able(&child->parts.items[i])) break;
      }
    }
  }
}

// Goes up from the token through all that can start with it. Whatever stands just before one of
// those in a production may be complete.
static void mark_before(Walk *walk, const Symbol *token) {
  Table *table = walk->table;
  Bits starts_with_it = bits_new(table->arena, table->grammar->symbols.count);
  VEC(const Symbol *) due = {0};
  vec_push(table->arena, &due, token);
  while (due.count) {
    const Symbol *symbol = due.items[--due.count];
    FOR_EACH (Production *, each, &symbol->users) {
      const Production *user = *each;
      if (user->symbol->is_lexical) continue;
      bool is_next = false;
      table->work += user->parts.count;
      for (uint32_t i = user->parts.count; i-- > 0;) {
        const Part *part = &user->parts.items[i];
        if (is_next) mark_right_edge(walk, part);
        is_next = part->symbol == symbol || (is_next && is_empty_able(part));
      }
      if (!is_next || bits_have(starts_with_it, user->symbol->number)) continue;
      bits_add(starts_with_it, user->symbol->number);
      vec_push(table->arena, &due, user->symbol);
    }
  }
  arena_free(table->arena, due.items);
}

// The start symbol stands for the end of the text.
static const uint32_t *reducible_before(Table *table, const Symbol *token) {
  const Grammar *grammar = table->grammar;
  Bits *known = &table->reducible_before[token->number];
  if (*known) return *known;
  Walk walk = {.table = table,
               .reducible = bits_new(table->arena, grammar->productions.count),
               .is_entered = bits_new(table->arena, grammar->symbols.count),
               .is_left = bits_new(table->arena, grammar->productions.count)};
  if (token == grammar->start)
    mark_right_edge(&walk, &(Part){grammar->start});
  else
    mark_before(&walk, token);
  arena_free(table->arena, walk.parts.items);
  return *known = walk.reducible;
}

static void index_tokens(Table *table) {
  const Grammar *grammar = table->grammar;
  table->starting_with = arena_array(table->arena, Symbols, BYTES);
  table->reducible_before = arena_array(table->arena, Bits, grammar->symbols.count);
  vec_push(table->arena, &table->unions, bits_new(table->arena, grammar->productions.count));
  FOR_EACH (Symbol *, symbol, &grammar->symbols) {
    bool is_token = false;
    FOR_EACH (Production *, user, &(*symbol)->users) is_token |= !(*user)->symbol->is_lexical;
    for (uint32_t byte = 0; byte < BYTES && is_token && (*symbol)->is_lexical; byte++)
      if (bits_have((*symbol)->first_bytes, byte))
        vec_push(table->arena, &table->starting_with[byte], *symbol);
  }
}

static uint32_t union_with(Table *table, uint32_t so_far, const Symbol *token) {
  uint32_t *known = map_slot(table->arena, &table->union_with, map_pair(so_far, token->number));
  if (*known) return *known;
  uint32_t size = table->grammar->productions.count;
  Bits both = bits_new(table->arena, size);
  bits_add_all(both, table->unions.items[so_far], size);
  bits_add_all(both, reducible_before(table, token), size);
  table->work += size / 8;
  vec_push(table->arena, &table->unions, both);
  return *known = table->unions.count - 1;
}

// A lexical sort is taken to be there if its first byte is. Reading it could be a long way to go
// for a token that no state wants.
const uint32_t *table_reducible(Table *table, const Source *source, uint32_t at, uint32_t end) {
  if (!table->starting_with) index_tokens(table);
  if (at == end) return reducible_before(table, table->grammar->start);
  const Symbols *tokens = &table->starting_with[(uint8_t)source->text[at]];
  uint32_t possible = 0;
  table->work += tokens->count / 4;
  FOR_EACH (Symbol *, token, tokens) {
    if ((*token)->kind > SYMBOL_LITERAL || terminal_length(*token, source, at, end))
      possible = union_with(table, possible, *token);
  }
  return table->unions.items[possible];
}
