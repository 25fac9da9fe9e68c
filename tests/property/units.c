// Compilation units on random specifications: who owns what, scope states only move forward, no
// query is answered through an open label, and a deadlock is a ring of real waits.
#include <string.h>

#include "solve/solver.h"
#include "support/support.h"
#include "view/lanes.h"

enum { PREDICATES = 7 };

// Predicate k is called once, by an earlier one. It makes the node n, is given the nodes a and b,
// and may wait for its caller's variable v. Its node and its edges have its unit's name as data.
typedef struct {
  Random *random;
  Buffer text;
  uint32_t caller[PREDICATES], unit[PREDICATES];
} Writer;

static char pick(Writer *writer, const char *choices) {
  return choices[random_below(writer->random, (uint32_t)strlen(choices))];
}

// Most constraints are free to go. Some come after a query, and a few after the caller's variable.
static void put_guarded(Writer *writer, const char *constraint) {
  static const char *const paths[] = {"`A", "`B", "`C", "`A* `B", "`C `A?", "(`B|`C)*"};
  uint32_t roll = random_below(writer->random, 100);
  char from = pick(writer, "abn");
  if (roll < 14)
    buffer_format(&writer->text, ",\n  ({z} query %c %s as z, z match { [] -> %s | _ -> %s })",
                  from, paths[random_below(writer->random, COUNT_OF(paths))], constraint,
                  constraint);
  else if (roll < 24)
    buffer_format(&writer->text, ",\n  v match { Go() -> %s }", constraint);
  else
    buffer_format(&writer->text, ",\n  %s", constraint);
}

static void put_predicate(Writer *writer, uint32_t k, const char *mark) {
  Arena *arena = writer->text.arena;
  if (k && writer->unit[k] == k) buffer_format(&writer->text, "%s unit U%u\n", mark, k);
  buffer_format(&writer->text, "p%u(a, b, v) :- {n, w} new n -> U%u()", k, writer->unit[k]);
  for (uint32_t callee = k + 1; callee < PREDICATES; callee++) {
    char first = pick(writer, "abn");
    if (writer->caller[callee] == k)
      put_guarded(writer, text_format(arena, "p%u(%c, %c, w)", callee, first, pick(writer, "abn")));
    char from = pick(writer, "abnn");
    char label = pick(writer, "ABC");
    if (random_chance(writer->random, 25))
      put_guarded(writer, text_format(arena, "%c -[ `%c(U%u()) ]-> %c", from, label,
                                      writer->unit[k], pick(writer, "abn")));
  }
  if (random_chance(writer->random, 60)) {
    char from = pick(writer, "ab");
    put_guarded(writer, text_format(arena, "%c -[ `%c(U%u()) ]-> n", from, pick(writer, "ABC"),
                                    writer->unit[k]));
  }
  put_guarded(writer, "w == Go()");
  buffer_put(&writer->text, ".\n");
}

// With the mark `// `, it is the same specification without units.
static const char *random_units(Arena *arena, uint32_t number, const char *mark) {
  Random random = random_for(number);
  Writer writer = {&random, {.arena = arena}};
  for (uint32_t k = 1; k < PREDICATES; k++) {
    writer.caller[k] = k < 3 ? 0 : random_below(&random, k);
    writer.unit[k] = k < 3 || random_chance(&random, 70) ? k : writer.unit[writer.caller[k]];
  }
  buffer_put(&writer.text, "main(i) :- {a, b} new a -> U0(), new b -> U0(), p0(a, b, Go()).\n");
  for (uint32_t k = 0; k < PREDICATES; k++) put_predicate(&writer, k, mark);
  return buffer_text(&writer.text);
}

typedef struct {
  uint32_t states[SCOPE_CLOSED + 1], deadlocks[FOR_VALUE + 1];
  uint32_t foreign_edges, answers, early_answers;
} Tally;

static const Solver *solver_in(const View *view) {
  return ((const Run *)view->program)->program;
}

static void check_named(const View *view, UnitId unit, TermId datum) {
  const char *caption = unit ? unit_caption(view_units(view), unit) : "U0";
  assert_string_equal(
      caption, names_text(view->graph->names, term_at(&solver_in(view)->terms, datum)->name));
}

static bool is_among(UnitIds units, UnitId unit) {
  FOR_EACH (UnitId, each, &units) {
    if (*each == unit) return true;
  }
  return false;
}

static void check_owners(const View *view, ScopeId scope, Tally *tally) {
  const Solver *solver = solver_in(view);
  UnitId owner = id_map_get(&view_units(view)->of_scope, scope);
  check_named(view, owner, node_at(solver, scope)->datum);
  FOR_EDGES (id, view->graph, scope) {
    const Edge *edge = graph_edge(view->graph, id);
    if (!edge_is_direct(edge)) continue;
    UnitId adder = id_map_get(&view_units(view)->of_edge, id);
    const Term *label = term_at(&solver->terms, edge_at(solver, id)->label);
    check_named(view, adder, term_argument(&solver->terms, label, 0));
    // The precondition of addEdge, in Figure 5.8.
    assert_true(adder == owner || is_among(sharers_by(view, scope, edge->born), adder));
    if (edge->born - 1 >= graph_scope(view->graph, scope)->born)
      assert_true(has_label(labels_open_at(view->graph, scope, edge->born - 1), edge->label));
    tally->foreign_edges += adder != owner;
  }
}

static void check_states(const View *view, ScopeId scope, Tally *tally) {
  const Graph *graph = view->graph;
  ScopeState before = SCOPE_OPEN;
  LabelSet open_before = ALL_LABELS;
  for (Step step = graph_scope(graph, scope)->born; step < trace_length(view->trace); step++) {
    ScopeState state = scope_state_at(graph, view_units(view), scope, step);
    LabelSet open = labels_open_at(graph, scope, step);
    assert_true(state >= before);
    assert_false(open & ~open_before);
    for (uint32_t label = 0; label < graph->label_count; label++) {
      UnitIds holders = holders_at(view, scope, label, step);
      assert_int_equal(holders.count != 0, has_label(open, label));
      // Once it is closing, the set O of Figure 5.8 only shrinks.
      FOR_EACH (UnitId, holder, &holders) {
        if (before >= SCOPE_CLOSING)
          assert_true(is_among(holders_at(view, scope, label, step - 1), *holder));
      }
    }
    tally->states[state] += state != before || open_before == ALL_LABELS;
    before = state;
    open_before = open;
  }
  if (!view->error) assert_int_equal(before, SCOPE_CLOSED);
}

// Whether a query could follow an edge that is still open, from here on. `passed` is by scope.
static bool meets_open_label(const Graph *graph, const PathRules *rules, PathState state,
                             ScopeId scope, Step step, uint64_t passed) {
  passed |= (uint64_t)1 << scope;
  for (uint32_t label = 0; label < graph->label_count; label++)
    if (has_label(labels_open_at(graph, scope, step), label) && rules_step(rules, state, label))
      return true;
  FOR_EDGES (id, graph, scope) {
    const Edge *edge = graph_edge(graph, id);
    PathState next = rules_step(rules, state, edge->label);
    if (next && edge_is_direct(edge) && edge->born <= step && !(passed >> edge->to & 1) &&
        meets_open_label(graph, rules, next, edge->to, step, passed))
      return true;
  }
  return false;
}

static void count_answers(const View *view, Tally *tally) {
  const Solver *solver = solver_in(view);
  for (SetId id = 1; id < solver->sets.count; id++) {
    const PathSet *set = set_at(solver, id);
    tally->answers++;
    tally->early_answers +=
        meets_open_label(view->graph, constraint_at(solver, set->query)->formula->rules, PATH_START,
                         set->scope, set->asked, 0);
  }
}

static void check_lanes(const View *view) {
  uint32_t steps = trace_length(view->trace) - (view->error != NULL);
  Lanes fine = lanes_of(view, 0, steps, steps);
  Lanes coarse = lanes_of(view, 0, steps, 5);
  for (Step step = 0; step < steps; step++) {
    UnitWaits waits = unit_waits_at(view, step);
    FOR_EACH (UnitWait, wait, &waits.all)
      assert_true(fine.activities[wait->unit * steps + step] >=
                  (wait->awaited == FOR_ANSWER ? UNIT_IS_DELAYED : UNIT_WAITS));
    uint32_t working = 0;
    for (UnitId unit = 0; unit < fine.count; unit++) {
      uint8_t activity = fine.activities[unit * steps + step];
      working += activity == UNIT_WORKS;
      assert_true(coarse.activities[unit * coarse.cells + step / coarse.stride] >= activity);
    }
    assert_int_equal(working, 1);
  }
}

static void check_deadlock(const View *view, Tally *tally) {
  const UnitWaits *ring = &view_units(view)->deadlock;
  assert_int_equal(ring->all.count != 0,
                   view->error && text_starts_with(view->error->message, "deadlock: "));
  UnitWaits waits = unit_waits_at(view, trace_length(view->trace) - 1);
  for (uint32_t i = 0; i < ring->all.count; i++) {
    const UnitWait *link = &ring->all.items[i];
    assert_int_not_equal(link->unit, link->other);
    assert_int_equal(link->other, ring->all.items[(i + 1) % ring->all.count].unit);
    bool is_real = false;
    FOR_EACH (UnitWait, wait, &waits.all)
      is_real |= wait->awaited == link->awaited && wait->unit == link->unit &&
                 wait->other == link->other && wait->scope == link->scope &&
                 (wait->labels & link->labels) == link->labels;
    assert_true(is_real);
    tally->deadlocks[link->awaited]++;
  }
}

static Trial *solve(const char *text, const char *policy, bool recording, uint32_t shuffle) {
  Options options = trial_options("statix", policy, recording);
  options.shuffle = shuffle;
  return trial_run("statix", "main.mstx", text, options);
}

// Neither the annotation nor the recording changes the verdict.
static void check_verdict(Arena *arena, uint32_t number, const Trial *trial) {
  Trial *plain = solve(random_units(arena, number, "// "), "", true, 0);
  Trial *unrecorded = solve(random_units(arena, number, "//@"), "", false, 0);
  assert_int_equal(plain->session->run.diagnostics.count, trial->session->run.diagnostics.count);
  assert_int_equal(trace_length(&plain->session->run.trace),
                   trace_length(&trial->session->run.trace));
  if (trial_error(trial)) {
    assert_int_equal(trial_error(trial)->code, ERROR_STUCK);
    assert_string_equal(trial_error(unrecorded)->message, trial_error(trial)->message);
  }
  trial_free(plain);
  trial_free(unrecorded);
}

static void units_keep_the_rules_of_scope_states(void **state) {
  (void)state;
  Tally tally = {0};
  uint32_t cases = case_count(200);
  for (uint32_t number = 0; number < cases; number++) {
    Arena arena = test_arena();
    uint32_t shuffle = number % 2 ? number : 0;
    Trial *trial = solve(random_units(&arena, number, "//@"), "", true, shuffle);
    assert_int_not_equal(trial->session->state, STATE_REJECTED);
    if (!shuffle) check_verdict(&arena, number, trial);
    View view = session_view(trial->session);
    // A run may be stuck before its second unit starts.
    if (view_units(&view)) {
      for (ScopeId scope = 1; scope < view.graph->scopes.count; scope++) {
        check_owners(&view, scope, &tally);
        check_states(&view, scope, &tally);
      }
      count_answers(&view, &tally);
      check_lanes(&view);
      check_deadlock(&view, &tally);
      if (number % 40 == 0) check_views(trial->session, 12);
    }
    trial_free(trial);
    arena_release(&arena);
  }
  assert_int_equal(tally.early_answers, 0);
  assert_in_range(tally.answers, cases / 2, UINT32_MAX);
  assert_in_range(tally.foreign_edges, cases, UINT32_MAX);
  for (size_t i = 0; i < COUNT_OF(tally.states); i++)
    assert_in_range(tally.states[i], cases / 2, UINT32_MAX);
  for (size_t i = 0; i < COUNT_OF(tally.deadlocks); i++)
    assert_in_range(tally.deadlocks[i], cases / 200, UINT32_MAX);
}

// So the test above would notice.
static void the_naive_rule_answers_through_open_labels(void **state) {
  (void)state;
  Tally tally = {0};
  for (uint32_t number = 0; number < 30; number++) {
    Arena arena = test_arena();
    Trial *trial = solve(random_units(&arena, number, "//@"), "queries=naive", true, 0);
    View view = session_view(trial->session);
    count_answers(&view, &tally);
    trial_free(trial);
    arena_release(&arena);
  }
  assert_in_range(tally.early_answers, 5, UINT32_MAX);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(units_keep_the_rules_of_scope_states),
      cmocka_unit_test(the_naive_rule_answers_through_open_labels),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
