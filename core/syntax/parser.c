#include "syntax/parser.h"

// An ordinary text takes some 20 units a byte. Far more is a sign of a wildly ambiguous grammar.
enum { WORK_ALLOWED = 20000000, WORK_PER_BYTE = 300, WORK_PER_TREE = 8 };

typedef uint32_t NodeId, LinkId; // From 1. Node 1 is the bottom of every stack.

// A state on some stack.
typedef struct {
  StateId state;
  LinkId links;       // Down to nodes of earlier frontiers,
  LinkId empty_links; // and to those of its own, over a tree without text.
  LinkId latest_in;   // From above.
} Node;

typedef struct {
  NodeId upper, lower;
  TreeId tree;
  LinkId next;       // From the same upper node,
  LinkId earlier_in; // and to the same lower one.
} Link;

// A stack that has read a token, and waits for its frontier's turn.
typedef struct {
  uint32_t at;
  StateId state;
  NodeId lower;
  TreeId tree;
} Arrival;
typedef VEC(Arrival) Arrivals;

// A token at the present frontier: once read, it serves every stack that wants it.
typedef struct {
  const Symbol *terminal;
  uint32_t next; // Where the layout after it ends. 0 if the token is not here.
  TreeId tree;
} Token;

typedef struct Pass {
  Parser *parser;
  const Symbol *goal;
  uint32_t end;
  bool makes_trees;
  VEC(Node) nodes;
  VEC(Link) links;
  VEC(uint32_t) starts; // By node, the place of its frontier.
  VEC(NodeId) node_of;  // By state. Only a node of the present frontier counts.
  Arrivals coming, arrived;
  VEC(Token) tokens;
  Offsets token_ends;
  Offsets ends; // At which the goal is complete.
  TreeId whole; // The goal's tree, at the present frontier.

  // The present frontier.
  uint32_t at;
  NodeId first_node;
  LinkId first_link;
  bool has_empty_links;
  const uint32_t *reducible; // NULL for all.

  // The reduction under way.
  const Production *production;
  LinkId newest;
  TreeId children[MOST_PARTS];
} Pass;

static const Pass *run_pass(Parser *parser, const Symbol *goal, uint32_t from, uint32_t end,
                            bool makes_trees);

static Arena *arena_of(const Pass *pass) {
  return pass->parser->forest.arena;
}

uint64_t parser_most_work(uint32_t bytes) {
  return WORK_ALLOWED + (uint64_t)WORK_PER_BYTE * bytes;
}

static bool gives_up(Parser *parser) {
  return parser->gave_up |= parser->work + parser->table.work + parser->recognisers.work >
                            parser_most_work(parser->furthest);
}

static NodeId node_for(Pass *pass, StateId state) {
  while (pass->node_of.count <= state) vec_push(arena_of(pass), &pass->node_of, 0);
  NodeId known = pass->node_of.items[state];
  if (known >= pass->first_node && known < pass->nodes.count &&
      pass->nodes.items[known].state == state)
    return known;
  vec_push(arena_of(pass), &pass->nodes, (Node){state});
  vec_push(arena_of(pass), &pass->starts, pass->at);
  return pass->node_of.items[state] = pass->nodes.count - 1;
}

static void add_reading(Forest *forest, TreeId tree, TreeId other) {
  tree_at(forest, other)->other = tree_at(forest, tree)->other;
  tree_at(forest, tree)->other = other;
  forest->has_choices = true;
}

// Pushes a state on a node. If another stack has just done the same, the tree is one more reading
// of the same text; unless a priority could yet tell the two apart.
static void push(Pass *pass, StateId state, NodeId lower, TreeId tree) {
  Forest *forest = &pass->parser->forest;
  NodeId upper = node_for(pass, state);
  for (LinkId id = pass->nodes.items[lower].latest_in; id >= pass->first_link;
       id = pass->links.items[id].earlier_in, pass->parser->work++) {
    const Link *link = &pass->links.items[id];
    if (link->upper != upper) continue;
    if (!tree) return;
    const Tree *known = tree_at(forest, link->tree);
    const Tree *made = tree_at(forest, tree);
    if (!made->production || known->edges[LEFT] != made->edges[LEFT] ||
        known->edges[RIGHT] != made->edges[RIGHT])
      continue;
    add_reading(forest, link->tree, tree);
    return;
  }
  bool is_empty = lower >= pass->first_node;
  Node *node = &pass->nodes.items[upper];
  LinkId *first = is_empty ? &node->empty_links : &node->links;
  vec_push(arena_of(pass), &pass->links,
           (Link){upper, lower, tree, *first, pass->nodes.items[lower].latest_in});
  *first = pass->nodes.items[lower].latest_in = pass->links.count - 1;
  pass->has_empty_links |= is_empty;
}

static bool spans(Parser *parser, const Symbol *symbol, uint32_t from, uint32_t to) {
  const Pass *pass = run_pass(parser, symbol, from, to, false);
  return pass && pass->ends.count && vec_last(&pass->ends) == to;
}

// Between the last token and the next. The first and the last token have none on their far side.
static uint32_t breaks_here(const Pass *pass) {
  const Forest *forest = &pass->parser->forest;
  TreeId last = pass->arrived.items[0].tree;
  return last && pass->at < pass->end ? forest_breaks(forest, tree_at(forest, last)->to, pass->at)
                                      : 0;
}

// The filters that can be applied at once: line breaks, restrictions, and reject productions.
static bool is_allowed(Pass *pass, uint32_t from, uint32_t to) {
  Parser *parser = pass->parser;
  const Production *production = pass->production;
  const Symbol *symbol = production->symbol;
  if (production->breaks && breaks_here(pass) < production->breaks) return false;
  if (symbol->restrictions.count && is_restricted(symbol, parser->forest.source, to)) return false;
  if (production->making == MAKES_STRING && !production->parts.count &&
      !spans(parser, symbol->element, from, from))
    return false;
  if (parser->reserves_keywords && production->making == MAKES_STRING &&
      grammar_has_keyword(parser->forest.grammar, parser->forest.source->text + from, to - from))
    return false;
  return !symbol->rejected || !spans(parser, symbol->rejected, from, to);
}

// All the children of the production have been popped, down to this node.
static void complete(Pass *pass, NodeId lower) {
  Parser *parser = pass->parser;
  const Production *production = pass->production;
  StateId state = table_goto(&parser->table, pass->nodes.items[lower].state, production);
  bool is_goal = lower == 1 && production->symbol == pass->goal;
  Tree made = {.from = pass->starts.items[lower], .to = pass->at};
  if (!state && !is_goal) return;
  if (pass->makes_trees &&
      !forest_try(&parser->forest, &made, production, pass->children, pass->at))
    return;
  if (!is_allowed(pass, made.from, made.to)) return;
  TreeId tree = pass->makes_trees ? forest_keep(&parser->forest, made, pass->children) : 0;
  parser->work += tree ? WORK_PER_TREE : 1;
  if (state) push(pass, state, lower, tree);
  if (!is_goal) return;
  if (!pass->ends.count || vec_last(&pass->ends) != pass->at)
    vec_push(arena_of(pass), &pass->ends, pass->at);
  if (pass->whole)
    add_reading(&parser->forest, pass->whole, tree);
  else
    pass->whole = tree;
}

static void pop(Pass *pass, NodeId id, uint32_t popped, bool has_newest);

static void pop_link(Pass *pass, LinkId id, uint32_t popped, bool has_newest) {
  pass->children[popped] = pass->links.items[id].tree;
  pop(pass, pass->links.items[id].lower, popped + 1, has_newest || id == pass->newest);
}

// Pops the children along every path down from a node. Links are added to a frontier while this
// goes on, so each path is taken when its newest link has its turn, and thus exactly once.
static void pop(Pass *pass, NodeId id, uint32_t popped, bool has_newest) {
  if (popped == pass->production->parts.count) {
    if (has_newest) complete(pass, id);
    return;
  }
  Node node = pass->nodes.items[id];
  bool is_present = id >= pass->first_node;
  const Link *newest = &pass->links.items[pass->newest];
  if (!has_newest && newest->upper == id && newest->lower < pass->first_node)
    pop_link(pass, pass->newest, popped, false);
  for (int kind = !has_newest; kind < 2; kind++)
    for (LinkId link = kind ? node.empty_links : node.links; link && !gives_up(pass->parser);
         link = pass->links.items[link].next, pass->parser->work++)
      if (!is_present || link <= pass->newest) pop_link(pass, link, popped, has_newest);
}

// With no link, makes the node's reductions that pop nothing; else those that pop that link.
static void reduce(Pass *pass, NodeId id, LinkId newest) {
  const ParseState *state = state_at(&pass->parser->table, pass->nodes.items[id].state);
  pass->parser->work += 1 + state->reductions.count;
  FOR_EACH (Production *, production, &state->reductions) {
    if (!(*production)->parts.count != !newest ||
        (pass->reducible && !bits_have(pass->reducible, (*production)->number)))
      continue;
    pass->production = *production;
    pass->newest = newest;
    pop(pass, id, 0, !newest);
  }
}

// Makes the frontier of those that have arrived, and all that can be reduced there.
static void make_frontier(Pass *pass) {
  pass->first_node = pass->nodes.count;
  pass->first_link = pass->links.count;
  pass->has_empty_links = false;
  pass->whole = 0;
  FOR_EACH (Arrival, arrival, &pass->arrived) {
    if (arrival->lower)
      push(pass, arrival->state, arrival->lower, arrival->tree);
    else
      node_for(pass, arrival->state);
  }
  NodeId node = pass->first_node;
  for (LinkId link = pass->first_link; !gives_up(pass->parser); link++) {
    for (; node < pass->nodes.count; node++) reduce(pass, node, 0);
    if (link == pass->links.count) return;
    NodeId upper = pass->links.items[link].upper;
    reduce(pass, upper, link);
    for (NodeId above = pass->first_node; pass->has_empty_links && above < node; above++)
      if (above != upper && pass->nodes.items[above].empty_links) reduce(pass, above, link);
  }
}

const Offsets *parser_ends(Parser *parser, const Symbol *symbol, uint32_t from, uint32_t *reach) {
  static const Offsets none;
  const Pass *pass = run_pass(parser, symbol, from, parser->forest.source->length, false);
  if (reach) *reach = pass ? pass->at : from;
  return pass ? &pass->ends : &none;
}

// Adds a token for each place at which the layout after this one may end.
static void add_token(Pass *pass, const Symbol *terminal, uint32_t from, uint32_t to) {
  Parser *parser = pass->parser;
  const Symbol *layout = parser->forest.grammar->layout;
  const Source *source = parser->forest.source;
  TreeId tree = pass->makes_trees && terminal ? forest_token(&parser->forest, from, to) : 0;
  if (!bits_have(layout->first_bytes, (uint8_t)source->text[to]) || to == pass->end) {
    if (to == pass->end || !is_restricted(layout, source, to))
      vec_push(arena_of(pass), &pass->tokens, (Token){terminal, to, tree});
    return;
  }
  const Offsets *ends = parser_ends(parser, layout, to, NULL);
  if (!ends->count && pass->makes_trees) parser->open_layout = to + 1;
  FOR_EACH (uint32_t, end, ends) {
    if (*end <= pass->end) vec_push(arena_of(pass), &pass->tokens, (Token){terminal, *end, tree});
  }
}

static int greed_of(const Symbol *symbol) {
  FOR_EACH (Production *, production, &symbol->productions) {
    if ((*production)->greed) return (*production)->greed;
  }
  return 0;
}

static void read_token(Pass *pass, const Symbol *terminal) {
  Parser *parser = pass->parser;
  vec_push(arena_of(pass), &pass->tokens, (Token){terminal});
  if (terminal->kind <= SYMBOL_LITERAL) {
    uint32_t length = terminal_length(terminal, parser->forest.source, pass->at, pass->end);
    if (length) add_token(pass, terminal, pass->at, pass->at + length);
    return;
  }
  const Pass *inner = run_pass(parser, terminal, pass->at, pass->end, false);
  Offsets *ends = &pass->token_ends;
  ends->count = 0;
  for (uint32_t i = 0; inner && i < inner->ends.count; i++)
    if (inner->ends.items[i] > pass->at) vec_push(arena_of(pass), ends, inner->ends.items[i]);
  int greed = ends->count > 1 ? greed_of(terminal) : 0;
  for (uint32_t i = greed > 0 ? ends->count - 1 : 0; i < (greed < 0 ? 1 : ends->count); i++)
    add_token(pass, terminal, pass->at, ends->items[i]);
}

static void arrive(Pass *pass, Arrival arrival) {
  vec_push(arena_of(pass), &pass->coming, arrival);
}

static void shift_token(Pass *pass, NodeId id, Shift *shift) {
  uint32_t first = 0;
  while (first < pass->tokens.count && pass->tokens.items[first].terminal != shift->terminal)
    first++;
  pass->parser->work += first;
  if (first == pass->tokens.count) read_token(pass, shift->terminal);
  for (const Token *token = &pass->tokens.items[first + 1];
       token < pass->tokens.items + pass->tokens.count && token->terminal == shift->terminal;
       token++)
    arrive(pass, (Arrival){token->next,
                           table_shift(&pass->parser->table, pass->nodes.items[id].state, shift),
                           id, token->tree});
}

static void shift_all(Pass *pass) {
  Parser *parser = pass->parser;
  const Source *source = parser->forest.source;
  uint8_t byte = (uint8_t)source->text[pass->at];
  pass->tokens.count = 0;
  for (NodeId id = pass->first_node; id < pass->nodes.count && pass->at < pass->end; id++) {
    StateId state = pass->nodes.items[id].state;
    parser->work += state_at(&parser->table, state)->shifts.count / 8;
    FOR_EACH (Shift, shift, &state_at(&parser->table, state)->shifts) {
      if (!bits_have(shift->terminal->first_bytes, byte)) continue;
      uint32_t length = 0;
      if (!pass->goal->is_lexical)
        shift_token(pass, id, shift);
      else if ((length = terminal_length(shift->terminal, source, pass->at, pass->end)))
        arrive(pass, (Arrival){pass->at + length, table_shift(&parser->table, state, shift), id});
    }
  }
}

// Moves on to the nearest place that a stack has come to.
static void take_arrivals(Pass *pass) {
  pass->at = UINT32_MAX;
  FOR_EACH (Arrival, arrival, &pass->coming) {
    if (arrival->at < pass->at) pass->at = arrival->at;
  }
  uint32_t later = pass->arrived.count = 0;
  FOR_EACH (Arrival, arrival, &pass->coming) {
    if (arrival->at == pass->at)
      vec_push(arena_of(pass), &pass->arrived, *arrival);
    else
      pass->coming.items[later++] = *arrival;
  }
  pass->coming.count = later;
  pass->parser->work += later;
  if (pass->parser->furthest < pass->at) pass->parser->furthest = pass->at;
}

static Pass *begin_pass(Parser *parser, const Symbol *goal, uint32_t from, uint32_t end) {
  Arena *arena = parser->forest.arena;
  Pass **slot = &parser->passes[parser->depth];
  if (!*slot) *slot = arena_new(arena, Pass);
  Pass *pass = *slot;
  pass->parser = parser;
  pass->goal = goal;
  pass->at = from;
  pass->end = end;
  pass->whole = 0;
  pass->nodes.count = pass->links.count = pass->starts.count = pass->ends.count = 0;
  pass->coming.count = pass->arrived.count = pass->tokens.count = 0;
  vec_push(arena, &pass->nodes, (Node){0});
  vec_push(arena, &pass->starts, 0);
  vec_push(arena, &pass->links, (Link){0});
  return pass;
}

// Does the work of a pass, for a regular symbol.
static void recognise_goal(Pass *pass, Recogniser *recogniser) {
  Parser *parser = pass->parser;
  const Source *source = parser->forest.source;
  const Symbol *goal = pass->goal;
  uint32_t from = pass->at;
  uint32_t kept = 0;
  pass->at = recognise(recogniser, source, from, pass->end, arena_of(pass), &pass->ends);
  if (parser->furthest < pass->at) parser->furthest = pass->at;
  FOR_EACH (uint32_t, end, &pass->ends) {
    if (!is_restricted(goal, source, *end) &&
        !(goal->rejected && !gives_up(parser) && spans(parser, goal->rejected, from, *end)))
      pass->ends.items[kept++] = *end;
  }
  pass->ends.count = kept;
}

static void start_goal(Pass *pass, StateId start) {
  if (pass->makes_trees) {
    // Of the places at which the first layout may end, only the last can have node 1.
    add_token(pass, NULL, pass->at, pass->at);
    if (pass->tokens.count) arrive(pass, (Arrival){vec_last(&pass->tokens).next, start});
  } else {
    arrive(pass, (Arrival){pass->at, start});
  }
}

// Gives false if there is no next frontier.
static bool take_frontier(Pass *pass) {
  Parser *parser = pass->parser;
  if (!pass->coming.count || gives_up(parser)) return false;
  take_arrivals(pass);
  pass->reducible = pass->makes_trees ? table_reducible(&parser->table, parser->forest.source,
                                                        pass->at, pass->end)
                                      : NULL;
  make_frontier(pass);
  shift_all(pass);
  return true;
}

// The pass lasts until the next at its depth. NULL if the goal has no production, or passes nest
// too deeply, which takes a reject production that depends on itself.
static const Pass *run_pass(Parser *parser, const Symbol *goal, uint32_t from, uint32_t end,
                            bool makes_trees) {
  parser->gave_up |= parser->depth == DEEPEST_PASS;
  if (parser->gave_up || !goal->productions.count) return NULL;
  Recogniser *recogniser = goal->is_lexical && !parser->forest.grammar->run->options.uncached
                               ? recogniser_for(&parser->recognisers, goal)
                               : NULL;
  Pass *pass = begin_pass(parser, goal, from, end);
  pass->makes_trees = makes_trees;
  parser->depth++;
  if (recogniser)
    recognise_goal(pass, recogniser);
  else
    for (start_goal(pass, table_start(&parser->table, goal)); take_frontier(pass);) continue;
  parser->depth--;
  return pass;
}

void parser_init(Parser *parser, const Grammar *grammar, Arena *arena, const Source *source) {
  *parser = (Parser){.table = {grammar, arena},
                     .recognisers = {grammar, arena},
                     .forest = {grammar, arena, source}};
}

void parser_turn_to(Parser *parser, Arena *arena, const Source *source) {
  *parser = (Parser){.table = parser->table,
                     .recognisers = parser->recognisers,
                     .forest = {parser->table.grammar, arena, source}};
  parser->table.work = parser->recognisers.work = 0;
}

// The outermost pass is kept, for parser_last_states(); the others are one level in.
TreeId parser_parse(Parser *parser, uint32_t end) {
  const Pass *pass = parser->passes[0];
  if (parser->is_paused) {
    parser->is_paused = false;
    for (parser->passes[0]->end = end; take_frontier(parser->passes[0]);) continue;
  } else {
    parser->depth = parser->open_layout = 0;
    pass = run_pass(parser, parser->forest.grammar->start, 0, end, true);
  }
  parser->depth = 1;
  parser->stopped_at = pass ? pass->at : 0;
  return pass && pass->at == end && !parser->gave_up ? pass->whole : 0;
}

// How far beyond `furthest` a literal and its restriction may have been looked for, in bytes.
static uint32_t longest_look(const Grammar *grammar) {
  uint32_t literal = 4;
  uint32_t characters = 1;
  FOR_EACH (Symbol *, symbol, &grammar->symbols) {
    if ((*symbol)->length > literal) literal = (*symbol)->length;
    FOR_EACH (Restriction, restriction, &(*symbol)->restrictions) {
      if (restriction->count > characters) characters = restriction->count;
    }
  }
  return literal + 4 * characters;
}

// Makes up to so many frontiers, and tells how many of them did not look as far as `limit`.
static uint32_t make_frontiers(Parser *parser, uint32_t most, uint32_t limit) {
  const Symbol *goal = parser->forest.grammar->start;
  uint32_t look = longest_look(parser->forest.grammar);
  uint32_t count = 0;
  parser_turn_to(parser, parser->forest.arena, parser->forest.source);
  Pass *pass = begin_pass(parser, goal, 0, parser->forest.source->length);
  pass->makes_trees = true;
  parser->depth = 1;
  start_goal(pass, table_start(&parser->table, goal));
  while (count < most && take_frontier(pass) && parser->furthest + look < limit) count++;
  return count;
}

// How far a frontier looks is known only afterwards, so the text is read twice.
Bookmark parser_bookmark(Parser *parser, uint32_t parting, Arena *keeper) {
  Arena *arena = parser->forest.arena;
  const Source *source = parser->forest.source;
  parser_turn_to(parser, keeper, source);
  uint32_t count = make_frontiers(parser, UINT32_MAX, parting);
  parser_turn_to(parser, arena, source);
  if (count) make_frontiers(parser, count, parting);
  parser->is_paused = count != 0;
  return (Bookmark){*parser, arena_copy(arena, keeper)};
}

void parser_return_to(Parser *parser, const Bookmark *bookmark) {
  Parser then = bookmark->parser;
  then.table = parser->table;
  then.recognisers = parser->recognisers;
  then.table.work = then.recognisers.work = 0;
  *parser = then;
  arena_put_back(parser->forest.arena, &bookmark->arena);
}

States parser_last_states(Parser *parser) {
  Pass *pass = parser->passes[0];
  States states = {0};
  if (!pass || !pass->arrived.count) return states;
  // The frontier is made again in its own place.
  while (pass->links.count > pass->first_link) {
    const Link *link = &pass->links.items[--pass->links.count];
    pass->nodes.items[link->lower].latest_in = link->earlier_in;
  }
  pass->nodes.count = pass->starts.count = pass->first_node;
  pass->reducible = NULL;
  make_frontier(pass);
  for (NodeId id = pass->first_node; id < pass->nodes.count; id++)
    vec_push(arena_of(pass), &states, pass->nodes.items[id].state);
  return states;
}
