// Priorities and associativity, as SDF3 has them (Amorim and Visser 2020): *safe*, so that they ban
// a tree only where the same text has another, and *deep*.
//
// If `*` is above `+`, then `+` is banned from both children of `*`. But if `+` is above `let`, the
// text `1 + let x = 2 in x` has only one tree, and keeps it: `let` is banned only from the left
// child, where it could instead have taken in what follows. And it is banned all along that child's
// right edge, since `(1 + let x = 2 in x) + 3` has the same fault further down.
#include "syntax/grammar.h"

enum { MOST_RANKED = 1000 };

// For one end of a production, by symbol.
typedef struct {
  Bits within; // What may lie along the inner edge of the part there, facing the other parts.
  Bits grows;  // What that end may turn out to be the start of, were the text to go on that way.
} End;

typedef struct {
  Grammar *grammar;
  Arena *scratch;
  Productions ranked; // By rank.
  Bits *below;        // Likewise,
  End (*ends)[2];     // and by side.
} Ranking;

static Side opposite(Side side) {
  return side == LEFT ? RIGHT : LEFT;
}

// Adds all that can stand at one edge of the symbols in a list, to the list and to its set.
static void add_edges(Ranking *ranking, Symbols *list, Bits set, Side side) {
  for (uint32_t i = 0; i < list->count; i++)
    FOR_EACH (Production *, production, &list->items[i]->productions) {
      if (!(*production)->parts.count) continue;
      Symbol *end = part_at_end(*production, side)->symbol;
      if (end->is_lexical || bits_have(set, end->number)) continue;
      bits_add(set, end->number);
      vec_push(ranking->scratch, list, end);
    }
}

// The symbols along one edge of a symbol; and then, if asked, those along their other edges.
static Bits edge_of(Ranking *ranking, Symbol *symbol, Side side, bool turns) {
  Bits set = bits_new(ranking->scratch, ranking->grammar->symbols.count);
  Symbols list = {0};
  bits_add(set, symbol->number);
  vec_push(ranking->scratch, &list, symbol);
  add_edges(ranking, &list, set, side);
  if (turns) add_edges(ranking, &list, set, opposite(side));
  arena_free(ranking->scratch, list.items);
  return set;
}

static void add_ban(Ranking *ranking, Bits *banned, const Production *production) {
  if (!*banned) *banned = bits_new(&ranking->grammar->run->fixed, ranking->grammar->ranks);
  bits_add(*banned, production->rank);
}

static void ban_along(Ranking *ranking, Part *part, Side edge, Production *banned) {
  add_ban(ranking, &part->banned_child, banned);
  add_ban(ranking, &part->banned_edge[edge], banned);
  banned->is_watched[edge] = true;
}

// On the left, `weak` can end the first part of `strong`; and it could instead hold all of `strong`
// at its own right end. The right is the mirror of that.
static void ban_at_end(Ranking *ranking, Production *strong, Side side, Production *weak) {
  if (bits_have(ranking->ends[strong->rank][side].within, weak->symbol->number) &&
      bits_have(ranking->ends[weak->rank][opposite(side)].grows, strong->symbol->number))
    ban_along(ranking, (Part *)part_at_end(strong, side), opposite(side), weak);
}

// The dangling else, and its mirror. `weak` is `strong` without some parts at one side, so those
// could belong to either. They go to the inner one.
static void ban_dangling(Ranking *ranking, Production *strong, Side side, Production *weak) {
  if (weak->parts.count >= strong->parts.count || weak->parts.count < 2) return;
  Part *shared =
      strong->parts.items + (side == RIGHT ? 0 : strong->parts.count - weak->parts.count);
  for (uint32_t i = 0; i < weak->parts.count; i++)
    if (shared[i].symbol != weak->parts.items[i].symbol) return;
  if (bits_have(ranking->ends[weak->rank][side].grows, strong->symbol->number))
    ban_along(ranking, &shared[side == RIGHT ? weak->parts.count - 1 : 0], side, weak);
}

static void ban_weaker(Ranking *ranking, Production *strong, Production *weak) {
  for (Side side = LEFT; side <= RIGHT; side++) {
    ban_at_end(ranking, strong, side, weak);
    ban_dangling(ranking, strong, side, weak);
  }
}

// That two do not associate is the one ban that leaves a text without any tree, as it is meant to.
static void associate(Ranking *ranking, Production *outer, Production *inner, Associativity how) {
  if (how == ASSOCIATES_LEFT || how == ASSOCIATES_NOT) ban_at_end(ranking, outer, RIGHT, inner);
  if (how == ASSOCIATES_RIGHT || how == ASSOCIATES_NOT) ban_at_end(ranking, outer, LEFT, inner);
}

static void give_rank(Ranking *ranking, Production *production) {
  if (production->rank) return;
  production->rank = ranking->ranked.count;
  vec_push(ranking->scratch, &ranking->ranked, production);
}

static void close_transitively(Ranking *ranking) {
  Grammar *grammar = ranking->grammar;
  FOR_EACH (Priority, it, &grammar->priorities) {
    if (it->is_transitive && !it->only_at)
      bits_add(ranking->below[it->above->rank], it->below->rank);
  }
  for (uint32_t via = 1; via < grammar->ranks; via++)
    for (uint32_t from = 1; from < grammar->ranks; from++)
      if (bits_have(ranking->below[from], via))
        bits_add_all(ranking->below[from], ranking->below[via], grammar->ranks);
}

static void apply_priority(Ranking *ranking, const Priority *it) {
  Grammar *grammar = ranking->grammar;
  if (it->associativity) {
    associate(ranking, it->above, it->below, it->associativity);
  } else if (it->only_at > it->above->parts.count) {
    run_error(grammar->run, ERROR_SYNTAX, it->above->span,
              "a priority is about symbol %u of `%s`, which has only %u, counted from 0",
              it->only_at - 1, production_name(grammar, ranking->scratch, it->above),
              it->above->parts.count);
  } else if (it->only_at) {
    Bits *banned = &it->above->parts.items[it->only_at - 1].banned_child;
    add_ban(ranking, banned, it->below);
    if (it->is_transitive) bits_add_all(*banned, ranking->below[it->below->rank], grammar->ranks);
  } else if (!it->is_transitive) {
    ban_weaker(ranking, it->above, it->below);
  }
}

void grammar_rank(Grammar *grammar) {
  Run *run = grammar->run;
  Ranking ranking = {.grammar = grammar, .scratch = &run->scratch};
  vec_push(ranking.scratch, &ranking.ranked, NULL);
  FOR_EACH (Priority, it, &grammar->priorities) {
    give_rank(&ranking, it->above);
    give_rank(&ranking, it->below);
  }
  FOR_EACH (Production *, production, &grammar->productions) {
    if ((*production)->associativity) give_rank(&ranking, *production);
  }
  uint32_t ranks = grammar->ranks = ranking.ranked.count;
  if (ranks > MOST_RANKED + 1) {
    run_error(run, ERROR_LIMIT, vec_last(&ranking.ranked)->span,
              "more than %d productions have a priority or an associativity", MOST_RANKED);
    return;
  }
  ranking.below = arena_array(ranking.scratch, Bits, ranks);
  ranking.ends = arena_alloc(ranking.scratch, ranks * sizeof *ranking.ends);
  for (uint32_t rank = 1; rank < ranks; rank++) {
    const Production *production = ranking.ranked.items[rank];
    ranking.below[rank] = bits_new(ranking.scratch, ranks);
    for (Side side = LEFT; side <= RIGHT && production->parts.count > 1; side++) {
      Symbol *end = part_at_end(production, side)->symbol;
      ranking.ends[rank][side] = (End){.within = edge_of(&ranking, end, opposite(side), false),
                                       .grows = edge_of(&ranking, end, side, true)};
    }
  }
  close_transitively(&ranking);
  FOR_EACH (Priority, it, &grammar->priorities) apply_priority(&ranking, it);
  for (uint32_t rank = 1; rank < ranks; rank++) {
    Production *strong = ranking.ranked.items[rank];
    associate(&ranking, strong, strong, strong->associativity);
    for (uint32_t weak = 1; weak < ranks; weak++)
      if (bits_have(ranking.below[rank], weak))
        ban_weaker(&ranking, strong, ranking.ranked.items[weak]);
    if (!bits_have(ranking.below[rank], rank) || run->diagnostics.count) continue;
    diagnostic_hint(run_error(run, ERROR_AMBIGUOUS, strong->span,
                              "the priorities go round: `%s` is above itself",
                              production_name(grammar, ranking.scratch, strong)),
                    "`>` is transitive. A priority that is not is written `.>`.");
  }
}
