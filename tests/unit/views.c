// Looking at a recording through the JSON requests: state at a step, windows, navigation, and the
// editor's services.
#include <string.h>

#include "support/support.h"

static const char *const long_loop = "var total := 0\n"
                                     "method add(n) { total := total + n }\n"
                                     "for (1..3000) do { i -> add(i) }\n"
                                     "print(total)\n";

static const char *const calls = "method inner(n) { n + 1 }\n"
                                 "method outermost(m) { inner(m) }\n"
                                 "print(outermost(1))\n"
                                 "print(2)\n";

static Step step_of(Trial *trial, uint32_t line, uint32_t column, uint32_t nth) {
  cJSON *response = request(
      trial->session, "{'op': 'explain', 'line': %u, 'column': %u, 'nth': %u}", line, column, nth);
  Step step = get_count(get(response, "lookup"), "step", NO_STEP);
  assert_int_not_equal(step, NO_STEP);
  cJSON_Delete(response);
  return step;
}

// A field of the response as JSON text; it lasts as long as the trial.
static const char *field(Trial *trial, cJSON *response, const char *key, const char *inner) {
  char *json = cJSON_PrintUnformatted(inner ? get(get(response, key), inner) : get(response, key));
  const char *text = text_format(&trial->arena, "%s", json ? json : "");
  cJSON_free(json);
  cJSON_Delete(response);
  return text;
}

static Step find(Trial *trial, Step from, const char *what, const char *more) {
  cJSON *response =
      request(trial->session, "{'op': 'find', 'from': %u, 'what': '%s' %s}", from, what, more);
  Step step = get_count(response, "step", NO_STEP);
  cJSON_Delete(response);
  return step;
}

static void a_value_is_the_one_that_it_had_at_the_step(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", long_loop);
  const uint32_t turns[] = {1, 2, 1023, 1024, 1025, 2049, 3000};
  for (size_t i = 0; i < COUNT_OF(turns); i++) {
    uint32_t n = turns[i];
    const char *candidates = field(
        trial, request(trial->session, "{'op': 'view', 'step': %u}", step_of(trial, 2, 26, n)),
        "lookup", "candidates");
    assert_non_null(
        strstr(candidates, text_format(&trial->arena, "\"value\":\"%u\"", n * (n - 1) / 2)));
  }
  trial_free(trial);
}

static void output_and_stack_are_those_of_the_step(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", calls);
  cJSON *view = request(trial->session, "{'op': 'view', 'step': %u}", step_of(trial, 1, 19, 1));
  assert_string_equal(get_text(view, "output", "?"), "");
  const cJSON *stack = get_array(view, "stack");
  assert_int_equal(cJSON_GetArraySize(stack), 3);
  assert_string_equal(get_text(stack->child, "title", ""), "method inner, line 1");
  assert_string_equal(get_text(get_array(stack->child->next, "variables")->child, "name", ""), "m");
  assert_int_equal(get_count(get(stack->child->next, "span"), "column", 0), 23);
  cJSON_Delete(view);
  view = request(trial->session, "{'op': 'view', 'step': %u}", step_of(trial, 4, 1, 1));
  assert_string_equal(field(trial, view, "output", NULL), "\"2\\n\"");
  trial_free(trial);
}

static void windows_tile_a_long_run(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", long_loop);
  for (Step step = 9000, windows = 0; windows < 12; windows++) {
    cJSON *first = request(trial->session, "{'op': 'view', 'step': %u}", step);
    if (windows) assert_int_equal(get_count(get(first, "window"), "from", 0), step);
    step = get_count(get(first, "window"), "to", 0);
    cJSON *last = request(trial->session, "{'op': 'view', 'step': %u}", step++);
    assert_true(cJSON_Compare(get(first, "diagram"), get(last, "diagram"), true));
    cJSON_Delete(first);
    cJSON_Delete(last);
  }
  check_views(trial->session, 30);
  trial_free(trial);
}

static uint32_t count_nodes(const cJSON *view, const char *kind, const char **name) {
  uint32_t count = 0;
  const cJSON *node = NULL;
  cJSON_ArrayForEach (node, get_array(get(view, "diagram"), "nodes")) {
    if (!text_equal(get_text(node, "kind", ""), kind) || get(node, "builtin")) continue;
    count += get_count(node, "count", 1);
    if (name) *name = get_text(node, "name", "");
  }
  return count;
}

static void every_scope_is_drawn_or_counted_and_folds_open(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", long_loop);
  cJSON *closed = request(trial->session, "{'op': 'view', 'step': 99999}");
  const char *fold = NULL;
  uint32_t drawn = count_nodes(closed, "scope", NULL);
  assert_int_equal(drawn + count_nodes(closed, "fold", &fold), 2 + 2 * 3000);
  cJSON *opened = request(trial->session, "{'op': 'view', 'step': 99999, 'opened': ['%s']}", fold);
  assert_true(count_nodes(opened, "scope", NULL) >= drawn + 12);
  cJSON *pinned =
      request(trial->session, "{'op': 'view', 'step': 99999, 'pinned': ['s77', 'nonsense']}");
  assert_non_null(strstr(field(trial, pinned, "diagram", "nodes"), "\"name\":\"s77\""));
  cJSON_Delete(closed);
  cJSON_Delete(opened);
  trial_free(trial);
}

static void stepping_over_and_out_skips_calls(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", calls);
  Step print = step_of(trial, 3, 1, 1);
  assert_int_equal(find(trial, step_of(trial, 3, 7, 1), "over", ""), print);
  assert_int_equal(find(trial, step_of(trial, 2, 29, 1), "out", ""), print);
  assert_int_equal(find(trial, 0, "output", ""), print + 1);
  assert_int_equal(find(trial, print, "lookup", ", 'backward': true"), step_of(trial, 1, 19, 1));
  assert_int_equal(find(trial, 5, "breakpoint", ", 'breakpoints': [{'line': 4}]"),
                   step_of(trial, 4, 1, 1));
  assert_int_equal(find(trial, 0, "contested", ""), NO_STEP);
  assert_int_equal(find(trial, 0, "opening", ""), 0);
  trial_free(trial);
}

// A link keeps its anchor, and a later release may number the steps differently.
static void an_anchor_finds_its_event_in_another_recording(void **state) {
  (void)state;
  Trial *plain = trial_of("grace", long_loop);
  Options options = trial_options("grace", "", true);
  options.builtins = true;
  Trial *fuller = trial_run("grace", "main", long_loop, options);
  const char *anchor =
      field(plain, request(plain->session, "{'op': 'view', 'step': %u}", step_of(plain, 2, 26, 7)),
            "anchor", NULL);
  cJSON *found = request(fuller->session, "{'op': 'locate', 'anchor': %s}", anchor);
  assert_int_equal(get_count(found, "step", 0), step_of(fuller, 2, 26, 7));
  assert_int_not_equal(step_of(fuller, 2, 26, 7), step_of(plain, 2, 26, 7));
  cJSON_Delete(found);
  trial_free(plain);
  trial_free(fuller);
}

static void fingerprints_part_where_the_rules_do(void **state) {
  (void)state;
  const char *program = "def v = 1\nclass p { def v = 2 }\nobject { inherit p\nprint(v) }";
  Trial *left =
      trial_run("grace", "main", program, trial_options("grace", "ambiguity=lexical", true));
  Trial *right =
      trial_run("grace", "main", program, trial_options("grace", "ambiguity=inherited", true));
  View a = session_view(left->session);
  View b = session_view(right->session);
  Step step = 0;
  while (step < trace_length(a.trace) && step_fingerprint(&a, step) == step_fingerprint(&b, step))
    step++;
  assert_int_equal(step, step_of(left, 4, 7, 1));
  trial_free(left);
  trial_free(right);
}

static void the_editor_finds_declarations_uses_and_names(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", "class p { def size is public = 1; method gone { 2 } }\n"
                                   "def o = object { inherit p exclude gone\n"
                                   "  method never(more) { size + more } }\n"
                                   "print(o.size)\n"
                                   "print(o.size)\n");
  const char *declarations =
      field(trial, request(trial->session, "{'op': 'symbol', 'line': 4, 'column': 10}"), "symbol",
            "declarations");
  assert_non_null(strstr(declarations, "\"line\":1,\"column\":15"));
  cJSON *symbol = request(trial->session, "{'op': 'symbol', 'line': 1, 'column': 15}");
  assert_int_equal(cJSON_GetArraySize(get_array(get(symbol, "symbol"), "uses")), 2);
  cJSON_Delete(symbol);
  declarations = field(trial, request(trial->session, "{'op': 'symbol', 'line': 3, 'column': 32}"),
                       "symbol", "declarations");
  assert_non_null(strstr(declarations, "\"line\":3,\"column\":16"));

  const char *names = field(
      trial, request(trial->session, "{'op': 'complete', 'line': 3, 'column': 24}"), "names", NULL);
  assert_true(strstr(names, "\"more\"") && strstr(names, "\"size\"") &&
              strstr(names, "\"print()\""));
  assert_true(!strstr(names, "\"gone\"") && !strstr(names, "writeLine"));
  names = field(trial, request(trial->session, "{'op': 'complete', 'line': 4, 'column': 9}"),
                "names", NULL);
  assert_true(strstr(names, "\"never(_)\"") && !strstr(names, "\"print(_)\""));
  trial_free(trial);
}

static void a_bad_request_is_answered_with_why(void **state) {
  (void)state;
  const char *const cases[][2] = {
      {"[", "JSON object"},
      {"{\"op\": \"dance\"}", "no request `dance`"},
      {"{\"op\": \"view\"}", "no program"},
      {"{\"op\": \"load\", \"files\": [{\"text\": \"\"}], \"policy\": [\"ambiguity=x\"]}",
       "error, lexical, inherited"}};
  Session *session = scopewalk_open();
  for (size_t i = 0; i < COUNT_OF(cases); i++)
    assert_non_null(strstr(scopewalk_request(session, cases[i][0]), cases[i][1]));
  scopewalk_close(session);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_value_is_the_one_that_it_had_at_the_step),
      cmocka_unit_test(output_and_stack_are_those_of_the_step),
      cmocka_unit_test(windows_tile_a_long_run),
      cmocka_unit_test(every_scope_is_drawn_or_counted_and_folds_open),
      cmocka_unit_test(stepping_over_and_out_skips_calls),
      cmocka_unit_test(an_anchor_finds_its_event_in_another_recording),
      cmocka_unit_test(fingerprints_part_where_the_rules_do),
      cmocka_unit_test(the_editor_finds_declarations_uses_and_names),
      cmocka_unit_test(a_bad_request_is_answered_with_why),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
