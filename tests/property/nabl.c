// PCF as a definition, whose rules in NaBL and TS are translated and solved, against the PCF that
// is written in C. On generated programs, many of them wrong, the two must bind each name alike,
// and find the same kinds of error.
#include <string.h>

#include "support/support.h"

enum { NAMES = 3, MOST_DEPTH = 4, TYPES = 3, NO_TYPE = TYPES };

// Each takes the one before it to `int`.
static const char *const types[TYPES] = {"int", "int -> int", "(int -> int) -> int"};

typedef struct {
  Random random;
  Buffer text;
  uint32_t slips; // In a hundred places.
} Writer;

typedef struct {
  uint32_t type_of[NAMES];
} Context;

static void expression(Writer *writer, Context context, uint32_t type, uint32_t depth);

static void part(Writer *writer, const char *before, Context context, uint32_t type,
                 uint32_t depth) {
  buffer_format(&writer->text, "%s(", before);
  expression(writer, context, type, depth + 1);
  buffer_put(&writer->text, ")");
}

static void expression(Writer *writer, Context context, uint32_t type, uint32_t depth) {
  Random *random = &writer->random;
  Buffer *text = &writer->text;
  if (random_chance(random, writer->slips)) type = random_below(random, TYPES);
  uint32_t name = random_below(random, NAMES);
  uint32_t other = random_below(random, TYPES - 1);
  bool is_leaf = depth >= MOST_DEPTH || random_chance(random, depth * 15);
  const char *kinds = is_leaf ? (type ? "f" : "n") : type ? "ffxli" : "alioo";
  char kind = kinds[random_below(random, (uint32_t)strlen(kinds))];
  if (is_leaf && (context.type_of[name] == type || random_chance(random, writer->slips)))
    kind = 'v';
  Context inside = context;
  inside.type_of[name] = kind == 'f' ? type - 1 : kind == 'x' ? type : other;
  if (strchr("fxl", kind))
    buffer_format(text, "%s %c : %s ",
                  kind == 'f'   ? "fun"
                  : kind == 'x' ? "fix"
                                : "let",
                  'a' + name, types[inside.type_of[name] % TYPES]);
  switch (kind) {
  case 'n': buffer_format(text, "%u", name); break;
  case 'v': buffer_format(text, "%c", 'a' + name); break;
  case 'f': part(writer, "", inside, 0, depth); break;
  case 'x': part(writer, "", inside, type, depth); break;
  case 'l':
    part(writer, "= ", context, other, depth);
    buffer_put(text, " in\n");
    expression(writer, inside, type, depth);
    break;
  case 'a':
    part(writer, "", context, other + 1, depth);
    part(writer, " ", context, other, depth);
    break;
  case 'i':
    part(writer, "ifz ", context, 0, depth);
    part(writer, " then ", context, type, depth);
    part(writer, " else ", context, type, depth);
    break;
  default:
    part(writer, "", context, 0, depth);
    part(writer, (const char *[]){" + ", " - ", " * ", " / "}[random_below(random, 4)], context, 0,
         depth);
  }
}

typedef struct {
  uint32_t *meanings; // By the offset of a use, that of its declaration plus one.
  uint32_t uses, unresolved;
  bool is_ill_typed;
} Findings;

static Findings findings_of(Arena *arena, const char *language, const char *text,
                            uint32_t shuffle) {
  Program program = {language_named(language), trial_options(language, "", false), "main", text,
                     strlen(text)};
  program.options.shuffle = shuffle;
  Session *session = scopewalk_open();
  session_check(session, &program);
  const Graph *graph = &session->run.graph;
  Findings found = {arena_array(arena, uint32_t, strlen(text))};
  for (SiteId id = 1; id < graph->sites.count; id++) {
    const Site *site = graph_site(graph, id);
    if (site->role != SITE_REFERENCE || !site->binds || site->span.file != 1) continue;
    uint32_t declared = graph_site(graph, site->binds)->span.from;
    if (declared == site->span.from) continue; // It only sees that it is unique.
    found.meanings[site->span.from] = declared + 1;
    found.uses++;
  }
  FOR_EACH (Diagnostic *, error, &session->run.diagnostics) {
    if ((*error)->code != ERROR_UNRESOLVED && (*error)->code != ERROR_TYPE)
      fail_msg("%s: %s, in\n%s", language, (*error)->message, text);
    found.unresolved += (*error)->code == ERROR_UNRESOLVED;
    found.is_ill_typed |= (*error)->code == ERROR_TYPE;
  }
  scopewalk_close(session);
  return found;
}

static void the_definition_checks_as_the_built_in_language(void **state) {
  (void)state;
  uint32_t cases = case_count(120);
  uint32_t uses = 0;
  uint32_t verdicts[3] = {0};
  for (uint32_t i = 0; i < cases; i++) {
    Arena arena = test_arena();
    Writer writer = {random_for(i), {&arena}, i % 3 * 4};
    expression(&writer, (Context){{NO_TYPE, NO_TYPE, NO_TYPE}}, i % TYPES ? 0 : 1, 0);
    const char *text = buffer_text(&writer.text);
    Findings wanted = findings_of(&arena, "pcf", text, 0);
    Findings found = findings_of(&arena, "pcfdef", text, i % 2 ? i : 0);
    if (memcmp(wanted.meanings, found.meanings, strlen(text) * sizeof(uint32_t)) != 0 ||
        wanted.unresolved != found.unresolved)
      fail_msg("the names differ, in\n%s", text);
    // Where a type is lost to an unbound name, each has its own idea of what can still be checked.
    if (!wanted.unresolved && wanted.is_ill_typed != found.is_ill_typed)
      fail_msg("only one finds a type error, in\n%s", text);
    uses += wanted.uses;
    verdicts[wanted.unresolved ? 2 : wanted.is_ill_typed]++;
    arena_release(&arena);
  }
  print_message("%u uses; %u programs are well typed, %u are not, and %u have an unbound name\n",
                uses, verdicts[0], verdicts[1], verdicts[2]);
  assert_true(uses > cases / 2 && verdicts[0] > cases / 4 && verdicts[1] && verdicts[2]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_definition_checks_as_the_built_in_language)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
