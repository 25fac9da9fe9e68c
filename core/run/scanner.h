// Tokens for a language of names, whole numbers, strings, keywords and signs, and the few helpers
// that a recursive-descent parser for one needs.
//
// A parser looks at `token` and takes it with scanner_next(). The first error ends the text: from
// then on every token is TOKEN_END and every report is dropped, so a parser never checks for
// failure, and only has to stop at the end.
#pragma once

#include "run/run.h"

// A language's kinds start at TOKEN_OWN.
enum { TOKEN_END, TOKEN_NAME, TOKEN_NUMBER, TOKEN_STRING, TOKEN_OWN };

// A keyword or a sign. Several can have one kind, and messages use the first of those.
typedef struct {
  const char *text;
  int kind;
} Spelling;

typedef struct {
  const char *language; // Its name, for messages.
  const Spelling *spellings;
  uint8_t count;
  const Syntax *syntax; // Comments, strings and the characters of names; by default the run's.
  bool ascii_names;     // A name starts with an ASCII letter, and has no other letters.
  bool one_line;        // The text ends where the line does.
} Lexicon;

typedef struct {
  int kind;
  Span span;
  Name name; // Of a name or a keyword; or the text of a string.
  int64_t number;
  uint32_t indent; // Of the line that it is on, in columns. A tab goes to a multiple of eight.
  bool starts_line;
} Token;

typedef struct {
  uint8_t from, to;
} SpellingRange;

typedef struct {
  Run *run;
  const Lexicon *lexicon;
  const Syntax *syntax;
  FileId file;
  const Source *source;
  Token token, previous;
  uint32_t at, depth;
  bool failed, peeking;
  SpellingRange starting_with[128]; // By the low bits of a byte, where such spellings are.
  Diagnostic *dropped;              // Takes the errors that come after the first.
} Scanner;

void scanner_init(Scanner *scanner, Run *run, Span start, const Lexicon *lexicon);

void scanner_next(Scanner *scanner);
int scanner_peek(const Scanner *scanner); // The kind of the token after the present one.
bool scanner_accept(Scanner *scanner, int kind);

static inline bool scanner_sees(const Scanner *scanner, int kind) {
  return scanner->token.kind == kind;
}

// From the start of `first` to the end of the last token taken.
Span scanner_since(const Scanner *scanner, Span first);

// A syntax error. It can always be given a hint, even if it is dropped.
Diagnostic *scanner_fail(Scanner *scanner, Span span, const char *format, ...) PRINTF(3, 4);

// The error that the present token is not `what`.
Diagnostic *scanner_expected(Scanner *scanner, const char *what, const char *hint);

// Each of these takes a token, or fails.
void scanner_expect(Scanner *scanner, int kind, const char *hint);
void scanner_close(Scanner *scanner, int kind, Span opening);
Name scanner_expect_name(Scanner *scanner, const char *hint);

// A parser brackets each of its recursions with these, which hold it to the nesting limit.
void scanner_descend(Scanner *scanner);
void scanner_ascend(Scanner *scanner);

// As scanner_descend(), at the start of any expression or type: the outermost one is not a level.
void scanner_enter_phrase(Scanner *scanner);

// The text of a span, to quote in a sentence: at most `characters` long, and only as far as its
// first comment.
const char *scanner_excerpt(const Run *run, Arena *arena, Span span, uint32_t characters);

// The keyword of which this name may be a misspelling, or NULL.
const char *scanner_keyword_like(const Scanner *scanner, Name name);
