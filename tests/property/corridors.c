// Graphs with long chains of scopes, solved by way of corridors and also as the rules literally
// say. The paths, and all that a specification can read from them, must be the same.
#include <stdlib.h>
#include <string.h>

#include "solve/solver.h"
#include "support/specs.h"
#include "term/write.h"

enum { NODES = 48, NAMES = 12, QUERIES = 6, WHOLE = 9999 };

// The first walks on over every edge. Each of the others does so over only some, or only seems to,
// and would give a wrong result if it were taken for one that does so over all.
static const char readers[] =
    "target(p, t) :- p match { End(e) -> t == e | Edge(s, l, q) -> target(q, t) }.\n"
    "first-P(t, p) :- p match { Edge(s, `P, _) -> t == s | End(_) -> t == None()\n"
    "  | Edge(_, _, q) -> first-P(t, q) }.\n"
    "past-B(p, t) :- p match { Edge(_, `B, q) -> past-B(q, t) | q -> t == q }.\n"
    "last(p, t) :- p match { Edge(s, _, End(_)) -> t == s | End(_) -> t == None()\n"
    "  | Edge(_, _, q) -> last(q, t) }.\n"
    "turn(p, t) :- p match { Edge(s, `B, Edge(_, `P, _)) -> t == s | End(_) -> t == None()\n"
    "  | Edge(_, _, q) -> turn(q, t) }.\n"
    "via(p, n, t) :- p match { Edge(s, _, _) where s == n -> t == Yes() | End(_) -> t == No()\n"
    "  | Edge(_, _, q) -> via(q, n, t) }.\n"
    "data(p, t) :- p match { Edge(s, `B(_), _) -> t == s | End(_) -> t == None()\n"
    "  | Edge(_, _, q) -> data(q, t) }.\n"
    "swap(p, a, b, t) :- p match { End(_) -> t == a | Edge(_, _, q) -> swap(q, b, a, t) }.\n"
    "before(p, n, t) :- p match { End(_) -> t == n | Edge(s, _, q) -> before(q, s, t) }.\n"
    "read(k, n, p) :- {r, a, b, c, d, e, f, g, h, i} target(p, a), first-P(b, p), past-B(p, c),\n"
    "  last(p, d), turn(p, e), via(p, n, f), data(p, g), swap(p, Even(), Odd(), h),\n"
    "  before(p, n, i), new r -> Read(k, a, b, c, d, e, f, g, h, i, p).\n";

static const char *const expressions[] = {"`B* (`P `B*)* (`I | `W)? `D",
                                          "(`B | `P)* `I* `D",
                                          "(`B | `P)*",
                                          "`B* `I? `P* `D?",
                                          ".* `D",
                                          "`P* `W `B* `D",
                                          "(`B `B)* `D",
                                          "(`B | `P | `I)* `W"};
static const char *const orders[] = {"scala", "lexico(`D < `B, `D < `P, `D < `I, `I < `B)",
                                     "lexico(`B < `D, `P < `B)", "lexico()",
                                     "reverse-lexico(`B < `P, `I < `B)"};

// Node n mostly has an edge to the one before it, with the label that this has. A few more edges
// make forks and cycles.
static void put_graph(Buffer *text, Random *random) {
  char label = 'B';
  for (uint32_t node = 0; node < NODES; node++) {
    if (random_chance(random, 4))
      buffer_format(text, "new s%u -> N(K%u()),\n", node, random_below(random, NAMES));
    else
      buffer_format(text, "new s%u,\n", node);
  }
  for (uint32_t node = 1; node < NODES; node++) {
    if (random_chance(random, 8)) label = "BBPPI"[random_below(random, 5)];
    buffer_format(text, "s%u -[ `%c%s ]-> s%u,\n", node, label,
                  random_chance(random, 2) ? "(X())" : "",
                  random_chance(random, 3) ? random_below(random, NODES) : node - 1);
  }
  for (uint32_t i = random_below(random, 6); i > 0; i--) {
    uint32_t from = random_below(random, NODES);
    label = spec_labels[random_below(random, SPEC_LABELS)];
    buffer_format(text, "s%u -[ `%c ]-> s%u,\n", from, label, random_below(random, NODES));
  }
  for (uint32_t i = 5 + random_below(random, 40); i > 0; i--) {
    uint32_t from = random_below(random, NODES);
    uint32_t name = random_below(random, NAMES);
    if (random_chance(random, 70))
      buffer_format(text, "({d} new d -> N(K%u()), s%u -[ `D ]-> d),\n", name, from);
    else
      buffer_format(text, "({m, d} new m, s%u -[ `%c ]-> m, new d -> N(K%u()), m -[ `D ]-> d),\n",
                    from, "IW"[name % 2], name);
  }
}

// The second filter has no key, so it cuts the same paths into other corridors.
static void put_query(Buffer *text, Random *random, uint32_t number) {
  uint32_t from = NODES - 1 - random_below(random, NODES / 2);
  uint32_t name = random_below(random, NAMES);
  buffer_format(text, "({all, named, same, best} query s%u %s as all, ", from,
                expressions[random_below(random, COUNT_OF(expressions))]);
  if (random_chance(random, 85))
    buffer_format(text,
                  "filter all (N(n) where n == K%u()) named, "
                  "filter all (N(n) where X(n) == X(K%u())) same, %s",
                  name, name, random_chance(random, 30) ? "named == same, " : "");
  else
    buffer_put(text, "named == all, ");
  if (random_chance(random, 80))
    buffer_format(text, "min named %s best, ", orders[random_below(random, COUNT_OF(orders))]);
  else
    buffer_put(text, "best == named, ");
  buffer_format(text, "every best (p -> read(Q%u(), s%u, p))),\n", number,
                random_below(random, NODES));
}

static const char *random_chains(Arena *arena, Random *random) {
  Buffer text = {.arena = arena};
  buffer_put(&text, "main(inputs) :- {s0");
  for (uint32_t node = 1; node < NODES; node++) buffer_format(&text, ", s%u", node);
  buffer_put(&text, "}\n");
  put_graph(&text, random);
  for (uint32_t i = 0; i < QUERIES; i++) put_query(&text, random, i);
  buffer_format(&text, "true.\n%s", readers);
  return buffer_text(&text);
}

static Trial *solve(const char *text, bool recording, bool uncached) {
  Options options = trial_options("statix", "", recording);
  options.uncached = uncached;
  return trial_run("statix", "main.mstx", text, options);
}

static int alphabetically(const void *left, const void *right) {
  return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static const char *data_of(Arena *arena, const Trial *trial) {
  const Solver *solver = trial->session->run.program;
  const char **lines = arena_array(arena, const char *, solver->nodes.count);
  for (ScopeId node = 0; node < solver->nodes.count; node++)
    lines[node] = term_text(&solver->terms, arena, node_at(solver, node)->datum, NEVER, WHOLE);
  qsort(lines, solver->nodes.count, sizeof *lines, alphabetically);
  Buffer text = {.arena = arena};
  for (ScopeId node = 0; node < solver->nodes.count; node++)
    buffer_format(&text, "%s\n", lines[node]);
  return buffer_text(&text);
}

static uint32_t walks_in(const Trial *trial) {
  const Solver *solver = trial->session->run.program;
  uint32_t walks = 0;
  for (ConstraintId id = 1; id < solver->constraints.count; id++)
    walks += constraint_at(solver, id)->walked > 0;
  return walks;
}

static void corridors_change_no_path_and_nothing_that_is_read_from_one(void **state) {
  (void)state;
  uint32_t cases = case_count(150);
  uint32_t walks = 0;
  for (uint32_t number = 0; number < cases; number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    const char *text = random_chains(&arena, &random);
    Trial *quick = solve(text, true, false);
    Trial *literal = solve(text, false, true);
    if (trial_error(quick)) fail_msg("%s:\n%s", trial_error(quick)->message, text);
    assert_null(trial_error(literal));
    if (!text_equal(data_of(&arena, quick), data_of(&arena, literal)))
      fail_msg("case %u reads other paths by way of corridors:\n%s", number, text);
    assert_int_equal(walks_in(literal), 0);
    walks += walks_in(quick);
    uint32_t lookups = 0;
    assert_int_equal(first_untrue_lookup(quick->session, &lookups), NO_STEP);
    if (number % 50 == 0) check_views(quick->session, 20);
    trial_free(quick);
    trial_free(literal);
    arena_release(&arena);
  }
  assert_in_range(walks, cases, UINT32_MAX);
}

// A chain of so many scopes, with a lookup at its end whose path `walk` fails on.
static const char *failing_walk(Arena *arena, uint32_t scopes) {
  Buffer text = {.arena = arena};
  buffer_put(&text, "main(inputs) :- {s, d} new s, new d, s -[ `D ]-> d, chain(s, ");
  for (uint32_t i = 0; i < scopes; i++) buffer_put(&text, "U() : ");
  buffer_put(&text, "[]).\n"
                    "chain(s, n) :- n match { _ : m -> {t} new t, t -[ `P ]-> s, chain(t, m)\n"
                    "  | [] -> {z, p} query s `P* `D as z, only(z, p), walk(p) }.\n"
                    "walk(p) :- p match { Edge(_, `P, q) -> walk(q) }.\n");
  return buffer_text(&text);
}

static void a_long_walk_is_one_step_that_says_so_and_fails_as_ever(void **state) {
  (void)state;
  Arena arena = test_arena();
  Trial *quick = solve(failing_walk(&arena, 30), true, false);
  Trial *literal = solve(failing_walk(&arena, 30), true, true);
  const Diagnostic *errors[] = {trial_error(quick), trial_error(literal)};
  assert_string_equal(errors[0]->message, errors[1]->message);
  assert_int_equal(errors[0]->related_count, errors[1]->related_count);
  for (uint32_t i = 0; i < errors[0]->related_count; i++)
    assert_string_equal(errors[0]->related[i].message, errors[1]->related[i].message);
  uint32_t steps = trace_length(&quick->session->run.trace);
  assert_int_equal(trace_length(&literal->session->run.trace) - steps, 29 - 1);
  uint32_t told = 0;
  for (Step step = steps - 8; step < steps; step++) {
    cJSON *view = request(quick->session, "{'op': 'view', 'step': %u}", step);
    told += strstr(get_text(view, "text", ""), "takes 29 such edges at once") != NULL;
    cJSON_Delete(view);
  }
  assert_int_equal(told, 1);
  trial_free(quick);
  trial_free(literal);
  arena_release(&arena);
}

static void an_explanation_has_every_edge_of_a_corridor(void **state) {
  (void)state;
  Arena arena = test_arena();
  Trial *trial = solve(failing_walk(&arena, 30), true, false);
  const Solver *solver = trial->session->run.program;
  assert_in_range(solver->paths.count, 2, 5);
  Step step = 0;
  while (!trace_is_lookup(&trial->session->run.trace, step)) step++;
  View view = session_view(trial->session);
  const Explanation *explanation = explain(&view, step);
  assert_int_equal(explanation->candidates.count, 1);
  assert_int_equal(explanation->candidates.items[0].path.legs.count, 30 + 1);
  trial_free(trial);
  arena_release(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(corridors_change_no_path_and_nothing_that_is_read_from_one),
      cmocka_unit_test(a_long_walk_is_one_step_that_says_so_and_fails_as_ever),
      cmocka_unit_test(an_explanation_has_every_edge_of_a_corridor),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
