// What an editor needs to colour a program, read off the shapes of the productions. It serves for
// text that does not parse too. A comment or a string of some other shape is merely not coloured.
#include <string.h>

#include "syntax/program.h"

enum { DEEPEST_LOOK = 4, MOST_LOOKED_AT = 2000 };

typedef struct {
  Arena *arena;
  Syntax syntax;
  Buffer line_comments, name_characters;
  uint32_t strings, looked_at;
} Colouring;

// The one text that a part can be, or NULL.
static const char *fixed_text(Arena *arena, const Part *part) {
  const CharClass *class = &part->symbol->class;
  if (class->count == 2 && class->items[0] + 1 == class->items[1] && class->items[0] < 0x80)
    return text_format(arena, "%c", (char)class->items[0]);
  return part->symbol->word;
}

static const char *closing_of(Arena *arena, const Production *production) {
  const char *text = fixed_text(arena, part_at_end(production, RIGHT));
  return text && production->parts.count > 1 && !strchr(text, '\n') ? text : NULL;
}

// In `[\*]+ "/"`, the closing mark starts with the last of the repeated characters.
static const char *before_closing(Arena *arena, const Production *production) {
  const char *ending = NULL;
  const Symbol *before = production->parts.items[production->parts.count - 2].symbol;
  FOR_EACH (Production *, each, &before->productions) {
    const char *text = (*each)->parts.count ? fixed_text(arena, part_at_end(*each, RIGHT)) : NULL;
    if (!text || (ending && !text_equal(text, ending))) return "";
    ending = text;
  }
  return ending && production->parts.count > 2 ? ending : "";
}

static void find_comments(Colouring *it, const Symbol *layout, uint32_t depth) {
  FOR_EACH (Production *, each, &layout->productions) {
    const Production *production = *each;
    if (!production->parts.count || it->looked_at++ > MOST_LOOKED_AT) continue;
    const char *open = fixed_text(it->arena, production->parts.items);
    const char *close = closing_of(it->arena, production);
    if (!open && production->parts.count == 1 && depth < DEEPEST_LOOK)
      find_comments(it, production->parts.items->symbol, depth + 1);
    if (!open || production->parts.count == 1 || strpbrk(open, " \t\n\r")) continue;
    if (close) close = text_format(it->arena, "%s%s", before_closing(it->arena, production), close);
    if (!close)
      buffer_format(&it->line_comments, "%s ", open);
    else if (!it->syntax.block_comment.open)
      it->syntax.block_comment.open = open, it->syntax.block_comment.close = close;
  }
}

// Adds the characters that may occur in a symbol to a set of bytes.
static void find_bytes(Colouring *it, const Symbol *symbol, Bits bytes, uint32_t depth) {
  bits_add_all(bytes, symbol->first_bytes, BYTES);
  FOR_EACH (Production *, production, &symbol->productions)
    FOR_EACH (Part, part, &(*production)->parts) {
      if (depth < DEEPEST_LOOK && part->symbol != symbol && it->looked_at++ < MOST_LOOKED_AT)
        find_bytes(it, part->symbol, bytes, depth + 1);
    }
}

static void add_token(Colouring *it, const Symbol *token) {
  uint32_t bytes[BYTES / 32 + 1] = {0};
  it->looked_at = 0;
  find_bytes(it, token, bytes, 0);
  bool is_name = (bits_have(token->first_bytes, 'a') || bits_have(token->first_bytes, 'A')) &&
                 !bits_have(bytes, ' ') && !bits_have(bytes, '(');
  for (const char *sign = "_-'$?!"; is_name && *sign; sign++)
    if (bits_have(bytes, (uint8_t)*sign) && !strchr(buffer_text(&it->name_characters), *sign))
      buffer_add(&it->name_characters, sign, 1);
  FOR_EACH (Production *, production, &token->productions) {
    const char *close = (*production)->parts.count ? closing_of(it->arena, *production) : NULL;
    const char *open = close ? fixed_text(it->arena, (*production)->parts.items) : NULL;
    if (open && strchr("\"'`", *open) && it->strings < COUNT_OF(it->syntax.strings))
      it->syntax.strings[it->strings++] = (StringSyntax){
          open, close, .escapes = bits_have(bytes, '\\'), .multiline = bits_have(bytes, '\n')};
  }
}

static bool is_used_as_token(const Symbol *symbol) {
  FOR_EACH (Production *, user, &symbol->users) {
    if (!(*user)->symbol->is_lexical && (*user)->symbol->is_reachable) return true;
  }
  return false;
}

// The keyword of a literal such as `this.` is its letters.
static void add_keyword(Buffer *keywords, const char *word) {
  size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
  bool is_whole = !strpbrk(word + length, " \t\n") && word[length] == '-' && word[length + 1];
  if (length) buffer_format(keywords, "%.*s ", (int)(is_whole ? strlen(word) : length), word);
}

Syntax grammar_syntax(const Grammar *grammar) {
  Arena *arena = &grammar->run->fixed;
  Colouring it = {arena, .line_comments = {arena}, .name_characters = {arena}};
  Buffer keywords = {arena};
  find_comments(&it, grammar->comment, 0);
  FOR_EACH (Symbol *, symbol, &grammar->symbols) {
    if (!(*symbol)->is_lexical || !is_used_as_token(*symbol)) continue;
    if ((*symbol)->word)
      add_keyword(&keywords, (*symbol)->word);
    else
      add_token(&it, *symbol);
  }
  it.syntax.keywords = buffer_text(&keywords);
  it.syntax.line_comments = buffer_text(&it.line_comments);
  it.syntax.name_characters = buffer_text(&it.name_characters);
  return it.syntax;
}
