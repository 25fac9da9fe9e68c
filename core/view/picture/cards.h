// The Objects drawing: the same graph, with the scopes of one object gathered on one card.
//
//   an object       a card, with a band for each of its parts, in the order that they are searched
//   a declaration   a row of its scope's band; an auxiliary scope's are rows of the band before it
//   a call          a card of one band, and one more for each block that runs within it
//   a request       with a receiver, a card of its own, since it has no tie to the code around it
//   an edge         within a card, the order of the bands; between two cards, a link
//
// In a defined language an object is a class, say, and any other scope is drawn as a call is. What
// it inherits from is shared with others, and so is a card of its own. A node that only declares
// something is a row.
//
// A call that has returned is dropped unless a later step needs it, and another takes its place.
// That is what lets one layout last for a long stretch of a run.
//
// cards.c decides what is on the cards, and card_sizes.c how large they are and in which columns
// they stand. Graphviz does the rest.
#pragma once

#include "view/picture/window.h"

// In points. The page's style sheet and the figures set their text to suit.
enum {
  CARD_TITLE_HEIGHT = 24,
  BAND_TITLE_HEIGHT = 19,
  BAND_PADDING = 4,
  REFERENCE_HEIGHT = 26,
  ROW_HEIGHT = 20,
  CARD_GAP = 14,
  COLUMN_GAP = 46,
};

typedef struct {
  ScopeId scope; // For a request's card, 0 if the language gives it no scope.
  Step born, died;
  Step linked; // For a part, from when its object's searches come to it.
  VEC(ScopeId) auxiliaries;
  VEC(DeclarationId) rows;
  uint32_t folded_rows;
  VEC(const ShownReference *) references; // They share a row, and are drawn one at a time.
  bool has_title;
  uint32_t top, height; // From the top of the card.
  uint32_t lane;        // The height at which links meet it, and paths cross it.
} Band;

typedef enum { CARD_OF_OBJECT, CARD_OF_CODE, CARD_OF_REQUEST } CardKind;

typedef struct Card {
  CardKind kind;
  ScopeId scope; // The whole object, or the call; for a request, the receiver.
  VEC(Band *) bands;
  uint32_t folded_bands;
  Step born, died;
  struct Card *leads_to; // Where its first link goes.
  bool is_led_to;
  bool is_inherited; // A link that leads to it is one of inheritance.
  uint32_t width, height;
  uint32_t column; // From 0, at the right. A link leads to a lower one, unless it closes a cycle.
  struct Card *place;                 // The first of the cards that stand in turn where this does.
  uint32_t place_width, place_height; // Kept by that first one.
} Card;

typedef struct {
  EdgeId edge; // 0 for a request that has no scope.
  Card *tail, *head;
  Band *from, *to;
  const char *label;    // Of all the edges that it stands for: it skips calls where no path ends,
  VEC(ScopeId) skipped; // which are these.
  bool quiet;           // It is drawn only on a path.
} Link;

typedef struct {
  uint32_t width, height; // Every card in it is drawn so wide.
} Column;

typedef struct {
  VEC(Card *) cards;
  VEC(Link) links;
  VEC(Column) columns;
  uint32_t width, height; // As Graphviz will have them, more or less.
  uint32_t gap;           // Between columns, with room for the links' labels.
  Map last_within;        // By node, the last step that needs it or one that lies in it.
  bool abridged;          // A link that a step needs leads too far to be drawn.
} Cards;

// With only the rows that the window's steps need, and measured for that.
Cards *cards_of(const View *view, const Window *window);

// Adds the rows that the user has asked for, and others while there is room, and measures again.
void cards_unfold(const View *view, const Window *window, const Framing *framing, Cards *cards);

void cards_measure(const View *view, const Window *window, Cards *cards);

// Whether they can all be seen at once.
bool cards_fit(const Cards *cards, const Framing *framing);

// Whether any one lookup can be seen whole, by panning to it.
bool cards_can_be_followed(const Cards *cards, const Framing *framing);

// The width of the columns from the card of a reference in one scope to the card of another scope.
uint32_t cards_span(const Cards *cards, ScopeId from, ScopeId to);

// What is written on them.
const char *card_heading(const View *view, const Card *card);
const char *card_caption(const View *view, const Card *card); // Or NULL.
const char *band_heading(const View *view, const Band *band);
const char *row_label(const View *view, DeclarationId declaration);
