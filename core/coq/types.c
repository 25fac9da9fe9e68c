// Fills types.v: the rules of TS.
#include "coq/parts.h"

static void write_patterns(CoqWriter *writer, const Statics *statics, bool give_types) {
  Buffer *out = coq_hole(writer);
  FOR_EACH (TypeRule, rule, &statics->type_rules) {
    if (!rule->type == give_types) continue;
    if (out->bytes.count) buffer_put(out, ";");
    coq_list_add(out, "", coq_fitting(writer, rule->pattern));
  }
}

static StaticRule translate(CoqWriter *writer, const Statics *statics, const TypeRule *written) {
  StaticRule rule = coq_begin_static(writer, statics, written->pattern);
  FOR_EACH (Condition *, condition, &written->where) coq_condition(&rule, *condition);
  coq_cite(writer, written->span);
  return rule;
}

// A condition with an `else` has no say in which rule counts. It stays only for what it binds.
static void write_passing(CoqWriter *writer, const Statics *statics, const TypeRule *written,
                          const char *name) {
  coq_cite(writer, written->span);
  buffer_format(writer->out,
                "with %s : position -> Prop :=\n| %s : forall here,\n"
                "    fits %s (term_at here) = false" COQ_THEN "%s here\n",
                name, coq_rule_name(writer, "misfits_", written->pattern),
                coq_fitting(writer, written->pattern), name);
  StaticRule rule = coq_begin_static(writer, statics, written->pattern);
  Premises *premises = &rule.deriver.premises;
  FOR_EACH (Condition *, condition, &written->where) {
    uint32_t first = premises->count;
    uint32_t named = writer->bound.count - writer->temporaries;
    coq_condition(&rule, *condition);
    if (!(*condition)->message.count) continue;
    if (writer->bound.count - writer->temporaries == named) premises->count = first;
    for (; first < premises->count; first++) premises->items[first].fails = NULL;
  }
  const char *fails = coq_all(writer, premises).fails;
  premises->count = 0;
  if (fails)
    coq_end_static(&rule, "fails_", coq_text(writer, "%s" COQ_THEN "%s here", fails, name));
}

static void write_type_rules(CoqWriter *writer, const Statics *statics) {
  coq_hole(writer);
  const TypeRule *rules = statics->type_rules.items;
  uint32_t count = statics->type_rules.count;
  const char **passes = arena_array(writer->arena, const char *, count + 1);
  for (uint32_t nth = 0; nth < count; nth++) {
    if (!rules[nth].type) continue;
    StaticRule rule = translate(writer, statics, &rules[nth]);
    for (uint32_t i = 0; i < nth; i++) {
      if (!rules[i].type || coq_clash(writer, rules[i].pattern, rules[nth].pattern, NULL)) continue;
      if (!passes[i]) passes[i] = coq_rule_name(writer, "passes_type_", rules[i].pattern);
      buffer_format(&writer->body, "%s here" COQ_THEN, passes[i]);
    }
    coq_end_static(&rule, "type_",
                   coq_text(writer, "has_type here %s", coq_static_term(&rule, rules[nth].type)));
  }
  for (uint32_t i = 0; i < count; i++)
    if (passes[i]) write_passing(writer, statics, &rules[i], passes[i]);
}

void coq_types(CoqWriter *writer, const Statics *statics) {
  write_patterns(writer, statics, true);
  Buffer *options = coq_hole(writer);
  FOR_EACH (Symbol *, symbol, &statics->grammar->symbols) {
    const Symbol *option = *symbol;
    if (option->kind != SYMBOL_OPTION || option->is_lexical || !option->is_reachable) continue;
    buffer_format(options, " | %s", coq_name(writer, COQ_CONSTRUCTOR, "None"));
    buffer_format(options, " | %s", coq_name(writer, COQ_CONSTRUCTOR, "Some"));
    break;
  }
  write_type_rules(writer, statics);
  write_patterns(writer, statics, false);
  coq_hole(writer);
  uint32_t nth = 0;
  FOR_EACH (TypeRule, written, &statics->type_rules) {
    if (written->type) continue;
    StaticRule rule = translate(writer, statics, written);
    coq_end_static(&rule, "meets_", coq_text(writer, "meets %u here", nth++));
  }
}
