// What parse.c, which reads rules, shares with parse_signature.c.
#pragma once

#include "dynsem/semantics.h"
#include "nabl/patterns.h"

// clang-format off
enum {
  // Reserved words. Those up to D_NATIVE start a section, or a part of a signature.
  D_MODULE = SIGN_OWN, D_IMPORTS, D_SIGNATURE, D_RULES, D_SORTS, D_CONSTRUCTORS, D_ARROWS,
  D_COMPONENTS, D_NATIVE, D_WHERE, D_FRESH, D_BOOLEAN,
  // Signs
  D_OPEN_BRACE, D_CLOSE_BRACE, D_LESS, D_GREATER, D_SEMICOLON, D_DOT, D_COLON, D_STAR, D_SLASH,
  D_MINUS, D_TURNSTILE, D_STORES, D_ARROW, D_MAPS_TO, D_MATCHES, D_IS, D_EQUAL, D_DIFFERENT, D_LINE,
};
// clang-format on

typedef struct {
  TermReader reader;
  Semantics *semantics;
} DsParser;

// Nothing need end a declaration or a rule, so a bracket on a later line starts the next.
static inline bool sees_on_this_line(const Scanner *scanner, int kind) {
  return scanner_sees(scanner, kind) && !scanner->token.starts_line;
}

// Reads one part of a signature, such as `sorts …`, and tells whether there was one.
bool parse_signature_part(DsParser *parser);
