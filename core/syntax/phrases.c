// Syntactic completion. Parsing the text before the cursor leaves the productions that may come
// next, and those that are still to be finished.
#include <string.h>

#include "base/unicode.h"
#include "syntax/program.h"

enum { MOST_PHRASES = 100, MOST_CLOSINGS = 40, DEEPEST_EXAMPLE = 30, LONGEST_EXAMPLE = 400 };

static Source source_of(const Buffer *text) {
  return (Source){.text = buffer_text(text), .length = text->bytes.count};
}

// None, if the text has a fault before its end.
static States states_at_end(Parser *parser) {
  uint32_t end = parser->forest.source->length;
  parser_parse(parser, end);
  return parser->stopped_at == end && !parser->gave_up ? parser_last_states(parser) : (States){0};
}

static Phrase phrase_of(const Grammar *grammar, Arena *arena, const Production *production) {
  Phrase phrase = {.what = production->constructor ? production_name(grammar, arena, production)
                                                   : production->symbol->text};
  Buffer label = {.arena = arena};
  FOR_EACH (Part, part, &production->parts) {
    Buffer gap = {.arena = arena};
    for (uint32_t i = 0; i < part->before.lines + part->before.columns; i++)
      buffer_put(&gap, i < part->before.lines ? "\n" : " ");
    const char *word = part->symbol->word;
    if (gap.bytes.count) vec_push(arena, &phrase.pieces, (PhrasePiece){buffer_text(&gap)});
    vec_push(arena, &phrase.pieces,
             (PhrasePiece){word ? word : symbol_core(part->symbol)->text, !word});
    buffer_format(&label, "%s%s", gap.bytes.count ? " " : "", vec_last(&phrase.pieces).text);
  }
  phrase.label = buffer_text(&label);
  return phrase;
}

// A whole production, where one can start with a literal; and a keyword, where one is due.
Phrases program_phrases(const Grammar *grammar, Arena *arena, const Source *source, uint32_t at) {
  Source before = {.text = text_copy(arena, source->text, at), .length = at};
  Parser parser;
  parser_init(&parser, grammar, arena, &before);
  States states = states_at_end(&parser);
  Phrases phrases = {0};
  Map is_offered = {0};
  FOR_EACH (StateId, state, &states)
    FOR_EACH (uint32_t, item, &state_at(&parser.table, *state)->items) {
      const Production *production = grammar->items.items[*item];
      const Part *next = item_part(grammar, *item);
      bool is_whole = *item == production->first_item;
      if (!next || !next->symbol->word || !(is_whole || is_keyword(next->symbol)) ||
          phrases.count == MOST_PHRASES ||
          (*map_slot(arena, &is_offered,
                     map_pair(is_whole, is_whole ? *item : next->symbol->number)))++)
        continue;
      Phrase phrase = {.label = next->symbol->word, .what = "keyword"};
      if (is_whole)
        phrase = phrase_of(grammar, arena, production);
      else
        vec_push(arena, &phrase.pieces, (PhrasePiece){phrase.label});
      vec_push(arena, &phrases, phrase);
    }
  return phrases;
}

// Some text that a symbol can be.
static void put_example(Buffer *text, const Symbol *symbol, uint32_t depth, uint32_t end) {
  if (symbol->word) buffer_put(text, symbol->word);
  if (symbol->class.count) {
    const char *liked = "xX1";
    while (*liked && !class_has(&symbol->class, (uint8_t)*liked)) liked++;
    uint32_t first = symbol->class.items[0];
    buffer_put_character(text, *liked ? (uint8_t)*liked : first ? first : ' ');
  }
  if (!symbol->simplest || depth == DEEPEST_EXAMPLE || text->bytes.count > end) return;
  FOR_EACH (Part, part, &symbol->simplest->parts) {
    if (!symbol->is_lexical) buffer_put(text, " ");
    put_example(text, part->symbol, depth + 1, end);
  }
}

// Finishes the outermost production that could go on here, since then all within it are complete.
// Tells whether there was one.
static bool put_closing(Parser *parser, Buffer *text) {
  const Grammar *grammar = parser->forest.grammar;
  States states = states_at_end(parser);
  for (uint32_t i = states.count; i-- > 0;) {
    const ParseState *state = state_at(&parser->table, states.items[i]);
    for (uint32_t j = 0; j < state->kernel; j++) {
      uint32_t item = state->items.items[j];
      if (!item_part(grammar, item) || item_is_optional(grammar, item)) continue;
      for (const Part *next; (next = item_part(grammar, item)); item++) {
        buffer_put(text, " ");
        put_example(text, next->symbol, 0, text->bytes.count + LONGEST_EXAMPLE);
      }
      return true;
    }
  }
  return false;
}

// Each try has the spare memory to itself.
static bool parses(const Grammar *grammar, Arena *spare, Buffer *text, uint32_t closings) {
  for (uint32_t round = 0;; round++) {
    Parser parser;
    Ambiguity ambiguity;
    arena_release(spare);
    Source source = source_of(text);
    source.text = text_copy(spare, source.text, source.length);
    parser_init(&parser, grammar, spare, &source);
    if (program_tree(&parser, &ambiguity)) return true;
    if (round == closings || !put_closing(&parser, text)) return false;
  }
}

const char *program_with_name(const Grammar *grammar, Arena *arena, Arena *spare,
                              const Source *source, uint32_t at) {
  uint32_t end = at;
  while (is_word_byte(source->text[end])) end++;
  const char *const names[] = {"", "x", "X"};
  for (int is_cut = 0; is_cut < 2; is_cut++)
    for (size_t i = end == at; i < COUNT_OF(names); i++) {
      Buffer text = {.arena = arena};
      buffer_add(&text, source->text, end);
      buffer_format(&text, "%s%s", names[i], is_cut ? "" : source->text + end);
      if (parses(grammar, spare, &text, is_cut ? MOST_CLOSINGS : 0)) return buffer_text(&text);
      arena_free(arena, text.bytes.items);
    }
  return NULL;
}
