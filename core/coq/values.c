// Fills values.v: a relation for each arrow of DynSem, with a rule for each of its explicit rules.
// What can fail within a term, such as a read of a map, becomes a premise before it, in the order
// in which dynsem/factorise.c has the machine take them.
#include <string.h>

#include "coq/parts.h"
#include "coq/premises.h"
#include "dynsem/natives.h"

typedef struct {
  Deriver deriver; // First, so that build_for() can get back to the whole.
  CoqWriter *writer;
  const Semantics *semantics;
  bool has_fresh;      // Then the last address that was taken is handed on as one more store,
  const char *address; // which in the rule under way is this.
} Translator;

static const char *text_of(const Translator *it, Name name) {
  return names_text(&it->writer->run->names, name);
}

static const char *relation_of(const Translator *it, Name arrow) {
  return arrow ? coq_name(it->writer, COQ_ARROW, text_of(it, arrow)) : "eval";
}

// Applies a function of values.v that gives None where the run would stop with an error.
static const char *operate(Translator *it, const char *function, const char *arguments) {
  const char *result = coq_temporary(it->writer);
  coq_add(&it->deriver,
          (Premise){coq_text(it->writer, "%s %s = Some %s", function, arguments, result)});
  return result;
}

static const char *build(Translator *it, const Template *term);

// Each part hides those after it.
static const char *build_map(Translator *it, const Template *map) {
  CoqWriter *writer = it->writer;
  const char **parts = arena_array(writer->arena, const char *, map->arguments.count + 1);
  uint32_t count = 0;
  FOR_EACH (Template *, part, &map->arguments) parts[count++] = build(it, *part);
  const char *made = "(Map [])";
  if (count > 1 && vec_last(&map->arguments)->form != FORM_ENTRY) made = parts[--count];
  while (count--)
    made = operate(it, map->arguments.items[count]->form == FORM_ENTRY ? "extend" : "unite",
                   coq_text(writer, "%s %s", parts[count], made));
  return made;
}

static const char *build(Translator *it, const Template *term) {
  CoqWriter *writer = it->writer;
  const char *name = text_of(it, term->name);
  if (term->kind == TERM_VARIABLE) return coq_name(writer, COQ_VARIABLE, name);
  if (term->form == FORM_INTEGER)
    return coq_text(writer, *name == '-' ? "(Int (%s))" : "(Int %s)", name);
  if (term->form == FORM_MAP) return build_map(it, term);
  if (term->form == FORM_FRESH) return it->address = operate(it, "next_address", it->address);
  Texts parts = {0};
  FOR_EACH (Template *, part, &term->arguments) {
    const char *built = build(it, *part);
    vec_push(writer->arena, &parts, built);
  }
  const char *arguments = term->form > FORM_MAP ? coq_join(writer, &parts, " ") : NULL;
  if (term->form == FORM_ENTRY) return arguments;
  if (term->form == FORM_NATIVE) {
    const char *names = native_named(name)->names;
    return operate(it, text_copy(writer->arena, names, strcspn(names, " ")), arguments);
  }
  if (term->form == FORM_READ) {
    const char *value = operate(it, "read", arguments);
    vec_last(&it->deriver.premises).fails =
        coq_text(writer, "hasKey %s = Some (false' [])", arguments);
    return value;
  }
  const DsConstructor *declared = semantics_constructor(it->semantics, term->name, parts.count);
  for (uint32_t i = 0; declared && !declared->is_syntax && i < parts.count; i++) {
    const Template *part = term->arguments.items[i];
    bool is_integer =
        part->form == FORM_INTEGER ||
        (part->form == FORM_NATIVE && native_named(text_of(it, part->name))->result == 'i');
    if (!is_integer && sort_is_integer(it->semantics, &declared->arguments.items[i]))
      parts.items[i] = operate(it, "as_int", parts.items[i]);
  }
  return coq_node(writer, term, &parts);
}

static const char *build_for(Deriver *deriver, const Template *term) {
  return build((Translator *)deriver, term);
}

typedef VEC(const Template *) ArrowSide;

// What stands on one side of the arrow, in the order of the relation's arguments.
static ArrowSide side_of(Translator *it, const DsReduction *reduction, bool is_left) {
  ArrowSide side = {0};
  for (uint32_t i = 0; is_left && i < reduction->environments.count; i++)
    vec_push(it->writer->arena, &side, reduction->environments.items[i].term);
  vec_push(it->writer->arena, &side, is_left ? reduction->subject : reduction->result);
  FOR_EACH (DsLabelled, store, is_left ? &reduction->before : &reduction->after)
    vec_push(it->writer->arena, &side, store->term);
  return side;
}

static const char *build_side(Translator *it, const DsReduction *reduction, bool is_left) {
  ArrowSide side = side_of(it, reduction, is_left);
  Texts all = {0};
  FOR_EACH (const Template *, term, &side) {
    const char *built = build(it, *term);
    vec_push(it->writer->arena, &all, built);
  }
  if (it->has_fresh) vec_push(it->writer->arena, &all, it->address);
  return coq_join(it->writer, &all, " ");
}

static Patterns match_side(Translator *it, const DsReduction *reduction, bool is_left) {
  ArrowSide side = side_of(it, reduction, is_left);
  Patterns all = coq_patterns(it->writer);
  FOR_EACH (const Template *, pattern, &side) coq_pattern(&it->deriver, &all, *pattern);
  if (it->has_fresh) it->address = coq_temporary(it->writer);
  if (it->has_fresh) vec_push(it->writer->arena, &all.texts, it->address);
  return all;
}

static void translate_premise(Translator *it, const DsPremise *premise) {
  if (premise->kind == PREMISE_REDUCES) {
    const char *relation = relation_of(it, premise->reduction.arrow);
    const char *goal =
        coq_text(it->writer, "%s %s", relation, build_side(it, &premise->reduction, true));
    Patterns results = match_side(it, &premise->reduction, false);
    coq_add(&it->deriver, coq_gives(it->writer, goal, &results));
    coq_test(&it->deriver, &results);
    return;
  }
  const char *left = build(it, premise->left);
  if (premise->kind == PREMISE_MATCHES)
    coq_match(&it->deriver, left, premise->right);
  else
    coq_compare(&it->deriver, left, build(it, premise->right), premise->kind == PREMISE_EQUAL);
}

// A rule, but for its premises.
typedef struct {
  const char *left, *right;
  const char *others, *misfit; // Variables for any left side, and that those do not match its own.
} Conclusion;

static Conclusion translate(Translator *it, const DsRule *rule) {
  CoqWriter *writer = it->writer;
  coq_begin_rule(writer);
  it->deriver.premises.count = 0;
  Patterns left = match_side(it, &rule->conclusion, true);
  Texts others = {0};
  while (others.count < left.texts.count)
    vec_push(writer->arena, &others, coq_text(writer, "_a%u", others.count + 1));
  Conclusion made = {coq_join(writer, &left.texts, " "), .others = coq_join(writer, &others, " "),
                     coq_mismatch(writer, &others, &left)};
  coq_test(&it->deriver, &left);
  FOR_EACH (DsPremise, premise, &rule->premises) translate_premise(it, premise);
  made.right = build_side(it, &rule->conclusion, false);
  return made;
}

static bool are_same(const Template *first, const Template *second, const Map *same) {
  bool is_same =
      first->kind == second->kind && first->form == second->form &&
      first->arguments.count == second->arguments.count &&
      (first->kind == TERM_VARIABLE ? map_get(same, first->name) : first->name) == second->name;
  for (uint32_t i = 0; is_same && i < first->arguments.count; i++)
    is_same = are_same(first->arguments.items[i], second->arguments.items[i], same);
  return is_same;
}

static bool sides_clash(Translator *it, const DsReduction *first, const DsReduction *second,
                        bool is_left, Map *same) {
  ArrowSide one = side_of(it, first, is_left);
  ArrowSide other = side_of(it, second, is_left);
  bool clash = false;
  for (uint32_t i = 0; i < one.count; i++)
    clash |= coq_clash(it->writer, one.items[i], other.items[i], same);
  return clash;
}

static bool reduce_the_same(Translator *it, const DsReduction *first, const DsReduction *second,
                            const Map *same) {
  ArrowSide one = side_of(it, first, true);
  ArrowSide other = side_of(it, second, true);
  bool is_same = first->arrow == second->arrow;
  for (uint32_t i = 0; i < one.count; i++) is_same &= are_same(one.items[i], other.items[i], same);
  return is_same;
}

// Whether the first rule surely fails where the second holds: they are for different terms, or go
// side by side up to two premises that contradict each other. This is the usual case, and then the
// model need not say that the first is passed over.
static bool exclude(Translator *it, const DsRule *first, const DsRule *second) {
  Map same = {0};
  if (first->conclusion.arrow != second->conclusion.arrow ||
      coq_clash(it->writer, first->conclusion.subject, second->conclusion.subject, NULL) ||
      sides_clash(it, &first->conclusion, &second->conclusion, true, &same))
    return true;
  for (uint32_t i = 0; i < first->premises.count && i < second->premises.count; i++) {
    const DsPremise *a = &first->premises.items[i];
    const DsPremise *b = &second->premises.items[i];
    if (a->kind == PREMISE_REDUCES || b->kind == PREMISE_REDUCES) {
      if (a->kind != b->kind || !reduce_the_same(it, &a->reduction, &b->reduction, &same)) break;
      if (sides_clash(it, &a->reduction, &b->reduction, false, &same)) return true;
      continue;
    }
    if (!are_same(a->left, b->left, &same)) break;
    bool is_same = are_same(a->right, b->right, &same);
    bool differs[] = {a->kind == PREMISE_DIFFERENT, b->kind == PREMISE_DIFFERENT};
    if (differs[0] != differs[1]) return is_same;
    if (!differs[0] && coq_clash(it->writer, a->right, b->right, &same)) return true;
    if (!is_same && a->kind != PREMISE_MATCHES) break;
  }
  return false;
}

// `passes` has, by rule, the name of the relation for passing it over, once a later rule needs one.
static void write_rule(Translator *it, uint32_t nth, const char **passes) {
  CoqWriter *writer = it->writer;
  const DsRule *rules = it->semantics->explicit_rules.items;
  const char *relation = relation_of(it, rules[nth].conclusion.arrow);
  Conclusion conclusion = translate(it, &rules[nth]);
  for (uint32_t i = 0; i < nth; i++) {
    if (exclude(it, &rules[i], &rules[nth])) continue;
    if (!passes[i]) passes[i] = coq_fresh(writer, "passes_", rules[i].name);
    buffer_format(&writer->body, "%s %s" COQ_THEN, passes[i], conclusion.left);
  }
  coq_put_premises(&it->deriver);
  buffer_format(&writer->body, "%s %s %s", relation, conclusion.left, conclusion.right);
  coq_cite(writer, rules[nth].span);
  coq_end_rule(writer, coq_fresh(writer, "by_", rules[nth].name), "");
}

static void write_passing(Translator *it, const DsRule *rule, const char *name, const char *type) {
  CoqWriter *writer = it->writer;
  Conclusion conclusion = translate(it, rule);
  coq_cite(writer, rule->conclusion_span);
  buffer_format(writer->out, "with %s : %sProp :=\n| %s : forall %s,\n    %s" COQ_THEN "%s %s\n",
                name, type, coq_fresh(writer, "misfits_", rule->name), conclusion.others,
                conclusion.misfit, name, conclusion.others);
  const char *fails = coq_all(writer, &it->deriver.premises).fails;
  if (!fails) return;
  buffer_format(&writer->body, "%s" COQ_THEN "%s %s", fails, name, conclusion.left);
  coq_end_rule(writer, coq_fresh(writer, "fails_", rule->name), "");
}

static bool has_fresh(const Template *term) {
  bool found = term && term->form == FORM_FRESH;
  for (uint32_t i = 0; term && i < term->arguments.count; i++)
    found |= has_fresh(term->arguments.items[i]);
  return found;
}

static bool side_has_fresh(Translator *it, const DsReduction *reduction, bool is_left) {
  ArrowSide side = side_of(it, reduction, is_left);
  bool found = false;
  FOR_EACH (const Template *, term, &side) found |= has_fresh(*term);
  return found;
}

// The relations' arguments on each side of the arrow, in several forms.
typedef struct {
  Buffer words, types, first, last;
} Arguments;

static void add_argument(Arguments *all, const char *words, const char *first, bool is_left) {
  buffer_format(&all->words, "%s%s", all->words.bytes.count ? ", " : "", words);
  buffer_put(&all->types, "term -> ");
  const char *name =
      first ? first : text_format(all->last.arena, "_s%u", all->last.bytes.count / 4);
  buffer_format(&all->first, " %s", name);
  if (!is_left && !first) buffer_format(&all->last, " %s", name);
}

static void add_side(const Translator *it, Arguments *all, bool is_left) {
  const char *empty = is_left ? "(Map [])" : NULL;
  for (int are_stores = !is_left; are_stores <= true; are_stores++) {
    if (are_stores)
      add_argument(all, is_left ? "the term" : "the result", is_left ? "t" : "v", true);
    FOR_EACH (DsComponent, component, &it->semantics->components) {
      if (component->is_store == are_stores)
        add_argument(all, text_of(it, component->label), empty, is_left);
    }
  }
  if (it->has_fresh) add_argument(all, "the last address", is_left ? "(Address 0)" : NULL, is_left);
}

void coq_values(CoqWriter *writer, const Semantics *semantics) {
  Translator it = {{writer, "equal", build_for}, writer, semantics};
  const DsRules *rules = &semantics->explicit_rules;
  FOR_EACH (DsRule, rule, rules) {
    it.has_fresh |= side_has_fresh(&it, &rule->conclusion, false);
    FOR_EACH (DsPremise, premise, &rule->premises)
      it.has_fresh |= has_fresh(premise->left) || has_fresh(premise->right) ||
                      side_has_fresh(&it, &premise->reduction, true);
  }
  Buffer none = {.arena = writer->arena};
  Arguments all = {none, none, none, none};
  add_side(&it, &all, true);
  const char *left_types = coq_text(writer, "%s", buffer_text(&all.types));
  add_side(&it, &all, false);

  Buffer *out = coq_hole(writer);
  coq_comment(out, coq_text(writer, "The arguments: %s.", buffer_text(&all.words)));
  const char **passes = arena_array(writer->arena, const char *, rules->count + 1);
  Map is_written = {0};
  for (uint32_t first = 0; first <= rules->count; first++) {
    Name arrow = first ? rules->items[first - 1].conclusion.arrow : semantics->first_arrow;
    if ((*map_slot(writer->arena, &is_written, arrow + 1))++) continue;
    buffer_format(out, "%s %s : %sProp :=\n", first ? "\nwith" : "Inductive",
                  relation_of(&it, arrow), buffer_text(&all.types));
    for (uint32_t i = 0; i < rules->count; i++)
      if (rules->items[i].conclusion.arrow == arrow) write_rule(&it, i, passes);
  }
  for (uint32_t i = 0; i < rules->count; i++)
    if (passes[i]) write_passing(&it, &rules->items[i], passes[i], left_types);

  out = coq_hole(writer);
  if (all.last.bytes.count) buffer_format(out, "exists%s, ", buffer_text(&all.last));
  buffer_format(out, "%s%s", relation_of(&it, semantics->first_arrow), buffer_text(&all.first));
}
