// What a grammar does for a program.
#pragma once

#include "syntax/parser.h"
#include "term/term.h"

// program.c. The term of the program in a file, each part of it with its origin; or 0, after an
// error. The parser may go from one file to the next.
TermId program_read(Parser *parser, Terms *terms, FileId file);

// The one tree of a text, or 0. The parser is then as it was left.
TreeId program_tree(Parser *parser, Ambiguity *ambiguity);

// expected.c. Why a text has no tree.
void program_diagnose(Parser *parser, FileId file, Diagnostic *error);

// Whether an item has read only what could just as well be all, as in `Exp . "+" Exp`.
bool item_is_optional(const Grammar *grammar, uint32_t item);

// format.c. The text of a program that has a tree, as the templates lay it out and with its
// comments; or NULL, after filling in the error.
const char *program_format(const Grammar *grammar, Arena *arena, FileId file, Diagnostic *error);

// phrases.c. Something that the grammar allows at a place: literal text, with holes for the rest.
typedef struct {
  const char *text; // For a hole, its sort.
  bool is_hole;
} PhrasePiece;

typedef struct {
  const char *label, *what;
  VEC(PhrasePiece) pieces;
} Phrase;
typedef VEC(Phrase) Phrases;

// The place is at the start of the word that is being typed, and only the text before it counts.
Phrases program_phrases(const Grammar *grammar, Arena *arena, const Source *source, uint32_t at);

// A text that parses, and is the same up to the place, where it has a name; or NULL. It is the text
// itself, if that will do; or has a name put in; or else breaks off after the name, and closes all
// that is open.
const char *program_with_name(const Grammar *grammar, Arena *arena, Arena *spare,
                              const Source *source, uint32_t at);

// colouring.c. The keywords, comments and strings that a grammar has.
Syntax grammar_syntax(const Grammar *grammar);

#define SDF3_SYNTAX                                                                                \
  {                                                                                                \
    .keywords = "module imports sorts lexical context-free syntax start-symbols templates "        \
                "template options restrictions priorities keyword tokenize",                       \
    .atoms = "left right assoc non-assoc bracket reject prefer avoid longest-match "               \
             "shortest-match case-insensitive LAYOUT",                                             \
    .line_comments = "// %%", .name_characters = "_-", .block_comment = {"/*", "*/"},              \
    .strings = {{.open = "\"", .close = "\"", .escapes = true}},                                   \
  }
