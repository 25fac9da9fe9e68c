// The `.ds` notation, by recursive descent. docs/dynsem.md has the grammar; read this from the end,
// where a module starts.
#include <string.h>

#include "dynsem/parser.h"

// clang-format off
static const Spelling spellings[] = {
    PATTERN_SPELLINGS,
    {"module", D_MODULE}, {"imports", D_IMPORTS}, {"signature", D_SIGNATURE},
    {"signatures", D_SIGNATURE}, {"rules", D_RULES}, {"sorts", D_SORTS},
    {"constructors", D_CONSTRUCTORS}, {"arrows", D_ARROWS}, {"components", D_COMPONENTS},
    {"native", D_NATIVE}, {"where", D_WHERE}, {"fresh", D_FRESH}, {"true", D_BOOLEAN},
    {"false", D_BOOLEAN},
    {"{", D_OPEN_BRACE}, {"}", D_CLOSE_BRACE}, {"<", D_LESS}, {">", D_GREATER}, {";", D_SEMICOLON},
    {".", D_DOT}, {":", D_COLON}, {"*", D_STAR}, {"/", D_SLASH}, {"-", D_MINUS},
    {"|-", D_TURNSTILE}, {"::", D_STORES}, {"-->", D_ARROW}, {"->", D_ARROW}, {"|-->", D_MAPS_TO},
    {"|->", D_MAPS_TO}, {"=>", D_MATCHES}, {"=", D_IS}, {"==", D_EQUAL}, {"!=", D_DIFFERENT},
    {"---", D_LINE}, {"===", D_LINE},
    // As the paper prints them.
    {"⊢", D_TURNSTILE}, {"→", D_ARROW}, {"⟶", D_ARROW}, {"↦", D_MAPS_TO}, {"⇒", D_MATCHES},
    {"≡", D_EQUAL}, {"≠", D_DIFFERENT}, {"≢", D_DIFFERENT}, {"×", D_STAR},
};
// clang-format on

static const Syntax syntax = DYNSEM_SYNTAX;
static const Lexicon lexicon = {"DynSem", spellings, COUNT_OF(spellings), &syntax};

static Template *new_form(TermReader *reader, Form form) {
  Template *made = pattern_new(reader, TERM_CONSTRUCTOR, 0);
  made->form = (int)form;
  return made;
}

static Template *around(TermReader *reader, Form form, Template *left) {
  Template *made = new_form(reader, form);
  scanner_next(&reader->scanner);
  Template *right = pattern_read(reader);
  vec_push(reader->arena, &made->arguments, left);
  vec_push(reader->arena, &made->arguments, right);
  made->span = span_join(left->span, right->span);
  return made;
}

static INLINED Template *map(TermReader *reader) {
  Scanner *scanner = &reader->scanner;
  Template *made = new_form(reader, FORM_MAP);
  scanner_next(scanner);
  if (scanner_accept(scanner, D_CLOSE_BRACE)) return made;
  do {
    Template *part = pattern_read(reader);
    if (scanner_sees(scanner, D_MAPS_TO)) part = around(reader, FORM_ENTRY, part);
    vec_push(reader->arena, &made->arguments, part);
  } while (scanner_accept(scanner, SIGN_COMMA));
  scanner_close(scanner, D_CLOSE_BRACE, made->span);
  return made;
}

static Template *integer(TermReader *reader) {
  Scanner *scanner = &reader->scanner;
  Template *made = new_form(reader, FORM_INTEGER);
  const char *sign = scanner_accept(scanner, D_MINUS) ? "-" : "";
  made->kind = TERM_STRING;
  made->name = names_of(&scanner->run->names, text_format(reader->arena, "%s%lld", sign,
                                                          (long long)scanner->token.number));
  if (!scanner_accept(scanner, TOKEN_NUMBER))
    scanner_expected(scanner, "a number", "To negate a term, write `negInt(…)`.");
  return made;
}

// The terms that NaBL and TS lack. Terms and patterns are read alike; check.c tells them apart.
static Template *own_term(TermReader *reader) {
  Scanner *scanner = &reader->scanner;
  int kind = scanner->token.kind;
  Template *made = NULL;
  if (kind == TOKEN_NUMBER || kind == D_MINUS) {
    made = integer(reader);
  } else if (kind == D_OPEN_BRACE) {
    made = map(reader);
  } else if (kind == D_BOOLEAN || kind == D_FRESH) {
    made = new_form(reader, kind == D_FRESH ? FORM_FRESH : FORM_BOOLEAN);
    made->name = scanner->token.name;
    scanner_next(scanner);
  }
  if (made) made->span = scanner_since(scanner, made->span);
  return made;
}

static Template *reads(TermReader *reader, Template *made) {
  Scanner *scanner = &reader->scanner;
  uint32_t depth = scanner->depth;
  while (sees_on_this_line(scanner, SIGN_OPEN_SQUARE)) {
    Span opening = scanner->token.span;
    scanner_descend(scanner);
    made = around(reader, FORM_READ, made);
    scanner_close(scanner, SIGN_CLOSE_SQUARE, opening);
    made->span = scanner_since(scanner, made->span);
  }
  scanner->depth = depth;
  return made;
}

// Whether a label and its term come next, as in `E env` or `E {…}`. `E[…]` reads a map.
static bool sees_label(const DsParser *parser) {
  Scanner ahead = parser->reader.scanner;
  ahead.peeking = true;
  if (!scanner_accept(&ahead, TOKEN_NAME) || ahead.token.starts_line) return false;
  int next = ahead.token.kind;
  if (next == SIGN_OPEN_SQUARE || next == SIGN_OPEN)
    return ahead.previous.span.to < ahead.token.span.from;
  return next == TOKEN_NAME || next == D_OPEN_BRACE || next == SIGN_WILDCARD || next == D_BOOLEAN ||
         next == D_FRESH || next == TOKEN_NUMBER || next == TOKEN_STRING;
}

// A component without a label goes by its variable, less primes and digits: `E'` is `E E'`.
static Name implied_label(DsParser *parser, const Template *value) {
  Names *names = &parser->reader.scanner.run->names;
  while (value->form == FORM_MAP && value->arguments.count) value = vec_last(&value->arguments);
  if (value->kind != TERM_VARIABLE || !value->name) {
    diagnostic_hint(
        scanner_fail(&parser->reader.scanner, value->span, "this needs a label before it"),
        "An environment is written as in `E env |- …`, a store as in `… :: S s`.");
    return 0;
  }
  const char *text = names_text(names, value->name);
  return names_intern(names, text, strcspn(text, "'0123456789"));
}

static uint32_t component_named(const Semantics *semantics, Name label) {
  uint32_t place = 0;
  while (place < semantics->components.count && semantics->components.items[place].label != label)
    place++;
  return place;
}

static void add_labelled(DsParser *parser, DsLabelleds *list, Name label, Span span,
                         Template *value, bool is_store) {
  Scanner *scanner = &parser->reader.scanner;
  Semantics *semantics = parser->semantics;
  if (!label) label = implied_label(parser, value);
  const char *text = names_text(&scanner->run->names, label);
  uint32_t place = component_named(semantics, label);
  span = span_join(span, value->span);
  if (place == MOST_COMPONENTS) {
    scanner_fail(scanner, span, "there can be only %d environments and stores", MOST_COMPONENTS);
    return;
  }
  if (place == semantics->components.count)
    vec_push(parser->reader.arena, &semantics->components, (DsComponent){label, span, is_store});
  const DsComponent *known = &semantics->components.items[place];
  if (known->is_store != is_store) {
    Diagnostic *error =
        scanner_fail(scanner, span, "`%s` is both an environment and a store", text);
    diagnostic_relate(error, known->span, "here it is %s", is_store ? "an environment" : "a store");
    diagnostic_hint(error, "An environment stands before `|-`, and a store after `::`.");
  }
  FOR_EACH (DsLabelled, other, list) {
    if (other->component == place) scanner_fail(scanner, span, "`%s` is given twice here", text);
  }
  vec_push(parser->reader.arena, list, (DsLabelled){place, span, value});
}

static void labelled(DsParser *parser, DsLabelleds *list, bool is_store) {
  Scanner *scanner = &parser->reader.scanner;
  Token label = scanner->token;
  if (sees_label(parser))
    scanner_next(scanner);
  else
    label.name = 0;
  add_labelled(parser, list, label.name, label.span, pattern_read(&parser->reader), is_store);
}

// After a premise, a comma may lead to another of its stores, or to the next premise.
static bool sees_another_store(const DsParser *parser) {
  DsParser ahead = *parser;
  ahead.reader.scanner.peeking = true;
  scanner_next(&ahead.reader.scanner);
  uint32_t place = component_named(parser->semantics, ahead.reader.scanner.token.name);
  return sees_label(&ahead) && place < parser->semantics->components.count &&
         parser->semantics->components.items[place].is_store;
}

static void stores(DsParser *parser, DsLabelleds *list, bool may_end_premise) {
  Scanner *scanner = &parser->reader.scanner;
  if (!scanner_accept(scanner, D_STORES)) return;
  do labelled(parser, list, true);
  while ((!may_end_premise || sees_another_store(parser)) && scanner_accept(scanner, SIGN_COMMA));
}

// `-->`, or `-name->`.
static Name arrow(DsParser *parser) {
  Scanner *scanner = &parser->reader.scanner;
  const char *hint = "A reduction is written `term --> result`, or `term -name-> result`.";
  Name name = scanner_accept(scanner, D_MINUS) ? scanner_expect_name(scanner, hint) : 0;
  scanner_expect(scanner, D_ARROW, hint);
  return name;
}

// `Pair (a, b) --> …` starts as `E (a, b) |- …` does. So a label is one only if `|-` follows.
static bool sees_environments(const DsParser *parser) {
  if (!sees_label(parser)) return false;
  Scanner ahead = parser->reader.scanner;
  ahead.peeking = true;
  scanner_next(&ahead);
  if (!scanner_sees(&ahead, SIGN_OPEN) && !scanner_sees(&ahead, SIGN_OPEN_SQUARE)) return true;
  while (ahead.token.kind != TOKEN_END && ahead.token.kind < D_TURNSTILE) scanner_next(&ahead);
  return scanner_sees(&ahead, D_TURNSTILE) || scanner_sees(&ahead, D_MAPS_TO);
}

// A conclusion is read as a premise is.
static DsPremise premise(DsParser *parser) {
  Scanner *scanner = &parser->reader.scanner;
  DsPremise made = {.kind = PREMISE_REDUCES, .span = scanner->token.span};
  DsReduction *reduction = &made.reduction;
  if (sees_environments(parser)) {
    do labelled(parser, &reduction->environments, false);
    while (scanner_accept(scanner, SIGN_COMMA));
    scanner_expect(scanner, D_TURNSTILE, "Environments come first, as in `E env |- e --> v`.");
  }
  Template *left = pattern_read(&parser->reader);
  if (!reduction->environments.count && scanner_accept(scanner, D_TURNSTILE)) {
    add_labelled(parser, &reduction->environments, 0, left->span, left, false);
    left = pattern_read(&parser->reader);
  }
  int kind = scanner->token.kind;
  if (!reduction->environments.count && kind >= D_MATCHES && kind <= D_DIFFERENT) {
    scanner_next(scanner);
    made.kind = kind == D_MATCHES     ? PREMISE_MATCHES
                : kind == D_DIFFERENT ? PREMISE_DIFFERENT
                                      : PREMISE_EQUAL;
    made.left = left;
    made.right = pattern_read(&parser->reader);
  } else {
    if (!reduction->environments.count && kind != D_STORES && kind != D_MINUS && kind != D_ARROW)
      scanner_expected(scanner, "`-->`, `=>`, `=` or `!=`",
                       "A premise reduces a term, matches it, or compares it with another.");
    reduction->subject = left;
    stores(parser, &reduction->before, false);
    reduction->arrow = arrow(parser);
    reduction->result = pattern_read(&parser->reader);
    stores(parser, &reduction->after, true);
  }
  made.span = scanner_since(scanner, made.span);
  return made;
}

static void premises(DsParser *parser, DsRule *rule) {
  Scanner *scanner = &parser->reader.scanner;
  do {
    if (rule->premises.count && scanner_sees(scanner, D_LINE)) return;
    DsPremise next = premise(parser);
    vec_push(parser->reader.arena, &rule->premises, next);
  } while (scanner_accept(scanner, SIGN_COMMA) || scanner_accept(scanner, D_SEMICOLON));
}

// The line between premises and their conclusion, perhaps with a `[name]` at its end.
static bool line(Scanner *scanner, Name *name) {
  if (!scanner_accept(scanner, D_LINE)) return false;
  while (sees_on_this_line(scanner, D_LINE) || sees_on_this_line(scanner, D_MINUS) ||
         sees_on_this_line(scanner, D_EQUAL) || sees_on_this_line(scanner, D_IS))
    scanner_next(scanner);
  if (!sees_on_this_line(scanner, SIGN_OPEN_SQUARE)) return true;
  Span opening = scanner->token.span;
  scanner_next(scanner);
  *name = scanner_expect_name(scanner, "A rule is named as in `------ [Add]`.");
  scanner_close(scanner, SIGN_CLOSE_SQUARE, opening);
  return true;
}

// `conclusion where premises`, or `premises ----- conclusion`.
static void rule(DsParser *parser) {
  Scanner *scanner = &parser->reader.scanner;
  DsRule made = {.span = scanner->token.span};
  Name name = 0;
  bool has_line = line(scanner, &name);
  if (!has_line) premises(parser, &made);
  has_line = has_line || line(scanner, &name);
  DsPremise conclusion = has_line ? premise(parser) : made.premises.items[--made.premises.count];
  if (!has_line && made.premises.count)
    scanner_expected(scanner, "a line, `---`, under these premises",
                     "Premises come after the conclusion and `where`, or else above a line.");
  if (conclusion.kind != PREMISE_REDUCES)
    diagnostic_hint(scanner_fail(scanner, conclusion.span, "a conclusion must be a reduction"),
                    "If this is a premise, a comma or `where` is missing before it.");
  if (scanner_accept(scanner, D_WHERE)) premises(parser, &made);
  made.name = name ? names_text(&scanner->run->names, name) : NULL;
  made.conclusion = conclusion.reduction;
  made.conclusion_span = conclusion.span;
  made.span = scanner_since(scanner, made.span);
  scanner_accept(scanner, D_DOT);
  vec_push(parser->reader.arena, &parser->semantics->rules, made);
}

// Takes the name of a module, and tells whether that is one of these files.
static bool module_name(DsParser *parser, const Files *all) {
  const Scanner *scanner = &parser->reader.scanner;
  Span span = pattern_read_module_name(&parser->reader);
  const char *text = scanner->source->text;
  for (uint32_t at = span.from; at < span.to; at++)
    if (text[at] == '/') span.from = at + 1;
  FOR_EACH (FileId, file, all) {
    const char *name = sources_get(&scanner->run->sources, *file)->name;
    if (strrchr(name, '/')) name = strrchr(name, '/') + 1;
    size_t length = span.to - span.from;
    if (strncmp(name, text + span.from, length) == 0 && name[length] == '.') return true;
  }
  return false;
}

void semantics_parse(Semantics *semantics, FileId file, const Files *all) {
  DsParser parser = {{.arena = &semantics->run->fixed, .own_term = own_term, .own_suffix = reads},
                     semantics};
  Scanner *scanner = &parser.reader.scanner;
  scanner_init(scanner, semantics->run, (Span){file, 0, 0}, &lexicon);
  if (scanner_accept(scanner, D_MODULE)) module_name(&parser, all);
  while (!scanner_sees(scanner, TOKEN_END)) {
    if (scanner_accept(scanner, D_IMPORTS)) {
      while (scanner_sees(scanner, TOKEN_NAME) ||
             (scanner->token.kind > TOKEN_END && scanner->token.name &&
              scanner->source->text[scanner->token.span.to] == '/'))
        semantics->lacks_imports |= !module_name(&parser, all);
    } else if (scanner_accept(scanner, D_RULES)) {
      while (scanner->token.kind != TOKEN_END &&
             (scanner->token.kind < D_MODULE || scanner->token.kind > D_NATIVE))
        rule(&parser);
    } else if (!scanner_accept(scanner, D_SIGNATURE) && !parse_signature_part(&parser)) {
      scanner_expected(scanner, "`rules`, `signature`, `sorts`, `constructors` or `imports`",
                       "A module is made of sections, each of which starts with such a word.");
    }
  }
}
