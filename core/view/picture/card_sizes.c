// How large the cards are, which of them take turns at one place, and how many rows there is room
// for. Text is monospaced, so sizes follow from counting, whichever fonts Graphviz can find.
#include <stdlib.h>

#include "base/unicode.h"
#include "view/picture/cards.h"
#include "view/picture/diagram.h"
#include "view/picture/route.h"

enum {
  LEFT_MARGIN = 24, // Paths run up and down in it.
  RIGHT_MARGIN = 8,
  TAG_WIDTH = 58, // Of "chosen". A longer word hangs over the card's edge.
  TAG_OVERHANG = 30,
  FOLD_COLUMNS = 9, // Of "12 more", and a gap.
  LEAST_WIDTH = 120,
  ROWS_PER_BAND = 14,
  FEW_ROWS = 4,
  ROWS_PER_OPENING = 40,
  ANY_WIDTH = 2400,
  ANY_HEIGHT = 1400,
  // A lookup involves one card of each column, so its span is well under the columns' height.
  FOLLOWED_PERCENT = 170,
};

static uint32_t larger(uint32_t a, uint32_t b) {
  return a > b ? a : b;
}

static uint32_t text_width(uint32_t columns) {
  return LEFT_MARGIN + columns_width(columns) + RIGHT_MARGIN;
}

static uint32_t band_width(const View *view, const Window *window, const Band *band) {
  uint32_t width = text_width(utf8_columns(band_heading(view, band)) + FOLD_COLUMNS);
  FOR_EACH (const ShownReference *, each, &band->references) {
    const char *name = site_name(view->graph, graph_site(view->graph, (*each)->site));
    width = larger(width,
                   text_width(utf8_columns(text_shorten(view->arena, name, NAME_CHARACTERS)) + 3));
  }
  FOR_EACH (DeclarationId, id, &band->rows) {
    bool is_tagged = map_get(&window->needs_declaration, *id) == DECLARATION_IS_CANDIDATE;
    const char *label = row_label(view, *id);
    uint32_t columns = utf8_columns(label) + widest_value(view, window, *id);
    if (!*label && columns) columns -= utf8_columns(" = ");
    width = larger(width, text_width(columns) + (is_tagged ? TAG_WIDTH : 0));
  }
  return width;
}

// A band goes below all the earlier ones that are there while it is, so blocks that run one after
// another have the same top.
static void stack_bands(Card *card) {
  card->height = CARD_TITLE_HEIGHT;
  for (uint32_t i = 0; i < card->bands.count; i++) {
    Band *band = card->bands.items[i];
    band->has_title = i > 0 || (card->kind == CARD_OF_OBJECT && card->bands.count > 1);
    band->top = CARD_TITLE_HEIGHT;
    for (uint32_t j = 0; j < i; j++) {
      const Band *above = card->bands.items[j];
      if (above->died > band->born && band->died > above->born)
        band->top = larger(band->top, above->top + above->height);
    }
    band->lane = band->top + (band->has_title ? BAND_TITLE_HEIGHT : 0);
    uint32_t bottom = band->lane + band->rows.count * ROW_HEIGHT + BAND_PADDING;
    if (band->references.count) {
      band->lane += REFERENCE_HEIGHT / 2;
      bottom += REFERENCE_HEIGHT;
    }
    if (band->folded_rows && !band->has_title) bottom += ROW_HEIGHT;
    band->height = bottom - band->top;
    card->height = larger(card->height, bottom);
  }
}

static void measure_card(const View *view, const Window *window, Card *card) {
  const char *caption = card_caption(view, card);
  uint32_t columns =
      utf8_columns(card_heading(view, card)) + (caption ? utf8_columns(caption) + 2 : 0);
  stack_bands(card);
  card->width = larger(LEAST_WIDTH, columns_width(columns) + 2 * RIGHT_MARGIN + 4);
  FOR_EACH (Band *, band, &card->bands) {
    card->width = larger(card->width, band_width(view, window, *band));
  }
}

// A card's column is the length of the longest chain of links from it. Edges that replace one
// another over time can close a cycle, so a card counts as column 0 to the links that lead back.
static void find_column(const Cards *cards, Card *card) {
  if (card->place) return;
  card->place = card;
  card->column = 0;
  uint32_t column = 0;
  FOR_EACH (Link, link, &cards->links) {
    if (link->tail != card || link->head == card) continue;
    find_column(cards, link->head);
    column = larger(column, link->head->column + 1);
  }
  card->column = column;
}

// A card that others lead to stands next to the nearest of them, rather than as far right as it
// can.
static void draw_near(const Cards *cards, Card *card) {
  uint32_t nearest = UINT32_MAX;
  FOR_EACH (Link, link, &cards->links) {
    if (link->head == card && link->tail->column > card->column && link->tail->column < nearest)
      nearest = link->tail->column;
  }
  if (nearest != UINT32_MAX) card->column = nearest - 1;
}

static bool can_share(const Card *card) {
  return card->kind != CARD_OF_OBJECT && !card->is_led_to;
}

// A request enters an object at its top, and a call at the band of its method. From a place that is
// level with the calls' bands, a request's path would climb to the top only to come down again.
static bool enter_apart(const Card *a, const Card *b) {
  return (a->kind == CARD_OF_REQUEST) != (b->kind == CARD_OF_REQUEST) && a->leads_to &&
         a->leads_to->bands.count > 1;
}

static bool is_free_for(const Cards *cards, const Card *place, const Card *card) {
  if (!can_share(place) || place->leads_to != card->leads_to || place->column != card->column ||
      enter_apart(place, card))
    return false;
  for (Card *const *other = cards->cards.items; *other != card; other++)
    if ((*other)->place == place && (*other)->died > card->born && card->died > (*other)->born)
      return false;
  return true;
}

// Only cards that lead to the same one take turns, so that each stands beside its object.
static void find_place(const Cards *cards, Card *card) {
  for (Card *const *other = cards->cards.items; can_share(card) && *other != card; other++) {
    if ((*other)->place != *other || !is_free_for(cards, *other, card)) continue;
    card->place = *other;
    break;
  }
  card->place->place_width = larger(card->place->place_width, card->width);
  card->place->place_height = larger(card->place->place_height, card->height);
}

static void measure_columns(const View *view, Cards *cards) {
  cards->columns.count = cards->width = cards->height = 0;
  FOR_EACH (Card *, each, &cards->cards) {
    const Card *card = *each;
    if (card->place != card) continue;
    while (cards->columns.count <= card->column)
      vec_push(view->arena, &cards->columns, (Column){0});
    Column *column = &cards->columns.items[card->column];
    column->height += card->place_height + (column->height ? CARD_GAP : 0);
    column->width = larger(column->width, card->place_width);
    cards->height = larger(cards->height, column->height);
  }
  FOR_EACH (Column, column, &cards->columns) {
    cards->width += column->width + (cards->width ? cards->gap : 0);
  }
}

// A defined language's labels may be words.
static uint32_t gap_for(const View *view, const Cards *cards) {
  uint32_t gap = COLUMN_GAP;
  FOR_EACH (Link, link, &cards->links) {
    if (is_node(view, link->from->scope))
      gap = larger(gap, columns_width(utf8_columns(link->label) + 1));
  }
  return gap;
}

void cards_measure(const View *view, const Window *window, Cards *cards) {
  cards->gap = gap_for(view, cards);
  FOR_EACH (Card *, each, &cards->cards) {
    Card *card = *each;
    measure_card(view, window, card);
    card->place = NULL;
    card->place_width = card->place_height = 0;
  }
  FOR_EACH (Card *, card, &cards->cards) find_column(cards, *card);
  uint32_t leftmost = 0;
  FOR_EACH (Card *, card, &cards->cards) leftmost = larger(leftmost, (*card)->column);
  for (uint32_t column = leftmost; column-- > 0;) {
    FOR_EACH (Card *, card, &cards->cards) {
      if ((*card)->column == column) draw_near(cards, *card);
    }
  }
  FOR_EACH (Card *, card, &cards->cards) find_place(cards, *card);
  measure_columns(view, cards);
}

static uint32_t room_height(const Framing *framing) {
  return framing->height ? framing->height : ANY_HEIGHT;
}

static uint32_t room_width(const Framing *framing) {
  return framing->width ? framing->width : ANY_WIDTH;
}

bool cards_fit(const Cards *cards, const Framing *framing) {
  return cards->height <= room_height(framing) && cards->width <= room_width(framing);
}

bool cards_can_be_followed(const Cards *cards, const Framing *framing) {
  FOR_EACH (Card *, card, &cards->cards) {
    if ((*card)->height > room_height(framing)) return false;
  }
  return (uint64_t)cards->height * 100 <= (uint64_t)room_height(framing) * FOLLOWED_PERCENT;
}

uint32_t cards_span(const Cards *cards, ScopeId from, ScopeId to) {
  uint32_t left = 0;
  uint32_t right = UINT32_MAX;
  FOR_EACH (Card *, card, &cards->cards) {
    FOR_EACH (Band *, band, &(*card)->bands) {
      if ((*band)->scope == to) right = (*card)->column;
      FOR_EACH (const ShownReference *, reference, &(*band)->references) {
        if ((*reference)->scope == from) left = larger(left, (*card)->column);
      }
    }
  }
  uint32_t width = 0;
  for (uint32_t column = right; column <= left; column++)
    width += cards->columns.items[column].width + (width ? cards->gap : TAG_OVERHANG);
  return width;
}

static int compare_ids(const void *a, const void *b) {
  return *(const DeclarationId *)a < *(const DeclarationId *)b ? -1 : 1;
}

typedef VEC(DeclarationId) Rows;

// A node's rows are the nodes that it holds, and its own datum if it has one.
static void list_rows(const View *view, const Window *window, ScopeId scope, Rows *rows) {
  const Graph *graph = view->graph;
  if (!is_node(view, scope)) {
    FOR_DECLARATIONS (id, graph, scope) vec_push(view->arena, rows, id);
    return;
  }
  Map is_listed = {0};
  FOR_EDGES (id, graph, scope) {
    const Edge *edge = graph_edge(graph, id);
    if (!edge_is_direct(edge) || edge->to == scope || drawn_scope(view, edge->to) != scope)
      continue;
    DeclarationId row = graph_scope(graph, edge->to)->declarations;
    bool is_wanted = goes_by_name(view, edge->to) || map_get(&window->needs_declaration, row);
    if (is_wanted && !(*map_slot(view->arena, &is_listed, row))++) vec_push(view->arena, rows, row);
  }
  DeclarationId own = graph_scope(graph, scope)->declarations;
  if (map_get(&window->needs_declaration, own)
          ? boxed_value(view, own, window->to) != NULL
          : goes_by_name(view, scope) && !(scope_site(graph, scope)->flags & SITE_OBJECT))
    vec_push(view->arena, rows, own);
}

// Makes the band's rows those that are needed, and the oldest `extra` of the others. In a large
// program, the first few of a great many would be no help.
static void choose_rows(const View *view, const Window *window, Band *band, uint32_t extra) {
  Rows all = {0};
  Rows others = {0};
  band->rows.count = 0;
  for (uint32_t i = band->auxiliaries.count + 1; band->scope && i-- > 0;)
    list_rows(view, window, i ? band->auxiliaries.items[i - 1] : band->scope, &all);
  FOR_EACH (DeclarationId, id, &all) {
    if (map_get(&window->needs_declaration, *id))
      vec_push(view->arena, &band->rows, *id);
    else if (graph_declaration(view->graph, *id)->born <= window->to &&
             drawn_declaration(view, *id) == *id)
      vec_push(view->arena, &others, *id);
  }
  if (view->is_large && extra <= ROWS_PER_BAND && others.count > FEW_ROWS) extra = 0;
  for (; others.count && extra; extra--)
    vec_push(view->arena, &band->rows, others.items[--others.count]);
  band->folded_rows = others.count;
  if (band->rows.count)
    qsort(band->rows.items, band->rows.count, sizeof(DeclarationId), compare_ids);
}

static void choose_card_rows(const View *view, const Window *window, const Framing *framing,
                             Card *card, uint32_t extra) {
  FOR_EACH (Band *, band, &card->bands) {
    uint32_t openings =
        times_opened(framing, contents_fold_node(view, (*band)->scope)) + view->show_all;
    choose_rows(view, window, *band, extra + openings * ROWS_PER_OPENING);
  }
}

static uint32_t folded_rows(const Card *card) {
  uint32_t count = 0;
  FOR_EACH (Band *, band, &card->bands) count += (*band)->folded_rows;
  return count;
}

// Unfolds a card unless that makes the picture larger than the room, or than it was. A call with
// one row to fold is no taller for showing it.
static void try_unfolding(const View *view, const Window *window, const Framing *framing,
                          Cards *cards, Card *card) {
  uint32_t most_width = larger(cards->width, room_width(framing));
  uint32_t most_height = larger(cards->columns.items[card->column].height, room_height(framing));
  for (uint32_t extra = ROWS_PER_BAND;; extra = 0) {
    choose_card_rows(view, window, framing, card, extra);
    measure_card(view, window, card);
    card->place->place_width = card->place->place_height = 0;
    FOR_EACH (Card *, other, &cards->cards) {
      if ((*other)->place != card->place) continue;
      card->place->place_width = larger(card->place->place_width, (*other)->width);
      card->place->place_height = larger(card->place->place_height, (*other)->height);
    }
    measure_columns(view, cards);
    bool has_room =
        cards->width <= most_width && cards->columns.items[card->column].height <= most_height;
    if (has_room || !extra) return;
  }
}

void cards_unfold(const View *view, const Window *window, const Framing *framing, Cards *cards) {
  FOR_EACH (Card *, card, &cards->cards) choose_card_rows(view, window, framing, *card, 0);
  cards_measure(view, window, cards);
  FOR_EACH (Card *, card, &cards->cards) {
    if (folded_rows(*card) && !(scope_site(view->graph, (*card)->scope)->flags & SITE_BUILTIN))
      try_unfolding(view, window, framing, cards, *card);
  }
}
