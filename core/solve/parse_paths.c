// The parts of the notation that speak of paths: labels, regular expressions and orders.
#include "solve/parser.h"

enum { QUOTED_CHARACTERS = 120 };

Name parse_label_name(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  const char *hint = "A label is a backtick and then a name with a capital.";
  if (!scanner_accept(scanner, T_BACKTICK)) scanner_expected(scanner, "a label", hint);
  Name name = scanner->token.name;
  if (!sees_constructor(parser)) scanner_expected(scanner, "the name of a label", hint);
  scanner_next(scanner);
  return name;
}

uint32_t label_number(Parser *parser, Name name, Span span) {
  Run *run = parser->scanner.run;
  Label *labels = parser->spec->labels;
  const char *text = names_text(&run->names, name);
  for (uint32_t i = 0; i < run->graph.label_count; i++)
    if (labels[i].name == text) return i;
  if (run->graph.label_count == MAX_LABELS)
    scanner_fail(&parser->scanner, span, "there are too many labels: the limit is %d", MAX_LABELS)
        ->code = ERROR_LIMIT;
  if (parser->scanner.failed) return 0;
  labels[run->graph.label_count] = (Label){.name = text};
  return run->graph.label_count++;
}

static uint32_t label(Parser *parser) {
  Name name = parse_label_name(parser);
  return label_number(parser, name, parser->scanner.previous.span);
}

static bool sees_atom(const Scanner *scanner) {
  int kind = scanner->token.kind;
  return kind == T_BACKTICK || kind == T_DOT || kind == T_EPS || kind == T_OPEN;
}

static Fragment alternatives(Parser *parser, Construction *construction);
static Fragment sequence(Parser *parser, Construction *construction);

// A complement reaches over a sequence, but stops at a postfix operator and at another complement
// that come straight after its first operand.
static Fragment atom(Parser *parser, Construction *construction) {
  Scanner *scanner = &parser->scanner;
  Span opening = scanner->token.span;
  Fragment fragment = fragment_empty_word();
  if (scanner_sees(scanner, T_BACKTICK))
    return fragment_one_of(construction, label_set(label(parser)));
  if (scanner_accept(scanner, T_DOT)) return fragment_one_of(construction, ALL_LABELS);
  if (scanner_accept(scanner, T_EPS)) return fragment;
  scanner_descend(scanner);
  if (scanner_accept(scanner, T_OPEN)) {
    fragment = alternatives(parser, construction);
    scanner_close(scanner, T_CLOSE, opening);
  } else if (scanner_accept(scanner, T_NOT)) {
    fragment = atom(parser, construction);
    if (sees_atom(scanner))
      fragment = fragment_sequence(construction, fragment, sequence(parser, construction));
    fragment = fragment_complement(construction, fragment);
  } else {
    scanner_expected(scanner, "a regular expression",
                     "It is made of labels, each of which starts with a backtick.");
  }
  scanner_ascend(scanner);
  return fragment;
}

static INLINED Fragment repetition(Parser *parser, Construction *construction) {
  Scanner *scanner = &parser->scanner;
  Fragment fragment = atom(parser, construction);
  for (int kind; kind = scanner->token.kind, kind == T_STAR || kind == T_PLUS || kind == T_MAYBE;) {
    if (kind != T_MAYBE) fragment = fragment_at_least_once(construction, fragment);
    if (kind != T_PLUS) fragment.nullable = true;
    scanner_next(scanner);
  }
  return fragment;
}

static Fragment sequence(Parser *parser, Construction *construction) {
  Fragment whole = fragment_empty_word();
  do {
    whole = fragment_sequence(construction, whole, repetition(parser, construction));
  } while (sees_atom(&parser->scanner) || scanner_sees(&parser->scanner, T_NOT));
  return whole;
}

static INLINED Fragment intersection(Parser *parser, Construction *construction) {
  Fragment whole = sequence(parser, construction);
  while (scanner_accept(&parser->scanner, T_AND))
    whole = fragment_both(construction, whole, sequence(parser, construction));
  return whole;
}

static Fragment alternatives(Parser *parser, Construction *construction) {
  Fragment whole = intersection(parser, construction);
  while (scanner_accept(&parser->scanner, T_BAR))
    whole = fragment_either(whole, intersection(parser, construction));
  return whole;
}

static const char *text_since(const Parser *parser, Span start) {
  return spec_text(&parser->scanner.run->sources, parser->arena,
                   scanner_since(&parser->scanner, start), QUOTED_CHARACTERS);
}

PathRules *parse_path_expression(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  Span start = scanner->token.span;
  PathRules *rules = arena_new(parser->arena, PathRules);
  Construction construction = automaton_begin(&rules->automaton);
  automaton_finish(&construction, alternatives(parser, &construction));
  if (construction.too_large)
    diagnostic_hint(scanner_fail(scanner, scanner_since(scanner, start),
                                 "this regular expression is too large"),
                    "It can hold 63 labels, also once its `~` and `&` are worked out.")
        ->code = ERROR_LIMIT;
  rules->expression = text_since(parser, start);
  rules->order = "";
  rules->counts_paths = true;
  return rules;
}

// Labels on a cycle are each below the other, so neither is strictly less.
static void close_transitively(LabelSet less[MAX_LABELS]) {
  for (uint32_t via = 0; via < MAX_LABELS; via++)
    for (uint32_t larger = 0; larger < MAX_LABELS; larger++)
      if (has_label(less[larger], via)) less[larger] |= less[via];
  for (uint32_t a = 0; a < MAX_LABELS; a++) {
    for (uint32_t b = a; b < MAX_LABELS; b++) {
      if (!has_label(less[a], b) || !has_label(less[b], a)) continue;
      less[a] &= ~label_set(b);
      less[b] &= ~label_set(a);
    }
  }
}

static void pairs(Parser *parser, Order *order) {
  Scanner *scanner = &parser->scanner;
  const char *hint = "An order lists pairs of labels, each with `<` between them.";
  Span opening = scanner->token.span;
  scanner_expect(scanner, T_OPEN, hint);
  if (scanner_accept(scanner, T_CLOSE)) return;
  do {
    uint32_t smaller = label(parser);
    scanner_expect(scanner, T_LESS, hint);
    order->less[label(parser)] |= label_set(smaller);
  } while (scanner_accept(scanner, T_COMMA));
  if (scanner_sees(scanner, T_LESS))
    scanner_expected(scanner, "`,` or `)`", "Write each pair on its own, with commas between.");
  scanner_close(scanner, T_CLOSE, opening);
  close_transitively(order->less);
}

static uint32_t scala_label(Parser *parser, const char *name) {
  return label_number(parser, names_of(&parser->scanner.run->names, name),
                      parser->scanner.previous.span);
}

Order *parse_order(Parser *parser) {
  Scanner *scanner = &parser->scanner;
  Span start = scanner->token.span;
  Order *order = arena_new(parser->arena, Order);
  order->meaning = order;
  if (scanner_accept(scanner, T_LEXICO) || scanner_accept(scanner, T_REVERSE_LEXICO)) {
    order->kind = scanner->previous.kind == T_LEXICO ? ORDER_LEXICO : ORDER_REVERSE_LEXICO;
    pairs(parser, order);
  } else if (scanner_accept(scanner, T_SCALA)) {
    order->kind = ORDER_SCALA;
    order->scala.block = scala_label(parser, "B");
    order->scala.parent = scala_label(parser, "P");
    order->scala.import = scala_label(parser, "I");
    order->scala.wildcard = scala_label(parser, "W");
    Span opening = scanner->token.span;
    if (scanner_accept(scanner, T_OPEN)) {
      order->scala.lowest = label_set(label(parser));
      scanner_close(scanner, T_CLOSE, opening);
    }
  } else if (scanner_accept(scanner, T_AT)) {
    *order = (Order){.kind = ORDER_NAMED, .span = scanner->token.span};
    order->name = scanner_expect_name(scanner, "After `@` comes the name of an order.");
    vec_push(parser->arena, &parser->spec->order_uses, order);
  } else {
    scanner_expected(scanner, "an order",
                     "An order is `lexico(…)`, `reverse-lexico(…)`, `scala` or `@name`.");
  }
  order->text = text_since(parser, start);
  return order;
}
