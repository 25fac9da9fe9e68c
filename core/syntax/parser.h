// A general parser: generalised LR (Tomita 1985), without a scanner.
//
// Where the automaton of table.h allows several moves it makes them all, on stacks that share what
// they can. The tops of those that have come to one place in the text are a *frontier*. On a
// grammar like most, a frontier has one stack, and this is an LR parser.
//
// The same algorithm works at both levels of a grammar. To find out whether a token is at some
// place, and where it may end, the parser calls itself for that lexical symbol; likewise for
// layout, and to see whether a reject production fits. Only the outermost of these *passes* makes
// trees, and tokens.h saves most of the others.
#pragma once

#include "syntax/forest.h"
#include "syntax/table.h"
#include "syntax/tokens.h"

enum { DEEPEST_PASS = 8 };

typedef struct {
  Table table;
  Recognisers recognisers;
  Forest forest;
  struct Pass *passes[DEEPEST_PASS];
  uint32_t depth;
  uint32_t furthest;    // How far any pass has come.
  uint32_t stopped_at;  // The last frontier of the outermost.
  uint32_t open_layout; // The latest place at which layout began and could not end, plus one.
  uint64_t work;
  bool gave_up;
  bool is_paused;         // The next parse goes on with the outermost pass as it stands.
  bool reserves_keywords; // No token of a lexical sort may be spelt as one.
} Parser;

typedef VEC(StateId) States;

// All that it makes is in the arena.
void parser_init(Parser *parser, const Grammar *grammar, Arena *arena, const Source *source);

// Goes on to another text, whose forest is to be in another arena. The automaton is kept.
void parser_turn_to(Parser *parser, Arena *arena, const Source *source);

// The forest of the text up to `end`; or 0 if there is none, or the parser gave up.
TreeId parser_parse(Parser *parser, uint32_t end);

// For many texts that start alike: the parser, and its forest's arena, once it has read all that it
// can without looking at the place where they part.
typedef struct {
  Parser parser;
  ArenaCopy arena;
} Bookmark;

// The parser's text is one of them. Its arena may not be released while the bookmark is in use.
Bookmark parser_bookmark(Parser *parser, uint32_t parting, Arena *keeper);

// Frees all that was made since. The forest's `source` is then to be set, for the next parse.
void parser_return_to(Parser *parser, const Bookmark *bookmark);

// After a parse: the states of the last frontier, as if any token might come next.
States parser_last_states(Parser *parser);

// The places at which a lexical symbol that starts here may end, in ascending order. They last
// until the parser is next used. `reach`, if given, gets how far the symbol could be followed.
const Offsets *parser_ends(Parser *parser, const Symbol *symbol, uint32_t from, uint32_t *reach);

// How much work a text may take, once so much of it has been read.
uint64_t parser_most_work(uint32_t bytes);
