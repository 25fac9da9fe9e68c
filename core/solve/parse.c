// The `.mstx` notation, by recursive descent. docs/statix.md has the grammar; read this from the
// end, where a module starts.
#include "solve/parser.h"

// clang-format off
static const Spelling spellings[] = {
    {"true", T_TRUE}, {"false", T_FALSE}, {"new", T_NEW}, {"query", T_QUERY}, {"as", T_AS},
    {"in", T_IN}, {"where", T_WHERE}, {"only", T_ONLY}, {"every", T_EVERY},
    {"inhabited", T_INHABITED}, {"min", T_MIN}, {"filter", T_FILTER}, {"match", T_MATCH},
    {"import", T_IMPORT}, {"order", T_ORDER}, {"lexico", T_LEXICO},
    {"reverse-lexico", T_REVERSE_LEXICO}, {"scala", T_SCALA}, {"eps", T_EPS}, {"Edge", T_EDGE},
    {"End", T_END},
    {"(", T_OPEN}, {")", T_CLOSE}, {"{", T_OPEN_BRACE}, {"}", T_CLOSE_BRACE}, {"[", T_OPEN_SQUARE},
    {"]", T_CLOSE_SQUARE}, {",", T_COMMA}, {".", T_DOT}, {":", T_COLON}, {":-", T_IF}, {"<-", T_IF},
    {"==", T_EQUAL}, {"!=", T_DIFFERENT}, {"->", T_ARROW}, {"-[", T_EDGE_FROM}, {"]->", T_EDGE_TO},
    {"|", T_BAR}, {"&", T_AND}, {"*", T_STAR}, {"+", T_PLUS}, {"?", T_MAYBE}, {"~", T_NOT},
    {"<", T_LESS}, {"@", T_AT}, {"`", T_BACKTICK}, {"_", T_WILDCARD},
    // These are only for the sake of a better message.
    {"=", T_ONE_EQUALS}, {"/*", T_BLOCK_COMMENT}, {">", T_ONE_EQUALS},
};
// clang-format on

static const Syntax syntax = SPEC_SYNTAX;
#define LEXICON                                                                                    \
  .language = "Statix", .spellings = spellings, .count = COUNT_OF(spellings), .syntax = &syntax,   \
  .ascii_names = true
static const Lexicon lexicon = {LEXICON};
static const Lexicon comment_lexicon = {LEXICON, .one_line = true};

static const char *text_of(const Parser *parser, const Token *token) {
  return names_text(&parser->scanner.run->names, token->name);
}

bool sees_constructor(const Parser *parser) {
  return scanner_sees(&parser->scanner, TOKEN_NAME) &&
         *text_of(parser, &parser->scanner.token) <= 'Z';
}

bool sees_name(const Parser *parser) {
  return scanner_sees(&parser->scanner, TOKEN_NAME) && !sees_constructor(parser);
}

// The usual slips have hints of their own.
static void expected(Parser *parser, const char *what, const char *hint) {
  Scanner *scanner = &parser->scanner;
  if (scanner->previous.kind == TOKEN_NAME &&
      scanner->source->text[scanner->previous.span.to - 1] == '-')
    hint = "A dash can be part of a name, so an arrow needs a space before it.";
  else if (scanner_sees(scanner, T_ONE_EQUALS))
    hint = "Two terms are made equal with `==`.";
  else if (scanner_sees(scanner, T_BLOCK_COMMENT))
    hint = "There are no block comments. A comment runs from `//` to the end of its line.";
  else if (scanner_sees(scanner, TOKEN_NUMBER))
    hint = "There are no numbers: write `Int(\"42\")`.";
  scanner_expected(scanner, what, hint);
}

static void expect(Parser *parser, int kind, const char *what, const char *hint) {
  if (!scanner_accept(&parser->scanner, kind)) expected(parser, what, hint);
}

static Template *new_template(Parser *parser, TermKind kind, Name name) {
  Template *template = arena_new(parser->arena, Template);
  *template = (Template){.kind = kind, .name = name, .span = parser->scanner.token.span};
  return template;
}

static void add(Parser *parser, Templates *list, Template *template) {
  vec_push(parser->arena, list, template);
}

static Template *variable(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  Template *name = new_template(parser, TERM_VARIABLE, scanner->token.name);
  bool is_reserved = scanner->token.kind >= T_TRUE && scanner->token.kind <= T_END;
  if (!sees_name(parser))
    expected(parser, "a name",
             is_reserved ? "That word is reserved." : "A name starts with a small letter.");
  scanner_next(scanner);
  return name;
}

static void variables(Parser *parser, Templates *list, int closing) {
  Span opening = parser->scanner.previous.span;
  if (scanner_accept(&parser->scanner, closing)) return;
  do add(parser, list, variable(parser));
  while (scanner_accept(&parser->scanner, T_COMMA));
  scanner_close(&parser->scanner, closing, opening);
}

// Terms and patterns differ only in a few of their leaves.
static Template *term(Parser *parser, bool is_pattern);

static INLINED void arguments(Parser *parser, Templates *list, bool is_pattern) {
  Scanner *scanner = &parser->scanner;
  Span opening = scanner->token.span;
  expect(parser, T_OPEN, "`(`", "A constructor always has brackets, even empty ones.");
  if (scanner_accept(scanner, T_CLOSE)) return;
  do add(parser, list, term(parser, is_pattern));
  while (scanner_accept(scanner, T_COMMA));
  scanner_close(scanner, T_CLOSE, opening);
}

static void check_arity(Parser *parser, const Template *template, uint32_t arity,
                        const char *form) {
  if (template->arguments.count != arity)
    scanner_fail(&parser->scanner, scanner_since(&parser->scanner, template->span),
                 "this must have the form %s", form);
}

static void empty_list(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  expect(parser, T_CLOSE_SQUARE, "`]`",
         scanner_sees(scanner, T_EDGE_TO) ? "Put a space between `[]` and the arrow."
                                          : "A list is written `a : b : []`.");
}

static void refuse_term(Parser *parser, bool is_pattern) {
  int kind = parser->scanner.token.kind;
  const char *hint = "A term is a variable, `Name(…)`, a string, a label, a tuple or a list.";
  if (kind == TOKEN_STRING) hint = "A pattern has no strings: write `x where x == \"…\"`.";
  if (kind == T_WILDCARD || kind == T_EDGE || kind == T_END) hint = "That is only for patterns.";
  if (kind >= T_TRUE && kind < T_EDGE) hint = "That word is reserved.";
  expected(parser, is_pattern ? "a pattern" : "a term", hint);
}

static INLINED Template *simple_term(Parser *parser, bool is_pattern) {
  Scanner *scanner = &parser->scanner;
  if (sees_name(parser)) return variable(parser);
  int kind = scanner->token.kind;
  Template *made = new_template(parser, TERM_TUPLE, 0);
  if (kind == TOKEN_NAME || (kind == TOKEN_STRING && !is_pattern)) {
    made->kind = kind == TOKEN_NAME ? TERM_CONSTRUCTOR : TERM_STRING;
    made->name = scanner->token.name;
    scanner_next(scanner);
    if (kind == TOKEN_NAME) arguments(parser, &made->arguments, is_pattern);
  } else if (kind == T_BACKTICK) {
    made->kind = TERM_LABEL;
    made->name = parse_label_name(parser);
    if (scanner_sees(scanner, T_OPEN)) {
      arguments(parser, &made->arguments, is_pattern);
      check_arity(parser, made, 1, "of a label, with one term in its brackets");
    }
  } else if (scanner_accept(scanner, T_OPEN_SQUARE)) {
    made->kind = TERM_NIL;
    empty_list(parser);
  } else if (kind == T_OPEN) {
    arguments(parser, &made->arguments, is_pattern);
    if (made->arguments.count == 1) return made->arguments.items[0];
    if (!made->arguments.count) check_arity(parser, made, 2, "`(a, b)`: there is no empty tuple");
  } else if (is_pattern && scanner_accept(scanner, T_WILDCARD)) {
    made->kind = TERM_VARIABLE;
  } else if (is_pattern && (scanner_accept(scanner, T_EDGE) || scanner_accept(scanner, T_END))) {
    made->kind = kind == T_EDGE ? TERM_EDGE : TERM_END;
    arguments(parser, &made->arguments, true);
    check_arity(parser, made, kind == T_EDGE ? 3 : 1,
                kind == T_EDGE ? "`Edge(source, label, rest)`" : "`End(node)`");
  } else {
    refuse_term(parser, is_pattern);
  }
  made->span = scanner_since(scanner, made->span);
  return made;
}

static Template *term(Parser *parser, bool is_pattern) {
  Scanner *scanner = &parser->scanner;
  Span start = scanner->token.span;
  scanner_descend(scanner);
  Template *made = simple_term(parser, is_pattern);
  if (scanner_accept(scanner, T_COLON)) {
    Template *head = made;
    made = new_template(parser, TERM_CONS, 0);
    add(parser, &made->arguments, head);
    add(parser, &made->arguments, term(parser, is_pattern));
    made->span = scanner_since(scanner, start);
  }
  scanner_ascend(scanner);
  return made;
}

static void guards(Parser *parser, Branch *branch) {
  Scanner *scanner = &parser->scanner;
  if (scanner_sees(scanner, T_ARROW) || scanner_sees(scanner, T_CLOSE)) return;
  do {
    Guard guard = {.left = term(parser, false)};
    guard.wants_among = scanner_accept(scanner, T_IN);
    guard.wants_equal = !guard.wants_among && !scanner_accept(scanner, T_DIFFERENT);
    if (guard.wants_equal) expect(parser, T_EQUAL, "`==` or `!=`", "A guard compares two terms.");
    guard.right = term(parser, false);
    if (guard.wants_among && !scanner->failed && guard.right->kind != TERM_TUPLE)
      run_error(parser->spec->run, ERROR_SYNTAX, guard.right->span,
                "expected a tuple of two or more terms after `in`");
    vec_push(parser->arena, &branch->guards, guard);
  } while (scanner_accept(scanner, T_COMMA));
}

Branch *parse_pattern_and_guards(Parser *parser) {
  Branch *made = arena_new(parser->arena, Branch);
  made->pattern = term(parser, true);
  if (scanner_accept(&parser->scanner, T_WHERE)) guards(parser, made);
  return made;
}

static INLINED void branch(Parser *parser, Formula *owner) {
  Scanner *scanner = &parser->scanner;
  Span start = scanner->token.span;
  Branch *made = parse_pattern_and_guards(parser);
  if (owner->kind != IS_FILTER) {
    expect(parser, T_ARROW, "`->`", "A branch is a pattern, `->`, and a constraint.");
    made->body = parse_conjunction(parser);
  }
  made->span = scanner_since(scanner, start);
  vec_push(parser->arena, &owner->branches, made);
}

static Formula *new_formula(Parser *parser, FormulaKind kind) {
  Formula *formula = arena_new(parser->arena, Formula);
  *formula = (Formula){
      .kind = kind, .number = parser->spec->formulas++, .span = parser->scanner.token.span};
  return formula;
}

static void take_variable(Parser *parser, Formula *formula) {
  add(parser, &formula->operands, variable(parser));
}

static void take_term(Parser *parser, Formula *formula) {
  add(parser, &formula->operands, term(parser, false));
}

// A bracket may open a group of constraints or a term. It is a group if, before it closes, there
// comes something that no term has. One look settles all the brackets that open together.
static bool opens_group(Parser *parser) {
  if (!parser->groups_ahead) {
    Parser ahead = *parser;
    ahead.scanner.peeking = true;
    uint32_t depth = 0;
    while (scanner_accept(&ahead.scanner, T_OPEN)) depth++;
    uint32_t unclosed = depth;
    for (bool after_name = false; unclosed; scanner_next(&ahead.scanner)) {
      int kind = ahead.scanner.token.kind;
      bool is_of_term = kind == TOKEN_NAME || kind == TOKEN_STRING || kind == T_BACKTICK ||
                        kind == T_OPEN_SQUARE || kind == T_CLOSE_SQUARE || kind == T_COMMA ||
                        kind == T_COLON || kind == T_CLOSE || (kind == T_OPEN && !after_name);
      if (!is_of_term) break;
      after_name = sees_name(&ahead);
      if (kind == T_OPEN) depth++;
      if (kind == T_CLOSE && --depth < unclosed) unclosed = depth;
    }
    parser->groups_ahead = unclosed;
  }
  return parser->groups_ahead && parser->groups_ahead--;
}

// x -[ `L ]-> y
static void edge(Parser *parser, Formula *made) {
  Scanner *scanner = &parser->scanner;
  if (!scanner_sees(scanner, T_BACKTICK)) parse_label_name(parser);
  Template *label = simple_term(parser, false);
  made->label = label_number(parser, label->name, label->span);
  add(parser, &made->operands, label);
  expect(parser, T_EDGE_TO, "`]->`", "An edge is written `x -[ label ]-> y`, with those spaces.");
  take_variable(parser, made);
}

// All that start with a term, or with a name.
static INLINED void relation(Parser *parser, Formula *made) {
  Scanner *scanner = &parser->scanner;
  if (sees_name(parser) && scanner_peek(scanner) == T_OPEN) {
    made->kind = IS_CALL;
    made->name_span = scanner->token.span;
    made->name = variable(parser)->name;
    arguments(parser, &made->operands, false);
    return;
  }
  int first = scanner->token.kind;
  if (first == TOKEN_END || first == T_DOT || first == T_BAR || first == T_CLOSE_BRACE ||
      first == T_CLOSE)
    expected(parser, "a constraint", "The constraint that asks for nothing is `true`.");
  take_term(parser, made);
  bool is_name = operand(made, 0)->kind == TERM_VARIABLE;
  int kind = scanner->token.kind;
  if (kind == T_EQUAL || kind == T_DIFFERENT || (kind == T_ARROW && is_name)) {
    made->kind = kind == T_EQUAL ? IS_EQUAL : kind == T_DIFFERENT ? IS_DIFFERENT : IS_DATUM;
    scanner_next(scanner);
    take_term(parser, made);
  } else if (is_name && scanner_accept(scanner, T_EDGE_FROM)) {
    made->kind = IS_EDGE;
    edge(parser, made);
  } else {
    made->kind = IS_MATCH;
    expect(parser, T_MATCH, "`==`, `!=` or `match`", "A term alone is not a constraint.");
    Span opening = scanner->token.span;
    expect(parser, T_OPEN_BRACE, "`{`", "The branches of a `match` are in braces.");
    if (scanner_accept(scanner, T_CLOSE_BRACE)) return;
    do branch(parser, made);
    while (scanner_accept(scanner, T_BAR));
    if (scanner_accept(scanner, T_CLOSE_BRACE)) return;
    const char *hint = "Commas part constraints, `|` starts a branch, and `}` ends the last one.";
    diagnostic_relate(scanner_expected(scanner, "a comma, `|` or `}`", hint), opening,
                      "the branches start here");
  }
}

// All that start with a reserved word, which has been taken.
static INLINED void after_word(Parser *parser, Formula *made) {
  Scanner *scanner = &parser->scanner;
  FormulaKind kind = made->kind;
  if (kind == IS_TRUE || kind == IS_FALSE) return;
  bool is_bracketed = kind == IS_ONLY || kind == IS_INHABITED;
  Span opening = scanner->token.span;
  if (is_bracketed) expect(parser, T_OPEN, "`(`", "Write `only(z, t)` or `inhabited(z)`.");
  take_variable(parser, made);
  if (kind == IS_NEW && scanner_accept(scanner, T_ARROW)) take_term(parser, made);
  if (kind == IS_QUERY) {
    made->rules = parse_path_expression(parser);
    expect(parser, T_AS, "`as`", "A query ends with `as` and a name for its answer.");
  } else if (kind == IS_MIN) {
    made->order = parse_order(parser);
  } else if (kind == IS_ONLY) {
    expect(parser, T_COMMA, "`,`", "Write `only(z, t)`.");
    take_term(parser, made);
  } else if (kind == IS_FILTER || kind == IS_EVERY) {
    opening = scanner->token.span;
    expect(parser, T_OPEN, "`(`", "Write `filter z (pattern) y` or `every z (pattern -> …)`.");
    branch(parser, made);
    is_bracketed = true;
  }
  if (is_bracketed) scanner_close(scanner, T_CLOSE, opening);
  if (kind == IS_QUERY || kind == IS_FILTER || kind == IS_MIN) take_variable(parser, made);
}

static INLINED Formula *constraint(Parser *parser) {
  static const struct {
    int word;
    FormulaKind kind;
  } words[] = {{T_TRUE, IS_TRUE},   {T_FALSE, IS_FALSE},         {T_NEW, IS_NEW},
               {T_QUERY, IS_QUERY}, {T_FILTER, IS_FILTER},       {T_MIN, IS_MIN},
               {T_ONLY, IS_ONLY},   {T_INHABITED, IS_INHABITED}, {T_EVERY, IS_EVERY}};
  Scanner *scanner = &parser->scanner;
  Span start = scanner->token.span;
  if (scanner_sees(scanner, T_OPEN) && opens_group(parser)) {
    scanner_next(scanner);
    Formula *group = parse_conjunction(parser);
    scanner_close(scanner, T_CLOSE, start);
    return group;
  }
  Formula *made = new_formula(parser, IS_EXISTS);
  size_t word = 0;
  while (word < COUNT_OF(words) && !scanner_accept(scanner, words[word].word)) word++;
  if (word < COUNT_OF(words)) {
    made->kind = words[word].kind;
    after_word(parser, made);
  } else if (scanner_accept(scanner, T_OPEN_BRACE)) {
    variables(parser, &made->operands, T_CLOSE_BRACE);
    Formula *body = parse_conjunction(parser);
    vec_push(parser->arena, &made->parts, body);
  } else {
    relation(parser, made);
  }
  made->span = scanner_since(scanner, start);
  return made;
}

Formula *parse_conjunction(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  Formula *all = new_formula(parser, IS_ALL);
  scanner_descend(scanner);
  while (!scanner->failed) {
    Formula *part = constraint(parser);
    vec_push(parser->arena, &all->parts, part);
    if (!scanner_accept(scanner, T_COMMA)) break;
  }
  scanner_ascend(scanner);
  all->span = scanner_since(scanner, all->span);
  return all->parts.count == 1 ? all->parts.items[0] : all;
}

static void predicate(Parser *parser, Module *module) {
  Scanner *scanner = &parser->scanner;
  const char *hint = "A rule is written `name(x, y) :- constraint.`";
  if (scanner_sees(scanner, T_IMPORT) || scanner_sees(scanner, T_ORDER))
    hint = "Imports come first, then orders, and then the rules.";
  if (!sees_name(parser)) expected(parser, "a rule", hint);
  Predicate *made = arena_new(parser->arena, Predicate);
  made->name_span = scanner->token.span;
  made->name = variable(parser)->name;
  expect(parser, T_OPEN, "`(`", hint);
  variables(parser, &made->parameters, T_CLOSE);
  made->head = scanner_since(scanner, made->name_span);
  expect(parser, T_IF, "`:-`", hint);
  made->body = parse_conjunction(parser);
  expect(parser, T_DOT, "`,` or `.`", "Commas part constraints, and a full stop ends the rule.");
  made->span = scanner_since(scanner, made->name_span);
  vec_push(parser->arena, &module->predicates, made);
}

// In the name of a module, no word is reserved.
static void import(Parser *parser, Module *module) {
  Scanner *scanner = &parser->scanner;
  Span start = scanner->token.span;
  for (bool is_first = true;; is_first = false) {
    const Token *token = &scanner->token;
    bool is_word = token->name && token->kind != TOKEN_STRING && *text_of(parser, token) >= 'a';
    if (!is_word || (is_first ? token->starts_line : token->span.from != scanner->previous.span.to))
      scanner_expected(scanner, "the name of a module",
                       "It is names joined by dots, as in `import types.records`, on one line.");
    scanner_next(scanner);
    if (token->span.from != scanner->previous.span.to || !scanner_accept(scanner, T_DOT)) break;
  }
  Span span = scanner_since(scanner, start);
  Name name =
      names_intern(&scanner->run->names, scanner->source->text + span.from, span.to - span.from);
  vec_push(parser->arena, &module->imports, (Import){.name = name, .span = span});
}

void parser_open_line(Parser *parser, Spec *spec, Span start) {
  *parser = (Parser){.spec = spec, .arena = &spec->run->fixed};
  scanner_init(&parser->scanner, spec->run, start, &comment_lexicon);
  parser->scanner.previous.span = (Span){start.file, start.from, start.from};
  if (scanner_sees(&parser->scanner, TOKEN_END))
    parser->scanner.token.span = parser->scanner.previous.span;
}

void spec_parse(Spec *spec, Module *module) {
  Parser parser = {.spec = spec, .arena = &spec->run->fixed};
  Scanner *scanner = &parser.scanner;
  scanner_init(scanner, spec->run, (Span){.file = module->file}, &lexicon);
  while (scanner_accept(scanner, T_IMPORT)) import(&parser, module);
  while (scanner_accept(scanner, T_ORDER)) {
    NamedOrder named = {.span = scanner->token.span, .keyword = scanner->previous.span};
    named.name = variable(&parser)->name;
    named.order = parse_order(&parser);
    vec_push(parser.arena, &module->orders, named);
  }
  while (!scanner_sees(scanner, TOKEN_END)) predicate(&parser, module);
}
