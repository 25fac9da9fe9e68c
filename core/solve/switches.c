// The switches that a specification declares, and the alternatives that they choose between.
//
// An alternative is parsed and bound beside what it stands in for, so choosing one only moves a
// pointer. Sorts and permissions depend on the choice, and are worked out afresh for each.
#include <string.h>

#include "solve/annotations.h"
#include "solve/parser.h"

enum { WORD_CHARACTERS = 40, DESCRIPTION_CHARACTERS = 300 };

// It must survive a command line and a link, and not be taken for two settings.
static bool is_word(const Line *line, Span word) {
  static const char allowed[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-";
  uint32_t length = word.to - word.from;
  return length && length <= WORD_CHARACTERS && strspn(line->text + word.from, allowed) >= length;
}

// Each gives a place, or one past the last.
static uint32_t switch_named(const PolicyTable *table, const Line *line, Span word) {
  uint32_t i = 0;
  while (i < table->switch_count && !line_spells(line, word, table->switches[i].id)) i++;
  return i;
}

static uint32_t value_named(const Switch *it, const Line *line, Span word) {
  for (uint32_t i = 0; i < MAX_SWITCH_VALUES && it->values[i]; i++)
    if (line_spells(line, word, it->values[i])) return i;
  return MAX_SWITCH_VALUES;
}

static bool read_switch(const PolicyTable *table, Line *line, Switch *made) {
  Run *run = line->run;
  Span id = line_take_word(line, "|:");
  Span word = id;
  uint32_t count = 0;
  *made = (Switch){.id = line_copy(line, id)};
  while (is_word(line, word) && (!count || line_take(line, "|"))) {
    word = line_take_word(line, "|:");
    if (count == MAX_SWITCH_VALUES)
      return !run_error(run, ERROR_LIMIT, word, "a switch has too many values: the limit is %d",
                        MAX_SWITCH_VALUES);
    if (value_named(made, line, word) < count)
      return !run_error(run, ERROR_DUPLICATE, word, "the value `%s` is listed twice",
                        line_copy(line, word));
    made->values[count++] = line_copy(line, word);
  }
  if (!is_word(line, word) || count < 2 || !(line_is_empty(line) || line_take(line, ":")))
    return !diagnostic_hint(
        run_error(run, ERROR_SYNTAX, word, "expected a switch's name, and two values or more"),
        "Write `//@ switch name first|second: What it decides.` A name or a value has at most %d "
        "letters, digits, `-` and `_`.",
        WORD_CHARACTERS);
  if (switch_named(table, line, id) < table->switch_count)
    return !run_error(run, ERROR_DUPLICATE, id, "there is a switch `%s` already", made->id);
  if (table->switch_count == MAX_SWITCHES)
    return !run_error(run, ERROR_LIMIT, id, "there are too many switches: the limit is %d",
                      MAX_SWITCHES);
  made->description =
      text_shorten(&run->fixed, line_copy(line, line->rest), DESCRIPTION_CHARACTERS);
  return true;
}

// They come after the language's own, which so keep their places.
void spec_declare_switches(Spec *spec) {
  Run *run = spec->run;
  Switch *switches = arena_array(&run->fixed, Switch, MAX_SWITCHES + 1);
  PolicyTable *table = arena_new(&run->fixed, PolicyTable);
  *table = *run->policies;
  for (uint32_t i = 0; i < table->switch_count; i++) switches[i] = table->switches[i];
  table->switches = switches;
  spec->first_switch = table->switch_count;
  FOR_EACH (Module *, module, &spec->modules) {
    FOR_ANNOTATIONS (line, run, (*module)->file, "switch") {
      if (read_switch(table, &line, &switches[table->switch_count])) table->switch_count++;
    }
  }
  run_set_policies(run, table);
  run->knows_switches = !run->diagnostics.count;
}

// Reads `name=value:`.
static bool read_setting(const Spec *spec, Line *line, Alternative *made) {
  Run *run = spec->run;
  const PolicyTable *table = run->policies;
  Span id = line_take_word(line, "=:");
  bool has_value = line_take(line, "=");
  Span value = line_take_word(line, ":");
  made->setting = span_join(id, value);
  if (!has_value || !is_word(line, id) || !is_word(line, value) || !line_take(line, ":"))
    return !diagnostic_hint(
        run_error(run, ERROR_SYNTAX, made->setting, "expected a switch, `=`, a value and `:`"),
        "Write `//@ when name=value: ` and then what stands in for the next line.");
  made->which = switch_named(table, line, id);
  if (made->which == table->switch_count || made->which < spec->first_switch)
    return !diagnostic_hint(run_error(run, ERROR_UNRESOLVED, id,
                                      "the specification declares no switch `%s`",
                                      line_copy(line, id)),
                            "Declare one with `//@ switch name first|second: What it decides.`");
  made->value = value_named(&table->switches[made->which], line, value);
  if (made->value == MAX_SWITCH_VALUES)
    return !run_error(run, ERROR_UNRESOLVED, value, "the switch `%s` has no value `%s`",
                      line_copy(line, id), line_copy(line, value));
  if (!made->value)
    return !diagnostic_hint(run_error(run, ERROR_DUPLICATE, value,
                                      "`%s` is the switch's first value", line_copy(line, value)),
                            "The first value means the text as it is written.");
  return true;
}

Alternative *choice_read(Spec *spec, Choice *choice, Line line) {
  Run *run = spec->run;
  Alternative made = {0};
  if (!read_setting(spec, &line, &made)) return NULL;
  FOR_EACH (Alternative, other, &choice->alternatives) {
    if (other->which != made.which || other->value != made.value) continue;
    diagnostic_relate(run_error(run, ERROR_DUPLICATE, made.setting,
                                "`%s` has two alternatives here", line_copy(&line, made.setting)),
                      other->setting, "the first is here");
    return NULL;
  }
  if (memchr(line.text + line.rest.from, '\n', line.rest.to - line.rest.from)) {
    run_error(run, ERROR_SYNTAX, line.rest, "an alternative must be on one line");
    return NULL;
  }
  Parser parser;
  parser_open_line(&parser, spec, line.rest);
  if (choice->order)
    made.order = parse_order(&parser);
  else
    made.formula = parse_conjunction(&parser);
  if (!scanner_sees(&parser.scanner, TOKEN_END))
    scanner_expected(&parser.scanner, "the end of the line",
                     "An alternative takes one line, with no comma or full stop after it.");
  if (parser.scanner.failed) return NULL;
  vec_push(&run->fixed, &choice->alternatives, made);
  return &vec_last(&choice->alternatives);
}

// Follows a chain of names to an order of another kind, and gives that meaning to them all. While
// a name is on the chain it means itself.
static bool find_meaning(Run *run, Order *start) {
  Order *order = start;
  while (!order->meaning) {
    Order *use = order;
    use->meaning = use;
    order = use->definition->order;
    if (order->kind == ORDER_NAMED && order->meaning == order)
      return !run_error(run, ERROR_UNRESOLVED, use->span,
                        "the order `%s` is defined by way of itself",
                        names_text(&run->names, use->name));
  }
  for (; start != order; start = start->definition->order) start->meaning = order->meaning;
  return true;
}

typedef struct {
  Arena *arena;
  Map place_of; // By the slot that a query answers into, a place in `queries` plus one.
  VEC(Formula *) queries;
} Pairing;

// A query is known by the name that its filter looks for, even before the filter's turn has come.
static void pair_queries_and_filters(Pairing *pairing, Formula *formula) {
  if (formula->kind == IS_QUERY) {
    formula->filter = NULL;
    vec_push(pairing->arena, &pairing->queries, formula);
    map_put(pairing->arena, &pairing->place_of, operand(formula, 1)->variable->slot,
            pairing->queries.count);
  } else if (formula->kind == IS_FILTER) {
    const Variable *set = operand(formula, 0)->variable;
    uint32_t place = map_get(&pairing->place_of, set->slot);
    Formula *query = place ? pairing->queries.items[place - 1] : NULL;
    if (query && operand(query, 1)->variable == set && !query->filter) query->filter = formula;
  }
  FOR_EACH (Formula *, part, &formula->parts) pair_queries_and_filters(pairing, *part);
  FOR_EACH (Branch *, branch, &formula->branches) {
    if ((*branch)->body) pair_queries_and_filters(pairing, (*branch)->body);
  }
}

// Of several alternatives that apply, the first wins.
const Alternative *choice_under(const Choice *choice, const Policy *policy) {
  const Alternative *chosen = &choice->written;
  for (uint32_t i = choice->alternatives.count; i-- > 0;)
    if (policy->of[choice->alternatives.items[i].which] == choice->alternatives.items[i].value)
      chosen = &choice->alternatives.items[i];
  return chosen;
}

Decider choice_decider(const Spec *spec, uint32_t choice) {
  const Choice *it = choice ? &spec->choices.items[choice - 1] : NULL;
  if (!it || !it->alternatives.count) return (Decider){0};
  const Alternative *chosen = choice_under(it, &spec->run->policy);
  if (chosen != &it->written) return run_decider(spec->run, chosen->which, 0);
  return run_decider(spec->run, it->alternatives.items->which, it->alternatives.items->value);
}

static void choose(const Choice *choice, const Policy *policy) {
  const Alternative *chosen = choice_under(choice, policy);
  if (choice->order)
    *choice->order = chosen->order;
  else
    *choice->formula = chosen->formula;
}

void spec_choose(Spec *spec, const Policy *policy) {
  Run *run = spec->run;
  uint32_t errors = run->diagnostics.count;
  FOR_EACH (Choice, choice, &spec->choices) choose(choice, policy);
  FOR_EACH (Order *, use, &spec->order_uses) (*use)->meaning = NULL;
  FOR_EACH (Order *, use, &spec->order_uses) {
    if (!find_meaning(run, *use)) return;
  }
  arena_release(&run->scratch);
  Pairing pairing = {.arena = &run->scratch};
  vec_reserve(pairing.arena, &pairing.queries, 1);
  FOR_PREDICATES (predicate, spec) pair_queries_and_filters(&pairing, (*predicate)->body);
  FOR_EACH (Variable *, variable, &spec->variables) {
    (*variable)->sort = SORT_ANY;
    (*variable)->is_given = false;
    (*variable)->needs = 0;
  }
  spec_check_sorts(spec);
  if (run->diagnostics.count == errors) spec_check_permissions(spec);
}

// The text as it is written, then each value of each switch on its own, and last the run's values.
void spec_check(Spec *spec) {
  Run *run = spec->run;
  uint8_t is_checked[MAX_SWITCHES][MAX_SWITCH_VALUES] = {0};
  if (spec->choices.count) spec_choose(spec, &(Policy){{0}});
  FOR_EACH (Choice, choice, &spec->choices) {
    FOR_EACH (Alternative, it, &choice->alternatives) {
      if (run->diagnostics.count) return;
      if (is_checked[it->which][it->value]) continue;
      is_checked[it->which][it->value] = true;
      Policy policy = {{0}};
      policy.of[it->which] = (uint8_t)it->value;
      spec_choose(spec, &policy);
      FOR_EACH (Diagnostic *, error, &run->diagnostics)
        diagnostic_relate(*error, it->setting, "that is so when the switch has this value");
    }
  }
  if (!run->diagnostics.count) spec_choose(spec, &run->policy);
}
