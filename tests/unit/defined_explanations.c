// What a defined language says to someone who reads only the program.
#include <string.h>

#include "support/answers.h"

static const char grammar[] = "module grammar\n"
                              "context-free start-symbols Block\n"
                              "context-free syntax\n"
                              "  Block.Block = <{ <Item*> }>\n"
                              "  Item.Nest = Block\n"
                              "  Item.Def = <def <NAME>;>\n"
                              "  Item.Once = <once <NAME>;>\n"
                              "  Item.Use = <use <NAME>;>\n"
                              "lexical syntax\n"
                              "  NAME = [a-z]\n"
                              "  LAYOUT = [\\ \\n]\n"
                              "context-free restrictions\n"
                              "  LAYOUT? -/- [\\ \\n]\n";

// It has no annotations, but for those that a test puts in.
static const char rules[] =
    "main(inputs) :- {s} new s, inputs match { Block(all) : [] -> items(s, all) }.\n"
    "items(s, all) :- all match { [] -> true | it : rest -> item(s, it), items(s, rest) }.\n"
    "item(s, it) :- it match\n"
    "%s"
    "  { Use(x) -> find(s, x)\n"
    "  | Def(x) -> {d} new d -> Var(x), s -[ `D ]-> d\n"
    "  | Once(x) -> {d} new d -> Var(x), s -[ `D ]-> d, find(s, x)\n"
    "  | Nest(Block(all)) -> {b} new b, b -[ `P ]-> s, items(b, all) }.\n"
    "%s"
    "find(s, x) :- {all, named, best, p}\n"
    "  query s `P* `D as all, filter all (Var(y) where y == x) named,\n"
    "  min named lexico(%s) best, only(best, p).\n";

static Trial *own(const char *above_use, const char *above_find, const char *order,
                  const char *program) {
  Arena arena = test_arena();
  const char *text = text_format(&arena, rules, above_use, above_find, order);
  Input files[] = {{"grammar.sdf3", grammar, strlen(grammar)}, {"main.mstx", text, strlen(text)}};
  Options options = trial_options("own", "", true);
  options.surroundings.definition.items = files;
  options.surroundings.definition.count = COUNT_OF(files);
  Trial *trial = trial_run("own", "program", program, options);
  arena_release(&arena);
  return trial;
}

static Trial *plain(const char *program) {
  return own("", "", "`D < `P", program);
}

static Trial *under(const char *language, const char *policy, const char *program) {
  return trial_run(language, "program", program, trial_options(language, policy, true));
}

static cJSON *ask_at(const Trial *trial, const char *op, uint32_t line, uint32_t column) {
  return request(trial->session, "{'op': '%s', 'line': %u, 'column': %u}", op, line, column);
}

// The texts under a key of each item, with a bar after each. It takes the answer.
static void assert_texts(Trial *trial, cJSON *answer, const char *list, const char *key,
                         const char *expected) {
  Buffer text = {.arena = &trial->arena};
  const cJSON *item = NULL;
  cJSON_ArrayForEach (item, get(answer, list)) buffer_format(&text, "%s|", get_text(item, key, ""));
  cJSON_Delete(answer);
  assert_string_equal(buffer_text(&text), expected);
}

static void assert_titles(Trial *trial, const char *expected) {
  assert_texts(trial, request(trial->session, "{'op': 'steps'}"), "steps", "title", expected);
}

static void steps_follow_the_program_without_any_annotation(void **state) {
  (void)state;
  Trial *trial = plain("{ def a;\n  { use a; } }");
  assert_titles(
      trial,
      "Start|New scope s1|Check `def a;`|Declare `a`|Check `{ use a; }`|"
      "New scope s3|Check `use a;`|`a` must wait|`a` must wait again|`a` can go on|Look up `a`|"
      "Print the result|Accepted|");
  cJSON *view = view_titled(trial, "Check `use a;`");
  assert_place(get(view, "span"), "program", 2, 5);
  assert_place(get(view, "ruleSpan"), "main.mstx", 4, 5);
  assert_json(get(view, "anchor"), "{'kind':'call','file':'program','line':2,'column':5,'nth':1}");
  assert_texts(trial, view, "stack", "title", "use a;|{ use a; }|");
  view = view_titled(trial, "Declare `a`");
  assert_place(get(view, "span"), "program", 1, 7);
  assert_string_equal(get_text(view, "text", ""),
                      "`Var(\"a\")` is declared. An edge D leads to it from s1.");
  cJSON_Delete(view);
  trial_free(trial);
}

static void a_rule_lends_its_sentence_and_quotes_the_program(void **state) {
  (void)state;
  Trial *trial = own("//@ rule Use\n//@ says `{it}` needs\n//@   an `{x}`.\n",
                     "// The nearest one wins.\n", "`D < `P", "{ def a; use   a; }");
  cJSON *view = view_titled(trial, "Check `use a;`");
  assert_string_equal(get_text(view, "text", ""), "`use a;` needs an `a`.");
  assert_string_equal(get_text(view, "rule", ""), "Use");
  cJSON_Delete(view);
  view = view_titled(trial, "Look up `a`");
  assert_string_equal(get_text(view, "rule", ""), "The nearest one wins");
  cJSON_Delete(view);
  trial_free(trial);
}

static void a_quiet_rule_has_no_step_but_its_name_is_still_explained(void **state) {
  (void)state;
  Trial *trial = own("//@ quiet\n", "//@ quiet\n", "`D < `P", "{ once a; use a; }");
  assert_titles(trial, "Start|New scope s1|Check `once a;`|Declare `a`|Look up `a`|"
                       "Print the result|Accepted|");
  cJSON *view = view_titled(trial, "Look up `a`");
  assert_place(get(view, "span"), "program", 1, 15);
  cJSON_Delete(view);
  trial_free(trial);
}

static Step parting_step(const Trial *one, const Trial *other) {
  cJSON *ours = request(one->session, "{'op': 'fingerprints'}");
  cJSON *theirs = request(other->session, "{'op': 'fingerprints'}");
  const cJSON *a = get(ours, "fingerprints")->child;
  const cJSON *b = get(theirs, "fingerprints")->child;
  Step step = 0;
  for (; a && b && a->valuedouble == b->valuedouble; a = a->next, b = b->next) step++;
  if (!a && !b) step = NEVER;
  cJSON_Delete(ours);
  cJSON_Delete(theirs);
  return step;
}

static void two_versions_of_the_rules_part_where_the_program_means_something_else(void **state) {
  (void)state;
  const char *program = "{ def a; { def a; use a; } }";
  Trial *first = plain(program);
  Trial *moved = own("\n\n", "// Moved down.\n", "`D < `P", program);
  Trial *changed = own("\n", "", "`P < `D", program);
  assert_int_equal(parting_step(first, moved), NEVER);
  cJSON *view = view_titled(first, "Look up `a`");
  assert_int_equal(parting_step(first, changed), get_count(view, "step", 0));
  cJSON_Delete(view);
  trial_free(first);
  trial_free(moved);
  trial_free(changed);
}

static void errors_are_inferred_and_mention_only_the_program(void **state) {
  (void)state;
  static const struct {
    const char *program;
    ErrorCode code;
    uint32_t offset, related;
  } cases[] = {{"{ use a; }", ERROR_UNRESOLVED, 6, 0},
               {"{ def a; def a; use a; }", ERROR_AMBIGUOUS, 20, 2},
               {"{ def a; once a; }", ERROR_DUPLICATE, 14, 1}};
  for (size_t i = 0; i < COUNT_OF(cases); i++) {
    Trial *trial = plain(cases[i].program);
    const Diagnostic *error = trial_error(trial);
    assert_int_equal(error->code, cases[i].code);
    assert_int_equal(error->span.from, cases[i].offset);
    assert_int_equal(error->related_count, cases[i].related);
    for (uint32_t j = 0; j < error->related_count; j++)
      assert_int_equal(error->related[j].span.file, 1);
    trial_free(trial);
  }
}

static void assert_decider(const char *policy, const char *program, uint32_t column,
                           const char *expected) {
  Trial *trial = under("records", policy, program);
  cJSON *answer = ask_at(trial, "explain", 2, column);
  assert_non_null(get(answer, "lookup"));
  const cJSON *decider = get(get(answer, "lookup"), "switch");
  if (expected)
    assert_json(decider, expected);
  else
    assert_null(decider);
  cJSON_Delete(answer);
  trial_free(trial);
}

static void a_switch_is_named_only_where_it_decides(void **state) {
  (void)state;
  const char *with = "let x = 1 in with {x = 2, y = 3} do\nx + y";
  assert_decider("", with, 1, "{'id':'with','value':'field','flip':'variable'}");
  assert_decider("with=variable", with, 1, "{'id':'with','value':'variable','flip':'field'}");
  assert_decider("", with, 5, NULL);
  const char *extends = "let r = {x = 1} extends {x = 2, y = 3} in\nr.x + r.y";
  assert_decider("", extends, 3, "{'id':'extends','value':'left','flip':'right'}");
  assert_decider("", extends, 9, NULL);

  Trial *trial = under("fgj", "casts=related",
                       "let class A<> extends Object<> { A() { super(); } }\n"
                       "class B<> extends Object<> { B() { super(); } } in (A<>) new B<>()");
  assert_string_equal(trial_error(trial)->decider.id, "casts");
  trial_free(trial);
}

static const char records[] = "let p = {x = 1, y = 2} in\n"
                              "let f = fun (r : {x : num}) { r.x } in\n"
                              "f p + p.x";

static void a_lookup_for_subtyping_is_at_the_argument_and_is_no_use(void **state) {
  (void)state;
  Trial *trial = under("records", "", records);
  cJSON *answer = ask_at(trial, "symbol", 1, 10);
  const cJSON *uses = get(get(answer, "symbol"), "uses");
  assert_int_equal(cJSON_GetArraySize(uses), 1);
  assert_place(get(uses->child, "span"), "program", 3, 9);
  cJSON_Delete(answer);
  answer = request(trial->session, "{'op': 'explain', 'line': 3, 'column': 3, 'nth': 2}");
  assert_string_equal(get_text(get(answer, "lookup"), "name", ""), "x");
  assert_int_equal(get_count(get(get(answer, "lookup"), "candidates")->child, "line", 0), 1);
  cJSON *why = request(trial->session, "{'op': 'whyNot', 'step': %u}",
                       get_count(get(answer, "lookup"), "step", 0));
  assert_texts(trial, why, "declarations", "fate", "chosen|unreachable|");
  cJSON_Delete(answer);
  answer = ask_at(trial, "symbol", 3, 3);
  assert_int_equal(cJSON_GetArraySize(get(get(answer, "symbol"), "declarations")), 1);
  assert_place(get(get(get(answer, "symbol"), "declarations")->child, "span"), "program", 1, 5);
  cJSON_Delete(answer);
  trial_free(trial);
}

static void a_type_points_at_its_scope(void **state) {
  (void)state;
  Trial *trial = under("records", "", records);
  cJSON *view = view_titled(trial, "Declare `p`");
  const cJSON *diagram = get(view, "diagram");
  const cJSON *arrow = item_with(get(diagram, "edges"), "kind", "names");
  assert_string_equal(get_text(get(view, "values"), get_text(arrow, "tail", ""), ""),
                      "p : {x : num, y : num}");
  assert_string_equal(
      get_text(arrow, "head", ""),
      get_text(item_with(get(diagram, "nodes"), "caption", "record, line 1"), "name", "?"));
  bool is_in_focus = false;
  const cJSON *name = NULL;
  cJSON_ArrayForEach (name, get(view, "focus"))
    is_in_focus |= text_equal(name->valuestring, get_text(arrow, "name", ""));
  assert_true(is_in_focus);
  cJSON_Delete(view);
  trial_free(trial);
}

static void names_are_completed_even_among_errors(void **state) {
  (void)state;
  Trial *trial = under("records", "",
                       "type T = num in let a = oops in let p = {x = 1} extends {y = 2} in\n"
                       "let b = p.z + fun (c : U) {   k } in 3");
  assert_texts(trial, ask_at(trial, "complete", 2, 11), "names", "name", "x|y|");
  assert_texts(trial, ask_at(trial, "complete", 2, 24), "names", "name", "T|");
  assert_texts(trial, ask_at(trial, "complete", 2, 31), "names", "name", "c|p|a|");
  assert_texts(trial, ask_at(trial, "complete", 2, 38), "names", "name", "b|p|a|T|");
  assert_texts(trial,
               request(trial->session,
                       "{'op': 'propose', 'language': 'records', 'offset': 21, "
                       "'files': [{'name': 'p', 'text': 'let p = {x = 1} in p.'}]}"),
               "proposals", "name", "x|");
  trial_free(trial);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(steps_follow_the_program_without_any_annotation),
      cmocka_unit_test(a_rule_lends_its_sentence_and_quotes_the_program),
      cmocka_unit_test(a_quiet_rule_has_no_step_but_its_name_is_still_explained),
      cmocka_unit_test(two_versions_of_the_rules_part_where_the_program_means_something_else),
      cmocka_unit_test(errors_are_inferred_and_mention_only_the_program),
      cmocka_unit_test(a_switch_is_named_only_where_it_decides),
      cmocka_unit_test(a_lookup_for_subtyping_is_at_the_argument_and_is_no_use),
      cmocka_unit_test(a_type_points_at_its_scope),
      cmocka_unit_test(names_are_completed_even_among_errors),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
