// What to say of a text that has no tree. It is at fault where the last stack died, and the states
// there tell what would have done instead.
#include <string.h>

#include "base/unicode.h"
#include "syntax/program.h"

enum { MOST_LISTED = 8, FOUND_CHARACTERS = 30 };

// Things that may come next, each once.
typedef struct {
  Arena *arena;
  VEC(const char *) all;
  Map is_listed; // By symbol.
} Choices;

static void add_choice(Choices *choices, const Symbol *symbol) {
  if (!(*map_slot(choices->arena, &choices->is_listed, symbol_core(symbol)->number))++)
    vec_push(choices->arena, &choices->all, symbol_words(choices->arena, symbol));
}

static const char *listed(const Choices *choices) {
  Buffer text = {.arena = choices->arena};
  uint32_t count = choices->all.count;
  uint32_t shown = count > MOST_LISTED + 1 ? MOST_LISTED : count;
  for (uint32_t i = 0; i < shown; i++)
    buffer_format(&text, "%s%s", !i ? "" : i + 1 == count ? " or " : ", ", choices->all.items[i]);
  if (shown < count) buffer_format(&text, " or one of %u others", count - shown);
  return buffer_text(&text);
}

bool item_is_optional(const Grammar *grammar, uint32_t item) {
  const Production *production = grammar->items.items[item];
  return item == production->first_item + 1 &&
         production->parts.items->symbol == production->symbol;
}

// What is needed comes first, and then what could go on from there, such as operators.
static Choices expected_in(Parser *parser, const States *states) {
  const Grammar *grammar = parser->forest.grammar;
  Choices choices = {.arena = parser->forest.arena};
  for (int is_optional = 0; is_optional < 2; is_optional++)
    FOR_EACH (StateId, id, states) {
      const ParseState *state = state_at(&parser->table, *id);
      for (const uint32_t *item = state->items.items; item < state->items.items + state->kernel;
           item++) {
        const Part *next = item_part(grammar, *item);
        if (item_is_optional(grammar, *item) != is_optional) continue;
        if (next)
          add_choice(&choices, next->symbol);
        else if (grammar->items.items[*item]->symbol == grammar->start)
          vec_push(choices.arena, &choices.all, "the end of the program");
      }
    }
  return choices;
}

static uint32_t word_end(const Source *source, uint32_t at) {
  uint32_t end = at;
  for (uint32_t width = 0; end < source->length; end += width) {
    uint32_t character = utf8_decode(source->text + end, source->length - end, &width);
    if (!unicode_is_letter(character) && !unicode_is_digit(character) && character != '_')
      return end > at ? end : at + width;
  }
  return end;
}

// A token that nearly fits is the likeliest cause. Tells whether there is one.
static bool hint_at_token(Parser *parser, const Symbol *token, Span found, Diagnostic *error) {
  Arena *arena = parser->forest.arena;
  const char *word =
      text_copy(arena, parser->forest.source->text + found.from, found.to - found.from);
  uint32_t reach = 0;
  if (token->word && is_keyword(token) && token->length > 2 &&
      text_near_miss(token->word, word) > 1)
    diagnostic_hint(error, "Did you mean `%s`?", token->word);
  if (token->kind != SYMBOL_SORT || parser_ends(parser, token, found.from, &reach)->count)
    return *error->hint;
  const Offsets *reserved =
      token->rejected ? parser_ends(parser, token->rejected, found.from, NULL) : NULL;
  if (reserved && reserved->count && vec_last(reserved) == found.to)
    diagnostic_hint(error, "`%s` is reserved, so it cannot be %s.", word,
                    symbol_words(arena, token));
  else if (reach > found.from)
    diagnostic_hint(error, "This starts like %s, but does not end like one.",
                    symbol_words(arena, token));
  return *error->hint;
}

static void add_hint(Parser *parser, const States *states, const Choices *expected,
                     Diagnostic *error) {
  Choices tokens = {.arena = expected->arena};
  FOR_EACH (StateId, id, states)
    FOR_EACH (Shift, shift, &state_at(&parser->table, *id)->shifts) {
      uint32_t count = tokens.all.count;
      add_choice(&tokens, shift->terminal);
      if (tokens.all.count > count && error->span.from < error->span.to &&
          hint_at_token(parser, shift->terminal, error->span, error))
        return;
    }
  const char *only = expected->all.count == 1 ? expected->all.items[0] : NULL;
  if (only && tokens.all.count && !text_equal(only, tokens.all.items[0]))
    diagnostic_hint(error, "That can start with %s.", listed(&tokens));
}

static void diagnose_open_layout(Parser *parser, FileId file, Diagnostic *error) {
  const Grammar *grammar = parser->forest.grammar;
  uint32_t at = parser->open_layout - 1;
  const Offsets *ends =
      parser_ends(parser, grammar->layout->productions.items[0]->parts.items->symbol, at, NULL);
  if (ends->count) at = vec_last(ends);
  Span span = {file, at, word_end(parser->forest.source, at)};
  diagnostic_hint(diagnose(error, ERROR_SYNTAX, span, "the comment that starts here does not end"),
                  "It does not fit the grammar's LAYOUT, yet a restriction on `LAYOUT?` says that "
                  "it must be layout.");
}

void program_diagnose(Parser *parser, FileId file, Diagnostic *error) {
  const Source *source = parser->forest.source;
  Arena *arena = parser->forest.arena;
  uint32_t at = parser->stopped_at;
  Span span = {file, at, word_end(source, at)};
  if (parser->gave_up) {
    diagnose(error, ERROR_LIMIT, span, "the grammar can read the text up to here in too many ways");
    diagnostic_hint(error, "Try a shorter program, to see two of them. Priorities, `{left}` and "
                           "restrictions leave fewer. A reject production must not need itself.");
    return;
  }
  if (parser->open_layout > at) {
    diagnose_open_layout(parser, file, error);
    return;
  }
  const Lack *lack = grammar_lack_at(parser->forest.grammar, source, at);
  if (lack) {
    span.to = at + (uint32_t)strlen(lack->word);
    diagnose(error, ERROR_SYNTAX, span, "`%s` is not supported here", lack->word);
    diagnostic_hint(error, "%s", lack->text);
    return;
  }
  States states = parser_last_states(parser);
  Choices expected = expected_in(parser, &states);
  uint32_t width = 0;
  uint32_t character =
      at < source->length ? utf8_decode(source->text + at, span.to - at, &width) : 0;
  const char *found =
      text_shorten(arena, text_copy(arena, source->text + at, span.to - at), FOUND_CHARACTERS);
  bool is_space = character == '\n' || character == ' ' || character == '\t';
  found = !character          ? "the program ends"
          : character == '\n' ? "the line ends"
          : is_space          ? "found a space"
                              : text_format(arena, "found `%s`", found);
  while (!character && span.from && strchr(" \t\n", source->text[span.from - 1]))
    span.to = --span.from;
  if (character >= 0x80 && !unicode_is_letter(character)) diagnose_stray(error, span, character);
  const char *stray = character >= 0x80 && !unicode_is_letter(character)
                          ? text_format(arena, "%s", error->hint)
                          : "";
  diagnose(error, ERROR_SYNTAX, span, "expected %s, but %s",
           expected.all.count ? listed(&expected) : "something else", found);
  if (*stray)
    diagnostic_hint(error, "%s", stray);
  else if (is_space)
    diagnostic_hint(error, "The grammar's LAYOUT does not allow it here.");
  else
    add_hint(parser, &states, &expected, error);
}
