// An unfinished text is made to parse by writing some example in each hole, and by finishing the
// productions that are open. In its term, the examples are variables.
#include <string.h>

#include "base/unicode.h"
#include "syntax/phrases.h"

enum {
  CLOSINGS_BEFORE_TEXT = 4,
  CLOSINGS_AT_END = 40,
  DEEPEST_EXAMPLE = 30,
  MOST_LINES_LEFT_OUT = 8,
  MOST_BYTES_READ = 600000,
  SKIPPED_PER_READ = 8, // To go back to the bookmark takes time too.
};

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
    if (!symbol->is_lexical && part != symbol->simplest->parts.items) buffer_put(text, " ");
    put_example(text, part->symbol, depth + 1, end);
  }
}

// Turns the parser to a new text, which has the spare memory to itself. Gives the end of the
// pieces.
static uint32_t turn_to(Draft *draft, PhrasePieces *pieces, const char *after) {
  if (draft->bookmark)
    parser_return_to(&draft->parser, draft->bookmark);
  else
    arena_release(draft->spare);
  Buffer text = {.arena = draft->spare};
  buffer_put(&text, draft->before);
  FOR_EACH (PhrasePiece, piece, pieces) {
    piece->from = text.bytes.count;
    bool follows_word = piece->from && is_word_byte(text.bytes.items[piece->from - 1]);
    if (follows_word && (piece->symbol || is_word_byte(*piece->text))) buffer_put(&text, " ");
    if (piece->symbol)
      put_example(&text, piece->symbol, 0, draft->at + PHRASE_ROOM);
    else
      buffer_put(&text, piece->text);
    piece->to = text.bytes.count;
  }
  uint32_t end = text.bytes.count;
  buffer_put(&text, after);
  Source *source = arena_new(draft->spare, Source);
  *source = (Source){.text = buffer_text(&text), .length = text.bytes.count};
  if (draft->bookmark)
    draft->parser.forest.source = source;
  else
    parser_turn_to(&draft->parser, draft->spare, source);
  return end;
}

static void count_reading(Draft *draft) {
  uint32_t read = draft->parser.stopped_at;
  uint32_t skipped = draft->bookmark ? draft->bookmark->parser.furthest : 0;
  draft->bytes_read += (read > skipped ? read - skipped : 0) + skipped / SKIPPED_PER_READ;
}

// How far the text before the gap and the pieces can be read.
static uint32_t reach(Draft *draft, PhrasePieces *pieces) {
  parser_parse(&draft->parser, turn_to(draft, pieces, ""));
  count_reading(draft);
  return draft->parser.stopped_at;
}

static TreeId tree_of(Draft *draft) {
  Ambiguity ambiguity;
  TreeId root = program_tree(&draft->parser, &ambiguity);
  count_reading(draft);
  return root;
}

bool draft_parses_with(Draft *draft, const char *word) {
  turn_to(draft, &(PhrasePieces){&(PhrasePiece){.text = word}, 1}, draft->after);
  return tree_of(draft) != 0;
}

bool draft_is_spent(const Draft *draft) {
  return draft->bytes_read > MOST_BYTES_READ;
}

// A syntax error is on the line where the parser stops, or else on the one before, as a missing
// semicolon is. Blanks out the first of those without which it gets further.
static bool leave_out_line(Draft *draft, uint32_t stop) {
  char *text = draft->before;
  uint32_t to = stop + (uint32_t)strcspn(text + stop, "\n");
  uint32_t best = to < draft->at ? to + 1 : stop;
  Span chosen = {0};
  for (int i = 0; i < 2; i++) {
    uint32_t from = to;
    while (from && text[from - 1] != '\n') from--;
    const char *line = text_copy(draft->arena, text + from, to - from);
    if (to < draft->at) {
      memset(text + from, ' ', to - from);
      uint32_t reached = reach(draft, &(PhrasePieces){0});
      if (reached > best || reached == draft->at) {
        best = reached;
        chosen = (Span){1, from, to};
      }
      memcpy(text + from, line, to - from);
    }
    for (to = from; to && strchr(" \t\r\n", text[to - 1]);) to--;
  }
  memset(text + chosen.from, ' ', chosen.to - chosen.from);
  return chosen.file != 0;
}

void draft_init(Draft *draft, const Grammar *grammar, Terms *terms, Arena *arena, Arena *spare,
                uint32_t at) {
  const char *text = sources_get(&grammar->run->sources, 1)->text;
  *draft = (Draft){.terms = terms, .arena = arena, .spare = spare, .after = text + at, .at = at};
  draft->before = memcpy(arena_alloc(arena, at + 1), text, at);
  while (is_word_byte(*draft->after)) draft->after++;
  parser_init(&draft->parser, grammar, arena, NULL);
  for (uint32_t stop; draft->lines_left_out < MOST_LINES_LEFT_OUT && !draft_is_spent(draft) &&
                      (stop = reach(draft, &(PhrasePieces){0})) < at &&
                      leave_out_line(draft, stop);)
    draft->lines_left_out++;
  turn_to(draft, &(PhrasePieces){0}, "");
  draft->bookmark = arena_new(arena, Bookmark);
  *draft->bookmark = parser_bookmark(&draft->parser, at, arena);
}

Items draft_items(Draft *draft, PhrasePieces *pieces) {
  Parser *parser = &draft->parser;
  Items items = {0};
  uint32_t reached = reach(draft, pieces);
  if (reached != parser->forest.source->length || parser->gave_up) return items;
  States states = parser_last_states(parser);
  for (uint32_t i = states.count; i-- > 0;)
    FOR_EACH (uint32_t, item, &state_at(&parser->table, states.items[i])->items) {
      if (item_part(parser->table.grammar, *item)) vec_push(draft->arena, &items, *item);
    }
  return items;
}

// A guess, from its neighbours. An option is all that stands between two literals, as in
// `return …;`. A list has lines of its own, or is between literals, or has nothing needed after it.
static bool is_usually_written(const Grammar *grammar, uint32_t item) {
  const Part *part = item_part(grammar, item);
  const Part *next = item_part(grammar, item + 1);
  bool follows_literal = item > grammar->items.items[item]->first_item && part[-1].symbol->word;
  if (part->symbol->kind == SYMBOL_OPTION) return follows_literal && next && next->symbol->word;
  while (next && next->symbol->is_nullable) next = item_part(grammar, ++item + 1);
  return part->before.lines || !next || (follows_literal && next->symbol->word);
}

void draft_add_rest(const Draft *draft, PhrasePieces *pieces, uint32_t item, bool has_optional) {
  const Grammar *grammar = draft->parser.table.grammar;
  bool hugs = false; // A part that is left out had no gap between it and a sign.
  for (const Part *part; (part = item_part(grammar, item)); item++) {
    uint32_t width = pieces->count && !hugs ? part->before.lines + part->before.columns : 0;
    bool is_left_out =
        part->symbol->is_nullable && !(has_optional && is_usually_written(grammar, item));
    hugs = is_left_out && !width && pieces->count && vec_last(pieces).kind == PIECE_TEXT &&
           !is_word_byte(*vec_last(pieces).text);
    if (is_left_out) continue;
    Buffer gap = {.arena = draft->arena};
    for (uint32_t i = 0; i < width; i++) buffer_put(&gap, i < part->before.lines ? "\n" : " ");
    if (gap.bytes.count) vec_push(draft->arena, pieces, (PhrasePiece){.text = buffer_text(&gap)});
    const Symbol *core = symbol_core(part->symbol);
    vec_push(draft->arena, pieces,
             part->symbol->word ? (PhrasePiece){.text = core->word}
                                : (PhrasePiece){PIECE_HOLE, core->text, core});
  }
}

bool item_is_unfinished(const Grammar *grammar, uint32_t item) {
  if (item == grammar->items.items[item]->first_item || item_is_optional(grammar, item))
    return false;
  for (const Part *part; (part = item_part(grammar, item)); item++)
    if (!part->symbol->is_nullable) return true;
  return false;
}

// Finishes the outermost production that could go on here, since then all within it are complete.
// Tells whether there was one.
static bool add_closing(Draft *draft, PhrasePieces *pieces) {
  Items items = draft_items(draft, pieces);
  FOR_EACH (uint32_t, item, &items) {
    if (!item_is_unfinished(draft->parser.table.grammar, *item)) continue;
    draft_add_rest(draft, pieces, *item, false);
    return true;
  }
  return false;
}

static bool read_term(Draft *draft, Phrase *phrase) {
  Patch patch = {&phrase->pieces, .room = draft->at + PHRASE_ROOM};
  patch.to = turn_to(draft, patch.pieces, draft->is_cut ? "" : draft->after);
  TreeId root = patch.to <= patch.room ? tree_of(draft) : 0;
  phrase->term = root ? program_patched(&draft->parser, draft->terms, root, &patch) : 0;
  return phrase->term != 0;
}

// Most phrases at one place need the same closing, so that is tried before another is sought.
bool draft_fill(Draft *draft, Phrase *phrase) {
  PhrasePieces *pieces = &phrase->pieces;
  uint32_t own = pieces->count;
  if (read_term(draft, phrase)) return true;
  FOR_EACH (PhrasePiece, piece, &draft->usual) vec_push(draft->arena, pieces, *piece);
  if (draft->usual.count && read_term(draft, phrase)) return true;
  pieces->count = own;
  uint32_t rounds = draft->is_cut ? CLOSINGS_AT_END : CLOSINGS_BEFORE_TEXT;
  while (rounds-- && add_closing(draft, pieces) && !read_term(draft, phrase)) continue;
  if (!phrase->term) pieces->count = own;
  if (phrase->term && !draft->usual.count && !pieces->items[own].symbol)
    draft->usual = (PhrasePieces){pieces->items + own, pieces->count - own};
  return phrase->term != 0;
}
