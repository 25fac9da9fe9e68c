// Type rules, and the conditions that they share with NaBL.
//
// A condition is mostly a *check*: a constraint that fails, with a message, if it does not hold.
// Under `or` and `not`, and where rules compete, it is a *test* instead, which binds a variable to
// `Yes()`, `No()` or `Unknown()`. Either way no condition waits for an earlier one, except for the
// variables that that binds, so each mistake in a program is found by itself.
#include "nabl/translation/translator.h"

enum { EXCERPT_CHARACTERS = 60 };

typedef struct {
  Use *use;
  Passages *to;
  Span origin;
  bool is_test;
  Texts outcomes;          // Of a test: all must be `Yes()`.
  const Condition *worded; // Of a check: the nearest with an `else`, or NULL.
} Premise;

static void bind(Translator *it, Use *use, Name name, const char *variable) {
  vec_push(it->arena, &use->bindings, (Binding){name, NULL, variable});
}

static bool is_new(const Use *use, const Template *term) {
  return term->kind == TERM_VARIABLE && !binding_of(use, term->name);
}

static bool has_new(const Use *use, const Template *term) {
  FOR_EACH (Template *, part, &term->arguments) {
    if (has_new(use, *part)) return true;
  }
  return is_new(use, term) || (term->kind == TERM_VARIABLE && term->arguments.count);
}

static const char *hint_for(Translator *it, const Use *use, const Template *pattern) {
  return is_new(use, pattern) && pattern->name ? name_text(it, pattern->name) : NULL;
}

// A check's constraints are written first, since its message may quote the variables that it binds.
static void put_call(Translator *it, Premise *premise, const char *name, const char *arguments) {
  const char *outcome = premise->is_test ? local(it, "ok") : NULL;
  if (outcome) vec_push(it->arena, &premise->outcomes, outcome);
  put(it, premise->to, premise->origin, "%s(%s%s%s)", name, arguments, outcome ? ", " : "",
      outcome ? outcome : "");
}

static void put_same(Translator *it, Premise *premise, const char *one, const char *other) {
  need(it, premise->is_test ? HELPER_ALIKE : HELPER_SAME);
  put_call(it, premise, premise->is_test ? "alike" : "same", format(it, "%s, %s", one, other));
}

// The value is taken apart as far as the pattern has new variables, and the rest is compared.
static void put_match(Translator *it, Premise *premise, const char *value,
                      const Template *pattern) {
  Use *use = premise->use;
  if (pattern->kind == TERM_VARIABLE) {
    if (!is_new(use, pattern))
      put_same(it, premise, value, term_text_of(it, use, &(Template){.name = pattern->name}));
    else if (pattern->name)
      bind(it, use, pattern->name, value);
    if (pattern->arguments.count) put_match(it, premise, value, pattern->arguments.items[0]);
    return;
  }
  if (!has_new(use, pattern)) {
    put_same(it, premise, value, term_text_of(it, use, pattern));
    return;
  }
  Texts parts = {0};
  FOR_EACH (Template *, part, &pattern->arguments) {
    const char *hint = hint_for(it, use, *part);
    vec_push(it->arena, &parts, local(it, hint ? hint : "part"));
  }
  put_call(it, premise, taker_of(it, pattern, premise->is_test),
           format(it, "%s, %s", value, joined(it, &parts, ", ")));
  for (uint32_t i = 0; i < parts.count; i++)
    put_match(it, premise, parts.items[i], pattern->arguments.items[i]);
}

static const char *declared_type(Translator *it, Premise *premise, const Condition *condition) {
  const Use *use = premise->use;
  Node *node = node_of(use, condition->left);
  if (node && !node->own.is_named) reach_node(it, node);
  if ((node ? !node->own.is_named : condition->left->kind != TERM_VARIABLE) && !it->must_redo)
    diagnostic_hint(statics_fault(it->statics, ERROR_UNRESOLVED, condition->left->span,
                                  "no binding rule defines this name, or refers to it"),
                    "A .nab file needs a rule for the same construct, as in "
                    "`Var(x) : refers to Variable x`.");
  const char *hint = hint_for(it, use, condition->right);
  const char *type = local(it, hint ? hint : "declared");
  need(it, HELPER_DECLARED_TYPE);
  put(it, premise->to, premise->origin,
      "//@ cycle the type of `%s` depends on itself\ndeclaredType(%s, %s)",
      wording_of(it, use, condition->left),
      node ? declaration_at_node(it, node) : term_text_of(it, use, condition->left), type);
  return type;
}

static const char *fold(Translator *it, const Premise *premise, const Texts *outcomes,
                        bool is_any) {
  const char *all = outcomes->count ? outcomes->items[0] : "Yes()";
  for (uint32_t i = 1; i < outcomes->count; i++) {
    const char *more = local(it, "ok");
    need(it, is_any ? HELPER_EITHER : HELPER_BOTH);
    put(it, premise->to, premise->origin, "%s(%s, %s, %s)", is_any ? "either" : "both", all,
        outcomes->items[i], more);
    all = more;
  }
  return all;
}

static void put_condition(Translator *it, Premise *outer, const Condition *condition);

static const char *test_of(Translator *it, const Premise *outer, const Condition *condition) {
  Premise test = {outer->use, outer->to, condition->span, true};
  put_condition(it, &test, condition);
  return fold(it, &test, &test.outcomes, false);
}

static const char *negation_of(Translator *it, const Premise *premise, const char *outcome) {
  const char *opposite = local(it, "ok");
  need(it, HELPER_NEGATION);
  put(it, premise->to, premise->origin, "negation(%s, %s)", outcome, opposite);
  return opposite;
}

// A variable that all the alternatives bind has the value that the first to hold gives it.
static const char *test_alternatives(Translator *it, Premise *premise, const Conditions *parts) {
  Use *use = premise->use;
  uint32_t bound = use->bindings.count;
  Use *after = arena_array(it->arena, Use, parts->count);
  Texts outcomes = {0};
  for (uint32_t i = 0; i < parts->count; i++) {
    vec_push(it->arena, &outcomes, test_of(it, premise, parts->items[i]));
    for (uint32_t j = bound; j < use->bindings.count; j++)
      vec_push(it->arena, &after[i].bindings, use->bindings.items[j]);
    use->bindings.count = bound;
  }
  FOR_EACH (Binding, last, &after[parts->count - 1].bindings) {
    uint32_t first = parts->count - 1;
    while (first && binding_of(&after[first - 1], last->name)) first--;
    if (first) continue;
    const char *value = last->variable;
    for (uint32_t i = parts->count - 1; i-- > 0;) {
      const char *chosen = local(it, name_text(it, last->name));
      need(it, HELPER_CHOICE);
      put(it, premise->to, premise->origin, "choice(%s, %s, %s, %s)", outcomes.items[i],
          binding_of(&after[i], last->name)->variable, value, chosen);
      value = chosen;
    }
    bind(it, use, last->name, value);
  }
  return fold(it, premise, &outcomes, true);
}

static const char *test_compound(Translator *it, Premise *premise, const Condition *condition) {
  Use *use = premise->use;
  if (condition->kind == CONDITION_ANY) return test_alternatives(it, premise, &condition->parts);
  uint32_t bound = use->bindings.count;
  Condition equal = {CONDITION_EQUAL, condition->span, condition->left, condition->right};
  const char *outcome =
      test_of(it, premise, condition->kind == CONDITION_NOT ? condition->parts.items[0] : &equal);
  use->bindings.count = bound;
  return negation_of(it, premise, outcome);
}

static const char *own_message(Translator *it, const Use *use, const Condition *worded) {
  Buffer text = {.arena = it->arena};
  FOR_EACH (MessagePart, part, &worded->message)
    buffer_format(&text, "%s%s", literal(it, part->text),
                  part->term ? wording_of(it, use, part->term) : "");
  const char *message = buffer_text(&text);
  while (*message == ' ') message++;
  return message;
}

// The annotations that report a check. A condition without an `else` is an error all the same, in
// words of the translation's.
static const char *complaint(Translator *it, const Use *use, const Condition *worded,
                             const char *plain, Node *place) {
  const char *message = worded ? own_message(it, use, worded) : "";
  if (worded && worded->culprit) place = node_of(use, worded->culprit);
  if (!*message && !plain) plain = "this does not meet the conditions of its rule";
  return format(it, "//@ error type: %s\n//@ for %s\n", *message ? message : plain,
                term_at_node(it, place ? place : use->node));
}

static const char *excerpt(Translator *it, const Condition *condition) {
  return literal(it,
                 span_excerpt(&it->run->sources, it->arena, condition->span, EXCERPT_CHARACTERS));
}

static void put_condition(Translator *it, Premise *outer, const Condition *condition) {
  Use *use = outer->use;
  const Condition *worded = condition->message.count ? condition : outer->worded;
  Passages calls = {0};
  Premise own = {use, outer->to, condition->span, outer->is_test, outer->outcomes, worded};
  ConditionKind kind = condition->kind;
  Node *place = kind <= CONDITION_DEFINITION ? node_of(use, condition->left) : NULL;
  const char *value = NULL;
  const char *wanted = kind <= CONDITION_EQUAL && !worded && !own.is_test
                           ? wording_of(it, use, condition->right)
                           : "";
  if (kind == CONDITION_ALL) {
    FOR_EACH (Condition *, part, &condition->parts) put_condition(it, &own, *part);
  } else if (kind >= CONDITION_DIFFERENT) {
    const char *outcome = test_compound(it, &own, condition);
    if (own.is_test) vec_push(it->arena, &own.outcomes, outcome);
    if (!own.is_test) need(it, HELPER_HOLDS);
    if (!own.is_test) put(it, &calls, condition->span, "holds(%s)", outcome);
  } else {
    value = kind == CONDITION_TYPE ? type_at_node(it, place, hint_for(it, use, condition->right))
            : kind == CONDITION_DEFINITION ? declared_type(it, &own, condition)
                                           : term_text_of(it, use, condition->left);
    own.to = &calls;
    put_match(it, &own, value, condition->right);
  }
  outer->outcomes = own.outcomes;
  const char *above = "";
  if (calls.count && !own.is_test) {
    const char *plain =
        worded   ? NULL
        : !value ? format(it, "this does not meet the condition `%s`", excerpt(it, condition))
        : kind <= CONDITION_DEFINITION
            ? format(it, "`%s` has type `{%s}`, but `%s` is needed",
                     wording_of(it, use, condition->left), value, wanted)
            : format(it, "`%s` does not match `%s`", wording_of(it, use, condition->left), wanted);
    above = complaint(it, use, worded, plain, place);
  }
  FOR_EACH (Passage, call, &calls) put(it, outer->to, condition->span, "%s%s", above, call->text);
}

void write_checks(Translator *it, Use *use, const Conditions *all, Passages *to) {
  FOR_EACH (Condition *, condition, all) put_condition(it, &(Premise){use, to}, *condition);
}

const char *write_tests(Translator *it, Use *use, const Conditions *all, Passages *to) {
  if (!all->count) return NULL;
  Premise test = {use, to, all->items[0]->span, true};
  FOR_EACH (Condition *, condition, all) put_condition(it, &test, *condition);
  return fold(it, &test, &test.outcomes, false);
}

// What a step says of the types that a rule starts from.
static const char *known_types(Translator *it, const Uses *uses) {
  Texts said = {0};
  VEC(Node *) told = {0};
  FOR_EACH (Use *, use, uses) {
    FOR_EACH (Binding, binding, &(*use)->bindings) {
      Node *node = binding->node;
      bool is_news = node && node != (*use)->node && node->own.type;
      FOR_EACH (Node *, known, &told) is_news &= *known != node;
      if (!is_news) continue;
      vec_push(it->arena, &told, node);
      vec_push(it->arena, &said,
               format(it, "`{%s}` has type `{%s}`", term_at_node(it, node),
                      type_at_node(it, node, NULL)));
    }
  }
  return said.count ? joined(it, &said, said.count > 2 ? "; " : ", and ") : NULL;
}

// Of several rules that could give a term its type, the first whose conditions hold does. Those
// with an `else` have no say in that, and are checked once their rule is taken.
static void put_rivals(Translator *it, const Uses *rivals, const char *type) {
  Passages *to = &it->body->constraints;
  Passages branches = {0};
  Texts applies = {0};
  Texts pattern = {0};
  FOR_EACH (Use *, use, rivals) vec_push(it->arena, &pattern, "_");
  FOR_EACH (Use *, each, rivals) {
    Use *use = *each;
    Premise premise = {use, to, use->span};
    Passages taken = {0};
    FOR_EACH (Condition *, condition, &use->types->where) {
      const char *outcome = test_of(it, &premise, *condition);
      if (!(*condition)->message.count) {
        vec_push(it->arena, &premise.outcomes, outcome);
        continue;
      }
      need(it, HELPER_HOLDS);
      put(it, &taken, use->span, "%sholds(%s)", complaint(it, use, *condition, NULL, NULL),
          outcome);
    }
    put(it, &taken, use->span, "%s == %s", type, term_text_of(it, use, use->types->type));
    pattern.items[applies.count] = "Yes()";
    put(it, &branches, use->span, "  %c (%s) ->\n      %s", applies.count ? '|' : '{',
        joined(it, &pattern, ", "), indented(it, conjunction(it, &taken), 6));
    pattern.items[applies.count] = "No()";
    vec_push(it->arena, &applies, fold(it, &premise, &premise.outcomes, false));
  }
  Use *first = rivals->items[0];
  const char *known = known_types(it, rivals);
  put(it, to, first->span, "(%s) match", joined(it, &applies, ", "));
  put_all(it, to, &branches);
  put(it, to, first->span, "  | (%s) ->\n      %sfalse\n  | _ -> %s == %s\n  }",
      joined(it, &pattern, ", "),
      indented(it,
               complaint(it, first, NULL,
                         format(it, "no type rule fits this%s%s", known ? ", where " : "",
                                known ? known : ""),
                         NULL),
               6),
      type, it->unknown);
}

// In the order of the pattern, but for the one that is to come last.
static void list_parameters(Translator *it, const Body *body, const Node *node, const char *last,
                            Texts *to) {
  const char *own[] = {node->own.term, node->own.meaning, node->own.declaration, node->own.type};
  for (size_t i = 0; i < COUNT_OF(own); i++)
    FOR_EACH (const char *, used, &body->parameters) {
      if (*used == own[i] && *used != last) vec_push(it->arena, to, *used);
    }
  for (uint32_t i = 0; node->form && i < node->form->parts.count; i++)
    list_parameters(it, body, node->parts[i], last, to);
}

// The predicate for one rule, or for rivals; and its call.
static void put_rule(Translator *it, const Uses *uses, Passages *to) {
  Use *use = uses->items[0];
  Node *node = use->node;
  Body body = {.is_rule = true};
  it->body = &body;
  const char *term = term_at_node(it, node);
  const char *type = use->types->type ? type_at_node(it, node, NULL) : NULL;
  if (uses->count > 1) {
    put_rivals(it, uses, type);
  } else {
    write_checks(it, use, &use->types->where, &body.constraints);
    if (type)
      put(it, &body.constraints, use->span, "%s == %s", type,
          term_text_of(it, use, use->types->type));
  }
  const char *comment = comment_above(it, use->span);
  const char *known = known_types(it, uses);
  const Template *given = uses->count == 1 ? use->types->type : NULL;
  const char *outcome = given && !has_new(&(Use){0}, given)
                            ? format(it, "`{%s}` has type `%s`.", term, wording_of(it, use, given))
                        : type ? format(it, "This rule gives `{%s}` its type.", term)
                               : format(it, "`{%s}` must meet this rule's conditions.", term);
  it->body = &it->branch;
  Texts parameters = {0};
  list_parameters(it, &body, node, type, &parameters);
  if (type) vec_push(it->arena, &parameters, type);
  const char *title = rule_title(it, node);
  const char *head =
      format(it, "%s(%s)", distinct(it, &it->predicates, format(it, "type%s", title)),
             joined(it, &parameters, ", "));
  put(it, to, use->span, "%s", head);
  put(it, &it->rules, use->span, "//@ rule T-%s\n//@ says %s%s%s%s\n//@ for %s\n%s :-", title,
      *comment ? comment : outcome, known ? " Here " : "", known ? known : "", known ? "." : "",
      term, head);
  put_body(it, &it->rules, &body, 2, ".");
  put(it, &it->rules, (Span){0}, "%s", "");
}

bool write_type_rules(Translator *it, const Uses *uses, Passages *to) {
  Uses rivals = {0};
  FOR_EACH (Use *, use, uses) {
    if ((*use)->types && (*use)->types->type) vec_push(it->arena, &rivals, *use);
  }
  if (rivals.count) put_rule(it, &rivals, to);
  FOR_EACH (Use *, use, uses) {
    if ((*use)->types && !(*use)->types->type) put_rule(it, &(Uses){use, 1}, to);
  }
  return rivals.count;
}
