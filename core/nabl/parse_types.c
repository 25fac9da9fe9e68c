// The `.ts` notation: Figure 6, with rules that only state conditions, and signatures.
#include "nabl/parser.h"

static void rule(RuleParser *parser) {
  Scanner *scanner = &parser->terms.scanner;
  TypeRule made = {.span = scanner->token.span};
  Templates patterns = notation_read_patterns(parser);
  if (notation_see(parser, "has"))
    notation_refuse(parser, "a rule for a property is", "A rule gives a type: `pattern : type`.");
  if (!scanner_accept(scanner, SIGN_IF)) {
    scanner_expect(scanner, SIGN_COLON,
                   "A rule is `pattern : type`, or `pattern :-`, and then perhaps `where` and "
                   "conditions joined by `and`.");
    made.type = pattern_read(&parser->terms);
  }
  notation_read_where(parser, &made.where);
  made.span = scanner_since(scanner, made.span);
  FOR_EACH (Template *, pattern, &patterns) {
    made.pattern = *pattern;
    vec_push(parser->terms.arena, &parser->statics->type_rules, made);
  }
}

// A sort, such as `Type` or `List(Type)`. Only their number is kept.
static void sort(RuleParser *parser) {
  if (!scanner_sees(&parser->terms.scanner, TOKEN_NAME))
    scanner_expected(&parser->terms.scanner, "a sort", "The form is `Pair : Type * Type -> Type`.");
  pattern_read(&parser->terms);
}

static void constructor(RuleParser *parser) {
  static const char form[] = "The form is `Pair : Type * Type -> Type`, or `Void : Type`.";
  Scanner *scanner = &parser->terms.scanner;
  TypeConstructor made = {.span = scanner->token.span};
  made.name = scanner_expect_name(scanner, form);
  scanner_expect(scanner, SIGN_COLON, form);
  for (bool has_more = !scanner_sees(scanner, SIGN_ARROW); has_more; made.arity++) {
    sort(parser);
    has_more = scanner_accept(scanner, SIGN_STAR);
  }
  if (made.arity == 1 && !scanner_sees(scanner, SIGN_ARROW)) {
    made.arity = 0;
  } else {
    scanner_expect(scanner, SIGN_ARROW, form);
    sort(parser);
  }
  vec_push(parser->terms.arena, &parser->statics->constructors, made);
}

void statics_parse_types(Statics *statics, FileId file) {
  static const char sections[] =
      "The sections are `imports`, `signature constructors` and `type rules`.";
  RuleParser parser;
  notation_open(&parser, statics, file,
                "imports signature signatures sorts constructors type rules relations functions");
  while (!scanner_sees(&parser.terms.scanner, TOKEN_END)) {
    if (notation_accept(&parser, "signature signatures")) continue;
    bool has_type = notation_accept(&parser, "type");
    if (notation_see(&parser, "relations functions")) {
      notation_refuse(&parser, "relations and type functions are",
                      "For subtyping and the like, take the translation over as Statix-core.");
    } else if (notation_accept(&parser, "rules")) {
      while (notation_go_on(&parser)) rule(&parser);
    } else if (!has_type && notation_accept(&parser, "imports")) {
      notation_skip_imports(&parser);
    } else if (!has_type && notation_accept(&parser, "sorts")) {
      while (notation_go_on(&parser)) sort(&parser);
    } else if (!has_type && notation_accept(&parser, "constructors")) {
      while (notation_go_on(&parser)) constructor(&parser);
    } else {
      scanner_expected(&parser.terms.scanner, has_type ? "`rules`" : "a section", sections);
    }
  }
}
