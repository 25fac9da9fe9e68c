// The parts of a `signature`. Sorts are read, and kept for the Coq model; a run needs only to know
// which arguments are integers.
#include "dynsem/parser.h"

static Name word(DsParser *parser, const char *text) {
  return names_of(&parser->reader.scanner.run->names, text);
}

static DsSort sort(DsParser *parser);

static INLINED void sort_arguments(DsParser *parser, DsSort *made, int closing) {
  Scanner *scanner = &parser->reader.scanner;
  Span opening = scanner->token.span;
  scanner_next(scanner);
  do {
    DsSort argument = sort(parser);
    vec_push(parser->reader.arena, &made->arguments, argument);
  } while (scanner_accept(scanner, SIGN_COMMA) || scanner_accept(scanner, D_STAR) ||
           scanner_accept(scanner, D_MAPS_TO) || scanner_accept(scanner, D_ARROW));
  scanner_close(scanner, closing, opening);
}

// `[a]` is `List(a)`, `{a |--> b}` is `Map(a, b)`, and `(a * b)` is `Tuple(a, b)`.
static DsSort sort(DsParser *parser) {
  Scanner *scanner = &parser->reader.scanner;
  DsSort made = {.span = scanner->token.span};
  scanner_descend(scanner);
  int kind = scanner->token.kind;
  if (kind == SIGN_OPEN || kind == D_OPEN_BRACE || kind == SIGN_OPEN_SQUARE) {
    made.name = word(parser, kind == SIGN_OPEN ? "Tuple" : kind == D_OPEN_BRACE ? "Map" : "List");
    sort_arguments(parser, &made, kind + 1);
    if (kind == SIGN_OPEN && made.arguments.count == 1) made = made.arguments.items[0];
  } else {
    made.name = scanner_expect_name(scanner, "A sort is a name, as in `int` or `List(Exp)`.");
    if (sees_on_this_line(scanner, SIGN_OPEN) || sees_on_this_line(scanner, D_LESS))
      sort_arguments(parser, &made, scanner->token.kind + 1);
  }
  scanner_ascend(scanner);
  made.span = scanner_since(scanner, made.span);
  return made;
}

// `{native}` and the like. Tells whether that is among them.
static bool attributes(Scanner *scanner) {
  Span opening = scanner->token.span;
  bool is_native = false;
  if (!scanner_accept(scanner, D_OPEN_BRACE)) return false;
  for (int kind; kind = scanner->token.kind,
                 kind != TOKEN_END && kind != D_CLOSE_BRACE && kind != D_COLON && kind != D_RULES;
       scanner_next(scanner))
    is_native |= kind == D_NATIVE;
  scanner_close(scanner, D_CLOSE_BRACE, opening);
  return is_native;
}

static void sort_declaration(DsParser *parser) {
  Scanner *scanner = &parser->reader.scanner;
  DsSortDeclaration made = {.sort = sort(parser)};
  if (scanner_accept(scanner, D_ARROW) || scanner_accept(scanner, D_IS) ||
      scanner_accept(scanner, D_COLON))
    made.wider = sort(parser);
  made.is_native = attributes(scanner);
  vec_push(parser->reader.arena, &parser->semantics->sorts, made);
}

// `C : a * b -> c`; without arguments, `C : c` or `C : -> c`.
static void constructor_declaration(DsParser *parser, bool is_native) {
  Scanner *scanner = &parser->reader.scanner;
  const char *form = "A constructor is declared as in `Pair : int * int -> value`.";
  DsConstructor made = {.name = scanner->token.name, .span = scanner->token.span};
  scanner_next(scanner);
  if (scanner_accept(scanner, SIGN_OPEN)) scanner_expect(scanner, SIGN_CLOSE, form);
  scanner_expect(scanner, D_COLON, form);
  if (!scanner_sees(scanner, D_ARROW)) {
    do {
      DsSort argument = sort(parser);
      vec_push(parser->reader.arena, &made.arguments, argument);
    } while (scanner_accept(scanner, D_STAR));
  }
  if (made.arguments.count == 1 && !scanner_sees(scanner, D_ARROW)) {
    made.result = made.arguments.items[--made.arguments.count];
  } else {
    scanner_expect(scanner, D_ARROW, form);
    made.result = sort(parser);
  }
  made.is_native = attributes(scanner) || is_native;
  if (!semantics_constructor(parser->semantics, made.name, made.arguments.count))
    semantics_declare(parser->semantics, made);
}

// A heading that is no reserved word, or that starts with one that is not: `sort aliases`,
// `variables`, `semantic-components`.
static bool sees_heading(DsParser *parser) {
  const Scanner *scanner = &parser->reader.scanner;
  if (!scanner_sees(scanner, TOKEN_NAME)) return false;
  Name name = scanner->token.name;
  int next = scanner_peek(scanner);
  if (name == word(parser, "semantic") || name == word(parser, "internal")) return next == D_MINUS;
  return next != D_COLON && (name == word(parser, "sort") || name == word(parser, "aliases") ||
                             name == word(parser, "variables"));
}

static bool part_ends(DsParser *parser) {
  int kind = parser->reader.scanner.token.kind;
  return kind == TOKEN_END || (kind >= D_MODULE && kind <= D_NATIVE) || sees_heading(parser);
}

bool parse_signature_part(DsParser *parser) {
  Scanner *scanner = &parser->reader.scanner;
  int kind = scanner->token.kind;
  if ((kind < D_SORTS || kind > D_NATIVE) && !sees_heading(parser)) return false;
  scanner_next(scanner);
  if (kind == TOKEN_NAME && scanner_accept(scanner, D_MINUS)) return true;
  if (kind == D_NATIVE && !scanner_accept(scanner, D_CONSTRUCTORS))
    scanner_expect_name(scanner, "The heading is `native operators`.");
  while (!part_ends(parser)) {
    if (kind == D_ARROWS) {
      scanner_next(scanner); // The rules say which arrows there are.
    } else if (!scanner_sees(scanner, TOKEN_NAME)) {
      scanner_expected(scanner, "a declaration", "Rules come after the word `rules`.");
    } else if (kind == D_CONSTRUCTORS || kind == D_NATIVE) {
      constructor_declaration(parser, kind == D_NATIVE);
    } else {
      sort_declaration(parser);
    }
    if (!scanner_accept(scanner, SIGN_COMMA) && !scanner_accept(scanner, D_SEMICOLON))
      scanner_accept(scanner, D_DOT);
  }
  return true;
}
