// Explication (Section 6.1). A premise that does not mention an environment gets the conclusion's.
// One that does not mention a store gets the latest: the conclusion's, or what the premise before
// it left. The conclusion leaves the latest too, unless it says otherwise.
#include "dynsem/semantics.h"

typedef struct {
  Semantics *semantics;
  Run *run;
  Map used_in;                        // By variable, the latest rule that has it.
  uint32_t rule;                      // From 1.
  const char *stems[MOST_COMPONENTS]; // What the variables for each component are called,
  uint32_t made[MOST_COMPONENTS];     // and how many of those names this rule has tried.
  Template *latest[MOST_COMPONENTS];
} Explicator;

static void note_variables(Explicator *it, const Template *term) {
  if (term && term->kind == TERM_VARIABLE)
    map_put(&it->run->scratch, &it->used_in, term->name, it->rule);
  for (uint32_t i = 0; term && i < term->arguments.count; i++)
    note_variables(it, term->arguments.items[i]);
}

static void note_reduction(Explicator *it, const DsReduction *reduction) {
  note_variables(it, reduction->subject);
  note_variables(it, reduction->result);
  FOR_EACH (DsLabelled, one, &reduction->environments) note_variables(it, one->term);
  FOR_EACH (DsLabelled, one, &reduction->before) note_variables(it, one->term);
  FOR_EACH (DsLabelled, one, &reduction->after) note_variables(it, one->term);
}

static Template *new_variable(Explicator *it, const char *stem, uint32_t *tried, Span span) {
  Run *run = it->run;
  Template *made = arena_new(&run->fixed, Template);
  *made = (Template){.kind = TERM_VARIABLE, .span = span};
  do {
    made->name =
        names_of(&run->names, *tried ? text_format(&run->scratch, "%s%u", stem, *tried) : stem);
    ++*tried;
  } while (map_get(&it->used_in, made->name) == it->rule);
  note_variables(it, made);
  return made;
}

// A pattern for a component must also serve as a term, to hand that on. So its wildcards get names.
static Template *without_wildcards(Explicator *it, Template *pattern, uint32_t component) {
  if (pattern->kind == TERM_VARIABLE && !pattern->name)
    return new_variable(it, it->stems[component], &it->made[component], pattern->span);
  if (!pattern->arguments.count || pattern->kind == TERM_VARIABLE) return pattern;
  Template *copy = arena_new(&it->run->fixed, Template);
  *copy = (Template){.kind = pattern->kind, .name = pattern->name, .span = pattern->span};
  FOR_EACH (Template *, part, &pattern->arguments) {
    Template *named = without_wildcards(it, *part, component);
    vec_push(&it->run->fixed, &copy->arguments, named);
  }
  return copy;
}

// All the stores, or all the environments, at one place of a reduction. What patterns there match
// is the latest from then on.
static DsLabelleds complete(Explicator *it, DsLabelleds written, bool are_stores, bool are_patterns,
                            Span span) {
  DsLabelleds all = {0};
  Template wildcard = {.kind = TERM_VARIABLE, .span = span};
  for (uint32_t i = 0; i < it->semantics->components.count; i++) {
    if (it->semantics->components.items[i].is_store != are_stores) continue;
    DsLabelled one = {i, span, are_patterns ? &wildcard : it->latest[i]};
    FOR_EACH (DsLabelled, given, &written) {
      if (given->component == i) one = *given;
    }
    if (are_patterns) it->latest[i] = one.term = without_wildcards(it, one.term, i);
    vec_push(&it->run->fixed, &all, one);
  }
  return all;
}

static DsRule explicate(Explicator *it, const DsRule *written) {
  it->rule++;
  for (uint32_t i = 0; i < MOST_COMPONENTS; i++) it->made[i] = 0;
  note_reduction(it, &written->conclusion);
  FOR_EACH (DsPremise, premise, &written->premises) {
    note_reduction(it, &premise->reduction);
    note_variables(it, premise->left);
    note_variables(it, premise->right);
  }
  DsRule rule = {written->span, written->conclusion_span, written->name, written->conclusion};
  DsReduction *conclusion = &rule.conclusion;
  Span span = rule.conclusion_span;
  conclusion->environments = complete(it, conclusion->environments, false, true, span);
  conclusion->before = complete(it, conclusion->before, true, true, span);
  FOR_EACH (DsPremise, each, &written->premises) {
    DsPremise premise = *each;
    DsReduction *reduction = &premise.reduction;
    if (premise.kind == PREMISE_REDUCES) {
      reduction->environments = complete(it, reduction->environments, false, false, premise.span);
      reduction->before = complete(it, reduction->before, true, false, premise.span);
      reduction->after = complete(it, reduction->after, true, true, premise.span);
    }
    vec_push(&it->run->fixed, &rule.premises, premise);
  }
  conclusion->after = complete(it, conclusion->after, true, false, span);
  return rule;
}

// A component's variables are named as the first conclusion that mentions it names its own.
static void note_stems(Explicator *it, const DsLabelleds *written) {
  FOR_EACH (DsLabelled, one, written) {
    if (!it->stems[one->component] && one->term->kind == TERM_VARIABLE && one->term->name)
      it->stems[one->component] = names_text(&it->run->names, one->term->name);
  }
}

void semantics_explicate(Semantics *semantics) {
  Run *run = semantics->run;
  Explicator it = {.semantics = semantics, .run = run};
  arena_release(&run->scratch);
  FOR_EACH (DsRule, rule, &semantics->rules) {
    note_stems(&it, &rule->conclusion.environments);
    note_stems(&it, &rule->conclusion.before);
  }
  for (uint32_t i = 0; i < semantics->components.count; i++) {
    if (!it.stems[i]) it.stems[i] = semantics->components.items[i].is_store ? "s" : "env";
  }
  FOR_EACH (DsRule, rule, &semantics->rules) {
    DsRule explicit = explicate(&it, rule);
    vec_push(&run->fixed, &semantics->explicit_rules, explicit);
  }
}
