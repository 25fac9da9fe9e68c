// Generated PCF programs, well typed by construction and with only three names. Beside the usual
// properties, each result is held against a direct, recursive reading of Figure 7. And PCF
// as a definition, run by its DynSem rules, is held against the one that is built in.
#include <string.h>

#include "dynsem/machine.h"
#include "support/scoped.h"

enum { NAMES = 3, MOST_DEPTH = 5, ORACLE_FUEL = 2000 };

// The types that are used: int, int -> int, and (int -> int) -> int.
enum { INT, FIRST_ORDER, SECOND_ORDER, UNDECLARED };
static const char *const type_texts[] = {"int", "int -> int", "(int -> int) -> int"};

typedef struct Tree {
  char kind; // n(umber), v(ariable), f(un), x (fix), l(et), a(pp), i(fz), + or -
  uint32_t name, type;
  struct Tree *e1, *e2, *e3;
} Tree;

typedef struct {
  uint32_t type_of[NAMES];
} Context;

static Tree *generate(Random *random, Arena *arena, Context context, uint32_t type,
                      uint32_t depth) {
  Tree *tree = arena_new(arena, Tree);
  tree->name = random_below(random, NAMES);
  bool leaf = depth >= MOST_DEPTH || random_chance(random, depth * 8);
  for (uint32_t i = 0; leaf && i < NAMES && context.type_of[tree->name] != type; i++)
    tree->name = (tree->name + 1) % NAMES;
  const char *kinds = type == INT ? "lllaaai+-" : "fffflix";
  if (leaf)
    tree->kind = (char)(context.type_of[tree->name] == type ? 'v' : type == INT ? 'n' : 'f');
  else
    tree->kind = kinds[random_below(random, strlen(kinds))];
  tree->type = tree->kind == 'f' ? type - 1 : tree->kind == 'x' ? type : random_below(random, 2);
  Context inside = context;
  inside.type_of[tree->name] = tree->type;
  depth++;
  switch (tree->kind) {
  case 'n':
  case 'v': break;
  case 'f': tree->e2 = generate(random, arena, inside, INT, depth); break;
  case 'x': tree->e2 = generate(random, arena, inside, type, depth); break;
  case 'l':
    tree->e1 = generate(random, arena, context, tree->type, depth);
    tree->e2 = generate(random, arena, inside, type, depth - random_chance(random, 60));
    break;
  case 'a':
    tree->e1 = generate(random, arena, context, tree->type + 1, depth + 2);
    tree->e2 = generate(random, arena, context, tree->type, depth);
    break;
  default:
    tree->e1 = generate(random, arena, context, INT, depth);
    tree->e2 = generate(random, arena, context, type, depth);
    if (tree->kind == 'i') tree->e3 = generate(random, arena, context, type, depth);
  }
  return tree;
}

static const char *spell(Arena *arena, const Tree *tree) {
  if (!tree) return "";
  const char *e1 = spell(arena, tree->e1);
  const char *e2 = spell(arena, tree->e2);
  const char *type = type_texts[tree->type];
  char name = (char)('a' + tree->name);
  switch (tree->kind) {
  case 'n': return text_format(arena, "%u", tree->name * 3 + tree->type);
  case 'v': return text_format(arena, "%c", name);
  case 'f': return text_format(arena, "fun %c : %s (%s)", name, type, e2);
  case 'x': return text_format(arena, "fix %c : %s (%s)", name, type, e2);
  case 'l': return text_format(arena, "(let %c : %s = %s in\n%s)", name, type, e1, e2);
  case 'a': return text_format(arena, "(%s %s)", e1, e2);
  case 'i': return text_format(arena, "(ifz %s then %s else %s)", e1, e2, spell(arena, tree->e3));
  default: return text_format(arena, "(%s %c %s)", e1, tree->kind, e2);
  }
}

// An environment binds one name to a thunk, and the rest as `outer` does.
typedef struct Env {
  uint32_t name;
  const Tree *thunk;
  const struct Env *thunk_env, *outer;
} Env;

typedef struct {
  int64_t number;
  const Tree *function;
  const Env *env;
} Result;

static Result oracle(const Tree *tree, const Env *env, Arena *arena, int *fuel) {
  if (--*fuel < 0) return (Result){0};
  if (tree->kind == 'n') return (Result){tree->name * 3 + tree->type};
  if (tree->kind == 'f') return (Result){0, tree, env};
  if (tree->kind == 'v') {
    while (env && env->name != tree->name) env = env->outer;
    return env ? oracle(env->thunk, env->thunk_env, arena, fuel) : (Result){0};
  }
  Env *inside = arena_new(arena, Env);
  if (tree->kind == 'l' || tree->kind == 'x') {
    *inside = (Env){.name = tree->name,
                    .thunk = tree->kind == 'l' ? tree->e1 : tree,
                    .thunk_env = env,
                    .outer = env};
    return oracle(tree->e2, inside, arena, fuel);
  }
  Result first = oracle(tree->e1, env, arena, fuel);
  if (tree->kind == 'i') return oracle(first.number ? tree->e3 : tree->e2, env, arena, fuel);
  if (tree->kind == 'a' && first.function) {
    *inside = (Env){
        .name = first.function->name, .thunk = tree->e2, .thunk_env = env, .outer = first.env};
    return oracle(first.function->e2, inside, arena, fuel);
  }
  int64_t second = oracle(tree->e2, env, arena, fuel).number;
  return (Result){tree->kind == '+' ? first.number + second : first.number - second};
}

static void generated_programs_follow_the_figures(void **state) {
  (void)state;
  Tally tally = {0};
  uint32_t cases = case_count(400);
  for (uint32_t i = 0; i < cases; i++) {
    Arena arena = test_arena();
    Random random = random_for(i);
    Tree *tree = generate(&random, &arena, (Context){{UNDECLARED, UNDECLARED, UNDECLARED}}, INT, 0);
    const char *text = spell(&arena, tree);
    check_both_scopings("pcf", text, &tally);
    int fuel = ORACLE_FUEL;
    long long expected = oracle(tree, NULL, &arena, &fuel).number;
    if (fuel >= 0)
      expect_outcome("pcf", trial_options("pcf", "", false), text,
                     text_format(&arena, "%lld\n", expected));
    arena_release(&arena);
  }
  print_message("%u lookups, %u decided by the switch; %u of %u programs finish, %u differ\n",
                tally.lookups, tally.decided, tally.finished, cases, tally.differed);
  assert_true(tally.finished > cases / 2 && tally.differed > cases / 100);
}

// With all four operators; and now and then with a wrong name, which may be unbound or ill typed.
static const char *varied(Random *random, Arena *arena, const char *text) {
  char *copy = (char *)text_copy(arena, text, strlen(text));
  bool is_spoilt = random_chance(random, 15);
  for (char *at = copy + 1; at[-1] && at[0]; at++) {
    if (at[-1] != ' ' || !strchr(" )", at[1])) continue;
    if (strchr("+-", *at) && random_chance(random, 40)) *at = *at == '+' ? '*' : '/';
    if (strchr("abc", *at) && is_spoilt && random_chance(random, 20)) *at = 'a';
  }
  return copy;
}

// The definition, with the one change to its rule for App that makes scoping dynamic.
static Inputs dynamic_definition(Arena *arena) {
  Inputs files = {0};
  for (const Input *file = language_named("pcfdef")->definition; file->name; file++) {
    vec_push(arena, &files, *file);
    const char *home = strstr(file->bytes, "home} |- body");
    if (!home) continue;
    vec_last(&files).bytes = text_format(arena, "%.*senv %s", (int)(home - file->bytes),
                                         file->bytes, home + strlen("home"));
  }
  return files;
}

// In the built-in language's terms. NULL if it meets a limit.
static const char *outcome_of(Arena *arena, const Trial *trial) {
  const Diagnostic *error = trial_error(trial);
  const char *output = trial_output(trial);
  if (error && error->code == ERROR_LIMIT) return NULL;
  if (error) return strstr(error->message, "division by zero") ? "division by zero" : "error";
  if (text_starts_with(output, "C(")) return "<function>\n";
  return text_starts_with(output, "I(")
             ? text_format(arena, "%.*s\n", (int)strlen(output) - 4, output + 2)
             : text_format(arena, "%s", output);
}

typedef struct {
  uint32_t numbers, errors, agreeing, parting;
} Counts;

// Each read of an environment is explained by the declaration whose value the machine took.
static void check_reads(Session *session, Counts *counts) {
  uint32_t lookups = 0;
  assert_int_equal(first_untrue_lookup(session, &lookups), NO_STEP);
  check_contested(session);
  View view = session_view(session);
  for (Step step = view.trace->run_begins; step && step < trace_length(view.trace); step++) {
    if (trace_event(view.trace, step)->query != QUERY_ANSWERED) continue;
    const Explanation *explanation = explain(&view, step);
    const Machine *machine = session->run.machine;
    const Moment *read = moment_at(machine, step);
    assert_ptr_equal(
        derived_at(machine, read->derived)->slots[read->action->out],
        *log_at(&machine->bound, explanation_winner(explanation) - machine->first_declaration));
    bool parts = strstr(explanation->headline, "parts from the static binding");
    assert_true(parts || strstr(explanation->headline, "agrees with the static binding"));
    ++*(parts ? &counts->parting : &counts->agreeing);
    arena_release(view.arena);
  }
}

static void compare_with_built_in(Arena *arena, const char *text, bool is_dynamic, uint32_t mode,
                                  Counts *counts) {
  Options options = trial_options("pcf", is_dynamic ? "scoping=dynamic" : "", false);
  options.limits.steps = ORACLE_FUEL;
  Trial *built_in = trial_run("pcf", "main", text, options);
  const char *expected = outcome_of(arena, built_in);
  options = trial_options("pcfdef", "", mode == 0);
  options.always_collects = mode == 1;
  options.uncached = mode == 2;
  options.limits.steps = 10 * ORACLE_FUEL;
  if (is_dynamic) options.surroundings.definition = dynamic_definition(arena);
  Trial *defined = expected ? trial_run("pcfdef", "main", text, options) : NULL;
  const char *found = defined ? outcome_of(arena, defined) : NULL;
  // Only a run that remembers its thunks is sure to take no longer than the built-in one.
  if (expected && (found ? !text_equal(expected, found) : mode == 1))
    fail_msg("expected %s, but found %s, for\n%s", expected, found ? found : "a limit", text);
  if (found) ++*(trial_error(defined) ? &counts->errors : &counts->numbers);
  if (found && mode == 0) check_reads(defined->session, counts);
  if (defined) trial_free(defined);
  trial_free(built_in);
}

static void the_definition_runs_as_the_built_in_language(void **state) {
  (void)state;
  Counts counts[2] = {0};
  uint32_t cases = case_count(48);
  for (uint32_t i = 0; i < cases; i++) {
    Arena arena = test_arena();
    Random random = random_for(i);
    // A function is called where one of its free names means something else.
    Tree *body = generate(&random, &arena, (Context){{INT, UNDECLARED, INT}}, INT, 2);
    Tree *argument = generate(&random, &arena, (Context){{INT, FIRST_ORDER, UNDECLARED}}, INT, 1);
    const char *text =
        varied(&random, &arena,
               text_format(&arena,
                           "let a : int = 5 in let b : int -> int = fun c : int (%s) in\n"
                           "let a : int = 8 in b (%s) + a",
                           spell(&arena, body), spell(&arena, argument)));
    compare_with_built_in(&arena, text, false, i % 3, &counts[false]);
    compare_with_built_in(&arena, text, true, i % 2, &counts[true]);
    arena_release(&arena);
  }
  for (int i = 0; i < 2; i++)
    print_message("%s: %u numbers and %u errors; %u reads agree with the check, and %u part\n",
                  i ? "dynamic" : "lexical", counts[i].numbers, counts[i].errors,
                  counts[i].agreeing, counts[i].parting);
  assert_true(counts[false].numbers > cases / 2 && counts[false].errors && counts[false].agreeing);
  assert_true(!counts[false].parting && counts[true].parting);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(generated_programs_follow_the_figures),
      cmocka_unit_test(the_definition_runs_as_the_built_in_language)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
