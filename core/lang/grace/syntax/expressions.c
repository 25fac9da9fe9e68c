// Expressions: what stands alone, requests, prefix operators and assignment. Binary operators are
// in operators.c.
//
// A run of operators or dots becomes one flat chain, so that however long it is, nothing that walks
// the tree has to recurse along it.
#include <string.h>

#include "lang/grace/syntax/parser.h"

static Node *parse_primary(Parser *parser);

Name parser_name_with(Parser *parser, const char *before, Name name, const char *after) {
  return names_of(&parser->run->names,
                  text_format(parser->arena, "%s%s%s", before, parser_name(parser, name), after));
}

Node *parser_request(Parser *parser, Name name, Span span) {
  Node *node = parser_node(parser, NODE_REQUEST, span);
  node->request = arena_new(parser->arena, Request);
  *node->request = (Request){.name = name, .region = parser->region};
  if (!parser->module->is_standard) vec_push(parser->arena, &parser->module->written, node);
  return node;
}

void parser_note_part(Parser *parser, const Token *first, const Token *part) {
  if (part != first && !parser->module->is_standard)
    vec_push(parser->arena, &parser->module->later_parts, (NamePart){first->span, part->span});
}

Node *parser_new_request(Parser *parser, Name name, Span span) {
  Node *node = parser_request(parser, name, span);
  vec_push(parser->arena, &parser->module->requests, node);
  return node;
}

Chain chain_from(Node *node, Span span) {
  Chain chain = {node, NULL, span};
  if (node->kind != NODE_CHAIN) return chain;
  FOR_NODES (request, node->children) chain.last_request = request;
  return chain;
}

void chain_extend(Parser *parser, Chain *chain, Node *request, Span whole) {
  NodeKind receiver = chain->node->kind;
  request->request->qualified = true;
  request->request->on_self = receiver == NODE_SELF || receiver == NODE_OUTER;
  request->request->receiver = chain->span;
  request->request->operand = chain->last_request ? chain->last_request : chain->node;
  if (!chain->last_request) {
    Node *operand = chain->node;
    chain->node = parser_node(parser, NODE_CHAIN, whole);
    chain->node->operand = operand;
  }
  *(chain->last_request ? &chain->last_request->next : &chain->node->children) = request;
  chain->last_request = request;
  chain->span = chain->node->span = whole;
}

// Expressions parted by commas, up to a closing bracket.
static INLINED void parse_list(Parser *parser, NodeList *list, TokenKind closer,
                               const char *expected) {
  Layout saved = parser_descend(parser, true);
  if (!parser_at(parser, closer)) {
    do nodes_append(list, parse_expression(parser));
    while (parser_takes(parser, TOKEN_COMMA));
  }
  parser_expect(parser, closer, expected);
  parser_ascend(parser, saved);
}

// Besides a list in parentheses, an argument can be anything that delimits itself.
static bool starts_arguments(const Parser *parser, const Token *token) {
  switch (token->kind) {
  case TOKEN_OPEN_PAREN: return true;
  case TOKEN_NUMBER:
  case TOKEN_STRING:
  case TOKEN_STRING_OPEN:
  case TOKEN_TRUE:
  case TOKEN_FALSE:
  case TOKEN_SELF:
  case TOKEN_OUTER:
  case TOKEN_OPEN_BRACKET: return !parser->layout.in_type || parser->layout.in_annotation;
  case TOKEN_OPEN_BRACE: return !parser->layout.in_type;
  default: return false;
  }
}

static INLINED void parse_arguments(Parser *parser, NodeList *arguments, Buffer *name) {
  const Token *first = parser->token;
  uint32_t before = arguments->count;
  if (parser_takes(parser, TOKEN_OPEN_PAREN))
    parse_list(parser, arguments, TOKEN_CLOSE_PAREN, "`,` or `)`");
  else
    nodes_append(arguments, parse_primary(parser));
  if (arguments->count == before)
    diagnostic_hint(parser_error(parser, parser_since(parser, first),
                                 "a request without arguments has no parentheses"),
                    text_equal(buffer_text(name), "print") ? "For an empty line, write `%s \"\"`."
                                                           : "Write `%s` alone.",
                    buffer_text(name));
  for (uint32_t i = before; i < arguments->count; i++) buffer_put(name, i == before ? "(_" : ",_");
  buffer_put(name, ")");
}

// The parts of a name are joined into its canonical form as they are read (the paper's Figure 2).
static INLINED Node *parse_request(Parser *parser) {
  const Token *first = parser_expect(parser, TOKEN_NAME, "the name of a method");
  Node *node = parser_new_request(parser, parser->failed ? 0 : first->name, first->span);
  Request *request = node->request;
  request->starts_line = first->starts_line;
  request->type_arguments = parse_type_arguments(parser);
  if (!parser_continues(parser) || !starts_arguments(parser, parser->token)) return node;

  uint32_t effects = parser->effects;
  NodeList arguments = {0};
  Buffer name = {.arena = parser->arena};
  for (const Token *part = first;; part = parser_next(parser)) {
    if (part != first && part->starts_line && !parser->layout.in_brackets) {
      request->continuation = arena_new(parser->arena, Continuation);
      *request->continuation =
          (Continuation){parser->layout.first->span, part->span, name.bytes.count};
    }
    buffer_put(&name, parser_name(parser, part->name));
    parser_note_part(parser, first, part);
    parse_arguments(parser, &arguments, &name);
    if (!parser_sees(parser, TOKEN_NAME) || !starts_arguments(parser, parser_ahead(parser, 1)))
      break;
  }
  request->name = names_of(&parser->run->names, buffer_text(&name));
  request->argument_count = arguments.count;
  request->has_effects = parser->effects != effects;
  node->children = arguments.first;
  arena_free(parser->arena, name.bytes.items);
  return node;
}

static Node *string_node(Parser *parser, const Token *token) {
  Node *node = parser_node(parser, NODE_STRING, token->span);
  node->text = token->text;
  node->length = token->length;
  return node;
}

static INLINED Node *parse_interpolation(Parser *parser, const Token *first) {
  NodeList parts = {0};
  Layout saved = parser_descend(parser, true);
  for (const Token *text = first; !parser->failed; text = parser_next(parser)) {
    if (text->length) nodes_append(&parts, string_node(parser, text));
    if (text->kind == TOKEN_STRING_CLOSE) break;
    if (parser->token == parser->tokens + text->partner)
      diagnostic_hint(
          parser_error(parser,
                       (Span){text->span.file, text->span.to - 1, parser->token->span.from + 1},
                       "these braces in a string hold no expression"),
          "For a brace itself, write `\\{`.");
    nodes_append(&parts, parse_expression(parser));
    parser_takes(parser, TOKEN_SEMICOLON);
    if (parser->token != parser->tokens + text->partner) parser_expected(parser, "`}`");
  }
  parser_ascend(parser, saved);
  Node *node = parser_node(parser, NODE_INTERPOLATION, parser_since(parser, first));
  node->children = parts.first;
  return node;
}

static INLINED Node *parse_block(Parser *parser, const Token *brace) {
  Node *node = parser_node(parser, NODE_BLOCK, brace->span);
  parser->effects++;
  node->block = parser_open_region(parser, NULL, REGION_BLOCK);
  parse_block_parameters(parser);
  node->block->body = parse_code(parser, brace);
  parser_close_region(parser, brace);
  node->span = node->block->span;
  return node;
}

static Node *parse_outer(Parser *parser, const Token *first) {
  Node *node = parser_node(parser, NODE_OUTER, first->span);
  node->depth = 1;
  while (parser_sees(parser, TOKEN_DOT) && parser_ahead(parser, 1)->kind == TOKEN_OUTER) {
    parser->token += 2;
    node->depth++;
  }
  node->span = parser_since(parser, first);
  return node;
}

static INLINED Node *parse_group(Parser *parser) {
  Layout saved = parser_descend(parser, true);
  parser->layout.in_type = saved.in_type;
  Node *node = parse_expression(parser);
  if (parser_at(parser, TOKEN_COMMA))
    diagnostic_hint(parser_expected(parser, "`)`"),
                    "Grace has no tuples. A sequence goes in square brackets: `[1, 2]`.");
  parser_expect(parser, TOKEN_CLOSE_PAREN, "`)`");
  parser_ascend(parser, saved);
  return node;
}

static INLINED Node *parse_sequence(Parser *parser, const Token *first) {
  NodeList elements = {0};
  parse_list(parser, &elements, TOKEN_CLOSE_BRACKET, "`,` or `]`");
  Node *node = parser_node(parser, NODE_SEQUENCE, parser_since(parser, first));
  node->children = elements.first;
  return node;
}

static Node *no_expression(Parser *parser, const Token *found) {
  if (!parser->failed) parser->token = found;
  if (found->kind == TOKEN_UNDERSCORE)
    diagnostic_hint(parser_error(parser, found->span, "`_` has no value"),
                    "`_` declares something without a name. To use it, give it one.");
  else if (found->kind == TOKEN_VAR || found->kind == TOKEN_DEF)
    diagnostic_hint(parser_expected(parser, "an expression"),
                    "A declaration is a statement of its own.");
  else
    parser_expected(parser, "an expression");
  return parser_node(parser, NODE_ELLIPSIS, found->span);
}

static INLINED Node *parse_primary(Parser *parser) {
  const Token *first = parser_next(parser);
  Node *node = NULL;
  switch (first->kind) {
  case TOKEN_NUMBER:
    node = parser_node(parser, NODE_NUMBER, first->span);
    node->number = first->number;
    return node;
  case TOKEN_TRUE:
  case TOKEN_FALSE:
    node = parser_node(parser, NODE_BOOLEAN, first->span);
    node->truth = first->kind == TOKEN_TRUE;
    return node;
  case TOKEN_STRING: return string_node(parser, first);
  case TOKEN_STRING_OPEN: return parse_interpolation(parser, first);
  case TOKEN_SELF: return parser_node(parser, NODE_SELF, first->span);
  case TOKEN_SELF_TYPE: return parser_node(parser, NODE_SELF_TYPE, first->span);
  case TOKEN_ELLIPSIS: return parser_node(parser, NODE_ELLIPSIS, first->span);
  case TOKEN_OUTER: return parse_outer(parser, first);
  case TOKEN_OPEN_PAREN: return parse_group(parser);
  case TOKEN_OPEN_BRACKET: return parse_sequence(parser, first);
  case TOKEN_OBJECT: return parse_object(parser, first, NULL);
  case TOKEN_TYPE:
  case TOKEN_INTERFACE: return parse_interface(parser, first);
  case TOKEN_OPEN_BRACE:
    if (!parser->layout.in_type) return parse_block(parser, first);
    parser->token = first;
    return parse_interface(parser, first);
  default: return no_expression(parser, first);
  }
}

static Node *parse_prefix(Parser *parser) {
  const Token *sign = parser_next(parser);
  Layout saved = parser_descend(parser, false);
  Node *type_arguments = parse_operator_type_arguments(parser);
  const Token *first = parser->token;
  Node *operand = parse_operand(parser);
  parser_ascend(parser, saved);
  Chain chain = chain_from(operand, parser_since(parser, first));
  Node *node =
      parser_new_request(parser, parser_name_with(parser, "prefix", sign->name, ""), sign->span);
  node->request->is_operator = true;
  node->request->type_arguments = type_arguments;
  chain_extend(parser, &chain, node, parser_since(parser, sign));
  return chain.node;
}

static void reject_super(Parser *parser) {
  const Token *method = parser_ahead(parser, 2);
  const char *name = method->kind == TOKEN_NAME ? parser_name(parser, method->name) : "m";
  diagnostic_hint(
      parser_error(parser, parser->token->span, "Grace no longer has `super`"),
      "Give the parent's method a second name, as in `inherit parent alias %sOfParent = "
      "%s`, and request that.",
      name, name);
}

INLINED Node *parse_operand(Parser *parser) {
  const Token *first = parser->token;
  if (first->kind == TOKEN_OPERATOR) return parse_prefix(parser);
  if (parser_sees_word(parser, "super") && parser_ahead(parser, 1)->kind == TOKEN_DOT)
    reject_super(parser);
  Node *node = parser_at(parser, TOKEN_NAME) ? parse_request(parser) : parse_primary(parser);
  if (!parser_sees(parser, TOKEN_DOT)) return node;
  Chain chain = chain_from(node, parser_since(parser, first));
  while (parser_takes(parser, TOKEN_DOT)) {
    Node *request = parse_request(parser);
    chain_extend(parser, &chain, request, parser_since(parser, first));
  }
  return chain.node;
}

// `x := v` is a request of `x:=(_)`.
static void parse_assignment(Parser *parser, Node *target, const Token *first) {
  Node *node = target->kind == NODE_CHAIN ? chain_from(target, target->span).last_request : target;
  if (!node || node->kind != NODE_REQUEST || parser->token[-1].kind != TOKEN_NAME ||
      !span_equal(node->span, parser->token[-1].span)) {
    Span span = parser_since(parser, first);
    TokenKind last = parser->token[-1].kind;
    diagnostic_hint(
        parser_error(parser, span, "`%s` cannot be assigned to", parser_text(parser, span)),
        last == TOKEN_CLOSE_BRACKET || last == TOKEN_CLOSE_PAREN
            ? "To change an element, write `elements.at(index) put(value)`."
            : "Only a name can stand before `:=`, as in `x := 1` or `point.x := 1`.");
    return;
  }
  parser_next(parser);
  Layout saved = parser_descend(parser, false);
  uint32_t effects = parser->effects;
  node->children = parse_expression(parser);
  parser_ascend(parser, saved);
  node->request->name = parser_name_with(parser, "", node->request->name, ":=(_)");
  node->request->argument_count = 1;
  node->request->has_effects = parser->effects++ != effects;
}

INLINED Node *parse_expression(Parser *parser) {
  const Token *first = parser->token;
  Node *node = parse_operators(parser);
  if (parser_sees(parser, TOKEN_ASSIGN)) parse_assignment(parser, node, first);
  return node;
}
