#include "solve/paths.h"

#include <stdlib.h>

#include "solve/corridors.h"

void paths_give_up(Solver *solver, const PathSet *set) {
  Run *run = solver->run;
  const Formula *query = constraint_at(solver, set->query)->formula;
  Diagnostic *error =
      run_error(run, ERROR_LIMIT, query->span,
                "there are too many paths from s%u that match `%s`, or one is too long: the limits "
                "are %d edges in all, and %d in a path",
                set->scope, query->rules->expression, MAX_SEARCH_HOPS, MAX_PATH_LENGTH);
  Span place = constraint_place(solver, constraint_at(solver, set->query));
  if (is_in_input(solver, place)) diagnostic_relate(error, place, "it is asked for this");
  diagnostic_hint(error, "Each way round a diamond or a cycle is a path of its own. A `filter`, a "
                         "`min` or a stricter expression leaves fewer to follow.");
  solver->gave_up = true;
}

Resolution paths_ask(Solver *solver, Asking *asking) {
  asking_use_shelves(asking, solver);
  Resolution answer = resolve(&solver->run->graph, &solver->run->scratch, asking->query);
  solver->work += answer.work + asking->reading.work;
  return answer;
}

// Only the hops that lie on the way to a winner are kept. Each comes after its parent.
static void keep_winners(Solver *solver, PathSet *set, const Resolution *answer) {
  const Hop *hops = answer->hops.items;
  PathId *path_to = arena_array(&solver->run->scratch, PathId, answer->hops.count);
  for (uint32_t i = 0; i < answer->visible; i++)
    for (uint32_t at = answer->findings.items[i].hop; !path_to[at]; at = hops[at].parent)
      path_to[at] = NEVER;
  for (uint32_t at = 0; at < answer->hops.count; at++) {
    const Hop *hop = &hops[at];
    if (path_to[at])
      path_to[at] = log_push(&solver->run->arena, &solver->paths,
                             (PathLink){.before = at ? path_to[hop->parent] : 0,
                                        .edge = hop->edge,
                                        .length = hop->depth - hops[hop->parent].depth,
                                        .end = hop->scope});
  }
  set->first = solver->members.count;
  set->count = answer->visible;
  for (uint32_t i = answer->visible; i-- > 0;)
    log_push(&solver->run->arena, &solver->members, path_to[answer->findings.items[i].hop]);
}

bool paths_open(Solver *solver, SetId id) {
  Run *run = solver->run;
  PathSet *set = set_at(solver, id);
  set->is_used = true;
  if (set->is_open) return true;
  record_lookup(solver, false);
  arena_release(&run->scratch);
  Asking *asking = asking_for(solver, &run->scratch, set, run->graph.now);
  if (paths_may_remember(solver)) asking->query.guide = corridors_guide(solver, set, asking);
  Resolution answer = paths_ask(solver, asking);
  solver->just_opened = id;
  if (answer.exhausted) return false;
  keep_winners(solver, set, &answer);
  return set->is_open = true;
}

typedef VEC(PathLink *) PathLinks;

// A path's links, from the last back to its start; or only as far as one that has its number.
static PathLinks links_of(Solver *solver, PathId path, bool only_unnumbered) {
  PathLinks links = {0};
  for (PathLink *link; link = log_at(&solver->paths, path), path; path = link->before) {
    if (only_unnumbered && link->number) break;
    vec_push(&solver->run->scratch, &links, link);
  }
  solver->work += links.count;
  return links;
}

static WordId word_of(Solver *solver, Words *words, PathId path) {
  PathLinks links = links_of(solver, path, false);
  WordId word = 0;
  while (links.count) {
    const PathLink *link = links.items[--links.count];
    if (link->edge)
      word =
          word_after(words, word, graph_edge(&solver->run->graph, link->edge)->label, link->length);
  }
  arena_free(&solver->run->scratch, links.items);
  return word;
}

// Op-Min. Being below is transitive, so a word need only meet those that are least so far.
void paths_keep_least(Solver *solver, PathSet *set, const Order *order) {
  Arena *scratch = &solver->run->scratch;
  const PathSet *source = set_at(solver, set->source);
  arena_release(scratch);
  Words words = words_for(scratch, order);
  WordId *word_at = arena_array(scratch, WordId, source->count);
  VEC(WordId) least = {0};
  Map is_least = {0};
  for (uint32_t i = 0; i < source->count; i++) {
    WordId word = word_at[i] =
        word_of(solver, &words, *log_at(&solver->members, source->first + i));
    bool is_new_least = !map_get(&is_least, word);
    for (uint32_t j = least.count; is_new_least && j-- > 0; solver->work++) {
      is_new_least = !word_is_below(&words, least.items[j], word);
      if (!word_is_below(&words, word, least.items[j])) continue;
      map_put(scratch, &is_least, least.items[j], false);
      least.items[j] = least.items[--least.count];
    }
    if (!is_new_least) continue;
    vec_push(scratch, &least, word);
    map_put(scratch, &is_least, word, true);
  }
  for (uint32_t i = 0; i < source->count; i++) {
    PathId path = *log_at(&solver->members, source->first + i);
    if (!map_get(&is_least, word_at[i])) continue;
    log_push(&solver->run->arena, &solver->members, path);
    set->count++;
  }
}

// A folded term has two more things after its arguments.
enum { PATH_REST = 2, FOLD_EDGE, FOLD_AFTER };

static uint32_t *part_of(const Terms *terms, const Term *path, uint32_t nth) {
  return log_at(&terms->arguments, path->first_argument + nth);
}

static TermId edges_term(Solver *solver, EdgeId first, uint32_t length, TermId after);

static TermId unfold(void *maker, const Term *path) {
  Solver *solver = maker;
  EdgeId second = corridor_edge_after(solver, *part_of(&solver->terms, path, FOLD_EDGE));
  TermId rest = edges_term(solver, second, path->folded - 1U, path_after_fold(solver, path));
  bool is_shared = solver->trunk && path->first_argument < solver->trunk->terms.arguments.count;
  if (!is_shared) *part_of(&solver->terms, path, PATH_REST) = rest;
  return rest;
}

// The labels of a corridor have no variables, so its term has the level of what comes after it.
static TermId edges_term(Solver *solver, EdgeId first, uint32_t length, TermId after) {
  Terms *terms = &solver->terms;
  const GraphEdge *edge = edge_at(solver, first);
  TermId id = term_new(terms, TERM_EDGE, 0, 3,
                       (TermId[]){node_at(solver, edge->source)->term, edge->label, after});
  if (length == 1) return id;
  log_push(terms->graph->arena, &terms->arguments, first);
  log_push(terms->graph->arena, &terms->arguments, after);
  term_at(terms, id)->folded = (uint16_t)length;
  *part_of(terms, term_at(terms, id), PATH_REST) = 0;
  terms->unfold = unfold;
  terms->path_maker = solver;
  return id;
}

TermId path_after_fold(const Solver *solver, const Term *path) {
  return *part_of(&solver->terms, path, FOLD_AFTER);
}

const Term *end_of_path_term(const Solver *solver, TermId id) {
  const Terms *terms = &solver->terms;
  const Term *term = term_now(terms, id);
  while (term->kind == TERM_EDGE || term->kind == TERM_END)
    term = term_now(terms, term->folded ? path_after_fold(solver, term)
                                        : term_argument(terms, term, term->arity - 1));
  return term;
}

TermId path_term(Solver *solver, const PathLink *path) {
  TermId rest = term_new(&solver->terms, TERM_END, 0, 1, &node_at(solver, path->end)->term);
  for (; path->edge; path = log_at(&solver->paths, path->before), solver->work++)
    rest = edges_term(solver, path->edge, path->length, rest);
  return rest;
}

typedef struct {
  const PathLink *path;
  Span end;
  uint32_t length;
  uint64_t labels; // A hash.
} Listed;

static int in_text_order(const void *left, const void *right) {
  const Listed *a = left;
  const Listed *b = right;
  const uint64_t keys[][2] = {{a->end.file, b->end.file},
                              {a->end.from, b->end.from},
                              {a->length, b->length},
                              {a->labels, b->labels},
                              {a->path->end, b->path->end}};
  for (size_t i = 0; i < COUNT_OF(keys); i++)
    if (keys[i][0] != keys[i][1]) return keys[i][0] < keys[i][1] ? -1 : 1;
  return 0;
}

static Listed listed(const Solver *solver, const PathLink *path) {
  const Graph *graph = &solver->run->graph;
  Listed it = {path, declaration_site(graph, path->end)->span};
  for (; path->edge; path = log_at(&solver->paths, path->before))
    for (uint32_t i = 0; i < path->length; i++, it.length++)
      it.labels = it.labels * (MAX_LABELS + 2) + graph_edge(graph, path->edge)->label;
  return it;
}

TermId paths_list(Solver *solver, const PathSet *set) {
  Terms *terms = &solver->terms;
  Listed *all = NULL;
  if (set->count > 1) {
    arena_release(&solver->run->scratch);
    all = arena_array(&solver->run->scratch, Listed, set->count);
    for (uint32_t i = 0; i < set->count; i++) all[i] = listed(solver, member_at(solver, set, i));
    qsort(all, set->count, sizeof *all, in_text_order);
  }
  TermId list = term_atom(terms, TERM_NIL, 0);
  for (uint32_t i = set->count; i-- > 0;) {
    TermId path = path_term(solver, all ? all[i].path : member_at(solver, set, i));
    list = term_new(terms, TERM_CONS, 0, 2, (TermId[]){path, list});
  }
  return list;
}

static uint32_t number_after(Solver *solver, uint32_t before, uint32_t edge_or_start) {
  Map *numbers = &solver->path_numbers;
  uint32_t *number = map_slot(&solver->run->heap, numbers, map_pair(before, edge_or_start));
  if (!*number) *number = numbers->count;
  solver->work++;
  return *number;
}

// It goes edge by edge, since two searches may cut one path into different corridors.
static uint32_t number_of(Solver *solver, PathId path) {
  PathLinks links = links_of(solver, path, true);
  while (links.count) {
    PathLink *link = links.items[--links.count];
    EdgeId edge = link->edge;
    uint32_t number =
        number_after(solver, log_at(&solver->paths, link->before)->number, edge ? edge : link->end);
    for (uint32_t i = 1; i < link->length; i++) {
      edge = corridor_edge_after(solver, edge);
      number = number_after(solver, number, edge);
    }
    link->number = number;
  }
  arena_free(&solver->run->scratch, links.items);
  return log_at(&solver->paths, path)->number;
}

uint32_t paths_contents(Solver *solver, const PathSet *set) {
  Run *run = solver->run;
  arena_release(&run->scratch);
  uint32_t *paths = arena_array(&run->scratch, uint32_t, set->count);
  for (uint32_t i = 0; i < set->count; i++)
    paths[i] = number_of(solver, *log_at(&solver->members, set->first + i));
  sort_numbers(paths, set->count);
  Buffer text = {.arena = &run->scratch};
  for (uint32_t i = 0; i < set->count; i++) buffer_format(&text, "%u ", paths[i]);
  return names_of(&run->names, buffer_text(&text));
}
