// Grace, as the rest of Scopewalk sees it. grace.h says where everything is.
#include "base/unicode.h"
#include "lang/grace/compiler/compile.h"
#include "lang/grace/names/before_run.h"
#include "lang/grace/names/bind.h"
#include "lang/grace/names/modules.h"
#include "lang/grace/names/survey.h"
#include "lang/grace/narrator/narrator.h"
#include "lang/grace/primitives/primitives.h"

static const Label labels[GRACE_LABEL_COUNT] = {
    [LABEL_P] = {.name = "P",
                 .meaning =
                     "from a method, block or constructor to the scope that it is written in",
                 .way = "out to"},
    [LABEL_L] = {.name = "L",
                 .meaning = "from an object to the scope that its expression is written in",
                 .way = "out to"},
    [LABEL_I] = {.name = "I",
                 .meaning = "to a parent, through its exclusions and aliases, or to a receiver; "
                            "I(2) is the second clause",
                 .dynamic = true,
                 .way = "up to",
                 .role = LEADS_TO_PART},
    [LABEL_SELF] = {.name = "self",
                    .meaning = "from a parent to the heir that it is part of",
                    .dynamic = true,
                    .way = "to `self`, which is",
                    .role = LEADS_TO_WHOLE},
    [LABEL_I_TRAIT] =
        {.name = "I", .meaning = "", .dynamic = true, .way = "up to", .role = LEADS_TO_PART},
    [LABEL_I_DEFAULTS] = {.name = "I", .meaning = "", .dynamic = true, .way = "up to"},
};

static void parse(Run *run) {
  Grace *grace = arena_new(&run->arena, Grace);
  *grace = (Grace){.run = run, .arena = &run->arena};
  run->graph.label_count = GRACE_LABEL_COUNT;
  if (!grace_load_modules(grace)) return;
  grace_bind(grace);
  grace->rules = grace_make_rules(grace->arena);
  run->program = grace;
}

static void check(Run *run) {
  grace_check_text(run->program);
}

static bool advance(Run *run, uint32_t fuel) {
  Grace *grace = run->program;
  if (!grace->vm) {
    if (run_switch(run, NAME_CHECKS) == CHECKS_BEFORE_RUN) grace_check_text(grace);
    FOR_EACH (Diagnostic *, found, &run->diagnostics) {
      if (!(*found)->decider.id)
        (*found)->decider = run_decider(run, NAME_CHECKS, CHECKS_AT_CONSTRUCTION);
    }
    if (run->diagnostics.count) return false;
    grace_link_primitives(grace);
    grace->vm = vm_new(grace);
    if (!grace_compile(grace)) return false;
  }
  return vm_advance(grace->vm, fuel);
}

static Span position(const Run *run) {
  const Vm *vm = ((const Grace *)run->program)->vm;
  const Frame *frame = vm ? vm_user_frame(vm) : NULL;
  return frame ? frame_origin(frame)->span : (Span){0};
}

static const PathRules *rules(const View *view, bool qualified) {
  return qualified ? &view_grace(view)->rules->dispatch : &view_grace(view)->rules->implicit;
}

// `at(_)put(_)` is typed as `at() put()`. An operator is not a name to complete.
static const char *spelling(const View *view, const char *name) {
  uint32_t width = 0;
  if (!*name || !unicode_is_letter(utf8_decode(name, strlen(name), &width))) return NULL;
  if (text_starts_with(name, "prefix") && !strchr(name, '(') &&
      !unicode_is_letter((uint8_t)name[6]))
    return NULL;
  Buffer text = {.arena = view->arena};
  for (const char *at = name; *at; at++) {
    if (at[0] != '_' || (at[1] != ',' && at[1] != ')')) buffer_add(&text, at, 1);
    if (*at == ',' || (*at == ')' && at[1])) buffer_put(&text, " ");
  }
  return buffer_text(&text);
}

extern const Language grace_language;
const Language grace_language = {
    .id = "grace",
    .name = "Grace",
    .extension = "grace",
    .group = "Objects",
    .summary = "Nested objects with inheritance, traits, aliases and exclusions, whose scope graph "
               "grows as they are built.",
    .modules = true,
    .objects = true,
    .syntax = {.keywords = "alias as class def dialect exclude import inherit interface is method "
                           "object once outer "
                           "prefix return self Self trait type use var where",
               .atoms = "true false done",
               .line_comments = "//",
               .name_characters = "_'",
               .strings = {{.open = "\"", .close = "\"", .escapes = true, .interpolates = true},
                           {.open = "‹", .close = "›", .multiline = true}}},
    .labels = labels,
    .label_count = LABEL_SELF + 1,
    .policies = {.switches = grace_switches,
                 .switch_count = GRACE_SWITCH_COUNT,
                 .presets = grace_presets,
                 .preset_count = GRACE_PRESET_COUNT},
    .parse = parse,
    .check = check,
    .advance = advance,
    .position = position,
    .desugar = grace_desugar,
    .survey = grace_survey,
    .narrator = {.describe = grace_describe,
                 .rules = rules,
                 .explain = grace_explain,
                 .blocked = grace_blocked,
                 .spelling = spelling,
                 .most_listings = grace_most_listings,
                 .builtin_label = "dialect"},
};
