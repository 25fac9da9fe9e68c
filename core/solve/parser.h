// What parse.c and parse_paths.c share, and offer to those who read annotations.
#pragma once

#include "run/scanner.h"
#include "solve/spec.h"

// clang-format off
enum {
  // Reserved words
  T_TRUE = TOKEN_OWN, T_FALSE, T_NEW, T_QUERY, T_AS, T_IN, T_WHERE, T_ONLY, T_EVERY, T_INHABITED,
  T_MIN, T_FILTER, T_MATCH, T_IMPORT, T_ORDER, T_LEXICO, T_REVERSE_LEXICO, T_SCALA, T_EPS, T_EDGE,
  T_END,
  // Signs
  T_OPEN, T_CLOSE, T_OPEN_BRACE, T_CLOSE_BRACE, T_OPEN_SQUARE, T_CLOSE_SQUARE, T_COMMA, T_DOT,
  T_COLON, T_IF, T_EQUAL, T_DIFFERENT, T_ARROW, T_EDGE_FROM, T_EDGE_TO, T_BAR, T_AND, T_STAR,
  T_PLUS, T_MAYBE, T_NOT, T_LESS, T_AT, T_BACKTICK, T_WILDCARD, T_ONE_EQUALS, T_BLOCK_COMMENT,
};
// clang-format on

typedef struct {
  Scanner scanner;
  Spec *spec;
  Arena *arena;
  uint32_t groups_ahead; // See opens_group().
} Parser;

// Whether the token is a name with a capital, or one without.
bool sees_constructor(const Parser *parser);
bool sees_name(const Parser *parser);

Name parse_label_name(Parser *parser);

// The number that the graph has for a label, which gets one if it is new.
uint32_t label_number(Parser *parser, Name name, Span span);

PathRules *parse_path_expression(Parser *parser);
Order *parse_order(Parser *parser);
Formula *parse_conjunction(Parser *parser);
Branch *parse_pattern_and_guards(Parser *parser);

// Starts to read at a place in a comment, as far as the end of its line.
void parser_open_line(Parser *parser, Spec *spec, Span start);
