// A production: `Sort.Constructor = symbols {attributes}`, with a template for the symbols if it is
// context-free; or the other way round, as `symbols -> Sort {attributes}`.
#include <string.h>

#include "syntax/sdf3/reader.h"

bool read_associativity(Reader *reader, Associativity *associativity) {
  static const struct {
    const char *word;
    Associativity meaning;
  } words[] = {{"left", ASSOCIATES_LEFT},
               {"assoc", ASSOCIATES_LEFT},
               {"right", ASSOCIATES_RIGHT},
               {"non-assoc", ASSOCIATES_NOT}};
  for (size_t i = 0; i < COUNT_OF(words); i++) {
    if (!reader_accept_word(reader, words[i].word)) continue;
    *associativity = words[i].meaning;
    return true;
  }
  return false;
}

static const char *argument(Reader *reader) {
  if (!reader_accept(reader, "(")) return "";
  const char *text = read_quoted(reader);
  reader_expect(reader, ")", NULL);
  return text;
}

static void attribute(Reader *reader, Production *production) {
  if (read_associativity(reader, &production->associativity)) return;
  uint32_t start = reader->at;
  const char *name = reader_name(reader, "an attribute", "Such as `{left}` or `{bracket}`.");
  if (text_equal(name, "reject"))
    production->is_reject = true;
  else if (text_equal(name, "prefer") || text_equal(name, "avoid"))
    production->preference = text_equal(name, "prefer") ? 1 : -1;
  else if (text_equal(name, "longest-match") || text_equal(name, "shortest-match"))
    production->greed = text_equal(name, "longest-match") ? 1 : -1;
  else if ((text_equal(name, "line-end") || text_equal(name, "blank-line")) && reader->is_lexical)
    reader_refuse(reader, reader_since(reader, start), "line breaks after a lexical production are",
                  "Put the attribute on a context-free one.");
  else if (text_equal(name, "line-end") || text_equal(name, "blank-line"))
    production->breaks = text_equal(name, "line-end") ? 1 : 2;
  else if (text_equal(name, "hanging"))
    production->is_hanging = true;
  else if (text_equal(name, "case-insensitive"))
    reader->ignores_case = true;
  else if (text_equal(name, "cons"))
    production->constructor = names_of(&reader->run->names, argument(reader));
  else if (text_equal(name, "deprecated"))
    argument(reader);
  else if (text_equal(name, "bracket"))
    production->is_bracket = true;
  else
    reader_refuse(reader, reader_since(reader, start),
                  text_format(reader->arena, "the attribute `%s` is", name),
                  "There are `left`, `right`, `assoc`, `non-assoc`, `bracket`, `reject`, `prefer`, "
                  "`avoid`, `longest-match`, `shortest-match`, `line-end`, `blank-line`, "
                  "`hanging`, `case-insensitive` and `cons`.");
}

static void attributes(Reader *reader, Production *production) {
  if (!reader_accept(reader, "{") || reader_accept(reader, "}")) return;
  do attribute(reader, production);
  while (reader_accept(reader, ","));
  reader_expect(reader, "}", "Attributes have commas between them.");
}

static bool sees_constructor(const Reader *reader) {
  return reader_sees(reader, ".") && !reader_sees(reader, ".>");
}

static bool starts_line_with_arrow(const Reader *reader) {
  if (!memchr(reader->text + reader->end, '\n', reader->at - reader->end)) return false;
  for (uint32_t at = reader->at; !strchr("\n=", reader->text[at]); at = past_brackets(reader, at)) {
    if (text_starts_with(reader->text + at, "//")) break;
    if (text_starts_with(reader->text + at, "->")) return true;
  }
  return false;
}

// Nothing ends a production but the start of the next, so one symbol too many may have to be read.
static void plain_parts(Reader *reader, Parts *parts, bool is_before_arrow) {
  while (sees_symbol(reader) && (is_before_arrow || !starts_line_with_arrow(reader))) {
    Reader before = *reader;
    Part part = read_symbol(reader);
    if (reader_sees(reader, "=") || sees_constructor(reader)) {
      *reader = before;
      return;
    }
    part.before.columns = parts->count > 0;
    if (!part.after_separator.lines) part.after_separator.columns = 1;
    vec_push(reader->arena, parts, part);
  }
}

static void head(Reader *reader, Production *production) {
  Part sort = read_symbol(reader);
  production->symbol = sort.symbol;
  if (sort.symbol->kind != SYMBOL_SORT)
    reader_refuse(reader, sort.span, "productions for anything but a sort are",
                  "Put a sort, such as `Exp`, on this side.");
  else if (sort.symbol->is_lexical != reader->is_lexical)
    reader_refuse(reader, sort.span, "context-free layout is", "Define it in `lexical syntax`.");
  if (!sees_constructor(reader)) return;
  reader_accept(reader, ".");
  production->constructor =
      names_of(&reader->run->names, reader_name(reader, "a constructor", "As in `Exp.Add`."));
}

static void whole_production(Reader *reader, Production *production) {
  Parts parts = {0};
  uint32_t start = reader->at;
  plain_parts(reader, &parts, true);
  bool has_arrow = reader_accept(reader, "->");
  if (parts.count && !has_arrow)
    reader_expected(reader, "`=`", "A production is written `Sort.Constructor = …`.");
  head(reader, production);
  if (!has_arrow) {
    reader_expect(reader, "=", "A production is written `Sort.Constructor = …`.");
    if (reader_sees(reader, "<") || (!reader->is_lexical && reader_sees(reader, "[")))
      read_template(reader, &parts);
    else
      plain_parts(reader, &parts, false);
  }
  attributes(reader, production);
  production->span = reader_since(reader, start);
  FOR_EACH (Part, part, &parts) {
    bool is_empty = part->symbol->kind == SYMBOL_GROUP && text_equal(part->symbol->text, "()");
    if (!is_empty) vec_push(reader->arena, &production->parts, *part);
  }
  arena_free(reader->arena, parts.items);
}

// Only its last attribute may tell that a production ignores case, and then it is read again.
Production *read_production(Reader *reader) {
  Production *production = arena_new(reader->arena, Production);
  Reader before = *reader;
  whole_production(reader, production);
  if (reader->ignores_case && !reader->failed) {
    *reader = before;
    reader->ignores_case = true;
    *production = (Production){0};
    whole_production(reader, production);
    production->symbol->ignores_case = reader->is_lexical;
  }
  reader->ignores_case = false;
  if (production->parts.count > MOST_PARTS)
    reader_fail(reader, production->span, "this production has more than %d symbols", MOST_PARTS)
        ->code = ERROR_LIMIT;
  return production;
}
