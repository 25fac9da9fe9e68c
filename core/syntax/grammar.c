// Making symbols and productions. The productions of a list, an option or a group are those that
// SDF3's reference gives for it.
#include "syntax/grammar.h"

#include <string.h>

enum { LONGEST_TEXT = 200 };

static Arena *arena_of(const Grammar *grammar) {
  return &grammar->run->fixed;
}

Symbol *symbol_hidden(Grammar *grammar, const char *text, bool is_lexical) {
  Symbol *symbol = arena_new(arena_of(grammar), Symbol);
  *symbol = (Symbol){.kind = SYMBOL_GROUP,
                     .number = grammar->symbols.count,
                     .text = text_shorten(arena_of(grammar), text, LONGEST_TEXT),
                     .is_lexical = is_lexical};
  vec_push(arena_of(grammar), &grammar->symbols, symbol);
  return symbol;
}

// The symbol that this key stands for. It is new if its `text` is NULL, and must then be filled in.
static Symbol *symbol_keyed(Grammar *grammar, SymbolKind kind, const char *key, bool is_lexical) {
  uint32_t *known = map_slot(arena_of(grammar), &grammar->by_text,
                             map_pair(2 * kind + is_lexical, names_of(&grammar->run->names, key)));
  if (*known) return grammar->symbols.items[*known - 1];
  Symbol *symbol = symbol_hidden(grammar, "", is_lexical);
  *known = grammar->symbols.count;
  symbol->kind = kind;
  symbol->text = NULL;
  return symbol;
}

static void name_it(Grammar *grammar, Symbol *symbol, const char *text) {
  symbol->text = text_shorten(arena_of(grammar), text, LONGEST_TEXT);
}

Symbol *symbol_class(Grammar *grammar, CharClass class) {
  const char *text = class_text(arena_of(grammar), class);
  Symbol *symbol = symbol_keyed(grammar, SYMBOL_CLASS, text, true);
  name_it(grammar, symbol, text);
  symbol->class = class;
  return symbol;
}

Symbol *symbol_literal(Grammar *grammar, const char *word, bool ignores_case) {
  const char *text = text_format(arena_of(grammar), ignores_case ? "'%s'" : "\"%s\"", word);
  Symbol *symbol = symbol_keyed(grammar, SYMBOL_LITERAL, text, true);
  name_it(grammar, symbol, text);
  symbol->word = word;
  symbol->length = (uint32_t)strlen(word);
  symbol->ignores_case = ignores_case;
  return symbol;
}

Symbol *symbol_sort(Grammar *grammar, const char *name, bool is_lexical) {
  Symbol *symbol = symbol_keyed(grammar, SYMBOL_SORT, name, is_lexical);
  symbol->text = name;
  return symbol;
}

// Identical productions have the same key, however they are laid out.
static uint64_t production_key(const Grammar *grammar, const Production *production) {
  Buffer key = {.arena = &grammar->run->scratch};
  buffer_format(&key, "%u.%u=", production->symbol->number, production->constructor);
  FOR_EACH (Part, part, &production->parts) buffer_format(&key, "%u ", part->symbol->number);
  Name name = names_of(&grammar->run->names, buffer_text(&key));
  arena_free(key.arena, key.bytes.items);
  return map_pair(UINT32_MAX, name);
}

Production *grammar_find(const Grammar *grammar, const Production *like) {
  uint32_t known = map_get(&grammar->by_text, production_key(grammar, like));
  return known ? grammar->productions.items[known - 1] : NULL;
}

bool grammar_has_keyword(const Grammar *grammar, const char *text, uint32_t length) {
  uint32_t found = map_get(&grammar->keywords, hash_bytes(text, length));
  const Symbol *keyword = found ? grammar->symbols.items[found - 1] : NULL;
  return keyword && keyword->length == length && !memcmp(keyword->word, text, length);
}

Production *grammar_add(Grammar *grammar, Production *production) {
  FOR_EACH (Part, part, &production->parts) {
    const Symbol *symbol = part->symbol;
    if (!production->symbol->is_lexical && is_keyword(symbol))
      map_put(arena_of(grammar), &grammar->keywords, hash_bytes(symbol->word, symbol->length),
              symbol->number + 1);
  }
  Arena *arena = arena_of(grammar);
  Symbol *symbol = production->symbol;
  if (production->is_reject) {
    if (!symbol->rejected)
      symbol->rejected = symbol_hidden(grammar, symbol->text, symbol->is_lexical);
    production->symbol = symbol = symbol->rejected;
  }
  uint32_t *known = map_slot(arena, &grammar->by_text, production_key(grammar, production));
  if (*known) return grammar->productions.items[*known - 1];
  production->number = grammar->productions.count;
  production->first_item = grammar->items.count;
  vec_push(arena, &grammar->productions, production);
  *known = grammar->productions.count;
  for (uint32_t i = 0; i <= production->parts.count; i++)
    vec_push(arena, &grammar->items, production);
  vec_push(arena, &symbol->productions, production);
  return production;
}

Production *grammar_derive(Grammar *grammar, Symbol *symbol, const Part *parts, uint32_t count) {
  Production *production = arena_new(arena_of(grammar), Production);
  *production = (Production){.symbol = symbol, .span = count ? parts->span : (Span){0}};
  if (symbol->kind == SYMBOL_STAR || symbol->kind == SYMBOL_PLUS) production->making = MAKES_LIST;
  if (symbol->kind == SYMBOL_OPTION)
    production->constructor = names_of(&grammar->run->names, count ? "Some" : "None");
  for (uint32_t i = 0; i < count; i++)
    if (parts[i].symbol)
      vec_push(arena_of(grammar), &production->parts, (Part){parts[i].symbol, parts[i].span});
  return grammar_add(grammar, production);
}

Symbol *symbol_option(Grammar *grammar, Part element, bool is_lexical) {
  Arena *arena = arena_of(grammar);
  Symbol *symbol = symbol_keyed(grammar, SYMBOL_OPTION,
                                text_format(arena, "%u", element.symbol->number), is_lexical);
  if (symbol->text) return symbol;
  name_it(grammar, symbol, text_format(arena, "%s?", element.symbol->text));
  symbol->element = element.symbol;
  grammar_derive(grammar, symbol, &element, 0);
  grammar_derive(grammar, symbol, &element, 1);
  return symbol;
}

Symbol *symbol_list(Grammar *grammar, SymbolKind kind, Part element, Symbol *separator,
                    bool is_lexical) {
  Arena *arena = arena_of(grammar);
  const char *key =
      text_format(arena, "%u %u", element.symbol->number, separator ? separator->number + 1 : 0);
  Symbol *symbol = symbol_keyed(grammar, kind, key, is_lexical);
  if (symbol->text) return symbol;
  char sign = kind == SYMBOL_STAR ? '*' : '+';
  name_it(grammar, symbol,
          separator ? text_format(arena, "{%s %s}%c", element.symbol->text, separator->text, sign)
                    : text_format(arena, "%s%c", element.symbol->text, sign));
  symbol->element = element.symbol;
  symbol->separator = separator;
  if (kind == SYMBOL_STAR) {
    Part some = {symbol_list(grammar, SYMBOL_PLUS, element, separator, is_lexical), element.span};
    grammar_derive(grammar, symbol, &some, 0);
    grammar_derive(grammar, symbol, &some, 1);
  } else {
    grammar_derive(grammar, symbol, &element, 1);
    grammar_derive(grammar, symbol,
                   (Part[]){{symbol, element.span}, {separator, element.span}, element}, 3);
  }
  return symbol;
}

Symbol *symbol_group(Grammar *grammar, const Part *parts, uint32_t count, bool are_alternatives) {
  Buffer key = {.arena = arena_of(grammar)};
  Buffer text = {.arena = arena_of(grammar)};
  for (uint32_t i = 0; i < count; i++) {
    const char *between = !i ? "" : are_alternatives ? " | " : " ";
    buffer_format(&key, "%s%u", between, parts[i].symbol->number);
    buffer_format(&text, "%s%s", between, parts[i].symbol->text);
  }
  Symbol *symbol = symbol_keyed(grammar, SYMBOL_GROUP, buffer_text(&key), true);
  if (symbol->text) return symbol;
  name_it(grammar, symbol, text_format(text.arena, "(%s)", buffer_text(&text)));
  if (!are_alternatives) grammar_derive(grammar, symbol, parts, count);
  for (uint32_t i = 0; are_alternatives && i < count; i++)
    grammar_derive(grammar, symbol, &parts[i], 1);
  return symbol;
}

const char *production_name(const Grammar *grammar, Arena *arena, const Production *production) {
  Buffer text = {.arena = arena};
  buffer_put(&text, production->symbol->text);
  if (production->constructor) {
    buffer_format(&text, ".%s", names_text(&grammar->run->names, production->constructor));
  } else {
    buffer_put(&text, " =");
    FOR_EACH (Part, part, &production->parts) buffer_format(&text, " %s", part->symbol->text);
  }
  return text_shorten(arena, buffer_text(&text), LONGEST_TEXT / 2);
}

const char *symbol_words(Arena *arena, const Symbol *symbol) {
  symbol = symbol_core(symbol);
  if (symbol->kind == SYMBOL_SORT)
    return text_format(arena, "a%s %s", strchr("AEIOU", *symbol->text) ? "n" : "", symbol->text);
  if (symbol->word && text_equal(symbol->word, "\n")) return "the end of the line";
  return text_format(arena, "`%s`", symbol->word ? symbol->word : symbol->text);
}
