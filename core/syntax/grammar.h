// A grammar in SDF3, in the normal form that the parser uses: lists, options and the like are
// symbols with productions of their own. docs/sdf3.md describes the notation.
//
// A grammar has two levels. A *lexical* symbol stands for characters with nothing between them, and
// makes no tree. A *context-free* one is made of other such symbols and of *tokens*, which are
// lexical symbols that layout may follow. A sort's name means one symbol at each level.
//
//   sdf3/          the text of the modules, as this
//   analysis.c     what each symbol can start with, and what is wrong with a grammar as a whole
//   priorities.c   priorities and associativity, as bans on certain children
//   tokens.h       lexical symbols, as finite automata
//   parser.h       a text, as a forest of trees
//   program.h      what the rest of the core asks for: a term, a formatted text
//   phrases.h      what may be written at a place
#pragma once

#include "run/run.h"
#include "syntax/classes.h"

typedef struct Symbol Symbol;
typedef struct Production Production;
typedef VEC(Symbol *) Symbols;
typedef VEC(Production *) Productions;

typedef enum {
  SYMBOL_CLASS,
  SYMBOL_LITERAL,
  SYMBOL_SORT,
  SYMBOL_OPTION,
  SYMBOL_STAR,
  SYMBOL_PLUS,
  SYMBOL_GROUP, // A sequence, or alternatives; and the few symbols that no grammar can name.
} SymbolKind;

// Characters that may not follow a symbol: one of each class, in turn.
typedef VEC(CharClass) Restriction;

enum { BYTES = 256, MOST_PARTS = 200 };

struct Symbol {
  SymbolKind kind;
  uint32_t number;
  const char *text; // As a grammar would write it.
  bool is_lexical;
  CharClass class;
  const char *word; // Of a literal, which is never empty.
  uint32_t length;
  bool ignores_case;           // A literal matches in any case; a sort's text is made small.
  Symbol *element, *separator; // Of a list or an option.
  Productions productions;
  Symbol *rejected; // Has its reject productions, if there are any.
  VEC(Restriction) restrictions;
  bool is_declared;

  // From analysis.c.
  Productions users; // Those that have it among their parts.
  bool is_reachable, is_nullable;
  const Production *simplest; // One that makes a text without recursion; NULL if none can.
  uint32_t first_bytes[BYTES / 32 + 1]; // For a lexical symbol.
};

// White space in a template: so many line ends, and then so many columns.
typedef struct {
  uint16_t lines, columns;
} Gap;

// A symbol on the right of a production, with how the template lays it out.
typedef struct {
  Symbol *symbol;
  Span span;
  Gap before;
  Gap before_separator, after_separator; // Between the elements of a list.

  // From priorities.c: by `rank`, the productions that may not be at the top of this child, or
  // anywhere along its left or right edge.
  Bits banned_child, banned_edge[2];
} Part;

typedef enum { LEFT, RIGHT } Side;

typedef enum { ASSOCIATES_ANY, ASSOCIATES_LEFT, ASSOCIATES_RIGHT, ASSOCIATES_NOT } Associativity;

// What term a production makes of its children.
typedef enum {
  MAKES_CONSTRUCTOR, // Without a constructor: its one child, or else a tuple of them.
  MAKES_STRING,      // Its text. This is how a lexical sort is used as a context-free one.
  MAKES_LIST,
} Making;

struct Production {
  uint32_t number, first_item; // Its item n, for n from 0, has read n of its parts.
  Symbol *symbol;
  VEC(Part) parts;
  Name constructor;
  Making making;
  Span span;
  Associativity associativity;
  int8_t preference; // 1 for `prefer`, -1 for `avoid`.
  int8_t greed;      // 1 for `longest-match`, -1 for `shortest-match`.
  uint8_t breaks;    // The line breaks that must follow: 1 for `line-end`, 2 for `blank-line`.
  bool is_reject, is_bracket;
  bool is_hanging; // Its template is indented from its line, and not from its own column.

  uint32_t rank;      // From 1, among those that have a priority or an associativity.
  bool is_watched[2]; // Some part bans it along that edge.
};

// `above > below`, or that the two associate.
typedef struct {
  Production *above, *below;
  Associativity associativity;
  bool is_transitive;
  uint32_t only_at; // Plus one, for a priority that is about one part of `above`.
} Priority;

// `//@ lacks`: a word of the real language that the grammar leaves out, and what to say of it.
typedef struct {
  const char *word, *text;
} Lack;

typedef struct {
  Run *run;
  Symbols symbols;
  Map by_text;
  Productions productions;
  Productions items; // By item, its production.
  VEC(Priority) priorities;
  VEC(Lack) lacks;
  Map keywords;    // By the hash of its text, the number of such a literal plus one.
  uint32_t ranks;  // One more than the highest.
  Symbol *start;   // It has a production for each start symbol.
  Symbol *layout;  // All that may come between two tokens,
  Symbol *comment; // which is any number of these: the sort LAYOUT.
  FileId main;     // The module that no other imports.
} Grammar;

typedef VEC(FileId) Files;

// Reads the modules in these files, and checks them. What is wrong is in the run's diagnostics.
Grammar *grammar_read(Run *run, const Files *files);

// lacks.c. Reads a module's `//@ lacks`; and gives the one for the word at this place, or NULL.
void grammar_read_lacks(Grammar *grammar, FileId file);
const Lack *grammar_lack_at(const Grammar *grammar, const Source *source, uint32_t at);

// The last two stages of grammar_read().
void grammar_analyse(Grammar *grammar);
void grammar_rank(Grammar *grammar);

// grammar.c. Each of these gives the same symbol when it is asked for the same thing again.
Symbol *symbol_class(Grammar *grammar, CharClass class);
Symbol *symbol_literal(Grammar *grammar, const char *word, bool ignores_case);
Symbol *symbol_sort(Grammar *grammar, const char *name, bool is_lexical);
Symbol *symbol_option(Grammar *grammar, Part element, bool is_lexical);
Symbol *symbol_list(Grammar *grammar, SymbolKind kind, Part element, Symbol *separator,
                    bool is_lexical);
Symbol *symbol_group(Grammar *grammar, const Part *parts, uint32_t count, bool are_alternatives);

// A symbol that no text names.
Symbol *symbol_hidden(Grammar *grammar, const char *text, bool is_lexical);

// Makes a production one of its symbol's. If that has its like already, it gives that one.
Production *grammar_add(Grammar *grammar, Production *production);
Production *grammar_find(const Grammar *grammar, const Production *like);
Production *grammar_derive(Grammar *grammar, Symbol *symbol, const Part *parts, uint32_t count);

// Whether a context-free production has this word as a literal.
bool grammar_has_keyword(const Grammar *grammar, const char *text, uint32_t length);

// `Sort.Constructor`, or else the whole of it.
const char *production_name(const Grammar *grammar, Arena *arena, const Production *production);

// Whether a part is read whole by the level that its production is at.
static inline bool is_terminal(const Production *production, const Symbol *part) {
  return production->symbol->is_lexical ? part->kind <= SYMBOL_LITERAL : part->is_lexical;
}

// As a sentence has it: `in` in backticks, or "an Exp". A list or an option goes by its element.
const char *symbol_words(Arena *arena, const Symbol *symbol);

static inline const Symbol *symbol_core(const Symbol *symbol) {
  while (symbol->kind != SYMBOL_SORT && symbol->element) symbol = symbol->element;
  return symbol;
}

static inline const Part *part_at_end(const Production *production, Side side) {
  return &production->parts.items[side == LEFT ? 0 : production->parts.count - 1];
}

static inline bool is_keyword(const Symbol *symbol) {
  if (symbol->kind != SYMBOL_LITERAL) return false;
  uint8_t last = (uint8_t)symbol->word[symbol->length - 1];
  return (last >= '0' && last <= '9') || ((last | ' ') >= 'a' && (last | ' ') <= 'z');
}
