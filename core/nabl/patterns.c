#include "nabl/patterns.h"

#include <string.h>

Template *pattern_new(TermReader *reader, TermKind kind, Name name) {
  Template *made = arena_new(reader->arena, Template);
  *made = (Template){.kind = kind, .name = name, .span = reader->scanner.token.span};
  return made;
}

static INLINED void add_part(TermReader *reader, Template *whole) {
  Template *part = pattern_read(reader);
  vec_push(reader->arena, &whole->arguments, part);
}

static INLINED void arguments(TermReader *reader, Template *whole) {
  Scanner *scanner = &reader->scanner;
  Span opening = scanner->token.span;
  scanner_next(scanner);
  if (scanner_accept(scanner, SIGN_CLOSE)) return;
  do add_part(reader, whole);
  while (scanner_accept(scanner, SIGN_COMMA));
  scanner_close(scanner, SIGN_CLOSE, opening);
}

static INLINED void list(TermReader *reader, Template *first) {
  Scanner *scanner = &reader->scanner;
  uint32_t depth = scanner->depth;
  scanner_next(scanner);
  bool has_more = !scanner_sees(scanner, SIGN_CLOSE_SQUARE);
  for (Template *cell = first; has_more; cell = vec_last(&cell->arguments)) {
    cell->kind = TERM_CONS;
    add_part(reader, cell);
    has_more = scanner_accept(scanner, SIGN_COMMA);
    if (!has_more && scanner_accept(scanner, SIGN_BAR)) {
      add_part(reader, cell);
    } else {
      Template *rest = pattern_new(reader, TERM_NIL, 0);
      vec_push(reader->arena, &cell->arguments, rest);
    }
    scanner_descend(scanner);
  }
  scanner->depth = depth;
  scanner_close(scanner, SIGN_CLOSE_SQUARE, first->span);
}

// A bracket on a later line starts something else.
static INLINED void named(TermReader *reader, Template *made) {
  Scanner *scanner = &reader->scanner;
  made->name = scanner->token.name;
  scanner_next(scanner);
  if (scanner_accept(scanner, SIGN_AT)) {
    add_part(reader, made);
  } else if (scanner_sees(scanner, SIGN_OPEN) && !scanner->token.starts_line) {
    made->kind = TERM_CONSTRUCTOR;
    arguments(reader, made);
  }
}

static INLINED Template *common_term(TermReader *reader) {
  Scanner *scanner = &reader->scanner;
  Template *made = pattern_new(reader, TERM_VARIABLE, 0);
  if (scanner_sees(scanner, TOKEN_NAME)) {
    named(reader, made);
  } else if (scanner_accept(scanner, TOKEN_STRING)) {
    made->kind = TERM_STRING;
    made->name = scanner->previous.name;
  } else if (scanner_sees(scanner, SIGN_OPEN_SQUARE)) {
    made->kind = TERM_NIL;
    list(reader, made);
  } else if (scanner_sees(scanner, SIGN_OPEN)) {
    made->kind = TERM_TUPLE;
    arguments(reader, made);
    if (made->arguments.count == 1) return made->arguments.items[0];
  } else if (!scanner_accept(scanner, SIGN_WILDCARD)) {
    scanner_expected(scanner, "a term",
                     scanner_sees(scanner, TOKEN_NUMBER)
                         ? "The parser gives a number as a string: write it in quotes."
                         : "A term is a variable, `Name(…)`, a string, a tuple or a list.");
  }
  made->span = scanner_since(scanner, made->span);
  return made;
}

Template *pattern_read(TermReader *reader) {
  scanner_descend(&reader->scanner);
  Template *made = reader->own_term ? reader->own_term(reader) : NULL;
  if (!made) made = common_term(reader);
  if (reader->own_suffix) made = reader->own_suffix(reader, made);
  scanner_ascend(&reader->scanner);
  return made;
}

Span pattern_read_module_name(TermReader *reader) {
  static const char in_names[] =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.'";
  Scanner *scanner = &reader->scanner;
  const char *text = scanner->source->text;
  if (!scanner_sees(scanner, TOKEN_NAME) && !scanner->token.name)
    scanner_expected(scanner, "the name of a module", "It is like `names` or `trans/names`.");
  if (scanner->failed) return scanner->token.span;
  do scanner->at += (uint32_t)strspn(text + scanner->at, in_names);
  while (text[scanner->at] == '/' && strspn(text + scanner->at + 1, in_names) && ++scanner->at);
  scanner->token.span.to = scanner->at;
  scanner_next(scanner);
  return scanner->previous.span;
}
