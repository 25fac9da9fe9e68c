// What a program's own comments cannot expect of PCF: limits, memory, odd files, the whole list of
// errors, and the recording.
#include <string.h>

#include "support/scoped.h"

enum { MEBIBYTE = 1024 * 1024 };

static void expect(const char *text, const char *outcome) {
  expect_outcome("pcf", trial_options("pcf", "", false), text, outcome);
}

static void nesting_ends_at_its_limit(void **state) {
  (void)state;
  static const char *const forms[][3] = {
      {"(", "1", ")"},
      {"let n : int = 1 in ", "n", ""},
      {"ifz 1 then 0 else ", "1", ""},
      {"fun n : int (", "n", ") 1"},
  };
  Arena arena = test_arena();
  for (size_t i = 0; i < COUNT_OF(forms); i++) {
    expect(nest(&arena, forms[i][0], forms[i][1], forms[i][2], 1000), "1\n");
    expect(nest(&arena, forms[i][0], forms[i][1], forms[i][2], 1001), "error[limit]");
  }
  expect(text_format(&arena, "fun f : %s (f)", nest(&arena, "int -> ", "int", "", 5000)),
         "error[limit]");
  expect(text_format(&arena, "fun f : %s (f 1)", nest(&arena, "(", "int", " -> int)", 900)),
         "error[type]");
  arena_release(&arena);
}

static void chains_have_no_limit(void **state) {
  (void)state;
  Arena arena = test_arena();
  expect(nest(&arena, "", "0", " + 2 / 2", 100000), "100000\n");
  expect(nest(&arena, "", "fun n : int (n)", " 1", 100000), "error[type] 1:1");
  arena_release(&arena);
}

static void recursion_ends_at_the_call_limit(void **state) {
  (void)state;
  expect("fix total : int -> int (fun k : int (ifz k then 0 else k + total (k - 1))) 90000",
         "4050045000\n");
  expect("fix up : int -> int (fun n : int (ifz n then 0 else up (n + 1))) 1", "error[limit]");
  expect("fix spin : int (spin)", "error[limit] 1:17");
  expect_outcome(
      "pcf", trial_options("pcf", "scoping=dynamic", false),
      "let f : int -> int = fun n : int (n) in let f : int -> int = fun n : int (f n) in f 1",
      "error[limit]");

  Options options = trial_options("pcf", "", true);
  options.limits.steps = 5000;
  Trial *trial = trial_run("pcf", "main", "fix spin : int (1 + spin)", options);
  assert_int_equal(trial_error(trial)->code, ERROR_LIMIT);
  check_views(trial->session, 8);
  trial_free(trial);
}

static void garbage_is_collected(void **state) {
  (void)state;
  static const char tree[] = "fix leaves : int -> int (fun n : int (\n"
                             "  ifz n then 1 else leaves (n - 1) + leaves (n - 1))) 16";
  Options options = trial_options("pcf", "", false);
  options.limits.heap = 2 * MEBIBYTE;
  expect_outcome("pcf", options, tree, "65536\n");
  options.uncached = true;
  expect_outcome("pcf", options, tree, "65536\n");
}

static void odd_files_read_as_clean_ones(void **state) {
  (void)state;
  expect("\xEF\xBB\xBFlet\u00A0λ : int = 2 // one\r\nin // two\rλ * λ", "4\n");
  expect("/* 😀 */ ‘a’", "error[syntax] 1:9 `‘` (U+2018) is a curly quote");
  expect("1 – 2", "error[syntax] 1:3 `–` (U+2013) is a dash");
}

static void every_error_is_reported_once_and_in_order(void **state) {
  (void)state;
  static const char text[] = "let f : int -> int = 1 in\n"
                             "f f +\n"
                             "lost (gone + 1) 2 +\n"
                             "ifz f then f else 0";
  Session *session = scopewalk_open();
  Arena arena = test_arena();
  session_check(session, &(Program){language_named("pcf"), trial_options("pcf", "", false), "main",
                                    text, strlen(text)});
  Buffer all = {.arena = &arena};
  FOR_EACH (Diagnostic *, error, &session->run.diagnostics) {
    Position at = source_position(sources_get(&session->run.sources, 1), (*error)->span.from);
    buffer_format(&all, "%s %u:%u, ", error_code_name((*error)->code), at.line, at.column);
  }
  assert_string_equal(buffer_text(&all), "type 1:22, type 2:1, type 2:3, unresolved 3:1, "
                                         "unresolved 3:7, type 4:5, type 4:19, ");
  scopewalk_close(session);

  Trial *trial = trial_of("pcf", nest(&arena, "lost + ", "1", "", 500));
  assert_int_equal(trial->session->run.diagnostics.count, MAX_DIAGNOSTICS);
  check_views(trial->session, 8);
  trial_free(trial);
  arena_release(&arena);
}

static void a_thunk_is_evaluated_at_each_use_in_its_own_scope(void **state) {
  (void)state;
  Trial *trial = trial_of("pcf", "let a : int = 1 in (fun a : int (a + a)) (a + 2)");
  View view = session_view(trial->session);
  Buffer story = {.arena = &trial->arena};
  for (Step step = 0; step < trace_length(view.trace); step++) {
    const Event *event = trace_event(view.trace, step);
    if (event->kind == STEP_LOOKUP && event->frame)
      buffer_format(&story, "%s: %s, ", scope_label(&view, event->scope),
                    value_text(&view, event->a, step));
  }
  // s5 is the let's frame and s7 the call's. The argument's thunk, s8, hangs from s5.
  assert_string_equal(buffer_text(&story),
                      "s7: thunk s8, s5: thunk s6, s7: thunk s8, s5: thunk s6, ");
  assert_int_equal(graph_follow(view.graph, 8, 0, trace_length(view.trace)), 5);
  trial_free(trial);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(nesting_ends_at_its_limit),
      cmocka_unit_test(chains_have_no_limit),
      cmocka_unit_test(recursion_ends_at_the_call_limit),
      cmocka_unit_test(garbage_is_collected),
      cmocka_unit_test(odd_files_read_as_clean_ones),
      cmocka_unit_test(every_error_is_reported_once_and_in_order),
      cmocka_unit_test(a_thunk_is_evaluated_at_each_use_in_its_own_scope),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
