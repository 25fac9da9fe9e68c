// Symbols. From the tightest, the operators are those on classes; `?`, `*` and `+`; and `|`.
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "syntax/sdf3/reader.h"

enum { MOST_RANGES = 2000, DEEPEST_SYMBOL = 100 };

static bool descend(Reader *reader) {
  if (++reader->depth <= DEEPEST_SYMBOL) return true;
  reader_fail(reader, reader_since(reader, reader->at), "symbols nest more than %d deep here",
              DEEPEST_SYMBOL)
      ->code = ERROR_LIMIT;
  return false;
}

// A character, or an escape: `\n`, `\]`, or a number such as `\42`, `\052`, `\0x2A` or `\0b101010`.
static uint32_t character_at(Reader *reader, uint32_t *at) {
  static const char letters[] = "ntrfv";
  const char *text = reader->text;
  uint32_t start = *at;
  bool is_escape = text[*at] == '\\' && text[*at + 1];
  *at += is_escape;
  if (is_escape && isdigit((uint8_t)text[*at])) {
    bool is_binary = text_starts_with(text + *at, "0b") && isdigit((uint8_t)text[*at + 2]);
    char *end = NULL;
    unsigned long number = strtoul(text + *at + (is_binary ? 2 : 0), &end, is_binary ? 2 : 0);
    *at = (uint32_t)(end - text);
    if (number < NOT_A_CHARACTER) return (uint32_t)number;
    reader_fail(reader, (Span){reader->module->file, start, *at}, "no character has this number");
    return ' ';
  }
  uint32_t width = 0;
  uint32_t character = utf8_decode(text + *at, reader->length - *at, &width);
  const char *letter = is_escape ? strchr(letters, text[*at]) : NULL;
  *at += width;
  return letter ? (uint32_t) "\n\t\r\f\v"[letter - letters] : character;
}

static void never_closed(Reader *reader, const char *what, const char *hint) {
  diagnostic_hint(reader_fail(reader, (Span){reader->module->file, reader->at, reader->at + 1},
                              "this %s is never closed", what),
                  "%s", hint);
}

const char *read_quoted(Reader *reader) {
  Buffer word = {.arena = reader->arena};
  char quote = reader_peek(reader);
  if (quote != '"' && quote != '\'') {
    reader_expected(reader, "text in quotes", NULL);
    return "";
  }
  uint32_t at = reader->at + 1;
  while (!strchr((char[]){quote, '\n', 0}, reader->text[at])) {
    uint32_t character = character_at(reader, &at);
    bool is_text = character && (character < 0xD800 || character > 0xDFFF);
    buffer_put_character(&word, is_text ? character : 0xFFFD);
  }
  if (reader->text[at] != quote)
    never_closed(reader, "literal",
                 "It must end on its line. A backslash in it is written `\\\\`.");
  reader_move(reader, at + 1);
  return buffer_text(&word);
}

static CharClass combined(Reader *reader, CharClass left, ClassOperator operation,
                          CharClass right) {
  if (left.count + right.count > 2 * MOST_RANGES)
    reader_fail(reader, reader_since(reader, reader->at), "a class has more than %d ranges here",
                MOST_RANGES)
        ->code = ERROR_LIMIT;
  return reader->failed ? (CharClass){0} : class_combine(reader->arena, left, operation, right);
}

// Spaces between the members mean nothing; a space itself is written `\ `.
static CharClass listed_class(Reader *reader) {
  const char *text = reader->text;
  CharClass class = {0};
  uint32_t at = reader->at + 1;
  while (at += (uint32_t)strspn(text + at, " \t"), !strchr("]\n", text[at])) {
    uint32_t start = at;
    uint32_t first = character_at(reader, &at);
    uint32_t last = first;
    if (text[at] == '-' && !strchr("]\n", text[at + 1])) {
      at++;
      last = character_at(reader, &at);
    }
    if (last < first)
      reader_fail(reader, (Span){reader->module->file, start, at}, "this range goes backwards");
    class = combined(reader, class, CLASS_UNION, class_of_range(reader->arena, first, last));
  }
  if (text[at] != ']')
    never_closed(reader, "class", "It must end on its line. A backslash in it is written `\\\\`.");
  reader_move(reader, at + 1);
  return class;
}

static CharClass class_operand(Reader *reader) {
  CharClass class = {0};
  if (!descend(reader)) return class;
  if (reader_accept(reader, "~")) {
    class = class_complement(reader->arena, class_operand(reader));
  } else if (reader_accept(reader, "(")) {
    class = read_class(reader);
    reader_expect(reader, ")", "Only classes can be combined like this.");
  } else if (reader_sees(reader, "[")) {
    class = listed_class(reader);
  } else {
    reader_expected(reader, "a character class", "Such as `[a-z]`, or `~[\\n]` for all but those.");
  }
  reader->depth--;
  return class;
}

static CharClass class_operations(Reader *reader, CharClass class) {
  for (;;) {
    ClassOperator operation = CLASS_DIFFERENCE;
    if (reader_accept(reader, "\\/"))
      operation = CLASS_UNION;
    else if (reader_accept(reader, "/\\"))
      operation = CLASS_INTERSECTION;
    else if (!reader_accept(reader, "/"))
      return class;
    class = combined(reader, class, operation, class_operand(reader));
  }
}

CharClass read_class(Reader *reader) {
  return class_operations(reader, class_operand(reader));
}

uint32_t past_brackets(const Reader *reader, uint32_t at) {
  const char *text = reader->text;
  const char *opening = text[at] ? strchr("\"'[", text[at]) : NULL;
  if (!opening) return at + (text[at] != 0);
  const char ends[] = {(char)(*opening == '[' ? ']' : *opening), '\n', 0};
  for (at++; !strchr(ends, text[at]);) at += 1 + (text[at] == '\\' && text[at + 1]);
  return at + (text[at] == ends[0]);
}

// Braces hold attributes, unless a `*` or a `+` makes a list of them.
static bool sees_list(const Reader *reader) {
  uint32_t at = reader->at;
  uint32_t depth = 0;
  do {
    depth += (uint32_t)((reader->text[at] == '{') - (reader->text[at] == '}'));
    at = past_brackets(reader, at);
  } while (depth && reader->text[at]);
  at += (uint32_t)strspn(reader->text + at, " \t");
  return reader->text[at] == '*' || reader->text[at] == '+';
}

static uint32_t label_length(const Reader *reader) {
  uint32_t length = reader_name_length(reader);
  const char *rest = reader->text + reader->at + length;
  size_t spaces = strspn(rest, " ");
  return length && rest[spaces] == ':' ? length + (uint32_t)spaces + 1 : 0;
}

bool sees_symbol(const Reader *reader) {
  char first = reader_peek(reader);
  if (first == '{') return sees_list(reader);
  return first && (isupper((uint8_t)first) || strchr("\"'[~(", first) || label_length(reader));
}

Symbol *separator_of(Reader *reader, const char *text, Part *list) {
  static const char spaces[] = " \t\n";
  uint32_t length = (uint32_t)strlen(text);
  uint32_t from = (uint32_t)strspn(text, spaces);
  uint32_t to = length;
  while (to > from && strchr(spaces, text[to - 1])) to--;
  // In lexical syntax, white space is as good a separator as any.
  if (reader->is_lexical) from = 0, to = length;
  list->before_separator = gap_of(text, from < to ? from : 0);
  list->after_separator = from < to ? gap_of(text + to, length - to) : gap_of(text, length);
  if (from >= to) return NULL;
  return symbol_literal(reader->grammar, text_copy(reader->arena, text + from, to - from),
                        reader->ignores_case);
}

static void separated_list(Reader *reader, Part *list) {
  Part element = read_symbol(reader);
  Symbol *separator = reader_sees(reader, "\"") ? separator_of(reader, read_quoted(reader), list)
                                                : read_symbol(reader).symbol;
  reader_expect(reader, "}", "A list with a separator is written `{Exp \",\"}*`.");
  SymbolKind kind = reader_accept(reader, "+") ? SYMBOL_PLUS : SYMBOL_STAR;
  if (kind == SYMBOL_STAR) reader_expect(reader, "*", NULL);
  list->symbol = symbol_list(reader->grammar, kind, element, separator, reader->is_lexical);
}

static Symbol *group_of(Reader *reader, Parts *parts, bool are_alternatives, uint32_t start) {
  if (parts->count != 1 && !reader->is_lexical)
    diagnostic_hint(reader_fail(reader, reader_since(reader, start), "%s only in lexical syntax",
                                are_alternatives ? "`|` can be used" : "symbols can be grouped"),
                    "Give this a sort of its own, with a production for each form.");
  Symbol *group = parts->count == 1
                      ? parts->items->symbol
                      : symbol_group(reader->grammar, parts->items, parts->count, are_alternatives);
  arena_free(reader->arena, parts->items);
  return group;
}

static Symbol *sequence(Reader *reader, uint32_t start) {
  Parts parts = {0};
  while (sees_symbol(reader)) {
    Part part = read_symbol(reader);
    vec_push(reader->arena, &parts, part);
  }
  reader_expect(reader, ")", NULL);
  Symbol *group = group_of(reader, &parts, false, start);
  if (group->kind != SYMBOL_CLASS) return group;
  return symbol_class(reader->grammar, class_operations(reader, group->class));
}

static Symbol *sort(Reader *reader) {
  uint32_t start = reader->at;
  const char *name = reader_name(reader, "a sort", NULL);
  if (reader_sees(reader, "[[") && reader->at == reader->end)
    reader_refuse(reader, reader_since(reader, start), "parameterised sorts are",
                  "Give each instance a sort of its own.");
  return symbol_sort(reader->grammar, name, reader->is_lexical || text_equal(name, "LAYOUT"));
}

static Part primary(Reader *reader) {
  Grammar *grammar = reader->grammar;
  if (label_length(reader)) reader_move(reader, reader->at + label_length(reader));
  uint32_t start = reader->at;
  char first = reader_peek(reader);
  Part part = {0};
  if (first == '"' || first == '\'') {
    const char *word = read_quoted(reader);
    part.symbol = *word ? symbol_literal(grammar, word, first == '\'' || reader->ignores_case)
                        : symbol_group(grammar, NULL, 0, false);
  } else if (first == '[' || first == '~') {
    CharClass class = read_class(reader);
    part.symbol = symbol_class(
        grammar, reader->ignores_case ? class_in_any_case(reader->arena, class) : class);
  } else if (reader_accept(reader, "(")) {
    part.symbol = sequence(reader, start);
  } else if (reader_accept(reader, "{")) {
    separated_list(reader, &part);
  } else {
    if (!isupper((uint8_t)first))
      reader_expected(reader, "a symbol",
                      "A sort starts with a capital, and a literal is in double quotes.");
    part.symbol = sort(reader);
  }
  part.span = reader_since(reader, start);
  return part;
}

static Part repeated(Reader *reader) {
  Part part = primary(reader);
  for (char sign; (sign = reader_peek(reader)) && strchr("?*+", sign);) {
    reader_move(reader, reader->at + 1);
    part.symbol = sign == '?'
                      ? symbol_option(reader->grammar, part, reader->is_lexical)
                      : symbol_list(reader->grammar, sign == '*' ? SYMBOL_STAR : SYMBOL_PLUS, part,
                                    NULL, reader->is_lexical);
    part.span = reader_since(reader, part.span.from);
    if (sign != '?') part.after_separator = (Gap){.columns = 1};
  }
  return part;
}

Part read_symbol(Reader *reader) {
  if (!descend(reader)) return (Part){reader->grammar->start};
  Part first = repeated(reader);
  if (reader_sees(reader, "|")) {
    Parts alternatives = {0};
    vec_push(reader->arena, &alternatives, first);
    while (reader_accept(reader, "|")) {
      Part next = repeated(reader);
      vec_push(reader->arena, &alternatives, next);
    }
    first.symbol = group_of(reader, &alternatives, true, first.span.from);
    first.span = reader_since(reader, first.span.from);
  }
  reader->depth--;
  return first;
}
