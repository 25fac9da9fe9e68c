// Units that are solved on branches must give the verdict that one solver gives.
#include <string.h>

#include "base/crew.h"
#include "solve/branch.h"
#include "support/specs.h"

enum { UNITS = 3, DEEDS = 3 };

// It has no threads, but works the last task first, and counts how the branches end.
typedef struct {
  Crew crew;
  uint32_t outcomes[BRANCH_MET_LIMIT + 1];
} Backwards;

static void run_backwards(Crew *crew, Stage *stage) {
  Task tasks[UNITS];
  assert_in_range(stage->count, 2, UNITS);
  for (uint32_t i = stage->count; i-- > 0;) {
    tasks[i] = (Task){.number = i};
    stage_work(stage, &tasks[i], stage->room);
    ((Backwards *)crew)->outcomes[((const BranchResult *)tasks[i].result)->outcome]++;
  }
  bool goes_on = stage_begin(stage);
  for (uint32_t i = 0; i < stage->count; i++) {
    goes_on = goes_on && stage_gather(stage, &tasks[i]);
    arena_release(&tasks[i].arena);
  }
}

// Each has `s` and `t`, which are shared, `own`, which is not, and `found`, its paths from `own`.
// Between them they read and try to change all that a branch shares with its trunk.
static const char *const deeds[] = {
    "true",
    "every found (p -> {e, k, n} target(p, e), k == n, k == e)",
    "every found (p -> {e, d, copy} target(p, e), e -> d, copy == W(d), W(d) == copy)",
    "{d} s -> d, d match { N(_, n) where n == \"a\" -> true | N(_, _) -> true }",
    "{k, n} s -> N(k, n), own -> N(kind, n)",
    "{k} s -> N(k, \"a\")",
    "{k, l, n} s -> N(k, n), t -> N(l, n)",
    "{d} s -> d, t -> d",
    "{again} query own .* as again, again == again",
    "{x, y} query s `B? as x, query t `B? as y, x == y",
    "{x, y, z} box -> Set(x), filter x (N(_, _)) y, every y (_ -> true)",
    "{x, y} box -> Set(x), query s `P* as y, x == y",
    "{v} v == W(s, v)",
    "inhabited(found)",
};

static void put_unit(Buffer *text, Random *random, uint32_t unit) {
  buffer_format(text, "//@ unit\nunit%u(s, t, box) :- body%u(s, t, box).\n", unit, unit);
  buffer_format(text, "body%u(s, t, box) :- {own, found, mine, kind}\n", unit);
  buffer_format(text, "new own -> N(Own(), mine), own -[ `%c ]-> s, own -[ `P ]-> t, query own ",
                spec_labels[random_below(random, SPEC_LABELS)]);
  put_regex(text, random_regex(text->arena, random, 3));
  buffer_put(text, " as found");
  for (uint32_t i = 0; i < DEEDS; i++)
    buffer_format(text, ",\n(%s)",
                  deeds[random_below(random, random_chance(random, 80) ? 5 : COUNT_OF(deeds))]);
  buffer_put(text, ".\n");
}

static const char *spec_with_units(Arena *arena, Random *random) {
  const char *plain = random_spec(arena, random).text;
  const char *end_of_main = strstr(plain, ".\ntarget(");
  Buffer text = {.arena = arena};
  buffer_add(&text, plain, (size_t)(end_of_main - plain));
  buffer_format(&text, ", {box, set} query s%u `P* as set, new box -> Set(set)",
                random_below(random, SPEC_NODES));
  // A unit starts once it has its scopes.
  for (uint32_t unit = 0; unit < UNITS; unit++)
    buffer_format(&text, ", unit%u(s%u, s%u, box)", unit, random_below(random, SPEC_NODES),
                  random_below(random, SPEC_NODES));
  buffer_put(&text, end_of_main);
  for (uint32_t unit = 0; unit < UNITS; unit++) put_unit(&text, random, unit);
  return buffer_text(&text);
}

// Each has the shared scope `s`, and may bind `x` and `y`, which other units may bind too.
static const char *const givings[] = {
    "x == W(s, \"a\") : []",
    "x == W(s, \"a\") : [], y == x",
    "{k, n} s -> N(k, n), x == W(s, n) : []",
    "{all, one, e} query s `P as all, only(all, one), target(one, e), y == W(e, \"a\") : []",
    "x == (`P, Other()), y == (Other(), `P)",
    "x match { W(_, _) : _ -> y == x | _ -> y == Other() }",
    "{rest} x == W(s, \"a\") : rest",
    "{same} x == W(same, same) : []",
    "{own} new own, x == Own(own)",
    "{all, one} query s `P as all, only(all, one), x == one",
    "x == Within(x)",
    "{a, b, c} a == (s, s, s, s, s), b == (a, a, a, a, a), c == (b, b, b, b), x == (c, c, c, c)",
};

static const char *spec_with_results(Arena *arena, Random *random) {
  Buffer text = {.arena = arena};
  buffer_put(&text, "main(inputs) :- {r0, r1, r2, r3, r4, s, t, go}\n");
  buffer_put(&text, "new t, new s -> N(K(), \"a\"), s -[ `P ]-> t");
  for (uint32_t unit = 0; unit < UNITS; unit++)
    buffer_format(&text, ", unit%u(s, r%u, r%u)", unit, random_below(random, 5),
                  random_below(random, 5));
  buffer_put(&text, random_chance(random, 50) ? ", go == Go().\n" : ".\n");
  buffer_put(&text,
             "target(p, e) :- p match { End(n) -> e == n | Edge(_, _, q) -> target(q, e) }.\n");
  for (uint32_t unit = 0; unit < UNITS; unit++) {
    buffer_format(&text, "//@ unit\nunit%u(s, x, y) :-\n//@ apart\ngive%u(s, x, y).\n", unit, unit);
    buffer_format(&text, "give%u(s, x, y) :- %s.\n", unit,
                  givings[random_below(random, random_chance(random, 50) ? 4 : COUNT_OF(givings))]);
  }
  return buffer_text(&text);
}

static ErrorCode code_of(const Trial *trial) {
  return trial_error(trial) ? trial_error(trial)->code : ERROR_LIMIT;
}

static void compare_on(const char *(*make_spec)(Arena *, Random *)) {
  Backwards crew = {{UNITS, run_backwards}};
  uint32_t cases = case_count(400);
  uint32_t satisfied = 0;
  for (uint32_t number = 0; number < cases; number++) {
    Arena arena = test_arena();
    Random random = random_for(number);
    const char *text = make_spec(&arena, &random);
    Options options = trial_options("statix", "", false);
    Trial *whole = trial_run("statix", "main.mstx", text, options);
    options.host.crew = &crew.crew;
    options.keeps_only_names = true;
    Trial *apart = trial_run("statix", "main.mstx", text, options);
    const Diagnostic *error = trial_error(whole);
    if (error && error->code != ERROR_STUCK && error->code != ERROR_UNSATISFIED)
      fail_msg("%s:\n%s", error->message, text);
    if (!error != !trial_error(apart) || code_of(whole) != code_of(apart))
      fail_msg("the verdicts differ:\n%s", text);
    assert_string_equal(trial_output(whole), trial_output(apart));
    satisfied += !error;
    trial_free(whole);
    trial_free(apart);
    arena_release(&arena);
  }
  assert_in_range(satisfied, cases / 20, cases);
  assert_in_range(crew.outcomes[BRANCH_SOLVED], cases / 2, UINT32_MAX);
  assert_in_range(crew.outcomes[BRANCH_NEEDS_TRUNK], cases / 2, UINT32_MAX);
}

static void branches_change_no_verdict_and_no_solution(void **state) {
  (void)state;
  compare_on(spec_with_units);
}

static void nor_do_the_results_that_they_give_back(void **state) {
  (void)state;
  compare_on(spec_with_results);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(branches_change_no_verdict_and_no_solution),
                                     cmocka_unit_test(nor_do_the_results_that_they_give_back)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
