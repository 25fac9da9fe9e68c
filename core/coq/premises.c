#include "coq/premises.h"

#include <stdlib.h>
#include <string.h>

#include "dynsem/semantics.h"
#include "nabl/patterns.h"

// A term that starts with a bracket is all within it.
static const char *bare(CoqWriter *writer, const char *term) {
  return *term == '(' ? text_copy(writer->arena, term + 1, strlen(term) - 2) : term;
}

static const char *list_of(CoqWriter *writer, const Texts *terms) {
  Buffer all = {.arena = writer->arena};
  FOR_EACH (const char *, term, terms)
    buffer_format(&all, "%s%s", term > terms->items ? "; " : "", bare(writer, *term));
  return buffer_text(&all);
}

const char *coq_join(CoqWriter *writer, const Texts *texts, const char *between) {
  Buffer all = {.arena = writer->arena};
  FOR_EACH (const char *, text, texts)
    buffer_format(&all, "%s%s", text > texts->items ? between : "", *text);
  return buffer_text(&all);
}

const char *coq_node(CoqWriter *writer, const Template *term, const Texts *parts) {
  const char *name = names_text(&writer->run->names, term->name);
  if (term->kind == TERM_STRING) {
    Buffer text = {.arena = writer->arena};
    coq_string(&text, name);
    return coq_text(writer, "(Str %s)", buffer_text(&text));
  }
  const char *constructor = term->kind == TERM_NIL     ? "Nil"
                            : term->kind == TERM_CONS  ? "Cons"
                            : term->kind == TERM_TUPLE ? "Tuple"
                                                       : coq_name(writer, COQ_CONSTRUCTOR, name);
  return coq_text(writer, "(%s [%s])", constructor, list_of(writer, parts));
}

void coq_add(Deriver *deriver, Premise premise) {
  vec_push(deriver->writer->arena, &deriver->premises, premise);
}

void coq_put_premises(Deriver *deriver) {
  FOR_EACH (Premise, premise, &deriver->premises)
    buffer_format(&deriver->writer->body, "%s" COQ_THEN, premise->holds);
}

void coq_compare(Deriver *deriver, const char *left, const char *right, bool are_equal) {
  CoqWriter *writer = deriver->writer;
  const char *outcomes[2];
  for (int i = 0; i < 2; i++)
    outcomes[i] = deriver->equality ? coq_text(writer, "%s %s %s = %s", deriver->equality, left,
                                               right, i ? "true" : "false")
                                    : coq_text(writer, "%s %s %s", left, i ? "=" : "<>", right);
  coq_add(deriver, (Premise){outcomes[are_equal], outcomes[!are_equal]});
}

// Where terms are not compared by Coq's `=`, a literal or a bound variable is left to a test.
static const char *shape_of(Deriver *deriver, Patterns *all, const Template *pattern) {
  CoqWriter *writer = deriver->writer;
  bool is_variable = pattern->kind == TERM_VARIABLE;
  bool is_literal = pattern->kind == TERM_STRING || pattern->form == FORM_MAP;
  if (!is_variable && !(is_literal && deriver->equality)) {
    Texts parts = {0};
    FOR_EACH (Template *, part, &pattern->arguments) {
      const char *shape = shape_of(deriver, all, *part);
      vec_push(writer->arena, &parts, shape);
    }
    all->can_fail = true;
    return coq_node(writer, pattern, &parts);
  }
  uint32_t bound = writer->bound.count;
  const char *part = !is_variable    ? NULL
                     : pattern->name ? coq_name(writer, COQ_VARIABLE,
                                                names_text(&writer->run->names, pattern->name))
                                     : coq_temporary(writer);
  if (writer->bound.count == bound && deriver->equality) {
    part = coq_temporary(writer);
    vec_push(writer->arena, &all->tests, (Test){part, pattern});
  }
  all->can_fail |= writer->bound.count == bound;
  if (pattern->arguments.count)
    vec_push(writer->arena, &all->tests, (Test){part, pattern->arguments.items[0], true});
  return part;
}

void coq_pattern(Deriver *deriver, Patterns *all, const Template *pattern) {
  const char *shape = shape_of(deriver, all, pattern);
  vec_push(deriver->writer->arena, &all->texts, shape);
}

void coq_test(Deriver *deriver, const Patterns *all) {
  FOR_EACH (Test, test, &all->tests) {
    if (test->is_pattern)
      coq_match(deriver, test->part, test->wanted);
    else
      coq_compare(deriver, test->part, deriver->build(deriver, test->wanted), true);
  }
}

void coq_match(Deriver *deriver, const char *term, const Template *pattern) {
  CoqWriter *writer = deriver->writer;
  Patterns shape = coq_patterns(writer);
  coq_pattern(deriver, &shape, pattern);
  coq_add(deriver,
          (Premise){coq_text(writer, "%s = %s", term, bare(writer, shape.texts.items[0])),
                    shape.can_fail ? coq_mismatch(writer, &(Texts){&term, 1}, &shape) : NULL});
  coq_test(deriver, &shape);
}

const char *coq_quantify(CoqWriter *writer, const char *word, uint32_t bound, const char *formula) {
  Buffer names = {.arena = writer->arena};
  for (uint32_t i = bound; i < writer->bound.count; i++)
    buffer_format(&names, " %s", names_text(&writer->words, writer->bound.items[i]));
  if (!names.bytes.count) return coq_text(writer, "(%s)", formula);
  return coq_text(writer, "(%s%s : term, %s)", word, buffer_text(&names), formula);
}

const char *coq_mismatch(CoqWriter *writer, const Texts *terms, const Patterns *patterns) {
  return coq_quantify(
      writer, "forall", patterns->bound,
      coq_text(writer, "[%s] <> [%s]", list_of(writer, terms), list_of(writer, &patterns->texts)));
}

// No name of the definition's starts with `_`.
Premise coq_gives(CoqWriter *writer, const char *relation, const Patterns *results) {
  Premise premise = {coq_text(writer, "%s %s", relation, coq_join(writer, &results->texts, " "))};
  if (!results->can_fail) return premise;
  Texts others = {0};
  while (others.count < results->texts.count)
    vec_push(writer->arena, &others, coq_text(writer, "_r%u", others.count + 1));
  const char *names = coq_join(writer, &others, " ");
  premise.fails = coq_text(writer, "(exists %s, %s %s /\\ %s)", names, relation, names,
                           coq_mismatch(writer, &others, results));
  return premise;
}

Premise coq_all(CoqWriter *writer, const Premises *premises) {
  Texts all = {0};
  Buffer fails = {.arena = writer->arena};
  uint32_t held = 0;
  uint32_t open = 0;
  FOR_EACH (Premise, premise, premises) {
    if (premise->fails) {
      if (open++) buffer_put(&fails, " \\/\n     ");
      for (; held < all.count; held++) buffer_format(&fails, "%s /\\\n     ", all.items[held]);
      buffer_format(&fails, "(%s", premise->fails);
    }
    vec_push(writer->arena, &all, premise->holds);
  }
  while (open--) buffer_put(&fails, ")");
  return (Premise){all.count ? coq_join(writer, &all, " /\\ ") : "True",
                   fails.bytes.count ? buffer_text(&fails) : NULL};
}

// In DynSem an integer is equal to any string that spells it, as both "7" and "07" do.
static bool spell_alike(const char *first, const char *second) {
  char *ends[2];
  return strtoll(first, &ends[0], 10) == strtoll(second, &ends[1], 10) && !*ends[0] && !*ends[1];
}

bool coq_clash(CoqWriter *writer, const Template *first, const Template *second, Map *same) {
  if (same && first->kind == TERM_VARIABLE && second->kind == TERM_VARIABLE && first->name &&
      !map_get(same, first->name))
    map_put(writer->arena, same, first->name, second->name);
  first = pattern_core(first);
  second = pattern_core(second);
  if (first->kind == TERM_VARIABLE || second->kind == TERM_VARIABLE) return false;
  if (first->form > FORM_BOOLEAN || second->form > FORM_BOOLEAN) return false;
  if (first->kind != second->kind || first->arguments.count != second->arguments.count) return true;
  const Names *names = &writer->run->names;
  if (first->name != second->name)
    return first->kind != TERM_STRING ||
           !spell_alike(names_text(names, first->name), names_text(names, second->name));
  for (uint32_t i = 0; i < first->arguments.count; i++)
    if (coq_clash(writer, first->arguments.items[i], second->arguments.items[i], same)) return true;
  return false;
}
