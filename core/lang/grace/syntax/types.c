// Type expressions, type arguments and interfaces.
#include "lang/grace/syntax/parser.h"

INLINED Node *parse_type(Parser *parser) {
  bool in_type = parser->layout.in_type;
  parser->layout.in_type = true;
  Node *type = parse_operators(parser);
  parser->layout.in_type = in_type;
  return type;
}

static bool touches(const Token *left, const Token *right) {
  return left->span.to == right->span.from;
}

// `[[` also starts a sequence of sequences, so in a request it must follow the name with no space.
bool parser_opens_types(Parser *parser, bool needs_touch) {
  if (parser_takes(parser, TOKEN_OPEN_TYPES)) return true;
  const Token *first = parser->token;
  if (!parser_sees(parser, TOKEN_OPEN_BRACKET) || first[1].kind != TOKEN_OPEN_BRACKET) return false;
  if (!touches(first, first + 1) || first[1].partner + 1 != first->partner) return false;
  if (needs_touch && !touches(first - 1, first)) return false;
  parser->token += 2;
  return true;
}

void parser_close_types(Parser *parser) {
  if (parser_takes(parser, TOKEN_CLOSE_TYPES)) return;
  parser_expect(parser, TOKEN_CLOSE_BRACKET, "`,` or `]]`");
  parser_expect(parser, TOKEN_CLOSE_BRACKET, "`]]`");
}

Node *parse_type_arguments(Parser *parser) {
  if (!parser_opens_types(parser, !parser->layout.in_type)) return NULL;
  NodeList types = {0};
  Layout saved = parser_descend(parser, true);
  do nodes_append(&types, parse_type(parser));
  while (parser_takes(parser, TOKEN_COMMA));
  parser_close_types(parser);
  parser_ascend(parser, saved);
  return types.first;
}

// In `a ++[[b]]` the brackets are the operand itself. They are type arguments if one follows them.
Node *parse_operator_type_arguments(Parser *parser) {
  if (parser_at(parser, TOKEN_OPEN_BRACKET)) {
    const Token *after = parser->tokens + parser->token->partner + 1;
    if (after->starts_line || !token_starts_operand(after)) return NULL;
  }
  return parse_type_arguments(parser);
}

// Takes back the requests and objects that have been read since the module was as `before`.
static void forget_since(Parser *parser, const Module *before) {
  parser->module->requests.count = before->requests.count;
  parser->module->literals.count = before->literals.count;
}

// Such are the types in an interface, an alias or a `where`.
INLINED void skip_type(Parser *parser) {
  Module before = *parser->module;
  parse_type(parser);
  forget_since(parser, &before);
}

void parse_where(Parser *parser) {
  if (!parser_takes(parser, TOKEN_WHERE)) return;
  do skip_type(parser);
  while (parser_takes(parser, TOKEN_COMMA));
}

static Diagnostic *reject_duplicate(Parser *parser, GraceSwitch rule, Name name, Span span,
                                    Span earlier, const char *owner) {
  Diagnostic *error = parser_error(parser, span, "`%s` is declared twice in one %s",
                                   parser_name(parser, name), owner);
  error->code = ERROR_DUPLICATE;
  error->decider = run_decider(parser->run, rule, true);
  diagnostic_relate(error, earlier, "first declared here");
  return error;
}

// Looks over the header that has just been read. People write `add(Number, Number)` for parameters
// that are left without names, so a capitalised name with no type may repeat.
static void check_parameter_names(Parser *parser, const Token *first) {
  if (parser->failed || module_switch(parser->module, LOCAL_ALLOW_DUPLICATES)) return;
  Map places = {0};
  for (const Token *open = first; open < parser->token;
       open = open->partner ? parser->tokens + open->partner : open + 1) {
    if (open->kind != TOKEN_OPEN_PAREN) continue;
    for (const Token *token = open + 1; token < parser->tokens + open->partner;
         token = token->partner ? parser->tokens + token->partner : token + 1) {
      if (token->kind != TOKEN_NAME || (token - 1 != open && token[-1].kind != TOKEN_COMMA))
        continue;
      char initial = *parser_name(parser, token->name);
      if (initial >= 'A' && initial <= 'Z' && token[1].kind != TOKEN_COLON) continue;
      uint32_t *place = map_slot(parser->arena, &places, token->name);
      if (*place) {
        diagnostic_hint(reject_duplicate(parser, LOCAL_ALLOW_DUPLICATES, token->name, token->span,
                                         parser->tokens[*place].span, "signature"),
                        "Rename one of the two, or write `_`.");
        return;
      }
      *place = (uint32_t)(token - parser->tokens);
    }
  }
}

// A signature is kept as a request that is never made.
static Node *parse_signature(Parser *parser) {
  bool is_type = parser_takes(parser, TOKEN_TYPE);
  const Token *first = parser->token;
  Header header = parse_header(parser, false);
  check_parameter_names(parser, first);
  if (is_type) parse_annotations(parser, arena_new(parser->arena, Decl), NULL);
  Module before = *parser->module;
  if (is_type && parser_sees(parser, TOKEN_EQUALS))
    parse_declared_type(parser);
  else if (parser_takes(parser, TOKEN_ARROW))
    parse_type(parser);
  forget_since(parser, &before);
  parse_where(parser);
  Node *signature = parser_request(parser, header.name, header.span);
  signature->request->is_signature = true;
  return signature;
}

// An interface lists an object's members, so the policy on duplicate members holds for it too.
static void add_signature(Parser *parser, NodeList *signatures, Node *signature) {
  const Node *earlier = signatures->first;
  while (earlier && earlier->request->name != signature->request->name) earlier = earlier->next;
  if (!earlier) nodes_append(signatures, signature);
  if (!earlier || module_switch(parser->module, MEMBER_ALLOW_DUPLICATES)) return;
  Diagnostic *error = reject_duplicate(parser, MEMBER_ALLOW_DUPLICATES, signature->request->name,
                                       signature->span, earlier->span, "interface");
  diagnostic_hint(error, "Drop one of the two. The types of its parameters are no part of a name.");
}

// A check at run time is shallow, so all that is kept of an interface is its methods' names.
Node *parse_interface(Parser *parser, const Token *first) {
  const Token *brace = parser_expect(parser, TOKEN_OPEN_BRACE, "`{`");
  NodeList signatures = {0};
  Layout saved = parser_descend(parser, false);
  while (parser_starts_statement(parser, brace)) {
    parser_check_room(parser, parser->token->span, signatures.count, "an interface", "methods");
    if (!parser_takes(parser, TOKEN_ELLIPSIS))
      add_signature(parser, &signatures, parse_signature(parser));
    parser_end_statement(parser);
  }
  parser_next(parser);
  parser_ascend(parser, saved);
  Node *node = parser_node(parser, NODE_INTERFACE, parser_since(parser, first));
  node->children = signatures.first;
  return node;
}

static bool is_type_operator(const Parser *parser, const Request *request) {
  const char *name = parser_name(parser, request->name);
  return text_equal(name, "|(_)") || text_equal(name, "&(_)") || text_equal(name, "+(_)") ||
         text_equal(name, "-(_)");
}

// The specification's TypeExpression: names, interfaces and `Self`, joined by dots and by the type
// operators. Gives the first part of the expression that is none of those, or NULL.
static const Node *first_non_type(const Parser *parser, const Node *node) {
  if (node->kind == NODE_INTERFACE || node->kind == NODE_SELF_TYPE || node->kind == NODE_ELLIPSIS)
    return NULL;
  if (node->kind == NODE_REQUEST) return node->children ? node : NULL;
  if (node->kind != NODE_CHAIN) return node;
  const Request *first = node->children->request;
  const Node *odd =
      first->on_self && !first->is_operator ? NULL : first_non_type(parser, node->operand);
  for (const Node *link = node->children; link && !odd; link = link->next) {
    if (is_type_operator(parser, link->request))
      odd = first_non_type(parser, link->children);
    else if (link->children || link->request->is_operator)
      odd = link;
  }
  return odd;
}

// The standard dialect has to make its first types from something else.
Node *parse_declared_type(Parser *parser) {
  parser_expect(parser, TOKEN_EQUALS, "`=`");
  Node *type = parse_type(parser);
  const Node *odd =
      parser->failed || parser->module->is_standard ? NULL : first_non_type(parser, type);
  if (odd)
    diagnostic_hint(
        parser_error(parser, odd->span,
                     "a type declaration needs a type, and `%s` cannot be part of one",
                     parser_text(parser, odd->span)),
        "A type is an `interface { ... }`, a type's name, or those joined by `|`, `&`, `+` or `-`. "
        "For any other value or pattern, use `def`.");
  parse_where(parser);
  return type;
}
