// What a program's own comments cannot expect of Prototypes: limits, memory, odd files, `check`,
// and the recording as the API shows it.
#include <string.h>

#include "support/scoped.h"

enum { MEBIBYTE = 1024 * 1024 };

static Options unrecorded(const char *policy) {
  return trial_options("prototypes", policy, false);
}

static void expect(const char *text, const char *outcome) {
  expect_outcome("prototypes", unrecorded(""), text, outcome);
}

static void nesting_ends_at_its_limit(void **state) {
  (void)state;
  static const struct {
    const char *start, *before, *middle, *after;
  } forms[] = {
      {"print ", "(", "1", ")"},
      {"local f; f = function(n) returns n {}; print ", "f(", "1", ")"},
      {"", "if true then ", "print 1", ""},
      {"", "{", "print 1", "}"},
      {"local f;", "f = function() {", "print 1", "}; f()"},
      {"print ", "0 + 1 * (", "1", ")"},
  };
  Arena arena = test_arena();
  for (size_t i = 0; i < COUNT_OF(forms); i++) {
    for (uint32_t levels = 1000; levels <= 1001; levels++) {
      const char *text = nest(&arena, forms[i].before, forms[i].middle, forms[i].after, levels);
      expect(text_format(&arena, "%s%s", forms[i].start, text),
             levels == 1000 ? "1\n" : "error[limit]");
    }
  }
  arena_release(&arena);
}

static void chains_have_no_limit(void **state) {
  (void)state;
  Arena arena = test_arena();
  expect(nest(&arena, "", "print 0", " + 1", 100000), "100000\n");
  expect(nest(&arena, "if false then skip else ", "print 1", "", 20000), "1\n");
  expect(text_format(&arena, "if %s then print 1", nest(&arena, "true and ", "true", "", 50000)),
         "1\n");
  expect(text_format(&arena, "local a; a object; a.a = a; a.n = 1; print %s",
                     nest(&arena, "a.", "n", "", 50000)),
         "1\n");
  expect(text_format(&arena, "if %s then print 1", nest(&arena, "not ", "true", "", 50000)), "1\n");
  Buffer many = {.arena = &arena};
  for (uint32_t i = 0; i < 50000; i++) buffer_format(&many, "local v%u; v%u = %u\n", i, i, i);
  buffer_put(&many, "print v0 + v11 + v12 + v49999");
  expect(buffer_text(&many), "50022\n");
  arena_release(&arena);
}

static void calls_end_at_their_limit(void **state) {
  (void)state;
  static const char down[] = "local f; local one; one = 1\n"
                             "f = function(n) returns n { if n > 1 then n = f(n - 1) + one }\n"
                             "print f(100000); print f(100001)";
  expect_outcome("prototypes", unrecorded(""), down, "100000\nerror[limit] 2:");
  // Each lookup of `f` and `one` then has the whole stack for its chain.
  expect_outcome("prototypes", unrecorded("scoping=dynamic"), down, "100000\nerror[limit] 2:");
}

static void endless_runs_end_at_a_limit(void **state) {
  (void)state;
  Options options = unrecorded("");
  options.limits.steps = 10000;
  expect_outcome("prototypes", options, "while true do {}", "error[limit]");
  options = unrecorded("");
  options.limits.heap = 8 * MEBIBYTE;
  expect_outcome("prototypes", options,
                 "local a; local b; a object\nwhile true do { b object; b clones a; a = b }",
                 "error[limit] 2:");

  options = trial_options("prototypes", "", true);
  options.limits.steps = 5000;
  Trial *trial =
      trial_run("prototypes", "main", "local f; f = function() { print 1; f() }; f()", options);
  assert_int_equal(trial_error(trial)->code, ERROR_LIMIT);
  assert_int_equal(trace_length(&trial->session->run.trace), 5001);
  check_views(trial->session, 8);
  trial_free(trial);
}

// The garbage has cycles and large objects in it, and what is kept is held only by a closure, a
// prototype, a caller or a half-evaluated expression.
static void garbage_is_collected_and_nothing_else(void **state) {
  (void)state;
  Options options = unrecorded("");
  options.limits.heap = 2 * MEBIBYTE;
  expect_outcome("prototypes", options,
                 "local box; box = function(n) returns o\n"
                 "  local p; p object; p.get = function() returns n {}\n"
                 "  local o; o object; o clones p; o.self = o; p = 0\n"
                 "local churn; churn = function(rounds) returns rounds\n"
                 "  local a; local b; local c; local d; local e; local f; local g; local h\n"
                 "  local i; local j; local k; local l\n"
                 "  while rounds > 0 do { a = box(0); rounds = rounds - 1 }\n"
                 "local open; open = function(o, n) returns n { n = n + o.get() }\n"
                 "local kept; kept = box(0)\n"
                 "while kept.get() < 5000 do kept = box(open(kept, churn(2)) + 1)\n"
                 "print open(box(7), churn(30000)) + kept.get()",
                 "5007\n");
}

static void odd_files_read_as_clean_ones(void **state) {
  (void)state;
  expect("\xEF\xBB\xBFif true then\r\n\tprint 1\r\n\tprint 2\r\nprint 3", "1\n2\n3\n");
  expect("if false then\r  print 1\rprint 2\r", "2\n");
  expect("if\u00A0false then\n\u00A0\u00A0print 1\n  print 2\nprint\u20093", "3\n");
  expect("    local a\n    a = 1\nprint a", "1\n");
  expect("local ж; ж = 1 — 😀\nprint ж + é", "error[unresolved] 2:11");
  expect("print caf\xE9", "error[encoding] 1:10");
}

static const char *checked(Arena *arena, const char *policy, const char *text) {
  Session *session = scopewalk_open();
  session_check(session, &(Program){language_named("prototypes"), unrecorded(policy), "main", text,
                                    strlen(text)});
  Buffer names = {.arena = arena};
  FOR_EACH (Diagnostic *, error, &session->run.diagnostics) {
    buffer_format(&names, "%s ", span_excerpt(&session->run.sources, arena, (*error)->span, 20));
  }
  scopewalk_close(session);
  return buffer_text(&names);
}

static void check_reports_only_what_must_fail(void **state) {
  (void)state;
  static const char text[] = "local f; f = function(mine) { print late + this.any + typo }\n"
                             "local g; g = function() returns mine {}\n"
                             "local late; print this";
  Arena arena = test_arena();
  assert_string_equal(checked(&arena, "", text), "typo mine this ");
  assert_string_equal(checked(&arena, "scoping=dynamic", text), "typo this ");
  arena_release(&arena);
}

static uint32_t winning_line(Trial *trial, uint32_t line, uint32_t column, uint32_t nth) {
  cJSON *answer = request(trial->session, "{'op': 'explain', 'line': %u, 'column': %u, 'nth': %u}",
                          line, column, nth);
  const cJSON *candidates = get_array(get(answer, "lookup"), "candidates");
  assert_int_equal(cJSON_GetArraySize(candidates), 1);
  uint32_t found = get_count(cJSON_GetArrayItem(candidates, 0), "line", 0);
  cJSON_Delete(answer);
  return found;
}

static void a_replaced_prototype_is_still_there_in_the_past(void **state) {
  (void)state;
  Trial *trial = trial_of("prototypes", "local a; a object; a.n = 1\n"
                                        "local b; b object; b.n = 2\n"
                                        "local c; c object; local show; show = function()\n"
                                        "  print c.n\n"
                                        "c clones a; show(); c clones b; show()");
  assert_int_equal(winning_line(trial, 4, 11, 2), 2);
  assert_int_equal(winning_line(trial, 4, 11, 1), 1);
  trial_free(trial);
}

static void every_step_names_its_rule(void **state) {
  (void)state;
  Trial *trial = trial_of("prototypes", "local a; a object; a.f = function() returns a\n"
                                        "  this.n = 1 + 1; if this.n = 2 then skip\n"
                                        "local b; b object; b clones a; b = b.f()\n"
                                        "while false do skip");
  View view = session_view(trial->session);
  assert_int_equal(graph_scopes_by(view.graph, 0), 1);
  Buffer rules = {.arena = &trial->arena};
  for (Step step = 1; step + 1 < trace_length(view.trace); step++)
    buffer_put(&rules, view_describe(&view, step).rule);
  assert_string_equal(
      buffer_text(&rules),
      "[comp][local][object][object][identifier][function returns][assign path]"
      "[local][object][object][identifier][identifier][clones][identifier][path]"
      "[call][this][op][assign this.path][this][this.path][if true][skip][call][call]"
      "[assign identifier][assign identifier][while false]");
  trial_free(trial);
}

static void the_editor_knows_code_that_never_ran(void **state) {
  (void)state;
  static const char text[] = "local outer; outer object; outer.size = 1\n"
                             "local f; f = function(inner) { print outer + inner }\n"
                             "print outer.size";
  Trial *trial = trial_of("prototypes", text);
  int use = (int)(strstr(text, "outer + ") - text);
  cJSON *answer = request(trial->session, "{'op': 'symbol', 'offset': %d}", use);
  const cJSON *declaration =
      cJSON_GetArrayItem(get_array(get(answer, "symbol"), "declarations"), 0);
  assert_int_equal(get_count(get(declaration, "span"), "from", 0), strlen("local "));
  cJSON_Delete(answer);

  const int places[] = {use, (int)strlen(text) - 10, (int)strlen(text)};
  const char *const offers[] = {"inner f outer ", "f outer ", "size "};
  for (size_t i = 0; i < COUNT_OF(places); i++) {
    answer = request(trial->session, "{'op': 'complete', 'offset': %d}", places[i]);
    Buffer names = {.arena = &trial->arena};
    const cJSON *name = NULL;
    cJSON_ArrayForEach (name, get_array(answer, "names")) {
      buffer_format(&names, "%s ", get_text(name, "name", ""));
    }
    assert_string_equal(buffer_text(&names), offers[i]);
    cJSON_Delete(answer);
  }
  trial_free(trial);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(nesting_ends_at_its_limit),
      cmocka_unit_test(chains_have_no_limit),
      cmocka_unit_test(calls_end_at_their_limit),
      cmocka_unit_test(endless_runs_end_at_a_limit),
      cmocka_unit_test(garbage_is_collected_and_nothing_else),
      cmocka_unit_test(odd_files_read_as_clean_ones),
      cmocka_unit_test(check_reports_only_what_must_fail),
      cmocka_unit_test(a_replaced_prototype_is_still_there_in_the_past),
      cmocka_unit_test(every_step_names_its_rule),
      cmocka_unit_test(the_editor_knows_code_that_never_ran),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
