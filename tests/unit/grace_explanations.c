// What `explain` says of Grace's lookups: each candidate's fate, line and path.
#include <string.h>

#include "support/support.h"

// The shape of the paper's Figure 5.
static const char *const two_parents = "def hour = 0\n"
                                       "method clock {\n"
                                       "  object {\n"
                                       "    def sound = 1\n"
                                       "    def snooze = 2\n"
                                       "    def hour = 3 } }\n"
                                       "method radio { object { method sound { 4 } } }\n"
                                       "object {\n"
                                       "  inherit clock alias beat = sound exclude snooze\n"
                                       "  use radio\n"
                                       "  def hour = 5\n"
                                       "  beat\n"
                                       "  sound\n"
                                       "  hour\n"
                                       "  snooze\n"
                                       "}\n";

static const char *const heir = "method label { 1 }\n"
                                "class base {\n"
                                "  method kind { 2 }\n"
                                "  method show { kind\n"
                                "                label } }\n"
                                "class heir {\n"
                                "  inherit base\n"
                                "  method kind { 3 }\n"
                                "  method label { 4 } }\n"
                                "heir.show\n";

static void describe_candidate(Buffer *text, const cJSON *candidate) {
  buffer_format(text, "%s %u", get_text(candidate, "fate", ""), get_count(candidate, "line", 0));
  const cJSON *label = NULL;
  cJSON_ArrayForEach (label, get_array(candidate, "path"))
    buffer_format(text, " %s", label->valuestring);
  if (!get(candidate, "then")) return;
  buffer_put(text, ", then ");
  describe_candidate(text, get(candidate, "then"));
}

// `expected` has the candidates, parted by "; ", and then any deciding switch in brackets.
static void expect(const char *program, const char *policy, uint32_t line, uint32_t column,
                   const char *expected) {
  Trial *trial = trial_run("grace", "main", program, trial_options("grace", policy, true));
  cJSON *response =
      request(trial->session, "{'op': 'explain', 'line': %u, 'column': %u}", line, column);
  const cJSON *lookup = get(response, "lookup");
  Buffer text = {.arena = &trial->arena};
  const cJSON *candidate = NULL;
  cJSON_ArrayForEach (candidate, get_array(lookup, "candidates")) {
    if (text.bytes.count) buffer_put(&text, "; ");
    describe_candidate(&text, candidate);
  }
  if (get(lookup, "switch"))
    buffer_format(&text, " [%s]", get_text(get(lookup, "switch"), "id", ""));
  assert_string_equal(buffer_text(&text), expected);
  cJSON_Delete(response);
  trial_free(trial);
}

static void figure_5_has_the_papers_paths(void **state) {
  (void)state;
  expect(two_parents, "", 12, 3, "chosen 9 P I(1) I, then chosen 4 I");
  expect(two_parents, "", 13, 3, "chosen 7 P I(2) I I; overridden 4 P I(1) I I");
  expect(two_parents, "", 14, 3,
         "chosen 11 P; overridden 6 P I(1) I I; shadowed 1 P L P [member-allow-override]");
  expect(two_parents, "", 15, 3, "excluded 5 P I(1) I I");
}

static void an_implicit_request_has_two_halves(void **state) {
  (void)state;
  expect(heir, "", 4, 17, "chosen 8 P self; overridden 3 P");
  expect(heir, "", 5, 17, "chosen 1 P L P; unreachable 9 P self [implicit-requests]");
  expect(heir, "implicit-requests=from-self", 5, 17,
         "chosen 9 P self; shadowed 1 P L P [implicit-requests]");
}

static void ambiguity_shows_both_sides(void **state) {
  (void)state;
  const char *program = "def v = 1\nclass p { def v = 2 }\nobject { inherit p\nv }";
  expect(program, "", 4, 1, "ambiguous 2 P I(1) I I; ambiguous 1 P L P [ambiguity]");
  expect(program, "ambiguity=lexical", 4, 1, "chosen 1 P L P; shadowed 2 P I(1) I I [ambiguity]");
  expect(program, "ambiguity=inherited", 4, 1, "chosen 2 P I(1) I I; shadowed 1 P L P [ambiguity]");
}

static void a_parent_does_not_pass_on_its_surroundings(void **state) {
  (void)state;
  expect("class p(hidden) { }\nobject { inherit p(1)\nhidden }", "", 3, 1,
         "unreachable 1 P I(1) I I L");
  expect("def v = 1\nobject { }.v", "", 2, 12, "unreachable 1 I L P");
}

static void confidentiality_is_decided_after_resolution(void **state) {
  (void)state;
  expect("def o = object { def v = 1 }\no.v", "", 2, 3, "confidential 1 I");
  const char *inside = "object { def v = 1; def me = self\nme.v }";
  expect(inside, "", 2, 4, "chosen 1 I [confidential]");
  expect(inside, "spec", 2, 4, "confidential 1 I [confidential]");
}

static void the_dialect_is_a_scope_that_can_be_shadowed(void **state) {
  (void)state;
  expect("if (true) then { 1 }", "", 1, 1, "chosen 0 P L");
  expect("method for(a) do(b) { }\nfor (1) do (2)", "", 2, 1, "chosen 1 P; shadowed 0 P L");
  expect("object { }.asString", "", 1, 12, "chosen 0 I I(0)");
}

static void an_error_lights_the_declaration_that_it_is_about(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", "def other = 0\ndef size = 1\nobject { method m(size) { } }");
  cJSON *view = request(trial->session, "{'op': 'view', 'step': 1000}");
  const char *lit = get_array(view, "focus")->child->valuestring;
  assert_string_equal(get_text(get(view, "values"), lit, ""), "1");
  cJSON_Delete(view);
  trial_free(trial);
}

static void the_search_tells_dead_ends_and_backtracking(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", two_parents);
  cJSON *search = request(trial->session, "{'op': 'search', 'step': 1000}");
  Buffer actions = {.arena = &trial->arena};
  const cJSON *hop = NULL;
  cJSON_ArrayForEach (hop, get_array(search, "hops")) {
    buffer_format(&actions, "%s %s, ", get_text(hop, "action", ""), get_text(hop, "label", "-"));
  }
  assert_string_equal(buffer_text(&actions),
                      "start -, follow P, follow I(2), follow I, follow I, blocked L, back -, "
                      "follow I(1), blocked I(1), follow I, follow I, found I, blocked L, back -, "
                      "follow L, follow P, follow L, ");
  cJSON_Delete(search);
  trial_free(trial);
}

static void why_not_says_where_the_way_breaks(void **state) {
  (void)state;
  Trial *trial = trial_of(
      "grace", "def o = object { def v = 1 }\nobject { def v = 2\nv }\nobject { def v = 3 }");
  cJSON *lookup = request(trial->session, "{'op': 'explain', 'line': 3, 'column': 1}");
  cJSON *answer = request(trial->session, "{'op': 'whyNot', 'step': %u}",
                          get_count(get(lookup, "lookup"), "step", 0));
  const cJSON *all = get_array(answer, "declarations");
  assert_int_equal(cJSON_GetArraySize(all), 3);
  assert_non_null(strstr(get_text(cJSON_GetArrayItem(all, 1), "reason", ""), "backwards"));
  assert_string_equal(get_text(get(cJSON_GetArrayItem(all, 1), "breaks"), "scope", ""), "s2");
  assert_non_null(
      strstr(get_text(cJSON_GetArrayItem(all, 2), "reason", ""), "not been declared yet"));
  cJSON_Delete(lookup);
  cJSON_Delete(answer);
  trial_free(trial);
}

static void a_switch_is_named_only_if_flipping_it_matters(void **state) {
  (void)state;
  const char *diamond = "trait a { method x { 1 } }\n"
                        "trait b { use a }\n"
                        "trait c { method x { 2 } }\n"
                        "object { use a; use b\n"
                        "  x }\n"
                        "object { use a; use c\n"
                        "  x }\n";
  expect(diamond, "", 5, 3, "chosen 1 P I(2) I I I(1) I I; overridden 1 P I(1) I I");
  expect(diamond, "", 7, 3, "chosen 3 P I(2) I I; overridden 1 P I(1) I I [trait-conflict]");

  // Both ways of searching come to the heir's `kind`, and only one to its `label`.
  const char *from_self = "implicit-requests=from-self";
  expect(heir, from_self, 4, 17,
         "chosen 8 P self; overridden 3 P self I(1) I I [member-allow-override]");
  expect(heir, from_self, 5, 17, "chosen 9 P self; shadowed 1 P L P [implicit-requests]");
}

static void a_caught_error_tells_its_cause(void **state) {
  (void)state;
  Trial *trial = trial_of("grace", "try { 1.half } catch { _ -> 0 }\n");
  uint32_t told = 0;
  for (Step step = 0; step < trace_length(&trial->session->run.trace); step++) {
    cJSON *view = request(trial->session, "{'op': 'view', 'step': %u}", step);
    told += text_starts_with(get_text(view, "text", ""),
                             "NoSuchMethod: the number 1 has no method `half`.");
    cJSON_Delete(view);
  }
  assert_int_equal(told, 1);
  trial_free(trial);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(figure_5_has_the_papers_paths),
      cmocka_unit_test(an_implicit_request_has_two_halves),
      cmocka_unit_test(ambiguity_shows_both_sides),
      cmocka_unit_test(a_parent_does_not_pass_on_its_surroundings),
      cmocka_unit_test(confidentiality_is_decided_after_resolution),
      cmocka_unit_test(the_dialect_is_a_scope_that_can_be_shadowed),
      cmocka_unit_test(a_switch_is_named_only_if_flipping_it_matters),
      cmocka_unit_test(an_error_lights_the_declaration_that_it_is_about),
      cmocka_unit_test(the_search_tells_dead_ends_and_backtracking),
      cmocka_unit_test(why_not_says_where_the_way_breaks),
      cmocka_unit_test(a_caught_error_tells_its_cause),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
