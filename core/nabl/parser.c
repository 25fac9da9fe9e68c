#include "nabl/parser.h"

#include <string.h>

// The translation recurses freely over what is read here, so this is far below the usual limit.
enum { DEEPEST = 50 };

// clang-format off
static const Spelling spellings[] = {
    PATTERN_SPELLINGS,
    {":", SIGN_COLON}, {":-", SIGN_IF}, {"+", SIGN_PLUS}, {"*", SIGN_STAR}, {"==", SIGN_EQUAL},
    {"!=", SIGN_DIFFERENT}, {"=>", SIGN_MATCH}, {"->", SIGN_ARROW}, {"$[", SIGN_MESSAGE},
    {"{", SIGN_OPEN_BRACE}, {"}", SIGN_CLOSE_BRACE},
    // These are only for the sake of a better message.
    {"<", SIGN_RELATION}, {"=", SIGN_ONE_EQUALS},
};
// clang-format on

static const Syntax syntax = NABL_SYNTAX;
static const Lexicon lexicon = {"A rule", spellings, COUNT_OF(spellings), &syntax,
                                .ascii_names = true};

static Scanner *scanner_of(RuleParser *parser) {
  return &parser->terms.scanner;
}

bool notation_see(const RuleParser *parser, const char *words) {
  const Scanner *scanner = &parser->terms.scanner;
  const char *word = names_text(&scanner->run->names, scanner->token.name);
  for (size_t length; scanner_sees(scanner, TOKEN_NAME) && *words; words += length) {
    words += *words == ' ';
    length = strcspn(words, " ");
    if (!strncmp(words, word, length) && !word[length]) return true;
  }
  return false;
}

bool notation_accept(RuleParser *parser, const char *words) {
  return notation_see(parser, words) && scanner_accept(scanner_of(parser), TOKEN_NAME);
}

void notation_expect(RuleParser *parser, const char *word, const char *hint) {
  if (!notation_accept(parser, word))
    scanner_expected(scanner_of(parser), text_format(parser->terms.arena, "`%s`", word), hint);
}

bool notation_go_on(const RuleParser *parser) {
  const Scanner *scanner = &parser->terms.scanner;
  const char *after = scanner->source->text + scanner->at;
  bool is_path = after[0] == '/' && after[1] != '/' && after[1] != '*';
  return !scanner_sees(scanner, TOKEN_END) && (is_path || !notation_see(parser, parser->headings));
}

void notation_refuse(RuleParser *parser, const char *what, const char *hint) {
  Scanner *scanner = scanner_of(parser);
  diagnostic_hint(scanner_fail(scanner, scanner->token.span, "%s not supported", what), "%s", hint);
}

static void hold_depth(Scanner *scanner, Span span) {
  if (scanner->depth > DEEPEST)
    scanner_fail(scanner, span, "a rule may nest at most %d deep", DEEPEST)->code = ERROR_LIMIT;
}

void notation_descend(RuleParser *parser) {
  scanner_descend(scanner_of(parser));
  hold_depth(scanner_of(parser), parser->terms.scanner.token.span);
}

// A variable for a list is often called `e*`.
static Template *after_term(TermReader *reader, Template *term) {
  Scanner *scanner = &reader->scanner;
  hold_depth(scanner, term->span);
  if (term->kind != TERM_VARIABLE || !term->name || term->arguments.count ||
      scanner->token.span.from != term->span.to || !scanner_accept(scanner, SIGN_STAR))
    return term;
  term->span.to++;
  term->name = names_intern(&scanner->run->names, scanner->source->text + term->span.from,
                            term->span.to - term->span.from);
  return term;
}

void notation_open(RuleParser *parser, Statics *statics, FileId file, const char *headings) {
  *parser =
      (RuleParser){{.arena = &statics->run->fixed, .own_suffix = after_term}, statics, headings};
  scanner_init(scanner_of(parser), statics->run, (Span){.file = file}, &lexicon);
  if (notation_accept(parser, "module")) pattern_read_module_name(&parser->terms);
}

void notation_skip_imports(RuleParser *parser) {
  while (notation_go_on(parser)) {
    pattern_read_module_name(&parser->terms);
    scanner_accept(scanner_of(parser), SIGN_COMMA);
  }
}

Templates notation_read_patterns(RuleParser *parser) {
  Templates all = {0};
  do {
    Template *pattern = pattern_read(&parser->terms);
    vec_push(parser->terms.arena, &all, pattern);
  } while (scanner_accept(scanner_of(parser), SIGN_PLUS));
  return all;
}

// `$[text [term] text]`. The scanner stands just after its last token, and is moved past the text.
static void quotation(RuleParser *parser, Condition *condition) {
  Scanner *scanner = scanner_of(parser);
  Span opening = scanner->token.span;
  for (char end = '['; end == '[' && !scanner->failed;) {
    const char *text = scanner->source->text + scanner->at;
    uint32_t length = (uint32_t)strcspn(text, "[]");
    MessagePart part = {text_copy(parser->terms.arena, text, length)};
    end = text[length];
    if (!end)
      diagnostic_hint(scanner_fail(scanner, opening, "this message never ends"),
                      "End it with `]`.");
    scanner->token.span.to = scanner->at += length + (end != 0);
    scanner_next(scanner);
    if (end == '[') part.term = pattern_read(&parser->terms);
    if (end == '[' && !scanner_sees(scanner, SIGN_CLOSE_SQUARE))
      scanner_expected(scanner, "`]`", "Within a message, `[t]` stands for the value of `t`.");
    vec_push(parser->terms.arena, &condition->message, part);
  }
}

static void complaint(RuleParser *parser, Condition *condition) {
  static const char form[] = "The form is `else error \"message\" on e`.";
  Scanner *scanner = scanner_of(parser);
  if (notation_see(parser, "warning note"))
    notation_refuse(parser, "warnings and notes are", "A program is accepted, or has an `error`.");
  notation_expect(parser, "error", form);
  condition->message.count = 0;
  if (scanner_accept(scanner, TOKEN_STRING))
    vec_push(parser->terms.arena, &condition->message,
             (MessagePart){names_text(&scanner->run->names, scanner->previous.name)});
  else if (scanner_sees(scanner, SIGN_MESSAGE))
    quotation(parser, condition);
  else
    scanner_expected(scanner, "a message", form);
  if (notation_accept(parser, "on")) condition->culprit = pattern_read(&parser->terms);
}

static bool accept_has_type(RuleParser *parser) {
  if (!notation_accept(parser, "has")) return scanner_accept(scanner_of(parser), SIGN_COLON);
  if (!notation_accept(parser, "type"))
    notation_refuse(parser, "a property other than `type` is", "Write `e has type t`.");
  return true;
}

static void relation(RuleParser *parser, Condition *made) {
  static const char forms[] = "A condition is `e : t`, `definition of x : t`, `t == u`, `t != u` "
                              "or `t => pattern`.";
  static const char no_relations[] = "Types are compared with `==` and `!=`. For subtyping, take "
                                     "the translation over as Statix-core.";
  Scanner *scanner = scanner_of(parser);
  bool is_definition = notation_see(parser, "definition") && scanner_peek(scanner) == TOKEN_NAME;
  if (is_definition) {
    scanner_next(scanner);
    notation_expect(parser, "of", forms);
  }
  if (scanner_sees(scanner, SIGN_RELATION))
    notation_refuse(parser, "type functions are", no_relations);
  made->left = pattern_read(&parser->terms);
  if (accept_has_type(parser))
    made->kind = is_definition ? CONDITION_DEFINITION : CONDITION_TYPE;
  else if (is_definition)
    scanner_expected(scanner, "`:`", forms);
  else if (scanner_accept(scanner, SIGN_MATCH))
    made->kind = CONDITION_MATCH;
  else if (scanner_accept(scanner, SIGN_EQUAL))
    made->kind = CONDITION_EQUAL;
  else if (scanner_accept(scanner, SIGN_DIFFERENT))
    made->kind = CONDITION_DIFFERENT;
  else if (scanner_sees(scanner, SIGN_RELATION))
    notation_refuse(parser, "relations between types, such as `<:`, are", no_relations);
  else
    scanner_expected(scanner, "`:`, `==`, `!=` or `=>`", forms);
  made->right = pattern_read(&parser->terms);
}

// A bracket opens a group of conditions, unless it opens a term that is the left of one.
static bool opens_group(const RuleParser *parser) {
  if (!scanner_sees(&parser->terms.scanner, SIGN_OPEN)) return false;
  RuleParser ahead = *parser;
  ahead.terms.scanner.peeking = true;
  pattern_read(&ahead.terms);
  return ahead.terms.scanner.failed;
}

static Condition *new_condition(RuleParser *parser, ConditionKind kind) {
  Condition *made = arena_new(parser->terms.arena, Condition);
  *made = (Condition){.kind = kind, .span = parser->terms.scanner.token.span};
  return made;
}

static Condition *conditions(RuleParser *parser);

static Condition *condition(RuleParser *parser) {
  Scanner *scanner = scanner_of(parser);
  Span start = scanner->token.span;
  Condition *made = new_condition(parser, CONDITION_NOT);
  notation_descend(parser);
  if (notation_accept(parser, "not")) {
    Condition *part = condition(parser);
    vec_push(parser->terms.arena, &made->parts, part);
  } else if (opens_group(parser)) {
    scanner_next(scanner);
    made = conditions(parser);
    scanner_close(scanner, SIGN_CLOSE, start);
  } else {
    relation(parser, made);
  }
  scanner_ascend(scanner);
  made->span = scanner_since(scanner, start);
  return made;
}

// An `else` is for the one condition before it; or after an `or`, for all the alternatives.
static Condition *conditions(RuleParser *parser) {
  Scanner *scanner = scanner_of(parser);
  Condition *all = new_condition(parser, CONDITION_ALL);
  for (bool has_more = true; has_more;) {
    Condition *part = condition(parser);
    vec_push(parser->terms.arena, &all->parts, part);
    if (notation_accept(parser, "else")) {
      Condition *owner = all->kind == CONDITION_ANY ? all : part;
      complaint(parser, owner);
      owner->span = scanner_since(scanner, owner->span);
    }
    ConditionKind next = notation_see(parser, "or") ? CONDITION_ANY : CONDITION_ALL;
    has_more = notation_see(parser, "and or");
    if (has_more && all->parts.count > 1 && next != all->kind)
      diagnostic_hint(
          scanner_fail(scanner, scanner->token.span, "`and` and `or` need brackets between them"),
          "Write `a and (b or c)`, or `(a and b) or c`.");
    if (has_more) all->kind = next;
    has_more = notation_accept(parser, "and or");
  }
  all->span = scanner_since(scanner, all->span);
  return all->parts.count == 1 ? all->parts.items[0] : all;
}

void notation_read_where(RuleParser *parser, Conditions *all) {
  while (notation_accept(parser, "where")) {
    Condition *read = conditions(parser);
    if (read->kind != CONDITION_ALL || read->message.count)
      vec_push(parser->terms.arena, all, read);
    else
      FOR_EACH (Condition *, part, &read->parts) vec_push(parser->terms.arena, all, *part);
  }
}
