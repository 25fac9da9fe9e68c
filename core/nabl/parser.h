// What NaBL and TS have in common: their tokens, the head of a module, and conditions.
//
// No word is reserved in either, so a keyword is a name that is looked for where it may stand.
#pragma once

#include "nabl/patterns.h"
#include "nabl/statics.h"

enum {
  SIGN_COLON = SIGN_OWN,
  SIGN_IF,
  SIGN_PLUS,
  SIGN_STAR,
  SIGN_EQUAL,
  SIGN_DIFFERENT,
  SIGN_MATCH,
  SIGN_ARROW,
  SIGN_MESSAGE,
  SIGN_OPEN_BRACE,
  SIGN_CLOSE_BRACE,
  SIGN_RELATION,
  SIGN_ONE_EQUALS,
};

typedef struct {
  TermReader terms; // It comes first, so that its hooks can find the rest.
  Statics *statics;
  const char *headings; // The words that start a section, parted by spaces.
} RuleParser;

// Starts on a file, and reads `module` and its name.
void notation_open(RuleParser *parser, Statics *statics, FileId file, const char *headings);

// Whether the token is one of these words, which are parted by spaces.
bool notation_see(const RuleParser *parser, const char *words);
bool notation_accept(RuleParser *parser, const char *words);
void notation_expect(RuleParser *parser, const char *word, const char *hint);

// Whether the section goes on: neither a heading nor the end is here.
bool notation_go_on(const RuleParser *parser);

// `what` ends in "is" or "are".
void notation_refuse(RuleParser *parser, const char *what, const char *hint);

// Brackets a recursion, with scanner_ascend().
void notation_descend(RuleParser *parser);

void notation_skip_imports(RuleParser *parser);
Templates notation_read_patterns(RuleParser *parser); // `A(x) + B(x)`
void notation_read_where(RuleParser *parser, Conditions *all);
