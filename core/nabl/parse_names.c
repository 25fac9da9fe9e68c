// The `.nab` notation: Figure 5, and the rest of NaBL's reference manual.
#include "nabl/parser.h"

static const char clauses[] = "A rule is a pattern, `:`, and clauses that start with `defines`, "
                              "`refers to`, `scopes` or `imports`.";

static bool sees_namespace(const RuleParser *parser) {
  const Scanner *scanner = &parser->terms.scanner;
  return scanner_sees(scanner, TOKEN_NAME) &&
         *names_text(&scanner->run->names, scanner->token.name) <= 'Z';
}

static Naming namespace_alone(RuleParser *parser) {
  Scanner *scanner = &parser->terms.scanner;
  Naming read = {scanner->token.name, scanner->token.span};
  if (!sees_namespace(parser))
    scanner_expected(scanner, "a namespace", "Its name starts with a capital, as `Variable` does.");
  scanner_next(scanner);
  return read;
}

static Naming namespace_and_name(RuleParser *parser) {
  Naming read = namespace_alone(parser);
  read.name = pattern_read(&parser->terms);
  return read;
}

static void namespace_list(RuleParser *parser, Clause *clause) {
  do {
    bool is_transitive = clause->kind == CLAUSE_IMPORTS && notation_accept(parser, "imported");
    Naming read = namespace_alone(parser);
    read.is_transitive = is_transitive;
    vec_push(parser->terms.arena, &clause->spaces, read);
  } while (scanner_accept(&parser->terms.scanner, SIGN_COMMA));
}

// What follows the `in` of a definition.
static void reach(RuleParser *parser, Clause *clause) {
  do {
    if (notation_see(parser, "subsequent current enclosing")) {
      if (notation_see(parser, "enclosing"))
        notation_refuse(parser, "`in enclosing` is",
                        "A definition goes to the nearest term that `scopes` its namespace.");
      clause->is_subsequent |= notation_see(parser, "subsequent");
      scanner_next(&parser->terms.scanner);
      notation_expect(parser, "scope", "The form is `in subsequent scope`.");
    } else if (sees_namespace(parser)) {
      notation_refuse(parser, "a definition in another declaration's scope is",
                      "After `in` come variables of the pattern, or `subsequent scope`.");
    } else {
      Template *part = pattern_read(&parser->terms);
      vec_push(parser->terms.arena, &clause->within, part);
    }
  } while (scanner_accept(&parser->terms.scanner, SIGN_COMMA));
}

// What follows the `in` of a reference or an import.
static void owner(RuleParser *parser, Clause *clause) {
  if (notation_accept(parser, "current"))
    notation_expect(parser, "scope", "The form is `in current scope`.");
  else if (notation_see(parser, "enclosing subsequent") || clause->owner.space)
    notation_refuse(parser, "this scope for a reference is",
                    "A name is sought from where it stands, or in one declaration: `in Class c`.");
  else
    clause->owner = namespace_and_name(parser);
}

// The parts after a clause's name may come in any order. Tells whether there was one.
static bool qualifier(RuleParser *parser, Clause *clause) {
  Scanner *scanner = &parser->terms.scanner;
  if (notation_see(parser, "where")) {
    notation_read_where(parser, &clause->where);
  } else if (notation_accept(parser, "in")) {
    (clause->kind == CLAUSE_DEFINES ? reach : owner)(parser, clause);
  } else if (clause->kind == CLAUSE_DEFINES && !clause->type && notation_accept(parser, "of")) {
    if (!notation_accept(parser, "type"))
      notation_refuse(parser, "a property other than `type` is", "Write `of type t`.");
    clause->type = pattern_read(&parser->terms);
  } else if (clause->kind == CLAUSE_IMPORTS && scanner_accept(scanner, SIGN_OPEN_BRACE)) {
    notation_expect(parser, "transitive", "The form is `{transitive}`.");
    scanner_expect(scanner, SIGN_CLOSE_BRACE, "The form is `{transitive}`.");
    FOR_EACH (Naming, space, &clause->spaces) space->is_transitive = true;
  } else if (notation_see(parser, "of")) {
    notation_refuse(
        parser, "choosing a declaration by its properties is",
        "Only a definition has `of type`, and just once. A reference goes by its name.");
  } else if (notation_see(parser, "into as")) {
    notation_refuse(parser, "an import `into` another scope, or `as` another name, is",
                    "An import goes to the nearest term that `scopes` what it imports.");
  } else {
    return false;
  }
  return true;
}

// A heading `imports` has modules after it, and a clause a list of namespaces.
static bool sees_clause(const RuleParser *parser) {
  if (!notation_see(parser, "imports"))
    return notation_see(parser, "defines implicitly refers scopes non-transitively filters "
                                "disambiguates");
  RuleParser ahead = *parser;
  ahead.terms.scanner.peeking = true;
  scanner_next(&ahead.terms.scanner);
  return sees_namespace(&ahead) || notation_see(&ahead, "imported") ||
         parser->terms.scanner.token.indent;
}

static Clause *clause(RuleParser *parser) {
  Scanner *scanner = &parser->terms.scanner;
  Clause *made = arena_new(parser->terms.arena, Clause);
  Span start = scanner->token.span;
  notation_accept(parser, "implicitly");
  if (notation_accept(parser, "defines")) {
    made->kind = CLAUSE_DEFINES;
    made->is_unique = !notation_accept(parser, "non-unique");
    if (made->is_unique) notation_accept(parser, "unique");
  } else if (notation_accept(parser, "refers")) {
    made->kind = CLAUSE_REFERS;
    notation_expect(parser, "to", "The form is `refers to Variable x`.");
    if (notation_see(parser, "best"))
      notation_refuse(parser, "overloading, with `best`, is", clauses);
  } else if (notation_accept(parser, "scopes")) {
    made->kind = CLAUSE_SCOPES;
    namespace_list(parser, made);
  } else if (notation_accept(parser, "imports")) {
    made->kind = CLAUSE_IMPORTS;
    namespace_list(parser, made);
    if (!notation_see(parser, "from") && !scanner->token.starts_line &&
        scanner_sees(scanner, TOKEN_NAME) && scanner_peek(scanner) == TOKEN_NAME)
      notation_refuse(parser, "an import of one name is",
                      "Import the whole namespace: `imports Variable from Module m`.");
    notation_expect(parser, "from", "The form is `imports Variable from Module m`.");
  } else if (notation_see(parser, "non-transitively filters disambiguates")) {
    notation_refuse(parser,
                    text_format(parser->terms.arena, "`%s` is",
                                names_text(&scanner->run->names, scanner->token.name)),
                    clauses);
  } else {
    scanner_expected(scanner, "a clause", clauses);
  }
  if (made->kind != CLAUSE_SCOPES) made->named = namespace_and_name(parser);
  while (made->kind != CLAUSE_SCOPES && qualifier(parser, made)) continue;
  made->span = scanner_since(scanner, start);
  if (made->kind != CLAUSE_REFERS || !notation_accept(parser, "otherwise")) return made;
  if (!notation_see(parser, "refers"))
    scanner_expected(scanner, "`refers`", "After `otherwise` comes another reference.");
  notation_descend(parser);
  made->otherwise = clause(parser);
  scanner_ascend(scanner);
  return made;
}

static void rule(RuleParser *parser) {
  Scanner *scanner = &parser->terms.scanner;
  BindingRule made = {.span = scanner->token.span};
  Templates patterns = notation_read_patterns(parser);
  scanner_expect(scanner, SIGN_COLON, clauses);
  do {
    Clause *read = clause(parser);
    vec_push(parser->terms.arena, &made.clauses, read);
  } while (sees_clause(parser));
  made.span = scanner_since(scanner, made.span);
  FOR_EACH (Template *, pattern, &patterns) {
    made.pattern = *pattern;
    vec_push(parser->terms.arena, &parser->statics->binding_rules, made);
  }
}

static void namespaces(RuleParser *parser) {
  Statics *statics = parser->statics;
  while (notation_go_on(parser)) {
    Naming read = namespace_alone(parser);
    scanner_accept(&parser->terms.scanner, SIGN_COMMA);
    if (statics_namespace(statics, read.space) < statics->namespaces.count) continue;
    if (statics->namespaces.count == MOST_NAMESPACES)
      scanner_fail(&parser->terms.scanner, read.span, "there may be at most %d namespaces",
                   MOST_NAMESPACES)
          ->code = ERROR_LIMIT;
    else
      vec_push(parser->terms.arena, &statics->namespaces, read);
  }
}

void statics_parse_names(Statics *statics, FileId file) {
  static const char sections[] = "The sections are `imports`, `namespaces` and `binding rules`.";
  RuleParser parser;
  notation_open(&parser, statics, file, "imports namespaces properties binding rules");
  while (!scanner_sees(&parser.terms.scanner, TOKEN_END)) {
    if (notation_accept(&parser, "imports")) {
      notation_skip_imports(&parser);
    } else if (notation_accept(&parser, "namespaces")) {
      namespaces(&parser);
    } else if (notation_accept(&parser, "properties")) {
      if (notation_go_on(&parser))
        notation_refuse(&parser, "properties are", "A definition has just a type: `of type t`.");
    } else if (notation_see(&parser, "binding rules")) {
      notation_accept(&parser, "binding");
      notation_expect(&parser, "rules", sections);
      while (notation_go_on(&parser)) rule(&parser);
    } else {
      scanner_expected(&parser.terms.scanner, "a section", sections);
    }
  }
}
