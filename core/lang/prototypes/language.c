// Prototypes, as the rest of Scopewalk sees it. To read the language, start at syntax.h.
#include "lang/prototypes/narrator.h"

static const Label labels[] = {
    [LABEL_P] = {.name = "P",
                 .meaning = "from a call to the scope in which its variables are looked up next",
                 .way = "out to"},
    [LABEL_CLONES] = {.name = "clones",
                      .meaning = "from an object to its prototype",
                      .dynamic = true,
                      .way = "up to"},
};

static void parse(Run *run) {
  prototypes_parse(run);
  if (run->diagnostics.count) return;
  prototypes_bind(run);
  prototypes_prepare(run);
}

static Span position(const Run *run) {
  const Prototypes *program = run->program;
  return program->position ? program->position->span : (Span){0};
}

static const PathRules *rules(const View *view, bool qualified) {
  return qualified ? &view_prototypes(view)->attributes : &view_prototypes(view)->variables;
}

const Language prototypes_language = {
    .id = "prototypes",
    .name = "Prototypes",
    .extension = "prototypes",
    .group = "Objects",
    .summary = "Closures and prototype chains: a variable climbs one, an attribute the other",
    .objects = true,
    .syntax = {.keywords = "and clones do else function if local not object or print returns skip "
                           "then while",
               .atoms = "true false this",
               .line_comments = "-- —",
               .name_characters = "_"},
    .labels = labels,
    .label_count = COUNT_OF(labels),
    .policies = {&scoping_switch, 1},
    .parse = parse,
    .check = prototypes_check,
    .advance = prototypes_advance,
    .position = position,
    .survey = prototypes_survey,
    .narrator = {.describe = prototypes_describe,
                 .rules = rules,
                 .explain = prototypes_explain,
                 .blocked = prototypes_blocked},
};
