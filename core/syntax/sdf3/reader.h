// Reading the text of one SDF3 module. What a character means depends on where it stands (`[` opens
// a class, or a template), so there are no tokens: the reader looks at the text itself.
//
// As with run/scanner.h, the first error ends the text, so no function checks for failure.
//
//   reader.c        layout, words and errors
//   symbols.c       sorts, literals, classes, lists and the rest
//   templates.c     `<…>` and `[…]`
//   productions.c   a production and its attributes
//   sections.c      a module, section by section
//   modules.c       puts the modules together
#pragma once

#include "syntax/grammar.h"

typedef VEC(Part) Parts;

// A production as a priority names it: in full, or by its sort and constructor alone.
typedef struct {
  Production *like;
  bool is_whole;
} Mention;

// A link in a chain of priorities: one production, or several in braces.
typedef struct {
  VEC(Mention) members;
  Associativity associativity;
  bool is_above_next, is_transitive;
  uint32_t only_at; // As in a Priority.
} Tier;

typedef struct {
  Symbol *symbol; // NULL for each of the module's keywords.
  Restriction restriction;
} Restricted;

typedef struct {
  const char *name;
  Span span;
} ModuleName;

// What a module says. None of it is part of the grammar unless the main module imports it.
typedef struct {
  FileId file;
  ModuleName name;
  VEC(ModuleName) imports;
  Productions productions;
  Parts starts;
  VEC(Tier) tiers;
  VEC(Restricted) restrictions;
  Parts not_keywords;   // The sorts that reject the module's keywords.
  const char *tokenize; // The characters that are tokens by themselves in its templates.
} Sdf3Module;

typedef struct {
  Grammar *grammar;
  Run *run;
  Arena *arena;
  Sdf3Module *module;
  const char *text;
  uint32_t length;
  uint32_t at;  // After any layout,
  uint32_t end; // which came after this.
  uint32_t depth;
  bool is_lexical;   // The level of the section.
  bool ignores_case; // In the present production.
  bool failed;
  Diagnostic *dropped; // Takes the errors that come after the first.
} Reader;

// reader.c
void reader_move(Reader *reader, uint32_t to); // And over any layout there.
bool reader_sees(const Reader *reader, const char *sign);
bool reader_accept(Reader *reader, const char *sign);
void reader_expect(Reader *reader, const char *sign, const char *hint);

// The length of the name that starts here, or 0. A word is a name that is just this one.
uint32_t reader_name_length(const Reader *reader);
const char *reader_name(Reader *reader, const char *what, const char *hint);
bool reader_accept_word(Reader *reader, const char *word);

Span reader_since(const Reader *reader, uint32_t start);
Diagnostic *reader_fail(Reader *reader, Span span, const char *format, ...) PRINTF(3, 4);
void reader_expected(Reader *reader, const char *what, const char *hint);
void reader_refuse(Reader *reader, Span span, const char *what, const char *hint); // Unsupported.

static inline char reader_peek(const Reader *reader) {
  return reader->text[reader->at];
}

// symbols.c
bool sees_symbol(const Reader *reader);
Part read_symbol(Reader *reader);
const char *read_quoted(Reader *reader);
CharClass read_class(Reader *reader);
uint32_t past_brackets(const Reader *reader, uint32_t at); // Or quotes; or else past one byte.

// Of a list: the separator without the white space round it, which is how it is laid out.
Symbol *separator_of(Reader *reader, const char *text, Part *list);

// templates.c
void read_template(Reader *reader, Parts *parts);
Gap gap_of(const char *text, uint32_t length);

// productions.c
Production *read_production(Reader *reader);
bool read_associativity(Reader *reader, Associativity *associativity);

// sections.c
Sdf3Module *read_module(Grammar *grammar, FileId file);
