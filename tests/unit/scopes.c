// What a program's comments cannot say of Scopes: lists of errors, the search, and large graphs.
#include "support/support.h"

static void every_wrong_line_is_reported(void **state) {
  (void)state;
  Trial *trial = trial_of("scopes", "scope a\n  edge P\n  declare x\n  ? y\n  refer\nscope\n");
  const Run *run = &trial->session->run;
  static const uint32_t lines[] = {2, 4, 5, 6};
  assert_int_equal(run->diagnostics.count, COUNT_OF(lines));
  for (size_t i = 0; i < COUNT_OF(lines); i++)
    assert_int_equal(span_line(&run->sources, run->diagnostics.items[i]->span), lines[i]);
  trial_free(trial);
}

// Section 3.4.2: the expression cuts the search off in depth, and the order in breadth.
static void the_search_is_ordered_and_cut_off(void **state) {
  (void)state;
  Arena arena = test_arena();
  size_t length = 0;
  Trial *trial =
      trial_of("scopes", read_whole_file(&arena, "samples/scopes/06-the-search.scopes", &length));
  Step step = 0;
  while (!trace_is_lookup(&trial->session->run.trace, step)) step++;
  cJSON *search = request(trial->session, "{'op': 'search', 'step': %u}", step);
  Buffer story = {.arena = &arena};
  const cJSON *hop = NULL;
  cJSON_ArrayForEach (hop, get_array(search, "hops"))
    buffer_format(&story, "%s%s%s ", get_flag(hop, "hidden", false) ? "~" : "",
                  get_text(hop, "action", ""), get_text(hop, "label", ""));
  assert_string_equal(buffer_text(&story),
                      "start followQ blockedP back followP foundP ~followQ ~foundQ ");
  cJSON_Delete(search);
  trial_free(trial);
  arena_release(&arena);
}

// Thirty scopes, each with an edge to every other. `x` is declared in the last two.
static Trial *clique(const char *rules) {
  Arena arena = test_arena();
  Buffer text = {.arena = &arena};
  buffer_put(&text, rules);
  for (int i = 0; i < 30; i++) {
    buffer_format(&text, "\nscope %d\n%s", i, i == 0 ? "refer x" : i < 28 ? "" : "declare x");
    for (int other = 0; other < 30; other++) buffer_format(&text, "\nedge I -> %d", other);
  }
  Trial *trial = trial_of("scopes", buffer_text(&text));
  arena_release(&arena);
  return trial;
}

static void very_many_paths_give_the_answer_or_a_limit(void **state) {
  (void)state;
  Trial *trial = clique("paths I*\norder D < I");
  assert_string_equal(trial_output(trial), "x in 0 -> 29 by I D, or 28 by I D\n");
  check_views(trial->session, 3);
  trial_free(trial);
  trial = clique("paths I*\norder I < D");
  assert_int_equal(trial_error(trial)->code, ERROR_LIMIT);
  check_views(trial->session, 3);
  trial_free(trial);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_wrong_line_is_reported),
                                     cmocka_unit_test(the_search_is_ordered_and_cut_off),
                                     cmocka_unit_test(very_many_paths_give_the_answer_or_a_limit)};
  return cmocka_run_group_tests_name("scopes", tests, NULL, NULL);
}
