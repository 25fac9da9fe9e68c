// The solver on random specifications: the order of solving changes nothing, nor does any short
// cut; every answer is what the finished graph gives; and a query waits just when it must.
#include <stdlib.h>
#include <string.h>

#include "solve/corridors.h"
#include "support/specs.h"
#include "term/write.h"

typedef VEC(const char *) Lines;

static const Solver *solver_in(const Trial *trial) {
  return trial->session->run.program;
}

static const char *verdict_of(const Trial *trial) {
  return trial_error(trial) ? error_code_name(trial_error(trial)->code) : "satisfied";
}

static int alphabetically(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static const char *as_set(Arena *arena, Lines *lines) {
  Buffer text = {.arena = arena};
  if (lines->count) qsort(lines->items, lines->count, sizeof *lines->items, alphabetically);
  FOR_EACH (const char *, line, lines) buffer_format(&text, "%s; ", *line);
  return buffer_text(&text);
}

static const char *datum_of(Arena *arena, const Solver *solver, ScopeId node) {
  return term_text(&solver->terms, arena, node_at(solver, node)->datum, NEVER, 99);
}

// Nodes are numbered in the order in which they were made, so here they go by their data.
static const char *graph_of(Arena *arena, const Trial *trial) {
  const Solver *solver = solver_in(trial);
  const Graph *graph = &solver->run->graph;
  Lines lines = {0};
  for (ScopeId node = 1; node < graph->scopes.count; node++) {
    vec_push(arena, &lines, datum_of(arena, solver, node));
    FOR_EDGES (id, graph, node) {
      const Edge *edge = graph_edge(graph, id);
      if (edge->kind == EDGE_DIRECT)
        vec_push(arena, &lines,
                 text_format(arena, "%s %s %s", datum_of(arena, solver, node),
                             graph->labels[edge->label].name, datum_of(arena, solver, edge->to)));
    }
  }
  return as_set(arena, &lines);
}

typedef struct {
  char word[LONGEST_WORD + 1];
  EdgeId edges[LONGEST_WORD];
  ScopeId nodes[LONGEST_WORD + 1];
  uint32_t length;
  bool closes_cycle;
} Walk;
typedef VEC(Walk) Walks;

static void list_walks(Arena *arena, const Graph *graph, Step step, Walk walk, Walks *walks) {
  vec_push(arena, walks, walk);
  if (walk.closes_cycle) return;
  FOR_EDGES (id, graph, walk.nodes[walk.length]) {
    const Edge *edge = graph_edge(graph, id);
    if (edge->kind != EDGE_DIRECT || edge->born > step) continue;
    Walk longer = walk;
    for (uint32_t i = 0; i <= walk.length; i++) longer.closes_cycle |= walk.nodes[i] == edge->to;
    longer.word[longer.length] = *graph->labels[edge->label].name;
    longer.edges[longer.length++] = id;
    longer.nodes[longer.length] = edge->to;
    list_walks(arena, graph, step, longer, walks);
  }
}

static void keep_named(Arena *arena, const Solver *solver, const SpecQuery *query, Walks *walks) {
  uint32_t kept = 0;
  FOR_EACH (Walk, walk, walks) {
    bool has_name = strstr(datum_of(arena, solver, walk->nodes[walk->length]),
                           query->name == 'a' ? "\"a\"" : "\"b\"");
    if (!query->name || has_name != query->is_denied) walks->items[kept++] = *walk;
  }
  walks->count = kept;
}

static void keep_least(Arena *arena, const WordOrder *order, Walks *walks) {
  Walks least = {0};
  FOR_EACH (Walk, walk, walks) {
    bool is_least = true;
    FOR_EACH (Walk, other, walks) is_least &= !is_strictly_below(order, other->word, walk->word);
    if (is_least) vec_push(arena, &least, *walk);
  }
  *walks = least;
}

static const char *literal_answer(Arena *arena, const Solver *solver, const SpecQuery *query,
                                  ScopeId from) {
  Walks all = {0};
  Walks answer = {0};
  list_walks(arena, &solver->run->graph, NEVER, (Walk){.nodes = {from}}, &all);
  FOR_EACH (Walk, walk, &all) {
    if (regex_matches(query->regex, walk->word, walk->length)) vec_push(arena, &answer, *walk);
  }
  if (query->filters_last) keep_least(arena, &query->order, &answer);
  keep_named(arena, solver, query, &answer);
  if (!query->filters_last) keep_least(arena, &query->order, &answer);
  Lines lines = {0};
  FOR_EACH (Walk, walk, &answer) {
    const char *line = "";
    for (uint32_t i = 0; i < walk->length; i++)
      line = text_format(arena, "%s e%u", line, walk->edges[i]);
    vec_push(arena, &lines, line);
  }
  return as_set(arena, &lines);
}

static const char *edges_of(Arena *arena, const Solver *solver, const PathLink *link) {
  Buffer text = {.arena = arena};
  EdgeId edge = link->edge;
  for (uint32_t i = 0; i < link->length; i++) {
    if (i) edge = corridor_edge_after(solver, edge);
    buffer_format(&text, " e%u", edge);
  }
  return buffer_text(&text);
}

static const char *solver_answer(Arena *arena, const Solver *solver, const PathSet *set) {
  Lines lines = {0};
  for (uint32_t i = 0; i < set->count; i++) {
    const char *line = "";
    for (const PathLink *path = member_at(solver, set, i); path->edge;
         path = log_at(&solver->paths, path->before))
      line = text_format(arena, "%s%s", edges_of(arena, solver, path), line);
    vec_push(arena, &lines, line);
  }
  return as_set(arena, &lines);
}

static const SpecQuery *query_of(const RandomSpec *spec, const Solver *solver, ConstraintId id) {
  const SpecQuery *query = spec->queries;
  while (query->line != span_line(&solver->run->sources, constraint_at(solver, id)->formula->span))
    query++;
  return query;
}

typedef struct {
  uint32_t answers, long_answers, wrong_answers, delays, verdicts[3];
} Tally;

static void check_answers(Arena *arena, const RandomSpec *spec, const Trial *trial, Tally *tally) {
  const Solver *solver = solver_in(trial);
  for (SetId id = 1; id < solver->sets.count; id++) {
    const PathSet *set = set_at(solver, id);
    const SpecQuery *query = query_of(spec, solver, set->query);
    uint32_t steps = (query->name != 0) + (query->order.kind != 0);
    for (const PathSet *at = set; at->source; at = set_at(solver, at->source)) steps--;
    if (steps || !set->is_open) continue; // It is only on the way to the query's last set.
    const char *literal = literal_answer(arena, solver, query, set->scope);
    bool is_right = text_equal(solver_answer(arena, solver, set), literal);
    if (!is_right && !solver->is_naive)
      fail_msg("line %u: %s, not %s, in\n%s", query->line, solver_answer(arena, solver, set),
               literal, spec->text);
    tally->wrong_answers += !is_right;
    tally->answers += set->count > 0;
    tally->long_answers += set->count > 2;
  }
}

// Definition 4. Whether a word can be completed is the automaton's to say, which has its own test.
static bool is_weakly_critical(Arena *arena, const Solver *solver, const Formula *query,
                               ScopeId from, EdgeId promise, Step step) {
  const Graph *graph = &solver->run->graph;
  Walks walks = {0};
  list_walks(arena, graph, step, (Walk){.nodes = {from}}, &walks);
  FOR_EACH (Walk, walk, &walks) {
    if (walk->closes_cycle || walk->nodes[walk->length] != edge_at(solver, promise)->source)
      continue;
    PathState state = PATH_START;
    for (uint32_t i = 0; i < walk->length; i++)
      state = rules_step(query->rules, state, graph_edge(graph, walk->edges[i])->label);
    if (rules_step(query->rules, state, graph_edge(graph, promise)->label)) return true;
  }
  return false;
}

static void check_waiting(Arena *arena, const Trial *trial, Tally *tally) {
  const Solver *solver = solver_in(trial);
  const Run *run = solver->run;
  for (Step step = 0; step < solver->steps.count; step++) {
    QueryRecord delay = trace_query(&run->trace, step);
    if (delay.outcome != QUERY_DELAYED) continue;
    const Formula *query = constraint_at(solver, *log_at(&solver->steps, step))->formula;
    assert_true(edge_exists(graph_edge(&run->graph, delay.awaited), step));
    assert_true(is_weakly_critical(arena, solver, query, delay.scope, delay.awaited, step));
    tally->delays++;
  }
  for (SetId id = 1; id < solver->sets.count; id++) {
    const PathSet *set = set_at(solver, id);
    for (EdgeId edge = 1; !set->source && edge < run->graph.edges.count; edge++) {
      const Edge *it = graph_edge(&run->graph, edge);
      if (it->kind == EDGE_PENDING && it->born < set->asked && it->died > set->asked)
        assert_false(is_weakly_critical(arena, solver, constraint_at(solver, set->query)->formula,
                                        set->scope, edge, set->asked - 1));
    }
  }
}

static Trial *solve(const RandomSpec *spec, const char *policy, bool recording, uint32_t shuffle,
                    bool uncached) {
  Options options = trial_options("statix", policy, recording);
  options.shuffle = shuffle;
  options.uncached = uncached;
  return trial_run("statix", "main.mstx", spec->text, options);
}

// After a failure the graphs may differ: of two equations that clash, either may be the one to
// fail.
static void check_other_orders(Arena *arena, const RandomSpec *spec, const Trial *first,
                               Random *random, Tally *tally) {
  for (uint32_t i = 0; i < 4; i++) {
    Trial *other = solve(spec, "", i % 2, i ? 1 + random_below(random, INT32_MAX) : 0, i % 3 == 0);
    if (!text_equal(verdict_of(other), verdict_of(first)))
      fail_msg("%s, or else %s:\n%s", verdict_of(first), verdict_of(other), spec->text);
    if (!text_equal(verdict_of(first), "unsatisfied"))
      assert_string_equal(graph_of(arena, other), graph_of(arena, first));
    check_answers(arena, spec, other, tally);
    if (i % 2) check_waiting(arena, other, tally);
    trial_free(other);
  }
}

static void solving_is_confluent_and_answers_are_stable(void **state) {
  (void)state;
  Tally tally = {0};
  uint32_t cases = case_count(500);
  for (uint32_t number = 0; number < cases; number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    RandomSpec spec = random_spec(&arena, &random);
    Trial *trial = solve(&spec, "", true, 0, false);
    const Diagnostic *error = trial_error(trial);
    if (error && error->code != ERROR_STUCK && error->code != ERROR_UNSATISFIED)
      fail_msg("%s:\n%s", error->message, spec.text);
    tally.verdicts[!error ? 0 : error->code == ERROR_STUCK ? 1 : 2]++;
    check_answers(&arena, &spec, trial, &tally);
    check_waiting(&arena, trial, &tally);
    check_other_orders(&arena, &spec, trial, &random, &tally);
    uint32_t lookups = 0;
    assert_int_equal(first_untrue_lookup(trial->session, &lookups), NO_STEP);
    if (number % 25 == 0) check_contested(trial->session);
    if (number % 25 == 0) check_views(trial->session, 30);
    trial_free(trial);
    arena_release(&arena);
  }
  for (size_t i = 0; i < COUNT_OF(tally.verdicts); i++)
    assert_in_range(tally.verdicts[i], cases / 20, cases);
  assert_in_range(tally.answers, cases, UINT32_MAX);
  assert_in_range(tally.long_answers, cases / 4, UINT32_MAX);
  assert_in_range(tally.delays, cases, UINT32_MAX);
}

// So the test above would notice a query that was answered too early.
static void the_naive_rule_gives_answers_that_do_not_last(void **state) {
  (void)state;
  Tally tally = {0};
  for (uint32_t number = 0; number < 100; number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    RandomSpec spec = random_spec(&arena, &random);
    Trial *trial = solve(&spec, "queries=naive", true, 0, false);
    check_answers(&arena, &spec, trial, &tally);
    uint32_t lookups = 0;
    assert_int_equal(first_untrue_lookup(trial->session, &lookups), NO_STEP);
    trial_free(trial);
    arena_release(&arena);
  }
  assert_in_range(tally.wrong_answers, 10, UINT32_MAX);
}

static bool can_be_completed(const Automaton *automaton, PathState state) {
  for (PathState before = 0; before != state;) {
    before = state;
    state |= automaton_onward(automaton, state);
  }
  return state & automaton->accepting;
}

// Label number SPEC_LABELS is one that the specification does not have.
static void check_words(const Regex *regex, const PathRules *rules, char *word, size_t length,
                        PathState state) {
  assert_int_equal(rules_accept(rules, state), regex_matches(regex, word, length));
  assert_int_equal(state != 0 && (length || can_be_completed(&rules->automaton, state)),
                   can_be_completed(&rules->automaton, state));
  for (uint32_t label = 0; length < 4 && label <= SPEC_LABELS; label++) {
    word[length] = "BPIWX"[label];
    check_words(regex, rules, word, length + 1, rules_step(rules, state, label));
  }
}

static void an_automaton_has_the_words_of_its_expression_and_no_dead_ends(void **state) {
  (void)state;
  uint32_t cases = case_count(300);
  uint32_t too_large = 0;
  for (uint32_t number = 0; number < cases; number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    const Regex *regex = random_regex(&arena, &random, 4);
    Buffer text = {.arena = &arena};
    buffer_put(&text, "order numbering scala\nmain(s) :- {z} query s ");
    put_regex(&text, regex);
    buffer_put(&text, " as z.");
    Trial *trial = trial_of("statix", buffer_text(&text));
    const Predicate *main = solver_in(trial)->spec.main;
    too_large += !main;
    if (main) check_words(regex, main->body->parts.items[0]->rules, (char[8]){0}, 0, PATH_START);
    trial_free(trial);
    arena_release(&arena);
  }
  assert_in_range(too_large, 0, cases / 100);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(solving_is_confluent_and_answers_are_stable),
      cmocka_unit_test(the_naive_rule_gives_answers_that_do_not_last),
      cmocka_unit_test(an_automaton_has_the_words_of_its_expression_and_no_dead_ends),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
