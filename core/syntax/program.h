// What a grammar does for a program.
#pragma once

#include "syntax/parser.h"
#include "term/term.h"

// program.c. The term of the program in a file, each part of it with its origin; or 0, after an
// error. The parser may go from one file to the next.
TermId program_read(Parser *parser, Terms *terms, FileId file);

// The same, for a tree that has been found already.
TermId program_of_tree(Forest *forest, Terms *terms, FileId file, TreeId root);

// A piece of what completion may put into a program.
typedef enum {
  PIECE_TEXT,
  PIECE_HOLE,
  PIECE_NAME, // A hole for a name that is to be looked up.
  PIECE_LIST, // A hole for a list, which is to be given some number of holes.
} PhrasePieceKind;

typedef struct {
  PhrasePieceKind kind;
  const char *text;      // For a hole, its sort.
  const Symbol *symbol;  // For a hole: what it is, or a list's elements are.
  const char *separator; // Of a list,
  bool needs_element;    // which may have to have one.
  uint32_t from, to;     // Where it is in a patched text,
  TermId variable;       // and a hole in that text's term.
} PhrasePiece;
typedef VEC(PhrasePiece) PhrasePieces;

// Pieces that have been put into file 1, and end at `to`. Origins are given as if they ended at
// `room`, so that the terms for different patches agree on where all else is.
typedef struct {
  PhrasePieces *pieces;
  uint32_t to, room;
} Patch;

// The term of a patched text's tree, with a variable for each hole; or 0.
TermId program_patched(Parser *parser, Terms *terms, TreeId root, const Patch *patch);

// The one tree of a text, or 0. The parser is then as it was left.
TreeId program_tree(Parser *parser, Ambiguity *ambiguity);

// expected.c. Why a text has no tree.
void program_diagnose(Parser *parser, FileId file, Diagnostic *error);

// Whether an item has read only what could just as well be all, as in `Exp . "+" Exp`.
bool item_is_optional(const Grammar *grammar, uint32_t item);

// format.c. The text of a program that has a tree, as the templates lay it out and with its
// comments; or NULL, after filling in the error.
const char *program_format(const Grammar *grammar, Arena *arena, FileId file, Diagnostic *error);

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
