// Parsing the text before the cursor leaves the productions that may come next, and those that are
// still to be finished.
#include "syntax/phrases.h"

enum { MOST_READINGS = 8, BRACKETED_PARTS = 3 };

static const Grammar *grammar_of(const Draft *draft) {
  return draft->parser.table.grammar;
}

static PhrasePieces copy_of(const Draft *draft, const PhrasePieces *pieces) {
  PhrasePieces copy = {0};
  FOR_EACH (PhrasePiece, piece, pieces) vec_push(draft->arena, &copy, *piece);
  return copy;
}

// Whether a production that has begun goes on with a list in brackets, as for a call's arguments.
static bool is_before_list(const Grammar *grammar, uint32_t item) {
  const Production *production = grammar->items.items[item];
  uint32_t read = item - production->first_item;
  if (!read || read + BRACKETED_PARTS > production->parts.count) return false;
  const Part *parts = production->parts.items + read;
  const Symbol *separator = parts[1].symbol->separator;
  return parts[0].symbol->word && !is_keyword(parts[0].symbol) && separator && separator->word &&
         parts[2].symbol->word;
}

static PhrasePieces with_list(const Draft *draft, const PhrasePieces *start, uint32_t item) {
  const Part *parts = item_part(grammar_of(draft), item);
  const Symbol *element = symbol_core(parts[1].symbol);
  const char *separator = text_format(draft->arena, "%s%s", parts[1].symbol->separator->word,
                                      parts[1].after_separator.columns ? " " : "");
  PhrasePieces pieces = copy_of(draft, start);
  vec_push(draft->arena, &pieces, (PhrasePiece){.text = parts[0].symbol->word});
  vec_push(draft->arena, &pieces,
           (PhrasePiece){PIECE_LIST, element->text, element, separator,
                         parts[1].symbol->kind == SYMBOL_PLUS});
  vec_push(draft->arena, &pieces, (PhrasePiece){.text = parts[2].symbol->word});
  return pieces;
}

static bool is_first(const Draft *draft, Map *seen, const Symbol *one, const Symbol *other) {
  return !(*map_slot(draft->arena, seen, map_pair(one->number, other->number)))++;
}

static void add_if_it_parses(Draft *draft, Phrases *phrases, Phrase phrase) {
  if (draft_fill(draft, &phrase)) vec_push(draft->arena, phrases, phrase);
}

// A name that cannot stand alone, as at the start of a statement in Java, may be the start of
// several things; and each of them looks it up in its own way.
static void add_readings(Draft *draft, Phrases *phrases, const PhrasePieces *name,
                         const Items *items) {
  Map seen = {0};
  FOR_EACH (uint32_t, item, items) {
    const Symbol *next = item_part(grammar_of(draft), *item)->symbol;
    if (seen.count == MOST_READINGS || draft_is_spent(draft)) return;
    if (!item_is_unfinished(grammar_of(draft), *item) || is_before_list(grammar_of(draft), *item) ||
        !is_first(draft, &seen, next, next))
      continue;
    Phrase phrase = {.pieces = copy_of(draft, name), .offered = name->count};
    draft_add_rest(draft, &phrase.pieces, *item, false);
    add_if_it_parses(draft, phrases, phrase);
  }
}

// Whether a construct that began before the name can go on with a literal, such as its `;`.
static bool may_end_there(const Grammar *grammar, const Items *items) {
  FOR_EACH (uint32_t, item, items) {
    if (!item_is_unfinished(grammar, *item)) continue;
    const Production *production = grammar->items.items[*item];
    uint32_t read = *item - production->first_item;
    const Part *next = item_part(grammar, *item);
    while (next->symbol->is_nullable) next++;
    bool is_last = next == part_at_end(production, RIGHT);
    return next->symbol->word && (is_last || read > 1 || production->parts.items[0].symbol->word);
  }
  return true;
}

// After these pieces, a name; and a name with each list that may follow it.
static void add_names(Draft *draft, Phrases *phrases, const PhrasePieces *start) {
  const Grammar *grammar = grammar_of(draft);
  PhrasePieces name = copy_of(draft, start);
  vec_push(draft->arena, &name, (PhrasePiece){PIECE_NAME, "x"});
  Items items = draft_items(draft, &name);
  if (!items.count && !draft_parses_with(draft, "x")) {
    vec_last(&name).text = "X";
    items = draft_items(draft, &name);
  }
  if (!may_end_there(grammar, &items) && !draft_parses_with(draft, vec_last(&name).text))
    add_readings(draft, phrases, &name, &items);
  else if (!start->count)
    add_if_it_parses(draft, phrases, (Phrase){NULL, copy_of(draft, &name), name.count});
  Map seen = {0};
  FOR_EACH (uint32_t, item, &items) {
    const Part *next = item_part(grammar, *item);
    if (!is_before_list(grammar, *item) || item_part(grammar, *item + BRACKETED_PARTS) ||
        !is_first(draft, &seen, next[0].symbol, next[1].symbol))
      continue;
    PhrasePieces call = with_list(draft, &name, *item);
    add_if_it_parses(draft, phrases, (Phrase){NULL, call, call.count});
  }
}

// A name may have a list before it too, as the type arguments of a call are in FGJ.
static Phrases names_at(Draft *draft, const Items *items) {
  const Grammar *grammar = grammar_of(draft);
  Phrases phrases = {0};
  Map seen = {0};
  add_names(draft, &phrases, &(PhrasePieces){0});
  FOR_EACH (uint32_t, item, items) {
    const Part *next = item_part(grammar, *item);
    if (!is_before_list(grammar, *item) || !item_part(grammar, *item + BRACKETED_PARTS + 1) ||
        !is_before_list(grammar, *item + BRACKETED_PARTS + 1) ||
        !is_first(draft, &seen, next[0].symbol, next[1].symbol))
      continue;
    PhrasePieces start = with_list(draft, &(PhrasePieces){0}, *item);
    add_names(draft, &phrases, &start);
  }
  return phrases;
}

// A literal, or a token that is no word.
static bool is_operator(const Symbol *symbol) {
  const Symbol *token = symbol->kind == SYMBOL_SORT ? symbol->element : NULL;
  return symbol->word ||
         (token && !bits_have(token->first_bytes, 'a') && !bits_have(token->first_bytes, 'A'));
}

// Unlike Java's `super`, which is always followed by a dot.
static bool can_stand_alone(const Symbol *sort) {
  FOR_EACH (Production *, user, &sort->users) {
    if (part_at_end(*user, RIGHT)->symbol == sort) return true;
  }
  return false;
}

// Whether what was offered could stand here only as a left operand, as `true` could at the start of
// a statement in Java: all that can go on from it begins with it, and needs an operator.
static bool is_only_operand(Draft *draft, const Phrase *phrase) {
  const Grammar *grammar = grammar_of(draft);
  Items items = draft_items(draft, &(PhrasePieces){phrase->pieces.items, phrase->offered});
  FOR_EACH (uint32_t, item, &items) {
    const Production *production = grammar->items.items[*item];
    const Part *next = item_part(grammar, *item);
    uint32_t read = *item - production->first_item;
    bool ends = next->symbol->word && next == part_at_end(production, RIGHT);
    if (read > 1 ||
        (read && (ends || production->parts.items->symbol->word || !is_operator(next->symbol))))
      return false;
  }
  return items.count != 0;
}

static void add_production(Draft *draft, Phrases *phrases, uint32_t item, bool has_optional) {
  const Production *production = grammar_of(draft)->items.items[item];
  Phrase phrase = {.what = production->constructor
                               ? production_name(grammar_of(draft), draft->arena, production)
                               : production->symbol->text};
  draft_add_rest(draft, &phrase.pieces, item, has_optional);
  phrase.offered = phrase.pieces.count;
  if (!draft_is_spent(draft) && draft_fill(draft, &phrase) &&
      phrase.pieces.count > phrase.offered && can_stand_alone(production->symbol) &&
      is_only_operand(draft, &phrase))
    return;
  vec_push(draft->arena, phrases, phrase);
}

// A whole production, where one can start with a literal; and a keyword, where one is due.
static void add_literal_phrases(Draft *draft, Phrases *phrases, const Items *items,
                                const char *typed) {
  const Grammar *grammar = grammar_of(draft);
  Map is_offered = {0};
  FOR_EACH (uint32_t, item, items) {
    const Production *production = grammar->items.items[*item];
    const Symbol *next = item_part(grammar, *item)->symbol;
    bool is_whole = *item == production->first_item;
    if (!next->word || !(is_whole || is_keyword(next)) || !text_starts_with(next->word, typed) ||
        (*map_slot(draft->arena, &is_offered,
                   map_pair(is_whole, is_whole ? *item : next->number)))++)
      continue;
    if (is_whole) {
      // One like `break;` is as likely without its option as with it.
      if (production->parts.count == BRACKETED_PARTS && production->parts.items[2].symbol->word &&
          production->parts.items[1].symbol->kind == SYMBOL_OPTION)
        add_production(draft, phrases, *item, false);
      add_production(draft, phrases, *item, true);
      continue;
    }
    Phrase phrase = {.what = "keyword", .offered = 1};
    draft_add_rest(draft, &phrase.pieces, *item, true);
    if (!draft_is_spent(draft)) draft_fill(draft, &phrase);
    vec_push(draft->arena, phrases, phrase);
  }
}

Phrases draft_phrases(Draft *draft, const char *typed) {
  Items items = draft_items(draft, &(PhrasePieces){0});
  if (!items.count) return (Phrases){0};
  Phrases phrases = names_at(draft, &items);
  if (!phrases.count) {
    draft->is_cut = true;
    phrases = names_at(draft, &items);
    draft->is_cut = phrases.count || !draft_parses_with(draft, "");
  }
  add_literal_phrases(draft, &phrases, &items, typed);
  return phrases;
}
