#include "graph/rules.h"

#include <string.h>

#include "base/text.h"
#include "base/unicode.h"

enum { DEEPEST_GROUP = 64, NO_LABEL = LABEL_D + 1 };

typedef struct {
  PathRules *rules;
  const Label *labels;
  uint32_t label_count;
  const char *text, *at;
  Construction construction;
  uint32_t depth;
  RuleError error;
} Reader;

static void complain(Reader *reader, const char *message) {
  if (!reader->error.message)
    reader->error = (RuleError){message, (uint32_t)(reader->at - reader->text)};
}

static void exceed(Reader *reader, const char *message) {
  if (reader->error.message) return;
  complain(reader, message);
  reader->error.is_limit = true;
}

static uint32_t peek(const char *at, uint32_t *width) {
  return utf8_decode(at, 4, width); // The terminator ends a sequence, so this never reads past it.
}

static void skip_spaces(Reader *reader) {
  uint32_t width = 0;
  while (unicode_is_space(peek(reader->at, &width))) reader->at += width;
}

static bool take(Reader *reader, const char *symbol) {
  skip_spaces(reader);
  if (!text_starts_with(reader->at, symbol)) return false;
  reader->at += strlen(symbol);
  return true;
}

static uint32_t label(Reader *reader, bool allow_d) {
  skip_spaces(reader);
  const char *end = reader->at;
  uint32_t width = 0;
  for (uint32_t c; c = peek(end, &width), unicode_is_letter(c) || unicode_is_digit(c) || c == '_';)
    end += width;
  size_t length = (size_t)(end - reader->at);
  uint32_t found = allow_d && length == 1 && *reader->at == 'D' ? LABEL_D : NO_LABEL;
  for (uint32_t i = 0; i < reader->label_count; i++) {
    const char *name = reader->labels[i].name;
    if (strlen(name) == length && memcmp(name, reader->at, length) == 0) found = i;
  }
  if (found == NO_LABEL) complain(reader, length ? "there is no such label" : "expected a label");
  reader->at = end;
  return found;
}

static Fragment alternatives(Reader *reader);

static Fragment atom(Reader *reader) {
  Fragment empty = fragment_empty_word();
  if (take(reader, "ε")) return empty;
  if (take(reader, "(")) {
    if (++reader->depth > DEEPEST_GROUP)
      exceed(reader, "the parentheses nest too deeply: an expression can have 64 levels at most");
    Fragment group = reader->error.message ? empty : alternatives(reader);
    reader->depth--;
    if (!take(reader, ")")) complain(reader, "expected `)`");
    return group;
  }
  if (!~reader->construction.taken) exceed(reader, "an expression can hold 63 labels at most");
  uint32_t found = label(reader, false);
  return reader->error.message ? empty : fragment_one_of(&reader->construction, label_set(found));
}

static Fragment repetition(Reader *reader) {
  Fragment fragment = atom(reader);
  for (;;) {
    bool star = take(reader, "*");
    bool plus = !star && take(reader, "+");
    if (!star && !plus && !take(reader, "?")) return fragment;
    if (star || plus) fragment = fragment_at_least_once(&reader->construction, fragment);
    if (!plus) fragment.nullable = true;
  }
}

static Fragment sequence(Reader *reader) {
  Fragment whole = fragment_empty_word();
  skip_spaces(reader);
  while (!reader->error.message && *reader->at && *reader->at != '|' && *reader->at != ')') {
    whole = fragment_sequence(&reader->construction, whole, repetition(reader));
    if (take(reader, ".") || take(reader, "·")) skip_spaces(reader);
  }
  return whole;
}

static Fragment alternatives(Reader *reader) {
  Fragment whole = sequence(reader);
  while (!reader->error.message && take(reader, "|"))
    whole = fragment_either(whole, sequence(reader));
  return whole;
}

RuleError rules_set_expression(PathRules *rules, const Label *labels, uint32_t label_count,
                               const char *text) {
  rules->expression = text;
  Reader reader = {.rules = rules,
                   .labels = labels,
                   .label_count = label_count,
                   .text = text,
                   .at = text,
                   .construction = automaton_begin(&rules->automaton)};
  Fragment whole = alternatives(&reader);
  if (*reader.at) complain(&reader, "this `)` closes nothing");
  automaton_finish(&reader.construction, whole);
  return reader.error;
}

static void add_less(Reader *reader, uint32_t smaller, uint32_t larger) {
  PathRules *rules = reader->rules;
  if (smaller == larger || rules_less(rules, larger, smaller)) {
    complain(reader, "this makes a label less than itself");
    return;
  }
  for (uint32_t other = 0; other <= LABEL_D; other++)
    if (other == larger || rules_less(rules, larger, other))
      rules->less[other] |= rules->less[smaller] | label_set(smaller);
}

RuleError rules_set_order(PathRules *rules, const Label *labels, uint32_t label_count,
                          const char *text) {
  memset(rules->less, 0, sizeof rules->less);
  rules->order = text;
  Reader reader = {
      .rules = rules, .labels = labels, .label_count = label_count, .text = text, .at = text};
  skip_spaces(&reader);
  while (*reader.at && !reader.error.message) {
    uint32_t smaller = label(&reader, true);
    if (!take(&reader, "<")) complain(&reader, "expected `<`");
    do {
      uint32_t larger = label(&reader, true);
      if (smaller != NO_LABEL && larger != NO_LABEL) add_less(&reader, smaller, larger);
      smaller = larger;
    } while (!reader.error.message && take(&reader, "<"));
    if (!take(&reader, ",") && *reader.at) complain(&reader, "expected `<` or `,`");
    skip_spaces(&reader);
  }
  for (uint32_t smaller = 0; smaller <= LABEL_D; smaller++) {
    rules->greater[smaller] = 0;
    for (uint32_t larger = 0; larger <= LABEL_D; larger++)
      rules->greater[smaller] |= (LabelSet)rules_less(rules, smaller, larger) << larger;
  }
  return reader.error;
}

PathRules rules_of(const Graph *graph, const char *expression, const char *order) {
  PathRules rules = {0};
  rules_set_expression(&rules, graph->labels, graph->label_count, expression);
  rules_set_order(&rules, graph->labels, graph->label_count, order);
  return rules;
}

LabelSet rules_next_labels(const PathRules *rules, PathState state, LabelSet among) {
  PathState onward = automaton_onward(&rules->automaton, state);
  LabelSet labels = 0;
  for (among &= onward ? rules->automaton.alphabet : 0; among; among &= among - 1)
    if (onward & rules->automaton.labelled[least_label(among)])
      labels |= label_set(least_label(among));
  return labels;
}

// The order is transitive, so a label has more labels below it than any of those has.
void rules_sort_labels(const PathRules *rules, LabelSet labels, uint8_t order[MAX_LABELS + 1]) {
  int ranks[MAX_LABELS + 1];
  order[0] = LABEL_D;
  ranks[LABEL_D] = __builtin_popcountll(rules->less[LABEL_D]);
  for (uint32_t count = 1; labels; labels &= labels - 1) {
    uint32_t label = least_label(labels);
    ranks[label] = __builtin_popcountll(rules->less[label]);
    uint32_t at = count++;
    for (; at > 0 && ranks[order[at - 1]] > ranks[label]; at--) order[at] = order[at - 1];
    order[at] = (uint8_t)label;
  }
}

LabelSet rules_labels_after(const PathRules *rules, LabelSet labels) {
  PathState start = 0;
  for (uint32_t label = 0; label < MAX_LABELS; label++)
    if (has_label(labels, label)) start |= rules->automaton.labelled[label];
  PathState later = 0;
  for (PathState more; (more = automaton_onward(&rules->automaton, start | later)) != later;)
    later = more;
  LabelSet after = 0;
  for (uint32_t label = 0; label < MAX_LABELS; label++)
    if (later & rules->automaton.labelled[label]) after |= label_set(label);
  return after;
}

bool rules_in_closure(const PathRules *rules, PathState state, uint32_t label_count) {
  if (rules->comparison || rules->revisits || rules->counts_paths) return false;
  PathState onward = automaton_onward(&rules->automaton, state);
  LabelSet usable = 0;
  LabelSet hiders = rules->less[LABEL_D];
  for (uint32_t label = 0; label < label_count; label++) {
    PathState next = onward & rules->automaton.labelled[label];
    if (!next) continue;
    if (automaton_onward(&rules->automaton, next) != onward) return false;
    if (rules_accept(rules, next) != rules_accept(rules, state)) return false;
    usable |= label_set(label);
    hiders |= rules->less[label];
  }
  return !(usable & hiders);
}
