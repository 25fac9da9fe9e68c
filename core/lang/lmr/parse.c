// A recursive-descent parser for Figure 2.5. From loosest to tightest: `||`, `&&`, `==`, `+ -`,
// `* /`, application, `.`. The bodies of `if`, `let` and `with` reach as far right as they can.
//
// Chains of operators, applications and dots are read in loops, so only real nesting recurses.
#include <string.h>

#include "lang/lmr/syntax.h"
#include "run/scanner.h"

// clang-format off
enum {
  T_MODULE = TOKEN_OWN, T_IMPORT, T_DEF, T_RECORD, T_INT, T_BOOL, T_BOOLEAN, T_IF, T_THEN, T_ELSE,
  T_IFZ, T_FUN, T_LETREC, T_LETPAR, T_LET, T_IN, T_NEW, T_WITH, T_DO, T_OPEN, T_CLOSE, T_BEGIN,
  T_END, T_COLON, T_IS, T_ARROW, T_DOT, T_SEPARATOR, T_FOREIGN,
  T_OR, T_AND, T_EQUAL, T_PLUS, T_MINUS, T_PRODUCT,
};

static const Spelling spellings[] = {
  {"module", T_MODULE}, {"import", T_IMPORT}, {"def", T_DEF}, {"record", T_RECORD}, {"Int", T_INT},
  {"Bool", T_BOOL}, {"true", T_BOOLEAN}, {"false", T_BOOLEAN}, {"if", T_IF}, {"then", T_THEN},
  {"else", T_ELSE}, {"fun", T_FUN}, {"letrec", T_LETREC}, {"in", T_IN}, {"new", T_NEW},
  {"with", T_WITH}, {"do", T_DO}, {"(", T_OPEN}, {")", T_CLOSE}, {"{", T_BEGIN}, {"}", T_END},
  {":", T_COLON}, {"=", T_IS}, {"->", T_ARROW}, {"→", T_ARROW}, {".", T_DOT}, {",", T_SEPARATOR},
  {";", T_SEPARATOR}, {"||", T_OR}, {"&&", T_AND}, {"==", T_EQUAL}, {"+", T_PLUS}, {"-", T_MINUS},
  {"*", T_PRODUCT}, {"/", T_PRODUCT}, {"<", T_FOREIGN}, {">", T_FOREIGN}, {"<=", T_FOREIGN},
  {">=", T_FOREIGN}, {"!=", T_FOREIGN}, {"%", T_FOREIGN}, {"&", T_FOREIGN}, {"|", T_FOREIGN},
  {"ifz", T_IFZ}, {"letpar", T_LETPAR}, {"let", T_LET},
};
// clang-format on

static const Lexicon lexicon = {
    .language = "LMR", .spellings = spellings, .count = COUNT_OF(spellings)};

enum { PRECEDENCES = 5 };

static Node *expression(Scanner *scanner);

static Node *start(Scanner *scanner, Form form) {
  Node *node = arena_new(&scanner->run->arena, Node);
  node->form = form;
  node->span = scanner->token.span;
  return node;
}

static Node *start_after_keyword(Scanner *scanner, Form form) {
  Node *node = start(scanner, form);
  scanner_next(scanner);
  return node;
}

// Children are put in front as they come, and finish() turns them round.
static void add(Node *parent, Node *child) {
  child->parent = parent;
  child->next = parent->first;
  parent->first = child;
}

static Node *finish(const Scanner *scanner, Node *node) {
  Node *in_order = NULL;
  while (node->first) {
    Node *child = node->first;
    node->first = child->next;
    child->next = in_order;
    in_order = child;
  }
  node->first = in_order;
  node->bare = node->span = scanner_since(scanner, node->span);
  return node;
}

static Node *start_around(Scanner *scanner, Form form, Node *first) {
  Node *node = start(scanner, form);
  node->span = first->span;
  add(node, first);
  return node;
}

static void name(Scanner *scanner, Node *node, const char *hint) {
  node->name_span = scanner->token.span;
  node->name = scanner_expect_name(scanner, hint);
}

static void skip_separators(Scanner *scanner) {
  while (scanner_accept(scanner, T_SEPARATOR)) continue;
}

// `program` and `extends` stand where no name could, and so are not reserved.
static bool sees_word(const Scanner *scanner, const char *word) {
  return scanner_sees(scanner, TOKEN_NAME) &&
         text_equal(names_text(&scanner->run->names, scanner->token.name), word);
}

// Nothing need part one binding from the next, so `f x = 1` is `f`, and then a binding of `x`.
static bool at_binding(const Scanner *scanner) {
  if (!scanner_sees(scanner, TOKEN_NAME)) return false;
  int next = scanner_peek(scanner);
  return next == T_IS || next == T_COLON;
}

static void qualified_name(Scanner *scanner, Node *node, const char *hint) {
  do {
    Node *segment = start(scanner, FORM_SEGMENT);
    name(scanner, segment, hint);
    add(node, segment);
  } while (scanner_accept(scanner, T_DOT));
}

static Node *type(Scanner *scanner) {
  Node *node = NULL;
  Span opening = scanner->token.span;
  scanner_enter_phrase(scanner);
  if (scanner_accept(scanner, T_OPEN)) {
    node = type(scanner);
    scanner_close(scanner, T_CLOSE, opening);
    node->span = scanner_since(scanner, opening);
  } else if (scanner_sees(scanner, T_INT) || scanner_sees(scanner, T_BOOL)) {
    node =
        start_after_keyword(scanner, scanner_sees(scanner, T_INT) ? FORM_INT_TYPE : FORM_BOOL_TYPE);
  } else {
    const char *hint = "A type is `Int`, `Bool`, a record's name, or such as `Int -> Bool`.";
    node = start(scanner, FORM_RECORD_TYPE);
    if (!scanner_sees(scanner, TOKEN_NAME)) scanner_expected(scanner, "a type", hint);
    qualified_name(scanner, node, hint);
    finish(scanner, node);
  }
  if (scanner_accept(scanner, T_ARROW)) {
    node = start_around(scanner, FORM_ARROW_TYPE, node);
    add(node, type(scanner));
    finish(scanner, node);
  }
  scanner_ascend(scanner);
  return node;
}

static Node *binding(Scanner *scanner, Node *node, const char *hint) {
  name(scanner, node, hint);
  if (node->form == FORM_BIND && scanner_accept(scanner, T_COLON)) add(node, type(scanner));
  scanner_expect(scanner, T_IS, hint);
  add(node, expression(scanner));
  return finish(scanner, node);
}

static void fun(Scanner *scanner, Node *node) {
  const char *hint = "Write `fun (x : Int) { x }`. For two parameters, nest two functions.";
  scanner_expect(scanner, T_OPEN, hint);
  name(scanner, node, hint);
  if (scanner_accept(scanner, T_COLON)) add(node, type(scanner));
  scanner_expect(scanner, T_CLOSE, hint);
  Span opening = scanner->token.span;
  scanner_expect(scanner, T_BEGIN, hint);
  add(node, expression(scanner));
  scanner_close(scanner, T_END, opening);
}

// `let a = 1, b = a in e` is read as `let a = 1 in let b = a in e`.
static void let(Scanner *scanner, Node *outermost) {
  const char *hint = outermost->form == FORM_LETREC   ? "Write `letrec x : Int = 1 in x`."
                     : outermost->form == FORM_LETPAR ? "Write `letpar x = 1, y = 2 in x + y`."
                                                      : "Write `let x = 1, y = x in x + y`.";
  Node *node = outermost;
  do {
    if (node->form == FORM_LET && node->first) {
      add(node, start(scanner, FORM_LET));
      node = node->first;
    }
    add(node, binding(scanner, start(scanner, FORM_BIND), hint));
    skip_separators(scanner);
  } while (scanner_sees(scanner, TOKEN_NAME));
  scanner_expect(scanner, T_IN, hint);
  add(node, expression(scanner));
  for (; node != outermost; node = node->parent) finish(scanner, node);
}

static void choice(Scanner *scanner, Node *node) {
  add(node, expression(scanner));
  scanner_expect(scanner, T_THEN,
                 node->form == FORM_IF ? "Write `if a == b then 1 else 2`."
                                       : "Write `ifz n then 1 else 2`.");
  add(node, expression(scanner));
  scanner_expect(scanner, T_ELSE, "A choice has a value, so it needs both branches.");
  add(node, expression(scanner));
}

static void new_record(Scanner *scanner, Node *node) {
  const char *hint = "Write `new Point { x = 1, y = 2 }`.";
  qualified_name(scanner, node, hint);
  node->name_span = scanner->token.span;
  scanner_expect(scanner, T_BEGIN, hint);
  while (scanner_sees(scanner, TOKEN_NAME)) {
    add(node, binding(scanner, start(scanner, FORM_INITIALISER), hint));
    skip_separators(scanner);
  }
  scanner_close(scanner, T_END, node->name_span);
}

static Node *primary(Scanner *scanner) {
  Node *node = NULL;
  Span opening = scanner->token.span;
  switch (scanner->token.kind) {
  case T_OPEN:
    scanner_next(scanner);
    node = expression(scanner);
    scanner_close(scanner, T_CLOSE, opening);
    node->span = scanner_since(scanner, opening);
    return node;
  case TOKEN_NAME: name(scanner, node = start(scanner, FORM_VARIABLE), ""); break;
  case TOKEN_NUMBER: node = start_after_keyword(scanner, FORM_NUMBER); break;
  case T_BOOLEAN: node = start_after_keyword(scanner, FORM_BOOLEAN); break;
  case T_MINUS:
    node = start_after_keyword(scanner, FORM_NUMBER);
    if (!scanner_accept(scanner, TOKEN_NUMBER))
      scanner_expected(scanner, "a number", "To negate `x`, write `0 - x`.");
    break;
  case T_FUN: fun(scanner, node = start_after_keyword(scanner, FORM_FUN)); break;
  case T_LETREC: let(scanner, node = start_after_keyword(scanner, FORM_LETREC)); break;
  case T_LETPAR: let(scanner, node = start_after_keyword(scanner, FORM_LETPAR)); break;
  case T_LET: let(scanner, node = start_after_keyword(scanner, FORM_LET)); break;
  case T_NEW: new_record(scanner, node = start_after_keyword(scanner, FORM_NEW)); break;
  case T_IF: choice(scanner, node = start_after_keyword(scanner, FORM_IF)); break;
  case T_IFZ: choice(scanner, node = start_after_keyword(scanner, FORM_IFZ)); break;
  case T_WITH:
    node = start_after_keyword(scanner, FORM_WITH);
    add(node, expression(scanner));
    scanner_expect(scanner, T_DO, "Write `with point do x + y`.");
    add(node, expression(scanner));
    break;
  default:
    node = start(scanner, FORM_NUMBER);
    scanner_expected(scanner, "an expression",
                     "An expression starts with a number, a name, `true`, `false`, `(`, `if`, "
                     "`ifz`, `fun`, `let`, `letrec`, `letpar`, `new` or `with`.");
  }
  return finish(scanner, node);
}

static Node *accesses(Scanner *scanner, Node *node) {
  while (scanner_accept(scanner, T_DOT)) {
    node = start_around(scanner, FORM_ACCESS, node);
    name(scanner, node, "A dot is followed by the name of a field, or of something in a module.");
    finish(scanner, node);
  }
  return node;
}

static bool at_argument(const Scanner *scanner) {
  int kind = scanner->token.kind;
  if (kind == TOKEN_NAME) return !at_binding(scanner);
  return kind == TOKEN_NUMBER || kind == T_BOOLEAN || kind == T_OPEN || kind == T_FUN ||
         kind == T_NEW || kind == T_IF || kind == T_IFZ || kind == T_LETREC || kind == T_LETPAR ||
         kind == T_LET || kind == T_WITH;
}

// In `f p.x` the dot belongs to the argument, and in `f(p).x` to the result.
static Node *application(Scanner *scanner) {
  Node *node = accesses(scanner, primary(scanner));
  while (at_argument(scanner)) {
    bool call = scanner_sees(scanner, T_OPEN) && scanner->token.span.from == node->span.to;
    node = start_around(scanner, FORM_APPLY, node);
    Node *argument = primary(scanner);
    add(node, call ? argument : accesses(scanner, argument));
    node = accesses(scanner, finish(scanner, node));
  }
  return node;
}

// From 1, the loosest; 0 for a token that is no operator.
static int precedence(int kind) {
  return kind < T_OR ? 0 : kind <= T_PLUS ? kind - T_OR + 1 : kind - T_OR;
}

// Each operation waits, in the place for its precedence, until its right operand is complete.
static Node *expression(Scanner *scanner) {
  Node *open[PRECEDENCES + 1] = {0};
  scanner_enter_phrase(scanner);
  for (;;) {
    Node *node = application(scanner);
    int kind = scanner->token.kind;
    for (int level = PRECEDENCES; level >= precedence(kind); level--) {
      if (!open[level]) continue;
      add(open[level], node);
      node = finish(scanner, open[level]);
      open[level] = NULL;
    }
    if (kind == T_FOREIGN)
      scanner_expected(scanner, "an operator of LMR", "The operators are `+ - * / == && ||`.");
    if (!precedence(kind)) {
      scanner_ascend(scanner);
      return node;
    }
    Form form = kind < T_EQUAL ? FORM_LOGIC : kind == T_EQUAL ? FORM_COMPARISON : FORM_ARITHMETIC;
    open[precedence(kind)] = start_around(scanner, form, node);
    open[precedence(kind)]->name_span = scanner->token.span;
    scanner_next(scanner);
  }
}

static void record(Scanner *scanner, Node *node) {
  const char *hint = "Write `record Point { x : Int, y : Int }`.";
  name(scanner, node, hint);
  if (sees_word(scanner, "extends")) {
    hint = "A record extends one other: `record Pixel extends Point { lit : Bool }`.";
    Node *extends = start_after_keyword(scanner, FORM_EXTENDS);
    qualified_name(scanner, extends, hint);
    add(node, finish(scanner, extends));
  }
  Span opening = scanner->token.span;
  scanner_expect(scanner, T_BEGIN, hint);
  while (scanner_sees(scanner, TOKEN_NAME)) {
    Node *field = start(scanner, FORM_FIELD);
    name(scanner, field, hint);
    scanner_expect(scanner, T_COLON, hint);
    add(field, type(scanner));
    add(node, finish(scanner, field));
    skip_separators(scanner);
  }
  scanner_close(scanner, T_END, opening);
}

static void declarations(Scanner *scanner, Node *node);

static void module(Scanner *scanner, Node *node) {
  const char *hint = "Write `module Shapes { def sides = 4 }`.";
  name(scanner, node, hint);
  Span opening = scanner->token.span;
  scanner_descend(scanner);
  scanner_expect(scanner, T_BEGIN, hint);
  declarations(scanner, node);
  scanner_close(scanner, T_END, opening);
  scanner_ascend(scanner);
}

// A mistyped keyword reads as a name, and so may have been taken for an argument on its line.
static void not_a_declaration(Scanner *scanner) {
  const Token *word = scanner_sees(scanner, TOKEN_NAME) && scanner->token.starts_line
                          ? &scanner->token
                          : &scanner->previous;
  const char *keyword = word->kind == TOKEN_NAME ? scanner_keyword_like(scanner, word->name) : NULL;
  bool is_program = sees_word(scanner, "program");
  Diagnostic *error = scanner_expected(
      scanner, "a declaration", "A declaration starts with `def`, `module`, `import` or `record`.");
  if (is_program)
    diagnostic_hint(error, "`program` and the program's name can stand only at the very start.");
  else if (keyword)
    diagnostic_hint(error, "Did you mean `%s`?", keyword);
}

static Node *declaration(Scanner *scanner) {
  int kind = scanner->token.kind;
  if (kind < T_MODULE || kind > T_RECORD) not_a_declaration(scanner);
  Node *node = start_after_keyword(scanner, kind == T_MODULE   ? FORM_MODULE
                                            : kind == T_IMPORT ? FORM_IMPORT
                                            : kind == T_RECORD ? FORM_RECORD
                                                               : FORM_BIND);
  if (kind == T_DEF) return binding(scanner, node, "Write `def x = 1`, or `def x : Int = 1`.");
  if (kind == T_MODULE) module(scanner, node);
  if (kind == T_RECORD) record(scanner, node);
  if (kind == T_IMPORT) qualified_name(scanner, node, "Write `import Shapes`, or `import A.B`.");
  return finish(scanner, node);
}

static void declarations(Scanner *scanner, Node *node) {
  for (skip_separators(scanner); !scanner_sees(scanner, TOKEN_END); skip_separators(scanner)) {
    if (scanner_sees(scanner, T_END) && node->form == FORM_MODULE) return;
    add(node, declaration(scanner));
  }
}

// After a mistake the braces cannot be trusted to pair up. So further mistakes are sought only in
// the definitions, imports and records that start a later line.
static void find_more_mistakes(Scanner *scanner) {
  Run *run = scanner->run;
  const char *text = scanner->source->text;
  for (const char *at = text + scanner->previous.span.to; (at = strchr(at, '\n'));) {
    const Diagnostic *last = vec_last(&run->diagnostics);
    if (last->code == ERROR_LIMIT || run->diagnostics.count == MAX_DIAGNOSTICS) return;
    at += strspn(at, " \t\n");
    if (at < text + last->span.from) continue;
    if (!text_starts_with(at, "def ") && !text_starts_with(at, "import ") &&
        !text_starts_with(at, "record "))
      continue;
    scanner_init(scanner, run, (Span){.file = 1, .from = (uint32_t)(at - text)}, &lexicon);
    declaration(scanner);
    if (text + scanner->previous.span.to > at) at = text + scanner->previous.span.to;
  }
}

// Records stand only in modules, which keep to the nesting limit.
static bool has_extends(const Node *node) {
  if (node->form != FORM_PROGRAM && node->form != FORM_MODULE)
    return node->form == FORM_RECORD && node->first && node->first->form == FORM_EXTENDS;
  FOR_CHILDREN (child, node)
    if (has_extends(child)) return true;
  return false;
}

Tree lmr_parse(Run *run) {
  Scanner scanner;
  scanner_init(&scanner, run, (Span){.file = 1}, &lexicon);
  Node *program = start(&scanner, FORM_PROGRAM);
  if (sees_word(&scanner, "program")) {
    scanner_next(&scanner);
    name(&scanner, program, "Write `program shapes`, and then the declarations.");
  }
  declarations(&scanner, program);
  finish(&scanner, program)->span = (Span){1, 0, scanner.source->length};
  if (scanner.failed) find_more_mistakes(&scanner);
  return (Tree){program, has_extends(program)};
}
