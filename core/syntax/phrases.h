// The grammar's half of completion (van Antwerpen 2024, section 6.5): what may be written at a
// place, and for each such phrase the term of the whole program with it there.
//
//   phrases.c   the phrases, from the productions that the text before the place leaves open
//   drafts.c    texts that parse, made of an unfinished one and a phrase
#pragma once

#include "syntax/program.h"

typedef struct {
  const char *what; // NULL for a name, alone or with its lists.
  PhrasePieces pieces;
  uint32_t offered; // The pieces after so many only finish what is open.
  TermId term;      // 0 if no text with it was found to parse.
} Phrase;
typedef VEC(Phrase) Phrases;

// The most that a phrase and what closes it may take up, in bytes.
enum { PHRASE_ROOM = 2000 };

// File 1, with a gap for a phrase.
typedef struct {
  Parser parser;
  Bookmark *bookmark; // Near the gap, once the text before that is settled.
  Terms *terms;
  Arena *arena, *spare;
  char *before;
  const char *after;
  uint32_t at;         // The length of `before`.
  PhrasePieces usual;  // The first closing that was found.
  uint64_t bytes_read; // By all parses so far.
  uint32_t lines_left_out;
  bool is_cut; // What came after the gap does not parse, and is left out.
} Draft;

// The gap is in place of the word that starts at `at`, if there is one.
void draft_init(Draft *draft, const Grammar *grammar, Terms *terms, Arena *arena, Arena *spare,
                uint32_t at);

// The items that can go on after the text before the gap and these pieces; the outermost first.
Items draft_items(Draft *draft, PhrasePieces *pieces);

// Adds what is left of an item's production. A part that may be empty gets a hole only if
// `has_optional`, and then only if it is more often written than not.
void draft_add_rest(const Draft *draft, PhrasePieces *pieces, uint32_t item, bool has_optional);

// Whether an item is of a production that has begun, and needs more.
bool item_is_unfinished(const Grammar *grammar, uint32_t item);

// Gives a phrase its term, after closing what must be closed. Tells whether it could.
bool draft_fill(Draft *draft, Phrase *phrase);

bool draft_parses_with(Draft *draft, const char *word);
bool draft_is_spent(const Draft *draft); // It has done all the parsing that is worth waiting for.

// The names come first. Of the rest there are only those that start with what has been typed.
Phrases draft_phrases(Draft *draft, const char *typed);
