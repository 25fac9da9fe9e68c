// A recursive-descent parser, in these files:
//
//   parser.c        tokens, errors, layout, and lists of statements
//   expressions.c   requests and literals
//   operators.c     binary operators and their precedence
//   headers.c       method names with their parameters, and annotations
//   types.c         type expressions, type arguments and interfaces
//   declarations.c  what can stand in an object, and its desugaring
//   foreign.c       better words for an error that comes from another language's habit
//
// It stops at the first error: from then on every token reads as the end of the file, so each
// function winds up by itself and gives back a harmless node.
#pragma once

#include "lang/grace/syntax/token.h"
#include "lang/grace/syntax/tree.h"

// Fills in the module's literal, and its lists. Tells whether it parsed.
bool grace_parse(Run *run, Module *module);
void grace_parse_skimmed(Run *run, Region *method);

// For an error at `word`, which starts a line that may be indented by mistake.
void hint_continued_line(const Run *run, Diagnostic *error, Span word, Span statement);

// What decides whether a new line goes on with the present statement.
typedef struct {
  const Token *first; // Of the statement.
  uint32_t indent;    // Of the line on which the statement starts.
  uint32_t column;    // Where it starts on that line.
  bool follows_brace; // That is also the line of the brace that opens its block.
  bool in_brackets;   // Within ( ) or [ ], a line break means nothing.
  bool in_type;       // A brace here starts a method's body, and is not an argument.
  bool in_annotation; // Likewise, but anything else that delimits itself is an argument.
} Layout;

typedef struct {
  Run *run;
  Arena *arena;
  Module *module;
  const Token *tokens, *token, *end;
  Region *region;
  Layout layout;
  uint32_t depth;
  uint32_t effects; // Counts blocks and assignments, to tell whether an expression has any.
  bool failed;
  Diagnostic *error; // The first, with the statement and the token at which it came.
  const Token *error_statement, *error_token;
  Diagnostic ignored; // Takes the errors that follow from the first.
} Parser;

// A list of nodes being built.
typedef struct {
  Node *first, *last;
  uint32_t count;
} NodeList;

void nodes_append(NodeList *list, Node *node);

// parser.c
static inline bool parser_at(const Parser *parser, TokenKind kind) {
  return parser->token->kind == kind;
}
bool token_starts_operand(const Token *token);
const Token *parser_next(Parser *parser); // Gives the token that it passes.
const Token *parser_ahead(const Parser *parser, uint32_t count);
bool parser_continues(const Parser *parser);            // The next token is part of this statement.
bool parser_sees(const Parser *parser, TokenKind kind); // It is, and it is of this kind.
bool parser_takes(Parser *parser, TokenKind kind);      // If so, passes it.
bool parser_sees_word(const Parser *parser, const char *word);
const Token *parser_expect(Parser *parser, TokenKind kind, const char *what);
Diagnostic *parser_error(Parser *parser, Span span, const char *format, ...) PRINTF(3, 4);
Diagnostic *parser_expected(Parser *parser, const char *what);
const char *parser_text(const Parser *parser, Span span);
Span parser_since(const Parser *parser, const Token *first);
Node *parser_node(Parser *parser, NodeKind kind, Span span);

// These two go round anything that can nest. They keep to the limit, and save the layout.
Layout parser_descend(Parser *parser, bool in_brackets);
void parser_ascend(Parser *parser, Layout saved);

// Before adding to a list of `count` things that are later searched one by one: keeps it short.
void parser_check_room(Parser *parser, Span span, uint32_t count, const char *owner,
                       const char *things);

// Before each statement of a list: tells whether there is one. `brace` opened the list, or is NULL.
bool parser_starts_statement(Parser *parser, const Token *brace);
void parser_end_statement(Parser *parser);

Region *parser_open_region(Parser *parser, Region *region, RegionKind kind);
void parser_close_region(Parser *parser, const Token *first);
Decl *parser_declare(Parser *parser, DeclKind kind, Name name, Span span, const char *what);

// expressions.c
Node *parse_expression(Parser *parser);
Node *parse_operand(Parser *parser);
Node *parser_request(Parser *parser, Name name, Span span);
void parser_note_part(Parser *parser, const Token *first, const Token *part);
Node *parser_new_request(Parser *parser, Name name, Span span); // One that will be run.
Name parser_name_with(Parser *parser, const char *before, Name name, const char *after);

static inline const char *parser_name(const Parser *parser, Name name) {
  return names_text(&parser->run->names, name);
}

// An expression being extended to the right.
typedef struct {
  Node *node, *last_request;
  Span span;
} Chain;

Chain chain_from(Node *node, Span span);
void chain_extend(Parser *parser, Chain *chain, Node *request, Span whole);

// operators.c
Node *parse_operators(Parser *parser);

// headers.c
typedef struct {
  Name name;
  Span span;
} Header;

// Declares the parameters in the present region if `declaring`, and else only reads past them.
Header parse_header(Parser *parser, bool declaring);
uint32_t parse_type_parameters(Parser *parser, bool declaring);
void parse_block_parameters(Parser *parser);

// Applies them to the declaration, and to its setter if it has one. Tells whether there were any.
bool parse_annotations(Parser *parser, Decl *declaration, Decl *setter);

// types.c
Node *parse_type(Parser *parser);
void skip_type(Parser *parser);            // One that means nothing when the program runs.
Node *parse_declared_type(Parser *parser); // From the `=` of a type declaration on.
Node *parse_interface(Parser *parser, const Token *first);
void parse_where(Parser *parser);
bool parser_opens_types(Parser *parser, bool needs_touch);
void parser_close_types(Parser *parser);
Node *parse_type_arguments(Parser *parser);
Node *parse_operator_type_arguments(Parser *parser);

// declarations.c
Node *parse_code(Parser *parser, const Token *brace); // The statements of a method or block.
Node *parse_object(Parser *parser, const Token *first, Decl *factory);
