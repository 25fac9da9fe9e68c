// The collector frees what is dead and keeps what is alive. The heap limit is the measure: each of
// these programs allocates many times what it allows.
#include "support/support.h"

static void expect_within(uint64_t mebibytes, const char *program, const char *output) {
  Options options = trial_options("grace", "", false);
  options.limits.heap = mebibytes << 20;
  Trial *trial = trial_run("grace", "main", program, options);
  if (trial_error(trial)) fail_msg("%s", trial_error(trial)->message);
  assert_string_equal(trial_output(trial), output);
  trial_free(trial);
}

static void cycles_are_collected(void **state) {
  (void)state;
  expect_within(8,
                "class base { var next is public := self }\n"
                "class node(n) { inherit base; def value is public = n }\n"
                "var total := 0\n"
                "for (1..100000) do { i ->\n"
                "  def a = node(1); def b = node(2)\n"
                "  a.next := b; b.next := a\n"
                "  total := total + a.next.value }\n"
                "print(total)",
                "200000\n");
}

static void what_is_alive_survives_in_every_kind_of_place(void **state) {
  (void)state;
  expect_within(
      10,
      "method churn { for (1..3000) do { i -> [\"{i}\" * 100, { i }, i::i] } }\n"
      "class keeper(secret) { once method memo(k) { \"{secret}{k}\" } }\n"
      "method counter { var text := \"c\" * 200; { text := text ++ \"!\"; text.size } }\n"
      "def table = dictionary.empty\n"
      "def queue = list.empty\n"
      "def count = counter\n"
      "def kept = object { inherit keeper(\"s\" ++ 1) }\n"
      "for (1..20) do { i ->\n"
      "  table.at(i@i) put(\"v{i}\"); queue.addFirst(set [\"e{i}\"]); count.apply; kept.memo(i)\n"
      "  try { try { Exception.raise \"m{i}\" with [\"d{i}\"] } finally { churn } }\n"
      "    catch { e -> churn; table.at(e.message) put(e.data) } }\n"
      "print \"{table.at(3@3)} {table.at \"m4\"} {queue.last} {count.apply} {kept.memo(5)}\"",
      "v3 [d4] set [e1] 221 s15\n");
}

// The second object is likely to be allocated where the first was.
static void a_cached_answer_does_not_outlive_its_object(void **state) {
  (void)state;
  expect_within(8,
                "class other { method id { 0 } }\n"
                "class plain { }\n"
                "class a(n) { method id { n }\n"
                "  class b { class c { inherit plain; method ask { id } } } }\n"
                "var wrong := 0\n"
                "for (1..60000) do { i -> if (a(i).b.c.ask != i) then { wrong := wrong + 1 } }\n"
                "print(wrong)",
                "0\n");
}

static void caught_errors_leave_nothing_behind(void **state) {
  (void)state;
  expect_within(8,
                "var caught := 0\n"
                "repeat 10000 times { try { object { }.nope } catch { _: NoSuchMethod -> caught := "
                "caught + 1 } }\n"
                "print(caught)",
                "10000\n");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cycles_are_collected),
      cmocka_unit_test(what_is_alive_survives_in_every_kind_of_place),
      cmocka_unit_test(a_cached_answer_does_not_outlive_its_object),
      cmocka_unit_test(caught_errors_leave_nothing_behind),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
