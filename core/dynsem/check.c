// What each name in a rule means, and that the rule can be run from left to right: every variable
// gets its value from a pattern before a term uses it.
#include <ctype.h>
#include <string.h>

#include "dynsem/natives.h"
#include "dynsem/semantics.h"

enum { SHOWN_CHARACTERS = 40 };

typedef struct {
  Semantics *semantics;
  Run *run;
  Map arities;   // By a constructor's name, one of its arities, plus one.
  Map declared;  // By name and arity, whether the grammar or a signature has it as a constructor.
  Map has_rules; // By arrow, plus one.
  Map bound_in;  // By variable, the latest rule that binds it.
  uint32_t rule; // From 1.
} Checker;

static const char *text_of(const Checker *checker, Name name) {
  return names_text(&checker->run->names, name);
}

static void declare(Checker *checker, Name name, uint32_t arity) {
  map_put(&checker->run->scratch, &checker->arities, name, arity + 1);
  map_put(&checker->run->scratch, &checker->declared, map_pair(name, arity), 1);
}

static void declare_constructors(Checker *checker) {
  Semantics *semantics = checker->semantics;
  FOR_EACH (Production *, each, &semantics->grammar->productions) {
    uint32_t arity = 0;
    FOR_EACH (Part, part, &(*each)->parts) arity += part->symbol->kind != SYMBOL_LITERAL;
    if ((*each)->constructor) declare(checker, (*each)->constructor, arity);
  }
  // An optional part of a production is one of these.
  FOR_EACH (Symbol *, symbol, &semantics->grammar->symbols) {
    if ((*symbol)->kind != SYMBOL_OPTION || (*symbol)->is_lexical) continue;
    declare(checker, names_of(&checker->run->names, "None"), 0);
    declare(checker, names_of(&checker->run->names, "Some"), 1);
  }
  FOR_EACH (DsConstructor, it, &semantics->constructors) {
    it->is_syntax = map_get(&checker->declared, map_pair(it->name, it->arguments.count));
    if (!it->is_native) declare(checker, it->name, it->arguments.count);
  }
}

// Of the constructors, the one that this name may be a misspelling of; or NULL.
static const char *constructor_like(const Checker *checker, Name name) {
  for (Name other = 1; other <= checker->run->names.texts.count; other++) {
    if (map_get(&checker->arities, other) &&
        text_near_miss(text_of(checker, other), text_of(checker, name)))
      return text_of(checker, other);
  }
  return NULL;
}

static void check_application(Checker *checker, Template *term) {
  uint32_t given = term->arguments.count;
  if (map_get(&checker->declared, map_pair(term->name, given))) return;
  const char *name = text_of(checker, term->name);
  const DsConstructor *declaration = semantics_constructor(checker->semantics, term->name, given);
  uint32_t wanted = declaration ? 0 : map_get(&checker->arities, term->name);
  // `Add(…)` is meant as a constructor, unless it is declared to be native.
  bool may_be_native = declaration || !isupper((uint8_t)*name) || strstr(name, "Int");
  const Native *native = !wanted && may_be_native ? native_named(name) : NULL;
  if (native) {
    term->form = FORM_NATIVE;
    wanted = (uint32_t)strlen(native->arguments) + 1;
  }
  if (wanted == given + 1 || checker->run->diagnostics.count == MAX_DIAGNOSTICS) return;
  if (wanted) {
    run_error(checker->run, ERROR_TYPE, term->span, "`%s` takes %u argument%s, but has %u here",
              name, wanted - 1, plural(wanted - 1), given);
  } else if (declaration) {
    Diagnostic *error = run_error(checker->run, ERROR_UNRESOLVED, term->span,
                                  "there is no native operation `%s`", name);
    diagnostic_relate(error, declaration->span, "it is declared here");
    diagnostic_hint(error, "There are `addInt`, `ltInt`, `concatString` and others: see DynSem in "
                           "the manual.");
  } else if (!checker->semantics->lacks_imports || !isupper((uint8_t)*name)) {
    const char *like = constructor_like(checker, term->name);
    Diagnostic *error = run_error(checker->run, ERROR_UNRESOLVED, term->span,
                                  "neither the grammar nor a signature has `%s`", name);
    if (like)
      diagnostic_hint(error, "Did you mean `%s`?", like);
    else
      diagnostic_hint(error, "Declare it under `constructors`, as in `%s : int -> value`.", name);
  }
}

// A name without brackets is a variable, unless there is such a constructor without arguments.
static bool is_variable(const Checker *checker, Template *term) {
  if (term->kind == TERM_VARIABLE && !term->arguments.count &&
      map_get(&checker->declared, map_pair(term->name, 0)))
    term->kind = TERM_CONSTRUCTOR;
  return term->kind == TERM_VARIABLE;
}

static bool is_bound(const Checker *checker, const Template *variable) {
  return variable->name && map_get(&checker->bound_in, variable->name) == checker->rule;
}

static void bind(Checker *checker, const Template *variable) {
  map_put(&checker->run->scratch, &checker->bound_in, variable->name, checker->rule);
}

static bool has_new_variable(const Checker *checker, Template *term) {
  if (is_variable(checker, term) && !is_bound(checker, term)) return true;
  FOR_EACH (Template *, part, &term->arguments) {
    if (has_new_variable(checker, *part)) return true;
  }
  return false;
}

static void report_unbound(Checker *checker, const Template *variable) {
  const char *name = variable->name ? text_of(checker, variable->name) : "_";
  diagnostic_hint(
      run_error(checker->run, ERROR_UNRESOLVED, variable->span, "`%s` has no value here", name),
      "A variable gets its value from a pattern: left of the conclusion's arrow, or right of the "
      "arrow of an earlier premise.");
  bind(checker, variable);
}

static void check_term(Checker *checker, Template *term) {
  if (term->kind == TERM_VARIABLE && term->arguments.count) {
    run_error(checker->run, ERROR_SYNTAX, term->span, "`@` is only for patterns");
    return;
  }
  if (is_variable(checker, term) && !is_bound(checker, term)) report_unbound(checker, term);
  if (term->kind == TERM_CONSTRUCTOR && !term->form) check_application(checker, term);
  FOR_EACH (Template *, part, &term->arguments) check_term(checker, *part);
}

static void check_pattern(Checker *checker, Template *pattern) {
  if (is_variable(checker, pattern)) bind(checker, pattern);
  if (pattern->kind == TERM_CONSTRUCTOR && !pattern->form) check_application(checker, pattern);
  bool is_worked_out =
      pattern->form > FORM_BOOLEAN && (pattern->form != FORM_MAP || pattern->arguments.count);
  if (is_worked_out && pattern->form != FORM_ENTRY) {
    Run *run = checker->run;
    diagnostic_hint(
        run_error(run, ERROR_SYNTAX, pattern->span, "`%s` cannot be a pattern",
                  span_excerpt(&run->sources, &run->scratch, pattern->span, SHOWN_CHARACTERS)),
        "Put a variable here, and test it in a premise such as `m[x] => v` or `a = b`.");
  }
  FOR_EACH (Template *, part, &pattern->arguments) check_pattern(checker, *part);
}

typedef void Check(Checker *checker, Template *term);

static void check_left(Checker *checker, const DsReduction *reduction, Check *check) {
  FOR_EACH (DsLabelled, it, &reduction->environments) check(checker, it->term);
  check(checker, reduction->subject);
  FOR_EACH (DsLabelled, it, &reduction->before) check(checker, it->term);
}

static void check_right(Checker *checker, const DsReduction *reduction, Check *check) {
  check(checker, reduction->result);
  FOR_EACH (DsLabelled, it, &reduction->after) check(checker, it->term);
}

static void check_premise(Checker *checker, DsPremise *premise) {
  if (premise->kind == PREMISE_REDUCES) {
    Name arrow = premise->reduction.arrow;
    if (!map_get(&checker->has_rules, arrow + 1))
      run_error(checker->run, ERROR_UNRESOLVED, premise->span, "no rule has the arrow `-%s->`",
                text_of(checker, arrow));
    check_left(checker, &premise->reduction, check_term);
    check_right(checker, &premise->reduction, check_pattern);
    return;
  }
  if (premise->kind == PREMISE_EQUAL && has_new_variable(checker, premise->right)) {
    premise->kind = PREMISE_MATCHES;
  } else if (premise->kind == PREMISE_EQUAL && has_new_variable(checker, premise->left) &&
             premise->left->form == FORM_PLAIN &&
             (premise->left->kind != TERM_CONSTRUCTOR ||
              map_get(&checker->arities, premise->left->name))) {
    *premise =
        (DsPremise){PREMISE_MATCHES, premise->span, .left = premise->right, .right = premise->left};
  }
  check_term(checker, premise->left);
  (premise->kind == PREMISE_MATCHES ? check_pattern : check_term)(checker, premise->right);
}

static Name head_of(const Checker *checker, const DsRule *rule) {
  const Template *subject = rule->conclusion.subject;
  if (subject->kind == TERM_CONSTRUCTOR && !subject->form) return subject->name;
  if (rule->conclusion.arrow) return rule->conclusion.arrow;
  bool is_list = subject->kind == TERM_NIL || subject->kind == TERM_CONS;
  return names_of(&checker->run->names, is_list ? "List" : "Rule");
}

static void name_rules(const Checker *checker) {
  Run *run = checker->run;
  Map total = {0};
  Map seen = {0};
  FOR_EACH (DsRule, rule, &checker->semantics->rules)
    ++*map_slot(&run->scratch, &total, head_of(checker, rule));
  FOR_EACH (DsRule, rule, &checker->semantics->rules) {
    Name head = head_of(checker, rule);
    uint32_t nth = ++*map_slot(&run->scratch, &seen, head);
    if (rule->name) continue;
    rule->name = map_get(&total, head) == 1
                     ? text_of(checker, head)
                     : text_format(&run->fixed, "%s-%u", text_of(checker, head), nth);
  }
}

void semantics_check(Semantics *semantics) {
  Run *run = semantics->run;
  Checker checker = {.semantics = semantics, .run = run};
  arena_release(&run->scratch);
  declare_constructors(&checker);
  FOR_EACH (DsRule, rule, &semantics->rules)
    map_put(&run->scratch, &checker.has_rules, rule->conclusion.arrow + 1, 1);
  FOR_EACH (DsRule, rule, &semantics->rules) {
    checker.rule++;
    check_left(&checker, &rule->conclusion, check_pattern);
    FOR_EACH (DsPremise, premise, &rule->premises) check_premise(&checker, premise);
    check_right(&checker, &rule->conclusion, check_term);
  }
  name_rules(&checker);
  Name init = names_of(&run->names, "init");
  if (map_get(&checker.has_rules, init + 1))
    semantics->first_arrow = init;
  else if (semantics->rules.count && !map_get(&checker.has_rules, 1))
    semantics->first_arrow = semantics->rules.items[0].conclusion.arrow;
}
