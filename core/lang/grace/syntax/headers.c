// What comes before a body: a method's name and parameters, a block's parameters, and annotations.
#include "lang/grace/syntax/parser.h"

static Decl *parse_parameter_name(Parser *parser, DeclKind kind, bool declaring) {
  bool anonymous = parser_at(parser, TOKEN_UNDERSCORE);
  const Token *name =
      anonymous ? parser_next(parser) : parser_expect(parser, TOKEN_NAME, "a parameter's name");
  if (!declaring || parser->failed) return NULL;
  return parser_declare(parser, kind, anonymous ? 0 : name->name, name->span,
                        kind == DECL_PARAMETER ? "parameter" : "type parameter");
}

uint32_t parse_type_parameters(Parser *parser, bool declaring) {
  if (!parser_opens_types(parser, false)) return 0;
  uint32_t count = 0;
  Layout saved = parser_descend(parser, true);
  do {
    parse_parameter_name(parser, DECL_TYPE_PARAMETER, declaring);
    count++;
  } while (parser_takes(parser, TOKEN_COMMA));
  parse_where(parser);
  parser_close_types(parser);
  parser_ascend(parser, saved);
  if (declaring) parser->region->type_parameter_count += count;
  return count;
}

static uint32_t parse_parameters(Parser *parser, Buffer *name, bool declaring) {
  const Token *open = parser_expect(parser, TOKEN_OPEN_PAREN, "`(` and a parameter");
  if (parser_at(parser, TOKEN_CLOSE_PAREN))
    diagnostic_hint(parser_error(parser, span_join(open->span, parser->token->span),
                                 "a method without parameters has no parentheses"),
                    "Write `%s` alone.", buffer_text(name));
  uint32_t count = 0;
  Layout saved = parser_descend(parser, true);
  do {
    if (parser_at(parser, TOKEN_OPERATOR))
      diagnostic_hint(parser_error(parser, parser->token->span,
                                   "Grace no longer has variable numbers of arguments"),
                      "Take one parameter, and pass it a sequence such as `[1, 2, 3]`.");
    Decl *parameter = parse_parameter_name(parser, DECL_PARAMETER, declaring);
    buffer_put(name, count++ ? ",_" : "(_");
    if (!parser_takes(parser, TOKEN_COLON)) continue;
    if (parameter)
      parameter->type = parse_type(parser);
    else
      skip_type(parser);
  } while (parser_takes(parser, TOKEN_COMMA));
  parser_expect(parser, TOKEN_CLOSE_PAREN, "`,` or `)`");
  parser_ascend(parser, saved);
  buffer_put(name, ")");
  if (declaring) parser->region->parameter_count += count;
  return count;
}

static void parse_one_parameter(Parser *parser, Buffer *name, bool declaring) {
  const Token *first = parser->token;
  parse_type_parameters(parser, declaring);
  if (parse_parameters(parser, name, declaring) > 1)
    diagnostic_hint(parser_error(parser, parser_since(parser, first),
                                 "an operator or assignment method takes one parameter"),
                    "For more, give the method a name.");
}

static void put_word(Parser *parser, Buffer *name, TokenKind kind, const char *expected) {
  const Token *token = parser_expect(parser, kind, expected);
  if (!parser->failed) buffer_put(name, names_text(&parser->run->names, token->name));
}

static void parse_parts(Parser *parser, Buffer *name, bool declaring) {
  const Token *first = parser->token;
  put_word(parser, name, TOKEN_NAME, "a method's name");
  if (parser_takes(parser, TOKEN_ASSIGN)) {
    buffer_put(name, ":=");
    parse_one_parameter(parser, name, declaring);
    return;
  }
  parse_type_parameters(parser, declaring);
  while (parser_sees(parser, TOKEN_OPEN_PAREN)) {
    parse_parameters(parser, name, declaring);
    if (!parser_sees(parser, TOKEN_NAME) || parser_ahead(parser, 1)->kind != TOKEN_OPEN_PAREN)
      break;
    parser_note_part(parser, first, parser->token);
    put_word(parser, name, TOKEN_NAME, "a name");
  }
  parse_type_parameters(parser, declaring);
}

// Type parameters are written first, but arguments are passed first.
static void put_parameters_first(Parser *parser) {
  Region *region = parser->region;
  Decls written = region->declarations;
  region->declarations = (Decls){0};
  static const DeclKind order[] = {DECL_PARAMETER, DECL_TYPE_PARAMETER};
  for (size_t i = 0; i < COUNT_OF(order); i++) {
    FOR_EACH (Decl *, each, &written) {
      Decl *declaration = *each;
      if (declaration->kind != order[i]) continue;
      declaration->index = region->declarations.count;
      declaration->duplicate = NULL;
      vec_push(parser->arena, &region->declarations, declaration);
    }
  }
  region->by_name = (Map){0};
  FOR_EACH (Decl *, each, &region->declarations) {
    if (!(*each)->name) continue;
    (*each)->duplicate = region_find(region, (*each)->name);
    map_put(parser->arena, &region->by_name, (*each)->name, (*each)->index + 1);
  }
}

Header parse_header(Parser *parser, bool declaring) {
  const Token *first = parser->token;
  Span span = first->span;
  Buffer name = {.arena = parser->arena};
  if (first->kind == TOKEN_PREFIX) {
    parser_next(parser);
    buffer_put(&name, "prefix");
    put_word(parser, &name, TOKEN_OPERATOR, "an operator");
    span = parser_since(parser, first);
    parse_type_parameters(parser, declaring);
  } else if (first->kind == TOKEN_OPERATOR) {
    put_word(parser, &name, TOKEN_OPERATOR, "an operator");
    parse_one_parameter(parser, &name, declaring);
  } else {
    parse_parts(parser, &name, declaring);
  }
  if (declaring && parser->region->type_parameter_count) put_parameters_first(parser);
  Header header = {names_of(&parser->run->names, buffer_text(&name)), span};
  arena_free(parser->arena, name.bytes.items);
  return header;
}

// Outside brackets, an arrow in a block can only end its parameters.
static bool has_parameters(const Parser *parser) {
  for (const Token *token = parser->token;; token++) {
    if (token->partner) {
      while (token->partner) token = parser->tokens + token->partner;
      continue;
    }
    if (token->kind == TOKEN_ARROW) return true;
    if (token->kind == TOKEN_END || token->kind == TOKEN_CLOSE_BRACE ||
        token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_METHOD ||
        token->kind == TOKEN_CLASS || token->kind == TOKEN_DEF)
      return false;
  }
}

// A pattern is evaluated when its block is, so it belongs to the scope around the block.
static Node *parse_pattern(Parser *parser) {
  Region *block = parser->region;
  parser->region = block->outer;
  Node *pattern = parse_operators(parser);
  parser->region = block;
  return pattern;
}

void parse_block_parameters(Parser *parser) {
  if (!has_parameters(parser)) return;
  Layout saved = parser_descend(parser, true);
  while (!parser_at(parser, TOKEN_ARROW) && !parser->failed) {
    TokenKind after = parser_ahead(parser, 1)->kind;
    bool is_named = (parser_at(parser, TOKEN_NAME) || parser_at(parser, TOKEN_UNDERSCORE)) &&
                    (after == TOKEN_COLON || after == TOKEN_COMMA || after == TOKEN_ARROW);
    Decl *parameter =
        is_named ? parse_parameter_name(parser, DECL_PARAMETER, true)
                 : parser_declare(parser, DECL_PARAMETER, 0, parser->token->span, "parameter");
    if (parameter && (!is_named || parser_takes(parser, TOKEN_COLON)))
      parameter->type = parse_pattern(parser);
    parser->region->parameter_count++;
    if (!parser_takes(parser, TOKEN_COMMA)) break;
  }
  parser_expect(parser, TOKEN_ARROW, "`,` or `->`");
  parser_ascend(parser, saved);
}

static bool apply_annotation(Parser *parser, const char *word, Decl *declaration, Decl *setter) {
  bool is_public = text_equal(word, "public");
  if (is_public || text_equal(word, "readable")) declaration->is_confidential = false;
  bool is_writable = text_equal(word, "writable") || text_equal(word, "writeable");
  if ((is_public || is_writable) && setter) setter->is_confidential = false;
  if (is_public || is_writable || text_equal(word, "readable")) return true;
  if (text_equal(word, "confidential")) return declaration->is_confidential = true;
  if (text_equal(word, "required") || text_equal(word, "abstract"))
    return declaration->is_required = true;
  if (text_equal(word, "override") || text_equal(word, "overrides"))
    return declaration->is_override = true;
  if (text_equal(word, "primitive") && parser->module->is_standard)
    return declaration->is_primitive = true;
  return text_equal(word, "annotation") || text_equal(word, "manifest");
}

bool parse_annotations(Parser *parser, Decl *declaration, Decl *setter) {
  if (!parser_takes(parser, TOKEN_IS)) return false;
  do {
    if (!parser_at(parser, TOKEN_NAME)) parser_expected(parser, "an annotation, such as `public`");
    uint32_t requests = parser->module->requests.count;
    uint32_t written = parser->module->written.count;
    parser->layout.in_annotation = true;
    Node *annotation = parse_type(parser);
    parser->layout.in_annotation = false;
    parser->module->requests.count = requests;
    if (parser->failed || annotation->kind != NODE_REQUEST) continue;
    if (apply_annotation(parser, parser_name(parser, annotation->request->name), declaration,
                         setter)) {
      parser->module->written.count = written;
      continue;
    }
    annotation->next = declaration->annotations;
    declaration->annotations = annotation;
  } while (parser_takes(parser, TOKEN_COMMA));
  return true;
}
