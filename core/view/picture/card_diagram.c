// The cards as a diagram. To Graphviz a card is an empty table of the right size, with a port at
// each height where a link meets it; its bands and rows are the diagram's parts.
#include "view/picture/attributes.h"
#include "view/picture/cards.h"
#include "view/picture/route.h"

typedef struct {
  const View *view;
  const Window *window;
  const Cards *cards;
  Diagram diagram;
} Builder;

static const char *shown_reference_node(const View *view, const ShownReference *reference) {
  return reference_node(view, reference->scope, graph_site(view->graph, reference->site)->name);
}

static const char *band_node(const View *view, const Band *band) {
  return band->scope ? scope_node(view, band->scope)
                     : say(view, "q%s", shown_reference_node(view, band->references.items[0]));
}

static const char *card_node(const View *view, const Card *card) {
  return say(view, "c%s", band_node(view, card->bands.items[0]));
}

// Puts the latest part on its band, with which it then comes and goes.
static DiagramNode *put_on(const View *view, DiagramNode *part, const Card *card, const Band *band,
                           uint32_t top, uint32_t height) {
  part->card = card_node(view, card);
  part->scope = band_node(view, band);
  part->top = top;
  part->height = height;
  part->lane = top + height / 2;
  if (part->born < band->born) part->born = band->born;
  part->died = band->died;
  return part;
}

static void add_rows(Builder *builder, const Card *card, const Band *band) {
  const View *view = builder->view;
  DiagramNodes *parts = &builder->diagram.parts;
  uint32_t top = band->top + (band->has_title ? BAND_TITLE_HEIGHT : 0);
  FOR_EACH (const ShownReference *, each, &band->references) {
    const Site *site = graph_site(view->graph, (*each)->site);
    const char *label = text_shorten(view->arena, site_name(view->graph, site), NAME_CHARACTERS);
    DiagramNode *part = diagram_add(view, parts, NODE_REFERENCE, shown_reference_node(view, *each),
                                    label, (*each)->born);
    put_on(view, part, card, band, top, REFERENCE_HEIGHT)->span = site->span;
    part->only_with = part->name;
  }
  if (band->references.count) top += REFERENCE_HEIGHT;
  FOR_EACH (DeclarationId, id, &band->rows) {
    DiagramNode *row =
        diagram_add_declaration(view, builder->window, parts, *id, row_label(view, *id));
    put_on(view, row, card, band, top, ROW_HEIGHT);
    ScopeId holder = drawn_scope(view, graph_declaration(view->graph, *id)->scope);
    Step last = map_get(&builder->cards->last_within, holder);
    if (scope_site(view->graph, holder)->flags & SITE_INLINE && last && last < builder->window->to)
      row->died = last + 1;
    top += ROW_HEIGHT;
  }
  if (!band->folded_rows) return;
  DiagramNode *fold = diagram_add(view, parts, NODE_FOLD, contents_fold_node(view, band->scope),
                                  say(view, "%u more", band->folded_rows), band->born);
  fold->count = band->folded_rows;
  // Rows are folded from the step at which the first of them is declared.
  fold->born = builder->window->to;
  FOR_DECLARATIONS (id, view->graph, band->scope) {
    Step born = graph_declaration(view->graph, id)->born;
    if (born < fold->born) fold->born = born;
  }
  FOR_EACH (ScopeId, auxiliary, &band->auxiliaries) {
    const Scope *scope = graph_scope(view->graph, *auxiliary);
    if (scope->declarations && scope->born < fold->born) fold->born = scope->born;
  }
  put_on(view, fold, card, band, band->has_title ? band->top : top,
         band->has_title ? BAND_TITLE_HEIGHT : ROW_HEIGHT);
}

static void add_band(Builder *builder, const Card *card, const Band *band) {
  const View *view = builder->view;
  DiagramNodes *parts = &builder->diagram.parts;
  DiagramNode *part =
      diagram_add(view, parts, NODE_SCOPE, band_node(view, band), band_heading(view, band), 0);
  put_on(view, part, card, band, band->top, band->height)->scope = NULL;
  part->lane = band->lane;
  part->linked = band->linked;
  if (band->scope) {
    part->caption = scope_caption(view, band->scope);
    part->span = scope_site(view->graph, band->scope)->span;
    part->ended = graph_scope(view->graph, band->scope)->ended;
  }
  // An auxiliary scope takes no room, but a search can stop at it.
  FOR_EACH (ScopeId, scope, &band->auxiliaries) {
    part = diagram_add(view, parts, NODE_SCOPE, scope_node(view, *scope), "",
                       graph_scope(view->graph, *scope)->born);
    put_on(view, part, card, band, band->top + band->height, 0)->small = true;
    part->caption = scope_site(view->graph, *scope)->what;
  }
  add_rows(builder, card, band);
}

static void add_cell(Buffer *html, uint32_t width, uint32_t height, const char *port) {
  if (height)
    buffer_format(html, "<TR><TD FIXEDSIZE=\"TRUE\" WIDTH=\"%u\" HEIGHT=\"%u\"%s></TD></TR>", width,
                  height, port);
}

// The least height below `above` at which a link meets a card of this place; or 0.
static uint32_t next_lane(const Cards *cards, const Card *place, uint32_t above) {
  uint32_t next = 0;
  FOR_EACH (Link, link, &cards->links) {
    const uint32_t lanes[] = {link->tail->place == place ? link->from->lane : 0,
                              link->head->place == place ? link->to->lane : 0};
    for (size_t i = 0; i < COUNT_OF(lanes); i++)
      if (lanes[i] > above && (!next || lanes[i] < next)) next = lanes[i];
  }
  return next;
}

static const char *empty_table(const Builder *builder, const Card *place) {
  Buffer html = {.arena = builder->view->arena};
  buffer_put(&html, "<TABLE BORDER=\"0\" CELLBORDER=\"0\" CELLSPACING=\"0\" CELLPADDING=\"0\">");
  uint32_t width = builder->cards->columns.items[place->column].width;
  uint32_t filled = 0;
  for (uint32_t lane = 0; (lane = next_lane(builder->cards, place, lane));) {
    add_cell(&html, width, lane - filled, "");
    add_cell(&html, width, 1, say(builder->view, " PORT=\"y%u\"", lane));
    filled = lane + 1;
  }
  add_cell(&html, width, place->place_height - filled, "");
  buffer_put(&html, "</TABLE>");
  return buffer_text(&html);
}

static void add_card(Builder *builder, const Card *card) {
  const View *view = builder->view;
  const Site *site = scope_site(view->graph, card->scope);
  DiagramNodes *nodes = &builder->diagram.nodes;
  DiagramNode *node = diagram_add(view, nodes, NODE_CARD, card_node(view, card),
                                  card_heading(view, card), card->born);
  node->caption = card_caption(view, card);
  node->scope = band_node(view, card->bands.items[0]);
  node->died = card->died;
  node->object = card->kind == CARD_OF_OBJECT;
  if (card->kind == CARD_OF_REQUEST) {
    const ShownReference *reference = card->bands.items[0]->references.items[0];
    node->only_with = shown_reference_node(view, reference);
    node->span = graph_site(view->graph, reference->site)->span;
  } else {
    node->span = site->span;
    node->ended = graph_scope(view->graph, card->scope)->ended;
    node->builtin = site->flags & SITE_BUILTIN;
  }
  set_attribute(view, &node->attributes, "id", node->name);
  if (card->place == card) {
    set_html_label(view, &node->attributes, empty_table(builder, card));
  } else {
    node->place = card_node(view, card->place);
    set_html_label(view, &node->attributes,
                   vec_last(&diagram_find(nodes, node->place)->attributes).value);
  }
  FOR_EACH (Band *, band, &card->bands) add_band(builder, card, *band);
}

static void add_link(Builder *builder, const Link *link) {
  const View *view = builder->view;
  const Edge *edge = graph_edge(view->graph, link->edge);
  DiagramEdge drawn = {.tail = card_node(view, link->tail),
                       .head = card_node(view, link->head),
                       .from = band_node(view, link->from),
                       .to = band_node(view, link->to),
                       .label = link->label,
                       .quiet = link->quiet};
  FOR_EACH (ScopeId, scope, &link->skipped) {
    vec_push(view->arena, &drawn.through, scope_node(view, *scope));
  }
  if (link->edge) {
    drawn.name = graph_edge_name(view, link->edge);
    drawn.dynamic = view->graph->labels[edge->label].dynamic;
    drawn.born = edge->born;
    drawn.died = edge->died;
  } else {
    drawn.name = tether_name(view, shown_reference_node(view, link->from->references.items[0]));
    drawn.kind = LINE_REFERS;
    drawn.born = link->from->born;
    drawn.died = NEVER;
  }
  // A link that no step needs has no say in where the cards go.
  bool is_idle = link->edge && !map_get(&builder->window->needs_edge, link->edge);
  SET(view, &drawn.attributes, "id", drawn.name, "tailport", say(view, "y%u:e", link->from->lane),
      "headport", say(view, "y%u:w", link->to->lane), "weight", is_idle ? "1" : "4");
  vec_push(view->arena, &builder->diagram.edges, drawn);
}

static void add_columns(Builder *builder) {
  const View *view = builder->view;
  for (uint32_t column = 0; column < builder->cards->columns.count; column++) {
    DiagramGroup group = {.name = say(view, "column%u", column)};
    SET(view, &group.attributes, "rank", "same");
    FOR_EACH (Card *, card, &builder->cards->cards) {
      if ((*card)->column == column) vec_push(view->arena, &group.nodes, card_node(view, *card));
    }
    vec_push(view->arena, &builder->diagram.groups, group);
  }
}

// The objects that are not drawn are counted, under the shortest column.
static void add_fold(Builder *builder) {
  const View *view = builder->view;
  if (view->is_large) return;
  uint32_t count = 0;
  for (ScopeId scope = graph_scopes_by(view->graph, builder->window->to);
       scope > view->graph->prelude; scope--)
    count += is_whole_object(view, scope);
  FOR_EACH (Card *, card, &builder->cards->cards) {
    count -= (*card)->kind == CARD_OF_OBJECT && (*card)->scope > view->graph->prelude &&
             is_whole_object(view, (*card)->scope);
  }
  if (!count) return;
  DiagramNode *fold =
      diagram_add(view, &builder->diagram.nodes, NODE_FOLD, fold_node(view, 0),
                  view->narrator->holder ? say(view, "%u more", count)
                                         : say(view, "%u more object%s", count, plural(count)),
                  builder->window->from);
  fold->count = count;
  SET(view, &fold->attributes, "id", fold->name, "label", fold->label, "shape", "box", "style",
      "dashed,rounded", "fixedsize", "true", "height", "0.34", "width",
      inches(view, columns_width(fold->columns + 2)));
  const Column *columns = builder->cards->columns.items;
  uint32_t shortest = 0;
  for (uint32_t column = 0; column < builder->diagram.groups.count; column++)
    if (columns[column].height < columns[shortest].height) shortest = column;
  if (builder->diagram.groups.count)
    vec_push(view->arena, &builder->diagram.groups.items[shortest].nodes, fold->name);
}

Diagram cards_diagram(const View *view, const Window *window, const Framing *framing) {
  Cards *cards = cards_of(view, window);
  cards_unfold(view, window, framing, cards);
  Builder builder = {.view = view, .window = window, .cards = cards};
  Diagram *diagram = &builder.diagram;
  diagram->abridged = cards->abridged;
  FOR_EACH (Card *, card, &cards->cards) add_card(&builder, *card);
  FOR_EACH (Link, link, &cards->links) add_link(&builder, link);
  add_columns(&builder);
  add_fold(&builder);
  SET(view, &diagram->graph_attributes, "rankdir", "LR", "nodesep", inches(view, CARD_GAP),
      "ranksep", inches(view, cards->gap), "pad", "0.2", "bgcolor", "white", "nslimit", "20");
  SET(view, &diagram->node_attributes, "shape", "plain", "color", INK, "fontcolor", INK, "fontname",
      "Courier", "fontsize", "13");
  SET(view, &diagram->edge_attributes, "fontname", "Helvetica", "fontsize", "12", "arrowsize",
      "0.7");
  return builder.diagram;
}
