// PCF, as the rest of Scopewalk sees it: the stages, one after another. To read the language, start
// at pcf.h.
#include <stdlib.h>
#include <string.h>

#include "lang/pcf/pcf.h"

static const Label labels[] = {
    [LABEL_P] = {.name = "P",
                 .meaning = "to the scope in which names are looked up next",
                 .way = "out to"},
};

static int by_place(const void *left, const void *right) {
  const Diagnostic *a = *(Diagnostic *const *)left;
  const Diagnostic *b = *(Diagnostic *const *)right;
  if (a->span.from != b->span.from) return a->span.from < b->span.from ? -1 : 1;
  return strcmp(a->message, b->message);
}

// Errors are found stage by stage, but read best in the order of the text. The first is the last
// step, and if it is an unresolved name, that step shows the failed lookup.
static void conclude(Run *run) {
  qsort(run->diagnostics.items, run->diagnostics.count, sizeof(Diagnostic *), by_place);
  const Diagnostic *first = run->diagnostics.items[0];
  if (first->code == ERROR_UNRESOLVED) run->failure = trace_failure_at(&run->trace, first->span);
}

// Takes the static stages on by one term. Tells whether there is more of them to do.
static bool analyse(Run *run) {
  Pcf *pcf = run->program;
  const Terms *terms = pcf->stage == STAGE_TYPE ? &pcf->terms : &pcf->names;
  if (pcf->done < terms->count) {
    Term *term = terms->items[pcf->done++];
    pcf->position = term;
    switch (pcf->stage) {
    case STAGE_BUILD: pcf_build(run, term); break;
    case STAGE_RESOLVE: pcf_resolve(run, term); break;
    default: pcf_type(run, term);
    }
  } else {
    pcf->stage++;
    pcf->done = 0;
  }
  if (pcf->stage != STAGE_EVALUATE && run->diagnostics.count < MAX_DIAGNOSTICS) return true;
  if (run->diagnostics.count) conclude(run);
  return false;
}

static void parse(Run *run) {
  pcf_parse(run);
  pcf_open(run);
}

static void check(Run *run) {
  while (analyse(run)) continue;
}

static bool advance(Run *run, uint32_t fuel) {
  const Pcf *pcf = run->program;
  for (; fuel && pcf->stage != STAGE_EVALUATE; fuel--)
    if (!analyse(run) && run->diagnostics.count) return false;
  return !fuel || pcf_evaluate(run, fuel);
}

static Span position(const Run *run) {
  const Pcf *pcf = run->program;
  return pcf->position ? pcf->position->span : (Span){0};
}

static const PathRules *rules(const View *view, bool qualified) {
  (void)qualified;
  const Pcf *pcf = view_run(view)->program;
  return &pcf->rules;
}

const Language pcf_language = {
    .id = "pcf",
    .name = "PCF",
    .extension = "pcf",
    .group = "Functions and modules",
    .summary = "A typed functional core: names, types, and call by name with thunks",
    .syntax = {.keywords = "fun fix let in ifz then else",
               .atoms = "int",
               .line_comments = "//",
               .block_comment = {"/*", "*/"},
               .name_characters = "_'"},
    .labels = labels,
    .label_count = COUNT_OF(labels),
    .policies = {&scoping_switch, 1},
    .parse = parse,
    .check = check,
    .advance = advance,
    .position = position,
    .narrator = {.describe = pcf_describe, .rules = rules, .explain = pcf_explain},
};
