// A template shows a construct as it is to be laid out: `<let <ID> = <Exp> in <Exp>>`. Its words
// are literals, its placeholders are symbols, and its white space is kept for the formatter.
#include <string.h>

#include "syntax/sdf3/reader.h"

enum { TAB_COLUMNS = 4, WIDEST_GAP = 200 };

Gap gap_of(const char *text, uint32_t length) {
  Gap gap = {0};
  for (uint32_t i = 0; i < length; i++) {
    if (text[i] == '\n')
      gap = (Gap){.lines = gap.lines < WIDEST_GAP ? gap.lines + 1 : WIDEST_GAP};
    else if (gap.columns < WIDEST_GAP)
      gap.columns += text[i] == '\t' ? TAB_COLUMNS : 1;
  }
  return gap;
}

// Older grammars give a list's separator as an option: `<Exp*; separator=", ">`.
static void placeholder_option(Reader *reader, Part *part) {
  uint32_t start = reader->at;
  const char *option = reader_name(reader, "an option", "Such as `separator=\", \"`.");
  const char *value = reader_accept(reader, "=") ? read_quoted(reader) : "";
  const Symbol *list = part->symbol;
  if (text_equal(option, "separator") && (list->kind == SYMBOL_STAR || list->kind == SYMBOL_PLUS))
    part->symbol = symbol_list(reader->grammar, list->kind, (Part){list->element, part->span},
                               separator_of(reader, value, part), reader->is_lexical);
  else if (!strstr(" hide text wrap anchor ", text_format(reader->arena, " %s ", option)))
    reader_refuse(reader, reader_since(reader, start),
                  text_format(reader->arena, "the option `%s` here is", option),
                  "A list can have a `separator`.");
}

// Leaves the reader at the closing bracket.
static Part placeholder(Reader *reader, uint32_t at, const char *brackets) {
  const char *hint =
      text_format(reader->arena,
                  "In this template, `%c` starts a placeholder. Write `\\%c` for the "
                  "character itself, or put the template in `%s`.",
                  brackets[0], brackets[0], brackets[0] == '<' ? "[…]" : "<…>");
  reader_move(reader, at + 1);
  if (!sees_symbol(reader)) reader_expected(reader, "a sort", hint);
  Part part = read_symbol(reader);
  while (reader_accept(reader, ";") || reader_accept(reader, ","))
    placeholder_option(reader, &part);
  if (reader_peek(reader) != brackets[1])
    reader_expected(reader, text_format(reader->arena, "`%c`", brackets[1]), hint);
  return part;
}

// A word ends at white space, at a bracket, and on either side of a character of `tokenize`.
static Part word(Reader *reader, uint32_t at, const char *brackets) {
  const char *text = reader->text;
  Buffer letters = {.arena = reader->arena};
  Span span = {reader->module->file, at, at};
  for (bool is_alone = false;
       !is_alone && !strchr(" \t\n", text[at]) && !strchr(brackets, text[at]); span.to = ++at) {
    at += text[at] == '\\' && text[at + 1] && strchr("<>[]\\", text[at + 1]);
    is_alone = (uint8_t)text[at] < 0x80 && strchr(reader->module->tokenize, text[at]);
    if (is_alone && letters.bytes.count) break;
    buffer_add(&letters, text + at, 1);
  }
  return (Part){symbol_literal(reader->grammar, buffer_text(&letters), reader->ignores_case), span};
}

// Indentation counts from the least indented line, and the first part has no gap before it.
static void align(Parts *parts) {
  uint16_t least = UINT16_MAX;
  FOR_EACH (Part, part, parts) {
    if (part->before.lines && part->before.columns < least) least = part->before.columns;
  }
  FOR_EACH (Part, part, parts) {
    if (part->before.lines) part->before.columns -= least;
  }
  if (parts->count) parts->items->before = (Gap){0};
}

void read_template(Reader *reader, Parts *parts) {
  const char *text = reader->text;
  const char *brackets = reader_sees(reader, "<") ? "<>" : "[]";
  Span opening = {reader->module->file, reader->at, reader->at + 1};
  for (uint32_t at = opening.to; !reader->failed;) {
    uint32_t spaces = (uint32_t)strspn(text + at, " \t\n");
    Gap before = gap_of(text + at, spaces);
    at += spaces;
    if (text[at] == brackets[1]) {
      reader_move(reader, at + 1);
      break;
    }
    if (!text[at]) {
      diagnostic_hint(reader_fail(reader, opening, "this template is never closed"),
                      "It ends with a `%c` of its own, after that of its last placeholder.",
                      brackets[1]);
      break;
    }
    bool is_placeholder = text[at] == brackets[0];
    Part part = (is_placeholder ? placeholder : word)(reader, at, brackets);
    at = is_placeholder ? reader->at + 1 : part.span.to;
    part.before = before;
    vec_push(reader->arena, parts, part);
  }
  align(parts);
}
