// Which cards a window has, their bands and rows, and the links between them.
#include "view/picture/cards.h"

#include "view/picture/diagram.h"
#include "view/picture/parts.h"
#include "view/picture/route.h"

enum {
  BANDS_PER_CARD = 8, // Beyond these, only the parts that a step needs.
  NESTED_BLOCKS = 6,
  SKIPPED_CALLS = 4,
  SURROUNDING_CARDS = 6,
  HEADING_CHARACTERS = 30,
};

typedef struct {
  Card *card;
  Band *band;
} Home;

typedef struct {
  const View *view;
  const Window *window;
  Cards *cards;
  VEC(Home) homes; // The first is no home at all.
  Map home_of;     // By scope, a place in `homes`.
  uint32_t surrounding;
} Dealer;

static uint32_t flags_of(const Dealer *dealer, ScopeId scope) {
  return scope_site(dealer->view->graph, scope)->flags;
}

static Home home_of(const Dealer *dealer, ScopeId scope) {
  return dealer->homes.items[map_get(&dealer->home_of, scope)];
}

static void settle(Dealer *dealer, ScopeId scope, Home home) {
  map_put(dealer->view->arena, &dealer->home_of, scope, dealer->homes.count);
  vec_push(dealer->view->arena, &dealer->homes, home);
}

static Card *add_card(Dealer *dealer, CardKind kind, ScopeId scope) {
  Card *card = arena_new(dealer->view->arena, Card);
  *card =
      (Card){.kind = kind, .scope = scope, .born = graph_scope(dealer->view->graph, scope)->born};
  vec_push(dealer->view->arena, &dealer->cards->cards, card);
  return card;
}

static Band *add_band(Dealer *dealer, Card *card, ScopeId scope, Step died) {
  Band *band = arena_new(dealer->view->arena, Band);
  *band =
      (Band){.scope = scope, .born = graph_scope(dealer->view->graph, scope)->born, .died = died};
  vec_push(dealer->view->arena, &card->bands, band);
  if (died > card->died) card->died = died;
  if (scope) settle(dealer, scope, (Home){card, band});
  return band;
}

static void add_parts(Dealer *dealer, Card *card) {
  Parts parts = parts_of(dealer->view, card->scope);
  FOR_EACH (Part, part, &parts) {
    if (graph_scope(dealer->view->graph, part->scope)->born > dealer->window->to) continue;
    Home from = home_of(dealer, part->from);
    if (flags_of(dealer, part->scope) & SITE_AUXILIARY) {
      if (!from.band) continue;
      vec_push(dealer->view->arena, &from.band->auxiliaries, part->scope);
      settle(dealer, part->scope, from);
    } else if (card->bands.count < BANDS_PER_CARD ||
               map_get(&dealer->window->has_scope, part->scope)) {
      add_band(dealer, card, part->scope, NEVER)->linked = part->linked;
    } else {
      card->folded_bands++;
    }
  }
}

static Home add_object(Dealer *dealer, ScopeId scope) {
  ScopeId whole = object_whole(dealer->view->graph, scope);
  Card *card = home_of(dealer, whole).card;
  if (!card) {
    card = add_card(dealer, CARD_OF_OBJECT, whole);
    add_parts(dealer, card);
  }
  Home home = home_of(dealer, scope);
  if (home.card) return home;
  // A part whose building failed is never linked, and goes last.
  Band *band = add_band(dealer, card, scope, NEVER);
  band->linked = NEVER;
  return (Home){card, band};
}

// The code that a block is a piece of, if that is still running when the block is; or 0.
static ScopeId running_around(const Dealer *dealer, ScopeId block) {
  const Graph *graph = dealer->view->graph;
  ScopeId outer = flags_of(dealer, block) & SITE_BLOCK ? enclosing_scope_of(graph, block) : 0;
  outer = band_scope(dealer->view, outer);
  if (!outer || outer >= block || drawn_scope(dealer->view, outer) != outer ||
      flags_of(dealer, outer) & (SITE_OBJECT | SITE_AUXILIARY))
    return 0;
  return graph_scope(graph, outer)->ended > graph_scope(graph, block)->born ? outer : 0;
}

static Home add_code(Dealer *dealer, ScopeId scope, uint32_t nesting) {
  Home home = home_of(dealer, scope);
  if (home.card) return home;
  Step ended = graph_scope(dealer->view->graph, scope)->ended;
  // A link that is followed after the call has returned keeps it too: see add_link().
  bool is_outlived =
      map_get(&dealer->window->last_use, scope) == NEVER || ended <= dealer->window->from;
  ScopeId outer = nesting < NESTED_BLOCKS && !is_outlived ? running_around(dealer, scope) : 0;
  Card *card =
      outer ? add_code(dealer, outer, nesting + 1).card : add_card(dealer, CARD_OF_CODE, scope);
  return (Home){card, add_band(dealer, card, scope, is_outlived ? NEVER : ended)};
}

static Home add_scope(Dealer *dealer, ScopeId scope) {
  Home home = home_of(dealer, scope);
  if (home.card) return home;
  ScopeId host = band_scope(dealer->view, scope);
  home =
      flags_of(dealer, host) & SITE_OBJECT ? add_object(dealer, host) : add_code(dealer, host, 0);
  for (; scope != host && !home_of(dealer, scope).card;
       scope = enclosing_scope_of(dealer->view->graph, scope)) {
    vec_push(dealer->view->arena, &home.band->auxiliaries, scope);
    settle(dealer, scope, home);
  }
  return home;
}

// A call that has returned, and that paths only pass through.
static bool is_bygone(const Dealer *dealer, ScopeId scope) {
  return graph_scope(dealer->view->graph, scope)->ended <= dealer->window->from &&
         map_get(&dealer->window->has_scope, scope) <= SCOPE_IS_PASSED;
}

// Between an object and the one around it there is always a call or a constructor. To go through
// its card would double the width of a path, so a link does that only if a path ends there, or to
// show where an object that is being built comes from.
static bool can_be_skipped(const Dealer *dealer, Home tail, ScopeId scope) {
  uint32_t flags = flags_of(dealer, scope);
  if (flags & (SITE_OBJECT | SITE_NODE) ||
      map_get(&dealer->window->has_scope, scope) == SCOPE_IS_REACHED)
    return false;
  if (tail.card->kind != CARD_OF_OBJECT) return is_bygone(dealer, scope);
  return flags & SITE_THIN || tail.band->born < dealer->window->from;
}

static void add_link(Dealer *dealer, Link link) {
  if (!link.tail->leads_to) link.tail->leads_to = link.head;
  link.head->is_led_to = true;
  if (map_get(&dealer->window->last_use, link.to->scope) >= link.to->died)
    link.to->died = link.head->died = NEVER;
  vec_push(dealer->view->arena, &dealer->cards->links, link);
}

static void add_request(Dealer *dealer, const ShownReference *reference) {
  const Graph *graph = dealer->view->graph;
  bool has_scope = flags_of(dealer, reference->scope) & SITE_AUXILIARY;
  EdgeId edge = has_scope ? enclosing_edge_of(graph, reference->scope) : 0;
  ScopeId receiver = has_scope ? graph_edge(graph, edge)->to : reference->scope;
  Home home = add_scope(dealer, receiver);
  Card *card = add_card(dealer, CARD_OF_REQUEST, receiver);
  Band *band = add_band(dealer, card, has_scope ? reference->scope : 0, reference->last + 1);
  card->born = band->born = reference->born;
  vec_push(dealer->view->arena, &band->references, reference);
  add_link(dealer, (Link){.edge = edge,
                          .tail = card,
                          .head = home.card,
                          .from = band,
                          .to = home.band,
                          .label = edge ? edge_label(dealer->view, edge) : NULL});
}

// An edge that no step needs is drawn for a card's first band alone, or the picture would have as
// many links as bands. The rest are kept at hand for a search to follow.
static void follow_edge(Dealer *dealer, Home tail, EdgeId id) {
  const View *view = dealer->view;
  const Edge *edge = graph_edge(view->graph, id);
  bool is_needed = map_get(&dealer->window->needs_edge, id);
  if (!is_needed && edge->kind == EDGE_QUIET && !view->show_all) return;
  bool is_plain = edge->kind == EDGE_DIRECT && tail.band == tail.card->bands.items[0];
  Link link = {.edge = id,
               .tail = tail.card,
               .from = tail.band,
               .label = edge_label(view, id),
               .quiet = !is_plain && !view->show_all};
  ScopeId scope = edge->to;
  while (link.skipped.count < SKIPPED_CALLS && can_be_skipped(dealer, tail, scope)) {
    EdgeId onward = enclosing_edge_of(view->graph, scope);
    if (!onward) break;
    vec_push(view->arena, &link.skipped, scope);
    link.label = say(view, "%s %s", link.label, edge_label(view, onward));
    scope = graph_edge(view->graph, onward)->to;
  }
  Home head = home_of(dealer, scope);
  bool is_asked_for = map_get(&dealer->window->has_scope, scope);
  bool is_surrounding = is_plain && !(flags_of(dealer, scope) & SITE_BUILTIN) &&
                        dealer->surrounding < SURROUNDING_CARDS;
  if (!head.card && (is_asked_for || is_surrounding)) {
    dealer->surrounding += !is_asked_for;
    head = add_scope(dealer, scope);
  }
  if (!head.card) dealer->cards->abridged |= is_needed && !(flags_of(dealer, scope) & SITE_BUILTIN);
  if (!head.card || (head.card == tail.card && tail.card->kind == CARD_OF_CODE)) return;
  link.head = head.card;
  link.to = head.band;
  add_link(dealer, link);
}

// A node may have hundreds of edges, most of them to its rows. Beside those that a step needs, only
// the edges to what it lies in and inherits from are drawn.
static void follow_node_edge(Dealer *dealer, Home tail, ScopeId from, EdgeId id) {
  const View *view = dealer->view;
  const Edge *edge = graph_edge(view->graph, id);
  ScopeId scope = drawn_scope(view, edge->to);
  bool is_needed = map_get(&dealer->window->needs_edge, id);
  bool inherits = view->graph->labels[edge->label].role == LEADS_TO_PART;
  if (!is_needed &&
      (scope != edge->to || (!inherits && id != enclosing_edge_of(view->graph, from))))
    return;
  Home head = home_of(dealer, scope);
  if (!head.card && (!view->is_large || view->show_all) &&
      dealer->surrounding < SURROUNDING_CARDS && (inherits || tail.card->kind == CARD_OF_CODE) &&
      scope_site(view->graph, scope)->span.file) {
    dealer->surrounding++;
    head = add_scope(dealer, scope);
  }
  dealer->cards->abridged |= is_needed && !head.card;
  if (!head.card || head.card == tail.card) return;
  head.card->is_inherited |= inherits;
  add_link(dealer, (Link){.edge = id,
                          .tail = tail.card,
                          .head = head.card,
                          .from = tail.band,
                          .to = head.band,
                          .label = edge_label(view, id),
                          .quiet = scope != edge->to && !view->show_all});
}

static void add_node_links(Dealer *dealer, Home tail) {
  const Graph *graph = dealer->view->graph;
  for (uint32_t i = 0; i <= tail.band->auxiliaries.count; i++) {
    ScopeId from = i ? tail.band->auxiliaries.items[i - 1] : tail.band->scope;
    FOR_EDGES (id, graph, from) {
      const Edge *edge = graph_edge(graph, id);
      if (edge_is_direct(edge) && edge->born <= dealer->window->to)
        follow_node_edge(dealer, tail, from, id);
    }
  }
}

static void add_links(Dealer *dealer, Card *card) {
  const Graph *graph = dealer->view->graph;
  const Window *window = dealer->window;
  // Following an edge may add a band to this very card.
  for (uint32_t i = 0; card->kind != CARD_OF_REQUEST && i < card->bands.count; i++) {
    Home tail = {card, card->bands.items[i]};
    if (is_node(dealer->view, tail.band->scope)) {
      add_node_links(dealer, tail);
      continue;
    }
    FOR_EDGES (id, graph, tail.band->scope) {
      const Edge *edge = graph_edge(graph, id);
      if (!edge_is_direct(edge) || edge->born > window->to || edge->died <= window->from) continue;
      bool is_within = card->kind == CARD_OF_OBJECT &&
                       graph->labels[edge->label].role != LEADS_ELSEWHERE &&
                       (flags_of(dealer, edge->to) & SITE_AUXILIARY ||
                        object_whole(graph, edge->to) == card->scope);
      if (!is_within) follow_edge(dealer, tail, id);
    }
  }
}

// A local variable's row must not be there at a lookup that is outside its scope. So an inline
// scope lasts only until the last step that is about something within it.
static void time_inline_scopes(const Dealer *dealer) {
  const View *view = dealer->view;
  FOR_EACH (ScopeId, used, &dealer->window->scopes) {
    Step last = map_get(&dealer->window->last_use, *used);
    for (ScopeId scope = *used, outer; is_node(view, scope); scope = outer) {
      Step *known = map_slot(view->arena, &dealer->cards->last_within, scope);
      if (*known >= last) break;
      *known = last;
      outer = enclosing_scope_of(view->graph, scope);
      if (outer >= scope) break;
    }
  }
}

Cards *cards_of(const View *view, const Window *window) {
  Dealer dealer = {.view = view, .window = window, .cards = arena_new(view->arena, Cards)};
  vec_push(view->arena, &dealer.homes, (Home){0});
  FOR_EACH (ScopeId, scope, &window->scopes) {
    if (!(flags_of(&dealer, *scope) & SITE_AUXILIARY) && !is_bygone(&dealer, *scope))
      add_scope(&dealer, *scope);
  }
  time_inline_scopes(&dealer);
  FOR_EACH (ShownReference, reference, &window->references) {
    Band *band = home_of(&dealer, reference->scope).band;
    if (graph_site(view->graph, reference->site)->flags & SITE_QUALIFIED)
      add_request(&dealer, reference);
    else if (band)
      vec_push(view->arena, &band->references, reference);
  }
  for (uint32_t i = 0; i < dealer.cards->cards.count; i++)
    add_links(&dealer, dealer.cards->cards.items[i]);
  FOR_EACH (DeclarationId, id, &window->declarations) {
    Band *band =
        home_of(&dealer, drawn_scope(view, graph_declaration(view->graph, *id)->scope)).band;
    if (band) vec_push(view->arena, &band->rows, *id);
  }
  cards_measure(view, window, dealer.cards);
  return dealer.cards;
}

const char *card_heading(const View *view, const Card *card) {
  const char *title = card->kind == CARD_OF_REQUEST
                          ? say(view, "asked of %s", datum_text(view, datum_scope(0, card->scope)))
                          : card_title(view, card->scope);
  return text_shorten(view->arena, title, HEADING_CHARACTERS);
}

// A value refers to a call by its number, so a call that outlives its return shows that.
const char *card_caption(const View *view, const Card *card) {
  if (card->is_inherited) return "inherited";
  if (card->folded_bands)
    return say(view, "%u more part%s", card->folded_bands, plural(card->folded_bands));
  bool is_kept = card->kind == CARD_OF_CODE && card->died == NEVER &&
                 graph_scope(view->graph, card->scope)->ended != NEVER;
  return is_kept ? scope_number(view, card->scope) : NULL;
}

const char *band_heading(const View *view, const Band *band) {
  return band->has_title
             ? text_shorten(view->arena, band_title(view, band->scope), HEADING_CHARACTERS)
             : "";
}

const char *row_label(const View *view, DeclarationId declaration) {
  const Site *site = declaration_site(view->graph, declaration);
  if (site->flags & SITE_NODE)
    return text_shorten(
        view->arena, datum_label(view, graph_declaration(view->graph, declaration)->scope, NEVER),
        NAME_CHARACTERS);
  if (site->title) return text_shorten(view->arena, site->title, HEADING_CHARACTERS);
  return text_shorten(view->arena, site_name(view->graph, site), NAME_CHARACTERS);
}
