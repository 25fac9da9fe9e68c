// Terms and patterns, as NaBL, TS and DynSem all write them:
//
//     x    _    Let(x, _, e1, e2)    "text"    (a, b)    []    [a, b]    [first | rest]    e@Add(a,
//     b)
//
// A variable goes by its name, and a wildcard has none. `e@P` is the variable `e` with the one
// argument `P`. A list is made of TERM_CONS and TERM_NIL.
#pragma once

#include "run/scanner.h"
#include "solve/spec.h"

// A notation's own kinds of token start at SIGN_OWN, and its spellings with PATTERN_SPELLINGS.
enum {
  SIGN_OPEN = TOKEN_OWN,
  SIGN_CLOSE,
  SIGN_OPEN_SQUARE,
  SIGN_CLOSE_SQUARE,
  SIGN_COMMA,
  SIGN_BAR,
  SIGN_AT,
  SIGN_WILDCARD,
  SIGN_OWN,
};

// clang-format off
#define PATTERN_SPELLINGS                                                                          \
  {"(", SIGN_OPEN}, {")", SIGN_CLOSE}, {"[", SIGN_OPEN_SQUARE}, {"]", SIGN_CLOSE_SQUARE},          \
  {",", SIGN_COMMA}, {"|", SIGN_BAR}, {"@", SIGN_AT}, {"_", SIGN_WILDCARD}
// clang-format on

typedef struct TermReader {
  Scanner scanner;
  Arena *arena;
  // Optional, for a notation with more kinds of term. The first reads one of those, or gives NULL
  // if none starts here. The second reads what may follow a term, or gives that back.
  Template *(*own_term)(struct TermReader *reader);
  Template *(*own_suffix)(struct TermReader *reader, Template *term);
} TermReader;

// After an error it gives a wildcard. Each element of a list counts as a level of nesting.
Template *pattern_read(TermReader *reader);

// One without arguments, at the present token.
Template *pattern_new(TermReader *reader, TermKind kind, Name name);

// Takes the name of a module, such as `include/PCF` or `runtime/types/-`, which starts at the
// present token.
Span pattern_read_module_name(TermReader *reader);

// What `e@P` matches: `P`. Any other pattern is itself.
static inline const Template *pattern_core(const Template *pattern) {
  while (pattern->kind == TERM_VARIABLE && pattern->arguments.count)
    pattern = pattern->arguments.items[0];
  return pattern;
}
