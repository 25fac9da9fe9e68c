// What the solver's steps, explanations and lists of constraints say.
#include <string.h>

#include "support/answers.h"

static const char rules[] =
    "main(inputs) :- {s} new s, inputs match { items : _ -> block(s, items) }.\n"
    "block(s, items) :- items match\n"
    "  { [] -> true\n"
    "  | item : rest -> item(s, item), block(s, rest) }.\n"
    "item(s, item) :- item match\n"
    "  // A definition declares its name\n"
    "  // in the scope that it is in.\n"
    "  { Def(x, t) -> {d} new d -> Var(x, t), s -[ `D ]-> d\n"
    "  | Fun(x) -> {d} new d -> Fun(x), s -[ `D ]-> d\n"
    "  | Block(items) -> {b} new b, b -[ `P ]-> s, block(b, items)\n"
    "  | Use(x, t) -> {all, named, best, p}\n"
    "      query s `P* `D as all, filter all (Var(y, _) where y == x) named,\n"
    "      min named lexico(`D < `P) best, only(best, p), type(p, t) }.\n"
    "type(p, t) :- p match\n"
    "  { End(d) -> {x} d -> Var(x, t) | Edge(_, _, q) -> type(q, t) }.\n";

static Trial *solve(const char *text, const char *term) {
  Input input = {"program.aterm", term, strlen(term)};
  Options options = trial_options("statix", "", true);
  options.surroundings.inputs.items = &input;
  options.surroundings.inputs.count = 1;
  return trial_run("statix", "rules.mstx", text, options);
}

static void a_step_has_its_rule_its_sentence_and_its_term(void **state) {
  (void)state;
  Trial *trial = solve(rules, "[\n Def(\"x\", Int())]");
  cJSON *view = view_titled(trial, "Apply `item`");
  assert_string_equal(get_text(view, "rule", ""),
                      "A definition declares its name in the scope that it is in.");
  assert_place(get(view, "ruleSpan"), "rules.mstx", 8, 5);
  assert_place(get(view, "termSpan"), "program.aterm", 2, 2);
  assert_string_equal(get_text(get(view, "stack")->child->next, "title", ""),
                      "block(s1, [Def(\"x\", Int())])");
  cJSON_Delete(view);
  trial_free(trial);
}

static void a_waiting_query_is_drawn_up_to_the_promise_and_names_its_provider(void **state) {
  (void)state;
  Trial *trial = solve(rules, "[Block([Use(\"x\", Int())]), Def(\"x\", Int())]");
  cJSON *view = view_titled(trial, "The query waits again");
  const cJSON *shown = get(get(view, "constraints"), "shown");
  const cJSON *query = item_with(shown, "text", "query s2 P* D");
  const cJSON *provider = item_with(shown, "text", "block(s1, [Def(");
  assert_string_equal(get_text(query, "state", ""), "waiting");
  assert_string_equal(get_text(provider, "state", ""), "ready");
  assert_int_equal(get_count(query, "provider", 0), get_count(provider, "id", NEVER));
  const cJSON *route = get(view, "waiting")->child;
  const char *end = get_text(get(query, "awaits"), "node", "");
  assert_string_equal(cJSON_GetArrayItem(get(route, "nodes"), 2)->valuestring, "s1");
  assert_string_equal(cJSON_GetArrayItem(get(route, "nodes"), 3)->valuestring, end);
  const cJSON *promise = item_with(get(get(view, "diagram"), "edges"), "head", end);
  assert_string_equal(get_text(promise, "kind", ""), "pending");
  assert_string_equal(get_text(promise, "tail", ""), "s1");
  cJSON_Delete(view);
  view = view_titled(trial, "Satisfied");
  assert_int_equal(cJSON_GetArraySize(get(get(view, "constraints"), "counts")), 4);
  assert_int_equal(get_count(get(get(view, "constraints"), "counts"), "waiting", 1), 0);
  assert_int_equal(get_count(get(get(view, "constraints"), "counts"), "ready", 1), 0);
  cJSON_Delete(view);
  trial_free(trial);
}

static void a_lookup_has_its_losers_and_a_reason_for_each_namesake(void **state) {
  (void)state;
  Trial *trial = solve(rules, "[Def(\"x\", Bool()), Fun(\"x\"), Block([Def(\"x\", Int())]),\n"
                              " Block([Def(\"x\", Int()), Use(\"x\", Int())])]");
  cJSON *view = view_titled(trial, "Look up `x`");
  const cJSON *lookup = get(view, "lookup");
  assert_place(get(lookup, "span"), "program.aterm", 2, 30);
  assert_string_equal(get_text(lookup, "headline", ""), "`x` is s7, `Var(\"x\", Int())`.");
  assert_int_equal(cJSON_GetArraySize(get(lookup, "candidates")), 2);
  const cJSON *loser = item_with(get(lookup, "candidates"), "fate", "shadowed");
  assert_json(get(loser, "path"), "['P','D']");
  assert_string_equal(get_text(loser, "reason", ""),
                      "at edge 1 it takes P where a better path takes D, and D < P");
  cJSON *others =
      request(trial->session, "{'op': 'whyNot', 'step': %u}", get_count(view, "step", 0));
  assert_string_equal(get_text(item_with(get(others, "declarations"), "node", "s3"), "rule", ""),
                      "A node's datum must pass the filter");
  assert_string_equal(get_text(item_with(get(others, "declarations"), "node", "s5"), "rule", ""),
                      "A search follows edges one way only");
  cJSON_Delete(others);
  cJSON_Delete(view);
  trial_free(trial);
}

// Nothing is said of the type of `y`, which waits for a lookup that has failed.
static void each_independent_failure_is_reported_once_with_its_chain(void **state) {
  (void)state;
  Trial *trial = solve(rules, "[Def(\"x\", Bool()),\n Use(\"y\", Int()),\n Use(\"x\", Int())]");
  const Run *run = &trial->session->run;
  assert_int_equal(run->diagnostics.count, 2);
  assert_non_null(strstr(run->diagnostics.items[0]->message, "`y` is not found"));
  const Diagnostic *clash = run->diagnostics.items[1];
  assert_non_null(strstr(clash->message, "`Bool()` clashes with `Int()`"));
  assert_int_equal(span_line(&run->sources, clash->span), 3);
  assert_string_equal(clash->related[1].message, "`Bool()` comes from here");
  assert_string_equal(clash->related[2].message, "in `type(End(s2), Int())`");
  cJSON *view = view_titled(trial, "Unsatisfied");
  assert_string_equal(get_text(get(view, "lookup"), "name", ""), "y");
  assert_int_equal(get_count(get(get(view, "constraints"), "counts"), "failed", 0), 2);
  cJSON_Delete(view);
  trial_free(trial);
}

static void errors_come_in_the_order_of_the_text_and_a_duplicate_once(void **state) {
  (void)state;
  Trial *trial = solve(rules, "[Use(\"y\", A()), Bad(), Def(\"x\", A()), Def(\"x\", A())]");
  assert_int_equal(trial->session->run.diagnostics.count, 1); // `Bad()` might have declared `y`.
  trial_free(trial);
  trial = solve(rules, "[Use(\"y\", A()), Block([Bad()]), Def(\"x\", A()), Def(\"x\", A()),\n"
                       " Use(\"x\", A()), Use(\"x\", A())]");
  Diagnostic *const *errors = trial->session->run.diagnostics.items;
  assert_int_equal(trial->session->run.diagnostics.count, 3);
  assert_non_null(strstr(errors[0]->message, "`y` is not found"));
  assert_string_equal(errors[1]->message, "no branch matches `Bad()`");
  assert_non_null(strstr(errors[2]->message, "`x` is ambiguous"));
  cJSON *view = view_titled(trial, "Unsatisfied");
  assert_string_equal(get_text(get(view, "lookup"), "name", ""), "y");
  cJSON_Delete(view);
  trial_free(trial);
}

static void stuck_is_one_error_a_cause(void **state) {
  (void)state;
  Trial *trial = solve("main(inputs) :- {s, t, a, b, c, x, y} new s, new t,\n"
                       "  query s `I as c, inhabited(c),\n"
                       "  query s `I as a, every a (_ -> t -[ `I ]-> s),\n"
                       "  query t `I as b, every b (_ -> s -[ `I ]-> t),\n"
                       "  y != A(),\n"
                       "  x match { A() -> y == B() }.",
                       "[]");
  const Run *run = &trial->session->run;
  assert_int_equal(run->diagnostics.count, 2);
  assert_int_equal(run->diagnostics.items[0]->related_count, 3);
  assert_non_null(strstr(run->diagnostics.items[0]->message, "in the end for itself"));
  assert_string_equal(run->diagnostics.items[1]->message,
                      "`?x match { … }` waits for `?x`, which nothing that is left can bind");
  cJSON *view = view_titled(trial, "Stuck");
  assert_json(get(get(view, "constraints"), "stuck"), "{'chain':[8,7,6,9],'cycle':true}");
  assert_int_equal(cJSON_GetArraySize(get(view, "waiting")), 2);
  cJSON_Delete(view);
  trial_free(trial);
}

static void a_datum_is_shown_as_it_stood(void **state) {
  (void)state;
  Trial *trial = solve("main(inputs) :- {s, t, u} new s -> Var(t), new u, t == Int().", "[]");
  cJSON *early = view_titled(trial, "New node s2");
  cJSON *late = view_titled(trial, "Satisfied");
  assert_json(get(early, "values"), "{'s1':'Var(?t)'}");
  assert_json(get(late, "values"), "{'s1':'Var(Int())'}");
  cJSON_Delete(early);
  cJSON_Delete(late);
  trial_free(trial);
}

static void the_editor_goes_from_a_call_to_its_predicate(void **state) {
  (void)state;
  Trial *trial = solve(rules, "[]");
  cJSON *answer = request(trial->session, "{'op': 'symbol', 'line': 13, 'column': 55}");
  const cJSON *symbol = get(answer, "symbol");
  assert_place(get(get(symbol, "declarations")->child, "span"), "rules.mstx", 14, 1);
  assert_int_equal(cJSON_GetArraySize(get(symbol, "uses")), 2);
  cJSON_Delete(answer);
  trial_free(trial);
}

static const char annotated[] =
    "//@ label D to what is declared\n"
    "main(inputs) :- inputs match { e : _ -> check(e) }.\n"
    "check(e) :- e match\n"
    "  //@ rule T-Let\n"
    "  //@ says `{x}` stands for {value}.\n"
    "  { Let(value, x, use) -> {s, d, z, y}\n"
    "    //@ caption let {x}\n"
    "    new s,\n"
    "    //@ for x\n"
    "    new d -> (value, x), s -[ `D ]-> d,\n"
    "    //@ for use\n"
    "    query s `D as z, filter z ((_, n) where Id(n) == use) y, inhabited(y),\n"
    "    //@ error type: `{x}` is no number\n"
    "    //@ for value\n"
    "    number(value) }.\n"
    "number(e) :- e match { Num(_) -> true }.\n";

static void annotations_say_what_is_shown(void **state) {
  (void)state;
  Trial *trial = solve(annotated, "Let(Text(\"t\"), \"x\", Id(\"x\"))");
  cJSON *view = view_titled(trial, "Apply T-Let");
  assert_string_equal(get_text(view, "rule", ""), "`x` stands for Text(\"t\").");
  assert_json(get(view, "legend"),
              "[{'label':'D','meaning':'to what is declared','dynamic':false}]");
  item_with(get(get(view, "diagram"), "nodes"), "caption", "let x, program:1");
  cJSON_Delete(view);
  view = view_titled(trial, "Look up `x`");
  assert_place(get(get(view, "lookup"), "span"), "program.aterm", 1, 24);
  assert_place(get(get(get(view, "lookup"), "candidates")->child, "span"), "program.aterm", 1, 16);
  cJSON_Delete(view);
  const Diagnostic *error = trial_error(trial);
  assert_int_equal(error->code, ERROR_TYPE);
  assert_string_equal(error->message, "`x` is no number");
  assert_int_equal(error->span.from, 4);
  assert_non_null(strstr(error->related[0].message, "no branch matches"));
  trial_free(trial);
}

static void a_request_gives_modules_roots_and_inputs(void **state) {
  (void)state;
  Session *session = scopewalk_open();
  cJSON_Delete(request(
      session, "{'op': 'load', 'language': 'statix', 'record': false, 'roots': ['lib'], 'files': ["
               "{'name': 'main.mstx', 'text': 'import a.b\\nmain(i) :- {t} same(i, t).'},"
               "{'name': 'z.aterm', 'text': 'First()'},"
               "{'name': 'lib/a/b.mstx', 'text': 'same(x, y) :- x == y.'},"
               "{'name': 'a.aterm', 'text': 'Second()'}]}"));
  cJSON *status = request(session, "{'op': 'run'}");
  assert_string_equal(get_text(status, "output", ""), "t = [First(), Second()]\nsatisfied\n");
  cJSON_Delete(status);
  scopewalk_close(session);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_step_has_its_rule_its_sentence_and_its_term),
      cmocka_unit_test(a_waiting_query_is_drawn_up_to_the_promise_and_names_its_provider),
      cmocka_unit_test(a_lookup_has_its_losers_and_a_reason_for_each_namesake),
      cmocka_unit_test(each_independent_failure_is_reported_once_with_its_chain),
      cmocka_unit_test(errors_come_in_the_order_of_the_text_and_a_duplicate_once),
      cmocka_unit_test(stuck_is_one_error_a_cause),
      cmocka_unit_test(annotations_say_what_is_shown),
      cmocka_unit_test(a_request_gives_modules_roots_and_inputs),
      cmocka_unit_test(a_datum_is_shown_as_it_stood),
      cmocka_unit_test(the_editor_goes_from_a_call_to_its_predicate),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
