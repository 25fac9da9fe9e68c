// What the rules of NaBL and TS share: a pattern for the term at a position, and conditions.
#include <string.h>

#include "coq/parts.h"
#include "nabl/patterns.h"

static const char *position_in(CoqWriter *writer, const Template *pattern, Name name,
                               const char *own) {
  bool is_variable = pattern->kind == TERM_VARIABLE;
  if (is_variable && pattern->name == name) return own;
  for (uint32_t i = 0; i < pattern->arguments.count; i++) {
    const char *found = position_in(writer, pattern->arguments.items[i], name, own);
    if (!found) continue;
    // The way is written last step first, so this step goes just before `here`.
    int before = (int)(strlen(found) - strlen(own));
    return is_variable ? found : coq_text(writer, "%.*s%u :: %s", before, found, i, own);
  }
  return NULL;
}

const char *coq_position(CoqWriter *writer, const Template *pattern, const Template *term) {
  const char *found =
      term->kind == TERM_VARIABLE ? position_in(writer, pattern, term->name, "here") : NULL;
  return found && *found != 'h' ? coq_text(writer, "(%s)", found) : found;
}

const char *coq_fitting(CoqWriter *writer, const Template *pattern) {
  pattern = pattern_core(pattern);
  if (pattern->kind == TERM_VARIABLE) return "any";
  Texts parts = {0};
  FOR_EACH (Template *, part, &pattern->arguments) {
    const char *text = coq_fitting(writer, *part);
    vec_push(writer->arena, &parts, text);
  }
  return coq_node(writer, pattern, &parts);
}

static const char *build(Deriver *deriver, const Template *term) {
  CoqWriter *writer = deriver->writer;
  const char *position = coq_position(writer, ((StaticRule *)deriver)->pattern, term);
  if (position && deriver->equality) return coq_text(writer, "(meaning %s)", position);
  if (term->kind == TERM_VARIABLE)
    return coq_name(writer, COQ_VARIABLE, names_text(&writer->run->names, term->name));
  Texts parts = {0};
  FOR_EACH (Template *, part, &term->arguments) {
    const char *built = build(deriver, *part);
    vec_push(writer->arena, &parts, built);
  }
  return coq_node(writer, term, &parts);
}

// A name by itself stands for its spelling.
const char *coq_static_term(StaticRule *rule, const Template *term) {
  CoqWriter *writer = rule->deriver.writer;
  const char *built = build(&rule->deriver, term);
  bool may_be_name = rule->deriver.equality && coq_position(writer, rule->pattern, term);
  return may_be_name ? coq_text(writer, "(spelt %s)", built) : built;
}

StaticRule coq_begin_static(CoqWriter *writer, const Statics *statics, const Template *pattern) {
  StaticRule rule = {{writer, NULL, build}, pattern};
  coq_begin_rule(writer);
  coq_match(&rule.deriver, "term_at here", pattern);
  coq_put_premises(&rule.deriver);
  rule.deriver.premises.count = 0;
  if (statics->has_names_in_types) rule.deriver.equality = "alike";
  return rule;
}

const char *coq_rule_name(CoqWriter *writer, const char *prefix, const Template *pattern) {
  Name name = pattern_core(pattern)->name;
  return coq_fresh(writer, prefix, name ? names_text(&writer->run->names, name) : "List");
}

void coq_end_static(StaticRule *rule, const char *prefix, const char *conclusion) {
  CoqWriter *writer = rule->deriver.writer;
  coq_put_premises(&rule->deriver);
  buffer_put(&writer->body, conclusion);
  coq_end_rule(writer, coq_rule_name(writer, prefix, rule->pattern), " here");
}

Premise coq_conditions(const StaticRule *rule, Condition *const *conditions, uint32_t count) {
  StaticRule apart = *rule;
  apart.deriver.premises = (Premises){0};
  for (uint32_t i = 0; i < count; i++) coq_condition(&apart, conditions[i]);
  Premise all = coq_all(rule->deriver.writer, &apart.deriver.premises);
  if (!all.fails) all.fails = "False";
  return all;
}

// A condition whose new variables go no further.
static Premise closed(const StaticRule *rule, Condition *const *condition) {
  CoqWriter *writer = rule->deriver.writer;
  uint32_t bound = writer->bound.count;
  Premise open = coq_conditions(rule, condition, 1);
  Premise premise = {coq_quantify(writer, "exists", bound, open.holds),
                     coq_quantify(writer, "exists", bound, open.fails)};
  writer->bound.count = bound;
  return premise;
}

static bool mentions(const Template *term, Name name) {
  bool found = term && term->kind == TERM_VARIABLE && term->name == name;
  for (uint32_t i = 0; term && i < term->arguments.count; i++)
    found |= mentions(term->arguments.items[i], name);
  return found;
}

// Whether a variable that is new before the condition is bound after it.
static bool binds(const Condition *condition, Name name) {
  uint32_t count = 0;
  FOR_EACH (Condition *, part, &condition->parts) count += binds(*part, name);
  if (condition->kind == CONDITION_ANY) return count == condition->parts.count;
  return condition->kind != CONDITION_NOT && (count || mentions(condition->right, name));
}

static void bind_common(StaticRule *rule, const Condition *any, const Template *term) {
  if (term && term->kind == TERM_VARIABLE && term->name && binds(any, term->name))
    build(&rule->deriver, term);
  for (uint32_t i = 0; term && i < term->arguments.count; i++)
    bind_common(rule, any, term->arguments.items[i]);
}

static void bind_common_of(StaticRule *rule, const Condition *any, const Condition *condition) {
  bind_common(rule, any, condition->right);
  FOR_EACH (Condition *, part, &condition->parts) bind_common_of(rule, any, *part);
}

// The variables that all the alternatives bind get their values from the first that holds. If there
// are any, each is written twice: to fail with those new, and to hold with them bound outside it.
static Premise any_of(StaticRule *rule, const Condition *condition) {
  CoqWriter *writer = rule->deriver.writer;
  Texts successes = {0};
  Texts failures = {0};
  FOR_EACH (Condition *, part, &condition->parts) {
    Premise premise = closed(rule, part);
    vec_push(writer->arena, &successes, premise.holds);
    vec_push(writer->arena, &failures, premise.fails);
  }
  uint32_t bound = writer->bound.count;
  bind_common_of(rule, condition, condition->parts.items[0]);
  bool binds_any = writer->bound.count > bound;
  Buffer holds = {.arena = writer->arena};
  for (uint32_t i = 0; i < failures.count; i++) {
    if (i) buffer_put(&holds, " \\/\n     ");
    if (i && binds_any) buffer_format(&holds, "%s /\\ ", failures.items[i - 1]);
    buffer_format(&holds, "(%s",
                  binds_any ? closed(rule, &condition->parts.items[i]).holds : successes.items[i]);
  }
  for (uint32_t i = 0; i < failures.count; i++) buffer_put(&holds, ")");
  return (Premise){buffer_text(&holds), coq_join(writer, &failures, " /\\ ")};
}

void coq_condition(StaticRule *rule, const Condition *condition) {
  Deriver *deriver = &rule->deriver;
  CoqWriter *writer = deriver->writer;
  ConditionKind kind = condition->kind;
  if (kind == CONDITION_ALL) {
    FOR_EACH (Condition *, part, &condition->parts) coq_condition(rule, *part);
  } else if (kind == CONDITION_ANY) {
    coq_add(deriver, any_of(rule, condition));
  } else if (kind == CONDITION_NOT) {
    Premise opposite = closed(rule, condition->parts.items);
    coq_add(deriver, (Premise){opposite.fails, opposite.holds});
  } else if (kind == CONDITION_MATCH) {
    coq_match(deriver, coq_static_term(rule, condition->left), condition->right);
  } else if (kind > CONDITION_MATCH) {
    const char *left = coq_static_term(rule, condition->left);
    coq_compare(deriver, left, coq_static_term(rule, condition->right), kind == CONDITION_EQUAL);
  } else {
    const char *position = coq_position(writer, rule->pattern, condition->left);
    const char *goal = kind == CONDITION_TYPE ? coq_text(writer, "has_type %s", position)
                       : position ? coq_text(writer, "definition_type (means %s)", position)
                                  : coq_text(writer, "definition_type (unless_named %s [])",
                                             build(deriver, condition->left));
    Patterns type = coq_patterns(writer);
    coq_pattern(deriver, &type, condition->right);
    coq_add(deriver, coq_gives(writer, goal, &type));
    coq_test(deriver, &type);
  }
}
